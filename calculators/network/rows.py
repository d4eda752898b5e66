"""The pipe table in a query, and what its buttons do to it."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import count, product

from calculators.fields.query import Query, is_from_page
from calculators.language import tr_in

MOST_PIPES = 50
# Any of these can be the table's column for the size.
SIZE_FIELDS = ("size", "od", "id")
# The page's own form says with this which pipe's list of further fields is open.
CHOOSING = "choosing"

Row = dict[str, str]
"""One pipe's own values, by field."""

_FIELD = re.compile(r"pipe(?P<number>0|[1-9][0-9]{0,5})_(?P<field>\w+)")
# A value that a switch of units put aside has a prefix, and moves with its pipe.
_FIELD_OR_ASIDE = re.compile(rf"(?P<aside>(?:\w*:\w*:)?){_FIELD.pattern}")
_PRESS = re.compile(r"pipe:(?P<verb>[a-z]+):(?P<number>[0-9]{1,2}):?(?P<field>\w*)")


def row_of(number: int) -> str:
    """What the names of this pipe's fields begin with."""
    return f"pipe{number}"


def field_of(number: int, field: str) -> str:
    return f"{row_of(number)}_{field}"


def split_query(query: Query) -> tuple[dict[str, str], dict[int, Row]]:
    """What is given for all pipes, and each pipe's own by its number. On the page blanks count."""
    shared, rows, keeps_blanks = {}, defaultdict[int, Row](dict), is_from_page(query)
    for name, text in query.items():
        match = _FIELD.fullmatch(name)
        if match is None:
            shared[name] = text
        elif text or keeps_blanks:
            rows[int(match["number"])][match["field"]] = text
    return shared, dict(sorted(rows.items()))


def edit_pipes(query: Query, actions: Sequence[str]) -> dict[str, str]:
    """The query after these presses, which name pipes by the numbers that they had on the page."""
    edited, rows = {}, defaultdict[int, Row](dict)
    for name, text in query.items():
        if match := _FIELD_OR_ASIDE.fullmatch(name):
            rows[int(match["number"])][match["aside"] + match["field"]] = text
        elif name != CHOOSING:
            edited[name] = text
    _drop_blank_columns(list(rows.values()), has_returns=query.get("returns") == "1")

    order, choosing = sorted(rows), None
    for press in filter(None, map(_PRESS.fullmatch, actions)):
        verb, number, field = press["verb"], int(press["number"]), press["field"]
        unused_number = max(rows, default=0) + 1
        if verb == "add" and len(order) < MOST_PIPES:
            rows[unused_number] = _next_pipe([rows[one] for one in order])
            order.append(unused_number)
        elif number not in order:
            continue
        elif verb == "copy" and len(order) < MOST_PIPES:
            rows[unused_number] = dict(rows[number])
            order.insert(order.index(number) + 1, unused_number)
        elif verb == "remove" and len(order) > 1:
            order.remove(number)
        elif verb == "more":
            choosing = None if query.get(CHOOSING) == str(number) else number
        elif verb == "with" and field:
            rows[number].setdefault(field, "")
        elif verb == "without":
            rows[number].pop(field, None)

    for new_number, number in enumerate(order, 1):
        for name, text in rows[number].items():
            aside, colon, field = name.rpartition(":")
            edited[aside + colon + field_of(new_number, field)] = text
        if number == choosing:
            edited[CHOOSING] = str(new_number)
    return edited


def _drop_blank_columns(rows: Sequence[Row], *, has_returns: bool) -> None:
    """Drops the blanks of a column that gives way, which would else stay on as own fields."""
    replaced = ("mass_flow",) if has_returns else ("load", "drop")
    for fields in (*((size,) for size in SIZE_FIELDS), replaced):
        if all(field in row for row in rows for field in fields):
            for row, field in product(rows, fields):
                if not row[field]:
                    del row[field]


def _next_pipe(rows: Sequence[Row]) -> Row:
    """A new row that goes on from the last pipe, to a new junction."""
    names = {row.get(end) for row in rows for end in ("from", "to")}
    numbered = (str(tr_in("junction", "J{number}", number=number)) for number in count(1))
    new_name = next(name for name in numbered if name not in names)
    last = rows[-1] if rows else {}
    start = last.get("to", str(tr_in("junction", "Source")))
    return {"from": start, "to": new_name, "length": last.get("length", "")}
