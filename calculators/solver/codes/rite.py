"""The simplified procedure of Spain's RITE, IT 1.2.4.2."""

import numpy as np

from calculators.language import tr

from ..batch import Array, Flags
from .base import CodePipe, EnergyCode, TableThickness

_K, _RATING_TEMP = 0.040, 10.0
# Outside diameters, in mm, at which the rows end. The last row has no end, and is for vessels too.
_ROWS_END_AT = (35, 60, 90, 140)
# Temperatures, in °C, at which the columns begin and end.
_HOT_FROM, _HOT_COLUMNS_END_AT, _HOT_TO = 40, (60, 100), 180
_COLD_ABOVE, _COLD_COLUMNS_END_AT = -10, (0, 10)
# Thicknesses in mm, by row and then by column.
_HOT = {
    "indoors": np.array([[25, 25, 30], [30, 30, 40], [30, 30, 40], [30, 40, 50], [35, 40, 50]]),
    "outdoors": np.array([[35, 35, 40], [40, 40, 50], [40, 40, 50], [40, 50, 60], [45, 50, 60]]),
}
_COLD = {
    "indoors": np.array([[30, 25, 20], [40, 30, 20], [40, 30, 30], [50, 40, 30], [50, 40, 30]]),
    "outdoors": np.array([[50, 45, 40], [60, 50, 40], [60, 50, 50], [70, 60, 50], [70, 60, 50]]),
}
_HOT_WATER = {"indoors": np.array([30, 35, 35, 45, 45]), "outdoors": np.array([40, 45, 45, 55, 55])}
_DUCT = {"indoors": 30, "outdoors": 50}
_OUTDOORS = ("outdoors", "hot_water_outdoors", "buried")
# A spur is an embedded pipe up to this diameter in mm, and under this length in m.
_SPUR_DIAMETER, _SPUR_LENGTH = 25, 10.0
_SPUR_MILLIMETRES = 10
# m. On this radius the conversion for a pipe is that for a flat surface, d = d_ref·k/k_ref.
_FLAT_RADIUS = 1e7


class Rite(EnergyCode):
    """A thickness by outside diameter and fluid temperature, at one k."""

    situations = ("general", "outdoors", "hot_water", "hot_water_outdoors", "embedded")
    covers = ("pipe", "vessel", "duct")
    sized_by = "outside"
    source = tr(
        "The tables were read in two public transcriptions that agree, and the rules in a copy of "
        "the consolidated BOE-A-2007-15820. A buried pipe is taken as outdoors, a vessel or duct "
        "as flat, and every room as unheated. RITE also asks what is not checked here: that a "
        "network loses at most 4 % of the most power it carries, that a cold one does not sweat, 5 "
        "mm more on one that runs continuously (added only for domestic hot water), and above 70 "
        "kW a calculation of the losses. Its table for refrigerant lines is not held."
    )

    def requirement(self, pipe: CodePipe) -> TableThickness:
        is_pipe = pipe.equipment == "pipe"
        millimetres = np.where(self.is_unknown(pipe), np.nan, _millimetres(pipe))
        return TableThickness(
            thickness=millimetres / 1000,
            radius=pipe.outside_diameter / 2 if is_pipe else _FLAT_RADIUS,
            k_low=_K,
            k_high=_K,
            rating_temp=_RATING_TEMP,
        )

    def is_unknown(self, pipe: CodePipe) -> Flags:
        """The tables end at -10 and 180 °C."""
        temp = _fluid_temp(pipe)
        return np.asarray(((temp <= _COLD_ABOVE) | (temp > _HOT_TO)) & (pipe.equipment != "duct"))

    def _reason_exempt(self, pipe: CodePipe) -> str:
        return "at_ambient" if pipe.equipment == "duct" else "under_40"


def _millimetres(pipe: CodePipe) -> Array:
    place = "outdoors" if pipe.situation in _OUTDOORS else "indoors"
    if pipe.equipment == "duct":
        return np.where(pipe.fluid_temp == pipe.ambient_temp, np.nan, _DUCT[place])

    temp = _fluid_temp(pipe)
    diameter = np.round(pipe.outside_diameter * 1000, 3) if pipe.equipment == "pipe" else np.inf
    row = np.searchsorted(_ROWS_END_AT, diameter)
    hot = _HOT[place][row, np.searchsorted(_HOT_COLUMNS_END_AT, temp)]
    if pipe.situation in ("hot_water", "hot_water_outdoors"):
        hot = np.maximum(hot, _HOT_WATER[place][row])
    cold = _COLD[place][row, np.searchsorted(_COLD_COLUMNS_END_AT, temp)]
    tabled = np.select([pipe.is_cooling, temp >= _HOT_FROM], [cold, hot], np.nan)
    if pipe.situation == "embedded":
        is_spur = (diameter <= _SPUR_DIAMETER) & (pipe.length < _SPUR_LENGTH)
        return np.where(is_spur, np.minimum(tabled, _SPUR_MILLIMETRES), tabled)
    return tabled


def _fluid_temp(pipe: CodePipe) -> Array:
    """The fluid's temperature, rounded so that one typed in °F falls on the table's edge."""
    return np.asarray(np.round(pipe.fluid_temp, 3))


RITE = Rite(key="rite", name=tr("RITE 2007, consolidated, tables only (Spain)"))
