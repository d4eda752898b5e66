"""Presets as the calculators see them: one revision each, with no database behind it."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from calculators.language import tr
from calculators.quantities.parse import BadValue, quoted
from calculators.solver.conductivity import Curve

from .made import BUNDLED, Made
from .words import with_phrases


@dataclass(frozen=True, kw_only=True)
class Record:
    kind: ClassVar[str]
    if_unknown: ClassVar[str]
    """The sentence for a `{name}` that none of its kind has."""

    slug: str
    revision: int
    name: str
    retired: bool = False
    source: str = ""
    read_in: str = ""
    note: str = ""

    @cached_property
    def pin(self) -> str:
        return f"{self.slug}@{self.revision}"

    @property
    def provenance(self) -> str:
        source = self.source
        if self.read_in:
            source = tr("{source}, read in {place}", source=source, place=self.read_in)
        basis = str(getattr(self, "basis", ""))
        parts = (basis[:1].upper() + basis[1:], str(source), str(self.note))
        return " ".join(f"{part.rstrip('.')}." for part in parts if part) or tr("No source given.")


@dataclass(frozen=True, kw_only=True)
class Solid(Record):
    if_unknown = tr("There is no material called {name}.[[ Choose one from the list.]]")

    curve: Curve
    service_min: float | None = None
    service_max: float | None = None


@dataclass(frozen=True, kw_only=True)
class Insulation(Solid):
    kind = "insulation"

    basis: str = ""
    maker: str = ""
    thicknesses_mm: tuple[float, ...] = ()
    thicknesses_in: tuple[float, ...] = ()
    thickest_layer_mm: float | None = None
    price: float | None = None
    """The price per m³."""

    @cached_property
    def made(self) -> Made | None:
        """The thicknesses that the material is made in.

        They are its own, or else those of the bundled material, and None if neither is known.
        """
        if self.thicknesses_mm or self.thicknesses_in:
            return Made(self.thicknesses_mm, self.thicknesses_in, self.thickest_layer_mm)
        bundled = BUNDLED.get(self.slug)
        return bundled and replace(bundled, thickest_mm=self.thickest_layer_mm)


@dataclass(frozen=True, kw_only=True)
class PipeMaterial(Solid):
    kind = "pipe"
    if_unknown = tr("There is no pipe material called {name}.[[ Choose one from the list.]]")

    sizes: str = ""
    emissivity: float
    density: float
    specific_heat: float


@dataclass(frozen=True, kw_only=True)
class Jacket(Record):
    kind = "jacket"
    if_unknown = tr("There is no jacket called {name}.[[ Choose one from the list.]]")

    emissivity: float
    absorptance: float | None = None


@dataclass(frozen=True, kw_only=True)
class Fuel(Record):
    kind = "fuel"
    if_unknown = tr("There is no fuel called {name}.[[ Choose one from the list.]]")

    form: str
    co2: float
    heating_value: float | None = None
    basis: str = ""


RECORDS: dict[str, type[Record]] = {
    record.kind: record for record in (Insulation, PipeMaterial, Jacket, Fuel)
}


def record_from(kind: str, slug: str, revision: int, data: Mapping[str, Any]) -> Record:
    if "curve" in data:
        data = {**data, "curve": tuple((float(temp), float(k)) for temp, k in data["curve"])}
    for name in data.keys() & {"thicknesses_mm", "thicknesses_in"}:
        data = {**data, name: tuple(sorted(map(float, data[name] or ())))}
    return RECORDS[kind](slug=slug, revision=revision, **with_phrases(data))


class Catalogue:
    """Every revision of every preset."""

    def __init__(self, records: Iterable[Record]) -> None:
        self._history: dict[tuple[str, str], dict[int, Record]] = {}
        for record in sorted(records, key=lambda record: record.revision):
            self._history.setdefault((record.kind, record.slug), {})[record.revision] = record
        self._latest = {key: history[max(history)] for key, history in self._history.items()}
        self._by_name = sorted(self._latest.values(), key=lambda record: record.name.casefold())

    def offered[R: Record](self, family: type[R]) -> list[R]:
        """The latest revisions that are not retired, by name."""
        return [r for r in self._by_name if isinstance(r, family) and not r.retired]

    def latest(self, record: Record) -> Record:
        return self._latest[record.kind, record.slug]

    def names(self, record: Record) -> set[str]:
        """The names that a preset has ever had."""
        return {revision.name for revision in self._history[record.kind, record.slug].values()}

    def find_or_none[R: Record](self, family: type[R], reference: str) -> R | None:
        with suppress(BadValue):
            return self.find(family, reference) if reference else None
        return None

    def find[R: Record](self, family: type[R], reference: str) -> R:
        """The preset that `slug` names in its latest revision, or `slug@2` in that one."""
        slug, pinned, number = reference.strip().lower().partition("@")
        for kind in RECORDS:
            latest = self._latest.get((kind, slug))
            if not isinstance(latest, family):
                continue
            history = {str(n): record for n, record in self._history[kind, slug].items()}
            record = history.get(number) if pinned else latest
            if not isinstance(record, family):
                fault = tr("{name} has no revision {number}. Its latest is {latest}.")
                raise BadValue(
                    fault.format(name=latest.name, number=quoted(number), latest=latest.revision)
                )
            return record
        raise BadValue(family.if_unknown.format(name=quoted(slug)))
