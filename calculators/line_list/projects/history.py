"""Making a change to a project, and taking it back.

A change and its entry in the history are one transaction, which also marks the results as out of
date. So whatever was confirmed outlives a kill, and is never shown with the figures from before.
"""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

import orjson

from calculators.fields.inputs import NO_FIELD
from calculators.language import together, tr

from ..models import Change, Contents, LineList, Part
from ..reading.sheet import Unreadable
from ..storage import jobs, room
from ..storage.disk import DiskFull
from ..storage.room import storable
from .edits import Edit
from .stored import count_bytes, edits_of, keep_longer, put_parts

EVERYTHING = "*"
FILE = "file"
"""The name of the uploaded file among a change's parts."""
MOST_CHANGES = 500
_MOST_TRIES = 50
_OF_THE_HEADING = {"name", "is_named", "client", "firm", "author", "revision", Part.LOGO}


class Refused(Exception):
    """A change that was not made. `errors` has the reasons, by field."""

    status = 400

    def __init__(self, errors: str | Mapping[str, str]) -> None:
        super().__init__(errors)
        self.errors = {NO_FIELD: errors} if isinstance(errors, str) else dict(errors)


class Conflict(Refused):
    """Someone else has changed the same thing since the sender last saw it."""

    status = 409


class _Overtaken(Exception):
    """Another change was stored while this one was being worked out."""


@dataclass(frozen=True, kw_only=True)
class Step:
    """What a change sets. Taking it back is a step too."""

    edits: Mapping[str, Edit | None] = field(default_factory=dict)
    """The new edits by row key. None returns a row to what the file has."""
    fields: Mapping[str, Any] = field(default_factory=dict)
    parts: Mapping[str, bytes] = field(default_factory=dict)

    @property
    def subjects(self) -> list[str]:
        """What the step changes.

        A new file changes everything, as a row's number may then be another line's.
        """
        return [EVERYTHING] if FILE in self.parts else [*self.edits, *self.fields, *self.parts]


def in_turn[T](record: LineList, change: Callable[[], T]) -> T:
    """Works a change out again for as long as others are stored first."""
    for _ in range(_MOST_TRIES):
        try:
            return change()
        except _Overtaken:
            record.refresh_from_db()
    raise Conflict(tr("Many changes are being made at once. Send yours again."))


def check_unchanged(record: LineList, version: int | None, subjects: Collection[str]) -> None:
    """Raises Conflict if any of the subjects has changed since that version."""
    if version is None or version >= record.version or not subjects:
        return
    since = record.changes.filter(version__gt=version).defer("before").order_by("-version")
    wanted = {*subjects, EVERYTHING}
    for change in since:
        if EVERYTHING in subjects or wanted.intersection(change.subjects):
            told = [tr("Someone changed this while you were editing."), change.description]
            raise Conflict({"version": together(told)})
    if len(since) < record.version - version:
        raise Conflict({"version": tr("The project has changed a great deal since you opened it.")})


def commit(record: LineList, description: str, step: Step, undoes: Change | None = None) -> None:
    """Stores a step that was worked out from this record.

    Call it inside `in_turn`. Raises Unreadable.
    """
    needs_solving = not _OF_THE_HEADING.issuperset(step.subjects)
    with room.storing(record.stored_bytes + sum(map(len, step.parts.values()))):
        current = LineList.objects.get(pk=record.pk)
        if current.version != record.version:
            raise _Overtaken
        version, edits = record.version + 1, edits_of(current)
        parts = dict(step.parts)
        if undoes:
            current.changes.filter(pk=undoes.pk).update(before=b"")
        else:
            parts |= {_kept_as(version, name): _part(current, name) for name in parts}
        before = {
            "edits": {key: edits.get(key) for key in step.edits},
            "fields": {name: getattr(current, name) for name in step.fields},
            "parts": list(step.parts),
        }
        current.changes.create(
            version=version,
            description=storable(description),
            subjects=storable(step.subjects),
            before=b"" if undoes else orjson.dumps(before),
        )
        if step.edits:
            after = {key: edit for key, edit in (edits | dict(step.edits)).items() if edit}
            parts[Part.EDITS] = orjson.dumps(after)
        if FILE in parts:
            Contents.objects.filter(line_list=current).update(file=parts.pop(FILE))
            parts |= {Part.CELLS: b"", Part.NEXT_FILE: b""}
        LineList.objects.filter(pk=record.pk).update(version=version, **storable(dict(step.fields)))
        current.downloads.all().delete()
        put_parts(current, parts)
        if needs_solving:
            current.start_again()
    _forget(record, version - MOST_CHANGES, undoes)
    record.refresh_from_db()
    keep_longer(record)  # It may just have been named.
    if needs_solving and record.attempt == current.attempt:
        jobs.start(record)
        record.refresh_from_db()


def last_change(record: LineList) -> Change | None:
    """The one that an undo would take back."""
    return record.changes.exclude(before=b"").order_by("version").last()


def undo(record: LineList, version: int | None) -> None:
    check_unchanged(record, version, [EVERYTHING])
    change = last_change(record)
    if change is None:
        raise Refused(tr("There is nothing to undo."))
    before = orjson.loads(bytes(change.before))
    parts = {name: record.part(_kept_as(change.version, name)) for name in before["parts"]}
    step = Step(edits=before["edits"], fields=before["fields"], parts=parts)
    commit(record, tr("Undone: {change}", change=change.description), step, undoes=change)


def change_settings(record: LineList, options: Mapping[str, str], version: int | None) -> None:
    """Gives the project new settings and has it solved again. Raises Refused or DiskFull."""

    def change() -> None:
        if storable(dict(options)) == record.options:
            jobs.rerun(record)
        else:
            check_unchanged(record, version, ["options"])
            commit(
                record, tr("The settings were changed."), Step(fields={"options": dict(options)})
            )

    try:
        in_turn(record, change)
    except DiskFull:
        raise
    except Unreadable as fault:
        raise Refused(fault.message) from None


def _part(record: LineList, name: str) -> bytes:
    return room.stored(record, FILE) if name == FILE else record.part(name)


def _kept_as(version: int, name: str) -> str:
    """The name of a part that a change replaced."""
    return f"{version}:{name}"


def _forget(record: LineList, too_old: int, undone: Change | None) -> None:
    """Erases what a change replaced, once it has been undone or is too old to be."""
    if too_old > 0:
        room.delete(record.changes.filter(version__lte=too_old))
    for version in (too_old, undone.version if undone else 0):
        if version > 0:
            room.delete(record.parts.filter(name__startswith=_kept_as(version, "")))
            count_bytes(record)
