"""Adding, changing and deleting a project's lines."""

from collections.abc import Iterable, Mapping
from contextlib import suppress

from calculators.fields.fluid import FLOWS
from calculators.fields.inputs import LONGEST_ENTRY, NO_FIELD
from calculators.language import ENGLISH, Language, later, speaking, together, tr, tr_count
from calculators.quantities.parse import BadValue, Decimal, decimal_of, quoted
from calculators.quantities.units import System

from ..reading.fields import label_of, meaning_of
from ..reading.meanings import OTHER_NAMES
from ..reading.sheet import MOST_ROWS, TOO_MANY_ROWS
from ..reporting.sentences import sentence
from ..results import Line, Results
from ..rules import code_key
from . import history, values
from .edits import Edit, Edits, column_names, columns_of, key_of, place_of
from .from_link import LinkedLine, line_of
from .history import Refused, Step
from .project import Heading, Project

# Of a change to many rows, so many are solved to check it, and so many are named in the history.
_MOST_CHECKED, _MOST_NAMED = 20, 4
_OTHER_CURRENCY = tr(
    "This line is priced in {theirs}, and the project in {ours}. Change one of them."
)


class Draft:
    """Changes to a project's lines, which are stored together or not at all.

    Each method raises Refused. `errors` are by a column's name, or by the field that was sent.
    """

    def __init__(self, project: Project, typed_in: Language = ENGLISH) -> None:
        self.project, self._typed_in = project, typed_in
        self.edits: Edits = {}
        self.results: Results | None = None
        """The results of the changed rows, once they are stored."""
        self._typed: dict[str, dict[str, str]] = {}
        """The field to name if a cell cannot be read, by row key and by column."""
        self._told: list[str] = []
        self._free_rows: dict[str, int] = {}

    def add(self, sheet: str = "") -> str:
        """An empty row. Gives its key."""
        project = self.project
        sheet = sheet if sheet in project.sheets else list(project.sheets)[-1]
        row = self._free_rows.get(sheet) or project.free_row(sheet)
        if row > MOST_ROWS and len(project.keys) + len(self.edits) >= MOST_ROWS:
            raise Refused(TOO_MANY_ROWS)
        self._free_rows[sheet] = row + 1
        self.edits[key_of(sheet, row)] = {"is_added": True, "cells": {}}
        return key_of(sheet, row)

    def copy(self, key: str) -> str:
        sheet, _ = place_of(key)
        new = self.add(sheet)
        for name, text in self.project.in_file(key).items():
            if one := self.project.heading(sheet, name):
                decimal = self.project.decimal(sheet)
                self.edits[new]["cells"][name] = values.stored(text, one.meaning, one.unit, decimal)
        old = self._current(key)
        self.edits[new]["cells"] |= old.get("cells", {})
        if "link" in old:
            self.edits[new]["link"] = old["link"]
        return new

    def delete(self, key: str) -> None:
        self.edits[key] = {"is_deleted": True}
        self._typed.pop(key, None)
        self._told.append(tr("{row} was deleted.", row=self.project.name_of(key)))

    def type_in(self, key: str, name: str, text: str) -> None:
        """Types a text into a column of the table, where a bare number is in that column's unit."""
        sheet, _ = place_of(key)
        if heading := self.project.heading(sheet, name):
            self._type(key, heading, text, self.project.decimal(sheet), field=name)
        else:
            self.set_field(key, name, text, self.project.system)

    def set_field(self, key: str, field: str, text: str, system: System) -> None:
        """Sets a cell, named by a calculator's field or a column's title.

        A field's bare number is read as on its page.
        """
        meaning = OTHER_NAMES.get(field, field)
        if meaning_of(meaning) and meaning != "status":
            heading = Heading(meaning, meaning, "", values.usual_unit(meaning, system))
            self._type(key, heading, text, decimal_of(system), field)
            return
        sheet, _ = place_of(key)
        for heading in self.project.headings[sheet]:
            if heading.label.casefold() == field.casefold():
                self._type(key, heading, text, self.project.decimal(sheet), field)
                return
        raise Refused({field[:40]: tr("There is no field or column {name}.", name=quoted(field))})

    @speaking(ENGLISH)  # What it stores is for every reader.
    def take_link(self, key: str, link: str) -> None:
        """The row becomes the calculator's line, and keeps the cells that a calculator lacks."""
        project, line = self.project, line_of(link, self.project.plant.catalogue)
        ours, theirs = project.plant.show.currency, line.calculation.inputs.show.currency
        if "energy_price" in line.cells and ours != theirs:
            raise Refused({"link": _OTHER_CURRENCY.format(ours=ours, theirs=theirs)})
        edit, is_new = self._edit(key), not project.has(key)
        headings = project.headings[place_of(key)[0]]
        cleared = {one.name: "" for one in headings if line.describes(one.meaning) and not is_new}
        # The plant's values are for cells that are empty, and the calculator did not use them.
        unsaid = {
            name: line.default(name) for name in project.plant.wide.for_all if line.describes(name)
        }
        cells = cleared | unsaid | line.cells
        if not is_new:
            self._told.append(tr("{row} was replaced from a calculator.", row=project.name_of(key)))
            cells |= self._as_they_were(key, line)
        edit["cells"] |= cells
        edit["is_replaced"], edit["link"] = True, line.link
        self._typed[key] = {NO_FIELD: "link"}

    def _as_they_were(self, key: str, line: LinkedLine) -> dict[str, str]:
        """Cells that the row's link spelled out, and that came back from the calculator unchanged.

        So a row goes on following the plant, its code and its network, and an assumed length or a
        sized thickness does not become a listed one.
        """
        project, texts = self.project, self.project.texts(key)
        results, before = project.solved_alone([key]), {}
        if results and results.lines[0].link:
            with suppress(Refused):
                before = line_of(results.lines[0].link, project.plant.catalogue).cells
        same = {name for name in before | line.cells if before.get(name) == line.cells.get(name)}
        ruled = {name for rule in project.choices.rules.values() for name in rule}
        inherited = {*project.plant.wide.for_all.keys() - ruled, "length"}
        names = {name for name in inherited if before.get(name) == line.cells.get(name)}
        if project.plant.is_network and texts.get("from"):
            names |= {"fluid_temp", "steam_pressure", "steam_temp", *FLOWS}
        code = texts.get("insulation_code", texts.get("material", ""))
        has_rule = code_key(code) in map(code_key, project.choices.rules)
        loses_rule = has_rule and "insulation_code" not in texts and "material" not in same
        if loses_rule:
            self._told.append(tr("It no longer follows the rule for {code}.", code=quoted(code)))
        elif results and results.lines[0].is_designed:
            layers = [name for name in before | line.cells if name.endswith("thickness")]
            names |= set(layers) if same.issuperset(layers) else set()
        kept = {name: "" for name in names if not texts.get(name)}
        is_code_in_place = has_rule and not loses_rule and "insulation_code" not in texts
        return kept | {"material": code} if is_code_in_place else kept

    def store(self, version: int | None) -> None:
        """Checks the changes and stores them. `version` is the one that their sender last saw."""
        project = self.project
        history.check_unchanged(project.record, version, list(filter(project.has, self.edits)))
        if not self.edits:
            return
        self._check()
        added = [key for key in self.edits if not project.has(key)]
        names = (project.name_of(key, self.edits[key]) for key in added)
        told = [*(tr("{row} was added.", row=name) for name in names), *self._told]
        if len(told) > _MOST_NAMED:
            told[_MOST_NAMED - 1 :] = [
                tr_count(
                    "In all, {count:,} line was affected.",
                    "In all, {count:,} lines were affected.",
                    len(self.edits),
                )
            ]
        history.commit(project.record, together(told), Step(edits=self.edits))

    def _current(self, key: str) -> Edit:
        return self.edits.get(key) or self.project.edits.get(key, {})

    def _edit(self, key: str) -> Edit:
        if key not in self.edits:
            old = self.project.edits.get(key, {})
            self.edits[key] = {**old, "cells": dict(old.get("cells", {}))}
        return self.edits[key]

    def _type(self, key: str, heading: Heading, text: str, decimal: Decimal, field: str) -> None:
        """Sets a cell from what was typed. A language's own comma comes before `decimal`."""
        meaning = heading.meaning
        if self._typed_in.writes_commas and values.holds_numbers(meaning):
            try:
                text, decimal = values.with_points(text), None
            except BadValue as question:
                raise CellsRefused(key, {field: question.message}) from None
        words = self.project.translated(meaning)
        text = next((stored for stored, word in words.items() if str(word) == text), text)
        self._set(key, heading.name, values.stored(text, meaning, heading.unit, decimal), field)

    def _set(self, key: str, name: str, text: str, field: str) -> None:
        if len(text) > LONGEST_ENTRY:
            raise Refused(
                {field: tr("This is too long: at most {count} characters.", count=LONGEST_ENTRY)}
            )
        project, (sheet, _) = self.project, place_of(key)
        heading, edit = project.heading(sheet, name), self._edit(key)
        edit["cells"][name] = text
        if name != "tag":
            edit.pop("link", None)
        if text:
            self._typed.setdefault(key, {})[name] = field
        if project.has(key):
            column = heading or Heading(name, name, label_of(name), "")
            self._told.append(
                tr(
                    "{row}: {column} went from {old} to {new}.",
                    row=project.name_of(key),
                    column=column.label,
                    old=later(lambda: _in_words(project.texts(key).get(name, ""))),
                    new=later(lambda: _in_words(project.shown(text, column, sheet))),
                )
            )

    def _check(self) -> None:
        """A value that cannot be read is refused. A row may still lack others, or have faults."""
        project = self.project
        live = (key for key, edit in self.edits.items() if not edit.get("is_deleted"))
        keys, after = project.in_order(live)[:_MOST_CHECKED], project.edits | self.edits
        self.results = project.solved_alone(keys, after)
        for key, line in zip(keys, self.results.lines if self.results else (), strict=False):
            if line.status == "error" and (errors := dict(self._faults(key, line, after))):
                raise CellsRefused(key, errors)

    def _faults(self, key: str, line: Line, edits: Edits) -> Iterable[tuple[str, str]]:
        project, typed = self.project, self._typed.get(key, {})
        columns = columns_of(project.sheets[place_of(key)[0]].found, edits)
        names = dict(zip((one.name for one in columns), column_names(columns), strict=True))
        codes = set(map(code_key, project.record.understanding.get("codes", ())))
        for finding in line.findings:
            name = names.get(finding.details.get("column", ""), "")
            # A code that the list already has is asked about once, for all its rows.
            is_open_code = code_key(edits[key]["cells"].get(name, "")) in codes
            field = typed.get(name) or typed.get(NO_FIELD)
            # A pipe of a network cannot be judged by itself, but its cells can.
            is_of_its_cells = finding.topic == "row" or not project.plant.is_network
            if field and is_of_its_cells and not is_open_code:
                yield field, sentence(finding, project.plant.show)


class CellsRefused(Refused):
    """A refusal of one row's values."""

    def __init__(self, key: str, errors: Mapping[str, str]) -> None:
        super().__init__(errors)
        self.key = key


def _in_words(text: str) -> str:
    return quoted(text) if text else tr("empty")
