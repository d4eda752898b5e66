"""The heat-loss page's answer: to the question that its fields ask, after any hazard."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import chain

from calculators.engine.boil_off import boil_off
from calculators.engine.heat_loss import HeatLoss
from calculators.engine.pressure import pressure_drop
from calculators.engine.stream import condensate
from calculators.engine.surface import Surface
from calculators.language import tr
from calculators.quantities.rounding import rounded
from calculators.reports.answers import answer, joined, unfit_material
from calculators.reports.outlet import (
    HAZARDS,
    NO_FIGURE_HOLDS,
    TEMPERATURE_IN_DOUBT,
    Leads,
    called_for,
)
from calculators.reports.report import Answer
from calculators.reports.subject import Subject
from calculators.reports.verdicts import touch_matters

from . import flow, standing

# By what the sentence is about, whether it gives a total, and whether heat is gained.
_HEAT_FLOW = {
    ("pipe", True, False): tr("The pipe loses {each}, or {total:POWER about} in all."),
    ("pipe", True, True): tr("The pipe gains {each}, or {total:POWER about} in all."),
    ("pipe", False, False): tr("The pipe loses {each}."),
    ("pipe", False, True): tr("The pipe gains {each}."),
    ("pair", True, False): tr(
        "The supply pipe loses {each}, and both pipes {total:POWER about} in all."
    ),
    ("pair", True, True): tr(
        "The supply pipe gains {each}, and both pipes {total:POWER about} in all."
    ),
    ("pair", False, False): tr("The supply pipe loses {each}."),
    ("pair", False, True): tr("The supply pipe gains {each}."),
    ("other", True, False): tr("The heat loss is {each}, or {total:POWER about} in all."),
    ("other", True, True): tr("The heat gain is {each}, or {total:POWER about} in all."),
    ("other", False, False): tr("The heat loss is {each}."),
    ("other", False, True): tr("The heat gain is {each}."),
}
_WATER_BOILS: Leads = {
    "model_range.water_boils": (
        "caution",
        tr(
            "The real loss is far higher than calculated, because the surface boils the water on "
            "it: insulate it, or keep it dry."
        ),
    ),
}
_BORE_UNKNOWN = tr(
    "The pressure falls by at least {drop:PRESSURE_DROP about}; the full figure needs a standard "
    "size or the inside diameter."
)
# The warnings that take back a verdict on the surface.
_DOUBTS_TOUCH = {"still_air.unsafe", "bare_fittings.unsafe", "methods_differ.touch", "sun"}
_DOUBTS_DRY = {
    "still_air.sweats",
    "bare_fittings.sweat",
    "methods_differ.condensation",
    "night_sky",
}


def answer_of(found: HeatLoss, subject: Subject) -> Answer:
    if unfit := unfit_material(found.findings, subject.show):
        return unfit
    if found.standing and (freezes := standing.freezing_answer(subject, found, found.standing)):
        return freezes
    asked, *further = *_asked(found, subject), _heat_flow(subject)
    if hazard := next(_hazards(found, subject), None):
        return joined(hazard, asked)
    second = chain(_frost(found, subject), further, _on_the_surface(found, subject))
    return joined(asked, next(second, None))


def _asked(found: HeatLoss, subject: Subject) -> Iterator[Answer]:
    """A sentence for each question that the fields ask, the most particular first."""
    say, batch, surface = partial(answer, show=subject.show), found.batch, found.surface
    yield from called_for({**NO_FIGURE_HOLDS, **_WATER_BOILS}, found.findings, subject.show)
    if found.least_flow:
        is_too_fast = "least_flow.too_fast" in _codes(found)
        yield flow.least_flow_answer(subject, found.least_flow, is_too_fast=is_too_fast)
    if found.warm_up:
        yield say(
            "plain",
            tr(
                "Size the traps for a warm-up load of {load:CONDENSATE about}, plus the running "
                "load and a safety factor."
            ),
            load=float(found.warm_up.rate),
        )
    if found.standing:
        yield from standing.cool_down_answers(subject, found.standing)
    if (boiled := boil_off(batch)) is not None and boiled > 0:
        yield say("plain", tr("About {boiled:CONDENSATE about} boils off."), boiled=float(boiled))
    is_dry = surface and not surface.sweats and surface.coldest > surface.dew_point
    if surface and is_dry and batch.first.is_cold:
        yield _stays_dry(found, subject, surface)
    if _codes(found).isdisjoint({*NO_FIGURE_HOLDS, "pressure_runs_out"}):
        yield from _at_the_outlet(found, subject)


def _at_the_outlet(found: HeatLoss, subject: Subject) -> Iterator[Answer]:
    say, batch = partial(answer, show=subject.show), found.batch
    if (drop := pressure_drop(batch)) is not None and drop > 0:
        if "no_wall" in _codes(found):
            yield say("caution", _BORE_UNKNOWN, drop=float(drop))
        else:
            template = tr("The pressure falls by {drop:PRESSURE_DROP about} along the line.")
            yield say("plain", template, drop=float(drop))
    formed, outlet = float(condensate(batch) or 0.0), batch.run.arrival
    if formed > 0:
        template = tr(
            "The traps must drain a running load of {formed:CONDENSATE about} of condensate."
        )
        yield say("plain", template, formed=formed)
    elif outlet and "freezing.on_the_way" not in _codes(found):
        yield from called_for(TEMPERATURE_IN_DOUBT, found.findings, subject.show)
        yield say(
            "plain",
            tr("The fluid enters at {inlet:TEMP} and arrives at {outlet:TEMP}."),
            inlet=batch.first.fluid_temp,
            outlet=float(outlet.temp),
        )


def _heat_flow(subject: Subject) -> Answer:
    installation, show, loss = subject.installation, subject.show, float(subject.solution.loss)
    if installation.is_at_ambient:
        return Answer(
            "plain", tr("No heat flows, because the fluid is at the ambient temperature.")
        )
    total = float(subject.batch.run.inlet_loss())
    about = "pair" if installation.is_pair else "pipe" if installation.pipe else "other"
    has_total = total != loss and total * loss >= 0
    return answer(
        "plain",
        _HEAT_FLOW[about, has_total, loss < 0],
        show,
        each=rounded(abs(loss), subject.loss_kind, show),
        total=abs(total),
    )


def _codes(found: HeatLoss) -> set[str]:
    return {finding.code for finding in found.findings.of(0)}


def _hazards(found: HeatLoss, subject: Subject) -> Iterator[Answer]:
    """The gravest first, each with its remedy."""
    yield from called_for(HAZARDS, found.findings, subject.show)
    if not (surface := found.surface):
        return
    say = partial(
        answer,
        "bad",
        show=subject.show,
        hottest=float(surface.hottest),
        coldest=float(surface.coldest),
        dew_point=float(surface.dew_point),
    )
    if surface.sweats and surface.dew_point < 0:
        yield say(
            tr(
                "Frost forms, because the surface is at {coldest:TEMP} and the frost point is "
                "{dew_point:TEMP}: add insulation with a vapour barrier."
            )
        )
    elif surface.sweats:
        yield say(
            tr(
                "Condensation forms, because the surface is at {coldest:TEMP} and the dew point is "
                "{dew_point:TEMP}: add insulation with a vapour barrier."
            )
        )
    if surface.too_hot and surface.is_in_sun:
        yield say(tr("The sunlit side is too hot to touch, at {hottest:TEMP}: guard or shade it."))
    elif surface.too_hot:
        yield say(
            tr("The surface is too hot to touch, at {hottest:TEMP}: add insulation or a guard.")
        )
    if surface.too_cold:
        yield say(
            tr("The surface is too cold to touch, at {coldest:TEMP}: add insulation or a guard.")
        )


def _stays_dry(found: HeatLoss, subject: Subject, surface: Surface) -> Answer:
    margin = float(surface.coldest - surface.dew_point)
    if _codes(found) & _DOUBTS_DRY:
        template = tr(
            "The surface is {margin:TEMP_DIFFERENCE about} above the dew point, but condensation "
            "can still form: see the warnings."
        )
        return answer("caution", template, subject.show, margin=margin)
    template = tr("The surface stays dry, {margin:TEMP_DIFFERENCE about} above the dew point.")
    return answer("good", template, subject.show, margin=margin)


def _frost(found: HeatLoss, subject: Subject) -> Iterator[Answer]:
    """The caution about frost, for one who did not ask about it."""
    installation = subject.installation
    if installation.is_in_frost and installation.can_stand and not found.standing:
        yield Answer(
            "caution", tr("It can freeze when it stands: see how soon under Standing still.")
        )


def _on_the_surface(found: HeatLoss, subject: Subject) -> Iterator[Answer]:
    installation, surface = subject.installation, found.surface
    if not surface:
        return
    say = partial(answer, show=subject.show, temp=float(surface.temp))
    if _codes(found) & _DOUBTS_TOUCH:
        yield say(
            "caution",
            tr(
                "The surface is at {temp:TEMP}, but it is not safe to touch everywhere or in all "
                "weather: see the warnings."
            ),
        )
    elif installation.is_cold and math.isnan(surface.dew_point):
        yield say(
            "plain", tr("The surface is at {temp:TEMP}; a check for sweat needs the humidity.")
        )
    elif touch_matters(surface, installation):
        yield say("good", tr("The surface is safe to touch, at {temp:TEMP}."))
