"""A file as a table of lines, with a record of how it was understood."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from calculators.language import together, tr
from calculators.quantities.parse import Decimal, quoted
from calculators.quantities.units import System

from .body import mark_rows, read_body
from .columns import Column, by_title, column_named, letter_at, numeric_columns, read_columns
from .files import read_sheets
from .header import Header, find_header
from .sheet import MOST_CELLS, MOST_ROWS, TOO_MANY_CELLS, TOO_MANY_ROWS, Cell, Sheet, Unreadable

_LONGEST_HEADING = 2000


def _shows_decimal(mark: str, other: str) -> re.Pattern[str]:
    """Finds a number whose mark cannot be one of thousands."""
    return re.compile(
        rf"""
        \d \{mark} (\d{{1,2}} | \d{{4,}}) (?![\d.,/])  # Not three digits after it: 1.25
        | (?<![\d.,]) (0 | \d{{4,}}) \{mark} \d        # No group before it: 0.125, 1250.125
        | \d \{other} \d{{3}} [.,] \d                  # The other mark groups: 1,250.125
        """,
        re.VERBOSE,
    )


_SHOWS_POINT, _SHOWS_COMMA = _shows_decimal(".", other=","), _shows_decimal(",", other=".")


@dataclass(frozen=True)
class Choices:
    """The user's corrections to how a file is read."""

    sheet: str = ""
    header_row: int | None = None
    encoding: str = ""
    decimal: Decimal = None
    units: System | None = None
    """The units of the columns that name none."""
    columns: Mapping[str, str] = field(default_factory=dict)
    """The choice for each column, by title or letter: `meaning`, `meaning:unit` or `ignore`."""
    codes: Mapping[str, str] = field(default_factory=dict)
    """The file's own names for insulation, pipes and jackets: a preset, or `bare`."""
    rules: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """The thickness calculator's fields for the lines of each insulation code."""
    saved_columns: Mapping[str, str] = field(default_factory=dict)
    """Choices like `columns` from an earlier revision: by title, and not all need be there."""
    all_sheets: bool = False
    ranges: str = ""
    """How a range of temperatures is read. With `worse`, it is its end further from ambient."""


@dataclass
class Understanding:
    """How a file was read, for the user to check. It is stored, so new fields need defaults."""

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
    suggestions: dict[str, str] = field(default_factory=dict)
    """The pin of the nearest preset, for some of those names. It is never applied."""
    asked_columns: list[str] = field(default_factory=list)
    """The letters of the columns whose unit is among the questions."""
    subjects: dict[str, str] = field(default_factory=dict)
    """What each question asks for: a column's letter for its unit, or a meaning."""
    samples: dict[str, list[str]] = field(default_factory=dict)
    """A few of each column's values, by its letter."""
    code_rows: dict[str, int] = field(default_factory=dict)
    """How many rows depend on each of the codes, by its key."""
    ranges: list[str] = field(default_factory=list)
    """A few of the ranges of temperature, while it is not settled how to read them."""
    rows_to_size: int = 0
    """How many name insulation but no thickness, and have no rule or column to size them by."""

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> Understanding:
        """One that `asdict` took apart."""
        columns = [Column(**column) for column in stored["columns"]]
        return cls(**{**stored, "columns": columns})

    def ask(self, subject: str, question: str) -> None:
        self.questions.append(question)
        self.subjects[question] = subject

    def ask_about(self, column: Column, question: str) -> None:
        """The column loses its unit, so that a form sent back unchanged does not settle it."""
        column.unit = ""
        if column.letter not in self.asked_columns:
            self.asked_columns.append(column.letter)
            self.ask(column.letter, question)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)


