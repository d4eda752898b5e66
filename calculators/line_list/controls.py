"""The page's controls for how a file is read, and for what its codes mean."""

from contextlib import suppress
from functools import cache
from typing import Any

from django.utils.text import Truncator

from calculators.forms.controls import control
from calculators.forms.form import CalculatorForm
from calculators.language import together, tr
from calculators.presets.records import Insulation
from calculators.quantities.parse import BadValue

from .first_steps import spellings
from .line_fields import PlantWide
from .options import CODE, COLUMN, ENCODINGS, RANGES, RULE, RULE_CONTROLS, Options, rules_from
from .plant import Plant
from .reading.columns import Column, label_with_unit
from .reading.fields import COLUMN_FIELDS, label_of, units_to_choose
from .reading.meanings import MEANINGS, OTHER_NAMES
from .reading.presets import BARE, FAMILIES
from .reading.table import Understanding
from .rules import code_key, fault_in_rule, faults_of_rule, parse_rule, rule_inputs, usual_meaning
from .spelling import Doubts, as_shown

Context = dict[str, Any]
_USUAL_COLUMNS: str = tr("Usual columns")


def reading_context(
    found: Understanding, options: Options, plant: Plant, doubts: Doubts
) -> Context:
    columns = [_column(one, found) for one in found.columns if one.title or one.sample]
    return {
        "columns": columns,
        "used_columns": [column for column in columns if column["meaning"]],
        "codes": [
            _code(code, found, options, plant, doubts) | {"id": f"code-{number}"}
            for number, code in enumerate(spellings(found), 1)
        ],
        "controls": _file_controls(found, options),
    }


def rule_faults(options: Options, plant: Plant, doubts: Doubts) -> list[str]:
    """The faults of the rules, each in words and with its insulation code."""
    try:
        rules = rules_from(options)
    except BadValue as refusal:
        return [refusal.message]
    return [
        fault_in_rule(code, name, message)
        for code, rule in rules.items()
        for name, message in (faults_of_rule(rule, plant.wide) | doubts.of_rule(code)).items()
    ]


@cache
def _meanings_offered() -> dict[str, dict[str, str]]:
    """The meanings that a column can be given, grouped under headings.

    The reader's own come first, and then each section of the calculators.
    """
    usual: dict[str, str] = {"ignore": tr("Not used")}
    for name, meaning in MEANINGS.items():
        usual[name] = meaning.label
        if meaning.units:
            usual[name] = tr("{meaning}, unit in each cell", meaning=meaning.label)
        usual |= {f"{name}:{unit}": label_with_unit(name, unit) for unit in meaning.units}
    groups = {_USUAL_COLUMNS: usual}
    for name, field in COLUMN_FIELDS.items():
        if name not in {*MEANINGS, *OTHER_NAMES}:
            groups.setdefault(field.section.title, {})[name] = label_of(name)
    return groups


def _column(column: Column, found: Understanding) -> Context:
    """What the page shows for a column.

    Its menu starts with its present meaning, in each unit that it might have.
    """
    label, is_asked = label_of(column.meaning), column.letter in found.asked_columns
    offered = _meanings_offered()
    own = {column.choice: offered[_USUAL_COLUMNS].get(column.choice, label)}
    if is_asked:
        own[column.choice] = tr("Choose the unit")
    if column.meaning:
        for unit in filter(None, (*units_to_choose(column.meaning), column.unit)):
            own[f"{column.meaning}:{unit}"] = label_with_unit(column.meaning, unit)
    return vars(column) | {
        "name": COLUMN + column.letter,
        "chosen": column.choice,
        "label": label if is_asked else own[column.choice],
        "options": own.items(),
        "groups": [
            (heading, [option for option in group.items() if option[0] not in own])
            for heading, group in offered.items()
        ],
        "values": found.samples.get(column.letter) or list(filter(None, [column.sample])),
    }


