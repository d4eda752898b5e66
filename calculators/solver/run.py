"""A whole pipe run or vessel: its fittings, and what the flow through it gives up."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from .batch import Array, Values, shape_of, spread
from .case import Case
from .cooling import Approach
from .fluids import Flow, Steam, water
from .outlet import Outlet as Outlet
from .sky import Side
from .steady import TOLERANCE, Solution, Solver, sink_temp, solve, switch_temps, where_no_loss
from .way import Way

# A leg that the fluid never enters is solved at this share of the run, and discarded.
_SLIVER = 1e-12


@dataclass(frozen=True)
class Run:
    """A case over its whole extent. Fittings count as metres of pipe, spread evenly along it."""

    case: Case
    bare_fittings: Values = 0.0
    covered_fittings: Values = 0.0
    supports: Values = 0.0
    """The share that supports add to the loss of the straight pipe."""
    tolerance: float = TOLERANCE
    """The tolerance of the solution at the inlet."""

    def with_case(self, case: Case) -> Run:
        return replace(self, case=case)

    @property
    def is_straight(self) -> bool:
        """Whether it has no fittings and no supports."""
        return not np.any(self.bare_fittings + self.covered_fittings + self.supports)

    def bare(self) -> Run:
        """The same run with no insulation anywhere, and so none for supports to bridge."""
        return Run(self.case.bare(), covered_fittings=self.bare_fittings + self.covered_fittings)

    @cached_property
    def solution(self) -> Solution:
        """The solution at the inlet."""
        return Solver(self.tolerance).solve(self.case)

    @cached_property
    def cautious_solution(self) -> Solution:
        """The inlet's solution with no doubtful film, for touch, condensation and service limits.

        Under a sky it has each face twice: as its sunlit side, and then as its skyward one.
        """
        if self.case.sky:
            return Solution(self.sunlit_solution.faces + self.skyward_solution.faces)
        cautious = self.case.without_doubtful_film()
        return self.solution if cautious is self.case else solve(cautious)

    @cached_property
    def sunlit_solution(self) -> Solution:
        """The cautious solution of the warmest side."""
        return self._cautious_side("sunlit")

    @cached_property
    def skyward_solution(self) -> Solution:
        """The cautious solution of the coldest side."""
        return self._cautious_side("skyward")

    def _cautious_side(self, side: Side) -> Solution:
        if self.case.sky is None:
            return self.cautious_solution
        return Solver(self.tolerance).solve(self.case.without_doubtful_film().on_side(side))

    @cached_property
    def sink_temp(self) -> Values:
        """The fluid temperature at which no heat flows. In the sun, bare fittings move it."""
        sinks = [sink_temp(self.case)]
        if self.case.sky and self._has_bare_fittings:
            sinks.append(sink_temp(self.case.bare()))
        return where_no_loss(self._loss_by_temp(), sinks)

    def loss_at(self, fluid_temp: Values) -> Array:
        """The loss in W, were the fluid at this temperature throughout."""
        return self._loss_by_temp()(fluid_temp)

    def _loss_by_temp(self) -> Callable[[Values], Array]:
        """The loss as a function of temperature, for a search: each call starts from the last."""
        insulated, bare = Solver(), Solver()

        def at(fluid_temp: Values) -> Array:
            case = self.case.at(fluid_temp)
            return self._total(insulated.solve(case), lambda: bare.solve(case.bare()))

        return at

    @cached_property
    def _own_loss(self) -> Array:
        return self._total(self.solution, lambda: solve(self.case.bare()))

    def _total(self, solution: Solution, bare: Callable[[], Solution]) -> Array:
        """The loss in W: Q = q·(L·(1 + supports) + L_covered) + q_bare·L_bare."""
        insulated = self.case.body.extent * (1 + self.supports) + self.covered_fittings
        loss = solution.loss * insulated
        return loss + bare().loss * self.bare_fittings if self._has_bare_fittings else loss

    @cached_property
    def _has_bare_fittings(self) -> bool:
        return bool(np.any(self.bare_fittings))

    def heat(self) -> Array:
        """The heat really lost, in W: a flowing fluid cools, and so loses less further on."""
        return self.arrival.heat + self._twin_loss() if self.arrival else self.inlet_loss()

    @cached_property
    def arrival(self) -> Outlet | None:
        """The state of the case's flow, if it has one, at the end of the run."""
        flow = self.case.flow
        if flow and self.way:
            return self.way.outlet(self.way.stations[-1])
        return self.outlet(flow) if flow else None

    @cached_property
    def way(self) -> Way | None:
        """The flow's way with its pressure, if it has friction. Raises Chokes."""
        flow = self.case.flow
        if flow is None or flow.friction is None:
            return None
        return Way(self.case, flow, flow.friction, self.sink_temp, self._loss_with, shape_of(self))

    def _loss_with(self, flow: Flow | None, fluid_temp: Values) -> Array:
        return self.with_case(replace(self.case, flow=flow)).loss_at(fluid_temp)

    def coldest_bore(self) -> Array:
        """The coldest wetted surface, °C, at either end or in a bare fitting: where ice begins.

        A computed film is the least that the flow can have, which is the safe side here. The
        inlet's extra is spent further on, and water near freezing has next to no buoyancy. With no
        flow, the fluid is at its given temperature throughout.
        """
        flow, arrival = self.case.flow, self.arrival
        if flow is None or arrival is None:
            return self._bore_in(self.case)
        inlet = replace(self.case, flow=replace(flow, is_developed=True))
        outlet = inlet.at(arrival.temp)
        at_outlet = self._bore_in(outlet)
        flooded = np.asarray(arrival.dryness) <= 0
        if flow.steam and np.any(flooded):
            condensate = Flow(water(), flow.mass_flow, is_developed=True)
            in_condensate = self._bore_in(replace(outlet, flow=condensate))
            at_outlet = np.where(flooded, in_condensate, at_outlet)
        return np.minimum(self._bore_in(inlet), at_outlet)

    def _bore_in(self, case: Case) -> Array:
        unstirred = replace(case.on_side("skyward"), h_inner=case.inside_film(flux=0.0))
        bore = solve(unstirred).coldest(0)
        if self._has_bare_fittings:
            at_fittings = solve(unstirred.bare()).coldest(0)
            bore = np.where(self.bare_fittings > 0, np.minimum(bore, at_fittings), bore)
        return bore

    def inlet_loss(self) -> Array:
        """The loss in W at the inlet temperature, a twin pipe included."""
        return self._own_loss + self._twin_loss()

    def _twin_loss(self) -> Values:
        twin = self.solution.twin if self.case.is_pair else None
        return twin.loss * self.case.body.extent if twin else 0.0

    def outlet(self, flow: Flow, share: Values = 1.0) -> Outlet:
        """The state of the flow after this share of the run, from ṁ·cp·dT/dx = -q(T).

        Like the next two, it leaves friction out.
        """
        if flow.steam:
            return self._steam_outlet(flow, flow.steam, share)
        temp = self._along(flow, share).temp_after(share)
        given_up = flow.fluid.enthalpy(self.case.fluid_temp) - flow.fluid.enthalpy(temp)
        return Outlet(temp=temp, heat=flow.mass_flow * given_up)

    def share_to(self, flow: Flow, temp: Values) -> Array:
        """How much of the run it takes the flow to pass `temp`. Infinite if it never does."""
        along = self._along(flow, temp)
        if flow.steam is None:
            return along.span_to(temp)
        saturation = flow.steam.saturation_temp
        as_steam = along.span_to(np.maximum(temp, saturation))
        if np.all(temp > saturation):
            return as_steam
        with np.errstate(divide="ignore"):
            rate = np.maximum(self._condensing_rate(flow.steam), 0)
            condensing = flow.mass_flow * flow.dryness / rate
        drain, liquid = self._drain(flow, flow.steam)
        as_water = drain.share_to(liquid, temp)
        return np.where(temp > saturation, as_steam, as_steam + condensing + as_water)

    def profile(self, flow: Flow, outlet_temp: float, points: int = 25) -> tuple[Array, Array]:
        """Shares of one run, and the fluid's temperature at each."""
        shares = np.linspace(0, 1, points)
        start, sink = float(self.case.fluid_temp), float(self.sink_temp)
        ends_on_the_way = 1e-3 < abs(outlet_temp - sink) < abs(start - sink)
        if flow.steam or not ends_on_the_way:
            return shares, np.r_[start, self.outlet(flow, shares[1:]).temp]
        # Distances to given temperatures take one solve, where the reverse must be iterated.
        temps = sink + np.geomspace(start - sink, outlet_temp - sink, points)[1:-1]
        shares = self._along(flow, temps).span_to(temps)
        return np.r_[0, shares, 1], np.r_[start, temps, outlet_temp]

    def _along(self, flow: Flow, share: Values) -> Approach:
        return Approach(
            start=spread(self.case.fluid_temp, shape_of((self, share))),
            sink=self.sink_temp,
            capacity=lambda temp: flow.mass_flow * flow.fluid.cp(temp),
            loss=self._loss_by_temp(),
            breaks=self._switch_temps(),
        )

    def _switch_temps(self) -> tuple[Values, ...]:
        at_fittings = switch_temps(self.case.bare()) if self._has_bare_fittings else ()
        return switch_temps(self.case) + at_fittings

    def _steam_outlet(self, flow: Flow, steam: Steam, share: Values) -> Outlet:
        """The outlet of steam, which loses its superheat, condenses at Q/h_fg and then cools."""
        saturation, mass = steam.saturation_temp, flow.mass_flow
        along = self._along(flow, share)
        left = share - along.span_to(saturation)
        temp = np.full(left.shape, saturation)
        if np.any(left < 0):
            # Where the steam does condense, the search would have to cross a jump of its film.
            temp = np.where(left < 0, along.temp_after(np.where(left < 0, share, _SLIVER)), temp)
        heat = mass * (flow.fluid.enthalpy(self.case.fluid_temp) - flow.fluid.enthalpy(temp))
        superheat = flow.fluid.enthalpy(temp) - flow.fluid.enthalpy(saturation)
        dryness = flow.dryness + superheat / steam.latent_heat
        if np.all(left < 0):
            return Outlet(temp=temp, heat=heat, condensate=np.zeros(left.shape), dryness=dryness)

        rate, vapour = self._condensing_rate(steam), mass * flow.dryness
        condensate = np.clip(np.maximum(left, 0) * rate, 0, vapour)
        heat = heat + condensate * steam.latent_heat

        flooded = condensate >= vapour
        if np.any(flooded):
            drain, liquid = self._drain(flow, steam)
            liquid_share = np.where(flooded, left - vapour / rate, 0)
            cooled = drain.outlet(liquid, liquid_share + _SLIVER)
            temp = np.where(flooded, cooled.temp, temp)
            heat = np.where(flooded, heat + cooled.heat, heat)
        dryness = np.where(flooded, 0.0, dryness - condensate / mass)
        return Outlet(temp=temp, heat=heat, condensate=condensate, dryness=dryness)

    def _condensing_rate(self, steam: Steam) -> Array:
        """The condensate in kg/s, were the steam saturated throughout."""
        return self.loss_at(steam.saturation_temp) / steam.latent_heat

    def _drain(self, flow: Flow, steam: Steam) -> tuple[Run, Flow]:
        """The same run once all the steam has become water, and that water."""
        liquid = Flow(water(), flow.mass_flow)
        case = replace(self.case, fluid_temp=steam.saturation_temp, flow=liquid)
        return self.with_case(case), liquid
