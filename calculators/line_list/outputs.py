"""The results that a list gives for each line, in the order of its columns."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from calculators.language import tr, tr_in
from calculators.quantities import kinds
from calculators.quantities.units import Kind, System
from calculators.reports.results import heat, money, sizing, survey
from calculators.reports.results.result import by_key
from calculators.reports.survey import CONDITIONS

from .results import Figures, Results
from .rows.measured import CONDITION_CODES


@dataclass(frozen=True)
class Output:
    """One figure of a line."""

    key: str
    label: str
    kind: Kind | None = None
    """The kind of quantity. An output with none is a verdict."""
    in_table: bool = False
    words: tuple[str, ...] = ("", "")
    """The words for a verdict of no and yes, or for each of its `codes`."""
    codes: tuple[bool | str, ...] = (False, True)
    """A verdict in JSON."""
    passes_at: float = 1.0
    fails_at: float = 0.0
    """The values of a verdict that are good and bad. Any other is neither."""
    endless: str = ""
    """The words that stand for infinity."""
    is_summed: bool = False

    def cell(self, value: float) -> float | str | None:
        if math.isnan(value):
            return None
        if self.kind is None:
            return self.words[int(value)]
        return self.endless if math.isinf(value) else value


_RESULTS = by_key(heat.HEAT_LOSS, money.SAVINGS, sizing.SIZING, survey.SURVEY)


def _of(key: str, label: str, *, prefix: str = "", **more: Any) -> Output:
    """A calculator's result as a column. With a `prefix` it is that result of some work."""
    result = _RESULTS[key]
    own: dict[str, Any] = {"endless": result.if_endless, "is_summed": result.is_summed}
    return Output(prefix + key, label, result.kind, **own | more)


