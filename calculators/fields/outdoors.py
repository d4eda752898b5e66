"""What lies beyond the air: the sun, an open sky, or water all round."""

from contextlib import suppress
from dataclasses import dataclass

from calculators.engine.finishes import absorptance_of
from calculators.language import tr
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range
from calculators.solver.air import dew_point
from calculators.solver.sky import FULL_SUN, clear_sky_temp

from .conditions import NEEDS_TWO_TEMPS, NOT_BURIED, OPEN_AIR, has, is_buried
from .field import NONE, Number, Options, When, placed
from .inputs import Inputs
from .sections import Section

OUTDOORS = Section(61, tr("Sun, sky and water"), topic="installation")
# Our choice for a clear night in air whose moisture is not given.
_USUAL_HUMIDITY = 0.5
# In one W/m². A conversion here would load the units at import.
_BTU_PER_H_FT2 = 0.317
_FULL_SUN = (f"{FULL_SUN:g}", f"{FULL_SUN * _BTU_PER_H_FT2:.0f}")


@dataclass(frozen=True)
class _SkyTemp(Number):
    def buttons(self, inputs: Inputs) -> Options:
        """A clear sky is colder over dry air."""
        air, dew = inputs["ambient_temp"], inputs["dew_point"]
        if air is None:
            return {}
        with suppress(ValueError):  # Air can be too hot or too cold to have a dew point.
            if dew is None:
                dew = dew_point(air, inputs["humidity"] or _USUAL_HUMIDITY)
            clear = kinds.TEMP.shown(float(clear_sky_temp(air, dew)), inputs.show.system)
            return {tr("Under a roof"): "", tr("Clear night"): str(round(clear))}
        return {}


SKY = placed(
    OUTDOORS,
    Number(
        "sun",
        tr("Sun"),
        Range(kinds.LOSS_PER_AREA, 0, 1500),
        placeholder=NONE,
        hint=tr("Its strength on a surface that faces it."),
        quick={tr("Shade"): "", tr("Full sun"): _FULL_SUN},
    ),
    Number(
        "absorptance",
        tr("Solar absorptance"),
        Range(kinds.FRACTION, 0, 1),
        meaning="Of the outer surface, bare or jacketed. The default is the jacket's, or else 0.9.",
        hint=tr("White enamel is near 0.25, and black paint 0.97."),
        wide=True,
        applies=(has("sun"),),
        varies=lambda inputs: {"placeholder": f"{absorptance_of(inputs['jacket']):g}"},
    ),
    _SkyTemp(
        "sky_temp",
        tr("Sky temperature"),
        limits.AMBIENT_TEMP,
        meaning="In a criterion's own weather, the sky stays as far below the air.",
        placeholder=tr("as the air"),
        hint=tr("Of an open sky. A clear one cools a surface below the air."),
        applies=(OPEN_AIR,),
    ),
    applies=(NEEDS_TWO_TEMPS, NOT_BURIED),
)
WATER_SPEED = Number(
    "water_speed",
    tr("Under water, with a current of"),
    Range(kinds.VELOCITY, 0, 20),
    section=OUTDOORS,
    meaning="With this it lies in fresh water at `ambient_temp`. Still water is 0.",
    placeholder=tr("in air"),
    hint=tr("The water is at the ambient temperature. Type 0 for still water."),
    wide=True,
    applies=(
        When("", lambda inputs: not is_buried(inputs), tr("A buried pipe is not under water.")),
    ),
)
