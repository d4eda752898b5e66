"""The standard pipes of each family and schedule."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache, partial

from fluids.piping import schedule_lookup

from calculators.language import together, tr

from . import tube_sizes

INCH = 0.0254

_SMALL_DN: dict[float, float] = {
    6: 0.125,
    8: 0.25,
    10: 0.375,
    15: 0.5,
    20: 0.75,
    25: 1,
    32: 1.25,
    40: 1.5,
    50: 2,
    65: 2.5,
    80: 3,
    90: 3.5,
}
NPS_BY_DN: dict[float, float] = {**_SMALL_DN, **{25 * n: n for n in (4, 5, *range(6, 50, 2), 54)}}
DN_BY_NPS = {nps: dn for dn, nps in NPS_BY_DN.items()}
INCH_SIZES = frozenset((*DN_BY_NPS, *tube_sizes.COPPER_B88))
# In mm, by NPS.
IRON_DIAMETERS: dict[float, float] = dict(
    zip(schedule_lookup["STD"][0], schedule_lookup["STD"][2], strict=True)
)


@dataclass(frozen=True)
class StandardPipe:
    size: str
    """The size as it stands in a link."""
    label: str
    outside_diameter: float
    wall: float
    nominal: float
    """The nominal size in NPS; for a pipe that goes by outside diameter, the nearest."""
    iron_size: bool = False
    """Whether insulation made for iron pipe of that NPS fits it."""
    schedule: str = ""
    """The pipe's key in SCHEDULES. It is empty for a free outside diameter by wall."""
    is_metric: bool = False

    @property
    def bore(self) -> float:
        return self.outside_diameter - 2 * self.wall


def inch_name(inches: float) -> str:
    whole, part = divmod(Fraction(inches), 1)
    return "-".join(str(number) for number in (whole, part) if number)


def tube_name(inches: float) -> str:
    """The name of a refrigeration tube, which goes by its outside diameter."""
    return f"{inch_name(inches)}OD"


def by_wall_label(diameter: float, wall: float, unit: str = "mm") -> str:
    return tr("{diameter:g} × {wall:g} {unit}", diameter=diameter, wall=wall, unit=unit)


@lru_cache(maxsize=1024)
def nearest_nominal(outside_diameter: float, *, tube: bool = False) -> float:
    """The nearest nominal size of iron pipe or of copper tube, which is thinner for its size."""
    copper = [(size, row[0]) for size, row in tube_sizes.COPPER_B88.items()]
    largest_tube = max(tube_sizes.COPPER_B88)
    iron = [(size, od) for size, od in IRON_DIAMETERS.items() if not tube or size > largest_tube]
    size, _ = min(iron + copper, key=lambda pair: abs(pair[1] / 1000 - outside_diameter))
    return float(size)


def has_iron_size(outside_diameter: float, nominal: float) -> bool:
    iron = IRON_DIAMETERS.get(nominal, 0.0) / 1000
    return math.isclose(outside_diameter, iron, rel_tol=0.02)


# The tables' rows are in mm.


def _by_inch(schedule: str, size: float, od: float, wall: float, *, iron: bool) -> StandardPipe:
    name, dn = inch_name(size), DN_BY_NPS.get(size)
    return StandardPipe(
        size=name,
        label=together([tr("{size} in", size=name), f"DN {dn}" if dn else ""], " · "),
        outside_diameter=od / 1000,
        wall=wall / 1000,
        nominal=size,
        iron_size=iron,
        schedule=schedule,
    )


def _by_diameter(schedule: str, size: str, od: float, wall: float) -> StandardPipe:
    return StandardPipe(
        size=size,
        label=by_wall_label(od, wall),
        outside_diameter=od / 1000,
        wall=wall / 1000,
        nominal=nearest_nominal(od / 1000, tube=True),
        schedule=schedule,
        is_metric=True,
    )


def _by_dn(schedule: str, dn: float, od: float, wall: float) -> StandardPipe:
    return StandardPipe(
        size=f"DN{dn:g}",
        label=f"DN {dn:g} · " + by_wall_label(od, wall),
        outside_diameter=od / 1000,
        wall=wall / 1000,
        nominal=NPS_BY_DN[dn],
        iron_size=has_iron_size(od / 1000, NPS_BY_DN[dn]),
        schedule=schedule,
        is_metric=True,
    )


def _iron(table: str, schedule: str) -> Iterator[StandardPipe]:
    sizes, _, diameters, walls = schedule_lookup[table]
    for size, od, wall in zip(sizes, diameters, walls, strict=True):
        yield _by_inch(schedule, size, od, wall, iron=True)


def _inch_polyethylene(ratio: int, schedule: str) -> Iterator[StandardPipe]:
    sizes, _, diameters, walls = schedule_lookup[f"DR{ratio}F2619SI"]
    for size, od, wall in zip(sizes, diameters, walls, strict=True):
        # The ratio defines the wall. The library has 62.23 mm for 28 in SDR 11, 4 % too thin.
        is_sound = math.isclose(wall, od / ratio, rel_tol=0.01)
        yield _by_inch(schedule, size, od, wall if is_sound else round(od / ratio, 2), iron=True)


def _en10220(schedule: str) -> Iterator[StandardPipe]:
    for dn, (od, wall) in tube_sizes.STEEL_EN10220.items():
        yield _by_dn(schedule, dn, od, wall)


def _en10255(table: str, schedule: str) -> Iterator[StandardPipe]:
    sizes, _, _, walls = schedule_lookup[table]
    for dn, wall in zip(sizes, walls, strict=True):
        yield _by_dn(schedule, dn, tube_sizes.STEEL_EN10255[dn], wall)


