"""Links on to the thickness and savings pages, with the measured state as what is there today."""

from dataclasses import replace
from typing import Any

from calculators.engine.layers import Layer
from calculators.engine.survey import Survey
from calculators.fields.links import (
    installation_query,
    layers_query,
    link_to,
    made_up_limit,
    material_query,
)
from calculators.language import tr
from calculators.reports.report import Panel, Table

from .inputs import Basis

Link = tuple[str, str]
"""A link's text and its address."""

_USUAL_MATERIAL = "stone-wool-pipe"
# Of the savings page, and not of the thickness page.
_OF_ONE_JOB = ("installed_cost", "life", "discount_rate", "escalation")
# A bare surface opens the thickness page with a limit of this share of its loss.
_SHARE_OF_BARE = 0.2
_AS_FOUND = tr("Both calculations start from the insulation in the condition that you measured.")
_TAKEN_AS_BARE = tr(
    "These links assume a bare surface. If you measured a jacket, choose “Pipe and insulation "
    "too” to judge the insulation under it."
)


def onward_panel(basis: Basis, found: Survey) -> Panel | None:
    lead: str
    if found.is_degraded:
        lead, links = _AS_FOUND, _repairs(basis, found)
    elif basis.installation.insulation or found.condition == "too_good":
        return None
    else:
        lead, links = "", _insulating(basis, found)
        if not basis.knows_build:
            lead = _TAKEN_AS_BARE

    def context() -> dict[str, Any]:
        return {"lead": lead, "links": links}

    return Panel("survey/onward.html", context, Table(tr("Next steps"), (), ()))


def _repairs(basis: Basis, found: Survey) -> list[Link]:
    system, sound = basis.show.system, basis.installation
    as_found = [_named(layer) for layer in found.today[0].insulation]
    replacing = installation_query(sound, system) | {"baseline": "replaced"}
    replacing |= layers_query(as_found, "existing", system)
    title, under = tr("Thickness to add over it"), as_found
    if sound.is_cold:
        # It is probably wet, and must not be covered.
        title, under = tr("Thickness of a replacement"), list(sound.insulation[:-1])
    sizing = installation_query(sound.insulated_with(under), system)
    sizing |= material_query(sound.insulation[-1].material, "", system)
    return [
        (tr("Savings from replacing it"), link_to("savings", replacing | basis.money_query)),
        (title, _sizing(basis, sizing, float(found.expected_loss.value))),
    ]


def _insulating(basis: Basis, found: Survey) -> list[Link]:
    bare = installation_query(basis.installation, basis.show.system)
    thickness = "50" if basis.show.system == "si" else "2"
    covered = bare | {"layer1_material": _USUAL_MATERIAL, "layer1_thickness": thickness}
    limit = float(found.loss.value) * _SHARE_OF_BARE
    return [
        (tr("Savings from insulating it"), link_to("savings", covered | basis.money_query)),
        (tr("Thickness to install"), _sizing(basis, bare | {"material": _USUAL_MATERIAL}, limit)),
    ]


def _named(layer: Layer) -> Layer:
    """The layer with a label, since a k that is typed into a link loses its material's name."""
    as_found = tr("{material}, as found", material=str(layer.material.name)[:60])
    return replace(layer, label=layer.label or str(as_found))


def _sizing(basis: Basis, query: dict[str, str], loss: float) -> str:
    energy = {name: text for name, text in basis.money_query.items() if name not in _OF_ONE_JOB}
    made_up = made_up_limit(loss, basis.installation.shape, basis.show.system)
    return link_to("thickness", query | energy | made_up)
