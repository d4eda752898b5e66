"""The inputs of one calculation: what was given, read by a table of fields."""

from collections.abc import Callable, Collection, Iterator, Mapping
from itertools import chain
from typing import Any, NamedTuple

from calculators.engine.batch import Batch
from calculators.engine.each import fault_of
from calculators.engine.findings import Finding, Findings
from calculators.engine.installation import Installation
from calculators.engine.stack import Stack
from calculators.language import tr
from calculators.presets.records import Catalogue, Record
from calculators.quantities.display import Display, figures
from calculators.quantities.marks import as_entry
from calculators.quantities.parse import BadValue
from calculators.reports.sentences import sentence
from calculators.solver.batch import Array
from calculators.solver.friction import Chokes
from calculators.solver.roots import NotConverged

from .field import Choice, Field, Number, Preset, Table, Text, named
from .query import (
    FORM_STATE,
    LINK_NOTES,
    Query,
    currency_typed,
    is_from_page,
    normalised,
    system_of,
)
from .sections import Section

LONGEST_ENTRY = 2000
LONGEST_CURRENCY = 5
NO_FIELD = "__all__"
"""What a fault of no one field stands under."""
TO_COME = "\0to come"
"""A mark in place of a text: the field counts as given, and the caller supplies its values."""


class Entry(NamedTuple):
    """A field that applies, as it stands in one calculation, and what it holds."""

    field: Field
    text: str
    """The text as it was typed, or in the one spelling that a choice has."""
    default: str

    @property
    def filled(self) -> str:
        return self.text or self.default

    def in_words(self, inputs: Inputs, text: str, show: Display) -> str:
        """A text of this field as a choice's label, or with the unit of a bare number."""
        if options := self.field.options(inputs):
            return options.get(text, text)
        is_bare = not any(mark.isalpha() or mark in "%\"'" for mark in text)
        shown = self.field.shown(text)
        return f"{shown}\u00a0{self.field.unit(show)}".strip() if is_bare else shown

    def converted_default(self, show: Display) -> str:
        """The default in the field's own unit, where it names another. Otherwise it is empty."""
        field, unit = self.field, self.default.partition(" ")[2]
        if not isinstance(field, Number) or unit in ("", field.unit(show)):
            return ""
        return figures(field.kind.shown(field.allowed.read(self.default, show), show.system), 3)


