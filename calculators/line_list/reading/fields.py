"""The calculators' fields, found by trying the choices of their form, and the titles for them."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import get_args

from calculators.forms import sections
from calculators.forms.form import CalculatorForm
from calculators.forms.question import Question
from calculators.presets.bundled import bundled_catalogue
from calculators.quantities import kinds
from calculators.quantities.parse import BadValue
from calculators.quantities.units import System

from ..row_form import read_line_and_brief
from .meanings import MEANINGS, MOST_LAYERS, Meaning
from .title_units import BRACKETS
from .vocabulary import Phrase, listed, plain, words_of

# A choice with more options is one of sizes or presets, which bring up no further fields.
_MOST_OPTIONS = 12
_FOR_THE_WHOLE_LIST = {"units", "currency", "project", "author"}
_OF_A_LAYER = re.compile(rf"layer[1-{MOST_LAYERS}]_")
_LAYER_WORD = "(?:layer|lage|schicht|couche|capa|strato|laag)"
_LAYER_NUMBER = re.compile(rf"{_LAYER_WORD}[ _#-]*(\d)\b|\b(\d)(?:st|nd|rd|th|\.)? ?{_LAYER_WORD}")
_LAYER_PLACE = re.compile(r"\b(inner|first|outer|second|third) layer")
_PLACES = {"inner": 1, "first": 1, "outer": 2, "second": 2, "third": 3}


@dataclass(frozen=True)
class FieldTitle:
    field: str
    unit: str = ""
    """As the title spells it."""
    is_own_name: bool = False


@cache
def calculator_fields(system: System) -> dict[str, Question]:
    """By name. Each question is answered once in every way, to see what that brings up."""
    found: dict[str, Question] = {}
    tried: set[tuple[str, str]] = set()
    # As the page sends it, so that a field which comes up is filled with its example.
    queries = [{"layout": "", "units": system, "layer1_thickness": "1"}]
    while queries:
        query = queries.pop(0)
        form = CalculatorForm(query, bundled_catalogue(), read_line_and_brief)
        for name, question in form.questions.items():
            found.setdefault(name, question)
            shape = query.get("shape", "") if question.section == sections.SHAPE else ""
            if (name, shape) not in tried and name not in query:
                tried.add((name, shape))
                queries += [query | {name: text} for text in _answers_to_try(question)]
    # A selector such as `pipe_by` follows from the fields that are given.
    selectors = {name for name, one in found.items() if one.control == "radio" and not one.in_link}
    return {name: found[name] for name in found.keys() - selectors - _FOR_THE_WHOLE_LIST}


def _answers_to_try(question: Question) -> Iterator[str]:
    if question.options is None:
        if not question.value:
            yield "1"
    elif len(question.options) <= _MOST_OPTIONS:
        yield from (key for key in question.options if key != question.value and "@" not in key)


def question_for(field: str, system: System = "si") -> Question | None:
    """All layers have the questions of the first."""
    return calculator_fields(system).get(_OF_A_LAYER.sub("layer1_", field))


def units_of_field(field: str) -> dict[System, str]:
    """What a bare number is in, by system."""
    questions = {system: question_for(field, system) for system in get_args(System)}
    return {system: question.unit for system, question in questions.items() if question}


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
    question = question_for(name)
    if question is None:
        return None
    layer = f"Layer {layer_in(name)}: " if question.row else ""
    return Meaning(f"{layer}{question.title} ({name})")


def label_of(name: str) -> str:
    meaning = meaning_of(name)
    return meaning.label if meaning else name


def is_written_as_a_name(title: str) -> bool:
    """As `soil_k` and `depth` are. A plant's own "Floor" or "Method" may mean anything."""
    name = BRACKETS.sub("", title).strip()
    return name.isidentifier() and ("_" in name or name.islower())


def field_titled(title: str, sample: str) -> FieldTitle | None:
    """By the field's own name, or by a usual title. Only a unit may follow either."""
    name = BRACKETS.sub("", title).strip()
    unit = _in_brackets(title)
    if is_written_as_a_name(title) and question_for(name.lower()):
        return _titled(name.lower(), unit, is_own_name=True)
    start, _, last_word = name.replace(",", " ").rpartition(" ")
    if field := usual_titles().get(words_of(name)):
        return _titled(_by_unit(field, unit or sample.lstrip("0123456789., ")), unit)
    if not unit and (field := usual_titles().get(words_of(start))):
        field = _by_unit(field, last_word)
        return _titled(field, last_word) if _takes_unit(field, last_word) else None
    return None


