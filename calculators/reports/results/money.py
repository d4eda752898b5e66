"""The results of a change of insulation: what it saves, and whether that pays."""

from typing import Any, NamedTuple

import numpy as np

from calculators.engine.batch import Batch
from calculators.engine.money import Saving
from calculators.engine.savings import Savings
from calculators.language import tr
from calculators.quantities import kinds
from calculators.solver.catalogue import surface_temp
from calculators.solver.money import Outlook

from . import heat
from .result import Result, Results, each_of


class Investment(NamedTuple):
    saving: Saving
    outlook: Outlook


def _summed(key: str, title: str, kind: Any, get: Any) -> Result[Saving]:
    return Result(key, title, kind, get, needs_length=True, is_summed=True)


HEAT_SAVED = _summed(
    "saved_kwh_per_year", tr("Heat saved"), kinds.YEARLY_ENERGY, lambda saving: saving.heat_kwh
)
MONEY_SAVED = _summed(
    "saved_cost_per_year", tr("Money saved"), kinds.YEARLY_MONEY, lambda saving: saving.money
)
CO2_SAVED = _summed(
    "saved_co2_kg_per_year", tr("CO₂ saved"), kinds.YEARLY_MASS, lambda saving: saving.co2
)
FLOW_SAVED = Result[Saving](
    "saved_w", tr("Heat flow saved"), kinds.POWER, lambda saving: saving.watts
)
CUT = Result[Saving](
    "reduction_percent", tr("Heat flow cut by"), kinds.PERCENT, lambda saving: saving.share
)
FUEL_SAVED = Result[Saving](
    "saved_fuel_kwh_per_year",
    tr("Fuel or power saved"),
    kinds.YEARLY_ENERGY,
    lambda saving: saving.bought_kwh,
)
PAYBACK = Result[Saving](
    "payback_years",
    tr("Simple payback"),
    kinds.YEARS,
    lambda saving: saving.payback_years,
    if_endless=tr("Never"),
    needs_length=True,
)


def _internal_rate(work: Investment) -> Any:
    def rate(cost: float, money: float) -> float:
        found = None if np.isnan(cost + money) else work.outlook.internal_rate(cost, money)
        return np.nan if found is None else found

    return np.vectorize(rate, otypes=[float])(work.saving.cost, work.saving.money)


INVESTMENT: Results[Investment] = (
    Result("installed_cost", tr("Installed cost"), kinds.MONEY, lambda work: work.saving.cost),
    PAYBACK.of(lambda work: work.saving),
    Result(
        "npv",
        tr("Net present value"),
        kinds.MONEY,
        lambda work: work.saving.net_present_value(work.outlook),
    ),
    Result("irr_percent", tr("Internal rate of return"), kinds.PERCENT, _internal_rate),
)


def _loss(key: str, title: str, get: Any) -> Result[Savings]:
    return Result(key, title, kinds.POWER, get, if_negative=title)


def _with_flow(found: Savings, watts: Any) -> Any:
    return watts if found.after.first.has_flow else None


def _bare_loss(found: Savings) -> Any:
    known = (side for side in (found.after, found.before) if side.first.u_value is None)
    return next((side.run.bare().inlet_loss() for side in known), None)


def _surface_rise(found: Savings) -> Any:
    return surface_temp(found.after.run) - found.after.case.ambient_temp


LOSS_BEFORE = Result[Batch](
    "baseline_total_loss_w",
    tr("Loss before the work"),
    kinds.POWER,
    lambda before: before.run.inlet_loss(),
    if_negative=tr("Gain before the work"),
)
BEFORE_AND_AFTER: Results[Savings] = (
    LOSS_BEFORE.of(lambda found: found.before),
    heat.TOTAL_LOSS.of(lambda found: found.after.run),
    _loss(
        "baseline_flow_loss_w",
        tr("Loss before, with the flow"),
        lambda found: _with_flow(found, found.saving.before),
    ),
    _loss(
        "insulated_flow_loss_w",
        tr("Loss after, with the flow"),
        lambda found: _with_flow(found, found.saving.after),
    ),
    FLOW_SAVED.of(lambda found: found.saving),
    Result(
        "surface_rise_k",
        tr("Surface above ambient"),
        kinds.TEMP_DIFFERENCE,
        _surface_rise,
        if_negative=tr("Surface below ambient"),
    ),
    heat.SURFACE_TEMP.of(lambda found: found.after.run if found.after.first.temps_known else None),
)
NOT_BOUGHT: Results[Saving] = (
    FUEL_SAVED,
    Result(
        "saved_steam_kg_per_year",
        tr("Steam saved"),
        kinds.YEARLY_MASS,
        lambda saving: None if saving.energy.steam_kwh is None else saving.steam_kg,
        meaning="Where steam is priced by mass.",
    ),
    CO2_SAVED,
)
SAVINGS: Results[Savings] = (
    *each_of((MONEY_SAVED, HEAT_SAVED, CUT, *NOT_BOUGHT), lambda found: found.saving),
    *BEFORE_AND_AFTER,
    _loss(
        "bare_total_loss_w",
        tr("Loss if it were bare"),
        _bare_loss,
    ),
    *each_of(INVESTMENT, lambda found: Investment(found.saving, found.outlook)),
    *each_of(heat.STREAM, lambda found: found.after),
)
