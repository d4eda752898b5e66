"""Every cell of a table, sized and checked in batches as the thickness page does it for one."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from calculators.engine.batch import Batch
from calculators.engine.each import solve_each
from calculators.engine.findings import Finding
from calculators.engine.installation import Installation
from calculators.engine.layers import Layer
from calculators.engine.sizing_checks import size_and_check
from calculators.engine.thickness import Sized
from calculators.fields.specification import SizingBasis
from calculators.quantities.display import Display
from calculators.reports.purchase import plies_text
from calculators.reports.sentences import sentence

from .inputs import TableBasis


@dataclass(kw_only=True)
class Cell:
    """A figure that it does not have is NaN."""

    status: str
    """The status of its own calculation, or `invalid` if that has no result."""
    refusal: str = ""
    """Why it is invalid."""
    governing: str | None = None
    exact: float = math.nan
    stock: float = math.nan
    """The thickness to buy, which is infinite where no stock size is enough."""
    stock_inner: float = math.nan
    new_layers: tuple[Layer, ...] = ()
    exact_loss: float = math.nan
    exact_surface_temp: float = math.nan
    bought: Installation | None = None
    bought_loss: float = math.nan
    bought_surface_temp: float = math.nan
    findings: list[Finding] = field(default_factory=list)
    exemptions: dict[str, str] = field(default_factory=dict)
    """The code for why each criterion does not apply."""
    obstacles: dict[str, str] = field(default_factory=dict)
    """The code for why each criterion cannot be met, if there is one."""
    thickest: float = math.nan
    """The most that was tried."""

    @property
    def in_stock(self) -> bool:
        return 0 < self.stock < math.inf

    @property
    def plies(self) -> list[float]:
        """Each new layer as it is fitted, from the inside outwards."""
        return [size for layer in self.new_layers for size in layer.as_fitted]

    def layers_text(self, show: Display) -> str:
        """The layers as text. Where a material can have several, a slash ends the inner one's."""
        between = "/" if any(layer.plies for layer in self.new_layers) else "+"
        return between.join(plies_text(layer.as_fitted, show) for layer in self.new_layers)

    @property
    def code_was_checked(self) -> bool:
        return all(finding.topic != "not_checked" for finding in self.findings)

    @cached_property
    def outcome(self) -> str:
        """The cell's status, unless something keeps its thickness from being specified."""
        for finding in self.findings:
            if finding.topic == "service_limit":
                return finding.code
        return "beyond_stock" if self.stock == math.inf else self.status

    @property
    def is_sound(self) -> bool:
        """Whether it can be specified as it stands: with its thickness, or with none."""
        return self.outcome in ("sized", "not_needed")

    def has_to_tell(self, finding: Finding) -> bool:
        """Whether it tells this. With no result, only why, and which input may be a slip."""
        if self.is_sound or self.outcome == "beyond_stock":
            return True
        return finding.code == self.outcome or finding.topic == "implausible"


def size_cells(basis: TableBasis) -> list[Cell]:
    """The table's cells, sized and by place."""
    cells = {
        place: Cell(status="invalid", refusal=temp.refusal)
        for place, (_, temp) in enumerate(basis.places)
        if temp.refusal
    }
    places, installations = list(basis.installations), list(basis.installations.values())

    def size(members: list[int], batch: Batch) -> None:
        cells.update(
            zip([places[member] for member in members], _cells(batch, basis.shared), strict=True)
        )

    for member, (fault, *_) in solve_each(
        installations, size, basis.shared.specification.faults_of
    ).items():
        cells[places[member]] = Cell(status="invalid", refusal=sentence(fault, basis.show))
    return [cells[place] for place in range(len(basis.places))]


def _cells(batch: Batch, basis: SizingBasis) -> list[Cell]:
    checked = size_and_check(batch, basis.material, basis.specification, basis.energy)
    sized, findings, at_exact = checked.sized, checked.findings, checked.sized.at_exact.run.solution
    status, governing = _each(batch, sized.status), _each(batch, sized.governing)
    exact, stock = _each(batch, sized.exact), _each(batch, sized.stock_thickness)
    loss, surface_temp = _each(batch, at_exact.loss), _each(batch, at_exact.surface_temp)
    inner = _each(batch, sized.series.chosen(sized.series.inner))
    cells = []
    for at, bought in enumerate(sized.bought):
        cell = Cell(status=status[at], bought=bought, findings=list(findings.of(at)))
        if exact[at]:
            cell.governing = basis.specification.criteria[governing[at]].field
        if cell.status in ("sized", "not_needed"):
            cell.exact, cell.stock = exact[at], stock[at]
            cell.exact_loss, cell.exact_surface_temp = loss[at], surface_temp[at]
        if cell.in_stock:
            cell.stock_inner = inner[at]
            cell.new_layers = bought.insulation[len(batch.first.insulation) :]
        cells.append(cell)
    _add_reasons(cells, sized)
    for places, covered in checked.bought:
        solution = covered.run.solution
        for at, heat, temp in zip(
            places,
            _each(covered, solution.loss),
            _each(covered, solution.surface_temp),
            strict=True,
        ):
            cells[at].bought_loss, cells[at].bought_surface_temp = heat, temp
    return cells


def _each(batch: Batch, values: ArrayLike) -> list[Any]:
    return list(np.broadcast_to(values, len(batch)).tolist())


def _add_reasons(cells: list[Cell], sized: Sized) -> None:
    batch = sized.batch
    thickest = _each(batch, sized.design.thickest)
    for requirement in sized.requirements:
        name, exemptions = requirement.criterion.field, _each(batch, requirement.exemption)
        for at in _where(batch, np.not_equal(requirement.exemption, "")):
            cells[at].exemptions[name] = exemptions[at]
        obstacles = _each(batch, requirement.criterion.obstacle(batch))
        for at in _where(batch, requirement.status == "unreachable"):
            cells[at].obstacles[name], cells[at].thickest = obstacles[at], thickest[at]


def _where(batch: Batch, holds: ArrayLike) -> Iterator[int]:
    return (at for at, is_so in enumerate(_each(batch, holds)) if is_so)
