"""How much more insulation a batch needs, which criterion decides, and what to buy."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from calculators.presets.made import Made, Series
from calculators.solver.batch import Array, Flags, Indices, Values
from calculators.solver.criteria import Criterion as Constraint
from calculators.solver.design import Design, HotFace, Trial, Weather
from calculators.solver.life_cycle import LifeCycleCost
from calculators.solver.run import Run
from calculators.solver.sizing import Need, size
from calculators.standards import c585

from .batch import Batch, conductivity_of, gather
from .criteria import Criterion, Economic
from .findings import Codes, Findings, first_that_holds
from .installation import Installation
from .layers import Layer, Material
from .money import with_own_prices
from .stock import StockSeries, stock_series
from .validity import faults_of


@dataclass(frozen=True)
class Specification:
    """What insulation must achieve, and the sizes that it can be bought in."""

    criteria: tuple[Criterion, ...]
    stock: Array
    """The sizes for every material, or with `as_made` for those whose own are not known."""
    inner_material: Material | None = None
    """The material of a hot-face layer that keeps the sized one within its service limit."""
    as_made: bool = False
    """Whether each material is bought as it is made, in several layers where need be."""
    series: Series = "si"
    """Whether those are metric or in inches."""

    def stock_of(self, material: Material | None) -> Array:
        made = material.made if material and self.as_made else None
        return _totals(made, self.series) if made else self.stock

    def stocks_of(self, materials: Sequence[Material]) -> list[Array]:
        if not self.as_made:
            return [self.stock] * len(materials)
        return [self.stock_of(material) for material in materials]

    def layer_of(self, material: Material, thickness: float) -> Layer:
        """A new layer, with its plies where this is a thickness that they make up."""
        made = material.made if self.as_made else None
        plies = made.builds(self.series).get(round(thickness, 9), ()) if made else ()
        return Layer(material, thickness, plies=plies)

    def new_layers(self, material: Material, inner: float, outer: float) -> list[Layer]:
        """The hot-face layer and the sized one, where they have a thickness."""
        both = (self.inner_material, inner), (material, outer)
        return [self.layer_of(one, thickness) for one, thickness in both if one and thickness]

    def faults_of(self, batch: Batch) -> Findings:
        """A batch's own faults, and for its valid members what the criteria need and do not get."""
        faults, for_criteria = faults_of(batch), batch.new_findings()
        if self.criteria:
            for_criteria.add("fault.casing_is_full", batch.first.is_twin_pipe, field="casing_id")
        for criterion in self.criteria:
            criterion.add_faults(batch, for_criteria)
        for place in {*for_criteria.places()} - {*faults.places()}:
            faults.extend(place, for_criteria.of(place))
        return faults

    @property
    def life_cycle_cost(self) -> LifeCycleCost | None:
        """The model of life-cycle cost, if the economic thickness is asked for."""
        return next((one.cost for one in self.criteria if isinstance(one, Economic)), None)


@cache
def _totals(made: Made, series: Series) -> Array:
    return np.array(list(made.builds(series)))


@dataclass(frozen=True, kw_only=True)
class Requirement:
    """What one criterion asks of a batch."""

    criterion: Criterion
    constraint: Constraint
    need: Need
    thickness: Array
    status: Codes
    exemption: Codes


