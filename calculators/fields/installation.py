"""The table of an installation's fields, and the installation that their values describe."""

import math
from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

from calculators.engine.batch import Batch
from calculators.engine.installation import Installation
from calculators.engine.medium import Medium
from calculators.engine.shapes import Shape
from calculators.engine.validity import DEW_POINT_RANGE, faults_of
from calculators.language import tr
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range
from calculators.standards.pre_insulated import foam_thickness

from . import sections
from .conditions import A_PIPE, IN_AIR, NO_U_VALUE, NOT_BURIED, SURROUNDED, is_pre_insulated
from .field import (
    A_VALUE,
    NONE,
    Choice,
    Field,
    Number,
    When,
    Words,
    first_given,
    named,
    only,
    placed,
    selected,
    selector,
    without,
)
from .fluid import FLOW, PROPERTIES, TEMPERATURES, StandardFlow, medium_of
from .inputs import Inputs
from .layers import LayerTable, layers_of
from .outdoors import SKY, WATER_SPEED
from .pre_insulated import CASING, U_VALUE
from .pressure import PRESSURE_FIELDS
from .shape import SHAPE, shape_of
from .surroundings import AIR, LOCATION, SOIL

# Where only a difference is given, the solver still needs some level to work at.
NOMINAL_AMBIENT = 20.0
NOT_BOTH_MOISTURES = tr("Give a humidity or a dew point, not both.")
_COUNT = Range(kinds.NUMBER, 0, 1e5, whole=True)
# VDI 2055 Table A14 by way of ROCKWOOL, read in github.com/CWatt250/insulation-library.
_SUPPORTS: dict[str, str] = {tr("None"): "0", tr("Indoors"): "15", tr("Outdoors"): "25"}

_OUTSIDE = (*SOIL, *AIR, *SKY, WATER_SPEED)
_IN_A_U_VALUE = {*named(_OUTSIDE), "h_inner"} - {"return_temp"}
_NOT_BY_U_VALUE = When(
    "", lambda inputs: inputs["u_value"] is None, tr("Give the layers or a U-value, not both.")
)


def _unless_u_value(field: Field) -> Field:
    return only(SURROUNDED, field)[0] if field.name in _IN_A_U_VALUE else field


UNITS = Choice(
    "units",
    tr("Units"),
    {"si": "SI", "us": "US"},
    section=sections.UNITS,
    control="radio",
    meaning="Those of a bare number.",
)
HEADING = (
    Words("project", tr("Project"), wide=True),
    Words("client", tr("Client"), wide=True),
    Words("tag", tr("Tag")),
    Words("author", tr("Author")),
    Words("revision", tr("Revision")),
)
INSTALLATION = (
    UNITS,
    *SHAPE,
    LOCATION,
    *TEMPERATURES,
    *PROPERTIES,
    *(_unless_u_value(field) for field in (*FLOW, *PRESSURE_FIELDS, *_OUTSIDE)),
    LayerTable("layer", tr("Layers"), section=sections.INSULATION, applies=(_NOT_BY_U_VALUE,)),
    CASING,
    U_VALUE,
    Choice(
        "dimensions",
        tr("Insulation thickness is"),
        {"exact": tr("As typed"), "c585": tr("Nominal, ASTM C585")},
        section=sections.SURFACE,
        hint=tr("US pipe insulation is sold by nominal thickness. 3E Plus uses the C585 sizes."),
        wide=True,
        applies=(A_PIPE, When("", lambda inputs: not is_pre_insulated(inputs))),
    ),
    *HEADING,
)
DIFFERENCE = placed(
    sections.CONDITIONS.about(None),
    selector(
        "temps_by",
        tr("Given as"),
        {"fluid_temp": tr("Two temperatures"), "delta_t": tr("Their difference")},
        varies=first_given("fluid_temp", "delta_t"),
    ),
    Number(
        "delta_t",
        tr("Temperature difference"),
        Range(kinds.TEMP_DIFFERENCE, -290, 1400),
        meaning="In place of `fluid_temp` and `ambient_temp`.",
        needed=A_VALUE,
        example=("60", "110"),
        hint=tr("Fluid minus ambient. Needs a typed outside coefficient and constant k."),
        wide=True,
        applies=(selected("temps_by", "delta_t"),),
        takes_arrays=True,
    ),
    applies=(IN_AIR,),
)
MOISTURE = placed(
    sections.SAFETY,
    Number(
        "humidity",
        tr("Relative humidity"),
        limits.HUMIDITY,
        placeholder=NONE,
        excludes=("dew_point",),
    ),
    Number(
        "dew_point",
        tr("Or dew point"),
        Range(kinds.TEMP, *DEW_POINT_RANGE),
        meaning="Of the air around, in place of `humidity`. Below 0 °C it is the frost point.",
        placeholder=NONE,
        applies=(without("humidity", NOT_BOTH_MOISTURES),),
        excludes=("humidity",),
    ),
    applies=(NO_U_VALUE, NOT_BURIED),
)
FITTINGS = placed(
    sections.FITTINGS,
    Number("valves", tr("Bare valves"), _COUNT, placeholder="0"),
    Number("flanges", tr("Bare flanges"), _COUNT, placeholder="0"),
    Number("covered_valves", tr("Covered valves"), _COUNT, placeholder="0"),
    Number("covered_flanges", tr("Covered flanges"), _COUNT, placeholder="0"),
    Number(
        "supports",
        tr("Allowance for supports"),
        Range(kinds.PERCENT, 0, 2, fraction_below=1),
        placeholder="0",
        quick=_SUPPORTS,
    ),
    applies=(A_PIPE, NO_U_VALUE, IN_AIR),
)
FITTINGS_TO_COVER = (
    *FITTINGS[:2],
    Choice(
        "cover_fittings",
        tr("Bare valves and flanges"),
        {"0": tr("Stay bare"), "1": tr("Get covers")},
        section=sections.FITTINGS,
        meaning="A cover insulates like the pipe. Covers are part of the work.",
        example="1",
        control="radio",
        wide=True,
        applies=(
            When(
                "with `valves` or `flanges`",
                lambda inputs: any(inputs[name] is not None for name in ("valves", "flanges")),
            ),
        ),
    ),
    *FITTINGS[2:],
)
"""The fields of fittings for the pages that plan work on a line."""
COVERED = ("valves", "flanges", "cover_fittings")
"""An installation has these as covered fittings, where they get covers."""
LINE = (*INSTALLATION, *MOISTURE, *FITTINGS)
"""The fields of all that an installation can hold."""

