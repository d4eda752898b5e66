"""The questions at the head of a list's page, each with the controls that answer it.

A control stands once in the form, so each is taken out of the folded settings.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from calculators.language import in_series, tr
from calculators.quantities.parse import quoted

from .controls import Context, own_control
from .first_steps import USUAL_CRITERIA, FirstSteps, OpenCode
from .options import HOLDS, RULE
from .plant import Plant
from .reading.table import Understanding
from .results import Summary
from .rules import rule_in_words

_PRICE = ("energy_price", "price_unit")
# By a question's subject, the meanings that a column may be chosen for.
_COLUMNS_FOR = {
    "size": {"size": tr("Nominal size"), "od": tr("Or the outside diameter")},
    "fluid_temp": {"fluid_temp": tr("Column")},
    "junctions": {"from": tr("From"), "to": tr("To")},
}


@dataclass
class Question:
    text: str
    hint: str = ""
    values: list[str] = field(default_factory=list)
    """A few of the file's own."""
    suggestion: str = ""
    controls: list[Context] = field(default_factory=list)
    column: Context | None = None
    """The one whose unit is asked for."""
    codes: list[Context] = field(default_factory=list)


@dataclass(frozen=True)
class Asking:
    found: Understanding
    plant: Plant
    reading: Context
    inputs: Context
    """The folded settings: how the file was read, and the plant's values."""

    def questions(self, steps: FirstSteps) -> list[Question]:
        """The questions to put to the user, or none if nothing must be answered."""
        if not (self.found.questions or steps.is_open):
            return []
        return [*map(self._of_the_reader, self.found.questions), *self._of_the_rows(steps)]

    def offers(self, summary: Summary) -> list[Context]:
        """The controls for what a report lacks, to stand where it says so."""
        names = ["length"] if summary.totals["without_length"] or summary.assumed_lengths else []
        if any(note.code == "file.no_winter" for note in summary.notes):
            names.append("winter_temp")
        if not (summary.plan or summary.network):
            names += _PRICE
        return self._of_the_plant(*names)

    def _of_the_reader(self, text: str) -> Question:
        subject = self.found.subjects.get(text, "")
        for column in _taken(self.reading["columns"], "letter", subject):
            return Question(text, values=self.found.samples.get(subject, []), column=column)
        controls = [
            own_control(HOLDS + meaning, title, "", options=self._unused_columns().items())
            for meaning, title in _COLUMNS_FOR.get(subject, {}).items()
        ]
        for control in self._of_the_plant(subject):
            controls.append(
                control | {"title": tr("Or one for all lines")} if controls else control
            )
        hint = "" if controls else tr("Answer it in the folded settings below.")
        return Question(text, hint, controls=controls)

    def _unused_columns(self) -> dict[str, str]:
        return {"": tr("Choose a column")} | {
            one.letter: f"{one.name}: {', '.join(self.found.samples.get(one.letter, []))}"
            for one in self.found.columns
            if one.sample and not one.meaning
        }

    def _of_the_rows(self, steps: FirstSteps) -> Iterator[Question]:
        """What must be typed comes first, and the suggestions last, next to their button."""
        codes = [self._code(one) for one in steps.codes]
        if tracing := self._tracing(steps, codes):
            yield tracing
        if not self.plant.energy.is_priced and (price := self._of_the_plant(*_PRICE)):
            hint: str = tr(
                "You may leave this empty. With a price you also get paybacks and a plan."
            )
            yield Question(tr("What does energy cost?"), hint, controls=price)
        if steps.has_ranges:
            yield Question(
                tr("How should a range of temperatures be read?"),
                values=self.found.ranges,
                suggestion=tr("Take the end further from ambient, where the most heat flows."),
                controls=_taken(self.reading["controls"], "name", "ranges"),
            )
        if codes:
            has_rules = any(len(one.suggested) > 1 for one in steps.codes)
            hint = tr("The figures in a suggested rule are our own choice.") if has_rules else ""
            yield Question(
                tr("What do the list's own names and codes stand for?"), hint, codes=codes
            )
        if steps.needs_criteria:
            yield Question(
                tr("What should the lines with no thickness be sized for?"),
                tr("This concerns {count:,} of the rows.", count=self.found.rows_to_size),
                suggestion=rule_in_words(USUAL_CRITERIA, self.plant.wide),
                controls=self._of_the_plant(*USUAL_CRITERIA),
            )

    def _code(self, one: OpenCode) -> Context:
        (code,) = _taken(self.reading["codes"], "code", one.code)
        rule = one.suggested_for(self.plant)
        words = rule_in_words(rule, self.plant.wide) if one.usual else code["nearest"]
        return code | {"rows": one.rows, "suggestion": words, "is_asked": True}

    def _tracing(self, steps: FirstSteps, codes: list[Context]) -> Question | None:
        controls = []
        for one, code in zip(steps.codes, codes, strict=True):
            if one.is_traced and steps.needs_maintain_temp:
                title = tr("Maintain temperature of {code}", code=quoted(one.code))
                for control in _taken(code["controls"], "name", f"{RULE}{one.code}:hold_temp"):
                    controls.append(control | {"title": title, "placeholder": ""})
        if steps.needs_winter:
            controls += self._of_the_plant("winter_temp")
        if not controls:
            return None
        hint = tr("The file has maintain temperatures, so some of its lines are traced.")
        if traced := [quoted(one.code) for one in steps.codes if one.is_traced]:
            hint = tr(
                "Lines marked {codes} are usually traced. The suggestion for them is applied only "
                "once this is answered.",
                codes=in_series(traced, as_choice=True),
            )
        return Question(
            tr("What must the tracing hold, and in how cold a winter?"), hint, controls=controls
        )

    def _of_the_plant(self, *names: str) -> list[Context]:
        return [
            control | {"placeholder": "", "hint": ""}
            for name in names
            for section in self.inputs["sections"]
            for control in _taken(section["controls"], "name", name)
        ]


def _taken(items: list[Context], key: str, value: str) -> list[Context]:
    """Removes the items that have this value, and returns them."""
    taken = [item for item in items if item[key] == value]
    items[:] = [item for item in items if item[key] != value]
    return taken
