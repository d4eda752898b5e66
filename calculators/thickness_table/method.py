"""The criteria and the method of a whole table, told from some of its cells."""

from collections import Counter
from dataclasses import replace

from calculators.engine.batch import Batch
from calculators.engine.code_minimum import CodeMinimum
from calculators.engine.criteria import Criterion
from calculators.language import together, tr, tr_in
from calculators.reports.assumptions import assumptions
from calculators.reports.criteria import EXEMPTIONS, Description, describe
from calculators.reports.formatter import CRITERION_TITLES
from calculators.reports.report import Column, Method, Step, Table
from calculators.reports.subject import Subject

from .grid import Grid
from .sentences import SEARCH, cells_text


def criteria_table(grid: Grid) -> Table:
    criteria = grid.basis.shared.specification.criteria
    rows = [
        (
            grid.keys[criterion.field].mark,
            CRITERION_TITLES[criterion.field],
            _asks(grid, criterion),
            cells_text(grid.governed[criterion.field]),
        )
        for criterion in criteria
    ]
    columns = [
        Column(label)
        for label in (tr_in("in a cell", "Mark"), tr("Criterion"), tr("Asks"), tr("Governs"))
    ]
    note = together(line for criterion in criteria for line in _exemptions(grid, criterion))
    return Table(tr("Criteria"), columns, rows, note=note, wide=True)


def method(grid: Grid) -> Method:
    steps, places = [SEARCH], _solved(grid)
    for criterion in grid.basis.shared.specification.criteria:
        if step := _step(grid, criterion, places):
            steps.append(step)
    # Within a table the models differ only with the size, as C585 has only some of them.
    one_a_row = {place // len(grid.basis.temps): grid.cells[place].bought for place in places}
    by_build = {(one.build, not one.tabled_pipe): one for one in one_a_row.values() if one}
    limits = [limit for one in by_build.values() for limit in assumptions(Batch([one]))]
    limits.append(tr("Thicknesses are for the straight run, without valves, flanges or supports."))
    return Method(steps, list(dict.fromkeys(limits)))


def _step(grid: Grid, criterion: Criterion, places: list[int]) -> Step | None:
    applying = [at for at in places if criterion.field not in grid.cells[at].exemptions]
    if not isinstance(criterion, CodeMinimum):
        return _described(grid, criterion, applying[0]).step if applying else None
    # Only a code's step is worked with one cell's figures.
    place = next((at for at in applying if grid.cells[at].code_was_checked), None)
    if place is None:
        return None
    step = _described(grid, criterion, place).step
    return step and replace(step, worked=grid.said_of([place], step.worked))


def _solved(grid: Grid) -> list[int]:
    return [place for place, cell in enumerate(grid.cells) if cell.status != "invalid"]


def _described(grid: Grid, criterion: Criterion, place: int) -> Description:
    return describe(criterion, Subject(Batch([grid.basis.installations[place]]), grid.basis.show))


def _asks(grid: Grid, criterion: Criterion) -> str:
    if isinstance(criterion, CodeMinimum):
        return tr("{code}, for each size and temperature", code=criterion.code.name)
    places = sorted(_solved(grid), key=lambda place: grid.basis.installations[place].fluid_temp)
    if not places:
        return ""
    cold, hot = (_described(grid, criterion, places[end]).asks for end in (0, -1))
    return (
        hot if hot == cold else tr("Hottest line: {hot}. Coldest line: {cold}", hot=hot, cold=cold)
    )


def _exemptions(grid: Grid, criterion: Criterion) -> list[str]:
    title = CRITERION_TITLES[criterion.field]
    exempt = tr("{criterion} does not apply to {cells}.")
    codes = Counter(cell.exemptions.get(criterion.field) for cell in grid.cells)
    return [
        together([exempt.format(criterion=title, cells=cells_text(count)), EXEMPTIONS[code]])
        for code, count in codes.items()
        if code
    ]
