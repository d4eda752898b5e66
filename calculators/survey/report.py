"""The survey's report."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calculators.engine.likely_range import SavingRange
from calculators.engine.span import Span
from calculators.engine.survey import Survey, as_read_by, survey, survey_outside
from calculators.language import tr
from calculators.quantities import kinds
from calculators.quantities.display import figures
from calculators.reports.assumptions import assumptions
from calculators.reports.investment import investment_verdicts, with_no_rate_in_words
from calculators.reports.likely_range import add_range, payback_verdicts
from calculators.reports.pictures.range_bars import Bar, bars_from_zero
from calculators.reports.report import Facts, Method, Picture, Report, Step, Value, without_praise
from calculators.reports.results.result import ResultSet
from calculators.reports.results.survey import EXPECTED, MEASURED, REPAIR, SURVEY, PricedSurvey
from calculators.reports.subject import Subject, sign_of
from calculators.solver.methods import METHODS
from calculators.solver.steady import solve

from .answer import answer_of
from .inputs import Basis
from .onward import onward_panel
from .wording import condition_in_words, condition_verdicts, survey_notices

_LIMITS: tuple[str, ...] = (
    tr(
        "The one reading is applied to the whole length or area. It should be the mean of several "
        "around the jacket, away from supports, joints and fittings."
    ),
    tr(
        "Sun, a clear night sky, hot equipment nearby, rain and dew all affect the reading, and so "
        "does a line that is still warming up or cooling down. The likely range covers none of "
        "these."
    ),
    tr("The yearly figures assume today's temperatures and wind for all the hours in use."),
)
_CONDITION = tr(
    "Insulation is called degraded only when the whole likely range of its conductivity is above "
    "that of intact insulation. The reading cannot tell wet from crushed or missing insulation. "
    "For comparison, ASHRAE (Fundamentals 2021, ch. 23, read second-hand) reports 1.55 times the "
    "dry conductivity at 5 % water by volume in one material, and 3.15 times at 11 % in another."
)
_FACES_KNOWN = tr(
    "The reading is assumed to be from the face that differs most from the air temperature. The "
    "insulation on the other faces is assumed to be in the same condition."
)
_FACES_ALIKE = tr("Every exposed face is assumed to be at the measured temperature.")


def report(basis: Basis) -> Report:
    judge = survey if basis.knows_build else survey_outside
    found = as_read_by(judge(basis.batch, basis.surface_temp, basis.tolerances), basis.instrument)
    subject = Subject(basis.batch, basis.show)
    priced = PricedSurvey(
        survey=found,
        knows_build=basis.knows_build,
        energy=basis.energy,
        repair_cost=basis.repair_cost,
        outlook=basis.outlook,
    )
    results = ResultSet(SURVEY, priced, is_linear=subject.shape.is_linear)
    losses = results.all_shown(MEASURED + EXPECTED, _titles(subject, found))
    out = Report(
        answer=answer_of(basis, priced),
        headline=_headline(basis, found, losses),
        verdicts=list(condition_verdicts(basis, found)),
        notices=survey_notices(basis, found),
        results=results,
        outcome=basis.batch,
    )
    if basis.installation.insulation:
        out.blocks.append(lambda: _picture(subject, found))
    out.blocks.append(Facts(tr("In detail"), losses[1:]))
    before_range = len(out.blocks)
    if priced.repair:
        out.blocks.append(Facts(tr("A repair"), with_no_rate_in_words(results.all_shown(REPAIR))))
        _add_verdicts_on(priced.repair, out, basis)
    if onward := onward_panel(basis, found):
        out.blocks.append(onward)
    out.blocks.append(lambda: method(basis, subject, found))
    spans = {key: span for key in results if isinstance(span := results.with_range(key), Span)}
    add_range(out, found.varied, spans, basis.show, place=before_range)
    return out


def _titles(subject: Subject, found: Survey) -> dict[str, str]:
    extent = subject.show.short(float(subject.batch.body.extent), subject.extent_kind)
    total = tr("Total gain, {extent}") if found.loss.value < 0 else tr("Total loss, {extent}")
    titles = {"total_loss_w": total.format(extent=extent)}
    if not subject.installation.insulation:
        expected = (
            tr("Expected heat gain") if found.expected_loss.value < 0 else tr("Expected heat loss")
        )
        titles["expected_loss_w_per_{per}"] = expected
        titles["expected_surface_temp_c"] = tr("Expected surface temperature")
    return titles


def _headline(basis: Basis, found: Survey, losses: list[Value]) -> list[Value]:
    loss, total, yearly_heat, yearly_cost, *_ = losses
    yearly = yearly_cost if yearly_cost.is_shown else yearly_heat
    if found.condition == "":
        return [loss, total, yearly]
    return [loss, Value(tr("Condition"), condition_in_words(basis, found)), yearly]


def _add_verdicts_on(repair: SavingRange, out: Report, basis: Basis) -> None:
    """Adds whether a repair pays, but never in green, which would read as an all-clear."""
    for verdict in without_praise([*investment_verdicts(repair.saving, basis.outlook, basis.show)]):
        out.verdicts.append(replace(verdict, title=tr("Repair: {verdict}", verdict=verdict.title)))
    out.verdicts += (one for one in payback_verdicts(repair, basis.outlook) if one.tone != "good")


def _picture(subject: Subject, found: Survey) -> Picture:
    show, bare = subject.show, solve(subject.case.bare())
    sign = sign_of(subject.installation.fluid_temp - subject.installation.ambient_temp)

    def row(name: str, temp: float, loss: Span, role: str) -> tuple[Bar, float, str]:
        flow = loss.mapped(lambda watts: sign * watts)
        label = f"{name}, {show(float(temp), kinds.TEMP)}"
        text = show(float(flow.value), subject.loss_kind)
        return Bar(label, text, float(flow.low), float(flow.high)), float(flow.value), role

    exactly_bare = found.loss.mapped(lambda like: np.full_like(like, bare.loss))
    rows = [
        row(tr("Intact"), float(found.expected_surface_temp.value), found.expected_loss, "good"),
        row(tr("Your reading"), float(found.surface_temp), found.loss, "main"),
        row(tr("Bare"), float(bare.surface_temp), exactly_bare, "second"),
    ]
    title = (
        tr("Heat gain, from intact to bare") if sign < 0 else tr("Heat loss, from intact to bare")
    )
    return Picture(title, bars_from_zero(rows))


def method(basis: Basis, subject: Subject, found: Survey) -> Method:
    limits, is_insulated = list(_LIMITS), bool(basis.installation.insulation)
    if len(basis.batch.body.faces) > 1:
        limits.append(_FACES_KNOWN if is_insulated else _FACES_ALIKE)
    if basis.size_field == "area":
        limits.append(tr("The convection is calculated as if the area were a square."))
    if is_insulated:
        limits.append(_CONDITION)
    if basis.knows_build:
        limits += assumptions(basis.batch)
    elif basis.installation.in_open_air:
        limits.append(METHODS[basis.installation.method].source(basis.installation.shape.solved_as))
    return Method(list(_steps(basis, subject, found)), limits)


def _steps(basis: Basis, subject: Subject, found: Survey) -> Iterator[Step]:
    show, case, loss = basis.show, subject.case, float(found.loss.value)
    excess = basis.surface_temp - basis.installation.ambient_temp
    worked = f"T_s − T_a = {show(excess, kinds.TEMP_DIFFERENCE)}"
    if excess and len(case.body.faces) == 1:
        h = loss / float(case.body.area(case.outer_depth)) / excess
        worked += f"; h = {show(h, kinds.FILM)}"
    worked += f"; q = {show(loss, subject.loss_kind)}"
    yield Step(
        tr("Heat flow"), tr("q = h·A·(T_s − T_a), with h at the measured temperature"), worked
    )
    factor = float(found.k_factor.value)
    if math.isfinite(factor):
        formula = tr("f such that, with f·k in every layer, q flows from the fluid to the surface")
        yield Step(tr("Conductivity factor"), formula, f"f = {figures(factor, 3)}")
    if found.is_degraded:
        saved = show(float(found.repair(basis.energy).saving.watts), kinds.POWER)
        yield Step(tr("A repair"), tr("(|q| − |q_intact|) · length or area"), saved)
