"""Links to calculators, and the query that describes an installation."""

import re
from functools import lru_cache, singledispatch
from urllib.parse import urlencode

from django.urls import reverse

from calculators.engine.installation import USUAL_EMISSIVITY, Installation
from calculators.engine.layers import Layer, Material
from calculators.engine.medium import Medium
from calculators.engine.shapes import Pipe, Rectangle, RoundDuct, Shape, Sphere, Tank
from calculators.quantities import kinds
from calculators.quantities.units import Kind, System
from calculators.reports.subject import loss_kind
from calculators.solver.methods import C680

from .flow import volume_flow_range
from .medium import usual_fluid
from .query import Query

# W per unit of extent. A smaller loss is no guide to a limit, and one of zero would be refused.
_LEAST_LIMIT = 0.01
# An installation's attributes that are fields as they stand, each with the value that goes unsaid.
_NUMBERS: dict[str, tuple[Kind, float | None]] = {
    "fluid_temp": (kinds.TEMP, None),
    "ambient_temp": (kinds.TEMP, None),
    "mass_flow": (kinds.MASS_FLOW, None),
    "velocity": (kinds.VELOCITY, None),
    "h_inner": (kinds.FILM, None),
    "humidity": (kinds.PERCENT, None),
    "wind": (kinds.WIND, 0.0),
    "emissivity": (kinds.NUMBER, USUAL_EMISSIVITY),
    "pipe_emissivity": (kinds.NUMBER, None),
    "h_outer": (kinds.FILM, None),
    "depth": (kinds.LENGTH, None),
    "soil_k": (kinds.CONDUCTIVITY, None),
    "spacing": (kinds.LENGTH, None),
    "return_temp": (kinds.TEMP, None),
    "casing_id": (kinds.THICKNESS, None),
    "pipe_gap": (kinds.THICKNESS, None),
    "valves": (kinds.NUMBER, 0),
    "flanges": (kinds.NUMBER, 0),
    "covered_valves": (kinds.NUMBER, 0),
    "covered_flanges": (kinds.NUMBER, 0),
    "supports": (kinds.PERCENT, 0.0),
}
_MEDIUM_NUMBERS = {
    "steam_pressure": kinds.PRESSURE,
    "line_pressure": kinds.PRESSURE,
    "cp": kinds.SPECIFIC_HEAT,
    "density": kinds.DENSITY,
    "viscosity": kinds.VISCOSITY,
    "fluid_k": kinds.CONDUCTIVITY,
}


def link_to(route: str, query: Query) -> str:
    """Blank fields are left out."""
    fields = [_encoded(name, text) for name, text in query.items() if text]
    return f"{_path(route)}?{'&'.join(fields)}" if fields else _path(route)


# A line list makes 100,000 links that are mostly alike, hence the caches.
_path = lru_cache(reverse)
_NEEDS_NO_QUOTING = re.compile(r"[A-Za-z0-9_.@:/-]*")


@lru_cache(maxsize=8192)
def _encoded(name: str, text: str) -> str:
    if _NEEDS_NO_QUOTING.fullmatch(name + text):
        return f"{name}={text}"
    return urlencode({name: text}, safe="@:/")


@lru_cache(maxsize=8192)
def entry_for(value: float, kind: Kind, system: System) -> str:
    """The text that a field reads as this value, to twelve figures."""
    shown = kind.shown(value, system)
    if kind is kinds.TEMP or kind is kinds.PRESSURE:
        # Their zero is shifted, which leaves rounding behind.
        shown = round(shown, 9)
    # With its sign, a small percentage is not mistaken for a fraction.
    is_small_share = kind is kinds.PERCENT and shown < 2
    return f"{shown + 0.0:.12g}" + ("%" if is_small_share else "")


def made_up_limit(loss: float, shape: Shape, system: System, factor: float = 1.0) -> dict[str, str]:
    """The fields that open the thickness page with a limit of `factor` times this loss."""
    limit = loss_kind(shape).shown(max(abs(loss), _LEAST_LIMIT) * factor, system)
    rounded = float(f"{limit:.3g}")
    return {"max_loss": f"{rounded:.10g}", "limit_from": "today"}


