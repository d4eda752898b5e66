"""A list's options as a form shows and sends them, where the language has a decimal comma.

They are stored as they read with no language, so that every reader gets the same numbers.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

from calculators.fields.language import FieldNamed, for_language, points_in_doubt
from calculators.fields.query import Query
from calculators.language import Language, current, speaking
from calculators.quantities.parse import BadValue

from .line_fields import line_field
from .options import RULE, Options, code_in, in_neutral_spelling
from .plant import plant_field
from .rules import code_key, parse_rule, rule_text


@dataclass(frozen=True)
class Doubts:
    """The questions about numbers such as `1.200`, by field."""

    of_plant: dict[str, str] = field(default_factory=dict)
    by_code: dict[str, dict[str, str]] = field(default_factory=dict)
    typed: dict[str, str] = field(default_factory=dict)
    """The options that hold them, as they were typed."""

    def of_rule(self, code: str) -> dict[str, str]:
        return self.by_code.get(code_key(code), {})


def doubts_about(posted: Options, language: Language) -> Doubts:
    doubts = Doubts()
    for name, text in posted.items():
        query, field_named = _fields_in(name, text)
        if questions := points_in_doubt({**query, "lang": language.code}, field_named):
            doubts.typed[name] = text
            if (code := code_in(name)) is not None:
                doubts.by_code.setdefault(code, {}).update(questions)
            else:
                doubts.of_plant.update(questions)
    return doubts


def as_stored(posted: Options, before: Options, language: Language) -> dict[str, str]:
    """What a form sent. A value that comes back as it was shown keeps its former spelling."""
    with speaking(language):
        shown, neutral = as_shown(without_doubts(before)), _respelled(posted, in_neutral_spelling)
    return neutral | {name: before[name] for name in posted if posted[name] == shown.get(name)}


def without_doubts(options: Options) -> dict[str, str]:
    """The same options, with no number that the reader's language would ask about."""
    if not current().writes_commas:
        return dict(options)

    def respell(query: Query, field_named: FieldNamed) -> dict[str, str]:
        in_units = {"units": options.get("units", "si"), **query}
        spelled = for_language(in_units, current().code, field_named)
        return {name: spelled[name] for name in query}

    return _respelled(options, respell)


def as_shown(options: Options) -> dict[str, str]:
    """Options that are beyond doubt, as the reader would type them."""

    def respell(query: Query, field_named: FieldNamed) -> dict[str, str]:
        return {
            name: one.shown(text) if (one := field_named(name)) else text
            for name, text in query.items()
        }

    return _respelled(options, respell)


def _respelled(
    options: Options, respell: Callable[[Query, FieldNamed], dict[str, str]]
) -> dict[str, str]:
    changed = dict(options)
    for name, text in options.items():
        query, field_named = _fields_in(name, text)
        if (spelled := respell(query, field_named)) != query:
            changed[name] = rule_text(spelled) if name.endswith(":") else spelled.popitem()[1]
    return changed


def _fields_in(name: str, text: str) -> tuple[dict[str, str], FieldNamed]:
    """The fields that one option gives, and how to find each."""
    if not name.startswith(RULE):
        return {name: text}, plant_field
    if own_control := name.rpartition(":")[2]:
        return {own_control: text}, line_field
    try:
        return parse_rule(text), line_field
    except BadValue:  # It is refused when the rules are checked.
        return {}, line_field
