"""A surface below the dew point: the water that condenses on it, and the heat that this brings.

By the analogy of heat and mass transfer, ṁ/A = h_convection·(W_air - W_saturated(T_s))/(cp·Le^⅔),
with W the air's water per mass of dry air. Each kg brings its latent heat.
"""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import psychrolib

from .batch import Array, Flags, Values
from .case import Case
from .fluids import ATMOSPHERE
from .geometry import Face
from .run import Run
from .steady import Solution, solve
from .surroundings import Coefficient, OpenAir

_AIR_CP = 1006.0  # J/(kg·K)
_LEWIS_FACTOR = 0.9  # Le^⅔
_WATER_PER_AIR = 0.621945  # The ratio of their molar masses.
# °C. Any warmer, and saturated air is nearly all water.
_TABLED = np.linspace(-100, 95, 391)


@dataclass(frozen=True, kw_only=True)
class HumidAir(OpenAir):
    """Open air that gives up water to a surface below its dew point, which is NaN if unknown."""

    dew_point: Values

    def condensing(self, face: Face, depth: Values, ambient: Values, excess: Array) -> Array:
        """The water in kg/s that forms on each m² of a surface `excess` K above the air."""
        convection = self.method.convection(face, depth, ambient, excess, self.wind)
        surplus = _saturated_water(self.dew_point) - _saturated_water(ambient + excess)
        return convection * np.fmax(surplus, 0) / (_AIR_CP * _LEWIS_FACTOR)

    def coefficient(
        self, face: Face, depth: Values, ambient: Values, insulated: Flags
    ) -> Coefficient:
        """The dry one, plus the latent heat over the surface's distance from the air."""
        dry = super().coefficient(face, depth, ambient, insulated)

        def at(excess: Array) -> Values:
            latent = self.condensing(face, depth, ambient, excess) * _latent_heat(ambient + excess)
            return dry(excess) + latent / np.maximum(np.abs(excess), 1e-12)

        return at


@dataclass(frozen=True)
class Sweating:
    """A run with the water that condenses on it, at the inlet's temperature."""

    loss: Array
    """The heat flow in W per unit of extent. It is negative, as it is a gain."""
    water: Array
    """The water that forms on the whole run with its fittings, in kg/s."""


def sweating(run: Run, air: OpenAir, dew_point: Values) -> Sweating:
    """The gain and the water of a run whose surface is wet. `air` is the run's own."""
    humid = HumidAir(**vars(air), dew_point=dew_point)
    case = replace(run.case, surrounding=humid)
    solution = solve(case)
    water = _condensing(case, humid, solution) * (case.body.extent + run.covered_fittings)
    if np.any(run.bare_fittings):
        water = water + _condensing(case.bare(), humid, solve(case.bare())) * run.bare_fittings
    return Sweating(solution.loss, water)


def _condensing(case: Case, humid: HumidAir, solution: Solution) -> Array:
    """The water that forms, in kg/s per unit of extent."""
    depth, ambient = case.outer_depth, case.ambient_temp
    by_face = (
        face.area(depth) * humid.condensing(face, depth, ambient, solved.temps[-1] - ambient)
        for face, solved in zip(case.body.faces, solution.faces, strict=True)
        if face.is_exposed
    )
    return np.asarray(sum(by_face))


def _saturated_water(temp: Values) -> Values:
    """The humidity ratio W of saturated air at one atmosphere, and over ice below 0 °C."""
    pressure = np.exp(np.interp(temp, _TABLED, _log_vapour_pressures()))
    return _WATER_PER_AIR * pressure / (ATMOSPHERE - pressure)


@cache
def _log_vapour_pressures() -> Array:
    psychrolib.SetUnitSystem(psychrolib.SI)
    return np.log([psychrolib.GetSatVapPres(temp) for temp in _TABLED])


def _latent_heat(temp: Values) -> Values:
    """Water's latent heat in J/kg: a line through the steam tables' figures at 0 and 40 °C."""
    return 2.501e6 - 2370 * np.maximum(temp, 0)
