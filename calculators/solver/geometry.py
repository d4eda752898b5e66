"""Shapes, each a set of faces that conduct in one dimension.

A face tells its area and shape resistance (resistance times k) at a `depth` outwards from the
wetted surface. Both are per unit of the body's extent: per metre of pipe or duct, and per square
metre of wetted surface for everything else. `thickness_for` is the inverse of `shape_resistance`.

For the outside methods a face also names its `kind`, and gives two lengths in m: `film_length`,
along which the air rises or falls, and `breadth`, which the wind crosses.
"""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from calculators.language import tr_in

from . import convection
from .air import AirProperties
from .batch import Array, Values
from .convection import Facing

# A right-angled edge conducts like 0.54 m of shape factor per metre (Langmuir; Incropera Table
# 4.1). A face that widens by twice that for each metre of depth has the same conductance.
EDGE_SPREAD = 2 * 0.54

SurfaceKind = Literal[
    "horizontal_cylinder", "vertical_cylinder", "sphere", "vertical_plate", "level_plate"
]
CYLINDERS: tuple[SurfaceKind, ...] = ("horizontal_cylinder", "vertical_cylinder")


class _Exposed:
    """A face that meets the case's surrounding, as all do but a floor on the ground."""

    @property
    def is_exposed(self) -> bool:
        return True

    def ground_coefficient(self, depth: Values) -> Values | None:
        return None


@dataclass(frozen=True)
class Cylinder(_Exposed):
    """The curved face of a pipe or tank."""

    name: str
    radius: Values
    length: Values = 1.0
    height: Values | None = None
    """The height, if it stands upright."""

    @property
    def kind(self) -> SurfaceKind:
        return "horizontal_cylinder" if self.height is None else "vertical_cylinder"

    def area(self, depth: Values) -> Values:
        return 2 * np.pi * (self.radius + depth) * self.length

    def shape_resistance(self, depth: Values, thickness: Values) -> Values:
        """R·k = ln(r₂/r₁) / (2π·L): Fourier's law for a hollow cylinder, exact."""
        return np.log1p(thickness / (self.radius + depth)) / (2 * np.pi * self.length)

    def thickness_for(self, depth: Values, shape_resistance: Values) -> Values:
        return (self.radius + depth) * np.expm1(2 * np.pi * self.length * shape_resistance)

    def film_length(self, depth: Values) -> Values:
        return self.breadth(depth) if self.height is None else self.height

    def breadth(self, depth: Values) -> Values:
        return 2 * (self.radius + depth)

    def convection(self, air: AirProperties, excess: Array, wind: Values, depth: Values) -> Array:
        diameter = self.breadth(depth)
        if self.height is None:
            return convection.horizontal_cylinder(air, excess, wind, diameter)
        return convection.vertical_cylinder(air, excess, wind, diameter, self.height)


@dataclass(frozen=True)
class Sphere(_Exposed):
    """A ball's one face, per square metre of its wetted surface."""

    name: str
    radius: Values

    @property
    def kind(self) -> SurfaceKind:
        return "sphere"

    def area(self, depth: Values) -> Values:
        return (1 + depth / self.radius) ** 2

    def shape_resistance(self, depth: Values, thickness: Values) -> Values:
        """R·k = r₀²·(1/r₁ - 1/r₂): Fourier's law for a hollow sphere, exact."""
        inner = self.radius + depth
        return self.radius**2 * thickness / (inner * (inner + thickness))

    def thickness_for(self, depth: Values, shape_resistance: Values) -> Values:
        inner = self.radius + depth
        return inner**2 * shape_resistance / (self.radius**2 - inner * shape_resistance)

    def film_length(self, depth: Values) -> Values:
        return self.breadth(depth)

    def breadth(self, depth: Values) -> Values:
        return 2 * (self.radius + depth)

    def convection(self, air: AirProperties, excess: Array, wind: Values, depth: Values) -> Array:
        return convection.sphere(air, excess, wind, self.film_length(depth))


@dataclass(frozen=True)
class Slab(_Exposed):
    """A flat face: a wall, a tank's end, or a side of a duct."""

    name: str
    wetted_area: Values
    facing: Facing
    length: Values
    """The height if vertical, else area over perimeter."""
    edge: Values | None = None
    """Length of the corners that its insulation wraps round."""

    @property
    def kind(self) -> SurfaceKind:
        return "vertical_plate" if self.facing == "vertical" else "level_plate"

    def area(self, depth: Values) -> Values:
        if self.edge is None:
            return self.wetted_area
        return self.wetted_area + 2 * self.edge * depth

    def shape_resistance(self, depth: Values, thickness: Values) -> Values:
        """R·k = t/A, or with corners ln(A₂/A₁) / s for an area that grows by s per m of depth.

        s is EDGE_SPREAD times the edge, which holds for layers thin beside the face.
        """
        if self.edge is None:
            return thickness / self.wetted_area
        spread = EDGE_SPREAD * self.edge
        return np.log1p(spread * thickness / (self.wetted_area + spread * depth)) / spread

    def thickness_for(self, depth: Values, shape_resistance: Values) -> Values:
        if self.edge is None:
            return shape_resistance * self.wetted_area
        spread = EDGE_SPREAD * self.edge
        return (self.wetted_area / spread + depth) * np.expm1(spread * shape_resistance)

    def film_length(self, depth: Values) -> Values:
        return self.length

    def breadth(self, depth: Values) -> Values:
        return self.length

    def convection(self, air: AirProperties, excess: Array, wind: Values, depth: Values) -> Array:
        return convection.plate(air, excess, wind, self.length, self.facing)


