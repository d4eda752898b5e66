"""The thickness page's answer: what to fit, and what that achieves or saves."""

import math
from dataclasses import replace
from functools import reduce

from calculators.engine.thickness import Requirement
from calculators.language import together, tr
from calculators.reports.answers import answer, in_a_sentence, joined, unfit_material
from calculators.reports.criteria import EXEMPTIONS, OBSTACLES
from calculators.reports.formatter import filled
from calculators.reports.investment import worth_answer
from calculators.reports.reached import reached
from calculators.reports.report import Answer

from .solved import Solved

# By whether valves get covers, and whether flanges do.
_FIT = {
    (False, False): tr("Fit {layers}."),
    (True, False): tr("Fit {layers} and cover the valves."),
    (False, True): tr("Fit {layers} and cover the flanges."),
    (True, True): tr("Fit {layers} and cover the valves and flanges."),
}
_FIT_COLD = {
    (False, False): tr("Fit {layers} with a vapour barrier."),
    (True, False): tr("Fit {layers} with a vapour barrier, and cover the valves."),
    (False, True): tr("Fit {layers} with a vapour barrier, and cover the flanges."),
    (True, True): tr("Fit {layers} with a vapour barrier, and cover the valves and flanges."),
}
_LAYER = tr("{size:THICKNESS about} of {material}")
_TWO_LAYERS = tr("{inner} under {outer}")
_NOT_MET = {
    "max_loss": tr(
        "No thickness meets the limit on heat flow, so ease it or use a better material."
    ),
    "max_flux": tr("No thickness meets the limit per jacket area, so ease it."),
    "min_reduction": tr("No thickness cuts the heat flow that far, so ask for less."),
    "max_surface_temp": tr("No thickness meets the surface limit, so ease it or fit a guard."),
    "touch_surface": tr("No thickness makes the surface safe to touch, so fit a guard."),
    "humidity": tr("No thickness prevents condensation, so dry the air or drain the drips."),
    "min_outlet_temp": tr("No thickness meets the outlet limit, so change the inlet or the flow."),
    "min_dryness": tr("No thickness keeps the steam that dry, so fit a trap or a separator."),
    "freeze_hours": tr(
        "No thickness prevents freezing for that long, so trace the line or drain it."
    ),
    "code": tr("No thickness of this material meets the code, so use a better one."),
    "economic": tr("No economic thickness was found, so check the price and the installed costs."),
}
_BEYOND_STOCK = tr(
    "It takes {exact:THICKNESS about} of {material}, which is more than the thickest stock size. "
    "Build it up in layers, or add thicker sizes to the stock list."
)
_NOT_CHECKED = tr(
    "Look up this thickness in the code itself, because the table that is held here does not cover "
    "this size or temperature. No other requirement calls for insulation."
)
_CODE_TO_CHECK = tr(
    "Check that against the code itself, as its table here does not cover this line."
)
# By finding, the criteria that it takes back.
_FAILED_WHEN_BARE = {
    "bare_fittings.unsafe": ("max_surface_temp", "touch_surface"),
    "bare_fittings.sweat": ("humidity",),
    "bare_fittings.freeze_first": ("freeze_hours",),
}
_COVER_THEM = Answer(
    "caution", tr("The bare valves and flanges are not protected, so cover them too.")
)
_COVERS_ONLY = Answer("plain", tr("Only the valves and flanges need their covers."))


def answer_of(solved: Solved) -> Answer:
    show = solved.basis.show
    if unfit := unfit_material(solved.checked.findings, show):
        return unfit
    if solved.status == "unreachable":
        unmet = next(one for one in solved.sized.requirements if math.isinf(one.need.clear_from))
        text = _NOT_MET[unmet.criterion.field]
        obstacle = str(unmet.criterion.obstacle(solved.basis.batch))
        return Answer("bad", together([text, OBSTACLES.get(obstacle, "")]))
    if solved.status == "not_checked":
        return Answer("caution", _NOT_CHECKED)
    if solved.outlet_doubt:
        return joined(solved.outlet_doubt, _as_an_estimate(solved))
    if solved.governing is None:
        return joined(_not_needed(solved), _bare_fittings(solved))
    if not solved.sized.in_stock:
        material = in_a_sentence(solved.basis.material)
        return answer("caution", _BEYOND_STOCK, show, exact=solved.exact, material=material)
    installation = solved.bought.installation
    covers = bool(installation.covered_valves), bool(installation.covered_flanges)
    template = (_FIT_COLD if installation.is_cold else _FIT)[covers]
    fit = answer("good", template, show, layers=what_to_fit(solved))
    return joined(fit, _what_it_brings(solved, solved.governing), _bare_fittings(solved))


def _as_an_estimate(solved: Solved) -> Answer | None:
    if not solved.sized.in_stock:
        return None
    return Answer("caution", tr("Treat {layers} as a first estimate.", layers=what_to_fit(solved)))


def _bare_fittings(solved: Solved) -> Answer | None:
    """The caution where the pipe meets a criterion that its bare valves and flanges fail."""
    failed = (_FAILED_WHEN_BARE.get(one.code, ()) for one in solved.checked.findings.of(0))
    return _COVER_THEM if any(map(solved.fields.intersection, failed)) else None


def what_to_fit(solved: Solved) -> str:
    """The new layers, from the inside outwards."""
    added = solved.bought.installation.insulation[len(solved.basis.installation.insulation) :]
    show = solved.basis.show
    layers = [
        filled(_LAYER, {"size": one.thickness, "material": in_a_sentence(one.material)}, show)
        for one in added
    ]
    return reduce(lambda inner, outer: _TWO_LAYERS.format(inner=inner, outer=outer), layers)


def _what_it_brings(solved: Solved, governing: Requirement) -> Answer:
    if solved.sized.is_unchecked:
        return Answer("caution", _CODE_TO_CHECK)
    if saving := solved.checked.saving:
        worth = worth_answer(saving, solved.checked.terms.outlook, solved.basis.show)
        # A requirement calls for it, so work that does not pay is still no mistake.
        return replace(worth, tone="caution") if worth.tone == "bad" else worth
    return Answer("good", reached(governing.criterion, solved.bought))


def _not_needed(solved: Solved) -> Answer:
    installation, requirements = solved.basis.installation, solved.sized.requirements
    if all(requirement.exemption != "" for requirement in requirements):
        text = tr("None of the requirements applies here, so none calls for insulation.")
        return Answer("plain", together([text, EXEMPTIONS[str(requirements[0].exemption)]]))
    if installation.is_at_ambient:
        text = tr("No insulation is needed, because the fluid is at the ambient temperature.")
    elif all(requirement.criterion.field == "economic" for requirement in requirements):
        text = tr("Leave it as it is, because added insulation would cost more than it saves.")
    elif installation.insulation:
        text = tr("No more insulation is needed, because what is there meets every requirement.")
    else:
        text = tr("No insulation is needed, because it meets every requirement bare.")
    has_covers = installation.insulation and solved.basis.batch.run.covered_fittings
    return joined(Answer("plain", text), _COVERS_ONLY if has_covers else None)
