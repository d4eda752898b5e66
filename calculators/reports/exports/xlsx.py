"""Workbooks. Numbers are written as numbers, and text as text, never as a formula."""

import io
import math
import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from contextvars import ContextVar, copy_context
from dataclasses import dataclass
from tempfile import TemporaryDirectory
from typing import Any

from calculators.language import stated, tr
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.quantities.units import Kind

from ..report import Facts, Method, Report, Table, Value, cell_text, gravest_first, is_known
from .sheet import Sheet

# Excel takes no longer link.
_LONGEST_LINK = 2079
# What it asks of a sheet's name, which a translator cannot know.
_LONGEST_NAME, _NOT_IN_A_NAME = 31, re.compile(r"[][:*?/\\]")
# The library's options for a large book.
_large_options: ContextVar[dict[str, object]] = ContextVar("large_options")


@dataclass(frozen=True, kw_only=True)
class Boxed:
    """A cell of a grid, with a colour and a link."""

    value: str | float
    number_format: str = "General"
    fill: str = "#ffffff"
    url: str = ""


class Book:
    """Writes rows from top to bottom, one sheet after another."""

    def __init__(self, *, large: bool = False) -> None:
        from xlsxwriter import Workbook  # Few workers ever need its time and memory.

        self._file = io.BytesIO()
        options = _large_options.get({"constant_memory": True}) if large else {"in_memory": True}
        self._book = Workbook(self._file, options)
        self._bold = self._book.add_format(
            {"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"}
        )
        self._boxes: dict[tuple[str, str], Any] = {}
        self._sheet: Any = None
        self._row = 0

    def start_sheet(
        self, name: str, widths: Iterable[float], *, frozen_header: bool = False
    ) -> None:
        valid_name = _NOT_IN_A_NAME.sub("-", str(name))[:_LONGEST_NAME]
        self._sheet, self._row = self._book.add_worksheet(valid_name), 0
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)
        if frozen_header:
            self._sheet.freeze_panes(1, 0)

    def add_filters(self, columns: int) -> None:
        """Adds filters over all the rows so far, of which the first is their header."""
        self._sheet.autofilter(0, 0, self._row - 1, columns - 1)

    def add_table_sheet(self, name: str, table: Table, show: Display) -> None:
        """A sheet of nothing but the table, as a table of Excel's. Its note stands apart, below."""
        shown = table.shown_columns
        texts = [
            [*str(column.label).split(), *(row[at] for row in table.rows)] for at, column in shown
        ]
        lengths = [[len(str(cell)) for cell in one if isinstance(cell, str)] for one in texts]
        widths = [min(max([12, *one]) + 3, 45) for one in lengths]
        self.start_sheet(name, widths, frozen_header=True)
        figure = self._book.add_format({"num_format": "#,##0.00"})
        for place, (_, column) in enumerate(shown):
            if column.kind and column.kind is not kinds.NUMBER:
                self._sheet.set_column(place, place, widths[place], figure)
        if table.rows:
            self._declare_table(_head_of(table, show), len(table.rows))
        self._add_rows(table, show)
        self.print_one_page_wide()
        self._sheet.repeat_rows(0)
        self.add([])
        self.add([stated(table.note)])

    def _declare_table(self, head: list[str], rows: int) -> None:
        """Makes a table of the head and the rows that are written next.

        The library refuses tables in a large book, whose rows must come in order. Here they do.
        """
        sheet = self._sheet
        options = {"columns": [{"header": one} for one in head], "style": "Table Style Light 1"}
        is_large, sheet.constant_memory = sheet.constant_memory, False
        sheet.add_table(0, 0, rows, len(head) - 1, options)
        sheet.constant_memory = is_large

    def add(self, cells: Iterable[Any], *, bold: bool = False) -> None:
        style = self._bold if bold else None
        for column, cell in enumerate(cells):
            if isinstance(cell, Boxed):
                self._add_boxed(column, cell)
            elif isinstance(cell, str):
                if cell:
                    self._sheet.write_string(self._row, column, str(cell), style)
            elif cell is not None and math.isfinite(cell):
                self._sheet.write_number(self._row, column, cell, style)
        self._row += 1

    def _add_boxed(self, column: int, cell: Boxed) -> None:
        look = cell.number_format, cell.fill
        if look not in self._boxes:
            frame = {"align": "center", "border": 1, "border_color": "#d5dae1"}
            own = {"num_format": cell.number_format, "bg_color": cell.fill}
            self._boxes[look] = self._book.add_format(frame | own)
        if 0 < len(cell.url) <= _LONGEST_LINK:
            # The link stays when the value is written over its text.
            self._sheet.write_url(self._row, column, cell.url, string="Open")
        if isinstance(cell.value, str):
            self._sheet.write_string(self._row, column, str(cell.value), self._boxes[look])
        else:
            self._sheet.write_number(self._row, column, cell.value, self._boxes[look])

    def freeze_headings(self) -> None:
        """The rows so far and the first column stay in view."""
        self._sheet.freeze_panes(self._row, 1)

    def print_one_page_wide(self) -> None:
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)

    def add_heading(self, *cells: str) -> None:
        if self._row:
            self._row += 1
        self.add(cells, bold=True)

    def add_table(self, table: Table, show: Display) -> None:
        self.add_heading(table.title)
        self._add_rows(table, show)
        if table.note:
            self.add([stated(table.note)])

    def _add_rows(self, table: Table, show: Display) -> None:
        shown = table.shown_columns
        self.add(_head_of(table, show), bold=True)
        for row in table.rows:
            self.add(_cell(row[at], column.kind, column.sign, show) for at, column in shown)

    def add_values(self, title: str, values: Iterable[Value], show: Display) -> None:
        self.add_heading(title, tr("Value"), tr("Unit"))
        for value in values:
            if value.words:
                self.add([value.label, value.words])
            elif value.is_shown:
                unit = show.unit(value.kind) if value.kind else ""
                self.add([value.label, _cell(value.value, value.kind, value.sign, show), unit])

    def add_answer(self, report: Report) -> None:
        if report.answer:
            self.add([tr("Answer"), stated(report.answer.text)])

    def add_verdicts(self, report: Report) -> None:
        self.add_heading(tr("Verdicts and warnings"))
        for verdict in gravest_first(report.verdicts):
            self.add([verdict.title, stated(verdict.detail)])
        for notice in report.notices:
            if text := stated(notice.message):
                self.add([tr("Warning"), text])

    def add_inputs(self, title: str, sheet: Sheet) -> None:
        """The presets follow them."""
        self.add_heading(title, tr("Value"), tr("Unit"))
        for given in sheet.inputs:
            self.add(
                [given.title, given.text if given.number is None else given.number, given.unit]
            )
        self.add_table(sheet.presets, sheet.show)

    def add_method(self, method: Method) -> None:
        self.add_heading(tr("Step"), tr("Formula"), tr("This case"))
        for step in method.steps:
            self.add([step.title, step.formula, step.worked])
        self.add_heading(tr("Assumptions and limits"))
        for limit in method.limits:
            self.add([stated(limit)])

    def finish(self) -> bytes:
        self._book.close()
        return self._file.getvalue()


