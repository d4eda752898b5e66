"""What a judgement has to say, as a code and its numbers. The sentence is written last."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from calculators.solver.batch import Flags, Indices

Codes = NDArray[np.str_] | str
"""One code for each installation of a batch. An empty one stands for none."""


def first_that_holds(cases: Mapping[str, ArrayLike], otherwise: str = "") -> Codes:
    """The first of these codes whose flag is set, for each installation."""
    codes = np.asarray(otherwise)
    for code, holds in reversed(list(cases.items())):
        codes = np.where(holds, code, codes)
    return codes


class Finding(NamedTuple):
    code: str
    """A topic, and after a point the case of it: `service_limit.above`."""
    details: dict[str, Any]
    """Numbers in SI, and the names of things."""

    @property
    def topic(self) -> str:
        return self.code.partition(".")[0]


class Findings:
    """The findings on each installation of a batch."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._found: dict[int, list[Finding]] = {}

    def add(self, code: str, where: ArrayLike = True, **details: Any) -> None:
        """Adds a finding. `where` and each detail is one value for all, or has one for each."""
        if not np.asarray(where).any():
            return
        places = np.flatnonzero(np.broadcast_to(where, self._count))
        columns = {name: self._at(places, values) for name, values in details.items()}
        for row, place in enumerate(places.tolist()):
            own = {name: column[row] for name, column in columns.items()}
            self._found.setdefault(place, []).append(Finding(code, own))

    def extend(self, place: int, found: Iterable[Finding]) -> None:
        """Adds what was found of the same installation in another batch."""
        for finding in found:
            self._found.setdefault(place, []).append(finding)

    def merge(self, other: Findings) -> None:
        """Adds further findings on the same batch."""
        for place, found in other._found.items():
            self.extend(place, found)

    def _at(self, places: Indices, values: Any) -> list[Any]:
        if isinstance(values, str):
            # An array would turn a phrase into plain text.
            return [values] * len(places)
        if isinstance(values, list):
            return [values[place] for place in places]
        return np.broadcast_to(values, self._count)[places].tolist()

    def of(self, place: int = 0) -> list[Finding]:
        return self._found.get(place, [])

    def where(self, topic: str) -> Flags:
        """Whether each installation has a finding on this topic."""
        each = (self.of(place) for place in range(self._count))
        return np.array([any(one.topic == topic for one in found) for found in each])

    def places(self) -> list[int]:
        """The places of the installations that have any finding."""
        return sorted(self._found)
