"""The plant's tables. On a page or on paper, a long one is cut and says so."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from calculators.language import stated
from calculators.quantities import kinds
from calculators.reports.report import Column, Table

from ..results import Item, Line, Results, Summary
from .sentences import CRITERIA, failures, messages

NAMING = (Column("Row", is_name=True), Column("Line", is_name=True))
"""A table of lines starts with these, since tags repeat."""
_LARGEST = 20


def naming(line: Line) -> list[str]:
    return [f"{line.sheet} {line.row}".strip(), line.tag or "–"]


def cut_note(count: int, most_rows: int | None) -> str:
    if most_rows is None or count <= most_rows:
        return ""
    return f"The first {most_rows:,} of {count:,}. The workbook has them all."


def note_of(*sentences: str) -> str:
    return " ".join(filter(None, sentences))


def length_note(summary: Summary) -> str:
    """A note on missing or assumed lengths, for a table that goes by the lengths.

    Such a table may be read without the report's warnings.
    """
    if summary.totals["without_length"]:
        return "It leaves out the lines with no length."
    return "It rests on assumed lengths." if summary.assumed_lengths else ""


def take_off_table(
    title: str, items: Sequence[Item], summary: Summary, most_rows: int | None
) -> Table:
    columns = [
        Column("Size"),
        Column("Material"),
        Column("Thickness", kinds.THICKNESS),
        Column("Length", kinds.LENGTH),
        Column("Lines", kinds.NUMBER),
        Column("Bare area" if any(item.area for item in items) else "", kinds.AREA),
    ]
    note = note_of(length_note(summary), cut_note(len(items), most_rows))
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


_DESCRIBING = (*NAMING, Column("Size"), Column("Insulation"))
_AS_IT_IS = {
    "insulation_thickness_mm": Column("Thickness", kinds.THICKNESS),
    "fluid_temp_c": Column("Fluid", kinds.TEMP),
    "surface_temp_c": Column("Surface", kinds.TEMP),
}


def failures_table(results: Results, most_rows: int | None) -> Table:
    places, figures = _places(results.index["fails"]), results.figures
    if "safe_to_touch" in figures:
        burns = np.where(figures["safe_to_touch"] == 0, np.abs(figures["surface_temp_c"]), 0.0)
        places.sort(key=(-burns).tolist().__getitem__)
    rows = _rows(results, places[:most_rows], list(_AS_IT_IS), failures)
    columns = [*_DESCRIBING, *_AS_IT_IS.values(), Column("Fails")]
    note = note_of("The surfaces least safe to touch come first.", cut_note(len(places), most_rows))
    return Table("Lines that fail a check", columns, rows, note=note, wide=True)


def largest_per_length(results: Results) -> list[int]:
    """The places of the lines with no length that lose or gain most per metre."""
    if not results.summary.totals["without_length"]:
        return []
    figures = results.figures
    flows = np.nan_to_num(np.abs(figures["loss_w_per_m"])) * np.isnan(figures["length_m"])
    return [at for at in np.argsort(-flows, kind="stable")[:_LARGEST].tolist() if flows[at] > 0]


def losses_table(results: Results) -> Table:
    rows = _rows(results, largest_per_length(results), [*_AS_IT_IS, "loss_w_per_m"], None)
    columns = [*_DESCRIBING, *_AS_IT_IS.values(), Column("Loss", kinds.LOSS_PER_LENGTH)]
    title = f"Largest losses and gains {per_length(results.summary)}"
    note = "Of the lines with no length. A negative loss is a gain."
    return Table(title, columns, rows, note=note, wide=True)


def per_length(summary: Summary) -> str:
    return "per foot" if summary.system == "us" else "per metre"


def designs_table(results: Results, most_rows: int) -> Table:
    figures = {
        "fluid_temp_c": Column("Fluid", kinds.TEMP),
        "thickness_mm": Column("Minimum", kinds.THICKNESS),
        "buy_thickness_mm": Column("Thickness to buy", kinds.THICKNESS),
        "insulation_thickness_mm": Column("All layers", kinds.THICKNESS),
        "surface_temp_c": Column("Surface", kinds.TEMP),
        "design_cost": Column("Cost", kinds.MONEY),
    }
    places = _places(results.index["designed"])
    rows = _rows(
        results,
        places[:most_rows],
        list(figures),
        lambda line: CRITERIA.get(line.governing, "none needed"),
    )
    columns = [*_DESCRIBING, *figures.values(), Column("Governed by")]
    return Table("Lines that were sized", columns, rows, note=cut_note(len(places), most_rows))


def errors_table(results: Results, most_rows: int) -> Table:
    places, show = (
        _places([one == "error" for one in results.index["status"]]),
        results.summary.show,
    )
    rows = [
        [*naming(line), " ".join(map(stated, messages(line, show)))]
        for _, line in lines_at(results, places[:most_rows])
    ]
    note = cut_note(len(places), most_rows)
    return Table("Lines that were not solved", [*NAMING, Column("Cause")], rows, note=note)


def rules_table(summary: Summary) -> Table:
    """The table of rules by insulation code.

    Results stored by version 1.1 have a rule only as it was typed.
    """
    rules = [check.details for check in summary.criteria if check.code == "rule"]
    rows = [(one["code"], one.get("words") or one["fields"].replace("&", ", ")) for one in rules]
    return Table("Rules", [Column("Insulation code"), Column("Rule")], rows, folded=True)
