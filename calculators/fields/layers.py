"""A table of layers: for each row a preset, a k or an R-value, and a thickness."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, cast

import numpy as np

from calculators.engine.layers import Layer, Material
from calculators.language import later, tr, tr_in
from calculators.presets.records import Insulation, PipeMaterial, Solid
from calculators.quantities import kinds, limits, parse
from calculators.quantities.display import retype, retype_all
from calculators.quantities.marks import for_a_control
from calculators.quantities.parse import BadValue
from calculators.quantities.units import Kind, System
from calculators.solver.conductivity import Curve, constant

from .conditions import NO_TWIN_PIPE
from .field import (
    A_VALUE,
    NONE,
    Changes,
    Control,
    Field,
    Number,
    Preset,
    Switch,
    Table,
    When,
    Words,
    if_given,
    named,
    placed,
    without,
)
from .inputs import Inputs
from .query import row_numbers
from .sections import INSULATION, Section

MOST_LAYERS = 20
_ROW = re.compile(r"(layer(?:[1-9]|1[0-9]|20))_")
_UNREAD = constant(math.nan)
_MAY_BE_ASSUMED = {"needed": "", "placeholder": tr("assumed")}
_FOAM, _WALL = tr("Foam"), tr("Pipe wall")
_NUMBERED = {
    str(number): tr("Layer {number}", number=number) for number in range(1, MOST_LAYERS + 1)
}
# A network reads its shared layers again for each pipe, and a long curve takes a millisecond.
_read_curve = lru_cache(maxsize=2 * MOST_LAYERS)(limits.read_curve)


@dataclass(frozen=True)
class _Conductivity(Field):
    @property
    def kind(self) -> Kind:
        return kinds.CONDUCTIVITY

    def read(self, text: str, inputs: Inputs) -> Curve:
        return _read_curve(text, inputs.show)

    def retyped(self, text: str, old: System, new: System) -> str:
        if ":" not in text:
            return retype(text, kinds.CONDUCTIVITY, old, new)
        points = [item.partition(":") for item in parse.split_list(text)]
        temps = [retype(temp, kinds.TEMP, old, new) for temp, _, _ in points]
        ks = retype_all((k for _, _, k in points), kinds.CONDUCTIVITY, old, new)
        return "; ".join(f"{temp}:{k}" for temp, k in zip(temps, ks, strict=True))


def _curve_hint(inputs: Inputs) -> Changes:
    points = inputs.by_units("50:0.040; 200:0.062", "100:0.25; 400:0.43")
    hint = tr("One value, or mean temperature:k points such as {points}")
    return {"hint": hint.format(points=later(for_a_control, points))}


def _is_wall(row: str, inputs: Inputs) -> bool:
    """Whether this row is the wall, as the first is on a pipe that is given by its bore."""
    return inputs["pipe_by"] == "id" and (row,) == (inputs["layer"] or ())[:1]


def _in_place_of(row: str) -> tuple[str, ...]:
    """A pipe's own layer takes the place of a U-value that others share."""
    return ("u_value",) if row.startswith("layer") else ()


def _fills_a_casing(row: str, inputs: Inputs) -> bool:
    if inputs["location"] == "twin":
        return not _is_wall(row, inputs)
    return inputs["casing_od"] is not None and (row,) == (inputs["layer"] or ())[:1]


def material_fields(row: str = "") -> Table:
    """The fields that say what a layer is made of. With no row, what is to be sized."""
    material, k, r, measured = (
        f"{row}_{part}".lstrip("_") for part in ("material", "k", "r", "measured")
    )

    def offered(inputs: Inputs) -> Changes:
        return (
            {"offers": lambda one: isinstance(one, PipeMaterial)} if _is_wall(row, inputs) else {}
        )

    own_k = (
        without(material, tr("Give a material or a k, not both.")),
        When(
            "", lambda inputs: not row or inputs[r] is None, tr("Give a k or an R-value, not both.")
        ),
    )
    return (
        Preset(
            material,
            tr("Material"),
            Solid,
            none=tr("Own k…"),
            offers=lambda one: isinstance(one, Insulation),
            wide=True,
            excludes=(k, r, *_in_place_of(row)),
            varies=offered,
            row=row,
        ),
        _Conductivity(
            k,
            tr("Conductivity k"),
            meaning="In place of a material: one value, or a curve.",
            needed=tr("Choose a material, or enter its conductivity."),
            example=("0.04", "0.28"),
            wide=True,
            applies=own_k,
            excludes=(material, r, *_in_place_of(row)),
            varies=_curve_hint,
            takes_arrays=bool(row),
            row=row,
        ),
        Switch(
            measured,
            tr("This k is from a survey"),
            meaning="It is then not questioned, however high it is.",
            applies=(if_given(measured), *(one.or_else("") for one in own_k)),
            row=row,
        ),
    )


