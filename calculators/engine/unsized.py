"""Whether the material could serve at all, where a code that was not checked left no thickness."""

import numpy as np

from .batch import batches_to_size
from .findings import Findings
from .installation import Installation
from .layers import Layer, Material
from .material_range import check_layer
from .thickness import Sized


def check_could_serve(sized: Sized, findings: Findings) -> None:
    """It tries the thinnest stock size, as a thicker layer only fares worse."""
    batch, specification = sized.batch, sized.specification
    places = np.flatnonzero(np.equal(sized.status, "not_checked")).tolist()
    if not places:
        return
    thinnest = np.minimum(specification.stock.min(), sized.design.thickest)
    thicknesses = np.broadcast_to(thinnest, len(batch))
    covered = []
    for place in places:
        one = batch.installations[place]
        material = _innermost(one, sized.materials[place], specification.inner_material)
        layer = Layer(material, float(thicknesses[place]))
        covered.append(one.insulated_with([*one.insulation, layer]))

    for members, tried in batches_to_size(covered):
        on_trial = tried.new_findings()
        check_layer(tried, len(tried.layers) - 1, on_trial)
        for at in on_trial.places():
            limits = [one for one in on_trial.of(at) if one.topic == "service_limit"]
            findings.extend(places[members[at]], limits)


def _innermost(installation: Installation, material: Material, inner: Material | None) -> Material:
    limit = material.service_max
    is_too_hot = limit is not None and installation.fluid_temp > limit
    return inner if inner and is_too_hot else material
