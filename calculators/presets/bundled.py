"""Presets in a file, read without a database: those that ship with the program, or an export."""

import json
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any

from calculators.language import tr

from .records import RECORDS, Catalogue, Insulation, Record, Solid, record_from
from .words import BUNDLED_FILE

FORMAT, VERSION = "insulation-presets", 1
LARGEST_FILE = 2_000_000


class BadFile(ValueError):
    """A file of presets that cannot be used. Its text is a sentence for the user."""


def bundled_presets() -> list[dict[str, Any]]:
    return presets_in(BUNDLED_FILE.read_bytes())


@cache
def bundled_catalogue() -> Catalogue:
    """What a fresh database holds, for work without one."""
    return catalogue_in(BUNDLED_FILE.read_bytes())


@lru_cache(maxsize=4)
def catalogue_in(content: bytes) -> Catalogue:
    """Every revision in an exported file, under the number that it had on its site."""
    return Catalogue(
        _record(preset, number, data)
        for preset in presets_in(content)
        for number, data in enumerate(preset["revisions"], 1)
    )


def _record(preset: dict[str, Any], number: int, data: dict[str, Any]) -> Record:

    def bad(fault: str) -> BadFile:
        return BadFile(fault.format(number=number, slug=preset["slug"]))

    try:
        record = record_from(preset["kind"], preset["slug"], number, data)
    except TypeError, ValueError:
        raise bad(tr("Revision {number} of {slug} does not have the fields of its kind.")) from None
    if isinstance(record, Solid):
        rises = all(one[0] < other[0] for one, other in pairwise(record.curve))
        if not (record.curve and rises and all(k > 0 for _, k in record.curve)):
            raise bad(
                tr(
                    "Revision {number} of {slug} needs a curve of positive k, "
                    "by rising temperature."
                )
            )
    if isinstance(record, Insulation):
        sizes = (*record.thicknesses_mm, *record.thicknesses_in, record.thickest_layer_mm or 1)
        figures = (*sizes, record.price or 1)
        if not all(isinstance(one, int | float) and 0.01 <= one <= 1e9 for one in figures):
            raise bad(
                tr(
                    "Revision {number} of {slug} needs positive numbers for its thicknesses "
                    "and price."
                )
            )
    return record


def presets_in(content: bytes) -> list[dict[str, Any]]:
    if len(content) > LARGEST_FILE:
        raise BadFile(tr("The file is larger than {most} MB.", most=LARGEST_FILE // 10**6))
    try:
        file = json.loads(content)
    except (ValueError, RecursionError) as fault:
        raise BadFile(tr("The file is not JSON: {fault}", fault=fault)) from None
    if not isinstance(file, dict) or file.get("format") != FORMAT:
        raise BadFile(tr("This is not a file of exported presets."))
    if file.get("version") != VERSION:
        raise BadFile(
            tr(
                "The file has format version {theirs}; this site reads {ours}.",
                theirs=str(file.get("version")),
                ours=VERSION,
            )
        )
    entries = file.get("presets")
    if not isinstance(entries, list):
        raise BadFile(tr("The file has no list of presets."))
    for number, entry in enumerate(entries, 1):
        if not _is_preset(entry):
            raise BadFile(
                tr(
                    "Preset {number} needs a known kind, a slug and a list of revisions.",
                    number=number,
                )
            )
    return entries


def _is_preset(entry: Any) -> bool:
    match entry:
        case {"kind": str(kind), "slug": str(slug), "revisions": [_, *_] as revisions}:
            are_objects = all(isinstance(revision, dict) for revision in revisions)
            return kind in RECORDS and slug.isprintable() and are_objects
    return False
