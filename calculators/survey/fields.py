"""The survey's fields: a reading, with the whole build or with only the outside.

They are an installation's, laid out as a phone needs them: what is read on the spot comes first.
"""

import math
from dataclasses import replace
from typing import cast

from calculators.engine.installation import usual_bare_emissivity
from calculators.fields import sections
from calculators.fields.conditions import equals, in_open_air, is_insulated, is_round
from calculators.fields.field import (
    A_VALUE,
    Changes,
    Choice,
    Field,
    Number,
    Switch,
    Table,
    When,
    amended,
    if_given,
    named,
    only,
    placed,
    selector,
    varied,
)
from calculators.fields.fluid import FLOW, PROPERTIES, TEMPERATURES
from calculators.fields.inputs import Inputs
from calculators.fields.installation import INSTALLATION
from calculators.fields.money import INSTALLED_COST, OUTLOOK, energy_fields
from calculators.fields.outdoors import SKY, WATER_SPEED
from calculators.fields.pre_insulated import refused_because
from calculators.fields.pressure import PRESSURE_FIELDS
from calculators.fields.query import row_numbers
from calculators.fields.sections import Section
from calculators.fields.shape import SHAPES
from calculators.fields.surroundings import SOIL
from calculators.fields.tolerances import TOLERANCE_FIELDS
from calculators.language import tr, tr_in
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range
from calculators.reports.faults import NO_SURFACE_TO_READ

_READING = Section(2, tr("Reading"), folded=False)
# The verdict rests on the thickness as much as on the reading, so it comes next.
_INSULATION = Section(3, tr("Insulation as built"), folded=False, topic="installation")
_KNOWN = Section(4, tr("The line"), folded=False)
_KNOWN_OF_IT = _KNOWN.about("installation")
MONEY = Section(50, tr("Energy and money"), topic="energy")
PLANT = Section(55, tr("Fuel, efficiency and currency"), topic="energy")
LIFE = Section(56, tr("Service life and interest"))

PER_DIAMETER = {"jacket_od": 1.0, "jacket_circumference": math.pi}
"""The ways to tape a round jacket, by field."""
_SIZE_BY = {
    "jacket_od": tr("Diameter"),
    "jacket_circumference": tr("Circumference"),
    "area": tr("Flat area"),
    "shape": tr_in("size", "Other"),
}
_MEASURED = (*PER_DIAMETER, "area")
_PIPE_SIZES = ("pipe_by", "size", "schedule", "od", "id", "pipe_material")
_ON_THE_SPOT = {
    "ambient_temp": tr("Air temperature"),
    "jacket": tr("Surface finish"),
    "emissivity": tr("Emissivity"),
    "wind": tr("Wind"),
}
_INSTRUMENTS = {
    "": tr("Not stated"),
    "contact": tr("Contact probe"),
    "infrared": tr("Infrared camera or thermometer"),
    "infrared_on_tape": tr("Infrared, on a patch of matt tape"),
}
# m. That of the example, in SI and in US units.
_EXAMPLE_THICKNESSES = (0.05, 0.0508)

_BUILD = equals("known", "build", "with the inside known")
_OUTSIDE = equals("known", "outside", "with only the outside known")
_OWN_SIZE = When("", lambda inputs: inputs["size_by"] in (None, "shape"))
_INSULATED = When("with insulation", lambda inputs: _BUILD.holds(inputs) and is_insulated(inputs))


def _known_varies(inputs: Inputs) -> Changes:
    has_fluid = inputs.given("fluid_temp") or inputs.given("steam_pressure")
    is_taped = any(map(inputs.given, _MEASURED))
    implied = (
        "build" if row_numbers(inputs.query, "layer") or (has_fluid and not is_taped) else "outside"
    )
    return {"default": implied}


def _size_by_varies(inputs: Inputs) -> Changes:
    has_own_size = (
        any(map(inputs.given, ("size", "od", "id", "width", "height"))) and not inputs.from_page
    )
    return {
        "default": next(filter(inputs.given, _MEASURED), "shape" if has_own_size else "jacket_od")
    }


