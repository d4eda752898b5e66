"""The disk under SQLite: keeping room on it, and giving back what deleted lists took.

Even deleting writes to SQLite's log, so a file beside the database holds room in reserve for that.
With PostgreSQL the disk is its server's concern, and only `is_full` has anything to say.
"""

import errno
import logging
import os
import shutil
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from django.db import Error, connection, connections
from django.db.backends.sqlite3.base import DatabaseWrapper as SQLite

from calculators.language import tr

from ..reading.sheet import Unreadable

FULL = tr(
    "The site's disk is full. Delete a line list that you no longer need, or ask whoever runs the "
    "site to free some room."
)
_LEAST_FREE_BYTES = 2**20
_RESERVE_BYTES = 2**21
# The reserve is let go a little at a time, as other writers may take what is not used at once.
_SLICE_BYTES = 2**17
_QUICKLY_REWRITTEN_BYTES = 50 * 10**6
_PAGES_IN_A_STEP = 64
_INCREMENTAL = 2
_TRIES_TO_EMPTY_THE_LOG = 10

# A quota or a limit on a file's size reaches SQLite as a failed write.
_FULL_IN_SQLITE = (
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR_WRITE,
    sqlite3.SQLITE_IOERR_SHMOPEN,
    sqlite3.SQLITE_IOERR_SHMSIZE,
)
_FULL_IN_POSTGRESQL = "53100"
_FULL_IN_THE_SYSTEM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


class DiskFull(Unreadable):
    """There is no room for what was to be stored."""


def is_full(fault: BaseException | None) -> bool:
    """Whether a full disk lies behind a fault, however it has been wrapped."""
    return fault is not None and (
        isinstance(fault, DiskFull)
        or getattr(fault, "sqlite_errorcode", None) in _FULL_IN_SQLITE
        or getattr(fault, "sqlstate", None) == _FULL_IN_POSTGRESQL
        or getattr(fault, "errno", None) in _FULL_IN_THE_SYSTEM
        or is_full(fault.__context__)
    )


@contextmanager
def unless_full() -> Iterator[None]:
    """Passes over the error of a full disk, for work that can wait until there is room."""
    try:
        yield
    except Exception as fault:
        if not is_full(fault):
            raise


def has_room(size: int = 0) -> bool:
    """What is stored takes its size twice: first in the log, and then in the database."""
    if not _is_on_disk():
        return True
    return shutil.disk_usage(_reserve().parent).free >= 2 * size + _LEAST_FREE_BYTES


@contextmanager
def storing(size: int) -> Iterator[None]:
    """Guards a transaction that stores so many bytes. Raises DiskFull, and then none are stored."""
    try:
        fill_reserve()
        _write_log_back()
        if not has_room(size):
            raise DiskFull(FULL)
        yield
    except (Error, sqlite3.Error) as fault:
        if is_full(fault):
            raise DiskFull(FULL) from fault
        raise
    # At once, as a log that the database has no room for can be neither emptied nor used again.
    with unless_full():
        _write_log_back()


def erase(delete: Callable[[], object]) -> None:
    """Runs a transaction that deletes, even on a full disk, and then tidies the rows' text away."""
    try:
        delete()
    except Error as fault:
        if not (is_full(fault) and _is_on_disk()):
            raise
        with unless_full():
            _write_log_back()
        # Overwriting with zeros needs as much room as the rows took. Tidying removes them too.
        with _changed("secure_delete", "FAST"):
            with_reserve(delete)
    tidy(has_deleted=True)


def with_reserve[T](work: Callable[[], T], *, leaving: int = 0) -> T:
    """Tries the work again with more and more of the reserve, for as long as it lacks room."""
    while True:
        try:
            return work()
        except Exception as fault:
            if not (is_full(fault) and _release_slice(leaving)):
                raise


def fill_reserve() -> None:
    """Fills the reserve file, as far as there is room."""
    if _is_on_disk():
        with suppress(OSError), _reserve().open("ab", buffering=0) as file:
            # Zeros would take no room on a disk that compresses.
            file.write(os.urandom(max(0, _RESERVE_BYTES - file.tell())))


def tidy(*, has_deleted: bool = False) -> None:
    """Cuts the free pages off the database and empties its log, as both may hold deleted text.

    What a long reader or a lack of room prevents is left for the next time.
    """
    if not _is_on_disk():
        return
    try:
        if _needs_rewriting(has_deleted):
            _rewrite()
        _shrink()
    except (Error, sqlite3.Error) as fault:
        logging.getLogger(__name__).warning("The database could not be tidied: %s", fault)
    fill_reserve()


def _needs_rewriting(has_deleted: bool) -> bool:
    """A database has to be rewritten once before it can give pages back.

    And now and then a page in use keeps a stale piece of a row that has moved to another. Only
    rewriting removes that, and in a large database it would hold up other writers for too long.
    """
    is_small = _bytes_in_use() <= _QUICKLY_REWRITTEN_BYTES
    return _pragma("auto_vacuum") != _INCREMENTAL or (has_deleted and is_small)


def _rewrite() -> None:
    if has_room(_bytes_in_use()):
        with suppress(sqlite3.OperationalError):  # It also needs room in the temporary folder.
            connection.connection.executescript(f"PRAGMA auto_vacuum = {_INCREMENTAL}; VACUUM")


def _bytes_in_use() -> int:
    return int((_pragma("page_count") - _pragma("freelist_count")) * _pragma("page_size"))


def _shrink() -> None:
    """Shrinks the database in steps, each of which makes room for the next.

    Half of the reserve stays for deleting.
    """

    def step() -> None:
        connection.connection.executescript(f"PRAGMA incremental_vacuum({_PAGES_IN_A_STEP})")

    half = _RESERVE_BYTES // 2
    while _pragma("auto_vacuum") == _INCREMENTAL and _pragma("freelist_count"):
        with unless_full():
            if not _empty_log():
                return
        with_reserve(step, leaving=half)
    with_reserve(_empty_log, leaving=half)


def _write_log_back() -> None:
    if _is_on_disk():
        _pragma("wal_checkpoint(PASSIVE)")


def _empty_log() -> bool:
    """Empties SQLite's log.

    Returns False if a reader, such as a backup, still needs it. Writers wait, so each try is short.
    """
    with _changed("busy_timeout", 100):
        for _ in range(_TRIES_TO_EMPTY_THE_LOG):
            is_busy = _pragma("wal_checkpoint(TRUNCATE)")
            if not is_busy:
                return True
            time.sleep(0.1)
    return False


def _release_slice(leaving: int) -> bool:
    """Frees a slice of the reserve. Returns False if there is none to release."""
    with suppress(OSError):
        if _is_on_disk() and (size := _reserve().stat().st_size) > leaving:
            os.truncate(_reserve(), max(leaving, size - _SLICE_BYTES))
            return True
    return False


@contextmanager
def _changed(pragma: str, value: object) -> Iterator[None]:
    before = _pragma(pragma)
    _pragma(f"{pragma} = {value}")
    try:
        yield
    finally:
        _pragma(f"{pragma} = {before}")


def _pragma(statement: str) -> Any:
    with connection.cursor() as cursor:
        return cursor.execute(f"PRAGMA {statement}").fetchone()[0]


def _is_on_disk() -> bool:
    database = connections["default"]
    return isinstance(database, SQLite) and not database.is_in_memory_db()


def _reserve() -> Path:
    return Path(f"{connection.settings_dict['NAME']}-reserve")
