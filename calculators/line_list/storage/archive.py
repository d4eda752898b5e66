"""The archive that a plant's results are stored in. Every released version of it can be read."""

import io
import json
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, fields
from functools import cache
from typing import Any

import numpy as np

from calculators.engine.findings import Finding
from calculators.language import Phrase
from calculators.language.storing import from_store, to_store
from calculators.reports.exports.sheet import Given

from ..results import (
    Cover,
    Figures,
    Item,
    Line,
    NetworkSummary,
    PlanSummary,
    Repeat,
    Results,
    Summary,
)

# Lines are packed in small groups, so that a page of the table unpacks little.
_GROUP = 100
_VERSION = 3
_LINE_FIELDS = [field.name for field in fields(Line)]
# These repeat, so a line holds their English and the archive each one's translations once.
_NAMES = ("size", "material", "new_material", "plan_material")


def pack(results: Results) -> bytes:
    file, stored_phrase = io.BytesIO(), cache(to_store)
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        head = {"version": _VERSION, "count": len(results.lines), "line_fields": _LINE_FIELDS}
        said = {"summary": asdict(results.summary), "names": _names_in(results.lines)}
        archive.writestr("summary.json", json.dumps(head | to_store(said)))
        for key, column in results.index.items():
            archive.writestr(f"index/{key}", json.dumps(column))
        for key, values in results.figures.items():
            archive.writestr(f"figures/{key}", values.astype("<f8").tobytes())
        for start in range(0, len(results.lines), _GROUP):
            group = results.lines[start : start + _GROUP]
            rows = [_row(line, stored_phrase) for line in group]
            archive.writestr(f"lines/{start // _GROUP}.json", json.dumps(rows))
    return file.getvalue()


def _names_in(lines: Sequence[Line]) -> list[Phrase]:
    texts = (getattr(line, name) for name in _NAMES for line in lines)
    return list(dict.fromkeys(text for text in texts if isinstance(text, Phrase)))


def _row(line: Line, stored_phrase: Callable[[Phrase], Any]) -> list[Any]:
    """`stored_phrase` remembers what it gave, as thousands of rows may have one fault."""

    def stored(detail: Any) -> Any:
        return stored_phrase(detail) if isinstance(detail, Phrase) else to_store(detail)

    row = [getattr(line, name) for name in _LINE_FIELDS]
    if line.findings:
        row[_LINE_FIELDS.index("findings")] = [
            (code, {name: stored(detail) for name, detail in details.items()})
            for code, details in line.findings
        ]
    return row


def unpack(packed: bytes) -> Results:
    archive = zipfile.ZipFile(io.BytesIO(packed))
    head = json.loads(archive.read("summary.json"))
    summary = from_store(head["summary"])
    names = {name: name for name in from_store(head.get("names", []))}
    index = _index(archive, head["version"], names)
    if head["version"] == 1:
        summary = _summary_of_version_1(summary)
    for name in ("notes", "criteria"):
        summary[name] = [Finding(*finding) for finding in summary[name]]
    for name in ("take_off", "to_buy", "designed", "listed_as_new"):
        summary[name] = [Item(*item) for item in summary.get(name, [])]
    summary["designed_covers"] = [Cover(*cover) for cover in summary.get("designed_covers", [])]
    summary["inputs"] = [Given(**given) for given in summary["inputs"]]
    if plan := summary["plan"]:
        plan["to_buy"] = [Item(*item) for item in plan["to_buy"]]
        plan["covers"] = [Cover(*cover) for cover in plan["covers"]]
        summary["plan"] = PlanSummary(**plan)
    if network := summary.get("network"):
        network["notes"] = [Finding(*finding) for finding in network["notes"]]
        summary["network"] = NetworkSummary(**network)
    summary["repeated_errors"] = [
        Repeat(**stored | {"finding": Finding(*stored["finding"])})
        for stored in summary["repeated_errors"]
    ]
    figures: Figures = _Folder(archive, "figures/", lambda key, data: np.frombuffer(data, "<f8"))
    if head["version"] == 1 and "bore_mm" in figures:
        figures = {**figures, **_interfaces_of_version_1(figures)}
    lines = _PackedLines(archive, head["count"], head["line_fields"], names)
    return Results(Summary(**summary), lines, figures, index)


