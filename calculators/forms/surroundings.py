"""Open air with its wind and surface finish, or soil."""

import math

from calculators.engine.installation import USUAL_EMISSIVITY, usual_bare_emissivity
from calculators.engine.shapes import Pipe, Shape, Tank
from calculators.presets.records import Jacket
from calculators.quantities import kinds, limits
from calculators.quantities.display import typed
from calculators.quantities.limits import Range
from calculators.solver.methods import C680, METHODS
from calculators.standards.pipes import INCH

from . import sections
from .form import Asker, CalculatorForm
from .medium import Inputs
from .query import BURIAL_FIELDS

_LOCATIONS = {
    "air": "In air",
    "buried": "Buried",
    "pair": "Buried pair",
    "twin": "Buried twin pipe",
}
_TRENCH = Range(kinds.LENGTH, 1e-3, 100)
_PIPE_GAP = Range(kinds.THICKNESS, 1e-4, 5)
# m. A casing that is filled in as an example is this much wider than its two pipes.
_ROOM_IN_CASING = 0.08
_SOIL_K = Range(kinds.CONDUCTIVITY, 0.05, 10)
# Dry clay: EN 17522:2023, read in the LargeTESmtk library. The others: DIN EN 12524, read in ht.
SOILS = {"Dry clay": 0.5, "Clay or silt": 1.5, "Sand and gravel": 2.0}


def read_location(form: CalculatorForm, shape: Shape, *, to_size: bool) -> str:
    position = form.section(sections.SHAPE)
    if shape.name != "pipe" or shape.is_vertical:
        names = [name for name in BURIAL_FIELDS if not (name == "soil_k" and _has_floor(shape))]
        position.forbid(names, "Only a horizontal pipe can be buried.")
        return "air"
    implied = "air"
    if form.given("casing_id") or form.given("pipe_gap"):
        implied = "twin"
    elif form.given("return_temp") or form.given("spacing"):
        implied = "pair"
    elif form.given("depth") or form.given("soil_k"):
        implied = "buried"
    options = dict(_LOCATIONS)
    # A twin pipe has no thickness to size. A link that asks for one still gets that reason.
    if to_size and "twin" not in (implied, form.query.get("location")):
        del options["twin"]
    return position.choice("location", "Position", options, default=implied, in_link=False)


def read_surroundings(form: CalculatorForm, shape: Shape, location: str) -> Inputs:
    if location != "air":
        return _read_soil(form, shape, location)
    floor = {"soil_k": _read_soil_k(form)} if _has_floor(shape) else {}
    open_air = {} if form.given("h_outer") else _read_open_air(form, shape)
    h_outer = form.section(sections.SURFACE).optional(
        "h_outer",
        "Outside coefficient",
        limits.FILM,
        placeholder="computed",
        hint="Convection and radiation together. Replaces wind and emissivity.",
        wide=True,
    )
    return floor | open_air | {"h_outer": h_outer}


def _has_floor(shape: Shape) -> bool:
    """One that lies on soil."""
    return isinstance(shape, Tank) and shape.on_ground


def _read_open_air(form: CalculatorForm, shape: Shape) -> Inputs:
    speeds = form.by_units(("0", "2", "7"), ("0", "5", "15"))
    quick = dict(zip(("Still air", "Breeze", "Wind"), speeds, strict=True))
    conditions, surface = form.section(sections.CONDITIONS), form.section(sections.SURFACE)
    air: Inputs = {"wind": conditions.number("wind", "Wind", limits.WIND, default="0", quick=quick)}

    jackets = form.catalogue.offered(Jacket)
    air["jacket"] = surface.preset(
        "jacket", "Jacket", Jacket, jackets, "Own emissivity…", wide=True
    )
    if air["jacket"]:
        form.questions["jacket"].hint = f"Emissivity {air['jacket'].emissivity:g}"
    if form.given("jacket"):
        surface.forbid(["emissivity"], "Give a jacket or an emissivity, not both.")
    else:
        air["emissivity"] = surface.number(
            "emissivity",
            "Jacket emissivity",
            limits.EMISSIVITY,
            default=f"{USUAL_EMISSIVITY:g}",
            hint="Bright metal is near 0.1.",
        )
    # A pinned pipe material already fixes it; as a default it would outlast a change of material.
    usual = f"{usual_bare_emissivity(shape):g}"
    air["pipe_emissivity"] = surface.optional(
        "pipe_emissivity", "Bare emissivity", limits.EMISSIVITY, placeholder=usual
    )
    air["method"] = read_method(surface)
    return air


def read_method(ask: Asker) -> str:
    """The name of the method for the outside coefficient. A link leaves the default unsaid."""
    titles = {name: method.title for name, method in METHODS.items()}
    hint = "For the outside coefficient. Specifications outside North America mostly name ISO."
    chosen = ask.choice("method", "Method", titles, default=C680.name, hint=hint, wide=True)
    ask.form.questions["method"].in_link = chosen != C680.name
    return chosen


def _read_soil(form: CalculatorForm, shape: Shape, location: str) -> Inputs:
    ask = form.section(sections.CONDITIONS)
    ask.forbid(
        ["wind", "h_outer", "humidity"], "This means nothing for a buried pipe. Leave it out."
    )
    depth = ask.number("depth", "Depth to centre", _TRENCH, example=form.by_units("1", "3"))
    soil = {"depth": depth}
    if location == "twin":
        soil |= _read_casing(ask, shape)
    elif location == "pair":
        example = form.by_units("0.5", "1.5")
        soil["spacing"] = ask.number("spacing", "Centre spacing", _TRENCH, example=example)
    if location != "buried":
        soil["return_temp"] = ask.number(
            "return_temp",
            "Return temperature",
            limits.FLUID_TEMP,
            example=form.by_units("50", "120"),
        )
    return soil | {"soil_k": _read_soil_k(form)}


def _read_casing(ask: Asker, shape: Shape) -> dict[str, float]:
    by_units, hint = ask.form.by_units, "The one layer of insulation is the foam that fills it."
    pipe = shape.outside_diameter if isinstance(shape, Pipe) else math.nan
    fitting = 2 * pipe + _ROOM_IN_CASING
    example = (
        "" if math.isnan(fitting) else by_units(f"{fitting * 1000:.0f}", f"{fitting / INCH:.1f}")
    )
    return {
        "casing_id": ask.number(
            "casing_id", "Casing bore", limits.DIAMETER, example=example, hint=hint
        ),
        "pipe_gap": ask.number(
            "pipe_gap", "Gap between the pipes", _PIPE_GAP, example=by_units("20", "0.75")
        ),
    }


def _read_soil_k(form: CalculatorForm) -> float:
    quick = {
        name: f"{float(typed(k, kinds.CONDUCTIVITY, form.show.system)):.4g}"
        for name, k in SOILS.items()
    }
    return form.section(sections.CONDITIONS).number(
        "soil_k",
        "Soil conductivity",
        _SOIL_K,
        example=quick["Clay or silt"],
        quick=quick,
        wide=True,
    )
