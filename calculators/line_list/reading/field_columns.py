"""Columns that hold one of the calculators' fields: recognising them, and their cells as text."""

import re
from collections import Counter
from collections.abc import Sequence

from calculators.fields.field import named
from calculators.fields.fluid import FLOWS
from calculators.fields.installation import FITTINGS
from calculators.language import tr
from calculators.quantities.parse import BadValue, Decimal, split_number, without_currency

from .fields import (
    FieldTitle,
    accepts,
    column_field,
    field_titled,
    has_words_for,
    layer_in,
    location_named,
    names_a_fluid,
    option_named,
)
from .meanings import MEANINGS, MOST_LAYERS, OTHER_NAMES, of_layer
from .sheet import Cell, text_of
from .title_units import BRACKETS, unit_in
from .titles import Guess, concepts_of
from .vocabulary import cell_words, plain

# Lists write 0 under these where a line has none.
_ZERO_IS_NONE = {*FLOWS, *named(FITTINGS), "depth"} - {"supports"}
_NO_PRESSURE = ("atm", "atmos", "atmospheric", "amb", "drucklos")
_NUMERAL = re.compile(r"[-+−]?[\d.,]*\d([eE][-+]?\d+)?")
_ZERO = re.compile(r"[-−]?0([.,]0*)?")
_CODE = re.compile(r"[A-Z]{0,4}[- ]?\d*|\w")
_DEGREE_SIGNS = "°º˚"
# How sure a guess is, on the scale of the patterns of titles.
_OWN_NAME, _USUAL_TITLE = 9, 3
_MOST_SAMPLED = 200
# A title that says no more than this is about something else as often as not.
_VAGUE = {"type", "component", "form", "position"}
_IN_AIR = tr("every line is taken as in air, in the plant's weather unless it has its own")


def guess_field(title: str, cells: Sequence[Cell], by_pattern: Guess) -> Guess | None:
    """A guess at which calculator's field a column holds.

    It is None where the patterns of titles have the say. `cells` are those that are not empty.
    """
    commonest = Counter(map(text_of, cells)).most_common(_MOST_SAMPLED)
    found = field_titled(title, commonest[0][0] if commonest else "")
    if found is None:
        return _guess_layer(title, by_pattern)
    meaning = OTHER_NAMES.get(found.field, found.field)
    is_one_word = "_" not in found.field
    if meaning in MEANINGS:
        if meaning == by_pattern.meaning or (
            meaning == "id" and not _fits(found, title, commonest)
        ):
            return None
        return Guess(meaning, _OWN_NAME, unit_in(title, meaning))
    if found.is_own_name and not (is_one_word and _is_choice(meaning)):
        return Guess(meaning, _OWN_NAME, found.unit)
    if _fits(found, title, commonest):
        confidence = _OWN_NAME if found.is_own_name else _USUAL_TITLE
        merit = _merit_as_fluid(title, commonest) if meaning == "fluid" else 0
        return Guess(meaning, confidence, found.unit, merit=merit)
    if by_pattern.meaning or plain(title) in _VAGUE:
        return None
    return Guess(
        caution=_IN_AIR if meaning == "location" else tr("most of its cells could not be read")
    )


def _merit_as_fluid(title: str, commonest: list[tuple[str, int]]) -> int:
    """A score for how well a column serves as the fluid's.

    Names come before a plant's own codes, and the fluid before the service that it is in.
    """
    codes = sum(
        count for cell, count in commonest if _CODE.fullmatch(cell) and not names_a_fluid(cell)
    )
    holds_names = 2 * codes < sum(count for _, count in commonest)
    return 2 * holds_names + (not plain(title).startswith("serv"))


def _is_choice(field: str) -> bool:
    found = column_field(field)
    return found is not None and found.control == "select"


def _fits(found: FieldTitle, title: str, commonest: list[tuple[str, int]]) -> bool:
    field = found.field
    texts = {cell: field_text(field, title, found.unit, cell, None) for cell, _ in commonest}
    if field == "location":
        return any(text not in ("", "air") for text in texts.values())
    if _is_choice(field):
        fits = {cell: accepts(field, text) for cell, text in texts.items()}
    else:
        fits = {cell: bool(_NUMERAL.match(text)) for cell, text in texts.items()}
    counts = Counter[bool]()
    for cell, count in commonest:
        if texts[cell] and any(map(str.isalnum, cell)):
            counts[fits[cell]] += count
    # A plant has many fluids that are none of ours, and a flow of those must not pass for water.
    return field == "fluid" or counts[True] >= counts[False]


