"""C585's real sizes for a batch, whose members may each lie on another pipe."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from calculators.solver.batch import Flags
from calculators.solver.case import Layer
from calculators.standards import c585
from calculators.standards.pipes import StandardPipe

from .installation import Installation

TabledPipes = dict[StandardPipe, list[int]]
"""The places of a batch's members, by their pipe. One that the table lacks is not among them."""


def tabled_pipes(installations: Sequence[Installation]) -> TabledPipes:
    places: TabledPipes = defaultdict(list)
    for place, installation in enumerate(installations):
        if pipe := installation.tabled_pipe:
            places[pipe].append(place)
    return dict(places)


def fitted(pipes: TabledPipes, count: int, nominal: Sequence[Layer]) -> tuple[Layer, ...]:
    """The layers at their real sizes. The batch's `count` members lie along their last axis."""
    if not pipes or not nominal:
        return tuple(nominal)
    if count == 1:
        return c585.fitted(next(iter(pipes)), nominal)
    _, *each = np.broadcast_arrays(np.zeros(count), *(layer.thickness for layer in nominal))
    thicknesses = np.array(each)
    gaps = np.zeros_like(thicknesses)
    for pipe, places in pipes.items():
        own = [Layer(one[..., places], layer.k) for one, layer in zip(each, nominal, strict=True)]
        real = c585.fitted(pipe, own)
        thicknesses[..., places] = [layer.thickness for layer in real]
        gaps[..., places] = [layer.gap for layer in real]
    return tuple(map(Layer, thicknesses, (layer.k for layer in nominal), gaps, strict=True))


def has_untabled_thickness(pipes: TabledPipes, count: int, nominal: Sequence[Layer]) -> Flags:
    """Whether the table lacks each member's thickness. Layers nest, so their sums are looked up."""
    is_untabled = np.zeros(count, dtype=bool)
    for in_all in accumulate(layer.thickness for layer in nominal):
        for pipe, places in pipes.items():
            own = np.broadcast_to(in_all, count)[places]
            is_untabled[places] |= np.isnan(c585.depth(pipe, own))
    return is_untabled
