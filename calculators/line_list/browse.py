"""One page of the table of lines, sorted and filtered."""

import re
from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import urlencode

import numpy as np
from django.core.paginator import Paginator

from calculators.language import current, together, tr
from calculators.reports.exports.html import with_unit
from calculators.reports.report import cell_text

from .outputs import Output, table_outputs
from .reporting.plan_report import work_in_words
from .reporting.sentences import failures, messages
from .reporting.survey_report import places_of, reading_in_words
from .results import Results

_PAGE = 50
_LISTED = ("from", "outside_diameter_mm", "material", "fluid_temp_c", "insulation_thickness_mm")
_NOT_SOLVED = {"error": tr("Error"), "skipped": tr("Skipped")}
_FILTERS = {
    "": tr("All lines"),
    "fails": tr("Failing a check"),
    "planned": tr("With work to do"),
    "designed": tr("Sized, with no thickness listed"),
    "degraded": tr("Degraded, by their reading"),
    "error": tr("With errors"),
    "skipped": tr("Skipped"),
    "notes": tr("With any message"),
}


def table_context(results: Results, query: Mapping[str, Any]) -> dict[str, Any]:
    show = results.summary.show
    outputs, is_surveyed = table_outputs(results), "condition" in results.figures
    state = {name: query.get(name, "") for name in ("sort", "only", "find")}

    def link(**changes: object) -> str:
        fields = {**state, **changes, **current().query}
        return "?" + urlencode({name: text for name, text in fields.items() if text})

    def heading(key: str, label: str, unit: str = "", *, number: bool = False) -> dict[str, Any]:
        order = {key: "ascending", f"-{key}": "descending"}.get(state["sort"], "")
        # Figures start with the largest, names with A.
        descending = order == "ascending" or (number and not order)
        styles = {"number": number, "listed": key in _LISTED}
        return {
            "key": key,
            "label": label,
            "unit": unit,
            "style": " ".join(style for style, applies in styles.items() if applies),
            "order": order,
            "href": link(sort=f"-{key}" if descending else key),
        }

    page = Paginator(_chosen(results, state), _PAGE).get_page(query.get("page"))
    labels = [with_unit(one.label, one.kind, show) for one in outputs]
    # What holds for every line is said once, above the table.
    totals = results.summary.totals
    lengths_differ = totals["ok"] > totals["without_length"] + results.summary.assumed_lengths
    rows = []
    for at in page.object_list:
        line = results.lines[at]
        cells = [
            (label, *_cell(output, float(results.figures[output.key][at]), results))
            for output, label in zip(outputs, labels, strict=True)
        ]
        rows.append(
            {
                "line": line,
                "status": _NOT_SOLVED.get(line.status, ""),
                "cells": cells,
                "fails": failures(line),
                "work": work_in_words(results, at),
                "reading": reading_in_words(results, at),
                "messages": together(messages(line, show, on_its_length=lengths_differ)),
            }
        )
    names = [heading("row", tr("Row")), heading("tag", tr("Tag"))]
    if results.summary.network:
        names += [heading("from", tr("From")), heading("to", tr("To"))]
    headings = [
        *names,
        heading("outside_diameter_mm", tr("Size")),
        heading("material", tr("Insulation")),
    ]
    headings += [
        heading(one.key, one.label, show.unit(one.kind) if one.kind else "", number=bool(one.kind))
        for one in outputs
    ]
    return {
        **state,
        "filters": [one for one in _FILTERS.items() if is_surveyed or one[0] != "degraded"],
        "is_surveyed": is_surveyed,
        "is_network": results.summary.network is not None,
        "headings": headings,
        "rows": rows,
        "page": page,
        "total": len(results.lines),
        "span": len(headings) - 1,
        "results_span": len(headings) - len(names),
        "previous": page.has_previous() and link(page=page.number - 1),
        "next": page.has_next() and link(page=page.number + 1),
    }


def _cell(output: Output, value: float, results: Results) -> tuple[str, str]:
    """The text and the style of one cell of the table."""
    text = cell_text(output.cell(value), output.kind, 1, results.summary.show)
    if output.key in _LISTED:
        return text, "number listed"
    if output.kind:
        return text, "number"
    return text, {output.passes_at: "pass", output.fails_at: "fail"}.get(value, "one-line")


def _chosen(results: Results, state: Mapping[str, str]) -> Sequence[int]:
    order: Sequence[int]
    index, count = results.index, len(results.lines)
    key, descending = state["sort"].removeprefix("-"), state["sort"].startswith("-")
    if key in results.figures:
        # Lines without the figure stay last in both directions.
        order = np.argsort(results.figures[key] * (-1 if descending else 1), kind="stable").tolist()
    elif key in index.keys() & {"tag", "material", "from", "to"}:
        order = sorted(
            range(count), key=lambda at: _natural(str(index[key][at])), reverse=descending
        )
    else:
        order = range(count)[:: -1 if descending else 1]
    if (only := state["only"]) in ("error", "skipped"):
        order = [at for at in order if index["status"][at] == only]
    elif only in ("fails", "notes", "planned", "designed"):
        order = [at for at in order if index[only][at]]
    elif only == "degraded":
        degraded = set(places_of(results, only))
        order = [at for at in order if at in degraded]
    if words := state["find"].strip().casefold():
        order = [
            at for at in order if words in f"{index['tag'][at]}\n{index['material'][at]}".casefold()
        ]
    return order


def _natural(text: str) -> str:
    """A sort key that puts P-2 before P-10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), text.casefold())
