"""What values a field takes, and the message when one is refused."""

import re
from dataclasses import dataclass
from itertools import pairwise

from calculators.language import later, tr

from . import faults, kinds, parse
from .display import Display
from .parse import BadValue, Decimal
from .units import ABSOLUTE_ZERO as ABSOLUTE_ZERO
from .units import Kind, Unit

MOST_POINTS = 50
# No sum of money has three decimals, and in much of Europe this is twelve thousand: 12.000.
_POINT_FOR_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d\d0")


@dataclass(frozen=True)
class Reading:
    """A value that may be of a related kind, which leaves the caller to finish converting it."""

    value: float
    """The value in the base unit of `kind`."""
    kind: Kind
    unit: Unit


@dataclass(frozen=True)
class Range:
    kind: Kind
    low: float
    high: float
    whole: bool = False
    fraction_below: float = 0.0
    """A bare percentage under this is probably a fraction, and is questioned."""
    factor_below: float = 0.0
    """A bare percentage from 1 to under this is probably a factor, as 1.25 is for 25 % more."""

    def read(self, text: str, show: Display) -> float:
        """The value of a text as it is typed into a form."""
        decimal = parse.decimal_of(show.system)
        if self.kind is kinds.MONEY and decimal is None:
            _refuse_point_for_thousands(parse.without_currency(text))
        return self.read_in(text, self.kind.unit(show.system), decimal, show)

    def read_any(self, text: str, show: Display) -> Reading:
        """The value of a text that may also be of a related kind: cSt, Nm³/h or a cost per length.

        The limits are not in such a unit, so `check` the value that is made of it.
        """
        decimal = parse.decimal_of(show.system)
        kind = parse.kind_typed(text, self.kind, decimal)
        unit = parse.read(text, kind, decimal).unit or kind.unit(show.system)
        if kind is self.kind:
            return Reading(self.read(text, show), kind, unit)
        value = parse.quantity(text, kind, unit, decimal)
        self._check_sign(value)
        return Reading(value, kind, unit)

    def read_in(self, text: str, unit: Unit, decimal: Decimal, show: Display) -> float:
        """The value of a text, with a bare number in `unit`."""
        value = parse.quantity(text, self.kind, unit, decimal)
        meant = self._percent_meant(100 * value)
        if meant is not None and not parse.read(text, self.kind, decimal).unit:
            raise BadValue(
                tr(
                    "This field is in per cent. Did you mean {meant:.6g} %? "
                    "If you do mean {typed:.6g} %, type the % sign too.",
                    meant=meant,
                    typed=100 * value,
                )
            )
        if self.low < value < self.high and not self.whole:
            return value  # Most cells of a long list, so worth a short cut.
        return self.check(value, show)

    def check(self, value: float, show: Display) -> float:
        """A value in the base unit, if it is within the limits."""
        kind = self.kind
        if kind is kinds.TEMP and value <= ABSOLUTE_ZERO:
            zero = later(show.short, ABSOLUTE_ZERO, kind)
            raise BadValue(tr("This is at or below absolute zero, {zero}.", zero=zero))
        self._check_sign(value)
        # The slack lets in a limit as the message rounds it, or as a unit switch retypes it.
        if not self.low - 1e-5 * abs(self.low) <= value <= self.high + 1e-5 * abs(self.high):
            low, high = later(show.short, self.low, kind), later(show.short, self.high, kind)
            raise BadValue(tr("This must be between {low} and {high}.", low=low, high=high))
        if self.whole and value != round(value):
            raise BadValue(tr("This must be a whole number."))
        return min(max(value, self.low), self.high)

    def _percent_meant(self, number: float) -> float | None:
        """The percentage that was meant, where the number is more likely a fraction or a factor."""
        if 0 < abs(number) < self.fraction_below:
            return 100 * number
        return 100 * (number - 1) if 1 <= number < self.factor_below else None

    def _check_sign(self, value: float) -> None:
        # Temperatures and gauge pressures are typed from a zero that is no limit.
        if self.low > 0 and value <= 0 and self.kind is not kinds.PRESSURE:
            raise BadValue(tr("This must be more than zero."))
        if self.low == 0 and value < 0 and self.kind is not kinds.TEMP:
            raise BadValue(tr("This cannot be negative."))


def _refuse_point_for_thousands(amount: str) -> None:
    if _POINT_FOR_THOUSANDS.fullmatch(amount):
        raise faults.either_number(amount)


DIAMETER = Range(kinds.THICKNESS, 1e-4, 200)
LAYER_THICKNESS = Range(kinds.THICKNESS, 1e-6, 5)
LENGTH = Range(kinds.LENGTH, 1e-3, 1e6)
FLUID_TEMP = Range(kinds.TEMP, -273, 1500)
AMBIENT_TEMP = Range(kinds.TEMP, -100, 500)
CONDUCTIVITY = Range(kinds.CONDUCTIVITY, 1e-5, 2000)
R_VALUE = Range(kinds.R_VALUE, 1e-4, 1000)
FILM = Range(kinds.FILM, 0.01, 1e7)
WIND = Range(kinds.WIND, 0, 100)
EMISSIVITY = Range(kinds.NUMBER, 0, 1)
HUMIDITY = Range(kinds.PERCENT, 0.001, 1, fraction_below=1.01)
TRACING_MARGIN = Range(kinds.PERCENT, 0, 3, fraction_below=1, factor_below=2)
VOLUME_DRAW = Range(kinds.LIQUID_FLOW, 0, 1e4)
USER_LOAD = Range(kinds.POWER, -1e10, 1e10)
USER_DROP = Range(kinds.TEMP_DIFFERENCE, -1000, 1000)
HOURS = Range(kinds.YEARLY_HOURS, 0.01, 8784)
MONEY = Range(kinds.MONEY, 0, 1e12)


def heat_flow(kind: Kind) -> Range:
    """The range of a heat flow per length or per area."""
    return Range(kind, 1e-4, 1e7)


def read_curve(text: str, show: Display) -> tuple[tuple[float, float], ...]:
    """A k curve from one value, or from points of mean temperature and k: `50:0.040; 200:0.062`."""
    if ":" not in text:
        return ((20.0, CONDUCTIVITY.read(text, show)),)
    items = parse.split_list(text)
    if len(items) > MOST_POINTS:
        raise BadValue(tr("A curve takes at most {most} points.", most=MOST_POINTS))
    halves = [item.partition(":") for item in items]
    points = []
    for number, (temp, _, k) in enumerate(halves, 1):
        try:
            if not temp.strip() or not k.strip() or ":" in k:
                raise BadValue(
                    tr("Write each point as temperature:k, with semicolons between points.")
                )
            points.append((FLUID_TEMP.read(temp, show), CONDUCTIVITY.read(k, show)))
        except BadValue as fault:
            message = tr("Point {number}: {fault}", number=number, fault=fault.message)
            raise BadValue(message) from None
    decimal = parse.decimal_of(show.system)
    bare = {parse.read(k, kinds.CONDUCTIVITY, decimal).unit is None for _, _, k in halves}
    if len(bare) > 1:
        raise BadValue(tr("Give a unit with every k of the curve, or with none."))
    points.sort()
    for (low, _), (high, _) in pairwise(points):
        if high - low < 0.01:
            shared = later(show.short, low, kinds.TEMP)
            raise BadValue(tr("The curve has two points at {temp}.", temp=shared))
    return tuple(points)
