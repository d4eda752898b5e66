"""The queue that solves long lists and writes their large files.

A job is a row. The web worker that has it writes its progress there every second, and so learns
when it is no longer wanted. Once that heartbeat stops, whoever next asks for the job restarts it.
"""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import closing, suppress
from functools import partial

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

from calculators.language import tr
from calculators.quantities.parse import BadValue

from ..models import Job
from ..process import Progress
from ..reading.sheet import NO_MEMORY, Unreadable
from . import disk
from .room import storable

Work = Callable[[Progress], None]
"""Does a job, and stores what came of it."""

_HEARTBEAT = 1.0

# One child at a time for each web worker bounds the memory. Later jobs wait here.
_queue = ThreadPoolExecutor(1)


class Superseded(Exception):
    """The job was deleted, or started again."""


class _TooSlow(Exception):
    """The job has used the time that a request may give it."""


def run(job: Job, work: Work, progress: Progress) -> None:
    """Does the work here and now. If it fails, the job says why."""
    try:
        work(progress)
    except Superseded:
        return
    except _TooSlow:
        raise
    except Exception as fault:
        disk.with_reserve(partial(job.fail, storable(_why(job, fault))))


def _why(job: Job, fault: Exception) -> str:
    if disk.is_full(fault):
        return disk.FULL
    if isinstance(fault, Unreadable | BadValue):
        return fault.message
    if isinstance(fault, MemoryError):
        return NO_MEMORY
    logging.getLogger(__name__).exception("%s %s failed.", type(job).__name__, job.pk)
    return tr("The work stopped unexpectedly. The fault has been logged.")


def run_if_quick(job: Job, work: Work) -> bool:
    """Does the work in this thread. False if it proved slow, and was dropped for the queue to do.

    The thread's own processor time is counted, so a busy machine makes no list slow.
    """
    deadline = time.thread_time() + settings.SECONDS_TO_SOLVE_AT_ONCE

    def progress(stage: str, share: float) -> None:
        if time.thread_time() >= deadline:
            raise _TooSlow

    running: Future[None] = Future()
    threading.Thread(
        target=_Heartbeat(job, tr("Solving")).keep_up, args=(running,), daemon=True
    ).start()
    try:
        run(job, work, progress)
    except _TooSlow:
        return False
    finally:
        running.set_result(None)
    return True


def enqueue(job: Job, work: Work) -> None:
    heartbeat = _Heartbeat(job, tr("Waiting for earlier work"))

    def in_turn() -> None:
        with suppress(Superseded), closing(connection):
            heartbeat.report(tr("Starting"), 0.0)
            run(job, work, heartbeat.report)

    threading.Thread(target=heartbeat.keep_up, args=(_queue.submit(in_turn),), daemon=True).start()


class _Heartbeat:
    """Tells the other workers that a job is in hand, and how far it has come."""

    def __init__(self, job: Job, stage: str) -> None:
        self._job = job
        self._latest = {"message": stage, "progress": 0.0}
        self._is_wanted = True

    def report(self, stage: str, share: float) -> None:
        if not self._is_wanted:
            raise Superseded
        self._latest = {"message": stage, "progress": share}

    def keep_up(self, running: Future[None]) -> None:
        """Renews the job's heartbeat while the work runs.

        It needs a thread of its own, as one step of the work may be long.
        """
        while self._is_wanted and wait([running], _HEARTBEAT).not_done:
            # The database may be back for the next beat.
            with suppress(Error):
                rows = self._job.while_wanted().update(heartbeat=timezone.now(), **self._latest)
                self._is_wanted = bool(rows)
            connection.close_if_unusable_or_obsolete()
        connection.close()
