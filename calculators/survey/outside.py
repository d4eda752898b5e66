"""A surface that is known only from outside: its size and its finish."""

import math
from dataclasses import replace
from typing import NamedTuple

from calculators.engine.installation import Installation
from calculators.engine.shapes import Flat, Pipe, RoundDuct, Shape, Sphere, Tank
from calculators.forms import sections
from calculators.forms.form import Asker, CalculatorForm, ask_units
from calculators.forms.shape import SHAPES, read_shape
from calculators.forms.surroundings import read_surroundings
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range

from .layout import KNOWN


class Taped(NamedTuple):
    """A way to measure a round jacket."""

    title: str
    per_diameter: float

    @property
    def allowed(self) -> Range:
        return replace(limits.DIAMETER, high=limits.DIAMETER.high * self.per_diameter)


# By field.
TAPED = {
    "jacket_od": Taped("Jacket diameter", 1.0),
    "jacket_circumference": Taped("Circumference", math.pi),
}
_SIZE_BY = {
    "jacket_od": "Diameter",
    "jacket_circumference": "Around",
    "area": "Flat area",
    "shape": "Other",
}
_OWN_SIZES = ("size", "od", "id", "width", "height")
_ROUND_SHAPES = {name: title for name, title in SHAPES.items() if name != "flat"}
_FACINGS = {"vertical": "Vertical", "up": "Facing up", "down": "Facing down"}
_LYING = {"horizontal": "Horizontal", "vertical": "Vertical"}
_AREA = Range(kinds.AREA, 1e-4, 1e6)


def read_outside(form: CalculatorForm, surface_temp: float) -> tuple[Installation, str]:
    """As a bare thing at the measured temperature, with the field that gave its size."""
    ask_units(form)
    ask = form.section(KNOWN)
    size_by = _read_size_by(ask)
    if size_by in TAPED:
        shape, length = _read_round(ask, size_by)
    elif size_by == "area":
        shape, length = _read_area(ask), 1.0
    else:
        shape, length = read_shape(form)
    air = form.section(sections.CONDITIONS).number(
        "ambient_temp", "Air temperature", limits.AMBIENT_TEMP, example=form.by_units("20", "70")
    )
    surface = Installation(
        shape=shape,
        length=length,
        fluid_temp=surface_temp,
        ambient_temp=air,
        **read_surroundings(form, shape, "air"),
    )
    for name in ("project", "tag", "author"):
        form.section(sections.REPORT).words(name, name.title(), wide=name == "project")
    if surface.in_open_air:
        surface = with_one_finish(form, surface, is_bare=size_by == "shape")
    return surface, size_by


def _read_size_by(ask: Asker) -> str:
    form = ask.form
    given = [name for name in (*TAPED, "area") if form.given(name)]
    ask.forbid(given[1:], "Give only one of jacket_od, jacket_circumference and area.")
    if not given and any(map(form.given, _OWN_SIZES)) and not form.from_page:
        given = ["shape"]
    return ask.choice(
        "size_by",
        "Size measured as",
        _SIZE_BY,
        default=given[0] if given else "jacket_od",
        in_link=False,
        control="radio",
        wide=True,
    )


def _read_round(ask: Asker, field: str) -> tuple[Shape, float]:
    form, taped = ask.form, TAPED[field]
    example = f"{taped.per_diameter * form.by_units(214, 8.5):.3g}"
    diameter = ask.number(field, taped.title, taped.allowed, example=example) / taped.per_diameter
    position = form.section(sections.SHAPE)
    name = position.choice("shape", "Shape", _ROUND_SHAPES)
    if name == "sphere":
        return Sphere(bore=diameter), 1.0
    orientation = position.choice("orientation", "Orientation", _LYING)
    length = form.section(KNOWN.about("installation")).number(
        "length", "Height" if orientation == "vertical" else "Length", limits.LENGTH, default="1"
    )
    shapes = {
        "pipe": Pipe(orientation=orientation, bore=diameter),
        "duct": RoundDuct(orientation=orientation, bore=diameter),
        "tank": Tank(orientation=orientation, diameter=diameter),
    }
    return shapes[name], length


def _read_area(ask: Asker) -> Shape:
    form = ask.form
    area = ask.number("area", "Area", _AREA, example=form.by_units("4", "40"))
    form.section(sections.SHAPE).choice("shape", "Shape", {"flat": SHAPES["flat"]})
    facing = form.section(KNOWN.about("installation")).choice("orientation", "It is", _FACINGS)
    # Its sides matter only to the convection, and little.
    return Flat(orientation=facing, height=math.sqrt(area), width=math.sqrt(area))


def with_one_finish(form: CalculatorForm, surface: Installation, *, is_bare: bool) -> Installation:
    """There is one surface, so the jacket's emissivity and the bare one are one question."""
    emissivity = surface.jacket_emissivity
    is_stated = form.given("jacket") or form.given("emissivity") or form.from_page
    bare_question = form.questions["pipe_emissivity"]
    if not is_stated and (is_bare or surface.pipe_emissivity is not None):
        emissivity = surface.bare_emissivity
        form.questions["emissivity"].text = f"{emissivity:g}"
        bare_question.in_link = False
    if (is_stated or not bare_question.text) and "pipe_emissivity" not in form.errors:
        del form.fields["pipe_emissivity"]
    return replace(surface, pipe_emissivity=emissivity)
