"""A figure with its likely range.

One input at a time is moved to each end of its tolerance. The range is the figure less the root
sum of squares of the downward moves, and plus that of the upward ones.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculators.solver.batch import Array, Flags, Values


@dataclass(frozen=True, kw_only=True)
class Span:
    """A figure with its likely range. Its three parts are shaped like any figure of the batch."""

    value: Array
    low: Array
    high: Array
    moved: Array
    """The figure after each move: by input, by the end of its tolerance, and then as `value`."""
    tolerances: Sequence[str]
    """The name of the tolerance that moved each input."""

    @classmethod
    def of(cls, value: Array, moved: Array, tolerances: Sequence[str]) -> Span:
        # An infinite figure has no distance to another, so only the moves themselves bound it.
        with np.errstate(invalid="ignore"):
            least, most = moved.min(axis=1), moved.max(axis=1)
            low = np.fmin(value - _root_sum_of_squares(value - least), least.min(axis=0))
            high = np.fmax(value + _root_sum_of_squares(most - value), most.max(axis=0))
        return cls(value=value, low=low, high=high, moved=moved, tolerances=tolerances)

    def by_tolerance(self) -> dict[str, Span]:
        """The range that each tolerance would give alone."""
        spans = {}
        for name in dict.fromkeys(self.tolerances):
            own = self.moved[np.equal(self.tolerances, name)]
            spans[name] = Span.of(self.value, own, [name] * len(own))
        return spans

    def mapped(self, follows: Callable[[Array], Values]) -> Span:
        """The range of a figure that only rises, or only falls, with this one."""
        ends = follows(self.low), follows(self.high)
        return replace(
            self,
            value=np.asarray(follows(self.value)),
            low=np.minimum(*ends),
            high=np.maximum(*ends),
            moved=np.asarray(follows(self.moved)),
        )

    def within(self, lowest: Values = -np.inf, highest: Values = np.inf) -> Span:
        """The span cut off at what the figure could never pass."""
        return self.mapped(lambda figure: np.clip(figure, lowest, highest))

    @property
    def crosses_zero(self) -> Flags:
        """Whether a margin is met in one part of the range, and missed in another."""
        return np.asarray((self.low < 0) & (self.high >= 0))


def _root_sum_of_squares(moves: Array) -> Array:
    """The root sum of squares of those moves that are positive."""
    return np.sqrt((np.fmax(moves, 0.0) ** 2).sum(axis=0))
