"""A whole project as one file, which opens on any site with the same figures."""

import io
import zipfile
import zlib
from datetime import datetime
from typing import Any

import orjson

from calculators.fields.inputs import LONGEST_ENTRY
from calculators.fields.query import one_line
from calculators.language import shipped, together, tr
from calculators.language.storing import phrase_of, texts_in, to_store
from calculators.presets.exchange import BadFile, check_revision

from ..models import Change, LineList, Part
from ..options import plant_of
from ..reading.fields import meaning_of
from ..reading.sheet import MOST_BYTES, MOST_ROWS, Unreadable
from ..storage import jobs, room
from ..storage.room import storable
from . import heading
from .edits import is_key
from .history import EVERYTHING, MOST_CHANGES, Refused
from .pinned import PinnedCatalogue
from .stored import Revisions, edits_of, put_parts, records_of, revisions_of

_FORMAT, _VERSION = "insulation project", 1
_HEAD, _FILE, _LOGO = "project.json", "file", "logo"
LARGEST = 2 * MOST_BYTES
_MOST_REVISIONS = 5000
_DAMAGED = tr("The project file is damaged. Save the project again on the site that it came from.")
_NEWER = tr("The project file is from a newer version of this program.")


def save_project(record: LineList) -> bytes:
    """The project as a file to download. It holds neither of the project's addresses."""
    head = {
        "format": _FORMAT,
        "version": _VERSION,
        "heading": {name: getattr(record, name) for name in heading.TITLES},
        "is_named": record.is_named,
        "options": record.options,
        "edits": edits_of(record),
        "presets": revisions_of(record),
        "history": to_store(
            list(record.changes.order_by("version").values_list("made", "description"))
        ),
    }
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(_HEAD, orjson.dumps(head))
        archive.writestr(_FILE, room.stored(record, "file"))
        archive.writestr(_LOGO, record.logo)
    return file.getvalue()


def is_project(content: bytes) -> bool:
    """Whether a file is a saved project.

    This goes by the name of its first member, so that one that is cut short is still known.
    """
    return content.startswith(b"PK\x03\x04") and content[30:].startswith(_HEAD.encode())


def open_project(content: bytes) -> LineList:
    """Stores a saved project's file as a new project. Raises Unreadable."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            head, file, logo = (_member(archive, name) for name in (_HEAD, _FILE, _LOGO))
        return _create(orjson.loads(head), file, logo)
    except (Refused, BadFile) as fault:
        reason = next(iter(fault.errors.values())) if isinstance(fault, Refused) else fault.args[0]
        raise Unreadable(together([tr("The project file cannot be opened."), reason])) from None
    except zipfile.BadZipFile, zlib.error, orjson.JSONDecodeError, EOFError, NotImplementedError:
        raise Unreadable(_DAMAGED) from None


def _member(archive: zipfile.ZipFile, name: str) -> bytes:
    is_there = name in archive.namelist() and not archive.getinfo(name).flag_bits & 1
    if not is_there or archive.getinfo(name).file_size > (LARGEST if name == _HEAD else MOST_BYTES):
        raise Unreadable(_DAMAGED)
    return archive.read(name)


def _create(head: Any, file: bytes, logo: bytes) -> LineList:
    match head:
        case {"version": int(version)} if version > _VERSION:
            raise Unreadable(_NEWER)
        case {
            "heading": {"name": str()} as texts,
            "is_named": bool(is_named),
            "options": options,
            "edits": dict(edits),
            "presets": list(revisions),
            "history": list(entries),
        } if _are_texts(texts) and _are_texts(options) and _are_edits(edits):
            pass
        case _:
            raise Unreadable(_DAMAGED)
    fields = {name: one_line(texts.get(name, "")) for name in heading.TITLES}
    heading.check(fields, logo)
    own = _own_presets(revisions, options)
    changes = [_change(at, entry) for at, entry in enumerate(entries[-MOST_CHANGES:], 1)]
    parts = {Part.EDITS: orjson.dumps(edits), Part.LOGO: logo, Part.PRESETS: own}

    def fill(record: LineList) -> None:
        for change in changes:
            change.line_list = record
        Change.objects.bulk_create(changes)
        put_parts(record, parts)

    name = fields.pop("name") or str(heading.TITLES["name"])
    return jobs.create(name, file, options, fill, is_named=is_named, version=len(changes), **fields)


def _are_texts(texts: object) -> bool:
    return isinstance(texts, dict) and all(
        isinstance(text, str) and len(text) <= 2 * LONGEST_ENTRY for text in texts.values()
    )


def _are_edits(edits: dict[str, Any]) -> bool:
    return len(edits) <= 2 * MOST_ROWS and all(
        is_key(key)
        and isinstance(edit, dict)
        and _are_texts(edit.get("cells", {}))
        and all(":" in name or meaning_of(name) for name in edit.get("cells", {}))
        and isinstance(edit.get("link", ""), str)
        for key, edit in edits.items()
    )


def _change(version: int, entry: object) -> Change:
    """One entry of a saved project's history.

    It is only a record, as what it replaced stays on the other site.
    """
    try:
        match entry:
            case [str(made), description] if datetime.fromisoformat(made).tzinfo:
                text, when = _description(description), datetime.fromisoformat(made)
                if when.year in range(2000, 9000):
                    return Change(
                        version=version, made=when, description=text, subjects=[EVERYTHING]
                    )
    except ValueError:
        pass
    raise Unreadable(_DAMAGED)


def _description(stored: object) -> str:
    """A change's description in each language that the other site had, or in English alone."""
    texts = {"en": stored} if isinstance(stored, str) else texts_in(stored)
    if "en" not in texts or not all(isinstance(one, str) for one in texts.values()):
        raise Unreadable(_DAMAGED)
    kept = {code: one_line(texts[code])[:LONGEST_ENTRY] for code in shipped() if code in texts}
    return phrase_of(storable(kept))


def _own_presets(revisions: Revisions, options: dict[str, str]) -> bytes:
    """The preset revisions of a saved project, checked and packed.

    They stay with the project, and the site's own are not touched.
    """
    if len(revisions) > _MOST_REVISIONS:
        raise Unreadable(_DAMAGED)
    for one in revisions:
        match one:
            case {
                "kind": str(kind),
                "slug": str(slug),
                "number": int(),
                "data": dict(data),
                "is_pinned": bool(),
            }:
                check_revision(kind, slug, data)
            case _:
                raise Unreadable(_DAMAGED)
    pinned = records_of(one for one in revisions if one["is_pinned"])
    _, inputs = plant_of(options, PinnedCatalogue(pinned, records_of(revisions)))
    if inputs.errors:
        raise Refused(inputs.errors)
    return orjson.dumps(revisions)
