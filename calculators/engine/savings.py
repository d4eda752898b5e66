"""What a change of insulation saves."""

import math
from dataclasses import dataclass

import numpy as np

from calculators.solver.batch import Array, Flags, Values
from calculators.solver.run import Run

from .batch import Batch
from .findings import Findings
from .model_range import check_models
from .money import Energy, Saving
from .other_method import by_default_method, check_methods_agree, has_other_method
from .plausibility import check_plausible
from .stream import Stream, follow_stream


@dataclass(frozen=True, kw_only=True)
class Savings:
    before: Batch
    after: Batch
    saving: Saving
    stream: Stream
    """After the work."""
    is_unfit: Flags
    """After the work, a material is outside its service range."""
    findings: Findings


def savings(before: Batch, after: Batch, energy: Energy, cost: Values = math.nan) -> Savings:
    """For valid batches that match one to one. Raises NotConverged."""
    saving = saving_between(before.run, after.run, energy, cost)
    findings = after.new_findings()
    check_plausible(after, findings)
    check_models(after, findings)
    is_unfit = findings.where("service_limit")
    energy.check_suits(saving.before, findings)
    energy.check_steam_price(after, findings)
    findings.add("needs_price", np.isfinite(cost) & (not energy.is_priced))
    if before.first.insulation:
        check_plausible(before, findings)
        check_models(before, findings)
    if has_other_method(after):
        runs = by_default_method(before).run, by_default_method(after).run
        default = saving_between(*runs, energy).watts
        check_methods_agree(after, "saving", saving.watts, default, findings)
    stream = follow_stream(after, findings)
    return Savings(
        before=before,
        after=after,
        saving=saving,
        stream=stream,
        is_unfit=is_unfit,
        findings=findings,
    )


def saving_between(before: Run, after: Run, energy: Energy, cost: Values = math.nan) -> Saving:
    return Saving(_net_heat(before), _net_heat(after), energy, cost)


def _net_heat(run: Run) -> Array:
    # A buried pair's loss and gain can cancel, down to rounding.
    return np.round(run.heat(), 9)
