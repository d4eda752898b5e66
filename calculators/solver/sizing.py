"""The least thickness from which every greater one meets the criteria.

Insulation does not always help: below the critical radius, or under a duller jacket, a thin layer
loses more than none. So the search scans the whole range and refines the last crossing.
Where the outside coefficient jumps as the jacket grows, the scan has a point on either side.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from .batch import Array, Flags, Indices, Values, pick, spread
from .criteria import Criterion
from .design import SCAN_POINTS as SCAN_POINTS
from .design import THINNEST, Design, Weather
from .interpolation import Polynomial, is_inside, steps_to_vertex
from .life_cycle import LifeCycleCost as LifeCycleCost
from .roots import find_root

# Answers are rounded up to this, in m, which puts them on the passing side of the root.
RESOLUTION = 1e-7
# A dip of the margin between scan points is looked for only when it comes this close to zero.
NEAR_MISS = 0.05
# A polynomial through this many scan points comes so close to a crossing that two solves settle it.
_POINTS_NEAR_CROSSING = 6


@dataclass(frozen=True)
class Need:
    """What one criterion asks for."""

    met_as_is: Flags
    clear_from: Array
    """The thickness from which every one passes: zero if all do, infinite if the thickest fails."""

    @property
    def thickness(self) -> Array:
        return np.where(self.met_as_is, 0.0, self.clear_from)


@dataclass(frozen=True)
class Sizing:
    """What several criteria ask for together."""

    needs: tuple[Need, ...]

    @property
    def thickness(self) -> Array:
        """The thickness for all needs: zero if none is needed, infinite if none is enough."""
        met_as_is = reduce(np.logical_and, (need.met_as_is for need in self.needs))
        return np.where(met_as_is, 0.0, np.max([need.clear_from for need in self.needs], axis=0))

    @property
    def governing(self) -> Indices:
        """The position of the criterion that asks for most."""
        return np.argmax([need.clear_from for need in self.needs], axis=0)


def size(design: Design, criteria: Sequence[Criterion], tolerance: float = 1e-7) -> Sizing:
    """The thickness, in m, that each criterion needs.

    `tolerance` is relative, and the answer errs on the passing side.
    """
    scan = design.scan
    grid = np.asarray(scan.thickness)
    scanned = [criterion.margin(scan) * np.ones_like(grid) for criterion in criteria]
    met_as_is = np.array([margins[0] >= 0 for margins in scanned])
    scans = [
        _with_dip(design, criterion, grid[1:], margins[1:])
        for criterion, margins in zip(criteria, scanned, strict=True)
    ]
    if jumps := _beside_jumps(design, criteria):
        each = zip(criteria, scans, strict=True)
        scans = [_with_points(design, criterion, *scan, jumps) for criterion, scan in each]
    # From here the axes are scan point, criterion, case.
    grid, margins = (np.stack(part, axis=1) for part in zip(*scans, strict=True))
    failing = margins < 0
    last_failing = len(grid) - 1 - np.argmax(failing[::-1], axis=0)

    # The criteria that cross anywhere are refined together, each at its own thickness.
    crosses = np.any(failing, axis=0) & ~failing[-1]
    active = [at for at in range(len(criteria)) if crosses[at].any()]

    # A criterion that has found its root is not worked out again, as it may be costly.
    last_asked: dict[int, tuple[Array, Array]] = {}

    def margin(thickness: Array) -> Array:
        trial = design.trial(thickness)
        for row, at in enumerate(active):
            if at not in last_asked or (last_asked[at][0] != thickness[row]).any():
                margins = spread(criteria[at].margin(trial), thickness.shape)
                last_asked[at] = thickness[row], margins[row]
        return np.array([last_asked[at][1] for at in active])

    # Where only the bare surface fails, the jacket does the work and any layer will carry it.
    clear_from = np.where(met_as_is, 0.0, grid[0])
    crossing = _crossing(
        margin, grid[:, active], margins[:, active], last_failing[active], tolerance
    )
    crossing = np.round(np.ceil(crossing / RESOLUTION) * RESOLUTION, 9)
    clear_from[active] = np.where(crosses[active], crossing, clear_from[active])
    clear_from[failing[-1]] = np.inf
    return Sizing(tuple(map(Need, met_as_is, clear_from, strict=True)))


def failing_from(design: Design, criterion: Criterion, clear_from: Values) -> Array:
    """The start of the failing band, for a criterion that is met as is but not by thin layers."""

    def excess(thickness: Array) -> Values:
        return -criterion.margin(design.trial(thickness))

    top = np.minimum(0.9999 * clear_from, design.thickest)
    grid = np.geomspace(THINNEST, top * np.ones(design.shape), 4 * SCAN_POINTS)
    jumps = np.reshape(_beside_jumps(design, [criterion]), (-1, *design.shape))
    grid = np.sort(np.concatenate([grid, np.minimum(jumps, top)]), axis=0)
    excesses = excess(grid) * np.ones_like(grid)
    first = np.argmax(excesses > 0, axis=0)
    return np.where(first > 0, _crossing(excess, grid, excesses, first - 1, 1e-6), 0.0)


def round_up(thickness: Values, stock: Array) -> Array:
    """The next stock thickness: zero stays zero, and past the series it is infinite."""
    series = np.r_[0.0, stock, np.inf]
    return series[np.searchsorted(series, thickness - RESOLUTION / 100)]


def _with_dip(
    design: Design, criterion: Criterion, grid: Array, margins: Array
) -> tuple[Array, Array]:
    """Move the lowest scan point to the bottom of its dip, where a narrow failing band may hide."""
    lowest = np.argmin(margins, axis=0)
    least = margins.min(axis=0)
    dips = is_inside(margins, lowest) & (least >= 0) & (least < NEAR_MISS)
    if not dips.any():
        return grid, margins
    shift = np.where(dips, steps_to_vertex(margins, lowest), 0)
    bottom = pick(grid, lowest) * (grid[1] / grid[0]) ** shift
    moved = np.equal.outer(np.arange(len(grid)), lowest) & dips
    margin_at_bottom = criterion.margin(design.trial(bottom))
    return np.where(moved, bottom, grid), np.where(moved, margin_at_bottom, margins)


def _beside_jumps(design: Design, criteria: Sequence[Criterion]) -> list[Array]:
    """The thicknesses beside each jump, in the case's own weather and in any criterion's."""
    weathers = {Weather(), *(getattr(criterion, "weather", Weather()) for criterion in criteria)}
    return [point for weather in weathers for point in design.beside_jumps(weather)]


def _with_points(
    design: Design, criterion: Criterion, grid: Array, margins: Array, points: list[Array]
) -> tuple[Array, Array]:
    """The scan with further thicknesses in their places."""
    added = np.array(points)
    at_added = criterion.margin(design.trial(added)) * np.ones_like(added)
    grid, margins = np.concatenate([grid, added]), np.concatenate([margins, at_added])
    order = np.argsort(grid, axis=0)
    return np.take_along_axis(grid, order, axis=0), np.take_along_axis(margins, order, axis=0)


def _crossing(
    margin: Callable[[Array], Values], grid: Array, margins: Array, last: Indices, tolerance: float
) -> Array:
    """The thickness after point `last` at which the margin rises through zero, where it does."""
    low, high = np.log(pick(grid, last)), np.log(pick(grid, last + 1))
    below, above = pick(margins, last), pick(margins, last + 1)
    crosses = (below < 0) & (above >= 0)
    if not crosses.any():
        return np.exp(low)
    width = np.where(crosses, high - low, 1)
    slope = np.where(crosses, (above - below) / width, 1)
    guess = np.where(crosses, low - below / slope, low)
    closer, slope_there = _root_of_polynomial(grid, margins, last, guess)
    # Across a kink or a jump the polynomial can be far off, and the straight line is safer.
    is_smooth = (slope_there > slope / 2) & (slope_there < 2 * slope)
    is_better = crosses & is_smooth & (closer > low) & (closer < high)
    guess, slope = np.where(is_better, closer, guess), np.where(is_better, slope_there, slope)
    root = find_root(
        lambda x: np.where(crosses, margin(np.exp(x)), 0), low, high, guess, slope, tolerance
    )
    return np.exp(root + 2 * tolerance)


def _root_of_polynomial(
    grid: Array, margins: Array, last: Indices, guess: Array
) -> tuple[Array, Array]:
    """The root in log thickness, and the slope there. Not finite where two points coincide."""
    count = _POINTS_NEAR_CROSSING
    first = np.minimum(np.maximum(last + 1 - count // 2, 0), len(grid) - count)
    near = np.add.outer(np.arange(count), first)
    xs, ys = np.take_along_axis(grid, near, axis=0), np.take_along_axis(margins, near, axis=0)
    with np.errstate(all="ignore"):
        polynomial = Polynomial(np.log(xs), ys)
        for _ in range(2):
            value, slope = polynomial.value_and_slope(guess)
            guess = guess - value / slope
    return guess, slope
