"""The plan in words, figures and a chart."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from calculators.language import together, tr, tr_count, tr_in
from calculators.quantities import kinds
from calculators.reports.pictures.charts import Axis, Series, line_chart
from calculators.reports.report import Block, Column, Facts, Picture, Step, Table, Value, Verdict

from ..results import Figures, Line, PlanSummary, Results
from .sentences import action_in_words, qualified
from .tables import NAMING, cut_note, length_note, lines_at, naming

STEPS = (
    Step(
        tr("Required work"),
        tr(
            "For a line that fails a check other than the economic one: the cheapest way that "
            "passes, or a dearer one if the extra pays."
        ),
    ),
    Step(
        tr("Other work"),
        tr(
            "Of insulating, adding a layer or replacing in each stock size, with or without covers "
            "on the fittings: the best net present value, within any budget, longest payback and "
            "margin over cost."
        ),
    ),
    Step(
        tr("Net present value"),
        tr("NPV = yearly saving · Σ (1 + rise)^(n − 1) / (1 + rate)^n − cost"),
    ),
)
ASSUMPTIONS = (
    tr(
        "Unless a reading shows otherwise, the plan takes the listed insulation as dry, whole and "
        "fit to carry another layer. Where it is wet or damaged, or the line has been sweating, it "
        "loses more than is shown: it should be inspected, and then replaced instead of covered."
    ),
    tr(
        "All heat that is lost counts as bought. On lines that are meant to shed heat, such as "
        "cooling water and drains, the work is of use only where touch requires it."
    ),
    tr(
        "Scaffolding, shutdowns, asbestos and repairs to the pipe are not in the costs. Stripping "
        "old insulation is costed at the rate given in the basis."
    ),
    tr(
        "Checks are on the straight run. Covers on valves and flanges are bought only where they "
        "pay, so a bare one that people can touch, or that sweats, may need one all the same."
    ),
)
_SAVINGS = ("saved_cost_per_year", "saved_kwh_per_year", "saved_co2_kg_per_year")
_OF_THE_WORK = (
    *NAMING,
    Column(tr("Work")),
    Column(tr("Fails a limit")),
    Column(tr_in("insulation", "Material")),
    Column(tr_in("column", "Thickness to buy"), kinds.THICKNESS),
)
_IN_ALL = {
    "plan_cost": Column(tr("Cost"), kinds.MONEY),
    "plan_required_cost": Column(tr("Of that, required"), kinds.MONEY),
    "plan_saved_cost_per_year": Column(tr("Saves"), kinds.YEARLY_MONEY),
    "plan_payback_years": Column(tr_in("column", "Payback"), kinds.YEARS),
    "plan_npv": Column(tr("NPV"), kinds.MONEY),
    "plan_saved_co2_kg_per_year": Column(tr("CO₂ saved"), kinds.YEARLY_MASS),
}
_PER_LENGTH = {
    "loss_w_per_m": Column(tr("Loss now"), kinds.LOSS_PER_LENGTH),
    "work_cost_per_m": Column(tr("Cost"), kinds.COST_PER_LENGTH),
    "work_saved_cost_per_m_year": Column(tr("Saves"), kinds.YEARLY_MONEY_PER_LENGTH),
    "work_payback_years": Column(tr_in("column", "Payback"), kinds.YEARS),
}
_REQUIRED_PART = tr(
    "The required part of a cost is that of the cheapest way to meet the line's safety and design "
    "limits. Any more is spent because it pays."
)
_MOST_POINTS = 150


def in_order(results: Results, key: str = "plan_order") -> list[int]:
    """The places of the lines that the plan works on."""
    order = results.figures.get(key, np.empty(0))
    return list(np.argsort(order)[: np.isfinite(order).sum()].tolist())


def ranked_per_length(results: Results) -> list[int]:
    """The places of the lines with no length on which work is required, or pays."""
    return in_order(results, "work_order")


def _work_on(line: Line, at: int, figures: Figures) -> dict[str, Any]:
    covers = bool(figures["plan_covers_fittings"][at])
    return {
        "row": line.row,
        "tag": line.tag,
        **({"sheet": line.sheet} if line.sheet else {}),
        "size": line.size,
        "action": line.action,
        "work": action_in_words(line, covers_fittings=covers),
        "required": bool(figures["plan_required"][at]),
        "material": line.plan_material or None,
        "thickness_mm": float(figures["plan_thickness_mm"][at]),
    }


def items(results: Results) -> list[dict[str, Any]]:
    """The plan's items of work, each with its figures by JSON key and in base units."""
    figures = results.figures
    keys = ("cost", "payback_years", "npv", *_SAVINGS)
    return [
        _work_on(line, at, figures)
        | {"covers_fittings": bool(figures["plan_covers_fittings"][at])}
        | {"length_assumed": line.has_assumed_length}
        | {key: float(figures[f"plan_{key}"][at]) for key in keys}
        for at, line in lines_at(results, in_order(results))
    ]


