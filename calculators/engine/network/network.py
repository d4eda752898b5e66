"""The one description of a network."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculators.solver.batch import Array, Flags

from ..installation import Installation
from .graph import Graph


@dataclass(frozen=True, kw_only=True)
class Network:
    """Every sequence has one entry for each pipe, and NaN where nothing is given."""

    graph: Graph
    installations: Sequence[Installation | None]
    """None marks a pipe as broken: it still joins its junctions, but its outlet is not known.

    Their fluid temperatures are not used.
    """
    own_temps: Array
    """°C at which a source or a heater starts its pipe."""
    mass_flows: Array
    """kg/s, which may be zero. Without one, the installation's flow counts if it has any."""
    draws: Array
    """kg/s that leave the network at the pipe's end."""
    loads: Array
    """W that a user takes at the pipe's end."""
    drops: Array
    """K that a user takes there, where it has no load."""
    unread_draws: Flags | None = None
    """Where a draw is meant but its amount is not known, so that its junction takes any flow."""

    @cached_property
    def has_own_temp(self) -> Flags:
        """The pipes that a source or a heater starts."""
        return np.isfinite(self.own_temps)

    @cached_property
    def is_broken(self) -> Flags:
        return np.array([one is None for one in self.installations], dtype=bool)
