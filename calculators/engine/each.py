"""Solving any installations: the engine sorts them into batches, checks them, and retries."""

from collections.abc import Callable, Sequence

from calculators.language import together
from calculators.solver.friction import Chokes
from calculators.solver.roots import NotConverged

from .batch import LARGEST_BATCH, Batch, batches
from .findings import Finding, Findings
from .installation import Installation
from .validity import faults_of

NOT_CONVERGED = "fault.not_converged"


def fault_of(failure: NotConverged) -> Finding:
    """Why the solver gave no answer."""
    if isinstance(failure, Chokes):
        return Finding("fault.chokes", {"distance": failure.distance})
    return Finding(NOT_CONVERGED, {"cause": together(failure.args)})


def solve_each(
    installations: Sequence[Installation],
    solve: Callable[[list[int], Batch], None],
    check: Callable[[Batch], Findings] = faults_of,
    largest: int = LARGEST_BATCH,
) -> dict[int, list[Finding]]:
    """Calls `solve` with each valid batch and its members' places. Gives the others' faults.

    A batch that does not converge is tried again in halves, so `solve` must keep nothing until
    it has its answers.
    """
    refused: dict[int, list[Finding]] = {}

    def solve_batch(places: list[int], batch: Batch) -> None:
        def attempt(members: Sequence[int]) -> None:
            solve([places[member] for member in members], batch.part(members))

        faults = check(batch)
        refused.update({places[member]: faults.of(member) for member in faults.places()})
        valid = [member for member in range(len(batch)) if not faults.of(member)]
        for member, fault in in_halves(valid, attempt).items():
            refused[places[member]] = [fault]

    for places, batch in batches(installations, largest):
        solve_batch(places, batch)
    return refused


def in_halves(
    members: Sequence[int], attempt: Callable[[Sequence[int]], None]
) -> dict[int, Finding]:
    """Halves what does not converge until the members at fault stand alone with their cause."""
    try:
        if members:
            attempt(members)
        return {}
    except NotConverged as failure:
        if len(members) == 1:
            return {members[0]: fault_of(failure)}
    middle = len(members) // 2
    return in_halves(members[:middle], attempt) | in_halves(members[middle:], attempt)
