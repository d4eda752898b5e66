"""The rows of a table as installations. A row that cannot be solved says why, and stays."""

from collections.abc import Iterator
from typing import Any

from calculators.engine.findings import Finding
from calculators.language import together, tr
from calculators.standards.cryogens import CRYOGENS

from ..plant import Plant
from ..reading.cells import ColumnReader
from ..reading.faults import Fault
from ..reading.meanings import MEANINGS, OF_A_NETWORK, part_of
from ..reading.table import Choices, LineTable
from ..results import Line
from .builder import RowBuilder
from .insulation import settle_material
from .joints import Joint, join, take_flow_signs, take_joint
from .line_types import LineTypes
from .row import Cells, Row, RowFault, remark
from .whole_columns import check_columns

# These only bear on how it reads the other columns.
_FOR_THE_READER = ("status", "lowest_temp", "traced")
# The columns to look in for a field that has none of its own.
_LIKE_COLUMNS = {
    "layer1_thickness": ("thickness",),
    "layer1_material": ("material",),
    "layer1_k": ("k",),
    "steam_temp": ("fluid_temp",),
    "steam_pressure": ("line_pressure",),
    "size": ("od", "id"),
    "casing_od": ("size",),
    "material": ("thickness",),
    "thickness": ("material", "insulation_code", "k"),
}


def read_lines(
    table: LineTable, choices: Choices, plant: Plant, types: LineTypes, lines: list[Line]
) -> tuple[list[Row], list[Joint]]:
    """Adds the table's lines to `lines`. Gives those that can be solved alone, and the joined ones.

    Adds to the table's questions where it cannot tell how to read a whole column.
    """
    reader = ColumnReader(table, choices, plant)
    names = {column.meaning: column.name for column in table.understanding.columns}
    columns = dict(_own_columns(reader, names))
    fields = reader.fields()
    columns |= fields | {"rule": reader.codes()}
    check_columns(
        table,
        plant,
        has_cryogen=any(one in CRYOGENS for one in fields.get("fluid", ())),
    )
    if table.understanding.questions:
        return [], []
    builder = RowBuilder(table, plant, types, list(fields))
    blank = dict.fromkeys(name for name in MEANINGS if part_of(name) == name)
    rows, joints = [], []
    for at, values in enumerate(zip(*columns.values(), strict=True)):
        cells = blank.copy()
        cells.update(zip(columns, values, strict=True))
        settle_material(cells)
        line = Line(table.numbers[at], cells["tag"] or "", table.rows[at])
        place = len(lines)
        lines.append(line)
        said = _take_minor_faults(cells)
        if "from" in names and "to" in names:
            said += take_flow_signs(cells)
        joint = None
        if plant.is_network and not _is_note(line, cells):
            joint = take_joint(place, line, cells, plant.show, fits_header=at not in table.faults)
        if joint:
            joints.append(joint)
        _check_was_read(table, at, line, cells, builder, is_joined=joint is not None)
        if line.status != "ok":
            continue
        line.findings += said
        try:
            row = builder.build(place, line, cells, is_joined=joint is not None)
            if joint:
                join(joint, row, has_source_temp=builder.has_other_temperature(cells))
            else:
                rows.append(row)
        except RowFault as fault:
            line.status, line.findings = "error", [_with_its_column(fault, names)]
    if plant.is_network:
        for row in rows:
            row.line.findings.append(Finding("not_joined", {}))
    return rows, joints


def _with_its_column(fault: RowFault, names: dict[str, str]) -> Finding:
    """A row's fault as a finding that names its column.

    `names` are the columns' names by meaning. A refusal names its field only where there is no
    column.
    """
    meanings = (fault.meaning, *_LIKE_COLUMNS.get(fault.meaning, ()))
    column = next((names[meaning] for meaning in meanings if meaning in names), "")
    code = "row.unread" if column and fault.code == "row.refused" else fault.code
    return Finding(code, fault.details | {"column": column})


def _take_minor_faults(cells: Cells) -> list[Finding]:
    """Takes the faults out of those cells that the line can be solved without."""
    said = []
    if isinstance(fault := cells["surface_temp"], Fault):
        cells["surface_temp"] = None
        said.append(Finding("reading.unread", _unread(fault).details))
    is_by_size = isinstance(cells["size"], str) and cells.get("shape") in (None, "pipe")
    for name in ("installed_cost", "od", "id") if is_by_size else ("installed_cost",):
        if isinstance(fault := cells[name], Fault):
            cells[name] = None
            unused = tr("Column {column} was not used.", column=fault.column)
            said.append(remark(together([unused, fault.message])))
    return said


def _own_columns(reader: ColumnReader, present: dict[str, str]) -> Iterator[tuple[str, list[Any]]]:
    unread = _FOR_THE_READER if reader.plant.is_network else (*_FOR_THE_READER, *OF_A_NETWORK)
    for name in MEANINGS:
        if name == "fluid_temp" or (name in present and name not in unread):
            yield name, reader.values(name)


def _check_was_read(
    table: LineTable, at: int, line: Line, cells: Cells, builder: RowBuilder, *, is_joined: bool
) -> None:
    """Marks the line as skipped or in error where its cells alone decide that."""
    temp = cells["fluid_temp"]
    if at in table.faults:
        line.status, line.findings = "error", [_unread(Fault(table.faults[at]))]
    elif _is_note(line, cells):
        line.status, line.findings = "skipped", [Finding("row.note_only", {})]
    elif temp is None and not is_joined and not builder.has_other_temperature(cells):
        line.status, line.findings = "skipped", [Finding("row.no_temperature", {})]
    elif isinstance(temp, Fault) and temp.status == "skipped":
        line.status, line.findings = "skipped", [_unread(temp)]
    elif Fault in map(type, cells.values()):
        # A maintain temperature's fault can stand for the fluid temperature's too.
        faults = dict.fromkeys(value for value in cells.values() if type(value) is Fault)
        line.status, line.findings = "error", list(map(_unread, faults))
    elif at in table.remarks:
        line.findings = list(map(remark, table.remarks[at]))


def _is_note(line: Line, cells: Cells) -> bool:
    if cells["fluid_temp"] is not None:
        return False
    return len(line.cells) - line.cells.count("") == 1 and not _has_size(cells)


def _has_size(cells: Cells) -> bool:
    return isinstance(cells["od"], float) or any(map(str.isdigit, str(cells["size"] or "")[:4]))


def _unread(fault: Fault) -> Finding:
    details = {"text": fault.message, "column": fault.column}
    return Finding("row.unread", details | {"cause": fault.cause, "remedy": fault.remedy})
