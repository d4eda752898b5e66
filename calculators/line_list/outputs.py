"""The figures that a line can have, with their labels and kinds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculators.quantities import kinds
from calculators.quantities.units import Kind, System
from calculators.reports.survey import CONDITIONS

from .measured import CONDITION_CODES
from .results import Figures, Results


@dataclass(frozen=True)
class Output:
    """One figure of a line."""

    key: str
    label: str
    kind: Kind | None = None
    """With none it is a verdict."""
    in_table: bool = False
    words: tuple[str, ...] = ("", "")
    """For a verdict of no and yes, or for each of its `codes`."""
    codes: tuple[bool | str, ...] = (False, True)
    """A verdict in JSON."""
    passes_at: float = 1.0
    fails_at: float = 0.0
    """For a verdict, the values that are good and bad. Any other is neither."""
    endless: str = ""
    """For infinity."""

    def cell(self, value: float) -> float | str | None:
        if math.isnan(value):
            return None
        if self.kind is None:
            return self.words[int(value)]
        return self.endless if math.isinf(value) else value


OUTPUTS = (
    Output("length_m", "Length used", kinds.LENGTH),
    Output("area_m2", "Bare area", kinds.AREA),
    Output("mass_flow_kg_per_s", "Flow", kinds.MASS_FLOW),
    Output("inlet_temp_c", "Inlet", kinds.TEMP),
    Output("fluid_temp_c", "Fluid", kinds.TEMP, in_table=True),
    Output("insulation_thickness_mm", "Present layer", kinds.THICKNESS, in_table=True),
    Output("loss_w_per_m", "Loss", kinds.LOSS_PER_LENGTH, in_table=True),
    Output("loss_w_per_m2", "Loss per area", kinds.LOSS_PER_AREA),
    Output("return_loss_w_per_m", "Return pipe loss", kinds.LOSS_PER_LENGTH),
    Output("total_loss_w", "Total loss", kinds.POWER, in_table=True),
    Output("bare_loss_w_per_m", "Bare loss", kinds.LOSS_PER_LENGTH),
    Output("bare_loss_w_per_m2", "Bare loss per area", kinds.LOSS_PER_AREA),
    Output("fittings_loss_w", "Loss at fittings", kinds.POWER),
    Output("annual_loss_kwh", "Yearly loss", kinds.YEARLY_ENERGY),
    Output("surface_temp_c", "Surface", kinds.TEMP, in_table=True),
    Output("total_resistance_m_k_per_w", "Resistance", kinds.RESISTANCE_PER_LENGTH),
    Output("total_resistance_m2_k_per_w", "Resistance of area", kinds.RESISTANCE_PER_AREA),
    Output("outlet_temp_c", "Outlet", kinds.TEMP, in_table=True),
    Output("temp_drop_k", "Temperature drop", kinds.TEMP_DIFFERENCE),
    Output("flow_loss_w", "Heat the fluid gives up", kinds.POWER),
    Output("to_temp_c", "Junction at its end", kinds.TEMP),
    Output("holds_temp", "Temperature to hold", words=("Not held", "Held")),
    Output("saturation_temp_c", "Saturation", kinds.TEMP),
    Output("condensate_kg_per_h", "Condensate formed", kinds.CONDENSATE),
    Output("tracing_w_per_m", "Tracing", kinds.LOSS_PER_LENGTH, in_table=True),
    Output("tracing_w_per_m2", "Tracing per area", kinds.LOSS_PER_AREA),
    Output("tracing_total_w", "Tracing in all", kinds.POWER),
    Output("safe_to_touch", "Touch", in_table=True, words=("Not safe", "Safe")),
    Output("dew_point_c", "Dew point", kinds.TEMP),
    Output(
        "condensation",
        "Condensation",
        in_table=True,
        words=("Dry", "Sweats"),
        passes_at=0.0,
        fails_at=1.0,
    ),
    Output(
        "condition",
        "Condition",
        in_table=True,
        words=tuple(CONDITIONS[code] for code in CONDITION_CODES),
        codes=CONDITION_CODES,
        passes_at=CONDITION_CODES.index("sound"),
        fails_at=CONDITION_CODES.index("degraded"),
    ),
    Output("range.loss_w_per_m.low", "Measured loss, at least", kinds.LOSS_PER_LENGTH),
    Output("range.loss_w_per_m.high", "Measured loss, at most", kinds.LOSS_PER_LENGTH),
    Output("range.loss_w_per_m2.low", "Measured loss per area, at least", kinds.LOSS_PER_AREA),
    Output("range.loss_w_per_m2.high", "Measured loss per area, at most", kinds.LOSS_PER_AREA),
    Output("expected_loss_w_per_m", "Loss if sound", kinds.LOSS_PER_LENGTH),
    Output("expected_loss_w_per_m2", "Loss per area if sound", kinds.LOSS_PER_AREA),
    Output("expected_surface_temp_c", "Surface if sound", kinds.TEMP),
    Output("k_factor", "Factor on k", kinds.NUMBER, endless="No limit"),
    Output("repair_saved_kwh_per_year", "Repair saves heat", kinds.YEARLY_ENERGY),
    Output("repair_saved_cost_per_year", "Repair saves", kinds.YEARLY_MONEY),
    Output("saved_kwh_per_year", "Heat saved against bare", kinds.YEARLY_ENERGY),
    Output("saved_cost_per_year", "Money saved against bare", kinds.YEARLY_MONEY),
    Output("saved_co2_kg_per_year", "CO₂ saved against bare", kinds.YEARLY_MASS),
    Output("payback_years", "Payback against bare", kinds.YEARS, endless="Never"),
    Output("thickness_mm", "Required", kinds.THICKNESS, in_table=True, endless="Unreachable"),
    Output("stock_thickness_mm", "Stock", kinds.THICKNESS, in_table=True, endless="None fits"),
    Output("design_cost", "Designed layer costs", kinds.MONEY),
    Output("upgrade_saved_kwh_per_year", "Upgrade saves heat", kinds.YEARLY_ENERGY),
    Output("upgrade_saved_cost_per_year", "Upgrade saves", kinds.YEARLY_MONEY, in_table=True),
    Output("upgrade_saved_co2_kg_per_year", "Upgrade saves CO₂", kinds.YEARLY_MASS),
    Output("upgrade_cost", "Upgrade costs", kinds.MONEY),
    Output("upgrade_payback_years", "Upgrade payback", kinds.YEARS, in_table=True, endless="Never"),
)
_NETWORK_FIRST = {
    "mass_flow_kg_per_s": "Flow",
    "fluid_temp_c": "Inlet",
    "outlet_temp_c": "Outlet",
    "flow_loss_w": "Total loss",
}


def outputs_of(results: Results, among: Sequence[Output] = OUTPUTS) -> list[Output]:
    """Those that at least one line has."""
    figures = results.figures
    return [o for o in among if o.key in figures and not np.isnan(figures[o.key]).all()]


def table_outputs(results: Results) -> list[Output]:
    """For the table on the page. A plan takes the place of the upgrades there."""
    has_plan = results.summary.plan is not None
    if results.summary.network:
        outputs = _of_a_network(outputs_of(results))
    else:
        outputs = outputs_of(results, [output for output in OUTPUTS if output.in_table])
    return [
        output
        for output in outputs
        if output.in_table and not (has_plan and output.key.startswith("upgrade_"))
    ]


def _of_a_network(outputs: list[Output]) -> list[Output]:
    """What becomes of the flow comes first, and in place of the loss at the inlet."""
    by_key = {output.key: output for output in outputs}
    first = [
        replace(by_key.pop(key), label=label, in_table=True)
        for key, label in _NETWORK_FIRST.items()
        if key in by_key
    ]
    rest = [output for key, output in by_key.items() if key != "total_loss_w"]
    return first + rest


def shown(figures: Figures, output: Output, system: System) -> list[float]:
    values = figures[output.key]
    if output.kind:
        values = np.asarray(output.kind.shown(values, system)) + 0.0  # This turns −0 into 0.
    return list(values.tolist())
