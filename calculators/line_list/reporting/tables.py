"""The plant's tables. On a page or on paper, a long one is cut and says so."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from calculators.language import stated, together, tr, tr_in
from calculators.quantities import kinds
from calculators.reports.report import Column, Table

from ..results import Item, Line, Results, Summary
from .sentences import CRITERIA, failures, messages

NAMING = (Column(tr("Row"), is_name=True), Column(tr("Line"), is_name=True))
"""A table of lines starts with these, since tags repeat."""
_LARGEST = 20


def naming(line: Line) -> list[str]:
    return [f"{line.sheet} {line.row}".strip(), line.tag or "–"]


def cut_note(count: int, most_rows: int | None) -> str:
    if most_rows is None or count <= most_rows:
        return ""
    return tr(
        "The first {shown:,} of {count:,}. The workbook has them all.", shown=most_rows, count=count
    )


def length_note(summary: Summary) -> str:
    """A note on missing or assumed lengths, for a table that goes by the lengths.

    Such a table may be read without the report's warnings.
    """
    if summary.totals["without_length"]:
        return tr("It leaves out the lines with no length.")
    return tr("It rests on assumed lengths.") if summary.assumed_lengths else ""


def take_off_table(
    title: str, items: Sequence[Item], summary: Summary, most_rows: int | None
) -> Table:
    columns = [
        Column(tr("Size")),
        Column(tr_in("insulation", "Material")),
        Column(tr("Thickness"), kinds.THICKNESS),
        Column(tr("Length"), kinds.LENGTH),
        Column(tr("Lines"), kinds.NUMBER),
        Column(tr("Bare area") if any(item.area for item in items) else "", kinds.AREA),
    ]
    note = together([length_note(summary), cut_note(len(items), most_rows)])
    return Table(title, columns, items[:most_rows], note=note, folded=True)


def figure_of(results: Results, key: str, at: int) -> float | None:
    return float(results.figures[key][at]) if key in results.figures else None


def _places(flags: Sequence[Any]) -> list[int]:
    return [at for at, flag in enumerate(flags) if flag]


def lines_at(results: Results, places: Sequence[int]) -> list[tuple[int, Line]]:
    """The lines at these places, each with its place.

    Stored lines are quickest to read in their own order.
    """
    lines = {at: results.lines[at] for at in sorted(places)}
    return [(at, lines[at]) for at in places]


def _rows(
    results: Results, places: Sequence[int], keys: Sequence[str], last: Callable[[Line], str] | None
) -> list[list[Any]]:
    """A row for each line: its name, size and insulation, its figures, and perhaps last words."""
    return [
        [
            *naming(line),
            line.size,
            line.material,
            *(figure_of(results, key, at) for key in keys),
            *([last(line)] if last else []),
        ]
        for at, line in lines_at(results, places)
    ]


_DESCRIBING = (*NAMING, Column(tr("Size")), Column(tr("Insulation")))
_AS_IT_IS = {
    "insulation_thickness_mm": Column(tr("Thickness"), kinds.THICKNESS),
    "fluid_temp_c": Column(tr("Fluid"), kinds.TEMP),
    "surface_temp_c": Column(tr("Surface"), kinds.TEMP),
}


def failures_table(results: Results, most_rows: int | None) -> Table:
    places, figures = _places(results.index["fails"]), results.figures
    if "safe_to_touch" in figures:
        burns = np.where(figures["safe_to_touch"] == 0, np.abs(figures["surface_temp_c"]), 0.0)
        places.sort(key=(-burns).tolist().__getitem__)
    rows = _rows(results, places[:most_rows], list(_AS_IT_IS), failures)
    columns = [*_DESCRIBING, *_AS_IT_IS.values(), Column(tr("Fails"))]
    note = together(
        [tr("The surfaces least safe to touch come first."), cut_note(len(places), most_rows)]
    )
    return Table(tr("Lines that fail a check"), columns, rows, note=note, wide=True)


def largest_per_length(results: Results) -> list[int]:
    """The places of the lines with no length that lose or gain most per metre."""
    if not results.summary.totals["without_length"]:
        return []
    figures = results.figures
    flows = np.nan_to_num(np.abs(figures["loss_w_per_m"])) * np.isnan(figures["length_m"])
    return [at for at in np.argsort(-flows, kind="stable")[:_LARGEST].tolist() if flows[at] > 0]


def losses_table(results: Results) -> Table:
    rows = _rows(results, largest_per_length(results), [*_AS_IT_IS, "loss_w_per_m"], None)
    columns = [*_DESCRIBING, *_AS_IT_IS.values(), Column(tr("Loss"), kinds.LOSS_PER_LENGTH)]
    title = tr("Largest losses and gains per metre")
    if results.summary.system == "us":
        title = tr("Largest losses and gains per foot")
    note = tr("Of the lines with no length. A negative loss is a gain.")
    return Table(title, columns, rows, note=note, wide=True)


def designs_table(results: Results, most_rows: int) -> Table:
    figures = {
        "fluid_temp_c": Column(tr("Fluid"), kinds.TEMP),
        "thickness_mm": Column(tr_in("thickness", "Minimum"), kinds.THICKNESS),
        "buy_thickness_mm": Column(tr_in("column", "Thickness to buy"), kinds.THICKNESS),
        "insulation_thickness_mm": Column(tr("All layers"), kinds.THICKNESS),
        "surface_temp_c": Column(tr("Surface"), kinds.TEMP),
        "design_cost": Column(tr("Cost"), kinds.MONEY),
    }
    places = _places(results.index["designed"])
    rows = _rows(
        results,
        places[:most_rows],
        list(figures),
        lambda line: CRITERIA.get(line.governing, tr("none needed")),
    )
    columns = [*_DESCRIBING, *figures.values(), Column(tr("Governed by"))]
    return Table(tr("Lines that were sized"), columns, rows, note=cut_note(len(places), most_rows))


def errors_table(results: Results, most_rows: int) -> Table:
    places = _places([one == "error" for one in results.index["status"]])
    show = results.summary.show
    rows = [
        [*naming(line), " ".join(map(stated, messages(line, show)))]
        for _, line in lines_at(results, places[:most_rows])
    ]
    note = cut_note(len(places), most_rows)
    return Table(tr("Lines that were not solved"), [*NAMING, Column(tr("Cause"))], rows, note=note)


def rules_table(summary: Summary) -> Table:
    """The table of rules by insulation code.

    Results stored by version 1.1 have a rule only as it was typed.
    """
    rules = [check.details for check in summary.criteria if check.code == "rule"]
    rows = [(one["code"], one.get("words") or one["fields"].replace("&", ", ")) for one in rules]
    return Table(
        tr("Rules"), [Column(tr("Insulation code")), Column(tr("Rule"))], rows, folded=True
    )
