"""A calculator, and one calculation with it. The site and the library both answer through this."""

import difflib
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from calculators.engine.batch import Batch
from calculators.engine.effort import Effort
from calculators.engine.installation import Installation
from calculators.fields import sections
from calculators.fields.field import Field, Table, named
from calculators.fields.inputs import NO_FIELD, Entry, Inputs
from calculators.fields.installation import NOMINAL_AMBIENT
from calculators.fields.language import commas_read, for_language, points_in_doubt
from calculators.fields.layers import layer_fields
from calculators.fields.links import installation_query, link_to
from calculators.fields.query import VIEW, Query
from calculators.fields.sections import Section, Topic
from calculators.fields.wall import with_outside_offered
from calculators.language import (
    ENGLISH,
    find_language,
    in_series,
    number_text,
    shipped,
    speaking,
    together,
    tr,
)
from calculators.presets.records import Catalogue
from calculators.quantities import kinds, parse
from calculators.quantities.display import Display
from calculators.quantities.marks import as_entry
from calculators.quantities.parse import quoted
from calculators.quantities.units import System
from calculators.reports.exports.html import Context
from calculators.reports.exports.json import as_json
from calculators.reports.exports.sheet import Given, Sheet, presets_table, stamp
from calculators.reports.preset_changes import what_changed
from calculators.reports.report import Notice, Report, Value, without_praise
from calculators.reports.results.result import Results
from calculators.reports.sentences import notices
from calculators.solver.batch import Array
from calculators.solver.roots import NotConverged

_ROW_NUMBER = re.compile(r"(?:(?<=layer)|(?<=existing)|(?<=pipe))\d+_")
# Of the unknown fields in a link, and of the letters of each.
_MOST_NAMED, _LONGEST_NAMED = 10, 40
# The warnings that an answer probably rests on a wrong input.
_DOUBTS = {"implausible", "cold_line"}

OwnSections = Mapping[Section, Callable[[Any, list[Context]], Context]]
"""What lays out each section: it gives a `template` and its context, from basis and controls."""


class InputError(ValueError):
    """Inputs that give no result. `errors` has the messages by field, as a refusal's JSON does."""

    def __init__(self, faults: Mapping[str, str]) -> None:
        # As plain text, they keep the language in which they were raised.
        super().__init__({name: str(message) for name, message in faults.items()})
        self.errors = {name: [message] for name, message in self.args[0].items()}

    def __str__(self) -> str:
        faults = (f"{name}: {message}" for name, message in self.args[0].items())
        return "\n".join(fault.removeprefix(f"{NO_FIELD}: ") for fault in faults)


def as_it_is(batch: Batch, system: System) -> dict[str, str]:
    return installation_query(batch.first, system)


@dataclass(frozen=True, kw_only=True)
class Calculator:
    """One page of the site, and one function of the library."""

    name: str
    """The name of the calculator's route, which is also its path."""
    title: str
    lead: str
    """The question that it answers."""
    summary: str
    """The sentence about it for search engines."""
    example: Callable[[System], Query]
    """The query that a first visit shows."""
    fields: Table
    results: Results[Any]
    tables: Mapping[str, str]
    """What each of the lists in its JSON holds, by key."""
    read: Callable[[Inputs], Any]
    """Gives the basis of a calculation, with its pipe in `installation`, and adds any faults."""
    report: Callable[[Any], Report]
    """Takes the basis, and only one with no faults."""
    solve: Callable[[Any], Any] | None = None
    """Gives what its `results` are of, with its `findings`, for a basis that may hold arrays."""
    own_rows: Table = ()
    """The fields of its own table's rows, with N for a row's number."""
    effort: Callable[[Any], Effort] = lambda basis: Effort()
    """How much work `report` will be, where that can be far more than for an ordinary page."""
    takes: Collection[Topic]
    """The inputs that a link from another calculator brings along. With none, there is no link."""
    is_for: Callable[[Installation], bool] = lambda installation: True
    """Whether it takes an installation. Other calculators link to it only with such a one."""
    opening_query: Callable[[Batch, System], dict[str, str]] = as_it_is
    """What it opens with, for the installation that another calculator's result is about."""
    in_outcome: Collection[str] = ()
    """The fields that its links to others carry only as what they made of the installation."""
    passes_on: bool = True
    """Whether it is about one installation, which its links to other calculators carry."""
    edit: Callable[[Query, Sequence[str]], dict[str, str]] | None = None
    """Applies the presses of its own buttons to a query from the page."""
    own_sections: OwnSections = field(default_factory=dict)
    """Sections that it lays out itself."""
    further_figures: Callable[[Report, Display], Iterable[Value]] = lambda report, show: ()
    """The figures for a comparison that are neither in a report's headline nor among its facts."""
    stylesheets: Sequence[str] = ()
    writers: Mapping[str, Callable[[Sheet], bytes]] = field(default_factory=dict)
    """The functions that write its own workbook or PDF, by format."""

    @cached_property
    def declared(self) -> dict[str, Field]:
        """The fields that it can have, by name. Those of a row have N for its number."""
        fields: list[Field] = []
        for one in (*self.fields, *self.own_rows):
            is_table = one.control == "table"
            fields += layer_fields(f"{one.name}N", one.section, one.applies) if is_table else [one]
        return named(fields)

    def field_named(self, name: str) -> Field | None:
        return self.declared.get(_ROW_NUMBER.sub("N_", name))


