"""Thermal conductivity as a function of temperature.

k(T) is linear between a curve's points, so its integral (the Kirchhoff potential, W/m) is a
parabola on each segment and can be inverted exactly. That gives a layer's integral-mean k
without iterating on it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import cast

import numpy as np

from .batch import Array, Indices, Values

Curve = tuple[tuple[float, float], ...]
"""Points of (°C, W/(m·K)) by rising temperature. One point is a constant."""

ABSOLUTE_ZERO = -273.15
# An end segment that falls is continued only down to this share of the curve's lowest k.
FLOOR_SHARE = 0.1
# Closer than this, the difference of two potentials has too few digits to divide.
SAME_TEMP = 1e-3


def constant(k: float) -> Curve:
    """The curve of a material with one k, in W/(m·K)."""
    return ((20.0, k),)


def _segments(curve: Curve) -> list[tuple[float, float, float]]:
    """Start temperature, k there and slope of each segment, from absolute zero upwards."""
    if len(curve) == 1:
        return [(ABSOLUTE_ZERO, curve[0][1], 0.0)]
    floor = FLOOR_SHARE * min(k for _, k in curve)
    segments = [(t0, k0, (k1 - k0) / (t1 - t0)) for (t0, k0), (t1, k1) in pairwise(curve)]
    start, k, slope = segments[0]
    k_at_zero = k + slope * (ABSOLUTE_ZERO - start)
    if k_at_zero >= floor:
        segments[0] = (ABSOLUTE_ZERO, k_at_zero, slope)
    else:
        segments[:1] = [(ABSOLUTE_ZERO, floor, 0.0), (start + (floor - k) / slope, floor, slope)]
    start, k, slope = segments[-1]
    if slope < 0:
        segments.append((start + (floor - k) / slope, floor, 0.0))
    return segments


class CurveTable:
    """The segments of several curves, in flat arrays with one equal-sized row per curve."""

    def __init__(self, curves: Sequence[Curve]) -> None:
        rows = [np.array(_segments(curve)).T for curve in curves]
        # A power of two, so that `find` can halve it.
        self.width: int = 2 ** math.ceil(math.log2(max(row.shape[1] for row in rows)))
        table = np.full((4, len(rows), self.width), np.inf)
        for number, (start, k, slope) in enumerate(rows):
            potential = np.cumsum(np.r_[0, np.diff(start) * (k[:-1] + k[1:]) / 2])
            table[:, number, : len(start)] = start, k, slope, potential
        self.start, self.k, self.slope, self.potential = table.reshape(4, -1)
        self.half_slope, self.twice_slope = self.slope / 2, 2 * self.slope
        self.is_constant = self.width == 1 and not self.slope.any()

    @classmethod
    def of_constants(cls, ks: Array) -> CurveTable:
        """A row for each of these conductivities, without a loop over them."""
        table = cls([constant(1.0)])
        table.k, table.start = ks, np.full(len(ks), ABSOLUTE_ZERO)
        table.slope = table.potential = table.half_slope = table.twice_slope = np.zeros(len(ks))
        return table

    def find(self, column: Array, row: Indices | int, value: Values) -> Indices:
        """The segment that holds `value`. NumPy cannot search a different row for each case."""
        if len(column) == self.width:
            # One case gets a plain integer, which indexes far faster than an array of it would.
            return cast(Indices, column[1:].searchsorted(value, side="right"))
        # A binary search of every case's row at once. Multiplying is faster than np.where, and
        # `take` is faster in a mode that checks no bounds.
        index = np.asarray(row * self.width)
        stride = self.width // 2
        while stride:
            index = index + stride * (column[stride:].take(index, mode="wrap") <= value)
            stride //= 2
        return index


_table = lru_cache(maxsize=256)(CurveTable)


@dataclass(frozen=True)
class Conductivity:
    """The conductivity k(T) of each case of a batch."""

    table: CurveTable
    row: Indices | int = 0

    @classmethod
    def of(cls, curve: Curve) -> Conductivity:
        """The conductivity by one curve. A constant's k may be an array, with an entry a case."""
        k = np.asarray(curve[0][1])
        if k.ndim:
            return cls(CurveTable.of_constants(k), np.arange(len(k)))
        return cls(_table((curve,)))

    @classmethod
    def mixed(cls, curves: Sequence[Curve]) -> Conductivity:
        """The conductivity of cases that each have their own curve."""
        rows: dict[Curve, int] = {}
        row = np.array([rows.setdefault(curve, len(rows)) for curve in curves])
        return cls(_table(tuple(rows)), row)

    @property
    def is_constant(self) -> bool:
        return self.table.is_constant

    def at(self, temp: Values) -> Array:
        """The conductivity in W/(m·K) at `temp` °C."""
        table = self.table
        index = table.find(table.start, self.row, temp)
        return table.k[index] + table.slope[index] * (temp - table.start[index])

    def mean(self, temp_a: Values, temp_b: Values, integral: Values | None = None) -> Array:
        """The mean k = ∫k·dT / (T_a - T_b), in W/(m·K): exact for steady flow between two faces.

        A caller who knows the `integral` saves most of the work.
        """
        if self.is_constant:
            return np.asarray(self.table.k[self.row])
        if integral is None:
            integral = self._potential(temp_a) - self._potential(temp_b)
        span = temp_a - temp_b
        close = np.abs(span) < SAME_TEMP
        if not close.any():
            return np.asarray(integral / span)
        mean = integral / np.where(close, 1.0, span)
        return np.where(close, self.at((temp_a + temp_b) / 2), mean)

    def temp_behind(self, temp: Values, potential: Values) -> Array:
        """The temperature T, °C, at which ∫k·dT from `temp` to T equals `potential`, in W/m."""
        table = self.table
        if table.is_constant:
            return temp + potential / table.k[self.row]
        target = self._potential(temp) + potential
        index = table.find(table.potential, self.row, target)
        k, rest = table.k[index], target - table.potential[index]
        # A trial step may overshoot absolute zero, where k is taken as constant.
        root = np.sqrt(k * k + table.twice_slope[index] * np.maximum(rest, 0.0))
        return table.start[index] + 2 * rest / (k + root)

    def _potential(self, temp: Values) -> Array:
        table = self.table
        index = table.find(table.start, self.row, temp)
        rise = temp - table.start[index]
        mean_k = table.k[index] + table.half_slope[index] * np.maximum(rise, 0.0)
        return table.potential[index] + rise * mean_k


@dataclass(frozen=True, kw_only=True)
class Spliced(Conductivity):
    """The conductivity of two layers that meet at `limit` °C: its own up to that, and `hot` above.

    Heat that flows inwards meets its own material only.
    """

    hot: Conductivity
    limit: Values

    @property
    def is_constant(self) -> bool:
        return False

    def at(self, temp: Values) -> Array:
        return np.where(temp > self.limit, self.hot.at(temp), super().at(temp))

    def temp_behind(self, temp: Values, potential: Values) -> Array:
        to_limit = np.maximum(self._potential(self.limit) - self._potential(temp), 0)
        own = np.minimum(potential, to_limit)
        return self.hot.temp_behind(super().temp_behind(temp, own), potential - own)
