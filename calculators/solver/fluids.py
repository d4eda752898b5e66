"""What flows or stands inside: property tables, and the film that a flow leaves on the wall."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any, Literal

import numpy as np
import seuif97

from . import if97, nusselt
from .air import CHECKED_RANGE, GRAVITY, AirProperties
from .batch import Array, Flags, Values
from .compressed_air import HIGHEST_AIR_PRESSURE, DenseAir
from .conductivity import ABSOLUTE_ZERO

# Pressures are absolute, in Pa.
ATMOSPHERE = 101_325.0
CRITICAL_PRESSURE = 22.064e6
# Nearer the critical point than this, cp grows without bound.
HIGHEST_STEAM_PRESSURE = 22e6
HOTTEST_WATER = 350.0
HOTTEST_STEAM = 800.0
HEAT_OF_FUSION = 334e3  # J/kg
TRIPLE_POINT = 0.01  # °C
LAMINAR_LIMIT, TURBULENT_LIMIT = nusselt.LAMINAR_LIMIT, nusselt.TURBULENT_LIMIT
# A fluid known only by its properties is a gas below this density, in kg/m³.
LIGHTEST_LIQUID = 300.0
# Our assumption for a liquid of one density, in 1/K: about that of an oil. The film goes by no
# more than its fifth root.
ASSUMED_EXPANSION = 7e-4
# Expansion is the mean over this many K on either side. Water has none at 4 °C, but a film there
# spans other temperatures too.
EXPANSION_SPAN = 5.0

FilmByFlux = Callable[[Values], Values]
"""The inside coefficient in W/(m²·K), from the heat flux through the wetted surface in W/m²."""

VapourProperty = Literal["density", "cp", "viscosity", "k"]
# In the order of a table's columns: seuif97's number for each, and its factor to SI.
_COLUMNS: dict[VapourProperty, tuple[int, float]] = {
    "density": (if97.DENSITY, 1),
    "cp": (if97.CP, 1e3),
    "viscosity": (if97.VISCOSITY, 1),
    "k": (if97.K, 1),
}
# Dry steam is tabled at saturation, and at this many superheats from this many K.
SUPERHEATED_POINTS, LEAST_SUPERHEAT = 120, 0.05


class Fluid:
    """Properties over temperature, linear between points and constant beyond them.

    Density is in kg/m³, cp in J/(kg·K), viscosity in Pa·s and k in W/(m·K). All but cp are NaN
    where they are not known.
    """

    def __init__(
        self,
        temps: Array,
        rows: Array,
        freezing_point: float | None = None,
        is_liquid: bool | None = None,
        highest_pressure: float = np.inf,
    ) -> None:
        """A fluid from `rows`, each of which holds density, cp, viscosity and k at one of `temps`.

        Unless told, a fluid is a liquid by its density, and also where that is not known.
        `highest_pressure` is the absolute one, in Pa, to which its properties were checked.
        """
        self.temps = temps
        self._density, self._cp, self._viscosity, self._k = rows.T
        self.freezing_point = freezing_point
        is_light = bool((self._density < LIGHTEST_LIQUID).all())
        self.is_liquid = not is_light if is_liquid is None else is_liquid
        self.highest_pressure = highest_pressure
        self.is_constant = len(temps) == 1
        self.has_film = bool(np.isfinite(rows[:, 2:]).all())
        steps = np.diff(temps) * (self._cp[1:] + self._cp[:-1]) / 2
        self._enthalpy = np.cumsum(np.r_[0, steps])

    def density(self, temp: Values) -> Array:
        return np.asarray(np.interp(temp, self.temps, self._density))

    def cp(self, temp: Values) -> Array:
        return np.asarray(np.interp(temp, self.temps, self._cp))

    def viscosity(self, temp: Values) -> Array:
        return np.asarray(np.interp(temp, self.temps, self._viscosity))

    def k(self, temp: Values) -> Array:
        return np.asarray(np.interp(temp, self.temps, self._k))

    def enthalpy(self, temp: Values) -> Array:
        """The integral of cp, J/kg, from the table's first point."""
        index = np.maximum(np.searchsorted(self.temps, temp) - 1, 0)
        mean_cp = (self._cp[index] + self.cp(temp)) / 2
        return self._enthalpy[index] + mean_cp * (temp - self.temps[index])

    def volume_by_temp(self, temp: Values) -> Values:
        """The slope of 1/ρ, in m³/(kg·K). Zero for a fluid of one density."""
        return 0.0 if self.is_constant else np.interp(temp, self.temps, self._volume_slopes)

    @cached_property
    def _volume_slopes(self) -> Array:
        return np.gradient(1 / self._density, self.temps)

    def expansion(self, temp: Values) -> Values:
        """The expansion β = |dρ/dT| / ρ, in 1/K. With one density, an oil's or an ideal gas's."""
        if not self.is_constant:
            return np.interp(temp, self.temps, self._expansions)
        return ASSUMED_EXPANSION if self.is_liquid else 1 / (temp - ABSOLUTE_ZERO)

    @cached_property
    def _expansions(self) -> Array:
        temps = self.temps
        changed = np.cumsum(np.r_[0, np.abs(np.diff(self._density))])
        low = np.maximum(temps - EXPANSION_SPAN, temps[0])
        high = np.minimum(temps + EXPANSION_SPAN, temps[-1])
        change = np.interp(high, temps, changed) - np.interp(low, temps, changed)
        return change / (high - low) / self._density


