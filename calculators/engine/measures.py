"""Pieces of work on lines, with what each costs and saves."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from enum import IntEnum
from typing import Any

import numpy as np

from calculators.solver.batch import Array, Flags, Indices


class Action(IntEnum):
    LEAVE = 0
    INSULATE = 1
    ADD_LAYER = 2
    REPLACE = 3
    COVER_FITTINGS = 4
    """The work of covering fittings alone. The other kinds of work may cover them too."""


@dataclass(frozen=True, kw_only=True)
class Measures:
    """The measures, an entry for each. A line's stand together, and rise in cost and in worth.

    A line's first is the least that may be done about it: nothing, unless work is required.
    """

    line: Indices
    action: Indices
    outer: Array
    inner: Array
    """The new layer's thickness, and that of a hot-face layer under it."""
    covers_fittings: Flags
    cost: Array
    heat_kwh: Array
    money: Array
    co2: Array
    """The CO₂ saved in a year, like the heat and the money. NaN without a price or a fuel."""
    npv: Array
    """The net present value. With no price, only the cost counts."""
    is_required: Flags
    """The line fails as it is, and this measure mends that."""
    still_fails: Flags
    """Whether there is a criterion that no measure can meet."""

    def at(self, where: Indices | Flags) -> Measures:
        return Measures(**{name: values[where] for name, values in vars(self).items()})

    @classmethod
    def joined(cls, parts: Sequence[Measures]) -> Measures:
        names = [field.name for field in fields(cls)]
        if not parts:
            nothing: dict[str, Any] = dict.fromkeys(names, np.empty(0, int))
            return cls(**nothing)
        return cls(**{name: np.concatenate([vars(one)[name] for one in parts]) for name in names})

    @property
    def firsts(self) -> Indices:
        """The place of each line's first measure."""
        return np.flatnonzero(np.diff(self.line, prepend=-1))
