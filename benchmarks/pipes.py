"""Varied pipes for the solver's benchmarks, and the time that it takes over them.

Run as a script, it prints that time for each line that it is sent, with whichever `calculators`
comes first on the path. So it uses only what version 1.0 offered.
"""

import sys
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

PIPES = 100_000
MATERIALS = (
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
    return [bundled_catalogue().find(Insulation, slug).curve for slug in MATERIALS]


def varied_pipes() -> Array:
    """A row for each figure that `case_of` unpacks. A third of the pipes are in still air."""
    random = np.random.default_rng(1)
    ranges = [(0.02, 0.6), (0.002, 0.008), (50, 400), (-10, 35), (0, 8), (0.02, 0.15), (0.1, 0.9)]
    figures = [random.uniform(low, high, PIPES) for low, high in ranges]
    pipes = np.array([*figures, random.integers(len(MATERIALS), size=PIPES)], dtype=float)
    pipes[4, ::3] = 0
    return pipes


def case_of(pipes: Array, curves: list[Curve]) -> Case:
    diameter, wall, fluid, ambient, wind, thickness, emissivity, material = pipes
    layer = Layer(thickness, Conductivity.mixed([curves[int(at)] for at in material]))
    return Case(
        body=geometry.pipe(diameter - 2 * wall),
        fluid_temp=fluid,
        ambient_temp=ambient,
        insulation=(layer,),
        wall=Layer(wall, Conductivity.of(constant(50))),
        surrounding=OpenAir(wind, emissivity),
    )


def seconds_to_solve(case: Case) -> float:
    start = time.perf_counter()
    solve(case)
    return time.perf_counter() - start


if __name__ == "__main__":
    batch = case_of(varied_pipes(), material_curves())
    for _ in sys.stdin:
        print(seconds_to_solve(batch), flush=True)
