"""The layer table: a preset or an own k, and a thickness, for each row."""

import math
from collections.abc import Sequence
from functools import lru_cache

from calculators.engine.layers import Layer, Material
from calculators.presets.records import Insulation, PipeMaterial, Solid
from calculators.quantities import kinds, limits, parse
from calculators.quantities.display import retype, retype_all
from calculators.quantities.units import System
from calculators.solver.conductivity import constant

from .form import Asker
from .query import row_numbers

MOST_LAYERS = 20
_UNREAD = constant(math.nan)
# A network reads its shared layers again for each pipe, and a long curve takes a millisecond.
_read_curve = lru_cache(maxsize=2 * MOST_LAYERS)(limits.read_curve)


def read_layers(
    ask: Asker, prefix: str = "layer", *, wall_first: bool = False, in_casing: bool = False
) -> list[Layer]:
    """`in_casing` leaves the insulation's thickness NaN, for a twin pipe's casing to give."""
    form = ask.form
    form.layer_tables[prefix] = ask.section
    layers: list[Layer] = []
    for number in row_numbers(form.query, prefix):
        row = f"{prefix}{number}"
        if not 1 <= number <= MOST_LAYERS:
            name = next(name for name in form.query if name.startswith(f"{row}_"))
            ask.add_fault(name, f"Layers are numbered from 1 to {MOST_LAYERS}.")
        elif wall_first and not layers:
            walls = form.catalogue.offered(PipeMaterial)
            layers.append(_read_row(ask, row, read_material(ask, walls, "Pipe wall", row)))
        elif in_casing:
            layers.append(_read_foam(ask, row))
        else:
            layers.append(_read_insulation(ask, row, f"Layer {number}"))
    return layers


def _read_foam(ask: Asker, row: str) -> Layer:
    return Layer(
        material=read_material(ask, ask.form.catalogue.offered(Insulation), "Foam", row),
        thickness=math.nan,
        label=ask.words(f"{row}_name", "Name", placeholder="optional", row=row),
        row=row,
    )


def _read_insulation(ask: Asker, row: str, own_name: str) -> Layer:
    form, r_name = ask.form, f"{row}_r"
    offered = form.catalogue.offered(Insulation)
    material = read_material(ask, offered, own_name, row, needs_k=not form.given(r_name))
    if form.given(f"{row}_material"):
        ask.forbid([r_name], "Give a material or an R-value, not both.")
        return _read_row(ask, row, material)
    r_value = ask.optional(r_name, "Or R-value", limits.R_VALUE, placeholder="none", row=row)
    if r_value is not None:
        ask.forbid([f"{row}_k"], "Give a k or an R-value, not both.")
    return _read_row(ask, row, material, r_value)


def _read_row(ask: Asker, row: str, material: Material, r_value: float | None = None) -> Layer:
    return Layer(
        material=material,
        thickness=ask.number(f"{row}_thickness", "Thickness", limits.LAYER_THICKNESS, row=row),
        label=ask.words(f"{row}_name", "Name", placeholder="optional", row=row),
        r_value=r_value,
        row=row,
    )


def read_material(
    ask: Asker, offered: Sequence[Solid], own_name: str, row: str = "", *, needs_k: bool = True
) -> Material:
    """`own_name` is what a material with a typed k is called."""
    form, prefix = ask.form, f"{row}_" if row else ""
    preset = ask.preset(
        f"{prefix}material", "Material", Solid, offered, "Own k…", wide=True, row=row
    )
    if form.given(f"{prefix}material"):
        ask.forbid([f"{prefix}k"], "Give a material or a k, not both.")
        return Material.of(preset) if preset else Material(own_name, _UNREAD)
    if not needs_k:
        return Material(own_name, _UNREAD)
    points = form.by_units("50:0.040; 200:0.062", "100:0.25; 400:0.43")
    curve = ask.ask(
        f"{prefix}k",
        "Conductivity k",
        parse=lambda text: _read_curve(text, form.show),
        needed="Choose a material, or enter its conductivity.",
        example=form.by_units("0.04", "0.28"),
        unit=form.show.unit(kinds.CONDUCTIVITY),
        hint=f"One value, or mean temperature:k points such as {points}",
        wide=True,
        convert=_retype_curve,
        row=row,
    )
    # Only a survey's link brings this up.
    mark = f"{prefix}measured"
    is_measured = form.given(mark) and ask.switch(mark, "This k is from a survey", row=row)
    return Material(own_name, curve or _UNREAD, is_measured=is_measured)


def _retype_curve(text: str, old: System, new: System) -> str:
    if ":" not in text:
        return retype(text, kinds.CONDUCTIVITY, old, new)
    points = [item.partition(":") for item in parse.split_list(text)]
    temps = [retype(temp, kinds.TEMP, old, new) for temp, _, _ in points]
    ks = retype_all((k for _, _, k in points), kinds.CONDUCTIVITY, old, new)
    return "; ".join(f"{temp}:{k}" for temp, k in zip(temps, ks, strict=True))
