"""A calculation beside a kept one of the same calculator, which its link gives in `compare`."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any
from urllib.parse import parse_qsl

from calculators.calculation import Calculation, Calculator
from calculators.engine.effort import MOST
from calculators.fields.inputs import NO_FIELD, Inputs
from calculators.fields.language import for_language
from calculators.fields.query import FORM_STATE, VIEW, Query, one_line
from calculators.fields.retyping import retyped
from calculators.language import together, tr, tr_in
from calculators.presets.records import Catalogue
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures
from calculators.quantities.units import Kind
from calculators.reports.report import Column, Facts, Notice, Report, Table, Value, value_text

Row = list[str]

_NOT_INPUTS = {*VIEW, *FORM_STATE, "format", "key", "unfold"} - {"lang"}
_NOTHING = "–"
_SAME = tr_in("difference", "none")
_CASES = (Column(tr("What differs")), Column(tr("Kept case")), Column(tr("Present case")))
_FIGURES = (
    Column(tr("Figure")),
    *(
        Column(title, kinds.NUMBER)
        for title in (tr("Kept case"), tr("Present case"), tr("Difference"))
    ),
)
# Scales whose zero is not a true one, and the kind that a difference on each has.
_DIFFERENCE_OF = {kinds.TEMP: kinds.TEMP_DIFFERENCE, kinds.PRESSURE: kinds.PRESSURE_DROP}


class ComparisonTable(Table):
    """A calculator that lays out its own PDF or workbook finds the comparison by this."""


def comparison_tables(report: Report) -> list[Table]:
    return [one for one in report.blocks if isinstance(one, ComparisonTable) and one.rows]


def calculation_for(calculator: Calculator, query: Query, catalogue: Catalogue) -> Calculation:
    return (Comparison if query.get("compare") else Calculation)(calculator, query, catalogue)


def as_kept(calculation: Calculation) -> str:
    """What `compare` holds to keep this calculation."""
    return calculation.link(dict.fromkeys(VIEW, "")).partition("?")[2]


class Comparison(Calculation):
    """The present case. Its report and its JSON hold the kept case too."""

    @cached_property
    def kept(self) -> Calculation:
        """The calculation that was kept to compare with. `compare` is a query, or a whole link."""
        address, _, text = self.inputs.text("compare").partition("#")[0].rpartition("?")
        query = {name: one_line(one) for name, one in parse_qsl(text) if name not in _NOT_INPUTS}
        kept = self._in_this_language(query | {"job": self.inputs.text("job")})
        if address and not address.rstrip("/").endswith(f"/{self.calculator.name}"):
            kept.inputs.errors = {NO_FIELD: tr("Its link is to another calculator.")}
        if not kept.inputs.errors:
            effort = self.calculator.effort(kept.basis)
            if effort.field and effort.amount > MOST:
                kept.inputs.add_fault(NO_FIELD, tr("It is too much to work out in one request."))
        return kept

    def _in_this_language(self, query: Query) -> Calculation:
        """A query is read in its own language, and then spelled as the present case is."""
        calculator, catalogue = self.calculator, self.inputs.catalogue
        read, language = Calculation(calculator, query, catalogue), self.inputs.text("lang")
        if read.inputs.errors or read.inputs.text("lang") == language:
            return read
        respelled = for_language(read.inputs.query, language, calculator.field_named)
        return Calculation(calculator, respelled, catalogue)

    @cached_property
    def report(self) -> Report | None:
        report = super().report
        if report and self.kept.report:
            report.blocks[:0] = self._tables(self.kept.report, report)
        elif report:
            report.notices.insert(0, _left_out(self.kept.inputs))
        return report

    def swapped_link(self) -> str:
        return self.kept.link({"compare": as_kept(self)})

    def as_json(self, origin: str) -> dict[str, Any]:
        body = super().as_json(origin)
        if self.report is None:
            return body
        kept, results = self.kept.as_json(origin), self.report.results
        differences = {
            key: body[key] - kept[key]
            for key, result in (results.results.items() if results is not None else ())
            if self._can_subtract(result.kind) and None not in (body.get(key), kept.get(key))
        }
        return body | {"compare": kept, "differences": differences}

    def _can_subtract(self, kind: Kind | None) -> bool:
        """Amounts of money must be in one currency."""
        if kind is None:
            return False
        return self._kept_show.unit(kind) == self.inputs.show.unit(kind)

    @property
    def _kept_show(self) -> Display:
        """The kept case is shown in the present one's units, but in its own currency."""
        return replace(self.inputs.show, currency=self.kept.inputs.show.currency)

    def _tables(self, kept: Report, present: Report) -> list[Table]:
        changed = list(_changed_inputs(self.kept.inputs, self.inputs))
        in_headline, others = self._figure_rows(kept, present)
        note = "" if changed else tr("Change any input to see the result beside the kept case.")
        cases = [*changed, *_conclusions(kept, present)]
        return [
            ComparisonTable(tr("Comparison"), _FIGURES, in_headline, note=note, wide=True),
            ComparisonTable(tr("The two cases"), _CASES, cases, wide=True),
            ComparisonTable(tr("Other figures that differ"), _FIGURES, others, folded=True),
        ]

    def _figure_rows(self, kept: Report, present: Report) -> tuple[list[Row], list[Row]]:
        """The rows of the headline figures, and the rows of the other figures that differ."""
        before = self._figures(kept, self._kept_show)
        after = self._figures(present, self.inputs.show)
        first = {one.key or one.label for one in (*present.headline, *kept.headline)}
        rows = {
            name: self._row(before.get(name), after.get(name), present) for name in after | before
        }
        return (
            [row for name, row in rows.items() if name in first],
            [row for name, row in rows.items() if name not in first and row[-1] != _SAME],
        )

    def _figures(self, report: Report, show: Display) -> dict[str, Value]:
        """A report's figures by key.

        A label that stands in several blocks gains its block's title.
        """
        found = {one.key or one.label: one for one in report.headline}
        blocks = [block for block in report.blocks if isinstance(block, Facts)]
        blocks.append(Facts("", list(self.calculator.further_figures(report, show))))
        facts = [(block.title, one) for block in blocks for one in block.values if one.is_shown]
        uses = Counter(one.label for one in (*report.headline, *(one for _, one in facts)))
        for title, one in facts:
            label = together([title, one.label], ": ") if uses[one.label] > 1 else one.label
            found.setdefault(one.key or label, replace(one, label=label))
        return found

    def _row(self, before: Value | None, after: Value | None, present: Report) -> Row:
        if before and after and (before.label, before.sign) != (after.label, after.sign):
            # Such as a loss beside a gain, or the totals of two lengths.
            own = present.results.results.get(after.key) if present.results else None
            label = own.title if own else after.label
            before, after = (replace(one, label=label, sign=1) for one in (before, after))
        label = next(one.label for one in (after, before) if one)
        texts = _text(before, self._kept_show), _text(after, self.inputs.show)
        if texts[0] == texts[1]:
            return [label, *texts, _SAME]
        if before and after and self._can_subtract(after.kind):
            return [label, *texts, _difference(before, after, self.inputs.show)]
        return [label, *texts, _NOTHING]


