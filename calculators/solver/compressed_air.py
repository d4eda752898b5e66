"""What pressure does to dry air's properties.

The equation of state is that of Lemmon, Jacobsen, Penoncello and Friend (2000), and viscosity and k
are by Lemmon and Jacobsen (2004). Their coefficients were read in CoolProp's data for air. Each is
a sum of terms N·δ^d·τ^t·exp(-δ^l), in the reduced density δ and inverse reduced temperature τ; a
term whose l is zero has no exponential. The rise of k near the critical point, -141 °C, is left
out.
"""

from dataclasses import dataclass

import numpy as np

from .batch import Array
from .roots import find_root

# Absolute, in Pa. Up to here the tests compare the properties with reference data.
HIGHEST_AIR_PRESSURE = 500e5

_GAS_CONSTANT = 8.31451  # J/(mol·K)
_MOLAR_MASS = 0.0289586  # kg/mol
_REDUCING_KELVIN = 132.6312
_REDUCING_DENSITY = 10447.7  # mol/m³
# More than air reaches at any pressure that a pipe can hold.
_HIGHEST_DELTA = 4.0

# Rows of N, d, t, l. The residual Helmholtz energy, over R·T:
_HELMHOLTZ = np.array([
    (0.118160747229, 1, 0, 0),
    (0.713116392079, 1, 0.33, 0),
    (-1.61824192067, 1, 1.01, 0),
    (0.0714140178971, 2, 0, 0),
    (-0.0865421396646, 3, 0, 0),
    (0.134211176704, 3, 0.15, 0),
    (0.0112626704218, 4, 0, 0),
    (-0.0420533228842, 4, 0.2, 0),
    (0.0349008431982, 4, 0.35, 0),
    (0.000164957183186, 6, 1.35, 0),
    (-0.101365037912, 1, 1.6, 1),
    (-0.17381369097, 3, 0.8, 1),
    (-0.0472103183731, 5, 0.95, 1),
    (-0.0122523554253, 6, 1.25, 1),
    (-0.146629609713, 1, 3.6, 2),
    (-0.0316055879821, 3, 6, 2),
    (0.000233594806142, 11, 3.25, 2),
    (0.0148287891978, 1, 3.5, 3),
    (-0.00938782884667, 3, 15, 3),
])  # fmt: skip
# The residual viscosity, µPa·s:
_VISCOSITY = np.array([
    (10.72, 1, 0.2, 0),
    (1.122, 4, 0.05, 0),
    (0.002019, 9, 2.4, 0),
    (-8.876, 1, 0.6, 1),
    (-0.02916, 8, 3.6, 1),
])  # fmt: skip
# The residual k, mW/(m·K):
_CONDUCTIVITY = np.array([
    (8.743, 1, 0.1, 0),
    (14.76, 2, 0, 0),
    (-16.62, 3, 0.5, 2),
    (3.793, 7, 2.7, 2),
    (-6.142, 7, 0.3, 2),
    (-0.3778, 11, 1.3, 2),
])  # fmt: skip


@dataclass(frozen=True)
class DenseAir:
    """Air's density in kg/m³, and what that density adds to the thin gas's other properties."""

    density: Array
    added_cp: Array
    """What the pressure adds to cp, in J/(kg·K)."""
    added_viscosity: Array
    """What it adds to the viscosity, in Pa·s."""
    added_k: Array
    """What it adds to k, in W/(m·K)."""

    @classmethod
    def at(cls, kelvin: Array, pressure: float) -> DenseAir:
        """Air at a row of temperatures well above the critical one, and an absolute pressure in Pa.

        With α the residual Helmholtz energy, and subscripts for its derivatives:

            p = ρ·R·T·(1 + δ·α_δ)
            (cp - cp_ideal)/R = (1 + δ·α_δ - δ·τ·α_δτ)² / (1 + 2δ·α_δ + δ²·α_δδ) - τ²·α_ττ - 1
        """
        tau = _REDUCING_KELVIN / kelvin
        ideal_delta = pressure / (_REDUCING_DENSITY * _GAS_CONSTANT * kelvin)

        def excess_pressure(log_delta: Array) -> Array:
            delta = np.exp(log_delta)
            compressibility = 1 + _Derivatives.at(delta, tau).by_delta
            return np.log(delta * compressibility / ideal_delta)

        highest = np.log(_HIGHEST_DELTA)
        guess = np.minimum(np.log(ideal_delta), highest)
        delta = np.exp(find_root(excess_pressure, guess - 5, highest, guess, 1.0, tolerance=1e-10))

        alpha = _Derivatives.at(delta, tau)
        pressure_by_temp = 1 + alpha.by_delta - alpha.by_both
        pressure_by_density = 1 + 2 * alpha.by_delta + alpha.twice_by_delta
        added_cp = pressure_by_temp**2 / pressure_by_density - alpha.twice_by_tau - 1
        return cls(
            density=delta * _REDUCING_DENSITY * _MOLAR_MASS,
            added_cp=added_cp * _GAS_CONSTANT / _MOLAR_MASS,
            added_viscosity=1e-6 * _terms(_VISCOSITY, delta, tau).sum(axis=0),
            added_k=1e-3 * _terms(_CONDUCTIVITY, delta, tau).sum(axis=0),
        )


@dataclass(frozen=True)
class _Derivatives:
    """The derivatives of the residual Helmholtz energy: δ·α_δ, δ²·α_δδ, τ²·α_ττ and δ·τ·α_δτ."""

    by_delta: Array
    twice_by_delta: Array
    twice_by_tau: Array
    by_both: Array

    @classmethod
    def at(cls, delta: Array, tau: Array) -> _Derivatives:
        _, d, t, decay_power = _columns(_HELMHOLTZ)
        terms = _terms(_HELMHOLTZ, delta, tau)
        decay = decay_power * delta**decay_power
        # The power of δ by which each term grows here.
        growth = d - decay
        return cls(
            by_delta=(terms * growth).sum(axis=0),
            twice_by_delta=(terms * (growth * (growth - 1) - decay_power * decay)).sum(axis=0),
            twice_by_tau=(terms * t * (t - 1)).sum(axis=0),
            by_both=(terms * growth * t).sum(axis=0),
        )


def _terms(table: Array, delta: Array, tau: Array) -> Array:
    """A row for each term of the table, and a column for each state."""
    factor, d, t, decay_power = _columns(table)
    exponential = np.where(decay_power > 0, np.exp(-(delta**decay_power)), 1.0)
    return factor * delta**d * tau**t * exponential


def _columns(table: Array) -> Array:
    """The columns N, d, t and l, each upright so that it broadcasts against a row of states."""
    return table.T[:, :, np.newaxis]
