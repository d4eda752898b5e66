"""Line and bar charts. Names go in a legend under the plot, where they cannot collide."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from calculators.language import tr
from calculators.quantities.display import Display, figures
from calculators.quantities.units import Kind

from .drawing import WIDTH, Box, Disc, Drawing, Line, Mark, Text, width_of, wrapped
from .readings import Spot, readings

_TOP, _BOTTOM, _RIGHT = 28, 200, WIDTH - 18
_LINE = 16


@dataclass(frozen=True)
class Axis:
    title: str
    kind: Kind
    from_zero: bool = False


@dataclass(frozen=True)
class Series:
    """A chart's line or dots, in base units. A `level` runs across the plot at its one y."""

    name: str
    x: ArrayLike
    y: ArrayLike
    role: str = "main"
    style: Literal["line", "dots", "level"] = "line"


def level(name: str, y: float) -> Series:
    return Series(name, [], [y], "limit", "level")


class _Scale:
    def __init__(
        self, axis: Axis, values: Sequence[list[float]], show: Display, most_ticks: int
    ) -> None:
        """The scale for `values`, which are those of each series in the unit that is shown."""
        self.title = f"{axis.title}, {show.unit(axis.kind)}"
        spanned = [*chain(*values), 0.0] if axis.from_zero else [*chain(*values)]
        low, high = min(spanned), max(spanned)
        if high - low < 1e-4 * max(abs(low), abs(high), 1e-3):
            low, high = low - (0 if axis.from_zero else 1), high + 1
        rough = (high - low) / most_ticks
        power = 10 ** math.floor(math.log10(rough))
        step = next(n * power for n in (1, 2, 5, 10) if n * power >= rough)
        steps = range(math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6) + 1)
        self.ticks = [n * step for n in steps]
        factor = 1e6 if step >= 1e5 else 1.0
        if factor > 1:
            self.title = tr("{title}, million {unit}", title=axis.title, unit=show.unit(axis.kind))
        self.labels = [figures(tick / factor, 7) for tick in self.ticks]
        self.label_width = max(map(width_of, self.labels))

    def place(self, values: Sequence[float], start: float, end: float) -> list[float]:
        first = self.ticks[0]
        scale = (end - start) / (self.ticks[-1] - first)
        return [start + scale * (value - first) for value in values]


def _shown(values: ArrayLike, axis: Axis, show: Display) -> list[float]:
    in_base_units = np.array(values, dtype=float, ndmin=1)
    return list(axis.kind.shown(in_base_units, show.system).tolist())


def line_chart(
    description: str, x: Axis, y: Axis, series: Sequence[Series], show: Display
) -> Drawing:
    all_xs = [_shown(one.x, x, show) for one in series]
    all_ys = [_shown(one.y, y, show) for one in series]
    across, up = _Scale(x, all_xs, show, 6), _Scale(y, all_ys, show, 5)
    left = 12 + up.label_width
    marks: list[Mark] = [
        Text(0, 14, up.title, "muted"),
        Text(_RIGHT, _BOTTOM + 36, across.title, "muted", "end"),
    ]
    for label, at in zip(up.labels, up.place(up.ticks, _BOTTOM, _TOP), strict=True):
        marks += [
            Line([(left, at), (_RIGHT, at)], "grid"),
            Text(left - 6, at + 4, label, "muted", "end"),
        ]
    places = across.place(across.ticks, left, _RIGHT)
    every = math.ceil((across.label_width + 8) / (places[1] - places[0]))
    for label, at in list(zip(across.labels, places, strict=True))[::every]:
        middle = min(at, WIDTH - width_of(label) / 2)
        marks += [
            Line([(at, _BOTTOM), (at, _BOTTOM + 4)], "axis"),
            Text(middle, _BOTTOM + 18, label, "muted", "middle"),
        ]
    marks.append(Line([(left, _BOTTOM), (_RIGHT, _BOTTOM)], "axis"))

    spots: list[Spot] = []
    for one, own_xs, own_ys in zip(series, all_xs, all_ys, strict=True):
        ys = up.place(own_ys, _BOTTOM, _TOP)
        if one.style == "level":
            marks.append(Line([(left, ys[0]), (_RIGHT, ys[0])], one.role))
            continue
        points = list(zip(across.place(own_xs, left, _RIGHT), ys, strict=True))
        spots += [
            Spot(*point, across_value, up_value, one.name, one.style == "dots")
            for point, across_value, up_value in zip(points, own_xs, own_ys, strict=True)
        ]
        if one.style == "dots":
            marks += [Disc(*point, 4.5, one.role) for point in points]
        else:
            marks.append(Line(points, one.role))
    legend, bottom = _legend([one for one in series if one.name], _BOTTOM + 58)
    plot = Box(left, _TOP, _RIGHT - left, _BOTTOM - _TOP)
    on_hover = readings(spots, plot, _in_words(x, show), _in_words(y, show))
    return Drawing(description, bottom, marks + legend, on_hover)


def _in_words(axis: Axis, show: Display) -> Callable[[float], str]:
    """What writes a value that is in the axis's unit."""
    unit, decimals = show.unit(axis.kind), axis.kind.decimals
    return lambda value: f"{figures(value, 4, decimals)} {unit}"


def _legend(series: Sequence[Series], y: float) -> tuple[list[Mark], float]:
    marks: list[Mark] = []
    x = 0.0
    for one in series:
        lines = wrapped(one.name, WIDTH - 26)
        width = 24 + max(map(width_of, lines))
        if x and x + width > WIDTH:
            x, y = 0, y + 19
        if one.style == "dots":
            marks.append(Disc(x + 9, y - 4, 4.5, one.role))
        else:
            marks.append(Line([(x, y - 4), (x + 18, y - 4)], one.role))
        marks += [Text(x + 24, y + _LINE * row, line) for row, line in enumerate(lines)]
        x, y = x + width + 16 if len(lines) == 1 else WIDTH, y + _LINE * (len(lines) - 1)
    return marks, y + 6 if series else y - 16


def bar_chart(bars: Sequence[tuple[str, float, str]], kind: Kind, show: Display) -> Drawing:
    """Bars of (name, value, role) on one scale from zero, each labelled with its value."""
    longest = max(abs(value) for _, value, _ in bars) or 1.0
    marks: list[Mark] = []
    y = 0
    for name, value, role in bars:
        figure = show(value, kind)
        lines = wrapped(name, WIDTH - 12 - width_of(figure))
        marks += [Text(0, y + 14 + _LINE * row, line) for row, line in enumerate(lines)]
        y += _LINE * (len(lines) - 1)
        marks += [
            Text(WIDTH, y + 14, figure, "strong", "end"),
            Box(0, y + 21, WIDTH, 14, "track"),
            Box(0, y + 21, WIDTH * abs(value) / longest, 14, role),
        ]
        y += 46
    description = "; ".join(f"{name}: {show(value, kind)}" for name, value, _ in bars)
    return Drawing(description, y - 6, marks)
