"""Pre-insulated pipe: by the casing that its foam fills, or by its catalogue's U-value."""

from calculators.language import tr
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range

from .conditions import NO_TWIN_PIPE, ONLY_A_PIPE
from .field import NONE, Changes, Number, When, if_given
from .layers import MOST_LAYERS
from .query import LAYER_PARTS
from .sections import Section

_SECTION = Section(59, tr("Pre-insulated pipe"), topic="installation")
_NOT_BY_BORE = When(
    "with `size` or `od`",
    lambda inputs: inputs["pipe_by"] != "id",
    tr("A casing needs the service pipe's size or its outside diameter."),
)
_OF_THE_LAYERS = tuple(
    f"layer{number}_{part}" for number in range(1, MOST_LAYERS + 1) for part in LAYER_PARTS
)

CASING = Number(
    "casing_od",
    tr("Casing, outside diameter"),
    limits.DIAMETER,
    section=_SECTION,
    meaning="A `size` such as `60.3/140` gives it too.",
    placeholder=NONE,
    hint=tr("Layer 1 is the foam that fills it."),
    wide=True,
    applies=(
        ONLY_A_PIPE,
        _NOT_BY_BORE,
        NO_TWIN_PIPE.or_else(tr("A twin pipe takes its casing's bore, as casing_id.")),
    ),
)
U_VALUE = Number(
    "u_value",
    tr("Catalogue U-value"),
    Range(kinds.TRANSMITTANCE, 1e-4, 1000),
    section=_SECTION,
    meaning="No surface temperature is then known. With `return_temp` it is of both pipes, on "
    "their mean temperature.",
    placeholder=NONE,
    hint=tr("Loss per length and degree, in place of the layers and the surroundings."),
    wide=True,
    applies=(ONLY_A_PIPE,),
    excludes=_OF_THE_LAYERS,
)


def refused_because(reason: str) -> Changes:
    """The changes that refuse a link's U-value, on a page that needs the layers."""
    return {"applies": (if_given(U_VALUE.name),), "check": lambda value, inputs: reason}
