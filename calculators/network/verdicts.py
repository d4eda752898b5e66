"""A network's verdicts, in words. Each names the pipes that it is about."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calculators.engine.network.judged import Judged
from calculators.engine.network.pressures import WorstPath
from calculators.engine.network.summary import Holding
from calculators.engine.network.users import Users
from calculators.language import together, tr
from calculators.quantities import kinds
from calculators.quantities.rounding import at_least, rounded
from calculators.reports.catalogue import NO_SURFACE
from calculators.reports.network_sentences import least_flow_in_words, listed, rounded_up
from calculators.reports.report import Verdict, gravest_first
from calculators.reports.verdicts import VAPOUR_BARRIER, led_by_unfit
from calculators.standards.touch import COLD_HAZARD, US_PRACTICE

from .outcome import Outcome


def verdicts(outcome: Outcome) -> list[Verdict]:
    found = gravest_first(list(_each_verdict(outcome)))
    return led_by_unfit(found) if outcome.pipes_where(is_unfit) else found


def is_unfit(pipe: Judged) -> bool:
    return any(finding.topic == "service_limit" for finding in pipe.findings)


def _each_verdict(outcome: Outcome) -> Iterator[Verdict]:
    if outcome.freezing:
        detail = tr(
            "The fluid can freeze in {pipes}.", pipes=outcome.wording.pipes(outcome.freezing)
        )
        yield Verdict("bad", tr("Risk of freezing"), detail)
    if outcome.users and outcome.users.limit is not None:
        yield _supply(outcome, outcome.users, outcome.users.limit)
    if outcome.holding and outcome.basis.min_temp is not None:
        yield _holding(outcome, outcome.holding, outcome.basis.min_temp)
    yield from _touch(outcome)
    yield from _condensation(outcome)
    if cold := outcome.pipes_where(_needs_barrier):
        detail = together([outcome.wording.opening(cold), VAPOUR_BARRIER.detail], ". ")
        yield replace(VAPOUR_BARRIER, detail=detail)
    if outcome.worst_path:
        yield _pressures(outcome, outcome.worst_path)


def _supply(outcome: Outcome, users: Users, limit: float) -> Verdict:
    show = outcome.basis.show
    temp = show.short(limit, kinds.TEMP)
    if users.holds:
        margin = rounded(-users.shortfalls[users.worst], kinds.TEMP_DIFFERENCE, show)
        detail = tr(
            "The smallest margin is {margin}, at these loads. It shrinks at part load.",
            margin=margin,
        )
        return Verdict("good", tr("The supply limit of {temp} is met", temp=temp), detail)
    missing = np.flatnonzero(users.shortfalls > 0).tolist()
    names = listed(list(dict.fromkeys(outcome.pipes[place].end for place in missing)))
    detail = tr("It is missed at {names}.", names=names)
    return Verdict("bad", tr("The supply limit of {temp} is not met", temp=temp), detail)


def _pressures(outcome: Outcome, path: WorstPath) -> Verdict:
    start, end = outcome.pipes[path.pipes[0]].start, outcome.pipes[path.pipes[-1]].end
    drop = rounded(path.drop, kinds.PRESSURE_DROP, outcome.basis.show)
    pipes = outcome.wording.pipes(path.pipes)
    way = tr("It runs from {start} to {end}, through {pipes}.")
    if outcome.basis.returns:
        way = tr("It runs from {start} to {end} and back, through {pipes}.")
    advice = tr(
        "Add the drop across the user and the plant, and any static head, to size the pump."
    )
    return Verdict(
        "plain",
        tr("The pressure drop on the critical path is {drop}", drop=drop),
        together([way.format(start=start, end=end, pipes=pipes), advice]),
    )


def _needs_barrier(pipe: Judged) -> bool:
    installation = pipe.installation
    return bool(installation.insulation) and installation.is_cold and installation.is_in_air


def _holding(outcome: Outcome, holding: Holding, limit: float) -> Verdict:
    temp = outcome.basis.show.short(limit, kinds.TEMP)
    if holding.holds:
        advice = "" if outcome.basis.returns else flow_advice(outcome, holding)
        return Verdict("good", tr("The limit of {temp} is met at every outlet", temp=temp), advice)
    if holding.misses_at.any():
        failing = outcome.wording.pipes(np.flatnonzero(holding.misses_at).tolist())
        detail = tr("It is missed at the end of {pipes}.", pipes=failing)
        return Verdict("bad", tr("The limit of {temp} is not met", temp=temp), detail)
    icing = outcome.wording.pipes(np.flatnonzero(~holding.holds_at).tolist())
    detail = tr(
        "Every outlet meets {temp}, but ice can form on the inside wall of {pipes}.",
        temp=temp,
        pipes=icing,
    )
    return Verdict("bad", tr("Not protected against frost"), detail)


def flow_advice(outcome: Outcome, holding: Holding) -> str:
    """How far the flow can fall, or must rise."""
    flows, factor = outcome.flows, holding.least_factor
    standing = np.flatnonzero(~holding.holds_at & (flows == 0)).tolist()
    if standing and math.isnan(factor):
        pipes = outcome.wording.pipes(standing)
        return tr("Nothing flows in {pipes}: add a bypass or heat tracing.", pipes=pipes)
    if outcome.basis.returns:
        return tr("Increase the flow, or improve the insulation.")
    starts = np.flatnonzero(outcome.solved.network.has_own_temp & (flows > 0))
    flow = ""
    if factor > 0 and len(starts) == 1:
        flow = at_least(flows[starts[0]] * rounded_up(factor), kinds.MASS_FLOW, outcome.basis.show)
    return least_flow_in_words(
        factor, user_freezes=holding.user_freezes, set_by_ice=holding.set_by_ice, flow=flow
    )


def _touch(outcome: Outcome) -> Iterator[Verdict]:
    show, wording = outcome.basis.show, outcome.wording
    in_air = outcome.pipes_where(lambda one: one.safe_to_touch is not None)
    too_hot = outcome.pipes_where(lambda one: one.too_hot)
    too_cold = outcome.pipes_where(lambda one: one.too_cold)

    def against_limit(places: list[int], one_limit: str, several: str) -> str:
        limit, *others = {outcome.pipes[place].touch for place in places}
        return (several if others else one_limit).format(
            pipes=wording.pipes(places), limit=show.short(limit.temp, kinds.TEMP), by=limit.source
        )

    if too_hot:
        detail = against_limit(
            too_hot,
            tr("The surface of {pipes} is above {limit} ({by}). This is guidance only."),
            tr("The surface of {pipes} is above its limit. This is guidance only."),
        )
        yield Verdict("bad", tr("Too hot to touch"), detail)
    if too_cold:
        limit = show.short(COLD_HAZARD, kinds.TEMP)
        detail = tr(
            "The surface of {pipes} is below {limit}, and can freeze skin.",
            pipes=wording.pipes(too_cold),
            limit=limit,
        )
        yield Verdict("bad", tr("Too cold to touch"), detail)
    if unknown := outcome.pipes_where(lambda one: one.installation.u_value is not None):
        detail = together([wording.opening(unknown), NO_SURFACE.detail], ". ")
        yield replace(NO_SURFACE, detail=detail)
    if not (too_hot or too_cold) and any(_could_hurt(outcome, place) for place in in_air):
        detail = against_limit(
            in_air,
            tr("The surface of {pipes} stays below {limit} ({by}). This is guidance only."),
            tr("The surface of {pipes} stays within its limit. This is guidance only."),
        )
        yield Verdict(
            "good", tr("The others are safe to touch") if unknown else tr("Safe to touch"), detail
        )


def _could_hurt(outcome: Outcome, place: int) -> bool:
    """Touch was asked about, or the fluid would be a hazard without its insulation."""
    limit = outcome.pipes[place].touch
    return limit != US_PRACTICE or not COLD_HAZARD <= outcome.inlet_temps[place] <= limit.temp


def _condensation(outcome: Outcome) -> Iterator[Verdict]:
    checked = outcome.pipes_where(lambda one: one.sweats is not None)
    if sweating := outcome.pipes_where(lambda one: one.sweats):
        pipes = outcome.wording.pipes(sweating)
        detail = tr("The surface of {pipes} is at or below the dew point.", pipes=pipes)
        yield Verdict("bad", tr("Condensation forms"), detail)
    elif checked:
        is_at_risk = any(outcome.judged[place].installation.is_cold for place in checked)
        pipes = outcome.wording.pipes(checked)
        detail = tr("The surface of {pipes} stays above the dew point.", pipes=pipes)
        yield Verdict("good" if is_at_risk else "plain", tr("No condensation"), detail)
