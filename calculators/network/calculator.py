"""The network."""

from collections import defaultdict
from collections.abc import Iterator

from calculators.calculation import Calculator
from calculators.fields import sections
from calculators.fields.field import named
from calculators.fields.fluid import PROPERTIES
from calculators.fields.links import link_to
from calculators.language import tr, tr_in
from calculators.reports.exports.html import Context

from .builds import SHARED_FIELDS
from .district import LOAD_UNITS
from .examples import EXAMPLES, RECIRCULATION
from .inputs import Basis, effort_of, read
from .pipe_fields import COLUMNS, NETWORK_FIELDS, NEVER_A_PIPES_OWN, PIPES, ROW_FIELDS
from .report import RESULTS, report
from .rows import CHOOSING, MOST_PIPES, edit_pipes, field_of

# Pipes that meet hold the same fluid, so its fields are not offered to a single one.
_OF_THE_FLUID = named(PROPERTIES)
_SHORT_TITLES = {"id": tr_in("narrow column", "Bore"), "load": tr("Load"), "drop": "ΔT"}
_ROW_WORDS = {
    "pipe": {
        "title": tr("Pipe"),
        "name": tr("Pipe {number}"),
        "more": tr("More for pipe {number}"),
        "copy": tr("Copy pipe {number}"),
        "remove": tr("Remove pipe {number}"),
    },
    "trench": {
        "title": tr("Trench"),
        "name": tr("Trench {number}"),
        "more": tr("More for trench {number}"),
        "copy": tr("Copy trench {number}"),
        "remove": tr("Remove trench {number}"),
    },
}


def pipe_table(basis: Basis, controls: list[Context]) -> Context:
    by_name = {control["name"]: control for control in controls}
    columns, system = basis.reader.columns, basis.show.system
    for name, control in by_name.items():
        if name.endswith("_load"):
            by_name[name] = control | {
                "value": control["value"].removesuffix(f" {LOAD_UNITS[system]}")
            }
    has_returns = basis.inputs["returns"]
    noun = "trench" if has_returns else "pipe"
    pipes: list[Context] = []
    for pipe in basis.pipes:
        number = pipe.number
        cells = [by_name.pop(field_of(number, field)) for field in columns]
        own = [by_name.pop(name) for name in list(by_name) if name.startswith(field_of(number, ""))]
        is_choosing = basis.inputs.query.get(CHOOSING) == str(number)
        offers = _offers(basis, number, columns) if is_choosing else None
        words = {key: text.format(number=number) for key, text in _ROW_WORDS[noun].items()}
        pipes.append(
            {"number": number, "words": words, "cells": cells, "own": own, "offers": offers}
        )
    return {
        "title": tr("Trenches") if has_returns else PIPES.title,
        "noun": noun,
        "template": "network/pipes.html",
        "headings": [
            cell | {"title": _SHORT_TITLES.get(field, cell["title"])}
            for field, cell in zip(columns, pipes[0]["cells"], strict=True)
        ],
        "pipes": pipes,
        "strays": list(by_name.values()),
        "can_add": len(pipes) < MOST_PIPES,
        "examples": [(name, link_to("network", one[system])) for name, one in EXAMPLES.items()],
    }


def _offers(basis: Basis, number: int, columns: tuple[str, ...]) -> list[Context]:
    """The further fields that a pipe can be given, in groups."""
    groups: dict[str, list[Context]] = defaultdict(list)
    for group, field, title in _further_fields(basis):
        if field not in columns:
            name = field_of(number, field)
            is_set = name in basis.inputs
            then_focus = f"pipe{number}-more" if is_set else f"id_{name}"
            offer = {"field": field, "title": title, "is_set": is_set, "then_focus": then_focus}
            groups[group].append(offer)
    return [{"title": title, "fields": fields} for title, fields in groups.items()]


def _further_fields(basis: Basis) -> Iterator[tuple[str, str, str]]:
    for field in (COLUMNS["mass_flow"], *NETWORK_FIELDS.values()):
        yield tr("Flow, heater or user"), field.name, field.title
    left_out = {"mass_flow", *NETWORK_FIELDS, *NEVER_A_PIPES_OWN, *_OF_THE_FLUID}
    for field in sorted(basis.builds.possible.values(), key=lambda one: one.section.position):
        if field.name not in left_out and field.section != sections.REPORT:
            yield field.section.title, field.name, field.full_title


NETWORK = Calculator(
    name="network",
    title=tr("Network"),
    lead=tr("What reaches the far end, and what comes back?"),
    summary=tr(
        "Temperatures and losses through joined pipes, with branches, mixing, users and loops. "
        "District heating, and the minimum flow that maintains a temperature."
    ),
    example=RECIRCULATION.__getitem__,
    fields=SHARED_FIELDS,
    own_rows=ROW_FIELDS,
    results=RESULTS,
    tables={
        "pipes": "Each pipe's flow, temperatures, loss, verdicts and `url`. Any returns come last.",
        "nodes": "Each junction's `name` and `temp_c`, and with `returns` its `return_temp_c`.",
    },
    read=read,
    report=report,
    effort=lambda basis: effort_of(basis.pipes, basis.inputs),
    takes=(),
    passes_on=False,
    edit=edit_pipes,
    own_sections={PIPES: pipe_table},
    stylesheets=("network.css",),
)
