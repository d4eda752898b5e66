"""The results of an installation as it is: its loss, its surface, and what becomes of the fluid."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from calculators.engine.batch import Batch
from calculators.engine.boil_off import boil_off, share_of_flow, share_per_day
from calculators.engine.heat_loss import HeatLoss
from calculators.engine.least_flow import LeastFlow
from calculators.engine.outdoors import skyward_temp, sunlit_temp
from calculators.engine.pressure import inlet_velocity, outlet_pressure, pressure_drop
from calculators.engine.standing import Standing
from calculators.engine.stream import condensate
from calculators.engine.warm_up import WarmUp
from calculators.language import tr
from calculators.quantities import kinds
from calculators.solver.catalogue import surface_temp
from calculators.solver.run import Run
from calculators.solver.sweating import Sweating

from .result import PerExtent, Result, Results, each_of, only_where

HEAT_FLOW = PerExtent(kinds.LOSS_PER_LENGTH, kinds.LOSS_PER_AREA)
RESISTANCE = PerExtent(kinds.RESISTANCE_PER_LENGTH, kinds.RESISTANCE_PER_AREA)
_TRANSMITTANCE = PerExtent(kinds.TRANSMITTANCE, kinds.FILM)

LOSS = Result[Run](
    "loss_w_per_{per}",
    tr("Heat loss"),
    HEAT_FLOW,
    lambda run: run.solution.loss,
    if_negative=tr("Heat gain"),
)
TOTAL_LOSS = Result[Run](
    "total_loss_w",
    tr("Total loss"),
    kinds.POWER,
    Run.inlet_loss,
    meaning="At the inlet's temperature, with any fittings and return pipe.",
    if_negative=tr("Total gain"),
    needs_length=True,
)
SURFACE_TEMP = Result[Run]("surface_temp_c", tr("Surface temperature"), kinds.TEMP, surface_temp)
FLUID_TEMP = Result[Run](
    "fluid_temp_c", tr("Fluid temperature"), kinds.TEMP, lambda run: run.case.fluid_temp
)
RESISTANCES: Results[Run] = (
    Result(
        "total_resistance_{per}_k_per_w",
        tr("Total resistance"),
        RESISTANCE,
        lambda run: run.solution.resistance,
    ),
    Result(
        "u_value_w_per_{per}_k",
        tr("U-value"),
        _TRANSMITTANCE,
        lambda run: run.solution.transmittance,
        meaning="Of both pipes in a pair.",
    ),
)

OUTLET_TEMP = Result[Run](
    "outlet_temp_c",
    tr("Outlet temperature"),
    kinds.TEMP,
    lambda run: run.arrival and run.arrival.temp,
    meaning="With a flow.",
    needs_length=True,
)
BOIL_OFF = Result(
    "boil_off_kg_per_h",
    tr("Boil-off"),
    kinds.CONDENSATE,
    boil_off,
    needs_length=True,
    is_summed=True,
)


def _outlet_dryness(batch: Batch) -> Any:
    outlet = batch.run.arrival
    return np.clip(outlet.dryness, 0, 1) if outlet and batch.first.medium.steam else None


PRESSURE_DROP = Result(
    "pressure_drop_pa",
    tr("Pressure drop"),
    kinds.PRESSURE_DROP,
    pressure_drop,
    if_negative=tr("Pressure rise"),
    needs_length=True,
)
STREAM: Results[Batch] = (
    BOIL_OFF,
    Result(
        "boil_off_percent_per_day",
        tr("Boil-off of full contents"),
        kinds.PERCENT_PER_DAY,
        share_per_day,
    ),
    Result(
        "boil_off_percent_of_flow",
        tr("Share of the flow that boils off"),
        kinds.PERCENT,
        share_of_flow,
        needs_length=True,
    ),
    OUTLET_TEMP.of(lambda batch: batch.run),
    Result(
        "temp_drop_k",
        tr("Temperature drop"),
        kinds.TEMP_DIFFERENCE,
        lambda batch: batch.run.arrival and batch.case.fluid_temp - batch.run.arrival.temp,
        meaning="With a flow.",
        if_negative=tr("Temperature rise"),
        needs_length=True,
    ),
    Result(
        "flow_loss_w",
        tr("Heat the fluid gives up"),
        kinds.POWER,
        lambda batch: batch.run.arrival and batch.run.arrival.heat,
        meaning="With a flow.",
        if_negative=tr("Heat the fluid takes up"),
        needs_length=True,
        is_summed=True,
    ),
    Result("velocity_m_per_s", tr("Velocity at inlet"), kinds.VELOCITY, inlet_velocity),
    PRESSURE_DROP,
    Result(
        "outlet_pressure_pa",
        tr("Outlet pressure"),
        kinds.PRESSURE,
        outlet_pressure,
        needs_length=True,
    ),
    Result(
        "outlet_dryness",
        tr("Dryness at outlet"),
        kinds.FRACTION,
        _outlet_dryness,
        needs_length=True,
    ),
    Result(
        "saturation_temp_c",
        tr("Saturation temperature"),
        kinds.TEMP,
        lambda batch: batch.first.medium.steam and batch.values("medium.steam.saturation_temp"),
        meaning="With steam.",
    ),
    Result(
        "condensate_kg_per_h",
        tr("Condensate"),
        kinds.CONDENSATE,
        condensate,
        meaning="With steam.",
        needs_length=True,
        is_summed=True,
    ),
)
SIDES: Results[Batch] = (
    Result("sunlit_surface_temp_c", tr("Sunlit side"), kinds.TEMP, sunlit_temp),
    Result("skyward_surface_temp_c", tr("Side that sees the sky"), kinds.TEMP, skyward_temp),
)
WET: Results[Sweating] = (
    Result(
        "wet_loss_w_per_{per}",
        tr("Heat loss when wet"),
        HEAT_FLOW,
        lambda wet: wet.loss,
        if_negative=tr("Heat gain when wet"),
    ),
    Result(
        "sweat_kg_per_h",
        tr("Condensation that drips"),
        kinds.CONDENSATE,
        lambda wet: wet.water,
        needs_length=True,
    ),
)

WARM_UP: Results[WarmUp] = (
    Result(
        "warm_up_condensate_kg_per_h",
        tr("Warm-up load"),
        kinds.CONDENSATE,
        lambda warm_up: warm_up.rate,
    ),
    Result(
        "warm_up_condensate_kg",
        tr("Warm-up condensate"),
        kinds.MASS,
        lambda warm_up: warm_up.condensate,
    ),
)
LEAST_FLOW: Results[LeastFlow] = (
    Result(
        "least_mass_flow_kg_per_s",
        tr("Minimum flow by mass"),
        kinds.MASS_FLOW,
        lambda least: least.mass_flow,
    ),
    Result(
        "least_volume_flow_m3_per_h",
        tr("Minimum flow by volume"),
        kinds.LIQUID_FLOW,
        lambda least: least.volume_flow,
    ),
    Result(
        "least_flow_outlet_temp_c",
        tr("Outlet at the minimum flow"),
        kinds.TEMP,
        lambda least: least.outlet_temp,
    ),
)


def _time(key: str, title: str, seconds: Callable[[Standing], Any]) -> Result[Standing]:
    def if_asked(standing: Standing) -> Any:
        return None if np.isnan(seconds(standing)).all() else seconds(standing)

    return Result(key, title, kinds.DURATION, if_asked, if_endless=tr("Never"))


STANDING: Results[Standing] = (
    _time("cool_down_hours", tr("Time to reach a temperature"), lambda still: still.time_to_cool),
    _time("freeze_hours", tr("Time to freezing"), lambda still: still.time_to_freeze),
    _time("ice_hours", tr("Time to a share of ice"), lambda still: still.time_to_ice),
    Result("tracing_w_per_{per}", tr("Tracing"), HEAT_FLOW, lambda still: still.tracing),
    Result(
        "tracing_total_w",
        tr("Total tracing power"),
        kinds.POWER,
        lambda still: still.total_tracing,
        needs_length=True,
        is_summed=True,
    ),
)


def _reduction(found: HeatLoss) -> Any:
    is_insulated = bool(found.batch.first.insulation)
    return only_where(is_insulated and found.bare.loss != 0, lambda: found.reduction)


def _duct_loss_per_area(found: HeatLoss) -> Any:
    is_duct = found.batch.first.shape.name == "duct"
    return found.solution.loss / found.batch.body.area(0.0) if is_duct else None


def _outside_coefficient(found: HeatLoss) -> Any:
    face, *others = found.solution.faces
    first = found.batch.first
    return None if others or first.is_buried or first.u_value is not None else face.h_outer


def _inside_film(found: HeatLoss) -> Any:
    film = found.on_leading_face(lambda face: face.h_inner)
    return only_where(np.isfinite(film), lambda: film)


def _fittings_loss(found: HeatLoss) -> Any:
    run = found.batch.run
    return only_where(run.bare_fittings + run.covered_fittings > 0, lambda: found.fittings_loss)


def _supports_loss(found: HeatLoss) -> Any:
    return only_where(found.batch.run.supports > 0, lambda: found.supports_loss)


def _dew_point(found: HeatLoss) -> Any:
    is_known = found.surface and not np.isnan(found.surface.dew_point).all()
    return found.surface.dew_point if found.surface and is_known else None


def _safe_to_touch(found: HeatLoss) -> Any:
    return found.surface.safe_to_touch if found.surface else math.nan


def _sweats(found: HeatLoss) -> Any:
    return found.surface.sweats if found.surface and _dew_point(found) is not None else None


def _run(found: HeatLoss) -> Run:
    return found.batch.run


IN_DETAIL: Results[HeatLoss] = (
    Result(
        "bare_loss_w_per_{per}",
        tr("Bare loss"),
        HEAT_FLOW,
        lambda found: found.bare.loss if found.batch.first.u_value is None else None,
        if_negative=tr("Bare gain"),
    ),
    Result(
        "reduction_percent",
        tr("Less than bare"),
        kinds.PERCENT,
        _reduction,
        if_negative=tr("More than bare"),
    ),
    Result(
        "return_loss_w_per_m",
        tr("Return pipe loss"),
        kinds.LOSS_PER_LENGTH,
        lambda found: found.solution.twin and found.solution.twin.loss,
    ),
    Result(
        "loss_w_per_m2",
        tr("Heat loss per area"),
        kinds.LOSS_PER_AREA,
        _duct_loss_per_area,
        meaning="A duct has it beside its loss per length.",
        if_negative=tr("Heat gain per area"),
    ),
    *each_of(RESISTANCES, _run),
    Result("h_outer_w_per_m2_k", tr("Outside coefficient"), kinds.FILM, _outside_coefficient),
    Result("h_inner_w_per_m2_k", tr("Inside coefficient"), kinds.FILM, _inside_film),
    Result("dew_point_c", tr("Dew point"), kinds.TEMP, _dew_point),
    Result(
        "fittings_loss_w",
        tr("Valves and flanges"),
        kinds.POWER,
        _fittings_loss,
        if_negative=tr("Valves and flanges"),
        needs_length=True,
        is_summed=True,
    ),
    Result(
        "supports_loss_w",
        tr("Supports"),
        kinds.POWER,
        _supports_loss,
        if_negative=tr("Supports"),
        needs_length=True,
    ),
)

HEAT_LOSS: Results[HeatLoss] = (
    *each_of((LOSS, TOTAL_LOSS, SURFACE_TEMP, FLUID_TEMP), _run),
    Result("safe_to_touch", tr("Safe to touch"), "boolean", _safe_to_touch),
    Result("condensation", tr("Condensation forms"), "boolean", _sweats),
    *each_of(SIDES, lambda found: found.batch),
    *each_of(WET, lambda found: found.wet),
    *IN_DETAIL,
    *each_of(STREAM, lambda found: found.batch),
    *each_of(WARM_UP, lambda found: found.warm_up),
    *each_of(LEAST_FLOW, lambda found: found.least_flow),
    *each_of(STANDING, lambda found: found.standing),
)
