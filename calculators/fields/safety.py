"""The limits on touch, and the margins against condensation and frost."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calculators.engine.surface import strictest
from calculators.language import tr
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range
from calculators.standards import touch
from calculators.standards.touch import TouchLimit

from . import sections
from .conditions import IN_AIR, has
from .field import NONE, Changes, Choice, Number, placed
from .inputs import Inputs
from .installation import MOISTURE

ICE_SHARE = Range(kinds.PERCENT, 0, 1, fraction_below=1)
_SPECIFIED = tr("the specified limit")


def _usual_limit(inputs: Inputs) -> Changes:
    return {"placeholder": f"{kinds.TEMP.shown(touch.US_PRACTICE.temp, inputs.show.system):.0f}"}


MAX_SURFACE_TEMP = Number(
    "max_surface_temp",
    tr("Maximum surface temp."),
    limits.FLUID_TEMP,
    meaning="A verdict on touch goes by 60 °C without it.",
    placeholder=NONE,
)
ISO_TOUCH = (
    Choice("touch_surface", tr("ISO 13732-1 surface"), {"": tr("Not used"), **touch.SURFACES}),
    Choice(
        "touch_seconds",
        tr("Contact time"),
        touch.CONTACT_TIMES,
        meaning="In seconds.",
        applies=(has("touch_surface"),),
    ),
)
DEW_MARGIN = Number(
    "dew_margin",
    tr("Margin above dew point"),
    Range(kinds.TEMP_DIFFERENCE, 0, 50),
    default="0.75 °F",
)
TRACING = (
    Number("hold_temp", tr("Tracing maintains"), limits.FLUID_TEMP, placeholder=tr("as fluid")),
    Number(
        "tracing_margin",
        tr("Margin on tracing"),
        limits.TRACING_MARGIN,
        meaning="It is added to the `tracing_` keys.",
        placeholder="0",
    ),
)
MIN_TEMP = Number(
    "min_temp",
    tr("Temperature to hold"),
    limits.FLUID_TEMP,
    section=sections.CONDITIONS.about(None),
    placeholder=NONE,
    hint=tr("At every outlet. A maximum if the network is cold."),
    wide=True,
)
SURFACE_CHECKS = (
    *placed(sections.SAFETY, replace(MAX_SURFACE_TEMP, varies=_usual_limit), applies=(IN_AIR,)),
    *MOISTURE,
    *placed(sections.SAFETY, *ISO_TOUCH, applies=(IN_AIR,)),
)


def typed_limit(values: Mapping[str, Any]) -> TouchLimit | None:
    temp = values.get("max_surface_temp")
    return None if temp is None else TouchLimit(temp, _SPECIFIED)


def iso_limit(values: Mapping[str, Any]) -> TouchLimit | None:
    surface = values.get("touch_surface")
    return touch.iso_limit(surface, values["touch_seconds"]) if surface else None


def touch_limit(values: Mapping[str, Any]) -> TouchLimit:
    """The one that a verdict goes by."""
    return strictest(filter(None, (typed_limit(values), iso_limit(values))))
