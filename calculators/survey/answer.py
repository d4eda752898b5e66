"""A survey's answer: the state of the insulation, how far to trust it, and what to do."""

from calculators.engine.survey import Survey
from calculators.language import tr
from calculators.reports.answers import answer, joined
from calculators.reports.report import Answer, Tone
from calculators.reports.results.survey import PricedSurvey

from .inputs import Basis
from .wording import doubt_of

# By condition, or by the reason why it cannot be told.
_FINDINGS: dict[str, tuple[Tone, str]] = {
    "sound": (
        "good",
        tr(
            "The reading fits intact insulation, {thickness:THICKNESS about} thick. No repair is "
            "needed at this spot."
        ),
    ),
    "degraded": (
        "bad",
        tr(
            "The insulation is degraded: it lets through {times:rough} times as much heat as an "
            "intact {thickness:THICKNESS about} would."
        ),
    ),
    "too_good": (
        "caution",
        tr(
            "The reading is closer to the air temperature than this line can be. Check the surface "
            "finish, the thickness and that the line is running, and measure again."
        ),
    ),
    "near_ambient": (
        "caution",
        tr(
            "The reading is too close to the air temperature to judge the insulation. Measure both "
            "with the same contact probe."
        ),
    ),
    "cannot_tell": (
        "caution",
        tr(
            "This reading cannot tell intact from damaged insulation. Measure again with a contact "
            "probe in still air, and narrow the tolerances to suit."
        ),
    ),
    "infrared_on_metal": (
        "caution",
        tr(
            "An infrared reading on bare metal cannot show whether the insulation is intact, "
            "because the metal reflects its surroundings. Measure again with a contact probe, or "
            "on a patch of matt tape."
        ),
    ),
}
# By doubt, what takes the place of a good answer.
_UNCONFIRMED = {
    "instrument": tr(
        "The reading fits intact insulation, unless it was taken by infrared on bare metal."
        "[[ Choose how it was measured.]]"
    ),
    "thickness": tr(
        "The reading would fit intact insulation at the example's {thickness:THICKNESS about}."
        "[[ Enter or confirm the real thickness to get a verdict.]]"
    ),
}
# By doubt, what is added to any other.
_TO_CONFIRM = {
    "infrared_on_metal": tr(
        "Infrared is unreliable on bare metal, so confirm this with a contact probe."
    ),
    "thickness": tr("That thickness is the example's[[, so enter or confirm your own]]."),
}
# By whether it gains heat, and whether there is a price.
_FLOW = {
    (False, False): tr(
        "This surface loses about {watts:POWER about}, or {heat:YEARLY_ENERGY about}."
    ),
    (True, False): tr(
        "This surface gains about {watts:POWER about}, or {heat:YEARLY_ENERGY about}."
    ),
    (False, True): tr(
        "This surface loses about {watts:POWER about}, which costs {cost:YEARLY_MONEY about}."
    ),
    (True, True): tr(
        "This surface gains about {watts:POWER about}, which costs {cost:YEARLY_MONEY about}."
    ),
}
_IS_BARE = tr("It is bare, so see below what insulating it would save.")
_REPAIR_SAVES_MONEY = tr("A repair would save about {money:YEARLY_MONEY about}.")
_REPAIR_SAVES_HEAT = tr("A repair would save about {heat:YEARLY_ENERGY about}.")


def answer_of(basis: Basis, priced: PricedSurvey) -> Answer:
    found, doubt = priced.survey, doubt_of(basis)
    case, thickness = _case(found, doubt), float(basis.batch.insulation_thickness)
    if case == "sound" and doubt:
        return answer("caution", _UNCONFIRMED[doubt], basis.show, thickness=thickness)
    to_confirm = Answer("caution", _TO_CONFIRM[doubt]) if doubt in _TO_CONFIRM else None
    if case in ("", "bare"):
        is_bare = Answer("plain", _IS_BARE) if case else None
        return joined(_heat_flow(basis, priced), to_confirm or is_bare)
    times = float(found.loss.value / found.expected_loss.value) if priced.repair else None
    finding = answer(*_FINDINGS[case], basis.show, thickness=thickness, times=times)
    return joined(finding, to_confirm or _repair(basis, priced)) if priced.repair else finding


def _case(found: Survey, doubt: str) -> str:
    condition = str(found.condition)
    if condition != "cannot_tell":
        return condition
    if doubt == "infrared_on_metal":
        return doubt
    return "near_ambient" if found.findings.where("near_ambient").any() else condition


def _heat_flow(basis: Basis, priced: PricedSurvey) -> Answer:
    energy, watts = basis.energy, float(priced.watts.value)
    template = _FLOW[bool(priced.survey.loss.value < 0), energy.is_priced]
    heat, cost = energy.supply.heat_kwh(watts), energy.cost(watts)
    return answer("plain", template, basis.show, watts=watts, heat=heat, cost=cost)


def _repair(basis: Basis, priced: PricedSurvey) -> Answer:
    saving = priced.survey.repair(basis.energy).saving
    template = _REPAIR_SAVES_MONEY if basis.energy.is_priced else _REPAIR_SAVES_HEAT
    money, heat = float(saving.money), float(saving.heat_kwh)
    return answer("plain", template, basis.show, money=money, heat=heat)
