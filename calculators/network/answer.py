"""A network's answer: whether it holds its temperature, what to do if not, and what it loses."""

import math

import numpy as np

from calculators.engine.network.summary import Holding
from calculators.engine.network.users import Users
from calculators.language import tr
from calculators.quantities import kinds
from calculators.reports.answers import answer, joined
from calculators.reports.report import Answer

from .outcome import Outcome
from .verdicts import flow_advice, is_unfit

# K. A larger change of the supply temperature is no remedy that a planner would take.
_MOST_CHANGE_AT_SOURCE = 25

_SUPPLY = {
    "heating": tr("The coldest user, {user}, is supplied at {temp:TEMP}."),
    "cooling": tr("The warmest user, {user}, is supplied at {temp:TEMP}."),
    "heating.holds": tr(
        "Every user gets at least {limit:TEMP round}: the coldest, {user}, is supplied at "
        "{temp:TEMP}."
    ),
    "cooling.holds": tr(
        "Every user gets {limit:TEMP round} or colder: the warmest, {user}, is supplied at "
        "{temp:TEMP}."
    ),
    "heating.fails": tr(
        "{user} is supplied at only {temp:TEMP}, below the required {limit:TEMP round}: raise the "
        "supply temperature by about {change:TEMP_DIFFERENCE round}, or improve the insulation on "
        "the way."
    ),
    "cooling.fails": tr(
        "{user} is supplied at {temp:TEMP}, above the permitted {limit:TEMP round}: lower the "
        "supply temperature by about {change:TEMP_DIFFERENCE round}, or improve the insulation on "
        "the way."
    ),
    "heating.far_off": tr(
        "{user} is supplied at only {temp:TEMP}, far below the required {limit:TEMP round}: check "
        "the supply temperature, and add a bypass or better insulation on the way."
    ),
    "cooling.far_off": tr(
        "{user} is supplied at {temp:TEMP}, far above the permitted {limit:TEMP round}: check the "
        "supply temperature, and add a bypass or better insulation on the way."
    ),
}
# By whether the network is cold.
_OUTLET = {
    False: tr("The lowest temperature is {temp:TEMP}, where {pipe} reaches {junction}."),
    True: tr("The highest temperature is {temp:TEMP}, where {pipe} reaches {junction}."),
}
_HOLDS = {
    False: tr(
        "No outlet falls below {limit:TEMP round}: the lowest is {temp:TEMP}, at {junction}."
    ),
    True: tr(
        "No outlet rises above {limit:TEMP round}: the highest is {temp:TEMP}, at {junction}."
    ),
}
_MISSES = {
    False: tr(
        "The fluid cools to {temp:TEMP} at {junction}, below the required {limit:TEMP round}."
    ),
    True: tr(
        "The fluid warms to {temp:TEMP} at {junction}, above the permitted {limit:TEMP round}."
    ),
}
# By whether the pipes gain heat, and whether there is a price.
_YEARLY = {
    (False, False): tr("The pipes lose {heat:YEARLY_ENERGY about}."),
    (True, False): tr("The pipes gain {heat:YEARLY_ENERGY about}."),
    (False, True): tr(
        "The pipes lose {heat:YEARLY_ENERGY about}, which costs {cost:YEARLY_MONEY about}."
    ),
    (True, True): tr(
        "The pipes gain {heat:YEARLY_ENERGY about}, which costs {cost:YEARLY_MONEY about}."
    ),
}
_YEARLY_WITH_RETURN = {
    (False, False): tr(
        "The return reaches the plant at {back:TEMP}, and the pipes lose "
        "{heat:YEARLY_ENERGY about}."
    ),
    (True, False): tr(
        "The return reaches the plant at {back:TEMP}, and the pipes gain "
        "{heat:YEARLY_ENERGY about}."
    ),
    (False, True): tr(
        "The return reaches the plant at {back:TEMP}, and the pipes lose "
        "{heat:YEARLY_ENERGY about}, which costs {cost:YEARLY_MONEY about}."
    ),
    (True, True): tr(
        "The return reaches the plant at {back:TEMP}, and the pipes gain "
        "{heat:YEARLY_ENERGY about}, which costs {cost:YEARLY_MONEY about}."
    ),
}
_UNFIT = tr(
    "The insulation of {pipes} is outside its service range: choose a material rated for it."
)
_FREEZES = tr("The fluid can freeze in {pipes}: increase the flow there, or add heat tracing.")
_ICES = tr("Ice can form on the inside wall of {pipes}.")
_TOO_HOT = tr("The surface of {pipes} is too hot to touch: add insulation or a guard.")
_TOO_COLD = tr("The surface of {pipes} is too cold to touch: add insulation or a guard.")
_SWEATS = tr("Condensation forms on {pipes}: use thicker insulation.")
_NO_FLOW = tr(
    "Nothing flows, so every pipe is at the ambient temperature.[[ Enter a flow or a load.]]"
)


