"""Moving a project to the newest revisions of its presets."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from calculators.language import together, tr
from calculators.presets.records import RECORDS, Catalogue, Record
from calculators.presets.store import catalogue, newest_revision
from calculators.quantities import kinds
from calculators.quantities.units import Kind

from ..models import LineList, Part
from ..options import choices_from, plant_of
from ..reporting.sentences import failures
from ..results import Results
from ..storage import jobs, room, tasks
from ..storage.archive import unpack
from . import history
from .edits import Edits
from .history import EVERYTHING, Refused, Step
from .stored import edits_of, presets_of

_PIN = re.compile(r"([a-z0-9-]+)(@|%40)(\d+)")
_OF_THE_RECORD = ("slug", "revision")
_MOST_SHOWN = 100
_TOTALS = {"loss_w": (tr("Heat loss"), kinds.POWER), "gain_w": (tr("Heat gain"), kinds.POWER)}
_LOSSES = {"total_loss_w": kinds.POWER, "loss_w_per_m": kinds.LOSS_PER_LENGTH}


@dataclass(frozen=True)
class Newer:
    old: Record
    new: Record

    @property
    def differs(self) -> bool:
        names = (one.name for one in fields(self.old) if one.name not in _OF_THE_RECORD)
        return any(getattr(self.old, name) != getattr(self.new, name) for name in names)


def newer_presets(record: LineList, results: Results) -> list[Newer]:
    """The presets that the project's results used and that have since changed on the site."""
    ours, sites = presets_of(record), catalogue()
    found = (
        Newer(old, new)
        for pin in results.summary.presets
        for old in _found(ours, pin)
        if (new := sites.find_or_none(type(old), old.slug))
    )
    return [one for one in found if one.differs]


def _found(presets: Catalogue, reference: str) -> Iterator[Record]:
    return filter(None, (presets.find_or_none(kind, reference) for kind in RECORDS.values()))


def _moved(record: LineList) -> tuple[dict[str, str], Edits]:
    """The project's options and edits, with every pin moved to the site's newest revision."""
    sites = catalogue()

    def newest(pin: re.Match[str]) -> str:
        latest = next(_found(sites, pin[1]), None)
        return f"{pin[1]}{pin[2]}{latest.revision}" if latest else pin[0]

    edits = edits_of(record)
    for edit in edits.values():
        cells = edit.get("cells", {})
        for name in cells.keys() - {"tag"}:
            cells[name] = cells[name] if ":" in name else _PIN.sub(newest, cells[name])
        if "link" in edit:
            edit["link"] = _PIN.sub(newest, edit["link"])
    return {name: _PIN.sub(newest, text) for name, text in record.options.items()}, edits


def _check(options: dict[str, str]) -> None:
    _, inputs = plant_of(options, catalogue())
    if inputs.errors:
        raise Refused(inputs.errors)


def results_after(record: LineList) -> Results:
    """Solves the project with the newest presets, and stores nothing. Raises Refused."""
    options, edits = _moved(record)
    _check(options)
    content, (plant, _) = room.stored(record, "file"), plant_of(options, catalogue())
    arguments = content, edits, choices_from(options), plant, None
    found, packed, _ = jobs.at_once_or_apart(content, tasks.solve, *arguments)
    if not packed:
        raise Refused(together(found.questions))
    return unpack(packed)


def comparison(before: Results, after: Results) -> dict[str, Any]:
    """The plant's totals and the lines that change, each as it is and as it would be."""
    show, places = before.summary.show, _changed_places(before, after)

    def text(value: float | None, kind: Kind) -> str:
        return "–" if value is None or np.isnan(value) else show(value, kind)

    def of_line(results: Results, at: int) -> str:
        line = results.lines[at]
        if line.status != "ok":
            return tr("Not solved")
        key = "total_loss_w" if np.isfinite(results.figures["total_loss_w"][at]) else "loss_w_per_m"
        loss = text(float(results.figures[key][at]), _LOSSES[key])
        return (
            tr("{loss}, fails: {checks}", loss=loss, checks=failures(line)) if line.fails else loss
        )

    totals = [
        (title, *(text(one.summary.totals.get(key), kind) for one in (before, after)))
        for key, (title, kind) in _TOTALS.items()
        if before.summary.totals.get(key) or after.summary.totals.get(key)
    ]
    if (old := before.summary.plan) and (new := after.summary.plan):
        costs = (text(plan.totals["cost"], kinds.MONEY) for plan in (old, new))
        totals.append((tr("Cost of the plan"), *costs))
    failing = (str(one.summary.totals["failing"]) for one in (before, after))
    lines = [
        (before.lines[at].name, of_line(before, at), of_line(after, at))
        for at in places[:_MOST_SHOWN]
    ]
    return {"rows": [*totals, (tr("Failing lines"), *failing), *lines], "count": len(places)}


def _changed_places(before: Results, after: Results) -> list[int]:
    """The places of the lines that come out differently in any figure."""
    if len(before.lines) != len(after.lines):
        return []
    differs = np.array(before.index["status"]) != np.array(after.index["status"])
    for key in before.figures.keys() & after.figures.keys():
        differs |= ~np.isclose(before.figures[key], after.figures[key], 1e-9, equal_nan=True)
    return list(np.flatnonzero(differs).tolist())


def move_to_newest(record: LineList, version: int | None) -> None:
    history.check_unchanged(record, version, [EVERYTHING])
    (options, edits), old = _moved(record), edits_of(record)
    _check(options)
    step = Step(
        edits={key: edit for key, edit in edits.items() if edit != old[key]},
        fields={"options": options, "presets_as_of": newest_revision()},
        parts={Part.PRESETS: b""},
    )
    history.commit(record, tr("The presets were moved to their newest revisions."), step)