_ATTRIBUTES = {attribute.name for attribute in fields(Installation)} - {"shape"}
PLAIN = tuple(field for field in LINE if field.name in _ATTRIBUTES)
"""The fields that an installation holds as they are, under their own names."""
_PLAIN_NAMES = tuple(field.name for field in PLAIN)


def takes_arrays(field: Field) -> bool:
    """A plain number does, unless it says otherwise."""
    if field.takes_arrays is None:
        return field.kind is not None and field.name in _PLAIN_NAMES
    return field.takes_arrays


def installation_of(
    values: Mapping[str, Any], shape: Shape | None = None, medium: Medium | None = None
) -> Installation:
    """A caller with many lines may give the `shape` and the `medium` that their values share."""
    shape, medium, get = shape or shape_of(values), medium or medium_of(values), values.get
    plain = zip(_PLAIN_NAMES, map(get, _PLAIN_NAMES), strict=True)
    given = {name: value for name, value in plain if value is not None}
    if "u_value" in given:
        given = {name: value for name, value in given.items() if name not in _IN_A_U_VALUE}
    if medium.name == "steam":
        given["fluid_temp"] = medium.steam_temp(get("steam_temp"))
    elif get("delta_t") is not None:
        given |= {
            "fluid_temp": NOMINAL_AMBIENT + values["delta_t"],
            "ambient_temp": NOMINAL_AMBIENT,
            "temps_known": False,
        }
    given.setdefault("fluid_temp", medium.cryogen.boiling_point if medium.cryogen else math.nan)
    if isinstance(flow := get("volume_flow"), StandardFlow):
        given["volume_flow"] = flow.mass_flow / medium.properties.density(given["fluid_temp"])
    layers = layers_of(values)
    if get("pipe_by") == "id" and layers:
        shape = replace(shape, wall=layers.pop(0))
    if "casing_od" in given and layers:
        room = foam_thickness(shape.breadth, given["casing_od"])
        layers[0] = replace(layers[0], thickness=room, has_assumed_thickness=False)
    installation = Installation(
        shape=shape,
        medium=medium,
        insulation=tuple(layers),
        c585=get("dimensions") == "c585",
        **given,
    )
    if get("cover_fittings") == "1":
        installation = installation.with_covered_fittings()
    return installation.with_layers_worked_out()


def read_installation(inputs: Inputs) -> Installation:
    """An installation that is complete as it stands, and so has its foam if it is a twin pipe."""
    installation = installation_of(inputs)
    if installation.is_twin_pipe and not installation.insulation:
        inputs.add_fault(
            "casing_id", tr("Add the foam that fills the casing as a layer, with its k.")
        )
    return installation


def validated(inputs: Inputs, installation: Installation) -> Batch:
    """The installation as a batch. The engine's faults are put at their fields."""
    batch = inputs.batch_of(installation)
    inputs.add_faults(faults_of(batch))
    return batch