class Calculation:
    """A calculator's inputs, the basis that they are read into, and the report on it."""

    def __init__(
        self,
        calculator: Calculator,
        query: Query,
        catalogue: Catalogue,
        arrays: Mapping[str, Array] | None = None,
    ) -> None:
        query = commas_read(query, calculator.field_named)
        self.calculator = calculator
        self.inputs = Inputs(calculator.fields, query, catalogue, arrays=arrays)
        self.basis = calculator.read(self.inputs)
        for name, question in points_in_doubt(query, calculator.field_named).items():
            if name in self.inputs:
                self.inputs.errors[name] = question

    @cached_property
    def report(self) -> Report | None:
        """The report. None if there is a fault, which may be that no answer was found."""
        inputs = self.inputs
        if inputs.errors:
            return None
        try:
            report = self.calculator.report(self.basis)
        except NotConverged as failure:
            inputs.add_failure(failure)
            return None
        found = [
            *notices_on(inputs),
            *(with_outside_offered(one, inputs) for one in report.notices),
        ]
        report.notices = list({notice.message: notice for notice in found}.values())
        codes = {notice.code for notice in found}
        if "implausible" in codes:
            report.verdicts = without_praise(report.verdicts)
        if codes & _DOUBTS and report.answer and report.answer.tone != "bad":
            report.answer = replace(report.answer, tone="caution")
        return report

    @property
    def refusal(self) -> dict[str, str]:
        """The faults by field, and then a link's unknown fields, which are often their cause."""
        inputs = self.inputs
        if inputs.from_page or not inputs.errors:
            return inputs.errors
        unknown = [name for name in inputs.unused if not self.calculator.field_named(name)]
        return inputs.errors | {
            name[:_LONGEST_NAMED]: together(
                [tr("There is no field {name}.", name=quoted(name)), _likely(name, inputs)]
            )
            for name in unknown[:_MOST_NAMED]
        }

    @cached_property
    def _query(self) -> dict[str, str]:
        return self.inputs.link_query()

    def link(self, changes: Query | None = None) -> str:
        """The link to this very result, with every value as it was typed."""
        view = {name: self.inputs.text(name) for name in VIEW}
        return link_to(self.calculator.name, {**self._query, **view, **(changes or {})})

    def link_in(self, language: str) -> str:
        """The link to this result in another language, with values that read the same there."""
        query = {**self._query, **{name: self.inputs.text(name) for name in VIEW}}
        query = for_language(query, language, self.calculator.field_named, self.inputs.errors)
        return link_to(self.calculator.name, query)

    def link_across(self, other: Calculator) -> str:
        """The link to another calculator, with the inputs that it takes."""
        fields = {name: entry.field for name, entry in self.inputs.entries.items()}

        def is_taken(name: str) -> bool:
            if name not in fields:
                return True
            return fields[name].section.topic in other.takes and bool(other.field_named(name))

        typed = {name: text for name, text in self._query.items() if is_taken(name)}
        if self.report is None or self.report.outcome is None:
            return link_to(other.name, typed)
        opening = other.opening_query(self.report.outcome, self.inputs.show.system)
        # A result can change the layers and the covers. All else keeps its typed spelling.
        query = {
            name: text
            for name, text in typed.items()
            if not fields[name].row and fields[name].section != sections.FITTINGS
        }
        for name, text in opening.items():
            if name not in fields or fields[name].row or is_taken(name):
                query.setdefault(name, text)
        return link_to(other.name, query | self.report.carried.get(other.name, {}))

    def left_behind(self, link: str) -> list[str]:
        """The titles of the inputs that were set here, and that a link across leaves out."""
        taken = {part.partition("=")[0] for part in link.partition("?")[2].split("&")}
        taken.update(self.calculator.in_outcome)
        left = (
            one.field
            for one in _filled(self.inputs)
            if one.filled != one.default and one.field.name not in taken
        )
        # The installation always goes along, if not always under the same names.
        titles = (
            one.section.title if one.row else one.title
            for one in left
            if one.section.topic != "installation"
        )
        return list(dict.fromkeys(titles))

    def as_json(self, origin: str) -> dict[str, Any]:
        if self.report is None:
            return {"errors": InputError(self.refusal).errors}
        return as_json(self.report, origin + self.link())

    def sheet(self, report: Report, url: str) -> Sheet:
        """The calculation as a sheet to hand over."""
        inputs = self.inputs
        heading = [
            (one.field.title, one.filled)
            for one in _filled(inputs)
            if one.field.section == sections.REPORT
        ]
        return Sheet(
            title=tr("{title} calculation", title=self.calculator.title),
            heading=heading + stamp(),
            inputs=listed(inputs),
            report=report,
            presets=presets_table(inputs.presets.values()),
            url=url,
            show=inputs.show,
        )


