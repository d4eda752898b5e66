"""The network as a drawing, coloured by temperature.

Each junction's label stands on its own row, right of all pipes, and each pipe's number in its own
lane between two rows. So no two labels can meet.
"""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from calculators.engine.network import summary
from calculators.engine.network.solve import Solved
from calculators.language import tr, tr_in
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.reports.pictures.drawing import (
    CHARACTER_WIDTH,
    COLD_BELOW,
    WIDTH,
    Box,
    Disc,
    Drawing,
    Line,
    Mark,
    Text,
)

from .layout import lay_out

Point = tuple[float, float]

_TOP, _ROW, _LEFT = 18, 46, 12
_BEND = 13
_WIDEST_LANE = 64
# Half an arrow's width, and where a pipe's number begins, from the pipe.
_WING, _BEFORE_NUMBER = 5.0, 7
# Two digits then end clear of the next lane's arrow.
_LANE_FOR_A_NUMBER = _BEFORE_NUMBER + 2 * CHARACTER_WIDTH + _WING
_BEFORE_LABELS = 30
# In bold. Plant tags are often all capitals.
_CAPITAL_WIDTH = 10
# Blue to red, each dark enough for a white page and light enough for a dark one.
_COLOURS = ((47, 127, 214), (150, 110, 190), (226, 74, 38))
# K. On a narrower scale, a supply that has hardly cooled would be drawn blue.
_NARROWEST_SCALE = 10
_KEY_STEPS, _KEY_WIDTH = 10, 120
_STANDING = "#8a8f98"


def schematic(solved: Solved, numbers: list[int], worst: int, show: Display) -> Drawing:
    """The drawing. `numbers` are the pipes' own in the table, and `worst` a place among them."""
    sketch = _Sketch(solved, show)
    graph = solved.network.graph
    junctions, pipes = range(len(graph.names)), range(len(graph))
    marks: list[Mark] = [sketch.leader(junction) for junction in junctions]
    for pipe in pipes:
        marks += sketch.pipe(pipe, numbers[pipe])
    for junction in junctions:
        marks += sketch.junction(junction, is_worst=junction == graph.ends[worst])
    bottom = _TOP + _ROW * len(graph.names)
    temps = zip(graph.names, solved.junction_temps.tolist(), strict=True)
    description = "; ".join(f"{name}: {show(temp, kinds.TEMP)}" for name, temp in temps)
    arrival = show(solved.outlet_temps[worst], kinds.TEMP)
    caption = tr("The critical point is circled: {temp}.", temp=arrival)
    marks += [*sketch.key(bottom), Text(WIDTH / 2, bottom + 27, caption, "muted", "middle")]
    return Drawing(description, bottom + 34, marks)


