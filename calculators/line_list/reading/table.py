"""A file as a table of lines, with a record of how it was understood."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from calculators.quantities.parse import BadValue, Decimal, quoted
from calculators.quantities.units import System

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
class Column:
    letter: str
    title: str
    meaning: str = ""
    unit: str = ""
    sample: str = ""

    @property
    def name(self) -> str:
        return f"{self.letter} {quoted(self.title)}" if self.title else self.letter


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
    overflowing: set[int]
    """Positions of rows with more cells than the header."""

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
    columns = [Column(_letter(at), title) for at, title in enumerate(header.titles)]
    found = Understanding(
        [s.name for s in sheets],
        sheet.name,
        sheet.rows[header.start][0],
        sheet.separator,
        choices.decimal,
        columns,
        notes,
    )
    table = LineTable(found, [], [], set())

    header_rows = [row for _, row in sheet.rows[header.start : header.end]]
    needed = [
        at for at, title in enumerate(header.titles) if guess(title).meaning in ("size", "od")
    ]
    left_out = []
    for number, row in sheet.rows[header.end :]:
        if not table.rows and _holds_only_units(row):
            continue
        if row in header_rows or _is_total(row, needed):
            left_out.append(number)
            continue
        if any(row[width:]):
            table.overflowing.add(len(table.rows))
        table.numbers.append(number)
        table.rows.append(row + [""] * (width - len(row)))
    if len(table.rows) > MOST_ROWS:
        raise Unreadable(TOO_MANY_ROWS)
    if not table.rows:
        raise Unreadable("There are no lines under the header.")
    if left_out:
        listed = ", ".join(map(str, left_out[:20])) + " …" * (len(left_out) > 20)
        notes.append(f"Rows of totals or repeated headers were left out: {listed}.")
    _assign_meanings(table, choices)
    if found.decimal is None:
        numeric = [at for at, c in enumerate(columns) if c.meaning and MEANINGS[c.meaning].allowed]
        found.decimal = decimal_in([row[at] for row in table.rows for at in numeric])
    return table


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


def _letter(at: int) -> str:
    return (_letter(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)


def _assign_meanings(table: LineTable, choices: Choices) -> None:
    found = table.understanding
    for at, column in enumerate(found.columns):
        column.sample = next((text_of(row[at])[:40] for row in table.rows if row[at] != ""), "")
    chosen = _apply_choices(found.columns, choices.columns)
    free = [column for column in found.columns if column.letter not in chosen]
    taken = {column.meaning for column in found.columns}
    for meaning in MEANINGS.keys() - taken:
        rivals = [column for column in free if guess(column.title).meaning == meaning]
        if not rivals:
            continue

        def rank(column: Column) -> tuple[bool, int]:
            return bool(column.sample), guess(column.title).confidence

        best = max(rivals, key=lambda column: (*rank(column), bool(guess(column.title).unit)))
        best.meaning, best.unit = meaning, guess(best.title).unit
        label = MEANINGS[meaning].label.lower()
        if equals := [c.name for c in rivals if c is not best and rank(c) == rank(best)]:
            found.notes.append(
                f"Column {best.name} was used as the {label}, and not {', '.join(equals)}."
            )
        if meaning == "fluid_temp" and guess(best.title).confidence == 1:
            found.notes.append(
                f"There is no operating temperature, so column {best.name} was used. It "
                "overstates the loss."
            )
        if meaning == "size" and guess(best.title).confidence == 1:
            found.notes.append(
                f"Column {best.name} was read as the nominal size, not the outside diameter."
            )
    found.notes.sort()


def _apply_choices(columns: list[Column], choices: Mapping[str, str]) -> set[str]:
    chosen = set()
    for name, choice in choices.items():
        by_title = [c for c in columns if c.title.casefold() == name.strip().casefold()]
        by_letter = [c for c in columns if c.letter == name.strip().upper()]
        meaning, _, unit = (part.strip() for part in choice.partition(":"))
        if not by_title + by_letter:
            raise BadValue(f"There is no column {quoted(name)}.")
        if meaning != "ignore" and meaning not in MEANINGS:
            raise BadValue(f"{quoted(meaning)} is not one of: ignore, {', '.join(MEANINGS)}.")
        column = (by_letter + by_title)[0]
        chosen.add(column.letter)
        if meaning == "ignore":
            continue
        if any(other.meaning == meaning for other in columns):
            raise BadValue(
                f"Two columns are set to {MEANINGS[meaning].label.lower()}. Leave one unused."
            )
        column.meaning, column.unit = (
            meaning,
            unit_in(f"[{unit}]" if unit else column.title, meaning),
        )
        if unit and not column.unit:
            raise BadValue(f"{quoted(unit)} is not a unit for {MEANINGS[meaning].label.lower()}.")
    return chosen
