"""Steady heat flow at one fluid temperature."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from calculators.language import tr

from .balance import LEAST_DIFFERENCE as LEAST_DIFFERENCE
from .balance import TOLERANCE as TOLERANCE
from .balance import TYPICAL_H as TYPICAL_H
from .balance import Balance, March, balance_excesses
from .batch import Array, Values, join, select, shape_of, spread
from .case import Case
from .roots import NotConverged, find_root
from .solution import FaceSolution as FaceSolution
from .solution import Solution as Solution
from .surroundings import Twin
from .twin_pipe import solve_twin_pipe

# Cases at a time: the working arrays then stay in the processor's cache.
CHUNK = 16384
PAIR_STEPS = 100


def solve(case: Case) -> Solution:
    """Solve a batch, or raise NotConverged."""
    return Solver().solve(case)


class Solver:
    """A solver for a search that solves much the same batch again and again.

    Each solve starts where the last one ended, which about halves its steps.
    """

    def __init__(self, tolerance: float = TOLERANCE) -> None:
        self._tolerance = tolerance
        self._shape: tuple[int, ...] | None = None
        self._march: March | None = None
        self._pair_loss: Array | None = None

    def solve(self, case: Case) -> Solution:
        shape = shape_of(case)
        if len(shape) == 1 and shape[0] > CHUNK:
            chunks = (slice(start, start + CHUNK) for start in range(0, shape[0], CHUNK))
            return join([solve(select(case, chunk)) for chunk in chunks])
        if shape != self._shape:
            self._shape, self._march, self._pair_loss = shape, None, None
        case = case.at(spread(case.fluid_temp, shape))
        if twin := case.surrounding.twin:
            return solve_twin_pipe(case, twin) if twin.shares_casing else self._pair(case, twin)
        balance = Balance(case)
        self._march = balance.solve(balance.ambient, self._march, self._tolerance)
        return Solution(balance.faces(self._march, balance.ambient))

    def _pair(self, case: Case, twin: Twin) -> Solution:
        """The solution of a buried pair, each of which lies in ground that the other has warmed.

        T₁ - T_ground = q₁·ΣR₁ + q₂·R_m, and so for pipe 2. The two are solved again until the
        resistances, which follow the temperatures, have settled.
        """
        # The two pipes lie along a new first axis, so reversing it gives each the other's figure.
        both = case.at(np.stack(np.broadcast_arrays(case.fluid_temp, twin.fluid_temp)))
        mutual, ground = case.surrounding.mutual_resistance(twin), case.ambient_temp
        balance, rise = Balance(both), np.asarray(both.fluid_temp - ground)
        loss = np.zeros_like(rise) if self._pair_loss is None else self._pair_loss
        for _ in range(PAIR_STEPS):
            warmed = ground + loss[::-1] * mutual
            self._march = balance.solve(warmed, self._march, self._tolerance)
            resistance = self._march.resistance
            error = mutual * np.abs((both.fluid_temp - warmed) / resistance - loss).sum(axis=0)
            if np.all(error <= self._tolerance * np.abs(rise).sum(axis=0)):
                (solved,) = balance.faces(self._march, warmed)
                self._pair_loss = solved.loss
                return Solution((solved.part(0),), twin=solved.part(1), mutual=mutual)
            determinant = resistance[0] * resistance[1] - mutual**2
            if np.any(determinant <= 0):
                break
            loss = (rise * resistance[::-1] - rise[::-1] * mutual) / determinant
        raise NotConverged(
            tr("The two pipes lie too close to each other and to the surface to solve.")
        )


def sink_temp(case: Case) -> Values:
    """The fluid temperature at which no heat flows: ambient, but for a sky or a twin pipe."""
    if case.sky:
        balances = [case.ambient_temp + excess for excess in balance_excesses(case)]
        return where_no_loss(lambda temp: solve(case.at(temp)).loss, balances)
    twin = case.surrounding.twin
    if twin is None:
        return case.ambient_temp
    if twin.shares_casing:
        # The foam's k follows both pipes.
        ground = spread(case.ambient_temp, shape_of(case))
        return where_no_loss(lambda temp: solve(case.at(temp)).loss, [ground, twin.fluid_temp])
    twin_alone = replace(case, fluid_temp=twin.fluid_temp, surrounding=case.surrounding.alone())
    return case.ambient_temp + solve(twin_alone).loss * case.surrounding.mutual_resistance(twin)


def where_no_loss(loss: Callable[[Array], Array], among: Sequence[Values]) -> Values:
    """The fluid temperature at which the heat flows to several sinks cancel."""
    if len(among) == 1:
        return among[0]
    low, high = reduce(np.minimum, among), reduce(np.maximum, among)
    return find_root(loss, low, high, guess=among[0], slope=1.0, tolerance=1e-8)


def switch_temps(case: Case) -> tuple[Values, ...]:
    """The fluid temperatures at which a surface arrives at a jump of its coefficient, or leaves it.

    The inside film is taken as at the case's own temperature.
    """
    depth = case.outer_depth
    switches = (case.surrounding.switch_excess(face, depth) for face in case.body.faces)
    if case.sky or all(switch is None for switch in switches):
        return ()
    return tuple(Balance(case.at(spread(case.fluid_temp, shape_of(case)))).switch_temps())
