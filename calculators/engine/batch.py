"""Installations of one build, as the solver's arrays."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import groupby
from operator import attrgetter

import numpy as np

from calculators.presets.records import PipeMaterial
from calculators.solver import air
from calculators.solver.batch import Array, Values
from calculators.solver.case import Case
from calculators.solver.case import Layer as SolverLayer
from calculators.solver.catalogue import by_u_value
from calculators.solver.conductivity import Conductivity
from calculators.solver.fluids import (
    ATMOSPHERE,
    HIGHEST_STEAM_PRESSURE,
    Flow,
    Fluid,
    Friction,
    Steam,
)
from calculators.solver.geometry import Body
from calculators.solver.methods import METHODS, KnownConvection
from calculators.solver.run import Run
from calculators.solver.sky import Sky
from calculators.solver.standing import Contents
from calculators.solver.surroundings import KnownFilm, OpenAir, Soil, Surrounding, Twin, Water
from calculators.solver.vapours import Vapours
from calculators.standards.fittings import equivalent_length

from .findings import Findings
from .installation import Installation
from .layers import Layer, Material
from .nominal_sizes import TabledPipes, fitted, tabled_pipes

# Sizing solves each installation at some sixty thicknesses at once, so this bounds the memory.
LARGEST_BATCH = 2000


def gather[T](items: Sequence[T], read: Callable[[T], float | None]) -> Values:
    """One number from each item, with NaN for None. A lone item gives a plain number."""
    if len(items) > 1:
        values = list(map(read, items))
        # Most fields are given for none, and NumPy is slow to turn None into NaN.
        if values[0] is None and values.count(None) == len(values):
            return np.full(len(values), np.nan)
        return np.array(values, dtype=float)
    value = read(items[0])
    return math.nan if value is None else value


def conductivity_of(materials: Sequence[Material]) -> Conductivity:
    if len(materials) > 1:
        return Conductivity.mixed([material.curve for material in materials])
    return Conductivity.of(materials[0].curve)


class Batch:
    """Installations of one build, which are solved together.

    Its figures have one entry for each installation, or no axis at all if there is only one.
    """

    def __init__(self, installations: Sequence[Installation], *, are_alike: bool = False) -> None:
        """Takes the members. `are_alike` spares the check that they are of one build."""
        self.installations = installations
        self.first = installations[0]
        """The first installation, which speaks for all in matters of build."""
        if len(installations) > 1 and not are_alike:
            build = self.first.build
            if any(one.build != build for one in installations):
                raise ValueError("A batch takes installations of one build. Use `batches`.")

    def __len__(self) -> int:
        return len(self.installations)

    def values(self, attribute: str) -> Values:
        """An attribute of each installation, such as `wind` or `shape.bore`."""
        if attribute not in self._gathered:
            self._gathered[attribute] = gather(self.installations, attrgetter(attribute))
        return self._gathered[attribute]

    @cached_property
    def _gathered(self) -> dict[str, Values]:
        return {}

    def part(self, members: Sequence[int]) -> Batch:
        """The batch of these members, which are in rising order."""
        if len(members) == len(self):
            return self
        return Batch([self.installations[member] for member in members], are_alike=True)

    def bare(self) -> Batch:
        return Batch([one.insulated_with(()) for one in self.installations], are_alike=True)

    def new_findings(self) -> Findings:
        return Findings(len(self))

    @cached_property
    def layers(self) -> list[tuple[Layer, ...]]:
        """The layers from the wall outwards, each as that layer of every installation."""
        insulation = list(zip(*map(attrgetter("insulation"), self.installations), strict=True))
        if not self.first.shape.wall:
            return insulation
        return [tuple(map(attrgetter("shape.wall"), self.installations)), *insulation]

    @property
    def insulation_places(self) -> range:
        """The places among the layers of those that are no wall."""
        return range(1 if self.first.shape.wall else 0, len(self.first.layers))

    @cached_property
    def nominal_insulation(self) -> tuple[SolverLayer, ...]:
        return tuple(map(self.solver_layer, self.insulation_places))

    def solver_layer(self, place: int) -> SolverLayer:
        return solver_layer_of(self.layers[place])

    @property
    def insulation_thickness(self) -> Values:
        """The thickness of all its insulation, as it was given."""
        return sum((layer.thickness for layer in self.nominal_insulation), 0.0)

    def fitted(self, nominal: Sequence[SolverLayer]) -> tuple[SolverLayer, ...]:
        """Layers at the sizes that they really have on this batch."""
        return fitted(self.tabled_pipes, len(self), nominal)

    @cached_property
    def tabled_pipes(self) -> TabledPipes:
        return tabled_pipes(self.installations) if self.first.c585 else {}

    @cached_property
    def body(self) -> Body:
        return self.first.shape.body(self.values)

    @cached_property
    def case(self) -> Case:
        first, factor = self.first, self.values("h_outer_factor")
        case = Case(
            body=self.body,
            fluid_temp=self.values("fluid_temp"),
            ambient_temp=self.values("ambient_temp"),
            insulation=self.fitted(self.nominal_insulation),
            wall=self.solver_layer(0) if first.shape.wall else None,
            surrounding=self._surrounding(),
            h_inner=None if first.h_inner is None else self.values("h_inner"),
            flow=self._flow() if first.has_flow else None,
            h_outer_factor=factor if np.any(factor != 1) else None,
            sky=self._sky() if first.is_under_sky else None,
        )
        if first.u_value is None:
            return case
        return_temp = self.values("return_temp") if first.is_pair else None
        return by_u_value(case, self.values("u_value"), return_temp)

    @cached_property
    def run(self) -> Run:
        if not self.first.pipe or not self.first.is_in_air:
            return Run(self.case)
        return Run(
            self.case,
            bare_fittings=self._fittings_length("valves", "flanges"),
            covered_fittings=self._fittings_length("covered_valves", "covered_flanges"),
            # Supports bridge insulation, and a bare pipe has none to bridge.
            supports=self.values("supports") if self.first.insulation else 0.0,
        )

    @cached_property
    def run_to_insulate(self) -> Run:
        """The run with its supports even if it is bare, as they will bridge new insulation."""
        if not self.first.pipe or not self.first.is_in_air:
            return self.run
        return replace(self.run, supports=self.values("supports"))

    @cached_property
    def contents(self) -> Contents:
        """What cools down when the flow stops."""
        capacity = gather(self.installations, _wall_heat_capacity)
        return Contents(self.first.medium.properties, capacity)

    @cached_property
    def steam(self) -> Steam | None:
        """The steam at each member's pressure. None for other fluids, or at a faulty pressure."""
        steam = self.first.medium.steam
        if steam is None or len(self) == 1:
            return steam
        pressures = self.values("medium.steam_pressure")
        if np.max(pressures) > HIGHEST_STEAM_PRESSURE:
            return None
        return steam if np.all(pressures == steam.pressure) else Steam(pressures)

    @cached_property
    def fluid(self) -> Fluid:
        """The properties of what is inside."""
        medium = self.first.medium
        if self.steam is None or self.steam is medium.steam:
            return medium.properties
        return Vapours(self.steam)

    @cached_property
    def inlet_density(self) -> Values:
        """The density of the fluid as it enters, in kg/m³. NaN where it is not known."""
        density = self.fluid.density(self.values("fluid_temp"))
        if self.steam is None or np.all((dryness := self.values("dryness")) == 1):
            return density
        return np.where(dryness < 1, self.steam.density(dryness), density)

    @cached_property
    def friction(self) -> Friction:
        """What its flow would meet, whether or not friction is asked for."""
        line_pressure = self.first.medium.line_pressure or ATMOSPHERE
        return Friction(
            roughness=self.values("bore_roughness"),
            fittings_k=self.values("fittings_k"),
            inlet_pressure=self.steam.pressure if self.steam else line_pressure,
        )

    def dew_point(self, ambient_temp: Values) -> Values:
        """The dew point as typed, or by the humidity. NaN with neither, or where none is found."""
        typed, humidity = self.values("dew_point"), self.values("humidity")
        if np.isnan(humidity).all():
            return typed
        airs = np.broadcast(np.atleast_1d(ambient_temp), humidity)
        return _given_or(typed, gather(list(airs), lambda pair: _dew_point(*pair)))

    def _surrounding(self) -> Surrounding:
        if self.first.is_buried:
            twin = None
            if self.first.is_twin_pipe:
                spacing = self.values("shape.outside_diameter") + self.values("pipe_gap")
                twin = Twin(self.values("return_temp"), spacing, shares_casing=True)
            elif self.first.is_pair:
                twin = Twin(self.values("return_temp"), self.values("spacing"))
            return Soil(self.values("depth"), self.values("soil_k"), twin)
        if self.first.water_speed is not None:
            return Water(self.values("water_speed"))
        if self.first.h_outer is not None:
            return KnownFilm(self.values("h_outer"))
        method = METHODS[self.first.method]
        if self.first.h_convection is not None:
            method = KnownConvection(self.values("h_convection"))
        return OpenAir(
            wind=self.values("wind"),
            jacket_emissivity=self.values("jacket_emissivity"),
            bare_emissivity=self.values("bare_emissivity"),
            method=method,
        )

    def _sky(self) -> Sky:
        below_air = self.values("ambient_temp") - self.values("sky_temp")
        return Sky(
            sun=_given_or(self.values("sun"), 0.0),
            below_air=_given_or(below_air, 0.0),
            jacket_absorptance=self.values("jacket_absorptance"),
            bare_absorptance=self.values("bare_absorptance"),
        )

    def _flow(self) -> Flow:
        by_velocity = self.values("velocity") * self.body.volume
        volume = _given_or(self.values("volume_flow"), by_velocity)
        mass = _given_or(self.values("mass_flow"), volume * self.inlet_density)
        return Flow(
            self.fluid,
            mass,
            self.steam,
            dryness=self.values("dryness") if self.steam else 1.0,
            friction=self.friction if self.first.friction else None,
        )

    def _fittings_length(self, valves: str, flanges: str) -> Values:
        if not np.any(self.values(valves) + self.values(flanges)):
            return 0.0
        counts = attrgetter(valves, flanges)
        return gather(self.installations, lambda one: _as_pipe_length(one, *counts(one)))


