"""How much work a calculation will be, estimated before any of it is done.

The unit is the time of the admin's login page, as in the benchmarks, and an ordinary page is about
ten. The figures were fitted to timings, and take the costlier way wherever that depends on the
answer. `benchmarks/costly.py` checks what they let through.
"""

from dataclasses import dataclass
from typing import NamedTuple

from calculators.solver.design import Weather

from .batch import Batch
from .criteria import Criterion, DrynessLimit, NoFreezing, OutletLimit
from .other_method import has_other_method
from .standing import StandingQuestion
from .thickness import Specification
from .variations import inputs_of

# From this a request counts towards its client's limit, and past the second it is refused.
COSTLY, MOST = 100.0, 250.0


@dataclass(frozen=True)
class Effort:
    amount: float = 0.0
    on_demand: float = 0.0
    """The further effort for the tables that are made only when they are opened."""
    field: str = ""
    """The one to refuse if it is too much. What version 1.0 took has none, and is never refused."""


class Work(NamedTuple):
    """The solves of a batch, and the cases that they hold in all for each of its members."""

    solves: float
    cases: float

    def at(self, trials: Work) -> Work:
        """The same work, done at each of the thicknesses or flows of a search."""
        return Work(self.solves * trials.solves, self.cases * trials.cases)


_ONCE = Work(solves=1, cases=1)
# The distance or the time to a given temperature.
_SPAN = Work(solves=1, cases=12)


def sizing_effort(batch: Batch, specification: Specification, members: int) -> float:
    """The effort to size this many installations of the batch's build."""
    criteria, stock = specification.criteria, min(len(specification.stock), 20)
    trials = Work(solves=7, cases=23 + 3 * len(criteria) + stock)
    for_cost = Work(solves=7, cases=88 + stock)
    weathers = len({Weather(), *(weather for one in criteria for weather in one.weathers)})
    work = [_ONCE.at(trials)] * weathers + [_span(batch, one).at(trials) for one in criteria]
    work += [_flow(batch)] * 2
    if specification.life_cycle_cost:
        work.append(_flow(batch).at(for_cost))
    if specification.inner_material:
        share = Work(solves=3, cases=3 * weathers) if batch.first.is_pair else Work(1, weathers)
        work += [share.at(trials), share.at(for_cost), Work(2, 14 * stock * weathers)]
    layers = len(batch.first.layers) + (2 if specification.inner_material else 1)
    return _effort(batch, work, members, layers)


def checked_sizing_effort(batch: Batch, specification: Specification) -> float:
    """The effort to size and check it. A chosen method is checked by sizing with the default."""
    sizing = sizing_effort(batch, specification, len(batch))
    checks = 0.012 * len(batch) * len(batch.first.layers)
    return checks + (1.5 * sizing if has_other_method(batch) else sizing)


def loss_effort(batch: Batch, members: int = 1, standing: StandingQuestion | None = None) -> float:
    """The effort for the heat that a batch loses, its checks and its charts."""
    work = [_ONCE] * 4 + [_flow(batch), _flow(batch).at(Work(1, 25 / members))]
    if standing:
        work.append(_SPAN.at(Work(solves=6, cases=30)))
    return _effort(batch, work, members, len(batch.first.layers))


def least_flow_effort(batch: Batch) -> float:
    work = [_flow(batch).at(Work(solves=8, cases=170)), Work(solves=16, cases=340)]
    return _effort(batch, work, 1, len(batch.first.layers))


def range_members(batch: Batch) -> int:
    return 1 + 2 * len(inputs_of(batch.first))


def _span(batch: Batch, criterion: Criterion) -> Work:
    if isinstance(criterion, NoFreezing):
        return Work(solves=2, cases=13)
    goes_by_the_outlet = batch.first.friction or batch.first.is_under_sky
    if isinstance(criterion, OutletLimit | DrynessLimit):
        if goes_by_the_outlet or isinstance(criterion, DrynessLimit):
            return _flow(batch)
        return Work(solves=3, cases=25) if batch.first.medium.steam else _SPAN
    return Work(solves=0, cases=0)


def _flow(batch: Batch) -> Work:
    """The work to follow a flow to the outlet. Steam may condense, and go on as water."""
    if not batch.first.has_flow:
        return _ONCE
    if batch.first.friction:
        return Work(solves=10, cases=400) if batch.first.medium.steam else Work(solves=6, cases=60)
    return Work(solves=7, cases=45) if batch.first.medium.steam else Work(solves=3, cases=22)


def _effort(batch: Batch, work: list[Work], members: int, layers: int) -> float:
    faces = len(batch.body.faces)
    per_solve = 0.15 + 0.15 * faces + 0.04 * layers
    per_case = faces * (3e-4 + 5e-5 * layers)
    if batch.first.is_pair:
        per_solve, per_case = 2 * per_solve, 3 * per_case
    if batch.first.is_under_sky:
        per_solve, per_case = 2 * per_solve, 2 * per_case
    effort = sum(one.solves * per_solve + one.cases * members * per_case for one in work)
    # Another method's coefficient jumps, so that a flow is followed in pieces.
    return 2 * effort if has_other_method(batch) else effort
