"""A calculator's answers for arrays of inputs.

The engine takes an array for most numbers of an installation. Any other field splits the cases
into parts that have one value of it, and each part is read once.
"""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from calculators.calculation import Calculation, Calculator, InputError, notices_on
from calculators.engine.each import fault_of
from calculators.fields.field import Field, Number
from calculators.fields.inputs import NO_FIELD, Inputs
from calculators.fields.installation import takes_arrays
from calculators.fields.language import commas_read
from calculators.fields.query import one_line, system_of
from calculators.language import current, speaking, tr
from calculators.language.storing import in_words
from calculators.presets.records import Catalogue
from calculators.quantities.display import Display
from calculators.quantities.marks import as_entry
from calculators.quantities.parse import BadValue
from calculators.quantities.values import as_text, in_base_unit, is_quantity
from calculators.reports.results.result import ResultSet
from calculators.reports.sentences import notices, sentence
from calculators.solver.batch import Array, Indices
from calculators.solver.roots import NotConverged

_SAMPLED = 1000


class _Part(NamedTuple):
    places: Indices
    inputs: Inputs
    found: Any
    results: ResultSet


class ArrayResults(Mapping[str, NDArray[Any]]):
    """The arrays by JSON key, with an entry for each case. Each is worked out when it is read.

    NaN, or None among words and verdicts, stands where the JSON has null or lacks the key.
    """

    def __init__(
        self,
        calculator: Calculator,
        query: dict[str, str],
        arrays: Mapping[str, Any],
        catalogue: Catalogue,
        largest: int,
    ) -> None:
        """Reads and checks the cases, to be solved `largest` at a time."""
        self._calculator, self._catalogue, self._largest = calculator, catalogue, largest
        self._show, self._language = Display(system_of(query)), current()
        arrays = {name: self._as_array(name, values) for name, values in arrays.items()}
        try:
            self._shape = np.broadcast_shapes(*(np.shape(_bare(one)) for one in arrays.values()))
        except ValueError:
            shapes = ", ".join(f"{name} {np.shape(_bare(one))}" for name, one in arrays.items())
            raise InputError(
                {NO_FIELD: tr("The arrays do not broadcast together: {shapes}.", shapes=shapes)}
            ) from None
        self._count, self._known = int(np.prod(self._shape)), dict[str, NDArray[Any]]()
        if not self._count:
            raise InputError({NO_FIELD: tr("The arrays are empty.")})
        flat = {name: _flattened(values, self._shape) for name, values in arrays.items()}
        try:
            self._parts = list(self._solved(query, flat, np.arange(self._count)))
        except NotConverged as failure:
            raise self._refusal(failure) from None

    def _refusal(self, failure: NotConverged) -> InputError:
        return InputError({NO_FIELD: sentence(fault_of(failure), self._show)})

    def _as_array(self, name: str, values: Any) -> Any:
        """A pint quantity as it is, and else an array: of numbers if it holds nothing else."""
        if is_quantity(values):
            return values
        if hasattr(values, "dtype") and values.dtype != object and not np.ma.is_masked(values):
            return np.asarray(values)
        # A masked entry becomes None, which is an empty field.
        items = np.array(values.tolist() if np.ma.is_masked(values) else values, dtype=object)
        types = set(map(type, items.flat))
        if any(issubclass(one, list | tuple | np.ndarray) for one in types):
            raise InputError({name: tr("The rows of this array differ in length.")})
        if all(issubclass(one, int | float | np.number) for one in types):
            return items.astype(float)
        return items if types == {str} else np.frompyfunc(partial(self._text, name), 1, 1)(items)

    def _solved(
        self, query: dict[str, str], arrays: dict[str, Any], places: Indices
    ) -> Iterator[_Part]:
        for name, values in arrays.items():
            if _bare(values).dtype.kind not in "fiu":
                yield from self._split_by(name, query, arrays, places)
                return
        first = query | {name: self._text(name, values[0]) for name, values in arrays.items()}
        first = commas_read(first, self._calculator.field_named)
        inputs = Inputs(self._calculator.fields, first, self._catalogue)
        self._refuse_faults(inputs, places)
        numbers = {}
        for name, values in arrays.items():
            if (checked := self._numbers(name, values, inputs, places)) is None:
                yield from self._split_by(name, query, arrays, places)
                return
            numbers[name] = checked
        # With no array left, the cases are all one.
        step = self._largest if arrays else len(places)
        for start in range(0, len(places), step):
            some = slice(start, start + step)
            own = {name: values[some] for name, values in numbers.items()}
            yield self._part(first, own, places[some])

    def _split_by(
        self, name: str, query: dict[str, str], arrays: dict[str, Any], places: Indices
    ) -> Iterator[_Part]:
        for members in _alike(_bare(arrays[name])):
            rest = {other: values[members] for other, values in arrays.items() if other != name}
            one_value = {name: self._text(name, arrays[name][members[0]])}
            yield from self._solved(query | one_value, rest, places[members])

    def _part(self, query: dict[str, str], numbers: dict[str, Array], places: Indices) -> _Part:
        calculation = Calculation(self._calculator, query, self._catalogue, numbers)
        if calculation.inputs.errors and numbers and len(places) > 1:
            # Halving finds the first case at fault, whichever check it was that refused it.
            for half in np.array_split(np.arange(len(places)), 2):
                self._part(query, {name: one[half] for name, one in numbers.items()}, places[half])
        self._refuse_faults(calculation.inputs, places)
        if calculation.basis.tolerances or self._calculator.solve is None:
            raise InputError({"range": tr("The likely range is for one case at a time.")})
        found = self._calculator.solve(calculation.basis)
        is_linear = calculation.basis.installation.shape.is_linear
        results = ResultSet(self._calculator.results, found, is_linear=is_linear)
        next(iter(results))  # So that a case with no answer is refused at once.
        return _Part(places, calculation.inputs, found, results)

    def _text(self, name: str, value: Any) -> str:
        return one_line(as_typed(value, self._calculator.field_named(name)))

    def _numbers(self, name: str, values: Any, inputs: Inputs, places: Indices) -> Array | None:
        """The checked values in base units. None unless the engine takes them as an array."""
        field = inputs.entries[name].field if name in inputs.entries else None
        if not (field and field.kind and takes_arrays(field)):
            return None
        given = np.asarray(_bare(values), dtype=float)
        for member in _extremes(field, given):
            try:
                field.read(self._text(name, values[member]), inputs)
            except BadValue as fault:
                raise InputError({name: self._at(places[member], fault.message)}) from None
        if is_quantity(values):
            base = in_base_unit(values, field.kind)
            return None if base is None else np.asarray(base, dtype=float)
        return np.asarray(field.kind.all_to_base(given, field.kind.unit(inputs.show.system)))

    def _refuse_faults(self, inputs: Inputs, places: Indices) -> None:
        if inputs.errors:
            faults = inputs.errors.items()
            raise InputError({name: self._at(places[0], fault) for name, fault in faults})

    def _at(self, place: int, message: str) -> str:
        index = ", ".join(map(str, np.unravel_index(place, self._shape)))
        return tr("At [{index}]: {message}", index=index, message=message)

    def __getitem__(self, key: str) -> NDArray[Any]:
        if key not in self._known:
            with speaking(self._language):
                try:
                    flat = self._warnings() if key == "warnings" else self._figures(key)
                except NotConverged as failure:
                    raise self._refusal(failure) from None
            self._known[key] = flat.reshape(self._shape)
        return self._known[key]

    def __iter__(self) -> Iterator[str]:
        return iter(
            [*dict.fromkeys(key for part in self._parts for key in part.results), "warnings"]
        )

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        return f"<{self._calculator.title} results, for cases in the shape {self._shape}>"

    def _figures(self, key: str) -> NDArray[Any]:
        parts = [part for part in self._parts if key in part.results]
        if not parts:
            raise KeyError(key)
        result = parts[0].results.results[key]
        figures = np.full(self._count, np.nan, dtype=float if result.kind else object)
        for part in parts:
            figures[part.places] = part.results[key]
        if result.kind:
            return np.where(np.isfinite(figures), result.kind.for_json(figures), np.nan)
        is_unknown = figures != figures
        figures[is_unknown] = None
        return (
            figures.astype(bool)
            if result.quantity == "boolean" and not is_unknown.any()
            else figures
        )

    def _warnings(self) -> NDArray[Any]:
        warnings = np.empty(self._count, dtype=object)
        for places, inputs, found, _ in self._parts:
            on_all = notices_on(inputs)
            for member, place in enumerate(places.tolist()):
                own = notices(found.findings.of(member if inputs.arrays else 0), inputs.show)
                distinct = {one.message: one for one in (*on_all, *own)}
                warnings[place] = [in_words(one.as_json()) for one in distinct.values()]
        return warnings


