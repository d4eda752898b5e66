"""Labels in a column beside a picture, each with a leader to the part that it names."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from calculators.language import together

from .drawing import WIDTH, Disc, Line, Mark, Text, wrapped

PICTURE_WIDTH = 196
_LEFT = 222
_LINE_HEIGHT, _GAP = 15, 9

Point = tuple[float, float]


@dataclass(frozen=True)
class Callout:
    name: str
    details: Sequence[str]

    @cached_property
    def lines(self) -> list[tuple[str, str]]:
        """The lines of its text, each with its role. Nothing is cut short."""
        texts = [(self.name, "strong"), *((detail, "muted") for detail in self.details)]
        return [(line, role) for text, role in texts for line in wrapped(text, WIDTH - _LEFT)]

    @property
    def height(self) -> float:
        return _LINE_HEIGHT * len(self.lines) + _GAP


def column_height(callouts: Sequence[Callout]) -> float:
    return sum(callout.height for callout in callouts)


def in_words(callouts: Sequence[Callout]) -> str:
    return "; ".join(f"{callout.name}: {together(callout.details, ', ')}" for callout in callouts)


def column(
    callouts: Sequence[Callout], starts: Sequence[Sequence[Point]], middle: float
) -> list[Mark]:
    """The callouts from top to bottom. `starts` has each leader's first points, or none.

    A leader runs level to the picture's edge, and from there to its label. So if each one starts
    lower than the one before, no two cross.
    """
    marks: list[Mark] = []
    top = middle - column_height(callouts) / 2
    for callout, start in zip(callouts, starts, strict=True):
        for number, (line, role) in enumerate(callout.lines, 1):
            marks.append(Text(_LEFT, top + _LINE_HEIGHT * number, line, role))
        if start:
            level, at_name = start[-1][1], top + _LINE_HEIGHT - 4
            path = [*start, (PICTURE_WIDTH, level), (_LEFT - 8, at_name), (_LEFT - 4, at_name)]
            marks += [Line(path, "leader"), Disc(*start[0], 2.2, "pin")]
        top += callout.height
    return marks
