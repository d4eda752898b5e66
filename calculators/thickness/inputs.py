from dataclasses import dataclass

from calculators.common.inputs.energy import Energy, read_currency, read_energy
from calculators.common.inputs.form import CalculatorForm, Entry
from calculators.common.inputs.layers import Material, read_material
from calculators.common.inputs.sections import EVERYWHERE, Section
from calculators.common.inputs.setup import Setup, read_setup
from calculators.common.tables.stock import DEFAULT_STOCK, read_stock
from calculators.presets.records import Insulation
from calculators.quantities import kinds
from calculators.quantities.display import Display, retype, typed
from calculators.quantities.units import System
from calculators.solver.batch import Array

from .criteria import read_requirements
from .requirement import Requirement

_MATERIAL = Section(40, "Insulation to size", folded=False)
_ENERGY = Section(68, "Energy price", carried_to=("savings",))
_STOCK = Section(72, "Stock sizes and inner layer")
_UNDER = Section(74, "Layers already there", carried_to=EVERYWHERE)
_WALL_AND_UNDER = Section(
    35, "Pipe wall and layers already there", folded=False, carried_to=EVERYWHERE
)


@dataclass(frozen=True)
class Job:
    setup: Setup
    material: Material
    inner_material: Material | None
    requirements: list[Requirement]
    stock: Array
    energy: Energy
    presets: list[Insulation]
    as_layer: dict[str, str]
    """The sized material, as the parts of a row in a layer table."""


def read(form: CalculatorForm) -> Job:
    read_currency(form, _ENERGY)
    by_bore = form.query.get("pipe_by") == "id" if form.from_page else form.given("id")
    setup = read_setup(form, _WALL_AND_UNDER if by_bore else _UNDER)
    presets = form.catalogue.offered(Insulation)
    form.section = _MATERIAL
    material = read_material(form, "", presets)
    energy = read_energy(form, _ENERGY, _ENERGY)
    requirements = read_requirements(form, setup, energy)
    if not requirements and not form.errors:
        form.reject("max_loss", "Give at least one criterion.")

    form.section = _STOCK
    stock = _read_stock(form, "us" if setup.c585 else form.show.system)
    hint = "For service too hot for the chosen material. It is sized to protect it."
    inner = form.preset(
        "inner_material", "Inner layer", Insulation, presets, "None", hint=hint, wide=True
    )
    if inner and (material.preset is None or material.preset.service_max is None):
        form.reject("inner_material", "The outer material needs a preset with a service limit.")
    as_layer = {
        part: form.entries[part].value for part in ("material", "k") if part in form.entries
    }
    return Job(
        setup,
        material,
        inner and Material.of(inner),
        requirements,
        stock,
        energy,
        presets,
        as_layer,
    )


def _read_stock(form: CalculatorForm, system: System) -> Array:
    show, usual = form.show, DEFAULT_STOCK[system]
    stock = form.ask(
        Entry(
            "stock",
            "Stock thicknesses",
            lambda text: read_stock(text, show),
            unit=show.unit(kinds.THICKNESS),
            placeholder="; ".join(
                typed(float(size), kinds.THICKNESS, show.system) for size in usual[:9]
            )
            + " …",
            hint="Your supplier's sizes, with semicolons between them.",
            wide=True,
            convert=_retype_stock,
        )
    )
    return usual if stock is None else stock


def _retype_stock(text: str, old: System, new: System) -> str:
    kind = kinds.THICKNESS
    sizes = [retype(f"{size:.12g} m", kind, old, new) for size in read_stock(text, Display(old))]
    if any(" " in size for size in sizes):
        sizes = [size if " " in size else f"{size} {kind.unit(new).label}" for size in sizes]
    return "; ".join(sizes)
