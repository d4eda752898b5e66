"""Rows through the engine, batch by batch, and its results onto their lines."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from operator import attrgetter

import numpy as np

from calculators.engine.appraisal import AsFound, Terms, appraise_measures
from calculators.engine.batch import LARGEST_BATCH, Batch, batches, gather
from calculators.engine.code_minimum import CodeMinimum
from calculators.engine.criteria import NoCondensation, OutletLimit
from calculators.engine.each import solve_each
from calculators.engine.findings import Finding, Findings
from calculators.engine.layers import Layer
from calculators.engine.material_range import is_unfit
from calculators.engine.measures import Measures
from calculators.engine.sizing_checks import check_sizing
from calculators.engine.surface import strictest
from calculators.engine.thickness import Sized, size_insulation
from calculators.engine.upgrade import Upgrade, upgrade
from calculators.engine.validity import check_can_stand
from calculators.engine.worth import estimated_cost
from calculators.language import tr
from calculators.solver.batch import Flags, Indices, Values

from ..line_fields import DesignBasis
from ..plant import Plant
from ..results import Figures
from ..rows.measured import BatchFigures
from ..rows.row import Row
from .describing import describe, material_name, names_of
from .outcome import Outcome, of_saving, of_sizing, solve_as_they_are

Progress = Callable[[str, float], None]
"""Takes the stage in words, and the share of the whole work that is done."""

# A list has one name for touch, however its limit was set.
_LISTED_AS = {"touch_surface": "max_surface_temp"}


def _groups_of(rows: Sequence[Row], plant: Plant) -> Iterator[list[Row]]:
    """Rows that can be solved together."""
    groups: dict[Hashable, list[Row]] = defaultdict(list)
    for row in rows:
        is_cooled = plant.cooling is not None and row.installation.is_cold
        # In a network, pipes of one group may or may not turn out to have a flow.
        stands = plant.is_network and not row.installation.has_flow
        state = row.is_to_design, row.hold_temp is None, is_cooled, stands
        groups[row.basis, state, row.reading and row.reading.kind].append(row)
    for alike in groups.values():
        for start in range(0, len(alike), LARGEST_BATCH):
            yield alike[start : start + LARGEST_BATCH]


class Solving:
    """Fills in the lines of the rows that it is given, and gathers their figures."""

    def __init__(self, plant: Plant, line_count: int, *, is_sizing: bool, has_prices: bool) -> None:
        self.plant, self.is_sizing, self.has_prices = plant, is_sizing, has_prices
        self.figures: Figures = defaultdict(lambda: np.full(line_count, np.nan))
        self.given: dict[str, Flags] = defaultdict(lambda: np.zeros(line_count, bool))
        """The places that were given each figure, if only as NaN."""
        self.rows: dict[int, Row] = {}
        """The rows that were solved, by place. A line that was designed has its new layers."""
        self.measures: list[Measures] = []
        """Their lines are places among all the lines. Those with no length have them per metre."""
        self.upgrades: dict[int, tuple[Layer, ...]] = {}
        """The layers that would take the place of insulation that fails, by the row's place."""
        self.planned_not_made: set[int] = set()
        """The places of the lines for which the plan buys a size that may not be made."""
        self.unfit: set[int] = set()
        """The places of the lines whose new insulation would be past its service limit."""

    def solve_all(self, rows: Sequence[Row], progress: Progress) -> None:
        done = 0
        for group in _groups_of(rows, self.plant):
            stage = tr("Solving line {number:,} of {total:,}", number=done + 1, total=len(rows))
            progress(stage, 0.25 + 0.65 * done / len(rows))
            self.solve(group)
            done += len(group)
        # The totals must not depend on which rows were solved together, or when.
        self.rows = dict(sorted(self.rows.items()))

    def all_measures(self) -> Measures:
        """The measures in the order of the lines."""
        measures = Measures.joined(self.measures)
        return measures.at(np.argsort(measures.line, kind="stable"))

    def put(self, key: str, places: Indices, values: Values) -> None:
        self.figures[key][places] = values
        self.given[key][places] = True

    def solve(self, rows: Sequence[Row]) -> None:
        """Solves rows of one group, and marks those that fail."""

        def solve(places: list[int], batch: Batch) -> None:
            some = [rows[place] for place in places]
            if rows[0].is_to_design:
                self._design(some)
            else:
                self._solve(some, batch)

        installations = [row.as_it_is for row in rows]
        for place, faults in solve_each(installations, solve, partial(_faults, rows[0])).items():
            _fail(rows[place], faults)

    def _basis(self, rows: Sequence[Row]) -> DesignBasis:
        """The basis of the rows' group, with each row's hours, and the price of cooling if cold."""
        basis, cooling = rows[0].basis, self.plant.cooling
        energy = cooling if cooling and rows[0].installation.is_cold else basis.energy
        supply = replace(energy.supply, hours=gather(rows, attrgetter("hours")))
        return basis.priced_by(replace(energy, supply=supply))

    def _design(self, rows: Sequence[Row]) -> None:
        """Sizes the lines' last layer, and solves them as they would then be."""
        basis, batch = self._basis(rows), Batch([row.installation for row in rows])
        materials = [row.material_to_size(self.plant) for row in rows]
        sized = size_insulation(batch, materials, basis.specification)
        findings = batch.new_findings()
        _check_sized(sized, findings)
        findings.add("row.designed_bare", sized.status == "not_needed")
        bought = sized.bought

        has_answer = sized.has_answer
        for member in _members(~has_answer, rows):
            _fail(rows[member], [Finding("row.not_designed", {}), *findings.of(member)])
        # A humidity alone must not strip a steam line of its insulation.
        is_exempt = np.all(
            np.broadcast_arrays(*(one.exemption != "" for one in sized.requirements)), 0
        )
        lacks_criterion = is_exempt & (batch.case.fluid_temp > strictest(basis.touch_limits).temp)
        for member in _members(lacks_criterion, rows):
            _fail(rows[member], [Finding("row.no_criterion", {})])
        has_answer = has_answer & ~lacks_criterion
        answered = _members(has_answer, rows)
        self._keep(rows, of_sizing(sized, fails_a_verdict=np.asarray(False)), has_answer)
        _describe_sized(rows, sized)
        for members, _ in batches([bought[member] for member in answered]):
            designed = []
            for member in (answered[at] for at in members):
                row = rows[member]
                row.line.is_designed = True
                row.line.findings += findings.of(member)
                added = len(bought[member].insulation) - len(row.installation.insulation)
                designed.append(
                    row._replace(installation=bought[member], is_to_design=False, new_layers=added)
                )
            self.solve(designed)
            for row in designed:
                self._check_design(row)

    def _check_design(self, row: Row) -> None:
        """A line that was sized is in no plan, so nothing else mends what it fails."""
        if "max_surface_temp" in row.line.fails and not row.basis.touch_limits:
            row.line.findings.append(Finding("row.designed_unsafe", {}))
        if row.place in self.unfit:
            row.line.fails.append("service_limit")

    def _solve(self, rows: Sequence[Row], batch: Batch) -> None:
        basis, is_designed = self._basis(rows), rows[0].line.is_designed
        found = solve_as_they_are(rows, batch, basis)
        upgraded, measures, unfit = None, None, []
        if is_designed:
            listed, inner = len(rows[0].listed_insulation), basis.specification.inner_material
            if new_layers := batch.insulation_places[listed:]:
                unfit = _members(is_unfit(batch, new_layers), rows)
            found.in_all["design_cost"] = estimated_cost(batch, listed, inner, self._terms(basis))
        elif batch.first.is_pre_insulated:
            self._check_as_it_comes(rows, batch, basis, found)
        else:
            is_same = batch.first.insulation and all(row.has_extent for row in rows)
            jacketed = batch if is_same else Batch([r.to_work_on for r in rows], are_alike=True)
            if self.is_sizing:
                upgraded = self._upgrade(rows, jacketed, basis, found)
            if self.has_prices:
                measures = self._appraise(rows, jacketed, basis)

        # Only now that nothing can fail to converge are the lines touched.
        self._record(rows, found)
        if upgraded:
            _describe_upgrade(rows, upgraded)
            unfit = list(upgraded.findings.keys() - upgraded.layers.keys())
            self.upgrades |= {
                rows[member].place: layers for member, layers in upgraded.layers.items()
            }
        self.unfit.update(rows[member].place for member in unfit)
        if measures:
            self.measures.append(measures)

    def _record(self, rows: Sequence[Row], found: Outcome) -> None:
        self._keep(rows, found.per_extent, np.asarray(True))
        self._keep(rows, found.in_all, np.array([row.has_extent for row in rows]))
        for member, row in enumerate(rows):
            own = found.findings.of(member)
            row.line.findings += row.reading.findings_with(own) if row.reading else own
            if _has_no_outlet_to_check(row):
                row.line.findings.append(Finding("row.outlet_unchecked", {}))
            describe(row, self.plant.show)
            self.rows[row.place] = row
        for name, fails in found.failing.items():
            for member in _members(fails, rows):
                rows[member].line.fails.append(name)

    def _upgrade(
        self, rows: Sequence[Row], batch: Batch, basis: DesignBasis, found: Outcome
    ) -> Upgrade | None:
        """Holds the lines against their criteria, and adds what that shows to `found`."""
        if not basis.specification.criteria:
            found.per_extent |= {"thickness_mm": np.nan, "stock_thickness_mm": np.nan}
            found.in_all["upgrade_cost"] = np.nan
            return None
        materials = [row.material_to_size(self.plant) for row in rows]
        upgraded = upgrade(batch, materials, basis.specification, basis.energy, basis.costs)
        _check_sized(upgraded.sized, found.findings)
        _check_dew_margin(upgraded, found)
        is_unchecked = np.array(list(map(_has_no_outlet_to_check, rows)))
        found.per_extent |= of_sizing(upgraded.sized, found.fails_any | is_unchecked)
        found.in_all |= of_saving(upgraded.saving, "upgrade_")
        # Cost and saving both go with the length, so their ratio needs none.
        found.per_extent["upgrade_payback_years"] = found.in_all.pop("upgrade_payback_years")
        found.in_all["upgrade_cost"] = upgraded.saving.cost
        _add_unmet(upgraded.unmet, found)
        return upgraded

    def _check_as_it_comes(
        self, rows: Sequence[Row], batch: Batch, basis: DesignBasis, found: Outcome
    ) -> None:
        """A pre-insulated pipe can fail its criteria, but takes no other thickness."""
        is_judged = self.is_sizing or self.has_prices
        found.findings.add("row.cased", batch.first.is_twin_pipe and is_judged)
        found.findings.add("row.no_surface", batch.first.u_value is not None)
        if not basis.specification.criteria:
            return
        materials = [row.material_to_size(self.plant) for row in rows]
        sized = size_insulation(batch.bare(), materials, basis.specification)
        _add_unmet(sized.unmet_by(batch), found)
        found.findings.add("row.cased_fails", found.fails_any)

    def _terms(self, basis: DesignBasis) -> Terms:
        return Terms(
            energy=basis.energy,
            outlook=basis.outlook,
            costs=basis.costs,
            removal=self.plant.removal_cost,
            cover_factor=self.plant.cover_cost_factor,
            longest_payback=self.plant.longest_payback,
            margin=self.plant.margin,
        )

    def _appraise(self, rows: Sequence[Row], batch: Batch, basis: DesignBasis) -> Measures:
        materials, terms = [row.material_to_plan(self.plant) for row in rows], self._terms(basis)
        found = rows[0].reading.as_found if rows[0].reading else AsFound()
        measures = appraise_measures(batch, materials, basis.specification, terms, found)
        return replace(measures, line=np.array([row.place for row in rows])[measures.line])

    def _keep(self, rows: Sequence[Row], found: BatchFigures, where: Flags) -> None:
        places = np.array([row.place for row in rows])
        for key, values in found.items():
            self.put(key, places, np.where(where, values, np.nan))


