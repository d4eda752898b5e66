"""Keeping a project's solved rows between its edits. They can always be done without."""

import hashlib
import json
from contextlib import suppress
from functools import cache
from pathlib import Path

import calculators

from ..models import LineList, Part
from ..projects.stored import put_parts
from ..reading.sheet import Unreadable
from . import room


def stamp_of(record: LineList) -> bytes:
    """A digest of what every row's answer depends on: the program, the options and the presets."""
    basis = _source_digest(), sorted(record.options.items()), record.presets_as_of
    return hashlib.sha256(json.dumps(basis).encode() + record.part(Part.PRESETS)).digest()


@cache
def _source_digest() -> str:
    """The version number would not tell of a mend that is installed between two releases."""
    digest = hashlib.sha256()
    for file in sorted(Path(calculators.__file__).parent.rglob("*.py")):
        digest.update(file.read_bytes())
    return digest.hexdigest()


def read(record: LineList, stamp: bytes) -> bytes:
    """The rows that were solved under this stamp, if there are any."""
    kept = record.part(Part.SOLVED)
    return kept.removeprefix(stamp) if kept.startswith(stamp) else b""


def keep(record: LineList, stamp: bytes, solved: bytes) -> None:
    """With no room for them, the next edit solves every row."""
    if solved:
        with suppress(Unreadable), room.storing(len(solved)):
            if LineList.objects.filter(pk=record.pk, attempt=record.attempt).exists():
                put_parts(record, {Part.SOLVED: stamp + solved})
