"""The savings page's answer: whether to do the work, and what it costs and saves."""

from calculators.engine.savings import Savings
from calculators.language import tr
from calculators.quantities.display import Display
from calculators.reports.answers import answer, joined, unfit_material
from calculators.reports.investment import worth_answer
from calculators.reports.report import Answer

# By the engine's verdict on the work, which is empty without a cost or a price.
_OPENINGS = {
    "pays": tr("This work is worth doing, and cuts the heat flow by {share:PERCENT about}."),
    "not_after_interest": tr(
        "This work cuts the heat flow by {share:PERCENT about}, but barely pays."
    ),
    "": tr("This work cuts the heat flow by {share:PERCENT about}."),
}
_DOES_NOT_PAY = tr("This work cuts the heat flow by {share:PERCENT about}, but does not pay.")
_WORSE = tr(
    "This lets {share:PERCENT about} more heat through than today. Use a thicker layer or a better "
    "material, or leave it as it is."
)


def answer_of(found: Savings, show: Display) -> Answer:
    saving, share = found.saving, float(found.saving.share)
    if unfit := unfit_material(found.on_the_work, show):
        return unfit
    if not saving.before:
        return Answer("plain", tr("No heat flows, so there is nothing to save."))
    if saving.watts < 0:
        return answer("bad", _WORSE, show, share=-share)
    if not saving.watts:
        return Answer(
            "plain", tr("Nothing changes yet. Add the new insulation to see what it saves.")
        )
    opening = _OPENINGS.get(str(saving.verdict(found.outlook)), _DOES_NOT_PAY)
    return joined(
        answer("plain", opening, show, share=share), worth_answer(saving, found.outlook, show)
    )
