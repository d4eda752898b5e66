"""The engine's plan for a plant, put onto its lines and added up."""

import math

import numpy as np

from calculators.engine.findings import Finding
from calculators.engine.measures import Action, Measures
from calculators.engine.plan import Plan, make_plan
from calculators.engine.sizing_checks import not_made
from calculators.solver.batch import Array
from calculators.solver.money import payback

from ..results import Cover, Line, PlanSummary
from .describing import names_of
from .solver import Solving
from .take_off import CoverCount, TakeOff


def plan_plant(solving: Solving, lines: list[Line]) -> PlanSummary | None:
    """Makes the plan of work for the plant. There is none without a price."""
    if not solving.has_prices:
        return None
    measures, plant = solving.all_measures(), solving.plant
    has_extent = np.array(
        [solving.rows[place].has_extent for place in measures.line.tolist()], bool
    )
    plan = make_plan(measures.at(has_extent), plant.budget)
    # A budget cannot choose among costs that are known only per metre.
    per_length = make_plan(measures.at(~has_extent)).work
    beyond_help = np.unique(measures.line[measures.still_fails]).tolist()
    for place in beyond_help:
        lines[place].findings.append(Finding("plan.still_fails", {}))
    _keep_figures(plan, per_length, solving)
    to_buy, covers = _describe_work(Measures.joined([plan.work, per_length]), solving)
    uncosted = [row for row in solving.rows.values() if not row.has_extent and row.line.fails]
    totals = _totals(plan, plant.budget, plant.longest_payback)
    if per_length.line.size and not plan.work.line.size:
        totals |= dict.fromkeys(totals.keys() - {"budget", "max_payback"})
    elif per_length.is_required.any():
        totals["required_cost"] = totals["required_cost"] or None
    return PlanSummary(
        totals=totals,
        to_buy=to_buy.items(),
        covers=covers,
        life=plant.outlook.life,
        beyond_help=len(beyond_help),
        failing_unmeasured=len(uncosted),
    )


def _keep_figures(plan: Plan, per_length: Measures, solving: Solving) -> None:
    planned = plan.work
    in_all = {
        "plan_order": np.arange(1, len(planned.line) + 1),
        "plan_cost": planned.cost,
        "plan_required_cost": plan.required_costs,
        "plan_saved_kwh_per_year": planned.heat_kwh,
        "plan_saved_cost_per_year": planned.money,
        "plan_saved_co2_kg_per_year": planned.co2,
        "plan_payback_years": _payback(planned),
        "plan_npv": planned.npv,
    }
    of_a_metre = {
        "work_order": np.arange(1, len(per_length.line) + 1),
        "work_cost_per_m": per_length.cost,
        "work_saved_cost_per_m_year": per_length.money,
        "work_payback_years": _payback(per_length),
    }
    for work, found in ((planned, in_all), (per_length, of_a_metre)):
        thickness = work.outer + work.inner
        of_both = {
            "plan_required": work.is_required,
            "plan_covers_fittings": work.covers_fittings,
            "plan_thickness_mm": np.where(thickness > 0, thickness, np.nan),
        }
        for key, values in (found | of_both).items():
            solving.figures[key][work.line] = values


def _payback(work: Measures) -> Array:
    return np.where(np.isfinite(work.money), payback(work.cost, work.money), np.nan)


def _describe_work(work: Measures, solving: Solving) -> tuple[TakeOff, list[Cover]]:
    to_buy, to_cover = TakeOff(solving.figures), CoverCount()
    columns = work.line, work.action, work.inner, work.outer, work.covers_fittings
    for place, action, inner, outer, covers in zip(*(one.tolist() for one in columns), strict=True):
        row = solving.rows[place]
        specification, material = row.basis.specification, row.material_to_plan(solving.plant)
        new = specification.new_layers(material, inner, outer)
        kept = () if action == Action.REPLACE else row.installation.insulation
        to_buy.add_new(row, kept, new)
        doubts = list(not_made(specification, material, inner, outer))
        if any(one.topic == "not_made" for one in doubts):
            solving.planned_not_made.add(place)
        row.line.findings += [one for one in doubts if one not in row.line.findings]
        row.line.action = Action(action).name.lower()
        row.line.plan_material = names_of(new)
        if action == Action.ADD_LAYER and "humidity" in row.line.fails:
            row.line.findings.append(Finding("plan.over_damp", {}))
        if covers:
            line = row.installation
            to_cover.add(row, material, (*kept, *new), line.valves, line.flanges)
    return to_buy, to_cover.covers()


def _totals(plan: Plan, budget: float, longest_payback: float) -> dict[str, float | None]:
    def known(values: Array) -> float | None:
        is_unknown = values.size and np.isnan(values).all()
        return None if is_unknown else float(np.nansum(values))

    work = plan.work
    cost, money = float(work.cost.sum()), float(np.nansum(work.money))
    return {
        "cost": cost,
        "saved_cost_per_year": money,
        "saved_kwh_per_year": float(work.heat_kwh.sum()),
        "saved_co2_kg_per_year": known(work.co2),
        "payback_years": cost / money if money > 0 else None,
        "npv": float(work.npv.sum()),
        "required_cost": plan.required_cost,
        "budget": budget if math.isfinite(budget) else None,
        "max_payback": longest_payback if math.isfinite(longest_payback) else None,
        "cost_without_budget": plan.unlimited_cost,
        "npv_without_budget": plan.unlimited_npv,
    }
