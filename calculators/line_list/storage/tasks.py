"""What a child process is asked to do. Nothing here reads the database."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from calculators.language import ENGLISH, Language, speaking, tr
from calculators.reports.exports.sheet import Letterhead
from calculators.reports.exports.xlsx import in_memory_if_no_room

from ..plant import Plant
from ..process import Progress, process_tables
from ..projects.edits import AddedColumn, Edits, edited, file_tables
from ..reading.table import Choices, Understanding
from ..reporting.exports import WRITERS
from ..results import Line
from ..solving.earlier import Earlier
from .archive import pack, unpack

MOST_SOLVED_WHOLE = 200
"""So few rows cost little more to solve than one does, as the engine takes them together."""

_PIECE_BYTES = 2**18
_LINES_IN_A_REPORT = 500


@dataclass(frozen=True, kw_only=True)
class Order:
    """A file to write from a list's stored results."""

    packed: bytes
    output: str
    origin: str
    title: str
    address: str
    about: Sequence[tuple[str, str]] = ()
    letterhead: Letterhead = field(default_factory=Letterhead)
    version: int | None = None
    language: Language = ENGLISH


def solve(
    content: bytes,
    edits: Edits,
    choices: Choices,
    plant: Plant,
    solved: bytes | None,
    progress: Progress,
) -> Iterator[tuple[Understanding, bytes, bytes]]:
    """Reads, edits and solves a list, but for the rows that are `solved` already.

    Yields once, with the understanding, the packed results and the rows that are solved now.
    With None for `solved`, those are not kept.
    """
    progress(tr("Reading the file"), 0.0)
    tables = file_tables(content, choices)
    if edits:
        tables = [edited(table, edits, choices) for table in tables]
    is_long = sum(len(table.rows) for table in tables) > MOST_SOLVED_WHOLE
    earlier = Earlier.unpacked(solved) if is_long and solved is not None else None
    found, results = process_tables(tables, choices, plant, progress, earlier)
    found.columns = [column for column in found.columns if not isinstance(column, AddedColumn)]
    yield found, pack(results) if results else b"", earlier.packed() if earlier else b""


def write(order: Order, progress: Progress) -> Iterator[bytes]:
    """Writes a download, and yields the file in pieces once all of it is written."""
    progress(tr("Reading the results"), 0.0)
    results = unpack(order.packed)
    lines = _WatchedLines(results.lines, progress)
    results = replace(results, lines=lines, title=order.title, address=order.address)
    results = replace(results, about=order.about, letterhead=order.letterhead)
    results = replace(results, version=order.version)
    with speaking(order.language):
        content = in_memory_if_no_room(lambda: WRITERS[order.output](results, order.origin))
    for start in range(0, len(content), _PIECE_BYTES):
        yield content[start : start + _PIECE_BYTES]


class _WatchedLines(Sequence[Line]):
    """Reports how far a writer has gone through the lines."""

    def __init__(self, lines: Sequence[Line], progress: Progress) -> None:
        self._lines, self._progress = lines, progress

    def __len__(self) -> int:
        return len(self._lines)

    def __getitem__(self, at: Any) -> Any:
        return self._lines[at]

    def __iter__(self) -> Iterator[Line]:
        for at, line in enumerate(self._lines):
            if at % _LINES_IN_A_REPORT == 0:
                stage = tr("Writing line {number:,} of {count:,}", number=at + 1, count=len(self))
                self._progress(stage, 0.85 * at / len(self))
            yield line
        self._progress(tr("Finishing the file"), 0.85)
