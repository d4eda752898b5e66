"""One installation, sized, as the parts of its report need it."""

from dataclasses import dataclass
from functools import cached_property

from calculators.engine.criteria import NoCondensation, SurfaceLimit
from calculators.engine.thickness import Requirement, Sized
from calculators.engine.worth import CostedSizing
from calculators.language import tr
from calculators.reports.criteria import describe, why_not_met
from calculators.reports.outlet import HAZARDS, NO_FIGURE_HOLDS, TEMPERATURE_IN_DOUBT, called_for
from calculators.reports.report import Answer, Column
from calculators.reports.subject import Subject
from calculators.solver.batch import Array
from calculators.solver.design import Trial

from .inputs import Basis


@dataclass(frozen=True)
class Solved:
    basis: Basis
    checked: CostedSizing

    @property
    def sized(self) -> Sized:
        return self.checked.sized

    @cached_property
    def subject(self) -> Subject:
        """The installation as it is today."""
        return Subject(self.basis.batch, self.basis.show)

    @cached_property
    def bought(self) -> Subject:
        """The installation with its new insulation on, or as it is if no thickness is enough."""
        return Subject(
            self.checked.bought[0].batch if self.checked.bought else self.basis.batch,
            self.basis.show,
        )

    @cached_property
    def status(self) -> str:
        return str(self.sized.status)

    @property
    def exact(self) -> float:
        return float(self.sized.exact)

    @property
    def governing(self) -> Requirement | None:
        return self.sized.requirements[int(self.sized.governing)] if self.exact else None

    @property
    def is_gain(self) -> bool:
        return self.basis.installation.fluid_temp < self.basis.installation.ambient_temp

    def loss_column(self, key: str = "") -> Column:
        title, sign = (tr("Gain"), -1) if self.is_gain else (tr("Loss"), 1)
        return Column(title, self.subject.loss_kind, key, sign)

    @cached_property
    def fields(self) -> set[str]:
        """The fields of the criteria that apply."""
        return {one.criterion.field for one in self.sized.requirements if one.exemption == ""}

    @cached_property
    def outlet_doubt(self) -> Answer | None:
        """Why a criterion at the outlet may not be met after all, and what to do about it."""
        if self.fields.isdisjoint({"min_outlet_temp", "min_dryness"}):
            return None
        leads = {**HAZARDS, **NO_FIGURE_HOLDS}
        if "min_outlet_temp" in self.fields:
            leads |= TEMPERATURE_IN_DOUBT
        return next(called_for(leads, self.checked.findings, self.basis.show), None)

    @property
    def is_judged_without_film(self) -> bool:
        """A criterion on the surface sets the film of a slow liquid aside."""
        criteria = self.basis.specification.criteria
        on_the_surface = any(isinstance(one, SurfaceLimit | NoCondensation) for one in criteria)
        return on_the_surface and bool(self.basis.batch.case.film_is_doubtful)

    def surface_temp(self, trial: Trial) -> Array:
        """The one that the criteria go by."""
        if trial.run.case.sky:
            is_cold = self.basis.installation.is_cold
            run = trial.run
            return run.skyward_solution.coldest() if is_cold else run.sunlit_solution.hottest()
        solution = trial.cautious_solution() if self.is_judged_without_film else trial.solution()
        return solution.surface_temp

    def asks(self, requirement: Requirement) -> str:
        return describe(requirement.criterion, self.subject).asks

    def why_unreachable(self, requirement: Requirement) -> str:
        obstacle, thickest = (
            requirement.criterion.obstacle(self.basis.batch),
            self.sized.design.thickest,
        )
        return why_not_met(
            requirement.criterion.field, str(obstacle), float(thickest), self.basis.show
        )