COLUMNS = (
    Output("length_m", tr("Length used"), kinds.LENGTH),
    Output("area_m2", tr("Bare area"), kinds.AREA),
    Output("mass_flow_kg_per_s", tr("Flow"), kinds.MASS_FLOW),
    Output("inlet_temp_c", tr("Inlet"), kinds.TEMP),
    _of("fluid_temp_c", tr("Fluid"), in_table=True),
    Output("insulation_thickness_mm", tr("Present layer"), kinds.THICKNESS, in_table=True),
    _of("loss_w_per_m", tr("Loss"), in_table=True),
    _of("loss_w_per_m2", tr("Loss per area")),
    _of("return_loss_w_per_m", tr("Return pipe loss")),
    _of("total_loss_w", tr_in("column", "Total loss"), in_table=True),
    _of("bare_loss_w_per_m", tr("Bare loss")),
    _of("bare_loss_w_per_m2", tr("Bare loss per area")),
    _of("fittings_loss_w", tr("Loss at fittings")),
    _of("annual_loss_kwh", tr("Yearly loss")),
    _of("surface_temp_c", tr("Surface"), in_table=True),
    _of("sunlit_surface_temp_c", tr("Sunlit side"), in_table=True),
    _of("skyward_surface_temp_c", tr("Skyward side"), in_table=True),
    _of("wet_loss_w_per_m", tr("Loss when wet")),
    _of("wet_loss_w_per_m2", tr("Loss per area when wet")),
    _of("sweat_kg_per_h", tr("Water that drips")),
    _of("total_resistance_m_k_per_w", tr("Resistance")),
    _of("total_resistance_m2_k_per_w", tr("Resistance of area")),
    _of("outlet_temp_c", tr("Outlet"), in_table=True),
    _of("temp_drop_k", tr("Temperature drop")),
    _of("flow_loss_w", tr("Heat the fluid gives up")),
    _of("velocity_m_per_s", tr("Velocity")),
    _of("pressure_drop_pa", tr("Pressure drop"), in_table=True),
    _of("outlet_pressure_pa", tr("Outlet pressure")),
    _of("outlet_dryness", tr("Outlet dryness")),
    Output("to_temp_c", tr("Junction at its end"), kinds.TEMP),
    Output("holds_temp", tr("Temperature to hold"), words=(tr("Not held"), tr("Held"))),
    _of("saturation_temp_c", tr("Saturation")),
    _of("condensate_kg_per_h", tr("Condensate formed")),
    _of("boil_off_kg_per_h", tr("Boil-off"), in_table=True),
    _of("boil_off_percent_per_day", tr("Boil-off of full contents")),
    _of("boil_off_percent_of_flow", tr("Boil-off of the flow")),
    Output("tracing_w_per_m", tr_in("column", "Tracing"), kinds.TRACING_PER_LENGTH, in_table=True),
    Output("tracing_w_per_m2", tr("Tracing per area"), kinds.TRACING_PER_AREA),
    Output("tracing_total_w", tr("Tracing in all"), kinds.TRACING_POWER, is_summed=True),
    _of(
        "safe_to_touch", tr_in("column", "Touch"), in_table=True, words=(tr("Not safe"), tr("Safe"))
    ),
    _of("dew_point_c", tr("Dew point")),
    _of(
        "condensation",
        tr("Condensation"),
        in_table=True,
        words=(tr_in("surface", "Dry"), tr_in("surface", "Sweats")),
        passes_at=0.0,
        fails_at=1.0,
    ),
    _of(
        "condition",
        tr("Condition"),
        in_table=True,
        words=tuple(CONDITIONS[code] for code in CONDITION_CODES),
        codes=CONDITION_CODES,
        passes_at=CONDITION_CODES.index("sound"),
        fails_at=CONDITION_CODES.index("degraded"),
    ),
    Output("range.loss_w_per_m.low", tr("Measured loss, at least"), kinds.LOSS_PER_LENGTH),
    Output("range.loss_w_per_m.high", tr("Measured loss, at most"), kinds.LOSS_PER_LENGTH),
    Output("range.loss_w_per_m2.low", tr("Measured loss per area, at least"), kinds.LOSS_PER_AREA),
    Output("range.loss_w_per_m2.high", tr("Measured loss per area, at most"), kinds.LOSS_PER_AREA),
    _of("expected_loss_w_per_m", tr("Loss if sound")),
    _of("expected_loss_w_per_m2", tr("Loss per area if sound")),
    _of("expected_surface_temp_c", tr("Surface if sound")),
    _of("k_factor", tr("Factor on k")),
    _of("saved_kwh_per_year", tr("Repair saves heat"), prefix="repair_"),
    _of("saved_cost_per_year", tr("Repair saves"), prefix="repair_"),
    _of("saved_kwh_per_year", tr("Heat saved against bare")),
    _of("saved_cost_per_year", tr("Money saved against bare")),
    _of("saved_co2_kg_per_year", tr("CO₂ saved against bare")),
    _of("payback_years", tr("Payback against bare")),
    _of("thickness_mm", tr_in("thickness", "Required"), in_table=True, endless=tr("Unreachable")),
    _of("stock_thickness_mm", tr_in("thickness", "Stock"), in_table=True, endless=tr("None fits")),
    Output("buy_thickness_mm", tr("To buy"), kinds.THICKNESS, in_table=True),
    Output("design_cost", tr("Designed layer costs"), kinds.MONEY, is_summed=True),
    _of("saved_kwh_per_year", tr("Upgrade saves heat"), prefix="upgrade_"),
    _of("saved_cost_per_year", tr("Upgrade saves"), prefix="upgrade_", in_table=True),
    _of("saved_co2_kg_per_year", tr("Upgrade saves CO₂"), prefix="upgrade_"),
    Output("upgrade_cost", tr("Upgrade costs"), kinds.MONEY, is_summed=True),
    _of("payback_years", tr("Upgrade payback"), prefix="upgrade_", in_table=True),
    Output("work_cost_per_m", tr("Work costs, per length"), kinds.COST_PER_LENGTH),
    Output(
        "work_saved_cost_per_m_year", tr("Work saves, per length"), kinds.YEARLY_MONEY_PER_LENGTH
    ),
    _of("payback_years", tr("Work pays back"), prefix="work_", in_table=True),
)
_ONLY_IN_JSON = (
    "reduction_percent",
    "u_value_w_per_m_k",
    "u_value_w_per_m2_k",
    "h_outer_w_per_m2_k",
    "h_inner_w_per_m2_k",
    "supports_loss_w",
)
OUTPUTS = (*COLUMNS, *(_of(key, _RESULTS[key].title) for key in _ONLY_IN_JSON))
_NETWORK_FIRST = {
    "mass_flow_kg_per_s": tr("Flow"),
    "fluid_temp_c": tr("Inlet"),
    "outlet_temp_c": tr("Outlet"),
    "flow_loss_w": tr_in("column", "Total loss"),
}


def outputs_of(results: Results, among: Sequence[Output] = COLUMNS) -> list[Output]:
    """The outputs for which at least one line has a figure."""
    figures = results.figures
    return [o for o in among if o.key in figures and not np.isnan(figures[o.key]).all()]


def table_outputs(results: Results) -> list[Output]:
    """The outputs of the table on the page.

    A plan takes the place of the upgrades and their sizes there.
    """
    left_out: tuple[str, ...] = ("upgrade_", "thickness_mm") if results.summary.plan else ()
    # Results stored by version 1.1 have no thickness to buy.
    if results.summary.plan or "buy_thickness_mm" in results.figures:
        left_out += ("stock_thickness_mm",)
    if results.summary.network:
        outputs = _of_a_network(outputs_of(results))
    else:
        outputs = outputs_of(results, [output for output in COLUMNS if output.in_table])
    return [one for one in outputs if one.in_table and not one.key.startswith(left_out)]


def _of_a_network(outputs: list[Output]) -> list[Output]:
    """What becomes of the flow comes first, and in place of the loss at the inlet."""
    left = {output.key: output for output in outputs}
    first = [
        replace(left.pop(key), label=label, in_table=True)
        for key, label in _NETWORK_FIRST.items()
        if key in left
    ]
    rest = [output for key, output in left.items() if key != "total_loss_w"]
    return first + rest


def shown(figures: Figures, output: Output, system: System) -> list[float]:
    values = figures[output.key]
    if output.kind:
        values = np.asarray(output.kind.shown(values, system)) + 0.0  # This turns −0 into 0.
    return list(values.tolist())