def own_fluid(
    cp: float, density: float = np.nan, viscosity: float = np.nan, k: float = np.nan
) -> Fluid:
    """A fluid whose properties are the same at every temperature."""
    return Fluid(np.zeros(1), np.array([[density, cp, viscosity, k]]))


@cache
def water() -> Fluid:
    """Liquid at its saturation pressure, from 0.01 to 350 °C, by IAPWS-IF97."""
    temps = np.linspace(TRIPLE_POINT, HOTTEST_WATER, 351)
    columns = _COLUMNS.values()
    rows = [
        [to_si * _checked(seuif97.tx(temp, 0, code)) for code, to_si in columns] for temp in temps
    ]
    return Fluid(temps, np.array(rows), freezing_point=0.0)


def air(pressure: float = ATMOSPHERE) -> Fluid:
    """Dry air at an absolute pressure in Pa, from -70 to 600 °C.

    The fits of `AirProperties` at one atmosphere, changed by as much as `DenseAir` changes from
    there to this pressure.
    """
    if not 0 < pressure < np.inf:
        raise ValueError("Air needs an absolute pressure above zero.")
    return _air(float(pressure))


@lru_cache(maxsize=256)
def _air(pressure: float) -> Fluid:
    temps = np.linspace(*CHECKED_RANGE, 135)
    fits = AirProperties.at(temps)
    usual, dense = DenseAir.at(fits.kelvin, ATMOSPHERE), DenseAir.at(fits.kelvin, pressure)
    columns = [
        fits.density * (dense.density / usual.density),
        fits.cp + (dense.added_cp - usual.added_cp),
        fits.viscosity + (dense.added_viscosity - usual.added_viscosity),
        fits.k + (dense.added_k - usual.added_k),
    ]
    rows = np.column_stack(columns)
    return Fluid(temps, rows, is_liquid=False, highest_pressure=HIGHEST_AIR_PRESSURE)


@lru_cache(maxsize=64)
def glycol(kind: Literal["ethylene", "propylene"], mass_share: float) -> Fluid:
    """Up to 60 % glycol in water, from freezing to 100 °C (Melinder, by SecondaryCoolantProps)."""
    from scp.ethylene_glycol import EthyleneGlycol
    from scp.propylene_glycol import PropyleneGlycol

    mix = (EthyleneGlycol if kind == "ethylene" else PropyleneGlycol)(mass_share)
    temps = np.linspace(mix.t_min, mix.t_max, 76)
    properties = (mix.density, mix.specific_heat, mix.viscosity, mix.conductivity)
    rows = [[at(temp) for at in properties] for temp in temps]
    return Fluid(temps, np.array(rows), freezing_point=mix.t_min)


