"""The rows under a header: which are lines, and which of those are deleted or do not fit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import groupby

from calculators.language import together, tr
from calculators.quantities.parse import quoted

from .columns import Column
from .header import LONGEST_TITLE, Header
from .meanings import OF_A_NETWORK
from .row_kinds import TELLING, has_numbers
from .sheet import Cell, Sheet, text_of
from .status import deleted_by
from .title_units import unit_in
from .titles import guess
from .vocabulary import cell_pattern

_MOST_LISTED = 20
_TOO_WIDE = tr("it has more cells than the header. A separator inside a value needs quotes.")


@dataclass
class Body:
    numbers: list[int] = field(default_factory=list)
    rows: list[list[Cell]] = field(default_factory=list)
    faults: dict[int, str] = field(default_factory=dict)
    skipped: dict[int, str] = field(default_factory=dict)
    remarks: dict[int, list[str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def read_body(sheet: Sheet, header: Header) -> Body:
    _fill_merged(sheet, header)
    width = len(header.titles)
    header_rows = [row for _, row in sheet.rows[header.start : header.end]]
    # A line of the list may stand above a header that the user has chosen.
    title_block = [row for _, row in sheet.rows[: header.start] if not has_numbers(row)]
    first_cells = {row[0] for row in title_block}
    sizes = [at for at, title in enumerate(header.titles) if guess(title).meaning in ("size", "od")]
    total_words = _total_words(sheet)
    body, left_out, other_table = Body(), [], ""
    for number, row in sheet.rows[header.end :]:
        if row in header_rows:
            left_out.append(number)
            other_table = ""
            continue
        is_title = row[0] in first_cells and row in title_block
        if is_title or (total_words and _is_total(row, total_words, sizes)):
            left_out.append(number)
            continue
        if _is_header(row, header):
            other_table = tr(
                "row {row} starts a table with another header.[[ Give it a file of its own.]]",
                row=number,
            )
        if other_table or any(row[width:]):
            body.faults[len(body.rows)] = other_table or _TOO_WIDE
        body.numbers.append(number)
        body.rows.append(row if len(row) >= width else row + [""] * (width - len(row)))
    if left_out:
        body.notes.append(
            tr("Left out as totals or repeated headers: {rows}.", rows=_listed(left_out))
        )
    return body


def mark_rows(body: Body, sheet: Sheet, columns: Sequence[Column]) -> None:
    """Skips the deleted and struck-out lines, and names the hidden ones."""
    for at, column in enumerate(columns):
        if column.meaning == "status":
            cells = (row[at] for row in body.rows)
            reason = tr("column {column} marks the line as deleted.", column=column.name)
            for position in deleted_by(column.title, cells, chosen=True):
                if position not in body.faults:  # Its cells may stand under other titles.
                    body.skipped[position] = reason
    for position, number in enumerate(body.numbers):
        if number in sheet.struck and position not in body.skipped:
            _mark_struck(body, position, set(sheet.struck[number]), columns)
        for at, struck in sheet.corrected.get(number, {}).items():
            if at < len(columns) and columns[at].meaning:
                remark = tr(
                    "In column {column}, the struck-out {text} was left out.",
                    column=columns[at].name,
                    text=quoted(struck),
                )
                body.remarks.setdefault(position, []).append(remark)
    hidden = [
        number
        for position, number in enumerate(body.numbers)
        if number in sheet.hidden and position not in body.skipped
    ]
    if hidden:
        note = tr("Hidden or filtered out in the file, and counted all the same: {rows}.")
        body.notes.append(note.format(rows=_listed(hidden)))


def _mark_struck(body: Body, position: int, struck: set[int], columns: Sequence[Column]) -> None:
    """A line is struck out when most of its values are. Fewer may be a correction in waiting."""
    row = body.rows[position]
    read = (at for at, column in enumerate(columns) if column.meaning not in ("", *OF_A_NETWORK))
    used = [at for at in read if row[at] != ""]
    names = [columns[at].name for at in used if at in struck]
    if len(names) > len(used) / 2:
        body.skipped[position] = tr("the line is struck out.")
    elif names:
        remark = tr("Column {column} is struck out, but was used.")
        body.remarks[position] = [remark.format(column=name) for name in names]


def _listed(numbers: list[int]) -> str:
    """Row numbers in words. Three or more in a row are named by their ends."""
    runs = [[n for _, n in run] for _, run in groupby(enumerate(numbers), lambda p: p[1] - p[0])]
    names: list[str] = []
    for run in runs[:_MOST_LISTED]:
        if len(run) > 2:
            names.append(tr("rows {first} to {last}", first=run[0], last=run[-1]))
        else:
            names += (tr("row {row}", row=number) for number in run)
    rows, more = together(names, ", "), sum(map(len, runs[_MOST_LISTED:]))
    return tr("{rows} and {count:,} more", rows=rows, count=more) if more else rows


def _fill_merged(sheet: Sheet, header: Header) -> None:
    """A cell merged over several lines holds for each, but a length or cost counts once."""
    rows = dict(sheet.rows[header.end :]) if sheet.merged_down else {}
    for first, last, at in sheet.merged_down:
        if first not in rows or at >= len(header.titles):
            continue
        if guess(header.titles[at]).meaning not in ("length", "installed_cost"):
            for number in range(first + 1, min(last, sheet.rows[-1][0]) + 1):
                if number in rows:
                    rows[number][at] = rows[first][at]


def _is_header(row: list[Cell], header: Header) -> bool:
    """Whether a row is a header: it has its own titles, or other units under the same titles."""
    for cell in row:
        if isinstance(cell, float) or cell[:1].isdigit():
            return False
    texts = [text_of(cell)[:LONGEST_TITLE] for cell in row]
    for above, text in zip(map(guess, header.titles), texts, strict=False):
        if above.meaning in TELLING and unit_in(f"[{text}]", above.meaning) not in ("", above.unit):
            return True
    return len({guess(text).meaning for text in texts} & TELLING) >= 2


def _total_words(sheet: Sheet) -> dict[Cell, str]:
    """The cells that begin with a word such as "Subtotal", each with that word."""
    pattern = cell_pattern("total")
    matches = ((text, pattern.match(text.lower())) for text in sheet.texts)
    return {text: match[0] for text, match in matches if match}


def _is_total(row: list[Cell], total_words: dict[Cell, str], size_columns: list[int]) -> bool:
    """A line may be called "Total drain", but then it has a size."""
    word = next((total_words[cell] for cell in row if cell in total_words), None)
    if word is None:
        return False
    first = next(text_of(cell) for cell in row if cell != "")
    sized = any(at < len(row) and re.search(r"[\d½¼¾]", text_of(row[at])) for at in size_columns)
    return not sized or first.strip(" :").lower() == word
