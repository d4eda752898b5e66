"""Insulation added up by size, material and thickness."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple

from calculators.engine.layers import Layer, Material
from calculators.engine.purchase import jacket_area, pieces

from ..results import Cover, Figures, Item
from ..rows.row import Row
from .describing import layer_name, material_name


class _Key(NamedTuple):
    """What the entries of one item share, in the order by which items are sorted."""

    is_area: bool
    breadth: float
    size: str
    material: str
    over: float
    thickness: float
    is_round: bool


class _Entry(NamedTuple):
    """One layer, as every row of its kind has it."""

    material: str
    thickness: float
    over: float = 0.0
    """The diameter of any layer under it."""
    jacket: float = 0.0
    """The jacket's area per extent, if it is the outermost."""


class TakeOff:
    """Most rows differ only in their length, so each kind of row is worked out once."""

    def __init__(self, figures: Figures) -> None:
        # The figures have the length or area of each line that has an extent.
        self._lengths, self._areas = figures["length_m"], figures["area_m2"]
        self._kinds: dict[Hashable, tuple[Row, list[_Entry], list[int]]] = {}

    def add_listed(self, row: Row) -> None:
        """Adds the insulation that the row lists, by the size of what it is on."""
        layers = row.listed_insulation
        self._add(row, layers, lambda: [_Entry(layer_name(one), one.thickness) for one in layers])

    def add_new(self, row: Row, under: Sequence[Layer], new: Sequence[Layer]) -> None:
        """Adds new layers, each for the diameter that it goes on. The last has the jacket."""
        if new:
            layers = (*under, *new)
            self._add(row, layers, lambda: _as_bought(row, layers, len(under)), len(under))

    def _add(
        self, row: Row, layers: Sequence[Layer], entries: Callable[[], list[_Entry]], kept: int = 0
    ) -> None:
        one = row.installation
        if not row.has_extent or one.is_pre_insulated:
            return
        build = [
            (each.label, material_name(each.material), each.thickness, each.plies)
            for each in layers
        ]
        # A tank's jacket per area depends on its length.
        length = None if one.shape.is_linear else one.length
        kind = id(one.shape), row.line.size, one.c585, one.is_pair, length, kept, *build
        if kind not in self._kinds:
            self._kinds[kind] = row, entries(), []
        self._kinds[kind][2].append(row.place)

    def items(self) -> list[Item]:
        extents, jackets = defaultdict[_Key, float](float), defaultdict[_Key, float](float)
        lines = defaultdict[_Key, set[int]](set)
        for row, entries, places in self._kinds.values():
            shape = row.installation.shape
            extent = float((self._lengths if shape.is_linear else self._areas)[places].sum())
            extent *= 2 if row.installation.is_pair else 1
            for entry in filter(lambda entry: entry.thickness > 0, entries):
                key = _Key(
                    is_area=not shape.is_linear,
                    breadth=round(shape.breadth, 4),
                    size=row.line.size,
                    material=entry.material,
                    over=round(entry.over, 4),
                    thickness=round(entry.thickness, 6),
                    is_round=shape.is_round,
                )
                extents[key] += extent
                jackets[key] += entry.jacket * extent
                lines[key].update(places)
        return [
            Item(
                size=key.size,
                material=key.material,
                thickness=key.thickness,
                length=None if key.is_area else extents[key],
                lines=len(lines[key]),
                area=extents[key] if key.is_area else None,
                on_diameter=key.over or None,
                bare_diameter=key.breadth if key.is_round else None,
                jacket_area=jackets[key],
            )
            for key in sorted(extents)
        ]


def _as_bought(row: Row, layers: Sequence[Layer], kept: int) -> list[_Entry]:
    covered = row.installation.insulated_with(layers)
    bought = pieces(covered, kept)
    return [
        _Entry(
            material_name(one.material),
            one.thickness,
            over=0.0 if one.is_innermost else one.on_diameter or 0.0,
            jacket=jacket_area(covered) if one is bought[-1] else 0.0,
        )
        for one in bought
    ]


class CoverCount:
    """Fitting covers, by size and by the insulation of the pipe beside them, which they match."""

    def __init__(self) -> None:
        self._valves = Counter[tuple[float, str, str, float]]()
        self._flanges = Counter[tuple[float, str, str, float]]()

    def add(
        self, row: Row, material: Material, layers: Sequence[Layer], valves: float, flanges: float
    ) -> None:
        if (pipe := row.installation.pipe) and (valves or flanges):
            thickness = round(sum(layer.thickness for layer in layers), 6)
            key = pipe.nominal_size, row.line.size, material_name(material), thickness
            self._valves[key] += int(valves)
            self._flanges[key] += int(flanges)

    def covers(self) -> list[Cover]:
        valves, flanges = self._valves, self._flanges
        return [Cover(key[1], valves[key], flanges[key], *key[2:]) for key in sorted(valves)]
