"""Thickness tables of energy codes, for pipes. None was read in the code's own text.

ASHRAE 90.1 and IECC: a transcription in github.com/CWatt250/insulation-library.
GEG Anlage 8: a third party's public copy. EN 12828: the EOZIA catalogue 2018, p. 182.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from .batch import Array, Flags, Values
from .criteria import MaxTransmittance
from .design import Trial

INCH = 0.0254
BTU_IN_PER_H_FT2_F = 0.1442279

Situation = Literal["general", "partition", "outdoors", "crossing", "buried"]

NAMES = {
    "ashrae-90.1": "ASHRAE 90.1-2019/2022",
    "iecc": "IECC 2021/2024",
    "geg": "GEG Anlage 8 (January 2026)",
    **{f"en12828-{number}": f"EN 12828 class {number}" for number in range(1, 7)},
}

# Tables 6.8.3-1 and -2 of ASHRAE 90.1; C403.12.3 (2021) and C403.13.3(1) (2024) of the IECC.
_US_SIZE_STEPS = (1, 1.5, 4, 8)
_US_ROWS = np.array([
    # k from, k to, rated at °F, inches by size
    [0.20, 0.26, 50, 0.5, 1, 1, 1, 1.5],  # below 40 °F
    [0.21, 0.27, 75, 0.5, 0.5, 1, 1, 1],  # 40 to 60
    [0.22, 0.28, 100, 1, 1, 1.5, 1.5, 1.5],  # 105 to 140; the IECC's k starts at 0.21
    [0.25, 0.29, 125, 1.5, 1.5, 2, 2, 2],  # to 200
    [0.27, 0.30, 150, 2.5, 2.5, 2.5, 3, 3],  # to 250
    [0.29, 0.32, 200, 3, 4, 4.5, 4.5, 4.5],  # to 350
    [0.32, 0.34, 250, 4.5, 5, 5, 5, 5],  # above
])  # fmt: skip
_US_BURIED_FLOOR = {"ashrae-90.1": 1.5, "iecc": 1.0}

GEG_K = 0.035
_GEG_FACTORS = {"outdoors": 2.0, "crossing": 0.5}

# U = a·d + b in W/(m·K), up to this diameter in m. Above it only class 4's figure is to hand.
_EN_CLASSES = {
    1: (3.3, 0.22),
    2: (2.6, 0.2),
    3: (2.0, 0.18),
    4: (1.5, 0.16),
    5: (1.1, 0.14),
    6: (0.8, 0.12),
}
EN_LARGEST_DIAMETER = 0.4
_EN_CLASS_4_PER_AREA = 0.49


@dataclass(frozen=True)
class CodePipe:
    nominal_size: Values
    bore: Values
    outside_diameter: Values
    fluid_temp: Values
    ambient_temp: Values
    situation: Situation = "general"


@dataclass(frozen=True)
class TableThickness:
    """A tabled thickness, or whatever resists as much: T = r·[(1 + t/r)^(K/k) - 1].

    A material whose K at the rating temperature lies within the table's range counts as its
    upper end k. Several layers add up by the same rule.
    """

    thickness: Values
    """NaN where the code does not apply."""
    radius: Values
    k_low: Values
    k_high: Values
    rating_temp: Values

    def margin(self, trial: Trial) -> Array:
        radius: Values = self.radius
        resists: Values = 0.0
        for layer in trial.nominal:
            k = layer.k.at(self.rating_temp)
            # The presets' figures are converted from three digits, hence the slack.
            in_range = (k >= self.k_low * 0.9995) & (k <= self.k_high * 1.0005)
            resists += np.log1p(layer.thickness / radius) * np.where(in_range, 1, self.k_high / k)
            radius = radius + layer.thickness
        # The slack lets the tabled thickness itself pass in floating point.
        needed = np.log1p(self.thickness * (1 - 6e-7) / self.radius)
        return np.where(np.isnan(needed), 1.0, resists - needed)


def requirement(code: str, pipe: CodePipe) -> TableThickness | MaxTransmittance:
    if code == "geg":
        return _geg(pipe)
    if code.startswith("en12828-"):
        return _en12828(int(code[-1]), pipe)
    return _us_table(code, pipe)


def applies(rule: TableThickness | MaxTransmittance) -> Flags:
    return ~np.isnan(rule.thickness if isinstance(rule, TableThickness) else rule.limit)


def is_unknown(code: str, pipe: CodePipe) -> Flags:
    """Where the code applies, but its limit is not held here."""
    large = (pipe.outside_diameter > EN_LARGEST_DIAMETER) & (pipe.fluid_temp > pipe.ambient_temp)
    return np.asarray(large & (code.startswith("en") and code != "en12828-4"))


def _us_table(code: str, pipe: CodePipe) -> TableThickness:
    """A temperature between two rows, such as 140.5 °F, takes the hotter one."""
    fahrenheit = np.round(pipe.fluid_temp * 1.8 + 32, 3)
    heating = fahrenheit >= 105
    row = np.where(heating, 2 + np.searchsorted([140, 200, 250, 350], fahrenheit), fahrenheit >= 40)
    k_low, k_high, rated_at = (_US_ROWS[row, column] for column in range(3))
    inches = _US_ROWS[row, 3 + np.searchsorted(_US_SIZE_STEPS, pipe.nominal_size, side="right")]
    if code == "iecc":
        k_low = np.where(row == 2, 0.21, k_low)
    if pipe.situation == "partition":
        inches = np.where(heating & (pipe.nominal_size < 1.5), np.maximum(inches - 1, 1), inches)
    if pipe.situation == "buried":
        reduced = np.minimum(inches, np.maximum(inches - 1.5, _US_BURIED_FLOOR[code]))
        inches = np.where(heating, reduced, np.nan)
    return TableThickness(
        thickness=np.where(heating | (fahrenheit <= 60), inches * INCH, np.nan),
        radius=pipe.outside_diameter / 2,
        k_low=k_low * BTU_IN_PER_H_FT2_F,
        k_high=k_high * BTU_IN_PER_H_FT2_F,
        rating_temp=(rated_at - 32) / 1.8,
    )


def _geg(pipe: CodePipe) -> TableThickness:
    """The law demands a conversion for other k and gives no formula, so the US one is used."""
    bore = np.round(pipe.bore * 1000, 3)
    heating = pipe.fluid_temp > pipe.ambient_temp
    hot = np.select([bore <= 22, bore <= 35], [20, 30], np.minimum(bore, 100))
    hot = hot * _GEG_FACTORS.get(pipe.situation, 1.0)
    cold = np.where(pipe.fluid_temp < pipe.ambient_temp, np.where(bore <= 22, 9, 19), np.nan)
    thickness = np.where(heating, hot, cold) / 1000
    rating_temp = np.where(heating, 40.0, 10.0)
    return TableThickness(thickness, pipe.outside_diameter / 2, GEG_K, GEG_K, rating_temp)


def _en12828(number: int, pipe: CodePipe) -> MaxTransmittance:
    a, b = _EN_CLASSES[number]
    diameter = pipe.outside_diameter
    large = _EN_CLASS_4_PER_AREA * np.pi * diameter if number == 4 else np.nan
    limit = np.where(diameter <= EN_LARGEST_DIAMETER, a * diameter + b, large)
    return MaxTransmittance(np.where(pipe.fluid_temp > pipe.ambient_temp, limit, np.nan))
