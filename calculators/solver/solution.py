"""The solver's output: heat flows, temperatures and resistances."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from .batch import Array, Values


@dataclass(frozen=True)
class FaceSolution:
    """One face's loss in W, and its resistances in K/W, for one unit of the body's extent."""

    loss: Array
    temps: tuple[Array, ...]
    """The wetted surface, then the outside of each layer."""
    resistances: tuple[Array, ...]
    """The inside film, each layer, then the outside."""
    h_outer: Array
    h_inner: Values = np.inf
    """The inside film, in W/(m²·K) like `h_outer`. Infinite where there is no inside film."""
    is_exposed: bool = True

    @property
    def resistance(self) -> Array:
        return reduce(np.add, self.resistances)

    def part(self, at: int, is_exposed: bool = True) -> FaceSolution:
        """One of several faces or pipes that were solved along a first axis."""
        return FaceSolution(
            loss=self.loss[at],
            temps=tuple(temp[at] for temp in self.temps),
            resistances=tuple(resistance[at] for resistance in self.resistances),
            h_outer=self.h_outer[at],
            h_inner=np.asarray(self.h_inner)[at],
            is_exposed=is_exposed,
        )


@dataclass(frozen=True)
class Solution:
    """A body's faces together, per unit of its extent."""

    faces: tuple[FaceSolution, ...]
    twin: FaceSolution | None = None
    mutual: Values = 0.0
    """How far, in K, one W/m from either of a pair warms the other."""

    @property
    def loss(self) -> Array:
        return reduce(np.add, (face.loss for face in self.faces))

    @property
    def resistance(self) -> Array:
        return 1 / reduce(np.add, (1 / face.resistance for face in self.faces))

    @property
    def transmittance(self) -> Array:
        """The U in W/K. A pair's is the loss of both over their mean excess above the ground."""
        if self.twin is None:
            return 1 / self.resistance
        return 2 / ((self.resistance + self.twin.resistance) / 2 + self.mutual)

    @property
    def h_inner(self) -> Values:
        """The first face's inside film. A duct's others differ only by buoyancy in slow flow."""
        return self.faces[0].h_inner

    def hottest(self, interface: int = -1) -> Array:
        """The highest temperature of any face at this interface: by default the exposed surface."""
        return reduce(np.maximum, self._temps_at(interface))

    def coldest(self, interface: int = -1) -> Array:
        """The lowest temperature of any face at this interface: by default the exposed surface."""
        return reduce(np.minimum, self._temps_at(interface))

    def _temps_at(self, interface: int) -> list[Array]:
        """Each face's temperature here. A floor's layers get hot, but nobody touches it."""
        is_outer_surface = interface == -1
        faces = [face for face in self.faces if face.is_exposed or not is_outer_surface]
        return [face.temps[interface] for face in faces]

    @property
    def surface_temp(self) -> Array:
        """The temperature of the exposed face that lies furthest from ambient."""
        return np.where(self.loss >= 0, self.hottest(), self.coldest())
