"""A form's fields in their sections, as the templates need them."""

import zlib
from collections.abc import Callable, Mapping, Sequence
from itertools import groupby
from typing import Any

from django.forms import BoundField

from calculators.fields import sections
from calculators.fields.field import Field, Number
from calculators.fields.inputs import Entry, Inputs
from calculators.fields.layers import MOST_LAYERS
from calculators.fields.query import VIEW
from calculators.fields.sections import Section
from calculators.fields.specification import MADE
from calculators.reports.exports.html import Context

from .form import CalculatorForm
from .job_layout import id_of, job_layout
from .removed import last_removed

OwnLayouts = Mapping[Section, Callable[[list[Context]], Context]]


def inputs_context(
    inputs: Inputs, own_layouts: OwnLayouts | None = None, first: Sequence[str] = ()
) -> Context:
    """A job's `first` fields stand at the top, and all else folds away."""
    form = CalculatorForm(inputs)
    by_section: dict[Section, list[BoundField]] = {one: [] for one in inputs.tables.values()}
    for name, entry in inputs.entries.items():
        if name not in first:
            by_section.setdefault(entry.field.section, []).append(form[name])
    (units,) = by_section.pop(sections.UNITS)
    hidden = inputs.unused if inputs.from_page else {}
    hidden |= {
        f"was_{name}": inputs.entries[name].filled
        for name in ("shape", "pipe_by", "fuel")
        if name in inputs
    }
    hidden |= {"was_units": inputs.show.system, "layout": layout_of(inputs)}
    hidden |= {name: inputs.text(name) for name in (*VIEW, "removed") if inputs.given(name)}
    in_order = sorted(by_section, key=lambda section: section.position)
    shown = [_section(inputs, one, by_section[one], own_layouts or {}) for one in in_order]
    context = {
        "units": [control(units)],
        "hidden": hidden.items(),
        "sections": shown,
        "removed": last_removed(inputs.query),
    }
    if first:
        at_top = [control(form[name]) for name in first if name in inputs.entries]
        context |= job_layout(inputs, first, at_top, shown)
    return context


def layout_of(inputs: Inputs) -> str:
    """A digest that changes whenever the page's controls would, typed text aside."""
    controls = []
    for name, (field, text, default) in inputs.entries.items():
        options = field.options(inputs)
        choice = (text or default, len(options)) if options else None
        controls.append(
            (name, field.title, field.unit(inputs.show), field.hint, field.placeholder, choice)
        )
    return f"{zlib.crc32(repr(controls).encode()):x}"


def _section(
    inputs: Inputs, section: Section, bound: list[BoundField], own_layouts: OwnLayouts
) -> Context:
    controls = [control(one) for one in bound]
    if lay_out := own_layouts.get(section):
        return {"title": section.title} | lay_out(controls)
    tables = {owner: prefix for prefix, owner in inputs.tables.items()}
    in_rows = groupby((one for one in controls if one["row"]), key=lambda one: one["row"])
    rows = [(row, list(group)) for row, group in in_rows]
    return {
        "id": id_of(section),
        "title": _shape_title(inputs) if section == sections.SIZE else section.title,
        "folded": section.folded,
        "open": any(_holds_something(inputs, inputs.entries[one.name]) for one in bound),
        "controls": [one for one in controls if not one["row"]],
        "prefix": tables.get(section, ""),
        "rows": rows,
        "can_add": len(rows) < MOST_LAYERS,
    }


def _shape_title(inputs: Inputs) -> str:
    shape = inputs.entries["shape"]
    return (shape.field.options(inputs) or {}).get(shape.filled, sections.SIZE.title)


def _holds_something(inputs: Inputs, entry: Entry) -> bool:
    # Every example asks for the sizes that are made, which is no reason to unfold their section.
    if entry.field.name in inputs.errors or entry.filled not in (entry.default, MADE):
        return True
    # A selector's default follows from the other fields, and may be off its first option.
    return not entry.field.in_link and entry.filled != next(
        iter(entry.field.options(inputs) or ()), entry.filled
    )


def control(bound: BoundField) -> Context:
    """A template takes far longer over a bound field's attributes than over these."""
    form_field: Any = bound.field
    inputs, field = form_field.inputs, form_field.entry.field
    return {
        "name": bound.name,
        "title": bound.label,
        "hint": bound.help_text,
        "value": "1" if bound.value() is True else bound.value() or "",
        "error": bound.errors[0] if bound.errors else "",
        "options": list(getattr(form_field, "choices", ())),
        "catalogue": inputs.catalogue,
        "show": inputs.show,
        "placeholder": form_field.widget.attrs.get("placeholder", ""),
        "unit": field.unit(inputs.show),
        "quick": [
            (label, text, field.shown(text)) for label, text in field.buttons(inputs).items()
        ],
        "control": field.control,
        "wide": field.wide,
        "keypad": _keypad(field, inputs),
        "row": field.row,
    }


def _keypad(field: Field, inputs: Inputs) -> str:
    """The keys that a phone offers for it: for a number `signed` or `unsigned`, and else none."""
    if isinstance(field, Number) and field.kind.shown(field.allowed.low, inputs.show.system) < 0:
        return "signed"
    return "unsigned" if (field.kind or field.unit(inputs.show)) and not field.is_list else ""
