"""The pipe that a typed size and schedule stand for."""

import math
from contextlib import suppress

from calculators.language import tr
from calculators.quantities.parse import BadValue, quoted

from . import pipe_text
from .free_pipes import free_pipe
from .pipe_tables import (
    ACR,
    INCH,
    INCH_SIZES,
    METRIC_ENDING,
    NPS_BY_DN,
    SCHEDULES,
    StandardPipe,
    inch_name,
    is_metric,
    nearest_nominal,
    series,
    tube_name,
)
from .pipe_text import RUN_TOGETHER, BadPipe, ByWall, bad_size, read_nominal, read_schedule

__all__ = [
    "ACR",
    "INCH",
    "NPS_BY_DN",
    "RUN_TOGETHER",
    "SCHEDULES",
    "BadPipe",
    "StandardPipe",
    "counterpart",
    "inch_name",
    "likelier_pipe",
    "nearest_by_bore",
    "nearest_nominal",
    "read_pipe",
    "read_schedule",
    "refrigeration_tube",
    "series",
    "tube_of_that_name",
    "usual_schedule",
]

# Where no schedule is given, the first of these that has the size.
_USUAL = {
    "steel": ("40", "STD"),
    "copper": ("L", "EN1057"),
    "pvc": ("40", "SDR21-metric", "SDR13.6-metric"),
    "polyethylene": ("SDR11", "SDR11-metric", "SDR17-metric"),
    "metric-plastic": ("SDR11", "SDR7.4", "SDR9"),
}
# m. So that 9.5 and 9.52 mm are both 3/8 in.
_ROUNDED_DIAMETER = 6e-5
# Below these a bare number is an everyday size in inches, and no slip for millimetres.
_RARE_IN_INCHES = {"steel": 32, "copper": 8, "pvc": 20, "polyethylene": 20}


def read_pipe(family: str, size_text: str, schedule_text: str = "") -> StandardPipe:
    """The pipe, or a BadPipe. A wall in the size, as in `60.3x2.9`, overrules any schedule."""
    schedule = read_schedule(family, schedule_text) if schedule_text.strip() else ""
    size, schedule_in_size = pipe_text.split_schedule(size_text)
    try:
        if not schedule_in_size:
            return _pipe(family, size, schedule)
        pipe = _pipe(family, size, read_schedule(family, schedule_in_size))
    except BadValue as fault:
        raise BadPipe(fault.message, "size") from None
    if schedule and not _is_also_in(family, pipe, size, schedule):
        label = SCHEDULES[family][schedule]
        conflict = tr("{schedule} does not agree with the size, {typed}.")
        raise BadPipe(conflict.format(schedule=label, typed=quoted(size_text)), "schedule")
    return pipe


def _is_also_in(family: str, pipe: StandardPipe, size: str, schedule: str) -> bool:
    """Whether the same pipe is in this schedule too, as 4 in schedule 40 is also STD."""
    try:
        return _are_alike(pipe, _pipe(family, size, schedule))
    except BadValue:
        return False


def _pipe(family: str, size: str, schedule: str) -> StandardPipe:
    schedules = _schedules_meant(family, size, schedule)
    # Steel's DN is no diameter, but that of a metric tube is.
    unprefixed = size if family == "steel" else pipe_text.tidy(size).removeprefix("dn")
    if by_wall := pipe_text.read_by_wall(unprefixed):
        tabled = _tabled_by_wall(family, (*schedules, *_USUAL[family]), by_wall)
        return tabled or free_pipe(family, by_wall, size)
    refusals = []
    for candidate in schedules:
        try:
            return _in_schedule(family, candidate, size)
        except BadValue as fault:
            refusals.append(fault)
    tube = refrigeration_tube(size)
    if tube and family == "copper" and schedule in ("", "L"):
        return tube
    if tube and family != "copper":
        advice = tr(
            "{typed} is a size of refrigeration tube. Choose copper, or give the diameter "
            "with its wall."
        )
        raise bad_size(advice, size)
    raise refusals[0]


def refrigeration_tube(size: str, *, is_meant: bool = False) -> StandardPipe | None:
    """The one with this outside diameter. Unless it `is_meant`, a nominal size is none."""
    diameter = pipe_text.read_tube_diameter(size)
    if diameter is None or not (
        is_meant or diameter.is_marked or diameter.inches not in INCH_SIZES
    ):
        return None
    for tube in series("copper", ACR).values():
        if abs(tube.outside_diameter - diameter.inches * INCH) < _ROUNDED_DIAMETER:
            return tube
    return None


def tube_of_that_name(pipe: StandardPipe) -> StandardPipe | None:
    """The smaller refrigeration tube that goes by the same inches as this type L water tube."""
    return series("copper", ACR).get(tube_name(pipe.nominal)) if pipe.schedule == "L" else None


def _schedules_meant(family: str, size: str, schedule: str) -> list[str]:
    """The schedules to look in, in turn."""
    if schedule:
        schedules = [
            key for key in (schedule, schedule + METRIC_ENDING) if key in SCHEDULES[family]
        ]
    else:
        schedules = list(_USUAL[family])
    diameter = pipe_text.read_diameter(size)
    if diameter and diameter.is_marked:
        # On plastic, 32 mm is the outside diameter and not DN 32.
        schedules.sort(key=lambda key: not key.endswith(METRIC_ENDING))
    return schedules


