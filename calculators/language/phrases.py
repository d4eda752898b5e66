"""What people read, written in English and said in the reader's language.

`tr("Row {row} has no size.", row=4)` gives a Phrase, and marks its text for the catalogues. Double
brackets hold a prompt to the operator, which `stated` leaves out for a client's report:
`"The costs are guide values.[[ Enter your own.]]"`.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import Any

from .formats import number_text
from .languages import ENGLISH, Language, current, speaking

PROMPT = re.compile(r"\[\[(.*?)\]\]")


class Phrase(str):
    """A text whose value is English, and which reads in the language that is being spoken.

    `str`, f-strings, `+` and templates give the reader's words. Comparisons, keys and the other
    methods of `str` see the English, so a phrase can stand in a table or a cache for all readers.
    `str.join` would thus give English: use `together` or `in_series`.
    """

    def __str__(self) -> str:
        language = current()
        return str.__str__(self) if language.is_source else self.said_in(language)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __add__(self, other: str) -> Phrase:
        return together([self, other], "")

    def __radd__(self, other: str) -> Phrase:
        return together([other, self], "")

    def said_in(self, language: Language) -> str:
        raise NotImplementedError


class _Message(Phrase):
    """An entry of the catalogues, with any details that fill its placeholders."""

    source: str
    plural = context = ""
    details: Mapping[str, Any] | None = None

    def format(self, *_: Any, **details: Any) -> Phrase:
        return self.format_map(details)

    def format_map(self, details: Any) -> Phrase:
        return _message(self.source, details, self.plural, self.context)

    def said_in(self, language: Language) -> str:
        translations, details = language.translations, self.details
        if self.plural and details:
            text = translations.ngettext(self.source, self.plural, details["count"])
        elif self.context:
            text = translations.pgettext(self.context, self.source)
        else:
            text = translations.gettext(self.source)
        text = _with_prompts(text) if language.with_prompts else PROMPT.sub("", text)
        return text if details is None else text.format_map(_Localised(details))


class _Together(Phrase):
    parts: list[str]
    separator: str

    def said_in(self, language: Language) -> str:
        return str(self.separator).join(filter(None, map(str, self.parts)))


def tr(source: str, /, **details: Any) -> Phrase:
    """A text to translate. Its placeholders are filled from `details`, or later by `format`."""
    return _message(source, details or None)


def tr_in(context: str, source: str, /, **details: Any) -> Phrase:
    """A text that needs its own translation in this context, as "Return" does on a pipe."""
    return _message(source, details or None, context=context)


def tr_count(one: str, many: str, count: int, /, **details: Any) -> Phrase:
    """A text whose wording depends on a count, which it may show as `{count:,}`."""
    return _message(one, {"count": int(count), **details}, plural=many)


def _message(
    source: str, details: Mapping[str, Any] | None, plural: str = "", context: str = ""
) -> Phrase:
    english = _with_prompts(plural if plural and details and details["count"] != 1 else source)
    if details is not None:
        english = _in_english(english.format_map, details)
    message = _Message(english)
    message.source, message.details = source, details
    if plural or context:
        message.plural, message.context = plural, context
    return message


def together(parts: Iterable[str], separator: str = " ") -> Phrase:
    """Whole sentences or labels one after another, without those that are empty."""
    kept = list(filter(None, parts))
    phrase = _Together(str.join(separator, kept))
    phrase.parts, phrase.separator = kept, separator
    return phrase


def in_series(items: Iterable[str], *, as_choice: bool = False) -> str:
    """Some items as a sentence has them: "a, b and c", or as a choice "a, b or c"."""
    *others, last = list(items) or [""]
    if not others:
        return last
    joint = tr("{others} or {last}") if as_choice else tr("{others} and {last}")
    return joint.format(others=together(others, ", "), last=last)


def stated(message: str) -> str:
    """What a message states, without its prompts. It is empty if the message is only a prompt.

    >>> stated(tr("The costs are guide values.[[ Enter your own.]]"))
    'The costs are guide values.'
    """
    with speaking(replace(current(), with_prompts=False)):
        return str(message).strip()


@dataclass(frozen=True)
class _Later:
    write: Callable[[], str]

    def __format__(self, spec: str) -> str:
        return format(self.write(), spec)


def later(write: Callable[..., str], *arguments: Any) -> object:
    """A detail that is written anew for each reader, such as a figure in a stored message."""
    return _Later(partial(write, *arguments))


@lru_cache(maxsize=4096)
def _with_prompts(text: str) -> str:
    return PROMPT.sub(r"\1", text)


def _in_english(write: Callable[[Any], str], details: Any) -> str:
    if current().is_source:
        return write(details)
    with speaking(ENGLISH):
        return write(details)


@dataclass(frozen=True)
class _Localised:
    """A message's details, with plain numbers written in the language's own marks."""

    details: Mapping[str, Any]

    def __getitem__(self, name: str) -> Any:
        detail = self.details[name]
        return _Number(detail) if isinstance(detail, int | float) else detail


@dataclass(frozen=True)
class _Number:
    value: float

    def __format__(self, spec: str) -> str:
        return number_text(format(self.value, spec))
