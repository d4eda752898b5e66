"""XLSX, XLS and ODS. Calamine gives the values, and each format's module what it leaves out."""

import datetime
import io
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from zipfile import ZipFile

from python_calamine import CalamineError, CalamineWorkbook, PasswordError, SheetVisibleEnum

from calculators.language import tr

from ..sheet import (
    NO_SPREADSHEET,
    PASSWORD,
    TOO_FAR,
    Cell,
    Sheet,
    Unreadable,
    check_size,
)
from . import ods, xls, xlsx
from .grid import Grid
from .signatures import OLE
from .stray_spaces import without_stray_spaces

_UNCHECKED = tr(
    "The workbook could not be searched for error cells, footnote marks and what is hidden or "
    "struck out. An error cell may have been read as empty, and a raised digit as part of its "
    "number.[[ Save it as XLSX to have it searched.]]"
)


def open_spreadsheet(content: bytes) -> dict[str, Callable[[], Sheet]]:
    with suppress(Exception):  # Calamine says what is wrong with a damaged file.
        content = content if content.startswith(OLE) else without_stray_spaces(content)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    except CalamineError as fault:
        if isinstance(fault, PasswordError) or _has_password(content):
            raise Unreadable(PASSWORD) from None
        # For an OpenDocument sheet that is too large, the reader says it is no spreadsheet.
        too_far = "limit" in str(fault) or b"opendocument.spreadsheet" in content[:200]
        raise Unreadable(TOO_FAR if too_far else NO_SPREADSHEET) from None
    shown = [meta.name for meta in book.sheets_metadata if meta.visible == SheetVisibleEnum.Visible]
    return {name: partial(_sheet, book, name, content) for name in shown}


def _has_password(content: bytes) -> bool:
    """Whether a workbook is locked with a password.

    Calamine tries each format in turn, and reports a locked file as of none.
    """
    if content.startswith(OLE):
        return xls.has_password(content)
    return ods.has_password(ZipFile(io.BytesIO(content)))


def _add_marks(content: bytes, name: str, grid: Grid) -> None:
    """Adds errors, formulas with no value, hidden rows, fonts and number formats to the grid."""
    if content.startswith(OLE):
        xls.add_marks(content, name, grid)
    else:
        (ods if _is_ods(content) else xlsx).add_marks(ZipFile(io.BytesIO(content)), name, grid)


def _is_ods(content: bytes) -> bool:
    return not content.startswith(OLE) and "content.xml" in ZipFile(io.BytesIO(content)).namelist()


def _sheet(book: CalamineWorkbook, name: str, content: bytes) -> Sheet:
    # Calamine refuses to look for an ODS file's merged cells, so `ods` finds those.
    is_ods = _is_ods(content)
    try:
        sheet = book.get_sheet_by_name(name, load_merged_cells=not is_ods)
    except CalamineError:
        raise Unreadable(TOO_FAR) from None
    if sheet.end is None:
        return Sheet(name, [])
    bottom, right = sheet.end
    check_size(bottom + 1, right + 1)
    grid = Grid(
        rows=[[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)],
        merged_down=[
            (first, last, left)
            for (first, left), (last, _) in ([] if is_ods else sheet.merged_cell_ranges)
            if last > first
        ],
    )
    try:
        _add_marks(content, name, grid)
    except MemoryError:
        raise
    except Exception:  # An odd file raises errors of every kind, but its values are in hand.
        grid.notes.append(_UNCHECKED)
    return grid.as_sheet(name)


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    if isinstance(value, datetime.date):
        return value.isoformat()
    return str(value).replace("\x00", "").strip()
