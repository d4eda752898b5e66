"""The sections of a calculator's form."""

from dataclasses import dataclass, field, replace
from typing import Literal

from calculators.language import tr

Topic = Literal["installation", "safety", "fittings", "energy"]


@dataclass(frozen=True)
class Section:
    position: int
    title: str
    folded: bool = True
    """Whether it is shut until it holds a value."""
    topic: Topic | None = field(default=None, compare=False)
    """A link to a calculator that takes this topic carries the section's inputs along."""

    def about(self, topic: Topic | None) -> Section:
        """The same section of the page, for inputs of another topic."""
        return replace(self, topic=topic)


UNITS = Section(0, tr("Units"), topic="installation")
SHAPE = Section(10, tr("Shape and position"), topic="installation")
SIZE = Section(20, tr("Size"), folded=False, topic="installation")
CONDITIONS = Section(30, tr("Conditions"), folded=False, topic="installation")
INSULATION = Section(40, tr("Insulation"), folded=False, topic="installation")
SURFACE = Section(60, tr("Jacket and surface"), topic="installation")
SAFETY = Section(62, tr("Touch and condensation"), topic="safety")
FLUID = Section(70, tr("Fluid and flow"), topic="installation")
FITTINGS = Section(80, tr("Valves, flanges and supports"), topic="fittings")
REPORT = Section(99, tr("Report heading"), topic="installation")