def _left_out(kept: Inputs) -> Notice:
    name, fault = next(iter(kept.errors.items()))
    if name in kept.entries:
        fault = together([kept.entries[name].field.full_title, fault], ": ")
    message = together([tr("The kept case gives no result, so nothing is compared."), fault])
    return Notice("unused_field", message, about="compare")


def _changed_inputs(kept: Inputs, present: Inputs) -> Iterator[Row]:
    for name, entry in (kept.entries | present.entries).items():
        texts = [_as_given(name, inputs, present.show) for inputs in (kept, present)]
        in_a_link = any(one.entries[name].field.in_link for one in (kept, present) if name in one)
        if in_a_link and texts[0] != texts[1] and not _agree(kept.get(name), present.get(name)):
            yield [entry.field.full_title, *texts]


def _agree(one: object, other: object) -> bool:
    """Whether the two are one number, to the figures that a switch of units keeps."""
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-5, abs_tol=1e-9)
    return False


def _as_given(name: str, inputs: Inputs, show: Display) -> str:
    entry = inputs.entries.get(name)
    if entry is None or not entry.filled:
        return _NOTHING
    if entry.field.control == "check":
        return tr("Yes") if entry.filled == "1" else _NOTHING
    text = retyped(entry.field, entry.filled, inputs.show.system, show.system)
    return entry.in_words(inputs, text, replace(inputs.show, system=show.system))


def _conclusions(kept: Report, present: Report) -> Iterator[Row]:
    both = kept, present
    answers = [one.answer.text if one.answer else _NOTHING for one in both]
    if answers[0] != answers[1]:
        yield [tr("Answer"), *answers]
    verdicts = [together((verdict.title for verdict in one.verdicts), ". ") for one in both]
    if verdicts[0] != verdicts[1]:
        yield [tr("Verdicts"), *(text or _NOTHING for text in verdicts)]
    # Those that the cases share are shown with the present one.
    warnings = [[notice.message for notice in one.notices] for one in both]
    own = [[text for text in one if not all(text in each for each in warnings)] for one in warnings]
    if any(own):
        yield [tr("Warnings on this case alone"), *(together(texts) or _NOTHING for texts in own)]


def _text(value: Value | None, show: Display) -> str:
    return together(value_text(value, show)) if value else _NOTHING


def _difference(before: Value, after: Value, show: Display) -> str:
    kind = after.kind
    if kind is None or not all(_is_figure(one) for one in (before, after)):
        return _NOTHING
    start = before.sign * float(before.value)
    change = after.sign * float(after.value) - start
    sign = "+" if change > 0 else "−"
    text = sign + show(abs(change), _DIFFERENCE_OF.get(kind, kind))
    if start <= 0 or kind in _DIFFERENCE_OF or kind is kinds.PERCENT:
        return text
    return f"{text} ({sign}{figures(100 * abs(change) / start, 2)}\u00a0%)"


def _is_figure(value: Value) -> bool:
    return value.value is not None and not value.words and math.isfinite(value.value)
