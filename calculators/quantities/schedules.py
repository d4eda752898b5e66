"""Hours a year, from a schedule such as `10 h/day, 5 days/week` or `24/7`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from calculators.language import tr

from .faults import BadValue, refusal
from .numerals import Decimal, read_numeral

_HOURS_IN = {"hour": 1.0, "day": 24.0, "week": 168.0, "month": 730.0, "year": 8760.0}
_NAMES = {
    "hour": "h hr hrs hour hours std stunde stunden",
    "day": "d day days daily tag tage tagen täglich",
    "week": "w wk wks week weeks weekly woche wochen wöchentlich",
    "month": "mo month months monthly monat monate monatlich",
    "year": "a y yr year annum yearly jahr jährlich",
}
_TOO_MUCH = {
    "hour": tr("An hour does not have {time}."),
    "day": tr("A day does not have {time}."),
    "week": tr("A week does not have {time}."),
    "month": tr("A month does not have {time}."),
    "year": tr("A year does not have {time}."),
}
_COUNTED = {
    "hour": tr("{count:g} hours"),
    "day": tr("{count:g} days"),
    "week": tr("{count:g} weeks"),
    "month": tr("{count:g} months"),
    "year": tr("{count:g} years"),
}
_PERIODS = {name: period for period, names in _NAMES.items() for name in names.split()}
_NAME = "|".join(sorted(_PERIODS, key=len, reverse=True))
_PART = re.compile(
    rf"(?P<count>\d+(?:[.,]\d+)?) ?(?P<unit>{_NAME})\b"
    rf"(?: ?(?:/|per |a |each |pro |je |am |im )? ?(?P<per>{_NAME})\b)?"
    r"(?:[ ,;x×*]|and|for|und)*"
)
_SHORTHAND = re.compile(r"(\d\d?) ?[/x×] ?([567]|365)")


class _Part(NamedTuple):
    """A part of a schedule: so many of a unit of time, in each of a longer one."""

    amount: float
    unit: str
    per: str


def yearly_hours(text: str, decimal: Decimal) -> float | None:
    """A schedule's hours a year, else None. Days and weeks that it does not limit all count."""
    parts = list(_parts(_spelled_out(text.lower()), decimal))
    if not parts or [part[1:] for part in parts] == [("hour", "year")]:
        return None
    hours, covered = _HOURS_IN["year"], 0.0
    for count, unit, per in sorted(parts, key=lambda part: _HOURS_IN[part.unit]):
        share = count * _HOURS_IN[unit] / _HOURS_IN[per]
        if _HOURS_IN[unit] < covered:
            sentence = tr("{typed} counts some time twice. Write it like 8 h/d, 5 d/week.")
            raise refusal(sentence, text)
        if share > 1.02:  # A month or a year may be a day longer than usual.
            raise BadValue(_TOO_MUCH[per].format(time=_COUNTED[unit].format(count=count)))
        hours, covered = hours * share, _HOURS_IN[per]
    return hours


def _spelled_out(text: str) -> str:
    if match := _SHORTHAND.fullmatch(text):
        return f"{match[1]} h/day, {match[2]} d/{'year' if match[2] == '365' else 'week'}"
    return text


def _parts(text: str, decimal: Decimal) -> Iterator[_Part]:
    """The parts of a schedule, or none at all unless they make up the whole text."""
    if not _PART.sub("", text):
        for match in _PART.finditer(text):
            count = read_numeral(match["count"], decimal).number
            yield _Part(count, _PERIODS[match["unit"]], _PERIODS[match["per"] or "year"])
