"""Pipes of any outside diameter and wall."""

import math

from calculators.language import tr
from calculators.quantities.parse import quoted

from .pipe_tables import (
    INCH_SIZES,
    NPS_BY_DN,
    SCHEDULES,
    StandardPipe,
    by_wall_label,
    has_iron_size,
    inch_name,
    nearest_nominal,
    series,
)
from .pipe_text import BadPipe, ByWall, bad_size

_TUBE_FAMILIES = ("copper", "polyethylene", "metric-plastic")
# In metres.
_LARGEST_DIAMETER = 10
_THINNEST_WALL = 5e-5
# The diameters of NPS 6 to 12 in inches, which could pass for small tubes in mm.
_IRON_IN_INCHES = (6.625, 8.625, 10.75, 12.75)


def free_pipe(family: str, size: ByWall, typed: str) -> StandardPipe:
    """The pipe, unless the two numbers may well mean something else."""
    diameter, wall = size.in_metres(size.diameter), size.in_metres(size.wall)
    if doubt := _doubt(family, size, typed):
        raise BadPipe(doubt)
    if not _THINNEST_WALL <= wall < diameter / 2:
        fault = tr(
            "{typed} is not an outside diameter by wall: "
            "the wall must be at least 0.05 mm, and less than half the diameter."
        )
        raise bad_size(fault, typed)
    if diameter > _LARGEST_DIAMETER:
        raise bad_size(tr("{typed} is too large for a pipe."), typed)
    is_tube = family in _TUBE_FAMILIES
    nominal = nearest_nominal(diameter)
    is_iron = has_iron_size(diameter, nominal) and not is_tube
    return StandardPipe(
        size=_link_text(family, size),
        label=by_wall_label(size.diameter, size.wall, size.unit or "mm"),
        outside_diameter=diameter,
        wall=wall,
        nominal=nearest_nominal(diameter, tube=is_tube),
        iron_size=is_iron,
        is_metric=size.unit != "in",
    )


def _link_text(family: str, size: ByWall) -> str:
    """The shortest text for a size that reads back without doubt."""
    numbers = f"{size.diameter!r}x{size.wall!r}".replace(".0x", "x").removesuffix(".0")
    if size.unit == "in":
        return f"OD{numbers}in"
    if _doubt(family, ByWall(size.diameter, size.wall, unit="")):
        return f"OD{numbers}mm"
    return numbers


def _doubt(family: str, size: ByWall, typed: str = "") -> str:
    """What else the numbers could mean, and how to settle it. Empty if nothing."""
    details = {"numbers": f"{size.diameter:g}x{size.wall:g}", "unit": size.unit or "mm"}
    if not size.is_marked and _could_be_reducer(size):
        doubt = tr("{typed} looks like more than one size. Give one, or write OD {numbers} {unit}.")
    elif not size.unit and (
        size.diameter < 6 or size.wall < 0.6 or size.diameter in _IRON_IN_INCHES
    ):
        doubt = tr("{typed} could be inches or millimetres. Write {numbers} in or {numbers} mm.")
    elif not size.is_marked and (pipe := _nominal_pipe_with_wall(family, size)):
        details |= {"size": pipe.size, "schedule": pipe.schedule}
        doubt = tr(
            "{typed} could be a nominal size with its wall. Write {size} in with schedule "
            "{schedule}, or OD {numbers} in."
        )
    else:
        return ""
    return doubt.format(typed=quoted(typed), **details)


def _could_be_reducer(size: ByWall) -> bool:
    """Whether it could be a reducer's two nominal sizes, as `100x50` or `6" x 2"` could."""
    are_dn = size.diameter in NPS_BY_DN and size.wall in NPS_BY_DN
    are_inches = size.diameter in INCH_SIZES and size.wall in INCH_SIZES
    if size.unit == "in":
        return are_inches and (size.wall > 0.5 or size.wall >= size.diameter / 8)
    if are_dn and size.wall >= 15:
        return True
    return are_inches and not size.unit and size.wall >= size.diameter / 5


def _nominal_pipe_with_wall(family: str, size: ByWall) -> StandardPipe | None:
    """The pipe of this nominal size and wall: one ordered as `4" x 0.237"` is 4.5 in across."""
    if size.unit != "in" or size.diameter not in INCH_SIZES:
        return None
    for schedule in SCHEDULES[family]:
        pipe = series(family, schedule).get(inch_name(size.diameter))
        if pipe is None or pipe.is_metric:
            continue
        same_wall = math.isclose(pipe.wall, size.in_metres(size.wall), rel_tol=0.01)
        same_diameter = math.isclose(
            pipe.outside_diameter, size.in_metres(size.diameter), rel_tol=0.01
        )
        if same_wall and not same_diameter:
            return pipe
    return None
