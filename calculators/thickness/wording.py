"""The verdicts, for each way that sizing can end."""

import math
from collections.abc import Iterator
from dataclasses import replace

from calculators.engine.findings import Findings
from calculators.engine.sizing_checks import protecting_material
from calculators.engine.thickness import Requirement
from calculators.language import together, tr
from calculators.reports.formatter import CRITERION_TITLES
from calculators.reports.reached import reached
from calculators.reports.report import Notice, Verdict
from calculators.reports.verdicts import VAPOUR_BARRIER, led_by_unfit

from .answer import what_to_fit
from .solved import Solved

_WITHOUT_FILM = tr(
    "The flow is slow, so to be safe the surface is judged with the wall at the fluid's "
    "temperature."
)
_GOVERNS = {
    "max_loss": tr("The limit on heat flow governs."),
    "max_flux": tr("The limit per jacket area governs."),
    "min_reduction": tr("The reduction against bare governs."),
    "max_surface_temp": tr("The limit on surface temperature governs."),
    "touch_surface": tr("The limit for safe touch governs."),
    "humidity": tr("Condensation control governs."),
    "min_outlet_temp": tr("The outlet temperature governs."),
    "min_dryness": tr("The dryness at the outlet governs."),
    "freeze_hours": tr("The time to freezing governs."),
    "code": tr("The energy code governs."),
    "economic": tr("The economic thickness governs."),
}
_NOT_CHECKED = Verdict(
    "caution", tr("The code could not be checked"), tr("No other criterion calls for insulation.")
)
_OUTLET_NOT_CHECKED = replace(_NOT_CHECKED, title=tr("The outlet could not be checked"))


def verdicts(solved: Solved, findings: Findings) -> list[Verdict]:
    found = list(_on_the_thickness(solved))
    if solved.is_judged_without_film:
        found[0] = replace(found[0], detail=together([found[0].detail, _WITHOUT_FILM]))
    return led_by_unfit(found) if findings.where("service_limit").any() else found


def inner_layer_offer(solved: Solved) -> Iterator[Notice]:
    basis = solved.basis
    if solved.status != "sized" or basis.specification.inner_material:
        return
    if inner := protecting_material(solved.bought.batch, basis.presets):
        message = tr(
            "An inner layer of a hotter material can protect {material}.",
            material=basis.material.name,
        )
        offer = tr("Size one of {material}", material=inner.name)
        yield Notice("inner_layer", message, offer, {"inner_material": inner.pin})


def _on_the_thickness(solved: Solved) -> Iterator[Verdict]:
    if solved.status == "unreachable":
        for requirement in solved.sized.requirements:
            if math.isinf(requirement.need.clear_from):
                title = tr(
                    "{criterion} cannot be met",
                    criterion=CRITERION_TITLES[requirement.criterion.field],
                )
                yield Verdict("bad", title, solved.why_unreachable(requirement))
    elif solved.status == "not_checked":
        yield _NOT_CHECKED
    elif solved.governing is None:
        yield _OUTLET_NOT_CHECKED if solved.outlet_doubt else _not_needed(solved)
    else:
        yield _sized(solved, solved.governing)
        if solved.basis.installation.is_cold:
            yield VAPOUR_BARRIER


def _sized(solved: Solved, governing: Requirement) -> Verdict:
    installation = solved.basis.installation
    details: list[str] = [_GOVERNS[governing.criterion.field]]
    if not solved.sized.in_stock:
        advice = tr("Combine layers, or extend the stock list.")
        return Verdict(
            "caution", tr("No single stock size is enough"), together([advice, *details])
        )
    layers = what_to_fit(solved)
    # With a price the answer is about money, and leaves this out.
    if solved.checked.saving and not solved.outlet_doubt:
        details.append(reached(governing.criterion, solved.bought))
    if governing.criterion.field == "economic" and solved.sized.stock_thickness < solved.exact:
        details.append(tr("No thicker stock size costs less over its life."))
    if installation.tabled_pipe:
        details.append(tr("Stock sizes are nominal; the exact thickness is a real one."))
    if solved.sized.is_unchecked or solved.outlet_doubt:
        title = tr("{layers} meets the criteria that could be checked", layers=layers)
        return Verdict("caution", title, together(details))
    return Verdict("good", tr("{layers} meets every criterion", layers=layers), together(details))


def _not_needed(solved: Solved) -> Verdict:
    installation = solved.basis.installation
    if all(requirement.exemption != "" for requirement in solved.sized.requirements):
        detail = tr("So nothing here calls for insulation. The table says why.")
        return Verdict("plain", tr("No criterion applies"), detail)
    if installation.is_at_ambient:
        detail = tr("The fluid is at the ambient temperature, so no heat flows.")
        return Verdict("plain", tr("No insulation needed"), detail)
    title = (
        tr("No more insulation needed") if installation.insulation else tr("No insulation needed")
    )
    return Verdict("plain", title, tr("Every criterion is met with nothing added."))
