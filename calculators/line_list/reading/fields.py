"""The calculators' fields as a list's columns, and the titles and words for them."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from calculators.fields.field import Field, named
from calculators.fields.inputs import Inputs
from calculators.fields.layers import layer_fields
from calculators.fields.sections import INSULATION
from calculators.language import tr
from calculators.presets.bundled import bundled_catalogue
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.quantities.parse import BadValue
from calculators.quantities.units import System

from ..line_fields import LINE_FIELDS
from .meanings import MEANINGS, MOST_LAYERS, Meaning
from .title_units import BRACKETS
from .vocabulary import Words, entries_in, plain, words_of

_SYSTEMS: tuple[System, ...] = ("si", "us")
_FOR_THE_WHOLE_LIST = ("currency", "project", "client", "author", "revision")
# A radio button only chooses between other fields, and follows from those that are given.
COLUMN_FIELDS = named(
    field
    for field in (*LINE_FIELDS.values(), *layer_fields("layer1", INSULATION))
    if field.control not in ("radio", "table") and field.name not in _FOR_THE_WHOLE_LIST
)
_FIELD_PLACES = {name: at for at, name in enumerate(LINE_FIELDS)}
_OF_THE_FIRST_LAYER = ("material", "thickness", "k")
# In a form these follow the field whose place they take, as in "Or dew point".
_ON_THEIR_OWN = {"dew_point": tr("Dew point"), "cop": tr("COP"), "layer1_r": tr("R-value")}
_OF_A_LAYER = re.compile(rf"layer[1-{MOST_LAYERS}]_")
_LAYER_WORD = "(?:layer|lage|schicht|couche|capa|strato|laag)"
_LAYER_NUMBER = re.compile(rf"{_LAYER_WORD}[ _#-]*(\d)\b|\b(\d)(?:st|nd|rd|th|\.)? ?{_LAYER_WORD}")
_LAYER_PLACE = re.compile(r"\b(inner|first|outer|second|third) layer")
_NUMBERED_ENDS = {"1": "from", "a": "from", "2": "to", "b": "to"}
_PLACES = {"inner": 1, "first": 1, "outer": 2, "second": 2, "third": 3}


@dataclass(frozen=True)
class FieldTitle:
    field: str
    unit: str = ""
    """The unit as the title spells it."""
    is_own_name: bool = False


def column_field(name: str) -> Field | None:
    """The field of this name that a column may hold. All layers have the fields of the first."""
    return COLUMN_FIELDS.get(_OF_A_LAYER.sub("layer1_", name))


def units_of_field(name: str) -> dict[System, str]:
    """What a bare number is in, by system."""
    field = column_field(name)
    return {system: field.unit(Display(system)) for system in _SYSTEMS} if field else {}


def units_to_choose(meaning: str) -> tuple[str, ...]:
    if meaning in MEANINGS:
        return MEANINGS[meaning].units
    units = tuple(dict.fromkeys(units_of_field(meaning).values()))
    if meaning == "volume_flow":
        units += (kinds.GAS_FLOW.us.label,)
    return units if len(units) > 1 else ()


def meaning_of(name: str) -> Meaning | None:
    """The list's own, or else that of a calculator's field, whose cells the form reads."""
    if name in MEANINGS:
        return MEANINGS[name]
    field = column_field(name)
    if field is None:
        return None
    title = _ON_THEIR_OWN.get(field.name, field.title)
    if field.row:
        title = tr("Layer {number}: {title}", number=layer_in(name), title=title)
    return Meaning(title)


def label_of(name: str) -> str:
    meaning = meaning_of(name)
    return meaning.label if meaning else name


def place_in_the_form(meaning: str) -> tuple[int, int]:
    """A key to sort columns as the calculators' fields stand. Those that are no field go last."""
    layer = 1 if meaning in _OF_THE_FIRST_LAYER else layer_in(meaning) or 0
    return _FIELD_PLACES.get("layer" if layer else meaning, len(_FIELD_PLACES)), layer


def is_written_as_a_name(title: str) -> bool:
    """Whether a title is written like a field's name, as `soil_k` and `depth` are.

    A plant's own "Floor" or "Method" may mean anything.
    """
    name = BRACKETS.sub("", title).strip()
    return name.isidentifier() and ("_" in name or name.islower())


def field_titled(title: str, sample: str) -> FieldTitle | None:
    """The field that a title names, by its own name or a usual title.

    Only a unit may follow either.
    """
    first_word, _, rest = title.partition(" ")
    if "_" in first_word and rest[:1] not in "([" and _takes_unit(first_word, rest):
        return _titled(first_word, rest, is_own_name=True)
    name = BRACKETS.sub("", title).strip()
    unit = _in_brackets(title)
    if is_written_as_a_name(title) and column_field(name.lower()):
        return _titled(name.lower(), unit, is_own_name=True)
    name = without_group(name)
    start, _, last_word = name.replace(",", " ").rpartition(" ")
    if field := usual_titles().get(words_of(name)):
        return _titled(_by_unit(field, unit or sample.lstrip("0123456789., ")), unit)
    if not unit and (field := usual_titles().get(words_of(start))):
        field = _by_unit(field, last_word)
        return _titled(field, last_word) if _takes_unit(field, last_word) else None
    return None