def _guess_layer(title: str, by_pattern: Guess) -> Guess | None:
    """A guess for a layer's title, such as "Layer 2 thickness (mm)" or "Outer layer"."""
    number = layer_in(title)
    if number is None:
        return None
    if not 1 <= number <= MOST_LAYERS:
        return Guess(caution=tr("a line has layers 1 to {most}", most=MOST_LAYERS))
    part = by_pattern.meaning
    if not part and concepts_of(title) <= {"unknown", "length_unit", "inside", "outside", "type"}:
        part = "thickness" if unit_in(title, "thickness") else "material"
    if part == "k" and number > 1:
        return Guess(f"layer{number}_k", _USUAL_TITLE, by_pattern.unit)
    if part not in ("thickness", "material"):
        return None
    return Guess(of_layer(number, part), _OWN_NAME, unit_in(title, part))


def field_text(field: str, title: str, unit: str, cell: Cell, decimal: Decimal) -> str:
    """A cell's text as one would type it into the field, or empty where the cell says nothing."""
    text = text_of(cell)
    if has_words_for(field):
        return _option(field, title, text)
    if field in _ZERO_IS_NONE and (is_zero(cell) or plain(text) in cell_words("none")):
        return ""
    if field == "line_pressure" and plain(text) in _NO_PRESSURE:
        return ""
    if ":" in text or ";" in text:  # A curve or a list, which the form reads as it stands.
        return text
    if isinstance(cell, str) and decimal:
        text = _with_decimal_point(text, decimal)
    if text.endswith("%") and not accepts(field, text) and accepts(field, as_fraction(text)):
        return as_fraction(text)
    if unit and is_bare_number(text):
        return f"{text.rstrip(_DEGREE_SIGNS)} {unit}"
    return text


def as_fraction(text: str) -> str:
    """A percentage as a fraction: 0.9 for `90 %`, as a workbook may show an emissivity.

    Any other text is left as it is.
    """
    per_cent = re.fullmatch(r"(\d+(?:[.,]\d+)?) ?%", text)
    return text_of(float(per_cent[1].replace(",", ".")) / 100) if per_cent else text


def _with_decimal_point(text: str, decimal: str) -> str:
    """The form does not know the file's decimal mark."""
    numeral = _NUMERAL.match(text)
    if numeral is None:
        return text
    thousands = "." if decimal == "," else ","
    number = re.sub(rf"\{thousands}(?=\d{{3}}(?!\d))", "", numeral[0]).replace(decimal, ".")
    return number + text[numeral.end() :]


def _option(field: str, title: str, text: str) -> str:
    if accepts(field, text.lower()):
        return text.lower()
    # Under a title such as "Buried", the cells say yes or no.
    title = BRACKETS.sub("", title).strip()
    asked = option_named(field, title)
    if asked and plain(text) in cell_words("yes"):
        return asked
    if asked and plain(text) in cell_words("no"):
        return ""
    if field == "location":
        location = location_named(text)
        return text if location is None else location
    return option_named(field, text) or text


def orientation_of_shape(cell: Cell) -> str | None:
    """What a cell such as "Vertical tank" says besides its shape."""
    text = text_of(cell)
    if option_named("shape", text) in ("", "sphere"):
        return None
    return option_named("orientation", text) or None


def is_zero(cell: Cell) -> bool:
    return bool(_ZERO.fullmatch(text_of(cell)))


def starts_with_zero(cell: object) -> bool:
    """Whether a cell's number is zero, whatever unit follows."""
    numeral = _NUMERAL.match(cell) if isinstance(cell, str) else None
    return bool(numeral and is_zero(numeral[0]))


def is_bare_number(text: str) -> bool:
    """Whether a number names no unit, however it is written: `2 500`, `1 1/2`, `80°` or `€50`."""
    if _NUMERAL.fullmatch(text):
        return True  # Most cells of a long list, so worth a short cut.
    try:
        _, rest = split_number(without_currency(text), ".")
    except BadValue:
        return False
    return not rest.strip(_DEGREE_SIGNS)
