"""Array types, and cutting and joining the dataclasses that hold a batch."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Values = Array | float
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

T = TypeVar("T")


def shape_of(batch: object) -> tuple[int, ...]:
    """The shape that all arrays in a batch broadcast to."""
    return np.broadcast_shapes(*{array.shape for array in _arrays(batch)})


def select(batch: T, index: int | slice | Indices | Flags) -> T:
    """The cases at `index` of a one-dimensional batch."""
    return _rebuild([batch], lambda arrays: arrays[0][index])


def join(batches: Sequence[T]) -> T:
    """One batch from several of the same build."""
    return _rebuild(batches, np.concatenate)


def _arrays(node: object) -> Iterator[Array]:
    if isinstance(node, np.ndarray):
        yield node
    elif isinstance(node, tuple):
        for item in node:
            yield from _arrays(item)
    elif is_dataclass(node):
        for name in node.__dataclass_fields__:
            yield from _arrays(getattr(node, name))


def _rebuild(nodes: Sequence[Any], combine: Callable[[Sequence[Array]], Any]) -> Any:
    first = nodes[0]
    if isinstance(first, np.ndarray) and first.ndim:
        return combine(nodes)
    if isinstance(first, tuple):
        return tuple(_rebuild(items, combine) for items in zip(*nodes, strict=True))
    if is_dataclass(first) and not isinstance(first, type):
        names = [field.name for field in fields(first)]
        parts = {name: _rebuild([getattr(n, name) for n in nodes], combine) for name in names}
        return replace(first, **parts)
    return first
