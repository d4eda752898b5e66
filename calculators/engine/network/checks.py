"""A network's faults and doubts, other than those of its flows and its names."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from calculators.solver import fluids
from calculators.solver.batch import Array, Flags, Indices

from ..findings import Finding
from ..medium import Medium
from .network import Network
from .piping import Piping
from .temps import COLDEST, HOTTEST, Temps

_BOILS_AT_ONE_ATMOSPHERE = 100.0


def each(code: str, where: Flags, field: str, **details: Array | Indices) -> Iterator[Finding]:
    """A finding for each of these pipes, with its own entry of each detail."""
    for pipe in np.flatnonzero(where).tolist():
        own = {name: values[pipe].item() for name, values in details.items()}
        yield Finding(code, {"pipes": [pipe], "field": field, **own})


def named_in(faults: Iterable[Finding], count: int) -> Flags:
    """Which of `count` pipes these faults are about."""
    named = np.zeros(count, dtype=bool)
    named[[pipe for fault in faults for pipe in fault.details["pipes"]]] = True
    return named


def loops_without_heater(network: Network, flowing: Flags, order: list[int]) -> Iterator[Finding]:
    left_out = flowing.copy()
    left_out[order] = False
    if left_out.any():
        for loop in network.graph.loops_among(left_out):
            details = {"pipes": sorted(loop), "field": "fluid_temp"}
            yield Finding("network.loop_without_heater", details)


def sources_without_temp(network: Network, flowing: Flags) -> Iterator[Finding]:
    graph = network.graph
    # Behind a pipe with no flow, a flow is a miss in the balance, and is told as that.
    lacks_temp = flowing & graph.leaves_source & ~network.is_broken & ~network.has_own_temp
    return each("network.source_without_temp", lacks_temp, "fluid_temp", junction=graph.starts)


def loads_without_flow(network: Network, flows: Array) -> Iterator[Finding]:
    return each("network.load_without_flow", (flows == 0) & (np.abs(network.loads) > 0), "load")


def changes_of_fluid(network: Network, piping: Piping) -> Iterator[Finding]:
    """The faults of pipes that meet but hold different fluids. Their pressures may differ."""
    graph, numbers = network.graph, dict[Medium, int]()

    def number_of(medium: Medium) -> int:
        return numbers.setdefault(replace(medium, line_pressure=None), len(numbers))

    fluid = piping.of_medium(number_of)
    if len(numbers) < 2:
        return
    # Backwards, since of several values assigned to one junction the last stays.
    sound = np.flatnonzero(np.isfinite(fluid))[::-1]
    first_to_arrive = np.full(len(graph.names), np.nan)
    first_to_arrive[graph.ends[sound]] = fluid[sound]
    for junctions in (graph.starts, graph.ends):
        differs = np.abs(fluid - first_to_arrive[junctions]) > 0
        yield from each("network.fluid_changes", differs, "fluid", junction=junctions)


def too_cold_after_users(piping: Piping, temps: Temps) -> Flags:
    lowest = np.fmax(piping.freezing_points(), COLDEST)
    return np.asarray((temps.after_users < temps.outlets) & (temps.after_users < lowest))


def _user_fields(network: Network) -> dict[str, Flags]:
    """The pipes whose user would be corrected at each field."""
    by_load = np.isfinite(network.loads) & ~network.has_substation
    return {"load": by_load, "drop": ~by_load}


def temps_out_of_range(network: Network, piping: Piping, temps: Temps) -> Iterator[Finding]:
    """Users that ask more of a flow than it can give, and water too hot to be liquid."""
    freezing = piping.freezing_points()
    highest = piping.of_medium(lambda one: fluids.HOTTEST_WATER if one.name == "water" else HOTTEST)
    too_cold = too_cold_after_users(piping, temps)
    starts_too_hot = network.own_temps > highest
    too_hot = (temps.after_users > np.maximum(temps.outlets, highest)) & ~starts_too_hot
    has_point, at = np.isfinite(freezing), {"temp": temps.outlets}
    for field, has_it in _user_fields(network).items():
        freezes = has_it & too_cold
        yield from each("network.user_freezes", freezes & has_point, field, limit=freezing, **at)
        yield from each("network.user_takes_too_much", freezes & ~has_point, field, **at)
        yield from each("network.user_overheats", has_it & too_hot, field, limit=highest, **at)
    yield from each("fault.water_too_hot", starts_too_hot, "fluid_temp", limit=highest)


def doubts(network: Network, piping: Piping, standing: Array, temps: Temps) -> Iterator[Finding]:
    """The network's warnings. `standing` is the temperature of each pipe with no flow."""
    freezing, after = piping.freezing_points(), temps.after_users
    freezes = standing < freezing
    yield from each("no_flow.stands", np.isfinite(standing) & ~freezes, "mass_flow", temp=standing)
    yield from each("no_flow.freezes", freezes, "mass_flow", temp=standing)

    is_cooled = after < temps.outlets
    is_liquid = piping.of_medium(lambda medium: medium.properties.is_liquid) > 0
    may_freeze = is_cooled & is_liquid & np.isnan(freezing) & (after < 0) & (temps.outlets >= 0)
    is_chilled = temps.outlets < piping.ambient_temps()
    is_water = piping.of_medium(lambda medium: medium.name == "water") > 0
    may_boil = is_water & (after > np.maximum(temps.outlets, _BOILS_AT_ONE_ATMOSPHERE))
    for field, has_it in _user_fields(network).items():
        yield from each("freezing.at_a_user", has_it & may_freeze, field, temp=after)
        yield from each("boiling.at_a_user", has_it & may_boil, field, temp=after)
        yield from each("user_cools_cold_fluid", has_it & is_cooled & is_chilled, field, temp=after)
