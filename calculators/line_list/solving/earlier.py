"""What the engine found the last time, so that an edit solves only the lines that it changed.

Rows are matched as they were read, and not by their cells, since an edit can change how its whole
column reads. The plan and the totals are always made anew.
"""

import pickle
import zlib
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cache
from typing import Any

import numpy as np

from calculators.engine.installation import Installation
from calculators.engine.layers import Layer
from calculators.engine.measures import Measures
from calculators.solver.batch import Array, Flags, Indices

from ..results import Line
from ..rows.row import Row
from .solver import Progress, Solving

# The rest of a line says where it stands in its file.
_FOUND = [one.name for one in fields(Line) if one.name not in ("row", "cells", "sheet")]


@dataclass(frozen=True)
class _Solved:
    """What became of one row. Its figures and measures stand in arrays, at its place."""

    place: int
    line: dict[str, Any]
    installation: Installation | None
    """With any layers that were designed. None if the row could not be solved."""
    new_layers: int
    upgrade: tuple[Layer, ...] | None
    is_unfit: bool


@dataclass
class Earlier:
    """The rows of a list that have been solved, for one set of options and presets."""

    _solved: dict[Hashable, _Solved] = field(default_factory=dict)
    _figures: dict[str, tuple[Array, Flags]] = field(default_factory=dict)
    """Each figure by place, and which places were given one."""
    _measures: Measures = field(default_factory=lambda: Measures.joined([]))

    @classmethod
    def unpacked(cls, packed: bytes) -> Earlier:
        """Takes only what `packed` gave in this very program, and never a user's file."""
        earlier: Earlier = pickle.loads(zlib.decompress(packed)) if packed else cls()
        return earlier

    def packed(self) -> bytes:
        return zlib.compress(pickle.dumps(self), level=1)

    def solve(self, rows: Sequence[Row], solving: Solving, progress: Progress) -> None:
        """Solves the rows that have changed, fills in the others, and remembers them all."""
        keyed = list(zip(_keys_of(rows, solving), rows, strict=True))
        solving.solve_all(self._take_over(keyed, solving), progress)
        self._solved = {key: _as_solved(row, solving) for key, row in keyed}
        self._figures = {
            key: (solving.figures[key].copy(), given) for key, given in solving.given.items()
        }
        self._measures = solving.all_measures()

    def _take_over(self, keyed: Sequence[tuple[Hashable, Row]], into: Solving) -> list[Row]:
        """Fills in the rows that are unchanged, and gives the others."""
        changed, now, before = [], [], []
        for key, row in keyed:
            if solved := self._solved.get(key):
                _fill_in(row, solved, into)
                now.append(row.place)
                before.append(solved.place)
            else:
                changed.append(row)
        if now:
            self._copy_arrays(np.array(before), np.array(now), into)
        return changed

    def _copy_arrays(self, before: Indices, now: Indices, into: Solving) -> None:
        for key, (values, were_given) in self._figures.items():
            if (given := were_given[before]).any():
                into.put(key, now[given], values[before[given]])
        lines = self._measures.line
        starts, ends = lines.searchsorted(before), lines.searchsorted(before, side="right")
        if (ends > starts).any():
            of_each_row = list(map(np.arange, starts, ends, strict=True))
            measures = self._measures.at(np.concatenate(of_each_row))
            into.measures.append(replace(measures, line=now.repeat(ends - starts)))


def _keys_of(rows: Sequence[Row], solving: Solving) -> Iterator[Hashable]:
    """For each row, all that its answer depends on besides the list's options and presets."""
    basis_text = cache(repr)
    for row in rows:
        # A basis is equal only to itself, and a line and a reading cannot be keys.
        as_keys = {
            "place": None,
            "line": repr([getattr(row.line, name) for name in _FOUND]),
            "basis": basis_text(row.basis),
            "reading": repr(row.reading),
        }
        yield solving.is_sizing, solving.has_prices, *(row._asdict() | as_keys).values()


def _as_solved(row: Row, solving: Solving) -> _Solved:
    solved = solving.rows.get(row.place)
    return _Solved(
        place=row.place,
        line=_copied({name: getattr(row.line, name) for name in _FOUND}),
        installation=solved.installation if solved else None,
        new_layers=solved.new_layers if solved else 0,
        upgrade=solving.upgrades.get(row.place),
        is_unfit=row.place in solving.unfit,
    )


def _fill_in(row: Row, solved: _Solved, into: Solving) -> None:
    for name, value in _copied(solved.line).items():
        setattr(row.line, name, value)
    if solved.installation:
        into.rows[row.place] = row._replace(
            installation=solved.installation, is_to_design=False, new_layers=solved.new_layers
        )
    if solved.upgrade is not None:
        into.upgrades[row.place] = solved.upgrade
    if solved.is_unfit:
        into.unfit.add(row.place)


def _copied(line: dict[str, Any]) -> dict[str, Any]:
    """The plan goes on to add to a line's lists."""
    return line | {"findings": list(line["findings"]), "fails": list(line["fails"])}