def answer_of(outcome: Outcome) -> Answer:
    """The answer, in which whatever fails comes first."""
    if not outcome.flows.any():
        return joined(_hazard(outcome), Answer("caution", _NO_FLOW))
    users, holding = outcome.supplied_users, outcome.holding
    parts = [
        _on_the_supply(outcome, users) if users else None,
        _on_every_outlet(outcome, holding) if holding or not users else None,
        _hazard(outcome),
    ]
    said = sorted(filter(None, parts), key=lambda part: part.tone != "bad")
    return joined(*said, _in_a_year(outcome))


def _on_the_supply(outcome: Outcome, users: Users) -> Answer:
    show, duty = outcome.basis.show, "cooling" if users.is_cooling else "heating"
    details = {"user": outcome.pipes[users.worst].end, "temp": users.worst_temp}
    if users.holds is None:
        return answer("plain", _SUPPLY[duty], show, **details)
    if users.holds:
        return answer("good", _SUPPLY[f"{duty}.holds"], show, limit=users.limit, **details)
    needed = abs(users.change_at_source())
    degree = 1 / float(kinds.TEMP_DIFFERENCE.shown(1.0, show.system))
    template = _SUPPLY[f"{duty}.fails" if needed <= _MOST_CHANGE_AT_SOURCE else f"{duty}.far_off"]
    change = math.ceil(needed / degree) * degree
    return answer("bad", template, show, limit=users.limit, change=change, **details)


def _on_every_outlet(outcome: Outcome, holding: Holding | None) -> Answer:
    show, is_cold = outcome.basis.show, outcome.is_cold
    details = {
        "temp": outcome.outlet_temps[outcome.worst],
        "junction": outcome.worst_junction,
        "pipe": outcome.wording.pipes([outcome.worst]),
        "limit": outcome.basis.min_temp,
    }
    if holding is None:
        return answer("plain", _OUTLET[is_cold], show, **details)
    if holding.holds:
        return answer("good", _HOLDS[is_cold], show, **details)
    advice = Answer("plain", flow_advice(outcome, holding))
    if holding.misses_at.any():
        return joined(answer("bad", _MISSES[is_cold], show, **details), advice)
    icing = outcome.wording.pipes(np.flatnonzero(~holding.holds_at).tolist())
    return joined(answer("bad", _ICES, show, pipes=icing), advice)


def _hazard(outcome: Outcome) -> Answer | None:
    """The gravest hazard. The verdicts have them all."""
    hazards = {
        _UNFIT: outcome.pipes_where(is_unfit),
        _FREEZES: outcome.freezing,
        _TOO_HOT: outcome.pipes_where(lambda one: one.too_hot),
        _TOO_COLD: outcome.pipes_where(lambda one: one.too_cold),
        _SWEATS: outcome.pipes_where(lambda one: one.sweats),
    }
    for template, places in hazards.items():
        if places:
            return answer("bad", template, outcome.basis.show, pipes=outcome.wording.pipes(places))
    return None


def _in_a_year(outcome: Outcome) -> Answer:
    basis, lost = outcome.basis, outcome.balance.lost
    back = basis.returns.temp_at_source if basis.returns else math.nan
    templates = _YEARLY if math.isnan(back) else _YEARLY_WITH_RETURN
    return answer(
        "plain",
        templates[lost < 0, basis.energy.is_priced],
        basis.show,
        back=back,
        heat=basis.energy.supply.heat_kwh(abs(lost)),
        cost=basis.energy.cost(abs(lost)),
    )
