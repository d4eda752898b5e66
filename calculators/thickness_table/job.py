"""What a table's form is read into."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

from calculators.engine.batch import Batch, batches_to_size
from calculators.engine.findings import Finding
from calculators.engine.installation import Installation
from calculators.engine.validity import faults_of
from calculators.forms.links import link_to
from calculators.forms.specification import ThicknessJob
from calculators.quantities.display import Display


@dataclass(frozen=True, kw_only=True)
class Size:
    """A row."""

    name: str
    """As it stands in a link."""
    label: str
    installation: Installation
    """At the temperature of any column."""
    query: dict[str, str]


@dataclass(frozen=True, kw_only=True)
class Temperature:
    """A column."""

    value: float
    service: dict[str, Any]
    """The attributes of an installation that follow from it, such as the pressure of steam."""
    query: dict[str, str]
    refusal: str = ""
    """Why the fluid cannot be at this temperature."""


@dataclass(frozen=True, kw_only=True)
class TableJob:
    shared: ThicknessJob
    """That of one cell. Its material and specification are those of all."""
    query: dict[str, str]
    """What the links of all cells have in common."""
    sizes: list[Size]
    temps: list[Temperature]
    figure_key: str
    """Of the figure that the cells show."""
    idle_inputs: frozenset[str]
    """The titles of the inputs that a specification's basis of design leaves out."""

    @property
    def installation(self) -> Installation:
        return self.shared.installation

    @property
    def show(self) -> Display:
        return self.shared.show

    @cached_property
    def places(self) -> list[tuple[Size, Temperature]]:
        """Size by size, and within it by temperature. A cell is known by its place here."""
        return list(product(self.sizes, self.temps))

    @cached_property
    def installations(self) -> dict[int, Installation]:
        """By place, but for the columns that were refused."""
        return {
            place: replace(size.installation, **temp.service)
            for place, (size, temp) in enumerate(self.places)
            if not temp.refusal
        }

    @cached_property
    def batches(self) -> list[tuple[list[int], Batch]]:
        """Of its installations, each with the places of its cells."""
        places, found = list(self.installations), batches_to_size(list(self.installations.values()))
        return [([places[member] for member in members], batch) for members, batch in found]

    @cached_property
    def faults(self) -> dict[int, Finding]:
        """By place, the first fault of each installation that has one."""
        first_faults = {}
        for places, batch in self.batches:
            own, for_criteria = faults_of(batch), self.shared.specification.faults_of(batch)
            for at, place in enumerate(places):
                if found := own.of(at) or for_criteria.of(at):
                    first_faults[place] = found[0]
        return first_faults

    def links(self) -> list[str]:
        """To each cell's own calculation, by place."""
        # Each half is encoded once, and not for every cell.
        rows = [link_to("thickness", self.query | size.query) for size in self.sizes]
        columns = [link_to("thickness", temp.query).partition("?")[2] for temp in self.temps]
        return [f"{row}&{column}" for row, column in product(rows, columns)]
