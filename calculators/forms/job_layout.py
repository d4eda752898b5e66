"""The form of a job: its first fields in sight, and the rest in a fold that says what it holds."""

from collections.abc import Sequence

from calculators.fields import sections
from calculators.fields.inputs import Entry, Inputs
from calculators.fields.sections import Section
from calculators.language import together
from calculators.reports.exports.html import Context

_MORE = "more"
# These take a whole row of their own sections, but their short names need only half of one.
_NARROW = ("fluid", "fuel")


def job_layout(
    inputs: Inputs, first: Sequence[str], at_top: list[Context], others: list[Context]
) -> Context:
    """A job's form: the controls `at_top`, of the `first` fields, over the `others` sections."""
    controls = [one | {"wide": False} if one["name"] in _NARROW else one for one in at_top]
    in_sight, folded = [{"controls": controls}] if controls else [], []
    values = folded_values(inputs, first)
    for section in others:
        # One with a template is laid out by its calculator, as the network's pipes are.
        if "template" in section or section["prefix"] in first:
            in_sight.append(section)
        else:
            rows = [one for _, row in section["rows"] for one in row]
            has_fault = any(one["error"] for one in (*section["controls"], *rows))
            held = values.get(section["id"])
            folded.append(section | {"folded": True, "open": has_fault, "held": held})
    more = {"sections": folded, "open": any(one["open"] for one in folded), "held": values[_MORE]}
    return {"sections": in_sight, _MORE: more}


def folded_values(inputs: Inputs, first: Sequence[str]) -> dict[str, str]:
    """The values in each fold that are not the default, by its id, so that none acts unseen."""
    values: dict[str, list[str]] = {_MORE: []}
    in_sight = {sections.UNITS, *(inputs.tables[name] for name in first if name in inputs.tables)}
    for name, entry in inputs.entries.items():
        field = entry.field
        if name in first or field.section in in_sight or field.row.startswith("pipe"):
            continue
        own = values.setdefault(id_of(field.section), [])
        if entry.filled != entry.default and field.in_link:
            own.append(_in_words(entry, inputs))
            values[_MORE].append(own[-1])
    return {fold: together(held, " · ") for fold, held in values.items()}


def id_of(section: Section) -> str:
    return f"section-{section.position}"


def _in_words(entry: Entry, inputs: Inputs) -> str:
    field, text = entry.field, entry.filled
    if field.control == "check":
        return field.title if text == "1" else ""
    return f"{field.full_title}: {entry.in_words(inputs, text, inputs.show)}"
