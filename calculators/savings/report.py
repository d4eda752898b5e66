import math
from collections.abc import Iterator

import numpy as np

from calculators.engine.money import Saving
from calculators.engine.savings import savings
from calculators.quantities import kinds
from calculators.reports import results
from calculators.reports.assumptions import assumptions
from calculators.reports.figures.charts import Axis, Series, bar_chart, level, line_chart
from calculators.reports.figures.section import cross_section
from calculators.reports.investment import investment_values, investment_verdicts
from calculators.reports.report import Facts, Figure, Method, Report, Step, Value, Verdict
from calculators.reports.sentences import notices
from calculators.reports.steps import worked_steps
from calculators.reports.subject import Subject
from calculators.reports.verdicts import led_by_unfit
from calculators.solver.batch import Values

from .inputs import Job

_LIMITS = (
    "The temperatures and the wind are taken as means over the hours in use, and all lost heat as "
    "wasted. Heat that warms an occupied room is not.",
    "Savings fall at the end of each year. Tax, upkeep and scrap value are left out. Before the "
    "work, all valves and flanges are bare.",
)


def report(job: Job) -> Report:
    found = savings(job.before, job.after, job.energy, job.installed_cost)
    saving, subject = found.saving, Subject(job.after, job.show)
    money = Value("Money saved", saving.money, kinds.YEARLY_MONEY, "saved_cost_per_year")
    heat = Value("Heat saved", saving.heat_kwh, kinds.YEARLY_ENERGY, "saved_kwh_per_year")
    cut = Value("Cut by", saving.share, kinds.PERCENT, "reduction_percent")
    bare = Value("", job.after.run.bare().inlet_loss(), kinds.POWER, "bare_total_loss_w")
    out = Report(
        headline=[money, heat, cut] if money.is_shown else [heat, cut],
        verdicts=[*_verdicts(job, saving), *investment_verdicts(saving, job.outlook, job.show)],
        notices=notices(found.findings.of(0), job.show),
        data=[money, bare],
        outcome=job.after,
    )
    if found.is_unfit.any():
        out.verdicts = led_by_unfit(out.verdicts)
    out.blocks.append(Facts("Heat", list(_heat_values(job, saving))))
    out.blocks.append(Facts("Energy and money", _money_values(job, saving)))
    if stream := results.stream_values(subject, found.stream):
        out.blocks.append(Facts("Flow and steam, insulated", stream))
    out.blocks.append(lambda: _comparison(job, saving))
    if not math.isnan(saving.payback_years):
        out.blocks.append(lambda: _cash_flow(job, saving))
    out.blocks.append(lambda: cross_section(subject))
    out.blocks.append(lambda: _method(job, subject, saving))
    return out


def _before_name(job: Job) -> str:
    return "Existing" if job.before.first.insulation else "Bare"


def _verdicts(job: Job, saving: Saving) -> Iterator[Verdict]:
    if not saving.before:
        detail = "There is no net loss or gain, so there is nothing to save."
        yield Verdict("plain", "No heat flows", detail)
    elif not job.after.first.insulation and not job.before.first.insulation:
        yield Verdict("plain", "Nothing to compare yet", "Add a layer of insulation.")
    elif saving.watts < 0:
        detail = "A thin layer on a small or shiny pipe can; so can a poorer replacement."
        yield Verdict("bad", "This lets more heat through", detail)


def _heat_values(job: Job, saving: Saving) -> Iterator[Value]:
    installation, solution = job.installation, job.after.run.solution
    word, sign = results.direction(saving.before)
    before, after = f"{_before_name(job)} {word}", f"Insulated {word}"
    at_inlet = ", at inlet temperature" if installation.has_flow else ""

    def power(label: str, watts: Values, key: str) -> Value:
        return Value(label, watts, kinds.POWER, key, sign)

    yield power(before + at_inlet, job.before.run.inlet_loss(), "baseline_total_loss_w")
    yield power(after + at_inlet, job.after.run.inlet_loss(), "total_loss_w")
    if installation.has_flow:
        yield power(f"{before}, with the flow", saving.before, "baseline_flow_loss_w")
        yield power(f"{after}, with the flow", saving.after, "insulated_flow_loss_w")
    yield Value("Heat flow saved", saving.watts, kinds.POWER, "saved_w")
    label = "Surface above ambient" if sign > 0 else "Surface below ambient"
    rise = solution.surface_temp - installation.ambient_temp
    yield Value(label, rise, kinds.TEMP_DIFFERENCE, "surface_rise_k", sign)
    if installation.temps_known:
        yield results.surface_value(solution)


