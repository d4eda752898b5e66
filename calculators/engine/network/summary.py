"""A solved network as a whole: its balance of heat, its worst point, and the flow that it needs.

Failed pipes are left out.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from calculators.language import tr
from calculators.solver.batch import Array, Flags
from calculators.solver.roots import NotConverged, find_root

from .checks import too_cold_after_users
from .solve import Solved
from .temps import COLDEST, HOTTEST, MOST_PASSES, Carrier, Responses, Temps

# The least flow is sought within this factor of the present one, either way.
_WIDEST_FACTOR = 1e6
# Its share that is left in doubt. It is rounded up by as much, so that it does hold.
_FACTOR_WITHIN = 2e-5


@dataclass(frozen=True, kw_only=True)
class HeatBalance:
    """A network's heat in W. Streams that enter or leave it count from `datum`, in °C."""

    datum: float
    by_heaters: float
    by_sources: float
    to_users: float
    carried_off: float
    """The heat carried off by draws, and by what dead ends discharge."""
    lost: float

    @property
    def supplied(self) -> float:
        return self.by_heaters + self.by_sources

    @property
    def delivered(self) -> float:
        return self.to_users + self.carried_off


@dataclass(frozen=True, kw_only=True)
class Holding:
    """Whether every outlet keeps to a temperature: a minimum, or a cold network's maximum.

    In frost, a pipe holds it only while no ice forms on its bore.
    """

    holds_at: Flags
    """Whether each pipe holds the temperature. False for one that failed."""
    misses_at: Flags
    """Whether each pipe's outlet is on the wrong side of the temperature."""
    holds: bool
    least_factor: float
    """The least factor on flows and draws. Zero if any holds it, NaN if none can or is sought."""
    set_by_ice: bool
    """The outlets would hold at less than that flow, but a bore would freeze."""
    user_freezes: bool
    """Whether, at that least flow, a user would take more than its flow can give."""


def heat_balance(solved: Solved) -> HeatBalance:
    """The balance. Its parts are worked out apart, and add up only if no pipe has failed."""
    graph, flows, piping = solved.network.graph, solved.mass_flows, solved.piping
    ambient, lengths = piping.ambient_temps(), piping.values("length")
    mean_ambient = _total(ambient * lengths) / (_total(lengths) or math.nan)
    datum = np.full(len(graph), mean_ambient)
    at_start, at_end = solved.junction_temps[graph.starts], solved.junction_temps[graph.ends]
    is_heater = solved.network.has_own_temp & ~graph.leaves_source

    arrives = graph.arriving(flows)
    share_off = 1 - graph.leaving(flows) / np.where(arrives > 0, arrives, np.nan)
    share_off[np.abs(share_off) < 1e-12] = 0.0
    in_line = _total(solved.heat_between(solved.outlet_temps, solved.temps_after_users))
    in_substations = _total(solved.network.loads[solved.network.has_substation & ~solved.failed])
    leaving = _total(solved.heat_between(at_end, datum) * share_off[graph.ends])
    return HeatBalance(
        datum=mean_ambient,
        by_heaters=_total(solved.heat_between(solved.inlet_temps, at_start)[is_heater]),
        by_sources=_total(solved.heat_between(solved.inlet_temps, datum)[graph.leaves_source]),
        to_users=in_line + in_substations,
        carried_off=leaving - in_substations,
        lost=_total(solved.losses),
    )


def _total(amounts: Array) -> float:
    return float(np.nansum(amounts))


def is_cold(solved: Solved) -> bool:
    """Whether its pipes gain more heat than they lose."""
    return _total(solved.losses) < 0


def worst_pipe(solved: Solved) -> int:
    """The one with the coldest outlet, or in a cold network the warmest. There must be one."""
    return int(np.nanargmin(_sign(solved) * solved.outlet_temps))


def path_to(solved: Solved, pipe: int) -> list[int]:
    """The pipes from a source or a heater to this one, by the worst stream at each junction."""
    graph, has_own_temp = solved.network.graph, solved.network.has_own_temp
    feeders = graph.pipes_into((solved.mass_flows > 0) & ~solved.failed)
    goodness = _sign(solved) * solved.temps_after_users
    path = [pipe]
    while not has_own_temp[path[-1]] and feeders[graph.starts[path[-1]]]:
        path.append(min(feeders[graph.starts[path[-1]]], key=lambda feeder: goodness[feeder]))
    return path[::-1]


def temps_along(solved: Solved, pipe: int, shares: Array) -> Array:
    """The temperatures along a pipe, for a picture: exact at the ends, exponential between."""
    inlet, sink = solved.inlet_temps[pipe], solved.carrier.sinks[pipe]
    if solved.mass_flows[pipe] == 0:
        return np.full_like(shares, inlet)
    return np.asarray(sink + (inlet - sink) * np.exp(-solved.responses.decays[pipe] * shares))


