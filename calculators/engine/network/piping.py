"""A network's pipes as batches: how fast each takes its fluid towards its surroundings."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculators.solver.batch import Array, Flags, Indices, Values, select
from calculators.solver.cooling import NEAREST, SETTLED
from calculators.solver.fluids import Flow, Fluid
from calculators.solver.run import Outlet, Run
from calculators.solver.steady import switch_temps

from ..batch import Batch
from ..each import in_halves, solve_each
from ..findings import Finding, Findings
from ..installation import Installation
from ..medium import Medium
from ..validity import check_air_can_hold, faults_of

# Up to this decay, two Gauss points give the solver's outlet to a millionth of the drop.
_SHORT = 0.15
_GAUSS_POINTS = (np.polynomial.legendre.leggauss(2)[0] + 1) / 2
# K. Over less than this, a difference of enthalpies is mostly rounding.
_NARROW = 1e-4
# Nothing is sized here, so a batch can be larger than usual.
_LARGEST_GROUP = 10_000


@dataclass(frozen=True, kw_only=True)
class SolvedRun(Run):
    """A run whose outlet is the network's, and so need not be found again."""

    outlet_found: Outlet

    @cached_property
    def arrival(self) -> Outlet | None:
        return self.outlet_found


@dataclass(frozen=True)
class _Group:
    """The pipes of one build, and their places in the network."""

    places: Indices
    batch: Batch

    @property
    def medium(self) -> Medium:
        return self.batch.first.medium


class Piping:
    """A network's pipes. Its arrays have an entry for each, NaN if it is broken or at fault."""

    def __init__(self, installations: Sequence[Installation | None]) -> None:
        self._count = len(installations)
        self._groups: list[_Group] = []
        sound = [one for one in installations if one is not None]
        places = np.flatnonzero([one is not None for one in installations])

        def keep(members: list[int], batch: Batch) -> None:
            self._groups.append(_Group(places[members], batch))

        self.faults = [
            Finding(fault.code, fault.details | {"pipes": [int(places[member])]})
            for member, faults in solve_each(sound, keep, _faults_of, _LARGEST_GROUP).items()
            for fault in faults
        ]

    def _each(self, read: Callable[[_Group], Values]) -> Array:
        values = np.full(self._count, np.nan)
        for group in self._groups:
            values[group.places] = read(group)
        return values

    def values(self, attribute: str) -> Array:
        return self._each(lambda group: group.batch.values(attribute))

    def of_medium(self, read: Callable[[Medium], float]) -> Array:
        return self._each(lambda group: read(group.medium))

    def ambient_temps(self) -> Array:
        return self._each(lambda group: group.batch.case.ambient_temp)

    def freezing_points(self) -> Array:
        """The freezing point in each pipe. NaN for a fluid that has none, or none that is known."""
        return self.of_medium(_freezing_point)

    @cached_property
    def in_frost(self) -> Flags:
        """The pipes whose surroundings are below the freezing point of their fluid."""
        coldest = self._each(lambda group: group.batch.case.coldest_around)
        return coldest < self.freezing_points()

    def bore_margins(self, inlets: Array, outlets: Array, flows: Array) -> Array:
        """The K by which each coldest bore is above freezing. Infinite without frost or a flow."""
        margins = np.full(self._count, np.inf)
        is_judged = self.in_frost & np.isfinite(inlets + outlets) & (flows > 0)
        for group in self._groups:
            at, where = group.places, is_judged[group.places]
            if not where.any():
                continue
            flow = Flow(group.medium.properties, flows[at])
            case = replace(group.batch.case, fluid_temp=inlets[at], flow=flow)
            # The bore goes by the outlet's temperature alone.
            outlet = Outlet(temp=outlets[at], heat=np.full(len(at), np.nan))
            run = SolvedRun(**vars(group.batch.run.with_case(case)), outlet_found=outlet)
            margins[at[where]] = _chosen(run, where).coldest_bore() - _freezing_point(group.medium)
        return margins

    def typed_flows(self) -> tuple[Array, Array]:
        """The installations' own: in kg/s, and in m³/s for those given by volume or velocity."""

        def mass(group: _Group) -> Values:
            return group.batch.values("mass_flow") if group.batch.first.has_flow else np.nan

        def volume(group: _Group) -> Values:
            batch = group.batch
            if not batch.first.has_flow:
                return np.nan
            by_velocity = batch.values("velocity") * batch.body.volume
            return np.fmax(batch.values("volume_flow"), by_velocity)

        return self._each(mass), self._each(volume)

    def density(self, temps: Array) -> Array:
        return self._each(lambda group: group.medium.properties.density(temps[group.places]))

    def mean_cp(self, one: Array, other: Array) -> Array:
        """The mean cp between two temperatures, which gives the difference of their enthalpies."""

        def between(group: _Group) -> Array:
            return _mean_cp(group.medium.properties, one[group.places], other[group.places])

        return self._each(between)

    def sink_temps(self) -> Array:
        """What each fluid tends to: ambient, but for a sky or a twin pipe."""

        def of(group: _Group) -> Values:
            run = group.batch.run
            return _where_solved(lambda part: part.sink_temp, run, len(group.places))

        return self._each(of)

    def decays(self, inlets: Array, sinks: Array, flows: Array, estimates: Array) -> Array:
        """The decay u = ln((T_in - T_sink) / (T_out - T_sink)), from an estimate of it.

        NaN where any of these is NaN, and where the solver finds no answer.
        """
        decays = np.full(self._count, np.nan)
        is_known = np.isfinite(inlets + sinks + estimates) & (flows > 0)
        for group in self._groups:
            at = group.places
            # A pipe that starts at a junction has no inlet of its own to thin its film.
            flow = Flow(group.medium.properties, flows[at], is_developed=True)
            excess = _clear_of_zero(inlets[at] - sinks[at])
            case = replace(group.batch.case, fluid_temp=sinks[at] + excess, flow=flow)
            estimate = estimates[at]
            pipes = _Pipes(group.batch.run.with_case(case), flow, sinks[at], estimate)
            is_short = (estimate <= _SHORT) & ~_passes_a_jump(pipes)
            for where, find in (
                (is_known[at] & is_short, _decay_of_short),
                (is_known[at] & ~is_short, _decay_of_long),
            ):
                if where.any():
                    chosen, count = _chosen(pipes, where), int(where.sum())
                    decays[at[where]] = _where_solved(find, chosen, count)
        return decays


