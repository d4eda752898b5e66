"""A line's size, materials and link, as its row of the results gives them."""

from collections.abc import Callable, Iterable

from calculators.engine.installation import Installation
from calculators.engine.layers import Layer, Material
from calculators.engine.shapes import Rectangle
from calculators.engine.surface import strictest
from calculators.fields.field import LONGEST_NAME, named
from calculators.fields.installation import FITTINGS, MOISTURE
from calculators.fields.links import entry_for, installation_query, link_to
from calculators.fields.pressure import PRESSURE_FIELDS
from calculators.language import later, together, tr
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures
from calculators.quantities.units import Kind

from ..rows.row import Row

_NOT_SURVEYED = named((*FITTINGS, *MOISTURE, *PRESSURE_FIELDS))
_BARE, _BY_U_VALUE, _OWN_K = tr("Bare"), tr("By U-value"), tr("Own k")
_BY_OUTSIDE, _IN_A_CASING = tr("{diameter} outside"), tr("{size}, in a casing of {casing}")
# By the shape's name.
_RECTANGLES = {"duct": tr("Duct, {width} × {height}"), "flat": tr("Flat, {width} × {height}")}
_ROUND = {
    "duct": tr("Duct, Ø {diameter}"),
    "sphere": tr("Sphere, Ø {diameter}"),
    "tank": tr("Tank, Ø {diameter}"),
}


def describe(row: Row, show: Display) -> None:
    line, installation = row.line, row.as_listed
    line.size = _size(installation, show)
    if (casing := installation.casing_od) is not None:
        line.size = _IN_A_CASING.format(size=line.size, casing=_figure(show.short, casing))
    if installation.insulation:
        line.material = _summed(*dict.fromkeys(map(layer_name, installation.insulation)))
    else:
        line.material = _BARE if installation.is_bare else _BY_U_VALUE
    if row.surface_temp is not None and row.reading and row.reading.condition:
        line.link = _survey_link(row, row.surface_temp, show)
    else:
        line.link = _link(row, installation, show)


def material_name(material: Material) -> str:
    return material.name if material.preset else _OWN_K


def layer_name(layer: Layer) -> str:
    return layer.label or material_name(layer.material)


def names_of(layers: Iterable[Layer]) -> str:
    """The layers' materials from the inside outwards, such as "Perlite + Stone wool"."""
    return _summed(*(material_name(layer.material) for layer in layers))


def _summed(*names: str) -> str:
    return names[0] if len(names) == 1 else together(names, " + ")


def _size(installation: Installation, show: Display) -> str:
    shape, pipe = installation.shape, installation.pipe
    if pipe and pipe.standard:
        return pipe.standard.label
    if pipe:
        return _BY_OUTSIDE.format(diameter=_figure(show, pipe.outside_diameter))
    if isinstance(shape, Rectangle):
        return _RECTANGLES[shape.name].format(
            width=later(figures, kinds.LENGTH.shown(shape.width, show.system)),
            height=later(show.short, shape.height, kinds.LENGTH),
        )
    return _ROUND[shape.name].format(diameter=_figure(show.short, shape.breadth))


def _figure(write: Callable[[float, Kind], str], diameter: float) -> object:
    return later(write, diameter, kinds.THICKNESS)


def _survey_link(row: Row, surface_temp: float, show: Display) -> str:
    query = installation_query(row.as_listed, show.system)
    query = {name: text for name, text in query.items() if name not in _NOT_SURVEYED}
    query["surface_temp"] = entry_for(surface_temp, kinds.TEMP, show.system)
    query["tag"] = row.line.tag[:LONGEST_NAME]
    return link_to("survey", query)


def _link(row: Row, installation: Installation, show: Display) -> str:
    """A link that opens the line in the heat-loss calculator, with the same result."""
    query = installation_query(installation, show.system)
    if limits := row.basis.touch_limits:
        query["max_surface_temp"] = entry_for(strictest(limits).temp, kinds.TEMP, show.system)
    # The page has one ambient temperature, and would show less tracing than winter needs.
    if row.hold_temp is not None and row.basis.in_winter(installation) is installation:
        query["hold_temp"] = entry_for(row.hold_temp, kinds.TEMP, show.system)
        if margin := row.basis.tracing_margin:
            query["tracing_margin"] = entry_for(margin, kinds.PERCENT, show.system)
    query["tag"] = row.line.tag[:LONGEST_NAME]
    return link_to("heat-loss", query)
