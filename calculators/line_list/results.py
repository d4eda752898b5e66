"""A plant's results, as codes and numbers."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from calculators.engine.findings import Finding
from calculators.language import together, tr
from calculators.quantities.display import Display
from calculators.reports.exports.sheet import Given, Letterhead
from calculators.solver.batch import Array

from .reading.sheet import Cell

Figures = Mapping[str, Array]
"""The lines' figures in base units by JSON key, NaN where a line has none. A verdict is 1 or 0."""

USUAL_WASTE = 0.1
"""The allowance in a purchase list. It is our own judgement."""

_ROWS_NAMED = 5
_ON_ITS_LENGTH = ("row.no_length", "assumed_length.row")


def counted(figures: Figures, key: str) -> Array:
    """Each line's figure for totals and rankings.

    A line's `counted.` figure, if it has one, takes the place of its own.
    """
    instead = figures.get(f"counted.{key}", figures[key])
    return np.where(np.isnan(instead), figures[key], instead)


@dataclass(slots=True)
class Line:
    """What became of one row. Its figures are kept apart, in arrays."""

    row: int
    tag: str
    cells: list[Cell]
    status: Literal["ok", "skipped", "error"] = "ok"
    findings: list[Finding] = field(default_factory=list)
    """Why it was not solved, or else the warnings on it."""
    size: str = ""
    material: str = ""
    new_material: str = ""
    governing: str = ""
    fails: list[str] = field(default_factory=list)
    """Criteria, by their fields."""
    link: str = ""
    sheet: str = ""
    """The name of the line's sheet, given only where several were read."""
    is_designed: bool = False
    """The list gave no thickness, and the line is solved at the one that was found."""
    has_assumed_length: bool = False
    action: str = ""
    plan_material: str = ""
    """What the plan does about it, if anything, and in which insulation."""
    start: str = ""
    end: str = ""
    """The line's junctions, in a network."""

    @property
    def name(self) -> str:
        """The line's name: its tag with its row, since tags repeat."""
        place = row_name(self.sheet, self.row)
        return together([place, self.tag], ": ")

    @property
    def own_findings(self) -> list[Finding]:
        """The line's findings but those on a missing length, which the plant's notes give once."""
        return [finding for finding in self.findings if finding.code not in _ON_ITS_LENGTH]


def row_name(sheet: str, row: int) -> str:
    return tr("{sheet}, row {row}", sheet=sheet, row=row) if sheet else tr("Row {row}", row=row)


class Item(NamedTuple):
    """One entry of a take-off."""

    size: str
    material: str
    thickness: float
    length: float | None
    lines: int
    area: float | None = None
    """The area of the bare surface, for shapes that have no length."""
    on_diameter: float | None = None
    """The diameter under a layer that is bought to go over another."""
    bare_diameter: float | None = None
    """The diameter of the round pipe, duct or vessel itself."""
    jacket_area: float = 0.0
    """The outer surface, where it is the outermost of some new layers."""


class Cover(NamedTuple):
    """The fittings of one size that a plan covers alike."""

    size: str
    valves: int
    flanges: int
    material: str = ""
    thickness: float | None = None
    """Results stored by version 1.1 have neither."""


@dataclass(frozen=True, kw_only=True)
class PlanSummary:
    totals: dict[str, Any]
    """The plan's totals by JSON key."""
    to_buy: list[Item]
    covers: list[Cover]
    life: int
    beyond_help: int
    """Lines that still fail after it."""
    failing_unmeasured: int
    """Failing lines that it leaves out, for want of a length."""

    @property
    def is_over_budget(self) -> bool:
        budget, required = self.totals["budget"], self.totals["required_cost"]
        return budget is not None and required is not None and required > budget


@dataclass(frozen=True, kw_only=True)
class NetworkSummary:
    totals: dict[str, Any]
    """The network's totals by JSON key."""
    balance: dict[str, float] | None
    """The fields of the engine's balance of heat. None unless every pipe was solved."""
    junctions: list[str]
    junction_temps: list[float]
    unsolved: int
    min_temp: float | None
    least_flow_freezes: bool
    notes: list[Finding]


