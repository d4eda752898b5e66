"""Numbers and dates as the reader's language writes them."""

from datetime import date
from functools import cache

from .languages import Marks, current


def number_text(english: str) -> str:
    """A number that Python has formatted, such as `24,020.5`, with the language's own marks."""
    language = current()
    return english if language.code == "en" else english.translate(_swaps(language.marks))


@cache
def _swaps(marks: Marks) -> dict[int, str]:
    return {ord("."): marks.decimal, ord(","): marks.thousands}


def date_text(day: date) -> str:
    """A day in words: 9 January 2027, or 9. Januar 2027."""
    if current().code == "en":  # This spares an English site the memory of Babel's data.
        return f"{day.day} {day:%B %Y}"
    from babel.dates import format_date

    return format_date(day, "long", current().locale)