@dataclass(frozen=True, kw_only=True)
class Sized:
    batch: Batch
    materials: Sequence[Material]
    specification: Specification
    design: Design
    requirements: list[Requirement]
    exact: Array
    """The exact thickness: zero where none is needed, infinite where none is enough."""
    at_exact: Trial
    """The design at the exact thickness, with nothing added where no thickness is enough."""
    governing: Indices
    """The place among the criteria of the one that decides, where a layer is needed."""
    series: StockSeries

    @cached_property
    def is_unchecked(self) -> Flags:
        """Whether some criterion could not be checked."""
        statuses = np.array([requirement.status for requirement in self.requirements])
        return np.asarray((statuses == "not_checked").any(axis=0))

    @cached_property
    def status(self) -> Codes:
        cases = {
            "unreachable": np.isinf(self.exact),
            "sized": self.exact > 0,
            "not_checked": self.is_unchecked,
        }
        return first_that_holds(cases, "not_needed")

    @cached_property
    def has_answer(self) -> Flags:
        """Whether the thickness is known, if only as none."""
        return np.asarray((self.status == "sized") | (self.status == "not_needed"))

    @cached_property
    def in_stock(self) -> Flags:
        """A layer is needed, and a stock size is enough."""
        return (self.exact > 0) & np.isfinite(self.exact) & self.series.has_choice

    @cached_property
    def stock_thickness(self) -> Array:
        """The size to buy: zero where none is needed, infinite where no stock size is enough."""
        lacking = np.where(self.exact > 0, np.inf, 0.0)
        return np.where(self.in_stock, self.series.chosen(self.series.thickness), lacking)

    @cached_property
    def run_at_exact(self) -> Run:
        """The run at the exact thickness, with its fittings and supports."""
        return self.at_exact.on(self.batch.run_to_insulate).run

    @property
    def exact_inner(self) -> Values:
        """The part of the exact thickness that is the hot-face layer."""
        return self.at_exact.nominal[-2].thickness if self.design.hot_face else 0.0

    @cached_property
    def bought(self) -> list[Installation]:
        """Each installation with its stock size on it, or past the stock its exact thickness."""
        series, exact_outer = self.series, self.at_exact.thickness - self.exact_inner
        inner = np.where(self.in_stock, series.chosen(series.inner), self.exact_inner)
        outer = np.where(self.in_stock, series.chosen(series.outer), exact_outer)
        sizes = np.atleast_1d(inner).tolist(), np.atleast_1d(outer).tolist()
        each = zip(self.batch.installations, self.materials, *sizes, strict=True)
        return [self._covered(*parts) for parts in each]

    def unmet_by(self, insulated: Batch) -> dict[str, Flags]:
        """The criteria that the same installations fail with other insulation, by field."""
        run, thickness = Run(insulated.case), insulated.insulation_thickness
        trial = Trial(run, thickness, insulated.nominal_insulation)
        unmet = {
            requirement.criterion.field: np.asarray(requirement.constraint.margin(trial) < 0)
            for requirement in self.requirements
        }
        if Economic.field in unmet:
            # The cheapest size in stock may lie below the exact optimum.
            unmet[Economic.field] = unmet[Economic.field] & (thickness < self.series.cheapest)
        return unmet

    def _covered(
        self, installation: Installation, material: Material, inner: float, outer: float
    ) -> Installation:
        new = self.specification.new_layers(material, inner, outer)
        return installation.insulated_with([*installation.insulation, *new])


def size_insulation(
    batch: Batch,
    materials: Sequence[Material],
    specification: Specification,
    tolerance: float = 1e-7,
) -> Sized:
    """The sizing of one more layer on each member, in its own material. Raises NotConverged.

    It is sized for the straight run. Only a limit at the outlet counts fittings and supports.
    """
    design = design_of(batch, materials, specification)
    inner = specification.inner_material
    criteria = [_priced(one, materials, inner) for one in specification.criteria]
    constraints = {one.field: one.constraint(batch, design) for one in criteria}
    sizing = size(design, list(constraints.values()), tolerance)
    exact = sizing.thickness
    at_exact = design.trial(np.where(np.isfinite(exact), exact, 0.0))
    costs = (one.cost_for(batch) for one in criteria if isinstance(one, Economic))
    stocks = specification.stocks_of(materials), specification.stock_of(inner)
    each = zip(specification.criteria, constraints.values(), sizing.needs, strict=True)
    return Sized(
        batch=batch,
        materials=materials,
        specification=specification,
        design=design,
        requirements=[
            _requirement(batch, criterion, constraint, need, exact)
            for criterion, constraint, need in each
        ],
        exact=exact,
        at_exact=at_exact,
        governing=sizing.governing,
        series=stock_series(
            batch, design, constraints, *stocks, exact, next(costs, None), at_exact
        ),
    )


def _priced(
    criterion: Criterion, materials: Sequence[Material], inner: Material | None
) -> Criterion:
    if not isinstance(criterion, Economic):
        return criterion
    installed = with_own_prices(criterion.cost.installed, materials, inner)
    return replace(criterion, cost=replace(criterion.cost, installed=installed))


def design_of(batch: Batch, materials: Sequence[Material], specification: Specification) -> Design:
    """The layer to size, over any hot-face layer, which must protect it in every weather."""
    gap = gather(batch.installations, _clearance) if batch.first.c585 else 0.0
    hot_face = None
    if specification.inner_material:
        own = [weather for one in specification.criteria for weather in one.weathers]
        hot_face = HotFace(
            k=conductivity_of([specification.inner_material]),
            limit=gather(materials, lambda material: material.service_max),
            weathers=tuple({Weather(), *own}),
        )
    return Design(Run(batch.case), conductivity_of(materials), gap, hot_face)


def _clearance(installation: Installation) -> float:
    """The C585 gap under the new layer. Only the innermost layer has one."""
    pipe = installation.tabled_pipe
    return c585.clearance(pipe) if pipe and not installation.insulation else 0.0


def _requirement(
    batch: Batch, criterion: Criterion, constraint: Constraint, need: Need, exact: Array
) -> Requirement:
    # Once there is a layer, it must also clear the failing band of a criterion met as it is.
    thickness = np.where(exact > 0, need.clear_from, need.thickness)
    exemption = criterion.exemption(batch)
    cases = {
        "not_checked": criterion.is_unchecked(batch),
        "not_needed": (exemption != "") | (thickness == 0),
        "unreachable": np.isinf(thickness),
    }
    return Requirement(
        criterion=criterion,
        constraint=constraint,
        need=need,
        thickness=thickness,
        status=first_that_holds(cases, "sized"),
        exemption=exemption,
    )
