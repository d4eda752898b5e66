"""A run's flow with friction: the march set up for its case, and what comes of it."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

import numpy as np

from calculators.language import tr

from .batch import Array, Values, spread
from .case import Case
from .conductivity import ABSOLUTE_ZERO
from .fluids import Flow, Friction
from .friction import Bore, Conductance, FrictionMarch, Station
from .outlet import Outlet
from .roots import NotConverged
from .states import Local, SteamStates, states_of

# K. The table of the run's loss reaches this far past where the fluid is expected to go.
_SPARE = 0.5
# K of friction heat that the table allows for at most.
_MOST_WARMING = 200.0
_BEYOND_ANY_PUMP = 1e9  # Pa


def bore_of(case: Case, flow: Flow, friction: Friction) -> Bore:
    section = case.body.volume
    return Bore(
        mass_flux=flow.mass_flow / section,
        diameter=4 * section / case.body.area(0.0),
        length=case.body.extent,
        roughness=friction.roughness,
        fittings_k=friction.fittings_k,
    )


def warming_by_friction(fluid_at_inlet: Local, drop: Array) -> Array:
    """The K that this drop would add to a tabled fluid that lost no heat. A real gas cools."""
    return drop * fluid_at_inlet.enthalpy_by_pressure / fluid_at_inlet.capacity


class Way:
    """The stations of a flow from its inlet to its outlet. Raises Chokes."""

    def __init__(
        self,
        case: Case,
        flow: Flow,
        friction: Friction,
        sink: Values,
        loss: Callable[[Flow | None, Values], Array],
        shape: tuple[int, ...],
    ) -> None:
        """`loss` is the whole run's, in W, with the film of a flow and at a temperature."""
        self._flow, self._states = flow, states_of(flow, case.fluid_temp, friction.inlet_pressure)
        bore = bore_of(case, flow, friction)
        inlet = self._states.at(np.zeros(shape), spread(self._states.inlet_warmth, shape))
        drop = bore.drop(inlet.volume, inlet.viscosity)
        if flow.fluid.is_liquid and np.any(drop > _BEYOND_ANY_PUMP):
            raise NotConverged(
                tr("No pump could drive this flow through this line.[[ Check the flow.]]")
            )
        warming = warming_by_friction(inlet, drop)
        coldest = np.maximum(np.minimum(inlet.temp, sink) - _SPARE, ABSOLUTE_ZERO + _SPARE)
        hottest = np.maximum(inlet.temp, sink) + np.clip(warming, 0, _MOST_WARMING) + _SPARE

        @cache
        def table(*, has_film: bool) -> Conductance:
            # The inlet's saturation temperature no longer tells where steam is wet.
            of_the_film = replace(flow, steam=None) if has_film else None
            return Conductance(partial(loss, of_the_film), sink, coldest, hottest)

        def conductance(local: Local) -> Array:
            """Condensing steam has so thin a film that it is left out."""
            is_wet = np.equal(local.temp_by_warmth, 0)
            if is_wet.all() or not is_wet.any():
                return table(has_film=not is_wet.any()).at(local.temp)
            wet, dry = (table(has_film=has_film).at(local.temp) for has_film in (False, True))
            return np.where(is_wet, wet, dry)

        march = FrictionMarch(
            states=self._states,
            bore=bore,
            mass_flow=flow.mass_flow,
            sink=sink,
            conductance=conductance,
        )
        self.stations = march.stations(shape)

    def outlet(self, at: Station) -> Outlet:
        """The flow's state, were the line to end at this station."""
        states, mass = self._states, self._flow.mass_flow
        given_up = states.enthalpy(states.inlet_warmth) - states.enthalpy(at.warmth) + at.work
        outlet = Outlet(states.at(at.drop, at.warmth).temp, mass * given_up, pressure_drop=at.drop)
        if not isinstance(states, SteamStates):
            return outlet
        dryness = states.dryness(at.drop, at.warmth)
        condensed = np.maximum(states.inlet_dryness - np.clip(dryness, 0, 1), 0)
        return replace(outlet, condensate=mass * condensed, dryness=dryness)

    def profile(self) -> tuple[Array, Outlet]:
        """The shares of the length along a single case, and the flow's state at each."""
        along = Station(*np.array(self.stations).T)
        return along.share, self.outlet(along)
