"""The limits of BS 5422 for domestic heating and hot water pipes."""

from dataclasses import dataclass

import numpy as np

from calculators.language import tr

from .. import geometry
from ..batch import Array, Flags, Values
from ..case import Case
from ..design import Trial
from ..methods import ISO_12241
from ..steady import solve
from ..surroundings import OpenAir
from .base import CodePipe, EnergyCode

FLUID_TEMP, AMBIENT_TEMP, EMISSIVITY = 60.0, 15.0, 0.9
# Outside diameters in mm, and the highest loss of each in W/m.
_DIAMETERS = (8, 10, 12, 15, 22, 28, 35, 42, 54)
_LIMITS = (7.06, 7.23, 7.35, 7.89, 9.12, 10.07, 11.08, 12.19, 14.12)


@dataclass(frozen=True)
class RatedLoss:
    """Limits the loss, in W/m, that the insulation would have in the standard's own conditions."""

    limit: Values
    """The highest loss allowed. NaN where the code does not apply."""
    diameter: Values

    @property
    def applies(self) -> Flags:
        return np.asarray(~np.isnan(self.limit))

    def margin(self, trial: Trial) -> Array:
        rated = Case(
            body=geometry.pipe(self.diameter),
            fluid_temp=FLUID_TEMP,
            ambient_temp=AMBIENT_TEMP,
            insulation=trial.nominal,
            surrounding=OpenAir(
                jacket_emissivity=EMISSIVITY, bare_emissivity=EMISSIVITY, method=ISO_12241
            ),
        )
        return np.where(self.applies, np.log(self.limit / solve(rated).loss), 1.0)


class Bs5422Domestic(EnergyCode):
    """A highest loss by outside diameter."""

    sized_by = "outside"
    source = tr(
        "Table 20A was read in one public transcription, of the edition that calculates by ISO "
        "12241:2008; its year was not confirmed. Between its diameters we take a straight line."
    )

    def requirement(self, pipe: CodePipe) -> RatedLoss:
        limit = np.where(pipe.is_heating, _tabled_limit(pipe), np.nan)
        return RatedLoss(limit, pipe.outside_diameter)

    def is_unknown(self, pipe: CodePipe) -> Flags:
        return np.asarray(pipe.is_heating & np.isnan(_tabled_limit(pipe)))

    def _reason_exempt(self, pipe: CodePipe) -> str:
        return "not_heating"


def _tabled_limit(pipe: CodePipe) -> Array:
    """The highest loss that the table allows this pipe. NaN beyond the table."""
    millimetres = np.round(pipe.outside_diameter * 1000, 1)
    return np.asarray(np.interp(millimetres, _DIAMETERS, _LIMITS, left=np.nan, right=np.nan))


BS_5422_DOMESTIC = Bs5422Domestic(
    key="bs5422-domestic", name=tr("BS 5422 Table 20A, domestic (UK)")
)
