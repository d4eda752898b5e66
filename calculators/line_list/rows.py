"""A list's row: as its cells, and as a line that can be solved."""

from dataclasses import replace
from typing import Any, NamedTuple

from calculators.engine.installation import USUAL_EMISSIVITY, Installation

from .measured import Reading
from .results import Line
from .row_form import Brief

Cells = dict[str, Any]
"""A row's values by the meaning of their columns: each a value, None or a Fault."""


class RowFault(Exception):
    """Why a row cannot be solved."""

    def __init__(self, meaning: str, code: str, **details: Any) -> None:
        """`meaning` is that of the column to correct."""
        self.meaning, self.code, self.details = meaning, code, details


class Row(NamedTuple):
    """A line that can be solved."""

    place: int
    """Among all the lines."""
    line: Line
    installation: Installation
    """With the jacket that it has, or that insulation on it would get."""
    brief: Brief
    group: int
    has_extent: bool
    """Its length or its area is known. If not, the installation is one metre of the line."""
    is_to_design: bool
    """Its last layer has yet to be sized and put on."""
    has_own_jacket: bool
    hours: float
    installed_cost: float | None
    hold_temp: float | None
    """If it is traced."""
    surface_temp: float | None
    """As measured."""
    reading: Reading | None = None
    """What that says, once it is surveyed."""

    @property
    def as_it_is(self) -> Installation:
        return self.reading.applied_to(self.as_listed) if self.reading else self.as_listed

    @property
    def as_listed(self) -> Installation:
        """A bare line does not have the plant's jacket."""
        one = self.installation
        has_jacket = one.jacket or one.emissivity != USUAL_EMISSIVITY
        if one.insulation or self.has_own_jacket or not has_jacket:
            return one
        return replace(one, jacket=None, emissivity=USUAL_EMISSIVITY)
