"""Rows that differ only in their numbers are of one type, whose fields are read once.

Reading them all takes most of a millisecond, which is too long for each of 100,000 rows.
"""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from calculators.engine.findings import Finding
from calculators.engine.installation import Installation
from calculators.fields.inputs import Inputs
from calculators.fields.installation import installation_of, read_installation
from calculators.fields.query import Query
from calculators.presets.records import PipeMaterial
from calculators.quantities.parse import BadValue

from ..line_fields import OF_THE_BASIS, WEATHER, DesignBasis
from ..plant import Plant
from ..reading.fields import label_of
from ..rules import code_key
from .row import RowFault

_WALL = ("pipe_material", "schedule")


class LineType:
    """What the rows of one type share. Each row has its own number for a field that is to come."""

    def __init__(
        self, inputs: Inputs, like: Installation, basis: DesignBasis, idle: list[Finding]
    ) -> None:
        self.inputs, self.shape, self.medium = inputs, like.shape, like.medium
        self.basis = basis
        self.remarks = [*inputs.findings, *idle]
        """What there is to say of every such row."""
        self._values = dict(inputs)
        self.read = cache(self._read)

    def _read(self, name: str, text: str) -> tuple[Any, list[Finding]]:
        """The value of one row's text, and any doubts about it. Raises RowFault."""
        field = self.inputs.entries[name].field
        try:
            value = field.read(text, self.inputs)
        except BadValue as refusal:
            raise RowFault(name, "row.unread", text=refusal.message) from None
        return value, list(field.doubts(text, value, self.inputs))

    def installation(self, numbers: dict[str, Any]) -> Installation:
        # A row of steam has its own pressure.
        medium = None if self.medium.name == "steam" else self.medium
        return installation_of(self._values | numbers, self.shape, medium)


class LineTypes:
    def __init__(self, plant: Plant, rules: Mapping[str, Query]) -> None:
        self._plant = plant
        self.rules = {code_key(code): rule for code, rule in rules.items()}
        self._types: dict[Hashable, LineType | RowFault] = {}
        self._bases: dict[Hashable, DesignBasis] = {}

    def of(self, own: dict[str, str], code: str | None) -> LineType:
        """The type of a row with these fields and this insulation code. Raises RowFault."""
        code = code if code in self.rules else None
        key = code, *own.items()
        if key not in self._types:
            try:
                self._types[key] = self._read(own, self.rules.get(code or "", {}))
            except RowFault as fault:
                self._types[key] = fault
        found = self._types[key]
        if isinstance(found, RowFault):
            raise found.with_traceback(None)
        return found

    def _read(self, own: dict[str, str], rule: Query) -> LineType:
        inputs = self._plant.wide.under(rule, own)
        like = read_installation(inputs)
        for name, message in inputs.errors.items():
            title = inputs.entries[name].field.full_title
            raise RowFault(name, "row.refused", title=title, text=message)
        pipe = like.pipe
        if (
            pipe
            and not (pipe.material or pipe.by_bore)
            and (like.in_open_air or "pipe_material" in own)
        ):
            # With no wall, its material still has an emissivity and a service range.
            material = inputs.catalogue.find_or_none(PipeMaterial, own.get("pipe_material", ""))
            like = replace(
                like, shape=replace(pipe, material=material or self._plant.pipe_material)
            )
        return LineType(inputs, like, self._basis(inputs, like), _idle_fields(inputs, own, rule))

    def _basis(self, inputs: Inputs, like: Installation) -> DesignBasis:
        """The design basis of a line type.

        Types of one build that ask the same share one, and so their rows are solved together.
        """
        asked = (inputs.entries.get(field.name) for field in OF_THE_BASIS)
        key = (
            like.build,
            like.medium,
            like.tabled_pipe,
            *(entry and entry.filled for entry in asked),
        )
        if key not in self._bases:
            self._bases[key] = DesignBasis.of(inputs, like.medium)
        return self._bases[key]


def _idle_fields(inputs: Inputs, own: Query, rule: Query) -> list[Finding]:
    """A finding for each cell, and each field of its rule, that means nothing for such a line."""
    # A fluid temperature or a height may have been taken under the name of a like field.
    used = (inputs.keys() - inputs.left_out.keys()) | (
        {"fluid_temp", "height"} - inputs.query.keys()
    )
    cells = [name for name in own if name not in {*used, *WEATHER, *_WALL, "fluid_temp", "length"}]
    of_rule = [name for name in rule if rule[name] and name not in {*used, *own, "material", "k"}]
    return [
        *(Finding("row.unused_cell", {"label": label_of(name)}) for name in cells),
        *(Finding("row.unused_rule", {"field": name}) for name in of_rule),
    ]
