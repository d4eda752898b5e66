"""A program that reads a workbook from standard input, within a given number of bytes of memory.

It answers with the sheets' names and then with each sheet, so that a crash loses only one.
"""

import email
import pickle
import re
import signal
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress

from ..sheet import MOST_CELLS, NO_SPREADSHEET, TOO_MANY_CELLS, Sheet, Unreadable
from .encoding import encoding_of
from .excel_2003 import NAMESPACE, open_excel_2003
from .html_tables import open_html
from .signatures import MAIL, is_markup

Readers = Mapping[str, Callable[[], Sheet]]
"""What reads each visible sheet, by its name."""

_MOST_CELLS_IN_ALL = 4 * MOST_CELLS
_SIGNAL_WHEN_PARENT_ENDS = 1  # PR_SET_PDEATHSIG

_DECLARED = re.compile(rb"(?:charset|encoding)=[\"']?([\w-]+)", re.IGNORECASE)
_WORKBOOK = re.compile(r"<(\w+:)?Workbook\b")


def _open(content: bytes, encoding: str) -> Readers:
    # Imported here, since every upload pays for this program's start.
    if is_markup(content):
        return open_markup(content, encoding)
    from .spreadsheet import open_spreadsheet

    return open_spreadsheet(content)


def _sheets(readers: Readers, wanted: str, first: int) -> Iterator[Sheet]:
    cells = 0
    for name, read in list(readers.items())[first:]:
        try:
            if cells > _MOST_CELLS_IN_ALL:
                raise Unreadable(TOO_MANY_CELLS)
            sheet = read() if wanted.casefold() in ("", name.casefold()) else Sheet(name, [])
        except Unreadable as refusal:
            sheet = Sheet(name, [], refusal=refusal.message)
        cells += sum(len(row) for _, row in sheet.rows)
        yield sheet


def _answer(value: object) -> None:
    pickle.dump(value, sys.stdout.buffer)
    sys.stdout.buffer.flush()


def _confine(memory: int) -> None:
    if sys.platform != "linux":
        return
    import ctypes
    import resource

    # A limit that is already lower stays.
    existing, _ = resource.getrlimit(resource.RLIMIT_AS)
    if existing == resource.RLIM_INFINITY or existing > memory:
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    ctypes.CDLL(None).prctl(_SIGNAL_WHEN_PARENT_ENDS, signal.SIGKILL)


def main() -> None:
    _confine(int(sys.argv[1]))
    content, encoding, wanted, first = pickle.load(sys.stdin.buffer)
    try:
        readers = _open(content, encoding)
    except Unreadable as refusal:
        _answer(refusal)
        return
    _answer(list(readers))
    for sheet in _sheets(readers, wanted, first):
        _answer(sheet)


def open_markup(content: bytes, encoding: str) -> dict[str, Callable[[], Sheet]]:
    if content.startswith(MAIL):
        content = _pages_of_archive(content)
    text = _decoded(content, encoding).replace("\x00", "").lstrip("\ufeff \t\r\n")
    is_excel = _WORKBOOK.search(text) and NAMESPACE in text
    readers = open_excel_2003(text) if is_excel else open_html(text)
    if not readers:
        raise Unreadable(NO_SPREADSHEET)
    return readers


def _pages_of_archive(content: bytes) -> bytes:
    parts = email.message_from_bytes(content).walk()
    pages = (p.get_payload(decode=True) for p in parts if p.get_content_type() == "text/html")
    return b"".join(page for page in pages if isinstance(page, bytes))


def _decoded(content: bytes, chosen: str) -> str:
    """The file's text.

    Exports often declare an encoding that they do not use, so plain UTF-8 or 16 comes first.
    """
    detected = encoding_of(content)
    declared = _DECLARED.search(content[:4000])
    candidates = [chosen] if chosen else []
    if declared and not detected.startswith("utf"):
        candidates.append(declared[1].decode())
    for encoding in candidates:
        with suppress(UnicodeError, LookupError):
            return content.decode(encoding)
    return content.decode(detected, "replace")


if __name__ == "__main__":
    main()
