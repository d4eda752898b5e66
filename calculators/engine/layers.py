"""Materials, and layers of them."""

from dataclasses import dataclass, field

from calculators.presets.made import Made, Plies
from calculators.presets.records import Insulation, Solid
from calculators.solver.conductivity import Curve


@dataclass(frozen=True, slots=True)
class Material:
    """A preset, or a conductivity that the user gave."""

    name: str
    curve: Curve
    preset: Solid | None = None
    is_measured: bool = False
    """Whether its k explains a survey's reading, and so is no slip however high it is."""

    @classmethod
    def of(cls, preset: Solid) -> Material:
        return cls(preset.name, preset.curve, preset)

    @property
    def service_min(self) -> float | None:
        return self.preset.service_min if self.preset else None

    @property
    def service_max(self) -> float | None:
        return self.preset.service_max if self.preset else None

    @property
    def made(self) -> Made | None:
        return self.preset.made if isinstance(self.preset, Insulation) else None

    @property
    def price(self) -> float | None:
        """The price per m³."""
        return self.preset.price if isinstance(self.preset, Insulation) else None


@dataclass(frozen=True, slots=True)
class Layer:
    material: Material
    thickness: float
    """The thickness as given, which is nominal where C585 sizes are asked for."""
    label: str = ""
    """The user's own name for it."""
    r_value: float | None = None
    """The R-value in m²·K/W, if its k was worked out from one."""
    has_assumed_thickness: bool = False
    """Whether only its R-value was given."""
    row: str = field(default="", compare=False)
    """What its fields' names begin with, so that a warning can name the one to correct."""
    plies: Plies = field(default=(), compare=False)
    """How it is fitted, if it was sized from what is made. They are solved as this one layer."""

    @property
    def as_fitted(self) -> Plies:
        return self.plies or (self.thickness,)

    @property
    def name(self) -> str:
        return self.label or self.material.name
