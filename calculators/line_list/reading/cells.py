"""One column's cells as values. Each distinct text is parsed once."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

from calculators.fields.fluid import FLOWS
from calculators.language import current, in_series, later, number_text, together, tr
from calculators.quantities import kinds
from calculators.quantities.parse import quoted
from calculators.quantities.units import System

from ..plant import Plant
from ..rules import code_key
from .columns import OWN_UNITS, Column
from .faults import Fault, Noted, placeholder_fault, point_fault
from .field_columns import field_text, is_bare_number, is_zero, orientation_of_shape
from .fields import column_field, is_written_as_a_name, units_of_field, units_to_choose
from .footnotes import split_footnote
from .likely_units import likelier_units
from .meanings import MEANINGS, part_of
from .numbers import NeedsUnit, NumberParser, decimal_of_column, point_may_group
from .presets import FAMILIES, PresetParser
from .sheet import Cell, text_of
from .sizes import size_system, size_text
from .table import Choices, LineTable
from .temperatures import Temperatures
from .title_units import units_in
from .vocabulary import cell_words, plain, words_of

BLANK = re.compile(r"[-–—_.\s]*|n/?a|n\.a\.", re.IGNORECASE)
_BARE_SIZE = re.compile(r"(\d+)|(6|8|10) ?nb", re.IGNORECASE)
_NAMES = ("from", "to")


class ColumnReader:
    """Reads a table's columns. Each method gives a value, None or a Fault for every row.

    A skipped row keeps its tag, and has no say in units, questions or codes.
    """

    def __init__(self, table: LineTable, choices: Choices, plant: Plant) -> None:
        self.table, self.choices, self.plant = table, choices, plant
        self._understanding = table.understanding
        self._codes = set(map(code_key, (*choices.codes, *choices.rules)))
        self._numbers: dict[str, list[Any]] = {}
        self._temperatures = Temperatures(table, choices, plant, self.values)

    def values(self, meaning: str) -> list[Any]:
        """The values of one of the list's own columns, or of `rule`, read as befits it."""
        if meaning == "rule":
            return self.codes()
        if meaning == "size":
            return self.sizes()
        if part_of(meaning) in FAMILIES:
            return self.presets(meaning)
        return self.numbers(meaning) if MEANINGS[meaning].allowed else self.text(meaning)

    def text(self, meaning: str) -> list[Any]:
        if meaning == "tag" and (found := self.table.column(meaning)):
            # Whatever a tag holds, the line can be solved.
            return [None if BLANK.fullmatch(text) else text for text in map(text_of, found[1])]
        parser = _yes_or_no if meaning == "insulated" else text_of
        return self._read(meaning, lambda column, cells: parser)

    def numbers(self, meaning: str) -> list[Any]:
        """A column's numbers in SI.

        The fluid temperature of a traced line is at least its maintain temperature.
        """
        if meaning not in self._numbers:
            self._numbers[meaning] = values = self._read(meaning, self._number_parser)
            if meaning == "maintain_temp":
                self._temperatures.take_worse_ends(values)
            if meaning == "fluid_temp":
                self._temperatures.settle(values)
                for at, reason in self.table.skipped.items():
                    values[at] = Fault(reason, "skipped", cause=reason)
        return self._numbers[meaning]

    def sizes(self) -> list[Any]:
        """Each row's size, as text that says its own unit."""
        return self._read("size", _size_parser)

    def presets(self, meaning: str) -> list[Any]:
        def parser(column: Column, cells: list[Cell]) -> PresetParser:
            catalogue = self.plant.catalogue
            return PresetParser(column, self.choices, catalogue, self._understanding)

        return self._read(meaning, parser)

    def codes(self) -> list[Any]:
        """What each row's rule is looked up by."""
        found = self.table.column("insulation_code") or self.table.column("material")
        if found is None or not self.choices.rules:
            return [None] * len(self.table.rows)
        cells = self._without_footnotes(*found)
        keys = {cell: code_key(text_of(cell)) for cell in set(cells)}
        return [keys[cell] for cell in cells]

    def fields(self) -> dict[str, list[Any]]:
        """The columns that are calculators' fields, by field: each row's text, with its unit."""
        meanings = (column.meaning for column in self._understanding.columns)
        fields = {
            name: self._read(name, self._field_parser)
            for name in meanings
            if name and name not in MEANINGS
        }
        by_shape = self._read("shape", lambda column, cells: orientation_of_shape)
        if any(by_shape):
            stated = zip(fields.get("orientation", by_shape), by_shape, strict=True)
            fields["orientation"] = [own or implied for own, implied in stated]
        return fields

    def _field_parser(self, column: Column, cells: list[Cell]) -> Callable[[Cell], Any]:
        field, title = column.meaning, column.title
        decimal = decimal_of_column(cells, self.choices, self._understanding, self.plant.show)
        as_typed = (field_text(field, title, "", cell, decimal) for cell in set(cells))
        unit = self._unit_of_field(column) if any(map(is_bare_number, as_typed)) else ""
        may_group = unit != "in" and point_may_group(decimal, self._understanding)
        # In a network a flow of zero is a dead leg, and an empty cell a flow that follows.
        keeps_zero = self.plant.is_network and field in FLOWS

        def read(cell: Cell) -> str | Fault | None:
            if keeps_zero and is_zero(cell):
                return "0"
            if may_group and (fault := point_fault(column, cell)):
                return fault
            return field_text(field, title, unit, cell, decimal) or None

        return read

    def _unit_of_field(self, column: Column) -> str:
        """What to type after a bare number. Nothing, where the form's own unit is meant."""
        if not column.unit and units_to_choose(column.meaning):
            if system := self._system_for(column):
                column.unit = OWN_UNITS[system]
            else:
                self._ask(column, units_to_choose(column.meaning))
        for system, unit in units_of_field(column.meaning).items():
            if column.unit != OWN_UNITS[system]:
                continue
            if system == self.plant.show.system:
                return ""
            if unit == kinds.LIQUID_FLOW.us.label:  # The US unit of a flow depends on the fluid.
                self._ask(column, (unit, kinds.GAS_FLOW.us.label))
            return unit
        return column.unit

    def _system_for(self, column: Column) -> System | None:
        """A file whose titles are the fields' own names is in the units that those have."""
        if self.choices.units or not is_written_as_a_name(column.title):
            return self.choices.units
        names = (other.title for other in self._understanding.columns if "_" in other.title)
        if not any(column_field(name) for name in names):
            return None
        system = self.plant.show.system
        note = tr("Columns that have a field's name and no unit were read in {system} units.")
        self._understanding.note(note.format(system=system.upper()))
        return system

    def _read(
        self, meaning: str, parser_for: Callable[[Column, list[Cell]], Callable[[Cell], Any]]
    ) -> list[Any]:
        found = self.table.column(meaning)
        if found is None:
            return [None] * len(self.table.rows)
        column, cells = found
        for at in self.table.skipped:
            cells[at] = ""
        cells = self._without_footnotes(column, cells)
        try:
            parser = parser_for(column, cells)
            values = {cell: _value(column, cell, parser) for cell in dict.fromkeys(cells)}
        except NeedsUnit:
            named = units_in(column.title, meaning)
            self._ask(column, named if len(named) > 1 else MEANINGS[meaning].units)
            return [None] * len(cells)
        return self._for_each_row(cells, values)

    def _without_footnotes(self, column: Column, cells: list[Cell]) -> list[Cell]:
        """A code that the user has mapped is taken whole, as `H*` may be another than `H`."""
        values: dict[Cell, Any] = {cell: cell for cell in set(cells)}
        for text in (cell for cell in values if isinstance(cell, str)):
            value, mark = split_footnote(text)
            if mark and code_key(text) not in self._codes and column.meaning not in _NAMES:
                values[text] = Noted(value, _left_out_as_footnote(column.name, mark))
        return self._for_each_row(cells, values)

    def _for_each_row(self, cells: list[Cell], values: dict[Cell, Any]) -> list[Any]:
        """The cells' values. What is noted of one goes to its rows."""
        found = [values[cell] for cell in cells]
        if Noted in map(type, values.values()):
            for at, value in enumerate(found):
                if isinstance(value, Noted):
                    found[at] = value.value
                    self.table.remark(at, value.remark)
        return found

    def _ask(self, column: Column, units: Sequence[str], reason: str = "") -> None:
        question = tr(
            "Which unit is column {column} in: {units}?",
            column=column.name,
            units=in_series(units, as_choice=True),
        )
        self._understanding.ask_about(column, together([question, reason]))

    def _number_parser(self, column: Column, cells: list[Cell]) -> NumberParser:
        meaning = MEANINGS[column.meaning]
        names_none = not column.unit and not units_in(column.title, column.meaning)
        is_open = names_none and meaning.units and not column.unit_is_chosen
        system = self._system_for(column) if is_open else None
        if system and meaning.allowed:
            column.unit = meaning.allowed.kind.unit(system).label
        if column.meaning in ("maintain_temp", "jacket_od", "id"):
            # Lists fill it with zeros where a line has none.
            cells[:] = ["" if is_zero(cell) else cell for cell in cells]
        parser = NumberParser(column, cells, self.choices, self._understanding, self.plant.show)
        if system and parser.bare_numbers():
            self._check_heading(column)
        if column.unit:
            self._check_unit(column, parser)
        return parser

    def _check_heading(self, column: Column) -> None:
        """A line above the table may say "All temperatures in °F", and no value would show it."""
        if column.unit in ("°C", "°F"):
            named = units_in(self.table.heading, column.meaning)
            if named and column.unit not in named:
                reason = tr("The text above the table speaks of {unit}.", unit=named[0])
                self._ask(column, (named[0], column.unit), reason)

    def _check_unit(self, column: Column, parser: NumberParser) -> None:
        unit, numbers = column.unit, parser.bare_numbers()
        likelier = likelier_units(column.meaning, unit, numbers)
        if not likelier:
            return
        commonest = [number for number, _ in numbers.most_common(4) if number > 0]
        reason = tr(
            "Most of its values ({values}) would be unusual in {unit}.",
            values=later(_listed_numbers, commonest),
            unit=unit,
        )
        # Pipelines do run for kilometres, so a title that says metres or feet is believed.
        is_pipeline = column.meaning == "length" and unit in ("m", "ft")
        is_named_length = is_pipeline and units_in(column.title, column.meaning)
        # The page sends back every column's unit, so a choice may never have been looked at.
        if column.unit_is_chosen or is_named_length:
            doubt = tr(
                "Column {column} was read in {unit}, but may be in {others}.",
                column=column.name,
                unit=unit,
                others=in_series(likelier, as_choice=True),
            )
            self._understanding.note(together([doubt, reason]))
            return
        self._ask(column, [*likelier, unit], reason)
        if column.meaning == "ambient_temp":
            self._doubt_fluid_too(unit, likelier)

    def _doubt_fluid_too(self, unit: str, likelier: list[str]) -> None:
        """Asks for the unit of the fluid temperatures too, when the ambient's looks wrong.

        350 is a usual fluid temperature in any unit, so only the ambient gives a slip away.
        """
        self.numbers("fluid_temp")
        for column in self._understanding.columns:
            is_fluid = column.meaning in ("fluid_temp", "maintain_temp")
            if is_fluid and column.unit == unit and not column.unit_is_chosen:
                reason = tr("The ambient temperatures do not look like {unit}.", unit=unit)
                self._ask(column, [*likelier, unit], reason)


