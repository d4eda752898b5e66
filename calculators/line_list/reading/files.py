"""Opening a file by its content, whatever its name says."""

import io
import pickle
import signal
import subprocess
import sys
import time
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from calculators.language import together, tr

from .formats.delimited import read_delimited
from .formats.signatures import OLE, ZIP, is_markup
from .sheet import (
    EMPTY,
    MOST_BYTES,
    NO_MEMORY,
    NO_SPREADSHEET,
    PASSWORD,
    TOO_FAR,
    TOO_LARGE,
    Sheet,
    Unreadable,
)

_MOST_UNPACKED = 250 * 2**20
_MOST_PACKING = 100
_SECONDS = 120
_MOST_ATTEMPTS = 3
# An XLSX with a password is wrapped in the older container, under this name.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLE)) or is_markup(content)


def read_sheets(content: bytes, encoding: str = "", wanted: str = "") -> list[Sheet]:
    """The sheets of a file.

    If one sheet is wanted by name, the others may come back empty. May raise MemoryError.
    """
    if len(content) > MOST_BYTES:
        raise Unreadable(TOO_LARGE)
    if not content.strip():
        raise Unreadable(EMPTY)
    if content.startswith(OLE) and _ENCRYPTED in content:
        raise Unreadable(PASSWORD)
    if is_workbook(content):
        return _read_workbook(content, encoding, wanted)
    return [read_delimited(content, encoding)]


def _read_workbook(content: bytes, encoding: str, wanted: str) -> list[Sheet]:
    """Reads a workbook in a process of its own, as the reader allocates any range a file claims.

    A sheet that ends the process is refused, and a new process takes up those after it.
    """
    memory = 300 * 2**20 + 8 * _unpacked_size(content)
    command = [sys.executable, "-P", "-m", f"{__package__}.formats.workbook", str(memory)]
    deadline = time.monotonic() + _SECONDS
    sheets: list[Sheet] = []
    for _ in range(_MOST_ATTEMPTS):
        request = pickle.dumps((content, encoding, wanted, len(sheets)))
        try:
            done = subprocess.run(
                command, input=request, capture_output=True, timeout=deadline - time.monotonic()
            )
        except subprocess.TimeoutExpired:
            break
        if done.returncode and _ran_out_of_memory(done, memory):
            raise MemoryError(NO_MEMORY)
        answers = list(_unpickled(done.stdout))
        if not answers:
            break
        names, *read = answers
        if isinstance(names, Unreadable):
            raise names
        sheets += read
        if len(sheets) < len(names):
            sheets.append(Sheet(names[len(sheets)], [], refusal=TOO_FAR))
        if len(sheets) == len(names):
            return sheets
    raise Unreadable(TOO_FAR)


def _ran_out_of_memory(reader: subprocess.CompletedProcess[bytes], memory: int) -> bool:
    """Whether the reader failed for lack of memory on this machine.

    Only a reader that had all of `memory`, and still wanted more, says anything of the file.
    """
    if sys.platform != "linux":
        return b"MemoryError" in reader.stderr
    import resource

    limits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    had_less = any(limit != resource.RLIM_INFINITY and limit < memory for limit in limits)
    # A full machine or container kills it.
    return had_less or reader.returncode == -signal.SIGKILL or b"MemoryError" in reader.stderr


def _unpickled(output: bytes) -> Iterator[Any]:
    stream = io.BytesIO(output)
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            yield pickle.load(stream)


def _unpacked_size(content: bytes) -> int:
    if not content.startswith(ZIP):
        return 4 * len(content)
    try:
        members = zipfile.ZipFile(io.BytesIO(content)).infolist()
    except zipfile.BadZipFile, NotImplementedError, ValueError:
        raise Unreadable(together([tr("The file is damaged."), NO_SPREADSHEET])) from None
    names = {member.filename for member in members}
    if "encrypted-package" in names or any(member.flag_bits & 1 for member in members):
        raise Unreadable(PASSWORD)
    size = sum(member.file_size for member in members)
    if size > min(_MOST_UNPACKED, max(MOST_BYTES, _MOST_PACKING * len(content))):
        message = tr("The workbook unpacks to {size} MB, which is too much. Save the list as CSV.")
        raise Unreadable(message.format(size=size >> 20))
    return size
