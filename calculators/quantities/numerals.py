"""The number at the start of a text, as people type it."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from calculators.language import tr

from . import faults
from .faults import BadValue, refusal
from .spelling import QUOTES
from .units import Kind

Decimal = Literal[".", ","] | None
"""What settles `4,000` and `4.000`. With none, the first is refused and the second is four."""

LONGEST = 100
# With any other, or not in its lowest terms, a "fraction" is two values: 40/50, 6/12.
_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64)

_FRACTION_SIGNS = "½¼¾⅛⅜⅝⅞⅓⅔"
_CLEAN = {
    **{
        ord(sign): " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/")
        for sign in _FRACTION_SIGNS
    },
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},  # Full-width forms.
    **dict.fromkeys(map(ord, "−–—‐‑"), "-"),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\ufeff\u2060")),
    **QUOTES,
    ord("⁄"): "/",
}
_FRACTION = r"(?:(?P<whole>\d+)(?:\s*-\s*|\s+))?(?P<top>\d+)\s*/\s*(?P<bottom>\d+)"
_GROUPED = r"[1-9]\d{0,2}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?"
_DECIMAL = rf"(?P<digits>{_GROUPED}|[.,]?\d(?:(?!\.\.)[\d.,])*)(?P<power>[eE][-+]?\d+)?"
_NUMBER = re.compile(rf"(?P<sign>[-+]?)\s*(?:{_FRACTION}|{_DECIMAL})", re.ASCII)


@dataclass(frozen=True)
class Numeral:
    number: float
    rest: str
    """The text after it."""
    denominator: int | None = None
    """The denominator, where it is written as a fraction."""
    could_be_pair: bool = False
    """Whether it could be two numbers, as `3/4` could, and `¾` and `1 3/4` could not."""


def clean(text: str) -> str:
    return " ".join(text.translate(_CLEAN).split())


def read_numeral(typed: str, decimal: Decimal = None, kind: Kind | None = None) -> Numeral:
    """The kind only words a refusal."""
    if len(typed) > LONGEST:
        raise BadValue(tr("This is too long: at most {most} characters.", most=LONGEST))
    text = clean(typed)
    match = _NUMBER.match(text)
    if not match:
        raise faults.no_number(text)
    sign = -1 if match["sign"] == "-" else 1
    rest = text[match.end() :].strip()
    if match["digits"]:
        number = float(_plain_digits(match["digits"], decimal) + (match["power"] or ""))
        if not math.isfinite(number):
            raise refusal(tr("{typed} is too large a number."), text)
        return Numeral(sign * number + 0.0, rest)  # Adding zero turns −0 into 0.
    top, bottom = int(match["top"]), int(match["bottom"])
    if not (0 < top < bottom and bottom in _DENOMINATORS and math.gcd(top, bottom) == 1):
        raise _no_fraction(text, kind)
    has_fraction_sign = any(character in _FRACTION_SIGNS for character in typed)
    return Numeral(
        number=sign * (int(match["whole"] or 0) + top / bottom),
        rest=rest,
        denominator=bottom,
        could_be_pair=not match["whole"] and not has_fraction_sign,
    )


def _no_fraction(text: str, kind: Kind | None) -> BadValue:
    if lost_space := re.match(r"([1-9])(1/[24]|3/4)(?!\d)", text):
        meant = f"{lost_space[1]} {lost_space[2]}"
        return refusal(
            tr("{typed} is not a proper fraction. Did you mean {meant}?"), text, meant=meant
        )
    return faults.two_values(text, kind)


def _plain_digits(typed: str, decimal: Decimal) -> str:
    """The digits without thousands separators, and with a decimal point."""
    digits = re.sub("[ ']", "", typed)
    marks = re.findall("[.,]", digits)
    if not marks:
        return digits
    mark = marks[0]
    if len(marks) == 1:
        could_group = re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", typed)
        if could_group and mark == "," and decimal is None:
            raise faults.either_number(typed)
        is_grouping = could_group and mark != (decimal or ".")
        return digits.replace(mark, "" if is_grouping else ".")
    group = re.escape(mark)
    if re.fullmatch(rf"[1-9]\d{{0,2}}({group}\d{{3}})+((?!{group})[.,]\d*)?", digits):
        return digits.replace(mark, "").replace(",", ".")
    raise refusal(tr("{typed} is not one number."), typed)
