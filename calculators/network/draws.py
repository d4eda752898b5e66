"""What is drawn at a pipe's end, by mass or by volume."""

from dataclasses import replace
from typing import NamedTuple

from calculators.fields.field import Number
from calculators.fields.fluid import MASS_FLOW, standard_flow
from calculators.fields.inputs import Inputs
from calculators.language import tr
from calculators.quantities import kinds
from calculators.quantities.limits import VOLUME_DRAW, Reading


class Volume(NamedTuple):
    per_second: float
    """The volume in m³/s, at the temperature at which it is drawn."""


def _by_volume(reading: Reading, inputs: Inputs) -> Volume | float:
    if reading.kind is kinds.STANDARD_GAS_FLOW:
        return standard_flow(reading, inputs).mass_flow
    return Volume(VOLUME_DRAW.check(reading.value, inputs.show))


DRAW = Number(
    "draw",
    tr("Draw-off at its end"),
    replace(MASS_FLOW, kind=kinds.MASS_OR_VOLUME_FLOW, low=0),
    meaning="It also takes a volume with its unit, at the temperature at which it is drawn.",
    related=_by_volume,
)