def _faults(first: Row, batch: Batch) -> Findings:
    faults = first.basis.specification.faults_of(batch)
    if first.hold_temp is not None:
        check_can_stand(batch, faults)
    return faults


def _has_no_outlet_to_check(row: Row) -> bool:
    criteria = row.basis.specification.criteria
    return not row.has_extent and any(isinstance(one, OutletLimit) for one in criteria)


def _fail(row: Row, faults: list[Finding]) -> None:
    row.line.status, row.line.findings = "error", faults


def _members(where: Flags, rows: Sequence[Row]) -> list[int]:
    return list(np.flatnonzero(np.broadcast_to(where, len(rows))).tolist())


def _add_unmet(by_field: dict[str, Flags], found: Outcome) -> None:
    for field, unmet in by_field.items():
        name = _LISTED_AS.get(field, field)
        found.failing[name] = unmet | found.failing.get(name, False)


def _check_dew_margin(upgraded: Upgrade, found: Outcome) -> None:
    surface = found.surface
    for criterion in upgraded.sized.specification.criteria:
        if surface and isinstance(criterion, NoCondensation):
            within_margin = upgraded.unmet[criterion.field] & ~surface.sweats
            spare = surface.temp - surface.dew_point
            found.findings.add("dew_margin", within_margin, spare=spare, margin=criterion.margin)