def _filled(inputs: Inputs) -> list[Entry]:
    filled = (one for one in inputs.entries.values() if one.filled and one.field.in_link)
    return sorted(filled, key=lambda one: one.field.section.position)


def listed(inputs: Inputs) -> list[Given]:
    """The inputs as a report lists them."""
    filled, left_out = [one for one in _filled(inputs) if one.field.in_report], {sections.REPORT}
    # With no flow and no choice of fluid, "Water" would be a default that played no part.
    if all(one.filled == one.default for one in filled if one.field.section == sections.FLUID):
        left_out.add(sections.FLUID)
    return [_given(one, inputs) for one in filled if one.field.section not in left_out]


def _given(entry: Entry, inputs: Inputs) -> Given:
    title, text, unit = entry.field.full_title, entry.filled, entry.field.unit(inputs.show)
    if text == entry.default:
        with speaking(ENGLISH):  # It is read as a number below.
            converted = entry.converted_default(inputs.show)
        text = as_entry(converted) or text
    if options := entry.field.options(inputs):
        return Given(title, options.get(text, text))
    if entry.field.control == "check":
        return Given(title, tr("Yes") if text == "1" else tr("No"))
    if unit or entry.field.kind:
        with suppress(parse.BadValue):
            number, own_unit = parse.split_number(text, parse.decimal_of(inputs.show.system))
            if not own_unit:
                return Given(title, entry.field.shown(text), unit, number)
            if own_unit[0].isalpha() or own_unit[0] in '°%"/':
                return Given(title, number_text(f"{number:.10g}"), own_unit, number)
    is_bare_list = any(mark in text for mark in ":;") and not any(map(str.isalpha, text))
    return Given(title, entry.field.in_words(text), unit if is_bare_list else "")


def notices_on(inputs: Inputs) -> list[Notice]:
    """The warnings on what was given, as against those on the result."""
    return [
        *_preset_notices(inputs),
        *_unused_notices(inputs),
        *_language_notices(inputs),
        *_made_up_notices(inputs),
        *notices(inputs.findings, inputs.show),
    ]


def _preset_notices(inputs: Inputs) -> Iterator[Notice]:
    presets = inputs.presets
    for record in dict.fromkeys(presets.values()):
        latest = inputs.catalogue.latest(record)
        used = {"revision": record.revision, "name": record.name}
        if latest.retired:
            message = tr("This result uses revision {revision} of {name}, which has been retired.")
            yield Notice("retired_preset", message.format_map(used))
        elif latest.revision > record.revision:
            changes = {name: latest.pin for name, one in presets.items() if one == record}
            offer = tr("Use revision {revision}", revision=latest.revision)
            newer = tr("This result uses revision {revision} of {name}. A newer one exists.")
            message = together([newer.format_map(used), what_changed(record, latest, inputs.show)])
            yield Notice("newer_preset", message, offer, changes)


def _unused_notices(inputs: Inputs) -> Iterator[Notice]:
    """The page keeps hidden values on purpose, so these are only for links."""
    if inputs.from_page:
        return
    for name in inputs.unused:
        message = tr(
            "{name} is unknown or does not apply here, and was not used.", name=quoted(name)
        )
        yield Notice("unused_field", together([message, _likely(name, inputs)]))


def _language_notices(inputs: Inputs) -> Iterator[Notice]:
    if inputs.given("lang") and not find_language(inputs.text("lang")):
        message = tr(
            "There is no language {name} here, so this result is in English.[[ Use lang={codes}.]]",
            name=quoted(inputs.text("lang")),
            codes=in_series(shipped(), as_choice=True),
        )
        yield Notice("unused_field", message)


def _likely(name: str, inputs: Inputs) -> str:
    """A question that names the empty field which this name is like, if there is one."""
    free = [known for known in inputs.entries if not inputs.given(known)]
    close = difflib.get_close_matches(name[:_LONGEST_NAMED], free, n=1, cutoff=0.75)
    close = close or [known for known in free if known in inputs.errors and name in known]
    return tr("[[Did you mean {name}?]]", name=close[0]) if close else ""


def _made_up_notices(inputs: Inputs) -> Iterator[Notice]:
    """The warnings on inputs that a link from another calculator had to make up."""
    if inputs.query.get("limit_from") == "today":
        message = tr(
            "The loss limit was filled in from the result that you came from.[[ Set your own.]]"
        )
        yield Notice("derived_limit", message)
    if inputs.query.get("temps_from") == "difference":
        message = tr(
            "The result that you came from had only a temperature difference, so the ambient was "
            "taken as {temp}.[[ Set both temperatures before you trust a verdict.]]",
            temp=inputs.show.short(NOMINAL_AMBIENT, kinds.TEMP),
        )
        yield Notice("derived_temps", message)
