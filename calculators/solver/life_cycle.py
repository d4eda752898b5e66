"""What insulation costs over its life, and the thickness at which that is least."""

from dataclasses import dataclass

import numpy as np

from .batch import Array, in_equal_ratios, pick
from .design import Design, Trial
from .interpolation import is_inside, steps_to_vertex
from .money import CostModel, Outlook, Supply

# Of the search for the least cost, each six times finer than the last.
_PASSES = 5


@dataclass(frozen=True)
class LifeCycleCost:
    """Installed cost plus the present value of the energy lost, per unit of extent."""

    installed: CostModel
    supply: Supply
    outlook: Outlook

    def of(self, trial: Trial) -> Array:
        run = trial.run
        yearly = self.supply.cost(np.abs(run.heat()) / run.case.body.extent)
        if yearly is None:
            raise ValueError("A life-cycle cost needs an energy price.")
        installed = self.installed.of_all_pipes(run.case, trial.thickness)
        return installed + yearly * self.outlook.present_worth

    def cheapest(self, design: Design) -> Array:
        """The economic thickness: infinite if the cost is still falling at the thickest."""
        grid, costs = np.asarray(design.scan.thickness), self.of(design.scan)
        as_is, grid, costs = costs[0], grid[1:], costs[1:]
        still_falling = np.argmin(costs, axis=0) == len(grid) - 1
        grid, costs = self._narrowed(design, grid, costs)
        thickness = pick(grid, np.argmin(costs, axis=0))
        thickness = np.where(still_falling & (thickness >= grid[-1]), np.inf, thickness)
        least = costs.min(axis=0)
        for beside_jump in design.beside_jumps():
            cost = self.of(design.trial(beside_jump))
            thickness, least = np.where(cost < least, beside_jump, thickness), np.fmin(cost, least)
        return np.where(as_is <= least, 0.0, thickness)

    def _narrowed(self, design: Design, grid: Array, costs: Array) -> tuple[Array, Array]:
        """Thicknesses round the cheapest of a scan, in far finer steps, and their costs.

        A pass divides the two steps beside the cheapest point into twelve. Where the cost is
        smooth, a parabola tells where later passes would look, and two do the work of five.
        """
        passes_left, leap = _PASSES, 2
        while passes_left:
            best = np.argmin(costs, axis=0)
            if leap and is_inside(costs, best).all():
                finer = 6**leap
                middle = np.round(steps_to_vertex(costs, best) * finer)
                step = (grid[1] / grid[0]) ** (1 / finer)
                centre = pick(grid, best) * step**middle
                ahead = in_equal_ratios(centre / step**6, centre * step**6, 13)
                costs_ahead = self.of(design.trial(ahead))
                if is_inside(costs_ahead, np.argmin(costs_ahead, axis=0)).all():
                    grid, costs, passes_left = ahead, costs_ahead, passes_left - leap
                    leap = passes_left
                    continue
            grid = in_equal_ratios(pick(grid, best - 1), pick(grid, best + 1), 13)
            costs, passes_left, leap = self.of(design.trial(grid)), passes_left - 1, 0
        return grid, costs