class _Sketch:
    def __init__(self, solved: Solved, show: Display) -> None:
        self._solved, self._show, self._graph = solved, show, solved.network.graph
        self._layout = layout = lay_out(self._graph, solved.network.has_own_temp)
        temps = np.r_[solved.inlet_temps, solved.outlet_temps, solved.junction_temps]
        self._lowest, self._highest = float(temps.min()), float(temps.max())
        self._is_cool = self._highest < COLD_BELOW
        if summary.is_cold(solved):
            self._highest = max(self._highest, self._lowest + _NARROWEST_SCALE)
        else:
            self._lowest = min(self._lowest, self._highest - _NARROWEST_SCALE)
        self._notes = self._notes_by_junction()

        lanes = [*layout.pipe_lanes, *layout.junction_lanes]
        self._first_lane, across = min(lanes), max(max(lanes) - min(lanes), 1)
        widest_label = max(map(_width_of, (*self._graph.names, *self._notes)))
        room = WIDTH - _LEFT - _BEFORE_LABELS - widest_label
        self._lane = min(_WIDEST_LANE, room / across)
        self._left = _LEFT + (room - self._lane * across) / 2
        self._labels_at = self._x(max(lanes)) + _BEFORE_LABELS

    def _notes_by_junction(self) -> list[str]:
        """The note at each junction: its temperature, and what happens there."""
        network, graph = self._solved.network, self._graph
        is_heated = graph.leaving(network.has_own_temp) > 0
        cools = graph.leaving(network.own_temps < self._solved.junction_temps[graph.starts]) > 0
        roles = {
            tr_in("at a junction", "source"): graph.is_source,
            tr_in("at a junction", "heater"): is_heated & ~graph.is_source & ~cools,
            tr_in("at a junction", "chiller"): is_heated & ~graph.is_source & cools,
            tr_in("at a junction", "user"): graph.arriving(
                np.isfinite(network.loads) | np.isfinite(network.drops)
            )
            > 0,
            tr_in("at a junction", "draw-off"): graph.arriving(network.drawn > 0) > 0,
        }
        notes = []
        for junction, temp in enumerate(self._solved.junction_temps.tolist()):
            words = [str(role) for role, where in roles.items() if where[junction]]
            notes.append(", ".join([self._show(temp, kinds.TEMP), *words]))
        return notes

    def _x(self, lane: int) -> float:
        return self._left + self._lane * (lane - self._first_lane)

    def _place(self, junction: int) -> Point:
        layout = self._layout
        return self._x(layout.junction_lanes[junction]), _TOP + _ROW * layout.rows[junction]

    def _colour(self, temp: float) -> str:
        span = self._highest - self._lowest
        return self._colour_at((float(temp) - self._lowest) / span)

    def _colour_at(self, share: float) -> str:
        """A cold network keeps to the cool half of the colours."""
        return _blue_to_red(share / 2 if self._is_cool else share)

    def leader(self, junction: int) -> Line:
        x, y = self._place(junction)
        return Line([(x, y), (self._labels_at - 6, y)], "grid")

    def junction(self, junction: int, *, is_worst: bool) -> Iterator[Mark]:
        x, y = self._place(junction)
        if is_worst:
            yield Disc(x, y, 9.5, "answer")
        yield Disc(x, y, 6.5, fill=self._colour(self._solved.junction_temps[junction]))
        yield Text(self._labels_at, y - 2, self._graph.names[junction], "strong")
        yield Text(self._labels_at, y + 13, self._notes[junction], "muted")

    def pipe(self, pipe: int, number: int) -> Iterator[Mark]:
        x = self._x(self._layout.pipe_lanes[pipe])
        start, end = self._place(self._graph.starts[pipe]), self._place(self._graph.ends[pipe])
        downwards = math.copysign(1, end[1] - start[1])
        # One that runs back up leaves and arrives level, clear of the pipes that run down.
        bend = _BEND if downwards > 0 else 0
        top, bottom = start[1] + bend, end[1] - bend
        colours = self._colours_along(pipe, most=round(abs(end[1] - start[1]) / _ROW))
        pieces = len(colours)
        heights = [top + (bottom - top) * piece / pieces for piece in range(pieces + 1)]
        for piece, (upper, lower) in enumerate(pairwise(heights)):
            points = [(x, upper), (x, lower)]
            if piece == 0:
                points.insert(0, start)
            if piece == pieces - 1:
                points.append(end)
            yield Line(points, "pipe", colours[piece])

        middle = end[1] - downwards * _ROW / 2
        if self._solved.mass_flows[pipe] != 0:
            wing, tip = min(_WING, self._lane / 2), middle + 3 * downwards
            back = middle - 3 * downwards
            yield Line([(x - wing, back), (x, tip), (x + wing, back)], "pipe", colours[-1])
        if self._lane >= _LANE_FOR_A_NUMBER:
            yield Text(x + _BEFORE_NUMBER, middle + 4, str(number), "muted")

    def _colours_along(self, pipe: int, most: int) -> list[str]:
        """The colours of a pipe's line, in as many pieces as its change of temperature shows."""
        solved = self._solved
        if solved.mass_flows[pipe] == 0:
            return [_STANDING]
        change = abs(solved.inlet_temps[pipe] - solved.outlet_temps[pipe])
        seen_steps = int(_KEY_STEPS * change / (self._highest - self._lowest))
        pieces = min(1 + seen_steps, most)
        middles = (np.arange(pieces) + 0.5) / pieces
        return [self._colour(temp) for temp in summary.temps_along(solved, pipe, middles)]

    def key(self, top: float) -> Iterator[Mark]:
        left, step = (WIDTH - _KEY_WIDTH) / 2, _KEY_WIDTH / _KEY_STEPS
        for part in range(_KEY_STEPS):
            colour = self._colour_at(part / (_KEY_STEPS - 1))
            yield Box(left + part * step, top - 4, step + 0.5, 9, fill=colour)
        yield Text(left - 8, top + 5, self._show(self._lowest, kinds.TEMP), "muted", "end")
        yield Text(left + _KEY_WIDTH + 8, top + 5, self._show(self._highest, kinds.TEMP), "muted")


def _width_of(label: str) -> float:
    return sum(_CAPITAL_WIDTH if letter.isupper() else CHARACTER_WIDTH for letter in label)


def _blue_to_red(share: float) -> str:
    place = min(max(share, 0.0), 1.0) * (len(_COLOURS) - 1)
    below = min(int(place), len(_COLOURS) - 2)
    ends = zip(_COLOURS[below], _COLOURS[below + 1], strict=True)
    return "#" + "".join(f"{round(low + (high - low) * (place - below)):02x}" for low, high in ends)