class Inputs(Mapping[str, Any]):
    """The value of every field by its name: None if it is empty or does not apply.

    A field is read when it is first needed, so the order of a table is only that of the page. A
    number at fault is NaN, so that every other fault is found too.
    """

    def __init__(
        self,
        table: Table,
        query: Query,
        catalogue: Catalogue,
        *,
        shared: Collection[str] = (),
        arrays: Mapping[str, Array] | None = None,
    ) -> None:
        """Reads a query. `shared` fields are for many lines, and left out where they do not fit.

        `arrays` are in base units, and take the place of the values in the query.
        """
        self.query, self.catalogue = normalised(query, catalogue), catalogue
        self.from_page, self.shared, self.arrays = is_from_page(query), shared, arrays or {}
        currency = query.get("currency") or currency_typed(query)
        self.show = Display(
            system_of(query), currency if 0 < len(currency) <= LONGEST_CURRENCY else "$"
        )
        self.entries: dict[str, Entry] = {}
        self.errors: dict[str, str] = {}
        self.left_out: dict[str, str] = {}
        """Why each shared field that could not be read here was left out."""
        self.findings: list[Finding] = []
        self._values: dict[str, Any] = {}
        self.tables: dict[str, Section] = {}
        """The section of each table of layers, by what its rows' names begin with."""
        self._fields = named(table)
        self._fields = named([one for field in table for one in (field, *field.parts(self))])
        for name in self._fields:
            self[name]
        self.entries = {name: self.entries[name] for name in self._fields if name in self.entries}
        self.errors = {name: self.errors[name] for name in self._fields if name in self.errors}

    def __getitem__(self, name: str) -> Any:
        if name not in self._values and name in self._fields:
            self._values[name] = self._read(self._fields[name])
        return self._values.get(name)

    def __iter__(self) -> Iterator[str]:
        return chain(self.entries, self.tables)

    def __len__(self) -> int:
        return len(self.entries) + len(self.tables)

    def __contains__(self, name: object) -> bool:
        return name in self.entries or name in self.tables

    def text(self, name: str) -> str:
        return self.query.get(name, "")

    def given(self, name: str) -> bool:
        return bool(self.query.get(name))

    def by_units[T](self, si: T, us: T) -> T:
        return si if self.show.system == "si" else us

    def in_units(self, text: Text) -> str:
        """A default, an example or a quick choice, as an entry in these units."""
        return as_entry(text if isinstance(text, str) else self.by_units(*text))

    def add(self, field: Field, text: str | None = None) -> Any:
        """Reads one more field, from `text` if that is given, and gives its value."""
        self._fields[field.name] = field
        self._values[field.name] = self._read(field, text)
        return self._values[field.name]

    def adopt(self, name: str, other: Inputs, under: str = "") -> None:
        """Takes over a field that was read elsewhere, perhaps `under` another name."""
        if not under:
            self.entries[name] = other.entries[name]
        self._values[under or name] = other[name]

    def change(self, name: str, **changes: Any) -> None:
        entry = self.entries[name]
        self.entries[name] = entry._replace(field=entry.field.changed(changes))

    def _read(self, field: Field, text: str | None = None) -> Any:
        name = field.name
        for condition in field.applies:
            if not condition.holds(self):
                # The page keeps the fields that it hides, so only a link can err.
                is_meant = self.given(name) and not self.from_page and name not in self.shared
                if is_meant and (refusal := condition.refusal):
                    self.add_fault(name, refusal(self) if callable(refusal) else refusal)
                return None
        if field.varies and (changes := field.varies(self)):
            field = field.changed(changes)
        if field.control == "table":
            self.tables[name] = field.section
            return field.if_empty(self)
        if text is None:
            text = self.query.get(name, self.in_units(field.example) if self.from_page else "")
        default = self.in_units(field.default)
        if isinstance(field, Preset):
            default = field.spelled(default, self)
        self.entries[name] = entry = Entry(field, field.spelled(text, self), default)
        if text == TO_COME:
            return field.at_fault
        try:
            # A size may name its schedule too, which its one spelling leaves out.
            return self.value_of(field, text if field.reads_as_typed and text else entry.filled)
        except BadValue as fault:
            if name in self.shared and entry.text and not field.needed:
                self.left_out[name] = fault.message
                return self._read(field, "")
            self.errors[name] = fault.message
        return default if isinstance(field, Choice) else field.at_fault

    def value_of(self, field: Field, text: str) -> Any:
        """What this text would be in this field, beside the other inputs. Raises BadValue."""
        if len(text) > LONGEST_ENTRY:
            raise BadValue(tr("This is too long: at most {most} characters.", most=LONGEST_ENTRY))
        if not text:
            if field.needed:
                raise BadValue(field.needed)
            return field.if_empty(self)
        value = self.arrays.get(field.name)
        if value is None:
            value = field.read(text, self)
            self.findings += field.doubts(text, value, self)
        if field.check and (fault := field.check(value, self)):
            raise BadValue(fault)
        return value

    def add_fault(self, name: str, message: str) -> None:
        """A fault that shows only beside other values. A field keeps its first message."""
        if name not in self.entries and name != NO_FIELD:
            stray = Field(name, name.replace("_", " ").capitalize())
            if known := self._fields.get(name):
                stray = Field(name, known.full_title, section=known.section)
            self.entries[name] = Entry(stray, self.text(name), "")
        self.errors.setdefault(name, message)

    def add_faults(
        self, faults: Findings, in_words: Callable[[Finding, Display], str] = sentence
    ) -> None:
        """Puts the engine's faults at their fields: of several installations, the first one's."""
        for place in faults.places()[:1]:
            for fault in faults.of(place):
                name = fault.details["field"]
                if name == "steam_pressure" and name not in self:
                    name = "fluid_temp"  # Steam can be given by its temperature instead.
                self.add_fault(name, in_words(fault, self.show))

    def add_failure(self, failure: NotConverged) -> None:
        """Says why the solver gave no answer: at the flow, if that is too much for the line."""
        name = self["flow_by"] if isinstance(failure, Chokes) else None
        self.add_fault(name or NO_FIELD, sentence(fault_of(failure), self.show))

    def batch_of(self, installation: Installation) -> Batch:
        """A batch of one, or with arrays of as many as they have entries."""
        counts = [len(values) for values in self.arrays.values()]
        return Stack(installation, counts[0]) if counts else Batch([installation])

    @property
    def presets(self) -> dict[str, Record]:
        """The presets in use, by field."""
        used = ((name, self[name]) for name, entry in self.entries.items() if entry.field.in_link)
        return {name: value for name, value in used if isinstance(value, Record)}

    @property
    def unused(self) -> dict[str, str]:
        """What was given, but is no field that applies."""
        known = {*self.entries, *FORM_STATE, *LINK_NOTES}
        return {name: text for name, text in self.query.items() if text and name not in known}

    def link_query(self) -> dict[str, str]:
        """Every input spelled out and presets pinned. While any is at fault, the selectors too."""
        return {
            name: entry.filled
            for name, entry in self.entries.items()
            if entry.filled and (entry.field.in_link or self.errors)
        }


def merged(fields: Callable[[str], Field | None], *levels: Query) -> dict[str, str]:
    """Queries laid over one another, from the plant's to a line's own. `fields` finds a field.

    A nearer level's field takes the place of the same one further off, and of all that it excludes.
    """
    query: dict[str, str] = {}
    for level in levels:
        for name, text in level.items():
            if text and (field := fields(name)):
                for excluded in field.excludes:
                    query.pop(excluded, None)
        query |= level
    return query
