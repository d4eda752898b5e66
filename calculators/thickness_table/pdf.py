"""The table as a PDF, to go into a specification."""

import math
from collections.abc import Sequence
from urllib.parse import urljoin

from calculators.comparison import comparison_tables
from calculators.language import tr
from calculators.reports.exports import pdf as parts
from calculators.reports.exports.pdf_document import INK, MUTED, TONES, Document
from calculators.reports.exports.sheet import Sheet

from . import method
from .figures import FIGURES
from .grid import FILLS, Entry, Grid
from .report import MOST_UPRIGHT_COLUMNS, grid_of

_MOST_COLUMNS, _FEWEST_ROWS = 15, 14
# mm
_ROW_HEIGHT, _WIDEST_COLUMN, _SAMPLE_WIDTH, _TITLE_HEIGHT = 5.2, 26.0, 14.0, 11.0
_LEGEND_LINE = 5.0
_TYPE_SIZE = 8.5
_RULE = "#c3c9d2"
_SIZE = tr("Size")


def table_pdf(sheet: Sheet) -> bytes:
    grid = grid_of(sheet.report)
    pdf = Document(sheet, landscape=len(grid.headings) > MOST_UPRIGHT_COLUMNS)
    parts.write_title(pdf, sheet)
    under_title = pdf.page_break_trigger - pdf.y
    # Whatever the page showed, a specification needs the thickness.
    for key in dict.fromkeys(["stock", grid.basis.figure_key]):
        _write_grid(pdf, grid, key, sheet.url, under_title)
    pdf.heading(tr("Notes"), 10)
    parts.write_verdicts(pdf, sheet.report)
    parts.write_blocks(
        pdf, [*comparison_tables(sheet.report), method.criteria_table(grid)], sheet.show
    )
    parts.write_appendix(pdf, sheet, [method.method(grid)], tr("Basis of design"))
    return bytes(pdf.output())


def _even_parts(count: int, most: int) -> list[slice]:
    size = math.ceil(count / math.ceil(count / most))
    return [slice(first, first + size) for first in range(0, count, size)]


def _write_grid(pdf: Document, grid: Grid, key: str, url: str, room: float) -> None:
    """Writes the grid in as few parts as fit a height of `room`, each with headings and legend."""
    rows, legend = grid.rows(FIGURES[key]), grid.legend()
    pdf.style(_TYPE_SIZE, bold=True)
    label_width = max(pdf.get_string_width(str(label)) for label in [_SIZE, *dict(rows)]) + 4
    # The headings, the legend and up to two lines of note.
    frame = _TITLE_HEIGHT + _ROW_HEIGHT + _LEGEND_LINE * (math.ceil(len(legend) / 2) + 2)
    most_rows = max(int((room - frame) / _ROW_HEIGHT), _FEWEST_ROWS)
    for columns in _even_parts(len(grid.headings), _MOST_COLUMNS):
        headings = grid.headings[columns]
        width = min(_WIDEST_COLUMN, (pdf.epw - label_width) / len(headings))
        for some_rows in _even_parts(len(rows), most_rows):
            if pdf.will_page_break(frame + _ROW_HEIGHT * len(rows[some_rows])):
                pdf.add_page()
            pdf.heading(grid.title(FIGURES[key]), 0)
            _write_headings(pdf, headings, label_width, width)
            for label, entries in rows[some_rows]:
                pdf.style(_TYPE_SIZE, bold=True)
                pdf.cell(label_width, _ROW_HEIGHT, f" {label}", border=1)
                for entry in entries[columns]:
                    _write_entry(pdf, entry, width, _ROW_HEIGHT, urljoin(url, entry.url))
                pdf.ln()
            _write_legend(pdf, legend)
            pdf.paragraph(grid.note(), _TYPE_SIZE, MUTED)


def _write_headings(
    pdf: Document, headings: Sequence[str], label_width: float, width: float
) -> None:
    pdf.set_draw_color(_RULE)
    pdf.set_line_width(0.15)
    pdf.style(_TYPE_SIZE, bold=True)
    pdf.cell(label_width, _ROW_HEIGHT, f" {_SIZE}", border=1)
    for heading in headings:
        pdf.cell(width, _ROW_HEIGHT, heading, border=1, align="C")
    pdf.ln()


def _write_entry(pdf: Document, entry: Entry, width: float, height: float, url: str = "") -> None:
    text, colour = f"{entry.text} {entry.mark}".strip(), TONES.get(entry.look, INK)
    pdf.style(_TYPE_SIZE, colour)
    overflow = pdf.get_string_width(text) / (width - 1)
    if overflow > 1:
        pdf.style(_TYPE_SIZE / overflow, colour)
    pdf.set_fill_color(FILLS[entry.look])
    pdf.cell(width, height, text, border=1, align="C", fill=True, link=url)


def _write_legend(pdf: Document, legend: Sequence[Entry]) -> None:
    pdf.ln(2)
    for first in range(0, len(legend), 2):
        for entry in legend[first : first + 2]:
            _write_entry(pdf, entry, _SAMPLE_WIDTH, _LEGEND_LINE - 1)
            pdf.style(_TYPE_SIZE)
            pdf.cell(pdf.epw / 2 - _SAMPLE_WIDTH, _LEGEND_LINE - 1, f"  {entry.meaning}")
        pdf.ln(_LEGEND_LINE)
