"""The flows that follow from those given, by the balance of mass at each junction.

Sources, and dead ends with no draw, give or take any flow, so they count as one junction: the
outside. Among the pipes with no flow given, one on a ring could carry any flow. Each other one is
the only way into some set of junctions, and carries what these lack.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from calculators.solver.batch import Array, Flags, Indices

from ..findings import Finding
from .graph import Graph

# Typed flows are rounded, so they may miss each other by this share.
ROUNDING = 0.005
# Below these shares of the flows about it, a miss goes unmentioned, and a flow is none at all.
_UNSEEN, _NOISE = 1e-4, 1e-11


@dataclass(frozen=True)
class Flows:
    mass: Array
    """The flow in each pipe, in kg/s. NaN where the balance leaves it open or cannot hold."""
    faults: list[Finding]
    findings: list[Finding]


@dataclass(frozen=True)
class _Steps:
    """The steps as three lists, since a tuple for each of 100,000 steps is slow to make."""

    junctions: list[int]
    pipes: list[int]
    junctions_before: list[int]

    def __iter__(self) -> Iterator[tuple[int, int, int]]:
        return zip(self.junctions, self.pipes, self.junctions_before, strict=True)

    def __reversed__(self) -> Iterator[tuple[int, int, int]]:
        return zip(self.junctions[::-1], self.pipes[::-1], self.junctions_before[::-1], strict=True)


class _Forest:
    """A depth-first walk over some pipes, with or against their flow, from each root in turn."""

    def __init__(self, starts: Indices, ends: Indices, pipes: Indices, roots: list[int]) -> None:
        # Each pipe is two steps: its own place with the flow, and as many places on against it.
        self._pipes = np.r_[pipes, pipes]
        self._origins = np.r_[starts[pipes], ends[pipes]]
        self._targets = np.r_[ends[pipes], starts[pipes]]
        self.root = [-1] * (max(roots) + 1)
        branches, closers = self._walk(roots)
        self.branches = self._spelled_out(branches)
        """The junctions as they are reached, each with its pipe and the junction before."""
        self.closers = self._spelled_out(closers)
        """The same for the pipes that close a ring: their junction had been reached already."""

    def _walk(self, roots: list[int]) -> tuple[list[int], list[int]]:
        by_origin = np.argsort(self._origins, kind="stable")
        bounds = np.searchsorted(self._origins[by_origin], np.arange(len(self.root) + 1)).tolist()
        steps, pipes, targets = by_origin.tolist(), self._pipes.tolist(), self._targets.tolist()
        root_of, walked = self.root, set[int]()
        branches, closers = [], []
        for root in roots:
            if root_of[root] >= 0:
                continue
            root_of[root] = root
            ahead = steps[bounds[root] : bounds[root + 1]]
            while ahead:
                step = ahead.pop()
                if pipes[step] in walked:
                    continue
                walked.add(pipes[step])
                junction = targets[step]
                if root_of[junction] >= 0:
                    closers.append(step)
                else:
                    root_of[junction] = root
                    branches.append(step)
                    ahead += steps[bounds[junction] : bounds[junction + 1]]
        return branches, closers

    def _spelled_out(self, steps: list[int]) -> _Steps:
        at = np.array(steps, dtype=np.intp)
        return _Steps(
            self._targets[at].tolist(), self._pipes[at].tolist(), self._origins[at].tolist()
        )


class MassBalance:
    """Which flows follow from which. That does not depend on their amounts."""

    def __init__(self, graph: Graph, is_given: Flags, has_draw: Flags, unread_draws: Flags) -> None:
        self._graph, self._is_given, self._has_draw = graph, is_given & graph.joins, has_draw
        is_free = graph.is_source | (graph.is_dead_end & (graph.arriving(has_draw) == 0))
        is_free |= graph.arriving(unread_draws) > 0
        self._outside = len(graph.names)
        self._starts = np.where(is_free[graph.starts], self._outside, graph.starts)
        self._ends = np.where(is_free[graph.ends], self._outside, graph.ends)

        # A miss is told at the root, and is best understood where a typed flow arrives.
        roots = [self._outside, *self._ends[self._is_given].tolist(), *range(self._outside)]
        unknown = np.flatnonzero(~is_given & graph.joins)
        self._forest = _Forest(self._starts, self._ends, unknown, roots)
        self._open_splits = self._find_open_splits() if self._forest.closers.pipes else []

    def _find_open_splits(self) -> list[Finding]:
        forest = self._forest
        rings_through = [0] * (self._outside + 1)
        for earlier, _, later in forest.closers:
            rings_through[later] += 1
            rings_through[earlier] -= 1
        for junction, _, before in reversed(forest.branches):
            rings_through[before] += rings_through[junction]

        # Rings that share a junction are one split, which is known by its first pipe.
        split_at: dict[int, int] = {}
        pipes: dict[int, list[int]] = defaultdict(list)
        for junction, pipe, before in forest.branches:
            if rings_through[junction]:
                split_at[junction] = split_at.get(before, pipe)
                pipes[split_at[junction]].append(pipe)
        needed: dict[int, int] = defaultdict(int)
        for _, pipe, later in forest.closers:
            split = split_at.get(later, pipe)
            pipes[split].append(pipe)
            needed[split] += 1
        return [
            Finding(
                "network.open_split",
                {"pipes": sorted(members), "field": "mass_flow", "needed": needed[split]},
            )
            for split, members in pipes.items()
        ]

    def flows(self, given: Array, draws: Array, *, strict: bool = True) -> Flows:
        """The flows. Unless `strict`, those that cannot hold pass as estimates, with no fault."""
        typed, size = np.where(self._is_given, given, 0.0), self._outside + 1
        drawn = np.where(self._has_draw & self._graph.joins, draws, 0.0)
        arrives = np.bincount(self._ends, typed, size).tolist()
        leaving = np.bincount(self._starts, typed, size) + np.bincount(self._ends, drawn, size)
        leaves, ends = leaving.tolist(), self._ends.tolist()

        found = np.where(self._is_given, given, np.nan).tolist()
        for junction, pipe, before in reversed(self._forest.branches):
            lacking = leaves[junction] - arrives[junction]
            if abs(lacking) <= _NOISE * leaves[junction]:
                found[pipe] = 0.0
            else:
                found[pipe] = lacking if ends[pipe] == junction else -lacking
            arrives[before] += arrives[junction]
            leaves[before] += leaves[junction]
        mass = np.array(found, dtype=float)
        for split in self._open_splits:
            mass[split.details["pipes"]] = np.nan

        flows = Flows(mass=mass, faults=list(self._open_splits), findings=[])
        if strict:
            self._check_sums(flows, np.array(arrives), np.array(leaves))
            _check_directions(flows)
        np.abs(mass, out=mass)
        return flows

    def _check_sums(self, flows: Flows, arrives: Array, leaves: Array) -> None:
        """A part with no way to the outside must balance by itself."""
        roots = np.array(self._forest.root)
        miss, larger = np.abs(arrives - leaves), np.maximum(arrives, leaves)
        misses = (roots == np.arange(len(roots))) & (miss > _UNSEEN * larger)
        misses[self._outside] = False
        if not misses.any():
            return
        start_roots, end_roots = roots[self._starts], roots[self._ends]
        typed_about: dict[int, list[int]] = defaultdict(list)
        for pipe in np.flatnonzero(self._is_given | self._has_draw).tolist():
            for root in {int(start_roots[pipe]), int(end_roots[pipe])}:
                typed_about[root].append(pipe)

        fails = misses & (miss > ROUNDING * larger)
        for root in np.flatnonzero(misses).tolist():
            pipes = typed_about[root]
            details = {
                "pipes": pipes,
                "field": "mass_flow" if self._is_given[pipes[0]] else "draw",
                "junction": root,
                "has_draws": bool(self._has_draw[pipes].any()),
                "arrives": float(arrives[root]),
                "leaves": float(leaves[root]),
            }
            if fails[root]:
                flows.faults.append(Finding("network.flows_do_not_add_up", details))
            else:
                flows.findings.append(Finding("flows_rounded", details))
        # The pipe that feeds such a part is sound, unless it ends there in a draw of its own.
        ends_there = fails[end_roots] & self._graph.is_dead_end[self._graph.ends]
        flows.mass[fails[start_roots] | ends_there] = np.nan


def _check_directions(flows: Flows) -> None:
    for pipe in np.flatnonzero(flows.mass < 0).tolist():
        details = {"pipes": [pipe], "field": "from", "mass_flow": -float(flows.mass[pipe])}
        flows.faults.append(Finding("network.runs_backwards", details))
        flows.mass[pipe] = np.nan