def installation_query(installation: Installation, system: System) -> dict[str, str]:
    """The fields that a calculator reads as this installation. Defaults go unsaid."""
    query = {"units": system, **_shape_fields(installation.shape, system)}
    if installation.shape.has_length:
        query["length"] = entry_for(installation.length, kinds.LENGTH, system)
    for name, (kind, unsaid) in _NUMBERS.items():
        value = getattr(installation, name)
        if value != unsaid:
            query[name] = entry_for(value, kind, system)
    if installation.volume_flow is not None:
        kind = volume_flow_range(installation.medium).kind
        query["volume_flow"] = entry_for(installation.volume_flow, kind, system)
    if installation.medium.name != usual_fluid(installation.shape):
        query["fluid"] = installation.medium.name
    query |= _medium_fields(installation.medium, system)
    if installation.medium.steam:
        temp = query.pop("fluid_temp")
        if installation.fluid_temp > installation.medium.steam.saturation_temp:
            query["steam_temp"] = temp
    if installation.jacket:
        query.pop("emissivity", None)
        query["jacket"] = installation.jacket.pin
    if not installation.in_open_air:
        query.pop("pipe_emissivity", None)
    elif installation.method != C680.name:
        query["method"] = installation.method
    if installation.c585:
        query["dimensions"] = "c585"
    if not installation.temps_known:
        query["temps_from"] = "difference"

    for number, layer in enumerate(installation.listed_layers, 1):
        query |= layer_fields(layer, f"layer{number}_", system)
        if installation.is_twin_pipe and layer is not installation.shape.wall:
            del query[f"layer{number}_thickness"]
    return query


def layer_fields(layer: Layer, prefix: str, system: System) -> dict[str, str]:
    if layer.r_value is None:
        fields = material_fields(layer.material, prefix, system)
    else:
        fields = {f"{prefix}r": entry_for(layer.r_value, kinds.R_VALUE, system)}
    if layer.material.is_measured:
        fields[f"{prefix}measured"] = "1"
    return fields | {
        f"{prefix}thickness": entry_for(layer.thickness, kinds.THICKNESS, system),
        f"{prefix}name": layer.label,
    }


def material_fields(material: Material, prefix: str, system: System) -> dict[str, str]:
    if material.preset:
        return {f"{prefix}material": material.preset.pin}
    ks = [entry_for(k, kinds.CONDUCTIVITY, system) for _, k in material.curve]
    if len(ks) == 1:
        return {f"{prefix}k": ks[0]}
    temps = [entry_for(temp, kinds.TEMP, system) for temp, _ in material.curve]
    return {f"{prefix}k": "; ".join(f"{temp}:{k}" for temp, k in zip(temps, ks, strict=True))}


@lru_cache(maxsize=256)
def _medium_fields(medium: Medium, system: System) -> dict[str, str]:
    fields = {
        name: entry_for(getattr(medium, name), kind, system)
        for name, kind in _MEDIUM_NUMBERS.items()
        if getattr(medium, name) is not None
    }
    if medium.is_glycol:
        fields["glycol"] = entry_for(medium.glycol, kinds.PERCENT, system)
    return fields


@singledispatch
def _shape_fields(shape: Shape, system: System) -> dict[str, str]:
    raise TypeError(f"A {shape.name} has no fields.")


@_shape_fields.register
def _(pipe: Pipe, system: System) -> dict[str, str]:
    fields = {"orientation": pipe.orientation} if pipe.is_vertical else {}
    if pipe.standard and pipe.material:
        size = {"size": pipe.standard.size, "schedule": pipe.standard.schedule}
        return fields | size | {"pipe_material": pipe.material.pin}
    if pipe.wall and pipe.material:
        return fields | {
            "od": entry_for(pipe.outside_diameter, kinds.THICKNESS, system),
            "id": entry_for(pipe.bore, kinds.THICKNESS, system),
            "pipe_material": pipe.material.pin,
        }
    if pipe.material:
        fields["pipe_emissivity"] = entry_for(pipe.material.emissivity, kinds.NUMBER, system)
    return fields | {"id" if pipe.by_bore else "od": entry_for(pipe.bore, kinds.THICKNESS, system)}


@_shape_fields.register
def _(sphere: Sphere, system: System) -> dict[str, str]:
    return {"shape": sphere.name, "od": entry_for(sphere.bore, kinds.THICKNESS, system)}


@_shape_fields.register
def _(tank: Tank, system: System) -> dict[str, str]:
    diameter = entry_for(tank.diameter, kinds.THICKNESS, system)
    floor = "ground" if tank.on_ground else ""
    return {"shape": tank.name, "orientation": tank.orientation, "od": diameter, "floor": floor}


@_shape_fields.register
def _(duct: RoundDuct, system: System) -> dict[str, str]:
    diameter = entry_for(duct.bore, kinds.THICKNESS, system)
    return {"shape": duct.name, "orientation": duct.orientation, "od": diameter}


@_shape_fields.register
def _(rectangle: Rectangle, system: System) -> dict[str, str]:
    return {
        "shape": rectangle.name,
        "orientation": rectangle.orientation,
        "width": entry_for(rectangle.width, kinds.LENGTH, system),
        "height": entry_for(rectangle.height, kinds.LENGTH, system),
    }
