"""The thicknesses that an insulation material is made in, and what layers of them add up to."""

import math
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise
from typing import Literal

from calculators.language import tr

Series = Literal["si", "us"]
Plies = tuple[float, ...]
"""The layers of one material that make up a thickness, in m and from the inside outwards."""

_METRES = {"si": 0.001, "us": 0.0254}
# So that a thickest layer of 75 mm lets in 3 in.
_NEAR = 1.02
# Totals go up to four layers. Thin sheets and blankets take as many as reach 300 mm.
_USUAL_LAYERS, _MOST_LAYERS, _REACH, _THICKEST_TOTAL = 4, 30, 0.3, 1.0


@dataclass(frozen=True)
class Made:
    """How a material is sold. It has at least one of the two series, each in rising order."""

    mm: tuple[float, ...]
    inches: tuple[float, ...]
    thickest_mm: float | None = None
    """The thickest single layer. With none, any thickness that is made may be fitted as one."""
    source: str = ""

    def series_for(self, wanted: Series) -> Series:
        """A product that is made in one series only is bought in that one everywhere."""
        if self.mm and self.inches:
            return wanted
        return "si" if self.mm else "us"

    def single_layers(self, wanted: Series) -> tuple[float, ...]:
        """The thicknesses that can be fitted as one layer, in m."""
        series = self.series_for(wanted)
        listed = self.mm if series == "si" else self.inches
        sizes = [round(size * _METRES[series], 9) for size in listed]
        limit = max((self.thickest_mm or math.inf) / 1000 * _NEAR, sizes[0])
        return tuple(size for size in sizes if size <= limit)

    def has(self, thickness: float) -> bool:
        """Whether one layer of this many m can be bought, in either series."""
        return round(thickness, 4) in self._in_either_series

    @cached_property
    def _in_either_series(self) -> set[float]:
        return {round(size, 4) for size in self.single_layers("si") + self.single_layers("us")}

    def builds(self, wanted: Series) -> dict[float, Plies]:
        """The layers of each total that can be bought, in rising order.

        >>> Made(mm=(30, 40, 50), inches=()).builds("si")[0.09]
        (0.05, 0.04)
        """
        return _builds(self, wanted)


@cache
def _builds(made: Made, series: Series) -> dict[float, Plies]:
    """The fewest layers, as nearly alike as they can be: of two neighbouring sizes at most."""
    sizes = made.single_layers(series)
    builds: dict[float, Plies] = {size: (size,) for size in sizes}
    thickest = sizes[-1]
    most = min(max(_USUAL_LAYERS, math.ceil(_REACH / thickest)), _MOST_LAYERS)
    for count in range(2, most + 1):
        with_fewer = max(builds)
        for thin, thick in pairwise((sizes[0], *sizes)):
            for thin_ones in range(count):
                plies = (thick,) * (count - thin_ones) + (thin,) * thin_ones
                if with_fewer < (total := round(sum(plies), 9)) <= _THICKEST_TOTAL:
                    builds.setdefault(total, plies)
    return dict(sorted(builds.items()))


def _half_inches(first: float, last: float) -> tuple[float, ...]:
    return tuple(halves / 2 for halves in range(round(2 * first), round(2 * last) + 1))


_OURS = tr("The thicknesses are our own judgement of what is commonly sold.")
_READ_IN = "github.com/CWatt250/insulation-library"
_SECTIONS_MM = (20, 25, 30, 40, 50, 60, 70, 80, 90, 100)
_RIGID_MM = (25, 30, 40, 50, 60, 70, 80, 90, 100)

_STONE_WOOL = Made(
    (*_SECTIONS_MM, 120),
    _half_inches(1, 5),
    source=tr(
        "ROCKWOOL gives 1 to 5 in for ProRox PS 960NA, and two layers above 5 in or 120 mm (read "
        "in a transcription in {place}). The steps and the metric sizes are our own judgement.",
        place=_READ_IN,
    ),
)
_GLASS_FIBRE = Made(
    _SECTIONS_MM,
    _half_inches(0.5, 5),
    source=tr(
        "Owens Corning gives ½ to 5 in for SSL II, though not on every pipe size (read in a "
        "transcription in {place}). The metric sizes are our own judgement.",
        place=_READ_IN,
    ),
)
_MOULDED = Made(_RIGID_MM[:-2], _half_inches(1, 3), source=_OURS)
_CELLULAR_GLASS = Made((*_RIGID_MM, 120), _half_inches(1, 4), source=_OURS)
_RIGID_FOAM = Made((20, *_RIGID_MM[:-2]), _half_inches(1, 3), source=_OURS)
_PHENOLIC = Made((15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80), _half_inches(1, 3), source=_OURS)
_RUBBER = Made((6, 9, 13, 19, 25, 32), (0.375, 0.5, 0.75, 1, 1.5, 2), source=_OURS)
_POLYETHYLENE = Made((9, 13, 20, 25), (0.375, 0.5, 0.75, 1), source=_OURS)
_MELAMINE = Made((20, 25, 30, 40, 50), _half_inches(1, 2), source=_OURS)
_AEROGEL = Made((5, 10), (), source=_OURS)
_BLANKET = Made((13, 25, 38, 50), _half_inches(0.5, 2), source=_OURS)
_NEEDLE_MAT = Made((6, 12, 25), (0.25, 0.5, 1), source=_OURS)
_BOARD = Made(_RIGID_MM, _half_inches(1, 4), source=_OURS)
_WIRED_MAT = Made((*_RIGID_MM[1:], 120), _half_inches(1.5, 4), source=_OURS)
_DUCT_WRAP = Made((25, 40, 50, 75), (1.5, 2, 3), source=_OURS)

# By slug. These stand beside the bundled revisions, which can never change, and hold for each
# revision that lists no thicknesses of its own. Bookmarks rest on them, so they must not change.
BUNDLED = {
    slug: made
    for made, slugs in {
        _STONE_WOOL: "stone-wool-pipe mineral-wool mineral-fibre-c547-ii",
        _GLASS_FIBRE: "glass-fibre-pipe glass-wool mineral-fibre-c547-i",
        _MOULDED: "calcium-silicate calcium-silicate-pipe calcium-silicate-c533 perlite",
        _CELLULAR_GLASS: "cellular-glass cellular-glass-block cellular-glass-c552",
        _RIGID_FOAM: "pir pir-c591 pur polyurethane-foam xps expanded-polystyrene",
        _PHENOLIC: "phenolic",
        _RUBBER: "elastomeric elastomeric-class-o epdm",
        _POLYETHYLENE: "polyethylene-foam",
        _MELAMINE: "melamine-foam",
        _AEROGEL: "aerogel-blanket aerogel-hot aerogel-cold",
        _BLANKET: "ceramic-fibre aes-blanket",
        _NEEDLE_MAT: "glass-needle-mat",
        _BOARD: "stone-wool-slab mineral-wool-board glass-wool-board",
        _WIRED_MAT: "stone-wool-wired-mat",
        _DUCT_WRAP: "glass-wool-duct-wrap",
    }.items()
    for slug in slugs.split()
}
