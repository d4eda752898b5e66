"""What values a field takes, and the message when one is refused."""

from dataclasses import dataclass
from itertools import pairwise

from . import kinds, parse
from .display import Display
from .parse import BadValue, Decimal
from .units import Kind, Unit

ABSOLUTE_ZERO = -273.15
MOST_POINTS = 50


@dataclass(frozen=True)
class Range:
    kind: Kind
    low: float
    high: float
    whole: bool = False
    fraction_below: float = 0.0
    """A bare percentage under this is probably a fraction, and is questioned."""

    def read(self, text: str, show: Display) -> float:
        """As typed into a form."""
        return self.read_in(text, self.kind.unit(show.system), parse.decimal_of(show.system), show)

    def read_in(self, text: str, unit: Unit, decimal: Decimal, show: Display) -> float:
        kind = self.kind
        value = parse.quantity(text, kind, unit, decimal)
        if 0 < abs(value) * 100 < self.fraction_below and not parse.read(text, kind, decimal).unit:
            raise BadValue(
                f"This field is in per cent. Did you mean {value * 1e4:.6g} %? "
                f"If you do mean {value * 100:.6g} %, type the % sign too."
            )
        if kind is kinds.TEMP and value <= ABSOLUTE_ZERO:
            raise BadValue(f"This is at or below absolute zero, {show.short(ABSOLUTE_ZERO, kind)}.")
        if value <= 0 < self.low and kind is not kinds.PRESSURE:
            raise BadValue("This must be more than zero.")
        if value < 0 == self.low and kind is not kinds.TEMP:
            raise BadValue("This cannot be negative.")
        # The slack lets in a limit as the message rounds it, or as a unit switch retypes it.
        if not self.low - 1e-5 * abs(self.low) <= value <= self.high + 1e-5 * abs(self.high):
            low, high = show.short(self.low, kind), show.short(self.high, kind)
            raise BadValue(f"This must be between {low} and {high}.")
        if self.whole and value != round(value):
            raise BadValue("This must be a whole number.")
        return min(max(value, self.low), self.high)


DIAMETER = Range(kinds.THICKNESS, 1e-4, 200)
LAYER_THICKNESS = Range(kinds.THICKNESS, 1e-6, 5)
LENGTH = Range(kinds.LENGTH, 1e-3, 1e6)
FLUID_TEMP = Range(kinds.TEMP, -273, 1500)
AMBIENT_TEMP = Range(kinds.TEMP, -100, 500)
CONDUCTIVITY = Range(kinds.CONDUCTIVITY, 1e-5, 2000)
FILM = Range(kinds.FILM, 0.01, 1e7)
WIND = Range(kinds.WIND, 0, 100)
EMISSIVITY = Range(kinds.NUMBER, 0, 1)
HUMIDITY = Range(kinds.PERCENT, 0.001, 1, fraction_below=1.01)
HOURS = Range(kinds.YEARLY_HOURS, 0.01, 8784)
MONEY = Range(kinds.MONEY, 0, 1e12)


def heat_flow(kind: Kind) -> Range:
    """Per length or per area."""
    return Range(kind, 1e-4, 1e7)


def read_curve(text: str, show: Display) -> tuple[tuple[float, float], ...]:
    """One conductivity, or points of mean temperature and k such as `50:0.040; 200:0.062`."""
    if ":" not in text:
        return ((20.0, CONDUCTIVITY.read(text, show)),)
    items = parse.split_list(text)
    if len(items) > MOST_POINTS:
        raise BadValue(f"A curve takes at most {MOST_POINTS} points.")
    pairs = [item.partition(":")[::2] for item in items]
    points = []
    for number, (temp, k) in enumerate(pairs, 1):
        try:
            if not temp.strip() or not k.strip() or ":" in k:
                raise BadValue("Write each point as temperature:k, with semicolons between points.")
            points.append((FLUID_TEMP.read(temp, show), CONDUCTIVITY.read(k, show)))
        except BadValue as fault:
            raise BadValue(f"Point {number}: {fault}") from None
    decimal = parse.decimal_of(show.system)
    bare = {parse.read(k, kinds.CONDUCTIVITY, decimal).unit is None for _, k in pairs}
    if len(bare) > 1:
        raise BadValue("Give a unit with every k of the curve, or with none.")
    points.sort()
    for (low, _), (high, _) in pairwise(points):
        if high - low < 0.01:
            raise BadValue(f"The curve has two points at {show.short(low, kinds.TEMP)}.")
    return tuple(points)
