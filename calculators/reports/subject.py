"""What a report is about."""

from dataclasses import dataclass

from calculators.engine.batch import Batch
from calculators.engine.installation import Installation
from calculators.engine.shapes import Shape
from calculators.language import later, tr
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.quantities.units import Kind
from calculators.solver.batch import Values
from calculators.solver.case import Case
from calculators.solver.geometry import Face
from calculators.solver.run import Run
from calculators.solver.steady import FaceSolution, Solution


def loss_kind(shape: Shape) -> Kind:
    return kinds.LOSS_PER_LENGTH if shape.is_linear else kinds.LOSS_PER_AREA


def sign_of(loss: Values) -> float:
    """The factor that shows this heat flow as a positive figure, be it a loss or a gain."""
    return -1 if loss < 0 else 1


def extent_in_keys(shape: Shape) -> str:
    """The extent's unit, as JSON keys spell it."""
    return "m" if shape.is_linear else "m2"


@dataclass(frozen=True)
class Subject:
    """A batch of one installation, and the units that it is shown in."""

    batch: Batch
    show: Display

    @property
    def installation(self) -> Installation:
        return self.batch.first

    @property
    def shape(self) -> Shape:
        return self.installation.shape

    @property
    def case(self) -> Case:
        return self.batch.case

    @property
    def solution(self) -> Solution:
        return self.batch.run.solution

    @property
    def leading_face(self) -> tuple[Face, FaceSolution]:
        """The face in the open whose surface lies furthest from ambient."""
        pairs = zip(self.case.body.faces, self.solution.faces, strict=True)
        exposed = [(face, solved) for face, solved in pairs if face.is_exposed]
        return max(exposed, key=lambda pair: abs(pair[1].temps[-1] - self.case.ambient_temp))

    @property
    def inner_radius(self) -> float:
        """The radius from which the layers are measured. Zero where they are measured as depths."""
        return self.installation.section[0] / 2 if self.shape.is_round else 0.0

    def stream_title(self, otherwise: str) -> str:
        """The title over the figures of what becomes of the fluid."""
        return tr("Boil-off") if self.installation.medium.boils else otherwise

    @property
    def loss_kind(self) -> Kind:
        return loss_kind(self.shape)

    @property
    def resistance_kind(self) -> Kind:
        return kinds.RESISTANCE_PER_LENGTH if self.shape.is_linear else kinds.RESISTANCE_PER_AREA

    @property
    def extent_kind(self) -> Kind:
        return kinds.LENGTH if self.shape.is_linear else kinds.AREA

    @property
    def per(self) -> str:
        return extent_in_keys(self.shape)

    def titles(self, run: Run) -> dict[str, str]:
        """The titles that this run's loss and surface take in place of their own, by key."""
        solution = run.solution
        extent = later(self.show.short, float(run.case.body.extent), self.extent_kind)
        total = tr("Total gain, {extent}") if run.inlet_loss() < 0 else tr("Total loss, {extent}")
        titles = {"total_loss_w": total.format(extent=extent)}
        if solution.twin:
            supply = tr("Supply pipe gain") if solution.loss < 0 else tr("Supply pipe loss")
            titles["loss_w_per_{per}"] = supply
            titles["total_loss_w"] = tr("Both pipes, {extent}", extent=extent)
            titles["u_value_w_per_{per}_k"] = tr("U-value of both pipes")
        if len(solution.faces) > 1:
            titles["surface_temp_c"] = (
                tr("Coldest surface") if solution.loss < 0 else tr("Hottest surface")
            )
        return titles
