"""Materials as lists spell them: the few that are certain, and the nearest preset for the rest."""

import re
import tomllib
from collections.abc import Sequence
from difflib import get_close_matches
from functools import cache
from pathlib import Path

from calculators.presets.records import Record

from .vocabulary import entries_in, plain

_LONGEST_NAME = 100
# Shorter names are codes, and one letter makes them another code.
_SHORTEST_MISSPELT = 5
_METALS = {"stainless-steel", "copper", "cast-iron"}


def pipe_slug(text: str) -> str:
    """The pipe material that a text such as "CS Galv" or "A312 TP316L" certainly is, if any."""
    slugs, rest = _take_names(text, _names("pipe_spellings"))
    _, rest = _take_names(rest, _names("pipe_asides"))
    return slugs[0] if len(set(slugs)) == 1 and not rest else ""


def lined_pipe_slug(text: str) -> str:
    """The metal of a pipe such as "CS + HDPE liner" or "316L clad carbon steel", if any."""
    if not _take_names(text, _names("pipe_linings"))[0]:
        return ""
    metals = set(_take_names(text, _names("pipe_spellings") | _names("pipe_alloys"))[0])
    return "carbon-steel" if "carbon-steel" in metals else metals.pop() if len(metals) == 1 else ""


def alloy_slug(text: str) -> str:
    """The preset of the same family as an alloy such as "Duplex" or "Al brass", if any."""
    names = _names("pipe_spellings") | _names("pipe_alloys") | {"steel": ""}
    slugs, rest = _take_names(text, names)
    _, rest = _take_names(rest, _names("pipe_asides"))
    return max(slugs) if len(set(slugs) - {""}) == 1 and not rest else ""


def speaks_of_insulation(text: str) -> bool:
    return bool(_take_names(text, _names("insulation") | _names("pre_insulated"))[0])


def is_galvanised(text: str) -> bool:
    return "galvanised" in _take_names(text, _names("pipe_asides"))[0]


def nearest_preset(text: str, offered: Sequence[Record]) -> Record | None:
    """The nearest among presets of one kind: by a name within the text, or else by its spelling."""
    if not offered:
        return None
    by_slug, kind = {record.slug: record for record in offered}, offered[0].kind
    names = {_spaced(record.name): record.slug for record in offered} | _names(kind)
    if kind == "pipe":
        names |= _names("pipe_spellings") | _names("pipe_alloys")
    names = {name: slug for name, slug in names.items() if slug in by_slug}
    slugs, _ = _take_names(text, names)
    if kind == "pipe" and "carbon-steel" in slugs and not _METALS.intersection(slugs):
        return by_slug["carbon-steel"]  # The plastic of "CS/PE" is on or in the steel.
    if not slugs and len(text) >= _SHORTEST_MISSPELT:
        slugs = [names[name] for name in get_close_matches(_spaced(text), names, 1, cutoff=0.8)]
    return by_slug[slugs[0]] if slugs else None


def _take_names(text: str, names: dict[str, str]) -> tuple[list[str], str]:
    """What the names within a text stand for, longest first, and the text that is left."""
    rest, found = f" {_spaced(text)} ", []
    for name in sorted((name for name in names if name in rest), key=len, reverse=True):
        while f" {name} " in rest:
            found.append(names[name])
            rest = rest.replace(f" {name} ", " ")
    return found, rest.strip()


def _spaced(text: str) -> str:
    """One form for "SS316L", "ss 316 l" and "SS-316L"."""
    return " ".join(re.findall(r"[^\W\d_]+|\d+", plain(text[:_LONGEST_NAME])))


@cache
def _names(section: str) -> dict[str, str]:
    table = tomllib.loads(Path(__file__).with_name("materials.toml").read_text("utf-8"))
    return {
        _spaced(name): key for key, names in table[section].items() for name in entries_in(names)
    }