def _measured_size(name: str, title: str, allowed: Range, example: tuple[str, str]) -> Number:
    """A field for a taped size. With the inside known, a taped jacket is surer than a drawing."""
    before = _MEASURED[: _MEASURED.index(name)]

    def is_taped_jacket(inputs: Inputs) -> bool:
        return is_round(inputs) and name == next(filter(inputs.given, PER_DIAMETER), "jacket_od")

    def varies(inputs: Inputs) -> Changes:
        if _OUTSIDE.holds(inputs):
            return {"needed": A_VALUE, "example": example}
        hint = tr("If you measured it, the thickness of the insulation is adjusted to match.")
        return {
            "section": sections.SURFACE.about(None),
            "placeholder": tr("from the layers"),
            "hint": hint,
            "wide": True,
        }

    def is_first(inputs: Inputs) -> bool:
        return inputs.from_page or not any(map(inputs.given, before))

    applies = (
        When(
            "",
            lambda inputs: _OUTSIDE.holds(inputs) or is_first(inputs) or name == "area",
            tr("Give the diameter or the circumference, not both."),
        ),
        When(
            "",
            lambda inputs: _BUILD.holds(inputs) or is_first(inputs),
            tr("Give only one of jacket_od, jacket_circumference and area."),
        ),
        When(
            "",
            lambda inputs: (
                inputs["size_by"] == name or (_BUILD.holds(inputs) and is_taped_jacket(inputs))
            ),
        ),
    )
    return Number(name, title, allowed, section=_KNOWN, applies=applies, varies=varies)


def _has_example_thickness(inputs: Inputs) -> bool:
    """Any other thickness, a second layer or a measured jacket is the user's own."""
    if inputs["layer"] != ("layer1",) or any(inputs[name] is not None for name in PER_DIAMETER):
        return False
    thickness = inputs["layer1_thickness"] or 0.0
    return any(math.isclose(thickness, one, rel_tol=1e-4) for one in _EXAMPLE_THICKNESSES)


def _shape_varies(inputs: Inputs) -> Changes:
    if inputs["size_by"] == "area":
        return {"choices": {"flat": SHAPES["flat"]}}
    round_shapes = {name: title for name, title in SHAPES.items() if name != "flat"}
    return {"choices": round_shapes} if inputs["size_by"] in PER_DIAMETER else {}


def _checks_the_tape(inputs: Inputs) -> bool:
    """A link may give the pipe under a taped jacket, which must then be the larger."""
    has_pipe = inputs["shape"] == "pipe" and (inputs.given("size") or inputs.given("od"))
    return inputs["size_by"] in PER_DIAMETER and has_pipe and not inputs.from_page


def has_one_finish(inputs: Inputs) -> bool:
    """Whether the jacket's emissivity and the bare one are one question, as with no insulation."""
    return in_open_air(inputs) and not _INSULATED.holds(inputs)


def _is_finish_stated(inputs: Inputs) -> bool:
    return inputs.given("jacket") or inputs.given("emissivity") or inputs.from_page


def bare_emissivity(inputs: Inputs) -> float | None:
    """The emissivity of the one finish, where a link leaves it to follow from the bare surface."""
    if (
        not has_one_finish(inputs)
        or _is_finish_stated(inputs)
        or "pipe_emissivity" in inputs.errors
    ):
        return None
    if inputs["pipe_emissivity"] is None and _OWN_SIZE.holds(inputs):
        return usual_bare_emissivity(inputs["pipe_material"])
    return cast(float | None, inputs["pipe_emissivity"])


def _for_a_survey(field: Field) -> Field:
    """One of an installation's fields, with when and where a survey asks for it."""
    name = field.name
    if name in _PIPE_SIZES:
        (field,) = only(
            When("", lambda inputs: _OWN_SIZE.holds(inputs) or _checks_the_tape(inputs)), field
        )
        return varied(
            field,
            lambda inputs: (
                {} if _OWN_SIZE.holds(inputs) else {"section": sections.SIZE.about(None)}
            ),
        )
    if name in _OWN_CONDITIONS:
        (field,) = only(_OWN_CONDITIONS[name], field)
    if name in _OWN_CHANGES:
        field = varied(field, _OWN_CHANGES[name])
    if name in _ON_THE_SPOT:
        field = varied(
            replace(field, section=_READING.about("installation")),
            lambda inputs: {"title": _ON_THE_SPOT[name]},
        )
    moved = {sections.CONDITIONS: _KNOWN_OF_IT, sections.INSULATION: _INSULATION}
    return replace(field, section=moved.get(field.section, field.section))


