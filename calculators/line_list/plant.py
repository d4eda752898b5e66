"""A plant's own fields, and the values and criteria that they set for all its lines."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from calculators.calculation import listed
from calculators.engine.findings import Finding
from calculators.engine.installation import Installation
from calculators.engine.layers import Material
from calculators.engine.money import Energy
from calculators.fields import prices, safety
from calculators.fields.field import NONE, Changes, Field, Number, Preset, Switch, named, placed
from calculators.fields.inputs import Inputs
from calculators.fields.installation import NOT_BOTH_MOISTURES, UNITS
from calculators.fields.money import (
    COP,
    COVER_COST_FACTOR,
    OUTLOOK,
    Price,
    energy_fields,
    energy_of,
    outlook_of,
)
from calculators.fields.query import Query
from calculators.fields.sections import Section
from calculators.language import current, later, tr
from calculators.presets.records import Catalogue, Fuel, Insulation, PipeMaterial
from calculators.quantities import kinds, limits, parse
from calculators.quantities.display import Display
from calculators.quantities.limits import Range
from calculators.reports.exports.sheet import Given
from calculators.solver.codes import CODES
from calculators.solver.money import Outlook, Supply

from .line_fields import LINE_FIELDS, PlantWide
from .results import USUAL_WASTE

_ENERGY = Section(30, tr("Energy"), folded=False)
USUAL_MARGIN = "20"
"""The margin in per cent for a list that is started on the page. It is our own judgement."""
_SHARE = Range(kinds.PERCENT, 0, 1, fraction_below=1)
_TRENCH = ("depth", "soil_k")
_STEAM_BY_MASS = tr(
    "A price per mass of steam cannot hold for a whole plant, as its heat depends on each line's "
    "pressure. Give it for the steam lines in a column titled energy_price, or choose the fuel."
)


@dataclass(frozen=True)
class _CoolingPrice(Price):
    def read(self, text: str, inputs: Inputs) -> prices.Price:
        return prices.read_price_and_unit(
            text, self.per, None, parse.decimal_of(inputs.show.system)
        )


def _for_all(name: str, **changes: Any) -> Field:
    """A line's field as a plant asks for it: with no one line in view, and never needed."""
    plain: Changes = {
        "applies": (),
        "varies": None,
        "check": None,
        "needed": "",
        "example": "",
        "quick": None,
    }
    return replace(LINE_FIELDS[name], **plain | changes)


def _for_bare_lines(name: str, title: str, usual: str) -> Preset:
    def varies(inputs: Inputs) -> Changes:
        return {"default": inputs["material"].pin} if inputs["material"] else {}

    meaning = "The default is the plant-wide insulation, if there is one."
    return Preset(
        name,
        title,
        Insulation,
        meaning=meaning,
        default=usual,
        wide=True,
        varies=varies,
    )


def _needs_a_network(temp: float, inputs: Inputs) -> str:
    if inputs["network"]:
        return ""
    return tr("This is for a network. Join the rows too, or leave it out.")


def _is_beside_a_humidity(temp: float, inputs: Inputs) -> str:
    return NOT_BOTH_MOISTURES if inputs.given("humidity") else ""


