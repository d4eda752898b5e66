"""A list's results as a file in pieces: written while a script waits, or in the queue and kept."""

import threading
from collections.abc import Generator
from contextlib import closing
from functools import partial
from typing import Any

from django.db import transaction
from django.db.models import F
from django.db.models.signals import post_delete, post_save
from django.dispatch import receiver

from calculators.language import ENGLISH, current, find_language, speaking, tr
from calculators.web.letterhead import letterhead
from calculators.web.models import Firm

from ..models import Download, LineList, Piece
from ..process import Progress, unwatched
from . import background, disk, room, tasks, worker

# A file that is written while its request waits holds a thread, so few may be at once.
_writers = threading.BoundedSemaphore(2)


class Busy(Exception):
    """Raised when as many large files are being written as may be."""


def order_of(record: LineList, output: str, origin: str) -> tasks.Order:
    """What to write, in the language that is being spoken."""
    # With no revision of the firm's own, the count of its changes tells two reports apart.
    revision = record.revision or str(record.version)
    about = {tr("Client"): record.client, tr("Author"): record.author, tr("Revision"): revision}
    return tasks.Order(
        packed=room.results(record),
        output=output,
        origin=origin,
        title=record.title,
        address=record.view_only_url,
        about=[(str(label), text) for label, text in about.items() if text],
        letterhead=letterhead(record.firm, record.logo),
        version=record.version,
        language=current(),
    )


@receiver([post_save, post_delete], sender=Firm)
def _drop_kept_files(**signal: object) -> None:
    """Deletes the stored downloads, which may be headed with the site's former firm or logo."""
    transaction.on_commit(lambda: room.delete(Download.objects.all()))


def written_now(order: tasks.Order) -> Generator[bytes]:
    """Writes a download at once, and yields its pieces.

    It stores nothing, so it works with a full disk. Raises Busy when it is first read.
    """
    if not _writers.acquire(blocking=False):
        raise Busy
    try:
        yield from worker.in_child(tasks.write, order, progress=unwatched)
    finally:
        _writers.release()


def kept(download: Download) -> Generator[bytes]:
    """A query for each piece, as a cursor would keep a transaction open for a slow reader."""
    sent = 0
    for key in list(download.pieces.order_by("pk").values_list("pk", flat=True)):
        content = bytes(Piece.objects.get(pk=key).content)
        sent += len(content)
        yield content
    if sent != download.stored_bytes:
        raise Piece.DoesNotExist("The download was dropped before it was read.")


def asked_for(record: LineList, output: str, origin: str) -> Download | None:
    """The download in the reader's language, if there is one."""
    return record.downloads.filter(**_identity(output, origin)).first()


def _identity(output: str, origin: str) -> dict[str, Any]:
    return {"output": output, "origin": origin, "language": current().query.get("lang", "")}


def ask_for(record: LineList, output: str, origin: str) -> None:
    """Queues the writing of a download. Everyone who asks for the same file shares one job."""
    download, is_new = record.downloads.get_or_create(**_identity(output, origin))
    if is_new or (download.state == Download.State.FAILED and download.start_again()):
        background.enqueue(download, partial(_write, download))


def resume_if_abandoned(download: Download) -> None:
    with disk.unless_full():
        if download.is_abandoned and download.start_again():
            background.enqueue(download, partial(_write, download))


def _write(download: Download, progress: Progress) -> None:
    _drop_pieces(download)  # Of a worker that was killed.
    record = LineList.objects.filter(pk=download.line_list_id).first()
    if record is None:
        raise background.Superseded
    with speaking(find_language(download.language) or ENGLISH):
        order = order_of(record, download.output, download.origin)
    if not order.packed:
        raise background.Superseded
    try:
        with closing(worker.in_child(tasks.write, order, progress=progress)) as pieces:
            for content in pieces:
                _add_piece(download, content)
    except Exception:
        _drop_pieces(download)
        raise
    download.finish()


def _add_piece(download: Download, content: bytes) -> None:
    with room.storing(len(content)):
        if not download.while_wanted().update(stored_bytes=F("stored_bytes") + len(content)):
            raise background.Superseded
        room.require_room()
        download.pieces.create(content=content)


@transaction.atomic
def _drop_pieces(download: Download) -> None:
    room.lock()
    if download.while_wanted().update(stored_bytes=0):
        download.pieces.all().delete()