@dataclass(frozen=True)
class Steam:
    """Steam by IAPWS-IF97 at an absolute pressure in Pa, from triple to critical point.

    With a row of pressures, each of its figures is a row too.
    """

    pressure: Values

    @classmethod
    def at_saturation(cls, temp: float) -> Steam:
        """Steam that boils at `temp` °C. Raises ValueError outside 0.01 to 373.7 °C."""
        hottest = cls(HIGHEST_STEAM_PRESSURE).saturation_temp
        if not TRIPLE_POINT <= temp <= hottest:
            raise ValueError(f"Saturated steam is known from {TRIPLE_POINT} to {hottest:.1f} °C.")
        return cls(min(boiling_pressure(temp), HIGHEST_STEAM_PRESSURE))

    @cached_property
    def saturation_temp(self) -> Any:
        """The boiling point, °C."""
        return self._saturated(1, if97.TEMP)

    @cached_property
    def latent_heat(self) -> Any:
        """The latent heat h_fg = h_vapour - h_liquid at saturation, in J/kg."""
        return 1e3 * (self._saturated(1, if97.ENTHALPY) - self._saturated(0, if97.ENTHALPY))

    def density(self, dryness: Values) -> Values:
        """The density in kg/m³ of saturated steam that carries its water with it."""
        liquid, vapour = self._saturated(0, if97.DENSITY), self._saturated(1, if97.DENSITY)
        return 1 / (dryness / vapour + (1 - dryness) / liquid)

    def vapour(self) -> Fluid:
        """The dry steam, from saturation to 800 °C, at a single pressure."""
        # cp climbs steeply towards saturation, so the points crowd there.
        most_superheat = HOTTEST_STEAM - self.saturation_temp
        superheated = self.saturation_temp + np.geomspace(
            LEAST_SUPERHEAT, most_superheat, SUPERHEATED_POINTS
        )
        points = np.r_[np.nan, superheated]
        pressures = np.full(len(points), self.pressure)
        columns = [vapour_property(name, pressures, points) for name in _COLUMNS]
        temps = np.r_[self.saturation_temp, superheated]
        return Fluid(temps, np.column_stack(columns), is_liquid=False)

    def _saturated(self, quality: int, code: int) -> Values:
        if isinstance(self.pressure, np.ndarray):
            each = (self.pressure / 1e6).tolist()
            return np.array([_checked(seuif97.px(one, quality, code)) for one in each])
        return _checked(seuif97.px(self.pressure / 1e6, quality, code))


def vapour_property(name: VapourProperty, pressures: Array, temps: Array) -> Array:
    """A property of dry steam at each state, in SI. A temperature of NaN stands for saturation."""
    code, to_si = _COLUMNS[name]
    states = zip((pressures / 1e6).tolist(), np.minimum(temps, HOTTEST_STEAM).tolist(), strict=True)
    values = np.array(
        [
            seuif97.px(pressure, 1, code) if math.isnan(temp) else seuif97.pt(pressure, temp, code)
            for pressure, temp in states
        ]
    )
    _checked(values.min())
    return to_si * values


def boiling_pressure(temp: float) -> float:
    """The absolute pressure, Pa, below which water boils at `temp`: 0 to 373.9 °C, by IF97."""
    return 1e6 * _checked(seuif97.tx(temp, 0, if97.PRESSURE))


def _checked(value: float) -> float:
    """The value, unless it is the large negative number that seuif97 gives out of range."""
    if not value > -1000:
        raise ValueError("Outside the range of IAPWS-IF97.")
    return value


@dataclass(frozen=True)
class Friction:
    """What the pressure along a line depends on, beside the flow and the bore."""

    roughness: Values
    """The roughness of the bore, in m."""
    fittings_k: Values = 0.0
    """The sum of the fittings' loss coefficients."""
    inlet_pressure: Values = ATMOSPHERE
    """The pressure at the inlet. Steam has its own, and a liquid's plays no part."""


