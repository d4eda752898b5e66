"""Figures of a k curve that are more likely a slip of the hand than the data sheet's."""

import math
from collections.abc import Iterator
from itertools import pairwise

from calculators.language import together, tr
from calculators.quantities.display import figures
from calculators.solver.conductivity import Curve

Point = tuple[float, float]

# Our own judgement, which lets every bundled curve pass. From one point to the next, ln k may move
# by the scatter and by so much a kelvin; in cryogenic service it rises much faster.
_SCATTER, _PER_KELVIN, _PER_COLD_KELVIN, _COLD = 0.15, 0.005, 0.012, -50
# The k of insulation hardly ever falls as it warms.
_GREATEST_FALL = 0.1
_LOWEST_K, _TYPICAL_K, _HIGHEST_K = 0.008, 0.05, 0.15


def questions_on(curve: Curve, *, is_insulation: bool) -> Iterator[str]:
    rest = list(curve)
    while _jumps(rest, is_insulation):
        odd = min(rest, key=lambda point: _roughness_without(point, rest, is_insulation))
        rest.remove(odd)
        yield _on_a_point(odd, rest, is_insulation)
    ks = [k for _, k in rest]
    if is_insulation and min(ks) > _HIGHEST_K:
        yield tr(
            "A k of {k} W/(m·K) is very high for insulation. Check the decimal "
            "point. If the data sheet gives Btu·in/(h·ft²·°F) or mW/(m·K), type that unit too.",
            k=figures(min(ks)),
        )
    elif is_insulation and max(ks) < _LOWEST_K:
        yield tr(
            "A k of {k} W/(m·K) is lower than any insulation has without a vacuum. "
            "Check the decimal point.",
            k=figures(max(ks)),
        )


def _jumps(points: list[Point], is_insulation: bool) -> int:
    count = 0
    for (colder, before), (warmer, after) in pairwise(points):
        rise = math.log(after / before)
        allowed = _SCATTER + (_PER_COLD_KELVIN if colder < _COLD else _PER_KELVIN) * (
            warmer - colder
        )
        count += not -(_GREATEST_FALL if is_insulation else allowed) <= rise <= allowed
    return count


def _roughness_without(odd: Point, points: list[Point], is_insulation: bool) -> tuple[float, ...]:
    """The jumps that remain, how much the rest wavers, and last how usual its level is."""
    rest = [point for point in points if point != odd]
    wavering = sum(abs(math.log(one[1] / other[1])) for one, other in pairwise(rest))
    return _jumps(rest, is_insulation), wavering, abs(math.log(rest[0][1] / _TYPICAL_K))


def _on_a_point(odd: Point, rest: list[Point], is_insulation: bool) -> str:
    temp, k = odd
    question = tr(
        "The k of {k} W/(m·K) at {temp} °C is far off its neighbours.",
        k=figures(k),
        temp=figures(temp),
    )
    for factor in (0.1, 10, 0.01, 100, 0.001, 1000):
        mended = sorted([*rest, (temp, k * factor)])
        if _jumps(mended, is_insulation) <= _jumps(rest, is_insulation):
            return together([question, tr("[[Did you mean {name}?]]", name=figures(k * factor))])
    return together([question, tr("Check it against the data sheet.")])
