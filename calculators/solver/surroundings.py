"""What lies outside the last layer: open air, water or soil.

Every surrounding answers the same questions, so no caller needs to know which one it has.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from .air import AirProperties
from .batch import Array, Flags, Values
from .conductivity import ABSOLUTE_ZERO
from .fluids import water
from .geometry import CYLINDERS, Face
from .methods import C680, OutsideMethod

STEFAN_BOLTZMANN = 5.670374419e-8

Coefficient = Callable[[Array], Values]
"""The outer surface's coefficient in W/(m²·K), from its temperature above ambient."""


def radiation(emissivity: Values, surface_temp: Values, ambient_temp: Values) -> Values:
    """The radiative coefficient, W/(m²·K), of a surface, from temperatures in °C.

    h = ε·σ·(T_s² + T_a²)·(T_s + T_a), with T in kelvin: the Stefan-Boltzmann law for a grey convex
    surface in large surroundings that are all at the air's temperature.
    """
    surface, ambient = surface_temp - ABSOLUTE_ZERO, ambient_temp - ABSOLUTE_ZERO
    return emissivity * STEFAN_BOLTZMANN * (surface**2 + ambient**2) * (surface + ambient)


@dataclass(frozen=True)
class Twin:
    """A second pipe of the same build, at the same depth."""

    fluid_temp: Values
    spacing: Values
    """The distance between the two centres, in m."""
    shares_casing: bool = False
    """Whether both lie in one round of foam. The depth is then that of its centre."""


class _Smooth:
    """A coefficient with no jump in it, unless a subclass says where one is."""

    def switch_excess(self, face: Face, depth: Values) -> Values | None:
        return None

    def switch_depth(self, face: Face) -> Values | None:
        return None


class _AboveGround(_Smooth):
    """A surrounding with room for any thickness, in which no second pipe is felt."""

    @property
    def twin(self) -> Twin | None:
        return None

    @property
    def largest_radius(self) -> Values:
        return np.inf

    def alone(self) -> Self:
        return self

    def mutual_resistance(self, twin: Twin) -> Values:
        return 0.0


@dataclass(frozen=True)
class OpenAir(_AboveGround):
    """Air that takes heat by convection and radiation. The wind is in m/s."""

    wind: Values = 0.0
    jacket_emissivity: Values = 0.9
    bare_emissivity: Values = 0.8
    method: OutsideMethod = C680

    def emissivity(self, insulated: Flags) -> Array:
        return np.where(insulated, self.jacket_emissivity, self.bare_emissivity)

    def coefficient(
        self, face: Face, depth: Values, ambient: Values, insulated: Flags
    ) -> Coefficient:
        """The method's convection plus radiation."""
        emissivity = self.emissivity(insulated)

        def at(excess: Array) -> Values:
            convection = self.method.convection(face, depth, ambient, excess, self.wind)
            return _add_in_place(convection, radiation(emissivity, ambient + excess, ambient))

        return at

    def in_wind(self, wind: Values) -> Self:
        return replace(self, wind=wind)

    def switch_excess(self, face: Face, depth: Values) -> Values | None:
        return self.method.switch_excess(face, depth)

    def switch_depth(self, face: Face) -> Values | None:
        return self.method.switch_depth(face, self.wind)

    def doubts(self, face: Face, depth: Values, ambient: Values, excess: Array) -> dict[str, Flags]:
        """The flags of a method out of range: `air_temp` or else `convection`, and `excess`."""
        if not face.is_exposed:
            return {}
        air_temp = self.method.beyond_air_range(ambient, excess)
        convection = self.method.beyond_range(face, depth, ambient, excess, self.wind)
        return {
            "air_temp": air_temp,
            "convection": np.asarray(convection & ~air_temp),
            "excess": self.method.beyond_excess_range(face, depth, excess, self.wind),
        }


@dataclass(frozen=True)
class KnownFilm(_AboveGround):
    """Air whose combined coefficient is given, in W/(m²·K)."""

    h: Values

    @property
    def wind(self) -> Values:
        return 0.0

    def coefficient(
        self, face: Face, depth: Values, ambient: Values, insulated: Flags
    ) -> Coefficient:
        return lambda excess: self.h

    def in_wind(self, wind: Values) -> Self:
        return self

    def doubts(self, face: Face, depth: Values, ambient: Values, excess: Array) -> dict[str, Flags]:
        return {}


