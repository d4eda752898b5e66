"""Pipe sizes and schedules as people write them."""

import re
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from calculators.language import tr
from calculators.quantities.parse import LONGEST, BadValue, clean, quoted, split_number

from .pipe_tables import INCH, INCH_SIZES, METRIC_ENDING, NPS_BY_DN, SCHEDULES

# 1 1/2 with its space lost.
RUN_TOGETHER = re.compile(r"(?<![\d.,/])([123])(1/[24])(?!\d)")
_MONTH = re.compile(r"jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|\d{4}-\d\d-\d\d|\d+/\d+/\d+")
_DN = re.compile(r"(?:dn|nb|nw|nd) ?-?(\d+)(?: ?mm)?|(\d+) ?(?:mm ?)?(?:dn|nb|nw|a)")
_MILLIMETRES = re.compile(r"(\d+) ?mm")
_INCH_MARKS = re.compile(r"nps|ips|-?(?:inch(?:es)?|in\b\.?|zoll)|nb\b|pipe|''|[\"ø⌀∅]")
_SEVERAL_SIZES = re.compile(r"[\d./ -]+( ?([,;x×&+]|and|to) ?[\d./ -]+)+|\d+ ?[/-] ?\d+")

_OUTSIDE_MARK = re.compile(r"[ø⌀∅φ]|(?<![a-z])(?:o\.?d\.?|d[ae]?|o)(?![a-z])")
_OD = re.compile(r"(?<![a-z])o\.? ?d\.?(?![a-z])")
_DIAMETER = re.compile(r"([\d.,]+) ?(mm)?")
_DIMENSION = r"""(\d[\d.,/ -]*?|[.,]\d+) ?-?(mm|"|''|in\.?|inch|inches)?"""
_BY_WALL = re.compile(rf"{_DIMENSION} ?[x×*х] ?{_DIMENSION}(?: ?(?:wall|wt))?")

_SCHEDULE_IN_SIZE = re.compile(
    r"""(?<![a-z])(?:
        (?:schedule|sched|sch|s)[ ./-]*(?:\d+s?|std|xx?s)
      | s?dr[ -]*\d+(?:[.,]\d)?
      | type?[ -]?[klm]
      | (?:din[ ]|bs[ ])?en[ ]?\d{4,5}(?:[ -]?(?:medium|heavy|m|h))?
      | std|xx?[sh]|cts|acr|medium|heavy
      | (?<=[ "])(?:\d+s|[klm]$)
    )(?![a-z\d])""",
    re.VERBOSE,
)
_OTHER_NAMES = {
    "XH": "XS",
    "XXH": "XXS",
    "STANDARD": "STD",
    "CTS": "SDR9",
    **dict.fromkeys(("B280", "ASTMB280", "REFRIGERATION"), "ACR"),
    **dict.fromkeys(("EN10255", "EN10255MEDIUM", "MEDIUM", "DIN2440"), "EN10255M"),
    **dict.fromkeys(("EN10255HEAVY", "HEAVY", "DIN2441"), "EN10255H"),
}


class BadPipe(BadValue):
    """A refusal that says which of the two fields is at fault."""

    def __init__(self, message: str, field: Literal["size", "schedule"] = "size") -> None:
        super().__init__(message)
        self.field = field


def bad_size(sentence: str, typed: str, **details: object) -> BadPipe:
    """A refusal whose sentence quotes the size as `{typed}`."""
    return BadPipe(sentence.format(typed=quoted(typed), **details))


@dataclass(frozen=True)
class Diameter:
    """A size that may be an outside diameter in mm."""

    millimetres: float
    is_marked: bool
    """Whether it is marked as a diameter, by `mm`, `Ø` or `OD`."""


@dataclass(frozen=True)
class TubeDiameter:
    """A size that may be the outside diameter of refrigeration tube."""

    inches: float
    is_marked: bool
    """Whether it is marked by `OD`."""


@dataclass(frozen=True)
class ByWall:
    """A size such as `60.3x2.9`."""

    diameter: float
    wall: float
    unit: Literal["mm", "in", ""]
    """The unit of both numbers; empty if none was typed."""
    is_marked: bool = False
    """Whether it is marked as an outside diameter, by `Ø` or `OD`."""

    def in_metres(self, number: float) -> float:
        return number * INCH if self.unit == "in" else number / 1000


def tidy(typed: str) -> str:
    return clean(typed[:LONGEST]).lower()


def split_schedule(typed: str) -> tuple[str, str]:
    """The size and the schedule in `4" sch 40`. The second is empty if there is none."""
    text = tidy(typed)
    match = _SCHEDULE_IN_SIZE.search(text)
    if not match:
        return typed[:LONGEST], ""
    size = f"{text[: match.start()]} {text[match.end() :]}".replace("( )", "")
    return size.strip(" ,;/-x×"), match[0]


def _schedule_name(text: str) -> str:
    """One spelling for comparing: `Sch. 40` is 40, `Type L` is L, and `DR 11` is SDR11."""
    name = re.sub(r"[\s./-]+(?=\D|$)|[\s/-]|\.0$", "", text.upper().replace(",", "."))
    name = re.sub(r"^(SCHEDULE|SCHED|SCH|TYPE?|S(?=\d)|(DIN|BS)(?=EN))\.?", "", name)
    return _OTHER_NAMES.get(name, re.sub("^DR", "SDR", name))