def batches(
    installations: Sequence[Installation], largest: int = LARGEST_BATCH
) -> Iterator[tuple[list[int], Batch]]:
    """The installations by build. Each batch comes with the places of its members among them."""
    by_build: dict[Hashable, list[int]] = defaultdict(list)
    # Neighbours are mostly alike, and comparing two builds is far quicker than hashing one.
    in_order = range(len(installations))
    for build, neighbours in groupby(in_order, key=lambda place: installations[place].build):
        by_build[build] += neighbours
    for alike in by_build.values():
        for start in range(0, len(alike), largest):
            places = alike[start : start + largest]
            yield places, Batch([installations[place] for place in places], are_alike=True)


def solver_layer_of(layers: Sequence[Layer]) -> SolverLayer:
    thickness = gather(layers, attrgetter("thickness"))
    return SolverLayer(thickness, conductivity_of([layer.material for layer in layers]))


def _given_or(given: Values, otherwise: Values) -> Array:
    return np.where(np.isnan(given), otherwise, given)


def _as_pipe_length(installation: Installation, valves: float, flanges: float) -> float:
    if not (valves or flanges) or installation.pipe is None:
        return 0.0
    size = installation.pipe.nominal_size, installation.pipe.outside_diameter
    return valves * equivalent_length("valve", *size) + flanges * equivalent_length("flange", *size)


def _wall_heat_capacity(installation: Installation) -> float:
    """The wall's heat capacity in J/(m³·K), which is known only for a preset."""
    wall = installation.shape.wall
    preset = wall.material.preset if wall else None
    return preset.density * preset.specific_heat if isinstance(preset, PipeMaterial) else 0.0


@lru_cache(maxsize=4096)
def _dew_point(temp: float, humidity: float) -> float:
    if math.isnan(temp + humidity):
        return math.nan
    try:
        return air.dew_point(temp, humidity)
    except ValueError:
        return math.nan
