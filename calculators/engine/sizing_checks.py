"""What no criterion asks, but whoever acts on a thickness must know."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from calculators.presets.records import Insulation
from calculators.solver.batch import Array, Flags, Values, select
from calculators.solver.sizing import failing_from

from .batch import Batch, batches
from .findings import Finding, Findings
from .layers import Layer, Material
from .material_range import check_service_range, is_too_hot
from .model_range import check_models
from .money import Energy, is_guide_cost, own_prices
from .other_method import by_default_method, check_methods_agree, has_other_method
from .plausibility import THICKEST_FITTED, check_material_to_size, check_plausible
from .stream import check_stream
from .surface import is_cold_hazard
from .thickness import Requirement, Sized, Specification, size_insulation

_USUAL_HOT_FACE = "calcium-silicate-pipe"


class Bought(NamedTuple):
    """The members of a sized batch that are of one build once their insulation is on."""

    places: list[int]
    batch: Batch


@dataclass(frozen=True)
class CheckedSizing:
    """A sized batch with all its warnings, and the same installations as they would be bought."""

    sized: Sized
    energy: Energy
    findings: Findings
    bought: list[Bought]

    def as_bought(self, read: Callable[[Batch], Values | None]) -> Array | None:
        """A figure for each member, with NaN where `read` gives none, or None if all lack it."""
        figures, found = np.full(len(self.sized.batch), np.nan), False
        for part in self.bought:
            if (own := read(part.batch)) is not None:
                figures[part.places], found = own, True
        return figures.reshape(np.shape(self.sized.exact)) if found else None


def size_and_check(
    batch: Batch, material: Material, specification: Specification, energy: Energy
) -> CheckedSizing:
    """The sizing of a valid batch, with its warnings. Raises NotConverged."""
    sized = size_insulation(batch, [material] * len(batch), specification)
    findings, bought = _sizing_findings(sized, energy), []
    _check_could_serve(sized, findings)
    reachable = np.flatnonzero(np.isfinite(sized.exact)).tolist()
    for members, covered in batches([sized.bought[place] for place in reachable]):
        places, own = [reachable[member] for member in members], covered.new_findings()
        check_as_bought(covered, own)
        bought.append(Bought(places, covered))
        for member in own.places():
            findings.extend(places[member], own.of(member))
    return CheckedSizing(sized, energy, findings, bought)


def _sizing_findings(sized: Sized, energy: Energy) -> Findings:
    batch, findings = sized.batch, sized.batch.new_findings()
    check_plausible(batch, findings)
    check_material_to_size(batch, sized.materials, findings)
    check_sizing(sized, findings)
    check_against_default_method(sized, findings)
    cost = sized.specification.life_cycle_cost
    if cost and is_guide_cost(cost.installed):
        findings.add("guide_costs")
        for finding in own_prices(sized.materials):
            findings.add(finding.code, **finding.details)
    energy.check_suits(batch.case.fluid_temp - batch.case.ambient_temp, findings)
    energy.check_steam_price(batch, findings)
    return findings


def check_sizing(sized: Sized, findings: Findings) -> None:
    """Warnings on the criteria, and on thinner layers than the answer."""
    batch = sized.batch
    for requirement in sized.requirements:
        requirement.criterion.add_warnings(batch, findings)
    for requirement in sized.requirements:
        _check_failing_band(sized, requirement, findings)
    _check_sizes_are_made(sized, findings)
    findings.add("impractical", np.isfinite(sized.exact) & (sized.exact > THICKEST_FITTED))
    if batch.first.shape.is_round:
        radius = batch.values("shape.bore") / 2 + batch.case.outer_depth
        critical = critical_radius(sized)
        is_small = sized.has_answer & (critical > radius)
        findings.add("critical_radius", is_small, radius=critical, shape=batch.first.shape.name)


def _check_sizes_are_made(sized: Sized, findings: Findings) -> None:
    series, specification = sized.series, sized.specification
    inner, outer = (
        np.atleast_1d(series.chosen(one)).tolist() for one in (series.inner, series.outer)
    )
    for place in np.flatnonzero(sized.in_stock).tolist():
        material = sized.materials[place]
        findings.extend(place, not_made(specification, material, inner[place], outer[place]))


def not_made(
    specification: Specification, material: Material, inner: float, outer: float
) -> Iterator[Finding]:
    """The warnings on new layers that may not be for sale in these thicknesses."""
    for one, thickness in (specification.inner_material, inner), (material, outer):
        if one is None or not thickness:
            continue
        if one.made is None:
            if specification.as_made and one.preset:
                yield Finding("sizes_unknown", {"material": one.name})
        elif not specification.as_made and not one.made.has(thickness):
            sizes = one.made.single_layers(specification.series)
            details = {"material": one.name, "thickness": thickness}
            if thicker := [size for size in sizes if size > thickness]:
                yield Finding("not_made.size", details | {"next": thicker[0]})
            else:
                yield Finding("not_made.one_layer", details | {"thickest": sizes[-1]})


def check_against_default_method(sized: Sized, findings: Findings) -> None:
    """Sizes the batch a second time, if another method was chosen."""
    if has_other_method(sized.batch):
        batch = by_default_method(sized.batch)
        default = size_insulation(batch, sized.materials, sized.specification, tolerance=1e-5)
        check_methods_agree(sized.batch, "thickness", sized.exact, default.exact, findings)


def check_as_bought(bought: Batch, findings: Findings) -> None:
    check_stream(bought, findings)
    check_models(bought, findings)
    if bought.first.is_in_air:
        coldest = bought.run.cautious_solution.coldest()
        findings.add("cold_surface", is_cold_hazard(bought.run), temp=coldest)


def critical_radius(sized: Sized) -> Values:
    """The radius k/h, or 2k/h on a sphere, inside which a layer adds to the loss. Else NaN."""
    first = sized.batch.first
    if not first.shape.is_round or first.is_buried:
        return math.nan
    (face,) = sized.at_exact.solution().faces
    k = sized.design.k.mean(face.temps[-2], face.temps[-1])
    return k / face.h_outer * (1 if first.shape.is_linear else 2)


def protecting_material(bought: Batch, presets: Sequence[Insulation]) -> Insulation | None:
    """A preset that could go under the outer layer of one installation, if that is too hot."""
    hot_face = bought.run.cautious_solution.hottest(-2)
    if not is_too_hot([bought.first.insulation[-1].material], hot_face):
        return None
    rated = [one for one in presets if len(one.curve) > 1 and one.service_max is not None]
    fit = [one for one in rated if not is_too_hot([Material.of(one)], hot_face)]
    return min(fit, key=lambda one: (one.slug != _USUAL_HOT_FACE, one.service_max), default=None)


def _check_could_serve(sized: Sized, findings: Findings) -> None:
    """Warns where an unchecked code left no thickness, and the material could not serve at all.

    It tries the thinnest stock size, as a thicker layer only fares worse.
    """
    batch, inner = sized.batch, sized.specification.inner_material
    places = np.flatnonzero(np.equal(sized.status, "not_checked")).tolist()
    room = np.broadcast_to(sized.design.thickest, len(batch))
    covered = []
    for place in places:
        one, material = batch.installations[place], sized.materials[place]
        if inner and is_too_hot([material], one.fluid_temp):
            material = inner
        layer = Layer(material, float(min(sized.specification.stock_of(material)[0], room[place])))
        covered.append(one.insulated_with([*one.insulation, layer]))
    for members, tried in batches(covered):
        on_trial = tried.new_findings()
        check_service_range(tried, len(tried.layers) - 1, on_trial)
        for member in on_trial.places():
            findings.extend(places[members[member]], on_trial.of(member))


def _check_failing_band(sized: Sized, requirement: Requirement, findings: Findings) -> None:
    """A criterion that is met with no layer can still fail under a thin one."""
    end = requirement.need.clear_from
    has_band: Flags = np.asarray((sized.status == "not_needed") & (end > 0))
    if not has_band.any():
        return
    start = np.zeros(has_band.shape)
    start[has_band] = failing_from(*select((sized.design, requirement.constraint, end), has_band))
    band: dict[str, Any] = {"criterion": requirement.criterion.field, "start": start}
    findings.add("failing_band.closed", has_band & np.isfinite(end), end=end, **band)
    findings.add("failing_band.open", has_band & np.isinf(end), **band)
