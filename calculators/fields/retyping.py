"""Inputs in the other system of units, and the values that are put aside meanwhile."""

from contextlib import suppress

from calculators.quantities.marks import point_to_ask_about
from calculators.quantities.parse import BadValue
from calculators.quantities.units import System

from .field import Field
from .inputs import Inputs
from .query import FORM_STATE, VIEW, currency_typed


def converted(inputs: Inputs) -> dict[str, str]:
    """The same inputs, typed in the other units."""
    old = inputs.show.system
    new: System = "us" if old == "si" else "si"
    query = {name: inputs.query[name] for name in (*FORM_STATE, *VIEW) if name in inputs.query}
    for name, text in inputs.unused.items():
        query[name if is_put_aside(name) else put_aside_as(old, "", name)] = text
    for name, entry in inputs.entries.items():
        query[name] = entry.text
        # A default with its own unit, such as 0.75 °F, means the same in both systems.
        if entry.text or entry.default[-1:].isdigit():
            text = retyped(entry.field, entry.filled, old, new)
            query[name] = text if entry.text or text != entry.default else ""
    # A converted amount loses its symbol, which may be all that names the currency.
    if currency_typed(query) != currency_typed(inputs.query) and inputs.show.currency != "$":
        query["currency"] = inputs.show.currency
    return query | {"units": new}


def put_aside_as(system: System, shape: str, name: str) -> str:
    """The name under which a hidden value waits. The shape is empty where it does not matter."""
    return f"{system}:{shape}:{name}"


def is_put_aside(name: str) -> bool:
    return ":" in name


def retyped(field: Field, text: str, old: System, new: System) -> str:
    # Converting 1.200 would answer the question about it unasked.
    if text and old != new and not point_to_ask_about(text):
        with suppress(BadValue):
            return field.retyped(text, old, new)
    return text
