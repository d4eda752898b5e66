import math
from dataclasses import replace

import numpy as np

from calculators.engine.span import Span
from calculators.engine.survey import Survey, survey, survey_outside
from calculators.quantities import kinds
from calculators.reports.figures.range_bars import Bar, bars_from_zero
from calculators.reports.investment import investment_values, investment_verdicts
from calculators.reports.likely_range import add_range, payback_verdicts
from calculators.reports.report import Facts, Figure, Report, Value
from calculators.reports.results import direction
from calculators.reports.subject import Subject
from calculators.reports.survey import CONDITIONS
from calculators.solver.money import Outlook
from calculators.solver.steady import solve

from .inputs import Job
from .method import method
from .onward import onward_panel
from .wording import condition_verdicts, survey_notices

Spans = dict[str, Span]
"""By JSON key."""

_REPAIR_KEYS = ("saved_w", "saved_kwh_per_year", "saved_cost_per_year", "payback_years")


def report(job: Job) -> Report:
    judge = survey if job.knows_build else survey_outside
    found = judge(job.batch, job.surface_temp, job.tolerances)
    subject = Subject(job.batch, job.show)
    losses, spans = _losses(job, subject, found)
    out = Report(
        headline=_headline(found, losses),
        verdicts=list(condition_verdicts(job, found)),
        notices=survey_notices(job, found),
        data=[Value("", str(found.condition) or None, key="condition")],
        outcome=job.batch,
    )
    if job.installation.insulation:
        out.blocks.append(lambda: _picture(subject, found))
    details = losses[1:]
    if job.knows_build:
        expected, expected_spans = _expected(subject, found)
        details += expected
        spans |= expected_spans
    out.blocks.append(Facts("In detail", details))
    before_range = len(out.blocks)
    if job.outlook and found.is_degraded:
        spans |= _add_repair(out, job, found, job.outlook)
    elif job.installation.insulation:
        out.data += [Value("", None, key=key) for key in _REPAIR_KEYS]
    if onward := onward_panel(job, found):
        out.blocks.append(onward)
    out.blocks.append(lambda: method(job, subject, found))
    add_range(out, found.varied, spans, job.show, place=before_range)
    return out


def _losses(job: Job, subject: Subject, found: Survey) -> tuple[list[Value], Spans]:
    word, sign = direction(found.loss.value)
    energy, loss, total = job.energy, found.loss, found.total_loss
    # Within the range a flow that is near nothing may turn round, but it never earns money.
    watts = total.mapped(lambda flow: sign * flow).within(lowest=0.0)
    extent = job.show.short(float(job.batch.body.extent), subject.extent_kind)
    heat = total.mapped(energy.supply.heat_kwh)
    rows = [
        (f"Heat {word}", loss, subject.loss_kind, f"loss_w_per_{subject.per}", sign),
        (f"Total {word}, {extent}", total, kinds.POWER, "total_loss_w", sign),
        (f"Yearly {word}", heat, kinds.YEARLY_ENERGY, "annual_loss_kwh", sign),
        ("Yearly cost", watts.mapped(energy.cost), kinds.YEARLY_MONEY, "annual_cost", 1),
        ("Yearly CO₂", watts.mapped(energy.emissions), kinds.YEARLY_MASS, "annual_co2_kg", 1),
    ]
    values = [Value(label, span.value, kind, key, sign) for label, span, kind, key, sign in rows]
    return values, {key: span for _, span, _, key, _ in rows}


def _headline(found: Survey, losses: list[Value]) -> list[Value]:
    loss, total, yearly_heat, yearly_cost, _ = losses
    yearly = yearly_cost if yearly_cost.is_shown else yearly_heat
    if found.condition == "":
        return [loss, total, yearly]
    return [loss, Value("Condition", CONDITIONS[str(found.condition)]), yearly]


def _expected(subject: Subject, found: Survey) -> tuple[list[Value], Spans]:
    word, sign = direction(found.expected_loss.value)
    loss_key, factor = f"expected_loss_w_per_{subject.per}", float(found.k_factor.value)
    no_limit = "No limit" if math.isinf(factor) else ""
    state = "Sound" if subject.installation.insulation else "Expected"
    loss, temp = found.expected_loss, found.expected_surface_temp
    values = [
        Value(f"{state} heat {word}", loss.value, subject.loss_kind, loss_key, sign),
        Value(f"{state} surface", temp.value, kinds.TEMP, "expected_surface_temp_c"),
        Value("Factor on k", factor, kinds.NUMBER, "k_factor", words=no_limit),
    ]
    return values, {"k_factor": found.k_factor, loss_key: loss, "expected_surface_temp_c": temp}


def _add_repair(out: Report, job: Job, found: Survey, outlook: Outlook) -> Spans:
    repair = found.repair(job.energy, job.repair_cost)
    saving = repair.saving
    values = [
        Value("Heat flow saved", saving.watts, kinds.POWER, "saved_w"),
        Value("Heat saved", saving.heat_kwh, kinds.YEARLY_ENERGY, "saved_kwh_per_year"),
        Value("Cut by", saving.share, kinds.PERCENT, "reduction_percent"),
        Value(
            "Energy not bought", saving.bought_kwh, kinds.YEARLY_ENERGY, "saved_fuel_kwh_per_year"
        ),
        Value("Money saved", saving.money, kinds.YEARLY_MONEY, "saved_cost_per_year"),
        Value("CO₂ saved", saving.co2, kinds.YEARLY_MASS, "saved_co2_kg_per_year"),
        *investment_values(saving, outlook),
    ]
    out.blocks.append(Facts("A repair", values))
    for verdict in investment_verdicts(saving, outlook, job.show):
        out.verdicts.append(replace(verdict, title=f"Repair: {verdict.title.lower()}"))
    out.verdicts += payback_verdicts(repair, outlook)
    return {
        "saved_kwh_per_year": repair.heat_kwh,
        "saved_cost_per_year": repair.money,
        "payback_years": repair.payback_years,
    }


def _picture(subject: Subject, found: Survey) -> Figure:
    show, bare = subject.show, solve(subject.case.bare())
    word, sign = direction(subject.installation.fluid_temp - subject.installation.ambient_temp)

    def row(name: str, temp: float, loss: Span, role: str) -> tuple[Bar, float, str]:
        flow = loss.mapped(lambda watts: sign * watts)
        label = f"{name}, {show(float(temp), kinds.TEMP)}"
        text = show(float(flow.value), subject.loss_kind)
        return Bar(label, text, float(flow.low), float(flow.high)), float(flow.value), role

    exactly_bare = found.loss.mapped(lambda like: np.full_like(like, bare.loss))
    rows = [
        row("Sound", float(found.expected_surface_temp.value), found.expected_loss, "good"),
        row("Your reading", float(found.surface_temp), found.loss, "main"),
        row("Bare", float(bare.surface_temp), exactly_bare, "second"),
    ]
    return Figure(f"Heat {word}, from sound to bare", bars_from_zero(rows))
