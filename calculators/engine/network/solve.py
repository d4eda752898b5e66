"""A network's flows and temperatures, and what keeps any part of it from having them.

Each fault and finding has `pipes`, the places of the pipes that it is about. A fault also has the
`field` to correct, on the first of them. Some name a `junction`.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculators.solver.batch import Array, Flags, Indices

from ..findings import Finding
from ..installation import Installation
from . import checks
from .flows import Flows, MassBalance
from .network import Network
from .piping import Piping
from .temps import MOST_PASSES, Carrier, Responses, Temps

# The share by which flows that go by a temperature may still change when they count as found.
_DENSITY_SETTLED = 1e-7


@dataclass(frozen=True, kw_only=True)
class Solved:
    """A solved network, by pipe unless it says otherwise. NaN is what a fault leaves unknown."""

    network: Network
    piping: Piping
    carrier: Carrier
    responses: Responses
    inlet_temps: Array
    outlet_temps: Array
    """The outlet temperatures, before any user."""
    temps_after_users: Array
    junction_temps: Array
    """The temperature at each junction, of all that arrives there mixed."""
    faults: list[Finding]
    findings: list[Finding]

    @cached_property
    def user_flows(self) -> Array:
        """The flow in kg/s through each substation, and zero where there is none."""
        supplies = self.junction_temps[self.network.graph.ends]
        return _user_flows(self.network, self.piping, supplies)

    @property
    def mass_flows(self) -> Array:
        return self.responses.flows

    @property
    def failed(self) -> Flags:
        """Whether each pipe is broken, at fault, or downstream of one that is."""
        return np.isnan(self.temps_after_users)

    @cached_property
    def losses(self) -> Array:
        """The heat that the fluid gives up in each pipe, in W."""
        return self.heat_between(self.inlet_temps, self.outlet_temps)

    def heat_between(self, before: Array, after: Array) -> Array:
        """The heat in W that each pipe's flow gives up from one temperature to the other."""
        return self.mass_flows * self.piping.mean_cp(before, after) * (before - after)

    def installation(self, place: int) -> Installation:
        """A pipe that has not failed, on its own with its inlet temperature and its flow."""
        given = self.network.installations[place]
        if given is None or math.isnan(self.temps_after_users[place]):
            raise ValueError("This pipe has no result.")
        return self.placed(given, place)

    def placed(self, given: Installation, place: int) -> Installation:
        """The given installation at the inlet temperature and the flow of this pipe."""
        return replace(
            given,
            fluid_temp=float(self.inlet_temps[place]),
            mass_flow=float(self.mass_flows[place]) or None,
            volume_flow=None,
            velocity=None,
        )

    @cached_property
    def causes(self) -> Indices:
        """The broken or faulty pipe that each failed one fails by."""
        graph, failed = self.network.graph, self.failed
        is_origin = self.network.is_broken | checks.named_in(self.faults, len(graph))
        onward, ends = graph.pipes_out_of(failed & ~is_origin), graph.ends.tolist()
        causes = np.where(failed, np.arange(len(graph)), -1).tolist()
        reached = np.flatnonzero(is_origin & failed).tolist()
        # Flows that do not add up are named by typed pipes, which may be sound themselves.
        reached += np.flatnonzero(is_origin & ~failed).tolist()
        for pipe in reached:
            fed, onward[ends[pipe]] = onward[ends[pipe]], []
            for other in fed:
                causes[other] = pipe if causes[pipe] < 0 else causes[pipe]
            reached += fed
        return np.array(causes, dtype=np.intp)


def solve_network(network: Network) -> Solved:
    """The network solved as far as each part can be. It never raises for what a user gave."""
    graph, piping = network.graph, Piping(network.installations)
    flows = _find_flows(network, piping)
    flowing = (flows.mass != 0) & graph.joins
    order = graph.in_flow_order(flowing, network.has_own_temp)
    carrier = Carrier(network, piping, order)
    is_sound = np.isfinite(piping.ambient_temps())
    faults = [
        *piping.faults,
        *checks.each("network.to_itself", ~graph.joins, "to"),
        *checks.loops_without_heater(network, flowing, order),
        *checks.sources_without_temp(network, flowing),
        *checks.loads_without_flow(network, flows.mass),
        *checks.changes_of_fluid(network, piping),
        *checks.each(
            "fault.flow_needs_density", _lacks_density(network, piping) & is_sound, "density"
        ),
    ]
    at_fault = checks.named_in(faults, len(graph))
    # These have already taken away the flows that they spoil.
    faults += flows.faults

    responses, temps = carrier.settle(carrier.without_loss(flows.mass).stopped_at(at_fault))
    is_unsolved = np.isfinite(temps.inlets + flows.mass + piping.ambient_temps())
    is_unsolved &= np.isnan(temps.outlets) & ~at_fault
    faults += checks.each("network.not_solved", is_unsolved, "length")
    if beyond := list(checks.temps_out_of_range(network, piping, _at_users(network, temps))):
        temps = carrier.carry(responses.stopped_at(checks.named_in(beyond, len(graph))))
        # Those further down only follow from the first.
        faults += [one for one in beyond if np.isfinite(temps.inlets[one.details["pipes"][0]])]

    stands = (flows.mass == 0) & ~at_fault
    ambient = np.where(stands, piping.ambient_temps(), np.nan)
    inlets = np.where(stands, ambient, temps.inlets)
    return Solved(
        network=network,
        piping=piping,
        carrier=carrier,
        responses=responses,
        inlet_temps=inlets,
        outlet_temps=np.where(stands, ambient, temps.outlets),
        temps_after_users=np.where(stands, ambient, temps.after_users),
        junction_temps=_junction_temps(network, piping, flows.mass, inlets, temps),
        faults=faults,
        findings=[
            *flows.findings,
            *checks.doubts(network, piping, ambient, _at_users(network, temps)),
        ],
    )


