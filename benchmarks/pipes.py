"""Varied pipes for the solver's benchmarks, and the time that it takes over them.

Run as a script, it prints that time for whichever `calculators` comes first on the path. So it
uses only what version 1.0 offered.
"""

import time

import numpy as np

from calculators.presets.bundled import bundled_catalogue
from calculators.presets.records import Insulation
from calculators.solver import geometry
from calculators.solver.batch import Array
from calculators.solver.case import Case, Layer
from calculators.solver.conductivity import Conductivity, Curve, constant
from calculators.solver.steady import solve
from calculators.solver.surroundings import OpenAir

PIPES, REPEATS = 100_000, 5
_MATERIALS = (
    "aerogel-hot",
    "calcium-silicate-pipe",
    "calcium-silicate-c533",
    "cellular-glass-block",
    "ceramic-fibre",
    "perlite",
    "glass-fibre-pipe",
    "glass-needle-mat",
    "mineral-fibre-c547-i",
    "mineral-fibre-c547-ii",
    "stone-wool-pipe",
)


def material_curves() -> list[Curve]:
    return [bundled_catalogue().find(Insulation, slug).curve for slug in _MATERIALS]


def varied_pipes() -> Array:
    """A row for each figure that `solved` unpacks. A third of the pipes are in still air."""
    random = np.random.default_rng(1)
    ranges = [(0.02, 0.6), (0.002, 0.008), (50, 400), (-10, 35), (0, 8), (0.02, 0.15), (0.1, 0.9)]
    figures = [random.uniform(low, high, PIPES) for low, high in ranges]
    pipes = np.array([*figures, random.integers(len(_MATERIALS), size=PIPES)])
    pipes[4, ::3] = 0
    return pipes


def solved(pipes: Array, curves: list[Curve]) -> tuple[float, Array]:
    """The best of several times, in s, and the losses."""
    diameter, wall, fluid, ambient, wind, thickness, emissivity, material = pipes
    layer = Layer(thickness, Conductivity.mixed([curves[int(at)] for at in material]))
    case = Case(
        body=geometry.pipe(diameter - 2 * wall),
        fluid_temp=fluid,
        ambient_temp=ambient,
        insulation=(layer,),
        wall=Layer(wall, Conductivity.of(constant(50))),
        surrounding=OpenAir(wind, emissivity),
    )
    times = []
    for _ in range(REPEATS):
        start = time.perf_counter()
        loss = solve(case).loss
        times.append(time.perf_counter() - start)
    return min(times), loss


if __name__ == "__main__":
    print(solved(varied_pipes(), material_curves())[0])
