"""The one description of something that is, or could be, insulated."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace

from calculators.presets.records import Jacket, PipeMaterial
from calculators.solver.methods import C680
from calculators.standards import c585
from calculators.standards.pipes import StandardPipe

from . import r_values
from .finishes import absorptance_of, roughness_of
from .layers import Layer
from .medium import WATER, Medium
from .shapes import Pipe, Shape

USUAL_EMISSIVITY = 0.9
STEEL_EMISSIVITY = 0.8


@dataclass(frozen=True, kw_only=True, slots=True)
class Installation:
    """The inputs as they were given, each under the name of its field. None is "not given".

    Whatever follows from them is worked out on a batch, so any of them may be replaced. For a
    `Stack`, its numbers may be arrays.
    """

    shape: Shape
    length: float = 1.0
    insulation: tuple[Layer, ...] = ()
    """The layers from the inside outwards, without the wall."""
    c585: bool = False
    """The layers' thicknesses are nominal."""
    casing_od: float | None = None
    """The casing of a pre-insulated pipe, whose first layer is the foam that fills it."""
    u_value: float | None = None
    """A catalogue's W/(m·K), in place of layers and surroundings. Of both pipes in a pair."""

    medium: Medium = WATER
    fluid_temp: float
    mass_flow: float | None = None
    volume_flow: float | None = None
    velocity: float | None = None
    h_inner: float | None = None
    dryness: float = 1.0
    friction: bool = False
    roughness: float | None = None
    fittings_k: float = 0.0

    ambient_temp: float
    temps_known: bool = True
    """Whether both temperatures were given, and not only their difference."""
    humidity: float | None = None
    dew_point: float | None = None
    """The air's dew point, in place of the humidity."""
    wind: float = 0.0
    jacket: Jacket | None = None
    emissivity: float = USUAL_EMISSIVITY
    """The emissivity of the insulation, where no jacket is named."""
    pipe_emissivity: float | None = None
    method: str = C680.name
    """The method for the outside coefficient, where that is computed."""
    h_outer: float | None = None
    """A typed outside coefficient, which replaces wind and emissivity."""
    h_convection: float | None = None
    """A typed coefficient of convection, which replaces wind and method."""
    sun: float | None = None
    absorptance: float | None = None
    """The solar absorptance of the outer surface, be that a jacket or the bare wall."""
    sky_temp: float | None = None
    water_speed: float | None = None
    """The current of the water that it lies in, which is at the ambient temperature."""
    h_outer_factor: float = 1.0
    """A factor on the outside coefficient, however found. It is no field: only a range sets it."""

    depth: float | None = None
    """The depth at which it is buried. The ambient temperature is then the ground surface's."""
    soil_k: float | None = None
    spacing: float | None = None
    return_temp: float | None = None
    casing_id: float | None = None
    """The bore of a twin pipe's casing. Its one layer is the foam that fills this."""
    pipe_gap: float | None = None

    valves: float = 0
    flanges: float = 0
    covered_valves: float = 0
    covered_flanges: float = 0
    supports: float = 0.0
    """The share that supports add to the loss of the insulated pipe."""

    @property
    def build(self) -> Hashable:
        """What the members of a batch share. They differ only in numbers and materials."""
        return (
            # Steam's pressure is a number like any other.
            "steam" if self.medium.steam else self.medium,
            self.shape.build,
            len(self.insulation),
            self.c585,
            self.has_flow,
            self.temps_known,
            self.h_inner is None,
            self.h_outer is None,
            self.method,
            self.friction,
            self.h_convection is None,
            self.sun is None,
            self.sky_temp is None,
            self.water_speed is None,
            self.depth is None,
            self.return_temp is None,
            self.casing_id is None,
            self.casing_od is None,
            self.u_value is None,
        )

    @property
    def pipe(self) -> Pipe | None:
        """The shape, if it is a pipe."""
        return self.shape if isinstance(self.shape, Pipe) else None

    @property
    def layers(self) -> tuple[Layer, ...]:
        """The wall, if there is one, and the insulation."""
        wall = self.shape.wall
        return (wall, *self.insulation) if wall else self.insulation

    @property
    def listed_layers(self) -> tuple[Layer, ...]:
        """The layers that are rows of its table, as a wall is on a pipe given by its bore."""
        return self.layers if self.pipe and self.pipe.by_bore else self.insulation

    @property
    def section(self) -> tuple[float, float]:
        return self.shape.section(self.length)

    @property
    def tabled_pipe(self) -> StandardPipe | None:
        """The standard pipe, when C585 diameters are wanted and the table has it."""
        if self.c585 and self.pipe and c585.covers(self.pipe.standard):
            return self.pipe.standard
        return None

    @property
    def has_flow(self) -> bool:
        """A flow whose state changes on its way. That of a boiling liquid only sets a share."""
        is_still = self.mass_flow is None and self.volume_flow is None and self.velocity is None
        return not (is_still or self.medium.boils)

    @property
    def can_stand(self) -> bool:
        """Whether it holds a liquid that could be left to cool."""
        return self.shape.holds_liquid and not (self.medium.is_gas or self.medium.boils)

    @property
    def is_buried(self) -> bool:
        return self.depth is not None

    @property
    def is_in_air(self) -> bool:
        """Whether it has a known surface in air, which can be touched and can sweat."""
        return self.depth is None and self.water_speed is None and self.u_value is None

    @property
    def is_under_sky(self) -> bool:
        return self.sun is not None or self.sky_temp is not None

    @property
    def is_pair(self) -> bool:
        return self.return_temp is not None

    @property
    def is_twin_pipe(self) -> bool:
        return self.casing_id is not None

    @property
    def is_pre_insulated(self) -> bool:
        """Whether its insulation comes with the pipe, and cannot be chosen apart."""
        return self.is_twin_pipe or self.casing_od is not None or self.u_value is not None

    @property
    def is_bare(self) -> bool:
        return not self.insulation and self.u_value is None

    @property
    def in_open_air(self) -> bool:
        """Whether its outside coefficient is computed, from its convection and its emissivity."""
        return self.is_in_air and self.h_outer is None

    @property
    def is_cold(self) -> bool:
        return self.fluid_temp < self.ambient_temp

    @property
    def is_in_frost(self) -> bool:
        """Whether its surroundings are below the fluid's freezing point."""
        freezing_point = self.medium.properties.freezing_point
        return freezing_point is not None and self.ambient_temp < freezing_point

    @property
    def is_at_ambient(self) -> bool:
        """Whether the fluid is at the ambient temperature, so that no heat flows."""
        return self.fluid_temp == self.ambient_temp and not (self.is_pair or self.is_under_sky)

    @property
    def jacket_emissivity(self) -> float:
        return self.jacket.emissivity if self.jacket else self.emissivity

    @property
    def bare_emissivity(self) -> float:
        if self.pipe_emissivity is not None:
            return self.pipe_emissivity
        return usual_bare_emissivity(self.pipe.material if self.pipe else None)

    @property
    def jacket_absorptance(self) -> float:
        return absorptance_of(self.jacket) if self.absorptance is None else self.absorptance

    @property
    def bare_absorptance(self) -> float:
        return absorptance_of(None) if self.absorptance is None else self.absorptance

    @property
    def bore_roughness(self) -> float:
        if self.roughness is not None:
            return self.roughness
        return roughness_of(self.pipe.material if self.pipe else None)

    def insulated_with(self, layers: Iterable[Layer]) -> Installation:
        return replace(self, insulation=tuple(layers))

    def with_layers_worked_out(self) -> Installation:
        """A copy with what follows from each layer's place: an R-value's k, or a casing's foam."""
        if self.casing_id is not None and self.pipe:
            # The foam has the thickness that it would have round one centred pipe.
            thickness = (self.casing_id - self.pipe.outside_diameter) / 2
            return self.insulated_with(
                replace(foam, thickness=thickness) for foam in self.insulation
            )
        if all(layer.r_value is None for layer in self.insulation):
            return self
        radius = self.pipe.outside_diameter / 2 if self.pipe else None
        return self.insulated_with(r_values.worked_out(self.insulation, radius))

    def with_bare_fittings(self) -> Installation:
        return replace(
            self,
            valves=self.valves + self.covered_valves,
            flanges=self.flanges + self.covered_flanges,
            covered_valves=0,
            covered_flanges=0,
        )

    def with_covered_fittings(self) -> Installation:
        return replace(
            self,
            valves=0,
            flanges=0,
            covered_valves=self.valves + self.covered_valves,
            covered_flanges=self.flanges + self.covered_flanges,
        )


def usual_bare_emissivity(material: PipeMaterial | None) -> float:
    return material.emissivity if material else STEEL_EMISSIVITY