def _tabled_by_wall(family: str, schedules: tuple[str, ...], size: ByWall) -> StandardPipe | None:
    if size.unit == "in":
        return None
    wanted = (size.in_metres(size.diameter), size.in_metres(size.wall))
    for schedule in schedules:
        for pipe in series(family, schedule).values():
            if pipe.is_metric and (pipe.outside_diameter, pipe.wall) == wanted:
                return pipe
    return None


def _in_schedule(family: str, schedule: str, size: str) -> StandardPipe:
    label = SCHEDULES[family][schedule]
    if schedule == ACR:
        if tube := refrigeration_tube(size, is_meant=True):
            return tube
        fault = tr(
            "Refrigeration tube goes by its outside diameter, such as 3/8 or 1-1/8, and has no "
            "size {typed}."
        )
        raise bad_size(fault, size)
    if not is_metric(family, schedule):
        if family == "metric-plastic" and pipe_text.is_dn(size):
            fault = tr("{schedule} goes by inches, and has no size {typed}.")
            raise bad_size(fault, size, schedule=label)
        return _of_nominal_size(family, schedule, read_nominal(size))
    diameter = pipe_text.read_diameter(size)
    if diameter and (pipe := _of_diameter(family, schedule, diameter.millimetres)):
        return pipe
    if family != "steel":
        fault = tr(
            "{schedule} goes by outside diameter in mm, and has no size {typed}. "
            "Choose another schedule, or give the diameter with its wall, like 16x2."
        )
        raise bad_size(fault, size, schedule=label)
    # European steel goes by DN, so a bare 20 is not 20 in. But DN 6 to 10 are rare.
    if diameter and diameter.millimetres >= 15 and diameter.millimetres in NPS_BY_DN:
        return _of_nominal_size(family, schedule, NPS_BY_DN[diameter.millimetres])
    return _of_nominal_size(family, schedule, read_nominal(size))


def _of_nominal_size(family: str, schedule: str, nominal: float) -> StandardPipe:
    for pipe in series(family, schedule).values():
        if pipe.nominal == nominal:
            return pipe
    fault = tr("Schedule {schedule} has no {size} in pipe. Choose another schedule.")
    raise BadPipe(fault.format(schedule=SCHEDULES[family][schedule], size=inch_name(nominal)))


def _of_diameter(family: str, schedule: str, millimetres: float) -> StandardPipe | None:
    """The pipe of this diameter with the thinnest wall, whose larger bore the GEG asks most of."""
    pipes = series(family, schedule).values()
    return next((pipe for pipe in pipes if pipe.outside_diameter == millimetres / 1000), None)


def likelier_pipe(family: str, size_text: str, pipe: StandardPipe) -> StandardPipe | None:
    """The pipe that was probably meant where millimetres were read as an inch size.

    As with a bare `32` on polyethylene or steel, and `15 mm` on copper.
    """
    size, _ = pipe_text.split_schedule(size_text)
    diameter = pipe_text.read_diameter(size)
    if pipe.is_metric or diameter is None:
        return None
    number = diameter.millimetres
    read_as_inches = number == pipe.nominal
    if read_as_inches and number < _RARE_IN_INCHES.get(family, math.inf):
        return None
    if family == "steel":
        nominal = NPS_BY_DN.get(number) if read_as_inches else None
        return series(family, pipe.schedule).get(inch_name(nominal)) if nominal else None
    if read_as_inches or diameter.is_marked:
        for schedule in (pipe.schedule + METRIC_ENDING, *_USUAL[family]):
            is_offered = schedule in SCHEDULES[family] and is_metric(family, schedule)
            if is_offered and (metric := _of_diameter(family, schedule, number)):
                return metric
    return None


def _are_alike(pipe: StandardPipe, other: StandardPipe) -> bool:
    return (pipe.outside_diameter, pipe.wall) == (other.outside_diameter, other.wall)


def usual_schedule(family: str, size: str) -> str:
    """The commonest schedule that has this size. Never ACR, which changes what 3/8 means."""
    commonest = _USUAL[family][0]
    try:
        schedule = read_pipe(family, size).schedule
    except BadValue:
        return commonest
    return commonest if schedule in ("", ACR) else schedule


def nearest_by_bore(family: str, bore: float) -> StandardPipe:
    """The pipe with the nearest bore, among those of the usual schedules."""
    usual = (pipe for schedule in _USUAL[family] for pipe in series(family, schedule).values())
    return min(usual, key=lambda pipe: abs(pipe.bore - bore))


def counterpart(family: str, schedule: str, size: str) -> str:
    """The size in this schedule that is like one chosen in another; else unchanged."""
    if not schedule or size in series(family, schedule):
        return size
    with suppress(BadValue):
        chosen = _offered_as(family, size) or read_pipe(family, size)
        millimetres = round(1000 * chosen.outside_diameter, 6)
        same_diameter = _of_diameter(family, schedule, millimetres) if chosen.is_metric else None
        if schedule == ACR:
            same_diameter = refrigeration_tube(f"{millimetres} mm", is_meant=True)
        return (same_diameter or _of_nominal_size(family, schedule, chosen.nominal)).size
    return size


def _offered_as(family: str, size: str) -> StandardPipe | None:
    """The tabled pipe with this name in a link, looked for in this family first."""
    for name in (family, *SCHEDULES):
        for schedule in SCHEDULES[name]:
            if pipe := series(name, schedule).get(size):
                return pipe
    return None
