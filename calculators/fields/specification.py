"""What is to be sized: the material, the criteria, and the thicknesses that it can be bought in."""

from dataclasses import dataclass

import numpy as np

from calculators.engine.batch import Batch
from calculators.engine.installation import Installation
from calculators.engine.layers import Material
from calculators.engine.money import Energy
from calculators.engine.thickness import Specification
from calculators.engine.variations import Tolerances
from calculators.language import shipped, tr, tr_in
from calculators.presets.records import Insulation
from calculators.quantities import parse
from calculators.quantities.display import Display, typed
from calculators.quantities.kinds import THICKNESS
from calculators.quantities.limits import Range
from calculators.quantities.marks import as_entry
from calculators.quantities.units import Kind, System, Unit
from calculators.solver.batch import Array
from calculators.standards.pipes import INCH

from .conditions import has
from .criteria import COSTS, CRITERIA, LIFE_CYCLE, criteria_of
from .field import Changes, Field, Preset, amended, only, placed
from .inputs import Inputs
from .installation import INSTALLATION, installation_of, validated
from .layers import material_fields, material_of
from .money import energy_fields, energy_of
from .pre_insulated import refused_because
from .sections import Section
from .tolerances import tolerances_of

_MATERIAL = Section(40, tr("Insulation to size"), folded=False)
_STOCK = Section(72, tr("Stock sizes and inner layer"))
_UNDER = Section(74, tr("Layers already there"), topic="installation")
_WALL_AND_UNDER = Section(
    35, tr("Pipe wall and layers already there"), folded=False, topic="installation"
)

# Thicknesses that insulation is commonly sold in: defaults to replace, not a standard.
_USUAL_STOCK = {
    "si": np.r_[9, 13, 19, 25, 30:100:10, 100:1001:20] / 1000,
    "us": np.round(np.r_[0.5, 0.75, 1:40:0.5] * INCH, 9),
}
MADE = "made"
_MADE_AS_SHOWN = tr_in("typed for the stock thicknesses", "made")
_MOST_SIZES = 40
_STOCK_THICKNESS = Range(THICKNESS, 1e-3, 1)


@dataclass(frozen=True)
class _Stock(Field):
    is_list = True

    @property
    def kind(self) -> Kind:
        return THICKNESS

    def spelled(self, text: str, inputs: Inputs) -> str:
        return MADE if _means_made(text) else text

    def shown(self, text: str) -> str:
        return str(_MADE_AS_SHOWN) if text == MADE else super().shown(text)

    def in_words(self, text: str) -> str:
        return tr("Those that the material is made in") if _means_made(text) else self.shown(text)

    def read(self, text: str, inputs: Inputs) -> Array | str:
        return MADE if _means_made(text) else _sizes_in(text, inputs.show)

    def if_empty(self, inputs: Inputs) -> Array:
        return np.asarray(_USUAL_STOCK[_usual_series(inputs)])

    def retyped(self, text: str, old: System, new: System) -> str:
        """A supplier's sizes keep their unit, in which they are round."""
        if _means_made(text):
            return text
        sizes, unit = _sizes_in(text, Display(old)), _unit_of(text, old)
        numbers = "; ".join(as_entry(f"{size:.12g}") for size in THICKNESS.from_base(sizes, unit))
        return numbers if unit == THICKNESS.unit(new) else f"{numbers} {unit.label}"


def _means_made(text: str) -> bool:
    word = text.strip().lower()
    if word in (MADE, "as made"):
        return True
    translations = (_MADE_AS_SHOWN.said_in(language) for language in shipped().values())
    return word[:1].isalpha() and word in map(str.lower, translations)


def _sizes_in(text: str, show: Display) -> Array:
    items = parse.split_list(text)
    if not 0 < len(items) <= _MOST_SIZES:
        fault = tr("Give 1 to {most} thicknesses, with semicolons between them.", most=_MOST_SIZES)
        raise parse.BadValue(fault)
    decimal, unit = parse.decimal_of(show.system), _unit_of(text, show.system)
    return np.unique([_STOCK_THICKNESS.read_in(item, unit, decimal, show) for item in items])


