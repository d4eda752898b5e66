"""A line with its flow stopped: cool-down, freezing and heat tracing."""

import math
from dataclasses import dataclass, replace

import numpy as np

from calculators.solver.batch import Flags, Values
from calculators.solver.steady import solve

from .batch import Batch
from .findings import Findings
from .model_range import check_properties


@dataclass(frozen=True, kw_only=True)
class StandingQuestion:
    cool_to: float | None = None
    ice_share: float | None = None
    hold_temp: Values | None = None
    """The temperature that tracing holds, by default the fluid's own."""
    tracing_margin: float = 0.0
    """The share that is added to the tracing power."""


@dataclass(frozen=True, kw_only=True)
class Standing:
    """Cool-down, freezing and tracing. A time is in seconds: infinite if never, NaN if unasked."""

    question: StandingQuestion
    time_to_cool: Values
    freezes_first: Flags
    """Whether it freezes before it reaches the temperature that was asked for."""
    time_to_freeze: Values
    time_to_ice: Values
    starts_frozen: Flags
    hold_temp: Values
    tracing: Values
    """The tracing power in W per unit of extent."""
    total_tracing: Values


def starts_frozen(batch: Batch) -> Flags:
    """Whether the fluid is at or below its freezing point, and so has no time in hand."""
    freezing_point = batch.first.medium.properties.freezing_point
    return np.asarray(freezing_point is not None and batch.case.fluid_temp <= freezing_point)


def check_standing(batch: Batch, findings: Findings) -> None:
    first, fluid_temp = batch.first, batch.case.fluid_temp
    findings.add("freezing.at_the_start", starts_frozen(batch))
    check_properties(batch, fluid_temp, fluid_temp, findings)
    findings.add("model_range.uneven_cooling", first.is_bare and first.h_inner is None)
    if first.medium.properties.freezing_point is not None:
        _check_bare_fittings(batch, findings)


def stand_still(batch: Batch, question: StandingQuestion) -> Standing:
    case, contents = batch.case, batch.contents
    has_freezing_point = contents.fluid.freezing_point is not None
    freezing_point = contents.fluid.freezing_point
    if freezing_point is None:
        freezing_point = -math.inf
    time_to_cool: Values = math.nan
    freezes_first = np.asarray(False)
    if question.cool_to is not None:
        time_to_cool = _time_to_reach(batch, question.cool_to)
        freezes_first = np.asarray(np.isfinite(time_to_cool) & (question.cool_to < freezing_point))
    time_to_ice: Values = math.nan
    if question.ice_share is not None:
        time_to_ice = contents.time_to_freeze(case, question.ice_share)

    hold_temp = case.fluid_temp if question.hold_temp is None else question.hold_temp
    # Tracing must hold by night.
    still = batch.run.with_case(replace(case.on_side("skyward"), flow=None))
    with_margin = 1 + question.tracing_margin
    return Standing(
        question=question,
        time_to_cool=np.where(freezes_first, math.inf, time_to_cool),
        freezes_first=freezes_first,
        time_to_freeze=contents.time_to_freeze(case) if has_freezing_point else math.nan,
        time_to_ice=time_to_ice,
        starts_frozen=starts_frozen(batch),
        hold_temp=hold_temp,
        tracing=with_margin * np.maximum(solve(still.case.at(hold_temp)).loss, 0.0),
        total_tracing=with_margin * np.maximum(still.loss_at(hold_temp), 0.0),
    )


def _check_bare_fittings(batch: Batch, findings: Findings) -> None:
    """The times are those of the insulated pipe, and a valve is nearer to a bare one."""
    has_bare_fittings = np.asarray(batch.run.bare_fittings > 0)
    if batch.first.insulation and has_bare_fittings.any():
        time = batch.contents.time_to_freeze(batch.case.bare())
        freezes_later = np.isfinite(time) & (time > 0)
        findings.add("bare_fittings.freeze", has_bare_fittings & freezes_later, time=time)


def _time_to_reach(batch: Batch, temp: float) -> Values:
    cooling = batch.contents.cooling(batch.case)
    is_on_the_way = (temp - cooling.start) * (cooling.sink - cooling.start) >= 0
    return np.where(is_on_the_way, cooling.span_to(temp), math.inf)
