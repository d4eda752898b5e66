"""Properties of the air at a surface, and its dew point.

The fits are those of ASTM C680 as described in DNV's 2024 review and the National Insulation
Association's calculator (read in a transcription in github.com/CWatt250/insulation-library).
"""

import math
from dataclasses import dataclass

import numpy as np
import psychrolib

from .batch import Array, Values
from .conductivity import ABSOLUTE_ZERO

GRAVITY = 9.80665  # m/s²
# Film temperatures, °C, over which the tests compare the fits with reference data.
CHECKED_RANGE = (-70.0, 600.0)

# The fits give Btu, h, ft and lb.
_TO_W_PER_M_K = 1.730735
_TO_PA_S = 4.133789e-4
_TO_KG_PER_M3 = 16.018463
_TO_J_PER_KG_K = 4186.8
_LOG_OF_1E_12 = -12 * math.log(10)


@dataclass(frozen=True)
class AirProperties:
    """Dry air at one atmosphere: k in W/(m·K), viscosity in Pa·s, kg/m³, and cp in J/(kg·K)."""

    kelvin: Array
    k: Array
    viscosity: Array
    density: Array
    cp: Array
    prandtl: Array

    @classmethod
    def at(cls, temp: Values) -> AirProperties:
        """The properties of air at `temp` °C. Within 4 % of CoolProp over CHECKED_RANGE.

        k and viscosity have Sutherland's form, a·T^1.5 / (T + S). Density is the ideal gas's, and
        cp and Pr are cubics in °F.
        """
        kelvin = np.subtract(temp, ABSOLUTE_ZERO)
        root, inverse = np.sqrt(kelvin), 1 / kelvin
        f = 1.8 * kelvin - 459.67  # °F
        sutherland = 1 + 245.4 * inverse * np.exp(_LOG_OF_1E_12 * inverse)
        return cls(
            kelvin=kelvin,
            k=_TO_W_PER_M_K * 241.77 * 6.325e-6 * root / sutherland,
            viscosity=_TO_PA_S * 2.419e-5 * 145.8 * kelvin * root / (kelvin + 110.4),
            density=_TO_KG_PER_M3 * 22.0493 * inverse,
            cp=_TO_J_PER_KG_K * (0.24008 + f * (-1.2477e-6 + f * (4.0489e-8 - 1.6088e-11 * f))),
            prandtl=0.7189 + f * (-1.6349e-4 + f * (1.8106e-7 - 5.6617e-11 * f)),
        )

    def rayleigh(self, excess: Values, length: Values) -> Array:
        """Ra = g·β·|ΔT|·L³·ρ²·cp / (μ·k), with β = 1/T, for `excess` in K and `length` in m."""
        buoyancy = np.abs(excess) * (GRAVITY * length * length * length) / self.kelvin
        return buoyancy * self.density * self.density * self.cp / (self.viscosity * self.k)

    def reynolds(self, wind: Values, length: Values) -> Array:
        """The Reynolds number v·L·ρ/μ, for `wind` in m/s and `length` in m."""
        return wind * length * self.density / self.viscosity


def dew_point(temp: float, humidity: float) -> float:
    """Dew point in °C, or frost point below 0 °C, for a relative humidity of 0 to 1.

    By PsychroLib (ASHRAE Fundamentals), which raises ValueError outside -100 to 200 °C.
    """
    psychrolib.SetUnitSystem(psychrolib.SI)
    return float(psychrolib.GetTDewPointFromRelHum(temp, humidity))
