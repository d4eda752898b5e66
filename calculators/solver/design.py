"""What is being sized: one more layer on a case, or a hot-face layer and one over it."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from .batch import Array, Values, in_equal_ratios, shape_of, spread
from .case import Case, Layer
from .conductivity import Conductivity, Spliced
from .roots import find_root
from .run import Run
from .steady import Solution, Solver

# The range of the search, in m.
THINNEST, THICKEST = 1e-4, 1.0
SCAN_POINTS = 22
# Buried insulation stops this far short of the surface or its twin, as a share of the room.
GROUND_ROOM = 0.9
# This share of its thickness puts a layer clearly on one side of a jump.
_HAIR = 1e-9
# A hot face aims this many K under its limit, so that rounding cannot leave it above.
_UNDER_LIMIT = 1e-4
# This share of the surface's excess temperature is less than a pixel of a chart.
_FOR_A_PICTURE = 5e-3


@dataclass(frozen=True)
class Weather:
    """A criterion's own weather, which overrides the case's where it is given."""

    ambient_temp: float | None = None
    wind: float | None = None


@dataclass(frozen=True)
class Trial:
    """A design at one thickness or several. Criteria in the same weather share its solution."""

    run: Run
    thickness: Values
    """The thickness added in all; nominal where the layers have other real sizes."""
    nominal: tuple[Layer, ...]
    """The whole insulation at its nominal thickness, by which the codes go."""
    _runs: dict[Weather, Run] = field(default_factory=dict)

    def case(self, weather: Weather = Weather()) -> Case:
        return self.run.case.in_weather(weather.ambient_temp, weather.wind)

    def solution(self, weather: Weather = Weather()) -> Solution:
        return self.run_in(weather).solution

    def cautious_solution(self, weather: Weather = Weather()) -> Solution:
        """The solution with no doubtful inside film, for the criteria of safety."""
        return self.run_in(weather).cautious_solution

    def on(self, line: Run) -> Trial:
        """The trial with that run's fittings, and its supports where they bridge insulation."""
        if line.is_straight:
            return self
        is_insulated = sum(layer.thickness for layer in self.nominal) > 0
        run = replace(line, case=self.run.case, supports=np.where(is_insulated, line.supports, 0.0))
        return Trial(run, self.thickness, self.nominal)

    def run_in(self, weather: Weather) -> Run:
        if weather == Weather():
            return self.run
        if weather not in self._runs:
            self._runs[weather] = self.run.with_case(self.case(weather))
        return self._runs[weather]


@dataclass(frozen=True)
class HotFace:
    """An inner layer that keeps the outer material at or below `limit`."""

    k: Conductivity
    limit: Values
    weathers: tuple[Weather, ...] = (Weather(),)

    def spare(self, trial: Trial, solver: Solver | None = None) -> Array:
        """Kelvin under the limit, in the worst of the weathers."""
        solution = (solver or Solver()).solve(self.in_each_weather(trial.run.case))
        return self.limit - solution.hottest(-2).max(axis=0)

    def in_each_weather(self, case: Case) -> Case:
        """The case's sunlit side with no doubtful film, and the weathers along a new first axis."""
        shape = shape_of(case)
        each = [case.in_weather(one.ambient_temp, one.wind) for one in self.weathers]
        temps = np.array([spread(one.ambient_temp, shape) for one in each])
        winds = np.array([spread(one.surrounding.wind, shape) for one in each])
        return case.without_doubtful_film().on_side("sunlit").in_weather(temps, winds)


