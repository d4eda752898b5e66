"""The languages, and which of them is being spoken."""

import gettext
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING, NamedTuple

from .catalogue import catalogue, codes

if TYPE_CHECKING:
    from babel import Locale

OWN_NAME = "The name of this language, in this language"
"""An entry of every catalogue, which spares the switch from loading Babel's data."""


class Marks(NamedTuple):
    """How a language writes numbers and money."""

    decimal: str
    thousands: str
    currency_goes_first: bool


@dataclass(frozen=True)
class Language:
    """A language, as one reader is spoken to in it."""

    code: str
    in_links: bool = False
    """Whether links name it."""
    with_prompts: bool = True
    """Whether messages keep what they ask of the operator, which a client's report leaves out."""

    @cached_property
    def is_source(self) -> bool:
        """Whether phrases read just as the source has them."""
        return self.code == "en" and self.with_prompts

    @property
    def translations(self) -> gettext.NullTranslations:
        return catalogue(self.code)

    @property
    def locale(self) -> Locale:
        return _locale(self.code)

    @cached_property
    def marks(self) -> Marks:
        # An English page is spared the time and memory that Babel's data take.
        if self.code == "en":
            return Marks(".", ",", currency_goes_first=True)
        symbols = self.locale.number_symbols["latn"]
        money = self.locale.currency_formats["standard"].pattern
        return Marks(symbols["decimal"], symbols["group"], money.startswith("¤"))

    @property
    def writes_commas(self) -> bool:
        """Whether its decimal mark is a comma."""
        return self.marks.decimal == ","

    @property
    def name(self) -> str:
        """What the language calls itself."""
        return "English" if self.code == "en" else self.translations.gettext(OWN_NAME)

    @property
    def query(self) -> dict[str, str]:
        """What a link needs to stay in this language."""
        return {"lang": self.code} if self.in_links else {}


ENGLISH = Language("en")
_spoken = ContextVar("spoken", default=ENGLISH)
current = _spoken.get
"""Gives the language that is being spoken."""


@contextmanager
def speaking(language: Language) -> Iterator[None]:
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


@cache
def shipped() -> dict[str, Language]:
    """English and every language that has a catalogue, by code."""
    return {code: Language(code, in_links=True) for code in ("en", *codes())}


def find_language(tag: str) -> Language | None:
    """The language that `de`, `DE` or `de-AT` names, if there is a catalogue for it."""
    return shipped().get(tag.strip().lower().replace("_", "-").partition("-")[0])


@cache
def _locale(code: str) -> Locale:
    from babel import Locale

    # The source is in British English.
    return Locale.parse("en_GB" if code == "en" else code)
