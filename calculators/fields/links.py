"""Links to calculators, and the query that describes an installation."""

import re
from collections.abc import Iterable
from dataclasses import MISSING, fields
from functools import lru_cache, singledispatch
from operator import attrgetter
from urllib.parse import urlencode

from calculators.engine.installation import Installation
from calculators.engine.layers import Layer, Material
from calculators.engine.medium import Medium
from calculators.engine.shapes import Pipe, Rectangle, RoundDuct, Shape, Sphere, Tank
from calculators.language import current
from calculators.presets.records import Record
from calculators.quantities import kinds
from calculators.quantities.marks import as_entry
from calculators.quantities.units import Kind, System
from calculators.reports.subject import loss_kind

from .fluid import FLOW, PROPERTIES, TEMPERATURES, usual_fluid, volume_flow_kind
from .installation import PLAIN
from .query import Query

# W per unit of extent. A smaller loss is no guide to a limit, and one of zero would be refused.
_LEAST_LIMIT = 0.01
# Each plain field, with its kind and the value that goes unsaid.
_DEFAULTS = {
    one.name: None if one.default is MISSING else one.default for one in fields(Installation)
}
_PLAIN = [
    (field.name, field.kind, _DEFAULTS[field.name]) for field in PLAIN if field.name != "length"
]
_PLAIN_VALUES = attrgetter(*(name for name, _, _ in _PLAIN))
_OF_THE_MEDIUM = [
    (field.name, field.kind)
    for field in (*TEMPERATURES, *PROPERTIES, *FLOW)
    if field.kind and field.name in Medium.__annotations__
]


def link_to(page: str, query: Query) -> str:
    """A page's address with this query, whose blank fields are left out.

    It is in the reader's language, unless the query has its own `lang`.
    """
    if "lang" not in query and current().in_links:
        query = {**query, **current().query}
    parts = [_encoded(name, text) for name, text in query.items() if text]
    return f"/{page}/?{'&'.join(parts)}" if parts else f"/{page}/"


# A line list makes 100,000 links that are mostly alike, hence the caches.
_NEEDS_NO_QUOTING = re.compile(r"[A-Za-z0-9_.@:/-]*")


@lru_cache(maxsize=8192)
def _encoded(name: str, text: str) -> str:
    if _NEEDS_NO_QUOTING.fullmatch(name + text):
        return f"{name}={text}"
    return urlencode({name: text}, safe="@:/")


def entry_for(value: float, kind: Kind, system: System) -> str:
    """The text that a field reads as this value, to twelve figures."""
    return as_entry(_written(value, kind, system))


@lru_cache(maxsize=8192)
def _written(value: float, kind: Kind, system: System) -> str:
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
    query = {"units": system, **_shape_query(installation.shape, system)}
    if installation.shape.has_length:
        query["length"] = entry_for(installation.length, kinds.LENGTH, system)
    for (name, kind, unsaid), value in zip(_PLAIN, _PLAIN_VALUES(installation), strict=True):
        if value is unsaid or value == unsaid:
            continue
        if name == "volume_flow":
            kind = volume_flow_kind(installation.medium.name)
        query[name] = entry_for(value, kind, system) if kind else _text_of(value)
    if installation.medium.name != usual_fluid(installation.shape.name):
        query["fluid"] = installation.medium.name
    query |= _medium_query(installation.medium, system, current().code)
    if installation.medium.steam:
        temp = query.pop("fluid_temp")
        if installation.fluid_temp > installation.medium.steam.saturation_temp:
            query["steam_temp"] = temp
    cryogen = installation.medium.cryogen
    if cryogen and installation.fluid_temp == cryogen.boiling_point:
        del query["fluid_temp"]
    if installation.jacket:
        query.pop("emissivity", None)
    if not installation.in_open_air:
        query.pop("pipe_emissivity", None)
        query.pop("method", None)
    if installation.c585:
        query["dimensions"] = "c585"
    if not installation.temps_known:
        query["temps_from"] = "difference"

    for number, layer in enumerate(installation.listed_layers, 1):
        query |= layer_query(layer, f"layer{number}_", system)
        is_in_casing = number == 1 and installation.casing_od is not None
        if is_in_casing or (installation.is_twin_pipe and layer is not installation.shape.wall):
            del query[f"layer{number}_thickness"]
    return query


