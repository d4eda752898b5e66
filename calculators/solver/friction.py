"""A flow whose pressure falls along the line.

With G the mass flux, v the volume of a kg, and f by Colebrook or 64/Re:

    dp/dx = -(f/D + ΣK/L)·G²·v/2 - G²·dv/dx
    d(h + G²·v²/2)/dx = -q(T)/ṁ

The fluid's state follows from p and h, so friction heat and the cooling of a gas that expands need
no terms of their own. Both are marched together, each case in steps of its own length.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculators.language import tr

from .batch import Array, Flags, Values, pick, spread
from .fluids import LAMINAR_LIMIT
from .roots import NotConverged
from .states import Local, States

# A flow counts as choked from this Mach number. The rest of the way to 1 is a fraction of a bore.
_CHOKING_MACH = 0.97
# What a step's correction may be, as a share of the pressure or of the heat still to be lost. The
# answer's own error is about a tenth of this.
_TOLERANCE = 1e-3
# Pa. A smaller drop need not be found closely.
_UNFELT = 1.0
_MOST_STEPS = 1000
_TABLE_POINTS = 33
# K. Nearer the sink than this, heat flow over temperature difference is all rounding.
_NEAREST = 1e-3


class Chokes(NotConverged):
    """The pressure cannot drive the flow to the end of the line."""

    def __init__(self, distance: float) -> None:
        super().__init__(tr("The flow would choke before the end of the line."))
        self.distance = distance
        """The distance from the inlet, in m."""


def darcy_factor(reynolds: Values, relative_roughness: Values) -> Array:
    """Darcy's f: 64/Re if laminar, else Colebrook's 1/√f = -2·log₁₀(ε/3.7D + 2.51/(Re·√f))."""
    rough, viscous = relative_roughness / 3.7, 2.51 / np.maximum(reynolds, LAMINAR_LIMIT)
    # Haaland's formula is within 2 %, and each pass divides the error by six or more.
    inverse_root = -1.8 * np.log10(rough**1.11 + 2.75 * viscous)
    for _ in range(3):
        inverse_root = -2 * np.log10(rough + viscous * inverse_root)
    return np.where(reynolds < LAMINAR_LIMIT, 64 / reynolds, inverse_root**-2)


@dataclass(frozen=True, kw_only=True)
class Bore:
    """What a flow has to get through, and how fast."""

    mass_flux: Values
    """The mass flux G, in kg/(m²·s)."""
    diameter: Values
    """The hydraulic one, in m."""
    length: Values
    roughness: Values
    fittings_k: Values

    def drop(self, volume: Values, viscosity: Values) -> Array:
        """The drop in Pa over the whole length, were the fluid in this state throughout."""
        reynolds = self.mass_flux * self.diameter / viscosity
        factor = darcy_factor(reynolds, self.roughness / self.diameter)
        heads = factor * self.length / self.diameter + self.fittings_k
        return heads * self.mass_flux**2 * volume / 2


class Conductance:
    """A run's loss over the fluid's distance from its sink, W/K, tabled from one solve."""

    def __init__(
        self, loss: Callable[[Array], Array], sink: Values, coldest: Array, hottest: Array
    ) -> None:
        self._coldest, self._step = coldest, (hottest - coldest) / (_TABLE_POINTS - 1)
        excess = coldest + np.multiply.outer(np.arange(_TABLE_POINTS), self._step) - sink
        excess = np.copysign(np.maximum(np.abs(excess), _NEAREST), excess)
        self._table = loss(sink + excess) / excess

    def at(self, temp: Array) -> Array:
        """The conductance in this state. Beyond the table it keeps the last value."""
        place = np.clip((temp - self._coldest) / self._step, 0, _TABLE_POINTS - 1)
        before = place.astype(np.intp)
        low, high = pick(self._table, before), pick(self._table, before + 1)
        return low + (high - low) * (place - before)


class Station(NamedTuple):
    """The flow at one place along the line."""

    share: Array
    """The share of the length that lies behind it."""
    drop: Array
    """The pressure drop since the inlet, in Pa."""
    warmth: Array
    """What `States` goes by beside the pressure: a temperature, or steam's enthalpy."""
    work: Array
    """The J/kg by which pressure and speed have changed that since the inlet."""


class _Slopes(NamedTuple):
    """How a station changes, per whole length of the line."""

    local: Local
    drop: Array
    warmth: Array
    work: Array
    settling: Array
    """How many times over the line's length would bring the fluid to its sink."""
    is_choked: Flags


