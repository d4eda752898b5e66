"""The fields of district heating as planners give it: trenches, users and returns that follow."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from calculators.fields.conditions import has
from calculators.fields.field import NONE, Number, Switch, placed
from calculators.fields.inputs import Inputs
from calculators.fields.money import energy_fields
from calculators.fields.sections import Section
from calculators.language import tr
from calculators.quantities import limits, parse
from calculators.quantities.display import Display
from calculators.quantities.marks import as_entry, point_to_ask_about
from calculators.quantities.units import System

DISTRICT_FIELDS = (
    *placed(
        Section(35, tr("District heating")),
        Switch(
            "returns",
            tr("Each row is a trench, with a supply and a return pipe"),
            meaning="Each pipe then has a return of the same build.",
        ),
        Number(
            "min_supply_temp",
            tr("Users need at least"),
            limits.FLUID_TEMP,
            meaning="The minimum supply temperature at each user, or a maximum where "
            "they are cooled.",
            placeholder=NONE,
        ),
        Number(
            "drop",
            tr("Users' temp. drop"),
            limits.USER_DROP,
            meaning="For each user that has a load, but no drop and no flow of its own.",
            placeholder=NONE,
            applies=(has("returns"),),
        ),
    ),
    *energy_fields(
        Section(85, tr("Hours and energy price")), Section(86, tr("Fuel, efficiency and currency"))
    ),
)

LOAD_UNITS: dict[System, str] = {"si": "kW", "us": "kBtu/h"}


@dataclass(frozen=True)
class Load(Number):
    """A user's load, which always spells out its unit.

    On the page a bare number is in kW or kBtu/h, as planners give it, but in a link in W or Btu/h.

    """

    def unit(self, show: Display) -> str:
        return LOAD_UNITS[show.system]

    def spelled(self, text: str, inputs: Inputs) -> str:
        if point_to_ask_about(text):
            return text  # It is asked about, and must not look answered.
        return _with_unit(text, inputs.show.system, per_unit=1 if inputs.from_page else 1000)

    def retyped(self, text: str, old: System, new: System) -> str:
        return _with_unit(text, old, per_unit=1)


def _with_unit(text: str, system: System, per_unit: float) -> str:
    with suppress(parse.BadValue):
        number, unit = parse.split_number(text, parse.decimal_of(system))
        if not unit:
            number, unit = number / per_unit, LOAD_UNITS[system]
        return as_entry(f"{number:.15g} {unit}")
    return text


def shared_trench(given: Callable[[str], object]) -> str:
    """How these fields lay a pipe's return beside it: `pair` or `twin`, or empty if they do not."""
    if not (given("depth") or given("u_value")):
        return ""
    if given("casing_id") or given("pipe_gap"):
        return "twin"
    return "pair" if given("spacing") else ""