@dataclass(frozen=True)
class Design:
    """A run, and the material of which a thickness is sought."""

    run: Run
    k: Conductivity
    gap: Values = 0.0
    hot_face: HotFace | None = None

    @cached_property
    def shape(self) -> tuple[int, ...]:
        return shape_of(self)

    @cached_property
    def thickest(self) -> Values:
        """The greatest thickness, in m, that the search tries."""
        case = self.run.case
        largest_radius = case.surrounding.largest_radius
        if np.isinf(largest_radius).all():
            return THICKEST
        wetted_radius = case.body.faces[0].breadth(0.0) / 2
        room = largest_radius - wetted_radius - case.outer_depth - self.gap
        return np.minimum(THICKEST, GROUND_ROOM * room)

    @cached_property
    def scan(self) -> Trial:
        """A trial of no layer and then of thicknesses in equal ratios, along a new first axis."""
        thickest = spread(self.thickest, self.shape)
        grid = in_equal_ratios(np.minimum(THINNEST, thickest / 100), thickest, SCAN_POINTS)
        return self.trial(np.concatenate([np.zeros((1, *self.shape)), grid]))

    def for_chart(self) -> Design:
        """The same, but solved only as closely as a picture can show, in half the steps."""
        return replace(self, run=replace(self.run, tolerance=_FOR_A_PICTURE))

    def beside_jumps(self, weather: Weather = Weather()) -> list[Array]:
        """Thicknesses just short of and just past each jump of the outside coefficient.

        They are kept within the range of the search.
        """
        case = self.run.case.in_weather(weather.ambient_temp, weather.wind)
        depths = (case.surrounding.switch_depth(face) for face in case.body.faces)
        jumps = [depth - case.outer_depth - self.gap for depth in depths if depth is not None]
        return [
            np.broadcast_to(np.clip(jump * side, THINNEST, self.thickest), self.shape)
            for jump in jumps
            for side in (1 - _HAIR, 1 + _HAIR)
        ]

    def trial(self, thickness: Values) -> Trial:
        """The design at this thickness. A hot face takes the least that protects the rest."""
        if self.hot_face is None:
            return self.built(thickness)
        inner = thickness * self._hot_share(self.hot_face, thickness)
        return self.built(thickness - inner, inner)

    def built(self, outer: Values, inner: Values = 0.0) -> Trial:
        """The design with these thicknesses, in m, of the outer material and of the hot face."""
        gap = np.where(outer + inner > 0, self.gap, 0.0)
        if self.hot_face is None:
            added: tuple[Layer, ...] = (Layer(outer, self.k, gap),)
        else:
            added = (Layer(inner, self.hot_face.k, gap), Layer(outer, self.k))
        case = self.run.case.covered(*added)
        return Trial(run=self.run.with_case(case), thickness=outer + inner, nominal=case.insulation)

    def _hot_share(self, hot_face: HotFace, thickness: Values) -> Array:
        """The hot face's share. One solve of a layer of both materials shows the limit's depth."""
        case, aim = self.run.case, hot_face.limit - _UNDER_LIMIT
        both = Spliced(self.k.table, self.k.row, hot=hot_face.k, limit=aim)
        gap = np.where(thickness > 0, self.gap, 0.0)
        solver = Solver()
        solution = solver.solve(hot_face.in_each_weather(case.covered(Layer(thickness, both, gap))))
        depth, shares = case.outer_depth + gap, []
        for face, solved in zip(case.body.faces, solution.faces, strict=True):
            under = solved.temps[-2]
            whole = face.shape_resistance(depth, thickness)
            with np.errstate(divide="ignore", invalid="ignore"):
                needed = hot_face.k.mean(under, aim) * (under - aim) / solved.loss
                inner = face.thickness_for(depth, np.minimum(needed, whole))
                is_split = (solved.loss > 0) & (needed < whole)
                share = np.where(is_split, inner / thickness, 1.0)
            shares.append(np.where(under > hot_face.limit, share, 0.0))
        share = np.max(shares, axis=(0, 1))
        return self._share_in_pair(hot_face, thickness, share, solver) if case.is_pair else share

    def _share_in_pair(
        self, hot_face: HotFace, thickness: Values, guess: Array, solver: Solver
    ) -> Array:
        """The twin is built like the pipe, and so warms the ground otherwise than was assumed."""

        def beyond_aim(share: Array) -> Array:
            trial = self.built(thickness * (1 - share), thickness * share)
            return hot_face.spare(trial, solver) - _UNDER_LIMIT

        case = self.run.case
        slope = np.abs(case.fluid_temp - case.ambient_temp) + 1
        return find_root(beyond_aim, low=0, high=1, guess=guess, slope=slope, tolerance=1e-7)
