"""The heat-loss page's report."""

from collections.abc import Iterator

from calculators.engine.boil_off import boil_off
from calculators.engine.heat_loss import HeatLoss
from calculators.engine.likely_range import surface_margins
from calculators.engine.variations import Tolerances, Varied
from calculators.language import tr
from calculators.reports import verdicts
from calculators.reports.assumptions import assumptions
from calculators.reports.catalogue import NO_SURFACE
from calculators.reports.likely_range import add_range, service_verdicts, unless_range_fails
from calculators.reports.pictures.section import cross_section, temperature_profile
from calculators.reports.report import Facts, Method, Report, Step, Verdict
from calculators.reports.results import heat
from calculators.reports.results.result import ResultSet
from calculators.reports.sentences import notices
from calculators.reports.steps import worked_steps
from calculators.reports.subject import Subject

from . import flow, standing, tables
from .answer import answer_of
from .inputs import Basis

# By hazard: the words where the result itself is clear of it, and where it is not.
_COULD_CHANGE = {
    "too_hot": (
        (tr("It could be too hot to touch"), tr("Part of the likely range is above the limit.")),
        (tr("It could be safe to touch"), tr("Part of the likely range is within the limit.")),
    ),
    "too_cold": (
        (
            tr("It could be too cold to touch"),
            tr("In part of the likely range skin can freeze to it."),
        ),
        (tr("It could be safe to touch"), tr("Part of the likely range is warm enough.")),
    ),
    "sweats": (
        (tr("Condensation could form"), tr("Part of the likely range is below the dew point.")),
        (tr("It could stay dry"), tr("Part of the likely range is above the dew point.")),
    ),
}
_HEADLINE = (heat.BOIL_OFF, heat.LOSS, heat.TOTAL_LOSS, heat.SURFACE_TEMP)
_WET_STEP = Step(
    tr("Wet surface"),
    tr("water = h_convection·(W_air − W_saturated(T_s)) / (cp·Le^⅔), which brings its latent heat"),
    tr(
        "All other figures are for a dry surface. The water includes that on bare fittings. Frost, "
        "which insulates as it grows, is left out."
    ),
)
_HOLDS = Verdict(
    "plain", tr("No verdict on the surface or the materials changes within the likely range")
)


def report(basis: Basis) -> Report:
    found, subject = basis.heat_loss, Subject(basis.heat_loss.batch, basis.show)
    results, titles = results_of(found), _titles(subject, found)
    out = Report(
        answer=answer_of(found, subject),
        headline=[one for one in results.all_shown(_HEADLINE, titles) if one.is_shown],
        verdicts=list(_verdicts(subject, found)),
        results=results,
        outcome=found.batch,
    )
    if sides := results.all_shown(heat.SIDES):
        out.blocks.append(Facts(tr("Sun and sky"), sides))
    if found.wet:
        out.blocks.append(Facts(tr("With the water that condenses"), results.all_shown(heat.WET)))
    # Whoever gives a flow, or asks about standing still, came for that answer.
    if found.standing:
        standing.add_blocks(out, subject, found.standing, results)
    flow.add_blocks(out, subject, found, results)
    has_layers = basis.installation.u_value is None
    if has_layers:
        out.blocks.append(lambda: cross_section(subject))
    details = [
        one
        for one in results.all_shown(heat.IN_DETAIL, titles)
        if one.key != results.key(heat.LOSS)
    ]
    out.blocks.append(Facts(tr("In detail"), details))
    if basis.installation.insulation and not basis.installation.is_twin_pipe:
        out.blocks.append(lambda: temperature_profile(subject))
    out.blocks += flow.pictures_along(subject)
    if has_layers:
        out.blocks += tables.layer_tables(subject)
    out.blocks.append(lambda: _method(found, subject))
    if found.findings.where("service_limit").any():
        out.verdicts = verdicts.led_by_unfit(out.verdicts)
    out.notices = notices(found.findings.of(0), basis.show)
    if basis.tolerances:
        with unless_range_fails(out):
            add_likely_range(out, basis, basis.tolerances)
    return out


def results_of(found: HeatLoss) -> ResultSet:
    return ResultSet(heat.HEAT_LOSS, found, is_linear=found.batch.first.shape.is_linear)


def _verdicts(subject: Subject, found: HeatLoss) -> Iterator[Verdict]:
    installation = subject.installation
    if installation.is_at_ambient:
        yield Verdict("plain", tr("No heat flows"), tr("The fluid is at the ambient temperature."))
    if found.standing:
        yield from standing.freezing_verdicts(subject, found, found.standing)
    if installation.u_value is not None:
        yield NO_SURFACE
    if found.surface:
        yield from verdicts.surface_verdicts(found.surface, subject.show, installation)
        if installation.insulation and installation.is_cold:
            yield verdicts.VAPOUR_BARRIER


def _titles(subject: Subject, found: HeatLoss) -> dict[str, str]:
    titles, is_pair = subject.titles(found.batch.run), subject.installation.is_pair
    is_gain = found.bare.loss < 0
    titles["bare_loss_w_per_{per}"] = tr("Gain if bare") if is_gain else tr("Loss if bare")
    if is_pair:
        titles["bare_loss_w_per_{per}"] = (
            tr("Bare supply pipe gain") if is_gain else tr("Bare supply pipe loss")
        )
        titles["reduction_percent"] = (
            tr("Less than bare, supply alone")
            if found.reduction >= 0
            else tr("More than bare, supply alone")
        )
    if found.surface and found.surface.dew_point < 0:
        titles["dew_point_c"] = tr("Frost point")
    return titles


def _method(found: HeatLoss, subject: Subject) -> Method:
    steps, limits = worked_steps(subject), list(assumptions(subject.batch))
    if found.wet:
        steps.append(_WET_STEP)
    if found.least_flow:
        steps.append(flow.LEAST_FLOW_STEP)
    if found.warm_up:
        steps.append(flow.WARM_UP_STEP)
    if found.standing:
        steps.append(standing.standing_step(subject))
        limits.append(standing.LIMITS)
    return Method(steps, limits)


def add_likely_range(out: Report, basis: Basis, tolerances: Tolerances) -> None:
    varied = Varied(basis.heat_loss.batch, tolerances)
    solution = varied.run.solution
    spans = {
        results_of(basis.heat_loss).key(heat.LOSS): varied.span(solution.loss),
        "total_loss_w": varied.span(varied.run.inlet_loss()),
        "surface_temp_c": varied.span(heat.SURFACE_TEMP.get(varied.run)),
    }
    if (boiled := boil_off(varied)) is not None:
        spans[heat.BOIL_OFF.key] = varied.span(boiled)
    changes = list(service_verdicts(varied))
    if basis.installation.is_in_air:
        changes = [*_surface_verdicts(basis, varied), *changes] or [_HOLDS]
    out.verdicts += changes
    add_range(out, varied, spans, basis.show)


def _surface_verdicts(basis: Basis, varied: Varied) -> Iterator[Verdict]:
    for hazard, margin in surface_margins(varied, basis.heat_loss.touch).items():
        if margin.crosses_zero:
            if_clear, if_not = _COULD_CHANGE[hazard]
            yield Verdict("caution", *(if_clear if margin.value >= 0 else if_not))
