"""ASHRAE 90.1 and the IECC, which share one table.

Read in a transcription in github.com/CWatt250/insulation-library: Tables 6.8.3-1 and -2 of
ASHRAE 90.1, and C403.12.3 (2021) and C403.13.3(1) (2024) of the IECC.
"""

from dataclasses import dataclass

import numpy as np

from calculators.language import together, tr

from ..batch import Array, Flags, Indices, Values
from ..design import Trial
from .base import CodePipe, EnergyCode, Reasons, Rule, TableThickness

INCH = 0.0254
BTU_IN_PER_H_FT2_F = 0.1442279

# The nominal sizes, in inches, at which the next column begins.
_SIZE_STEPS = (1, 1.5, 4, 8)
# Temperatures are in °F, and k in Btu·in/(h·ft²·°F).
_ROWS = np.array([
    # k from, k to, rated at, inches by size
    [0.20, 0.26, 50, 0.5, 1, 1, 1, 1.5],  # below 40
    [0.21, 0.27, 75, 0.5, 0.5, 1, 1, 1],  # 40 to 60
    [np.nan, 0.28, 100, 1, 1, 1.5, 1.5, 1.5],  # 105 to 140, where each code has its own k from
    [0.25, 0.29, 125, 1.5, 1.5, 2, 2, 2],  # to 200
    [0.27, 0.30, 150, 2.5, 2.5, 2.5, 3, 3],  # to 250
    [0.29, 0.32, 200, 3, 4, 4.5, 4.5, 4.5],  # to 350
    [0.32, 0.34, 250, 4.5, 5, 5, 5, 5],  # above
])  # fmt: skip
# The least R-values of IECC 2024, in h·ft²·°F/Btu, by the same rows and sizes.
_R_VALUES = np.array([
    [6, 9, 9, 8, 7],
    [2, 2, 5, 5, 4],
    [5, 9, 8, 8, 7],
    [9, 9, 11, 10, 9],
    [17, 17, 17, 15, 13],
    [20, 29, 32, 24, 20],
    [32, 36, 34, 26, 21],
])  # fmt: skip
_COLD_ROW, _CHILLED_ROW, _WARM_ROW = 0, 1, 2
_CHILLED_FROM, _COOLING_TO, _HEATING_FROM = 40, 60, 105
_HEATING_ROWS_END_AT = (140, 200, 250, 350)


@dataclass(frozen=True)
class UsCode(EnergyCode):
    """A thickness by nominal size and fluid temperature."""

    warm_k_low: float
    """The lower end of the range of k in the row for 105 to 140 °F."""
    least_buried_inches: float

    situations = ("general", "partition")
    sized_by = "nominal"
    source = tr("The table was read in a transcription in github.com/CWatt250/insulation-library.")

    def requirement(self, pipe: CodePipe) -> Rule:
        return self._by_thickness(pipe)

    def _by_thickness(self, pipe: CodePipe) -> TableThickness:
        fahrenheit = _fahrenheit(pipe)
        heating, cooling = fahrenheit >= _HEATING_FROM, fahrenheit <= _COOLING_TO
        row = _row(pipe)
        k_low, k_high, rated_at = (_ROWS[row, column] for column in range(3))
        inches = self._reduced(_ROWS[row, 3 + _size_column(pipe)], pipe, heating)
        return TableThickness(
            thickness=np.where(heating | cooling, inches * INCH, np.nan),
            radius=pipe.outside_diameter / 2,
            k_low=np.where(row == _WARM_ROW, self.warm_k_low, k_low) * BTU_IN_PER_H_FT2_F,
            k_high=k_high * BTU_IN_PER_H_FT2_F,
            rating_temp=(rated_at - 32) / 1.8,
        )

    def _reduced(self, inches: Array, pipe: CodePipe, heating: Flags) -> Array:
        """The table's footnotes: less for small hot pipes in a partition, and for buried ones."""
        if pipe.situation == "partition":
            is_small = pipe.nominal_size < 1.5
            return np.where(heating & is_small, np.maximum(inches - 1, 1), inches)
        if pipe.situation == "buried":
            reduced = np.maximum(inches - 1.5, self.least_buried_inches)
            return np.where(heating, np.minimum(inches, reduced), np.nan)
        return inches

    def _reason_exempt(self, pipe: CodePipe) -> Reasons | str:
        if pipe.situation == "buried":
            # A typed 15.56 °C means 60 °F.
            return np.where(pipe.fluid_temp <= 15.56, "buried_cooling", "no_row")
        return "no_row"


@dataclass(frozen=True)
class ThicknessOrRValue:
    """A clause that is met by the tabled thickness or by an R-value, whichever comes first.

    R = r_out·Σ ln(r₂/r₁)/k, in m²·K/W.

    Each k is at the table's rating temperature.
    """

    tabled: TableThickness
    r_value: Values

    @property
    def applies(self) -> Flags:
        return self.tabled.applies

    def margin(self, trial: Trial) -> Array:
        radius: Values = self.tabled.radius
        resists: Values = 0.0
        for layer in trial.nominal:
            k = layer.k.at(self.tabled.rating_temp)
            resists = resists + np.log1p(layer.thickness / radius) / k
            radius = radius + layer.thickness
        return np.maximum(self.tabled.margin(trial), radius * resists / self.r_value - 1)


class IeccWithRValue(UsCode):
    """The 2024 edition, which takes an R-value in place of the thickness."""

    source = together(
        [UsCode.source, tr("The reductions for partitions and burial are of the thickness alone.")]
    )

    def requirement(self, pipe: CodePipe) -> ThicknessOrRValue:
        r_value = _R_VALUES[_row(pipe), _size_column(pipe)] * INCH / BTU_IN_PER_H_FT2_F
        return ThicknessOrRValue(self._by_thickness(pipe), r_value)


def _row(pipe: CodePipe) -> Indices:
    """A temperature between two rows, such as 140.5 °F, takes the hotter one."""
    fahrenheit = _fahrenheit(pipe)
    heating_row = _WARM_ROW + np.searchsorted(_HEATING_ROWS_END_AT, fahrenheit)
    cooling_row = np.where(fahrenheit >= _CHILLED_FROM, _CHILLED_ROW, _COLD_ROW)
    return np.where(fahrenheit >= _HEATING_FROM, heating_row, cooling_row)


def _size_column(pipe: CodePipe) -> Indices:
    return np.asarray(np.searchsorted(_SIZE_STEPS, pipe.nominal_size, side="right"))


def _fahrenheit(pipe: CodePipe) -> Array:
    """The temperature in °F, rounded so that one typed in °F falls on the table's edge again."""
    return np.round(np.asarray(pipe.fluid_temp) * 1.8 + 32, 3)


ASHRAE_90_1 = UsCode(
    key="ashrae-90.1", name=tr("ASHRAE 90.1-2019/2022"), warm_k_low=0.22, least_buried_inches=1.5
)
IECC = UsCode(key="iecc", name=tr("IECC 2021/2024"), warm_k_low=0.21, least_buried_inches=1.0)
IECC_WITH_R_VALUE = IeccWithRValue(
    key="iecc-r-value",
    name=tr("IECC 2024, by thickness or R-value"),
    warm_k_low=IECC.warm_k_low,
    least_buried_inches=IECC.least_buried_inches,
)
