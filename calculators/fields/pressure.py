"""The pressure along a line, and how wet its steam enters."""

from calculators.engine.finishes import roughness_of
from calculators.language import tr
from calculators.quantities import kinds
from calculators.quantities.limits import Range

from . import sections
from .conditions import FLOWING, STEAM, has
from .field import Changes, Number, Switch, only, placed
from .inputs import Inputs

DRYNESS = Range(kinds.FRACTION, 0.01, 1)


def _roughness_varies(inputs: Inputs) -> Changes:
    usual = kinds.THICKNESS.shown(roughness_of(inputs["pipe_material"]), inputs.show.system)
    return {"placeholder": f"{usual:.2g}" if usual >= 1e-4 else f"{usual:.5f}"}


PRESSURE_FIELDS = placed(
    sections.FLUID,
    Number(
        "dryness",
        tr("Dryness at inlet"),
        DRYNESS,
        meaning="The share of saturated steam that is vapour.",
        placeholder="1",
        applies=(STEAM,),
    ),
    Switch(
        "friction",
        tr("Work out the pressure drop"),
        meaning="It solves the pressure along the line, and so friction heat too.",
    ),
    *only(
        has("friction"),
        Number(
            "roughness",
            tr("Roughness of the bore"),
            Range(kinds.THICKNESS, 0, 0.01),
            meaning="The default is 0.045 mm, or 0.0015 mm for copper and plastics.",
            varies=_roughness_varies,
        ),
        Number(
            "fittings_k",
            tr("Fittings' loss, ΣK"),
            Range(kinds.NUMBER, 0, 1e5),
            placeholder="0",
            hint=tr("The sum of the loss coefficients of all bends, valves and other fittings."),
        ),
    ),
    applies=(FLOWING,),
)
