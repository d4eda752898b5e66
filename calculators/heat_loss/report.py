import math
from collections.abc import Iterator

from calculators.engine.heat_loss import HeatLoss, heat_loss
from calculators.engine.least_flow import least_flow
from calculators.engine.warm_up import warm_up
from calculators.quantities import kinds
from calculators.reports import results, verdicts
from calculators.reports.assumptions import assumptions
from calculators.reports.figures.section import cross_section, temperature_profile
from calculators.reports.report import Facts, Method, Report, Value, Verdict
from calculators.reports.sentences import notices
from calculators.reports.steps import worked_steps
from calculators.reports.subject import Subject

from . import flow, standing, tables
from .inputs import Job


def report(job: Job) -> Report:
    found, subject = heat_loss(job.batch, job.touch, job.standing), Subject(job.batch, job.show)
    out = Report(
        headline=[
            results.loss_value(subject, found.solution),
            results.total_value(subject, job.batch.run),
            results.surface_value(found.solution),
        ],
        verdicts=list(_verdicts(subject, found)),
        data=list(_data(subject, found)),
        outcome=job.batch,
    )
    # Whoever gives a flow, or asks about standing still, came for that answer.
    if found.standing:
        standing.add_blocks(out, subject, found.standing)
    _add_flow(out, job, subject, found)
    out.blocks.append(lambda: cross_section(subject))
    out.blocks.append(Facts("In detail", [*_comparisons(subject, found), *_parts(subject, found)]))
    if job.installation.insulation and not job.installation.is_twin_pipe:
        out.blocks.append(lambda: temperature_profile(subject))
    out.blocks += flow.figures_along(subject, found.stream)
    out.blocks += tables.layer_tables(subject)
    out.blocks.append(lambda: _method(job, subject))
    if found.findings.where("service_limit").any():
        out.verdicts = verdicts.led_by_unfit(out.verdicts)
    out.notices = notices(found.findings.of(0), job.show)
    return out


def _add_flow(out: Report, job: Job, subject: Subject, found: HeatLoss) -> None:
    stream = results.stream_values(subject, found.stream)
    if job.warm_up_seconds is not None:
        warming = warm_up(job.batch, job.warm_up_seconds)
        out.verdicts.insert(0, flow.warm_up_verdict(subject, warming))
        stream += flow.warm_up_values(warming)
    if stream:
        out.blocks.append(Facts("Steam" if job.installation.medium.steam else "Flow", stream))
    if job.target_outlet_temp is not None:
        least = least_flow(job.batch, job.target_outlet_temp, found.findings)
        out.verdicts.insert(0, flow.least_flow_verdict(subject, least))
        out.blocks.append(flow.least_flow_facts(subject, least))


def _verdicts(subject: Subject, found: HeatLoss) -> Iterator[Verdict]:
    installation = subject.installation
    if installation.is_at_ambient:
        yield Verdict("plain", "No heat flows", "The fluid is at the ambient temperature.")
    if found.surface:
        yield from verdicts.surface_verdicts(found.surface, subject.show)
        if installation.insulation and installation.is_cold:
            yield verdicts.VAPOUR_BARRIER


def _data(subject: Subject, found: HeatLoss) -> Iterator[Value]:
    surface = found.surface
    yield Value("", subject.installation.fluid_temp, kinds.TEMP, "fluid_temp_c")
    yield Value("", bool(surface.safe_to_touch) if surface else None, key="safe_to_touch")
    if surface and not math.isnan(surface.dew_point):
        yield Value("", bool(surface.sweats), key="condensation")


def _comparisons(subject: Subject, found: HeatLoss) -> Iterator[Value]:
    """The loss beside that of the bare surface and of a twin, and per area."""
    solution, kind = found.solution, subject.loss_kind
    word, sign = results.direction(solution.loss)
    bare_key = f"bare_loss_w_per_{subject.per}"
    noun = "supply pipe" if solution.twin else subject.noun
    yield Value(f"Bare {noun} {word}", found.bare.loss, kind, bare_key, sign)
    if subject.installation.insulation and found.bare.loss:
        change, shown = ("Less", 1) if found.reduction >= 0 else ("More", -1)
        label = f"{change} than bare, supply alone" if solution.twin else f"{change} than bare"
        yield Value(label, found.reduction, kinds.PERCENT, "reduction_percent", shown)
    if solution.twin:
        yield Value("Return pipe loss", solution.twin.loss, kind, "return_loss_w_per_m")
    if subject.shape.name == "duct":
        per_area = solution.loss / subject.case.body.area(0.0)
        yield Value(f"Heat {word} per area", per_area, kinds.LOSS_PER_AREA, "loss_w_per_m2", sign)


def _parts(subject: Subject, found: HeatLoss) -> Iterator[Value]:
    """What the loss and the verdicts are made of."""
    solution, run = found.solution, subject.batch.run
    _, sign = results.direction(solution.loss)
    yield results.resistance_value(subject, solution)
    yield results.u_value(subject, solution)
    if len(solution.faces) == 1 and not subject.installation.is_buried:
        h_outer = solution.faces[0].h_outer
        yield Value("Outside coefficient", h_outer, kinds.FILM, "h_outer_w_per_m2_k")
    h_inner = subject.leading_face[1].h_inner
    if math.isfinite(h_inner):
        yield Value("Inside film", h_inner, kinds.FILM, "h_inner_w_per_m2_k")
    if found.surface and not math.isnan(found.surface.dew_point):
        label = "Frost point" if found.surface.dew_point < 0 else "Dew point"
        yield Value(label, found.surface.dew_point, kinds.TEMP, "dew_point_c")
    if run.bare_fittings or run.covered_fittings:
        yield Value("Valves and flanges", found.fittings_loss, kinds.POWER, "fittings_loss_w", sign)
    if run.supports:
        yield Value("Supports", found.supports_loss, kinds.POWER, "supports_loss_w", sign)


def _method(job: Job, subject: Subject) -> Method:
    steps, limits = worked_steps(subject), list(assumptions(subject.batch))
    if job.target_outlet_temp is not None:
        steps.append(flow.LEAST_FLOW_STEP)
    if job.warm_up_seconds is not None:
        steps.append(flow.WARM_UP_STEP)
    if job.standing:
        steps.append(standing.standing_step(subject))
        limits.append(standing.LIMITS)
    return Method(steps, limits)