PLANT_FIELDS = (
    UNITS,
    *placed(
        Section(10, tr("Where the file gives none"), folded=False),
        _for_all("fluid_temp", placeholder=NONE),
        _for_all("ambient_temp", placeholder=NONE),
        Number(
            "length",
            tr("Assumed length"),
            limits.LENGTH,
            placeholder=NONE,
            hint=tr("For each pipe or duct that has none. The results say that it is assumed."),
        ),
        _for_all("winter_temp"),
        _for_all("wind"),
        _for_all("emissivity", hint=""),
        _for_all("method", varies=LINE_FIELDS["method"].varies),
        _for_all("pipe_material", offers=lambda material: material.sizes),
        Preset("material", tr("Insulation"), Insulation, none=tr("None"), wide=True),
        _for_all("depth", title=tr("Buried: depth to centre"), placeholder=NONE),
        _for_all(
            "soil_k",
            title=tr("Buried: soil conductivity"),
            placeholder=NONE,
            wide=False,
        ),
    ),
    *placed(
        Section(55, tr("Sun, sky and friction")),
        *map(_for_all, ("sun", "absorptance", "sky_temp", "friction")),
    ),
    *energy_fields(_ENERGY, _ENERGY),
    *placed(_ENERGY, *OUTLOOK),
    *placed(
        Section(20, tr("Criteria"), folded=False),
        *map(
            _for_all,
            (
                "max_loss",
                "max_surface_temp",
                "touch_surface",
                "touch_seconds",
                "humidity",
            ),
        ),
        _for_all("dew_point", check=_is_beside_a_humidity),
        _for_all("dew_margin"),
        _for_all("code", title=tr("Energy code")),
        _for_all("economic", title=tr("Least life-cycle cost")),
    ),
    *placed(
        Section(50, tr("Cold lines"), folded=False),
        _CoolingPrice(
            "cooling_price",
            tr("Price for cooling"),
            placeholder=tr("as heat"),
            hint=tr("Of the chiller's electricity. With no COP, of the cooling itself."),
        ),
        Number("cooling_cop", tr("Chiller's COP"), COP, placeholder=NONE),
        Preset(
            "cooling_fuel",
            tr("Its electricity, for CO₂"),
            Fuel,
            none=tr("Not stated"),
            offers=lambda fuel: fuel.form == "electricity",
            wide=True,
        ),
    ),
    *placed(
        Section(40, tr("New insulation and its cost"), folded=False),
        _for_bare_lines("hot_material", tr("For bare hot lines"), "stone-wool-pipe"),
        _for_bare_lines("cold_material", tr("For bare cold lines"), "elastomeric"),
        LINE_FIELDS["stock"],
        *map(_for_all, ("cost_fixed", "cost_per_area", "cost_per_volume")),
        Number(
            "waste",
            tr("Allowance for waste"),
            _SHARE,
            default=f"{100 * USUAL_WASTE:g}",
            hint=tr("Added to the quantities of the purchase list, and not to the costs."),
        ),
    ),
    *placed(
        Section(60, tr("The plan"), folded=False),
        Number("budget", tr("Budget"), limits.MONEY, placeholder=NONE),
        Number(
            "max_payback",
            tr("Longest payback"),
            Range(kinds.YEARS, 0.01, 100),
            placeholder=NONE,
        ),
        Number(
            "margin",
            tr("Margin over cost"),
            _SHARE,
            placeholder=NONE,
            hint=tr(
                "Optional work is left out unless its discounted savings exceed its cost by this."
            ),
        ),
        Number(
            "removal_cost",
            tr("Stripping, per outer area"),
            Range(kinds.COST_PER_AREA, 0, 1e9),
            default="0",
        ),
        COVER_COST_FACTOR,
    ),
    *placed(
        Section(70, tr("Network"), folded=False),
        Switch("network", tr("Join the rows by their From and To columns")),
        replace(safety.MIN_TEMP, check=_needs_a_network),
    ),
)

plant_field = named(PLANT_FIELDS).get


@dataclass(frozen=True, kw_only=True)
class Plant:
    """What holds for a whole list."""

    show: Display
    wide: PlantWide
    query: Query
    """What it was read from."""

    fluid_temp: float | None
    ambient_temp: float | None
    assumed_length: float | None
    winter_temp: float | None
    pipe_material: PipeMaterial | None
    material: Insulation | None
    hot_material: Insulation | None
    """The material for sizing lines that are bare today."""
    cold_material: Insulation | None
    checks: list[Finding]
    """The criteria that are set, as the summary keeps them."""

    energy: Energy
    cooling: Energy | None
    outlook: Outlook
    budget: float
    longest_payback: float
    """Both are infinite where there is no limit."""
    margin: float
    waste: float
    removal_cost: float
    cover_cost_factor: float

    is_network: bool
    min_temp: float | None

    @property
    def catalogue(self) -> Catalogue:
        return self.wide.catalogue

    @property
    def inputs(self) -> list[Given]:
        """The inputs as a report lists them. They are stored, so figures and units are phrases."""
        inputs = Inputs(PLANT_FIELDS, self.query, self.catalogue)
        listed_in = cache(lambda language: listed(inputs))

        def phrase(at: int, part: str) -> str:
            return tr("{text}", text=later(lambda: getattr(listed_in(current().code)[at], part)))

        return [
            replace(given, text=phrase(at, "text"), unit=phrase(at, "unit"))
            for at, given in enumerate(listed_in(current().code))
        ]

    def usual_material(self, installation: Installation) -> Material:
        preset = self.cold_material if installation.is_cold else self.hot_material
        if preset is None:
            raise ValueError("A valid plant has a material for bare lines.")
        return Material.of(preset)


