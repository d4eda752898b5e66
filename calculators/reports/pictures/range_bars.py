"""Bars that show ranges. Each has its name and figures above it, where they cannot collide."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from calculators.language import tr

from .drawing import WIDTH, Box, Drawing, Line, Mark, Text, width_of, wrapped

_TEXT_LINE, _BAR_HEIGHT, _ROW_GAP = 17, 14, 12
# So that the shortest bar can still be seen.
_LEAST_WIDTH = 1.5


class Bar(NamedTuple):
    name: str
    figures: str
    low: float
    high: float


def ranked_bars(bars: Sequence[Bar], middle: float, middle_label: str) -> Drawing:
    """Bars that reach either way from a result. An infinite one runs to the edge."""
    reaches = [abs(end - middle) for bar in bars for end in (bar.low, bar.high)]
    longest = max(filter(math.isfinite, reaches), default=0.0) or 1.0
    half = WIDTH / 2

    def width(end: float) -> float:
        return half * min(abs(end - middle) / longest, 1.0)

    marks: list[Mark] = []
    y = 0.0
    for bar in bars:
        y = _add_labels(marks, bar, y)
        marks += [
            Box(0, y, WIDTH, _BAR_HEIGHT, "track"),
            Box(half - width(bar.low), y, width(bar.low), _BAR_HEIGHT, "second"),
            Box(half, y, width(bar.high), _BAR_HEIGHT, "main"),
            Line([(half, y - 2), (half, y + _BAR_HEIGHT + 2)], "axis"),
        ]
        y += _BAR_HEIGHT + _ROW_GAP
    marks += [
        Text(0, y + 8, tr("Lower"), "muted"),
        Text(half, y + 8, middle_label, "muted", "middle"),
        Text(WIDTH, y + 8, tr("Higher"), "muted", "end"),
    ]
    return Drawing(_description(bars), y + 14, marks)


def bars_from_zero(bars: Sequence[tuple[Bar, float, str]]) -> Drawing:
    """Bars of (range, value, role) on one scale. A range that has a width gets a whisker."""
    longest = max(bar.high for bar, _, _ in bars) or 1.0
    marks: list[Mark] = []
    y = 0.0
    for bar, value, role in bars:
        y = _add_labels(marks, bar, y)
        marks += [
            Box(0, y, WIDTH, _BAR_HEIGHT, "track"),
            Box(0, y, max(WIDTH * value / longest, _LEAST_WIDTH), _BAR_HEIGHT, role),
        ]
        if bar.high > bar.low:
            left, right = (WIDTH * max(end, 0.0) / longest for end in (bar.low, bar.high))
            marks += [
                Box(left, y + _BAR_HEIGHT / 2 - 1, right - left, 2, "answer"),
                Box(left, y + 2, _LEAST_WIDTH, _BAR_HEIGHT - 4, "answer"),
                Box(right - _LEAST_WIDTH, y + 2, _LEAST_WIDTH, _BAR_HEIGHT - 4, "answer"),
            ]
        y += _BAR_HEIGHT + _ROW_GAP
    return Drawing(_description([bar for bar, _, _ in bars]), y - _ROW_GAP + 4, marks)


def _add_labels(marks: list[Mark], bar: Bar, top: float) -> float:
    """Adds a bar's name and figures, on one line if both fit. Gives the top of the bar."""
    lines = wrapped(bar.name, WIDTH)
    marks += [Text(0, top + 14 + _TEXT_LINE * row, line) for row, line in enumerate(lines)]
    y = top + 14 + _TEXT_LINE * (len(lines) - 1)
    if width_of(f"{lines[-1]}  {bar.figures}") > WIDTH:
        y += _TEXT_LINE
    marks.append(Text(WIDTH, y, bar.figures, "strong", "end"))
    return y + 7


def _description(bars: Sequence[Bar]) -> str:
    return "; ".join(f"{bar.name}: {bar.figures}" for bar in bars)
