"""Temperatures that are given as a range, such as `60 - 110`."""

import re
from typing import NamedTuple

from calculators.language import together, tr
from calculators.quantities.parse import clean

from .faults import Noted
from .vocabulary import cell_words, plain

_END = r"(?:[-+] ?)?\d+(?:[.,]\d+)?|[^\W\d]{3,}\.?"
_UNIT = r"(?: ?(?:[°º˚]|deg\.?)? ?[CFK℃℉]| ?[°º˚])?"
_BETWEEN = r"[-–—/~\uff5e÷]|\.{2,}|…|to|bis|tot|à|a"
_RANGE = re.compile(
    rf"(?P<first>{_END})(?P<first_unit>{_UNIT})(?P<between> ?(?:{_BETWEEN}) ?)"
    rf"(?P<second>{_END})(?P<unit>{_UNIT})",
    re.IGNORECASE,
)
# These name no figures, so that all the rows of a list are counted under one of the two.
_WORSE_END = tr("The temperature is a range, and its end further from ambient was taken.")
_ACROSS_AMBIENT = together(
    [_WORSE_END, tr("The line is both hot and cold, and the other end was not checked.")]
)


class TempRange(NamedTuple):
    """A range of temperatures in °C. None stands for the ambient temperature, as in `AMB - 80`."""

    first: float | None
    second: float | None

    def worse_end(self, ambient: float, floor: float | None) -> Noted:
        """The end further from ambient, or the hotter if they are equally far.

        Tracing keeps a line from falling below its `floor`.
        """
        low, high = sorted(ambient if end is None else end for end in self)
        coldest = low if floor is None else max(low, floor)
        worse = high if high - ambient >= ambient - coldest else low
        return Noted(worse, _ACROSS_AMBIENT if coldest < ambient < high else _WORSE_END)


def ends_of(text: str) -> list[str]:
    """The two ends of a range, each with any unit. Empty if the text is no range."""
    if text.replace(".", "", 1).isdigit():  # Most cells of a long list, so worth a short cut.
        return []
    match = _RANGE.fullmatch(clean(text).replace("(-)", "-"))
    if match is None:
        return []
    first, second = match["first"], match["second"]
    numbers = [
        float(re.sub(",", ".", end).replace(" ", "")) for end in (first, second) if _is_number(end)
    ]
    words = [plain(end) for end in (first, second) if not _is_number(end)]
    if not numbers or not cell_words("ambient").issuperset(words):
        return []
    if words:
        return [first + match["first_unit"], second + match["unit"]]
    # In "20 -10" the dash may be the second number's sign.
    if match["between"] == " -" and numbers[0] > numbers[1]:
        return []
    if "/" in match["between"] and not match["unit"] and _is_one_in_two_scales(*sorted(numbers)):
        return []
    return [
        first + (match["first_unit"] or match["unit"]),
        second + (match["unit"] or match["first_unit"]),
    ]


def _is_number(end: str) -> bool:
    return end[-1].isdigit()


def _is_one_in_two_scales(low: float, high: float) -> bool:
    """Whether two figures are one temperature in °C and in °F, as `100/212` is.

    Below −40 the figure in °F is the lower one.
    """
    return min(abs(1.8 * low + 32 - high), abs(1.8 * high + 32 - low)) < 1
