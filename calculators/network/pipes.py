"""One row of the pipe table, read into a pipe of the network."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from calculators.engine.findings import Finding
from calculators.engine.installation import Installation
from calculators.fields import safety
from calculators.fields.field import Field, Options, named
from calculators.fields.fluid import FLOWS
from calculators.fields.inputs import Inputs
from calculators.language import tr
from calculators.reports.network_sentences import BOILS, NOT_A_PIPE, STEAM
from calculators.standards.touch import TouchLimit

from .builds import Build, Builds, is_zero, layers_left_off
from .draws import Volume
from .pipe_fields import (
    COLUMNS,
    NETWORK_FIELDS,
    NEVER_A_PIPES_OWN,
    OWN_FIELDS,
    PIPES,
    OfTheBuild,
    is_volume,
)
from .rows import SIZE_FIELDS, Row, field_of, row_of

# K. With less, a load would give a flow without limit.
_SMALLEST_DROP = 0.01
_NO_DROP = tr("A user with a load needs a temperature drop, since the two give its flow.")
_OPPOSITE_SIGNS = tr("The load and the drop must both be positive, or for cooling both negative.")
_RETURN_IS_FOUND = tr("The return temperature is calculated from the users. Leave this empty.")
_NO_PART_OF_A_BUILD = {"from", "to", "length", "mass_flow", *NETWORK_FIELDS}
_TOUCH_FIELDS = (safety.MAX_SURFACE_TEMP.name, *named(safety.ISO_TOUCH))


@dataclass(frozen=True, kw_only=True)
class Pipe:
    """One row of the table, with NaN for each number that it does not give."""

    number: int
    start: str
    end: str
    installation: Installation
    touch: TouchLimit
    touch_fields: dict[str, str]
    """The fields by which a link gives that limit."""
    mass_flow: float
    fluid_temp: float
    draw: float
    volume_draw: float
    load: float
    drop: float
    findings: list[Finding]
    """The doubts on how it was typed."""


class PipeReader:
    """Adds each pipe's fields to the inputs, and knows at which of them its faults belong."""

    def __init__(self, inputs: Inputs, builds: Builds, rows: dict[int, Row]) -> None:
        self._inputs, self._builds, self._rows = inputs, builds, rows
        self.size_field = self._size_column()
        users = ("load", "drop") if inputs["returns"] else ("mass_flow",)
        self.columns = ("from", "to", "length", self.size_field, *users)
        """The fields that every row of the table shows."""

    def _size_column(self) -> str:
        """The way that the shared pipe is given, or else the way that the pipes are."""
        for given in (self._builds.inherited, *self._rows.values()):
            for field in SIZE_FIELDS:
                if given.get(field):
                    return field
        return next((one for one in SIZE_FIELDS if one in self._inputs), "od")

    def read(self, number: int) -> Pipe:
        row, size = self._rows[number], self.size_field
        start, end = (
            " ".join((self._add(number, COLUMNS[one]) or "").split()) for one in ("from", "to")
        )
        length = self._length(number)
        self._add(number, self._size_cell, in_link=self._differs(size, row.get(size, "")))
        mass_flow, by_volume = self._flow(number)
        numbers = {name: self._own_number(number, name) for name in NETWORK_FIELDS}
        numbers["volume_draw"] = math.nan
        if isinstance(draw := self._inputs[field_of(number, "draw")], Volume):
            numbers |= {"draw": math.nan, "volume_draw": draw.per_second}
        numbers["drop"] = self._drop(number, numbers["load"], numbers["drop"])
        own = self._own_build_fields(row)
        if self._inputs["returns"] and own.pop("return_temp", None):
            self.add_fault(number, "return_temp", _RETURN_IS_FOUND)
        for field in own.keys() & FLOWS:
            if row.get("mass_flow"):
                self.add_fault(
                    number, field, tr("Give mass_flow or {field}, not both.", field=field)
                )
            elif is_zero(own[field]):
                mass_flow = 0.0
                del own[field]
        build = self._builds.of_pipe(own | by_volume)
        unused = self._show_own_fields(number, own, build.inputs)
        self._show_inherited_fields(number, build.inputs)
        if size == "size":
            self._offer_sizes(number, build.inputs)
        self._pass_on_faults(number, build)
        return Pipe(
            number=number,
            start=start,
            end=end,
            installation=replace(build.installation, length=length),
            touch=safety.touch_limit(build.inputs),
            touch_fields={
                name: build.inputs.text(name) for name in _TOUCH_FIELDS if name in build.inputs
            },
            mass_flow=build.installation.mass_flow or mass_flow,
            findings=[*unused, *build.inputs.findings],
            **numbers,
        )

    def _add(self, number: int, field: Field, text: str | None = None, **changes: Any) -> Any:
        own = replace(field, name=field_of(number, field.name), row=row_of(number), **changes)
        return self._inputs.add(own, text)

    @cached_property
    def _size_cell(self) -> Field:
        column = COLUMNS[self.size_field]
        if self.size_field != "size":
            return column
        return OfTheBuild(column.name, column.title, column, section=PIPES, control="select")

    def _offer_sizes(self, number: int, build: Inputs) -> None:
        """Offers the sizes of the pipe's material and schedule, with the default in brackets."""
        source = build if "size" in build else self._inputs
        sizes = self._sizes_in(source)
        shared = self._inputs.entries.get("size")
        default = sizes.get(shared.filled, shared.filled) if shared else ""
        menu = {"": f"({default})" if default else tr("Choose…"), **sizes}
        self._inputs.change(field_of(number, "size"), menu=menu)

    @staticmethod
    def _sizes_in(inputs: Inputs) -> Options:
        """The sizes on offer, with only the first part of each label, for a narrow column."""
        entry = inputs.entries.get("size")
        labels = (entry.field.options(inputs) if entry else None) or {}
        return {size: str(label).partition(" · ")[0] for size, label in labels.items()}

    def _own_number(self, number: int, name: str) -> float:
        row, field = self._rows[number], OWN_FIELDS[name]
        if name == "drop" and self._takes_shared_drop(row):
            field = replace(field, placeholder=self._inputs.text("drop"))
        return _or_nan(self._add(number, field) if name in row or name in self.columns else None)

    def _takes_shared_drop(self, row: Row) -> bool:
        has_own_flow = any(row.get(name) for name in (*FLOWS, "draw"))
        return self._inputs["drop"] is not None and bool(row.get("load")) and not has_own_flow

    def _drop(self, number: int, load: float, drop: float) -> float:
        """The user's own drop or the shared one, which beside a load must give a flow."""
        row = self._rows[number]
        if not row.get("drop") and self._takes_shared_drop(row):
            drop = self._inputs["drop"]
        if not math.isnan(load) and abs(drop) < _SMALLEST_DROP:
            self.add_fault(number, "drop", _NO_DROP)
        elif load * drop < 0:
            self.add_fault(number, "drop", _OPPOSITE_SIGNS)
        return drop

    def _own_build_fields(self, row: Row) -> Row:
        """The fields in which this pipe is built otherwise than the shared ones say."""
        left_out = _NO_PART_OF_A_BUILD | NEVER_A_PIPES_OWN
        return {
            field: text
            for field, text in row.items()
            if text and field not in left_out and self._differs(field, text)
        }

    def _differs(self, field: str, text: str) -> bool:
        return text != self._builds.inherited.get(field)

    def _length(self, number: int) -> float:
        shared = self._inputs["length"]
        if shared is None:
            return _or_nan(self._add(number, COLUMNS["length"]))
        length = self._add(number, COLUMNS["length"], needed="", placeholder=tr("default"))
        return _or_nan(shared if length is None else length)

    def _flow(self, number: int) -> tuple[float, Row]:
        """The one column for the flow also takes a volume, which is read with the pipe's build."""
        column, text = COLUMNS["mass_flow"], self._rows[number].get("mass_flow", "")
        if "mass_flow" not in (*self.columns, *self._rows[number]):
            return math.nan, {}
        if text and is_volume(text, self._inputs.show):
            self._add(
                number,
                OfTheBuild(
                    column.name, column.title, column, section=PIPES, placeholder=column.placeholder
                ),
            )
            return (0.0, {}) if is_zero(text) else (math.nan, {"volume_flow": text})
        return _or_nan(self._add(number, column)), {}

    def _show_own_fields(self, number: int, own: Row, build: Inputs) -> list[Finding]:
        """Gives a finding for each that does not apply to this pipe.

        One that no pipe can have is not added, and so is told of as unknown.
        """
        left_off, unused = tuple(f"{row}_" for row in layers_left_off(own)), []
        for field, text in self._rows[number].items():
            name, entry = field_of(number, field), build.entries.get(field)
            if name in self._inputs or field in NEVER_A_PIPES_OWN:
                continue
            if field in own and entry:
                self._add_like(number, entry.field, build, entry.text)
                self._inputs.adopt(field, build, under=name)
            elif like := entry.field if entry else self._builds.possible.get(field):
                self._add_like(number, like, build, text, in_link=self._differs(field, text))
                if field in own and not field.startswith(left_off):
                    unused.append(
                        Finding("unused_field.own", {"field": field, "title": like.full_title})
                    )
        return unused

    def _add_like(
        self, number: int, like: Field, beside: Inputs, text: str, *, in_link: bool = True
    ) -> None:
        menu, options = None, None if like.name == "size" else like.options(beside)
        if options:
            menu = {"": tr("Default")} | {key: one for key, one in options.items() if key}
            menu.setdefault(text, text)
        field = OfTheBuild(
            like.name,
            like.full_title,
            like,
            menu,
            section=PIPES,
            control="select" if menu else "text",
            placeholder=tr("default") if like.name in self._builds.inherited else "",
            in_link=in_link,
        )
        self._add(number, field, text if menu else self._rows[number].get(like.name, ""))

    def _show_inherited_fields(self, number: int, build: Inputs) -> None:
        """Shows the shared fields that only some pipes ask for, such as the buried ones' soil k."""
        for name in build.entries:
            is_inherited = name in self._builds.inherited and not self._rows[number].get(name)
            if is_inherited and name not in self._inputs:
                self._inputs.adopt(name, build)

    def _pass_on_faults(self, number: int, build: Build) -> None:
        # What else such a pipe lacks is beside the point.
        if build.installation.medium.name == "steam":
            field = "steam_pressure" if self._rows[number].get("steam_pressure") else "fluid"
            self.add_fault(number, field, STEAM)
        elif build.installation.medium.boils:
            self.add_fault(number, "fluid", BOILS)
        elif not build.installation.shape.is_linear:
            self.add_fault(number, "shape", NOT_A_PIPE)
        else:
            for field, message in (build.inputs.errors | build.inputs.left_out).items():
                self.add_fault(number, field, message)

    def place_of(self, number: int, field: str) -> str:
        """The field on the page that holds, or should hold, this value of a pipe."""
        row = self._rows[number]
        if field in FLOWS and not row.get(field):
            field = next((one for one in FLOWS if row.get(one)), "mass_flow")
        if row.get(field) or field in _NO_PART_OF_A_BUILD or field not in self._inputs:
            return field_of(number, field)
        if field in self._builds.inherited:
            return field
        # It is missing. Where other pipes have their own, this one probably should too.
        alternatives = SIZE_FIELDS if field in SIZE_FIELDS else (field,)
        if not any(other.get(one) for other in self._rows.values() for one in alternatives):
            return field
        return field_of(number, self.size_field if field in SIZE_FIELDS else field)

    def changes_for(self, number: int, changes: Row) -> Row:
        """Fields that change together, such as a size and its schedule, do so in one place."""
        first = next(iter(changes), "")
        if not first or self.place_of(number, first) == first:
            return changes
        return {field_of(number, field): text for field, text in changes.items()}

    def add_fault(self, number: int, field: str, message: str) -> None:
        name = self.place_of(number, field)
        if name not in self._inputs:
            if field in NETWORK_FIELDS:
                self._add(number, OWN_FIELDS[field])
            elif field == "mass_flow":
                self._add(number, COLUMNS[field])
            elif like := self._builds.possible.get(field):
                self._add_like(number, like, self._inputs, self._rows[number].get(field, ""))
            else:
                self._add(number, Field(field, field.replace("_", " ").capitalize(), section=PIPES))
        self._inputs.add_fault(name, message)


def _or_nan(value: float | None) -> float:
    return math.nan if value is None else value
