"""What a table has to say as a whole: its verdicts, and each of its cells' warnings once."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from calculators.language import together, tr
from calculators.quantities.display import Display
from calculators.reports.answers import answer, in_a_sentence, joined
from calculators.reports.criteria import why_not_met
from calculators.reports.formatter import CRITERION_TITLES
from calculators.reports.report import TONES, Answer, Notice, Verdict
from calculators.reports.sentences import notice_of, sentence
from calculators.reports.verdicts import VAPOUR_BARRIER

from .axes import LISTS
from .cells import Cell
from .grid import Grid
from .sentences import OUTCOMES, cells_text

# More reasons than this, for cells that end alike, differ only in their figures.
_MOST_REASONS = 3
_ADVICE = {
    "service_limit.above": tr("[[Choose another material for these, or an inner layer.]]"),
    "service_limit.below": tr("[[Choose another material for these.]]"),
    "beyond_stock": tr("Combine layers, or extend the stock list."),
    "not_checked": tr("Only the code could call for insulation there."),
}
_SPECIFY = tr(
    "Specify {thinnest:THICKNESS about} to {thickest:THICKNESS about} of {material}, as the table "
    "gives for each size and temperature."
)
_SPECIFY_ONE = tr(
    "Specify {thickest:THICKNESS about} of {material} wherever the table gives a size."
)
_GAPS = tr("There is no thickness to specify in {lacking}: open such a cell to see what to change.")
_ALL_GAPS = tr("No cell has a thickness to specify: open one to see what to change.")
_WITH_INNER = Answer("plain", tr("That includes the inner layer, in the cells that have one."))


def remark(cell: Cell, show: Display) -> str:
    """Why a cell has no thickness to specify."""
    if cell.outcome == "sized":
        return ""
    if cell.outcome == "unreachable":
        return together(_why_not_met(cell, field, show) for field in cell.obstacles)
    return cell.refusal or OUTCOMES[cell.outcome].meaning + "."


def _why_not_met(cell: Cell, field: str, show: Display) -> str:
    why = why_not_met(field, cell.obstacles[field], cell.thickest, show)
    return together([CRITERION_TITLES[field], why], ": ")


def answer_of(grid: Grid) -> Answer:
    """The range of thicknesses to specify, and then what is missing."""
    say = partial(answer, show=grid.basis.show)
    sized = grid.sized
    lacking = [cell for cell in grid.cells if not cell.is_sound]
    gaps = None
    if lacking:
        tone = min((OUTCOMES[cell.outcome].tone for cell in lacking), key=TONES.index)
        template = _GAPS if len(lacking) < len(grid.cells) else _ALL_GAPS
        gaps = say(tone, template, lacking=cells_text(len(lacking)))
    elif not all(cell.code_was_checked for cell in sized):
        gaps = Answer(
            "caution", tr("The code could not be checked in every cell, so look those up.")
        )
    if not sized:
        return gaps or Answer("plain", tr("No size needs insulation at any of these temperatures."))
    thinnest, thickest = min(cell.stock for cell in sized), max(cell.stock for cell in sized)
    specify = say(
        "good",
        _SPECIFY_ONE if math.isclose(thinnest, thickest) else _SPECIFY,
        thinnest=thinnest,
        thickest=thickest,
        material=in_a_sentence(grid.basis.shared.material),
    )
    has_inner = any(cell.stock_inner for cell in sized)
    return joined(specify, gaps or (_WITH_INNER if has_inner else None))


def verdicts(grid: Grid) -> Iterator[Verdict]:
    places = defaultdict(list)
    for place, cell in enumerate(grid.cells):
        places[cell.outcome].append(place)
    lacking = [code for code in OUTCOMES if places[code] and code != "not_needed"]
    if lacking:
        yield _on_the_lacking(grid, {code: places[code] for code in lacking})
    elif grid.sized:
        yield _on_the_sized(grid.sized)
    else:
        yield Verdict(
            "plain", tr("No insulation needed"), tr("No criterion calls for any, in any cell.")
        )
    if any(grid.basis.installations[place].is_cold for place in places["sized"]):
        yield VAPOUR_BARRIER


def _on_the_sized(cells: list[Cell]) -> Verdict:
    detail = tr("Each cell opens its own calculation.")
    if all(cell.code_was_checked for cell in cells):
        return Verdict("good", tr("Every cell meets every criterion"), detail)
    return Verdict("caution", tr("The thicknesses meet the criteria that could be checked"), detail)


def _on_the_lacking(grid: Grid, lacking: dict[str, list[int]]) -> Verdict:
    """One verdict for all cells with no thickness, so that the table stays on the first screen."""
    count = sum(map(len, lacking.values()))
    title = tr(
        "No thickness to specify in {count:,} of {cells}",
        count=count,
        cells=cells_text(len(grid.cells)),
    )
    parts: list[str] = []
    for code, places in lacking.items():
        parts.append(tr("{outcome} in {count:,}.", outcome=OUTCOMES[code].word, count=len(places)))
        parts.append(_ADVICE.get(code) or _reasons(grid, places))
    if not all(cell.code_was_checked for cell in grid.sized):
        parts.append(tr("Where a thickness is given, it meets the criteria that could be checked."))
    elif grid.sized:
        parts.append(tr("Where a thickness is given, it meets every criterion."))
    is_bad = any(OUTCOMES[code].tone == "bad" for code in lacking)
    return Verdict("bad" if is_bad else "caution", title, together(parts))


def _reasons(grid: Grid, places: list[int]) -> str:
    by_reason = defaultdict(list)
    for place in places:
        by_reason[remark(grid.cells[place], grid.basis.show)].append(place)
    if len(by_reason) == 1:
        return next(iter(by_reason))
    told = [grid.said_of(alike, reason) for reason, alike in by_reason.items()]
    others = [tr("Open a cell for its own reason.")] if len(told) > _MOST_REASONS else []
    return together(told[:_MOST_REASONS] + others)


def notices(grid: Grid) -> Iterator[Notice]:
    for found in grid.warnings:
        places = sorted(found)
        finding = found[places[0]]
        message = sentence(finding, grid.basis.show)
        is_general = all(finding in cell.findings for cell in grid.cells)
        notice = notice_of(finding, message if is_general else grid.said_of(places, message))
        # An offer to change one size has no meaning for a list of them.
        if notice.changes.keys() & LISTS.keys():
            notice = replace(notice, offer="", changes={})
        yield replace(notice, about=LISTS.get(notice.about, notice.about))
