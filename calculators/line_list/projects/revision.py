"""The next revision of a project's file: what differs from this one, and what becomes of edits."""

from collections import Counter, defaultdict, deque
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

from calculators.language import tr

from ..models import LineList, Part
from ..options import COLUMN, SAVED_COLUMN, choices_from
from ..reading.columns import by_title
from ..reading.sheet import text_of
from ..storage import room
from . import history
from .edits import Edit, column_names, key_of, place_of
from .file_cells import FileSheet, unpack_cells
from .history import EVERYTHING, FILE, Refused, Step
from .project import Heading, Project, read_cells, row_named
from .stored import count_bytes, put_parts

OUTCOMES = {
    "file": tr("Keep my edits, except where the new file changes the same cell"),
    "keep": tr("Keep all my edits, even over the new file's changes"),
    "drop": tr("Drop my edits, and take the new file as it is"),
}
_Cells = dict[str, str]


@dataclass(frozen=True)
class Difference:
    """What differs in one line between two revisions of the file."""

    name: str
    cells: list[tuple[str, str, str]] = field(default_factory=list)
    """Each changed cell's column, with what it was and is."""
    clashes: list[tuple[str, str]] = field(default_factory=list)
    """The changed columns that were edited here too, each with its edit."""
    is_edited: bool = False


class NextRevision:
    """A new revision of a project's file, matched line by line with the present one.

    Raises Unreadable or BadValue for a file that cannot be read.
    """

    def __init__(self, project: Project, content: bytes) -> None:
        self.project, self.content = project, content
        self.options, self.sheets = self._read()
        self._old, self._new = _rows(project.sheets), _rows(self.sheets)
        self.matches = _matched(self._old, self._new)
        """Each line's key in the next revision, by its key in this one."""
        matched = set(self.matches.values())
        self.added = [
            Difference(_name(key, cells)) for key, cells in self._new.items() if key not in matched
        ]
        self.removed = [
            Difference(_name(key, cells), is_edited=key in project.edits)
            for key, cells in self._old.items()
            if key not in self.matches
        ]
        self.changed = [one for one in map(self._difference, self.matches) if one.cells]
        self.columns = _column_changes(project.sheets, self.sheets)

    def _read(self) -> tuple[dict[str, str], dict[str, FileSheet]]:
        """Reads the new file, and gives its options and its sheets.

        Columns are chosen by title, as they may have moved, and so may the sheet and header.
        """
        before = self.project.record.options
        options = {name: text for name, text in before.items() if not name.startswith(COLUMN)}
        for sheet in self.project.sheets.values():
            for title, column in by_title(sheet.found.columns).items():
                if before.get(COLUMN + column.letter):
                    options[SAVED_COLUMN + title] = before[COLUMN + column.letter]
        try:
            return options, self._sheets(options)
        except ValueError:
            options |= {"sheet": "", "header_row": ""}
            return options, self._sheets(options)

    def _sheets(self, options: Mapping[str, str]) -> dict[str, FileSheet]:
        choices = choices_from(options)
        return unpack_cells(read_cells(self.content, choices), choices)

    def _changed_cells(self, key: str) -> list[str]:
        old, new = self._old[key], self._new[self.matches[key]]
        return [name for name in old | new if old.get(name, "") != new.get(name, "")]

    def _difference(self, key: str) -> Difference:
        project, sheet = self.project, place_of(key)[0]
        old, new, edit = self._old[key], self._new[self.matches[key]], project.edits.get(key, {})
        cells, clashes = [], []
        for name in self._changed_cells(key):
            heading = project.heading(sheet, name)
            label = heading.label if heading else name.rpartition(":")[2]
            cells.append((label, old.get(name, ""), new.get(name, "")))
            if name in edit.get("cells", {}):
                with_its_unit = Heading(name, name, label, unit="")
                clashes.append((label, project.shown(edit["cells"][name], with_its_unit, sheet)))
        return Difference(_name(self.matches[key], new), cells, clashes, bool(edit))

    def _carried(self, outcome: str) -> dict[str, Edit]:
        """The edits under their new keys. A line that the file has lost goes with its edits."""
        carried: dict[str, Edit] = {}
        last = list(self.sheets)[-1]
        rows = Counter({name: max(one.places, default=1) for name, one in self.sheets.items()})
        for key, edit in self.project.edits.items():
            if edit.get("is_added"):
                sheet = place_of(key)[0] if place_of(key)[0] in self.sheets else last
                rows[sheet] += 1
                carried[key_of(sheet, rows[sheet])] = edit
            elif key in self.matches:
                lost = self._changed_cells(key) if outcome == "file" else []
                if lost and "cells" in edit:
                    cells = {name: text for name, text in edit["cells"].items() if name not in lost}
                    edit = {"cells": cells}
                carried[self.matches[key]] = edit
        return carried

    def accept(self, outcome: str, version: int | None) -> None:
        record = self.project.record
        history.check_unchanged(record, version, [EVERYTHING])
        if outcome not in OUTCOMES:
            raise Refused(
                {
                    "edits": tr(
                        "Choose what happens to edits: {choices}.", choices=", ".join(OUTCOMES)
                    )
                }
            )
        edits: dict[str, Edit | None] = dict.fromkeys(self.project.edits)
        edits |= {} if outcome == "drop" else self._carried(outcome)
        description = tr(
            "A new revision of the file was taken in, with {added:,} added, "
            "{changed:,} changed and {removed:,} removed.",
            added=len(self.added),
            changed=len(self.changed),
            removed=len(self.removed),
        )
        step = Step(edits=edits, fields={"options": self.options}, parts={FILE: self.content})
        history.commit(record, description, step)


