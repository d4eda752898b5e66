"""What holds the fluid. A shape's length, where it has one, belongs to the installation."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import ClassVar, cast

from calculators.language import tr
from calculators.presets.records import PipeMaterial
from calculators.solver import geometry
from calculators.solver.batch import Values
from calculators.solver.convection import Facing
from calculators.solver.geometry import Body
from calculators.standards.pipes import StandardPipe, nearest_nominal

from .layers import Layer, Material

Gather = Callable[[str], Values]
"""Gives one attribute of every installation in a batch, such as `length` or `shape.bore`."""


@dataclass(frozen=True, kw_only=True)
class Shape(ABC):
    name: ClassVar[str]
    is_linear: ClassVar[bool] = False
    """Whether it has a flow and figures per length. The others' are per area."""
    has_length: ClassVar[bool] = True
    holds_liquid: ClassVar[bool] = True

    orientation: str = "horizontal"
    wall: Layer | None = None

    @abstractmethod
    def body(self, values: Gather) -> Body:
        """The solver's geometry for a batch of shapes that are built like this one."""

    @abstractmethod
    def section(self, length: float) -> tuple[float, float]:
        """Width and height of the contents, as a drawing shows them."""

    @property
    def build(self) -> Hashable:
        return type(self), self.orientation, self.wall is None

    @property
    def solved_as(self) -> str:
        """The name of the shape whose formulas it takes."""
        return self.name

    @property
    def is_vertical(self) -> bool:
        return self.orientation == "vertical"

    @property
    def is_round(self) -> bool:
        return False

    @property
    @abstractmethod
    def breadth(self) -> float:
        """The breadth of its bare outside: a diameter, or the width of a rectangle."""

    @property
    def wall_thickness(self) -> float:
        return self.wall.thickness if self.wall else 0.0


@dataclass(frozen=True, kw_only=True)
class RoundShape(Shape):
    """A shape whose section is a circle."""

    bore: float

    def section(self, length: float) -> tuple[float, float]:
        return self.bore, self.bore

    @property
    def is_round(self) -> bool:
        return True

    @property
    def outside_diameter(self) -> float:
        return self.bore + 2 * self.wall_thickness

    @property
    def breadth(self) -> float:
        return self.outside_diameter


@dataclass(frozen=True, kw_only=True)
class Pipe(RoundShape):
    """A size or two diameters in a material, a bore with a wall, or a bare diameter with none."""

    name = "pipe"
    is_linear = True

    standard: StandardPipe | None = None
    material: PipeMaterial | None = None
    by_bore: bool = False
    """Whether it was given by its bore, with its wall as the first layer."""

    @classmethod
    def of_size(cls, standard: StandardPipe, material: PipeMaterial) -> Pipe:
        wall = _wall_of(material, standard.wall)
        return cls(bore=standard.bore, wall=wall, standard=standard, material=material)

    @classmethod
    def of_diameters(cls, outside: float, bore: float, material: PipeMaterial) -> Pipe:
        return cls(bore=bore, wall=_wall_of(material, (outside - bore) / 2), material=material)

    def body(self, values: Gather) -> Body:
        return geometry.pipe(values("shape.bore"), values("length"), vertical=self.is_vertical)

    @property
    def nominal_size(self) -> float:
        """The nominal size in NPS: its own, or that of the nearest pipe."""
        return self.standard.nominal if self.standard else nearest_nominal(self.outside_diameter)


def _wall_of(material: PipeMaterial, thickness: float) -> Layer:
    return Layer(
        Material(tr("{material} wall", material=material.name), material.curve, material), thickness
    )


@dataclass(frozen=True, kw_only=True)
class RoundDuct(RoundShape):
    name = "duct"
    is_linear = True
    holds_liquid = False

    def body(self, values: Gather) -> Body:
        return geometry.pipe(values("shape.bore"), values("length"), vertical=self.is_vertical)

    @property
    def solved_as(self) -> str:
        return Pipe.name


@dataclass(frozen=True, kw_only=True)
class Sphere(RoundShape):
    name = "sphere"
    has_length = False

    def body(self, values: Gather) -> Body:
        return geometry.sphere(values("shape.bore"))


@dataclass(frozen=True, kw_only=True)
class Tank(Shape):
    name = "tank"

    diameter: float
    on_ground: bool = False
    """An upright one's floor lies on soil of the installation's `soil_k`."""

    def body(self, values: Gather) -> Body:
        return geometry.tank(
            values("shape.diameter"),
            values("length"),
            vertical=self.is_vertical,
            floor_soil_k=values("soil_k") if self.on_ground else None,
        )

    @property
    def build(self) -> Hashable:
        return super().build, self.on_ground

    @property
    def breadth(self) -> float:
        return self.diameter

    def section(self, length: float) -> tuple[float, float]:
        return (self.diameter, length) if self.is_vertical else (length, self.diameter)


@dataclass(frozen=True, kw_only=True)
class Rectangle(Shape):
    holds_liquid = False

    width: float
    height: float

    def section(self, length: float) -> tuple[float, float]:
        return self.width, self.height

    @property
    def breadth(self) -> float:
        return self.width


@dataclass(frozen=True, kw_only=True)
class Flat(Rectangle):
    name = "flat"
    has_length = False

    orientation: str = "vertical"

    def body(self, values: Gather) -> Body:
        facing = cast(Facing, self.orientation)
        return geometry.flat(values("shape.height"), values("shape.width"), facing)


@dataclass(frozen=True, kw_only=True)
class Duct(Rectangle):
    name = "duct"
    is_linear = True

    def body(self, values: Gather) -> Body:
        width, height = values("shape.width"), values("shape.height")
        return geometry.duct(width, height, values("length"), vertical=self.is_vertical)