def without_group(title: str) -> str:
    """The lower title of one such as "Operating conditions Pressure", whose group adds nothing."""
    return _groups().sub("", title)


@cache
def _groups() -> re.Pattern[str]:
    groups = sorted(entries_in(str(_table()["words"]["groups"])), key=len, reverse=True)
    return re.compile(rf"^(?:{'|'.join(groups)}) +", re.IGNORECASE)


def _in_brackets(title: str) -> str:
    return next((bracket[1:-1].strip() for bracket in BRACKETS.findall(title)), "")


def unit_of_field(field: str, title: str) -> str:
    return _titled(field, _in_brackets(title)).unit


def _titled(field: str, unit: str, *, is_own_name: bool = False) -> FieldTitle:
    """A field with the unit of its title.

    Under a count or a choice, a bracket holds a remark and no unit.
    """
    return FieldTitle(field, unit if units_of_field(field).get("si") else "", is_own_name)


def _by_unit(field: str, unit: str) -> str:
    """A plain "Flow" is by mass or by volume."""
    if field != "flow":
        return field
    return "mass_flow" if unit and _takes_unit("mass_flow", unit) else "volume_flow"


def is_unit_of_a_field(text: str) -> bool:
    return any(_takes_unit(name, text) for name in COLUMN_FIELDS if units_of_field(name)["si"])


def _takes_unit(field: str, unit: str) -> bool:
    return any(accepts(field, f"{number} {unit}") for number in (1, 1000))


def accepts(name: str, text: str) -> bool:
    """The field can read this text by itself, with no other input to go by."""
    field = column_field(name)
    try:
        return field is not None and field.read(text, _no_inputs()) is not None
    except BadValue:
        return False


@cache
def _no_inputs() -> Inputs:
    return Inputs((), {}, bundled_catalogue())


def layer_in(title: str) -> int | None:
    """The number of the layer that a title speaks of."""
    text = plain(title).replace("_", " ")
    if numbered := _LAYER_NUMBER.search(text):
        return int(numbered[1] or numbered[2])
    placed = _LAYER_PLACE.search(text)
    return _PLACES[placed[1]] if placed else None


def end_named(title: str) -> str:
    """The end, `from` or `to`, that a title such as "Beginning node ID" or "Node 2" names."""
    words = words_of(title)
    rest = tuple(word for word in words if word not in _words("junction"))
    if rest == words:
        return ""
    rest = tuple(word for word in rest if word not in _words("of_a_name"))
    number = "".join((*rest, *re.findall(r"\d+", title)))
    meaning = _NUMBERED_ENDS.get(number) or usual_titles("ends").get(rest)
    meaning = meaning or usual_titles("network").get(rest, "")
    return meaning if meaning in ("from", "to") else ""


def has_words_for(field: str) -> bool:
    return field in _table()["options"]


def option_named(field: str, text: str) -> str:
    """The one option that a cell such as "HP steam" or "Underground" speaks of, if any."""
    named = _terms_in(field, text)
    # "Steam condensate" is not steam: a term that is part of a longer one does not count.
    terms = [term for found in named.values() for term in found]
    longest = {one for one in terms if not any(one in other != one for other in terms)}
    options = [option for option, found in named.items() if longest.intersection(found)]
    return options[0] if len(options) == 1 and options[0] != "unknown" else ""


def names_a_fluid(text: str) -> bool:
    """Whether or not its properties are known."""
    return any(_terms_in("fluid", text).values())


def location_named(text: str) -> str | None:
    """The location that a cell names.

    It is empty for a place such as "Unit 3", which is in air, and None if the line may be in soil
    or in air.
    """
    named = _terms_in("location", text)
    if not any(terms for option, terms in named.items() if option != "air"):
        return "air" if named["air"] else ""
    option = option_named("location", text)
    if not option:
        return None
    known = {*words_of(" ".join(named[option])), *_words("beside_buried")}
    others = [word for word in words_of(text) if word not in known]
    return None if others and plain(text) not in named[option] else option


def _terms_in(field: str, text: str) -> dict[str, list[str]]:
    """The terms that the text holds and does not deny, by option of the field."""
    words = f" {' '.join(words_of(text))} "

    def is_stated(term: str) -> bool:
        is_denied = any(f" {no} {term} " in words for no in _words("negations"))
        return not is_denied and (f" {term} " in words or plain(text) == term)

    options = _option_words(field)
    return {option: list(filter(is_stated, terms)) for option, terms in options.items()}


@cache
def _words(name: str) -> tuple[str, ...]:
    return words_of(str(_table()["words"][name]))


@cache
def _option_words(field: str) -> dict[str, list[str]]:
    options = _table()["options"][field]
    return {
        option: [plain(entry) for entry in entries_in(words)] for option, words in options.items()
    }


@cache
def usual_titles(section: str = "titles") -> dict[Words, str]:
    titles = _table()[section].items()
    return {
        words_of(title): field for field, entries in titles for title in entries_in(str(entries))
    }


@cache
def _table() -> dict[str, dict[str, dict[str, str]]]:
    return tomllib.loads(Path(__file__).with_name("fields.toml").read_text("utf-8"))
