"""The cells of a column of numbers, by the forms' own parser."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from calculators.language import tr
from calculators.quantities import kinds, parse
from calculators.quantities.display import Display
from calculators.quantities.parse import BadValue, Decimal, quoted

from .columns import Column
from .faults import Fault, Noted, point_fault, range_fault, value_fault
from .field_columns import as_fraction
from .meanings import MEANINGS, MOST_LAYERS, part_of
from .ranges import TempRange, ends_of
from .sheet import Cell
from .table import Choices, Understanding, decimal_in
from .vocabulary import cell_words, plain

AT_AMBIENT = Fault(tr("the line is at ambient temperature."), "skipped", cause="at ambient")

# What a word stands for in a column of numbers. None is an empty cell.
_WORDS: dict[str, dict[str, float | Fault | None]] = {
    "fluid_temp": {"ambient": AT_AMBIENT, "pending": None},
    "lowest_temp": {"ambient": AT_AMBIENT, "pending": None},
    "maintain_temp": {"ambient": None, "pending": None, "none": None, "no": None},
    "ambient_temp": {"ambient": None},
    "hold_temp": {"ambient": None, "pending": None, "none": None, "no": None},
    "thickness": {"none": 0.0, "pending": None},
    "surface_temp": {"pending": None, "none": None},
    "length": {"pending": None},
    "installed_cost": {"pending": None},
}
MAY_BE_RANGES = ("fluid_temp", "maintain_temp")
_MOST_SAMPLED = 1000
_LIKE_LAYERS = re.compile(rf"([2-{MOST_LAYERS}]) ?[x×*] ?(\d.*)", re.IGNORECASE)
# 1 1/2 with its space lost, or with a point in its place.
_RUN_TOGETHER = re.compile(
    r"(?P<whole>[1-4])\.?(?P<fraction>1/[24]|3/4) ?(?P<unit>[\"″”]|''|in\.?|inch(es)?)?"
)
_LAST_UNIT = re.compile(r"[^\d½¼¾]*$")


class NeedsUnit(Exception):
    """A cell holds a bare number, and its column has no unit."""


def decimal_of_column(
    cells: list[Cell], choices: Choices, understanding: Understanding, show: Display
) -> Decimal:
    """A column's decimal mark: as chosen, as it or its file shows, or else a point in US units."""
    if decimal := choices.decimal or decimal_in(cells) or understanding.decimal:
        return decimal
    in_fahrenheit = any(column.unit == "°F" for column in understanding.columns)
    return "." if show.system == "us" or in_fahrenheit else None


def point_may_group(decimal: Decimal, understanding: Understanding) -> bool:
    """Whether a point may mark thousands.

    Where commas separate the cells, a point marks decimals.
    """
    return decimal is None and understanding.separator != ","


