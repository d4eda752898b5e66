"""A list's options by name, as the page's form, the command and a settings file give them."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from typing import Any

from calculators.fields.field import named
from calculators.fields.inputs import Inputs
from calculators.fields.language import FieldNamed, commas_read, points_in_doubt
from calculators.fields.query import Query
from calculators.fields.retyping import converted
from calculators.fields.specification import MADE
from calculators.language import current, together, tr
from calculators.presets.records import Catalogue
from calculators.quantities.parse import BadValue, Decimal, quoted
from calculators.quantities.units import System

from .line_fields import line_field
from .plant import PLANT_FIELDS, Plant, plant_field, read_plant
from .reading.table import Choices
from .rules import code_key, parse_rule, rule_inputs, rule_text, usual_meaning

Options = Mapping[str, str]

COLUMN, SAVED_COLUMN, CODE, RULE = "column:", "title:", "code:", "rule:"
HOLDS = "holds:"
"""The prefix, before a meaning, of the control that asks which column has that meaning.

The control's value is the column's letter.
"""
RULE_CONTROLS = (
    *("max_surface_temp", "max_loss", "max_flux", "humidity", "min_thickness", "hold_temp"),
    *("code", "jacket", "economic"),
)
"""A rule's fields that are options of their own, `rule:CODE:FIELD`. The rest is in `rule:CODE:`."""
DECIMALS: dict[str, Decimal] = {"point": ".", "comma": ","}
ENCODINGS = {
    "": tr("As detected"),
    "utf-8": "UTF-8",
    "cp1252": tr("Western"),
    "cp1250": tr("Central European"),
    "cp1251": tr("Cyrillic"),
    "cp1254": tr("Turkish"),
    "cp850": "DOS",
    "mac_roman": "Mac",
    "cp932": tr("Japanese"),
    "gb18030": tr("Chinese"),
}
RANGES = {"": tr("Not chosen"), "worse": tr("Take the end further from ambient")}
AS_NAMED = ("sheet", "all_sheets", "header_row", "encoding", "ranges")
PAIRS = ("column", "map", "rule")
OF_THE_COMMAND = (*AS_NAMED, *PAIRS, "decimal", "lang")
"""The command's options beside the plant's fields."""
_READING = (*AS_NAMED, "decimal", "file_units")
# Three digits after it may be thousands, or would look like them after a point.
_ONE_COMMA = re.compile(r"[^.,]*(?:(?<!\d)0,\d+|\d,(?!\d{3}(?!\d))\d+)[^.,]*")
_SYSTEMS: dict[str, System] = {"si": "si", "us": "us"}


def _is_about_reading(name: str) -> bool:
    return name in _READING or name.startswith((COLUMN, SAVED_COLUMN, CODE, RULE))


def plant_of(options: Options, catalogue: Catalogue) -> tuple[Plant, Inputs]:
    """The plant can be used only if its inputs have no errors."""
    query = {name: text for name, text in options.items() if not _is_about_reading(name)}
    inputs = Inputs(PLANT_FIELDS, query, catalogue)
    return read_plant(inputs), inputs


def _named(options: Options, prefix: str) -> dict[str, str]:
    return {
        name.removeprefix(prefix): text
        for name, text in options.items()
        if name.startswith(prefix) and text
    }


def rules_from(options: Options) -> dict[str, dict[str, str]]:
    """A code's material is its rule's too. Raises BadValue."""
    rules: dict[str, dict[str, str]] = defaultdict(dict)
    for name, text in _named(options, RULE).items():
        code, _, field = name.rpartition(":")
        rules[code] |= {field: text} if field else parse_rule(text)
    materials = {code_key(code): preset for code, preset in _named(options, CODE).items()}
    for code, rule in rules.items():
        if code_key(code) in materials and "k" not in rule:
            rules[code] = {"material": materials[code_key(code)]} | rule
    return dict(rules)


def with_rule(options: Options, code: str, rule: Mapping[str, str]) -> dict[str, str]:
    """The options with this rule for the code, in place of any that the code had."""
    kept = {
        name: text
        for name, text in options.items()
        if not (name.startswith(RULE) and code_in(name) == code_key(code))
    }
    rest = dict(rule)
    if "material" in rest:
        kept = {name: text for name, text in kept.items() if code_in(name) != code_key(code)}
        kept[CODE + code] = rest["material"]
        if len(rest) > 1:  # Otherwise nothing would be left to make it a rule.
            del rest["material"]
    for field in RULE_CONTROLS:
        if rest.get(field):
            kept[f"{RULE}{code}:{field}"] = rest.pop(field)
    return kept | {f"{RULE}{code}:": rule_text(rest)}


def code_in(name: str) -> str | None:
    """The code that an option is about."""
    if name.startswith(RULE):
        return code_key(name.removeprefix(RULE).rpartition(":")[0])
    return code_key(name.removeprefix(CODE)) if name.startswith(CODE) else None


def in_other_units(options: Options, catalogue: Catalogue) -> dict[str, str]:
    plant, inputs = plant_of(options, catalogue)
    changed = {name: text for name, text in options.items() if _is_about_reading(name)}
    # A rule that cannot be read stays as it is, and is refused later.
    with suppress(BadValue):
        for code, rule in rules_from(options).items():
            retyped = converted(rule_inputs(rule, plant.wide))
            rule = {name: text and (retyped.get(name) or text) for name, text in rule.items()}
            changed = with_rule(changed, code, rule)
    return changed | converted(inputs)


