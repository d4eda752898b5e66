"""A file's cells, packed so that an edit unpacks only the rows that it touches."""

import io
import zipfile
from collections.abc import Collection, Iterator
from dataclasses import asdict
from typing import Any

import orjson

from calculators.language.storing import from_store, to_store
from calculators.quantities.parse import Decimal

from ..process import Progress
from ..reading.sheet import Cell
from ..reading.table import Choices, LineTable, Understanding, decimal_in
from .edits import file_tables, settle_sizes
from .values import holds_numbers

_GROUP = 100


def reading_key(choices: Choices) -> str:
    """The choices that the cells and their columns depend on."""
    reading = {name: value for name, value in asdict(choices).items() if name != "rules"}
    return orjson.dumps(reading | {"codes": None}, option=orjson.OPT_SORT_KEYS).decode()


def pack_cells(content: bytes, choices: Choices, progress: Progress) -> Iterator[bytes]:
    """Reads a file's cells and packs them for storage.

    It yields its one result, as a child process may be asked to do the work.
    """
    file, heads = io.BytesIO(), []
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for place, table in enumerate(file_tables(content, choices)):
            settle_sizes(table)
            heads.append(
                [to_store(asdict(table.understanding)), table.numbers, table.heading, _marks(table)]
            )
            faults, skipped, remarks = to_store([table.faults, table.skipped, table.remarks])
            rows = [
                [row, faults.get(at), skipped.get(at), remarks.get(at)]
                for at, row in enumerate(table.rows)
            ]
            for start in range(0, len(rows), _GROUP):
                group = orjson.dumps(rows[start : start + _GROUP])
                archive.writestr(f"{place}/{start // _GROUP}", group)
        archive.writestr("head", orjson.dumps({"key": reading_key(choices), "sheets": heads}))
    yield file.getvalue()


def _marks(table: LineTable) -> dict[str, Decimal]:
    return {
        column.letter: decimal_in({row[at] for row in table.rows})
        for at, column in enumerate(table.understanding.columns)
        if holds_numbers(column.meaning)
    }


class FileSheet:
    def __init__(self, archive: zipfile.ZipFile, place: int, head: list[Any]) -> None:
        stored, numbers, self._heading, marks = head
        self.found = Understanding.of(from_store(stored))
        self.places: dict[int, int] = {number: at for at, number in enumerate(numbers)}
        """Each row's place in the sheet, by row number."""
        self.marks: dict[str, Decimal] = marks
        """The decimal mark that each column's own cells show, by its letter."""
        self._archive, self._folder = archive, place
        self._groups: dict[int, list[list[Any]]] = {}

    def cells(self, number: int) -> list[Cell]:
        return list(self._row(number)[0])

    def table(self, numbers: Collection[int]) -> LineTable:
        """A table of those of these rows that the file has."""
        own = sorted(number for number in numbers if number in self.places)
        rows = list(map(self._row, own))
        faults, skipped, remarks = (
            {at: from_store(row[part]) for at, row in enumerate(rows) if row[part]}
            for part in (1, 2, 3)
        )
        cells = [row[0] for row in rows]
        return LineTable(self.found, own, cells, faults, skipped, remarks, self._heading)

    def _row(self, number: int) -> list[Any]:
        group, at = divmod(self.places[number], _GROUP)
        if group not in self._groups:
            self._groups[group] = orjson.loads(self._archive.read(f"{self._folder}/{group}"))
        return self._groups[group][at]


def unpack_cells(packed: bytes, choices: Choices) -> dict[str, FileSheet]:
    """The packed sheets by name.

    There are none if nothing is packed, or if it was read with other choices.
    """
    if not packed:
        return {}
    archive = zipfile.ZipFile(io.BytesIO(packed))
    head = orjson.loads(archive.read("head"))
    if head["key"] != reading_key(choices):
        return {}
    sheets = (FileSheet(archive, place, one) for place, one in enumerate(head["sheets"]))
    return {sheet.found.sheet: sheet for sheet in sheets}
