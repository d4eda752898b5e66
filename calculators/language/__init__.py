"""The reader's language: its words, and how it writes numbers and dates. It needs no Django."""

from .formats import date_text, number_text
from .languages import ENGLISH, Language, current, find_language, shipped, speaking
from .phrases import Phrase, in_series, later, stated, together, tr, tr_count, tr_in

__all__ = [
    "ENGLISH",
    "Language",
    "Phrase",
    "current",
    "date_text",
    "find_language",
    "in_series",
    "later",
    "number_text",
    "shipped",
    "speaking",
    "stated",
    "together",
    "tr",
    "tr_count",
    "tr_in",
]