def items_per_length(results: Results) -> list[dict[str, Any]]:
    """The work on lines with no length, each with its figures by JSON key and in base units."""
    figures = results.figures
    return [
        _work_on(line, at, figures)
        | {key.removeprefix("work_"): float(figures[key][at]) for key in _PER_LENGTH}
        for at, line in lines_at(results, ranked_per_length(results))
    ]


def work_in_words(results: Results, at: int) -> str:
    """What the plan does about one line."""
    line, figures = results.lines[at], results.figures
    if not line.action:
        return ""
    work = action_in_words(line, covers_fittings=bool(figures["plan_covers_fittings"][at]))
    if not line.plan_material:
        return work
    thickness = results.summary.show.short(figures["plan_thickness_mm"][at], kinds.THICKNESS)
    details = {"work": work, "thickness": thickness, "material": line.plan_material}
    return tr("{work} (buy {thickness} of {material})", **details)


def verdicts(results: Results, plan: PlanSummary) -> Iterator[Verdict]:
    """What stands in the plan's way. The plan itself is the recommendation."""
    totals, show = plan.totals, results.summary.show
    if plan.is_over_budget:
        least, budget = (show(totals[key], kinds.MONEY) for key in ("required_cost", "budget"))
        detail = tr(
            "It costs {cost}, against {budget}. The plan holds all of it, and nothing else.",
            cost=least,
            budget=budget,
        )
        yield Verdict("bad", tr("The required work alone exceeds the budget"), detail)
    if plan.failing_unmeasured and not ranked_per_length(results):
        title = tr_count(
            "{count:,} line failing, and not in the plan",
            "{count:,} lines failing, and not in the plan",
            plan.failing_unmeasured,
        )
        yield Verdict("caution", title, tr("Work cannot be costed without a length."))
    if plan.beyond_help:
        detail = tr(
            "No stock size of their material is enough, or it cannot stand their temperature."
        )
        title = tr_count(
            "{count:,} line failing even after the plan",
            "{count:,} lines failing even after the plan",
            plan.beyond_help,
        )
        yield Verdict("bad", title, detail)


def headline(results: Results, plan: PlanSummary) -> list[Value]:
    """The plan's headline figures. There are none unless some work has a cost."""
    totals = plan.totals
    values = [
        Value(qualified(tr("Cost of the plan"), results.summary), totals["cost"], kinds.MONEY),
        Value(tr("Saving"), totals["saved_cost_per_year"], kinds.YEARLY_MONEY),
        Value(tr("Payback"), totals["payback_years"], kinds.YEARS),
        Value(tr("CO₂ saved"), totals["saved_co2_kg_per_year"], kinds.YEARLY_MASS),
    ]
    return [value for value in values if value.is_shown] if in_order(results) else []


def blocks(results: Results, plan: PlanSummary, most_rows: int | None) -> Iterator[Block]:
    if in_order(results):
        yield work_table(results, most_rows)
        yield facts(results, plan)
        yield chart(results)
    yield ranking_table(results, most_rows)


def facts(results: Results, plan: PlanSummary) -> Facts:
    totals, required = plan.totals, plan.totals["required_cost"] or None
    optional = totals["cost"] - required if required else 0.0
    values = [
        Value(tr("Cost"), totals["cost"], kinds.MONEY),
        Value(tr("Of that, required"), required, kinds.MONEY),
        Value(tr("Of that, because it pays"), optional if optional > 0.005 else None, kinds.MONEY),
        Value(tr("Budget"), totals["budget"], kinds.MONEY),
        Value(tr("Money saved"), totals["saved_cost_per_year"], kinds.YEARLY_MONEY),
        Value(tr("Payback"), totals["payback_years"], kinds.YEARS),
        Value(tr("Net present value, {years} years", years=plan.life), totals["npv"], kinds.MONEY),
        Value(tr("Heat saved"), totals["saved_kwh_per_year"], kinds.YEARLY_ENERGY),
        Value(tr("CO₂ saved"), totals["saved_co2_kg_per_year"], kinds.YEARLY_MASS),
    ]
    return Facts(qualified(tr("The plan"), results.summary), values)


