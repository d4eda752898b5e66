"""Supply and return side by side in one buried casing, whose one layer is the foam that fills it.

The first-order multipole formulas of Wallentén (1991), read in public code. r is a pipe's outer
radius, R the foam's, e half the distance between the centres and H the depth of the casing's
centre. With s = (k - k_soil)/(k + k_soil), c = R⁴ - e⁴ and x = r/2e:

    2πk·R_s = 2·(k/k_soil)·ln(2H/R) + ln(R²/2er) + s·ln(R⁴/c)
              - (x - 2s·r·e³/c)² / (1 + x² + s·(2r·R²·e/c)²)
    2πk·R_a = ln(2e/r) + s·ln((R² + e²)/(R² - e²))
              - (x + 2s·r·R²·e/c)² / (1 - x² + 2s·r²·R²·(R⁴ + e⁴)/c²)
    q = (T_mean - T_ground)/R_s ± (T_supply - T_return)/(2·R_a)

Beside a numerical solution R_s is within 0.3 %, and R_a is up to 8 % high.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculators.language import tr

from .batch import Array, Values
from .case import Case
from .roots import NotConverged
from .solution import FaceSolution, Solution
from .surroundings import Soil, Twin

_MOST_STEPS = 100
# As a share of the temperature differences.
_TOLERANCE = 1e-11


class Resistances(NamedTuple):
    """A twin pipe's resistances in m·K/W, from the outside of a pipe."""

    symmetric: Array
    """The resistance to the ground's surface, with both pipes at one temperature."""
    antisymmetric: Array
    """The resistance to the plane between the two."""
    soil: Array
    """The resistance from the casing to the ground's surface, for the loss of both."""


@dataclass(frozen=True)
class TwinPipe:
    """The cross-section, in m. With no foam the two pipes lie bare in the soil."""

    pipe_radius: Values
    half_spacing: Values
    foam_radius: Values
    soil: Soil

    @classmethod
    def of(cls, case: Case) -> TwinPipe:
        soil = case.surrounding
        if not isinstance(soil, Soil) or soil.twin is None or len(case.insulation) > 1:
            raise ValueError("A twin pipe is a buried pair with at most one layer.")
        bore_radius, half_spacing = case.body.faces[0].breadth(0.0) / 2, soil.twin.spacing / 2
        pipe_radius = bore_radius + case.wall_depth
        # Where the foam is soil its radius cancels, and any that holds the pipes will do.
        foam_radius = (
            bore_radius + case.outer_depth if case.insulation else half_spacing + pipe_radius
        )
        return cls(pipe_radius, half_spacing, foam_radius, soil)

    def resistances(self, k: Values) -> Resistances:
        r, e, big_r, soil = self.pipe_radius, self.half_spacing, self.foam_radius, self.soil
        s, c, x = (k - soil.k) / (k + soil.k), big_r**4 - e**4, r / (2 * e)
        in_soil = np.log(2 * soil.depth / big_r) / (2 * np.pi * soil.k)
        reach = 2 * r * big_r**2 * e / c
        symmetric = (
            np.log(big_r**2 / (2 * e * r))
            + s * np.log(big_r**4 / c)
            - (x - 2 * s * r * e**3 / c) ** 2 / (1 + x**2 + s * reach**2)
        )
        antisymmetric = (
            np.log(2 * e / r)
            + s * np.log((big_r**2 + e**2) / (big_r**2 - e**2))
            - (x + s * reach) ** 2 / (1 - x**2 + 2 * s * (r * big_r / c) ** 2 * (big_r**4 + e**4))
        )
        return Resistances(
            symmetric=np.asarray(2 * in_soil + symmetric / (2 * np.pi * k)),
            antisymmetric=np.asarray(antisymmetric / (2 * np.pi * k)),
            soil=np.asarray(in_soil),
        )


def foam_k(case: Case, supply: FaceSolution, back: FaceSolution) -> Values:
    """One k for all the foam: its mean from the middle of the two pipes to the casing."""
    if not case.insulation:
        return TwinPipe.of(case).soil.k
    return case.insulation[0].k.mean((supply.temps[-2] + back.temps[-2]) / 2, supply.temps[-1])


def solve_twin_pipe(case: Case, twin: Twin) -> Solution:
    """A twin pipe's solution, repeated until the resistances have settled with the temperatures."""
    section, ground = TwinPipe.of(case), case.ambient_temp
    other = case.at(np.broadcast_to(twin.fluid_temp, np.shape(case.fluid_temp)))
    rise, other_rise = case.fluid_temp - ground, other.fluid_temp - ground
    supply, back = _with_no_loss(case), _with_no_loss(other)
    for _ in range(_MOST_STEPS):
        outside = section.resistances(foam_k(case, supply, back))
        mutual = (outside.symmetric - outside.antisymmetric) / 2
        first, second = _in_series(case, supply, outside), _in_series(other, back, outside)
        determinant = sum(first) * sum(second) - mutual**2
        loss = (rise * sum(second) - other_rise * mutual) / determinant
        other_loss = (other_rise * sum(first) - rise * mutual) / determinant
        change = np.abs(loss - supply.loss) + np.abs(other_loss - back.loss)
        casing_temp = ground + (loss + other_loss) * outside.soil
        supply = _with_loss(case, loss, first, casing_temp)
        back = _with_loss(other, other_loss, second, casing_temp)
        if np.all(
            change * outside.antisymmetric <= _TOLERANCE * (np.abs(rise) + np.abs(other_rise))
        ):
            return Solution((supply,), twin=back, mutual=mutual)
    raise NotConverged(tr("The twin pipe did not converge for these inputs."))


def _with_no_loss(case: Case) -> FaceSolution:
    """A first guess."""
    zero = np.zeros(np.shape(case.fluid_temp))
    temps = (case.fluid_temp + zero,) * (len(case.layers) + 1)
    return FaceSolution(loss=zero, temps=temps, resistances=(), h_outer=zero)


def _in_series(case: Case, last: FaceSolution, outside: Resistances) -> list[Values]:
    """The film, wall, foam and soil that one pipe's own loss meets, at its last temperatures."""
    (face,), area = case.body.faces, case.body.area(0.0)
    parts: list[Values] = [1 / (case.inside_film(last.loss / area) * area)]
    if case.wall:
        wall_k = case.wall.k.mean(last.temps[0], last.temps[1])
        parts.append(face.shape_resistance(0.0, case.wall.thickness) / wall_k)
    own = (outside.symmetric + outside.antisymmetric) / 2
    return [*parts, own - outside.soil, outside.soil] if case.insulation else [*parts, own]


def _with_loss(case: Case, loss: Array, parts: list[Values], casing_temp: Array) -> FaceSolution:
    *resistances, _ = np.broadcast_arrays(*parts, loss)
    temps = [case.fluid_temp - loss * resistances[0]]
    if case.wall:
        temps.append(temps[0] - loss * resistances[1])
    if case.insulation:
        temps.append(casing_temp)
    return FaceSolution(
        loss=loss,
        temps=tuple(temps),
        resistances=tuple(resistances),
        h_outer=1 / (resistances[-1] * case.body.area(case.outer_depth)),
        h_inner=np.broadcast_to(case.inside_film(loss / case.body.area(0.0)), np.shape(loss)),
    )
