"""The engine's results as a list's figures, by JSON key."""

from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from calculators.engine.batch import Batch
from calculators.engine.heat_loss import HeatLoss
from calculators.engine.money import Energy, Saving
from calculators.engine.surface import Surface
from calculators.engine.thickness import Sized
from calculators.reports.subject import extent_in_keys
from calculators.solver.batch import Flags, Values

BatchFigures = dict[str, Values]


def per_extent(today: HeatLoss) -> BatchFigures:
    """Those that hold whatever the line's length."""
    batch, solution, surface = today.batch, today.solution, today.surface
    per = extent_in_keys(batch.first.shape)
    figures = {
        "fluid_temp_c": batch.case.fluid_temp,
        "insulation_thickness_mm": batch.insulation_thickness,
        f"loss_w_per_{per}": solution.loss,
        f"bare_loss_w_per_{per}": today.bare.loss,
        f"total_resistance_{per}_k_per_w": solution.resistance,
        "surface_temp_c": solution.surface_temp,
        **dict(_interfaces(batch)),
    }
    if batch.first.shape.is_round:
        figures["outside_diameter_mm"] = batch.values("shape.outside_diameter")
    if batch.first.shape.name == "duct":
        figures["loss_w_per_m2"] = solution.loss / batch.body.area(0.0)
    if solution.twin:
        figures["return_loss_w_per_m"] = solution.twin.loss
    if steam := batch.first.medium.steam:
        figures["saturation_temp_c"] = steam.saturation_temp
    if today.standing:
        figures[f"tracing_w_per_{per}"] = today.standing.tracing
    if surface:
        figures["dew_point_c"] = surface.dew_point
    return figures


def of_verdicts(failing: dict[str, Flags], surface: Surface, measured: Values) -> BatchFigures:
    """A `measured` surface over the limit never reads as safe, even where it was not believed."""
    cases = [failing["max_surface_temp"], np.greater(measured, surface.limit.temp)]
    return {
        "safe_to_touch": np.select(cases, [0.0, np.nan], 1.0),
        "condensation": np.where(np.isnan(surface.dew_point), np.nan, failing["humidity"]),
    }


def in_all(today: HeatLoss, energy: Energy) -> BatchFigures:
    """Those of the whole line."""
    batch, stream = today.batch, today.stream
    figures: BatchFigures = {
        "length_m" if batch.first.shape.is_linear else "area_m2": batch.body.extent,
        "total_loss_w": batch.run.inlet_loss(),
        "annual_loss_kwh": energy.supply.heat_kwh(batch.run.heat()),
    }
    has_fittings = np.asarray(batch.run.bare_fittings + batch.run.covered_fittings > 0)
    if has_fittings.any():
        figures["fittings_loss_w"] = np.where(has_fittings, today.fittings_loss, np.nan)
    if stream.outlet:
        figures["outlet_temp_c"] = stream.outlet.temp
        figures["temp_drop_k"] = batch.case.fluid_temp - stream.outlet.temp
        figures["flow_loss_w"] = stream.outlet.heat
    if batch.first.medium.steam:
        figures["condensate_kg_per_h"] = stream.condensate
    if today.standing:
        figures["tracing_total_w"] = today.standing.total_tracing
    return figures


def of_saving(saving: Saving, prefix: str = "") -> BatchFigures:
    return {
        f"{prefix}saved_kwh_per_year": saving.heat_kwh,
        f"{prefix}saved_cost_per_year": saving.money,
        f"{prefix}saved_co2_kg_per_year": saving.co2,
        f"{prefix}payback_years": saving.payback_years,
    }


def of_sizing(sized: Sized, fails_a_verdict: Flags) -> BatchFigures:
    # "None required" beside a failed or unchecked check would read as a pass.
    is_open = (sized.exact == 0) & (fails_a_verdict | sized.is_unchecked)
    return {
        "thickness_mm": np.where(is_open, np.nan, sized.exact),
        "stock_thickness_mm": np.where(is_open, np.nan, sized.stock_thickness),
    }


def _interfaces(batch: Batch) -> Iterator[tuple[str, Values]]:
    """Of the face in the open whose surface lies furthest from ambient, from the inside out."""
    case, is_round = batch.case, batch.first.shape.is_round
    faces = [face.temps for face in batch.run.solution.faces if face.is_exposed]
    temps = [np.broadcast_arrays(*at_one) for at_one in zip(*faces, strict=True)]
    leading = np.argmax([np.abs(temp - case.ambient_temp) for temp in temps[-1]], axis=0)
    depths = (layer.gap + layer.thickness for layer in case.layers)
    places = accumulate(depths, initial=batch.values("shape.bore") / 2 if is_round else 0.0)
    for number, (place, by_face) in enumerate(zip(places, temps, strict=True)):
        yield f"interface{number}.{'radius_mm' if is_round else 'depth_mm'}", place
        yield f"interface{number}.temp_c", np.choose(leading, by_face)
