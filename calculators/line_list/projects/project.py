"""A project's rows as they stand: the file's cells with the edits over them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from calculators.fields.field import Choice
from calculators.language import ENGLISH, current, speaking, together, tr, tr_in
from calculators.quantities.marks import doubtful_point
from calculators.quantities.parse import Decimal, decimal_of
from calculators.quantities.units import unit_name

from ..models import LineList, Part
from ..options import choices_from, plant_of
from ..process import process_tables, unwatched
from ..reading.columns import Column
from ..reading.fields import COLUMN_FIELDS, label_of
from ..reading.meanings import MEANINGS, part_of
from ..reading.numbers import point_may_group
from ..reading.presets import BARE, FAMILIES
from ..reading.sheet import Cell, Unreadable, text_of
from ..reading.table import Choices
from ..results import Results
from ..storage import jobs, room
from . import values
from .edits import (
    Edit,
    Edits,
    column_names,
    columns_of,
    edited,
    key_of,
    place_of,
    places_by_name,
    row_numbers,
)
from .file_cells import FileSheet, pack_cells, unpack_cells
from .stored import edits_of, presets_of, put_parts


@dataclass(frozen=True)
class Heading:
    """A column, as its cells are shown and typed."""

    name: str
    meaning: str
    label: str
    unit: str
    column: str = "?"
    """The column as a message names it."""

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit_name})" if self.needs_unit else self.label

    @property
    def unit_name(self) -> str:
        return unit_name(self.unit)

    @property
    def needs_unit(self) -> bool:
        return self.unit not in self.label


def row_named(number: int, tag: str, sheet: str = "") -> str:
    place = tr("Row {row} of {sheet}") if sheet else tr("Row {row}")
    return together([place.format(row=number, sheet=sheet), tag and f"({tag[:60]})"])


def read_cells(content: bytes, choices: Choices) -> bytes:
    return jobs.at_once_or_apart(content, pack_cells, content, choices)


class Project:
    """A line list with its edits, at one version.

    Raises Unreadable or BadValue where its file cannot be read as chosen.
    """

    def __init__(self, record: LineList) -> None:
        self.record, self.edits = record, edits_of(record)
        self.choices = choices_from(record.options)
        self.plant, _ = plant_of(record.options, presets_of(record))
        self.system = self.plant.show.system
        self.sheets = unpack_cells(record.part(Part.CELLS), self.choices) or self._read_file()
        self._columns = {
            name: columns_of(sheet.found, self.edits) for name, sheet in self.sheets.items()
        }
        self.headings = {
            sheet: list(map(self._heading, columns, column_names(columns), strict=True))
            for sheet, columns in self._columns.items()
        }
        self._places = {sheet: places_by_name(columns) for sheet, columns in self._columns.items()}

    def _read_file(self) -> dict[str, FileSheet]:
        packed = read_cells(room.stored(self.record, "file"), self.choices)
        # With no room to keep them, the file is read again the next time.
        with suppress(Unreadable), room.storing(len(packed)):
            if LineList.objects.filter(pk=self.record.pk, version=self.record.version).exists():
                put_parts(self.record, {Part.CELLS: packed})
        return unpack_cells(packed, self.choices)

    def _heading(self, column: Column, name: str) -> Heading:
        meaning = column.meaning
        unit = column.unit or values.usual_unit(meaning, self.choices.units or self.system)
        if unit in ("SI units", "US units"):
            unit = values.usual_unit(meaning, "us" if unit == "US units" else "si")
        label = label_of(meaning) if meaning and column.title == meaning else column.title
        if meaning and column.title == meaning and not column.sample:
            unit = values.usual_unit(meaning, self.system)
        return Heading(name, meaning, label or column.letter, unit, column.name)

    @cached_property
    def keys(self) -> list[str]:
        """The keys of all the project's rows, in the order of the results."""
        return [
            key_of(name, number)
            for name, sheet in self.sheets.items()
            for number in row_numbers(name, list(sheet.places), self.edits)
        ]

    def has(self, key: str) -> bool:
        (sheet, number), edit = place_of(key), self.edits.get(key, {})
        if sheet not in self.sheets or edit.get("is_deleted"):
            return False
        return edit.get("is_added") or number in self.sheets[sheet].places

    def free_row(self, sheet: str) -> int:
        """The number after all that the sheet has ever had."""
        own = (number for name, number in map(place_of, self.edits) if name == sheet)
        header = self.sheets[sheet].found.header_row
        return 1 + max(header, *self.sheets[sheet].places, *own, 0)

    def decimal(self, sheet: str) -> Decimal:
        """The mark that its cells are shown and typed with, unless the language has a comma."""
        return self.choices.decimal or self.sheets[sheet].found.decimal or decimal_of(self.system)

    def texts(self, key: str) -> dict[str, str]:
        """A row's cells by the names of their columns, as the reader would type them."""
        sheet, _ = place_of(key)
        headings = self.headings[sheet]
        in_file = self.in_file(key, with_commas=current().writes_commas)
        texts = dict.fromkeys((one.name for one in headings), "") | in_file
        for name, text in self.edits.get(key, {}).get("cells", {}).items():
            if (at := self._places[sheet].get(name)) is not None:
                texts[headings[at].name] = self.shown(text, headings[at], sheet)
        return texts

    def shown(self, stored: str, heading: Heading, sheet: str) -> str:
        """An edited cell, as the reader would type it."""
        meaning, writes_commas = heading.meaning, current().writes_commas
        if name := self.translated(meaning).get(stored):
            return str(name)
        text = values.shown(
            stored, meaning, heading.unit, "," if writes_commas else self.decimal(sheet)
        )
        return values.with_comma(text, None) if writes_commas and meaning == "size" else text

    def translated(self, meaning: str) -> Mapping[str, str]:
        """The reader's words for the presets or options of a column, by what is stored."""
        return {} if current().code == ENGLISH.code else self._phrases.get(part_of(meaning), {})

    @cached_property
    def _phrases(self) -> dict[str, Mapping[str, str]]:
        presets = {
            meaning: {one.name: one.name for one in self.plant.catalogue.offered(family)}
            for meaning, family in FAMILIES.items()
        }
        presets["material"][BARE] = tr_in("in a cell", "bare")
        options = {
            name: {key: label for key, label in field.choices.items() if key}
            for name, field in COLUMN_FIELDS.items()
            if isinstance(field, Choice)
        }
        return {**options, **presets}

    def in_file(self, key: str, *, with_commas: bool = False) -> dict[str, str]:
        """A row's cells before any edit, with the sheet's decimal mark or else with commas."""
        name, number = place_of(key)
        sheet = self.sheets[name]
        if self.edits.get(key, {}).get("is_added") or number not in sheet.places:
            return {}
        headings = self.headings[name][: len(sheet.found.columns)]
        cells = zip(headings, sheet.cells(number), strict=False)
        write = self._with_comma if with_commas else self._text
        return {one.name: write(cell, one, name) for one, cell in cells}

    def _with_comma(self, cell: Cell, heading: Heading, sheet: str) -> str:
        """The file's `1,200` may be 1200, which this reader must not take for 1.2."""
        text, own = self._text(cell, heading, sheet), self.sheets[sheet]
        if not values.holds_numbers(heading.meaning):
            return text
        if not isinstance(cell, str):
            return text.replace(".", ",")
        letter = own.found.columns[self._places[sheet][heading.name]].letter
        decimal = self.choices.decimal or own.marks[letter] or self.decimal(sheet)
        is_in_doubt = point_may_group(decimal, own.found) and doubtful_point(text)
        return text if is_in_doubt else values.with_comma(text, decimal)

    def _text(self, cell: Cell, heading: Heading, sheet: str) -> str:
        if isinstance(cell, str) or not values.is_numeric(heading.meaning):
            return " ".join(text_of(cell).split())
        # A workbook keeps 85 % as 0.85.
        is_fraction = heading.meaning in MEANINGS and heading.unit == "%" and cell <= 1
        return text_of(100 * cell if is_fraction else cell).replace(".", self.decimal(sheet) or ".")

    def heading(self, sheet: str, name: str) -> Heading | None:
        at = self._places[sheet].get(name)
        return None if at is None else self.headings[sheet][at]

    def name_of(self, key: str, edit: Edit | None = None) -> str:
        """A row's name, such as `Row 4 (S-112)`."""
        sheet, number = place_of(key)
        tag = (edit or {}).get("cells", {}).get("tag") or self.texts(key).get("tag", "")
        return row_named(number, tag, sheet if len(self.sheets) > 1 else "")

    @speaking(ENGLISH)  # As the whole list is, so that its links name no language.
    def solved_alone(self, keys: Collection[str], edits: Edits | None = None) -> Results | None:
        """The results of these rows and no others, in the order of `in_order`.

        There are none while there are questions.
        """
        numbers: dict[str, list[int]] = defaultdict(list)
        for sheet, number in map(place_of, keys):
            numbers[sheet].append(number)
        edits = self.edits if edits is None else edits
        tables = [
            edited(sheet.table(numbers[name]), edits, self.choices, only=numbers[name])
            for name, sheet in self.sheets.items()
            if numbers[name]
        ]
        return process_tables(tables, self.choices, self.plant, unwatched)[1] if tables else None

    def in_order(self, keys: Iterable[str]) -> list[str]:
        sheets = list(self.sheets)
        return sorted(keys, key=lambda key: (sheets.index(place_of(key)[0]), place_of(key)[1]))
