"""Adding up a plant's lines."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from calculators.engine import survey
from calculators.engine.batch import Batch
from calculators.engine.findings import Finding
from calculators.engine.money import is_guide_cost, own_prices
from calculators.presets.records import Record
from calculators.reports.assumptions import assumptions
from calculators.reports.exports.sheet import presets_table
from calculators.solver.batch import Array

from ..outputs import OUTPUTS
from ..plant import Plant
from ..reading.columns import numeric_columns
from ..reading.table import Understanding
from ..reporting import network_report, survey_report
from ..results import (
    Cover,
    Figures,
    Item,
    Line,
    NetworkSummary,
    PlanSummary,
    Summary,
    counted,
    repeats,
)
from ..rows.row import Row
from .solver import Solving
from .take_off import CoverCount, TakeOff

MOST_REPEATS = 20
# °C. A traced line's ambient that is no warmer is taken to be that of winter.
_MILDEST_WINTER = 10.0
_SAVINGS: tuple[str, ...] = ("saved_kwh_per_year", "saved_cost_per_year", "saved_co2_kg_per_year")
_UPGRADES = (*(f"upgrade_{key}" for key in _SAVINGS), "upgrade_cost")
_DESIGNS = (*_SAVINGS, "design_cost")


def summarise(
    found: Understanding,
    titles: list[str],
    lines: list[Line],
    solving: Solving,
    plan: PlanSummary | None,
    criteria: list[Finding],
    network: NetworkSummary | None,
) -> Summary:
    plant, rows = solving.plant, list(solving.rows.values())
    _leave_out_unfit(solving)
    totals = _totals(lines, solving.figures)
    errors = repeats(line for line in lines if line.status == "error")
    listed, designed, to_buy = _take_offs(solving)
    _keep_thickness_to_buy(solving, has_plan=plan is not None)
    numeric = {found.columns[at].title for at in numeric_columns(found.columns)}
    has_planned_work = any(line.action for line in lines)
    is_costed = bool(to_buy) or has_planned_work
    has_work = (designed or has_planned_work) if plan else to_buy
    presets = _presets_used(solving, has_plan=plan is not None)
    not_made = _count_not_made(solving, has_plan=plan is not None)
    notes = list(_notes(found, lines, totals, plant, rows if is_costed else [], not_made))
    if count := sum(map(_is_traced_with_no_winter, rows)):
        notes.append(Finding("file.no_winter", {"count": count}))
    if solving.unfit:
        notes.append(Finding("file.unfit_left_out", {"count": len(solving.unfit)}))
    return Summary(
        titles=titles,
        numeric=[at for at, title in enumerate(titles) if title in numeric],
        separator=found.separator,
        decimal=found.decimal or ".",
        system=plant.show.system,
        currency=plant.show.currency,
        totals=totals,
        take_off=listed,
        to_buy=to_buy,
        designed=designed,
        designed_covers=_designed_covers(solving),
        plan=plan,
        network=network,
        notes=notes,
        repeated_errors=list(errors.values())[:MOST_REPEATS],
        criteria=criteria,
        presets=sorted(record.pin for record in presets),
        inputs=plant.inputs,
        sources=[list(row) for row in presets_table(presets).rows],
        assumptions=_assumptions(rows, is_network=network is not None),
        failures=dict(Counter(name for line in lines for name in line.fails).most_common()),
        waste=plant.waste,
        listed_as_new=[] if has_work else _listed_as_new(solving),
    )


def _leave_out_unfit(solving: Solving) -> None:
    """A line keeps the figures of insulation that cannot be bought, but they count as nothing."""
    figures = solving.figures
    for place in solving.unfit:
        is_designed = solving.rows[place].line.is_designed
        for key in _DESIGNS if is_designed else _UPGRADES:
            if not math.isnan(figures[key][place]):
                figures[f"counted.{key}"][place] = 0.0


def _keep_thickness_to_buy(solving: Solving, *, has_plan: bool) -> None:
    """Records each line's thickness to buy.

    That of a line's design, else of the plan's work on it, and with no plan of its upgrade.
    """
    to_buy = solving.figures["buy_thickness_mm"]
    to_buy[:] = solving.figures["plan_thickness_mm"] if has_plan else np.nan
    new = {} if has_plan else dict(solving.upgrades)
    new |= {place: row.new_insulation for place, row in solving.rows.items() if row.new_layers}
    for place in new.keys() - solving.unfit:
        to_buy[place] = sum(layer.thickness for layer in new[place]) or np.nan


def _totals(lines: list[Line], figures: Figures) -> dict[str, Any]:
    def total(values: Array) -> float | None:
        return float(np.nansum(values)) if np.isfinite(values).any() else None

    statuses = [line.status for line in lines]
    loss, yearly = counted(figures, "total_loss_w"), counted(figures, "annual_loss_kwh")
    length = figures["length_m"]
    # Most have a total only in a list where some line can have them.
    always = _SAVINGS + _UPGRADES if "upgrade_cost" in figures else _SAVINGS
    sums = [
        one.key for one in OUTPUTS if one.is_summed and (one.key in always or one.key in figures)
    ]
    is_left_out = np.isnan(length) & np.isfinite(figures["loss_w_per_m"])
    left_out = figures["loss_w_per_m"][is_left_out]

    def known(part: float | None, lacking: Array) -> float | None:
        """A sum of nothing is no zero where lines were left out of it, or none was solved."""
        return None if not part and (lacking.size or "ok" not in statuses) else part

    hot, cold = left_out[left_out > 0], left_out[left_out < 0]
    return {
        "lines": len(lines),
        **{status: statuses.count(status) for status in ("ok", "skipped", "error")},
        "failing": sum(bool(line.fails) for line in lines),
        "designed": sum(line.is_designed and line.status == "ok" for line in lines),
        "without_length": len(left_out),
        "with_assumed_length": sum(one.has_assumed_length and one.status == "ok" for one in lines),
        "length_m": known(float(np.nansum(length)), left_out),
        "loss_w": known(float(loss[loss > 0].sum()), hot),
        "gain_w": known(abs(float(loss[loss < 0].sum())), cold),
        "annual_loss_kwh": known(float(yearly[yearly > 0].sum()), hot),
        "annual_gain_kwh": known(abs(float(yearly[yearly < 0].sum())), cold),
        **{key: known(total(counted(figures, key)), left_out) for key in sums},
    }


def _notes(
    found: Understanding,
    lines: list[Line],
    totals: dict[str, Any],
    plant: Plant,
    costed: Sequence[Row],
    not_made: int,
) -> Iterator[Finding]:
    """The notes on the plant as a whole.

    `costed` are the rows whose cost model went into a total.
    """
    for text in found.notes:
        yield Finding("file.note", {"text": text})
    doubtful = [line for line in lines if any(map(_doubts_a_unit, line.findings))]
    if doubtful:
        yield Finding("implausible.plant", {"count": len(doubtful)})
    if not_made:
        yield Finding("not_made.plant", {"count": not_made})
    if count := totals["without_length"]:
        code = "file.no_length_at_all" if count == totals["ok"] else "file.no_length"
        yield Finding(code, {"count": count})
    if count := totals["with_assumed_length"]:
        yield Finding("assumed_length.plant", {"count": count, "length": plant.assumed_length})
    # Where there are such lines with no length, the total is None.
    has_hot, has_cold = (totals["ok"] and totals[key] != 0 for key in ("loss_w", "gain_w"))
    priced_as_heat = has_cold and plant.cooling is None
    if priced_as_heat and has_hot and plant.energy.is_valued:
        yield Finding("file.hot_and_cold", {})
    elif priced_as_heat and plant.energy.is_from_a_boiler:
        yield Finding("cold_line.plant", {})
    if plant.cooling and has_cold and plant.energy.fuel and not plant.cooling.fuel:
        yield Finding("file.no_cooling_fuel", {})
    is_cooling_priced = plant.cooling and plant.cooling.is_priced
    if is_cooling_priced and has_hot and not plant.energy.is_priced:
        yield Finding("file.no_heat_price", {})
    if any(is_guide_cost(basis.costs) for basis in {row.basis for row in costed}):
        yield Finding("file.guide_costs", {})
        yield from own_prices(row.material_to_plan(plant) for row in costed)


def _count_not_made(solving: Solving, *, has_plan: bool) -> int:
    """How many lines are to get a size that may not be made. With a plan, no upgrade is bought."""
    bought = (row.line for row in solving.rows.values() if row.line.is_designed or not has_plan)
    as_sized = sum(any(one.topic == "not_made" for one in line.findings) for line in bought)
    return as_sized + len(solving.planned_not_made)


def _is_traced_with_no_winter(row: Row) -> bool:
    one = row.installation
    is_mild = one.ambient_temp > _MILDEST_WINTER and not one.is_buried
    return row.hold_temp is not None and row.basis.winter_temp is None and is_mild


def _doubts_a_unit(finding: Finding) -> bool:
    return finding.topic == "implausible" and finding.details.get("field") != survey.FIELD


def _presets_used(solving: Solving, *, has_plan: bool) -> list[Record]:
    plant = solving.plant
    used: list[Record | None] = [plant.energy.fuel, plant.cooling.fuel if plant.cooling else None]
    for row in solving.rows.values():
        pipe, insulation = row.installation.pipe, row.installation.insulation
        used += [layer.material.preset for layer in insulation]
        used += row.installation.jacket, pipe.material if pipe else None
        if row.line.new_material:
            used.append(row.material_to_size(plant).preset)
        if has_plan and row.line.plan_material:
            used.append(row.material_to_plan(plant).preset)
        inner = row.basis.specification.inner_material
        if inner and (row.line.new_material or row.line.plan_material):
            used.append(inner.preset)
    distinct = {id(record): record for record in used if record}.values()
    return sorted(set(distinct), key=lambda record: record.name)


def _assumptions(rows: Sequence[Row], *, is_network: bool) -> list[str]:
    """The assumptions that the page of one line of each group would state."""
    examples = {row.basis: row.installation for row in rows}
    of_lines = (text for one in examples.values() for text in assumptions(Batch([one])))
    of_network = network_report.ASSUMPTIONS if is_network else ()
    of_survey = survey_report.ASSUMPTIONS if any(row.reading for row in rows) else ()
    return [*of_network, *of_survey, *dict.fromkeys(of_lines)]


def _take_offs(solving: Solving) -> tuple[list[Item], list[Item], list[Item]]:
    """What the list has, what was designed, and that together with the upgrades."""
    figures = solving.figures
    listed, designed, to_buy = TakeOff(figures), TakeOff(figures), TakeOff(figures)
    for row in solving.rows.values():
        listed.add_listed(row)
        if row.new_layers and row.place not in solving.unfit:
            designed.add_new(row, row.listed_insulation, row.new_insulation)
            to_buy.add_new(row, row.listed_insulation, row.new_insulation)
        to_buy.add_new(row, (), solving.upgrades.get(row.place, ()))
    return listed.items(), designed.items(), to_buy.items()


def _designed_covers(solving: Solving) -> list[Cover]:
    to_cover = CoverCount()
    for row in solving.rows.values():
        if row.new_layers and row.has_extent and row.place not in solving.unfit:
            line, layers = row.installation, row.installation.insulation
            to_cover.add(
                row, layers[-1].material, layers, line.covered_valves, line.covered_flanges
            )
    return to_cover.covers()


def _listed_as_new(solving: Solving) -> list[Item]:
    take_off = TakeOff(solving.figures)
    for row in solving.rows.values():
        take_off.add_new(row, (), row.listed_insulation)
    return take_off.items()