_OF_THE_INSIDE = named((*TEMPERATURES, *PROPERTIES, *FLOW, *SOIL)).keys() - {"ambient_temp"}
_OWN_CONDITIONS = {
    **dict.fromkeys((*_OF_THE_INSIDE, "location", "layer", "dimensions", "casing_od"), _BUILD),
    **dict.fromkeys(("floor", "duct_is", "width", "height"), _OWN_SIZE),
    "soil_k": When("", lambda inputs: _BUILD.holds(inputs) or inputs["floor"] == "ground"),
    # With only the outside known, a link's fluid can only check the reading.
    "fluid_temp": When(
        "",
        lambda inputs: (
            _BUILD.holds(inputs) or (inputs.given("fluid_temp") and not inputs.from_page)
        ),
    ),
    "pipe_emissivity": When(
        "",
        lambda inputs: (
            not has_one_finish(inputs)
            or (inputs.given("pipe_emissivity") and not _is_finish_stated(inputs))
        ),
    ),
}
_OWN_CHANGES = {
    "shape": _shape_varies,
    "orientation": lambda inputs: (
        {"title": tr("Orientation"), "section": _KNOWN_OF_IT} if inputs["size_by"] == "area" else {}
    ),
    "length": lambda inputs: (
        {}
        if _OWN_SIZE.holds(inputs)
        else {"section": _KNOWN_OF_IT, "allowed": limits.LENGTH, "example": ""}
    ),
    "fluid_temp": lambda inputs: {} if _BUILD.holds(inputs) else {"section": _KNOWN},
    "pipe_emissivity": lambda inputs: {"in_link": not has_one_finish(inputs)},
}
# A reading is judged in the shade and in air, and at one place of the line.
_NOT_SURVEYED = dict.fromkeys(named((*SKY, WATER_SPEED, *PRESSURE_FIELDS)))
_OF_THE_INSTALLATION = named(
    _for_a_survey(field)
    for field in amended(INSTALLATION, **_NOT_SURVEYED, u_value=refused_because(NO_SURFACE_TO_READ))
)
_FIRST = [_OF_THE_INSTALLATION.pop(name) for name in ("units", *_ON_THE_SPOT)]
_K, _THICKNESS, *_OTHER_TOLERANCES = TOLERANCE_FIELDS
_AROUND = replace(limits.DIAMETER, high=limits.DIAMETER.high * math.pi)

FIELDS: Table = (
    Number(
        "surface_temp",
        tr_in("short label", "Surface temperature"),
        limits.FLUID_TEMP,
        section=_READING,
        meaning="As measured.",
        needed=A_VALUE,
    ),
    Choice(
        "instrument",
        tr("Measured with"),
        _INSTRUMENTS,
        section=_READING,
        meaning="Infrared on bare metal cannot show that insulation is intact.",
    ),
    *_FIRST,
    selector(
        "known",
        tr("What you know"),
        {"outside": tr("Surface only"), "build": tr("Pipe and insulation too")},
        section=_READING,
        meaning="Layers imply `build`.",
        varies=_known_varies,
    ),
    selector(
        "size_by",
        tr("Size measured as"),
        _SIZE_BY,
        section=_KNOWN,
        applies=(_OUTSIDE,),
        varies=_size_by_varies,
    ),
    Switch(
        "example_thickness",
        tr("The thickness is still the example's"),
        section=_INSULATION.about(None),
        meaning="While it is set, the insulation is not called intact.",
        hint=tr("Enter your own thickness, or untick this to confirm it."),
        applies=(
            if_given("example_thickness"),
            When("with one layer of 50 mm or 2 in", _has_example_thickness),
        ),
    ),
    _measured_size("jacket_od", tr("Jacket diameter"), limits.DIAMETER, ("214", "8.5")),
    _measured_size("jacket_circumference", tr("Circumference"), _AROUND, ("672", "26.7")),
    _measured_size("area", tr("Area"), Range(kinds.AREA, 1e-4, 1e6), ("4", "40")),
    *_OF_THE_INSTALLATION.values(),
    *energy_fields(MONEY, PLANT),
    *placed(
        MONEY.about(None),
        replace(INSTALLED_COST, title=tr("Cost of a repair")),
        applies=(_INSULATED,),
    ),
    *placed(LIFE, *OUTLOOK, applies=(_INSULATED,)),
    *placed(
        Section(90, tr("Tolerances")),
        Switch(
            "range",
            tr("Show the range"),
            hint=tr("A survey always shows the likely range."),
            in_link=False,
            applies=(if_given("range"),),
        ),
        *only(_INSULATED, _K, _THICKNESS),
        *_OTHER_TOLERANCES,
    ),
)
