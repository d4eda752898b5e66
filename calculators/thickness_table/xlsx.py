"""The table as a workbook, to go into a specification."""

from urllib.parse import urljoin

from calculators.comparison import comparison_tables
from calculators.language import current, tr
from calculators.reports.exports.sheet import Sheet
from calculators.reports.exports.xlsx import Book, Boxed

from . import method
from .figures import FIGURES, CellFigure
from .grid import FILLS, Entry, Grid
from .report import cells_table, grid_of


def table_xlsx(sheet: Sheet) -> bytes:
    book, grid = Book(), grid_of(sheet.report)
    for figure in FIGURES.values():
        _add_grid(book, grid, figure, sheet)

    book.start_sheet(tr("Basis of design"), [40, 30, 50, 12, 50])
    book.print_one_page_wide()
    book.add_heading(sheet.title)
    book.add_answer(sheet.report)
    for line in (*sheet.heading, (tr("Link"), sheet.url)):
        book.add(line)
    for table in (*comparison_tables(sheet.report), method.criteria_table(grid)):
        book.add_table(table, sheet.show)
    book.add_inputs(tr("Input"), sheet)
    book.add_method(method.method(grid))

    book.start_sheet(tr("Cells"), [22, *[16] * 6, 60])
    book.add_table(cells_table(grid), sheet.show)
    return book.finish()


def _add_grid(book: Book, grid: Grid, figure: CellFigure, sheet: Sheet) -> None:
    book.start_sheet(figure.choice, [30, *[11] * len(grid.headings)])
    book.print_one_page_wide()
    book.add_heading(grid.title(figure))
    book.add(
        [tr("Size"), *(Boxed(value=text, fill="#eef0f4") for text in grid.headings)], bold=True
    )
    book.freeze_headings()
    for label, entries in grid.rows(figure):
        book.add([label, *(_boxed(entry, urljoin(sheet.url, entry.url)) for entry in entries)])
    book.add([grid.note()])
    book.add_heading(tr("Legend"))
    for entry in grid.legend():
        book.add([_boxed(entry), entry.meaning])
    book.add_verdicts(sheet.report)


def _boxed(entry: Entry, url: str = "") -> Boxed:
    fill = FILLS[entry.look]
    if entry.number is None:
        return Boxed(value=f"{entry.text} {entry.mark}".strip(), fill=fill, url=url)
    # The mark is part of the number's format, so that the cell stays a number.
    decimals = len(entry.text.partition(current().marks.decimal)[2])
    digits, after = f"{0:.{decimals}f}", entry.mark
    if entry.is_layered:
        digits, after = "General", f"({entry.text}) {entry.mark}"
    number_format = f'{digits}" {after}"' if after else digits
    return Boxed(value=round(entry.number, 9), number_format=number_format, fill=fill, url=url)
