"""Real diameters of pipe insulation that is sold by nominal thickness.

ASTM C585 for iron pipe (the Sproule reproduction, read in a transcription in
github.com/CWatt250/insulation-library); bores from ASHRAE Fundamentals ch. 23 Table 13.
"""

from collections.abc import Sequence

import numpy as np

from calculators.solver.batch import Array, Values
from calculators.solver.case import Layer

from .pipes import INCH, StandardPipe

_NOMINAL_INCHES = np.arange(1, 5.1, 0.5)
# So that 25, 38 and 50 mm mean 1, 1½ and 2 in.
_NEAR = 0.02
# NPS: the bore in mm, and the outside diameter in inches at each nominal thickness.
_TABLE: dict[float, tuple[int | None, tuple[float, ...]]] = {
    0.5: (22, (2.875, 4, 5, 6.625, 7.625, 8.625, 9.625, 10.75, 11.75)),
    0.75: (27, (2.875, 4, 5, 6.625, 7.625, 8.625, 9.625, 10.75, 11.75)),
    1: (34, (3.5, 4.5, 5.5625, 6.625, 7.625, 8.625, 9.625, 10.75, 11.75)),
    1.25: (43, (3.5, 5, 5.5625, 6.625, 7.625, 8.625, 9.625, 10.75, 11.75)),
    1.5: (49, (4, 5, 6.625, 7.625, 8.625, 9.625, 10.75, 11.75, 12.75)),
    2: (61, (4.5, 5.5625, 6.625, 7.625, 8.625, 9.625, 10.75, 11.75, 12.75)),
    2.5: (74, (5, 6.625, 7.625, 8.625, 9.625, 10.75, 11.75, 12.75, 14)),
    3: (90, (5.5625, 6.625, 7.625, 8.625, 9.625, 10.75, 11.75, 12.75, 14)),
    3.5: (None, (6.625, 7.625, 8.625, 9.625, 10.75, 11.75, 12.75, 14, 15)),
    4: (115, (6.625, 7.625, 8.625, 9.625, 10.75, 11.75, 12.75, 14, 15)),
    5: (143, (7.625, 8.625, 9.625, 10.75, 11.75, 12.75, 14, 15, 16)),
    6: (170, (8.625, 9.625, 10.75, 11.75, 12.75, 14, 15, 16, 17)),
    8: (221, (10.75, 11.75, 12.75, 14, 15, 16, 17, 18, 19)),
    10: (275, (12.75, 14, 15, 16, 17, 18, 19, 20, 21)),
    12: (326, (15, 16, 17, 18, 19, 20, 21, 22, 23)),
}


def covers(pipe: StandardPipe | None) -> bool:
    return pipe is not None and pipe.iron_size and pipe.nominal in _TABLE


def clearance(pipe: StandardPipe) -> float:
    """The gap between the pipe and the insulation's bore, where conduction starts."""
    bore, _ = _TABLE[pipe.nominal]
    return max(bore / 1000 - pipe.outside_diameter, 0.0) / 2 if bore else 0.0


def depth(pipe: StandardPipe, nominal: Values) -> Array:
    """The real depth of insulation with this nominal thickness in all; NaN if not tabled."""
    inches = np.asarray(nominal / INCH)
    column = np.abs(np.subtract.outer(inches, _NOMINAL_INCHES)).argmin(axis=-1)
    _, diameters = _TABLE[pipe.nominal]
    diameter = np.array(diameters)[column] * INCH
    tabled = np.abs(inches / _NOMINAL_INCHES[column] - 1) <= _NEAR
    real: Array = np.where(tabled, (diameter - pipe.outside_diameter) / 2, np.nan)
    return real


def fitted(pipe: StandardPipe, layers: Sequence[Layer]) -> tuple[Layer, ...]:
    """Layers of nominal thickness at their real sizes. They nest, so their sum is looked up."""
    nominal: Values = 0.0
    inside: Values = 0.0
    real = []
    for layer in layers:
        nominal = nominal + layer.thickness
        outside = depth(pipe, nominal)
        is_tabled = (outside > inside) & (layer.thickness > 0)
        gap = np.where(is_tabled & (inside == 0), clearance(pipe), 0.0)
        thickness = np.where(is_tabled, outside - inside - gap, layer.thickness)
        real.append(Layer(thickness, layer.k, gap))
        inside = inside + gap + thickness
    return tuple(real)
