"""The savings page's report."""

import math
from collections.abc import Iterator

import numpy as np

from calculators.engine.likely_range import saving_range
from calculators.engine.money import Saving
from calculators.engine.savings import Savings
from calculators.engine.variations import Tolerances, Varied
from calculators.language import number_text, tr, tr_in
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures
from calculators.reports.assumptions import assumptions
from calculators.reports.investment import SAVING_LIMITS, investment_verdicts, with_no_rate_in_words
from calculators.reports.likely_range import add_range, payback_verdicts, unless_range_fails
from calculators.reports.pictures.charts import Axis, Series, bar_chart, level, line_chart
from calculators.reports.pictures.section import cross_section
from calculators.reports.report import Facts, Method, Picture, Report, Step, Verdict
from calculators.reports.results import heat, money
from calculators.reports.results.result import ResultSet
from calculators.reports.sentences import notices
from calculators.reports.steps import worked_steps
from calculators.reports.subject import Subject
from calculators.reports.verdicts import led_by_unfit

from .answer import answer_of
from .inputs import Basis

_MAY_REVERSE = Verdict(
    "caution",
    tr("It may or may not save heat"),
    tr("It saves at one end of the likely range, and lets more heat through at the other."),
)
# By whether it is bare today, and whether it gains heat.
_BEFORE = {
    (True, False): tr("Bare loss"),
    (True, True): tr("Bare gain"),
    (False, False): tr("Existing loss"),
    (False, True): tr("Existing gain"),
}
_NOTE = tr("Old and new insulation are moved together.")


def report(basis: Basis) -> Report:
    found, subject = basis.savings, Subject(basis.savings.after, basis.show)
    saving, results = found.saving, results_of(found)
    saved, heat_saved, cut = results.all_shown((money.MONEY_SAVED, money.HEAT_SAVED, money.CUT))
    out = Report(
        answer=answer_of(found, basis.show),
        headline=[saved, heat_saved, cut] if saved.is_shown else [heat_saved, cut],
        verdicts=[
            *_verdicts(basis, saving),
            *investment_verdicts(saving, basis.savings.outlook, basis.show),
        ],
        notices=notices(found.findings.of(0), basis.show),
        results=results,
        outcome=found.after,
    )
    if found.on_the_work.where("service_limit").any():
        out.verdicts = led_by_unfit(out.verdicts)
    out.blocks.append(
        Facts(tr("Heat"), results.all_shown(money.BEFORE_AND_AFTER, _titles(basis, subject)))
    )
    worth = with_no_rate_in_words(results.all_shown(money.NOT_BOUGHT + money.INVESTMENT))
    out.blocks.append(Facts(tr("Energy and money"), worth))
    if stream := results.all_shown(heat.STREAM):
        title = tr("{title}, insulated", title=subject.stream_title(tr("Flow and steam")))
        out.blocks.append(Facts(title, stream))
    out.blocks.append(lambda: _comparison(basis, saving))
    if not math.isnan(saving.payback_years):
        out.blocks.append(lambda: _cash_flow(basis, saving))
    if basis.installation.u_value is None:
        out.blocks.append(lambda: cross_section(subject))
    out.blocks.append(lambda: _method(basis, subject, saving))
    if basis.tolerances:
        with unless_range_fails(out):
            add_likely_range(out, basis, basis.tolerances)
    return out


def results_of(found: Savings) -> ResultSet:
    return ResultSet(money.SAVINGS, found, is_linear=found.after.first.shape.is_linear)


def _before_name(basis: Basis) -> str:
    return tr("Bare") if basis.savings.before.first.is_bare else tr_in("insulation", "Existing")


def _verdicts(basis: Basis, saving: Saving) -> Iterator[Verdict]:
    if not saving.before:
        detail = tr("There is no net loss or gain, so there is nothing to save.")
        yield Verdict("plain", tr("No heat flows"), detail)
    elif basis.savings.after.first.is_bare and basis.savings.before.first.is_bare:
        yield Verdict("plain", tr("Nothing to compare yet"), tr("Add a layer of insulation."))
    elif saving.watts < 0:
        detail = tr(
            "This happens with a thin layer on a small or shiny pipe, or with a replacement that "
            "insulates less."
        )
        yield Verdict("bad", tr("This lets more heat through"), detail)


def _titles(basis: Basis, subject: Subject) -> dict[str, str]:
    is_gain = bool(basis.savings.saving.before < 0)
    before = _BEFORE[basis.savings.before.first.is_bare, is_gain]
    after = tr("Insulated gain") if is_gain else tr("Insulated loss")
    at_inlet = tr("{title}, at inlet temperature") if basis.installation.has_flow else "{title}"
    with_flow = tr("{title}, with the flow")
    return subject.titles(subject.batch.run) | {
        "baseline_total_loss_w": at_inlet.format(title=before),
        "total_loss_w": at_inlet.format(title=after),
        "baseline_flow_loss_w": with_flow.format(title=before),
        "insulated_flow_loss_w": with_flow.format(title=after),
    }


def _comparison(basis: Basis, saving: Saving) -> Picture:
    show, heat_kwh = basis.show, basis.savings.energy.supply.heat_kwh
    bars = [
        (_before_name(basis), float(heat_kwh(np.abs(saving.before))), "main"),
        (tr("Insulated"), float(heat_kwh(np.abs(saving.after))), "second"),
    ]
    if saving.watts > 0:
        bars.append((tr_in("energy", "Saved"), float(saving.heat_kwh), "good"))
    title = tr("Yearly heat gain") if saving.before < 0 else tr("Yearly heat loss")
    return Picture(title, bar_chart(bars, kinds.YEARLY_ENERGY, show))