def in_memory_if_no_room(write: Callable[[], bytes]) -> bytes:
    """A large book keeps its rows in temporary files, and is written again if those fail."""
    from xlsxwriter.exceptions import FileCreateError

    def written_with(**options: object) -> bytes:
        context = copy_context()
        context.run(_large_options.set, options)
        return context.run(write)

    with (
        suppress(OSError, FileCreateError),
        TemporaryDirectory(ignore_cleanup_errors=True) as folder,
    ):
        return written_with(constant_memory=True, tmpdir=folder)
    return written_with(in_memory=True)


def _head_of(table: Table, show: Display) -> list[str]:
    units = ((c.label, show.unit(c.kind) if c.kind else "") for _, c in table.shown_columns)
    return [f"{label} ({unit})" if unit else str(label) for label, unit in units]


def _cell(value: Any, kind: Kind | None, sign: float, show: Display) -> str | float:
    if kind and is_known(value) and not isinstance(value, str):
        return float(kind.shown(sign * value, show.system)) + 0.0
    return cell_text(value, kind, sign, show)


def as_xlsx(sheet: Sheet) -> bytes:
    book, report, show = Book(), sheet.report, sheet.show
    book.start_sheet(tr("Results"), [40, *[20] * 12])
    book.add_heading(sheet.title)
    book.add_answer(report)
    for line in (*sheet.firm_and_heading, (tr("Link"), sheet.url)):
        book.add(line)
    book.add_values(tr("Results"), report.headline, show)
    book.add_verdicts(report)
    blocks = report.plain_blocks()
    for block in blocks:
        if isinstance(block, Facts):
            book.add_values(block.title, block.values, show)
        elif isinstance(block, Table) and block.rows:
            book.add_table(block, show)

    book.start_sheet(tr("Inputs"), [40, 30, 20])
    book.add_inputs(tr("Input"), sheet)

    book.start_sheet(tr("Method"), [32, 60, 80])
    for method in (block for block in blocks if isinstance(block, Method)):
        book.add_method(method)
    return book.finish()
