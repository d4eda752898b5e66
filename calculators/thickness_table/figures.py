"""The figures that a table can show in its cells."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from calculators.engine.shapes import Shape
from calculators.language import tr, tr_in
from calculators.quantities import kinds
from calculators.quantities.units import Kind
from calculators.reports.subject import loss_kind

if TYPE_CHECKING:
    from .cells import Cell


@dataclass(frozen=True, kw_only=True)
class CellFigure:
    choice: str
    """The figure's short name, for the switch and for a worksheet."""
    title: str
    value_of: Callable[[Cell], float]
    kind: Callable[[Shape], Kind]
    is_thickness: bool = False


STOCK = CellFigure(
    choice=tr_in("a cell shows", "Stock"),
    title=tr("Thickness to buy"),
    value_of=lambda cell: cell.stock,
    kind=lambda shape: kinds.THICKNESS,
    is_thickness=True,
)
FIGURES = {
    "stock": STOCK,
    "exact": CellFigure(
        choice=tr_in("a cell shows", "Exact"),
        title=tr("Exact thickness"),
        value_of=lambda cell: cell.exact,
        kind=lambda shape: kinds.THICKNESS,
        is_thickness=True,
    ),
    "loss": CellFigure(
        choice=tr("Loss"),
        title=tr("Heat loss or gain as bought"),
        value_of=lambda cell: abs(cell.bought_loss),
        kind=loss_kind,
    ),
    "surface_temp": CellFigure(
        choice=tr("Surface"),
        title=tr("Surface temperature as bought"),
        value_of=lambda cell: cell.bought_surface_temp,
        kind=lambda shape: kinds.TEMP,
    ),
}
