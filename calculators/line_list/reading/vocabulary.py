"""The words of titles and cells, from one table for each language in `languages/`."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from .footnotes import RAISED_LETTERS

LANGUAGES = ("english", "german", "french", "spanish", "italian", "dutch")

Words = tuple[str, ...]
Glossary = Mapping[Words, set[str]]

_LONGEST_TERM = 3
_SIGNS = str.maketrans(
    dict.fromkeys(RAISED_LETTERS, " ")
    | {"#": " no ", "ª": "emp ", "⌀": " ø ", "∅": " ø ", "Ø": " ø ", "Δ": " delta "}
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
# As in "OpTemp", "SizeNPS" and "NPSSize".
_CAPITAL_INSIDE = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
# As in "Type d'isolant", where the d is no diameter.
_ELIDED = re.compile(r"\b[dl]['’]", re.IGNORECASE)
_LOST = "[?\ufffd]+"
_WITH_LOST_LETTERS = re.compile(rf"(?<!\w)(?=[\w?\ufffd]{{4}})[^\W\d_]*(?:{_LOST}[^\W\d_]+){{1,3}}")


@dataclass(frozen=True)
class Wording:
    """What the words of a text stand for."""

    concepts: frozenset[str]
    unknown_words: int


def plain(text: str) -> str:
    """The text without capitals, accents, spare spaces or a final full stop."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(text.casefold().split()).removesuffix(".")


def words_of(text: str) -> Words:
    text = _WITH_LOST_LETTERS.sub(_restored, text) if "?" in text or "\ufffd" in text else text
    spaced = _CAPITAL_INSIDE.sub(" ", _ELIDED.sub("", text)).translate(_SIGNS)
    return tuple(re.findall(r"[^\W\d_]+", plain(spaced)))


def _restored(word: re.Match[str]) -> str:
    """A word with its lost letters restored, as in `L?nge`, if just one word of the tables fits."""
    parts = (re.escape(plain(part)) for part in re.split(_LOST, word[0]))
    fitting = set(re.findall(rf"(?m)^{'.{1,2}'.join(parts)}$", _accented_words()))
    return fitting.pop() if len(fitting) == 1 else word[0]


@cache
def _accented_words() -> str:
    """One a line."""
    entries = (one for language in LANGUAGES for one in _table(language)["titles"].values())
    words = re.findall(r"\w+", " ".join(entries))
    return "\n".join(plain(word) for word in words if not word.isascii())


def entries_in(entries: str) -> list[str]:
    """The entries between a table's commas, with both spellings of an umlaut."""
    written = [entry.strip() for entry in entries.split(",")]
    return list(dict.fromkeys(written + [entry.translate(_UMLAUTS) for entry in written]))


@cache
def cell_words(concept: str) -> frozenset[str]:
    """What a whole cell may say for "none", "pending" and so on, as `plain` gives it."""
    entries = (entries_in(_table(language)["cells"][concept]) for language in LANGUAGES)
    return frozenset(plain(entry) for language in entries for entry in language)


@cache
def cell_pattern(concept: str) -> re.Pattern[str]:
    """A pattern that finds a concept's `cell_words` within a text."""
    longest_first = sorted(cell_words(concept), key=len, reverse=True)
    return re.compile(rf"(?:{'|'.join(map(re.escape, longest_first))})(?![^\W\d_])")


def wording_of(text: str) -> Wording:
    """A word of several languages, such as "des", is read in the one that knows the most here."""
    words = tuple(part for word in words_of(text) for part in _taken_apart(word))
    likeliest_first = sorted(
        map(_glossary, LANGUAGES), key=lambda glossary: -sum((word,) in glossary for word in words)
    )
    concepts: set[str] = set()
    unknown_words = 0
    while words:
        length, found = next(_terms_at_start(words, likeliest_first), (1, set()))
        concepts |= found
        unknown_words += not found
        words = words[length:]
    return Wording(frozenset(concepts - {"filler"}), unknown_words)


def _terms_at_start(words: Words, glossaries: list[Glossary]) -> Iterator[tuple[int, set[str]]]:
    for length in range(min(_LONGEST_TERM, len(words)), 0, -1):
        for glossary in glossaries:
            if words[:length] in glossary:
                yield length, glossary[words[:length]]


def _taken_apart(word: str) -> Words:
    """A word split in two where a database ran two English words together, as in OPERTEMP.

    Both must be in the table.
    """
    if not any((word,) in _glossary(language) for language in LANGUAGES):
        english = _glossary("english")
        for at in range(2, len(word) - 1):
            if (word[:at],) in english and (word[at:],) in english:
                return word[:at], word[at:]
    return (word,)


@cache
def _glossary(language: str) -> Glossary:
    glossary = defaultdict(set)
    for concepts, entries in _table(language)["titles"].items():
        for entry in entries_in(entries):
            glossary[words_of(entry)].update(concepts.split())
    return dict(glossary)


@cache
def _table(language: str) -> dict[str, dict[str, str]]:
    path = Path(__file__).with_name("languages") / f"{language}.toml"
    return tomllib.loads(path.read_text("utf-8"))