def _check_sized(sized: Sized, findings: Findings) -> None:
    check_sizing(sized, findings)
    for requirement in sized.requirements:
        criterion = requirement.criterion
        findings.add(
            "row.unreachable", requirement.status == "unreachable", criterion=criterion.field
        )
        if isinstance(criterion, CodeMinimum):
            findings.add(
                "row.code_exempt", requirement.exemption != "", code_name=criterion.code.name
            )
    findings.add("row.beyond_stock", (sized.status == "sized") & ~sized.in_stock)


def _describe_sized(rows: Sequence[Row], sized: Sized) -> None:
    governing, exact = np.atleast_1d(sized.governing).tolist(), np.atleast_1d(sized.exact)
    for member in _members(sized.exact > 0, rows):
        line, field = rows[member].line, sized.requirements[governing[member]].criterion.field
        line.new_material = material_name(sized.materials[member])
        if sized.specification.inner_material and np.isfinite(exact[member]):
            added = sized.bought[member].insulation[len(sized.batch.first.insulation) :]
            line.new_material = names_of(added)
        line.governing = _LISTED_AS.get(field, field)


def _describe_upgrade(rows: Sequence[Row], upgraded: Upgrade) -> None:
    _describe_sized(rows, upgraded.sized)
    for member, findings in upgraded.findings.items():
        marked = [Finding(one.code, one.details | {"upgraded": True}) for one in findings]
        rows[member].line.findings += marked