def _unit_of(text: str, system: System) -> Unit:
    """The unit of a list of sizes. In "1; 1.5; 2 in" the last is meant for all."""
    last = parse.split_list(text)[-1]
    return parse.read(last, THICKNESS, parse.decimal_of(system)).unit or THICKNESS.unit(system)


def _usual_series(inputs: Inputs) -> System:
    return "us" if inputs["dimensions"] == "c585" else inputs.show.system


def _first_sizes(series: System, shown_in: System) -> Changes:
    sizes = (typed(float(size), THICKNESS, shown_in) for size in _USUAL_STOCK[series][:9])
    return {"placeholder": f"{'; '.join(sizes)} …"}


def _refuse_with_nothing_to_protect(inner: Insulation, inputs: Inputs) -> str:
    has_limit = inputs["material"] and inputs["material"].service_max is not None
    return "" if has_limit else tr("The outer material needs a preset with a service limit.")


STOCK = _Stock(
    "stock",
    tr("Stock thicknesses"),
    meaning="With `made`, a thick answer is split into layers. Left empty, the usual sizes of "
    "`units` are taken for every material.",
    section=_STOCK,
    hint=tr(
        "“made” takes the thicknesses that each material is made in. Or list your supplier's "
        "sizes, with semicolons between them."
    ),
    quick={tr("Sizes that are made"): MADE},
    wide=True,
    varies=lambda inputs: _first_sizes(_usual_series(inputs), inputs.show.system),
)
INNER_MATERIAL = Preset(
    "inner_material",
    tr("Inner layer"),
    Insulation,
    section=_STOCK,
    none=tr("None"),
    wide=True,
    hint=tr("For service too hot for the chosen material. It is sized to protect it."),
    check=_refuse_with_nothing_to_protect,
)
MATERIAL = placed(_MATERIAL, *material_fields())
SIZING = (
    *amended(
        INSTALLATION,
        # A twin pipe has no thickness to size. A link that asks for one still gets that reason.
        location={"unoffered": ("twin",)},
        u_value=refused_because(
            tr("A U-value leaves no thickness to size. Use it on the heat loss or savings page.")
        ),
        layer={
            "section": _UNDER,
            "varies": lambda inputs: (
                {"section": _WALL_AND_UNDER} if inputs["pipe_by"] == "id" else {}
            ),
        },
    ),
    *MATERIAL,
    *energy_fields(COSTS.about("energy"), COSTS.about("energy")),
    *CRITERIA,
    *only(has("economic"), *LIFE_CYCLE),
    STOCK,
    INNER_MATERIAL,
)


@dataclass(frozen=True, kw_only=True)
class SizingBasis:
    """An installation, with the material and the criteria to size it by."""

    batch: Batch
    material: Material
    specification: Specification
    energy: Energy
    presets: list[Insulation]
    """The presets to compare the material with."""
    tolerances: Tolerances | None
    show: Display

    @property
    def installation(self) -> Installation:
        return self.batch.first


def specification_of(inputs: Inputs, energy: Energy) -> Specification:
    inner, stock = inputs["inner_material"], inputs["stock"]
    return Specification(
        criteria=tuple(criteria_of(inputs, energy)),
        stock=stock if isinstance(stock, np.ndarray) else STOCK.if_empty(inputs),
        as_made=isinstance(stock, str),
        series=_usual_series(inputs),
        inner_material=Material.of(inner) if inner else None,
    )


def sizing_basis(inputs: Inputs, installation: Installation) -> SizingBasis:
    """The installation is not checked yet."""
    energy = energy_of(inputs, installation.medium)
    specification = specification_of(inputs, energy)
    if not specification.criteria and not inputs.errors:
        inputs.add_fault("max_loss", tr("Give at least one criterion."))
    return SizingBasis(
        batch=inputs.batch_of(installation),
        material=material_of(inputs, tr("Insulation")),
        specification=specification,
        energy=energy,
        presets=inputs.catalogue.offered(Insulation),
        tolerances=tolerances_of(inputs),
        show=inputs.show,
    )


def read_sizing(inputs: Inputs) -> SizingBasis:
    installation = installation_of(inputs)
    validated(inputs, installation)
    basis = sizing_basis(inputs, installation)
    inputs.add_faults(basis.specification.faults_of(basis.batch))
    return basis
