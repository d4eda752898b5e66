"""A sheet of cells, and the limits on one."""

from collections.abc import Sequence
from dataclasses import dataclass

Cell = str | float

MOST_BYTES = 20 * 2**20
MOST_ROWS = 100_000
# The header is looked for this far down, and that much is allowed on top of the lines.
HEAD_ROWS = 100
MOST_COLUMNS = 500
MOST_CELLS = 6_000_000

TOO_LARGE = f"The file is larger than {MOST_BYTES >> 20} MB. Split it, or remove unused sheets."
TOO_MANY_ROWS = f"The list has more than {MOST_ROWS:,} rows. Split it."
TOO_MANY_CELLS = (
    f"The table has more than {MOST_COLUMNS} columns or {MOST_CELLS:,} cells. "
    "Remove the columns that are not needed."
)
TOO_FAR = (
    "The workbook claims a far larger range than a line list could fill, or is damaged. "
    "Copy the table into a new workbook, or save it as CSV."
)
NO_SPREADSHEET = "This is not a spreadsheet. Save the list as XLSX, XLS, ODS or CSV."


class Unreadable(ValueError):
    """The whole file is refused. Its text is for the user."""


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[tuple[int, list[Cell]]]
    """The rows that hold anything, each with its number as a spreadsheet shows it."""
    separator: str = ""
    """Empty for a workbook."""
    encoding: str = ""
    merged_down: Sequence[tuple[int, int, int]] = ()
    """First and last row number, and column, of each cell that spans several rows."""


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"
