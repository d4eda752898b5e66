"""Cool-down, freezing and heat tracing, in words and a picture."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from calculators.engine.heat_loss import HeatLoss
from calculators.engine.standing import Standing
from calculators.language import tr
from calculators.quantities import kinds
from calculators.quantities.rounding import at_least
from calculators.quantities.units import Kind
from calculators.reports.answers import answer, joined
from calculators.reports.criteria import standing_formula
from calculators.reports.formatter import filled
from calculators.reports.pictures.charts import Axis, Series, level, line_chart
from calculators.reports.report import Answer, Facts, Picture, Report, Step, Value, Verdict
from calculators.reports.results.result import ResultSet
from calculators.reports.subject import Subject

LIMITS = tr(
    "Standing still, the contents and the pipe wall cool as one body (after ASHRAE Fundamentals "
    "ch. 23), which holds while the insulation resists far more than the inside does. The "
    "insulation's own heat and supercooling are left out. Valves, supports and small branches "
    "freeze sooner. The tracing power has no margin but the one that was specified."
)
# By whether it is water.
_STARTS_TO_FREEZE = {
    True: tr("The water starts to freeze in about {time:DURATION about}."),
    False: tr("The fluid starts to freeze in about {time:DURATION about}."),
}
_STARTS_FROZEN = tr(
    "The fluid is already at or below its freezing point. Drain it, add antifreeze, or trace it to "
    "hold a higher temperature."
)
# By whether a trickle is known to prevent it, and whether the tracing does.
_PREVENTION = {
    (True, True): tr(
        "To prevent that, keep a trickle of {trickle} running, or fit tracing of {tracing} to "
        "hold {hold:TEMP round}."
    ),
    (True, False): tr(
        "To prevent that, keep a trickle of {trickle} running, or trace it to hold a "
        "temperature above freezing."
    ),
    (False, True): tr("To prevent that, fit tracing of {tracing} to hold {hold:TEMP round}."),
    (False, False): tr(
        "To prevent that, drain it, or trace it to hold a temperature above freezing."
    ),
}
_SOONER = tr("Valves, supports and small branches freeze sooner.")
_SOONER_THAN_THIS = tr(
    "Valves, supports and small branches freeze sooner. The trickle is a minimum for "
    "{length:LENGTH round} of pipe, and a longer run needs more."
)
# Where nothing freezes, the picture ends with this share of the temperature difference left.
_NEARLY_SETTLED = 0.03


def add_blocks(report: Report, subject: Subject, standing: Standing, results: ResultSet) -> None:
    report.blocks.append(Facts(tr("Standing still"), list(_values(subject, standing, results))))
    installation = subject.installation
    if not standing.starts_frozen and installation.fluid_temp != installation.ambient_temp:
        report.blocks.append(lambda: _cool_down_picture(subject, standing))


def freezing_answer(subject: Subject, found: HeatLoss, standing: Standing) -> Answer | None:
    """The answer on freezing. None unless it freezes."""
    if not math.isfinite(standing.time_to_freeze):
        return None
    show, freezing_point = subject.show, subject.batch.contents.fluid.freezing_point
    if standing.starts_frozen:
        return Answer("bad", _STARTS_FROZEN)
    trickle = found.trickle
    # A flow that was asked for is the one to name, if it is practical and enough against frost.
    asked = None if found.findings.where("least_flow").any() else found.least_flow
    if trickle and asked and asked.mass_flow > trickle.mass_flow:
        trickle = asked
    holds = freezing_point is not None and standing.hold_temp > freezing_point
    template = _STARTS_TO_FREEZE[subject.installation.medium.name == "water"]
    prevention = answer(
        "bad",
        _PREVENTION[trickle is not None, bool(holds and standing.tracing)],
        show,
        trickle=at_least(float(trickle.volume_flow), kinds.TRICKLE, show) if trickle else "",
        tracing=_tracing(subject, standing),
        hold=float(standing.hold_temp),
    )
    return joined(answer("bad", template, show, time=float(standing.time_to_freeze)), prevention)


def freezing_verdicts(subject: Subject, found: HeatLoss, standing: Standing) -> Iterator[Verdict]:
    if not math.isfinite(standing.time_to_freeze) or standing.starts_frozen:
        return
    details = {"time": float(standing.time_to_freeze), "length": subject.installation.length}
    title = filled(tr("Starts to freeze in about {time:DURATION about}"), details, subject.show)
    detail = _SOONER_THAN_THIS if found.trickle else _SOONER
    yield Verdict("bad", title, filled(detail, details, subject.show))


def cool_down_answers(subject: Subject, standing: Standing) -> Iterator[Answer]:
    """The answers on cool-down, for contents that do not freeze."""
    say, target = partial(answer, "plain", show=subject.show), standing.question.cool_to
    if target is not None and math.isfinite(standing.time_to_cool):
        template = tr("At rest, the contents reach {target:TEMP} in about {time:DURATION about}.")
        yield say(template, target=target, time=float(standing.time_to_cool))
    elif target is not None:
        yield say(tr("At rest, the contents never reach {target:TEMP}."), target=target)
    elif math.isinf(standing.time_to_freeze):
        yield Answer("good", tr("The contents do not freeze in these surroundings, even at rest."))
    if standing.tracing:
        template = tr("Tracing of {tracing} holds the contents at {hold:TEMP}.")
        yield say(template, tracing=_tracing(subject, standing), hold=float(standing.hold_temp))


def _tracing(subject: Subject, standing: Standing) -> str:
    return at_least(float(standing.tracing), _tracing_kind(subject), subject.show)


def _tracing_kind(subject: Subject) -> Kind:
    return kinds.TRACING_PER_LENGTH if subject.shape.is_linear else kinds.TRACING_PER_AREA


def standing_step(subject: Subject) -> Step:
    mass = subject.batch.contents.mass(subject.case) * subject.case.body.extent
    return Step(
        tr("Standing still"),
        standing_formula(subject.show),
        tr("contents {mass}", mass=subject.show(float(mass), kinds.MASS)),
    )


def _values(subject: Subject, standing: Standing, results: ResultSet) -> Iterator[Value]:
    question, show = standing.question, subject.show
    freezing_point = subject.installation.medium.properties.freezing_point
    if question.cool_to is not None:
        never = tr("It freezes first") if standing.freezes_first else ""
        yield results.shown(
            "cool_down_hours", tr("Time to {temp}", temp=show(question.cool_to, kinds.TEMP)), never
        )
    if freezing_point is not None:
        yield results.shown(
            "freeze_hours", tr("Time to freezing, {temp}", temp=show(freezing_point, kinds.TEMP))
        )
    if question.ice_share is not None:
        yield results.shown(
            "ice_hours",
            tr("Time to {share} ice", share=show.short(question.ice_share, kinds.PERCENT)),
        )
    title: str = tr("Tracing to hold {temp:TEMP}")
    if question.tracing_margin:
        title = tr("Tracing to hold {temp:TEMP}, with {margin:PERCENT round} margin")
    title = filled(
        title, {"temp": float(standing.hold_temp), "margin": question.tracing_margin}, show
    )
    tracing = results.shown(
        "tracing_w_per_{per}", title, "" if standing.tracing else tr("None needed")
    )
    yield replace(tracing, kind=_tracing_kind(subject))
    yield replace(results.shown("tracing_total_w"), kind=kinds.TRACING_POWER)


def _cool_down_picture(subject: Subject, standing: Standing) -> Picture:
    contents, case, show = subject.batch.contents, subject.case, subject.show
    start, sink = subject.installation.fluid_temp, float(contents.cooling(case).sink)
    freezing_point = contents.fluid.freezing_point
    share_left = _NEARLY_SETTLED
    if freezing_point is not None and sink < freezing_point:
        share_left = (freezing_point - sink) / (start - sink)
    temps = sink + (start - sink) * np.geomspace(1, share_left, 30)
    times = contents.cooling(case.at(np.full(temps.shape, start))).span_to(temps)
    if standing.question.ice_share and math.isfinite(standing.time_to_ice):
        times, temps = np.append(times, standing.time_to_ice), np.append(temps, temps[-1])
    end = {"temp": float(temps[-1]), "time": float(times[-1])}
    chart = line_chart(
        filled(tr("The contents are at {temp:TEMP} after {time:DURATION}."), end, show),
        Axis(tr("Time"), kinds.DURATION, from_zero=True),
        Axis(tr("Temperature"), kinds.TEMP),
        [
            level(tr("Ambient"), subject.installation.ambient_temp),
            Series(tr("Contents"), times, temps),
        ],
        show,
    )
    return Picture(tr("Standing still"), chart)
