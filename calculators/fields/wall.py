"""The way out where a pipe was given by its bore, and its insulation was taken for its wall."""

from dataclasses import replace

from calculators.language import tr
from calculators.presets.records import PipeMaterial
from calculators.quantities import kinds
from calculators.quantities.display import typed
from calculators.reports.report import Notice
from calculators.standards import pipes

from .inputs import Inputs
from .query import family_of_sizes


def with_outside_offered(notice: Notice, inputs: Inputs) -> Notice:
    """The notice with a link that gives the outside diameter, so that layer 1 is insulation.

    A named material gets the wall of its nearest standard pipe.
    """
    if notice.code != "wall_is_insulation" or inputs["pipe_by"] != "id" or not inputs["id"]:
        return notice
    show, bore = inputs.show, inputs["id"]
    material = inputs.catalogue.find_or_none(PipeMaterial, inputs.text("pipe_material"))
    if material is None:
        offer = tr("Take {bore} as the outside diameter", bore=show.short(bore, kinds.THICKNESS))
        return replace(notice, offer=offer, changes={"od": inputs.text("id"), "id": ""})
    outside = bore + 2 * pipes.nearest_by_bore(family_of_sizes(material), bore).wall
    offer = tr(
        "Use an outside diameter of {diameter}, in {material}",
        diameter=show.short(outside, kinds.THICKNESS),
        material=material.name,
    )
    changes = {"od": typed(outside, kinds.THICKNESS, show.system), "pipe_material": material.pin}
    return replace(notice, offer=offer, changes=changes)
