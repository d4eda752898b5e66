"""The solver's input."""

from dataclasses import dataclass, replace

import numpy as np

from .batch import Flags, Values
from .conductivity import Conductivity
from .fluids import TURBULENT_LIMIT, FilmByFlux, Flow
from .geometry import Body
from .sky import Side, Sky
from .surroundings import OpenAir, Surrounding


@dataclass(frozen=True)
class Layer:
    """A pipe's wall, or one thickness of insulation."""

    thickness: Values
    """The thickness in m. Zero leaves it out, so bare and insulated cases can share a batch."""
    k: Conductivity
    gap: Values = 0.0
    """Clearance inside the layer. It moves the layer outwards and adds no resistance."""


@dataclass(frozen=True)
class Case:
    """A body, its layers from the inside out, and what is on either side of them."""

    body: Body
    fluid_temp: Values
    ambient_temp: Values
    insulation: tuple[Layer, ...] = ()
    wall: Layer | None = None
    surrounding: Surrounding = OpenAir()
    h_inner: Values | None = None
    """The inside film in W/(m²·K). Without it, a flow's is computed, and else there is none."""
    flow: Flow | None = None
    film_left_out: Flags | None = None
    """The cases in which the flow's film does not count. Set by `without_doubtful_film`."""
    h_outer_factor: Values | None = None
    """A factor on the surrounding's coefficient, to see how much that matters."""
    sky: Sky | None = None
    """The sun and sky. With none it is in the shade, and all around it is at ambient."""

    @property
    def layers(self) -> tuple[Layer, ...]:
        return (self.wall, *self.insulation) if self.wall else self.insulation

    @property
    def wall_depth(self) -> Values:
        return self.wall.thickness if self.wall else 0.0

    @property
    def outer_depth(self) -> Values:
        """The distance from the wetted surface to the outer one, in m."""
        return sum((layer.gap + layer.thickness for layer in self.layers), 0.0)

    @property
    def is_insulated(self) -> Flags:
        return np.asarray(self.outer_depth > self.wall_depth)

    @property
    def is_pair(self) -> bool:
        return self.surrounding.twin is not None

    def inside_film(self, flux: Values = 0.0) -> Values:
        """The coefficient on the wetted surface, W/(m²·K). Infinite where there is no film.

        Below Re 10⁴ it rises with the heat `flux`, W/m². A solution's `h_inner` is at the true one.
        """
        return self.film_by_flux()(flux)

    def film_by_flux(self) -> FilmByFlux:
        """The inside film: the one given, else the flow's, else none."""
        flow, body, left_out = self._flow_with_film, self.body, self.film_left_out
        if flow is None:
            h = np.inf if self.h_inner is None else self.h_inner
            return lambda flux: h
        film = flow.film_by_flux(self.fluid_temp, body.volume, body.area(0.0), body.extent)
        if left_out is None:
            return film
        return lambda flux: np.where(left_out, np.inf, film(flux))

    @property
    def film_is_doubtful(self) -> Flags:
        """Whether the film is computed for a liquid below Re 10⁴: too unsure to stake safety on.

        The inlet decides, as the surface lies furthest from ambient there. A hot liquid that turns
        laminar further on is by then both cooler and behind a thicker film.
        """
        flow = self._flow_with_film
        if flow is None or not flow.fluid.is_liquid:
            return np.asarray(False)
        return np.asarray(flow.reynolds(self.fluid_temp, self.body.area(0.0)) < TURBULENT_LIMIT)

    def without_doubtful_film(self) -> Case:
        """The case by which safety is judged. It is this very one where no film is doubtful."""
        doubtful = self.film_is_doubtful
        return replace(self, film_left_out=doubtful) if doubtful.any() else self

    @property
    def _flow_with_film(self) -> Flow | None:
        """The flow, if the film is computed from it."""
        if self.h_inner is None and self.flow and self.flow.fluid.has_film:
            return self.flow
        return None

    def on_side(self, side: Side) -> Case:
        """The case as its warmest or its coldest side has it. With no sky it is this very one."""
        return replace(self, sky=replace(self.sky, side=side)) if self.sky else self

    @property
    def coldest_around(self) -> Values:
        """The lowest that a surface is cooled to: the air's temperature, or a colder sky's."""
        return self.ambient_temp - (np.maximum(self.sky.below_air, 0) if self.sky else 0.0)

    def bare(self) -> Case:
        return replace(self, insulation=())

    def covered(self, *layers: Layer) -> Case:
        return replace(self, insulation=(*self.insulation, *layers))

    def at(self, fluid_temp: Values) -> Case:
        return replace(self, fluid_temp=fluid_temp)

    def in_weather(self, ambient_temp: Values | None, wind: Values | None) -> Case:
        """The same case with whichever of the two is given."""
        case = self if ambient_temp is None else replace(self, ambient_temp=ambient_temp)
        if wind is not None:
            case = replace(case, surrounding=self.surrounding.in_wind(wind))
        return case
