"""Units and kinds of quantity.

pint never sees what a user typed: it reads `C` as coulomb and evaluates powers. A typed unit is
looked up in its kind's closed list, and pint converts the expression that is written there.
"""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Literal

from calculators.language import Phrase, shipped, tr_in

from .spelling import spelling

System = Literal["si", "us"]

ABSOLUTE_ZERO = -273.15
ATMOSPHERE = 101_325.0

# The labels that hold a word or its abbreviation. All others are the same in every language.
_IN_WORDS: dict[str, str] = {
    label: label
    for label in (
        tr_in("unit", "years"),
        tr_in("unit", "h/yr"),
        tr_in("unit", "%/day"),
        tr_in("unit", "kWh/yr"),
        tr_in("unit", "MMBtu/yr"),
        tr_in("unit", "kg/yr"),
        tr_in("unit", "lb/yr"),
        tr_in("unit", "¤/yr"),
        tr_in("unit", "¤/(m·yr)"),
        tr_in("unit", "¤/(ft·yr)"),
        tr_in("unit", "barg"),
        tr_in("unit", "/litre"),
        tr_in("unit", "/gallon"),
        tr_in("unit", "/imperial gallon"),
        tr_in("unit", "/barrel"),
        tr_in("unit", "/tonne"),
        tr_in("unit", "/short ton"),
        tr_in("unit", "/therm"),
    )
}


def unit_name(label: str) -> str:
    """A unit's label as people read it, in their language."""
    return _IN_WORDS.get(label, label)


@dataclass(frozen=True)
class ReferenceState:
    """The state at which a standard volume of gas is measured."""

    temp: float
    """The temperature in °C."""
    pressure: float = ATMOSPHERE
    """The absolute pressure in Pa."""


@dataclass(frozen=True)
class Unit:
    label: str
    """The label in English, as JSON and stored columns have it."""
    expression: str
    """The unit as pint knows it."""
    spellings: str = ""
    """Other ways to type it, separated by commas."""
    zero: float = 0.0
    """The place of its zero in the base unit, for gauge pressures."""
    denominators: tuple[int, ...] = ()
    """The denominators of the fractions that people write in this unit."""
    reference: ReferenceState | None = None
    """The state that a standard volume of gas refers to."""

    @property
    def name(self) -> str:
        return unit_name(self.label)


@dataclass(frozen=True, eq=False)
class Kind:
    name: str
    """The name as it reads after "a unit of"."""
    base: str
    """The unit that values have inside the program."""
    si: Unit
    us: Unit
    others: tuple[Unit, ...] = ()
    decimals: int | None = None
    """The fixed decimals that it is shown to, in place of significant figures."""
    related: tuple[Kind, ...] = ()
    """Kinds that people type in its place, and that take more than a factor to convert."""
    in_json: Unit | None = None
    """The unit in JSON, where that is not the one that SI pages show."""

    def unit(self, system: System) -> Unit:
        return self.si if system == "si" else self.us

    def find(self, typed: str) -> Unit | None:
        key = spelling(typed)
        return self._by_spelling.get(key) or self._by_translation.get(key)

    def find_related(self, typed: str) -> Kind | None:
        """The related kind that has this unit."""
        return next((kind for kind in self.related if kind.find(typed)), None)

    def to_base(self, value: float, unit: Unit) -> float:
        scale, offset = _conversion(unit.expression, self.base)
        if scale == 1 and not offset and not unit.zero:
            return value
        # Rounding makes 68 °F and 20 °C the same number.
        base = value * scale + offset + unit.zero
        return round(base, 10) if offset else float(f"{base:.14g}")

    def all_to_base(self, values: Any, unit: Unit) -> Any:
        """An array of values in the base unit."""
        scale, offset = _conversion(unit.expression, self.base)
        base = values * scale + offset + unit.zero
        return base.round(10) if offset else base

    def from_base(self, value: Any, unit: Unit) -> Any:
        """Takes a float or an array."""
        scale, offset = _conversion(unit.expression, self.base)
        return (value - unit.zero - offset) / scale

    def shown(self, value: Any, system: System) -> Any:
        return self.from_base(value, self.unit(system))

    @property
    def json_unit(self) -> Unit:
        return self.in_json or self.si

    def for_json(self, value: Any) -> Any:
        return self.from_base(value, self.json_unit)

    @property
    def units(self) -> tuple[Unit, ...]:
        return tuple(dict.fromkeys((self.si, self.us, *self.others)))

    @cached_property
    def _by_spelling(self) -> dict[str, Unit]:
        return {
            spelling(name): unit
            for unit in reversed(self.units)
            for name in (unit.label, *unit.spellings.split(","))
            if spelling(name)
        }

    @cached_property
    def _by_translation(self) -> dict[str, Unit]:
        """A unit may be typed back as any language shows it."""
        return {
            spelling(unit.name.said_in(language)): unit
            for unit in self.units
            if isinstance(unit.name, Phrase)
            for language in shipped().values()
        }


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


@cache
def _conversion(expression: str, base: str) -> tuple[float, float]:
    if expression == base:
        return 1.0, 0.0
    quantity = _registry().Quantity
    offset = quantity(0.0, expression).to(base).magnitude
    # Over a long span, so that an offset costs the scale no digits.
    scale = (quantity(1e12, expression).to(base).magnitude - offset) / 1e12
    return float(f"{scale:.15g}"), float(offset)
