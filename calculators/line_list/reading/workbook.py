"""A program that reads a workbook from standard input, within a given number of bytes of memory."""

import datetime
import io
import pickle
import sys
from collections.abc import Iterable

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetVisibleEnum

from . import sheet as limits
from .sheet import Cell, Sheet, Unreadable
from .xlsx_errors import error_cells


def read(content: bytes) -> list[Sheet]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        shown = [
            meta.name for meta in book.sheets_metadata if meta.visible == SheetVisibleEnum.Visible
        ]
        return [_sheet(book, name, error_cells(content, name)) for name in shown]
    except PasswordError:
        raise Unreadable("The workbook has a password. Save a copy without one.") from None
    except CalamineError as fault:
        # For an OpenDocument sheet that is too large, the reader says it is no spreadsheet.
        too_far = "limit" in str(fault) or b"opendocument.spreadsheet" in content[:200]
        raise Unreadable(limits.TOO_FAR if too_far else limits.NO_SPREADSHEET) from None


def _sheet(book: CalamineWorkbook, name: str, errors: Iterable[tuple[int, int, str]]) -> Sheet:
    sheet = book.get_sheet_by_name(name)
    if sheet.start is None or sheet.end is None:
        return Sheet(name, [])
    (top, _), (bottom, right) = sheet.start, sheet.end
    if bottom - top >= 2 * limits.MOST_ROWS:
        raise Unreadable(
            f"Sheet {name} runs to row {bottom + 1:,}. At most {limits.MOST_ROWS:,} rows are read."
        )
    if right >= limits.MOST_COLUMNS or (bottom + 1) * (right + 1) > limits.MOST_CELLS:
        raise Unreadable(limits.TOO_MANY_CELLS)
    rows = [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    for row, column, text in errors:
        if row < len(rows) and column < len(rows[row]):
            rows[row][column] = text
    merged = [
        (first + 1, last + 1, left)
        for (first, left), (last, _) in sheet.merged_cell_ranges or ()
        if last > first
    ]
    return Sheet(
        name,
        [(number, row) for number, row in enumerate(rows, 1) if any(cell != "" for cell in row)],
        merged_down=merged,
    )


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    return str(value).strip()


def main() -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]),) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    try:
        outcome: object = read(sys.stdin.buffer.read())
    except Unreadable as refusal:
        outcome = refusal
    pickle.dump(outcome, sys.stdout.buffer)


if __name__ == "__main__":
    main()
