"""The figures and verdicts of a batch of rows as they are, by calculation and by their readings."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter

import numpy as np

from calculators.engine.batch import Batch, gather
from calculators.engine.findings import Findings
from calculators.engine.heat_loss import heat_loss
from calculators.engine.savings import saving_between
from calculators.engine.standing import StandingQuestion
from calculators.engine.surface import Surface, strictest
from calculators.solver.batch import Flags

from . import figures
from .figures import BatchFigures
from .measured import Reading, measured_figures
from .row_form import Brief
from .rows import Row


@dataclass(kw_only=True)
class Outcome:
    per_extent: BatchFigures
    in_all: BatchFigures
    """These count only for the rows that have an extent."""
    failing: dict[str, Flags]
    """By the field of each check."""
    findings: Findings
    surface: Surface | None

    @property
    def fails_any(self) -> Flags:
        return np.asarray(np.any(np.broadcast_arrays(False, *self.failing.values()), axis=0))


def solve_as_they_are(rows: Sequence[Row], batch: Batch, brief: Brief) -> Outcome:
    """For rows of one group, and their batch. Raises NotConverged."""
    today = heat_loss(batch, strictest(brief.touch_limits), _tracing(rows, brief))
    surface, findings = today.surface, today.findings
    brief.energy.check_suits(today.solution.loss, findings)
    cost = gather(rows, attrgetter("installed_cost"))
    against_bare = saving_between(batch.run.bare(), batch.run, brief.energy, cost)
    per_extent = figures.per_extent(today)
    in_all = figures.in_all(today, brief.energy) | figures.of_saving(against_bare)
    failing: dict[str, Flags] = {}
    if surface:
        failing = {"max_surface_temp": ~surface.safe_to_touch, "humidity": surface.sweats}
        readings = [row.reading for row in rows if row.reading and not row.line.is_designed]
        temps = gather(rows, attrgetter("surface_temp")) if readings else np.nan
        if readings and readings[0].condition:
            measured, measured_in_all = measured_figures(readings, temps, today, brief.energy)
            per_extent |= measured
            in_all |= measured_in_all
            failing = _with_reading(failing, readings[0], surface, findings)
        per_extent |= figures.of_verdicts(failing, surface, temps)
    return Outcome(
        per_extent=per_extent, in_all=in_all, failing=failing, findings=findings, surface=surface
    )


def _tracing(rows: Sequence[Row], brief: Brief) -> StandingQuestion | None:
    if rows[0].hold_temp is None:
        return None
    hold_temp = gather(rows, attrgetter("hold_temp"))
    return StandingQuestion(hold_temp=hold_temp, tracing_margin=brief.tracing_margin)


def _with_reading(
    failing: dict[str, Flags], reading: Reading, surface: Surface, findings: Findings
) -> dict[str, Flags]:
    """A reading can fail a line, but it cannot clear one that fails by calculation."""
    by_reading = {"max_surface_temp": reading.unsafe, "humidity": reading.sweats}
    overruled = [failing[name] & (not fails) for name, fails in by_reading.items()]
    findings.add("reading.overruled", overruled[0] | overruled[1], temp=surface.temp)
    return {name: failing[name] | fails for name, fails in by_reading.items()}