def holding(solved: Solved, limit: float, *, seek_flow: bool = True) -> Holding:
    """A pipe with no flow counts too: it stands at ambient, and no factor can help it."""
    sign, sound = _sign(solved), ~solved.failed
    flowing = sound & (solved.mass_flows > 0)
    misses_at = sound & (sign * (solved.outlet_temps - limit) < 0)
    holds_at = sound & ~misses_at & ~_ices_at(solved)
    holds = bool(holds_at[sound].all())
    factor, set_by_ice, user_freezes = 0.0, False, False
    if not seek_flow or not holds_at[sound & ~flowing].all():
        factor = math.nan
    elif flowing.any():
        responses = solved.responses.stopped_at(solved.failed)
        search = _FlowSearch(solved, flowing, sign, limit)
        factor, temps = search.least_factor(responses, holds=not misses_at.any())
        # The bores cost a solve at every step, so they are followed only where they decide.
        if not math.isnan(factor) and solved.piping.in_frost.any():
            least = responses.with_flows_times(max(factor, 1 / _WIDEST_FACTOR))
            ices_now = not holds and factor <= 1
            set_by_ice = ices_now or search.bore_margin(least, temps) < 0
        if set_by_ice:
            factor, temps = replace(search, with_bores=True).least_factor(responses, holds=holds)
        user_freezes = factor > 0 and bool(too_cold_after_users(solved.piping, temps).any())
    return Holding(
        holds_at=holds_at,
        misses_at=misses_at,
        holds=holds,
        least_factor=factor,
        set_by_ice=set_by_ice,
        user_freezes=user_freezes,
    )


def holding_with_returns(supply: Solved, back: Solved, limit: float) -> Holding:
    """Whether the supply pipes and their returns hold a limit. No minimum flow is sought."""
    count = len(supply.network.graph)
    outlets = np.r_[supply.outlet_temps, back.outlet_temps[:count]]
    misses_at = _sign(supply) * (outlets - limit) < 0
    holds_at = ~misses_at & ~np.r_[_ices_at(supply), _ices_at(back)[:count]]
    return Holding(
        holds_at=holds_at,
        misses_at=misses_at,
        holds=bool(holds_at.all()),
        least_factor=math.nan,
        set_by_ice=False,
        user_freezes=False,
    )


def _ices_at(solved: Solved) -> Flags:
    piping, flows = solved.piping, solved.mass_flows
    margins = piping.bore_margins(solved.inlet_temps, solved.outlet_temps, flows)
    return np.asarray((margins < 0) | (piping.in_frost & (flows == 0)))


def _sign(solved: Solved) -> int:
    return -1 if is_cold(solved) else 1


@dataclass(frozen=True)
class _FlowSearch:
    solved: Solved
    counted: Flags
    sign: int
    limit: float
    with_bores: bool = False

    @property
    def carrier(self) -> Carrier:
        return self.solved.carrier

    def least_factor(self, responses: Responses, *, holds: bool) -> tuple[float, Temps]:
        """The least factor, sought by the pipes' responses, which are renewed at each find."""
        widest = math.log(_WIDEST_FACTOR)
        low, high = (-widest, 0.0) if holds else (0.0, widest)
        utmost = responses.with_flows_times(math.exp(low if holds else high))
        if (self._margin(utmost) >= 0) == holds:
            return 0.0 if holds else math.nan, self.carrier.carry(utmost)

        log_factor = last_step = 0.0
        for _ in range(MOST_PASSES):
            step = self._step_to_limit(responses, low - log_factor, high - log_factor)
            log_factor += step
            responses = responses.with_flows_times(math.exp(step))
            temps = self.carrier.carry(responses)
            # Each step is a small share of the one before, which tells the size of the next.
            next_step = abs(step) * min(abs(step / last_step), 1) if last_step else abs(step)
            if next_step < _FACTOR_WITHIN / 4:
                return math.exp(log_factor + _FACTOR_WITHIN), temps
            responses, last_step = self.carrier.responses_at(responses, temps), step
        raise NotConverged(tr("The least flow could not be found for these inputs."))

    def _step_to_limit(self, responses: Responses, low: float, high: float) -> float:
        def margin(log_factor: Array) -> Array:
            return np.asarray(self._margin(responses.with_flows_times(math.exp(log_factor))))

        # Twice the flow about halves what the fluid loses, so that is the slope.
        temps = self.carrier.carry(responses)
        spread = np.ptp(np.r_[temps.inlets[self.counted], temps.outlets[self.counted]])
        slope = float(np.clip(spread, 1e-3, 100))
        return float(find_root(margin, low, high, 0.0, slope, tolerance=_FACTOR_WITHIN / 100))

    def _margin(self, responses: Responses) -> float:
        temps = self.carrier.carry(responses)
        outlets = np.clip(temps.outlets[self.counted], COLDEST, HOTTEST)
        margin = float(np.min(self.sign * (outlets - self.limit)))
        return min(margin, self.bore_margin(responses, temps)) if self.with_bores else margin

    def bore_margin(self, responses: Responses, temps: Temps) -> float:
        inlets, outlets = np.clip([temps.inlets, temps.outlets], COLDEST, HOTTEST)
        return float(self.solved.piping.bore_margins(inlets, outlets, responses.flows).min())