def hold(record: LineList, content: bytes) -> None:
    """Keeps an upload until it is accepted or dropped."""
    drop(record)
    with room.storing(len(content)):
        put_parts(record, {Part.NEXT_FILE: content})


def drop(record: LineList) -> None:
    room.delete(record.parts.filter(name=Part.NEXT_FILE))
    count_bytes(record)


def _rows(sheets: Mapping[str, FileSheet]) -> dict[str, _Cells]:
    rows = {}
    for name, sheet in sheets.items():
        names = column_names(sheet.found.columns)
        for number in sheet.places:
            cells = zip(names, map(text_of, sheet.cells(number)), strict=False)
            rows[key_of(name, number)] = {column: text for column, text in cells if text}
    return rows


def _matched(old: Mapping[str, _Cells], new: Mapping[str, _Cells]) -> dict[str, str]:
    """Pairs each old row's key with that of its new row.

    Rows that are the same come first, then those of one tag and size, and then of one tag.
    """

    def whole(cells: _Cells) -> Hashable:
        return frozenset(cells.items())

    def tag(cells: _Cells) -> Hashable:
        return cells.get("tag", "").casefold()

    def tag_and_size(cells: _Cells) -> Hashable:
        return tag(cells) and (tag(cells), cells.get("size"))

    matches: dict[str, str] = {}
    for mark in (whole, tag_and_size, tag):
        taken = set(matches.values())
        waiting: dict[Hashable, deque[str]] = defaultdict(deque)
        for key in (key for key in new if key not in taken):
            waiting[mark(new[key])].append(key)
        for key, cells in old.items():
            if key not in matches and mark(cells) and waiting[mark(cells)]:
                matches[key] = waiting[mark(cells)].popleft()
    return {key: matches[key] for key in old if key in matches}


def _column_changes(old: Mapping[str, FileSheet], new: Mapping[str, FileSheet]) -> list[str]:
    """The same figures may mean something else under another title."""
    before, after = (
        {one.title for sheet in sheets.values() for one in sheet.found.columns if one.sample}
        for sheets in (old, new)
    )
    return [
        *(tr("The column “{title}” is new.", title=title) for title in sorted(after - before)),
        *(tr("The column “{title}” is gone.", title=title) for title in sorted(before - after)),
    ]


def _name(key: str, cells: _Cells) -> str:
    return row_named(place_of(key)[1], cells.get("tag", ""))
