"""What a table has to say as a whole: its verdicts, and each of its cells' warnings once."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from calculators.engine.findings import Finding
from calculators.quantities.display import Display
from calculators.reports.criteria import why_not_met
from calculators.reports.report import Notice, Verdict
from calculators.reports.sentences import CRITERION_TITLES, notice_of, sentence
from calculators.reports.verdicts import VAPOUR_BARRIER

from .axes import LISTS
from .cells import Cell
from .grid import Grid
from .sentences import OUTCOMES, cells_text

# More reasons than this, for cells that end alike, differ only in their figures.
_MOST_REASONS = 3
_ADVICE = {
    "service_limit.above": "Choose another material for these, or an inner layer.",
    "service_limit.below": "Choose another material for these.",
    "beyond_stock": "Combine layers, or extend the stock list.",
    "not_checked": "No other criterion calls for insulation.",
}


def remark(cell: Cell, show: Display) -> str:
    """Why a cell has no thickness to specify."""
    if cell.outcome == "sized":
        return ""
    if cell.outcome == "unreachable":
        return " ".join(_why_not_met(cell, field, show) for field in cell.obstacles)
    return cell.refusal or f"{OUTCOMES[cell.outcome].meaning}."


def _why_not_met(cell: Cell, field: str, show: Display) -> str:
    why = why_not_met(field, cell.obstacles[field], cell.thickest, show)
    return f"{CRITERION_TITLES[field]}: {why}"


def verdicts(grid: Grid) -> Iterator[Verdict]:
    places = defaultdict(list)
    for place, cell in enumerate(grid.cells):
        places[cell.outcome].append(place)
    lacking = [code for code in OUTCOMES if places[code] and code != "not_needed"]
    for code in lacking:
        title = f"{OUTCOMES[code].meaning} in {cells_text(len(places[code]))}"
        detail = _ADVICE.get(code) or _reasons(grid, places[code])
        yield Verdict(OUTCOMES[code].tone, title, detail)
    if places["sized"]:
        yield _on_the_sized([grid.cells[place] for place in places["sized"]], is_all=not lacking)
    elif not lacking:
        yield Verdict("plain", "No insulation needed", "No criterion calls for any, in any cell.")
    if any(grid.job.installations[place].is_cold for place in places["sized"]):
        yield VAPOUR_BARRIER


def _on_the_sized(cells: list[Cell], *, is_all: bool) -> Verdict:
    detail = "Each cell opens its own calculation."
    if any(finding.topic == "not_checked" for cell in cells for finding in cell.findings):
        return Verdict("caution", "The thicknesses meet the criteria that could be checked", detail)
    if is_all:
        return Verdict("good", "Every cell meets every criterion", detail)
    return Verdict("plain", "Where a thickness is given, it meets every criterion", detail)


def _reasons(grid: Grid, places: list[int]) -> str:
    by_reason = defaultdict(list)
    for place in places:
        by_reason[remark(grid.cells[place], grid.job.show)].append(place)
    if len(by_reason) == 1:
        return next(iter(by_reason))
    told = [f"{_opening(grid, alike)}{reason}" for reason, alike in by_reason.items()]
    others = ["Open a cell for its own reason."] if len(told) > _MOST_REASONS else []
    return " ".join(told[:_MOST_REASONS] + others)


def _opening(grid: Grid, places: list[int]) -> str:
    """The start of a sentence that was written for the first of these places."""
    if len(places) == 1:
        return f"For {grid.name_of(places[0])}: "
    return f"In {cells_text(len(places))}, such as {grid.name_of(places[0])}: "


def notices(grid: Grid) -> Iterator[Notice]:
    for found in grid.warnings:
        places = sorted(found)
        finding = found[places[0]]
        message = sentence(finding, grid.job.show)
        is_general = len(found) == len(grid.cells) and _say_the_same(found, finding)
        notice = notice_of(finding, message if is_general else _opening(grid, places) + message)
        # An offer to change one size has no meaning for a list of them.
        if notice.changes.keys() & LISTS.keys():
            notice = replace(notice, offer="", changes={})
        yield replace(notice, about=LISTS.get(notice.about, notice.about))


def _say_the_same(found: dict[int, Finding], one: Finding) -> bool:
    return all(finding == one for finding in found.values())