def _us_copper(column: int, schedule: str) -> Iterator[StandardPipe]:
    for size, row in tube_sizes.COPPER_B88.items():
        if wall := row[column]:
            yield _by_inch(schedule, size, row[0], wall, iron=False)


def _refrigeration_tube(schedule: str) -> Iterator[StandardPipe]:
    small = {od: 25.4 * wall for od, wall in tube_sizes.COPPER_B280.items()}
    large = {size + 1 / 8: row[2] for size, row in tube_sizes.COPPER_B88.items() if 1 <= size <= 8}
    for od, wall in (small | large).items():
        yield StandardPipe(
            size=tube_name(od),
            label=tr("{size} in OD", size=inch_name(od)),
            outside_diameter=od * INCH,
            wall=wall / 1000,
            nominal=nearest_nominal(od * INCH, tube=True),
            schedule=schedule,
        )


def _en1057(schedule: str) -> Iterator[StandardPipe]:
    for od, walls in tube_sizes.COPPER_EN1057.items():
        for wall in walls:
            yield _by_diameter(schedule, f"{od:g}x{wall:g}", od, wall)


def _us_pex(schedule: str) -> Iterator[StandardPipe]:
    for size in tube_sizes.PEX_SIZES:
        od = (size + 1 / 8) * 25.4
        wall = max(od / 9, tube_sizes.PEX_LEAST_WALL)
        yield _by_inch(schedule, size, round(od, 3), round(wall, 3), iron=False)


def _metric_plastic(
    table: Mapping[float, tuple[float | None, ...]], column: int, suffix: str, schedule: str
) -> Iterator[StandardPipe]:
    for od, walls in table.items():
        if wall := walls[column]:
            yield _by_diameter(schedule, f"{od:g}{suffix}", od, wall)


def _metric_pvc(ratio: float, smallest: float, schedule: str) -> Iterator[StandardPipe]:
    """Metric PVC pipe: polyethylene's diameters, with the ratio's wall rounded up to 0.1 mm."""
    for od in tube_sizes.METRIC_PE:
        if smallest <= od <= 630:
            yield _by_diameter(schedule, f"{od:g}mm", od, math.ceil(10 * od / ratio) / 10)


@dataclass(frozen=True)
class _Schedule:
    label: str
    pipes: Callable[[str], Iterator[StandardPipe]]
    """What gives its pipes, from the schedule's key."""


_STEEL = ("5", "10", "20", "30", "40", "60", "80", "100", "120", "140", "160")
_STEEL_NAMED = ("STD", "XS", "XXS", "5S", "10S", "40S", "80S")
_PE_RATIOS = (9, 11, 17)
_SDR, _METRIC_SDR = tr("SDR {ratio:g}"), tr("SDR {ratio:g}, metric")
# Tells a ratio in millimetres from the same one in inches.
METRIC_ENDING = "-metric"
ACR = "ACR"

_FAMILIES: dict[str, dict[str, _Schedule]] = {
    "steel": {
        **{name: _Schedule(name, partial(_iron, name)) for name in (*_STEEL, *_STEEL_NAMED)},
        "EN10220": _Schedule("EN 10220", _en10220),
        "EN10255-M": _Schedule(tr("EN 10255 medium"), partial(_en10255, "BS1387MEDIUM")),
        "EN10255-H": _Schedule(tr("EN 10255 heavy"), partial(_en10255, "BS1387HEAVY")),
    },
    "copper": {
        **{
            name: _Schedule(tr("Type {letter}", letter=name), partial(_us_copper, column))
            for column, name in enumerate("KLM", 1)
        },
        "EN1057": _Schedule("EN 1057", _en1057),
        ACR: _Schedule(tr("Refrigeration (ACR)"), _refrigeration_tube),
    },
    "pvc": {
        **{name: _Schedule(name, partial(_iron, f"{name}D1785")) for name in ("40", "80", "120")},
        "SDR13.6-metric": _Schedule(_METRIC_SDR.format(ratio=13.6), partial(_metric_pvc, 13.6, 20)),
        "SDR21-metric": _Schedule(_METRIC_SDR.format(ratio=21), partial(_metric_pvc, 21, 32)),
    },
    "polyethylene": {
        **{
            f"SDR{ratio}": _Schedule(_SDR.format(ratio=ratio), partial(_inch_polyethylene, ratio))
            for ratio in _PE_RATIOS
        },
        **{
            f"SDR{ratio}-metric": _Schedule(
                _METRIC_SDR.format(ratio=ratio),
                partial(_metric_plastic, tube_sizes.METRIC_PE, column, "mm"),
            )
            for column, ratio in enumerate(_PE_RATIOS)
        },
    },
    "metric-plastic": {
        **{
            f"SDR{ratio}": _Schedule(
                _SDR.format(ratio=ratio),
                partial(_metric_plastic, tube_sizes.METRIC_PLASTIC, column, ""),
            )
            for column, ratio in enumerate((11, 7.4, 6))
        },
        "SDR9": _Schedule("SDR 9, US PEX", _us_pex),
    },
}
# For each family of sizes, its schedules with their labels.
SCHEDULES: dict[str, dict[str, str]] = {
    family: {key: schedule.label for key, schedule in schedules.items()}
    for family, schedules in _FAMILIES.items()
}


@cache
def series(family: str, schedule: str) -> dict[str, StandardPipe]:
    """The schedule's pipes by size, smallest first."""
    return {pipe.size: pipe for pipe in _FAMILIES[family][schedule].pipes(schedule)}


def is_metric(family: str, schedule: str) -> bool:
    return next(iter(series(family, schedule).values())).is_metric