class NumberParser:
    def __init__(
        self,
        column: Column,
        cells: list[Cell],
        choices: Choices,
        understanding: Understanding,
        show: Display,
    ) -> None:
        meaning = MEANINGS[column.meaning]
        if meaning.allowed is None:
            raise TypeError(f"{column.meaning} holds no numbers.")
        self._column, self._cells, self._show = column, cells, show
        self._takes_ranges = bool(choices.ranges)
        self._allowed, self._kind = meaning.allowed, meaning.allowed.kind
        self._unit = self._kind.find(column.unit) if meaning.units else self._kind.si
        self._decimal = decimal_of_column(cells, choices, understanding, show)
        # Inches run to three decimals, and never to thousands.
        self._in_inches = self._kind is kinds.THICKNESS and column.unit == "in"
        self._may_group = not self._in_inches and point_may_group(self._decimal, understanding)
        # A workbook keeps 85 % as 0.85. No air that is worth insulating against is 1 % humid.
        self._percent_as_fraction = self._kind is kinds.PERCENT and not understanding.separator

    def __call__(self, cell: Cell) -> float | tuple[float, ...] | TempRange | Noted | Fault | None:
        """A thickness such as `40+50` or `2x50` gives one for each layer."""
        if ends := self._ends(cell):
            return self._range(str(cell), ends)
        if isinstance(cell, float) or part_of(self._column.meaning) != "thickness":
            return self._number(cell)
        if (inches := _RUN_TOGETHER.fullmatch(cell)) and (self._in_inches or inches["unit"]):
            meant = f"{inches['whole']} {inches['fraction']} in"
            remark = tr("The thickness {cell} was read as {meant}.", cell=quoted(cell), meant=meant)
            return Noted(self._number(meant), remark)
        parts = _layers_in(cell)
        if len(parts) == 1:
            return self._number(cell)
        layers = [self._number(part) for part in parts]
        if faults := [layer for layer in layers if isinstance(layer, Fault)]:
            return faults[0]
        return tuple(layer for layer in layers if isinstance(layer, float) and layer) or 0.0

    def _ends(self, cell: Cell) -> Sequence[Cell]:
        may_be_range = isinstance(cell, str) and self._column.meaning in MAY_BE_RANGES
        return ends_of(str(cell)) if may_be_range else []

    def _range(self, cell: str, ends: Sequence[Cell]) -> TempRange | Fault:
        temps = [self._number(end) for end in ends]
        if faults := [one for one in temps if isinstance(one, Fault) and one is not AT_AMBIENT]:
            return faults[0]
        if not self._takes_ranges:
            return range_fault(self._column, cell)
        return TempRange(*(temp if isinstance(temp, float) else None for temp in temps))

    def _number(self, cell: Cell) -> float | Fault | None:
        if isinstance(cell, str) and cell[0].isalpha():
            for concept, value in _WORDS.get(part_of(self._column.meaning), {}).items():
                if plain(cell) in cell_words(concept):
                    return value
        if self._may_group and (fault := point_fault(self._column, cell)):
            return fault
        text, mark = self._text_and_mark(cell)
        try:
            if self._unit is None:
                typed = parse.read(text, self._kind, mark)
                if typed.unit is None and (typed.number or self._kind is kinds.TEMP):
                    raise NeedsUnit
            return self._allowed.read_in(text, self._unit or self._kind.si, mark, self._show)
        except BadValue as refusal:
            return value_fault(self._column, cell, refusal)

    def bare_numbers(self) -> Counter[float]:
        """The numbers that take the column's unit, with how often each stands in it."""
        counts = Counter(self._cells).most_common()
        if len(counts) > _MOST_SAMPLED:  # To parse them all twice would slow a long list.
            filled = [cell for cell in self._cells if cell != ""]
            counts = Counter(filled[:: 1 + len(filled) // _MOST_SAMPLED]).most_common()
        numbers: Counter[float] = Counter()
        for cell, count in counts:
            for text, mark in map(self._text_and_mark, self._ends(cell) or [cell]):
                with suppress(BadValue):
                    typed = parse.read(text, self._kind, mark)
                    if typed.unit is None:
                        numbers[typed.number] += count
        return numbers

    def _text_and_mark(self, cell: Cell) -> tuple[str, Decimal]:
        if isinstance(cell, float):
            is_fraction = self._percent_as_fraction and cell <= 1
            return f"{cell * 100 if is_fraction else cell:.15g}", "."
        if self._column.meaning == "emissivity" and cell.endswith("%"):
            return as_fraction(cell), "."
        cell = cell.replace("(-)", "-")  # As lists write it, so that the sign is not overlooked.
        return cell, "." if self._in_inches and "," not in cell else self._decimal


def _layers_in(text: str) -> list[str]:
    """The thickness of each layer in a cell. In `40+50 mm` the last unit is meant for all."""
    parts = [part.strip() for part in re.split(r"(?<!\d[eE])\+", text)]
    if not all(part[:1].isdigit() or part[:1] in tuple("½¼¾.") for part in parts):
        return [text]
    unit = _LAST_UNIT.findall(parts[-1])[0]
    layers = []
    for part in parts:
        alike = _LIKE_LAYERS.fullmatch(part)
        count, one = (int(alike[1]), alike[2]) if alike else (1, part)
        layers += [one if _LAST_UNIT.findall(one)[0] else one + unit] * count
    return layers
