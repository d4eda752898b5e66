from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from calculators.engine.criteria import FluxLimit
from calculators.engine.sizing_checks import (
    check_as_bought,
    critical_radius,
    sizing_findings,
)
from calculators.engine.thickness import size_insulation
from calculators.engine.unsized import check_could_serve
from calculators.forms.specification import ThicknessJob
from calculators.quantities import kinds
from calculators.reports import results
from calculators.reports.assumptions import assumptions
from calculators.reports.criteria import describe
from calculators.reports.figures.section import cross_section
from calculators.reports.report import Facts, Method, OnDemand, Report, Step, Value
from calculators.reports.sentences import notices
from calculators.reports.steps import worked_steps
from calculators.solver.batch import Values
from calculators.solver.criteria import jacket_flux
from calculators.solver.run import Run

from . import charts, tables, wording
from .answer import Answer
from .comparison import OTHER_MATERIALS, comparison_table

_SEARCH = Step(
    "Thickness",
    "The least from which every greater thickness, up to 1 m, meets all criteria",
    "What is bought is the next stock size, or with the economic criterion the one of least cost "
    "that meets the others. The steps below are for that.",
)
_NO_THICKNESS = {"unreachable": "Unreachable", "not_checked": "Not known"}


def report(job: ThicknessJob) -> Report:
    answer = Answer(job, size_insulation(job.batch, [job.material], job.specification))
    installation, governing = job.installation, answer.governing
    findings = sizing_findings(answer.sized, job.energy)
    check_could_serve(answer.sized, findings)

    out = Report(blocks=[tables.criteria_table(answer)], outcome=answer.bought.batch)
    out.data = [
        Value("", answer.status, key="status"),
        Value("", governing.criterion.field if governing else None, key="governing"),
        Value("", installation.fluid_temp, kinds.TEMP, "fluid_temp_c"),
    ]
    stream_values = []
    if answer.status != "unreachable":
        stream = check_as_bought(answer.bought.batch, findings)
        stream_values = results.stream_values(answer.bought, stream)
    if answer.status in _NO_THICKNESS:
        out.headline = [_to_buy(None, _NO_THICKNESS[answer.status])]
        out.data.append(Value("", None, kinds.THICKNESS, "thickness_mm"))
    else:
        _add_figures(out, answer, stream_values)
    out.verdicts = wording.verdicts(answer, findings)
    out.notices = [*notices(findings.of(0), job.show), *wording.inner_layer_offer(answer)]
    _add_pictures_and_tables(out, answer)
    return out


def _to_buy(thickness: Values | None, words: str = "") -> Value:
    return Value("Thickness to buy", thickness, kinds.THICKNESS, "stock_thickness_mm", words=words)


def _as_bought(value: Value) -> Value:
    return replace(value, key=f"stock_{value.key}")


def _add_figures(out: Report, answer: Answer, stream_values: list[Value]) -> None:
    sized, series = answer.sized, answer.sized.series
    none = "" if answer.exact else "None"
    exact = Value("Exact thickness", answer.exact, kinds.THICKNESS, "thickness_mm", words=none)
    if sized.in_stock:
        loss, *others = map(_as_bought, _outcome(answer, answer.bought.batch.run))
        split = _split(answer, series.chosen(series.inner), series.chosen(series.outer))
        out.headline = [_to_buy(sized.stock_thickness), exact, loss]
        out.blocks.append(Facts("As bought", [*map(_as_bought, split), *others]))
    else:
        out.headline = [_to_buy(sized.stock_thickness, none or "Beyond stock"), exact]

    values = [
        *_split(answer, sized.exact_inner, answer.exact - sized.exact_inner),
        *_outcome(answer, sized.at_exact.run),
        *_details_at_exact(answer),
    ]
    out.blocks.append(Facts("At the exact thickness" if answer.exact else "As it is", values))
    out.data.append(Value("", critical_radius(sized), kinds.THICKNESS, "critical_radius_mm"))
    if stream_values:
        out.blocks.append(Facts("Flow and steam, as bought", list(map(_as_bought, stream_values))))


def _split(answer: Answer, inner: Values, outer: Values) -> Iterator[Value]:
    under, over = answer.job.specification.inner_material, answer.job.material
    if under:
        yield Value(f"Inner: {under.name}", inner, kinds.THICKNESS, "inner_thickness_mm")
        yield Value(f"Outer: {over.name}", outer, kinds.THICKNESS, "outer_thickness_mm")


def _outcome(answer: Answer, run: Run) -> Iterator[Value]:
    subject, energy, heat = answer.subject, answer.job.energy, run.heat()
    word, sign = results.direction(heat)
    yield results.loss_value(subject, run.solution)
    yield results.surface_value(run.solution)
    yield results.total_value(subject, run)
    if any(isinstance(one, FluxLimit) for one in answer.job.specification.criteria):
        label = f"{word.title()} per jacket area"
        yield Value(label, jacket_flux(run), kinds.LOSS_PER_AREA, "jacket_flux_w_per_m2")
    yearly = energy.supply.heat_kwh(heat)
    yield Value(f"Yearly {word}", yearly, kinds.YEARLY_ENERGY, "annual_loss_kwh", sign)
    yield Value("Yearly energy cost", energy.cost(abs(heat)), kinds.YEARLY_MONEY, "annual_cost")
    if subject.shape.is_round:
        diameter = 2 * (subject.inner_radius + run.case.outer_depth)
        yield Value("Outer diameter", diameter, kinds.THICKNESS, "outer_diameter_mm")


def _details_at_exact(answer: Answer) -> Iterator[Value]:
    subject, run = answer.subject, answer.sized.at_exact.run
    if run.arrival:
        yield Value("Outlet temperature", run.arrival.temp, kinds.TEMP, "outlet_temp_c")
    if len(run.solution.faces) == 1:
        kind, unit = subject.resistance_kind, f"{subject.per}_k_per_w"
        _film, *layers, outside = run.solution.faces[0].resistances
        added = sum(layers[len(subject.installation.layers) :])
        yield Value("Insulation resistance", added, kind, f"insulation_resistance_{unit}")
        label = "Soil resistance" if subject.installation.is_buried else "Outside resistance"
        yield Value(label, outside, kind, f"outside_resistance_{unit}")
    yield results.resistance_value(subject, run.solution)
    yield results.u_value(subject, run.solution)


def _add_pictures_and_tables(out: Report, answer: Answer) -> None:
    sweep = cache(lambda: charts.sweep(answer))
    out.blocks.append(lambda: charts.loss_chart(answer, sweep()))
    if not answer.job.installation.is_buried:
        out.blocks.append(lambda: charts.surface_chart(answer, sweep()))
    out.blocks.append(tables.stock_table(answer))
    if answer.exact:
        out.blocks.append(OnDemand(OTHER_MATERIALS, lambda: comparison_table(answer)))
    if answer.status == "sized":
        out.blocks.append(lambda: cross_section(answer.bought))
    out.blocks.append(lambda: _method(answer))


def _method(answer: Answer) -> Method:
    described = [describe(one, answer.subject) for one in answer.job.specification.criteria]
    steps = [_SEARCH, *(one.step for one in described if one.step), *worked_steps(answer.bought)]
    limits = list(assumptions(answer.bought.batch))
    if answer.job.installation.is_pair:
        limits.append("Both pipes get the same thickness. The loss limit is on the supply pipe.")
    return Method(steps, limits)
