"""Quantities as people type them."""

import math
import re
from dataclasses import dataclass

from calculators.language import tr

from . import faults, kinds
from .faults import BadValue as BadValue
from .faults import quoted as quoted
from .numerals import LONGEST as LONGEST
from .numerals import Decimal as Decimal
from .numerals import Numeral, read_numeral
from .numerals import clean as clean
from .schedules import yearly_hours
from .spelling import spelling
from .units import Kind, System, Unit

# Two forms of one value, as in "1 in (25 mm)", may differ by rounding to a trade size.
DUAL_TOLERANCE = 0.06

NAMED_R_VALUE = re.compile(
    r"(?P<name>RSI|R)(?:[- ]value)? ?(?P<joint>[-=:]?) ?(?=[\d.,])", re.IGNORECASE
)
_PLAIN = re.compile(r"-?[0-9]{1,15}(\.[0-9]{1,20})?")
_FEET_AND_INCHES = re.compile(
    r"(\d+) ?(?:'|ft\.?|feet|foot) ?-? ?(\d[\d ./-]*(?:\"|''|in\.?|inch|inches))", re.IGNORECASE
)
_DUAL = re.compile(r"(.*\S) ?[(\[] ?([-+]?\d[^()\[\]]*)[)\]]")
_CURRENCY = re.compile(
    r"(?:US|[ACR])?\$|[€£¥₹¤]|(?<![^\W\d])"
    r"(?:USD|EUR|GBP|CHF|CAD|AUD|NZD|PLN|SEK|NOK|DKK|INR|Rs\.?|kr|zł|euros?|dollars?)(?![^\W\d])",
    re.IGNORECASE,
)
_CENTS = re.compile(r"(?:¢|cents?|cts?\.?|c|pence|p)(?![a-z])", re.IGNORECASE)
_PENCE = re.compile(r"\d ?(?:p|pence)(?![a-z])", re.IGNORECASE)
# By how a currency's name begins.
_SYMBOLS = {"EUR": "€", "GBP": "£", "INR": "₹", "USD": "$", "DOL": "$", "¤": ""}
# Its slash is no fraction bar.
_PER_ROUND_AMOUNT = re.compile(r"(?:/|\bper) ?(100|1[, ]?000) ?(?=[a-z])", re.IGNORECASE)


@dataclass(frozen=True)
class Typed:
    number: float
    unit: Unit | None


def decimal_of(system: System) -> Decimal:
    return "." if system == "us" else None


def split_number(text: str, decimal: Decimal = None) -> tuple[float, str]:
    """The number at the start of the text, and what follows it."""
    numeral = read_numeral(text, decimal)
    return numeral.number, numeral.rest


def without_currency(text: str) -> str:
    # A space keeps apart the digits of 40€50.
    return _CURRENCY.sub(" ", text).strip()


def currency_in(text: str) -> str:
    """The symbol of the currency that an amount names, if it names one."""
    match = _CURRENCY.search(text[:LONGEST])
    if match is None:
        return "£" if _PENCE.search(text[:LONGEST]) else ""
    name = match[0].upper()
    return _SYMBOLS.get(name[:3], name if len(name) == 3 and name.isalpha() else match[0])


def split_price(text: str, decimal: Decimal = None) -> tuple[float, str]:
    """A price in whole currency, though typed in cents, and the words for what it buys."""
    amount = _PER_ROUND_AMOUNT.sub(
        lambda match: f" per {re.sub('[, ]', '', match[1])} ", without_currency(text)
    )
    numeral = read_numeral(amount, decimal)
    if numeral.could_be_pair:
        raise faults.two_values(clean(text))
    number, rest = numeral.number, numeral.rest
    if cents := _CENTS.match(rest):
        number, rest = number / 100, rest[cents.end() :].strip()
    return number, re.sub(r"^(an?|pro|je) ", "per ", rest)


def read(text: str, kind: Kind, decimal: Decimal = None, assumed: Unit | None = None) -> Typed:
    """A number, and its own unit if it has one. `assumed` is a bare number's unit, if known."""
    if _PLAIN.fullmatch(text) and not (decimal == "," and "." in text):
        return Typed(float(text) + 0.0, None)  # Most cells of a long list, so worth a short cut.
    if "¤" in kind.si.label:
        text = without_currency(text)
    if len(text) <= LONGEST and (typed := _read_special_form(clean(text), kind, decimal)):
        return typed
    numeral = read_numeral(text, decimal, kind)
    unit = None
    if numeral.rest and not _is_bare_degree(numeral.rest, kind):
        unit = kind.find(numeral.rest)
        if unit is None:
            raise faults.after_number(clean(text), numeral.rest, kind)
    if numeral.denominator:
        _check_fraction(clean(text), numeral, kind, unit or assumed)
    return Typed(numeral.number, unit)