@dataclass(frozen=True, kw_only=True)
class FrictionMarch:
    """The way of a flow along a run, with its pressure."""

    states: States
    bore: Bore
    mass_flow: Values
    sink: Values
    conductance: Callable[[Local], Array]
    """The conductance of the whole run in W/K, were the fluid in this state throughout."""

    def stations(self, shape: tuple[int, ...]) -> list[Station]:
        """The stations to the outlet, where a case that arrives early stays. Raises Chokes."""
        zero = np.zeros(shape)
        here = Station(zero, zero, spread(self.states.inlet_warmth, shape), zero)
        slopes, stations = self._slopes(here), [here]
        step = zero + 0.5
        for _ in range(_MOST_STEPS):
            if slopes.is_choked.any():
                distances = spread(here.share * self.bore.length, shape)
                raise Chokes(float(distances[slopes.is_choked].min()))
            if (here.share >= 1).all():
                return stations
            step = np.minimum(step, 1 - here.share)
            # A gas must not be stepped past the end of its pressure.
            left = self.states.pressure_left(here.drop)
            step = np.minimum(step, 0.2 * left / np.maximum(np.abs(slopes.drop), 1e-30))
            ahead, error = self._step(here, slopes, step)
            is_good = error <= 1
            if is_good.any():
                here = Station(*np.where(is_good, ahead, here))
                slopes = self._slopes(here)
                stations.append(here)
            step = step * np.clip(0.9 / np.sqrt(error + 1e-12), 0.2, 4)
        raise NotConverged(tr("The pressure along the line could not be found for these inputs."))

    def _step(self, here: Station, slopes: _Slopes, step: Array) -> tuple[Station, Array]:
        """Heun's method, and the size of its correction as a share of what is allowed.

        The approach to the sink is taken exactly, by Cox and Matthews's weights, so that a trickle
        needs no more steps than a torrent.
        """
        decay = np.maximum(slopes.settling * step, 1e-6)
        first_weight = -np.expm1(-decay) / decay
        second_weight = (1 - first_weight) / decay
        share = np.where(step >= 1 - here.share, 1.0, here.share + step)
        warmed = step * first_weight * slopes.warmth
        trial = Station(share, here.drop + step * slopes.drop, here.warmth + warmed, here.work)
        there = self._slopes(trial)

        more_drop = step * (there.drop - slopes.drop) / 2
        unforeseen = there.warmth - slopes.warmth + slopes.settling * warmed
        more_warmth = step * second_weight * unforeseen
        work = here.work + step * (slopes.work + there.work) / 2
        ahead = Station(share, trial.drop + more_drop, trial.warmth + more_warmth, work)

        local = slopes.local
        whole_drop = np.abs(here.drop) + np.abs(slopes.drop) + _UNFELT
        pressure = np.minimum(self.states.pressure_left(here.drop), whole_drop)
        heat_in_hand = (np.abs(local.temp - self.sink) + 1) * self.states.warmth_per_kelvin
        error = np.maximum(np.abs(more_drop) / pressure, np.abs(more_warmth) / heat_in_hand)
        return ahead, np.where(there.is_choked, np.maximum(error, 10 * step), error) / _TOLERANCE

    def _slopes(self, at: Station) -> _Slopes:
        local, flux_squared = self.states.at(at.drop, at.warmth), self.bore.mass_flux**2
        friction = self.bore.drop(local.volume, local.viscosity)
        per_kelvin = self.conductance(local) / self.mass_flow
        heat = per_kelvin * (local.temp - self.sink)

        # The two equations, solved for the growth of the volume.
        by_friction = local.enthalpy_by_pressure * friction
        by_speed = flux_squared * (local.volume - local.enthalpy_by_pressure)
        volume_by_heat = local.volume_by_warmth / local.capacity
        mach_squared = -(flux_squared * local.volume_by_pressure + volume_by_heat * by_speed)
        at_one_speed = volume_by_heat * (by_friction - heat) - local.volume_by_pressure * friction
        growth = at_one_speed / (1 - np.minimum(mach_squared, _CHOKING_MACH**2))
        work = by_friction - by_speed * growth
        return _Slopes(
            local=local,
            # Steam that condenses slows down, which can win back more than friction takes.
            drop=friction + flux_squared * growth,
            warmth=(work - heat) / local.capacity,
            work=work,
            settling=per_kelvin * local.temp_by_warmth / local.capacity,
            is_choked=np.asarray(mach_squared >= _CHOKING_MACH**2),
        )
