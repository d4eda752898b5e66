"""A file as a table of lines, with a record of how it was understood."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calculators.quantities.parse import Decimal, quoted
from calculators.quantities.units import System

from .columns import Column, numeric_columns, read_columns
from .files import read_sheets
from .header import Header, find_header
from .meanings import MEANINGS, guess, unit_in
from .sheet import (
    MOST_CELLS,
    MOST_ROWS,
    TOO_MANY_CELLS,
    TOO_MANY_ROWS,
    Cell,
    Sheet,
    Unreadable,
    text_of,
)

_TOTAL = re.compile(
    r"(grand |sub[- ]?|plant |area )?(totals?|sum|summe|gesamt\w*|totaal)\b", re.IGNORECASE
)
_SHOWS_DECIMAL = {
    mark: re.compile(
        rf"\d\{mark}(\d{{1,2}}|\d{{4,}})(?![\d.,/])|(?<![\d.,])(0|\d{{4,}})\{mark}\d|\d\{other}\d{{3}}[.,]\d"
    )
    for mark, other in (".,", ",.")
}


@dataclass(frozen=True)
class Choices:
    """The user's corrections to how a file is read."""

    sheet: str = ""
    header_row: int | None = None
    encoding: str = ""
    decimal: Decimal = None
    units: System | None = None
    """Of the columns that name none."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """By title or letter: `meaning`, `meaning:unit` or `ignore`."""
    codes: Mapping[str, str] = field(default_factory=dict)
    """The file's own names for insulation, pipes and jackets: a preset, or `bare`."""


@dataclass
class Understanding:
    sheets: list[str]
    sheet: str
    header_row: int
    separator: str
    decimal: Decimal
    columns: list[Column]
    notes: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    """While there are any, there is no result."""
    codes: dict[str, str] = field(default_factory=dict)
    """Names in the file that are no preset's, each with its column's meaning."""


@dataclass(frozen=True)
class LineTable:
    understanding: Understanding
    numbers: list[int]
    rows: list[list[Cell]]
    faults: dict[int, str]
    """By position, why a row does not fit the header."""

    def column(self, meaning: str) -> tuple[Column, list[Cell]] | None:
        for at, column in enumerate(self.understanding.columns):
            if column.meaning == meaning:
                return column, [row[at] for row in self.rows]
        return None


def read_table(content: bytes, choices: Choices) -> LineTable:
    sheets = read_sheets(content, choices.encoding)
    sheet, header, notes = _choose_sheet(sheets, choices)
    if sheet.encoding and not sheet.encoding.startswith("utf") and not choices.encoding:
        notes.append(f"The file names no encoding, and was read as {sheet.encoding}.")
    if any("\ufffd" in cell for _, row in sheet.rows for cell in row if isinstance(cell, str)):
        notes.append("Some characters could not be decoded, and are shown as �.")
    _fill_merged(sheet, header)
    width = len(header.titles)
    if width * len(sheet.rows) > MOST_CELLS:
        raise Unreadable(TOO_MANY_CELLS)
    numbers, rows, faults = _body(sheet, header, notes)
    if len(rows) > MOST_ROWS:
        raise Unreadable(TOO_MANY_ROWS)
    if not rows:
        raise Unreadable("There are no lines under the header.")
    columns, doubts = read_columns(header.titles, rows, choices.columns)
    numeric = numeric_columns(columns)
    understanding = Understanding(
        sheets=[s.name for s in sheets],
        sheet=sheet.name,
        header_row=sheet.rows[header.start][0],
        separator=sheet.separator,
        decimal=choices.decimal or decimal_in([row[at] for row in rows for at in numeric]),
        columns=columns,
        notes=notes + doubts,
    )
    return LineTable(understanding, numbers, rows, faults)


