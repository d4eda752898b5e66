"""Anlage 8 of Germany's GEG, which has been named GModG since 29 July 2026."""

import numpy as np

from calculators.language import tr

from .base import CodePipe, EnergyCode, TableThickness

GEG_K = 0.035
_HEATING_FACTORS = {"outdoors": 2.0, "crossing": 0.5}


class Geg(EnergyCode):
    """A thickness by inside diameter, at one k."""

    situations = ("general", "outdoors", "crossing")
    sized_by = "bore"
    source = tr(
        "The table was read in a third party's copy of the GEG as amended to 9 January 2026. The "
        "act was renamed GModG on 29 July 2026 (BGBl. 2026 I Nr. 226), as public notes that quote "
        "it agree. It gives no formula for another k, so the US codes' is used."
    )

    def requirement(self, pipe: CodePipe) -> TableThickness:
        bore_mm = np.round(pipe.bore * 1000, 3)
        heating, cooling = pipe.is_heating, pipe.is_cooling
        heating_mm = np.select([bore_mm <= 22, bore_mm <= 35], [20, 30], np.minimum(bore_mm, 100))
        heating_mm = heating_mm * _HEATING_FACTORS.get(pipe.situation, 1.0)
        cooling_mm = np.where(bore_mm <= 22, 9, 19)
        return TableThickness(
            thickness=np.select([heating, cooling], [heating_mm, cooling_mm], np.nan) / 1000,
            radius=pipe.outside_diameter / 2,
            k_low=GEG_K,
            k_high=GEG_K,
            rating_temp=np.where(heating, 40.0, 10.0),
        )

    def _reason_exempt(self, pipe: CodePipe) -> str:
        return "at_ambient"


GEG = Geg(key="geg", name=tr("GModG, formerly GEG, Anlage 8 (January 2026)"))
