"""One run of a calculator: its form, its report and its links."""

import difflib
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from calculators.forms.form import CalculatorForm
from calculators.forms.links import link_to
from calculators.forms.medium import NOMINAL_AMBIENT
from calculators.forms.query import Query
from calculators.quantities import kinds
from calculators.quantities.parse import quoted
from calculators.reports.exports.json import as_json
from calculators.reports.report import Notice, Report, without_praise
from calculators.reports.sentences import notices
from calculators.solver.roots import NotConverged

from .register import Calculator


class Calculation:
    def __init__(self, calculator: Calculator, form: CalculatorForm) -> None:
        self.calculator = calculator
        self.form = form
        self.report: Report | None = None
        if form.errors:
            return
        try:
            self.report = calculator.report(form.job)
        except NotConverged as fault:
            form.add_error(None, str(fault))
        else:
            found = [
                *_preset_notices(form),
                *_unused_notices(form),
                *_made_up_notices(form),
                *notices(form.findings, form.show),
                *self.report.notices,
            ]
            self.report.notices = list({notice.message: notice for notice in found}.values())
            if any(notice.code == "implausible" for notice in found):
                self.report.verdicts = without_praise(self.report.verdicts)

    @cached_property
    def _query(self) -> dict[str, str]:
        return self.form.link_query()

    def link(self, changes: Query | None = None) -> str:
        """To this very result, with every value as it was typed."""
        return link_to(self.calculator.name, {**self._query, **(changes or {})})

    def link_across(self, other: Calculator) -> str:
        """To another calculator, with the inputs that it takes."""
        questions = self.form.questions

        def is_taken(name: str) -> bool:
            return name not in questions or questions[name].section.topic in other.takes

        typed = {name: text for name, text in self._query.items() if is_taken(name)}
        if self.report is None or self.report.outcome is None:
            return link_to(other.name, typed)
        opening = other.opening_query(self.report.outcome, self.form.show.system)
        # A result can change the layers. All else keeps the spelling that it was typed in.
        query = {name: text for name, text in typed.items() if not questions[name].row}
        for name, text in opening.items():
            if name not in questions or questions[name].row or is_taken(name):
                query.setdefault(name, text)
        return link_to(other.name, query)

    def as_json(self, origin: str) -> dict[str, Any]:
        if self.report is None:
            return {"errors": {name: list(found) for name, found in self.form.errors.items()}}
        return as_json(self.report, origin + self.link())


def _preset_notices(form: CalculatorForm) -> Iterator[Notice]:
    presets = form.presets
    for record in dict.fromkeys(presets.values()):
        latest = form.catalogue.latest(record)
        uses = f"This result uses revision {record.revision} of {record.name}"
        if latest.retired:
            yield Notice("retired_preset", f"{uses}, which has been retired.")
        elif latest.revision > record.revision:
            changes = {name: latest.pin for name, used in presets.items() if used == record}
            offer = f"Use revision {latest.revision}"
            yield Notice("newer_preset", f"{uses}. A newer one exists.", offer, changes)


def _unused_notices(form: CalculatorForm) -> Iterator[Notice]:
    """The page keeps hidden values on purpose, so these are only for links."""
    if form.from_page:
        return
    for name in form.unused:
        free = [known for known in form.fields if not form.given(known)]
        close = difflib.get_close_matches(name[:40], free, n=1, cutoff=0.75)
        hint = f" Did you mean {close[0]}?" if close else ""
        message = f"{quoted(name)} is unknown or does not apply here, and was not used.{hint}"
        yield Notice("unused_field", message)


def _made_up_notices(form: CalculatorForm) -> Iterator[Notice]:
    """For inputs that a link from another calculator had to make up."""
    if form.query.get("limit_from") == "today":
        message = "The loss limit was filled in from the result that you came from. Set your own."
        yield Notice("derived_limit", message)
    if form.query.get("temps_from") == "difference":
        yield Notice(
            "derived_temps",
            "The result that you came from had only a temperature difference, so the ambient was "
            f"taken as {form.show.short(NOMINAL_AMBIENT, kinds.TEMP)}. Set both temperatures "
            "before you trust a verdict.",
        )
