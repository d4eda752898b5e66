"""The temperature that a line is solved at, from its cell, its range and its tracing."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

from calculators.language import later, tr
from calculators.quantities import kinds
from calculators.quantities.display import Display

from ..plant import Plant
from ..rules import code_key, rule_inputs
from .faults import Fault
from .numbers import AT_AMBIENT
from .ranges import TempRange
from .table import Choices, LineTable
from .titles import guess
from .vocabulary import cell_words, plain

_NOT_TRACED = ("nt", "nr")
_NO_MAINTAIN_TEMP = tr(
    "Column {column} marks the line as traced, but it has no maintain temperature.[[ Give that in "
    "a column, or as hold_temp in the rule for its insulation code.]]"
)
_LOWEST_NOT_USED = tr(
    "Column {column} was not used: check the cold lines against it[[, or have temperature ranges "
    "taken at the end further from ambient (ranges=worse)]]."
)


class Temperatures:
    """Settles a table's temperatures where they are ranges or the lines are traced.

    Each method changes a column's values in place. `read` gives another column's by meaning.
    """

    def __init__(
        self, table: LineTable, choices: Choices, plant: Plant, read: Callable[[str], list[Any]]
    ) -> None:
        self._table, self._choices, self._plant, self._read = table, choices, plant, read
        self._used = {column.meaning: column for column in table.understanding.columns}
        self._held_at = cache(partial(_held_at, plant.show))

    def settle(self, temps: list[Any]) -> None:
        """Settles the fluid temperatures, by their ranges and by any tracing."""
        if "lowest_temp" in self._used:
            self._join_with_lowest(temps)
        # A design or highest temperature says nothing of how a traced line runs, unlike a range.
        only_design = "fluid_temp" in self._used and TempRange not in map(type, temps)
        only_design = only_design and guess(self._used["fluid_temp"].title).is_design_temperature
        self.take_worse_ends(temps, is_fluid=True)
        if {"maintain_temp", "fluid_temp"} <= self._used.keys():
            self._apply_tracing(temps, only_design=only_design)
        if not self._plant.is_network and self._by_code("hold_temp"):
            self._apply_tracing_by_rule(temps)
        if "traced" in self._used:
            self._ask_for_maintain_temps(temps)

    def take_worse_ends(self, temps: list[Any], *, is_fluid: bool = False) -> None:
        if TempRange not in map(type, temps):
            return
        ambients = self._own_or_by_rule("ambient_temp", otherwise=self._plant.ambient_temp)
        floors = self._maintain_temps() if is_fluid else [None] * len(temps)
        for at, (temp, ambient, floor) in enumerate(zip(temps, ambients, floors, strict=True)):
            if isinstance(temp, TempRange):
                # A row with no ambient temperature is refused for that, whichever end is taken.
                temps[at], remark = temp.worse_end(_number(ambient) or 0.0, _number(floor))
                self._table.remark(at, remark)

    def _join_with_lowest(self, temps: list[Any]) -> None:
        """Joins the columns of the lowest and the highest temperature into a range."""
        if not self._choices.ranges:
            column = self._used["lowest_temp"].name
            self._table.understanding.note(_LOWEST_NOT_USED.format(column=column))
            return
        for at, (low, high) in enumerate(zip(self._read("lowest_temp"), temps, strict=True)):
            if high is None or (isinstance(low, Fault) and low is not AT_AMBIENT):
                temps[at] = low
            elif low not in (None, high) and (high is AT_AMBIENT or isinstance(high, float)):
                temps[at] = TempRange(_number(low), _number(high))

    def _apply_tracing(self, temps: list[Any], *, only_design: bool) -> None:
        """Puts each traced line at its maintain temperature, unless it runs hotter anyway."""
        # In a network a row's own temperature is a heater's, which tracing is not.
        starts = self._read("from") if self._plant.is_network else [None] * len(temps)
        for at, maintain in enumerate(self._read("maintain_temp")):
            temp = temps[at]
            if maintain is None or starts[at]:
                continue
            is_known = not (temp is None or temp is AT_AMBIENT or only_design)
            if isinstance(maintain, Fault):
                temps[at] = temp if is_known else maintain
            elif not is_known or (isinstance(temp, float) and temp < maintain):
                self._hold(temps, at, maintain)

    def _apply_tracing_by_rule(self, temps: list[Any]) -> None:
        """A rule's maintain temperature does the same, for the rows that have none of their own."""
        by_code = self._by_code("hold_temp")
        own = zip(self._read("maintain_temp"), self._read("hold_temp"), strict=True)
        for at, (temp, code, stated) in enumerate(zip(temps, self._read("rule"), own, strict=True)):
            maintain = by_code.get(code)
            if maintain is None or stated != (None, None):
                continue
            if temp is AT_AMBIENT or (isinstance(temp, float) and temp < maintain):
                self._hold(temps, at, maintain)

    def _hold(self, temps: list[Any], at: int, maintain: float) -> None:
        temps[at] = maintain
        self._table.remark(at, self._held_at(maintain))

    def _ask_for_maintain_temps(self, temps: list[Any]) -> None:
        """A traced line that is listed at ambient does lose heat."""
        fluid = self._used.get("fluid_temp")
        if fluid and guess(fluid.title).meaning == "maintain_temp":
            return
        text = _NO_MAINTAIN_TEMP.format(column=self._used["traced"].name)
        marks = zip(self._read("traced"), self._maintain_temps(), strict=True)
        for at, (mark, maintain) in enumerate(marks):
            if maintain is None and isinstance(mark, str) and _says_traced(mark):
                self._table.remark(at, text)
                if temps[at] is AT_AMBIENT:
                    temps[at] = Fault(text, "skipped", cause="traced")

    def _maintain_temps(self) -> list[Any]:
        stated = zip(self._read("maintain_temp"), self._own_or_by_rule("hold_temp"), strict=True)
        return [to_hold if maintain is None else maintain for maintain, to_hold in stated]

    def _own_or_by_rule(self, field: str, otherwise: float | None = None) -> list[Any]:
        by_code = self._by_code(field)
        return [
            by_code.get(code, otherwise) if own is None else own
            for own, code in zip(self._read(field), self._read("rule"), strict=True)
        ]

    def _by_code(self, field: str) -> dict[str, Any]:
        """A field's value in each rule that has it."""
        return {
            code_key(code): rule_inputs(rule, self._plant.wide)[field]
            for code, rule in self._choices.rules.items()
            if rule.get(field)
        }


def _held_at(show: Display, maintain: float) -> str:
    shown = later(show.short, maintain, kinds.TEMP)
    return tr("Solved at its maintain temperature, {temp}.", temp=shown)


def _number(value: object) -> float | None:
    return value if isinstance(value, float) else None


def _says_traced(mark: str) -> bool:
    denials = (cell_words("none"), cell_words("no"), cell_words("pending"), _NOT_TRACED)
    return not any(plain(mark) in words for words in denials)
