"""What every energy code is asked, and the rules in which it answers."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar, Literal, Protocol

import numpy as np
from numpy.typing import NDArray

from ..batch import Array, Flags, Values, shape_of
from ..design import Trial

Situation = Literal[
    "general",
    "partition",
    "outdoors",
    "crossing",
    "buried",
    "hot_water",
    "hot_water_outdoors",
    "embedded",
    "riser",
    "internal",
]
Equipment = Literal["pipe", "vessel", "duct"]
SizedBy = Literal["nominal", "bore", "outside"]
Reasons = NDArray[np.str_]

# This share less lets a tabled thickness itself pass in floating point.
SLACK = 6e-7


@dataclass(frozen=True)
class CodePipe:
    """A pipe as the codes see it. Its nominal size is in inches, and its diameters in m."""

    nominal_size: Values
    bore: Values
    outside_diameter: Values
    fluid_temp: Values
    ambient_temp: Values
    situation: Situation = "general"
    length: Values = np.inf
    equipment: Equipment = "pipe"
    """A vessel or a duct has NaN for its sizes."""

    @property
    def is_heating(self) -> Flags:
        return np.asarray(self.fluid_temp > self.ambient_temp)

    @property
    def is_cooling(self) -> Flags:
        return np.asarray(self.fluid_temp < self.ambient_temp)


class Rule(Protocol):
    """What a code demands of a batch. Its margin is zero or more where that is met."""

    @property
    def applies(self) -> Flags: ...

    def margin(self, trial: Trial) -> Array: ...


@dataclass(frozen=True)
class TableThickness:
    """A tabled thickness, or whatever resists as much: T = r·[(1 + t/r)^(K/k) - 1].

    A material whose K at the rating temperature lies within the table's range counts as its
    upper end k. Several layers add up by the same rule. Lengths are in m, and k in W/(m·K).
    """

    thickness: Values
    """The tabled thickness. NaN where the code does not apply."""
    radius: Values
    k_low: Values
    k_high: Values
    rating_temp: Values

    @property
    def applies(self) -> Flags:
        return np.asarray(~np.isnan(self.thickness))

    def margin(self, trial: Trial) -> Array:
        radius: Values = self.radius
        resists: Values = 0.0
        for layer in trial.nominal:
            k = layer.k.at(self.rating_temp)
            # The presets' figures are converted from three digits, hence the slack.
            in_range = (k >= self.k_low * 0.9995) & (k <= self.k_high * 1.0005)
            worth = np.where(in_range, 1, self.k_high / k)
            resists = resists + np.log1p(layer.thickness / radius) * worth
            radius = radius + layer.thickness
        needed = np.log1p(self.thickness * (1 - SLACK) / self.radius)
        return np.where(np.isnan(needed), 1.0, resists - needed)


def applies(rule: Rule) -> Flags:
    """Whether a rule asks for anything."""
    return rule.applies


@dataclass(frozen=True)
class EnergyCode(ABC):
    """One code's demands on the insulation of pipes."""

    key: str
    name: str
    """The code's name, with its edition."""

    source: ClassVar[str]
    """How it was read, and what is our own reading of it."""
    covers: ClassVar[tuple[Equipment, ...]] = ("pipe",)
    situations: ClassVar[tuple[Situation, ...]] = ()
    """The situations that a user may choose, "general" first."""
    sized_by: ClassVar[SizedBy]
    """The measure of the pipe by which the code's table goes."""

    @abstractmethod
    def requirement(self, pipe: CodePipe) -> Rule:
        """The criterion to meet. It holds NaN where the code does not apply or is unknown."""

    @abstractmethod
    def _reason_exempt(self, pipe: CodePipe) -> Reasons | str:
        """Why the code would ask nothing of this pipe. It is used only where that is so."""

    def is_unknown(self, pipe: CodePipe) -> Flags:
        """Whether the code applies, but its limit is not held here."""
        return np.zeros(shape_of(pipe), dtype=bool)

    def exemption(self, pipe: CodePipe) -> Reasons:
        """Why the code asks nothing, such as "at_ambient" or "not_heating".

        It is empty where the code applies, and where its limit is unknown.
        """
        is_bound = self.requirement(pipe).applies | self.is_unknown(pipe)
        return np.where(is_bound, "", self._reason_exempt(pipe))
