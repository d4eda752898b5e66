"""The tables of criteria and of stock sizes."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from calculators.engine.thickness import Requirement
from calculators.language import together, tr, tr_in
from calculators.quantities import kinds
from calculators.reports.criteria import EXEMPTIONS
from calculators.reports.formatter import CRITERION_TITLES
from calculators.reports.report import Column, Table
from calculators.reports.sentences import LIMIT_NOT_HELD

from .solved import Solved

_MOST_ROWS, _ROWS_PAST_CHOICE = 12, 3


def criteria_table(solved: Solved) -> Table:
    columns = [
        Column("", key="field"),
        Column("", key="status"),
        Column(tr("Criterion")),
        Column(tr("Requirement")),
        Column(tr("Thickness needed"), kinds.THICKNESS, "thickness_mm"),
        Column(tr("Remark"), key="remark"),
    ]
    rows = []
    for requirement in solved.sized.requirements:
        field = requirement.criterion.field
        title, asks = CRITERION_TITLES[field], solved.asks(requirement)
        rows.append(
            (field, str(requirement.status), title, asks, *_needs_and_remark(solved, requirement))
        )
    marked = int(solved.sized.governing) if solved.exact else None
    return Table(tr("Criteria"), columns, rows, key="criteria", marked=marked, wide=True)


def _needs_and_remark(solved: Solved, requirement: Requirement) -> tuple[float | str, str]:
    if requirement.status == "not_checked":
        return tr("Not checked"), LIMIT_NOT_HELD
    if requirement.exemption != "":
        return tr("Does not apply"), EXEMPTIONS[str(requirement.exemption)]
    if requirement.status == "unreachable":
        return tr("Unreachable"), solved.why_unreachable(requirement)
    if requirement.status == "not_needed" and requirement.criterion.field == "economic":
        return tr_in("no insulation", "None"), tr("Insulation costs more than it saves.")
    if requirement.status == "not_needed":
        return tr_in("no insulation", "None"), tr("Met with nothing added.")
    remarks = [tr("Governs")] if requirement is solved.governing else []
    if requirement.need.met_as_is:
        remarks.append(tr("Met with nothing added, but not with a thinner layer than this."))
    return float(requirement.thickness), together(remarks, ". ")


def stock_table(solved: Solved) -> Table:
    series = solved.sized.series
    columns, values = zip(*_stock_columns(solved), strict=True)
    possible = np.flatnonzero(series.is_possible).tolist()
    chosen = possible.index(int(series.choice)) if solved.sized.in_stock else None
    end = min(len(possible), (chosen or 0) + 1 + _ROWS_PAST_CHOICE)
    first = max(0, end - _MOST_ROWS)
    shown = possible[first : first + _MOST_ROWS]
    return Table(
        tr("Stock sizes"),
        columns,
        list(zip(*(column[shown].tolist() for column in values), strict=True)),
        key="stock",
        marked=None if chosen is None else chosen - first,
        note=_cheapest_note(solved),
        wide=True,
    )


def _stock_columns(solved: Solved) -> Iterator[tuple[Column, Any]]:
    """The stock table's columns, each with its value for every size of the series."""
    series, subject = solved.sized.series, solved.subject
    solution = series.trial.solution()
    yield Column(tr("Thickness"), kinds.THICKNESS, "thickness_mm"), series.thickness
    if solved.basis.specification.inner_material:
        yield Column(tr("Inner layer"), kinds.THICKNESS, "inner_thickness_mm"), series.inner
    yield solved.loss_column(f"loss_w_per_{subject.per}"), solution.loss
    yield Column(tr("Surface"), kinds.TEMP, "surface_temp_c"), solution.surface_temp
    for requirement in solved.sized.requirements:
        field = requirement.criterion.field
        passes = series.passes[field]
        if field == "economic":
            costs = series.life_cycle_cost * subject.case.body.extent
            yield Column(tr("Life-cycle cost"), kinds.MONEY, "life_cycle_cost"), costs
            yield Column(tr("Economic check"), key="meets_economic"), passes
        elif requirement.exemption == "" and requirement.status != "not_checked":
            title = tr("{criterion} check", criterion=CRITERION_TITLES[field])
            yield Column(title, key=f"meets_{field}"), passes


def _cheapest_note(solved: Solved) -> str:
    series = solved.sized.series
    if np.isnan(series.life_cycle_cost).all():
        return ""
    size = solved.basis.show(float(series.cheapest), kinds.THICKNESS)
    return tr("Of the stock sizes, {size} has the least life-cycle cost.", size=size)