@dataclass(frozen=True)
class Flow:
    """A fluid moving through a pipe or duct, at `mass_flow` kg/s."""

    fluid: Fluid
    mass_flow: Values
    steam: Steam | None = None
    is_developed: bool = False
    """Whether the inlet's extra film is left out, so that the film does not depend on length."""
    dryness: Values = 1.0
    """The dryness of saturated steam at the inlet."""
    friction: Friction | None = None
    """The friction that it meets. With none, the pressure is the same all the way."""

    def reynolds(self, temp: Values, perimeter: Values) -> Array:
        """Re = 4·ṁ / (P·μ), on the hydraulic diameter of a bore whose perimeter is P, in m."""
        return 4 * self.mass_flow / (perimeter * self.fluid.viscosity(temp))

    def prandtl(self, temp: Values) -> Array:
        """The Prandtl number cp·μ/k."""
        return self.fluid.cp(temp) * self.fluid.viscosity(temp) / self.fluid.k(temp)

    def beyond_film_range(self, temp: Values, perimeter: Values) -> Flags:
        """Whether Re or Pr is beyond the range of Gnielinski's correlation."""
        prandtl, (lowest, highest) = self.prandtl(temp), nusselt.PRANDTL_RANGE
        too_fast = self.reynolds(temp, perimeter) > nusselt.HIGHEST_REYNOLDS
        return np.asarray(too_fast | (prandtl < lowest) | (prandtl > highest))

    def film(
        self,
        temp: Values,
        section: Values,
        perimeter: Values,
        length: Values = np.inf,
        flux: Values = 0.0,
    ) -> Array:
        """The inside coefficient, W/(m²·K), of a bore of this section in m² and perimeter in m.

        Slow flow also feels the pipe's `length` in m, and the heat `flux` through its wall in W/m².
        """
        return np.asarray(self.film_by_flux(temp, section, perimeter, length)(flux))

    def film_by_flux(
        self, temp: Values, section: Values, perimeter: Values, length: Values
    ) -> FilmByFlux:
        """The inside coefficient, with all that does not depend on the flux worked out once.

        Laminar up to Re 2,300, turbulent from 10⁴, and linear in Re between those two ends. The
        laminar end is held to the turbulent one, so that more flow never gives less film.
        """
        diameter = 4 * section / perimeter
        reynolds, prandtl = self.reynolds(temp, perimeter), self.prandtl(temp)
        per_nusselt = self.fluid.k(temp) / diameter
        if self.steam:
            # Condensing steam has so thin a film that it is left out.
            per_nusselt = np.where(temp > self.steam.saturation_temp, per_nusselt, np.inf)
        turbulent = nusselt.turbulent(np.maximum(reynolds, TURBULENT_LIMIT), prandtl)
        if np.all(reynolds >= TURBULENT_LIMIT):
            h = turbulent * per_nusselt
            return lambda flux: h

        entry_length = np.inf if self.is_developed else length
        forced = nusselt.laminar(
            np.minimum(reynolds, LAMINAR_LIMIT), prandtl, diameter, entry_length
        )
        rayleigh_per_flux = self._rayleigh_per_flux(temp, diameter)
        share = np.clip((reynolds - LAMINAR_LIMIT) / (TURBULENT_LIMIT - LAMINAR_LIMIT), 0, 1)

        def at(flux: Values) -> Array:
            stirred = nusselt.with_buoyancy(forced, rayleigh_per_flux * np.abs(flux))
            laminar = np.minimum(stirred, turbulent)
            return ((1 - share) * laminar + share * turbulent) * per_nusselt

        return at

    def _rayleigh_per_flux(self, temp: Values, diameter: Values) -> Array:
        """Ra*/q = g·β·D⁴·ρ²·cp / (μ·k²), in m²/W. Zero where the density is not known."""
        fluid = self.fluid
        buoyancy = GRAVITY * fluid.expansion(temp) * diameter**4 * fluid.density(temp) ** 2
        rayleigh = buoyancy * fluid.cp(temp) / (fluid.viscosity(temp) * fluid.k(temp) ** 2)
        return np.where(np.isnan(rayleigh), 0.0, rayleigh)
