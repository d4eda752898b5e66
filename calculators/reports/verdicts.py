"""The verdicts on touch and condensation, in words."""

import math
from collections.abc import Sequence
from dataclasses import replace

from calculators.engine.installation import Installation
from calculators.engine.surface import Surface
from calculators.language import together, tr
from calculators.quantities.display import Display
from calculators.standards.touch import COLD_HAZARD, US_PRACTICE

from .formatter import filled
from .report import Verdict, without_praise

VAPOUR_BARRIER = Verdict(
    "caution",
    tr("Needs a vapour barrier"),
    tr(
        "Vapour moves towards a cold surface and condenses inside unsealed insulation, which ruins "
        "it."
    ),
)
_UNFIT = Verdict(
    "bad", tr("A material is outside its service range"), tr("Do not use it as it stands.")
)
_WITHOUT_FILM = tr(
    "The flow is slow, so to be safe this is judged with the wall at the fluid's temperature. "
    "The surface is then at {temp:TEMP}."
)
# By whether it is in the sun, and whether it is too hot.
_TOUCH = {
    (False, False): tr("The surface is within {limit:TEMP round} ({source}). Guidance only."),
    (False, True): tr("The surface is above {limit:TEMP round} ({source}). Guidance only."),
    (True, False): tr(
        "The sunlit side, at up to {temp:TEMP}, is within {limit:TEMP round} ({source}). Guidance "
        "only."
    ),
    (True, True): tr(
        "The sunlit side, at up to {temp:TEMP}, is above {limit:TEMP round} ({source}). Guidance "
        "only."
    ),
}
_TOO_COLD = tr("Skin can freeze to a surface below {limit:TEMP round}.")
# Each has its sentence for a dew point, and then that for a frost point.
_SWEATS = (
    tr("The surface is at or below the dew point, {point:TEMP}."),
    tr("The surface is at or below the frost point, {point:TEMP}."),
)
_STAYS_DRY = (
    tr("The surface stays above the dew point, {point:TEMP}."),
    tr("The surface stays above the frost point, {point:TEMP}."),
)
_SKYWARD_SWEATS = (
    tr(
        "The side that sees the sky, at down to {temp:TEMP}, is at or below the dew point, "
        "{point:TEMP}."
    ),
    tr(
        "The side that sees the sky, at down to {temp:TEMP}, is at or below the frost point, "
        "{point:TEMP}."
    ),
)
_SKYWARD_STAYS_DRY = (
    tr(
        "The side that sees the sky, at down to {temp:TEMP}, stays above the dew point, "
        "{point:TEMP}."
    ),
    tr(
        "The side that sees the sky, at down to {temp:TEMP}, stays above the frost point, "
        "{point:TEMP}."
    ),
)
_DEW_FROM_THE_SKY = (
    tr(
        "The side that sees the sky, at down to {temp:TEMP}, is below the dew point, {point:TEMP}. "
        "That is the sky's doing, and not the line's."
    ),
    tr(
        "The side that sees the sky, at down to {temp:TEMP}, is below the frost point, "
        "{point:TEMP}. That is the sky's doing, and not the line's."
    ),
)


def led_by_unfit(verdicts: Sequence[Verdict]) -> list[Verdict]:
    """The verdicts on insulation that would not last, which makes nothing else about it good."""
    return [_UNFIT, *without_praise(verdicts)]


def surface_verdicts(
    surface: Surface, show: Display, installation: Installation | None = None
) -> list[Verdict]:
    """The verdicts on one surface. Given its installation, what could not fail gets no praise."""
    found = []
    if installation is None or touch_matters(surface, installation):
        found.append(_touch(surface, show))
    if not math.isnan(surface.dew_point):
        dry = [_condensation(surface, show)]
        found += without_praise(dry) if installation and not installation.is_cold else dry
    if not surface.without_film:
        return found
    caution = filled(_WITHOUT_FILM, {"temp": float(surface.temp)}, show)
    return [replace(verdict, detail=together([verdict.detail, caution])) for verdict in found]


def touch_matters(surface: Surface, installation: Installation) -> bool:
    """Whether it was asked about, or the surface is a hazard or could be one if bare."""
    is_mild = COLD_HAZARD <= installation.fluid_temp <= surface.limit.temp
    is_asked = surface.limit != US_PRACTICE or bool(surface.is_in_sun)
    return is_asked or not (is_mild and surface.safe_to_touch)


def _touch(surface: Surface, show: Display) -> Verdict:
    limit = surface.limit
    details = {"temp": float(surface.hottest), "limit": limit.temp, "source": limit.source}
    detail = filled(_TOUCH[bool(surface.is_in_sun), bool(surface.too_hot)], details, show)
    if surface.too_hot:
        return Verdict("bad", tr("Too hot to touch"), detail)
    if surface.too_cold:
        return Verdict(
            "bad", tr("Too cold to touch"), filled(_TOO_COLD, {"limit": COLD_HAZARD}, show)
        )
    return Verdict("good", tr("Safe to touch"), detail)


def _condensation(surface: Surface, show: Display) -> Verdict:
    point = float(surface.dew_point)

    def said(sentences: tuple[str, str]) -> str:
        return filled(sentences[point < 0], {"temp": float(surface.coldest), "point": point}, show)

    if surface.sweats:
        detail = said(_SKYWARD_SWEATS if surface.sees_sky else _SWEATS)
        return Verdict("bad", tr("Condensation forms"), detail)
    if surface.sees_sky and surface.coldest <= point:
        return Verdict(
            "plain", tr("Dew settles on it under a clear night sky"), said(_DEW_FROM_THE_SKY)
        )
    detail = said(_SKYWARD_STAYS_DRY if surface.sees_sky else _STAYS_DRY)
    return Verdict("good", tr("No condensation"), detail)