def _code(
    code: str, found: Understanding, options: Options, plant: Plant, doubts: Doubts
) -> Context:
    meaning, spelled = found.codes[code], " ".join(code.split())
    family = FAMILIES[meaning]
    own = {code_key(name): text for name, text in options.items()}
    chosen = own.get(code_key(CODE + spelled), "")
    presets = {record.pin: record.name for record in plant.catalogue.offered(family)}
    with suppress(BadValue):
        record = plant.catalogue.find(family, chosen)
        chosen = record.pin
        former = tr("{name} (revision {revision})", name=record.name, revision=record.revision)
        presets.setdefault(chosen, former)
    choices: dict[str, str] = {"": tr("Not chosen")}
    # A suggestion stands first, but only the user may choose it.
    suggested = found.suggestions.get(code, "")
    if nearest := presets.pop(suggested, ""):
        choices[suggested] = tr("{name} (suggested)", name=nearest)
    context: Context = {
        "code": spelled,
        "quoted": tr("“{text}”", text=Truncator(spelled).chars(60)),
        "name": CODE + spelled,
        "label": tr("Insulation") if family is Insulation else label_of(meaning),
        "chosen": chosen,
        "nearest": nearest,
    }
    if family is Insulation:
        choices[BARE] = tr("Bare")
        context |= _rule(spelled, own, plant, doubts)
    return context | {"options": (choices | presets).items()}


def _rule(code: str, options: Options, plant: Plant, doubts: Doubts) -> Context:
    """The controls for one code's rule. `options` are keyed by the `code_key` of their names."""
    prefix = f"{RULE}{code}:"
    texts = {name: options.get(code_key(prefix + name), "") for name in ("", *RULE_CONTROLS)}
    rule = {name: text for name, text in texts.items() if name and text}
    try:
        rule |= parse_rule(texts[""])
        faults = faults_of_rule(rule, plant.wide) | doubts.of_rule(code)
        rest: str = together(
            together([name, text], ": ") for name, text in faults.items() if name not in texts
        )
    except BadValue as refusal:
        faults, rest = {}, refusal.message
    own = {name: text for name, text in rule.items() if name in RULE_CONTROLS}
    alone = PlantWide(plant.catalogue, {"units": plant.show.system}, {})
    form, controls = CalculatorForm(rule_inputs(own, alone)), []
    for name in RULE_CONTROLS:
        one: Context = control(form[name]) | {"name": prefix + name, "hint": "", "wide": False}
        if one["control"] == "select":
            one["options"] = (dict(one["options"]) | {"": tr("As the plant")}).items()
        controls.append(one | {"placeholder": tr("as the plant"), "error": faults.get(name, "")})
    hint = tr("Other fields of the thickness calculator, as in freeze_hours=8&dimensions=c585")
    more = as_shown({prefix: texts[""]})[prefix]
    controls.append(own_control(prefix, tr("More"), more, hint=hint, error=rest, wide=True))
    return {
        "controls": controls,
        "usual": usual_meaning(code),
        "has_rule": any(texts.values()),
        "has_fault": bool(faults or rest),
    }


def own_control(name: str, title: str, text: str, **details: Any) -> Context:
    kind = "select" if "options" in details else "text"
    return {"name": name, "title": title, "value": text, "control": kind, **details}


def _file_controls(found: Understanding, options: Options) -> list[Context]:
    def about(name: str, title: str, **details: Any) -> Context:
        return own_control(name, title, options.get(name, ""), **details)

    marks = {"": tr("As detected"), "point": tr("Point: 1,250.5"), "comma": tr("Comma: 1.250,5")}
    systems = {"": tr("Ask for each"), "si": tr("In SI units"), "us": tr("In US units")}
    controls = [
        about("header_row", tr("Header row"), placeholder=found.header_row),
        about("decimal", tr("Decimal mark"), options=marks.items()),
        about("file_units", tr("Columns that name no unit"), options=systems.items()),
        about("ranges", tr("Temperature ranges, as 60 - 110"), options=RANGES.items()),
    ]
    if len(found.sheets) > 1:
        detected = tr("As detected: {sheet}", sheet=found.sheet)
        sheets = {"": detected} | {name: name for name in found.sheets}
        controls.append(about("sheet", tr("Sheet"), options=sheets.items()))
        controls.append(about("all_sheets", tr("Every sheet that holds a list"), control="check"))
    if found.separator:
        controls.append(about("encoding", tr("Encoding"), options=ENCODINGS.items()))
    return controls
