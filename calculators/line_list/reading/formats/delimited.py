"""CSV, TSV and pasted rows, in any common encoding and with any common separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

from calculators.language import together, tr

from .. import sheet as limits
from ..sheet import Cell, Sheet, Unreadable
from .encoding import encoding_of, without_double_encoding

# In order of preference: a comma is the likeliest to turn up inside cells.
_SEPARATORS = "\t;|,"
_LONGEST_CELL_IN_LINES = 50
_DOCUMENT = re.compile(r"%PDF|\{\\rtf|<[?!]|<html|<table", re.IGNORECASE)
_CONTROL_CODE = re.compile(r"[\x00-\x08\x0e-\x1f]")


def read_delimited(content: bytes, encoding: str = "") -> Sheet:
    errors = "strict" if encoding else "replace"
    encoding = encoding or encoding_of(content)
    text = _decoded(content, encoding, errors)
    if text.count("\n") + text.count("\r") > 30 * limits.MOST_ROWS:
        raise Unreadable(limits.TOO_MANY_ROWS)

    # An apostrophe before a formula's sign is how a CSV marks a cell as text.
    text = re.sub(r"(?<![^\n\t,;|\"])'(?=[-+=@])", "", text) if "'" in text else text
    lines = io.StringIO(text.replace("\x00", ""), newline=None).readlines()
    if lines and (declared := re.fullmatch(r'"?sep=([,;|\t])"?[\s,;]*', lines[0])):
        separator, lines = declared[1], lines[1:]
    else:
        separator = _separator(lines)
    if any(line.count(separator) > 20_000 for line in lines):
        raise Unreadable(limits.TOO_MANY_CELLS)
    rows: list[tuple[int, list[Cell]]] = []
    cells = 0
    for number, record in enumerate(_records(lines, separator), 1):
        if "".join(record).strip():
            if len(record) > limits.MOST_COLUMNS:
                record = _without_blank_end(record)
            cells += len(record)
            if len(rows) > limits.MOST_ROWS + limits.HEAD_ROWS:
                raise Unreadable(limits.TOO_MANY_ROWS)
            if cells > limits.MOST_CELLS or len(record) > limits.MOST_COLUMNS:
                raise Unreadable(limits.TOO_MANY_CELLS)
            rows.append((number, list(map(str.strip, record))))
    return Sheet("", rows, separator, encoding)


def _without_blank_end(record: list[str]) -> list[str]:
    """One stray space far to the right makes a spreadsheet save every row out to there."""
    last = max(at for at, cell in enumerate(record) if cell.strip())
    return record[: last + 1]


def _decoded(content: bytes, encoding: str, errors: str) -> str:
    """The file's text. A document or a binary file is refused."""
    try:
        text = without_double_encoding(content.decode(encoding, errors))
        text = text.lstrip("\ufeff").rstrip("\x1a\x00")
        text.encode()  # Some encodings let half a surrogate pair through.
    except UnicodeError, LookupError:
        cause = tr("The file is not text in {encoding}.", encoding=encoding)
        raise Unreadable(together([cause, limits.NO_SPREADSHEET])) from None
    start = text[:4000].lstrip()
    if _DOCUMENT.match(start) or len(_CONTROL_CODE.findall(start)) > len(start) / 100:
        raise Unreadable(limits.NO_SPREADSHEET)
    return text


def _separator(lines: list[str]) -> str:
    """The one that cuts the most lines into the same number of cells."""
    head = [line[:20_000] for line in lines[:1000] if line.strip()][:200]

    def score(separator: str) -> float:
        widths = Counter(len(record) for record in _records(head, separator))
        best = max(
            (count * min(width, 3) for width, count in widths.items() if width > 1), default=0
        )
        return best * (0.5 if separator == "," else 1)

    return max(_SEPARATORS, key=score)


def _records(lines: list[str], separator: str) -> Iterator[list[str]]:
    """A stray quotation mark spoils its own line only, and swallows none of the later ones."""
    at = 0
    while at < len(lines):
        line = lines[at]
        record, used = line.split(separator), 1
        if '"' in line:
            following = (lines[n] for n in range(at, min(at + _LONGEST_CELL_IN_LINES, len(lines))))
            reader = csv.reader(following, delimiter=separator, skipinitialspace=True, strict=True)
            try:
                quoted = next(reader)
                if not _swallows_a_row(quoted, separator):
                    record, used = quoted, reader.line_num
            except csv.Error:
                record = _lenient(line, separator)
        yield record
        at += used


def _swallows_a_row(record: list[str], separator: str) -> bool:
    """A cell of several lines, with a whole row's separators, lies between two stray quotes."""
    of_a_row = max(4, len(record) - 1)
    return any("\n" in cell and cell.count(separator) >= of_a_row for cell in record)


def _lenient(line: str, separator: str) -> list[str]:
    """Splits a line that has a space after a closing quote, or a quote that never closes."""
    if line.count('"') % 2 or len(line) > csv.field_size_limit():
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
