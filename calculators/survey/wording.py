"""The condition, and what to beware of, in words."""

import math
from collections.abc import Iterator

from calculators.engine.findings import Finding
from calculators.engine.model_range import check_models
from calculators.engine.plausibility import check_plausible
from calculators.engine.survey import Survey, may_be_shiny
from calculators.language import tr
from calculators.quantities import kinds
from calculators.reports.report import Notice, Verdict
from calculators.reports.survey import CONDITIONS, survey_notice

from .fields import PER_DIAMETER
from .inputs import Basis

_SUN_AND_STEADY = Notice(
    "reading_conditions",
    tr(
        "The result is valid only for a reading taken in the shade, after some hours of steady "
        "operation."
    ),
    is_on_method=True,
)
_EXAMPLE_THICKNESS = Notice(
    "example_thickness",
    tr("The verdict depends on the thickness, which is still the example's."),
    tr("Confirm this thickness"),
    {"example_thickness": ""},
)
_FINISH_UNKNOWN = Notice(
    "shiny_surface",
    tr(
        "The surface finish is not stated, so it may be bare metal.[[ Choose the finish if it is "
        "painted or matt.]]"
    ),
)
# Topics that say nothing of a surface whose inside is not known.
_OF_THE_INSIDE = ("no_inside_film", "floor_in_air", "service_limit", "beyond_curve")


def doubt_of(basis: Basis) -> str:
    """What keeps a verdict from being green: `infrared_on_metal`, `thickness` or `instrument`."""
    is_shiny = may_be_shiny(basis.installation)
    if is_shiny and basis.instrument == "infrared":
        return "infrared_on_metal"
    if basis.has_example_thickness:
        return "thickness"
    return "instrument" if is_shiny and not basis.instrument else ""


def condition_in_words(basis: Basis, found: Survey) -> str:
    is_unconfirmed = found.condition == "sound" and doubt_of(basis)
    return tr("Not confirmed") if is_unconfirmed else CONDITIONS[str(found.condition)]


def condition_verdicts(basis: Basis, found: Survey) -> Iterator[Verdict]:
    """The evidence for the answer. Where nothing can be told, the answer says all."""
    if found.condition == "degraded":
        yield Verdict("bad", tr("The insulation is degraded"), _how_degraded(basis, found))
    elif found.condition == "sound" and not doubt_of(basis):
        unseen = max(10, 10 * math.ceil(10 * (float(found.k_factor.high) - 1)))
        detail = tr(
            "This reading cannot detect damage that raises the conductivity by less than "
            "{share}\u00a0%.",
            share=unseen,
        )
        yield Verdict("good", tr("No damage was detected"), detail)


def _how_degraded(basis: Basis, found: Survey) -> str:
    if math.isinf(found.k_factor.value):
        return tr("The surface reads as if there were no insulation at all.")
    intact = basis.show(float(found.expected_surface_temp.value), kinds.TEMP)
    return tr(
        "Intact insulation would read {temp}, and the tolerances cannot explain the gap.",
        temp=intact,
    )


def survey_notices(basis: Basis, found: Survey) -> list[Notice]:
    others = basis.batch.new_findings()
    check_plausible(basis.batch, others)
    check_models(basis.batch, others)
    basis.energy.check_suits(found.loss.value, others)
    others.add("needs_price", math.isfinite(basis.repair_cost) and not basis.energy.is_priced)
    findings = [*found.findings.of(0), *others.of(0)]
    if not basis.knows_build:
        findings = [
            _at_its_field(one, basis) for one in findings if one.topic not in _OF_THE_INSIDE
        ]
    notices = [survey_notice(finding, basis.show) for finding in findings]
    if doubt_of(basis) == "infrared_on_metal" and not found.findings.where("shiny_surface").any():
        notices.append(_FINISH_UNKNOWN)
    if basis.has_example_thickness:
        notices.insert(0, _EXAMPLE_THICKNESS)
    return [*_refitted(basis), *notices, _SUN_AND_STEADY]


def _at_its_field(finding: Finding, basis: Basis) -> Finding:
    """The engine knows a taped jacket as the diameter of something bare."""
    if finding.details.get("field") != "od" or basis.size_field not in PER_DIAMETER:
        return finding
    per_diameter = PER_DIAMETER[basis.size_field]
    taped = {name: finding.details[name] * per_diameter for name in ("value", "low", "high")}
    return finding._replace(details=finding.details | taped | {"field": basis.size_field})


def _refitted(basis: Basis) -> Iterator[Notice]:
    if basis.typed_thickness is not None:
        taken = basis.show(float(basis.batch.insulation_thickness), kinds.THICKNESS)
        typed = basis.show(basis.typed_thickness, kinds.THICKNESS)
        message = tr(
            "The measured jacket gives {taken} of insulation, which was used instead of {typed}.",
            taken=taken,
            typed=typed,
        )
        yield Notice("jacket_size", message)
