"""What the page's buttons and switches do to a query before it is read."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

from calculators.quantities.parse import BadValue

from .form import FORM_STATE, CalculatorForm
from .layers import MOST_LAYERS, PARTS, numbers

Query = dict[str, str]
Row = dict[str, str]

# These mean something else for another shape, so they start afresh.
_BY_SHAPE = ("od", "height", "width", "length", "orientation", "fluid", "max_loss", "pipe_by")
_ROW_ACTION = re.compile(r"(add|remove|up|down):(layer|existing)(\d{0,2})")


def edited(query: Query, actions: Sequence[str], bind: Callable[[Query], CalculatorForm]) -> Query:
    """`query` as the user saw it, with these button presses and any change of switch applied."""
    units, old_units = query.get("units", "si"), query.get("was_units", "")
    switched = {units, old_units} == {"si", "us"}
    query = {**query, "units": old_units} if switched else dict(query)
    if query.get("was_shape", query.get("shape")) != query.get("shape"):
        query = {name: text for name, text in query.items() if name not in _BY_SHAPE}
    for action in actions:
        if match := re.fullmatch(r"set:(\w+):(.*)", action):
            query[match[1]] = match[2]
    for prefix in ("layer", "existing"):
        query = _with_rows_edited(query, prefix, actions)
    return converted(bind(query)) if switched else query


def _with_rows_edited(query: Query, prefix: str, actions: Iterable[str]) -> Query:
    """Buttons name rows by the number they had on the page, however many were pressed."""
    found = [number for number in numbers(query, prefix) if 1 <= number <= MOST_LAYERS]
    rows = {n: {p: query.get(f"{prefix}{n}_{p}", "") for p in PARTS} for n in found}
    order, us = list(rows.values()), query.get("units") == "us"
    for match in filter(None, map(_ROW_ACTION.fullmatch, actions)):
        if match[2] != prefix:
            continue
        if match[1] == "add" and len(order) < MOST_LAYERS:
            order.append({"material": "stone-wool-pipe", "thickness": "1" if us else "25"})
        for at, row in enumerate(order):
            if row is rows.get(int(match[3] or 0)):
                order.pop(at)
                if match[1] != "remove":
                    order.insert(max(at - 1, 0) if match[1] == "up" else at + 1, row)
                break
    if prefix == "layer" and "was_pipe_by" in query:
        _keep_wall_in_step(order, query, us)

    renumbered = {
        f"{prefix}{n}_{p}": text for n, row in enumerate(order, 1) for p, text in row.items()
    }
    old_names = {f"{prefix}{number}_{part}" for number in found for part in PARTS}
    return {name: text for name, text in query.items() if name not in old_names} | renumbered


def _keep_wall_in_step(order: list[Row], query: Query, us: bool) -> None:
    """By bore, layer 1 is the wall; without this the insulation would be taken for it."""
    was, now = query["was_pipe_by"] == "id", query.get("pipe_by") == "id"
    if now and not was:
        order.insert(0, {"material": "carbon-steel", "thickness": "0.125" if us else "3"})
    elif was and not now and order:
        order.pop(0)


def converted(form: CalculatorForm) -> Query:
    """The form's entries in the other units. Values that were out of sight are let go."""
    old, new = form.show.system, form.by_units("us", "si")
    query = {name: form.query[name] for name in FORM_STATE if name in form.query}
    for name, entry in form.entries.items():
        query[name] = entry.text
        # A default with its own unit, such as 0.75 °F, means the same in both systems.
        if entry.convert and (entry.text or entry.default[-1:].isdigit()):
            with suppress(BadValue):
                text = entry.convert(entry.value, old, "us" if new == "us" else "si")
                query[name] = text if entry.text or text != entry.default else ""
    return query | {"units": new}
