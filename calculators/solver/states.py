"""The states that a fluid passes through as it loses pressure and heat."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import seuif97

from . import if97
from .batch import Array, Values
from .conductivity import ABSOLUTE_ZERO
from .fluids import Flow, Fluid

# MPa and kJ/kg, just inside IF97's range. Colder water is taken to keep these properties.
_LEAST_PRESSURE, _LEAST_ENTHALPY = 6.2e-4, 25.0
_HIGHEST_PRESSURE = 22.05
# °C. Hotter steam keeps these properties too: a hair above 800 °C, seuif97 aborts the process.
_HOTTEST = 798.5
# Slopes are taken over these steps, which are wide beside the seams of IF97's backward equations.
_PRESSURE_SHARE, _ENTHALPY_STEP = 1e-3, 1.0


class Local(NamedTuple):
    """A fluid's state at one place, in SI. Its "warmth" is a temperature, or steam's enthalpy."""

    temp: Array
    volume: Array
    viscosity: Array
    volume_by_pressure: Values
    volume_by_warmth: Values
    temp_by_warmth: Values
    """The slope ∂T/∂warmth, which is zero in wet steam."""
    capacity: Values
    """The slope ∂h/∂warmth."""
    enthalpy_by_pressure: Values
    """The slope ∂h/∂p at one warmth."""


@dataclass(frozen=True)
class TabledStates:
    """A liquid, or a gas whose density goes with its pressure. Its warmth is its temperature."""

    fluid: Fluid
    inlet_warmth: Values
    inlet_pressure: Values
    warmth_per_kelvin = 1.0

    def pressure_left(self, drop: Array) -> Values:
        """The pressure left. Infinite for a liquid, whose state does not depend on it."""
        return np.inf if self.fluid.is_liquid else self.inlet_pressure - drop

    def enthalpy(self, warmth: Values) -> Array:
        """The enthalpy in J/kg, at the inlet's pressure."""
        return self.fluid.enthalpy(warmth)

    def at(self, drop: Array, warmth: Array) -> Local:
        fluid, kelvin = self.fluid, warmth - ABSOLUTE_ZERO
        volume, by_temp = 1 / fluid.density(warmth), fluid.volume_by_temp(warmth)
        if fluid.is_constant and not fluid.is_liquid:
            # A gas with one density has that at the inlet, and is ideal from there.
            by_temp = volume / (self.inlet_warmth - ABSOLUTE_ZERO)
            volume = by_temp * kelvin
        left = self.pressure_left(drop)
        expanded = 1.0 if fluid.is_liquid else self.inlet_pressure / left
        return Local(
            temp=warmth,
            volume=volume * expanded,
            viscosity=fluid.viscosity(warmth),
            volume_by_pressure=-volume * expanded / left,
            volume_by_warmth=by_temp * expanded,
            temp_by_warmth=1.0,
            capacity=fluid.cp(warmth),
            enthalpy_by_pressure=volume - kelvin * by_temp,
        )


@dataclass(frozen=True)
class SteamStates:
    """Steam by IAPWS-IF97. Wet, it is one fluid with the vapour's viscosity.

    Its warmth is its enthalpy, in J/kg.
    """

    inlet_pressure: Values
    inlet_temp: Values
    inlet_dryness: Values
    warmth_per_kelvin = 2000.0

    @cached_property
    def inlet_warmth(self) -> Array:
        return _enthalpy(self.inlet_pressure, self.inlet_temp, self.inlet_dryness)

    def pressure_left(self, drop: Array) -> Values:
        return self.inlet_pressure - drop

    def enthalpy(self, warmth: Values) -> Values:
        return warmth

    def at(self, drop: Array, warmth: Array) -> Local:
        pressures, enthalpies = np.broadcast_arrays(self._megapascals(drop), warmth / 1e3)
        each = map(
            _steam_state, pressures.ravel().tolist(), enthalpies.ravel().tolist(), strict=True
        )
        temp, volume, viscosity, *slopes = np.array(list(each)).T.reshape(-1, *pressures.shape)
        by_pressure, by_warmth, temp_by_warmth = slopes
        return Local(temp, volume, viscosity, by_pressure, by_warmth, temp_by_warmth, 1.0, 0.0)

    def dryness(self, drop: Array, warmth: Array) -> Array:
        """The dryness (h - h_liquid)/h_fg: over 1 with superheat, and under 0 for cooled water."""
        pressure = self._megapascals(drop)
        liquid, vapour = (_saturated(pressure, dryness, if97.ENTHALPY) for dryness in (0, 1))
        return (warmth / 1e3 - liquid) / (vapour - liquid)

    def _megapascals(self, drop: Array) -> Array:
        return np.clip(self.pressure_left(drop) / 1e6, _LEAST_PRESSURE, _HIGHEST_PRESSURE)


States = TabledStates | SteamStates


def states_of(flow: Flow, inlet_temp: Values, inlet_pressure: Values) -> States:
    if flow.steam:
        return SteamStates(flow.steam.pressure, inlet_temp, flow.dryness)
    return TabledStates(flow.fluid, inlet_temp, inlet_pressure)


_saturated = np.vectorize(seuif97.px, otypes=[float])


@np.vectorize
def _enthalpy(pressure: float, temp: float, dryness: float) -> float:
    megapascals = pressure / 1e6
    if temp > seuif97.px(megapascals, 1, if97.TEMP) + 1e-6:
        return 1e3 * seuif97.pt(megapascals, temp, if97.ENTHALPY)
    return 1e3 * seuif97.px(megapascals, dryness, if97.ENTHALPY)


def _steam_state(pressure: float, enthalpy: float) -> tuple[float, ...]:
    """The first six parts of a `Local`, from MPa and kJ/kg."""
    known = min(max(enthalpy, _LEAST_ENTHALPY), seuif97.pt(pressure, _HOTTEST, if97.ENTHALPY))
    temp, volume = seuif97.ph(pressure, known, if97.TEMP), seuif97.ph(pressure, known, if97.VOLUME)
    cp = seuif97.ph(pressure, known, if97.CP)
    # seuif97 gives a negative number for what wet steam does not have.
    if cp > 0:
        viscosity, temp_by_enthalpy = seuif97.ph(pressure, known, if97.VISCOSITY), 1 / cp
    else:
        viscosity, temp_by_enthalpy = seuif97.px(pressure, 1, if97.VISCOSITY), 0.0
    more_pressure = pressure * _PRESSURE_SHARE
    squeezed = seuif97.ph(pressure + more_pressure, known, if97.VOLUME)
    cooled = seuif97.ph(pressure, known - _ENTHALPY_STEP, if97.VOLUME)
    return (
        temp + (enthalpy - known) * temp_by_enthalpy,
        volume,
        viscosity,
        (squeezed - volume) / (1e6 * more_pressure),
        (volume - cooled) / (1e3 * _ENTHALPY_STEP),
        temp_by_enthalpy / 1e3,
    )