def layer_fields(row: str, section: Section, applies: tuple[When, ...] = ()) -> Table:
    # Two sections are equal whatever their topics, so the cache must be told of that too.
    return _layer_fields(row, section, section.topic, applies)


@cache
def _layer_fields(row: str, section: Section, topic: object, applies: tuple[When, ...]) -> Table:
    return placed(
        section,
        *material_fields(row),
        Number(
            f"{row}_r",
            tr("Or R-value"),
            limits.R_VALUE,
            meaning="Also typed as `R-6`. On a pipe it is `r_out ln(r_out/r_in)/k`, "
            "and else `thickness/k`.",
            placeholder=NONE,
            applies=(
                NO_TWIN_PIPE,
                When("", lambda inputs: not _is_wall(row, inputs)),
                without(f"{row}_material", tr("Give a material or an R-value, not both.")),
            ),
            excludes=(f"{row}_material", f"{row}_k", *_in_place_of(row)),
            takes_arrays=True,
            row=row,
        ),
        Number(
            f"{row}_thickness",
            tr_in("of a layer, which may be a wall", "Thickness"),
            limits.LAYER_THICKNESS,
            meaning="The foam in a casing has none. Beside an R-value it may be left out, and is "
            "then that of k = 0.04 W/(m·K).",
            needed=A_VALUE,
            applies=(When("", lambda inputs: not _fills_a_casing(row, inputs)),),
            varies=lambda inputs: {} if inputs[f"{row}_r"] is None else _MAY_BE_ASSUMED,
            takes_arrays=True,
            row=row,
        ),
        Words(f"{row}_name", tr("Name"), placeholder=tr("optional"), row=row),
        applies=applies,
    )


def field_named(name: str, fields: Mapping[str, Field]) -> Field | None:
    """The field of this name, among these or else among a layer's."""
    if name not in fields and (row := _ROW.match(name)):
        return named(layer_fields(row[1], INSULATION)).get(name)
    return fields.get(name)


@dataclass(frozen=True)
class _MisnumberedRow(Field):
    def read(self, text: str, inputs: Inputs) -> None:
        raise BadValue(self.needed)


@dataclass(frozen=True, kw_only=True)
class LayerTable(Field):
    """A table of layers. Its rows' names begin with its own, and are its value, outwards."""

    control: Control = "table"

    def if_empty(self, inputs: Inputs) -> tuple[str, ...]:
        numbers = row_numbers(inputs.query, self.name)
        return tuple(f"{self.name}{number}" for number in numbers if 1 <= number <= MOST_LAYERS)

    def parts(self, inputs: Inputs) -> Iterator[Field]:
        section = (self.varies(inputs) if self.varies else {}).get("section", self.section)
        for number in row_numbers(inputs.query, self.name):
            row = f"{self.name}{number}"
            if 1 <= number <= MOST_LAYERS:
                yield from layer_fields(row, section, self.applies)
            else:
                name = next(name for name in inputs.query if name.startswith(f"{row}_"))
                title = name.replace("_", " ").capitalize()
                fault = tr("Layers are numbered from 1 to {most}.", most=MOST_LAYERS)
                yield _MisnumberedRow(
                    name, title, section=section, needed=fault, applies=self.applies
                )


def material_of(values: Mapping[str, Any], own_name: str, row: str = "") -> Material:
    """The material that the fields name. One with a typed k is called `own_name`."""
    prefix = f"{row}_" if row else ""
    if preset := values.get(f"{prefix}material"):
        return Material.of(preset)
    k: Any = values.get(f"{prefix}k")
    if isinstance(k, np.ndarray):
        k = constant(cast(float, k))
    return Material(own_name, k or _UNREAD, is_measured=bool(values.get(f"{prefix}measured")))


def layers_of(values: Mapping[str, Any], table: str = "layer") -> list[Layer]:
    """A table's layers with any wall. A twin pipe's foam is NaN thick, for its casing to give."""
    layers: list[Layer] = []
    for row in values.get(table) or ():
        is_in_casing = table == "layer" and not layers and values.get("casing_od") is not None
        is_foam = is_in_casing or values.get("location") == "twin"
        name = _FOAM if is_foam else _NUMBERED[row.removeprefix(table)]
        if table == "layer" and values.get("pipe_by") == "id" and not layers:
            name = _WALL
        thickness, r_value = values.get(f"{row}_thickness"), values.get(f"{row}_r")
        layers.append(
            Layer(
                material=material_of(values, name, row),
                thickness=math.nan if thickness is None else thickness,
                label=values.get(f"{row}_name") or "",
                r_value=r_value,
                has_assumed_thickness=thickness is None and r_value is not None,
                row=row,
            )
        )
    return layers
