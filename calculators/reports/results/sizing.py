"""The results of sizing: the thickness, and the installation at it and as it would be bought."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from calculators.engine.batch import Batch
from calculators.engine.criteria import FluxLimit, Reduction
from calculators.engine.sizing_checks import CheckedSizing, critical_radius
from calculators.engine.worth import CostedSizing
from calculators.language import tr
from calculators.quantities import kinds
from calculators.solver.criteria import jacket_flux
from calculators.solver.run import Run

from . import heat, money
from .result import Result, Results, each_of


class Covered(NamedTuple):
    """Installations that were sized, with some thickness of the new insulation on them."""

    sizing: CheckedSizing
    run: Run


def _is_asked(covered: Covered, kind: type) -> bool:
    return any(isinstance(one, kind) for one in covered.sizing.sized.specification.criteria)


def _jacket_flux(covered: Covered) -> Any:
    return jacket_flux(covered.run) if _is_asked(covered, FluxLimit) else None


def _reduction(covered: Covered) -> Any:
    if not _is_asked(covered, Reduction):
        return None
    bare = np.abs(covered.run.bare().solution.loss)
    return 1 - np.abs(covered.run.solution.loss) / np.where(bare == 0, np.nan, bare)


def _yearly_heat(covered: Covered) -> Any:
    return covered.sizing.energy.supply.heat_kwh(covered.run.heat())


def _yearly_cost(covered: Covered) -> Any:
    return covered.sizing.energy.cost(np.abs(covered.run.heat()))


def _outer_diameter(covered: Covered) -> Any:
    case, is_round = covered.run.case, covered.sizing.sized.batch.first.shape.is_round
    return case.body.faces[0].breadth(case.outer_depth) if is_round else None


def _insulation_resistance(covered: Covered) -> Any:
    face, *others = covered.run.solution.faces
    _film, *layers, _outside = face.resistances
    return None if others else sum(layers[len(covered.sizing.sized.batch.first.layers) :])


def _outside_resistance(covered: Covered) -> Any:
    face, *others = covered.run.solution.faces
    return None if others else face.resistances[-1]


def _run(covered: Covered) -> Run:
    return covered.run


_OUTCOME: Results[Covered] = (
    *each_of((heat.LOSS, heat.SURFACE_TEMP, heat.TOTAL_LOSS), _run),
    Result(
        "jacket_flux_w_per_m2",
        tr("Loss or gain per jacket area"),
        kinds.LOSS_PER_AREA,
        _jacket_flux,
        meaning="With `max_flux`.",
    ),
    Result("reduction_percent", tr("Less than bare"), kinds.PERCENT, _reduction),
    Result(
        "annual_loss_kwh",
        tr("Yearly loss"),
        kinds.YEARLY_ENERGY,
        _yearly_heat,
        if_negative=tr("Yearly gain"),
    ),
    Result("annual_cost", tr("Yearly energy cost"), kinds.YEARLY_MONEY, _yearly_cost),
    Result("outer_diameter_mm", tr("Outer diameter"), kinds.THICKNESS, _outer_diameter),
)
_DETAILS: Results[Covered] = (
    heat.OUTLET_TEMP.of(_run),
    Result(
        "insulation_resistance_{per}_k_per_w",
        tr("Insulation resistance"),
        heat.RESISTANCE,
        _insulation_resistance,
    ),
    Result(
        "outside_resistance_{per}_k_per_w",
        tr("Outside resistance"),
        heat.RESISTANCE,
        _outside_resistance,
    ),
    *each_of(heat.RESISTANCES, _run),
)


def _has_thickness(sizing: CheckedSizing) -> Any:
    return sizing.sized.has_answer


def _in_stock(sizing: CheckedSizing) -> Any:
    return sizing.sized.in_stock


def _where(
    holds: Callable[[CheckedSizing], Any], result: Result[CheckedSizing]
) -> Result[CheckedSizing]:
    def get(sizing: CheckedSizing) -> Any:
        applies = holds(sizing)
        figures = result.get(sizing) if np.count_nonzero(applies) else None
        return None if figures is None else np.where(applies, figures, np.nan)

    return replace(result, get=get)


def _as_bought(
    result: Result[Any], source: Callable[[CheckedSizing, Batch], Any]
) -> Result[CheckedSizing]:
    def get(sizing: CheckedSizing) -> Any:
        return sizing.as_bought(lambda bought: result.get(source(sizing, bought)))

    meaning = f"At the thickness to buy. {result.meaning}"
    return replace(result, key=f"stock_{result.key}", get=get, meaning=meaning.strip())


def _layers(
    prefix: str, inner: Callable[[Any], Any], in_all: Callable[[Any], Any]
) -> Results[CheckedSizing]:
    """How a thickness is split where there is a hot-face layer."""
    parts: Results[Any] = (
        Result("inner_thickness_mm", tr("Inner layer"), kinds.THICKNESS, inner),
        Result(
            "outer_thickness_mm",
            tr("Outer layer"),
            kinds.THICKNESS,
            lambda sized: in_all(sized) - inner(sized),
        ),
    )
    return each_of(
        parts, lambda sizing: sizing.sized if sizing.sized.design.hot_face else None, prefix
    )


def _governing(sizing: CheckedSizing) -> Any:
    fields = np.array([one.field for one in sizing.sized.specification.criteria], dtype=object)
    return np.where(sizing.sized.exact > 0, fields[sizing.sized.governing], np.array(None))


def _known(thickness: Callable[[Any], Any]) -> Callable[[CheckedSizing], Any]:
    return lambda sizing: np.where(_has_thickness(sizing), thickness(sizing.sized), np.nan)


EXACT = Result(
    "thickness_mm",
    tr("Exact thickness"),
    kinds.THICKNESS,
    _known(lambda sized: sized.exact),
    meaning="With an inner layer, it is the sum of the two.",
)
TO_BUY = Result(
    "stock_thickness_mm",
    tr("Thickness to buy"),
    kinds.THICKNESS,
    _known(lambda sized: sized.stock_thickness),
)
AT_EXACT: Results[CheckedSizing] = tuple(
    _where(_has_thickness, result)
    for result in (
        *_layers("", lambda sized: sized.exact_inner, lambda sized: sized.exact),
        *each_of(_OUTCOME + _DETAILS, lambda sizing: Covered(sizing, sizing.sized.run_at_exact)),
    )
)
AS_BOUGHT: Results[CheckedSizing] = tuple(
    _where(_in_stock, result)
    for result in (
        *_layers(
            "stock_",
            lambda sized: sized.series.chosen(sized.series.inner),
            lambda sized: sized.stock_thickness,
        ),
        *(_as_bought(one, lambda sizing, bought: Covered(sizing, bought.run)) for one in _OUTCOME),
        *(_as_bought(one, lambda sizing, bought: bought) for one in heat.SIDES),
    )
)
STREAM_AS_BOUGHT: Results[CheckedSizing] = tuple(
    _where(_has_thickness, _as_bought(one, lambda sizing, bought: bought)) for one in heat.STREAM
)
SIZING: Results[CheckedSizing] = (
    TO_BUY,
    EXACT,
    Result(
        "status",
        tr("How the sizing ended"),
        "string",
        lambda sizing: sizing.sized.status,
        meaning="`sized`, `not_needed` or `unreachable`; `not_checked` when only a code limit"
        " that is not held here could call for insulation.",
    ),
    Result("governing", tr("The field of the criterion that decides"), "string", _governing),
    heat.FLUID_TEMP.of(lambda sizing: sizing.sized.batch.run),
    *AT_EXACT,
    _where(
        _has_thickness,
        Result(
            "critical_radius_mm",
            tr("Critical radius"),
            kinds.THICKNESS,
            lambda sizing: critical_radius(sizing.sized),
        ),
    ),
    *AS_BOUGHT,
    *STREAM_AS_BOUGHT,
)


def _investment(found: CostedSizing) -> money.Investment | None:
    return money.Investment(found.saving, found.terms.outlook) if found.saving else None


_SAVED = (money.MONEY_SAVED, money.HEAT_SAVED, money.FLOW_SAVED, *money.NOT_BOUGHT)
WORTH: Results[CostedSizing] = tuple(
    replace(one, meaning=f"With a price: at the size to buy, against today. {one.meaning}".strip())
    for one in (
        *each_of(money.INVESTMENT, _investment),
        *each_of(_SAVED, lambda found: found.saving),
        money.LOSS_BEFORE.of(lambda found: found.today if found.saving else None),
    )
)
COSTED_SIZING: Results[Any] = (*SIZING, *WORTH)
