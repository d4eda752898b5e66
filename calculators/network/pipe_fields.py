"""The fields of one row of the pipe table."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from calculators.fields.field import Field, Number, Options, Words, named, placed
from calculators.fields.fluid import MASS_FLOW
from calculators.fields.inputs import Inputs
from calculators.fields.sections import Section
from calculators.language import tr, tr_in
from calculators.quantities import kinds, limits
from calculators.quantities.display import Display
from calculators.quantities.limits import Range
from calculators.quantities.parse import BadValue
from calculators.quantities.units import Kind, System

from .builds import OF_ONE_PIPE
from .district import Load
from .draws import DRAW

PIPES = Section(5, tr("Pipes"), folded=False)
_LONGEST_JUNCTION = 32
_MASS_FLOW = replace(MASS_FLOW, low=0)

COLUMNS = named(
    placed(
        PIPES,
        Words(
            "from",
            tr_in("junction", "From"),
            _LONGEST_JUNCTION,
            meaning="A junction's name.",
            needed=tr("Name the junction."),
        ),
        Words(
            "to",
            tr_in("junction", "To"),
            _LONGEST_JUNCTION,
            meaning="A junction's name.",
            needed=tr("Name the junction."),
        ),
        Number("length", tr("Length"), limits.LENGTH, needed=tr("Enter a length.")),
        Words("size", tr("Size")),
        Number("od", tr("OD"), limits.DIAMETER, placeholder=tr("default")),
        Number("id", tr("Bore"), limits.DIAMETER, placeholder=tr("default")),
        Number(
            "mass_flow",
            tr("Flow"),
            _MASS_FLOW,
            meaning="It also takes a volume with its unit. "
            "Without it, the flow follows from the others.",
            placeholder=tr("auto"),
        ),
    )
)
NETWORK_FIELDS = named(
    placed(
        PIPES,
        Number(
            "fluid_temp",
            tr("Inlet temperature"),
            limits.FLUID_TEMP,
            meaning="That of a source or a heater.",
        ),
        DRAW,
        Number(
            "load",
            tr("User's load"),
            limits.USER_LOAD,
            meaning="With a drop it gives that user's flow, which leaves the supply there.",
        ),
        Number("drop", tr("User's temp. drop"), limits.USER_DROP),
    )
)
"""The fields that only a pipe of a network has, beside its two junctions."""
_LOAD = Load("load", NETWORK_FIELDS["load"].title, limits.USER_LOAD, section=PIPES)
OWN_FIELDS = NETWORK_FIELDS | {"load": _LOAD}
# These are of the whole calculation.
NEVER_A_PIPES_OWN = {
    "units",
    "currency",
    "layout",
    "flow_by",
    "project",
    "client",
    "author",
    "revision",
}
ROW_FIELDS = tuple(
    replace(field, name=f"pipeN_{name}", applies=(), needed="", default="")
    for name, field in (OF_ONE_PIPE | COLUMNS | NETWORK_FIELDS).items()
    if name not in NEVER_A_PIPES_OWN
)


@dataclass(frozen=True)
class OfTheBuild(Field):
    """A pipe's own value of one of the shared fields. It is read with the rest of its build."""

    like: Field
    menu: Options | None = None

    @property
    def kind(self) -> Kind | None:
        return self.like.kind

    @property
    def holds_numbers(self) -> bool:
        return self.like.holds_numbers

    def options(self, inputs: Inputs) -> Options | None:
        return self.menu

    def retyped(self, text: str, old: System, new: System) -> str:
        return self.like.retyped(text, old, new)


def is_volume(text: str, show: Display) -> bool:
    """Whether a flow is typed with a unit of volume. A bare number is a mass."""
    with suppress(BadValue):
        _MASS_FLOW.read(text, show)
        return False
    with suppress(BadValue):
        Range(kinds.LIQUID_FLOW, 0, math.inf).read_any(text, show)
        return not text[-1].isdigit()
    return False
