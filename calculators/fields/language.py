"""A query's `lang`, and how it bears on the numbers in its other fields."""

from collections.abc import Callable, Collection

from calculators.language import ENGLISH, Language, find_language
from calculators.quantities.faults import either_number
from calculators.quantities.marks import beyond_doubt, doubtful_point

from .field import Field
from .query import Query, system_of

FieldNamed = Callable[[str], Field | None]


def language_of(query: Query) -> Language:
    """The language that a query's values are typed in. Only its own `lang` says so."""
    return find_language(query.get("lang", "")) or ENGLISH


def commas_read(query: Query, field_named: FieldNamed) -> dict[str, str]:
    """The query with `1,200` as 1.2, if its language has a decimal comma."""
    if not language_of(query).writes_commas:
        return dict(query)
    typed = _with_numbers(query, field_named)
    return {**query, **{name: beyond_doubt(text, ",") for name, text in typed.items()}}


def points_in_doubt(query: Query, field_named: FieldNamed) -> dict[str, str]:
    """The question about each `1.200`, by field, if the query's language has a decimal comma."""
    if not language_of(query).writes_commas:
        return {}
    found = {name: doubtful_point(text) for name, text in _with_numbers(query, field_named).items()}
    return {name: either_number(digits).message for name, digits in found.items() if digits}


def for_language(
    query: Query, code: str, field_named: FieldNamed, at_fault: Collection[str] = ()
) -> dict[str, str]:
    """A query that has been read, with the same values in another language."""
    thousands = "," if system_of(query) == "us" else ""
    respelled = {
        name: beyond_doubt(text, ".", thousands)
        for name, text in _with_numbers(query, field_named).items()
        if name not in at_fault
    }
    return {**query, **respelled, "lang": code}


def _with_numbers(query: Query, field_named: FieldNamed) -> dict[str, str]:
    marked = {name: text for name, text in query.items() if "." in text or "," in text}
    return {
        name: text
        for name, text in marked.items()
        if (field := field_named(name)) and field.holds_numbers
    }