def _columns_in_all(results: Results) -> dict[str, Column]:
    """The columns of whole-line figures in which some line has more than nothing.

    Version 1.1 stored no required cost.
    """
    figures = results.figures
    return {
        key: column
        for key, column in _IN_ALL.items()
        if key in figures and np.nan_to_num(figures[key]).any()
    }


def work_table(results: Results, most_rows: int | None) -> Table:
    places, columns = in_order(results), _columns_in_all(results)
    note = together(
        [
            _REQUIRED_PART if "plan_required_cost" in columns else "",
            length_note(results.summary),
            cut_note(len(places), most_rows),
        ]
    )
    head, rows = _work_with(columns, results, places[:most_rows])
    return Table(tr("Work, in order"), head, rows, key="items", note=note, wide=True)


def with_total(work: Table, results: Results, plan: PlanSummary) -> Table:
    """The table of work for paper, with a last row that has the whole plan."""
    totals = [plan.totals[key.removeprefix("plan_")] for key in _columns_in_all(results)]
    row = ["", tr("Whole plan"), *[""] * (len(_OF_THE_WORK) - 2), *totals]
    note = together(
        [work.note, tr("Each figure is rounded by itself, so a sum may differ slightly.")]
    )
    return replace(work, rows=[*work.rows, row], marked=len(work.rows), note=note)


def ranking_table(results: Results, most_rows: int | None) -> Table:
    places = ranked_per_length(results)
    note = together(
        [
            tr(
                "Required work comes first, and then the shortest payback. It is for straight "
                "pipe, without valves or flanges, and no budget applies."
            ),
            cut_note(len(places), most_rows),
        ]
    )
    title = tr("Work per metre, in order")
    if results.summary.system == "us":
        title = tr("Work per foot, in order")
    head, rows = _work_with(_PER_LENGTH, results, places[:most_rows])
    return Table(title, head, rows, key="per_length", note=note, wide=True)


def _work_with(
    figures: dict[str, Column], results: Results, places: list[int]
) -> tuple[list[Column], list[list[Any]]]:
    """The columns and rows of a table of work, which ends with these figures."""
    yes, no, never = tr("Yes"), tr("No"), tr("Never")
    rows = []
    for at, line in lines_at(results, places):
        work = _work_on(line, at, results.figures)
        values = (float(results.figures[key][at]) for key in figures)
        rows.append(
            [
                *naming(line),
                work["work"],
                yes if work["required"] else no,
                work["material"],
                work["thickness_mm"],
                *(never if np.isinf(value) else value for value in values),
            ]
        )
    return [*_OF_THE_WORK, *figures.values()], rows


def chart(results: Results) -> Picture:
    places, figures, show = in_order(results), results.figures, results.summary.show
    spent = np.r_[0.0, np.cumsum(figures["plan_cost"][places])]
    saved = np.r_[0.0, np.nancumsum(figures["plan_saved_cost_per_year"][places])]
    required = int(figures["plan_required"][places].sum())
    stretches = (
        (tr("Lines that fail a limit"), 0, required, "second"),
        (tr("Other lines"), required, len(places), "main"),
    )
    series = []
    for name, start, end, role in stretches:
        if end > start:
            points = np.unique(np.linspace(start, end, _MOST_POINTS).round().astype(int))
            series.append(Series(name, spent[points], saved[points], role))
    cost, saving = show(spent[-1], kinds.MONEY), show(saved[-1], kinds.YEARLY_MONEY)
    drawing = line_chart(
        tr("The saving rises to {saving} as {cost} is spent.", saving=saving, cost=cost),
        Axis(tr("Spent"), kinds.MONEY, from_zero=True),
        Axis(tr_in("money", "Saved"), kinds.YEARLY_MONEY, from_zero=True),
        series,
        show,
    )
    return Picture(tr("Saving against money spent"), drawing)
