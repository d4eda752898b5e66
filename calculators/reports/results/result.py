"""What a result is, and the results of one calculation."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from functools import cache, lru_cache
from itertools import chain
from typing import Any, Generic, Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from calculators.engine.span import Span
from calculators.quantities.units import Kind

from ..report import Value

S = TypeVar("S")
T = TypeVar("T")


class PerExtent(NamedTuple):
    """A kind that is per length on a pipe or a duct, and per area on all else."""

    length: Kind
    area: Kind


@dataclass(frozen=True, eq=False)
class Result(Generic[S]):
    """One answer of a calculation: its name, its quantity, and how to get it from the engine."""

    key: str
    """The result's name in JSON. `{per}` stands for the unit of the extent, `m` or `m2`."""
    title: str
    quantity: Kind | PerExtent | Literal["boolean", "string", "integer"]
    get: Callable[[S], Any]
    """Gives it in base units: None where it does not apply, NaN where it is not known."""
    _: KW_ONLY
    meaning: str = ""
    """What the reference adds to the title, such as when the result is given."""
    if_negative: str = ""
    """The title under which a negative figure is shown as a positive one."""
    if_endless: str = ""
    """The words for an infinite figure."""
    needs_length: bool = False
    """Whether it is of the whole line, so that a list's row with no length does not have it."""
    is_summed: bool = False
    """A plant's totals add it up."""

    @property
    def kind(self) -> Kind | None:
        return self.quantity if isinstance(self.quantity, Kind) else None

    def of(self, part: Callable[[T], S | None], prefix: str = "") -> Result[T]:
        """The same result of a part of something larger. It applies where that part is there."""

        def get(whole: T) -> Any:
            source = part(whole)
            return None if source is None else self.get(source)

        changes: dict[str, Any] = {"key": prefix + self.key, "get": get}
        return replace(self, **changes)  # type: ignore[return-value]


Results = tuple[Result[S], ...]


def each_of(results: Results[S], part: Callable[[T], S | None], prefix: str = "") -> Results[T]:
    return tuple(result.of(part, prefix) for result in results)


def only_where(applies: ArrayLike, figures: Callable[[], Any]) -> Any:
    """The figures of a result that applies to some members of a batch. It is NaN for the others."""
    return np.where(applies, figures(), np.nan) if np.any(applies) else None


@cache
def for_extent(result: Result[S], *, is_linear: bool) -> Result[S]:
    """The result with the key and kind that it has on a pipe or a duct, or else on other shapes."""
    quantity = result.quantity
    if not isinstance(quantity, PerExtent):
        return result
    key = result.key.format(per="m" if is_linear else "m2")
    return replace(result, key=key, quantity=quantity.length if is_linear else quantity.area)


def by_key(*tables: Results[Any]) -> dict[str, Result[Any]]:
    """The results under every key that they can have."""
    each = (
        for_extent(one, is_linear=is_linear)
        for one in chain(*tables)
        for is_linear in (True, False)
    )
    return {result.key: result for result in each}


@lru_cache(maxsize=64)
def _of_one_extent(results: Results[Any], is_linear: bool) -> Mapping[str, Result[Any]]:
    """The results by key. Of several with one key, the first counts."""
    found: dict[str, Result[Any]] = {}
    for result in results:
        own = for_extent(result, is_linear=is_linear)
        found.setdefault(own.key.format(per="m" if is_linear else "m2"), own)
    return found


class ResultSet(Mapping[str, Any]):
    """The results that apply to one calculation, by key. Each is worked out on first use."""

    def __init__(self, results: Iterable[Result[S]], source: S, *, is_linear: bool = True) -> None:
        self._source, self._is_linear = source, is_linear
        self._found: dict[str, Any] = {}
        self.results = _of_one_extent(tuple(results), is_linear)

    def key(self, result: Result[Any] | str) -> str:
        key = result if isinstance(result, str) else result.key
        return key.replace("{per}", "m" if self._is_linear else "m2")

    def with_range(self, key: str) -> Any:
        """A figure as the engine gives it, which may be as a span. None where it does not apply."""
        if key not in self._found:
            self._found[key] = self.results[key].get(self._source)
        return self._found[key]

    def __getitem__(self, key: str) -> Any:
        found = self.with_range(key)
        if found is None:
            raise KeyError(key)
        return found.value if isinstance(found, Span) else found

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and key in self.results and self.with_range(key) is not None

    def __iter__(self) -> Iterator[str]:
        return (key for key in self.results if self.with_range(key) is not None)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def shown(self, result: Result[Any] | str, title: str = "", words: str = "") -> Value:
        """A result for a report on one installation. `title` and `words` replace its own."""
        key = self.key(result)
        own = self.results[key]
        figure: Any = self.get(key)
        is_number = own.kind is not None and figure is not None
        is_turned = is_number and bool(own.if_negative) and figure < 0
        return Value(
            title or (own.if_negative if is_turned else own.title),
            figure,
            own.kind,
            key,
            sign=-1 if is_turned else 1,
            words=words or (own.if_endless if is_number and math.isinf(figure) else ""),
        )

    def all_shown(
        self, results: Iterable[Result[Any]], titles: Mapping[str, str] | None = None
    ) -> list[Value]:
        """The values of those results that apply. `titles` are by key."""
        titles = {self.key(key): title for key, title in (titles or {}).items()}
        keys = (self.key(result) for result in results)
        return [self.shown(key, titles.get(key, "")) for key in keys if key in self]
