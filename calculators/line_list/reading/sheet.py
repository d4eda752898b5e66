"""A sheet of cells, and the limits on one."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from calculators.language import tr

Cell = str | float

MOST_BYTES = 20 * 2**20
MOST_ROWS = 100_000
# The header is looked for this far down, and that much is allowed on top of the lines.
HEAD_ROWS = 100
MOST_COLUMNS = 500
MOST_CELLS = 6_000_000

TOO_LARGE = tr(
    "The file is larger than {most} MB. Split it, or remove unused sheets.", most=MOST_BYTES >> 20
)
TOO_MANY_ROWS = tr("The list has more than {most:,} rows. Split it.", most=MOST_ROWS)
TOO_MANY_CELLS = tr(
    "The table has more than {columns} columns or {cells:,} cells. "
    "Remove the columns that are not needed.",
    columns=MOST_COLUMNS,
    cells=MOST_CELLS,
)
TOO_FAR = tr(
    "The workbook claims a far larger range than a line list could fill, or is damaged. "
    "Copy the table into a new workbook, or save it as CSV."
)
NO_MEMORY = tr("Memory ran out. Split the list, or allow the program more memory.")
NO_SPREADSHEET = tr("This is not a spreadsheet. Save the list as XLSX, XLS, ODS or CSV.")
PASSWORD = tr("The file is protected by a password. Save a copy without one.")
EMPTY = tr("The file is empty.")

# What stands in a cell that has no value to read. Left empty, it would mean a bare line.
ERROR_CELL = "#ERROR"
UNSAVED_FORMULA = "#FORMULA"


class Unreadable(ValueError):
    """The whole file is refused."""

    @property
    def message(self) -> str:
        """The sentence for the user. Unlike `str(fault)`, it can still be said in any language."""
        sentence: str = self.args[0]
        return sentence


@dataclass(frozen=True)
class Sheet:
    name: str
    rows: list[tuple[int, list[Cell]]]
    """The rows that hold anything, each with its number as a spreadsheet shows it."""
    separator: str = ""
    """The character between a text file's cells. It is empty for a workbook."""
    encoding: str = ""
    merged_down: Sequence[tuple[int, int, int]] = ()
    """First and last row number, and column, of each cell that spans several rows."""
    hidden: Collection[int] = ()
    """Row numbers."""
    struck: Mapping[int, Collection[int]] = field(default_factory=dict)
    """The columns that are struck out, by row number."""
    corrected: Mapping[int, Mapping[int, str]] = field(default_factory=dict)
    """The text that is struck out beside a cell's value, by row number and column."""
    notes: Sequence[str] = ()
    refusal: str = ""
    """Why the sheet was not read. It need not be the list, so the others still are."""

    @cached_property
    def texts(self) -> list[str]:
        """The sheet's distinct texts, to search it quickly."""
        cells = set(chain.from_iterable(row for _, row in self.rows))
        return [cell for cell in cells if isinstance(cell, str)]


def check_size(rows: int, columns: int) -> None:
    """Refuses a range of cells before it is filled."""
    if rows > 2 * MOST_ROWS:
        message = tr("The sheet runs to row {row:,}. At most {most:,} rows are read.")
        raise Unreadable(message.format(row=rows, most=MOST_ROWS))
    if columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
        raise Unreadable(TOO_MANY_CELLS)


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.15g}"