def _body(
    sheet: Sheet, header: Header, notes: list[str]
) -> tuple[list[int], list[list[Cell]], dict[int, str]]:
    """The rows under the header with their numbers, and by position those that do not fit it."""
    width, meant = len(header.titles), [guess(title) for title in header.titles]
    header_rows = [row for _, row in sheet.rows[header.start : header.end]]
    sizes = [at for at, found in enumerate(meant) if found.meaning in ("size", "od")]
    numbers: list[int] = []
    rows: list[list[Cell]] = []
    faults, left_out, other_table = {}, [], ""
    for number, row in sheet.rows[header.end :]:
        if not rows and _holds_only_units(row):
            continue
        if row in header_rows or _is_total(row, sizes):
            left_out.append(number)
            other_table = "" if row in header_rows else other_table
            continue
        if _is_header(row):
            other_table = (
                f"row {number} starts a table with another header. Give it a file of its own."
            )
        if other_table:
            faults[len(rows)] = other_table
        elif any(row[width:]):
            faults[len(rows)] = (
                "it has more cells than the header. A separator inside a value needs quotes."
            )
        numbers.append(number)
        rows.append(row + [""] * (width - len(row)))
    if left_out:
        listed = ", ".join(f"row {number}" for number in left_out[:20]) + " …" * (
            len(left_out) > 20
        )
        notes.append(f"Left out as totals or repeated headers: {listed}.")
    return numbers, rows, faults


def _is_header(row: list[Cell]) -> bool:
    if any(isinstance(cell, float) or cell[:1].isdigit() for cell in row):
        return False
    return (
        len(
            {guess(text_of(cell)[:120]).meaning for cell in row}
            & {"size", "od", "length", "fluid_temp", "thickness"}
        )
        >= 2
    )


def decimal_in(cells: Sequence[Cell]) -> Decimal:
    """The decimal mark, if these cells show one and only one."""
    text = "\n".join(cell for cell in set(cells) if isinstance(cell, str))
    point, comma = (bool(_SHOWS_DECIMAL[mark].search(text)) for mark in ".,")
    return None if point == comma else "." if point else ","


def _choose_sheet(sheets: list[Sheet], choices: Choices) -> tuple[Sheet, Header, list[str]]:
    if choices.sheet:
        named = [sheet for sheet in sheets if sheet.name.casefold() == choices.sheet.casefold()]
        if not named:
            raise Unreadable(f"There is no sheet {quoted(choices.sheet)}.")
        sheets = named
    headed = [
        (sheet, header) for sheet in sheets if (header := find_header(sheet, choices.header_row))
    ]
    if not headed and choices.header_row:
        raise Unreadable(f"Row {choices.header_row} holds no column titles.")
    if not headed:
        raise Unreadable(
            "No table was found. A line list needs a row of column titles, as the template has."
        )
    sheet, header = max(headed, key=lambda pair: (len(pair[0].rows) > pair[1].end, pair[1].score))
    others = [s.name for s, h in headed if s is not sheet and "fluid_temp" in h.meanings]
    note = (
        f"Only sheet {quoted(sheet.name)} was read. These look like line lists too: "
        f"{', '.join(others)}."
    )
    return sheet, header, [note] if others else []


def _fill_merged(sheet: Sheet, header: Header) -> None:
    """A cell merged over several lines holds for each, but a length or cost counts once."""
    rows = dict(sheet.rows[header.end :])
    for first, last, at in sheet.merged_down:
        if (
            first in rows
            and at < len(header.titles)
            and guess(header.titles[at]).meaning not in ("length", "installed_cost")
        ):
            for number in range(first + 1, min(last, sheet.rows[-1][0]) + 1):
                if number in rows:
                    rows[number][at] = rows[first][at]


def _is_total(row: list[Cell], size_columns: list[int]) -> bool:
    """A line may be called "Total drain", but then it has a size."""
    word = next(filter(None, (_TOTAL.match(cell) for cell in row if isinstance(cell, str))), None)
    if word is None:
        return False
    first = next(text_of(cell) for cell in row if cell != "")
    sized = any(at < len(row) and re.search(r"[\d½¼¾]", text_of(row[at])) for at in size_columns)
    return not sized or first.strip(" :") == word[0]


def _holds_only_units(row: list[Cell]) -> bool:
    """Such a row is not taken into the header when the titles already name the units."""
    texts = [text_of(cell).strip("[]()-–—% ") for cell in row]
    return all(
        not text or (not text[0].isdigit() and any(unit_in(f"[{text}]", name) for name in MEANINGS))
        for text in texts
    )