def _money_values(job: Job, saving: Saving) -> list[Value]:
    bought_key = "saved_fuel_kwh_per_year"
    bought = [Value("Energy not bought", saving.bought_kwh, kinds.YEARLY_ENERGY, bought_key)]
    if job.energy.steam_kwh:
        key = "saved_steam_kg_per_year"
        bought.append(Value("Steam not bought", saving.steam_kg, kinds.YEARLY_MASS, key))
    return [
        *bought,
        Value("CO₂ saved", saving.co2, kinds.YEARLY_MASS, "saved_co2_kg_per_year"),
        *investment_values(saving, job.outlook),
    ]


def _comparison(job: Job, saving: Saving) -> Figure:
    show, heat_kwh = job.show, job.energy.supply.heat_kwh
    bars = [
        (_before_name(job), float(heat_kwh(np.abs(saving.before))), "main"),
        ("Insulated", float(heat_kwh(np.abs(saving.after))), "second"),
    ]
    if saving.watts > 0:
        bars.append(("Saved", float(saving.heat_kwh), "good"))
    word, _ = results.direction(saving.before)
    return Figure(f"Yearly heat {word}", bar_chart(bars, kinds.YEARLY_ENERGY, show))


def _cash_flow(job: Job, saving: Saving) -> Figure:
    outlook, show = job.outlook, job.show
    cost, yearly, years = job.installed_cost, float(saving.money), np.arange(outlook.life + 1)
    cash = outlook.cumulative(cost, yearly, discounted=False)
    series = [
        level("Break-even", 0),
        Series("Cash", years, cash),
        Series("Discounted", years, outlook.cumulative(cost, yearly, discounted=True), "second"),
    ]
    start, end = show(-cost, kinds.MONEY), show(float(cash[-1]), kinds.MONEY)
    chart = line_chart(
        f"The balance goes from {start} to {end}.",
        Axis("Time", kinds.YEARS, from_zero=True),
        Axis("Balance", kinds.MONEY),
        series,
        show,
    )
    return Figure("Cumulative cash flow", chart)


def _method(job: Job, subject: Subject, saving: Saving) -> Method:
    steps = [*worked_steps(subject), *_money_steps(job, saving)]
    return Method(steps, [*assumptions(job.after), *_LIMITS])


def _money_steps(job: Job, saving: Saving) -> Iterator[Step]:
    supply, show = job.energy.supply, job.show
    before = show(abs(float(saving.before)), kinds.POWER)
    after = show(abs(float(saving.after)), kinds.POWER)
    hours = show(float(supply.hours), kinds.YEARLY_HOURS)
    heat = show(float(saving.heat_kwh), kinds.YEARLY_ENERGY)
    worked = f"({before} − {after}) · {hours} = {heat}"
    yield Step("Heat saved", "(|Q_before| − |Q_after|) · hours", worked)
    yield from _steam_steps(job, saving) if job.energy.steam_kwh else _fuel_steps(job, saving)
    money = float(saving.money)
    if not math.isnan(money + job.installed_cost):
        yield Step(
            "Net present value",
            "saving · Σ (1 + rise)^(n−1) / (1 + rate)^n − installed cost",
            f"{show(money, kinds.MONEY)} · {job.outlook.present_worth:.4g} − "
            f"{show(job.installed_cost, kinds.MONEY)}",
        )


def _fuel_steps(job: Job, saving: Saving) -> Iterator[Step]:
    supply, show = job.energy.supply, job.show
    heat = show(float(saving.heat_kwh), kinds.YEARLY_ENERGY)
    bought = show(float(saving.bought_kwh), kinds.YEARLY_ENERGY)
    formula = "heat saved / COP" if job.energy.by_cop else "heat saved / efficiency"
    yield Step("Energy not bought", formula, f"{heat} / {supply.efficiency:g} = {bought}")
    if job.energy.is_priced:
        price = f"{supply.price:.4g} {show.currency}/kWh"
        worked = f"{bought} · {price} = {show(float(saving.money), kinds.YEARLY_MONEY)}"
        yield Step("Money saved", "energy not bought · price", worked)


def _steam_steps(job: Job, saving: Saving) -> Iterator[Step]:
    steam = job.show(float(saving.steam_kg), kinds.YEARLY_MASS)
    yield Step("Steam not bought", "heat saved / h_fg, with no efficiency", steam)
    money = job.show(float(saving.money), kinds.YEARLY_MONEY)
    yield Step("Money saved", "steam not bought · price", money)