def kind_typed(text: str, kind: Kind, decimal: Decimal = None) -> Kind:
    """The kind that was typed: this one, or the related one that the text's unit belongs to."""
    if not kind.related:
        return kind
    rest = read_numeral(without_currency(text), decimal).rest
    return kind.find_related(rest) or kind


def _is_bare_degree(rest: str, kind: Kind) -> bool:
    """Whether the unit names no scale, as in `80°`."""
    is_temperature = kind in (kinds.TEMP, kinds.TEMP_DIFFERENCE)
    return is_temperature and rest[0].lower() in "°º˚dg" and not spelling(rest)


def _check_fraction(text: str, numeral: Numeral, kind: Kind, unit: Unit | None) -> None:
    """A fraction is a fraction only where people write one."""
    possible_units = (unit,) if unit else (kind.si, kind.us)
    if any(numeral.denominator in possible.denominators for possible in possible_units):
        return
    if kind is kinds.THICKNESS and not numeral.rest and numeral.denominator in kind.us.denominators:
        sentence = tr(
            "{typed} is two values in one, or a fraction of an inch. "
            "Give one value, or write {fraction} in."
        )
        raise faults.refusal(sentence, text, fraction=text)
    if numeral.could_be_pair:
        raise faults.two_values(text, kind)


def _read_special_form(text: str, kind: Kind, decimal: Decimal) -> Typed | None:
    """A value in a form of its own: `5' 6"`, `1 in (25 mm)`, `R-6` or `10 h/day`."""
    if kind.base == "m" and (match := _FEET_AND_INCHES.fullmatch(text)):
        inches = read(match[2], kind, decimal)
        return Typed(12 * int(match[1]) + inches.number, inches.unit)
    if match := _DUAL.fullmatch(text):
        return _read_dual(match[1], match[2], kind, decimal)
    if kind is kinds.R_VALUE and (match := NAMED_R_VALUE.match(text)):
        typed = read(text[match.end() :], kind, decimal)
        return Typed(typed.number, typed.unit or _unit_of_r_name(match["name"], match["joint"]))
    if kind is kinds.YEARLY_HOURS and (hours := yearly_hours(text, decimal)) is not None:
        return Typed(hours, kind.si)
    return None


def _unit_of_r_name(name: str, joint: str) -> Unit | None:
    if name.upper() == "RSI":
        return kinds.R_VALUE.si
    # R-6 is a US rating, whereas R = 6 only names the quantity.
    return None if joint in ("=", ":") else kinds.R_VALUE.us


def _read_dual(first_text: str, second_text: str, kind: Kind, decimal: Decimal) -> Typed:
    first, second = read(first_text, kind, decimal), read(second_text, kind, decimal)
    if first.unit and second.unit:
        value = kind.to_base(first.number, first.unit)
        other = kind.to_base(second.number, second.unit)
        tolerance = 1.0 if kind is kinds.TEMP else DUAL_TOLERANCE * abs(value)
        if abs(value - other) <= tolerance:
            return first
    sentence = tr("{typed} and {other} are not the same value.")
    raise faults.refusal(sentence, first_text, other=quoted(second_text))


def quantity(text: str, kind: Kind, unit: Unit, decimal: Decimal = None) -> float:
    """The value of a text in the kind's base unit. A bare number is in `unit`."""
    typed = read(text, kind, decimal, unit)
    value = kind.to_base(typed.number, typed.unit or unit)
    if not math.isfinite(value):
        raise faults.refusal(tr("{typed} is too large a number."), text)
    return value


def split_list(text: str) -> list[str]:
    """Items between semicolons, line breaks, or commas that are not decimal commas."""
    if ";" not in text and "." in text:
        # With decimal points, a comma before the next point of a curve can only separate.
        text = re.sub(r"(?<=\d),(?=[^,;:\n]+:)", ";", text)
    return [item.strip() for item in re.split(r"[;\n]|,\s", text) if item.strip()]
