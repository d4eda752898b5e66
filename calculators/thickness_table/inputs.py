"""What a table's fields are read into: an installation for each size at each temperature."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

from calculators.engine.batch import Batch, batches
from calculators.engine.installation import Installation
from calculators.fields.fluid import medium_of
from calculators.fields.inputs import Inputs
from calculators.fields.installation import installation_of
from calculators.fields.links import link_to
from calculators.fields.shape import shape_of
from calculators.fields.specification import SizingBasis, sizing_basis
from calculators.language import ENGLISH, speaking
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.quantities.marks import as_entry
from calculators.quantities.parse import BadValue
from calculators.reports.sentences import sentence

from .axes import LISTS, SIZE_LISTS, fault_in, size_field, temp_field

_OF_THE_TABLE = {*LISTS.values(), "show"}


@dataclass(frozen=True, kw_only=True)
class Size:
    """A row."""

    name: str
    """The size as it stands in a link."""
    label: str
    values: dict[str, Any]
    query: dict[str, str]


@dataclass(frozen=True, kw_only=True)
class Temperature:
    """A column."""

    value: float
    values: dict[str, Any]
    query: dict[str, str]
    refusal: str = ""
    """Why the fluid cannot be at this temperature."""


@dataclass(frozen=True, kw_only=True)
class TableBasis:
    shared: SizingBasis
    """The basis of one cell. Its material and specification are those of all."""
    query: dict[str, str]
    """What the links of all cells have in common."""
    sizes: list[Size]
    temps: list[Temperature]
    installations: dict[int, Installation]
    """The installations by place, but for the columns that were refused."""
    figure_key: str
    """The key of the figure that the cells show."""

    @property
    def installation(self) -> Installation:
        return self.shared.installation

    @property
    def show(self) -> Display:
        return self.shared.show

    @cached_property
    def places(self) -> list[tuple[Size, Temperature]]:
        """The cells' sizes and temperatures, size by size. A cell is known by its place here."""
        return list(product(self.sizes, self.temps))

    @cached_property
    def batches(self) -> list[Batch]:
        return [batch for _, batch in batches(list(self.installations.values()))]

    def links(self) -> list[str]:
        """The link to each cell's own calculation, by place."""
        # Each half is encoded once, and not for every cell. The first names the language.
        rows = [link_to("thickness", self.query | size.query) for size in self.sizes]
        columns = [
            link_to("thickness", temp.query | {"lang": ""}).partition("?")[2] for temp in self.temps
        ]
        return [f"{row}&{column}" for row, column in product(rows, columns)]


def read(inputs: Inputs) -> TableBasis:
    sizes, temps, values = _sizes(inputs), _temperatures(inputs), dict(inputs)
    usable = [temp for temp in temps if not temp.refusal]
    if temps and not usable:
        (item,) = temps[-1].query.values()
        inputs.add_fault("fluid_temps", fault_in(item, temps[-1].refusal))
    first = values | (sizes[0].values if sizes else {}) | (usable[0].values if usable else {})
    basis = TableBasis(
        shared=sizing_basis(inputs, installation_of(first)),
        query={
            name: text for name, text in inputs.link_query().items() if name not in _OF_THE_TABLE
        },
        sizes=sizes,
        temps=temps,
        installations={} if inputs.errors else _installations(values, sizes, temps),
        figure_key=inputs["show"],
    )
    _require_a_valid_cell(inputs, basis)
    return basis


def _sizes(inputs: Inputs) -> list[Size]:
    field, show = size_field(inputs), inputs.show
    if not field:
        sides = () if inputs.errors else (inputs["width"], inputs["height"])
        with speaking(ENGLISH):
            name = _by_its_sides(sides, show)
        return [Size(name=name, label=_by_its_sides(sides, show), values={}, query={})]
    items = inputs[SIZE_LISTS[field]] or ()
    if field == "size":
        return [
            Size(
                name=pipe.size,
                label=pipe.label,
                values={field: pipe},
                query={field: pipe.size, "schedule": pipe.schedule},
            )
            for _, pipe in items
        ]
    return [
        Size(
            name=text,
            label=show.short(value, kinds.THICKNESS),
            values={field: value},
            query={field: as_entry(text)},
        )
        for text, value in items
    ]


def _by_its_sides(sides: Sequence[float], show: Display) -> str:
    return " × ".join(show.short(side, kinds.LENGTH) for side in sides)


def _temperatures(inputs: Inputs) -> list[Temperature]:
    """The table's columns. Saturated steam cannot be at every temperature."""
    field, temps = temp_field(inputs), []
    for text, value in inputs["fluid_temps"] or ():
        values, refusal = {}, ""
        try:
            values = {field.name: field.read(text, inputs)}
            medium = medium_of({**inputs, **values})
            value = medium.steam_temp(values.get("steam_temp")) if medium.steam else value
        except BadValue as fault:
            refusal = fault.message
        query = {field.name: as_entry(text)}
        temps.append(Temperature(value=value, values=values, query=query, refusal=refusal))
    return temps


def _installations(
    values: dict[str, Any], sizes: list[Size], temps: list[Temperature]
) -> dict[int, Installation]:
    rows = [shape_of(values | size.values) for size in sizes]
    columns = [(temp, medium_of(values | temp.values)) for temp in temps]
    return {
        place: installation_of(values | temp.values, shape, medium)
        for place, (shape, (temp, medium)) in enumerate(product(rows, columns))
        if not temp.refusal
    }


def _require_a_valid_cell(inputs: Inputs, basis: TableBasis) -> None:
    """Makes a cell's fault the form's, where every cell has one."""
    found = [(batch, basis.shared.specification.faults_of(batch)) for batch in basis.batches]
    if found and all(len(faults.places()) == len(batch) for batch, faults in found):
        fault, *_ = found[0][1].of(0)
        field = LISTS.get(fault.details["field"], fault.details["field"])
        is_of_the_steam = field == "steam_pressure" and field not in inputs
        inputs.add_fault("fluid_temps" if is_of_the_steam else field, sentence(fault, inputs.show))
