"""Cells such as #N/A in an XLSX. The workbook reader gives them as empty, which would mean bare."""

import io
import re
import zipfile
from collections.abc import Iterator
from xml.etree.ElementTree import ParseError, fromstring

_ERROR = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d+)"[^<>]*? t="e"')


def error_cells(content: bytes, sheet_name: str) -> Iterator[tuple[int, int, str]]:
    """Row and column from zero, and a text for the cell."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
        sheets = fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        own = next(sheet.attrib for sheet in sheets if sheet.get("name") == sheet_name)
        link = next(value for key, value in own.items() if key.endswith("}id"))
        links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        target = next(item.attrib["Target"] for item in links if item.get("Id") == link)
        cells = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    except (zipfile.BadZipFile, KeyError, ParseError, StopIteration):  # Another kind of workbook.
        return
    for letters, row in _ERROR.findall(cells) if b't="e"' in cells else ():
        column = sum((letter - 64) * 26**place for place, letter in enumerate(letters[::-1]))
        yield int(row) - 1, column - 1, "#ERROR"
