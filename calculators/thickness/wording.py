"""The answer in words, for each way that sizing can end."""

import math

from calculators.common.inputs.setup import Setup
from calculators.common.report import Notice, Report, Value, Verdict
from calculators.quantities import kinds
from calculators.solver.sizing import failing_from
from calculators.solver.steady import Solution

from . import tables
from .answer import Answer, Sizes
from .inputs import Job

BEYOND_SERVICE = Verdict(
    "bad", "A material is outside its service range", "Do not buy this as it stands."
)


def say_sized(out: Report, job: Job, found: Answer, stock: Sizes | None) -> None:
    show = job.setup.show
    governing = job.requirements[int(found.sizing.governing)]
    decides = f"{governing.title} governs. {governing.asks}."
    if stock is None:
        out.verdicts.append(
            Verdict(
                "caution",
                "No single stock size is enough",
                f"Combine layers, or extend the stock list. {decides}",
            )
        )
        return
    parts = [(job.inner_material, stock.inner), (job.material, stock.outer)]
    layers = " under ".join(
        f"{show(size, kinds.THICKNESS)} of {m.name}" for m, size in parts if m and size
    )
    nominal = (
        " Stock sizes are nominal; the exact thickness is a real one."
        if job.setup.tabled_pipe
        else ""
    )
    out.verdicts.append(Verdict("good", f"{layers} meets every criterion", decides + nominal))


def say_not_needed(out: Report, job: Job, found: Answer) -> None:
    service, show = job.setup.service, job.setup.show
    if all(requirement.does_not_apply for requirement in job.requirements):
        title, detail = (
            "No criterion applies",
            "So nothing here calls for insulation. The table says why.",
        )
    elif service.temp == service.ambient_temp and not job.setup.case.is_pair:
        title, detail = (
            "No insulation needed",
            "The fluid is at the ambient temperature, so no heat flows.",
        )
    else:
        title = "No more insulation needed" if job.setup.insulation else "No insulation needed"
        detail = "Every criterion is met as it is."
    out.verdicts.append(Verdict("plain", title, detail))
    for requirement, criterion, need in zip(
        job.requirements, found.criteria, found.sizing.needs, strict=True
    ):
        if end := float(need.clear_from):
            start = float(failing_from(found.design, criterion, end))
            band = f"from {show(start, kinds.THICKNESS)} " if start else ""
            band += "upwards" if math.isinf(end) else f"up to {show(end, kinds.THICKNESS)}"
            out.notices.append(
                Notice(
                    "failing_band",
                    f"{requirement.title} is met as it is, but a layer {band} thick would fail it.",
                )
            )


def say_unreachable(out: Report, job: Job, found: Answer) -> None:
    out.headline = [
        Value("Thickness to buy", None, kinds.THICKNESS, "stock_thickness_mm", words="Unreachable")
    ]
    out.data.append(Value("", None, kinds.THICKNESS, "thickness_mm"))
    for requirement, need in zip(job.requirements, found.sizing.needs, strict=True):
        if math.isinf(need.clear_from):
            out.verdicts.append(
                Verdict(
                    "bad",
                    f"{requirement.title} cannot be met",
                    tables.why_unreachable(job, found, requirement),
                )
            )


def offer_inner_layer(out: Report, job: Job, setup: Setup, solution: Solution) -> None:
    preset = job.material.preset
    if (
        job.inner_material
        or setup.plies == job.setup.plies
        or not preset
        or preset.service_max is None
    ):
        return
    hot_face = float(solution.hottest(-2))
    fit = [p for p in job.presets if len(p.curve) > 1 and hot_face <= (p.service_max or -math.inf)]
    if hot_face > preset.service_max and fit:
        inner = min(fit, key=lambda p: (p.slug != "calcium-silicate-pipe", p.service_max))
        message = f"An inner layer of a hotter material can protect {preset.name}."
        out.notices.append(
            Notice(
                "inner_layer", message, f"Size one of {inner.name}", {"inner_material": inner.pin}
            )
        )
