"""Lists of sizes and temperatures, as people type and paste them."""

import math
import re

from calculators.language import Language, tr
from calculators.quantities import parse
from calculators.quantities.parse import BadValue, quoted

_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
_UNIT = r"(?:[°º] ?|deg ?)?[a-z]+\.?|\""
# `1 1/2`, whose space separates nothing.
_MIXED_FRACTION = re.compile(r"(?<![\d/.,-])(\d+) (\d/\d)")
# A column that is pasted into a one-line field arrives with spaces for its line breaks.
_SPACE_BETWEEN_VALUES = re.compile(r"(?:(?<=[\d\"CF°])|(?<=mm)) (?=[-+]?\d|DN)")
# `60,5`, `1,200` or `60,3x2,9`, whose commas separate nothing.
_ONE_NUMBER_WITH_COMMA = re.compile(r"[^,]*\d,\d(?!\d)[^,]*|\d,\d{3}\D*|[^.]*[x×][^.]*")
_BARE = re.compile(r"[-+]?[\d.,/ -]+")
_WITH_UNIT = re.compile(rf"{_BARE.pattern}(?P<unit>{_UNIT})", re.IGNORECASE)
_RANGE = re.compile(
    rf"(?P<first>{_NUMBER}) ?(?:to|bis|\.\.\.?|…|-) ?(?P<last>{_NUMBER}) ?(?P<unit>{_UNIT})?"
    r" (?:by|step|every|in steps of|Schritt|Schrittweite|in Schritten von)"
    rf" (?P<step>{_NUMBER}) ?(?P<step_unit>{_UNIT})?",
    re.IGNORECASE,
)
# `20,25` or `1.200,25`, where a decimal comma is written. Elsewhere each is two values.
_COMMA_IN_DOUBT = re.compile(r"(?<![\d.,/])(\d{1,3}(?:\.\d{3})+|\d+),(\d+)(?![\d/]|[.,]\d)")
_RANGE_WITHOUT_STEP = re.compile(rf"{_NUMBER} ?(?:to|bis|\.\.\.?|…) ?{_NUMBER}\D*", re.IGNORECASE)


def in_any_language(text: str, typed_in: Language) -> str:
    """A list that means the same in every language: `20,25` becomes `20.25` or `20; 25`."""
    whole = parse.clean(text)
    if not _COMMA_IN_DOUBT.search(whole) or any("," in item for item in _split(whole)):
        return text
    if typed_in.writes_commas:
        return _COMMA_IN_DOUBT.sub(lambda one: f"{one[1].replace('.', '')}.{one[2]}", text)
    return "; ".join(_split(whole))


def items_of(text: str, most: int, plural: str) -> list[str]:
    """A list's items, each as it would be typed alone. `plural` names them in a refusal."""
    items = [value for item in _split(parse.clean(text)) for value in _expanded(item, most, plural)]
    if not items:
        raise BadValue(
            tr("Give 1 to {most} {plural}, with semicolons between them.", most=most, plural=plural)
        )
    if len(items) > most:
        raise _too_many(len(items), most, plural)
    return _with_shared_unit(items)


def _too_many(count: float, most: int, plural: str) -> BadValue:
    refusal = tr("A table takes at most {most} {plural}, and this is {count:g}.")
    return BadValue(refusal.format(most=most, plural=plural, count=count))


def _split(text: str) -> list[str]:
    """A list's items. Commas and spaces also stand inside numbers, so they separate last."""
    items = parse.split_list(text.rstrip(","))
    if len(items) != 1 or ";" in text:
        return items
    (whole,) = items
    by_spaces = _SPACE_BETWEEN_VALUES.split(_MIXED_FRACTION.sub(r"\1-\2", whole))
    if len(by_spaces) > 1 or _ONE_NUMBER_WITH_COMMA.fullmatch(whole):
        return by_spaces
    return [item.strip() for item in whole.split(",") if item.strip()]


def _expanded(item: str, most: int, plural: str) -> list[str]:
    """The values of a range such as `50 to 200 by 25`, or else the item itself."""
    if _RANGE_WITHOUT_STEP.fullmatch(item):
        raise BadValue(tr("{range} needs a step, as in 50 to 200 by 25.", range=quoted(item)))
    match = _RANGE.fullmatch(item)
    if not match:
        return [item]
    first, last, step = (parse.split_number(match[part])[0] for part in ("first", "last", "step"))
    if step == 0:
        raise BadValue(tr("{range} needs a step other than zero.", range=quoted(item)))
    # The allowance keeps an end that rounding would lose.
    count = math.floor(abs((last - first) / step) + 1e-9) + 1
    if count > most:
        raise _too_many(count, most, plural)
    step, unit = math.copysign(step, last - first), match["unit"] or match["step_unit"] or ""
    return [f"{round(first + at * step, 9):.12g} {unit}".strip() for at in range(count)]


def _with_shared_unit(items: list[str]) -> list[str]:
    """The items, with what is said once meant for all: `20; 25; 32 mm` or `DN 15; 20; 25`."""
    first, last = items[0], _WITH_UNIT.fullmatch(items[-1])
    if last and all(map(_BARE.fullmatch, items[:-1])):
        return [*(f"{item} {last['unit']}" for item in items[:-1]), items[-1]]
    if first.upper().startswith("DN") and all(map(str.isdigit, items[1:])):
        return [first, *(f"DN{item}" for item in items[1:])]
    return items
