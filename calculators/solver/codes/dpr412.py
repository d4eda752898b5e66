"""Allegato B of Italy's DPR 412/93."""

from dataclasses import dataclass

import numpy as np

from calculators.language import tr

from ..batch import Array, Flags, Indices, Values
from ..design import Trial
from .base import SLACK, CodePipe, EnergyCode

RATING_TEMP = 40.0
# The first row's k and the step to each next one, in W/(m·K).
_LOWEST_K, _K_STEP = 0.030, 0.002
# Outside diameters, in mm, at which the next column begins.
_COLUMNS_FROM = (20, 40, 60, 80, 100)
_MILLIMETRES = np.array([
    [13, 19, 26, 33, 37, 40],
    [14, 21, 29, 36, 40, 44],
    [15, 23, 31, 39, 44, 48],
    [17, 25, 34, 43, 47, 52],
    [18, 28, 37, 46, 51, 56],
    [20, 30, 40, 50, 55, 60],
    [22, 32, 43, 54, 59, 64],
    [24, 35, 46, 58, 63, 69],
    [26, 38, 50, 62, 68, 74],
    [28, 41, 54, 66, 72, 79],
    [30, 44, 58, 71, 77, 84],
])  # fmt: skip
_LAST_ROW = len(_MILLIMETRES) - 1
_HIGHEST_K = _LOWEST_K + _LAST_ROW * _K_STEP
_FACTORS = {"riser": 0.5, "internal": 0.3}
# Keeps the conversion from overflowing for the k of a metal.
_LARGEST_EXPONENT = 50.0


@dataclass(frozen=True)
class ThicknessByK:
    """A thickness for each k. Each layer makes up its own share of what its material would need."""

    column: Indices
    factor: Values
    """A factor on the tabled thickness. NaN where the code does not apply."""
    radius: Values

    @property
    def applies(self) -> Flags:
        return np.asarray(~np.isnan(self.factor))

    def thickness_for(self, k: Values) -> Array:
        """The thickness in m for this k, linear between the rows.

        Below the table its first row holds. Above it, the thickness resists as much as the last.
        """
        place = np.clip((k - _LOWEST_K) / _K_STEP, 0, _LAST_ROW)
        row = np.minimum(np.floor(place).astype(int), _LAST_ROW - 1)
        below, above = _MILLIMETRES[row, self.column], _MILLIMETRES[row + 1, self.column]
        tabled = self.factor * (below + (place - row) * (above - below)) / 1000
        exponent = np.log1p(tabled / self.radius) * np.maximum(k / _HIGHEST_K, 1)
        return np.asarray(self.radius * np.expm1(np.minimum(exponent, _LARGEST_EXPONENT)))

    def margin(self, trial: Trial) -> Array:
        share = sum(
            layer.thickness / self.thickness_for(layer.k.at(RATING_TEMP)) for layer in trial.nominal
        )
        return np.where(self.applies, share - (1 - SLACK), 1.0)


class Dpr412(EnergyCode):
    """A thickness by outside diameter and k, for heating pipes."""

    situations = ("general", "riser", "internal")
    sized_by = "outside"
    source = tr(
        "The table of Allegato B was read in two public copies that agree, and its factors in "
        "makers' manuals. What holds beyond its range of k, and for several layers, is our choice."
    )

    def requirement(self, pipe: CodePipe) -> ThicknessByK:
        millimetres = np.round(pipe.outside_diameter * 1000, 3)
        factor = _FACTORS.get(pipe.situation, 1.0)
        return ThicknessByK(
            column=np.asarray(np.searchsorted(_COLUMNS_FROM, millimetres, side="right")),
            factor=np.where(pipe.is_heating, factor, np.nan),
            radius=pipe.outside_diameter / 2,
        )

    def _reason_exempt(self, pipe: CodePipe) -> str:
        return "not_heating"


DPR_412 = Dpr412(key="dpr412", name=tr("DPR 412 of 1993 (Italy)"))
