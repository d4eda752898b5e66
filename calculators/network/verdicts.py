"""A network's verdicts and warnings, in words. What several pipes share is said once."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from calculators.engine.findings import Finding
from calculators.engine.network.judged import Judged
from calculators.engine.network.summary import Holding
from calculators.quantities import kinds
from calculators.quantities.display import figures
from calculators.reports.network_sentences import rounded_up
from calculators.reports.report import Notice, Verdict
from calculators.reports.sentences import notice_of
from calculators.reports.verdicts import VAPOUR_BARRIER
from calculators.standards.touch import COLD_HAZARD

from .result import Result

_NO_PRESSURES = Verdict(
    "plain",
    "No pressures are solved",
    "Flows are those typed, and what follows from the balance of mass.",
)
_MOST_FLOWS_NAMED = 4


def verdicts(result: Result) -> Iterator[Verdict]:
    if result.holding and result.job.min_temp is not None:
        yield _holding(result, result.holding, result.job.min_temp)
    yield from _touch(result)
    yield from _condensation(result)
    if cold := _where(result, _needs_barrier):
        detail = f"{result.wording.opening(cold)}. {VAPOUR_BARRIER.detail}"
        yield replace(VAPOUR_BARRIER, detail=detail)
    yield _NO_PRESSURES


def _needs_barrier(pipe: Judged) -> bool:
    installation = pipe.installation
    return bool(installation.insulation) and installation.is_cold and not installation.is_buried


def _where(result: Result, is_so: Callable[[Judged], bool | None]) -> list[int]:
    return [place for place, one in enumerate(result.judged) if is_so(one)]


def _holding(result: Result, holding: Holding, limit: float) -> Verdict:
    temp = result.job.show.short(limit, kinds.TEMP)
    wanted = f"{temp} or {'less' if result.is_cold else 'more'}"
    advice = _least_flow(result, holding)
    if holding.holds:
        return Verdict("good", f"Holds {wanted}", advice)
    failing = result.wording.pipes(np.flatnonzero(~holding.holds_at).tolist())
    return Verdict("bad", f"Does not hold {wanted}", f"It fails at the end of {failing}. {advice}")


def _least_flow(result: Result, holding: Holding) -> str:
    flows, factor, show = result.solved.mass_flows, holding.least_factor, result.job.show
    if math.isnan(factor):
        standing = np.flatnonzero(~holding.holds_at & (flows == 0)).tolist()
        if standing:
            return f"No factor on the flows helps {result.wording.pipes(standing)}, with no flow."
        return "More flow alone cannot hold it."
    if factor == 0:
        return "It would at any flow."
    advice = f"The least that holds it is {figures(rounded_up(factor))} times every flow and draw"
    starts = np.flatnonzero(result.solved.network.has_own_temp & (flows > 0)).tolist()
    if len(starts) <= _MOST_FLOWS_NAMED:
        needed = [
            f"{show(flows[pipe] * rounded_up(factor), kinds.MASS_FLOW)} in "
            f"{result.wording.pipes([pipe])}"
            for pipe in starts
        ]
        advice += f": {', '.join(needed)}"
    if holding.user_freezes:
        return f"{advice}. But at so little, a user would freeze the fluid."
    return f"{advice}."


def _touch(result: Result) -> Iterator[Verdict]:
    show, wording = result.job.show, result.wording
    in_air = _where(result, lambda one: one.safe_to_touch is not None)
    too_hot = _where(result, lambda one: one.too_hot)
    too_cold = _where(result, lambda one: one.too_cold)

    def limit_of(places: list[int]) -> str:
        limit, *others = {result.job.pipes[place].touch for place in places}
        if others:
            return "its limit. Guidance only."
        return f"{show.short(limit.temp, kinds.TEMP)} ({limit.rule}). Guidance only."

    if too_hot:
        detail = f"{wording.opening(too_hot)}: the surface is above {limit_of(too_hot)}"
        yield Verdict("bad", "Too hot to touch", detail)
    if too_cold:
        hazard = f"skin can freeze to a surface below {show.short(COLD_HAZARD, kinds.TEMP)}."
        yield Verdict("bad", "Too cold to touch", f"{wording.opening(too_cold)}: {hazard}")
    if in_air and not too_hot and not too_cold:
        yield Verdict("good", "Safe to touch", f"Every surface is within {limit_of(in_air)}")


def _condensation(result: Result) -> Iterator[Verdict]:
    checked = _where(result, lambda one: one.sweats is not None)
    if sweating := _where(result, lambda one: one.sweats):
        detail = f"{result.wording.opening(sweating)}: the surface is at or below the dew point."
        yield Verdict("bad", "Condensation forms", detail)
    elif len(checked) == len(result.judged):
        yield Verdict("good", "No condensation", "Every surface stays above the dew point.")
    elif checked:
        detail = f"{result.wording.opening(checked)}: the surface stays above the dew point."
        yield Verdict("good", "No condensation", detail)


def notices(result: Result) -> Iterator[Notice]:
    for doubt in result.job.doubts:
        yield Notice(doubt.topic, result.wording.sentence(doubt))
    if pairs := _where(result, lambda one: one.installation.is_pair):
        yield Notice(
            "return_not_counted",
            f"{result.wording.opening(pairs)}: only the supply pipe of the two is followed. The "
            "return stays at its given temperature, and its loss is in no total.",
        )

    alike: dict[tuple[str, str], list[tuple[int, Notice]]] = defaultdict(list)
    for place in range(len(result.judged)):
        for finding in findings_on(result, place):
            notice = pipe_notice(result, place, finding)
            alike[finding.code, notice.about].append((place, notice))
    for found in alike.values():
        first = found[0][1]
        same = list(dict.fromkeys(at for at, notice in found if notice.message == first.message))
        others = list(dict.fromkeys(at for at, _ in found if at not in same))
        message = f"{result.wording.opening(same)}: {first.message}"
        if others:
            message += f" Likewise {result.wording.pipes(others)}."
        yield replace(first, message=message)


def findings_on(result: Result, place: int) -> list[Finding]:
    """With no flow there is no film to miss, and that there is none has been said."""
    stands = result.solved.mass_flows[place] == 0
    found = [*result.job.pipes[place].findings, *result.judged[place].findings]
    return [one for one in found if not (stands and one.topic == "no_inside_film")]


def pipe_notice(result: Result, place: int, finding: Finding) -> Notice:
    """Its offer changes the field that the value came from: the pipe's own, or the shared one."""
    pipe, reader = result.job.pipes[place], result.job.reader
    if finding.code == "implausible.mass_flow" and math.isnan(pipe.mass_flow):
        return Notice(finding.topic, "The flow is unusually fast for its bore.")
    notice = notice_of(finding, result.wording.sentence(finding))
    return replace(
        notice,
        about=reader.place_of(pipe.number, notice.about) if notice.about else "",
        changes=reader.changes_for(pipe.number, notice.changes),
    )