@dataclass(frozen=True)
class LineTable:
    understanding: Understanding
    numbers: list[int]
    rows: list[list[Cell]]
    faults: dict[int, str]
    """Why a row does not fit the header, by its position."""
    skipped: dict[int, str] = field(default_factory=dict)
    """Why a row is no line any more, by its position: it is deleted or struck out."""
    remarks: dict[int, list[str]] = field(default_factory=dict)
    """What to say about a row that is still solved, by its position."""
    heading: str = ""
    """The text above the header."""

    def remark(self, position: int, text: str) -> None:
        if text not in (remarks := self.remarks.setdefault(position, [])):
            remarks.append(text)

    def column(self, meaning: str) -> tuple[Column, list[Cell]] | None:
        for at, column in enumerate(self.understanding.columns):
            if column.meaning == meaning:
                return column, [row[at] for row in self.rows]
        return None


def read_tables(content: bytes, choices: Choices) -> list[LineTable]:
    """One, or with `all_sheets` one for each sheet that holds a list."""
    if choices.all_sheets:
        choices = replace(choices, sheet="")
    sheets = read_sheets(content, choices.encoding, choices.sheet)
    headed, notes = _choose_sheets(sheets, choices)
    names = [sheet.name for sheet in sheets]
    if len(headed) == 1:
        tables = [_read_table(*headed[0], choices, names)]
    else:
        tables = [
            _read_table(sheet, header, own, names, prefix=f"{sheet.name}!")
            for (sheet, header), own in zip(headed, _by_sheet(choices, headed), strict=True)
        ]
    if sum(len(table.rows) for table in tables) > MOST_ROWS:
        raise Unreadable(TOO_MANY_ROWS)
    tables = [table for table in tables if table.rows]
    if not tables:
        raise Unreadable(tr("There are no lines under the header."))
    tables[0].understanding.notes[:0] = notes + _missing_columns(tables, choices)
    return tables


def _by_sheet(choices: Choices, headed: list[tuple[Sheet, Header]]) -> Iterator[Choices]:
    """A choice for one column holds for those of the same title on the other sheets."""
    columns = [
        Column(f"{sheet.name}!{letter_at(at)}", title)
        for sheet, header in headed
        for at, title in enumerate(header.titles)
    ]
    first_sheet = f"{headed[0][0].name}!"
    chosen = []
    for name, choice in choices.columns.items():
        is_letter = any(column.letter == first_sheet + name.upper() for column in columns)
        chosen.append((column_named(columns, first_sheet + name if is_letter else name), choice))
    saved = {**choices.saved_columns, **{column.title: choice for column, choice in chosen}}
    for sheet, _ in headed:
        own = {
            c.letter: choice for c, choice in chosen if c.letter.rpartition("!")[0] == sheet.name
        }
        yield replace(choices, columns=own, saved_columns=saved)


def _missing_columns(tables: list[LineTable], choices: Choices) -> list[str]:
    titles = {name.casefold() for one in tables for name in by_title(one.understanding.columns)}
    note = tr("The saved settings use a column {column}, which this file does not have.")
    return [
        note.format(column=quoted(title))
        for title, choice in choices.saved_columns.items()
        if choice != "ignore" and title.casefold() not in titles
    ]


def _read_table(
    sheet: Sheet, header: Header, choices: Choices, sheet_names: list[str], prefix: str = ""
) -> LineTable:
    notes: list[str] = []
    if sheet.encoding and not sheet.encoding.startswith("utf") and not choices.encoding:
        note = tr("The file names no encoding, and was read as {encoding}.")
        notes.append(note.format(encoding=sheet.encoding))
    if any("\ufffd" in cell for cell in sheet.texts):
        notes.append(tr("Some characters could not be decoded, and are shown as �."))
    if len(header.titles) * len(sheet.rows) > MOST_CELLS:
        raise Unreadable(TOO_MANY_CELLS)
    body = read_body(sheet, header)
    columns, doubts = read_columns(
        header.titles, body.rows, choices.columns, choices.saved_columns, prefix
    )
    mark_rows(body, sheet, columns)
    on_rows = [
        tr("Sheet {sheet}: {note}", sheet=quoted(sheet.name), note=note) if prefix else note
        for note in body.notes
    ]
    numeric = numeric_columns(columns)
    understanding = Understanding(
        sheets=sheet_names,
        sheet=sheet.name,
        header_row=sheet.rows[header.start][0],
        separator=sheet.separator,
        decimal=choices.decimal or decimal_in({row[at] for row in body.rows for at in numeric}),
        columns=columns,
        notes=[*notes, *sheet.notes, *on_rows, *doubts],
    )
    return LineTable(
        understanding=understanding,
        numbers=body.numbers,
        rows=body.rows,
        faults=body.faults,
        skipped=body.skipped,
        remarks=body.remarks,
        heading=_heading(sheet, header),
    )


