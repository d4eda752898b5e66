"""The thickness page's report."""

import math
from collections.abc import Iterator
from functools import cache

from calculators.engine.batch import Batch
from calculators.engine.money import Saving
from calculators.engine.sizing_checks import size_and_check
from calculators.engine.sizing_range import SizingRange, sizing_range
from calculators.engine.variations import Tolerances, Varied
from calculators.engine.worth import CostedSizing, with_costs
from calculators.fields.links import entry_for, layers_query
from calculators.fields.specification import SizingBasis
from calculators.language import together, tr, tr_in
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.reports.assumptions import assumptions
from calculators.reports.criteria import describe
from calculators.reports.formatter import CRITERION_TITLES
from calculators.reports.investment import SAVING_LIMITS, with_no_rate_in_words
from calculators.reports.likely_range import add_range, service_verdicts, unless_range_fails
from calculators.reports.pictures.section import cross_section
from calculators.reports.purchase import layering, layers_to_buy
from calculators.reports.report import Facts, Method, OnDemand, Report, Step, Verdict
from calculators.reports.results import sizing
from calculators.reports.results.result import ResultSet
from calculators.reports.sentences import notices
from calculators.reports.steps import worked_steps
from calculators.reports.subject import extent_in_keys
from calculators.solver.run import Run

from . import charts, tables, wording
from .answer import answer_of
from .comparison import OTHER_MATERIALS, comparison_table
from .inputs import Basis
from .solved import Solved

_SEARCH = Step(
    tr("Thickness"),
    tr("The smallest thickness from which every greater one meets all criteria"),
    tr(
        "The size to buy is the next stock size. With the economic criterion, it is the one of "
        "lowest life-cycle cost that meets the others. The steps below are for that size."
    ),
)
_COST = Step(
    tr("Installed cost"),
    tr("(cost per length + cost per area · jacket area + cost per volume · volume) · extent"),
    tr(
        "A cover costs its factor times the insulation of as much pipe. A quoted cost replaces all "
        "of this."
    ),
)
_FITTINGS = tr(
    "Valves, flanges and supports count in the totals and at the outlet. The other limits and the "
    "economic thickness are for the straight pipe."
)
_NO_THICKNESS = {"unreachable": tr("Unreachable"), "not_checked": tr("Not known")}

_NOTE = tr(
    "Limits, and any weather that a criterion has of its own, are taken as typed. The tolerance on "
    "thickness moves the size to buy, and not the exact thickness that it must reach."
)
_INNER_LAYER = tr("In sizing, the k of the inner layer is not moved.")
_HOLDS = Verdict("plain", tr("What to buy is the same across the likely range"))
_NONE_ENOUGH = tr("At the unfavourable end of the likely range, no thickness is enough.")
_OUT_OF_REACH = Verdict("caution", tr("A limit could be out of reach"), _NONE_ENOUGH)
_FAVOURABLE = tr("That is at the favourable end of the likely range, so do not count on it.")


def solve(basis: Basis) -> CostedSizing:
    checked = size_and_check(basis.batch, basis.material, basis.specification, basis.energy)
    return with_costs(checked, basis.terms, basis.quoted_cost)


def results_of(found: CostedSizing) -> ResultSet:
    is_linear = found.sized.batch.first.shape.is_linear
    return ResultSet(sizing.COSTED_SIZING, found, is_linear=is_linear)


def report(basis: Basis) -> Report:
    found = solve(basis)
    solved, results = Solved(basis, found), results_of(found)
    out = Report(
        answer=answer_of(solved),
        verdicts=wording.verdicts(solved, found.findings),
        notices=[*notices(found.findings.of(0), basis.show), *wording.inner_layer_offer(solved)],
        blocks=[tables.criteria_table(solved)],
        results=results,
        outcome=solved.bought.batch,
        carried={"savings": _for_savings(solved, found.saving)} if found.saving else {},
    )
    if solved.status in _NO_THICKNESS:
        out.headline = [results.shown(sizing.TO_BUY, words=_NO_THICKNESS[solved.status])]
    else:
        _add_figures(out, solved, results)
    out.verdicts += layering(solved.sized, basis.show)
    out.blocks += layers_to_buy(solved.sized)
    _add_pictures_and_tables(out, solved)
    if basis.tolerances:
        with unless_range_fails(out):
            add_likely_range(out, basis, basis.tolerances)
    return out


def _for_savings(solved: Solved, saving: Saving) -> dict[str, str]:
    """The work's cost, and the layers that are there today apart from the new ones."""
    system, bought = solved.basis.show.system, solved.bought.installation
    query = {"installed_cost": entry_for(round(float(saving.cost), 2), kinds.MONEY, system)}
    if existing := solved.basis.installation.insulation:
        new = bought.insulated_with(bought.insulation[len(existing) :])
        query |= dict.fromkeys(layers_query(bought.listed_layers, "layer", system), "")
        query |= layers_query(new.listed_layers, "layer", system)
        query |= layers_query(existing, "existing", system) | {"baseline": "kept"}
    return query


