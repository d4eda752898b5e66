"""What the engine has to say of a network, for the parts of its report."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculators.engine.findings import Finding
from calculators.engine.network import summary
from calculators.engine.network.judged import Judged, judge_pipes
from calculators.engine.network.pressures import WorstPath, worst_path
from calculators.engine.network.solve import Solved
from calculators.engine.network.users import Users
from calculators.reports.network_sentences import Wording
from calculators.solver.batch import Array

from .inputs import Basis, wording_of
from .pipes import Pipe

_FREEZES = ("freezing.on_the_way", "freezing.at_the_start")


@dataclass(frozen=True)
class Outcome:
    """A solved network. Its pipes go by their places: those that were typed, then any returns."""

    basis: Basis
    solved: Solved
    """The typed pipes."""

    @classmethod
    def of(cls, basis: Basis) -> Outcome:
        if basis.solved is None:
            raise ValueError("Only a valid form has a result.")
        return cls(basis, basis.solved)

    @cached_property
    def _networks(self) -> list[Solved]:
        return [self.solved, self.basis.returns.solved] if self.basis.returns else [self.solved]

    @cached_property
    def pipes(self) -> list[Pipe]:
        """The row that each was typed in."""
        return self.basis.pipes * len(self._networks)

    def is_return(self, place: int) -> bool:
        return place >= len(self.basis.pipes)

    def ends_of(self, place: int) -> tuple[str, str]:
        """A pipe's two junctions, in the direction of its flow."""
        pipe = self.pipes[place]
        return (pipe.end, pipe.start) if self.is_return(place) else (pipe.start, pipe.end)

    def _by_place(self, read: Callable[[Solved], Array]) -> Array:
        return np.concatenate([read(one)[: len(self.basis.pipes)] for one in self._networks])

    @cached_property
    def flows(self) -> Array:
        return self._by_place(lambda solved: solved.mass_flows)

    @cached_property
    def inlet_temps(self) -> Array:
        return self._by_place(lambda solved: solved.inlet_temps)

    @cached_property
    def outlet_temps(self) -> Array:
        return self._by_place(lambda solved: solved.outlet_temps)

    @cached_property
    def losses(self) -> Array:
        return self._by_place(lambda solved: solved.losses)

    @cached_property
    def judged(self) -> list[Judged]:
        limits = [pipe.touch for pipe in self.basis.pipes]
        return [one for solved in self._networks for one in judge_pipes(solved, limits)]

    @cached_property
    def balance(self) -> summary.HeatBalance:
        returns = self.basis.returns
        return returns.balance() if returns else summary.heat_balance(self.solved)

    @cached_property
    def is_cold(self) -> bool:
        return summary.is_cold(self.solved)

    @cached_property
    def worst(self) -> int:
        """The place of the pipe with the worst outlet."""
        return int(np.argmax(self.outlet_temps) if self.is_cold else np.argmin(self.outlet_temps))

    @property
    def worst_junction(self) -> str:
        return self.ends_of(self.worst)[1]

    @cached_property
    def users(self) -> Users | None:
        users = Users(self.solved, self.basis.min_supply_temp)
        return users if users.at.any() else None

    @cached_property
    def supplied_users(self) -> Users | None:
        """The users, if the question is about their supply rather than about every outlet."""
        has_substations = self.solved.network.has_substation.any()
        is_asked = self.basis.returns or has_substations or self.basis.min_supply_temp is not None
        return self.users if is_asked else None

    @cached_property
    def critical(self) -> int:
        """The typed pipe that the pictures and the table point to."""
        users = self.supplied_users
        return users.worst if users else summary.worst_pipe(self.solved)

    @cached_property
    def holding(self) -> summary.Holding | None:
        limit, returns = self.basis.min_temp, self.basis.returns
        if limit is None:
            return None
        if returns:
            return summary.holding_with_returns(self.solved, returns.solved, limit)
        return summary.holding(self.solved, limit)

    @cached_property
    def worst_path(self) -> WorstPath | None:
        """The path that loses most pressure, there and back, if friction is asked for."""
        drops = np.reshape([one.pressure_drop for one in self.judged], (len(self._networks), -1))
        return None if np.isnan(drops).all() else worst_path(self.solved, np.nansum(drops, axis=0))

    @cached_property
    def wording(self) -> Wording:
        graph, has_returns = self.solved.network.graph, bool(self.basis.returns)
        return wording_of(graph, self.basis.pipes, self.basis.show, has_returns=has_returns)

    def pipes_where(self, is_so: Callable[[Judged], bool | None]) -> list[int]:
        return [place for place, one in enumerate(self.judged) if is_so(one)]

    def findings_on(self, place: int) -> list[Finding]:
        as_typed = [] if self.is_return(place) else self.pipes[place].findings
        found = [*as_typed, *self.judged[place].findings]
        if self.flows[place] == 0:
            # It has no film to miss, and that it has no flow is said already.
            return [one for one in found if one.topic != "no_inside_film"]
        return found

    @cached_property
    def freezing(self) -> list[int]:
        """The pipes that stand in frost, or whose flow would freeze on its way."""
        stands = (self.flows == 0) & np.resize(self.solved.piping.in_frost, len(self.pipes))
        return [
            place
            for place, one in enumerate(self.judged)
            if stands[place] or any(finding.code in _FREEZES for finding in one.findings)
        ]
