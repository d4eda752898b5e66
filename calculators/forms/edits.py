"""What the page's buttons and switches do to a query before it is read."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import product

from calculators.calculation import Calculation
from calculators.engine.installation import Installation
from calculators.fields.language import points_in_doubt
from calculators.fields.layers import MOST_LAYERS
from calculators.fields.query import (
    LAYER_PARTS,
    USUAL_PIPE_MATERIAL,
    row_numbers,
    system_of,
)
from calculators.fields.retyping import converted, is_put_aside, put_aside_as, retyped
from calculators.quantities.display import typed
from calculators.quantities.kinds import THICKNESS
from calculators.quantities.units import System

Query = dict[str, str]
Row = dict[str, str]
"""One row of a layer table, by part."""
Bind = Callable[[Query], Calculation]

_SYSTEMS: tuple[System, ...] = ("si", "us")
# These mean something else for another shape, so each shape keeps its own.
_BY_SHAPE = ("od", "height", "width", "length", "orientation", "max_loss", "pipe_by")
_SET_ACTION = re.compile(r"set:(?P<name>\w+):(?P<text>.*)")
_ROW_ACTION = re.compile(r"(?P<verb>add|remove|up|down):(?P<table>layer|existing)(?P<row>\d{0,2})")
_USUAL_WALL = 0.003


def edited(query: Query, actions: Sequence[str], bind: Bind) -> Query:
    """The query as the user saw it, with these button presses and any change of switch applied.

    A value that goes out of sight is put aside under `units:shape:name`, and comes back with its
    field. The shape is left empty where it does not matter.
    """
    presses = filter(None, map(_SET_ACTION.fullmatch, actions))
    query = query | {press["name"]: press["text"] for press in presses}
    units_switched = {query.get("units"), query.get("was_units")} == {"si", "us"}
    if units_switched:
        query["units"] = query["was_units"]
    query = _with_shape_changed(query)
    for table in ("existing", "layer"):
        query = _with_rows(query, table, _rows_after(actions, query, table))
    query = _with_pipe_given_another_way(query, bind)
    query = _recalled(query, bind)
    return converted(bind(query).inputs) if units_switched else query


def _with_shape_changed(query: Query) -> Query:
    old, new = query.get("was_shape"), query.get("shape")
    if old is None or old == new:
        return query
    changed = dict(query)
    # A pipe by bore leaves without its wall layer, so it cannot come back that way.
    if changed.get("pipe_by") == "id":
        del changed["pipe_by"]
    own_fields = (*_BY_SHAPE, "fluid") if "duct" in (old, new) else _BY_SHAPE
    for name in changed.keys() & own_fields:
        changed[put_aside_as(system_of(query), old, name)] = changed.pop(name)
    return changed


def _with_pipe_given_another_way(query: Query, bind: Bind) -> Query:
    """The query for the same pipe. By bore, layer 1 is the wall, which comes and goes with that."""
    was, now = query.get("was_pipe_by"), query.get("pipe_by")
    if was is None or was == now:
        return query
    rows = list(_rows(query, "layer").values())
    if was == "id":
        rows = rows[1:]
    if now in ("od", "id"):
        before = bind(query | {"pipe_by": was})
        installation = before.basis.installation
        diameter, wall = _diameter_and_wall(installation, system_of(query), by_bore=now == "id")
        # A diameter such as 1.200 is still to be asked about.
        if diameter and was not in points_in_doubt(query, before.calculator.field_named):
            query = query | {now: diameter}
        if now == "id":
            rows = [wall, *rows]
        else:
            # Beside an outside diameter, a bore from before would bring a wall unasked.
            query = query | {"id": ""}
    return _with_rows(query, "layer", rows)


def _diameter_and_wall(before: Installation, system: System, *, by_bore: bool) -> tuple[str, Row]:
    """The diameter is blank if the pipe could not be read."""

    def text(size: float) -> str:
        return typed(float(f"{size:.5g}"), THICKNESS, system)

    wall = before.shape.wall
    material = wall.material.preset.pin if wall and wall.material.preset else USUAL_PIPE_MATERIAL
    outside = before.pipe.outside_diameter if before.pipe else math.nan
    if math.isnan(outside):
        return "", {"material": material, "thickness": text(_USUAL_WALL)}
    thickness = wall.thickness if wall else min(_USUAL_WALL, outside / 10)
    diameter = outside - 2 * thickness if by_bore else outside
    return text(diameter), {"material": material, "thickness": text(thickness)}


def _recalled(query: Query, bind: Bind) -> Query:
    """A recalled choice can bring up further fields, so this goes on until none is found."""
    query = dict(query)
    while any(map(is_put_aside, query)):
        inputs, found = bind(query).inputs, False
        places = list(product(_SYSTEMS, (query.get("shape", ""), "")))
        for (name, entry), (system, shape) in product(inputs.entries.items(), places):
            aside = put_aside_as(system, shape, name)
            if name not in query and aside in query:
                query[name] = retyped(entry.field, query.pop(aside), system, inputs.show.system)
                found = True
        if not found:
            break
    return query


def _rows(query: Query, table: str) -> dict[int, Row]:
    """The rows of a layer table, by their numbers."""
    rows: dict[int, Row] = {}
    for number in row_numbers(query, table):
        if 1 <= number <= MOST_LAYERS:
            names = {part: f"{table}{number}_{part}" for part in LAYER_PARTS}
            rows[number] = {part: query[name] for part, name in names.items() if name in query}
    return rows


def _rows_after(actions: Iterable[str], query: Query, table: str) -> list[Row]:
    """The rows after these presses, which name rows by the number that they had on the page."""
    rows = _rows(query, table)
    order = list(rows)
    for press in filter(None, map(_ROW_ACTION.fullmatch, actions)):
        if press["table"] != table:
            continue
        number = int(press["row"] or 0)
        if press["verb"] == "add" and len(order) < MOST_LAYERS:
            unused_number = MOST_LAYERS + len(rows) + 1
            thickness = "1" if system_of(query) == "us" else "25"
            rows[unused_number] = {"material": "stone-wool-pipe", "thickness": thickness}
            order.append(unused_number)
        elif press["verb"] != "add" and number in order:
            place = order.index(number)
            order.remove(number)
            if press["verb"] == "up":
                order.insert(max(place - 1, 0), number)
            elif press["verb"] == "down":
                order.insert(place + 1, number)
    return [rows[number] for number in order]


def _with_rows(query: Query, table: str, rows: Sequence[Row]) -> Query:
    """The query with these as its layer table, numbered from 1."""
    old = {f"{table}{number}_{part}" for number in _rows(query, table) for part in LAYER_PARTS}
    changed = {name: text for name, text in query.items() if name not in old}
    for number, row in enumerate(rows, 1):
        changed |= {f"{table}{number}_{part}": text for part, text in row.items()}
    return changed
