"""Insulation added up by size, material and thickness."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from calculators.engine.layers import Layer, Material
from calculators.engine.purchase import jacket_area, pieces

from ..results import Cover, Figures, Item
from ..rows.row import Row
from .describing import material_name

_Key = tuple[bool, float, str, str, float, float, bool]


class TakeOff:
    def __init__(self, figures: Figures) -> None:
        # The figures have the length or area of each line that has an extent.
        self._lengths, self._areas = figures["length_m"].tolist(), figures["area_m2"].tolist()
        self._extents: dict[_Key, list[float]] = defaultdict(list)
        self._jackets: dict[_Key, float] = defaultdict(float)
        self._places: dict[_Key, set[int]] = defaultdict(set)

    def add_new(self, row: Row, under: Sequence[Layer], new: Sequence[Layer]) -> None:
        """Adds a row's new layers to the take-off.

        Each layer is bought for the diameter that it goes on, and the last has the jacket.
        """
        if not new or not row.has_extent:
            return
        covered, layers = row.installation, (*under, *new)
        if list(map(id, layers)) != list(map(id, covered.insulation)):  # A copy takes time.
            covered = covered.insulated_with(layers)
        bought = pieces(covered, len(under))
        for one in bought:
            over = 0.0 if one.is_innermost else one.on_diameter or 0.0
            jacket = jacket_area(covered) if one is bought[-1] else 0.0
            self.add(row, material_name(one.material), one.thickness, over, jacket)

    def add(
        self, row: Row, material: str, thickness: float, over: float = 0.0, jacket: float = 0.0
    ) -> None:
        """Adds one layer of a row to the take-off.

        `over` is the diameter of any layer under it, and `jacket` an area per extent.
        """
        if not row.has_extent or row.installation.is_pre_insulated or not thickness > 0:
            return
        shape = row.installation.shape
        is_area = not shape.is_linear
        extent = self._areas[row.place] if is_area else self._lengths[row.place]
        extent *= 2 if row.installation.is_pair else 1
        sizes = round(over, 4), round(thickness, 6)
        key = is_area, round(shape.breadth, 4), row.line.size, material, *sizes, shape.is_round
        self._extents[key].append(extent)
        self._jackets[key] += jacket * extent
        self._places[key].add(row.place)

    def items(self) -> list[Item]:
        items = []
        for key, extents in sorted(self._extents.items()):
            is_area, breadth, size, material, over, thickness, is_round = key
            item = Item(
                size=size,
                material=material,
                thickness=thickness,
                length=None if is_area else sum(extents),
                lines=len(self._places[key]),
                area=sum(extents) if is_area else None,
                on_diameter=over or None,
                bare_diameter=breadth if is_round else None,
                jacket_area=self._jackets[key],
            )
            items.append(item)
        return items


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