@dataclass(frozen=True)
class Repeat:
    """One finding that several rows have."""

    finding: Finding
    """The finding as the first of its lines has it."""
    count: int
    first_rows: list[int]


@dataclass(frozen=True, kw_only=True)
class Summary:
    titles: list[str]
    """The titles of the file's own columns."""
    numeric: list[int]
    """Which of them hold numbers."""
    separator: str
    decimal: str
    system: str
    currency: str
    totals: dict[str, Any]
    """The plant's totals, in base units by JSON key."""
    take_off: list[Item]
    to_buy: list[Item]
    notes: list[Finding]
    repeated_errors: list[Repeat]
    criteria: list[Finding]
    presets: list[str]
    plan: PlanSummary | None = None
    network: NetworkSummary | None = None
    designed: list[Item] = field(default_factory=list)
    """The take-off of the lines that were designed."""
    designed_covers: list[Cover] = field(default_factory=list)
    inputs: list[Given] = field(default_factory=list)
    sources: list[list[str]] = field(default_factory=list)
    """Each preset's name, revision and source."""
    assumptions: list[str] = field(default_factory=list)
    failures: dict[str, int] = field(default_factory=dict)
    """How many lines fail each check, by its field. The commonest comes first."""
    waste: float = USUAL_WASTE
    listed_as_new: list[Item] = field(default_factory=list)
    """The listed insulation as it would be ordered, where no work is recommended."""

    @property
    def assumed_lengths(self) -> int:
        """How many lines were solved at one. Results stored by version 1.1 do not say."""
        return int(self.totals.get("with_assumed_length", 0))

    @property
    def show(self) -> Display:
        return Display("us" if self.system == "us" else "si", self.currency)


@dataclass(frozen=True)
class Results:
    summary: Summary
    lines: Sequence[Line]
    figures: Figures
    index: Mapping[str, list[Any]]
    """Each line's tag, status and so on, to sort and filter by without unpacking the lines."""
    title: str = tr("Line list")
    address: str = ""
    about: Sequence[tuple[str, str]] = ()
    """The client, the author and the revision, each with its label."""
    letterhead: Letterhead = field(default_factory=Letterhead)
    """These four are for a report to name, and are not stored."""
    version: int | None = None
    """The project's version, on a site."""

    @property
    def is_sized(self) -> bool:
        return "thickness_mm" in self.figures


def index_of(lines: Sequence[Line]) -> dict[str, list[Any]]:
    junctions = {}
    if any(line.start for line in lines):
        junctions = {"from": [line.start for line in lines], "to": [line.end for line in lines]}
    return {
        **junctions,
        "tag": [line.tag for line in lines],
        "material": [line.material for line in lines],
        "status": [line.status for line in lines],
        "fails": [bool(line.fails) for line in lines],
        "planned": [bool(line.action) for line in lines],
        "designed": [line.is_designed and line.status == "ok" for line in lines],
        "notes": [bool(line.own_findings) for line in lines],
    }


def cause_of(finding: Finding) -> Hashable:
    """The reader knows that “150 max” and “180 max” are one fault. Others must be alike."""
    return finding.code, finding.details.get("cause") or tuple(finding.details.values())


def repeats(lines: Iterable[Line]) -> dict[Hashable, Repeat]:
    """The findings that repeat among the lines, by cause and with the commonest first."""
    first: dict[Hashable, Finding] = {}
    rows: dict[Hashable, list[int]] = defaultdict(list)
    for line in lines:
        for finding in line.own_findings:
            cause = cause_of(finding)
            first.setdefault(cause, finding)
            rows[cause].append(line.row)
    commonest_first = sorted(rows, key=lambda cause: -len(rows[cause]))
    return {
        cause: Repeat(first[cause], len(rows[cause]), rows[cause][:_ROWS_NAMED])
        for cause in commonest_first
        if len(rows[cause]) > 1
    }
