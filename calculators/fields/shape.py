"""The shape and its size. A pipe is given by a standard size, by its diameters, or by its bore."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from calculators.engine.shapes import Duct, Flat, Pipe, RoundDuct, Shape, Sphere, Tank
from calculators.language import tr, tr_in
from calculators.presets.records import PipeMaterial
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range
from calculators.quantities.parse import BadValue
from calculators.standards import pipes
from calculators.standards.pipes import StandardPipe

from . import sections
from .conditions import A_PIPE, ONLY_A_PIPE, equals, is_round
from .field import (
    A_VALUE,
    NOT_BOTH,
    Changes,
    Choice,
    Field,
    Number,
    Options,
    Preset,
    When,
    first_given,
    placed,
    selected,
    selector,
)
from .inputs import Inputs
from .query import USUAL_PIPE_MATERIAL, family_of_sizes

SHAPES = {
    "pipe": tr("Pipe"),
    "flat": tr("Flat surface"),
    "tank": tr("Cylindrical tank"),
    "sphere": tr("Sphere"),
    "duct": tr("Duct"),
}
_LYING = {"horizontal": tr("Horizontal"), "vertical": tr("Vertical")}
_FACINGS = {"vertical": tr("Vertical"), "up": tr("Facing up"), "down": tr("Facing down")}
_SIDE = Range(kinds.LENGTH, 1e-3, 1000)
_DIAMETER_EXAMPLES = {"sphere": ("2000", "72"), "tank": ("1500", "60"), "duct": ("300", "12")}

# The same size comes with every keystroke, and reading it is a fifth of reading the form.
_read_size = lru_cache(maxsize=256)(pipes.read_pipe)
_usual_schedule = lru_cache(maxsize=256)(pipes.usual_schedule)


def size_family(inputs: Inputs) -> str:
    return family_of_sizes(inputs["pipe_material"])


def _typed_schedule(inputs: Inputs) -> str:
    """The schedule if a valid one was typed. Only that is held against a size's own."""
    with suppress(BadValue):
        typed = inputs.text("schedule")
        return typed and pipes.read_schedule(size_family(inputs), typed)
    return ""


def _usual(inputs: Inputs) -> str:
    return _usual_schedule(size_family(inputs), inputs.text("size"))


@dataclass(frozen=True)
class _Size(Field):
    reads_as_typed = True

    def options(self, inputs: Inputs) -> Options:
        found = inputs["size"]
        schedule = (found and found.schedule) or _typed_schedule(inputs) or _usual(inputs)
        sizes = {
            name: one.label for name, one in pipes.series(size_family(inputs), schedule).items()
        }
        return {found.size: found.label, **sizes} if found and not found.schedule else sizes

    def spelled(self, text: str, inputs: Inputs) -> str:
        with suppress(BadValue):
            is_schedule_valid = _typed_schedule(inputs) or not inputs.given("schedule")
            return self.read(text, inputs).size if is_schedule_valid and text else text
        return text

    def read(self, text: str, inputs: Inputs) -> StandardPipe:
        return _read_size(size_family(inputs), text, _typed_schedule(inputs))


@dataclass(frozen=True)
class Schedule(Field):
    def options(self, inputs: Inputs) -> Options:
        none = {"": self.placeholder} if self.placeholder else {}
        return none | pipes.SCHEDULES[size_family(inputs)]

    def spelled(self, text: str, inputs: Inputs) -> str:
        found, typed = inputs["size"], _typed_schedule(inputs)
        if text and not typed:
            # On the page, another material takes away the schedule that was picked.
            return "" if inputs.from_page else text
        return str(found.schedule) if found else typed

    def read(self, text: str, inputs: Inputs) -> str:
        return pipes.read_schedule(size_family(inputs), text)


def _size_varies(inputs: Inputs) -> Changes:
    if not inputs.from_page or "size" in inputs.query:
        return {}
    sizes = pipes.series(size_family(inputs), _typed_schedule(inputs) or _usual(inputs))
    return {"example": "2" if "2" in sizes else next(iter(sizes))}


def _schedule_varies(inputs: Inputs) -> Changes:
    found = inputs["size"]
    if found and not found.schedule:
        return {"placeholder": tr("Wall as in the size")}
    return {"default": _usual(inputs)}


def _orientation_varies(inputs: Inputs) -> Changes:
    is_flat = inputs["shape"] == "flat"
    return {"choices": _FACINGS, "default": "vertical"} if is_flat else {"choices": _LYING}


def _material_varies(inputs: Inputs) -> Changes:
    return {"offers": lambda material: material.sizes} if inputs["pipe_by"] == "size" else {}


