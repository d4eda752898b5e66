"""A plant's results, and the archive they are kept in."""

import io
import json
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from calculators.quantities.display import Display

from .lines import Line
from .solving import Figures

# Lines are packed in small groups, so that a page of the table unpacks little.
_GROUP = 100
_VERSION = 1
_LINE_FIELDS = [field.name for field in fields(Line)]


@dataclass(frozen=True)
class Summary:
    titles: list[str]
    """Of the file's own columns."""
    numeric: list[int]
    """Which of them hold numbers."""
    separator: str
    decimal: str
    system: str
    currency: str
    totals: dict[str, Any]
    """In base units by JSON key."""
    take_off: list[list[Any]]
    """Size, material, thickness, length and number of lines, as listed."""
    to_buy: list[list[Any]]
    notes: list[str]
    criteria: list[str]
    presets: list[str]

    @property
    def show(self) -> Display:
        return Display("us" if self.system == "us" else "si", self.currency)


@dataclass(frozen=True)
class Results:
    summary: Summary
    lines: Sequence[Line]
    figures: Figures
    index: dict[str, list[str]]
    """Each line's tag, status and so on, to sort and filter by without unpacking the lines."""

    @property
    def is_sized(self) -> bool:
        return "thickness_mm" in self.figures


def index_of(lines: Sequence[Line]) -> dict[str, list[str]]:
    return {
        "tag": [line.tag for line in lines],
        "material": [line.material for line in lines],
        "status": [line.status for line in lines],
        "flag": ["fails" * bool(line.fails) + "notes" * bool(line.messages) for line in lines],
    }


def pack(results: Results) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        head = {"version": _VERSION, "count": len(results.lines), "line_fields": _LINE_FIELDS}
        archive.writestr("summary.json", json.dumps(head | {"summary": vars(results.summary)}))
        archive.writestr("index.json", json.dumps(results.index))
        for key, values in results.figures.items():
            archive.writestr(f"figures/{key}", values.astype("<f8").tobytes())
        for start in range(0, len(results.lines), _GROUP):
            group = results.lines[start : start + _GROUP]
            rows = [[getattr(line, name) for name in _LINE_FIELDS] for line in group]
            archive.writestr(f"lines/{start // _GROUP}.json", json.dumps(rows))
    return file.getvalue()


def unpack(packed: bytes) -> Results:
    archive = zipfile.ZipFile(io.BytesIO(packed))
    head = json.loads(archive.read("summary.json"))
    figures = {
        name.removeprefix("figures/"): np.frombuffer(archive.read(name), "<f8")
        for name in archive.namelist()
        if name.startswith("figures/")
    }
    lines = _PackedLines(archive, head["count"], head["line_fields"])
    return Results(
        Summary(**head["summary"]), lines, figures, json.loads(archive.read("index.json"))
    )


class _PackedLines(Sequence[Line]):
    def __init__(self, archive: zipfile.ZipFile, count: int, names: list[str]) -> None:
        self._archive, self._count, self._names = archive, count, names
        self._open: tuple[int, list[list[Any]]] = (-1, [])

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, at: Any) -> Any:
        if not 0 <= at < self._count:
            raise IndexError(at)
        group, place = divmod(at, _GROUP)
        if self._open[0] != group:
            self._open = group, json.loads(self._archive.read(f"lines/{group}.json"))
        return Line(**dict(zip(self._names, self._open[1][place], strict=True)))