@dataclass(frozen=True, kw_only=True)
class Floor(Slab):
    """The round bottom of a tank that stands on the ground."""

    diameter: Values
    soil_k: Values

    @property
    def is_exposed(self) -> bool:
        return False

    def ground_coefficient(self, depth: Values) -> Values:
        """The soil's conductance as a coefficient, W/(m²·K), on the outer surface.

        Q = 2·D·k·ΔT, for an isothermal disc on ground that is at the ambient temperature far away
        (Incropera Table 4.1). D is taken over the layers. It is exact where no heat crosses the
        ground's surface beside the disc, and so is on the low side for a tank in the open.
        """
        conductance = 2 * (self.diameter + 2 * depth) * self.soil_k
        # A face's areas are per unit of the body's extent, and these are whole.
        extent = np.pi * self.diameter**2 / 4 / self.wetted_area
        return conductance / (self.area(depth) * extent)


Face = Cylinder | Sphere | Slab


@dataclass(frozen=True)
class Body:
    """What holds the fluid. Its faces lose heat side by side."""

    faces: tuple[Face, ...]
    extent: Values
    """Length in m of a pipe or duct, else wetted area in m²."""
    volume: Values = 0.0
    """The volume of the contents, per unit of extent."""

    def area(self, depth: Values) -> Values:
        return sum(face.area(depth) for face in self.faces)

    def shell_volume(self, depth: Values, thickness: Values) -> Values:
        """A layer's volume by Simpson's rule: exact, as no area is more than quadratic in depth."""
        middle, outer = depth + thickness / 2, depth + thickness
        return thickness * (self.area(depth) + 4 * self.area(middle) + self.area(outer)) / 6


# Made once, since a body is made for every solve.
_PIPE = tr_in("face", "Pipe")
_SPHERE = tr_in("face", "Sphere")
_SURFACE = tr_in("face", "Surface")
_SHELL = tr_in("face", "Shell")
_TOP = tr_in("face", "Top")
_BOTTOM = tr_in("face", "Bottom")
_ENDS = tr_in("face", "Both ends")
_SIDES = tr_in("face", "Both sides")
_FRONT_AND_BACK = tr_in("face", "Front and back")


def pipe(bore: Values, length: Values = 1.0, *, vertical: bool = False) -> Body:
    """A pipe or round duct, per metre. `bore` is the diameter at which its first layer begins."""
    face = Cylinder(_PIPE, radius=bore / 2, height=length if vertical else None)
    return Body(faces=(face,), extent=length, volume=np.pi * bore**2 / 4)


def sphere(diameter: Values) -> Body:
    """A full ball in the open, per square metre."""
    face = Sphere(_SPHERE, radius=diameter / 2)
    return Body(faces=(face,), extent=np.pi * diameter**2, volume=diameter / 6)


def flat(height: Values, width: Values, facing: Facing) -> Body:
    """One side of a wall, roof or floor, per square metre. Its edges are left out."""
    length = height if facing == "vertical" else _level_length(height, width)
    face = Slab(_SURFACE, wetted_area=1.0, facing=facing, length=length)
    return Body(faces=(face,), extent=height * width)


def tank(
    diameter: Values, length: Values, *, vertical: bool, floor_soil_k: Values | None = None
) -> Body:
    """A full cylinder with flat ends, per square metre.

    All of it is in the open, unless it stands upright on soil of `floor_soil_k` W/(m·K).
    """
    if floor_soil_k is not None and not vertical:
        raise ValueError("Only an upright tank has a floor on the ground.")
    end, rim = np.pi * diameter**2 / 4, np.pi * diameter
    area = rim * length + 2 * end
    height = length if vertical else None
    shell = Cylinder(_SHELL, radius=diameter / 2, length=length / area, height=height)
    ends: tuple[Face, ...]
    if vertical:
        top = Slab(_TOP, wetted_area=end / area, facing="up", length=diameter / 4, edge=rim / area)
        bottom = replace(top, name=_BOTTOM, facing="down")
        if floor_soil_k is not None:
            bottom = Floor(**vars(bottom), diameter=diameter, soil_k=floor_soil_k)
        ends = (top, bottom)
    else:
        both = Slab(
            _ENDS,
            wetted_area=2 * end / area,
            facing="vertical",
            length=diameter,
            edge=2 * rim / area,
        )
        ends = (both,)
    return Body(faces=(shell, *ends), extent=area, volume=end * length / area)


def duct(width: Values, height: Values, length: Values, *, vertical: bool) -> Body:
    """A rectangular duct, per metre. Each of the four faces takes half of its two corners."""
    rise = length if vertical else height
    sides = Slab(_SIDES, wetted_area=2 * height, facing="vertical", length=rise, edge=2.0)
    faces: tuple[Face, ...]
    if vertical:
        faces = (sides, replace(sides, name=_FRONT_AND_BACK, wetted_area=2 * width))
    else:
        level_length = _level_length(width, length)
        top = Slab(_TOP, wetted_area=width, facing="up", length=level_length, edge=1.0)
        faces = (sides, top, replace(top, name=_BOTTOM, facing="down"))
    return Body(faces=faces, extent=length, volume=width * height)


def _level_length(side_a: Values, side_b: Values) -> Values:
    """Area over perimeter of a rectangle."""
    return side_a * side_b / (2 * (side_a + side_b))
