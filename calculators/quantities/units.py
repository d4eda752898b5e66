"""Units and kinds of quantity.

pint never sees what a user typed: it reads `C` as coulomb and evaluates powers. A typed unit is
looked up in its kind's closed list, and pint converts the expression that is written there.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Literal

System = Literal["si", "us"]


@dataclass(frozen=True)
class Unit:
    label: str
    expression: str
    """As pint knows it."""
    spellings: str = ""
    """Other ways to type it, separated by commas."""
    zero: float = 0.0
    """Where its zero lies in the base unit, for gauge pressures."""


@dataclass(frozen=True, eq=False)
class Kind:
    name: str
    """As it reads after "a unit of"."""
    base: str
    """The unit that values have inside the program."""
    si: Unit
    us: Unit
    others: tuple[Unit, ...] = ()
    decimals: int | None = None
    """Shown to fixed decimals, and not to significant figures."""

    def unit(self, system: System) -> Unit:
        return self.si if system == "si" else self.us

    def find(self, typed: str) -> Unit | None:
        return self._by_spelling.get(spelling(typed))

    def to_base(self, value: float, unit: Unit) -> float:
        scale, offset = _conversion(unit.expression, self.base)
        if scale == 1 and not offset and not unit.zero:
            return value
        # Rounding makes 68 °F and 20 °C the same number.
        base = value * scale + offset + unit.zero
        return round(base, 10) if offset else float(f"{base:.14g}")

    def from_base(self, value: Any, unit: Unit) -> Any:
        """Takes a float or an array."""
        scale, offset = _conversion(unit.expression, self.base)
        return (value - unit.zero - offset) / scale

    def shown(self, value: Any, system: System) -> Any:
        return self.from_base(value, self.unit(system))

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


_MARKS = str.maketrans({"″": '"', "”": '"', "“": '"', "′": "'", "’": "'", "º": "", "˚": ""})
_WORDS = ((r"\bper\b", "/"), (r"deg(rees?)?", ""), (r"(hours?|hrs?)(?![a-eg-z])", "h"), ("''", '"'))


def spelling(typed: str) -> str:
    """One form for `W/(m²·K)`, `W/m2-K` and `w/m^2/k`."""
    text = unicodedata.normalize("NFKC", typed.translate(_MARKS)).lower()
    for word, short in _WORDS:
        text = re.sub(word, short, text)
    text = re.sub(r"[\s°·⋅•*×().^_\-−]", "", text)
    top, slash, bottom = text.partition("/")
    return top + slash + bottom.replace("/", "")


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
