"""A table's report."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape
from typing import Any

from calculators.engine.batch import Batch
from calculators.language import tr
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures
from calculators.reports.exports.html import Html
from calculators.reports.formatter import CRITERION_TITLES
from calculators.reports.report import Column, Panel, Report, Table, Value
from calculators.reports.subject import Subject

from . import method, wording
from .cells import size_cells
from .figures import FIGURES
from .grid import Entry, Grid
from .inputs import TableBasis
from .sentences import OUTCOMES

# More columns than this are printed on a page that lies on its side.
MOST_UPRIGHT_COLUMNS = 10


@dataclass(frozen=True)
class GridPanel(Panel):
    """A panel that keeps the grid for the PDF and the workbook, which lay it out themselves."""

    grid: Grid


def grid_of(report: Report) -> Grid:
    return next(block.grid for block in report.blocks if isinstance(block, GridPanel))


def report(basis: TableBasis) -> Report:
    grid = Grid(basis, size_cells(basis))
    panel = GridPanel("thickness_table/grid.html", lambda: _context(grid), cells_table(grid), grid)
    first = next((cell.bought for cell in grid.cells if cell.bought), None)
    return Report(
        answer=wording.answer_of(grid),
        headline=_headline(grid),
        verdicts=list(wording.verdicts(grid)),
        notices=list(wording.notices(grid)),
        blocks=[panel, lambda: method.criteria_table(grid), lambda: method.method(grid)],
        outcome=Batch([first]) if first else None,
    )


def thicknesses_by_cell(report: Report, show: Display) -> Iterator[Value]:
    grid = grid_of(report)
    for (size, temp), cell in zip(grid.basis.places, grid.cells, strict=True):
        words = "" if math.isfinite(cell.stock) else tr("No answer")
        label = tr("{size} at {temp}", size=size.label, temp=show.short(temp.value, kinds.TEMP))
        yield Value(label, cell.stock, kinds.THICKNESS, words=words)


def _headline(grid: Grid) -> list[Value]:
    basis = grid.basis
    return [
        Value(tr("Thickness to buy"), None, words=_thicknesses_to_buy(grid)),
        Value(tr("Sizes × temperatures"), None, words=f"{len(basis.sizes)} × {len(basis.temps)}"),
    ]


def _thicknesses_to_buy(grid: Grid) -> str:
    """The thicknesses to buy in words, from the thinnest to the thickest."""
    show = grid.basis.show
    stock = [cell.stock for cell in grid.sized]
    if not stock:
        is_bare = all(cell.outcome == "not_needed" for cell in grid.cells)
        return OUTCOMES["not_needed"].word if is_bare else tr("No answer")
    thickest = show.short(max(stock), kinds.THICKNESS)
    if math.isclose(min(stock), max(stock)):
        return thickest
    thinnest = figures(kinds.THICKNESS.shown(min(stock), show.system))
    return tr("{thinnest} to {thickest}", thinnest=thinnest, thickest=thickest)


def cells_table(grid: Grid) -> Table:
    """A table with one row for each cell. A key means what it means on the thickness page."""
    basis = grid.basis
    subject = Subject(basis.shared.batch, basis.show)
    columns = [
        Column("", key="size"),
        Column(tr("Size")),
        Column(tr("Temperature"), kinds.TEMP, "fluid_temp_c"),
        Column("", key="status"),
        Column("", key="governing"),
        Column(tr("Governs")),
        Column(tr("Exact thickness"), kinds.THICKNESS, "thickness_mm"),
        Column(tr("Stock thickness"), kinds.THICKNESS, "stock_thickness_mm"),
        Column("", subject.loss_kind, f"loss_w_per_{subject.per}"),
        Column("", kinds.TEMP, "surface_temp_c"),
        Column("", subject.loss_kind, f"stock_loss_w_per_{subject.per}"),
        Column("", kinds.TEMP, "stock_surface_temp_c"),
        Column(tr("Loss as bought"), subject.loss_kind),
        Column(tr("Surface as bought"), kinds.TEMP),
        Column(tr("Remark"), key="remark"),
        Column("", key="warnings"),
        Column("", key="url"),
    ]
    has_inner = basis.shared.specification.inner_material is not None
    if has_inner:
        columns.append(Column(tr("Inner layer"), kinds.THICKNESS, "stock_inner_thickness_mm"))
    as_made = basis.shared.specification.as_made
    if as_made:
        columns.append(Column("", key="stock_layers_mm"))
    rows = []
    for (size, temp), cell, link in zip(basis.places, grid.cells, grid.links, strict=True):
        # With nothing to buy it stays as it is. JSON has those figures under the exact keys.
        is_complete = cell.in_stock or cell.status == "not_needed"
        row = [
            size.name,
            size.label,
            temp.value,
            cell.status,
            cell.governing,
            CRITERION_TITLES[cell.governing] if cell.governing else None,
            cell.exact,
            cell.stock if math.isfinite(cell.stock) else None,
            cell.exact_loss,
            cell.exact_surface_temp,
            cell.bought_loss if cell.in_stock else None,
            cell.bought_surface_temp if cell.in_stock else None,
            cell.bought_loss if is_complete else None,
            cell.bought_surface_temp if is_complete else None,
            wording.remark(cell, basis.show),
            list(dict.fromkeys(finding.topic for finding in cell.findings)),
            link,
        ]
        inner = [cell.stock_inner] if has_inner else []
        layers = [[round(1000 * size, 6) for size in cell.plies]] if as_made else []
        rows.append([*row, *inner, *layers])
    return Table(tr("Cells"), columns, rows, key="cells")


def _context(grid: Grid) -> dict[str, Any]:
    figure = FIGURES[grid.basis.figure_key]
    # Built here, because a template loop over every cell would take longer than the solver.
    body = "".join(_row_html(label, entries, grid.headings) for label, entries in grid.rows(figure))
    return {
        "title": grid.title(figure),
        "headings": grid.headings,
        "body": Html(body),
        "legend": grid.legend(),
        "note": grid.note(),
        "is_wide": len(grid.headings) > MOST_UPRIGHT_COLUMNS,
    }


def _row_html(label: str, entries: list[Entry], headings: list[str]) -> str:
    cells = "".join(map(_cell_html, entries, headings, strict=True))
    return f'<tr><th scope="row">{escape(str(label))}</th>{cells}</tr>'


def _cell_html(entry: Entry, heading: str) -> str:
    """A phone shows the column's heading in each cell."""
    # A link is already percent-encoded, so only its ampersands need escaping.
    url = entry.url.replace("&", "&amp;")
    mark = f" <b>{entry.mark}</b>" if entry.mark else ""
    attributes = f'href="{url}" title="{escape(str(entry.meaning))}" data-heading="{heading}"'
    return f'<td class="{entry.look}"><a {attributes}>{entry.text}{mark}</a></td>'