def submitted(posted: Options, before: Options, catalogue: Catalogue) -> dict[str, str]:
    """The options that a sent form stands for."""
    # The form has no controls for the codes that only other revisions of the list have.
    shown = {code_in(name) for name in posted} | {None}
    options = {name: text for name, text in before.items() if code_in(name) not in shown}
    options |= {name: text for name, text in posted.items() if not name.startswith(HOLDS)}
    options |= {COLUMN + letter: meaning for meaning, letter in _named(posted, HOLDS).items()}
    # Columns chosen for one table mean nothing in another.
    tables = ("sheet", "all_sheets", "header_row")
    if any(options.get(name, "") != before.get(name, "") for name in tables):
        options = {name: text for name, text in options.items() if not name.startswith(COLUMN)}
    options["units"] = old = before.get("units", "si")
    verb, _, subject = options.pop("do", "").partition(":")
    if verb == "suggest" and (usual := usual_meaning(subject)):
        return with_rule(options, subject, parse_rule(usual.query))
    if verb == "set" and subject == f"stock:{MADE}":
        return options | {"stock": MADE}
    if verb == "set" and {f"units:{old}", subject} == {"units:si", "units:us"}:
        return in_other_units(options, catalogue)
    return options


def choices_from(options: Options) -> Choices:
    """The choices for reading a file, taken from the options.

    Raises BadValue for a rule that is no query, or an unknown way to read ranges.
    """
    if (ranges := options.get("ranges", "")) not in RANGES:
        message = tr("The only choice for ranges is worse, and not {text}.", text=quoted(ranges))
        raise BadValue(message)
    row, encoding = options.get("header_row", ""), options.get("encoding", "")
    return Choices(
        sheet=options.get("sheet", ""),
        all_sheets=options.get("all_sheets") == "1",
        header_row=int(row) if row.isdecimal() and len(row) < 9 else None,
        encoding=encoding if encoding in ENCODINGS else "",
        decimal=DECIMALS.get(options.get("decimal", "")),
        units=_SYSTEMS.get(options.get("file_units", "")),
        ranges=ranges,
        columns=_named(options, COLUMN),
        saved_columns=_named(options, SAVED_COLUMN),
        codes=_named(options, CODE),
        rules=rules_from(options),
    )


def options_from(given: Mapping[str, Any], saved: Options, catalogue: Catalogue) -> dict[str, str]:
    """The options of the command or the library, by their names, laid over saved settings.

    Their numbers are typed in the language that is being spoken. Raises BadValue for a pair or a
    rule that cannot be read, and for a number in doubt.
    """
    options, units = dict(saved), given.get("units")
    if options and units not in (None, options.get("units", "si")):
        options = in_other_units(options, catalogue)
    marks = {mark: name for name, mark in DECIMALS.items()}
    as_named = {name: given.get(name) for name in (*named(PLANT_FIELDS), *AS_NAMED)}
    as_named |= {"file_units": units, "decimal": marks.get(given.get("decimal", ""))}
    typed = {name: str(value) for name, value in as_named.items() if value}
    options |= _read_as_typed(typed, plant_field)
    options |= {
        COLUMN + name: meaning for name, meaning in _pairs(given.get("column"), _split_pair)
    }
    options |= {CODE + code: preset for code, preset in _pairs(given.get("map"), _split_pair)}
    for code, rule in _pairs(given.get("rule"), _split_rule):
        texts = (
            parse_rule(rule)
            if isinstance(rule, str)
            else {name: str(one) for name, one in rule.items()}
        )
        options = with_rule(options, code, _read_as_typed(texts, line_field))
    return options


def _read_as_typed(typed: Query, field_named: FieldNamed) -> dict[str, str]:
    for name, question in points_in_doubt({**typed, **current().query}, field_named).items():
        raise BadValue(together([name, question], ": "))
    return in_neutral_spelling(typed, field_named)


def in_neutral_spelling(typed: Query, field_named: FieldNamed) -> dict[str, str]:
    """Values that were typed in the reader's language, as they are written where none is named."""
    read = commas_read({**typed, "lang": current().code}, field_named)

    def neutral(name: str) -> str:
        field, text = field_named(name), read[name]
        if field is None or not field.holds_numbers:
            return text
        if field.is_list:
            return MADE if text == field.shown(MADE) else text
        has_decimals = current().writes_commas and _ONE_COMMA.fullmatch(text)
        return text.replace(",", ".") if has_decimals else text

    return {name: neutral(name) for name in typed}


def _pairs(given: Any, split: Callable[[str], tuple[str, str]]) -> Iterable[tuple[str, Any]]:
    if isinstance(given, Mapping):
        return given.items()
    return map(split, [given] if isinstance(given, str) else given or ())


def _split_pair(text: str) -> tuple[str, str]:
    name, equals, value = text.rpartition("=")
    if not equals:
        raise BadValue(tr("{text} needs an equals sign", text=repr(text)))
    return name, value


def _split_rule(text: str) -> tuple[str, str]:
    """A code may hold a colon, and so may a value."""
    code, colon, _ = text.partition("=")[0].rpartition(":")
    if not colon or not code.strip() or "=" not in text:
        raise BadValue(tr("{text} is not like PP:max_surface_temp=60", text=repr(text)))
    return code.strip(), text[len(code) + 1 :]
