"""Sun and an open sky on an outer surface.

Per area of that surface, with temperatures in kelvin:

    q = h_convection·(T_s - T_air) + ε·σ·[T_s⁴ - F·T_sky⁴ - (1 - F)·T_air⁴] - α·s·G

That is the loss in the shade less a gain that does not depend on the surface's temperature. So a
face behaves as if its surroundings were at the temperature where the two are equal, its balance.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from .batch import Array, Flags, Values
from .conductivity import ABSOLUTE_ZERO
from .geometry import Face, Slab
from .roots import find_root
from .surroundings import Coefficient, OpenAir, Surrounding, radiation

Side = Literal["whole", "sunlit", "skyward"]
"""The mean of a surface, or the side of it that is warmest or coldest."""

FULL_SUN = 900.0  # W/m²
# No surface settles this many K from the air, in any sun or under any sky.
_FURTHEST_BALANCE = 2000.0
# K. Over less than this, a difference of two heat flows is all rounding.
_LEAST_EXCESS = 1e-7


@dataclass(frozen=True)
class Sky:
    """What shines on a body, and what it radiates to."""

    sun: Values = 0.0
    """The sun's strength G, in W/m² on a surface that faces it."""
    below_air: Values = 0.0
    """The K by which the sky is colder than the air. It stays so in other weather."""
    jacket_absorptance: Values = 0.9
    bare_absorptance: Values = 0.9
    side: Side = "whole"

    def gain(self, face: Face, air: Surrounding, ambient: Values, insulated: Flags) -> Array:
        """The W/m² that a face takes in beyond what it would in the shade, under a roof."""
        absorbed = self.sun * np.where(insulated, self.jacket_absorptance, self.bare_absorptance)
        emissivity = air.emissivity(insulated) if isinstance(air, OpenAir) else 0.0
        sky_temp = np.maximum(ambient - self.below_air, ABSOLUTE_ZERO)
        from_sky = radiation(emissivity, sky_temp, ambient) * (sky_temp - ambient)
        in_sun, sees_sky = _shares(face, self.side)
        if self.side == "sunlit":
            from_sky = np.maximum(from_sky, 0)
        elif self.side == "skyward":
            from_sky = np.minimum(from_sky, 0)
        return in_sun * absorbed + sees_sky * from_sky


def _shares(face: Face, side: Side) -> tuple[float, float]:
    """The share s of the sun's strength that falls on a face, and F of its view that is sky."""
    if isinstance(face, Slab):
        if face.facing == "down":
            return 0.0, 0.0
        # The walls of a tank or a duct come in pairs, of which the sun reaches one.
        is_pair = face.facing == "vertical" and face.edge is not None
        mean_sun, sees_sky = 0.5 if is_pair else 1.0, 1.0 if face.facing == "up" else 0.5
    else:
        mean_sun = 0.25 if face.kind == "sphere" else 1 / np.pi
        sees_sky = 0.5 if side == "whole" else 1.0
    return {"whole": mean_sun, "sunlit": 1.0, "skyward": 0.0}[side], sees_sky


def balance_excess(coefficient: Coefficient, gain: Array) -> Array:
    """The K above the air at which a surface gives off all its gain, with no heat from inside."""
    direction, size = np.where(gain < 0, -1.0, 1.0), np.maximum(np.abs(gain), 1e-9)

    def overshoot(log_excess: Array) -> Array:
        excess = np.exp(log_excess)
        return np.log(coefficient(direction * excess) * excess / size)

    guess = np.log(size / (10 + size / 100))
    root = find_root(overshoot, guess - 20, np.log(_FURTHEST_BALANCE), guess, 1.2, tolerance=1e-7)
    return np.where(gain == 0, 0.0, direction * np.exp(root))


def from_balance(coefficient: Coefficient, balance: Array) -> Coefficient:
    """The coefficient for a surface's excess over its balance, in place of that over the air."""
    at_balance = coefficient(balance) * balance

    def at(excess: Array) -> Values:
        excess = np.copysign(np.maximum(np.abs(excess), _LEAST_EXCESS), excess)
        over_air = balance + excess
        return (coefficient(over_air) * over_air - at_balance) / excess

    return at


def clear_sky_temp(air_temp: Values, dew_point: Values) -> Values:
    """The temperature of a cloudless sky: T_sky = ε^¼·T_air, with ε = 0.787 + 0.764·ln(T_dew/273).

    By Clark and Allen, read in EnergyPlus's engineering reference.
    """
    emissivity = 0.787 + 0.764 * np.log((dew_point - ABSOLUTE_ZERO) / 273)
    return np.clip(emissivity, 0, 1) ** 0.25 * (air_temp - ABSOLUTE_ZERO) + ABSOLUTE_ZERO
