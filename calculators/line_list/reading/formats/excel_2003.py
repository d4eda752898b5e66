"""Excel 2003's XML Spreadsheet."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from xml.etree.ElementTree import Element, ParseError, fromstring

from calculators.language import tr

from ..sheet import ERROR_CELL, NO_SPREADSHEET, UNSAVED_FORMULA, Cell, Sheet, Unreadable
from .grid import Grid
from .shown import Font, Run, unit_of_format

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"
_MARKS = {"S": "is_struck", "Sup": "is_raised", "Sub": "is_lowered"}
_DAMAGED = tr("The XML is damaged. Open it in a spreadsheet and save it as XLSX or CSV.")


def open_excel_2003(text: str) -> dict[str, Callable[[], Sheet]]:
    # Excel writes no document type, and only there can entities be declared.
    if "<!DOCTYPE" in text:
        raise Unreadable(NO_SPREADSHEET)
    try:
        book = fromstring(text)
    except ParseError:
        raise Unreadable(_DAMAGED) from None
    styles = {_attribute(one, "ID"): _style(one) for one in book.iterfind("{*}Styles/{*}Style")}
    readers: dict[str, Callable[[], Sheet]] = {}
    for number, sheet in enumerate(book.iterfind("{*}Worksheet"), 1):
        name = _attribute(sheet, "Name") or f"Sheet {number}"
        if "Hidden" not in sheet.findtext("{*}WorksheetOptions/{*}Visible", ""):
            readers[name] = partial(_sheet, name, sheet, styles)
    return readers


def _style(style: Element) -> tuple[Font, str]:
    """A style's font, and the unit that it shows after a number."""
    is_struck = any(_attribute(font, "StrikeThrough") == "1" for font in style.iterfind("{*}Font"))
    shown_as = "".join(_attribute(one, "Format") for one in style.iterfind("{*}NumberFormat"))
    return Font(is_struck), "%" if shown_as == "Percent" else unit_of_format(shown_as)


def _sheet(name: str, sheet: Element, styles: dict[str, tuple[Font, str]]) -> Sheet:
    grid, row = Grid(), 0
    for element in sheet.iterfind("{*}Table/{*}Row"):
        row = _place(element, row)
        if _attribute(element, "Hidden") == "1":
            grid.hidden.add(row)
        column = 0
        for cell in element.iterfind("{*}Cell"):
            column = _place(cell, column)
            style = _attribute(cell, "StyleID") or _attribute(element, "StyleID")
            _put(grid, row, column, cell, *styles.get(style, (Font(), "")))
            if below := _count(cell, "MergeDown"):
                grid.merged_down.append((row, row + below, column))
            column += 1 + _count(cell, "MergeAcross")
        row += 1 + _count(element, "Span")
    return grid.as_sheet(name)


def _put(grid: Grid, row: int, column: int, cell: Element, font: Font, unit: str) -> None:
    data = cell.find("{*}Data")
    if data is not None and len(data) and _attribute(data, "Type") != "Number":
        # Where a part is marked as struck out, the others are not, whatever the cell's style.
        grid.put_runs(
            row, column, list(_runs(data, font if data.find(".//{*}S") is None else Font()))
        )
    else:
        grid.put(row, column, _value(cell))
        grid.style(row, column, font, unit)


def _runs(element: Element, font: Font) -> Iterator[Run]:
    if mark := _MARKS.get(element.tag.rpartition("}")[2]):
        font = font._replace(**{mark: True})
    yield Run(element.text or "", font)
    for part in element:
        yield from _runs(part, font)
        yield Run(part.tail or "", font)


def _value(cell: Element) -> Cell:
    data = cell.find("{*}Data")
    text = "" if data is None else "".join(data.itertext()).strip()
    kind = "" if data is None else _attribute(data, "Type")
    if _attribute(cell, "Formula") and not text and kind != "String":
        return UNSAVED_FORMULA
    if kind == "Error":
        return ERROR_CELL
    if kind == "Boolean":
        return str(text == "1")
    if kind == "Number":
        with suppress(ValueError):
            return float(text) if math.isfinite(float(text)) else text
    return text


def _place(element: Element, following: int) -> int:
    """The place of a row or cell.

    Empty rows and cells are left out, and the next one then gives its index.
    """
    index = _count(element, "Index")
    return index - 1 if index else following


def _count(element: Element, name: str) -> int:
    text = _attribute(element, name) or "0"
    if not text.isdecimal() or len(text) > 9:
        raise Unreadable(_DAMAGED)
    return int(text)


def _attribute(element: Element, name: str) -> str:
    return element.get(f"{{{NAMESPACE}}}{name}") or element.get(name, "")
