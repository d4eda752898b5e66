"""A row's size and schedule. A metal wall hardly changes the loss, so it never stops a line."""

import re
from functools import lru_cache
from typing import NamedTuple

from calculators.language import together, tr
from calculators.quantities import kinds, parse
from calculators.quantities.parse import BadValue, quoted
from calculators.standards import pipes
from calculators.standards.pipes import StandardPipe

_METALS = ("steel", "copper")
# The share by which a listed wall may differ from the standard one that is taken for it. A plastic
# wall insulates, so there it must be the same.
_NEAR_WALL, _SAME_WALL = 0.25, 0.03
_BETWEEN_SCHEDULES = re.compile(r"[/,;&+\n]| or | - ")
_DIAMETER_SIGN = re.compile(r"^[ø⌀∅] ?(\d+)(?: ?mm)?$", re.IGNORECASE)


class ListedPipe(NamedTuple):
    size: str
    schedule: str
    remark: str = ""


@lru_cache(maxsize=4096)
def listed_pipe(family: str, size: str, schedule: str) -> ListedPipe:
    """What can be made of the two cells. If nothing, they come back for the form to refuse."""
    as_listed = ListedPipe(size, schedule)
    if family not in pipes.SCHEDULES or _pipe(family, size, schedule):
        return as_listed
    if family == "steel" and (marked := _DIAMETER_SIGN.match(size)):
        # Ø50 is no steel pipe's outside diameter.
        nominal = listed_pipe(family, f"DN{marked[1]}", schedule)
        if _pipe(family, nominal.size, nominal.schedule):
            remark = tr("The size {size} was read as DN {dn}.", size=quoted(size), dn=marked[1])
            return nominal._replace(remark=together([remark, nominal.remark]))
    if not schedule:
        return as_listed
    return (
        _thinnest_of_several(family, size, schedule)
        or _by_its_wall(family, size, schedule)
        or _with_usual_wall(family, size, schedule)
        or as_listed
    )


def _pipe(family: str, size: str, schedule: str) -> StandardPipe | None:
    try:
        return pipes.read_pipe(family, size, schedule)
    except BadValue:
        return None


def _thinnest_of_several(family: str, size: str, text: str) -> ListedPipe | None:
    """The thinnest-walled pipe of several schedules, such as `40/80` or `STD, XS`.

    The thinner wall loses more.
    """
    named = [part.strip() for part in _BETWEEN_SCHEDULES.split(text) if part.strip()]
    found = {part: pipe for part in named if (pipe := _pipe(family, size, part))}
    if not found or _walls_meant(text):
        return None
    thinnest = min(found, key=lambda part: found[part].wall)
    remark = tr("Of the schedules {text}, the one with the thinner wall was taken: {schedule}.")
    return ListedPipe(size, thinnest, remark.format(text=quoted(text), schedule=thinnest))


def _by_its_wall(family: str, size: str, text: str) -> ListedPipe | None:
    """A column of schedules may give a wall thickness, in millimetres or in inches."""
    walls, usual = _walls_meant(text), _pipe(family, size, "")
    if not walls or usual is None:
        return None
    misses = {
        schedule: min(abs(pipe.wall / wall - 1) for wall in walls)
        for schedule in pipes.SCHEDULES[family]
        if (pipe := _pipe(family, size, schedule))
        and abs(pipe.outside_diameter / usual.outside_diameter - 1) < 0.005
    }
    nearest = min(misses, key=misses.__getitem__, default="")
    if not nearest or misses[nearest] > (_NEAR_WALL if family in _METALS else _SAME_WALL):
        return None
    remark = tr(
        "{text} was read as the wall's thickness, and the nearest schedule was taken: {schedule}."
    )
    return ListedPipe(size, nearest, remark.format(text=quoted(text), schedule=nearest))


def _walls_meant(text: str) -> list[float]:
    """The wall thicknesses in metres that a text may mean, one for each unit that it may be in."""
    try:
        typed = parse.read(text.replace(",", "."), kinds.THICKNESS, ".")
    except BadValue:
        return []
    units = (typed.unit,) if typed.unit else (kinds.THICKNESS.si, kinds.THICKNESS.us)
    return [kinds.THICKNESS.to_base(typed.number, unit) for unit in units if typed.number > 0]


def _with_usual_wall(family: str, size: str, text: str) -> ListedPipe | None:
    usual = _pipe(family, size, "") if family in _METALS else None
    if usual is None:
        return None
    remark = tr(
        "{text} is not a schedule of this pipe, and was not used. A metal wall hardly changes the "
        "heat loss, but its bore counts for a flow and for freezing.",
        text=quoted(text),
    )
    return ListedPipe(size, "", remark)
