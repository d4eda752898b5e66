"""A project's edits, and laying them over the tables of its file, which is never rewritten."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import TypedDict

from ..reading.columns import Column, by_title, letter_at
from ..reading.fields import place_in_the_form
from ..reading.meanings import may_repeat
from ..reading.sheet import Cell, text_of
from ..reading.sizes import size_system
from ..reading.table import Choices, LineTable, Understanding, decimal_in, read_tables
from .values import as_cell, is_numeric

BY_TITLE, BY_LETTER = "title:", "letter:"
# A project that has no file starts with these columns.
_USUAL = ("tag", "size", "length", "fluid_temp", "ambient_temp", "material", "thickness")


class Edit(TypedDict, total=False):
    """How one row differs from the file."""

    cells: dict[str, str]
    """Each cell's new text, by the name of its column. A number has its unit and a point."""
    is_added: bool
    is_deleted: bool
    is_replaced: bool
    """Whether a calculator's line replaced the row, so that the file's faults no longer count."""
    link: str
    """The calculator's address that it came from, until a cell of it is changed."""


Edits = dict[str, Edit]
"""A project's edits, by each row's key."""


class AddedColumn(Column):
    """One that only edits have. Each of its cells has its unit, so there is nothing to ask."""


def key_of(sheet: str, row: int) -> str:
    return f"{sheet}!{row}"


def place_of(key: str) -> tuple[str, int]:
    """The sheet and the row."""
    sheet, _, row = key.rpartition("!")
    return sheet, int(row)


def is_key(text: str) -> bool:
    return bool(re.fullmatch(r".*![1-9][0-9]{0,7}", text, re.DOTALL))


def file_tables(content: bytes, choices: Choices) -> list[LineTable]:
    """An empty file is that of a project which was started without one."""
    if content:
        return read_tables(content, choices)
    columns: list[Column] = [
        AddedColumn(letter_at(at), name, name, unit_is_chosen=True)
        for at, name in enumerate(_USUAL)
    ]
    return [LineTable(Understanding([], "", 1, ",", ".", columns), [], [], {})]


def settle_sizes(table: LineTable) -> None:
    """Whether bare sizes are NPS or DN is told by the whole file, and no edit may change it."""
    if found := table.column("size"):
        column, cells = found
        live = (cell for at, cell in enumerate(cells) if at not in table.skipped)
        column.unit = column.unit or size_system(live)


def column_names(columns: Sequence[Column]) -> list[str]:
    """What edits call each column: its meaning, which outlasts a new revision of the file."""
    titles = {column.letter: title for title, column in by_title(columns).items()}

    def name_of(column: Column) -> str:
        if column.meaning and not may_repeat(column.meaning):
            return column.meaning
        return BY_TITLE + titles[column.letter] if column.title else BY_LETTER + column.letter

    return list(map(name_of, columns))


def columns_of(found: Understanding, edits: Edits) -> list[Column]:
    """The table's own, and one for each other meaning that an edit gives a value for."""
    own = (edit for key, edit in edits.items() if key.rpartition("!")[0] == found.sheet)
    used = {name: None for edit in own for name, text in edit.get("cells", {}).items() if text}
    present = {column.meaning for column in found.columns}
    added = [name for name in used if name not in present and ":" not in name]
    added.sort(key=place_in_the_form)
    sheet, mark, _ = found.columns[0].letter.rpartition("!")
    return [replace(column) for column in found.columns] + [
        AddedColumn(sheet + mark + letter_at(at), name, name, unit_is_chosen=True)
        for at, name in enumerate(added, len(found.columns))
    ]


def row_numbers(sheet: str, in_file: Sequence[int], edits: Edits) -> list[int]:
    """The numbers of the rows that a sheet has now, after its edits."""
    own = {place_of(key)[1]: edit for key, edit in edits.items() if place_of(key)[0] == sheet}
    added = {number for number, edit in own.items() if edit.get("is_added")}
    deleted = {number for number, edit in own.items() if edit.get("is_deleted")}
    return sorted((added | set(in_file)) - deleted)


def edited(
    table: LineTable, edits: Edits, choices: Choices, only: Collection[int] | None = None
) -> LineTable:
    """The table as it is now, or `only` some of its rows."""
    settle_sizes(table)
    found = replace(table.understanding, columns=columns_of(table.understanding, edits))
    found.notes = list(found.notes)
    if only is not None:  # A few rows are no ground to doubt a column's unit.
        for column in found.columns:
            column.unit_is_chosen = column.unit_is_chosen or bool(column.unit)
    numbers = row_numbers(found.sheet, table.numbers, edits) if only is None else sorted(only)
    changed = replace(
        table, understanding=found, numbers=numbers, rows=[], faults={}, skipped={}, remarks={}
    )
    places = {number: at for at, number in enumerate(table.numbers)}
    cells = _CellWriter(table, found.columns, choices)
    for at, number in enumerate(numbers):
        edit = edits.get(key_of(found.sheet, number), {})
        old = None if edit.get("is_added") else places[number]
        changed.rows.append(cells.row([] if old is None else table.rows[old], edit))
        if old is None or edit.get("is_replaced"):
            continue
        if old in table.faults:
            changed.faults[at] = table.faults[old]
        if old in table.skipped:
            changed.skipped[at] = table.skipped[old]
        if old in table.remarks:
            changed.remarks[at] = list(table.remarks[old])
    return changed


class _CellWriter:
    def __init__(self, table: LineTable, columns: list[Column], choices: Choices) -> None:
        self._table, self._columns, self._choices = table, columns, choices
        self._width = len(table.understanding.columns)
        self._places = places_by_name(columns)
        self._decimals: dict[int, str | None] = {}

    def row(self, in_file: list[Cell], edit: Edit) -> list[Cell]:
        own = in_file[: self._width]
        row = own + [""] * (len(self._columns) - len(own))
        for name, text in edit.get("cells", {}).items():
            if (at := self._places.get(name)) is not None:
                column = self._columns[at]
                row[at] = as_cell(text, column, self._decimal(at))
                column.sample = column.sample or text_of(row[at])
        return row if edit.get("is_replaced") else row + in_file[self._width :]

    def _decimal(self, at: int) -> str | None:
        """The mark that the reader will take for this column."""
        if at not in self._decimals:
            is_own = at < self._width and is_numeric(self._columns[at].meaning)
            shown = decimal_in(row[at] for row in self._table.rows) if is_own else None
            self._decimals[at] = self._choices.decimal or shown or self._table.understanding.decimal
        return self._decimals[at]


def places_by_name(columns: Sequence[Column]) -> Mapping[str, int]:
    """A column that has been given a meaning since it was edited is still found by its title."""
    places = {column.letter: at for at, column in enumerate(columns)}
    titled = {BY_TITLE + title: places[one.letter] for title, one in by_title(columns).items()}
    return titled | {name: at for at, name in enumerate(column_names(columns))}
