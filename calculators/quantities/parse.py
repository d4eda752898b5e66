"""Numbers and quantities as people type them."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from . import kinds
from .units import Kind, System, Unit

Decimal = Literal[".", ","] | None
"""What settles `4,000` and `4.000`. With none, the first is refused and the second is four."""

LONGEST = 100
# Two forms of one value, as in "1 in (25 mm)", may differ by rounding to a trade size.
DUAL_TOLERANCE = 0.06


class BadValue(ValueError):
    """Its text is a sentence for the user."""


@dataclass(frozen=True)
class Typed:
    number: float
    unit: Unit | None


_FRACTIONS = {
    ord(sign): " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in "½¼¾⅛⅜⅝⅞⅓⅔"
}
_WIDE = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_CLEAN = {
    **_FRACTIONS,
    **_WIDE,
    **dict.fromkeys(map(ord, "−–—‐‑"), "-"),
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\ufeff\u2060")),
    ord("⁄"): "/",
    ord("’"): "'",
    ord("′"): "'",
}
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\s*(?:
        (?:(?P<whole>\d+)(?:\s*-\s*|\s+))?(?P<top>\d+)\s*/\s*(?P<bottom>\d+)
      | (?P<digits>\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?P<power>[eE][-+]?\d+)?
    )""",
    re.VERBOSE | re.ASCII,
)
_PLAIN = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,20})?")
_FEET_AND_INCHES = re.compile(r"(\d+) ?(?:'|ft) ?-? ?(\d[\d ./-]*(?:\"|''|″|”|in))")
_DUAL = re.compile(r"(.*\S) ?[(\[] ?([-+]?\d[^()\[\]]*)[)\]]")
_CURRENCY = re.compile(
    r"(?:US|[ACR])?\$|[€£¥₹¤]|\b(?:USD|EUR|GBP|CHF|CAD|AUD|PLN|kr|zł)\b", re.IGNORECASE
)


def clean(text: str) -> str:
    return " ".join(text.translate(_CLEAN).split())


def quoted(text: str) -> str:
    return f"“{text if len(text) <= 30 else text[:29] + '…'}”"


def decimal_of(system: System) -> Decimal:
    return "." if system == "us" else None


def split_number(text: str, decimal: Decimal = None) -> tuple[float, str]:
    """The number at the start of the text, and what follows it."""
    if len(text) > LONGEST:
        raise BadValue(f"This is too long: at most {LONGEST} characters.")
    text = clean(text)
    match = _NUMBER.match(text)
    if not match:
        raise BadValue(f"{quoted(text)} is not a number.")
    if match["top"]:
        top, bottom = int(match["top"]), int(match["bottom"])
        if not 0 < top < bottom:
            raise BadValue(f"{quoted(text)} is not a proper fraction. Write it like 1 1/2.")
        number = int(match["whole"] or 0) + top / bottom
    else:
        number = float(_plain_digits(match["digits"], decimal) + (match["power"] or ""))
    if not math.isfinite(number):
        raise BadValue(f"{quoted(text)} is too large a number.")
    return (-number if match["sign"] == "-" else number) + 0.0, text[match.end() :].strip()


def _plain_digits(typed: str, decimal: Decimal) -> str:
    """Without thousands separators, and with a decimal point."""
    digits = re.sub("[ ']", "", typed)
    marks = re.findall("[.,]", digits)
    if not marks:
        return digits
    last = marks[-1]
    if len(marks) == 1:
        could_group = digits == typed and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits)
        if could_group and last == "," and decimal is None:
            raise BadValue(
                f"{quoted(typed)} could mean {digits.replace(',', '')} or "
                f"{float(digits.replace(',', '.')):g}. Type one of those."
            )
        return digits.replace(last, "" if could_group and last != (decimal or ".") else ".")
    group = re.escape(marks[0])
    if re.fullmatch(rf"[1-9]\d{{0,2}}({group}\d{{3}})+((?!{group})[.,]\d*)?", digits):
        return digits.replace(marks[0], "").replace(",", ".")
    raise BadValue(f"{quoted(typed)} is not one number.")


def without_currency(text: str) -> str:
    return _CURRENCY.sub("", text).strip()


def read(text: str, kind: Kind, decimal: Decimal = None) -> Typed:
    """A number, and its own unit if it has one."""
    if _PLAIN.fullmatch(text) and not (decimal == "," and "." in text):
        return Typed(float(text) + 0.0, None)  # Most cells of a long list, so worth a short cut.
    if "¤" in kind.si.label:
        text = without_currency(text)
    if len(text) <= LONGEST:
        if kind.base == "m" and (match := _FEET_AND_INCHES.fullmatch(clean(text))):
            inches = read(match[2], kind, decimal)
            return Typed(12 * int(match[1]) + inches.number, inches.unit)
        if match := _DUAL.fullmatch(clean(text)):
            return _read_dual(match[1], match[2], kind, decimal)
    number, rest = split_number(text, decimal)
    if not rest:
        return Typed(number, None)
    if unit := kind.find(rest):
        return Typed(number, unit)
    labels = ", ".join(unit.label for unit in kind.units if unit.label.strip("¤"))
    if not labels or re.match(r"[-+*/,;~]*\s*\d|to ", rest):
        raise BadValue(f"{quoted(text.strip())} is not one number.")
    raise BadValue(f"{quoted(rest)} is not a unit of {kind.name}. Use {labels.replace('¤', '')}.")


def _read_dual(first_text: str, second_text: str, kind: Kind, decimal: Decimal) -> Typed:
    first, second = read(first_text, kind, decimal), read(second_text, kind, decimal)
    if first.unit and second.unit:
        a, b = kind.to_base(first.number, first.unit), kind.to_base(second.number, second.unit)
        if abs(a - b) <= (1.0 if kind is kinds.TEMP else DUAL_TOLERANCE * abs(a)):
            return first
    raise BadValue(f"{quoted(first_text)} and {quoted(second_text)} are not the same value.")


def quantity(text: str, kind: Kind, unit: Unit, decimal: Decimal = None) -> float:
    """In the kind's base unit. A bare number is in `unit`."""
    typed = read(text, kind, decimal)
    value = kind.to_base(typed.number, typed.unit or unit)
    if not math.isfinite(value):
        raise BadValue(f"{quoted(text)} is too large a number.")
    return value


def split_list(text: str) -> list[str]:
    """Items between semicolons, line breaks, or commas that are not decimal commas."""
    text = re.sub(r"(?<=\d),(?=[^,;:\n]+:)", ";", text) if ";" not in text and "." in text else text
    return [item.strip() for item in re.split(r"[;\n]|,\s", text) if item.strip()]
