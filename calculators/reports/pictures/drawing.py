"""Shapes, and their SVG. A shape's `role` is a CSS class on the page and a colour in the PDF."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from html import escape
from typing import Literal, NamedTuple

WIDTH = 400
FONT_SIZE = 13
# Generous for the fonts that browsers use, so that a label fitted by it never overlaps.
CHARACTER_WIDTH = 7.1
# °C. Contents below this are drawn in the cool colour, even where the air is colder still.
COLD_BELOW = 25.0
_WHEN_COLD = {"main": "second", "second": "third"}


class Line(NamedTuple):
    points: Sequence[tuple[float, float]]
    role: str
    stroke: str = ""
    """A colour of its own, in place of its role's."""


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    role: str = ""
    fill: str = ""


class Disc(NamedTuple):
    x: float
    y: float
    radius: float
    role: str = ""
    fill: str = ""


class Text(NamedTuple):
    x: float
    y: float
    text: str
    role: str = "label"
    anchor: Literal["start", "middle", "end"] = "start"


Mark = Line | Box | Disc | Text


class Reading(NamedTuple):
    """The values at one place of a chart, which a page shows on hover and focus."""

    band: Box
    """The band in which the pointer brings it up."""
    marks: Sequence[Mark]
    is_chosen: bool
    """Whether it is the one that the keyboard starts from."""


@dataclass
class Drawing:
    description: str
    height: float
    marks: list[Mark] = field(default_factory=list)
    readings: Sequence[Reading] = ()

    def svg(self) -> str:
        elements = "".join([*map(_element, self.marks), *map(_group, self.readings)])
        focus = ' tabindex="0"' if self.readings else ""
        return (
            f'<svg class="drawing" viewBox="0 0 {WIDTH} {self.height:.0f}" role="img" '
            f'aria-label="{escaped(self.description)}"{focus}>{elements}</svg>'
        )

    def cooled(self) -> Drawing:
        """The drawing for a cold line: the cool colour takes the place of the warm one."""
        marks = [one._replace(role=_WHEN_COLD.get(one.role, one.role)) for one in self.marks]
        return replace(self, marks=marks)


def escaped(text: str) -> str:
    """A text in the reader's language, for HTML or SVG."""
    return escape(str(text))


def width_of(text: str) -> float:
    return CHARACTER_WIDTH * len(str(text))


def wrapped(text: str, width: float) -> list[str]:
    """A text in as many lines as it needs."""
    text, room = str(text), int(width / CHARACTER_WIDTH)
    return [text] if len(text) <= room else textwrap.wrap(text, room) or [""]


def fitted(text: str, width: float) -> str:
    text, room = str(text), int(width / CHARACTER_WIDTH)
    return text if len(text) <= room else text[: room - 1].rstrip() + "…"


def _group(reading: Reading) -> str:
    role = "reading chosen" if reading.is_chosen else "reading"
    values = "".join(map(_element, reading.marks))
    return f'<g class="{role}">{_element(reading.band)}<g>{values}</g></g>'


def _element(mark: Mark) -> str:
    if isinstance(mark, Line):
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in mark.points)
        stroke = f' stroke="{mark.stroke}"' if mark.stroke else ""
        return f'<polyline class="{mark.role}"{stroke} points="{points}"/>'
    if isinstance(mark, Text):
        place = f'x="{mark.x:.1f}" y="{mark.y:.1f}" text-anchor="{mark.anchor}"'
        return f'<text class="{mark.role}" {place}>{escaped(mark.text)}</text>'
    paint = f'fill="{mark.fill}"' if mark.fill else f'class="{mark.role}"'
    if isinstance(mark, Disc):
        return f'<circle {paint} cx="{mark.x:.1f}" cy="{mark.y:.1f}" r="{mark.radius:.1f}"/>'
    size = f'width="{mark.width:.1f}" height="{mark.height:.1f}"'
    return f'<rect {paint} x="{mark.x:.1f}" y="{mark.y:.1f}" {size}/>'
