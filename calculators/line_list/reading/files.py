"""Opening a file by its content, whatever its name says."""

import io
import pickle
import subprocess
import sys
import zipfile

from .delimited import read_delimited
from .sheet import MOST_BYTES, NO_SPREADSHEET, TOO_FAR, TOO_LARGE, Sheet, Unreadable

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_UNPACKED = 250 * 2**20
_MOST_PACKING = 100
_SECONDS = 120


def is_workbook(content: bytes) -> bool:
    return content.startswith((_ZIP, _OLE))


def read_sheets(content: bytes, encoding: str = "") -> list[Sheet]:
    if len(content) > MOST_BYTES:
        raise Unreadable(TOO_LARGE)
    if not content.strip():
        raise Unreadable("The file is empty.")
    return _read_workbook(content) if is_workbook(content) else [read_delimited(content, encoding)]


def _read_workbook(content: bytes) -> list[Sheet]:
    """In a process of its own: the reader allocates whatever range a file claims."""
    memory = 300 * 2**20 + 8 * _unpacked_size(content)
    command = [sys.executable, "-P", "-m", f"{__package__}.workbook", str(memory)]
    try:
        done = subprocess.run(
            command, input=content, capture_output=True, timeout=_SECONDS, check=True
        )
    except (subprocess.CalledProcessError, subprocess.TimeoutExpired):
        raise Unreadable(TOO_FAR) from None
    sheets: list[Sheet] | Unreadable = pickle.loads(done.stdout)
    if isinstance(sheets, Unreadable):
        raise sheets
    return sheets


def _unpacked_size(content: bytes) -> int:
    if not content.startswith(_ZIP):
        return 4 * len(content)
    try:
        size = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(content)).infolist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise Unreadable(f"The file is damaged. {NO_SPREADSHEET}") from None
    if size > min(_MOST_UNPACKED, max(MOST_BYTES, _MOST_PACKING * len(content))):
        raise Unreadable(
            f"The workbook unpacks to {size >> 20} MB, which is too much. Save the list as CSV."
        )
    return size
