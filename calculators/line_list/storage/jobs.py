"""Storing an upload, and solving it."""

import threading
import time
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import asdict
from functools import partial
from typing import Any

from django.conf import settings
from django.db.models.functions import Length

from calculators.language import ENGLISH, speaking
from calculators.presets.store import newest_revision
from calculators.quantities.parse import BadValue

from ..models import Contents, LineList
from ..options import choices_from, plant_of
from ..process import Progress, unwatched
from ..projects.stored import edits_of, keep_longer, presets_of
from ..reading.files import is_workbook
from ..reading.sheet import Unreadable
from . import background, blobs, disk, room, solved_rows, tasks, worker
from .room import storable

# Text this small is mostly done sooner than a child process starts, so it is first tried at once.
_SMALL_FILE = 50_000
_SECONDS_BETWEEN_LOOKS = 0.2

# A request that waits for a list holds a thread, so few may at once.
_waiters = threading.BoundedSemaphore(2)


def create(
    name: str,
    content: bytes,
    options: Mapping[str, str],
    fill: Callable[[LineList], None] | None = None,
    **fields: Any,
) -> LineList:
    """Stores a new line list.

    `fill` stores whatever else belongs to it, in the same transaction.
    """
    room.delete_expired()
    with room.storing(len(content)):
        record = LineList.objects.create(
            name=storable(name),
            options=storable(dict(options)),
            presets_as_of=newest_revision(),
            stored_bytes=len(content),
            **storable(fields),
        )
        room.require_room()
        Contents.objects.create(line_list=record, file=content)
        if fill:
            fill(record)
        keep_longer(record)
    start(record)
    return record


def rerun(record: LineList) -> None:
    """Solves a list again, unless that is in hand. Raises DiskFull."""
    if record.is_in_hand:
        return
    # The present results are not given up unless there is room for as much again.
    with room.storing(record.stored_bytes):
        is_started = record.start_again()
    if is_started:
        room.delete(record.downloads.all())
        start(record)


def resume_if_abandoned(record: LineList) -> None:
    if record.is_abandoned:
        with disk.unless_full():
            rerun(record)


def wait_if_small(record: LineList) -> None:
    """Waits a while for a small list to be solved.

    Scripts read a small list's result straight after sending it, even if it was queued.

    So they do after an edit. Refreshes the record, and raises LineList.DoesNotExist if it is
    deleted meanwhile.
    """
    is_soon = record.is_in_hand and (record.version or _has_small_text(record))
    if not (is_soon and _waiters.acquire(blocking=False)):
        return
    try:
        deadline = time.monotonic() + settings.SECONDS_TO_WAIT_FOR_A_LIST
        while record.is_in_hand and time.monotonic() < deadline:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            record.refresh_from_db()
    finally:
        _waiters.release()


def _has_small_text(record: LineList) -> bool:
    small = Contents.objects.alias(size=Length("file")).filter(size__lte=_SMALL_FILE)
    return small.filter(line_list=record).exists() and _is_small_text(room.stored(record, "file"))


def _is_small_text(content: bytes) -> bool:
    return len(content) <= _SMALL_FILE and not is_workbook(content)


def at_once_or_apart[T](content: bytes, task: Callable[..., Iterator[T]], *arguments: Any) -> T:
    """The one answer of a task on a file, for a request that waits for it."""
    if _is_small_text(content):
        with speaking(ENGLISH):  # As a child process does.
            return next(task(*arguments, unwatched))
    [answer] = worker.in_child(task, *arguments, progress=unwatched)
    return answer


def start(record: LineList) -> None:
    """Solves a list whose attempt has just begun."""
    # A copy, as the view goes on to refresh its own.
    job = copy(record)
    if _has_small_text(job) and background.run_if_quick(job, partial(_solve, job, apart=False)):
        return
    background.enqueue(job, partial(_solve, job, apart=True))


@speaking(ENGLISH)
def _solve(record: LineList, progress: Progress, *, apart: bool) -> None:
    """The results serve readers of every language, so their links must name none."""
    if not record.while_wanted().exists():  # It was edited again while it waited.
        raise background.Superseded
    # Read only now, so that lists that wait their turn hold no memory.
    content, edits = room.stored(record, "file"), edits_of(record)
    try:
        choices = choices_from(record.options)
        plant, _ = plant_of(record.options, presets_of(record))
        stamp, earlier = b"", None
        # Most lists are never edited, and are spared the time and room that this takes.
        if record.version:
            stamp = solved_rows.stamp_of(record)
            earlier = solved_rows.read(record, stamp)
        task = content, edits, choices, plant, earlier
        if apart:
            [(found, packed, solved)] = worker.in_child(tasks.solve, *task, progress=progress)
        else:
            [(found, packed, solved)] = tasks.solve(*task, progress)
        _keep(record, storable(asdict(found)), packed, file_bytes=len(content))
        solved_rows.keep(record, stamp, solved)
    except Unreadable, BadValue:
        # A file that was never understood has nothing to correct, so it need not take up room.
        if record.while_wanted().filter(understanding={}, version=0).update(stored_bytes=0):
            room.delete(Contents.objects.filter(line_list=record))
        raise


def _keep(record: LineList, understanding: object, packed: bytes, *, file_bytes: int) -> None:
    # SQLite writes the whole row anew, with the file.
    size = file_bytes + len(packed)
    with room.storing(size):
        if record.finish(understanding=understanding, stored_bytes=size):
            # One may have been asked for just as the list was corrected.
            record.downloads.all().delete()
            room.require_room()
            blobs.write(record, packed)
