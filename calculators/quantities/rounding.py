"""Figures as exact as they are true, for a headline or an answer. The working keeps more."""

import math

from calculators.language import tr_in

from . import kinds
from .display import Display, figures
from .units import Kind

_EIGHTHS = ("", "⅛", "¼", "⅜", "½", "⅝", "¾", "⅞")
# Equipment is chosen by these, so they are never rounded down.
_RATINGS = (kinds.TRACING_PER_LENGTH, kinds.TRACING_PER_AREA, kinds.TRACING_POWER)
_DAY = 86_400
_YEAR = 365.25 * _DAY
# Each unit of time: its seconds, the count from which the next one takes over, and its names.
_SPANS = (
    (60, 55, tr_in("unit", "minute"), tr_in("unit", "minutes")),
    (3600, 48, tr_in("unit", "hour"), tr_in("unit", "hours")),
    (_DAY, 14, tr_in("unit", "day"), tr_in("unit", "days")),
    (7 * _DAY, 9, tr_in("unit", "week"), tr_in("unit", "weeks")),
    (_YEAR / 12, 23.5, tr_in("unit", "month"), tr_in("unit", "months")),
    (_YEAR, math.inf, tr_in("unit", "year"), tr_in("unit", "years")),
)


def rounded_parts(value: float, kind: Kind, show: Display) -> tuple[str, str]:
    """The figure and its unit: 7.8 W/m, 58 W/m, $22,600, 2¼ in, 5 months."""
    if not math.isfinite(value) or kind in (kinds.TEMP, kinds.PRESSURE, kinds.FRACTION):
        return show.parts(value, kind)
    if kind in (kinds.DURATION, kinds.YEARS):
        return _time_parts(value if kind is kinds.DURATION else value * _YEAR)
    shown = float(kind.shown(value, show.system))
    if kind is kinds.THICKNESS:
        return _in_eighths(shown) if show.system == "us" else figures(shown, 3), show.unit(kind)
    if kind in _RATINGS:
        shown = _rounded_up(shown)
    if kind is kinds.PERCENT and 99 < shown < 100:
        return show.parts(value, kind)
    scaled, unit = show.scaled(shown, kind)
    is_money = kind in kinds.AMOUNTS
    number = figures(scaled, digits=2 if abs(scaled) < 100 else 3, is_money=is_money)
    if is_money and 0.01 <= abs(scaled) < 9.95:
        number = figures(float(f"{scaled:.2g}"), decimals=2)
    return show.with_currency(number, unit, kind)


def rounded(value: float, kind: Kind, show: Display) -> str:
    return "\u00a0".join(filter(None, rounded_parts(value, kind, show)))


def at_least(value: float, kind: Kind, show: Display) -> str:
    """A minimum rounded up to two figures, so that it is not undercut."""
    shown = float(kind.shown(value, show.system))
    return rounded(value * _rounded_up(shown) / shown if shown else value, kind, show)


def _rounded_up(number: float) -> float:
    if number <= 0:
        return number
    step = 10.0 ** (math.floor(math.log10(number)) - 1)
    return math.ceil(number / step - 1e-9) * step


def _in_eighths(number: float) -> str:
    """A number in fractions where it is a whole number of eighths, as stock sizes are."""
    eighths = round(8 * number)
    if eighths <= 0 or not math.isclose(eighths, 8 * number, rel_tol=1e-6):
        return figures(number, 3)
    whole, rest = divmod(eighths, 8)
    return f"{whole or ''}{_EIGHTHS[rest]}"


def _time_parts(seconds: float) -> tuple[str, str]:
    size, _, one, many = next(span for span in _SPANS if seconds < span[0] * span[1])
    count = seconds / size
    if count < 10 and size == 3600:
        number = _in_eighths(round(2 * count) / 2)
    elif count < (10 if size == _YEAR else 1):
        number = figures(count, digits=2 if count >= 1 else 1)
    else:
        number = figures(round(count), digits=2)
    return number, str(one if number == "1" else many)
