"""Which pipe leads to which. Every walk here takes linear time and no recursion."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculators.solver.batch import Array, Flags, Indices


@dataclass(frozen=True)
class Graph:
    starts: Indices
    """The junction that each pipe leaves."""
    ends: Indices
    names: Sequence[str]
    """The names of the junctions."""

    @classmethod
    def of(cls, pipes: Sequence[tuple[str, str]]) -> Graph:
        """The graph of each pipe's two names. Junctions are numbered as they first appear."""
        places: dict[str, int] = {}
        both = [places.setdefault(name, len(places)) for pipe in pipes for name in pipe]
        junctions = np.array(both, dtype=np.intp)
        return cls(starts=junctions[0::2], ends=junctions[1::2], names=list(places))

    def __len__(self) -> int:
        return len(self.starts)

    @cached_property
    def joins(self) -> Flags:
        """Whether each pipe joins two junctions. One to itself is no part of the network."""
        return np.asarray(self.starts != self.ends)

    @cached_property
    def is_source(self) -> Flags:
        """The junctions that no pipe enters."""
        return np.asarray(self.arriving(np.ones(len(self))) == 0)

    @cached_property
    def is_dead_end(self) -> Flags:
        """The junctions that no pipe leaves."""
        return np.asarray(self.leaving(np.ones(len(self))) == 0)

    @cached_property
    def leaves_source(self) -> Flags:
        """The pipes that start at a source."""
        return self.is_source[self.starts]

    def arriving(self, amounts: Array | Flags) -> Array:
        """The sum at each junction over the pipes that enter it."""
        return self._sum_at(self.ends, amounts)

    def leaving(self, amounts: Array | Flags) -> Array:
        """The sum at each junction over the pipes that leave it."""
        return self._sum_at(self.starts, amounts)

    def _sum_at(self, junctions: Indices, amounts: Array | Flags) -> Array:
        counted = np.where(self.joins, amounts, 0.0)
        return np.bincount(junctions, counted, len(self.names)).astype(float)

    def pipes_into(self, where: Flags | bool = True) -> list[list[int]]:
        """The pipes among these that enter each junction."""
        return self._pipes_at(self.ends, where)

    def pipes_out_of(self, where: Flags | bool = True) -> list[list[int]]:
        """The pipes among these that leave each junction."""
        return self._pipes_at(self.starts, where)

    def _pipes_at(self, junctions: Indices, where: Flags | bool) -> list[list[int]]:
        found: list[list[int]] = [[] for _ in self.names]
        pipes = np.flatnonzero(where & self.joins)
        for pipe, junction in zip(pipes.tolist(), junctions[pipes].tolist(), strict=True):
            found[junction].append(pipe)
        return found

    def in_flow_order(self, flowing: Flags, has_own_temp: Flags) -> list[int]:
        """The flowing pipes, each after all that feed it. One with its own temperature needs none.

        A loop with no such pipe is left out, and so is what it feeds.
        """
        flowing = flowing & self.joins
        awaited = self.arriving(flowing)
        is_ready = has_own_temp | (awaited[self.starts] == 0)
        order: list[int] = np.flatnonzero(flowing & is_ready).tolist()
        waiting = np.flatnonzero(flowing & ~is_ready)
        waiting = waiting[np.argsort(self.starts[waiting], kind="stable")]
        bounds = np.searchsorted(self.starts[waiting], np.arange(len(self.names) + 1)).tolist()
        by_start = waiting.tolist()
        ends, still_awaited = self.ends.tolist(), awaited.tolist()
        for pipe in order:  # It grows as junctions are completed.
            end = ends[pipe]
            still_awaited[end] -= 1
            if not still_awaited[end]:
                order += by_start[bounds[end] : bounds[end + 1]]
        return order

    def loops_among(self, left_out: Flags) -> list[list[int]]:
        """The loops that kept these pipes out of the flow order, each in its direction of flow."""
        feeders, starts = self.pipes_into(left_out), self.starts.tolist()
        loops, seen = [], set[int]()
        for pipe in np.flatnonzero(left_out).tolist():
            upstream = []
            while pipe not in seen:
                seen.add(pipe)
                upstream.append(pipe)
                pipe = feeders[starts[pipe]][0]
            if pipe in upstream:
                loops.append(upstream[upstream.index(pipe) :][::-1])
        return loops
