"""Temperatures through a network whose flows are known.

All pipes are solved as batches from their present inlets. That gives each pipe, user and junction
a linear response to what enters it, and one walk carries the temperatures through them all. The
responses change so little with temperature that a few passes settle a chain of any length.
"""

from dataclasses import dataclass, replace

import numpy as np

from calculators.solver.batch import Array, Flags

from .network import Network
from .piping import Piping

# K of change in one pass. What is left after it is some fifty times less.
SETTLED_WITHIN = 1e-4
MOST_PASSES = 40
# K. A correlation with a jump can keep a pipe moving by less than this, which does not show.
_UNSEEN = 0.01
COLDEST, HOTTEST = -273.0, 1500.0


@dataclass(frozen=True, kw_only=True)
class Temps:
    """A network's temperatures in °C. NaN where nothing flows, and downstream of a fault."""

    inlets: Array
    outlets: Array
    after_users: Array
    junctions: Array


@dataclass(frozen=True, kw_only=True)
class Responses:
    """What each pipe does to its fluid near the present temperatures."""

    flows: Array
    decays: Array
    """The excess over the sink falls by e to this power."""
    user_cp: Array
    """The mean specific heat over the user's drop."""
    mixing_cp: Array
    """The mean from the stream's own temperature to that of its junction."""

    def with_flows_times(self, factor: float) -> Responses:
        return replace(self, flows=self.flows * factor, decays=self.decays / factor)

    def stopped_at(self, pipes: Flags) -> Responses:
        """The responses with no outlet for these pipes, and so for none that they feed."""
        return replace(self, decays=np.where(pipes, np.nan, self.decays))


class Carrier:
    """Carries temperatures along `order`, the flowing pipes from upstream to downstream."""

    def __init__(self, network: Network, piping: Piping, order: list[int]) -> None:
        self._network, self._piping = network, piping
        self._order = np.array(order, dtype=np.intp)
        self.sinks = piping.sink_temps()
        graph, has_own_temp = network.graph, network.has_own_temp
        # Each temperature that a pipe starts at by itself counts as one more junction.
        self._own_temps = network.own_temps[has_own_temp]
        feeds = graph.starts.copy()
        feeds[has_own_temp] = len(graph.names) + np.arange(len(self._own_temps))
        self._feeds = feeds[self._order]
        self._steps = self._feeds.tolist(), graph.ends[self._order].tolist()

    def without_loss(self, flows: Array) -> Responses:
        """The first estimate."""
        cp = self._piping.mean_cp(self.sinks, self.sinks)
        return Responses(flows=flows, decays=np.zeros_like(flows), user_cp=cp, mixing_cp=cp)

    def carry(self, responses: Responses) -> Temps:
        network, graph, order = self._network, self._network.graph, self._order
        flows = np.where(responses.flows > 0, responses.flows, np.nan)
        by_load = network.loads / (flows * responses.user_cp)
        drops = np.where(np.isnan(network.loads), np.nan_to_num(network.drops), by_load)
        drops[network.has_substation] = 0.0
        kept = np.where(np.isnan(flows), np.nan, np.exp(-responses.decays))
        capacities = np.where(responses.flows == 0, 0.0, flows * responses.mixing_cp)
        capacity_at = graph.arriving(capacities)
        is_reached = capacity_at > 0
        shares = capacities / np.where(is_reached, capacity_at, np.nan)[graph.ends]

        slopes = (shares * kept)[order].tolist()
        offsets = (shares * (self.sinks * (1 - kept) - drops))[order].tolist()
        mixed = np.r_[np.where(is_reached, 0.0, np.nan), self._own_temps].tolist()
        for feed, end, slope, offset in zip(*self._steps, slopes, offsets, strict=True):
            mixed[end] += slope * mixed[feed] + offset

        inlets = np.full(len(graph), np.nan)
        inlets[order] = np.array(mixed)[self._feeds]
        outlets = self.sinks + (inlets - self.sinks) * kept
        after_users = outlets - drops
        junctions = graph.arriving(np.where(responses.flows == 0, 0.0, shares * after_users))
        return Temps(
            inlets=inlets,
            outlets=outlets,
            after_users=after_users,
            junctions=np.where(is_reached, junctions, np.nan),
        )

    def responses_at(self, responses: Responses, temps: Temps) -> Responses:
        """Solves every pipe anew, from these temperatures."""
        piping, junctions = self._piping, temps.junctions[self._network.graph.ends]
        # A load that is far too large gives temperatures that nothing can be solved at.
        inlets = np.clip(temps.inlets, COLDEST, HOTTEST)
        return Responses(
            flows=responses.flows,
            decays=piping.decays(inlets, self.sinks, responses.flows, responses.decays),
            user_cp=piping.mean_cp(temps.outlets, temps.after_users),
            mixing_cp=piping.mean_cp(temps.after_users, junctions),
        )

    def settle(self, responses: Responses) -> tuple[Responses, Temps]:
        """A pipe that does not settle is left with no outlet."""
        temps = self.carry(responses)
        for _ in range(MOST_PASSES):
            responses, before = self.responses_at(responses, temps), temps
            temps = self.carry(responses)
            moved = np.abs(temps.after_users - before.after_users)
            if not (moved > SETTLED_WITHIN).any():
                return responses, temps
        responses = responses.stopped_at(moved > _UNSEEN)
        return responses, self.carry(responses)