@lru_cache(maxsize=256)
def _left_out_as_footnote(column: str, mark: str) -> str:
    remark = tr("In column {column}, {mark} was left out as a footnote mark.")
    return remark.format(column=column, mark=quoted(mark))


def _listed_numbers(numbers: list[float]) -> str:
    separator = "; " if current().writes_commas else ", "
    return separator.join(number_text(f"{number:g}") for number in numbers)


def _value(column: Column, cell: Cell, parser: Callable[[Cell], Any]) -> Any:
    if isinstance(cell, float) or (cell[:1].isdigit() and "\n" not in cell):
        return parser(cell)
    if BLANK.fullmatch(cell):
        return None
    return placeholder_fault(column, cell) or parser(cell)


def _yes_or_no(cell: Cell) -> str:
    text = text_of(cell)
    return next((answer for answer in ("yes", "no") if plain(text) in cell_words(answer)), text)


def _size_parser(column: Column, cells: list[Cell]) -> Callable[[Cell], str]:
    column.unit = column.unit or size_system(cells)
    # On plastic pipe, 32 mm is not DN 32.
    words = words_of(column.title)
    metric_size = "{} mm" if "mm" in words and "dn" not in words else "DN{}"

    def read(cell: Cell) -> str:
        text = size_text(cell)
        bare = _BARE_SIZE.fullmatch(text)
        if not bare:
            return text
        if not column.unit:
            raise NeedsUnit
        number = bare[1] or bare[2]
        return metric_size.format(number) if column.unit == "DN" else number

    return read
