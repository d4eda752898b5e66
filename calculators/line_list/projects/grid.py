"""One page of a project's cells, to edit: what it shows, and what is read from it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import QueryDict

from calculators.fields.query import one_line
from calculators.language import together, tr
from calculators.presets.records import Insulation
from calculators.quantities import kinds
from calculators.quantities.parse import quoted
from calculators.web.language import in_language

from ..models import LineList
from ..reading.fields import COLUMN_FIELDS, label_of, meaning_of
from ..reading.meanings import MEANINGS, OTHER_NAMES, part_of
from ..reporting.plan_report import work_in_words
from ..reporting.sentences import failures, messages
from ..results import Results
from ..storage import room
from ..storage.archive import unpack
from . import history, values
from .edits import key_of, place_of
from .from_link import is_own_link
from .history import Conflict, Refused
from .lines import Draft
from .project import Heading, Project

_MOST_ROWS, _MOST_CELLS = 25, 2000
_STATE = ("sheet", "find", "page", "more")
_WIDE = ("tag", "material", "pipe_material", "jacket", "")
_FIGURES = {
    "loss_w_per_m": (tr("Loss {value}"), kinds.LOSS_PER_LENGTH),
    "total_loss_w": (tr("Total {value}"), kinds.POWER),
    "stock_thickness_mm": (tr("Thickness for its criteria {value}"), kinds.THICKNESS),
    "surface_temp_c": (tr("Surface {value}"), kinds.TEMP),
}


@dataclass
class Sent:
    """A page of cells as it was sent back. Each cell comes with the text that it was shown with."""

    sheet: str
    typed: dict[tuple[str, str], str] = field(default_factory=dict)
    was: dict[tuple[str, str], str] = field(default_factory=dict)
    """Both by key and column, for the cells that were changed."""
    selected: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, posted: QueryDict) -> Sent:
        sent = cls(str(posted.get("sheet", "")))
        for name, text in posted.items():
            kind, _, place = name.partition(":")
            row, _, column = place.partition(":")
            typed, was = _tidy(str(text)), _tidy(str(posted.get(f"was:{place}", "")))
            if kind == "cell" and is_row(row) and typed != was:
                cell = key_of(sent.sheet, int(row)), column
                sent.typed[cell], sent.was[cell] = typed, was
        rows = filter(is_row, posted.getlist("selected"))
        sent.selected = [key_of(sent.sheet, int(row)) for row in rows]
        return sent


def is_row(text: str) -> bool:
    return text.isascii() and text.isdecimal() and len(text) < 9


def _tidy(text: str) -> str:
    return " ".join(one_line(text).split())


def fill(draft: Draft, sent: Sent, posted: QueryDict, query: QueryDict) -> str | None:
    """Adds what was typed and pressed to the draft. Gives the key of a new row."""
    project = draft.project
    for (key, name), text in sent.typed.items():
        _check_is_there(project, key)
        now = _tidy(project.texts(key).get(name, ""))
        if now not in (sent.was[key, name], text):
            told = tr("Someone changed that cell of {row} to {text} meanwhile.")
            raise Conflict({"version": told.format(row=project.name_of(key), text=quoted(now))})
        draft.type_in(key, name, text)
    verb, _, row = str(posted.get("do", "")).partition(":")
    if verb == "add":
        return draft.add(sent.sheet)
    if verb == "link":
        key = draft.add(sent.sheet) if not sent.selected else sent.selected[0]
        if len(sent.selected) > 1:
            raise Refused(tr("Select one line to replace, or none to add a line."))
        if sent.selected:
            _check_is_there(project, key)
        draft.take_link(key, str(posted.get("link", "")))
        return key
    if verb not in ("copy", "delete", "set"):
        return None
    keys = [key_of(sent.sheet, int(row))] if is_row(row) else sent.selected
    if not row and posted.get("all"):
        keys = _matching(project, sent.sheet, str(query.get("find", "")))
    if not keys:
        raise Refused(tr("Select some lines first, with the box at the start of each."))
    new = None
    for key in keys:
        _check_is_there(project, key)
        if verb == "copy":
            new = draft.copy(key)
        elif verb == "delete":
            draft.delete(key)
        else:
            draft.type_in(key, str(posted.get("column", "")), _tidy(str(posted.get("value", ""))))
    return new


def _check_is_there(project: Project, key: str) -> None:
    if not project.has(key):
        raise Conflict(
            {"version": tr("Someone deleted row {row} meanwhile.", row=place_of(key)[1])}
        )


def _matching(project: Project, sheet: str, find: str) -> list[str]:
    keys = [key for key in project.keys if place_of(key)[0] == sheet]
    words = find.casefold().strip()
    if not words:
        return keys
    return [key for key in keys if words in "\n".join(project.texts(key).values()).casefold()]


def address_of(record: LineList, query: Mapping[str, Any], **changes: object) -> str:
    """The address of the editor, on the same page of the same lines."""
    state = {name: query.get(name) for name in _STATE} | changes
    kept = urlencode({name: text for name, text in state.items() if text})
    return in_language(f"{record.get_absolute_url()}lines/?{kept}".removesuffix("?"))


def grid_context(
    project: Project, query: QueryDict, sent: Sent | None = None, refusal: Refused | None = None
) -> dict[str, Any]:
    """What the editor's page shows. With a refusal, what was `sent` stays in its cells."""
    record = project.record
    sheet = sent.sheet if sent else str(query.get("sheet", ""))
    sheet = sheet if sheet in project.sheets else next(iter(project.sheets))
    headings = _headings(project, sheet, str(query.get("more", "")))
    keys = _matching(project, sheet, str(query.get("find", "")))
    pages = Paginator(keys, max(1, min(_MOST_ROWS, _MOST_CELLS // len(headings))))
    row = str(query.get("row", ""))
    wanted = key_of(sheet, int(row)) if is_row(row) else ""
    number = 1 + keys.index(wanted) // pages.per_page if wanted in keys else query.get("page")
    page = pages.get_page(number)
    state = {name: query.get(name) for name in _STATE} | {"page": page.number > 1 and page.number}
    results = unpack(packed) if (packed := room.results(record)) else None
    outcomes = _outcomes(project, list(page), results)
    rows = [
        _row(project, key, headings, outcomes.get(key, {}), sent or Sent(sheet), refusal)
        for key in page
    ]
    for one in rows:
        if one["key"] == wanted and not refusal:
            at_fault = (cell for cell in one["cells"] if cell["is_faulty"])
            next(at_fault, one["cells"][0])["has_focus"] = True
    shown = {one.name for one in headings}
    return {
        "sheet": sheet,
        "sheets": list(project.sheets),
        "headings": headings,
        "rows": rows,
        "lines": page,
        "own_address": address_of(record, state),
        "previous": page.has_previous() and address_of(record, state, page=page.number - 1),
        "next": page.has_next() and address_of(record, state, page=page.number + 1),
        "other_columns": [one for one in _all_columns() if one[0] not in shown],
        "materials": sorted(
            (str(one.name) for one in project.plant.catalogue.offered(Insulation)), key=str.casefold
        ),
        "last_change": history.last_change(record),
        "totals": results and results.summary.totals,
        "unplaced": [
            (place_of(key)[1], text)
            for (key, _), text in (sent.typed.items() if sent else ())
            if key not in page.object_list
        ],
    }


def _headings(project: Project, sheet: str, more: str) -> list[Heading]:
    headings = list(project.headings[sheet])
    if meaning_of(more) and more != "status" and project.heading(sheet, more) is None:
        headings.append(
            Heading(more, more, label_of(more), values.usual_unit(more, project.system))
        )
    return headings


def _all_columns() -> list[tuple[str, str]]:
    names = {*MEANINGS, *COLUMN_FIELDS} - {*OTHER_NAMES, "status"}
    return sorted(((name, label_of(name)) for name in names), key=lambda one: str(one[1]))


def _outcomes(project: Project, keys: list[str], stored: Results | None) -> dict[str, Any]:
    """What became of each row. While the whole is being added up, these are solved alone."""
    if stored:
        all_places = {key: at for at, key in enumerate(project.keys)}
        results, places = stored, {key: all_places[key] for key in keys}
    elif project.record.state == LineList.State.WORKING and not project.plant.is_network:
        alone = project.solved_alone(keys)
        if alone is None:
            return {}
        results, places = alone, {key: at for at, key in enumerate(keys)}
    else:
        return {}
    return {
        key: _outcome(results, at, has_plan=stored is not None)
        for key, at in places.items()
        # Results that an earlier release stored may be of other rows.
        if at < len(results.lines) and results.lines[at].row == place_of(key)[1]
    }


def _outcome(results: Results, at: int, *, has_plan: bool) -> dict[str, Any]:
    line, show = results.lines[at], results.summary.show
    if line.status != "ok":
        columns = [finding.details.get("column", "") for finding in line.findings]
        return {"status": line.status, "said": together(messages(line, show)), "columns": columns}
    return {
        "status": line.status,
        "link": line.link,
        "figures": together(_figures(results, at), " · "),
        "fails": failures(line),
        "work": work_in_words(results, at) if has_plan else "",
        "said": together(messages(line, show)),
    }


def _figures(results: Results, at: int) -> Iterator[str]:
    for key, (label, kind) in _FIGURES.items():
        if key == "stock_thickness_mm" and results.lines[at].action:
            continue  # The plan's work names the thickness to buy.
        if key in results.figures and math.isfinite(value := float(results.figures[key][at])):
            yield label.format(value=results.summary.show(value, kind))


def _row(
    project: Project,
    key: str,
    headings: list[Heading],
    outcome: dict[str, Any],
    sent: Sent,
    refusal: Refused | None,
) -> dict[str, Any]:
    texts, edit = project.texts(key), project.edits.get(key, {})
    refused = refusal.errors if refusal and getattr(refusal, "key", "") == key else {}
    number, edited = place_of(key)[1], () if edit.get("is_added") else edit.get("cells", ())
    cells = [
        {
            "place": f"{number}:{one.name}",
            "label": one.title,
            "was": texts.get(one.name, ""),
            "text": sent.typed.get((key, one.name), texts.get(one.name, "")),
            "style": ("wide " * (part_of(one.meaning) in _WIDE) + "edited" * (one.name in edited)),
            "is_faulty": one.name in refused or one.column in outcome.get("columns", ()),
            "is_material": part_of(one.meaning) == "material",
        }
        for one in headings
    ]
    own_link = edit.get("link", "")
    # The results' link is to the heat-loss page, which knows nothing of criteria or prices.
    is_other_page = is_own_link(own_link) and not own_link.startswith("/heat-loss/")
    link = own_link if is_other_page else outcome.get("link")
    return {
        "key": key,
        "number": number,
        "cells": cells,
        "is_selected": key in sent.selected,
        "outcome": outcome,
        "link": link and in_language(link),
    }
