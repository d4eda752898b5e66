"""What a thickness must achieve. A criterion's margin is zero or more where it is met."""

from dataclasses import dataclass
from functools import reduce
from typing import Protocol

import numpy as np

from .batch import Array, Flags, Values
from .case import Case
from .design import Trial, Weather
from .fluids import Flow
from .run import Run
from .standing import Contents


class Criterion(Protocol):
    """Anything that a trial thickness can meet or miss."""

    def margin(self, trial: Trial) -> Values: ...


@dataclass(frozen=True)
class MaxLoss:
    """Limits the loss or the gain, in W per unit of extent."""

    limit: Values

    def margin(self, trial: Trial) -> Array:
        return _spare(self.limit, np.abs(trial.solution().loss))


@dataclass(frozen=True)
class MaxFlux:
    """Limits the loss or the gain, in W/m² of the outer surface, on every face in the open."""

    limit: Values

    def margin(self, trial: Trial) -> Array:
        return _spare(self.limit, jacket_flux(trial.run))


def jacket_flux(run: Run) -> Array:
    """The size of the heat flow, in W/m² of the outer surface, on the face where it is largest."""
    faces = zip(run.case.body.faces, run.solution.faces, strict=True)
    depth = run.case.outer_depth
    fluxes = (np.abs(solved.loss) / face.area(depth) for face, solved in faces if face.is_exposed)
    return reduce(np.maximum, fluxes)


@dataclass(frozen=True)
class MaxTransmittance:
    """Limits U = 1/ΣR, in W/K per unit of extent. NaN where it does not apply."""

    limit: Values

    @property
    def applies(self) -> Flags:
        return np.asarray(~np.isnan(self.limit))

    def margin(self, trial: Trial) -> Array:
        spare = _spare(self.limit, 1 / trial.solution().resistance)
        return np.where(np.isnan(self.limit), 1.0, spare)


@dataclass(frozen=True)
class MaxSurfaceTemp:
    """Keeps the outer surface between `lowest` and `limit`, in °C."""

    limit: Values
    weather: Weather = Weather()
    lowest: Values = -np.inf
    """The lower limit, for a fluid colder than the air. Elsewhere the cold is the weather's."""

    def margin(self, trial: Trial) -> Array:
        run = trial.run_in(self.weather)
        hottest = run.sunlit_solution.hottest()
        can_be_too_cold = np.any(run.case.fluid_temp < run.case.ambient_temp)
        coldest = run.skyward_solution.coldest() if can_be_too_cold else hottest
        return self.margin_at(run.case, hottest, coldest)

    def margin_at(self, case: Case, hottest: Values, coldest: Values) -> Array:
        """The margin of a surface that is known to lie between these temperatures."""
        under_limit, over_lowest = self.limit - hottest, coldest - self.lowest
        is_cold_line = case.fluid_temp < case.ambient_temp
        return np.where(is_cold_line, np.minimum(under_limit, over_lowest), under_limit)


@dataclass(frozen=True)
class StaysDry:
    """A cold surface stays above `limit`, which is the dew point plus a margin, or NaN."""

    limit: Values
    weather: Weather = Weather()

    def margin(self, trial: Trial) -> Array:
        coldest = trial.run_in(self.weather).skyward_solution.coldest()
        return self.margin_at(trial.case(self.weather), coldest)

    def margin_at(self, case: Case, coldest: Values) -> Array:
        """The margin of a surface whose coldest temperature is known."""
        can_sweat = (case.fluid_temp < case.ambient_temp) & ~np.isnan(self.limit)
        return np.where(can_sweat, coldest - self.limit, 1.0)


@dataclass(frozen=True)
class OutletTemp:
    """A minimum for a hot line, a maximum for a cold one."""

    limit: Values
    flow: Flow
    weather: Weather = Weather()

    def margin(self, trial: Trial) -> Array:
        """The margin as a distance to the limit: one solve, where the outlet takes five."""
        run = trial.run_in(self.weather)
        if (run.case.sky or self.flow.friction) and run.arrival:
            # Sun and friction can take the fluid away from the limit, so no distance leads to it.
            spare = run.arrival.temp - self.limit
            return np.where(run.case.fluid_temp >= run.case.ambient_temp, spare, -spare)
        over_limit = run.case.fluid_temp - self.limit
        enters_beyond = np.where(run.case.fluid_temp >= run.sink_temp, over_limit, -over_limit) < 0
        return _spare(np.where(enters_beyond, 0.0, run.share_to(self.flow, self.limit)), 1.0)


@dataclass(frozen=True)
class MinDryness:
    """Steam arrives at least this dry."""

    limit: Values
    weather: Weather = Weather()

    def margin(self, trial: Trial) -> Values:
        arrival = trial.run_in(self.weather).arrival
        if arrival is None:
            raise ValueError("A dryness at the outlet needs a flow.")
        return arrival.dryness - self.limit


@dataclass(frozen=True)
class WithFittings:
    """A criterion at the outlet, which the heat lost at fittings and supports bears on."""

    criterion: OutletTemp | MinDryness
    line: Run
    """The run that has the fittings and the supports."""

    @property
    def weather(self) -> Weather:
        return self.criterion.weather

    def margin(self, trial: Trial) -> Values:
        return self.criterion.margin(trial.on(self.line))


@dataclass(frozen=True)
class FreezeTime:
    """Standing contents take at least this long to reach freezing, or this share of ice."""

    seconds: float
    contents: Contents
    ice_share: float = 0.0
    weather: Weather = Weather()

    def margin(self, trial: Trial) -> Array:
        time = self.contents.time_to_freeze(trial.case(self.weather), self.ice_share)
        return _spare(time, self.seconds)


@dataclass(frozen=True)
class MinThickness:
    """The layer that is added is at least this thick, in m."""

    thickness: Values

    def margin(self, trial: Trial) -> Values:
        # Kept finite, so that the search can interpolate where the least is infinite.
        return np.maximum(trial.thickness - self.thickness, -1e3)


@dataclass(frozen=True)
class MinInsulation:
    """All the insulation together has at least this nominal thickness, in m."""

    thickness: Values

    def margin(self, trial: Trial) -> Values:
        # Layers that add up to the limit must not fall short of it by rounding.
        return sum(layer.thickness for layer in trial.nominal) - self.thickness + 1e-12


def _spare(have: Values, need: Values) -> Array:
    """The logarithm of their ratio, kept finite: near a straight line in log thickness."""
    return np.log(_finite(have) / _finite(need))


def _finite(values: Values) -> Array:
    return np.minimum(np.maximum(values, 1e-30), 1e30)