def _in_brackets(title: str) -> str:
    return next((bracket[1:-1].strip() for bracket in BRACKETS.findall(title)), "")


def unit_of_field(field: str, title: str) -> str:
    return _titled(field, _in_brackets(title)).unit


def _titled(field: str, unit: str, *, is_own_name: bool = False) -> FieldTitle:
    """Under a count or a choice, a bracket holds a remark."""
    question = question_for(field)
    return FieldTitle(field, unit if question and question.unit else "", is_own_name)


def _by_unit(field: str, unit: str) -> str:
    """A plain "Flow" is by mass or by volume."""
    if field != "flow":
        return field
    return "mass_flow" if unit and _takes_unit("mass_flow", unit) else "volume_flow"


def is_unit_of_a_field(text: str) -> bool:
    questions = calculator_fields("si").items()
    return any(_takes_unit(field, text) for field, question in questions if question.unit)


def _takes_unit(field: str, unit: str) -> bool:
    return any(accepts(field, f"{number} {unit}") for number in (1, 1000))


def accepts(field: str, text: str) -> bool:
    question = question_for(field)
    if question is None:
        return False
    try:
        question.parse(text)
    except BadValue:
        return False
    return True


def layer_in(title: str) -> int | None:
    """The number of the layer that a title speaks of."""
    text = plain(title).replace("_", " ")
    if numbered := _LAYER_NUMBER.search(text):
        return int(numbered[1] or numbered[2])
    placed = _LAYER_PLACE.search(text)
    return _PLACES[placed[1]] if placed else None


def has_words_for(field: str) -> bool:
    return field in _table()["options"]


def option_named(field: str, text: str) -> str:
    """The one option that a cell such as "HP steam" or "Underground" speaks of, if any."""
    named = _phrases_in(field, text)
    # "Steam condensate" is not steam: a phrase that is part of a longer one does not count.
    phrases = [phrase for found in named.values() for phrase in found]
    longest = {one for one in phrases if not any(one in other != one for other in phrases)}
    options = [option for option, found in named.items() if longest.intersection(found)]
    return options[0] if len(options) == 1 and options[0] != "unknown" else ""


def location_named(text: str) -> str | None:
    """Empty for a place such as "Unit 3", which is in air. None if it may be in soil or in air."""
    named = _phrases_in("location", text)
    if not any(phrases for option, phrases in named.items() if option != "air"):
        return "air" if named["air"] else ""
    option = option_named("location", text)
    if not option:
        return None
    known = {*words_of(" ".join(named[option])), *_words("beside_buried")}
    others = [word for word in words_of(text) if word not in known]
    return None if others and plain(text) not in named[option] else option


def _phrases_in(field: str, text: str) -> dict[str, list[str]]:
    """By option, those that the text holds and does not deny."""
    words = f" {' '.join(words_of(text))} "

    def is_stated(phrase: str) -> bool:
        is_denied = any(f" {no} {phrase} " in words for no in _words("negations"))
        return not is_denied and (f" {phrase} " in words or plain(text) == phrase)

    options = _option_words(field)
    return {option: list(filter(is_stated, phrases)) for option, phrases in options.items()}


@cache
def _words(name: str) -> tuple[str, ...]:
    return words_of(str(_table()["words"][name]))


@cache
def _option_words(field: str) -> dict[str, list[str]]:
    options = _table()["options"][field]
    return {option: [plain(entry) for entry in listed(words)] for option, words in options.items()}


@cache
def usual_titles(section: str = "titles") -> dict[Phrase, str]:
    titles = _table()[section].items()
    return {words_of(title): field for field, entries in titles for title in listed(str(entries))}


@cache
def _table() -> dict[str, dict[str, dict[str, str]]]:
    return tomllib.loads(Path(__file__).with_name("fields.toml").read_text("utf-8"))