def _at_users(network: Network, temps: Temps) -> Temps:
    """The temperatures with what each substation sends back, which the supply does not see."""
    sent_back = temps.junctions[network.graph.ends] - network.drops
    is_running = network.has_substation & (network.loads != 0)
    return replace(temps, after_users=np.where(is_running, sent_back, temps.after_users))


def _user_flows(network: Network, piping: Piping, supplies: Array) -> Array:
    """The mass flow through each substation: ṁ = load / (h(T_supply) − h(T_supply − drop))."""
    if not network.has_substation.any():
        return np.zeros(len(supplies))
    cp = piping.mean_cp(supplies, supplies - network.drops)
    return np.where(network.has_substation, network.loads / (cp * network.drops), 0.0)


def _find_flows(network: Network, piping: Piping) -> Flows:
    """The flows. Those of volumes and substations need temperatures, so they are iterated."""
    graph, (own_mass, volumes) = network.graph, piping.typed_flows()
    mass = np.where(np.isnan(network.mass_flows), own_mass, network.mass_flows)
    draws = network.draws
    by_volume = np.isnan(mass) & np.isfinite(volumes)
    drawn_by_volume = np.isnan(draws) & np.isfinite(network.volume_draws)
    unread = _lacks_density(network, piping)
    drawn_by_volume &= ~unread
    if network.unread_draws is not None:
        unread |= network.unread_draws
    has_draw = np.isfinite(draws) | drawn_by_volume | network.has_substation
    balance = MassBalance(graph, np.isfinite(mass) | by_volume, has_draw, unread)
    goes_by_its_end = drawn_by_volume | network.has_substation
    if not (by_volume | goes_by_its_end).any():
        return balance.flows(mass, draws)

    has_own_temp = network.has_own_temp
    usual = np.mean(network.own_temps[has_own_temp]) if has_own_temp.any() else 20.0
    inlets = ends = np.where(has_own_temp, network.own_temps, usual)
    for _ in range(MOST_PASSES):
        before = np.r_[mass, draws]
        mass = np.where(by_volume, volumes * piping.density(inlets), mass)
        as_mass = network.volume_draws * piping.density(ends)
        tapped = np.where(drawn_by_volume, as_mass, network.draws)
        with_users = np.nan_to_num(tapped) + _user_flows(network, piping, ends)
        draws = np.where(network.has_substation, with_users, tapped)
        if np.allclose(np.r_[mass, draws], before, rtol=_DENSITY_SETTLED, atol=0, equal_nan=True):
            break
        if has_own_temp[by_volume].all() and not goes_by_its_end.any():
            break
        flows = balance.flows(mass, draws, strict=False).mass
        carrier = Carrier(network, piping, graph.in_flow_order(flows != 0, has_own_temp))
        _, temps = carrier.settle(carrier.without_loss(flows))
        inlets = np.where(np.isnan(temps.inlets), inlets, temps.inlets)
        ends = np.where(np.isnan(temps.junctions[graph.ends]), ends, temps.junctions[graph.ends])
    return balance.flows(mass, draws)


def _lacks_density(network: Network, piping: Piping) -> Flags:
    """Whether a draw by volume lacks a density, as its pipe is broken or its fluid has none."""
    is_by_volume = np.isnan(network.draws) & np.isfinite(network.volume_draws)
    return is_by_volume & np.isnan(piping.density(piping.ambient_temps()))


def _junction_temps(
    network: Network, piping: Piping, flows: Array, inlets: Array, temps: Temps
) -> Array:
    """Each junction's °C: that of what arrives, else of what leaves, else of the pipes about."""
    graph, ambient = network.graph, piping.ambient_temps()
    is_sound = np.isfinite(ambient)
    known = np.nan_to_num(ambient)
    with np.errstate(invalid="ignore"):
        leaving = graph.leaving(np.where(flows == 0, 0, flows * inlets)) / graph.leaving(flows)
        at_rest = np.where(
            graph.is_source,
            graph.leaving(known) / graph.leaving(is_sound),
            graph.arriving(known) / graph.arriving(is_sound),
        )
    unfed = np.where(graph.leaving(flows) == 0, at_rest, leaving)
    return np.where(graph.arriving(flows) == 0, unfed, temps.junctions)