def _heading(sheet: Sheet, header: Header) -> str:
    cells = (cell for _, row in sheet.rows[: header.start] for cell in row)
    return " ".join(cell for cell in cells if isinstance(cell, str) and cell)[:_LONGEST_HEADING]


def decimal_in(cells: Iterable[Cell]) -> Decimal:
    """The decimal mark, if these cells show one and only one."""
    text = "\n".join(cell for cell in set(cells) if isinstance(cell, str))
    point, comma = bool(_SHOWS_POINT.search(text)), bool(_SHOWS_COMMA.search(text))
    if point == comma:
        return None
    return "." if point else ","


def _choose_sheets(
    sheets: list[Sheet], choices: Choices
) -> tuple[list[tuple[Sheet, Header]], list[str]]:
    if choices.sheet:
        sheets = [sheet for sheet in sheets if sheet.name.casefold() == choices.sheet.casefold()]
        if not sheets:
            raise Unreadable(tr("There is no sheet {sheet}.", sheet=quoted(choices.sheet)))
    headers = ((sheet, find_header(sheet, choices.header_row)) for sheet in sheets)
    headed = [(sheet, header) for sheet, header in headers if header]
    with_temps = [pair for pair in headed if pair[1].meanings & {"fluid_temp", "maintain_temp"}]
    with_sizes = [pair for pair in headed if pair[1].meanings & {"size", "od"}]
    lists = with_temps or with_sizes
    refusals: list[str] = [
        together([tr("Sheet {sheet} was not read.", sheet=quoted(sheet.name)), sheet.refusal])
        for sheet in sheets
        if sheet.refusal
    ]
    if refusals and not with_temps:
        raise Unreadable(refusals[0])
    if not headed and choices.header_row:
        raise Unreadable(tr("Row {row} holds no column titles.", row=choices.header_row))
    if not headed:
        raise Unreadable(
            tr("No table was found. A line list needs a row of column titles, as the template has.")
        )
    if choices.all_sheets and lists:
        read = {sheet.name for sheet, _ in lists}
        left = ", ".join(sheet.name for sheet, _ in with_sizes if sheet.name not in read)
        note = tr(
            "These sheets have sizes but no temperatures, and were not read: {sheets}.", sheets=left
        )
        return lists, [note, *refusals] if left else refusals
    sheet, header = max(headed, key=lambda pair: (len(pair[0].rows) > pair[1].end, pair[1].score))
    others = ", ".join(other.name for other, _ in lists if other is not sheet)
    note = tr(
        "Only sheet {sheet} was read. These look like line lists too: {others}.",
        sheet=quoted(sheet.name),
        others=others,
    )
    return [(sheet, header)], [note, *refusals] if others else refusals


def joined(understandings: list[Understanding]) -> Understanding:
    """One understanding of several sheets.

    A column that is read as on an earlier sheet is not listed again.
    """
    first, *others = understandings
    whole = replace(first, columns=list(first.columns))
    for other in others:
        known = {(column.title, column.choice) for column in whole.columns}
        whole.columns += [one for one in other.columns if (one.title, one.choice) not in known]
        whole.notes = list(dict.fromkeys(whole.notes + other.notes))
        whole.questions = list(dict.fromkeys(whole.questions + other.questions))
        whole.asked_columns = whole.asked_columns + other.asked_columns
        whole.subjects = other.subjects | whole.subjects
        whole.codes = whole.codes | other.codes
        whole.suggestions = whole.suggestions | other.suggestions
    return whole
