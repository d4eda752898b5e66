"""Rules: the thickness calculator's fields, for the lines that have one insulation code."""

from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import unquote

from calculators.fields.inputs import TO_COME, Inputs
from calculators.fields.query import Query
from calculators.language import later, together, tr, tr_in
from calculators.quantities.parse import BadValue, quoted

from .line_fields import PlantWide

# A rule is checked without these. A line that one of its fields does not fit says so itself.
_OF_ANY_LINE = dict.fromkeys(("size", "fluid_temp", "ambient_temp", "mass_flow"), TO_COME)
# These say what a line is, which is for its row to do.
_OF_THE_ROW = ("units", "currency", "size", "od", "id", "length", "shape", "mass_flow", "tag")


# What a limit is for, where its field's title does not say.
_LIMITS = {
    "max_surface_temp": tr("Surface at most {value}"),
    "max_flux": tr("Heat flow through the jacket at most {value}"),
    "humidity": tr("No condensation at a humidity of {value}"),
}
TRACING_EXAMPLES = {"hold_temp": "10C", "winter_temp": "-20C"}
"""What only the user knows of a traced line. A page asks; a message shows these, and says so."""


class UsualMeaning(NamedTuple):
    name: str
    query: str
    """A rule to start from. Its figures are our own choice, and only the user applies it.

    It needs no other option, and its values carry their units, so that it runs as it stands.
    """
    is_traced: bool = False

    @property
    def advice(self) -> str:
        rule, advice = self.query, tr("[[A rule could be {rule}]]")
        if self.is_traced:
            rule += f"&{rule_text(TRACING_EXAMPLES)}"
            advice = tr(
                "[[A traced line needs its maintain temperature (hold_temp) and the winter ambient "
                "(winter_temp). Those shown are only examples: put in your own. A rule could be "
                "{rule}]]"
            )
        meaning = tr("[[Map it to a preset, or give it a rule. ]]It usually means {meaning}.")
        return together([meaning.format(meaning=self.name), advice.format(rule=rule)])


_SAFE_TO_TOUCH = "material=stone-wool-pipe&stock=made&max_surface_temp=60C"
_KEEPS_HEAT = f"{_SAFE_TO_TOUCH}&max_flux=150W/m2"
_USUAL_MEANINGS = {
    "h hc ih hot": UsualMeaning(tr("heat conservation"), _KEEPS_HEAT),
    "p pp ip is": UsualMeaning(tr("personnel protection"), _SAFE_TO_TOUCH),
    "as ac cd": UsualMeaning(tr("anti-sweat"), "material=elastomeric&stock=made&humidity=80"),
    "c cc ic cold": UsualMeaning(tr("cold conservation"), "material=pir&stock=made&humidity=85"),
    "et st eht ht wt traced": UsualMeaning(
        tr("traced"), f"{_KEEPS_HEAT}&min_thickness=25mm", is_traced=True
    ),
    "n ni": UsualMeaning(tr("not insulated"), "material=bare"),
}


def code_key(code: str) -> str:
    return " ".join(code.casefold().split())


def usual_meaning(code: str) -> UsualMeaning | None:
    meanings = _USUAL_MEANINGS.items()
    return next((usual for codes, usual in meanings if code_key(code) in codes.split()), None)


def parse_rule(text: str) -> dict[str, str]:
    """A rule's fields, read from `field=value&field=value`.

    An empty value lifts a plant-wide one.
    """
    parts = [part.partition("=") for part in text.split("&") if part.strip()]
    for name, equals, _ in parts:
        if not equals:
            message = tr("{text} needs an equals sign, as in max_surface_temp=60.")
            raise BadValue(message.format(text=quoted(name)))
    return {name.strip(): unquote(value).strip() for name, _, value in parts}


def rule_text(rule: Query) -> str:
    return "&".join(f"{name}={value}" for name, value in rule.items())


def rule_in_words(rule: Query, plant: PlantWide) -> str:
    inputs = rule_inputs(rule, plant)
    parts = [_in_words(name, text, inputs) for name, text in rule.items()]
    return together(parts, ". ") + "." if parts else ""


def _in_words(name: str, text: str, inputs: Inputs) -> str:
    if name not in inputs.entries:
        return f"{name}: {text}"
    field, value = inputs.entries[name].field, inputs[name]
    if name == "material":
        return value.name if value else tr("Bare")
    if (name, text) == ("stock", "made"):
        return tr("In the thicknesses that it is made in")
    if field.control == "check" and value:
        return field.title
    if field.kind and isinstance(value, float):
        words = _LIMITS.get(name) or tr_in("a rule's figure", "{title} {value}")
        return words.format(title=field.title, value=later(inputs.show.short, value, field.kind))
    spelled = (field.options(inputs) or {}).get(inputs.entries[name].text, text)
    return together([field.title, spelled or tr("none")], ": ")


def rule_inputs(rule: Query, plant: PlantWide) -> Inputs:
    return plant.under({}, {**_OF_ANY_LINE, **rule})


def faults_of_rule(rule: Query, plant: PlantWide) -> dict[str, str]:
    """A rule's faults by field.

    A field that is not the rule's is something that the rule needs, such as a price.
    """
    inputs = rule_inputs(rule, plant)
    faults, unused = dict(inputs.errors), inputs.unused
    for name in rule:
        if name in _OF_THE_ROW or name.startswith("layer"):
            faults[name] = tr("This belongs in a column of the list.")
        elif name in inputs.left_out:
            faults[name] = inputs.left_out[name]
        elif name in unused:
            faults[name] = tr("The thickness calculator has no such field, or no use for it here.")
    return faults


def check_rules(rules: Mapping[str, Query], plant: PlantWide) -> None:
    for code, rule in rules.items():
        for name, message in faults_of_rule(rule, plant).items():
            raise BadValue(fault_in_rule(code, name, message))


def fault_in_rule(code: str, field: str, message: str) -> str:
    fault = tr("The rule for {code}, {field}: {message}")
    return fault.format(code=quoted(code), field=field, message=message)
