"""The table's own words."""

from dataclasses import dataclass

from calculators.language import tr, tr_count, tr_in
from calculators.reports.report import Step, Tone

# By criterion. One that is not here takes a free letter of its title.
MARKS = {
    "max_loss": "H",
    "max_flux": "A",
    "min_reduction": "R",
    "max_surface_temp": "S",
    "touch_surface": "T",
    "humidity": "D",
    "min_outlet_temp": "O",
    "freeze_hours": "F",
    "code": "C",
    "economic": "E",
}
WARNING_MARK = "*"
WARNING_MEANING = tr("Has a warning that not every cell has")


@dataclass(frozen=True)
class Outcome:
    """A way for a cell to end without a thickness to specify."""

    word: str
    """The word that stands in the cell."""
    meaning: str
    tone: Tone


OUTCOMES = {
    "service_limit.above": Outcome(
        tr_in("in a cell", "Too hot"), tr("A material is above its service range"), "bad"
    ),
    "service_limit.below": Outcome(
        tr_in("in a cell", "Too cold"), tr("A material is below its service range"), "bad"
    ),
    "unreachable": Outcome(
        tr_in("in a cell", "Not met"), tr("No thickness meets the criteria"), "bad"
    ),
    "invalid": Outcome(
        tr_in("in a cell", "Invalid"), tr("The inputs contradict each other"), "bad"
    ),
    "beyond_stock": Outcome(
        tr_in("in a cell", "No stock"), tr("No single stock size is enough"), "caution"
    ),
    "not_checked": Outcome(
        tr_in("in a cell", "Unknown"), tr("The code could not be checked"), "caution"
    ),
    "not_needed": Outcome(
        tr_in("in a cell", "None"), tr("No criterion calls for insulation to be added"), "plain"
    ),
}
SEARCH = Step(
    tr("Each cell"),
    tr("The smallest thickness from which every greater one meets all criteria"),
    tr(
        "The size to buy is the next stock size. With the economic criterion, it is the one of "
        "lowest life-cycle cost that meets the others. A cell's link opens its worked calculation."
    ),
)


def cells_text(count: int) -> str:
    return tr_count("{count:,} cell", "{count:,} cells", count)