def _add_figures(out: Report, solved: Solved, results: ResultSet) -> None:
    none = "" if solved.exact else tr_in("no insulation", "None")
    exact = results.shown(sizing.EXACT, words=none)
    if solved.sized.in_stock:
        titles = _titles(solved, solved.bought.batch.run, "stock_")
        bought = {one.key: one for one in results.all_shown(sizing.AS_BOUGHT, titles)}
        loss = bought.pop(results.key("stock_loss_w_per_{per}"))
        out.headline = [results.shown(sizing.TO_BUY), exact, loss]
        if worth := with_no_rate_in_words(results.all_shown(sizing.WORTH)):
            title = tr("Cost and saving against bare")
            if solved.basis.installation.insulation:
                title = tr("Cost and saving against today")
            out.blocks.append(Facts(title, worth))
        out.blocks.append(Facts(tr("With the size to buy"), list(bought.values())))
    else:
        out.headline = [results.shown(sizing.TO_BUY, words=none or tr("Beyond stock")), exact]
    at_exact = results.all_shown(sizing.AT_EXACT, _titles(solved, solved.sized.at_exact.run))
    out.blocks.append(
        Facts(tr("At the exact thickness") if solved.exact else tr("As it is"), at_exact)
    )
    if stream := results.all_shown(sizing.STREAM_AS_BOUGHT):
        heading = solved.subject.stream_title(tr("Flow and steam"))
        out.blocks.append(Facts(tr("{title}, as bought", title=heading), stream))


def _titles(solved: Solved, run: Run, prefix: str = "") -> dict[str, str]:
    flux = tr("Gain per jacket area") if run.solution.loss < 0 else tr("Loss per jacket area")
    titles: dict[str, str] = {"jacket_flux_w_per_m2": flux}
    if under := solved.basis.specification.inner_material:
        titles["inner_thickness_mm"] = tr("Inner: {material}", material=under.name)
        titles["outer_thickness_mm"] = tr("Outer: {material}", material=solved.basis.material.name)
    if solved.basis.installation.is_buried:
        titles["outside_resistance_{per}_k_per_w"] = tr("Soil resistance")
    return {prefix + key: title for key, title in (titles | solved.subject.titles(run)).items()}


def _add_pictures_and_tables(out: Report, solved: Solved) -> None:
    sweep = cache(lambda: charts.sweep(solved))
    out.blocks.append(lambda: charts.loss_chart(solved, sweep()))
    if solved.basis.installation.is_in_air:
        out.blocks.append(lambda: charts.surface_chart(solved, sweep()))
    out.blocks.append(tables.stock_table(solved))
    if solved.exact:
        out.blocks.append(OnDemand(OTHER_MATERIALS, lambda: comparison_table(solved)))
    if solved.status == "sized":
        out.blocks.append(lambda: cross_section(solved.bought))
    out.blocks.append(lambda: _method(solved))


def _method(solved: Solved) -> Method:
    described = [describe(one, solved.subject) for one in solved.basis.specification.criteria]
    steps = [_SEARCH, *(one.step for one in described if one.step), *worked_steps(solved.bought)]
    limits = list(assumptions(solved.bought.batch))
    if solved.checked.saving:
        steps.append(_COST)
        limits += SAVING_LIMITS
    if not solved.basis.batch.run_to_insulate.is_straight:
        limits.append(_FITTINGS)
    if solved.basis.installation.is_pair:
        limits.append(
            tr("Both pipes get the same thickness. The loss limit is on the supply pipe.")
        )
    return Method(steps, limits)


def add_likely_range(out: Report, basis: SizingBasis, tolerances: Tolerances) -> None:
    found = sizing_range(basis.batch, basis.material, basis.specification, tolerances)
    if found is None:
        return
    spans = {"thickness_mm": found.exact, "stock_thickness_mm": found.stock}
    verdicts = list(_changes(found, basis.show)) or [_HOLDS]
    if found.bought:
        bought = Varied(Batch([found.bought]), tolerances)
        per = extent_in_keys(basis.installation.shape)
        spans[f"stock_loss_w_per_{per}"] = bought.span(bought.run.solution.loss)
        spans["stock_surface_temp_c"] = bought.span(bought.run.solution.surface_temp)
        verdicts += service_verdicts(bought)
    out.verdicts += verdicts
    note = together([_NOTE, _INNER_LAYER]) if basis.specification.inner_material else _NOTE
    add_range(out, found.varied, spans, basis.show, note)


def _changes(found: SizingRange, show: Display) -> Iterator[Verdict]:
    stock, exact = found.stock, found.exact
    if stock.high > stock.value:
        yield _could_need_more(found, show)
    elif math.isfinite(exact.value) and math.isinf(exact.high):
        yield _OUT_OF_REACH
    if stock.low == 0 < stock.value:
        yield Verdict("plain", tr("It might need nothing added"), _FAVOURABLE)
    elif stock.low < stock.value:
        thinnest = show(float(stock.low), kinds.THICKNESS)
        yield Verdict("plain", tr("{size} might be enough", size=thinnest), _FAVOURABLE)
    elif math.isinf(exact.value) and math.isfinite(exact.low):
        yield Verdict("plain", tr("It might be within reach"), _FAVOURABLE)


def _could_need_more(found: SizingRange, show: Display) -> Verdict:
    size, thickest = float(found.stock.value), float(found.stock.high)
    if math.isinf(found.exact.high):
        detail = _NONE_ENOUGH
    elif math.isinf(thickest):
        detail = tr("At the unfavourable end of the likely range, no single stock size is enough.")
    else:
        detail = tr(
            "At the unfavourable end of the likely range, the size to buy is {size}.",
            size=show(thickest, kinds.THICKNESS),
        )
    if not found.at_risk:
        return Verdict("caution", tr("The size to buy could change"), detail)
    criteria = together((CRITERION_TITLES[field] for field in found.at_risk), ", ")
    title = tr("Insulation could be needed")
    if size:
        title = tr("{size} could fall short", size=show(size, kinds.THICKNESS))
    at_risk = tr("At risk: {criteria}.", criteria=criteria)
    return Verdict("caution", title, together([detail, at_risk]))
