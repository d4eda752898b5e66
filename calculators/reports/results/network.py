"""The results of a network as a whole."""

from typing import NamedTuple

from calculators.engine.money import Energy
from calculators.engine.network.summary import HeatBalance, Holding
from calculators.engine.network.users import Users
from calculators.language import tr
from calculators.quantities import kinds

from .result import Result, Results


class YearlyLoss(NamedTuple):
    watts: float
    energy: Energy


USERS: Results[Users] = (
    Result(
        "worst_supply_temp_c",
        tr("Worst supply temperature at a user"),
        kinds.TEMP,
        lambda users: users.worst_temp,
        meaning="The lowest, or where the users are cooled the highest.",
    ),
    Result(
        "holds_supply_temp",
        tr("Every user is supplied within the limit"),
        "boolean",
        lambda users: users.holds,
        meaning="With `min_supply_temp`.",
    ),
)
YEARLY: Results[YearlyLoss] = (
    Result(
        "annual_loss_kwh",
        tr("Yearly loss"),
        kinds.YEARLY_ENERGY,
        lambda loss: loss.energy.supply.heat_kwh(loss.watts),
        if_negative=tr("Yearly gain"),
    ),
    Result(
        "annual_cost",
        tr("Yearly cost"),
        kinds.YEARLY_MONEY,
        lambda loss: loss.energy.cost(abs(loss.watts)),
    ),
    Result(
        "annual_co2_kg",
        tr("Yearly CO₂"),
        kinds.YEARLY_MASS,
        lambda loss: loss.energy.emissions(abs(loss.watts)),
    ),
)
BALANCE: Results[HeatBalance] = (
    Result(
        "datum_temp_c",
        tr("The temperature that heat is counted from"),
        kinds.TEMP,
        lambda heat: heat.datum,
    ),
    Result("supplied_w", tr("Heat supplied"), kinds.POWER, lambda heat: heat.supplied),
    Result("delivered_w", tr("Heat delivered"), kinds.POWER, lambda heat: heat.delivered),
    Result("heaters_w", tr("Supplied by heaters"), kinds.POWER, lambda heat: heat.by_heaters),
    Result("users_w", tr("Delivered to users"), kinds.POWER, lambda heat: heat.to_users),
)
HOLDING: Results[Holding] = (
    Result(
        "holds_temp",
        tr("Every outlet holds the temperature"),
        "boolean",
        lambda holding: holding.holds,
    ),
    Result(
        "least_flow_factor",
        tr("Minimum flow, as a multiple of the present one"),
        kinds.NUMBER,
        lambda holding: holding.least_factor,
    ),
)
