"""How a row joins a network: its two junctions, its flow, and what is taken at its end."""

import math
from contextlib import suppress
from dataclasses import dataclass

from calculators.engine.findings import Finding
from calculators.fields.fluid import FLOWS, MASS_FLOW
from calculators.language import tr
from calculators.quantities.display import Display
from calculators.quantities.parse import BadValue, quoted

from ..reading.faults import Fault
from ..reading.field_columns import starts_with_zero
from ..results import Line
from .row import Cells, Row, RowFault, remark

_TAKEN = ("draw", "volume_draw", "load", "drop")
_SIGN_LEFT_OUT = tr("The flow is negative. Its sign was taken as a direction, and left out.")
_TURNED = tr("The flow is negative, so the pipe runs from {start} to {end}.")
_TURNED_WITH_DRAW = tr(
    "The flow is negative, so the pipe runs from {start} to {end}. Its draw or load is taken at "
    "{end}."
)


@dataclass(slots=True, kw_only=True)
class Joint:
    """A row's part in a network. A figure that the row does not give is NaN."""

    place: int
    """The row's place among all the lines."""
    line: Line
    """The row's line. Its junctions' names are empty where they could not be read."""
    own_temp: float
    mass_flow: float
    draw: float
    volume_draw: float
    load: float
    drop: float
    has_unread_draw: bool
    is_placed: bool
    """Both its junctions are known, and its cells stand under their titles."""
    source_temp: float = math.nan
    """The temperature of a pipe that nothing feeds: its rule's or the plant's."""
    row: Row | None = None
    """The row to solve, or None while it cannot be solved."""


def take_flow_signs(cells: Cells) -> list[Finding]:
    """Takes the sign off a negative flow, and turns its row round.

    Programs for networks give a flow from To to From as negative.
    """
    signed = [name for name in FLOWS if name in cells and _is_negative(cells[name])]
    if not signed:
        return []
    for name in signed:
        cells[name] = cells[name][1:].strip()
    start, end = cells["to"], cells["from"]
    if not (_name(start) and _name(end)):
        return [remark(_SIGN_LEFT_OUT)]
    cells["from"], cells["to"] = start, end
    text = _TURNED_WITH_DRAW if any(cells[name] for name in _TAKEN) else _TURNED
    return [remark(text.format(start=quoted(start), end=quoted(end)))]


def _is_negative(cell: str | Fault | None) -> bool:
    return isinstance(cell, str) and cell.startswith(("-", "−", "–"))


def take_joint(
    place: int, line: Line, cells: Cells, show: Display, *, fits_header: bool
) -> Joint | None:
    """A row's joint, or None if it names no junction. A flow of zero is taken out of the cells."""
    zeros = [name for name in FLOWS if starts_with_zero(cells.get(name))]
    cells.update(dict.fromkeys(zeros))
    if cells["from"] is None and cells["to"] is None:
        return None
    line.start, line.end = _name(cells["from"]), _name(cells["to"])
    stands = zeros and not any(cells.get(name) for name in FLOWS)
    draw, volume_draw, load, drop = (_number(cells[name]) for name in _TAKEN)
    return Joint(
        place=place,
        line=line,
        own_temp=_number(cells["fluid_temp"]),
        mass_flow=0.0 if stands else _typed_mass_flow(cells.get("mass_flow"), show),
        draw=draw,
        volume_draw=volume_draw,
        load=load,
        drop=drop,
        has_unread_draw=any(isinstance(cells[name], Fault) for name in ("draw", "volume_draw")),
        is_placed=fits_header and bool(line.start and line.end),
    )


def join(joint: Joint, row: Row, *, has_source_temp: bool) -> None:
    """Gives the joint its row. Raises RowFault."""
    if not joint.line.start or not joint.line.end:
        raise RowFault("to" if joint.line.start else "from", "joint.no_junction")
    if not row.has_extent:
        raise RowFault("length", "joint.no_length")
    if row.is_to_design:
        raise RowFault("thickness", "joint.no_thickness")
    # Lists fill the column that a row does not use with zeros.
    if joint.load == 0:
        joint.load = math.nan
    if joint.draw == 0 and joint.volume_draw > 0:
        joint.draw = math.nan
    if joint.draw > 0 and joint.volume_draw > 0:
        raise RowFault("volume_draw", "joint.two_draws")
    if abs(joint.load) > 0 and abs(joint.drop) > 0:
        raise RowFault("drop", "joint.load_and_drop")
    if row.typed_mass_flow is not None:
        joint.mass_flow = row.typed_mass_flow
    if row.installation.is_pair:
        row.line.findings.append(Finding("return_not_counted", {}))
    joint.row = row
    if has_source_temp:
        joint.source_temp = row.installation.fluid_temp


def _name(cell: str | Fault | None) -> str:
    return " ".join(cell.split()) if isinstance(cell, str) else ""


def _number(cell: float | Fault | None) -> float:
    return cell if isinstance(cell, float) else math.nan


def _typed_mass_flow(cell: str | Fault | None, show: Display) -> float:
    """The mass flow in a cell, or NaN.

    It counts in the balance even if the rest of its row cannot be read.
    """
    if isinstance(cell, str):
        with suppress(BadValue):
            return MASS_FLOW.read(cell, show)
    return math.nan
