"""What the database holds of line lists, and the limit on it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.db import connection, transaction
from django.db.models import F, Model, QuerySet, Sum
from django.db.models.functions import Length
from django.utils import timezone

from calculators.language import Phrase, tr
from calculators.language.storing import from_store, to_store

from ..models import Contents, Download, Job, LineList, Part
from ..reading.sheet import Unreadable
from . import blobs, disk

STORAGE_FULL = tr(
    "The site's storage for line lists is full. Delete one that you no longer need, or use the "
    "command line."
)
# A NUL, and half of a surrogate pair.
_REFUSED_BY_DATABASES = re.compile("[\x00\ud800-\udfff]")


def stored(record: LineList, part: str) -> bytes:
    return bytes(
        Contents.objects.filter(line_list=record).values_list(part, flat=True).first() or b""
    )


def results(record: LineList) -> bytes:
    """A list's packed results, which are empty unless it is solved."""
    return blobs.read(record) if record.state == Job.State.DONE else b""


def storable(value: Any) -> Any:
    """A text, or a JSON value, without the characters that a database would refuse."""
    if isinstance(value, Phrase):
        return from_store(storable(to_store(value)))
    if isinstance(value, str):
        return _REFUSED_BY_DATABASES.sub("", value)
    if isinstance(value, dict):
        return {storable(key): storable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [storable(item) for item in value]
    return value


def lock() -> None:
    """Takes the lock on storage.

    It comes first in a transaction that stores or drops anything, so that they come one at a time.
    """
    if connection.vendor == "postgresql":  # SQLite has only one writer at a time anyway.
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(hashtext('line-list storage'))")


@contextmanager
def storing(size: int) -> Iterator[None]:
    """A locked transaction that stores so many bytes. Raises DiskFull."""
    if not disk.has_room(size):
        delete(Download.objects.filter(state=Job.State.DONE))  # They can be written again.
    with disk.storing(size), transaction.atomic():
        lock()
        yield


def delete(rows: QuerySet[Model]) -> None:
    """Deletes rows, even on a full disk, and takes their text out of SQLite's files."""

    @transaction.atomic
    def delete_locked() -> None:
        lock()  # The queue may be adding a piece to one of them.
        rows.delete()

    if rows.exists():
        disk.erase(delete_locked)


def delete_expired() -> None:
    delete(LineList.objects.filter(expires__lte=timezone.now()))


def require_room() -> None:
    """Keeps what is stored within the site's limit.

    Call it inside a locked transaction that has already counted its own bytes.

    Downloads can be written again and rows solved again, so the oldest of those give way.
    """
    used = _bytes_in(LineList) + _bytes_in(LineList, "project_bytes") + _bytes_in(Download)
    excess = used - settings.LINE_LIST_BYTES
    if excess <= 0:
        return
    for download in Download.objects.filter(state=Job.State.DONE).order_by("heartbeat"):
        if excess <= 0:
            return
        excess -= download.stored_bytes
        download.delete()
    solved = Part.objects.filter(name=Part.SOLVED).order_by("pk")
    for part, owner, size in solved.values_list("pk", "line_list", Length("content")):
        if excess <= 0:
            return
        excess -= size
        Part.objects.filter(pk=part).delete()
        LineList.objects.filter(pk=owner).update(project_bytes=F("project_bytes") - size)
    if excess > 0:
        raise Unreadable(STORAGE_FULL)


def _bytes_in(model: type[LineList | Download], field: str = "stored_bytes") -> int:
    return int(model.objects.aggregate(used=Sum(field, default=0))["used"])
