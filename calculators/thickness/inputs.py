"""The thickness page's fields, and what they are read into."""

from dataclasses import dataclass, replace

from calculators.engine.appraisal import Terms
from calculators.engine.money import GUIDE_COSTS
from calculators.fields.conditions import is_linear
from calculators.fields.criteria import COSTS, LIFE_CYCLE
from calculators.fields.field import When, amended, only, placed
from calculators.fields.inputs import Inputs
from calculators.fields.installation import FITTINGS_TO_COVER
from calculators.fields.money import (
    COST_MODEL,
    COVER_COST_FACTOR,
    INSTALLED_COST,
    OUTLOOK,
    cost_model_of,
    installed_cost,
    outlook_of,
)
from calculators.fields.specification import SIZING, SizingBasis, read_sizing
from calculators.fields.tolerances import LIKELY_RANGE
from calculators.language import tr
from calculators.solver.batch import Values

_IS_PRICED = When(
    "with `energy_price`", lambda inputs: inputs.given("energy_price") or inputs["economic"]
)
_HAS_COVERS = When(
    "where fittings get covers",
    lambda inputs: (
        inputs["cover_fittings"] == "1"
        or any(inputs[name] is not None for name in ("covered_valves", "covered_flanges"))
    ),
)
_QUOTE = {"title": tr("Or a quoted cost"), "hint": tr("For the size to buy, with any covers.")}

FIELDS = (
    *amended(SIZING, **{field.name: None for field in LIFE_CYCLE}),
    *FITTINGS_TO_COVER,
    *only(
        _IS_PRICED,
        *placed(COSTS.about("energy"), *OUTLOOK),
        *placed(COSTS, *COST_MODEL, *only(_HAS_COVERS, COVER_COST_FACTOR)),
        *placed(COSTS, *amended((INSTALLED_COST,), installed_cost=_QUOTE)),
    ),
    *LIKELY_RANGE,
)


@dataclass(frozen=True, kw_only=True)
class Basis(SizingBasis):
    terms: Terms
    quoted_cost: Values


def read(inputs: Inputs) -> Basis:
    sizing = read_sizing(inputs)
    # Without a price the costs are not asked for, and only the table of materials shows any.
    guide = GUIDE_COSTS if is_linear(inputs) else replace(GUIDE_COSTS, fixed=0.0)
    terms = Terms(
        energy=sizing.energy,
        outlook=outlook_of(inputs),
        costs=cost_model_of(inputs) if sizing.energy.is_priced else guide,
        cover_factor=inputs["cover_cost_factor"] or float(str(COVER_COST_FACTOR.default)),
    )
    return Basis(**vars(sizing), terms=terms, quoted_cost=installed_cost(inputs, sizing.batch))