def _refuse_without_sizes(material: PipeMaterial, inputs: Inputs) -> str:
    lacks_them = inputs["pipe_by"] == "size" and not material.sizes
    return tr("It has no standard sizes. Give both diameters, od and id.") if lacks_them else ""


def _diameter_varies(inputs: Inputs) -> Changes:
    example = _DIAMETER_EXAMPLES.get(inputs["shape"])
    return {"title": tr("Diameter"), "example": example} if example else {}


def _bore_varies(inputs: Inputs) -> Changes:
    if inputs["pipe_by"] == "od":
        return {"placeholder": tr("no wall")}
    hint = tr("Layer 1 is the pipe wall.")
    return {"title": tr("Bore"), "needed": A_VALUE, "example": ("54", "2.125"), "hint": hint}


def _refuse_wide_bore(bore: Any, inputs: Inputs) -> str:
    is_too_wide = inputs["pipe_by"] == "od" and np.any(bore >= inputs["od"])
    return tr("This must be less than the outside diameter.") if is_too_wide else ""


def _height_varies(inputs: Inputs) -> Changes:
    if inputs["shape"] == "duct":
        return {"example": ("0.4", "1.5")}
    return {} if inputs["orientation"] == "vertical" else {"title": tr("Length")}


def _length_varies(inputs: Inputs) -> Changes:
    if inputs["shape"] == "duct":
        return {"example": ("20", "60")}
    title = {"title": tr("Height")} if inputs["orientation"] == "vertical" else {}
    return (
        title | {"allowed": _SIDE, "example": ("3", "10")} if inputs["shape"] == "tank" else title
    )


def _floor_varies(inputs: Inputs) -> Changes:
    is_implied = inputs.given("soil_k") and "soil_k" not in inputs.shared and not inputs.from_page
    return {"default": "ground"} if is_implied else {}


def _duct_varies(inputs: Inputs) -> Changes:
    return {"default": "round"} if inputs.given("od") and not inputs.given("width") else {}


_BY_SIZE = equals("pipe_by", "size", "with `size`")
_HAS_WALL = When(
    "with `size`, or `od` and `id`",
    lambda inputs: (
        inputs["pipe_by"] == "size" or (inputs["pipe_by"] == "od" and inputs["id"] is not None)
    ),
)
_ROUND = When("on all that is round", is_round)
_BY_OUTSIDE = When(
    "",
    lambda inputs: inputs["pipe_by"] in (None, "od"),
    lambda inputs: NOT_BOTH.format(one=inputs["pipe_by"], other="od"),
)
_BY_DIAMETER = When(
    "", lambda inputs: inputs["pipe_by"] != "size", NOT_BOTH.format(one="size", other="id")
)
_RECTANGULAR = When("on a flat surface or a rectangular duct", lambda inputs: not is_round(inputs))
_UPRIGHT_TANK = When(
    "on an upright tank",
    lambda inputs: inputs["shape"] == "tank" and inputs["orientation"] == "vertical",
)
_HAS_LENGTH = When(
    "on a pipe, duct or tank", lambda inputs: inputs["shape"] not in ("flat", "sphere")
)

