"""The results of a survey: the loss that a reading stands for, and what a repair would save."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from calculators.engine.likely_range import SavingRange
from calculators.engine.money import Energy
from calculators.engine.span import Span
from calculators.engine.survey import Survey
from calculators.language import tr
from calculators.quantities import kinds
from calculators.solver.money import Outlook

from . import heat, money
from .result import Result, Results, each_of


@dataclass(frozen=True, kw_only=True)
class PricedSurvey:
    """The survey of one installation, with what its heat and a repair cost."""

    survey: Survey
    knows_build: bool
    energy: Energy
    repair_cost: float
    outlook: Outlook

    @cached_property
    def watts(self) -> Span:
        """The heat flow to pay for. Within the range it may turn round, but it earns nothing."""
        sign = -1 if self.survey.loss.value < 0 else 1
        return self.survey.total_loss.mapped(lambda flow: sign * flow).within(lowest=0.0)

    @cached_property
    def repair(self) -> SavingRange | None:
        is_needed = self.survey.is_degraded
        return self.survey.repair(self.energy, self.repair_cost) if is_needed else None


def _measured(like: Result[Any], get: Any) -> Result[PricedSurvey]:
    return replace(like, get=get, meaning="As measured, on the straight run.")


def _of_a_repair(like: Result[Any], get: Any) -> Result[PricedSurvey]:
    """A result of a repair: null for insulation that needs none, and absent for a bare surface."""

    def if_insulated(priced: PricedSurvey) -> Any:
        if priced.repair:
            return get(priced.repair)
        return math.nan if priced.survey.batch.first.insulation else None

    return replace(like, get=if_insulated)


def _yearly_heat(priced: PricedSurvey) -> Span:
    return priced.survey.total_loss.mapped(priced.energy.supply.heat_kwh)


def _investment(priced: PricedSurvey) -> money.Investment | None:
    return money.Investment(priced.repair.saving, priced.outlook) if priced.repair else None


def _saving(priced: PricedSurvey) -> Any:
    return priced.repair and priced.repair.saving


MEASURED: Results[PricedSurvey] = (
    _measured(heat.LOSS, lambda priced: priced.survey.loss),
    _measured(heat.TOTAL_LOSS, lambda priced: priced.survey.total_loss),
    Result(
        "annual_loss_kwh",
        tr("Yearly loss"),
        kinds.YEARLY_ENERGY,
        _yearly_heat,
        if_negative=tr("Yearly gain"),
    ),
    Result(
        "annual_cost",
        tr("Yearly cost"),
        kinds.YEARLY_MONEY,
        lambda priced: priced.watts.mapped(priced.energy.cost),
    ),
    Result(
        "annual_co2_kg",
        tr("Yearly CO₂"),
        kinds.YEARLY_MASS,
        lambda priced: priced.watts.mapped(priced.energy.emissions),
    ),
)
EXPECTED: Results[Survey] = (
    Result(
        "expected_loss_w_per_{per}",
        tr("Heat loss if intact"),
        heat.HEAT_FLOW,
        lambda found: found.expected_loss,
        if_negative=tr("Heat gain if intact"),
    ),
    Result(
        "expected_surface_temp_c",
        tr("Surface temperature if intact"),
        kinds.TEMP,
        lambda found: found.expected_surface_temp,
    ),
    Result(
        "k_factor",
        tr("Conductivity factor"),
        kinds.NUMBER,
        lambda found: found.k_factor,
        if_endless=tr("No limit"),
    ),
)
_INSTALLED_COST, _PAYBACK, *_RETURNS = money.INVESTMENT
REPAIR: Results[PricedSurvey] = (
    _of_a_repair(money.FLOW_SAVED, lambda repair: repair.saving.watts),
    _of_a_repair(money.HEAT_SAVED, lambda repair: repair.heat_kwh),
    *each_of((money.CUT, money.FUEL_SAVED), _saving),
    _of_a_repair(money.MONEY_SAVED, lambda repair: repair.money),
    money.CO2_SAVED.of(_saving),
    _INSTALLED_COST.of(_investment),
    _of_a_repair(_PAYBACK, lambda repair: repair.payback_years),
    *each_of(tuple(_RETURNS), _investment),
)
SURVEY: Results[PricedSurvey] = (
    *MEASURED,
    Result(
        "condition",
        tr("Condition"),
        "string",
        lambda priced: str(priced.survey.condition) or math.nan,
    ),
    *each_of(EXPECTED, lambda priced: priced.survey if priced.knows_build else None),
    *REPAIR,
)
