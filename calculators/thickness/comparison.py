"""The same job in every other material."""

from dataclasses import replace
from typing import Any

import numpy as np

from calculators.engine.batch import Batch, batches
from calculators.engine.effort import sizing_effort
from calculators.engine.layers import Material
from calculators.engine.material_range import check_layer
from calculators.engine.money import is_guide_cost
from calculators.engine.thickness import size_insulation
from calculators.engine.worth import estimated_cost
from calculators.fields.specification import SizingBasis
from calculators.language import together, tr, tr_in
from calculators.quantities import kinds
from calculators.reports.report import Column, Table

from .inputs import Basis
from .solved import Solved

OTHER_MATERIALS = tr("Other materials fit for this temperature")
_NOTE = tr(
    "The figures are for the size to buy. This table uses the latest revision of each material, "
    "even where the link names an older one."
)
_GUIDE_COSTS = tr(
    "The costs are US guide values of about 2020 for fibrous insulation, so they compare only the "
    "amounts, unless a material has a price of its own."
)
_OWN_COSTS = tr(
    "Every material is costed at the specified rates, so the costs compare only the amounts."
)
# What a row's link clears, since it belongs to the material that was chosen.
_ALONE = dict.fromkeys(("k", "measured", "inner_material", "installed_cost"), "")
_CAUTIONS = {"beyond_curve": tr("k extrapolated"), "single_k": tr("room-temperature k")}
# The thicknesses are only shown, to four figures.
_TOLERANCE = 1e-5


def comparison_table(solved: Solved) -> Table:
    basis = solved.basis
    columns = [
        Column(tr("Material")),
        Column(tr("Exact"), kinds.THICKNESS),
        Column(tr_in("thickness", "Stock"), kinds.THICKNESS),
        solved.loss_column(),
        Column(tr("Surface"), kinds.TEMP),
        Column(tr("Outer diameter") if basis.installation.shape.is_round else "", kinds.THICKNESS),
        Column(tr("Installed cost"), kinds.MONEY),
        Column(tr_in("column", "Caution")),
        Column(""),
    ]
    rows = sorted(_rows(basis), key=lambda row: row[1]) if basis.presets else []
    names = [row[0] for row in rows]
    marked = names.index(basis.material.name) if basis.material.name in names else None
    costs = _GUIDE_COSTS if is_guide_cost(basis.terms.costs) else _OWN_COSTS
    return Table(
        OTHER_MATERIALS,
        columns,
        rows,
        marked=marked,
        note=together([_NOTE, costs]),
        folded=True,
        changes=[_ALONE | {"material": row[-1]} for row in rows],
    )


def comparison_effort(basis: SizingBasis) -> float:
    alone = replace(basis.specification, inner_material=None)
    return sizing_effort(basis.batch, alone, len(basis.presets))


def _rows(basis: Basis) -> list[tuple[Any, ...]]:
    materials = [Material.of(preset) for preset in basis.presets]
    alone = replace(basis.specification, inner_material=None)
    sized = size_insulation(
        Batch([basis.installation] * len(materials)), materials, alone, _TOLERANCE
    )
    exact, stock = np.atleast_1d(sized.exact), np.atleast_1d(sized.stock_thickness)
    in_stock = np.flatnonzero(sized.in_stock).tolist()
    rows, is_round = [], basis.installation.shape.is_round
    for places, bought in batches([sized.bought[at] for at in in_stock]):
        solution, findings = bought.run.solution, bought.new_findings()
        check_layer(bought, len(bought.layers) - 1, findings)
        loss, surface = np.atleast_1d(solution.loss), np.atleast_1d(solution.surface_temp)
        case, existing = bought.case, len(basis.installation.insulation)
        across = np.atleast_1d(case.body.faces[0].breadth(case.outer_depth)) if is_round else None
        cost = np.atleast_1d(estimated_cost(bought, existing, None, basis.terms))
        for member, place in enumerate(places):
            topics, at = [finding.topic for finding in findings.of(member)], in_stock[place]
            if "service_limit" not in topics:
                caution = together((_CAUTIONS[topic] for topic in topics), ", ")
                figures = exact[at], stock[at], loss[member], surface[member]
                diameter, preset = None if across is None else across[member], basis.presets[at]
                rows.append((preset.name, *figures, diameter, cost[member], caution, preset.pin))
    return rows