SHAPE = (
    *placed(
        sections.SHAPE,
        Choice("shape", tr("Shape"), SHAPES, excludes=("size", "id", "pipe_by")),
        Choice(
            "orientation",
            tr("Orientation"),
            _LYING | _FACINGS,
            meaning="A flat surface is `vertical`, which is its default, `up` or `down`. The "
            "other shapes are `horizontal` or `vertical`.",
            applies=(When("", lambda inputs: inputs["shape"] != "sphere"),),
            varies=_orientation_varies,
        ),
        Choice(
            "floor",
            tr_in("of a tank", "Floor"),
            {"air": tr("In air"), "ground": tr("On the ground")},
            meaning="`ground` needs `soil_k`, which implies it.",
            hint=tr("It has the same layers as the rest."),
            applies=(_UPRIGHT_TANK,),
            varies=_floor_varies,
        ),
    ),
    *placed(
        sections.SIZE,
        selector(
            "pipe_by",
            tr("Pipe given by"),
            {
                "size": tr("Standard size"),
                "od": tr_in("short", "Outside diameter"),
                "id": tr_in("short", "Bore"),
            },
            applies=(A_PIPE,),
            varies=first_given("size", "od", "id"),
        ),
        selector(
            "duct_is",
            tr_in("of a duct", "Section"),
            {"rectangular": tr("Rectangular"), "round": tr("Round")},
            applies=(equals("shape", "duct"),),
            varies=_duct_varies,
        ),
        _Size(
            "size",
            tr("Nominal size"),
            meaning='Such as `2`, `1-1/2`, `DN50` or `4" sch 40`; metric tube or plastic as `22` '
            "or `32mm`; any material as `60.3x2.9`. An inch size on PEX is copper tube size. "
            'Refrigeration tube, as `7/8"` or `3/8" OD`, implies copper. '
            "Pre-insulated pipe is its service pipe over its casing, as `60.3/140` or `DN100/200`.",
            control="select",
            needed=tr("Choose a size, or give a diameter."),
            applies=(ONLY_A_PIPE, selected("pipe_by", "size")),
            excludes=("od", "id", "pipe_by", "casing_od"),
            varies=_size_varies,
        ),
        Schedule(
            "schedule",
            tr("Schedule"),
            meaning="Such as `40`, `XS`, `10S`, `EN10220`, `EN10255-M`, `L`, `ACR`, `EN1057`, "
            "`SDR11` or `SDR11-metric`. The default is `40` (`STD` where 40 lacks the size), `L` "
            "or `SDR11`.",
            control="select",
            applies=(_BY_SIZE,),
            varies=_schedule_varies,
        ),
        Number(
            "od",
            tr("Outside diameter"),
            limits.DIAMETER,
            meaning="Of a tank, a sphere or a round duct, or of a pipe in place of `size`. "
            "Without `id`, a pipe has no wall.",
            needed=A_VALUE,
            example=("60.3", "2.375"),
            applies=(_ROUND, _BY_OUTSIDE),
            excludes=("size", "pipe_by", "width", "height", "duct_is"),
            varies=_diameter_varies,
            takes_arrays=True,
        ),
        Number(
            "id",
            tr("Inside diameter"),
            limits.DIAMETER,
            meaning="With `od`, a wall of `pipe_material` lies between the two. Without it, layer"
            " 1 is the wall.",
            applies=(ONLY_A_PIPE, _BY_DIAMETER),
            excludes=("size", "pipe_by"),
            varies=_bore_varies,
            check=_refuse_wide_bore,
            takes_arrays=True,
        ),
        Preset(
            "pipe_material",
            tr("Pipe material"),
            PipeMaterial,
            default=USUAL_PIPE_MATERIAL,
            applies=(_HAS_WALL,),
            excludes=("schedule",),
            varies=_material_varies,
            check=_refuse_without_sizes,
        ),
        Number(
            "width",
            tr("Width"),
            _SIDE,
            needed=A_VALUE,
            example=("2", "6"),
            applies=(_RECTANGULAR,),
            excludes=("od", "duct_is"),
            varies=lambda inputs: {"example": ("0.6", "2")} if inputs["shape"] == "duct" else {},
            takes_arrays=True,
        ),
        Number(
            "height",
            tr("Height"),
            _SIDE,
            needed=A_VALUE,
            example=("2", "6"),
            applies=(_RECTANGULAR,),
            varies=_height_varies,
            takes_arrays=True,
        ),
        Number(
            "length",
            tr("Length"),
            limits.LENGTH,
            default="1",
            applies=(_HAS_LENGTH,),
            varies=_length_varies,
        ),
    ),
)


def shape_of(values: Mapping[str, Any]) -> Shape:
    """A pipe that is given by its bore has no wall yet."""
    name, orientation = values["shape"], values.get("orientation") or ""
    diameter: float = math.nan if values.get("od") is None else values["od"]
    if name == "sphere":
        return Sphere(bore=diameter)
    if name == "pipe":
        return replace(_pipe_of(values, diameter), orientation=orientation)
    if name == "tank":
        on_ground = values.get("floor") == "ground"
        return Tank(orientation=orientation, diameter=diameter, on_ground=on_ground)
    if values.get("duct_is") == "round":
        return RoundDuct(orientation=orientation, bore=diameter)
    rectangle = Flat if name == "flat" else Duct
    return rectangle(orientation=orientation, width=values["width"], height=values["height"])


def _pipe_of(values: Mapping[str, Any], outside: float) -> Pipe:
    size, bore, material = values.get("size"), values.get("id"), values.get("pipe_material")
    if values["pipe_by"] == "id":
        return Pipe(bore=math.nan if bore is None else bore, by_bore=True)
    if values["pipe_by"] == "od" and bore is None:
        return Pipe(bore=outside)
    if material and size:
        return Pipe.of_size(size, material)
    if material and bore is not None:
        return Pipe.of_diameters(outside, bore, material)
    return Pipe(bore=math.nan)