def as_typed(value: Any, field: Field | None) -> str:
    """A Python value as this field's text. A number means the same in every language."""
    text = as_text(value, field.kind if field else None)
    return text if isinstance(value, str) or not (field and field.holds_numbers) else as_entry(text)


def _bare(values: Any) -> NDArray[Any]:
    return np.asarray(values.magnitude if is_quantity(values) else values)


def _flattened(values: Any, shape: tuple[int, ...]) -> Any:
    flat = np.broadcast_to(_bare(values), shape).reshape(-1)
    return type(values)(flat, values.units) if is_quantity(values) else flat


def _alike(values: NDArray[Any]) -> list[Indices]:
    """The places that have each distinct value."""
    codes = _codes(values)
    # Small integers are sorted in linear time.
    order = codes.astype(np.min_scalar_type(codes.max())).argsort(kind="stable")
    return np.split(order, np.bincount(codes).cumsum()[:-1])


def _codes(values: NDArray[Any]) -> Indices:
    """A number from 0 for each distinct value."""
    if values.dtype.kind == "U":
        # The first texts mostly hold all that there are, and a search is quicker than a dictionary.
        seen = np.unique(values[:_SAMPLED])
        found = seen.searchsorted(values).clip(max=len(seen) - 1)
        if (seen[found] == values).all():
            return np.asarray(found)
    items = values.tolist()
    codes = {item: code for code, item in enumerate(dict.fromkeys(items))}
    return np.fromiter(map(codes.__getitem__, items), np.intp, len(items))


def _extremes(field: Field, given: Array) -> set[int]:
    """The places of the values that a field would refuse first. NaN counts as the lowest."""
    places = {int(given.argmin()), int(given.argmax())}
    if isinstance(field, Number) and field.allowed.whole:
        places.add(int((given != given.round()).argmax()))
    if isinstance(field, Number) and field.allowed.fraction_below:
        places.add(int(np.where(given == 0, np.inf, np.abs(given)).argmin()))
    return places