@dataclass(frozen=True)
class _Pipes:
    """Flowing pipes of one build, each with its sink temperature and an estimate of its decay."""

    run: Run
    flow: Flow
    sink: Array
    estimate: Array


def _passes_a_jump(pipes: _Pipes) -> Flags:
    """Whether the outside coefficient jumps along the pipe, which two points cannot follow."""
    inlet, passes = pipes.run.case.fluid_temp, np.zeros(len(pipes.sink), dtype=bool)
    outlet = pipes.sink + (inlet - pipes.sink) * np.exp(-pipes.estimate)
    for temp in switch_temps(pipes.run.case):
        passes |= (temp - inlet) * (temp - outlet) < 0
    return passes


def _decay_of_short(pipes: _Pipes) -> Array:
    """The decay of short pipes by one solve, where the solver's integration takes some forty."""
    # With no estimate yet, both points would lie at the inlet.
    points = _GAUSS_POINTS if pipes.estimate.any() else _GAUSS_POINTS[:1]
    shares_left = np.exp(-np.multiply.outer(points, pipes.estimate))
    excess = _clear_of_zero((pipes.run.case.fluid_temp - pipes.sink) * shares_left)
    temps = pipes.sink + excess
    capacity = pipes.flow.mass_flow * pipes.flow.fluid.cp(temps)
    length_constants = capacity * excess / pipes.run.loss_at(temps)
    return np.asarray(np.minimum(1 / length_constants.mean(axis=0), SETTLED))


def _decay_of_long(pipes: _Pipes) -> Array:
    outlet = pipes.run.outlet(pipes.flow).temp
    left = (outlet - pipes.sink) / (pipes.run.case.fluid_temp - pipes.sink)
    return np.asarray(-np.log(np.maximum(left, np.exp(-SETTLED))))


def _clear_of_zero(excess: Array) -> Array:
    return np.copysign(np.maximum(np.abs(excess), NEAREST), excess)


def _freezing_point(medium: Medium) -> float:
    known = medium.properties.freezing_point
    return np.nan if known is None else known


def _chosen[Part](pipes: Part, where: Flags) -> Part:
    return pipes if where.all() else select(pipes, where)


def _where_solved[Part](find: Callable[[Part], Values], pipes: Part, count: int) -> Array:
    """What `find` gives, with NaN for the pipes that do not converge."""
    found = np.full(count, np.nan)

    def attempt(members: Sequence[int]) -> None:
        some = slice(members[0], members[-1] + 1)
        found[some] = find(pipes if len(members) == count else select(pipes, some))

    in_halves(range(count), attempt)
    return found


def _mean_cp(fluid: Fluid, one: Array, other: Array) -> Array:
    span = one - other
    is_wide = np.abs(span) > _NARROW
    if not is_wide.any():
        return fluid.cp(one)
    mean = (fluid.enthalpy(one) - fluid.enthalpy(other)) / np.where(is_wide, span, 1.0)
    return np.where(is_wide, mean, fluid.cp(one))


def _faults_of(batch: Batch) -> Findings:
    faults = batch.new_findings()
    if batch.first.medium.name == "steam":
        faults.add("network.steam", field="fluid")
    elif batch.first.medium.boils:
        faults.add("network.boils", field="fluid")
    elif not batch.first.shape.is_linear:
        faults.add("network.not_a_pipe", field="shape")
    else:
        faults = faults_of(batch)
        check_air_can_hold(batch, batch.values("ambient_temp"), faults)
    return faults
