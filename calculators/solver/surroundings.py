"""What lies outside the last layer: open air, or soil."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .air import AirProperties
from .batch import Array, Flags, Values
from .conductivity import ABSOLUTE_ZERO
from .geometry import Cylinder, Face

STEFAN_BOLTZMANN = 5.670374419e-8

Coefficient = Callable[[Array], Values]
"""W/(m²·K) of the outer surface, from its temperature above ambient."""


def radiation(emissivity: Values, surface_temp: Values, ambient_temp: Values) -> Values:
    """W/(m²·K) to surroundings that are all at the air's temperature."""
    surface, ambient = surface_temp - ABSOLUTE_ZERO, ambient_temp - ABSOLUTE_ZERO
    return emissivity * STEFAN_BOLTZMANN * (surface**2 + ambient**2) * (surface + ambient)


@dataclass(frozen=True)
class OpenAir:
    wind: Values = 0.0
    jacket_emissivity: Values = 0.9
    bare_emissivity: Values = 0.8

    def emissivity(self, insulated: Flags) -> Array:
        return np.where(insulated, self.jacket_emissivity, self.bare_emissivity)

    def coefficient(
        self, face: Face, depth: Values, ambient: Values, insulated: Flags
    ) -> Coefficient:
        emissivity = self.emissivity(insulated)

        def at(excess: Array) -> Values:
            air = AirProperties.at(ambient + excess / 2)
            convection = face.convection(air, excess, self.wind, depth)
            return convection + radiation(emissivity, ambient + excess, ambient)

        return at


@dataclass(frozen=True)
class KnownFilm:
    """Air whose combined coefficient is given."""

    h: Values

    def coefficient(
        self, face: Face, depth: Values, ambient: Values, insulated: Flags
    ) -> Coefficient:
        return lambda excess: self.h


@dataclass(frozen=True)
class Twin:
    """A second pipe of the same build, at the same depth."""

    fluid_temp: Values
    spacing: Values


@dataclass(frozen=True)
class Soil:
    """Uniform ground whose surface is at the ambient temperature. For pipes only."""

    depth: Values
    k: Values
    twin: Twin | None = None

    def coefficient(
        self, face: Face, depth: Values, ambient: Values, insulated: Flags
    ) -> Coefficient:
        """From the resistance acosh(z/r) / (2πk) (Incropera Table 4.1)."""
        if not isinstance(face, Cylinder):
            raise TypeError("Only a pipe can be buried.")
        radius = face.radius + depth
        h = self.k / (radius * np.arccosh(self.depth / radius))
        return lambda excess: h

    def mutual_resistance(self, twin: Twin) -> Values:
        """How far one W/m from a pipe warms the ground at its twin: a line source and its image."""
        return np.log(np.hypot(1, 2 * self.depth / twin.spacing)) / (2 * np.pi * self.k)

    @property
    def largest_radius(self) -> Values:
        """At which the pipe would break the surface or touch its twin."""
        return self.depth if self.twin is None else np.minimum(self.depth, self.twin.spacing / 2)


Surrounding = OpenAir | KnownFilm | Soil