@dataclass(frozen=True)
class Water(_AboveGround):
    """Fresh water that flows across at `speed` m/s, and takes heat by convection alone."""

    speed: Values = 0.0

    @property
    def wind(self) -> Values:
        return 0.0

    def coefficient(
        self, face: Face, depth: Values, ambient: Values, insulated: Flags
    ) -> Coefficient:
        """The correlations of `convection`, with water at the film temperature."""
        return lambda excess: face.convection(
            _WaterProperties.at(ambient + excess / 2), excess, self.speed, depth
        )

    def in_wind(self, wind: Values) -> Self:
        return self

    def doubts(self, face: Face, depth: Values, ambient: Values, excess: Array) -> dict[str, Flags]:
        """The flags `water_boils` and `water_freezes`, for the surface at one atmosphere."""
        surface = ambient + excess
        return {"water_boils": surface > 100, "water_freezes": (surface < 0) & (excess < 0)}


class _WaterProperties(AirProperties):
    """Water, under the names by which the correlations ask for air."""

    @classmethod
    def at(cls, temp: Values) -> _WaterProperties:
        fluid = water()
        k, viscosity, cp = fluid.k(temp), fluid.viscosity(temp), fluid.cp(temp)
        kelvin = np.subtract(temp, ABSOLUTE_ZERO)
        return cls(kelvin, k, viscosity, fluid.density(temp), cp, prandtl=cp * viscosity / k)

    def rayleigh(self, excess: Values, length: Values) -> Array:
        """The Rayleigh number with water's own β, where a gas has 1/T."""
        expansion = water().expansion(self.kelvin + ABSOLUTE_ZERO)
        return super().rayleigh(excess, length) * self.kelvin * expansion


@dataclass(frozen=True)
class Soil(_Smooth):
    """Uniform ground whose surface is at the ambient temperature. For pipes only."""

    depth: Values
    """The depth of the pipe's centre, in m."""
    k: Values
    twin: Twin | None = None

    @property
    def wind(self) -> Values:
        return 0.0

    def coefficient(
        self, face: Face, depth: Values, ambient: Values, insulated: Flags
    ) -> Coefficient:
        """The soil's resistance as a coefficient, W/(m²·K), on the outer surface.

        R = acosh(z/r) / (2π·k) in m·K/W, for a long isothermal cylinder of radius r whose centre
        is z deep (Incropera Table 4.1). It is taken to hold from z = 2r.
        """
        radius = _buried_radius(face, depth)
        h = self.k / (radius * np.arccosh(self.depth / radius))
        return lambda excess: h

    def mutual_resistance(self, twin: Twin) -> Values:
        """How far, in K, one W/m from a pipe warms the ground at its twin.

        R_m = ln √(1 + (2z/s)²) / (2π·k): a line source z deep and its image above the surface, seen
        from s away. It is taken to hold for pipes at least half a diameter apart.
        """
        return np.log(np.hypot(1, 2 * self.depth / twin.spacing)) / (2 * np.pi * self.k)

    @property
    def largest_radius(self) -> Values:
        """The radius at which the pipe would break the surface or touch its twin."""
        return self.depth if self.twin is None else np.minimum(self.depth, self.twin.spacing / 2)

    def alone(self) -> Self:
        """The same ground with one pipe in it."""
        return replace(self, twin=None)

    def in_wind(self, wind: Values) -> Self:
        return self

    def doubts(self, face: Face, depth: Values, ambient: Values, excess: Array) -> dict[str, Flags]:
        """The flags `shallow` (under a diameter deep) and `close_pair` (under half one apart)."""
        if not face.is_exposed:
            return {}
        radius = _buried_radius(face, depth)
        doubts = {"shallow": np.asarray(self.depth < 2 * radius)}
        if self.twin and not self.twin.shares_casing:
            doubts["close_pair"] = np.asarray(self.twin.spacing < 3 * radius)
        return doubts


def _add_in_place(total: Array, part: Values) -> Array:
    """The sum, in the memory of `total` where it fits.

    With a new array the allocator returns the air's working memory to the system at every step,
    and fetching it again makes a large batch a fifth slower.
    """
    if np.shape(total) != np.shape(part):
        return total + part
    total += part
    return total


def _buried_radius(face: Face, depth: Values) -> Values:
    if face.kind not in CYLINDERS:
        raise TypeError("Only a pipe can be buried.")
    return face.breadth(depth) / 2


Surrounding = OpenAir | KnownFilm | Water | Soil
