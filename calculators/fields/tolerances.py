"""The switch for the likely range, and its tolerances."""

import re
from dataclasses import dataclass, replace

from calculators.engine.variations import USUAL_TOLERANCES, Tolerances
from calculators.language import tr
from calculators.quantities.display import typed
from calculators.quantities.limits import Range
from calculators.quantities.units import System
from calculators.reports.tolerances import SOIL_TOLERANCE, TOLERANCES, field_of

from .conditions import NO_TWIN_PIPE, OPEN_AIR, WINDY, has, is_buried
from .field import Number, Switch, When, placed
from .inputs import Inputs
from .sections import Section

_PLUS_OR_MINUS = re.compile(r"^(±|\+/?[-−])\s*")


@dataclass(frozen=True)
class _Tolerance(Number):
    def read(self, text: str, inputs: Inputs) -> float:
        return self.allowed.read(_PLUS_OR_MINUS.sub("", text), inputs.show)

    def retyped(self, text: str, old: System, new: System) -> str:
        return super().retyped(_PLUS_OR_MINUS.sub("", text), old, new)


def _tolerance(name: str, highest: float, *applies: When) -> Number:
    title, kind, basis = TOLERANCES[name]
    default = typed(getattr(USUAL_TOLERANCES, name), kind, "si")
    if kind.si != kind.us:
        # With its unit, it is the same tolerance in both systems.
        default += f" {kind.si.label}"
    allowed = Range(kind, 0, highest, fraction_below=1 if kind.si.label == "%" else 0)
    return _Tolerance(
        field_of(name),
        title + ", ±",
        allowed,
        default=default,
        hint=basis,
        wide=True,
        applies=applies,
    )


TOLERANCE_FIELDS = (
    _tolerance("k", 0.9),
    _tolerance("thickness", 0.9, NO_TWIN_PIPE),
    replace(
        _tolerance("h", 0.9),
        varies=lambda inputs: {"title": SOIL_TOLERANCE + ", ±"} if is_buried(inputs) else {},
    ),
    _tolerance("temp", 50),
    _tolerance("emissivity", 1, OPEN_AIR),
    _tolerance("wind", 30, WINDY),
)
_SECTION = Section(90, tr("Likely range"))
LIKELY_RANGE = (
    Switch(
        "range",
        tr("Show how sure the answer is"),
        section=_SECTION,
        meaning="Any tolerance implies it.",
        implied_by=tuple(field.name for field in TOLERANCE_FIELDS),
    ),
    *placed(_SECTION, *TOLERANCE_FIELDS, applies=(has("range"),)),
)


def tolerances_of(inputs: Inputs) -> Tolerances | None:
    """The tolerances, or None unless the range is asked for."""
    given = {name: inputs[field_of(name)] for name in TOLERANCES if field_of(name) in inputs}
    return Tolerances(**given) if given else None