def _index(
    archive: zipfile.ZipFile, version: int, names: Mapping[str, str]
) -> Mapping[str, list[Any]]:
    def column(key: str, data: bytes) -> list[Any]:
        values: list[Any] = json.loads(data)
        return [names.get(text, text) for text in values] if key == "material" else values

    if version >= 3:
        return _Folder(archive, "index/", column)
    whole: dict[str, list[Any]] = json.loads(archive.read("index.json"))
    return _index_of_version_1(whole) if version == 1 else whole


class _Folder[T](Mapping[str, T]):
    """Part of an archive. Each file is read when it is first asked for, as a page needs few."""

    def __init__(
        self, archive: zipfile.ZipFile, folder: str, read: Callable[[str, bytes], T]
    ) -> None:
        self._archive, self._read = archive, read
        names = (name for name in archive.namelist() if name.startswith(folder))
        self._names = {name.removeprefix(folder): name for name in names}
        self._unpacked: dict[str, T] = {}

    def __len__(self) -> int:
        return len(self._names)

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __contains__(self, key: object) -> bool:
        return key in self._names

    def __getitem__(self, key: str) -> T:
        if key not in self._unpacked:
            self._unpacked[key] = self._read(key, self._archive.read(self._names[key]))
        return self._unpacked[key]


class _PackedLines(Sequence[Line]):
    def __init__(
        self, archive: zipfile.ZipFile, count: int, keys: list[str], names: Mapping[str, str]
    ) -> None:
        self._archive, self._count, self._keys, self._names = archive, count, keys, names
        self._open_group = -1
        self._rows: list[list[Any]] = []

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, at: Any) -> Any:
        if not 0 <= at < self._count:
            raise IndexError(at)
        group, place = divmod(at, _GROUP)
        if self._open_group != group:
            self._open_group = group
            self._rows = json.loads(self._archive.read(f"lines/{group}.json"))
        stored = dict(zip(self._keys, self._rows[place], strict=True))
        if "messages" in stored:  # Version 1.
            stored["findings"] = [_in_words("stored", text) for text in stored.pop("messages")]
        stored["findings"] = [Finding(*from_store(finding)) for finding in stored["findings"]]
        for key in _NAMES:
            if name := self._names.get(stored.get(key, "")):
                stored[key] = name
        return Line(**stored)


def _in_words(code: str, text: str) -> Finding:
    """A finding that holds a ready sentence.

    Version 1 stored sentences, and they are shown as they were.
    """
    return Finding(code, {"text": text})


def _summary_of_version_1(summary: dict[str, Any]) -> dict[str, Any]:
    criteria = [
        _in_words("touch.stored" if text.startswith("surface") else "stored", text)
        for text in summary["criteria"]
    ]
    notes = [_in_words("file.note", text) for text in summary["notes"]]
    lacking: dict[str, Any] = {"repeated_errors": [], "designed": [], "inputs": [], "plan": None}
    return summary | lacking | {"criteria": criteria, "notes": notes}


def _interfaces_of_version_1(figures: Figures) -> Figures:
    """The interfaces of results stored by version 1.

    Its lines were pipes with at most a wall and one layer.
    """
    bore, outside = figures["bore_mm"] / 2, figures["outside_diameter_mm"] / 2
    thickness = figures["insulation_thickness_mm"]
    return {
        "interface0.radius_mm": np.where(bore < outside, bore, np.nan),
        "interface0.temp_c": figures["fluid_temp_c"],
        "interface1.radius_mm": outside,
        "interface1.temp_c": figures["pipe_surface_temp_c"],
        "interface2.radius_mm": np.where(thickness > 0, outside + thickness, np.nan),
        "interface2.temp_c": figures["surface_temp_c"],
    }


def _index_of_version_1(index: dict[str, list[Any]]) -> dict[str, list[Any]]:
    flags = index.pop("flag")
    index |= {name: [False] * len(flags) for name in ("planned", "designed")}
    return index | {name: [name in flag for flag in flags] for name in ("fails", "notes")}