def read_plant(inputs: Inputs) -> Plant:
    _explain_steam_price(inputs)
    energy, outlook = energy_of(inputs), outlook_of(inputs)
    cooling = _cooling(inputs, energy)
    budget, longest_payback = inputs["budget"], inputs["max_payback"]
    has_limits = budget is not None or longest_payback is not None
    if has_limits and not energy.is_priced and not (cooling and cooling.is_priced):
        inputs.add_fault("energy_price", tr("A plan needs an energy price."))
    # The plant's insulation is for layers that name none, and is not what a line is sized in. Its
    # length is for pipes and ducts alone.
    typed = {
        name: one.text
        for name, one in inputs.entries.items()
        if one.text and name in LINE_FIELDS and name not in ("material", "length")
    }
    trench = {name: typed.pop(name) for name in _TRENCH if name in typed}
    return Plant(
        show=inputs.show,
        wide=PlantWide(inputs.catalogue, typed | {"units": inputs.show.system}, trench),
        query=inputs.query,
        fluid_temp=inputs["fluid_temp"],
        ambient_temp=inputs["ambient_temp"],
        assumed_length=inputs["length"],
        winter_temp=inputs["winter_temp"],
        pipe_material=inputs["pipe_material"],
        material=inputs["material"],
        hot_material=inputs["hot_material"],
        cold_material=inputs["cold_material"],
        checks=list(_checks(inputs, outlook)),
        energy=energy,
        cooling=cooling,
        outlook=outlook,
        budget=math.inf if budget is None else budget,
        longest_payback=math.inf if longest_payback is None else longest_payback,
        margin=inputs["margin"] or 0.0,
        waste=inputs["waste"],
        removal_cost=inputs["removal_cost"],
        cover_cost_factor=inputs["cover_cost_factor"],
        is_network=bool(inputs["network"]),
        min_temp=inputs["min_temp"],
    )


def _explain_steam_price(inputs: Inputs) -> None:
    """A plant-wide price per mass of steam is refused. This adds why, and what to do."""
    typed_units = {
        "price_unit": inputs.text("price_unit"),
        "energy_price": inputs.text("energy_price").partition("/")[2],
    }
    for name, unit in typed_units.items():
        is_by_mass = kinds.PRICE_PER_STEAM.find(f"/{unit.strip()}") is not None
        if name in inputs.errors and is_by_mass and inputs["fuel"] is None:
            inputs.errors[name] = _STEAM_BY_MASS


def _checks(inputs: Inputs, outlook: Outlook) -> Iterator[Finding]:
    if inputs["max_loss"] is not None:
        yield Finding("max_loss", {"limit": inputs["max_loss"]})
    if safety.typed_limit(inputs) or safety.iso_limit(inputs):
        limit = safety.touch_limit(inputs)
        yield Finding("touch", {"limit": limit.temp, "rule": limit.source})
    if inputs["humidity"] is not None:
        yield Finding("humidity", {"humidity": inputs["humidity"]})
    if inputs["dew_point"] is not None:
        yield Finding("dew_point", {"temp": inputs["dew_point"]})
    if inputs["code"]:
        yield Finding("code", {"code_name": CODES[inputs["code"]].name})
    if inputs["economic"]:
        yield Finding("economic", {"years": outlook.life})


def _cooling(inputs: Inputs, heating: Energy) -> Energy | None:
    """The energy that cold lines are priced by, or None where they are priced like hot ones."""
    price, cop, fuel = inputs["cooling_price"], inputs["cooling_cop"], inputs["cooling_fuel"]
    if price is None and cop is None:
        if fuel:
            inputs.add_fault("cooling_cop", tr("The CO₂ of cooling needs the chiller's COP."))
        return None
    burns_fuel = heating.fuel is not None and heating.fuel.form != "electricity"
    if price is None and heating.is_priced and burns_fuel:
        inputs.add_fault(
            "cooling_price", tr("The energy price is a fuel's. Give that of electricity.")
        )
    if not burns_fuel:
        fuel = fuel or heating.fuel
    usual_cop = heating.supply.efficiency if heating.by_cop else 1.0
    supply = Supply(
        efficiency=usual_cop if cop is None else cop,
        price=heating.supply.price if price is None else price.per_kwh,
        co2=fuel.co2 if fuel else None,
    )
    return Energy(supply, fuel, by_cop=True)
