"""What to do about a plant, in a few sentences. They open its page and its report."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from calculators.language import together, tr
from calculators.reports.formatter import filled
from calculators.reports.report import Answer, Tone

from ..results import PlanSummary, Results
from .plan_report import in_order, ranked_per_length

_SENTENCES = {
    "insulate": tr("Insulate {line} with {thickness:THICKNESS about} of {material}."),
    "add_layer": tr("Add {thickness:THICKNESS about} of {material} over the insulation of {line}."),
    "replace": tr(
        "Replace the insulation of {line} with {thickness:THICKNESS about} of {material}."
    ),
    "cover_fittings": tr("Cover the valves and flanges of {line}."),
    "cover_too": tr("Cover its valves and flanges too."),
    "work": tr("We recommend insulation work on {count:lines}."),
    "pays": tr(
        "It costs about {cost:MONEY about}, saves about {saved_cost_per_year:YEARLY_MONEY about} "
        "and pays back in {payback_years:YEARS about}."
    ),
    "never_pays": tr("It costs about {cost:MONEY about}, and saves no money."),
    "co2": tr("It cuts CO₂ by about {saved_co2_kg_per_year:YEARLY_MASS about}."),
    "required.one": tr(
        "1 line in the plan fails a safety or design limit. Correcting it takes "
        "{required_cost:MONEY about} of that cost."
    ),
    "required": tr(
        "{count:lines} in the plan fail a safety or design limit. Correcting them takes "
        "{required_cost:MONEY about} of that cost."
    ),
    "all_required": tr("All of it is needed to meet safety or design limits."),
    "budget": tr("With no budget, work for about {cost_without_budget:MONEY about} would pay."),
    "assumed": tr("These figures rest on assumed lengths."),
    "partial": tr("These figures are for the lines that have a length."),
    "nothing": tr("No work is recommended: none is required, and none pays within the limits set."),
    "nothing_helps": tr(
        "No work could be planned that corrects the failing lines, and no other pays."
    ),
    "nothing_with_length": tr("No work is required or pays on the lines that have a length."),
    "nothing_without": tr("No work is required or pays on the lines with no length."),
    "ranked": tr(
        "We recommend work on {count:lines} with no length, so its cost and saving in all are not "
        "known."
    ),
    "ranked_required": tr("A safety or design limit requires it on {count:lines}."),
    "soonest": tr("The shortest payback is {years:YEARS about}."),
    "upgrades": tr(
        "Insulating the failing lines anew costs about {upgrade_cost:MONEY about}, and saves about "
        "{upgrade_saved_kwh_per_year:YEARLY_ENERGY about}."
    ),
    "failing.one": tr("1 line fails a safety or design limit."),
    "failing": tr("{count:lines} fail a safety or design limit."),
    "passing": tr("No solved line fails a safety or design limit."),
    "no_price": tr("With no energy price, it is not known what work would pay."),
    "designed": tr("Insulation was sized for {count:lines} with no thickness in the list."),
    "designed_cost": tr(
        "Insulation sized for {count:lines} with no thickness in the list is a separate cost of "
        "about {design_cost:MONEY about}."
    ),
}
_Said = tuple[str, dict[str, Any]]


def recommendation(results: Results) -> Answer | None:
    """What the results recommend for the plant.

    It is None where nothing was solved, and for a network with no plan, whose verdicts say it.
    """
    summary, totals = results.summary, results.summary.totals
    if not totals["ok"] or (summary.network and not summary.plan):
        return None
    said = list(_of_a_plan(results, summary.plan) if summary.plan else _with_no_plan(results))
    if count := totals.get("designed"):
        code = "designed_cost" if totals.get("design_cost") else "designed"
        said.append((code, totals | {"count": count}))
    if any(code in ("pays", "never_pays", "upgrades", "designed_cost") for code, _ in said):
        if totals["without_length"]:
            said.append(("partial", {}))
        elif summary.assumed_lengths:
            said.append(("assumed", {}))
    text = together(filled(_SENTENCES[code], details, summary.show) for code, details in said)
    return Answer(_tone(results), text) if text else None


def _tone(results: Results) -> Tone:
    """The tone of the recommendation, which is good only where nothing fails or is in doubt."""
    summary = results.summary
    is_clear = not (summary.totals["failing"] or summary.totals["error"] or summary.network)
    is_doubted = any(note.topic == "implausible" for note in summary.notes)
    return "good" if is_clear and not is_doubted else "plain"


def _counted(code: str, count: int, **details: Any) -> _Said:
    return f"{code}.one" if count == 1 else code, details | {"count": count}


def _with_no_plan(results: Results) -> Iterator[_Said]:
    totals = results.summary.totals
    yield _counted("failing", totals["failing"]) if totals["failing"] else ("passing", {})
    if totals.get("upgrade_cost") and (totals.get("upgrade_saved_kwh_per_year") or 0) > 0:
        yield "upgrades", totals
    yield "no_price", {}


def _of_a_plan(results: Results, plan: PlanSummary) -> Iterator[_Said]:
    figures, index = results.figures, results.index
    is_listed = np.equal(index["status"], "ok") & ~np.array(index["designed"])
    has_extent = np.isfinite(figures["total_loss_w"])
    lacks_lengths = (is_listed & ~has_extent).any()
    planned, ranked = in_order(results), ranked_per_length(results)
    if planned:
        yield from _work(results, planned)
        yield from _money(results, plan, planned)
    elif results.summary.totals["failing"] and not ranked:
        yield "nothing_helps", {}
    elif (is_listed & has_extent).any():
        yield "nothing_with_length" if lacks_lengths else "nothing", {}
    if ranked:
        yield from _per_length(results, ranked)
    elif lacks_lengths and "work_order" in figures and not plan.failing_unmeasured:
        yield "nothing_without", {}


def _work(results: Results, places: list[int]) -> Iterator[_Said]:
    if len(places) > 1:
        yield "work", {"count": len(places)}
        return
    line, figures = results.lines[places[0]], results.figures
    name = line.tag or (line.name if line.sheet else tr("row {row}", row=line.row))
    details = {
        "line": str(name).replace(" ", "\u00a0"),
        "material": line.plan_material,
        "thickness": float(figures["plan_thickness_mm"][places[0]]),
    }
    yield line.action, details
    if figures["plan_covers_fittings"][places[0]] and line.action != "cover_fittings":
        yield "cover_too", {}


def _money(results: Results, plan: PlanSummary, places: list[int]) -> Iterator[_Said]:
    totals = plan.totals
    yield "never_pays" if totals["payback_years"] is None else "pays", totals
    if (totals["saved_co2_kg_per_year"] or 0) > 0:
        yield "co2", totals
    if required := int(results.figures["plan_required"][places].sum()):
        if np.isclose(totals["required_cost"] or 0.0, totals["cost"]):
            yield "all_required", {}
        else:
            yield _counted("required", required, required_cost=totals["required_cost"] or 0.0)
    if totals["cost_without_budget"] > totals["cost"] + 0.005 and not plan.is_over_budget:
        yield "budget", totals


def _per_length(results: Results, places: list[int]) -> Iterator[_Said]:
    yield "ranked", {"count": len(places)}
    if required := int(results.figures["plan_required"][places].sum()):
        yield "ranked_required", {"count": required}
    paybacks = results.figures["work_payback_years"][places]
    if np.isfinite(paybacks).any():
        yield "soonest", {"years": float(np.nanmin(paybacks))}
