"""Whether a piece of work pays, in words and figures."""

from collections.abc import Iterator
from dataclasses import replace

from calculators.engine.money import Saving
from calculators.language import tr, tr_in
from calculators.quantities.display import Display
from calculators.solver.money import Outlook

from .answers import answer
from .formatter import filled
from .report import Answer, Tone, Value, Verdict, is_known

SAVING_LIMITS = (
    tr(
        "The temperatures and the wind are taken as means over the hours in use, and all lost heat "
        "as wasted. Heat that warms an occupied room is not."
    ),
    tr(
        "Savings fall at the end of each year. Tax, upkeep and scrap value are left out. Before "
        "the work, all valves and flanges are bare."
    ),
)


# By the engine's verdict on the work, or by what it lacks for one.
_WORTH: dict[str, tuple[Tone, str]] = {
    "pays": (
        "good",
        tr(
            "It costs about {cost:MONEY about}, saves {money:YEARLY_MONEY about} and pays back in "
            "{payback:YEARS about}."
        ),
    ),
    "not_after_interest": (
        "caution",
        tr(
            "It costs about {cost:MONEY about} and saves {money:YEARLY_MONEY about}, so it pays "
            "back in {payback:YEARS about}, but does not earn its interest."
        ),
    ),
    "not_within_life": (
        "bad",
        tr(
            "It costs about {cost:MONEY about} and saves only {money:YEARLY_MONEY about}, so it "
            "does not pay back within its {life}-year life."
        ),
    ),
    "never": ("bad", tr("It costs about {cost:MONEY about} and saves no money.")),
    "no_cost": (
        "plain",
        tr("It saves about {money:YEARLY_MONEY about}; the payback needs the installed cost."),
    ),
    "no_price": (
        "plain",
        tr("It saves about {heat:YEARLY_ENERGY about}; its worth in money needs an energy price."),
    ),
}
_PAYBACK = tr("Simple payback in {payback:YEARS about}")
_VERDICTS = {
    "pays": (
        _PAYBACK,
        tr("After interest it is worth {worth:MONEY about} over its {life}-year life."),
    ),
    "not_after_interest": (
        _PAYBACK,
        tr("After interest it falls {worth:MONEY about} short over its {life}-year life."),
    ),
    "not_within_life": (
        tr("Never pays back within its {life}-year life"),
        tr("Simple payback would take {payback:YEARS about}."),
    ),
    "never": (tr("Never pays back"), tr("It saves no money.")),
}


def worth_answer(saving: Saving, outlook: Outlook, show: Display) -> Answer:
    """Whether one piece of work pays, in one sentence."""
    lacking = "no_cost" if saving.energy.is_priced else "no_price"
    return answer(
        *_WORTH[str(saving.verdict(outlook)) or lacking],
        show,
        cost=float(saving.cost),
        money=float(saving.money),
        heat=float(saving.heat_kwh),
        payback=float(saving.payback_years),
        life=outlook.life,
    )


def investment_verdicts(saving: Saving, outlook: Outlook, show: Display) -> Iterator[Verdict]:
    """The verdict on whether one piece of work pays. There is none without its cost and a price."""
    if outcome := str(saving.verdict(outlook)):
        details = {
            "payback": float(saving.payback_years),
            "worth": abs(float(saving.net_present_value(outlook))),
            "life": outlook.life,
        }
        title, detail = (filled(text, details, show) for text in _VERDICTS[outcome])
        yield Verdict(_WORTH[outcome][0], title, detail)


def with_no_rate_in_words(values: list[Value]) -> list[Value]:
    """The values, with words for the rate of return where work with a cost and a price has none."""
    is_priced = any(one.key == "payback_years" and is_known(one.value) for one in values)
    return [
        replace(one, words=tr_in("rate of return", "None"))
        if is_priced and one.key == "irr_percent" and not one.is_shown
        else one
        for one in values
    ]