def _text_of(choice: Record | str | bool) -> str:
    if isinstance(choice, Record):
        return choice.pin
    return choice if isinstance(choice, str) else str(int(choice))


def layers_query(layers: Iterable[Layer], table: str, system: System) -> dict[str, str]:
    rows = (layer_query(one, f"{table}{at}_", system) for at, one in enumerate(layers, 1))
    return {name: text for row in rows for name, text in row.items()}


def layer_query(layer: Layer, prefix: str, system: System) -> dict[str, str]:
    if layer.r_value is None:
        query = material_query(layer.material, prefix, system)
    else:
        query = {f"{prefix}r": entry_for(layer.r_value, kinds.R_VALUE, system)}
    if layer.material.is_measured:
        query[f"{prefix}measured"] = "1"
    if not layer.has_assumed_thickness:
        query[f"{prefix}thickness"] = entry_for(layer.thickness, kinds.THICKNESS, system)
    return query | {f"{prefix}name": layer.label}


def material_query(material: Material, prefix: str, system: System) -> dict[str, str]:
    if material.preset:
        return {f"{prefix}material": material.preset.pin}
    ks = [entry_for(k, kinds.CONDUCTIVITY, system) for _, k in material.curve]
    if len(ks) == 1:
        return {f"{prefix}k": ks[0]}
    temps = [entry_for(temp, kinds.TEMP, system) for temp, _ in material.curve]
    return {f"{prefix}k": "; ".join(f"{temp}:{k}" for temp, k in zip(temps, ks, strict=True))}


@lru_cache(maxsize=256)
def _medium_query(medium: Medium, system: System, language: str) -> dict[str, str]:
    """The language is for the cache, as it bears on how a number is written."""
    given = ((name, getattr(medium, name), kind) for name, kind in _OF_THE_MEDIUM)
    query = {
        name: entry_for(value, kind, system) for name, value, kind in given if value is not None
    }
    if not medium.is_glycol:
        del query["glycol"]
    return query


@singledispatch
def _shape_query(shape: Shape, system: System) -> dict[str, str]:
    raise TypeError(f"A {shape.name} has no fields.")


@_shape_query.register
def _(pipe: Pipe, system: System) -> dict[str, str]:
    query = {"orientation": pipe.orientation} if pipe.is_vertical else {}
    if pipe.standard and pipe.material:
        size = {"size": pipe.standard.size, "schedule": pipe.standard.schedule}
        return query | size | {"pipe_material": pipe.material.pin}
    if pipe.wall and pipe.material:
        return query | {
            "od": entry_for(pipe.outside_diameter, kinds.THICKNESS, system),
            "id": entry_for(pipe.bore, kinds.THICKNESS, system),
            "pipe_material": pipe.material.pin,
        }
    if pipe.material:
        query["pipe_emissivity"] = entry_for(pipe.material.emissivity, kinds.NUMBER, system)
    return query | {"id" if pipe.by_bore else "od": entry_for(pipe.bore, kinds.THICKNESS, system)}


@_shape_query.register
def _(sphere: Sphere, system: System) -> dict[str, str]:
    return {"shape": sphere.name, "od": entry_for(sphere.bore, kinds.THICKNESS, system)}


@_shape_query.register
def _(tank: Tank, system: System) -> dict[str, str]:
    diameter = entry_for(tank.diameter, kinds.THICKNESS, system)
    floor = "ground" if tank.on_ground else ""
    return {"shape": tank.name, "orientation": tank.orientation, "od": diameter, "floor": floor}


@_shape_query.register
def _(duct: RoundDuct, system: System) -> dict[str, str]:
    diameter = entry_for(duct.bore, kinds.THICKNESS, system)
    return {"shape": duct.name, "orientation": duct.orientation, "od": diameter}


@_shape_query.register
def _(rectangle: Rectangle, system: System) -> dict[str, str]:
    return {
        "shape": rectangle.name,
        "orientation": rectangle.orientation,
        "width": entry_for(rectangle.width, kinds.LENGTH, system),
        "height": entry_for(rectangle.height, kinds.LENGTH, system),
    }
