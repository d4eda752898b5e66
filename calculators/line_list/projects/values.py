"""An edited value: as it is typed, as it is stored with its unit, and as a cell of the table."""

import re
from contextlib import suppress

from calculators.language import ENGLISH, speaking
from calculators.quantities import kinds
from calculators.quantities.faults import either_number
from calculators.quantities.marks import beyond_doubt, doubtful_point
from calculators.quantities.parse import BadValue, Decimal, split_number
from calculators.quantities.units import System

from ..reading.columns import Column
from ..reading.fields import column_field, units_of_field
from ..reading.meanings import MEANINGS
from ..reading.sheet import Cell, text_of

_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?"
_STORED = re.compile(rf"({_NUMBER})(?: (\D.*))?")
_POINT_OF_A_CURVE = re.compile(rf"({_NUMBER}) ?: ?({_NUMBER})(?= ?;|$)")
_ENDS_IN_A_NUMBER = re.compile(r".*[\d½¼¾]")
_WITH_A_MARK = re.compile(r"([-+]?\d+(?:[.,]\d+)+)(\D*)")
_DECIMAL_COMMA = re.compile(r"(?<![\d.,])(\d+),(\d+)(?![.,]?\d)")
_SIZE_PREFIXES = {"NPS": "NPS ", "DN": "DN"}


def is_numeric(meaning: str) -> bool:
    if meaning in MEANINGS:
        return MEANINGS[meaning].allowed is not None
    field = column_field(meaning)
    return field is not None and bool(field.kind or units_of_field(meaning)["si"])


def holds_numbers(meaning: str) -> bool:
    return meaning == "size" or is_numeric(meaning)


def with_points(typed: str) -> str:
    """What was typed in a language with a decimal comma, so that any file reads it the same.

    Raises BadValue for `1.200`.

    >>> with_points("1,200 m"), with_points("50: 0,04; 100: 0,05")
    ('1.2 m', '50: 0.04; 100: 0.05')
    """
    if digits := doubtful_point(typed):
        raise either_number(digits)
    return _DECIMAL_COMMA.sub(r"\1.\2", beyond_doubt(typed, ","))


def with_comma(text: str, decimal: Decimal) -> str:
    """A number that has this decimal mark, as it is typed in a language with a decimal comma.

    >>> with_comma("1,200.5 m", "."), with_comma("1.200", ",")
    ('1200,5 m', '1200')
    """
    if number := _WITH_A_MARK.fullmatch(text):
        with suppress(BadValue):
            return text_of(split_number(number[1], decimal)[0]).replace(".", ",") + number[2]
    return text


@speaking(ENGLISH)
def usual_unit(meaning: str, system: System) -> str:
    """The unit of a bare number in a calculator's field, by the label that is stored."""
    if meaning == "size":
        return "NPS"
    if meaning in MEANINGS:
        allowed, has_units = MEANINGS[meaning].allowed, MEANINGS[meaning].units
        is_share = allowed is not None and allowed.kind is kinds.PERCENT
        return allowed.kind.unit(system).label if allowed and (has_units or is_share) else ""
    return str(units_of_field(meaning).get(system, ""))


def stored(text: str, meaning: str, unit: str, decimal: Decimal) -> str:
    """A typed value as it is stored.

    A bare number gains the `unit` that it was typed in, so that no later setting changes it.
    """
    if meaning == "size":
        return _SIZE_PREFIXES.get(unit, "") + text if text.isdecimal() else text
    if not is_numeric(meaning):
        return text
    if ":" in text:
        temp = "°F" if unit == usual_unit("k", "us") else "°C"
        return _POINT_OF_A_CURVE.sub(lambda one: f"{one[1]} {temp}:{one[2]} {unit}", text)
    with suppress(BadValue):
        number, rest = split_number(text, decimal)
        if not rest or rest[0] in "°%" or (rest[0].isalpha() and not re.match(r"(x|to) ?\d", rest)):
            text = f"{text_of(number)} {rest}".strip()
    if not (unit and _ENDS_IN_A_NUMBER.fullmatch(text)) or re.search(r"[^\W\d_]\d$", text[-2:]):
        return text
    return f"{text} {unit}"


def shown(text: str, meaning: str, unit: str, decimal: Decimal) -> str:
    """What `stored` gave, as it would be typed under a column's heading."""
    if meaning == "size":
        bare = text.removeprefix(_SIZE_PREFIXES.get(unit, ""))
        return bare if bare.isdecimal() else text
    if is_numeric(meaning) and (number := _STORED.fullmatch(text)):
        own_unit = "" if number[2] in (None, unit) else f" {number[2]}"
        return number[1].replace(".", decimal or ".") + own_unit
    return text


def as_cell(text: str, column: Column, decimal: str | None) -> Cell:
    """What `stored` gave, written so that the reader takes it for the same value."""
    if column.meaning == "size":
        return shown(text, "size", column.unit, None)
    number = _STORED.fullmatch(text)
    if not number or not is_numeric(column.meaning):
        return text
    if number[2] in (None, column.unit):
        return float(number[1])
    # Three decimals could be taken for a group of thousands.
    digits = re.sub(r"\.\d{3}$", r"\g<0>0", number[1]) if decimal is None else number[1]
    return f"{digits.replace('.', decimal or '.')} {number[2]}"