def read_schedule(family: str, text: str) -> str:
    """The key in SCHEDULES."""
    if text in SCHEDULES[family]:
        return text
    text = text[:LONGEST]
    keys = {_schedule_name(key): key for key in SCHEDULES[family]}
    name = _schedule_name(text)
    if key := keys.get(name) or keys.get(_schedule_name(name + METRIC_ENDING)):
        return key
    known = ", ".join(SCHEDULES[family])
    fault = tr("{typed} is not a schedule of this pipe material. Use {schedules}.")
    raise BadPipe(fault.format(typed=quoted(text), schedules=known), "schedule")


def read_diameter(typed: str) -> Diameter | None:
    """A diameter from `32`, `32 mm`, `Ø32` or `DN32`, which on metric tube is the diameter too."""
    text, marks = _OUTSIDE_MARK.subn("", tidy(typed).removeprefix("dn"))
    if match := _DIAMETER.fullmatch(text.strip()):
        is_dn = tidy(typed).startswith("dn")
        with suppress(BadValue):
            return Diameter(split_number(match[1])[0], bool(marks or match[2]) and not is_dn)
    return None


def read_tube_diameter(typed: str) -> TubeDiameter | None:
    """A tube's diameter from `7/8`, `3/8" OD`, `0.875 in` or `9.52 mm`."""
    text, marks = _OD.subn("", tidy(typed))
    try:
        number, rest = split_number(_INCH_MARKS.sub("", text).replace(",", ".").strip(), ".")
    except BadValue:
        return None
    # No refrigeration tube is as large in inches, but for two that are eighths.
    is_metric = rest == "mm" or (number > 6 and number % 0.125 != 0)
    if rest not in ("", "mm"):
        return None
    return TubeDiameter(number / 25.4 if is_metric else number, is_marked=bool(marks))


def read_by_wall(typed: str) -> ByWall | None:
    """A diameter and its wall from `60.3x2.9`, `Ø60,3 × 2,9 mm` or `2.375" x 0.154"`."""
    text, marks = _OUTSIDE_MARK.subn("", re.sub(r"(?<=od)x", " x", tidy(typed)))
    match = _BY_WALL.fullmatch(clean(text))
    if not match:
        return None
    units = {"mm" if mark == "mm" else "in" for mark in (match[2], match[4]) if mark}
    if len(units) > 1:
        raise bad_size(tr("Give the diameter and the wall of {typed} in one unit."), typed)
    # Inches run to three decimals, and never to thousands.
    numbers = [part.replace(",", ".") if "in" in units else part for part in (match[1], match[3])]
    (diameter, after_diameter), (wall, after_wall) = map(split_number, numbers)
    if after_diameter or after_wall:
        return None
    if "in" in units:
        return ByWall(diameter, wall, "in", is_marked=bool(marks))
    return ByWall(diameter, wall, "mm" if units else "", is_marked=bool(marks))


def is_dn(typed: str) -> bool:
    """Whether a nominal size is given in millimetres."""
    text = tidy(typed)
    return bool(_DN.fullmatch(text) or _MILLIMETRES.fullmatch(text))


def read_nominal(typed: str) -> float:
    """NPS from `2`, `1-1/2"`, `½`, `4-inch`, `DN50` or `50 NB`."""
    text = tidy(typed)
    # A size that is given twice, as `2 (DN50)` or `2 / DN50`.
    if dual := re.fullmatch(r"(.+?) ?(?:\((.+)\)|[/·] ?(dn.+))", text):
        first, second = read_nominal(dual[1]), read_nominal(dual[2] or dual[3])
        if first != second:
            raise bad_size(tr("{typed} holds two different sizes."), typed)
        return first
    if _MONTH.search(text):
        fault = tr("{typed} is a date: a spreadsheet may have made it of a size like 1/2.")
        raise bad_size(fault, typed)
    if is_dn(text):
        number = int(re.sub(r"\D", "", text))
        if re.fullmatch(r"(6|8|10) ?nb", text):
            fault = tr("{typed} could be inches or millimetres. Write {number} in or DN{number}.")
            raise bad_size(fault, typed, number=number)
        if number in NPS_BY_DN:
            return NPS_BY_DN[number]
        # Any other "4 NB" is in inches.
        if not text.endswith("nb") or "mm" in text:
            raise bad_size(tr("{typed} is not a DN size."), typed)
    return _read_inches(typed, _INCH_MARKS.sub("", text).strip())


def _read_inches(typed: str, text: str) -> float:
    # `11/2` and `1.1/2` both mean 1 1/2.
    text = re.sub(r"^(\d)\.(\d/\d)$", r"\1 \2", RUN_TOGETHER.sub(r"\1 \2", text))
    try:
        number, rest = split_number(text, ",")
    except BadValue:
        number, rest = 0.0, ""
    if not rest and number in INCH_SIZES:
        return number
    if not typed.strip():
        raise BadPipe(tr("The size is missing."))
    if not text:
        raise bad_size(tr("{typed} is a ditto mark or a unit alone. Write out the size."), typed)
    is_one_fraction = "/" in text and number > 0 and not rest
    if number in NPS_BY_DN and not rest:
        advice = tr("Did you mean DN{number:g}?", number=number)
    elif number > 10 and rest in ("", "mm"):
        advice = tr(
            "If it is an outside diameter, add the wall, like {number:g}x2.9.", number=number
        )
    elif _SEVERAL_SIZES.fullmatch(text) and not is_one_fraction:
        raise bad_size(tr("{typed} looks like more than one size. Give one."), typed)
    else:
        advice = tr("Write it like 1-1/2, DN50 or 60.3x2.9.")
    raise bad_size(tr("{typed} is not a standard pipe size. {advice}"), typed, advice=advice)
