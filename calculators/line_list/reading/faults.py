"""Why a cell gives no value, or what there is to say of the one that it gives."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from calculators.language import together, tr
from calculators.quantities import kinds
from calculators.quantities.parse import BadValue, quoted

from .columns import Column
from .meanings import MEANINGS, part_of
from .sheet import ERROR_CELL, UNSAVED_FORMULA, Cell, text_of
from .vocabulary import cell_words, plain

# Such as #N/A, #DIV/0!, #NAME?, #¡VALOR! and #NV, or a column too narrow for its number.
_ERROR = re.compile(rf"{ERROR_CELL}|#N/?[ADVB]|#\S*[!?]|###+|Err:\d+", re.IGNORECASE)
_DITTO = re.compile(r"-? ?(\"|''|,,|[“”„″〃]) ?-?")
# Read as one line, 10 over 120 would be 10 120.
_STACKED = re.compile(r"[-+]?[\d.,]+\s*\n\s*\d{3}(?!\d).*", re.DOTALL)
_COULD_GROUP = re.compile(r"[-+]?[1-9]\d{0,2}\.\d{3}(?!\d)")
_FIGURE = re.compile(r"\d+([.,]\d+)?")
_NUMBER = r"[-+]?\d+(?:[.,]\d+)? ?(?:°? ?[CFK]|mm|cm|in|\")?"
_TWO_TEMPERATURES = re.compile(rf"{_NUMBER} ?(?:[/~–-]|to|\.\.+) ?{_NUMBER}", re.IGNORECASE)
_TWO_LAYERS = re.compile(rf"{_NUMBER} ?[x×*/] ?{_NUMBER}", re.IGNORECASE)


@dataclass(frozen=True)
class Fault:
    message: str
    status: str = "error"
    column: str = ""
    cause: str = ""
    """A key that is the same for every repeat of one fault."""
    remedy: str = ""
    """What mends all the repeats, where there is more to say than the message does."""


class Noted(NamedTuple):
    """A cell's value, with a remark for its row on how it was read."""

    value: Any
    remark: str


def fault_in(column: Column, message: str, cause: str, remedy: str = "") -> Fault:
    return Fault(message, column=column.name, cause=f"{column.meaning}:{cause}", remedy=remedy)


def fault_with_remedy(column: Column, message: str, cause: str, remedy: str) -> Fault:
    """A fault whose every row names the remedy too."""
    return fault_in(column, together([message, remedy]), cause, remedy)


def placeholder_fault(column: Column, cell: str) -> Fault | None:
    """The fault of a cell that only stands in for a value, whatever its column means."""
    if cell == UNSAVED_FORMULA or cell.startswith("="):
        remedy = tr("[[Open the file in a spreadsheet, let it calculate, and save it again.]]")
        return fault_in(column, tr("The formula has no saved value."), "formula", remedy)
    if _ERROR.fullmatch(cell):
        remedy = tr("[[Mend the formulas, or type their values.]]")
        return fault_in(column, tr("The cell holds a spreadsheet error."), "error", remedy)
    if _DITTO.fullmatch(cell) or plain(cell) in cell_words("ditto"):
        remedy = tr("[[Fill the value down into every row.]]")
        return fault_in(column, tr("This is a ditto mark.[[ Repeat the value.]]"), "ditto", remedy)
    if _STACKED.fullmatch(cell):
        remedy = tr("[[Keep one of them.]]")
        return fault_in(column, tr("The cell holds numbers on several lines."), "stacked", remedy)
    return None


def point_fault(column: Column, cell: Cell) -> Fault | None:
    """The fault of a number such as 1.250, in a file that does not show its decimal mark."""
    if isinstance(cell, float) or not _COULD_GROUP.match(cell):
        return None
    message = tr("In {cell} the point could mark decimals or thousands.", cell=quoted(cell))
    return fault_with_remedy(column, message, "decimal mark", tr("[[Set the decimal mark.]]"))


def range_fault(column: Column, cell: str) -> Fault:
    message = tr("{cell} is two values in one cell: two temperatures, or a range.")
    remedy = tr(
        "[[To solve each line at the end further from ambient, choose that for the list's "
        "temperature ranges (ranges=worse).]]"
    )
    return fault_with_remedy(column, message.format(cell=quoted(cell)), "range", remedy)


def value_fault(column: Column, cell: Cell, refusal: BadValue) -> Fault:
    """The fault of a number that was refused.

    The column may tell more about why than the parser can.
    """
    text, allowed = text_of(cell), MEANINGS[column.meaning].allowed
    if allowed and allowed.kind is kinds.TEMP and _TWO_TEMPERATURES.fullmatch(text):
        message = tr("{cell} is two values in one cell: two temperatures.", cell=quoted(text))
        remedy = tr(
            "[[Give each temperature a row of its own, or keep the one that the line runs at.]]"
        )
        return fault_in(column, message, "two", remedy)
    if part_of(column.meaning) == "thickness" and _TWO_LAYERS.fullmatch(text):
        message = tr("{cell} is two values in one cell: perhaps two layers.", cell=quoted(text))
        return fault_with_remedy(column, message, "two", tr("[[Write layers as 40+50 or 2x50.]]"))
    # "150 max" and "180 max" are one fault. So are two numbers that are refused for one reason.
    shape, why = (_FIGURE.sub("9", plain(one)) for one in (text, refusal.message))
    return fault_in(column, refusal.message, why if shape.strip("+-") == "9" else shape[:20])
