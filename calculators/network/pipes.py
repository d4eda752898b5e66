"""One row of the pipe table, read into a pipe of the network."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from calculators.engine.findings import Finding
from calculators.engine.installation import Installation
from calculators.forms import flow
from calculators.forms.form import CalculatorForm
from calculators.forms.question import Question
from calculators.forms.sections import Section
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range
from calculators.quantities.parse import BadValue
from calculators.reports.network_sentences import NOT_A_PIPE, STEAM
from calculators.standards.touch import TouchLimit

from .builds import Builds, is_zero, layers_left_off
from .rows import SIZE_FIELDS, Row, field_of, row_of

PIPES = Section(5, "Pipes", folded=False)
LONGEST_JUNCTION = 32

_MASS_FLOW = replace(flow.MASS_FLOW, low=0)
# The fields that only a pipe of a network has, beside its two junctions.
NETWORK_FIELDS = {
    "fluid_temp": ("Starts at", limits.FLUID_TEMP),
    "draw": ("Draw at its end", _MASS_FLOW),
    "load": ("User's load", limits.USER_LOAD),
    "drop": ("User's drop", limits.USER_DROP),
}
_NO_PART_OF_A_BUILD = {"from", "to", "length", "mass_flow", *NETWORK_FIELDS}
# These are of the whole calculation.
NEVER_A_PIPES_OWN = {"units", "currency", "layout", "project", "author", "flow_by"}
_TOUCH_FIELDS = ("max_surface_temp", "touch_surface", "touch_seconds")
_SIZE_TITLES = {"size": "Size", "od": "OD", "id": "Bore"}


@dataclass(frozen=True, kw_only=True)
class Pipe:
    """One row of the table, with NaN for each number that it does not give."""

    number: int
    start: str
    end: str
    installation: Installation
    touch: TouchLimit
    touch_fields: dict[str, str]
    """As a link gives that limit."""
    mass_flow: float
    fluid_temp: float
    draw: float
    load: float
    drop: float
    findings: list[Finding]
    """On how it was typed."""


class PipeReader:
    """Asks for each pipe's fields, and knows at which field on the page its faults belong."""

    def __init__(self, form: CalculatorForm, builds: Builds, rows: dict[int, Row]) -> None:
        self._form, self._builds, self._rows = form, builds, rows
        self._ask = form.section(PIPES)
        self.size_field = self._size_column()
        self._shared_length = self._read_shared_length()

    def _size_column(self) -> str:
        """The way that the shared pipe is given, or else the way that the pipes are."""
        for given in (self._builds.inherited, *self._rows.values()):
            for field in SIZE_FIELDS:
                if given.get(field):
                    return field
        return next((one for one in SIZE_FIELDS if one in self._builds.shared.fields), "od")

    def _read_shared_length(self) -> float | None:
        """Pipes seldom share one, so only a link brings the field up."""
        if not self._form.given("length"):
            return None
        section = self._builds.shared.questions["length"].section
        return self._form.section(section).optional("length", "Length", limits.LENGTH)

    def read(self, number: int) -> Pipe:
        row = self._rows[number]
        start = self._junction(number, "from", "From")
        end = self._junction(number, "to", "To")
        length = self._length(number)
        self._ask_size(number)
        mass_flow, by_volume = self._flow(number)
        numbers = {field: self._network_field(number, field) for field in NETWORK_FIELDS}
        if row.get("load") and row.get("drop"):
            self.add_fault(number, "drop", "Give the user a load or a drop, not both.")

        own = self._own_build_fields(row)
        for field in own.keys() & flow.FLOW_BY:
            if row.get("mass_flow"):
                self.add_fault(number, field, f"Give mass_flow or {field}, not both.")
            elif is_zero(own[field]):
                mass_flow = 0.0
                del own[field]
        build_form = self._builds.of_pipe(own | by_volume)
        unused = self._show_own_fields(number, own, build_form)
        self._show_inherited_fields(number, build_form)
        self._pass_on_faults(number, build_form)

        for finding in build_form.findings:
            if finding.code == "standard_flow":  # It is a mass, whatever the inlet turns out as.
                mass_flow = finding.details["mass_flow"]
        touch_fields = [name for name in _TOUCH_FIELDS if name in build_form.fields]
        return Pipe(
            number=number,
            start=start,
            end=end,
            installation=replace(build_form.job.installation, length=length),
            touch=build_form.job.touch,
            touch_fields={name: build_form.query.get(name, "") for name in touch_fields},
            mass_flow=mass_flow,
            findings=[*unused, *build_form.findings],
            **numbers,
        )

    def _own_build_fields(self, row: Row) -> Row:
        """Those in which this pipe is built otherwise than the shared fields say."""
        left_out = _NO_PART_OF_A_BUILD | NEVER_A_PIPES_OWN
        return {
            field: text
            for field, text in row.items()
            if text and field not in left_out and self._differs(field, text)
        }

    def _differs(self, field: str, text: str) -> bool:
        return text != self._builds.inherited.get(field)

    def _junction(self, number: int, field: str, title: str) -> str:
        name = self._ask.words(
            field_of(number, field),
            title,
            LONGEST_JUNCTION,
            needed="Name the junction.",
            row=row_of(number),
        )
        return " ".join(name.split())

    def _length(self, number: int) -> float:
        has_shared = self._shared_length is not None
        length = self._ask.optional(
            field_of(number, "length"),
            "Length",
            limits.LENGTH,
            needed="" if has_shared else "Enter a length.",
            placeholder="as all" if has_shared else "",
            row=row_of(number),
        )
        return _or_nan(self._shared_length if length is None else length)

    def _ask_size(self, number: int) -> None:
        """It is typed, since a list of sizes in every row would make the page heavy."""
        field, row = self.size_field, row_of(number)
        name, title = field_of(number, field), _SIZE_TITLES[field]
        if field == "size":
            self._ask.words(name, title, placeholder="as all", row=row)
        else:
            self._ask.optional(name, title, limits.DIAMETER, placeholder="as all", row=row)
        self._form.questions[name].in_link = self._differs(field, self._form.query.get(name, ""))

    def _flow(self, number: int) -> tuple[float, Row]:
        """The one column for the flow also takes a volume, which the pipe's own form then reads."""
        name, row = field_of(number, "mass_flow"), row_of(number)
        text = self._form.query.get(name, "")
        if text and self._is_volume(text):
            unit = self._form.show.unit(kinds.MASS_FLOW)
            self._ask.words(name, "Flow", unit=unit, placeholder="auto", row=row)
            return (0.0, {}) if is_zero(text) else (math.nan, {"volume_flow": text})
        mass_flow = self._ask.optional(name, "Flow", _MASS_FLOW, placeholder="auto", row=row)
        return _or_nan(mass_flow), {}

    def _is_volume(self, text: str) -> bool:
        """Only by a unit of volume that is typed: a bare number is a mass."""
        with suppress(BadValue):
            _MASS_FLOW.read(text, self._form.show)
            return False
        with suppress(BadValue):
            Range(kinds.LIQUID_FLOW, 0, math.inf).read_any(text, self._form.show)
            return not text[-1].isdigit()
        return False

    def _network_field(self, number: int, field: str) -> float:
        if field not in self._rows[number]:
            return math.nan
        title, allowed = NETWORK_FIELDS[field]
        name = field_of(number, field)
        return _or_nan(self._ask.optional(name, title, allowed, row=row_of(number)))

    def _show_own_fields(self, number: int, own: Row, build_form: CalculatorForm) -> list[Finding]:
        """Gives a finding for each that does not apply to this pipe.

        One that no pipe can have stays unasked, and so is told of as unknown.
        """
        left_off = tuple(f"{row}_" for row in layers_left_off(own))
        asked, unused = build_form.questions, []
        for field, text in self._rows[number].items():
            name = field_of(number, field)
            if name in self._form.fields or field in NEVER_A_PIPES_OWN:
                continue
            if field in own and field in asked:
                self._ask_like(number, asked[field], asked[field].text)
                if field in build_form.cleaned_data:
                    self._form.cleaned_data[name] = build_form.cleaned_data[field]
            elif like := asked.get(field) or self._builds.possible.get(field):
                self._ask_like(number, like, text)
                self._form.questions[name].in_link = self._differs(field, text)
                if field in own and not field.startswith(left_off):
                    details = {"field": field, "title": like.full_title}
                    unused.append(Finding("unused_field.own", details))
        return unused

    def _ask_like(self, number: int, like: Question, text: str) -> None:
        options = None
        if like.options and like.name != "size":
            options = {"": "As for all"} | {key: one for key, one in like.options.items() if key}
            if text not in options:
                options[text] = text
        self._ask.ask(
            field_of(number, like.name),
            like.full_title,
            text=text if options else self._rows[number].get(like.name, ""),
            unit=like.unit,
            convert=like.convert,
            control="select" if options else "text",
            options=options,
            placeholder="as all" if like.name in self._builds.inherited else "",
            row=row_of(number),
        )

    def _show_inherited_fields(self, number: int, build_form: CalculatorForm) -> None:
        """Shared ones that only some pipes ask for, such as the soil's k of the buried few."""
        inherited = build_form.fields.keys() & self._builds.inherited.keys()
        for name in inherited - self._form.fields.keys():
            if not self._rows[number].get(name):
                self._builds.adopt(build_form.questions[name], build_form)

    def _pass_on_faults(self, number: int, build_form: CalculatorForm) -> None:
        installation = build_form.job.installation
        # What else such a pipe lacks is beside the point.
        if installation.medium.name == "steam":
            field = "steam_pressure" if self._rows[number].get("steam_pressure") else "fluid"
            self.add_fault(number, field, STEAM)
        elif not installation.shape.is_linear:
            self.add_fault(number, "shape", NOT_A_PIPE)
        else:
            for field, messages in build_form.errors.items():
                self.add_fault(number, field, str(messages[0]))

    def place_of(self, number: int, field: str) -> str:
        """The field on the page that holds, or should hold, this value of a pipe."""
        row = self._rows[number]
        if field in flow.FLOW_BY and not row.get(field):
            field = next((one for one in flow.FLOW_BY if row.get(one)), "mass_flow")
        if row.get(field) or field in _NO_PART_OF_A_BUILD or field not in self._form.fields:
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
        form, name = self._form, self.place_of(number, field)
        if name not in form.fields:
            if field in NETWORK_FIELDS:
                self._rows[number].setdefault(field, "")
                self._network_field(number, field)
            elif like := self._builds.possible.get(field):
                self._ask_like(number, like, self._rows[number].get(field, ""))
            else:
                self._ask.ask(name, field.replace("_", " ").capitalize(), row=row_of(number))
        form.add_fault(name, message)


def _or_nan(value: float | None) -> float:
    return math.nan if value is None else value
