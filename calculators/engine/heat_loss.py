"""An installation as it is: its loss, its surface, and what becomes of the fluid."""

from dataclasses import dataclass

import numpy as np

from calculators.solver.batch import Array
from calculators.solver.steady import Solution, solve
from calculators.standards.touch import US_PRACTICE, TouchLimit

from .batch import Batch
from .findings import Findings
from .installation import USUAL_EMISSIVITY
from .model_range import check_models
from .other_method import (
    by_default_method,
    check_methods_agree,
    check_verdicts_agree,
    has_other_method,
)
from .plausibility import check_plausible
from .standing import Standing, StandingQuestion, stand_still
from .stream import Stream, follow_stream
from .surface import Surface, judge_surface


@dataclass(frozen=True, kw_only=True)
class HeatLoss:
    batch: Batch
    bare: Solution
    surface: Surface | None
    """None underground."""
    stream: Stream
    standing: Standing | None
    findings: Findings

    @property
    def solution(self) -> Solution:
        return self.batch.run.solution

    @property
    def reduction(self) -> Array:
        """The share of the bare loss that the insulation stops. NaN where no heat flows."""
        bare = self.bare.loss
        return 1 - self.solution.loss / np.where(bare == 0, np.nan, bare)

    @property
    def fittings_loss(self) -> Array:
        run = self.batch.run
        return self.bare.loss * run.bare_fittings + self.solution.loss * run.covered_fittings

    @property
    def supports_loss(self) -> Array:
        return self.solution.loss * self.batch.body.extent * self.batch.run.supports


def heat_loss(
    batch: Batch, touch: TouchLimit = US_PRACTICE, standing: StandingQuestion | None = None
) -> HeatLoss:
    """For a valid batch. Raises NotConverged."""
    findings = batch.new_findings()
    check_plausible(batch, findings)
    check_models(batch, findings)
    surface = None if batch.first.is_buried else judge_surface(batch, touch, findings)
    _check_jacket_is_used(batch, findings)
    if has_other_method(batch):
        _compare_methods(batch, surface, findings)
    return HeatLoss(
        batch=batch,
        bare=solve(batch.case.bare()),
        surface=surface,
        stream=follow_stream(batch, findings),
        standing=stand_still(batch, standing, findings) if standing else None,
        findings=findings,
    )


def _compare_methods(batch: Batch, surface: Surface | None, findings: Findings) -> None:
    by_default = by_default_method(batch)
    chosen, default = np.abs(batch.run.inlet_loss()), np.abs(by_default.run.inlet_loss())
    check_methods_agree(batch, "loss", chosen, default, findings)
    if surface:
        default_surface = judge_surface(by_default, surface.limit, batch.new_findings())
        check_verdicts_agree(batch, surface, default_surface, findings)


def _check_jacket_is_used(batch: Batch, findings: Findings) -> None:
    """Someone who sets the jacket's emissivity on a bare surface meant the surface's own."""
    if batch.first.in_open_air and not batch.first.insulation:
        jacket, bare = batch.values("jacket_emissivity"), batch.values("bare_emissivity")
        is_set = (jacket != USUAL_EMISSIVITY) & (jacket != bare)
        findings.add("unused_field.jacket", is_set, emissivity=bare)
