"""Values as they are shown, and as they are typed back into a field."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from calculators.language import current, number_text, tr, tr_in

from . import kinds, parse
from .marks import as_entry
from .units import Kind, System

# How closely a converted entry keeps its value: about six figures.
RETYPE_TOLERANCE = 2e-6
RETYPE_TOLERANCE_DEGREES = 5e-5

# By unit, the largest first: from which figure another unit takes over, its size and its label.
# MBtu/h is left out, since its M means a thousand to some readers and a million to others.
_LARGER_UNITS = {
    "W": ((1e7, 1e6, "MW"), (1e4, 1e3, "kW")),
    "kWh/yr": ((1e7, 1e6, tr_in("unit", "GWh/yr")), (1e4, 1e3, tr_in("unit", "MWh/yr"))),
    "kg/yr": ((1e4, 1e3, tr_in("unit", "t/yr")),),
    "Btu/h": ((1e6, 1e6, tr_in("unit", "million Btu/h")),),
}


def figures(
    value: float, digits: int = 4, decimals: int | None = None, *, is_money: bool = False
) -> str:
    """A number rounded for reading: to significant figures, or to fixed decimals."""
    # Most figures on a page are of this size, and need neither an exponent nor a separator.
    if (
        decimals is None
        and 0.001 <= abs(value) < 999
        and "e" not in (text := f"{value:.{digits}g}")
    ):
        return number_text(text).replace("-", "−")
    if decimals is None:
        if value and not 1e-6 <= abs(value) < 1e15:
            return number_text(f"{value:.2e}").replace("-", "−")
        value = float(f"{value:.{digits}g}") + 0.0  # Adding zero turns −0 into 0.
        decimals = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
        text = f"{value:,.{decimals}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
    else:
        text = f"{round(value, decimals) + 0.0:,.{decimals}f}"
    # Four digits stand together in a measurement, as engineers write 1200 mm, but not in money.
    is_grouped = is_money or abs(value) >= 10_000
    return number_text(text if is_grouped else text.replace(",", "")).replace("-", "−")


@dataclass(frozen=True)
class Display:
    """How one user wants values shown."""

    system: System = "si"
    currency: str = "$"

    def unit(self, kind: Kind) -> str:
        return str(kind.unit(self.system).name).replace("¤", self.currency)

    def number(self, value: float, kind: Kind) -> str:
        shown = float(kind.shown(value, self.system))
        if kind in kinds.AMOUNTS and 0.01 <= abs(shown) < 1000:
            return figures(shown, decimals=2 if abs(shown) < 100 else 0)
        if kind is kinds.YEARS and 0 < shown < 1:
            return figures(shown, digits=2)
        if kind in (kinds.TEMP_DIFFERENCE, kinds.DURATION) or (
            kind is kinds.YEARS and shown >= 100
        ):
            return figures(shown, digits=3)
        return figures(shown, decimals=kind.decimals, is_money=kind in kinds.AMOUNTS)

    def parts(self, value: float, kind: Kind) -> tuple[str, str]:
        """The figure, and a unit that suits its size. Some currency symbols go in front."""
        scaled, unit = self.scaled(float(kind.shown(value, self.system)), kind)
        number = self.number(value, kind) if unit == self.unit(kind) else figures(scaled)
        return self.with_currency(number, unit, kind)

    def scaled(self, shown: float, kind: Kind) -> tuple[float, str]:
        """A figure in the kind's own unit, as one in the unit that suits its size."""
        for smallest, factor, larger_unit in _LARGER_UNITS.get(kind.unit(self.system).label, ()):
            if abs(shown) >= smallest:
                return shown / factor, str(larger_unit)
        return shown, self.unit(kind)

    def with_currency(self, number: str, unit: str, kind: Kind) -> tuple[str, str]:
        is_money = kind in kinds.AMOUNTS
        goes_first = self.currency.endswith(tuple("$£¥₹")) and current().marks.currency_goes_first
        if is_money and goes_first:
            sign = "−" if number.startswith("−") else ""
            period = str(tr("a year")) if kind is kinds.YEARLY_MONEY else ""
            return sign + self.currency + number.removeprefix(sign), period
        return number, unit

    def __call__(self, value: float, kind: Kind) -> str:
        return "\u00a0".join(filter(None, self.parts(value, kind)))

    def short(self, value: float, kind: Kind) -> str:
        """A limit or a round figure with its unit, and no trailing zeros."""
        return f"{figures(kind.shown(value, self.system))}\u00a0{self.unit(kind)}".rstrip("\u00a0")

    def rough(self, value: float, kind: Kind) -> str:
        """An estimate with its unit, to two figures."""
        return f"{figures(kind.shown(value, self.system), digits=2)}\u00a0{self.unit(kind)}"


def typed(value: float, kind: Kind, system: System) -> str:
    """The shortest entry that stands for this value."""
    shown = float(kind.shown(value, system))
    tolerance = RETYPE_TOLERANCE * abs(shown)
    if kind is kinds.TEMP:
        tolerance = RETYPE_TOLERANCE_DEGREES * (1.8 if system == "us" else 1)
    if abs(shown) <= max(tolerance, 1e-12):
        return "0"
    roundings = (float(f"{shown:.{digits}g}") for digits in range(1, 18))
    shortest = next(rounded for rounded in roundings if abs(rounded - shown) <= tolerance)
    return as_entry(f"{shortest:.15g}")


def retype_all(texts: Iterable[str], kind: Kind, old: System, new: System) -> list[str]:
    """The items of a list, which has a unit on every one or on none."""
    items = [retype(text, kind, old, new) for text in texts]
    if not any(" " in item for item in items):
        return items
    return [item if " " in item else f"{item} {kind.unit(new).name}" for item in items]


def retype(text: str, kind: Kind, old: System, new: System) -> str:
    """An entry converted to the other system, so that converting back restores its value.

    One with too many digits for that keeps its number and gains its unit. So does one in a
    unit of a related kind, such as cSt.
    """
    decimal = parse.decimal_of(old)
    typed_kind = parse.kind_typed(text, kind, decimal)
    entry = parse.read(text, typed_kind, decimal, typed_kind.unit(old))
    if kind is kinds.R_VALUE and parse.NAMED_R_VALUE.match(parse.clean(text)) and entry.unit:
        return text
    if kind is kinds.YEARLY_HOURS and entry.unit and not re.search(r"\d,\d", text):
        return text
    unit = entry.unit or kind.unit(old)
    number = as_entry(f"{entry.number:.15g}")
    with_unit = f"{number} {str(unit.name).lstrip('¤')}".strip()
    if typed_kind is not kind or (kind.si == kind.us and entry.unit):
        return with_unit
    if unit == kind.unit(new):
        return number
    value = kind.to_base(entry.number, unit)
    converted = typed(value, kind, new)
    back = typed(kind.to_base(float(converted), kind.unit(new)), kind, old)
    return converted if kind.to_base(float(back), kind.unit(old)) == value else with_unit