def _cash_flow(basis: Basis, saving: Saving) -> Picture:
    outlook, show = basis.savings.outlook, basis.show
    cost, yearly = float(basis.savings.cost), float(saving.money)
    years = np.arange(outlook.life + 1)
    cash = outlook.cumulative(cost, yearly, discounted=False)
    series = [
        level(tr("Break-even"), 0),
        Series(tr("Cash"), years, cash),
        Series(
            tr("Discounted"), years, outlook.cumulative(cost, yearly, discounted=True), "second"
        ),
    ]
    start, end = show(-cost, kinds.MONEY), show(float(cash[-1]), kinds.MONEY)
    chart = line_chart(
        tr("The balance goes from {start} to {end}.", start=start, end=end),
        Axis(tr("Time"), kinds.YEARS, from_zero=True),
        Axis(tr_in("money", "Balance"), kinds.MONEY),
        series,
        show,
    )
    return Picture(tr("Cumulative cash flow"), chart)


def _method(basis: Basis, subject: Subject, saving: Saving) -> Method:
    steps = [*worked_steps(subject), *_money_steps(basis, saving)]
    return Method(steps, [*assumptions(basis.savings.after), *SAVING_LIMITS])


def _money_steps(basis: Basis, saving: Saving) -> Iterator[Step]:
    supply, show = basis.savings.energy.supply, basis.show
    before = show(abs(float(saving.before)), kinds.POWER)
    after = show(abs(float(saving.after)), kinds.POWER)
    hours = show(float(supply.hours), kinds.YEARLY_HOURS)
    yearly_heat = show(float(saving.heat_kwh), kinds.YEARLY_ENERGY)
    worked = f"({before} − {after}) · {hours} = {yearly_heat}"
    yield Step(tr("Heat saved"), tr("(|Q_before| − |Q_after|) · hours"), worked)
    yield from (
        _steam_steps(basis, saving)
        if basis.savings.energy.steam_kwh
        else _fuel_steps(basis, saving)
    )
    yearly = float(saving.money)
    if not math.isnan(yearly + basis.savings.cost):
        present_worth = number_text(f"{basis.savings.outlook.present_worth:.4g}")
        yield Step(
            tr("Net present value"),
            tr("saving · Σ (1 + rise)^(n−1) / (1 + rate)^n − installed cost"),
            f"{show(yearly, kinds.MONEY)} · {present_worth} − "
            f"{show(float(basis.savings.cost), kinds.MONEY)}",
        )


def _fuel_steps(basis: Basis, saving: Saving) -> Iterator[Step]:
    supply, show = basis.savings.energy.supply, basis.show
    yearly_heat = show(float(saving.heat_kwh), kinds.YEARLY_ENERGY)
    bought = show(float(saving.bought_kwh), kinds.YEARLY_ENERGY)
    formula = (
        tr("heat saved / COP") if basis.savings.energy.by_cop else tr("heat saved / efficiency")
    )
    efficiency = number_text(f"{supply.efficiency:g}")
    yield Step(tr("Fuel or power saved"), formula, f"{yearly_heat} / {efficiency} = {bought}")
    if basis.savings.energy.is_priced:
        price = _price_text(float(supply.price or 0.0), show)
        worked = f"{bought} · {price} = {show(float(saving.money), kinds.YEARLY_MONEY)}"
        yield Step(tr("Money saved"), tr("fuel or power saved · price"), worked)


def _price_text(per_kwh: float, show: Display) -> str:
    """A price as text, per the unit that the energy beside it is shown in."""
    kwh = kinds.YEARLY_ENERGY.to_base(1.0, kinds.YEARLY_ENERGY.unit(show.system))
    unit = show.unit(kinds.YEARLY_ENERGY).partition("/")[0]
    return f"{figures(per_kwh * kwh)} {show.currency}/{unit}"


def _steam_steps(basis: Basis, saving: Saving) -> Iterator[Step]:
    steam = basis.show(float(saving.steam_kg), kinds.YEARLY_MASS)
    yield Step(tr("Steam saved"), tr("heat saved / h_fg, with no efficiency"), steam)
    saved = basis.show(float(saving.money), kinds.YEARLY_MONEY)
    yield Step(tr("Money saved"), tr("steam saved · price"), saved)


def add_likely_range(out: Report, basis: Basis, tolerances: Tolerances) -> None:
    saving = basis.savings.saving
    sides = basis.savings.before, basis.savings.after
    like = next((side.first for side in sides if side.first.u_value is None), None)
    before, after = (Varied(side, tolerances, like=like) for side in sides)
    ranged, share = saving_range(saving, before, after)
    spans = {
        "saved_cost_per_year": ranged.money,
        "saved_kwh_per_year": ranged.heat_kwh,
        "reduction_percent": share,
        "payback_years": ranged.payback_years,
        "npv": ranged.net_present_value(basis.savings.outlook),
    }
    if ranged.may_reverse:
        out.verdicts.append(_MAY_REVERSE)
    out.verdicts += payback_verdicts(ranged, basis.savings.outlook)
    add_range(out, after, spans, basis.show, "" if basis.savings.before.first.is_bare else _NOTE)
