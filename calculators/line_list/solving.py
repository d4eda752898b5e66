"""Rows through the engine, batch by batch, and its results onto their lines."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from operator import attrgetter

import numpy as np

from calculators.engine.batch import LARGEST_BATCH, Batch, batches, gather
from calculators.engine.code_minimum import CodeMinimum
from calculators.engine.criteria import NoCondensation
from calculators.engine.findings import Finding, Findings
from calculators.engine.heat_loss import heat_loss
from calculators.engine.measures import AsFound, Measures, Terms, weigh_measures
from calculators.engine.savings import saving_between
from calculators.engine.sizing_checks import check_sizing
from calculators.engine.standing import StandingQuestion
from calculators.engine.surface import Surface, strictest
from calculators.engine.thickness import Sized, size_insulation
from calculators.engine.upgrade import Upgrade, upgrade
from calculators.engine.validity import check_can_stand, faults_of
from calculators.solver.batch import Flags
from calculators.solver.roots import NotConverged

from . import figures
from .describing import describe, material_name
from .measured import Reading, measured_figures
from .new_insulation import is_unfit_to_buy, material_to_plan, material_to_size
from .plant import Plant
from .results import Figures
from .row_form import Brief
from .rows import Row

# A list has one name for touch, however its limit was set.
_LISTED_AS = {"touch_surface": "max_surface_temp"}


def groups_of(rows: Sequence[Row], plant: Plant) -> Iterator[list[Row]]:
    """Rows that can be solved together."""
    groups: dict[Hashable, list[Row]] = defaultdict(list)
    for row in rows:
        is_cooled = plant.cooling is not None and row.installation.is_cold
        # In a network, pipes of one group may or may not turn out to have a flow.
        stands = plant.is_network and not row.installation.has_flow
        state = row.is_to_design, row.hold_temp is None, is_cooled, stands
        groups[row.group, state, row.reading and row.reading.kind].append(row)
    for alike in groups.values():
        for start in range(0, len(alike), LARGEST_BATCH):
            yield alike[start : start + LARGEST_BATCH]


class Solving:
    """Fills in the lines of the rows that it is given, and gathers their figures."""

    def __init__(self, plant: Plant, line_count: int, *, is_sizing: bool, has_prices: bool) -> None:
        self.plant, self.is_sizing, self.has_prices = plant, is_sizing, has_prices
        self.figures: Figures = defaultdict(lambda: np.full(line_count, np.nan))
        self.rows: dict[int, Row] = {}
        """By place, those that were solved. A line that was designed has its new layers."""
        self.measures: list[Measures] = []
        """Their lines are places among all the lines."""

    def solve(self, rows: Sequence[Row]) -> None:
        """For rows of one group."""
        batch = Batch([row.as_it_is for row in rows])
        faults = _faults(batch, rows[0])
        valid = [row for member, row in enumerate(rows) if not faults[member]]
        if len(valid) < len(rows):
            for row, own in zip(rows, faults, strict=True):
                _fail(row, own)
            if valid:
                self.solve(valid)
            return
        try:
            if rows[0].is_to_design:
                self._design(rows)
            else:
                self._solve(rows, batch)
        except NotConverged:
            if len(rows) == 1:
                _fail(rows[0], [Finding("row.not_converged", {})])
                return
            # Halve the batch until the one line at fault stands alone.
            self.solve(rows[: len(rows) // 2])
            self.solve(rows[len(rows) // 2 :])

    def _brief(self, rows: Sequence[Row]) -> Brief:
        brief, cooling = rows[0].brief, self.plant.cooling
        energy = cooling if cooling and rows[0].installation.is_cold else brief.energy
        supply = replace(energy.supply, hours=gather(rows, attrgetter("hours")))
        return brief.priced_by(replace(energy, supply=supply))

    def _design(self, rows: Sequence[Row]) -> None:
        """Sizes the lines' last layer, and solves them as they would then be."""
        brief, batch = self._brief(rows), Batch([row.installation for row in rows])
        materials = [material_to_size(row, self.plant) for row in rows]
        sized = size_insulation(batch, materials, brief.specification)
        findings = batch.new_findings()
        _check_sized(sized, findings)
        findings.add("row.designed_bare", sized.status == "not_needed")
        bought = sized.bought

        has_answer = np.isin(sized.status, ("sized", "not_needed"))
        for member in _members(~has_answer, rows):
            _fail(rows[member], [Finding("row.not_designed", {}), *findings.of(member)])
        # A humidity alone must not strip a steam line of its insulation.
        is_exempt = np.all(np.broadcast_arrays(*(one.exemption != "" for one in sized.demands)), 0)
        lacks_criterion = is_exempt & (batch.case.fluid_temp > strictest(brief.touch_limits).temp)
        for member in _members(lacks_criterion, rows):
            _fail(rows[member], [Finding("row.no_criterion", {})])
        has_answer = has_answer & ~lacks_criterion
        answered = _members(has_answer, rows)
        self._keep(rows, figures.of_sizing(sized, np.asarray(False)), has_answer)
        _describe_sized(rows, sized)
        for members, _ in batches([bought[member] for member in answered]):
            designed = []
            for member in (answered[at] for at in members):
                row = rows[member]
                row.line.is_designed = True
                row.line.findings += findings.of(member)
                designed.append(row._replace(installation=bought[member], is_to_design=False))
            self.solve(designed)
            for row in designed:
                _remark_on_design(row)

    def _solve(self, rows: Sequence[Row], batch: Batch) -> None:
        brief, is_designed = self._brief(rows), rows[0].line.is_designed
        tracing = None
        if rows[0].hold_temp is not None:
            hold_temp = gather(rows, attrgetter("hold_temp"))
            tracing = StandingQuestion(hold_temp=hold_temp, tracing_margin=brief.tracing_margin)
        today = heat_loss(batch, strictest(brief.touch_limits), tracing)
        surface, findings = today.surface, today.findings
        brief.energy.check_suits(today.solution.loss, findings)
        cost = gather(rows, attrgetter("installed_cost"))
        against_bare = saving_between(batch.run.bare(), batch.run, brief.energy, cost)
        per_extent = figures.per_extent(today)
        in_all = figures.in_all(today, brief.energy) | figures.of_saving(against_bare)
        failing = _failed_verdicts(surface)
        readings = [row.reading for row in rows if row.reading and not is_designed]
        temps = gather(rows, attrgetter("surface_temp")) if readings else np.nan
        if surface and readings and readings[0].condition:
            measured, measured_in_all = measured_figures(readings, temps, today, brief.energy)
            failing = _with_reading(failing, readings[0], surface, findings)
            per_extent |= measured
            in_all |= measured_in_all
        if surface:
            per_extent |= figures.of_verdicts(failing, surface, temps)

        upgraded = measures = None
        with_jackets = batch if batch.first.insulation else Batch([r.installation for r in rows])
        if is_designed:
            new = batch.insulation_thickness - self._thickness_under(rows)
            in_all["design_cost"] = brief.costs.of_all_pipes(batch.case, new) * batch.body.extent
        elif batch.first.is_twin_pipe:
            findings.add("row.cased", self.is_sizing or self.has_prices)
        elif self.is_sizing:
            upgraded = self._upgrade(rows, with_jackets, brief, surface, findings)
            fails_a_verdict = np.any(np.broadcast_arrays(False, *failing.values()), axis=0)
            per_extent |= figures.of_sizing(upgraded.sized if upgraded else None, fails_a_verdict)
            in_all["upgrade_cost"] = upgraded.saving.cost if upgraded else np.nan
        if upgraded:
            in_all |= figures.of_saving(upgraded.saving, "upgrade_")
            for field, unmet in upgraded.unmet.items():
                name = _LISTED_AS.get(field, field)
                failing[name] = unmet | failing.get(name, False)
        if self.has_prices and not is_designed and not batch.first.is_twin_pipe:
            measures = self._weigh(rows, with_jackets, brief)

        # Only now that nothing can fail to converge are the lines touched.
        self._keep(rows, per_extent, np.asarray(True))
        self._keep(rows, in_all, np.array([row.has_extent for row in rows]))
        for member, row in enumerate(rows):
            own = findings.of(member)
            row.line.findings += row.reading.among(own) if row.reading else own
            describe(row, self.plant.show)
            self.rows[row.place] = row
        for name, fails in failing.items():
            for member in _members(fails, rows):
                rows[member].line.fails.append(name)
        if upgraded:
            _describe_upgrade(rows, upgraded)
        if measures:
            self.measures.append(measures)

    def _thickness_under(self, rows: Sequence[Row]) -> float | np.ndarray:
        """Of the layers that the list gave. Only these were read from the form."""
        return gather(
            rows, lambda row: sum(one.thickness for one in row.installation.insulation if one.row)
        )

    def _upgrade(
        self,
        rows: Sequence[Row],
        batch: Batch,
        brief: Brief,
        surface: Surface | None,
        findings: Findings,
    ) -> Upgrade | None:
        if not brief.specification.criteria:
            return None
        materials = [material_to_size(row, self.plant) for row in rows]
        upgraded = upgrade(batch, materials, brief.specification, brief.energy, brief.costs)
        _check_sized(upgraded.sized, findings)
        for criterion in brief.specification.criteria:
            if surface and isinstance(criterion, NoCondensation):
                within_margin = upgraded.unmet[criterion.field] & ~surface.sweats
                spare = surface.temp - surface.dew_point
                findings.add("dew_margin", within_margin, spare=spare, margin=criterion.margin)
        return upgraded

    def _weigh(self, rows: Sequence[Row], batch: Batch, brief: Brief) -> Measures:
        terms = Terms(
            energy=brief.energy,
            outlook=brief.outlook,
            costs=brief.costs,
            removal=self.plant.removal_cost,
            cover_factor=self.plant.cover_cost_factor,
            longest_payback=self.plant.longest_payback,
        )
        materials = [material_to_plan(row, self.plant) for row in rows]
        found = rows[0].reading.as_found if rows[0].reading else AsFound()
        measures = weigh_measures(batch, materials, brief.specification, terms, found)
        measures = measures.at(np.array([row.has_extent for row in rows])[measures.line])
        return replace(measures, line=np.array([row.place for row in rows])[measures.line])

    def _keep(self, rows: Sequence[Row], found: figures.BatchFigures, where: Flags) -> None:
        places = np.array([row.place for row in rows])
        for key, values in found.items():
            self.figures[key][places] = np.where(where, values, np.nan)


def _faults(batch: Batch, first: Row) -> list[list[Finding]]:
    faults = faults_of(batch)
    if first.hold_temp is not None:
        check_can_stand(batch, faults)
    specification = first.brief.specification
    of_criteria = specification.faults_of(batch) if specification.criteria else faults
    return [faults.of(member) or of_criteria.of(member) for member in range(len(batch))]


def _fail(row: Row, faults: list[Finding]) -> None:
    if faults:
        row.line.status, row.line.findings = "error", faults


def _members(where: Flags, rows: Sequence[Row]) -> list[int]:
    return list(np.flatnonzero(np.broadcast_to(where, len(rows))).tolist())


def _failed_verdicts(surface: Surface | None) -> dict[str, Flags]:
    if surface is None:
        return {}
    return {"max_surface_temp": ~surface.safe_to_touch, "humidity": surface.sweats}


def _with_reading(
    failing: dict[str, Flags], reading: Reading, surface: Surface, findings: Findings
) -> dict[str, Flags]:
    """A reading can fail a line, but it cannot clear one that fails by calculation."""
    by_reading = {"max_surface_temp": reading.unsafe, "humidity": reading.sweats}
    overruled = [failing[name] & (not fails) for name, fails in by_reading.items()]
    findings.add("reading.overruled", overruled[0] | overruled[1], temp=surface.temp)
    return {name: failing[name] | fails for name, fails in by_reading.items()}


def _check_sized(sized: Sized, findings: Findings) -> None:
    check_sizing(sized, findings)
    for demand in sized.demands:
        criterion = demand.criterion
        findings.add("row.unreachable", demand.status == "unreachable", criterion=criterion.field)
        if isinstance(criterion, CodeMinimum):
            findings.add("row.code_exempt", demand.exemption != "", code_name=criterion.code.name)
    findings.add("row.beyond_stock", (sized.status == "sized") & ~sized.in_stock)


def _remark_on_design(row: Row) -> None:
    """A line that was sized is in no plan, so nothing else mends what it fails."""
    if "max_surface_temp" in row.line.fails and not row.brief.touch_limits:
        row.line.findings.append(Finding("row.designed_unsafe", {}))
    if is_unfit_to_buy(row):
        row.line.fails.append("service_limit")


def _describe_sized(rows: Sequence[Row], sized: Sized) -> None:
    governing = np.atleast_1d(sized.governing).tolist()
    for member in _members(sized.exact > 0, rows):
        line, field = rows[member].line, sized.demands[governing[member]].criterion.field
        line.new_material = material_name(sized.materials[member])
        line.governing = _LISTED_AS.get(field, field)


def _describe_upgrade(rows: Sequence[Row], upgraded: Upgrade) -> None:
    _describe_sized(rows, upgraded.sized)
    for member, findings in upgraded.findings.items():
        marked = [Finding(one.code, one.details | {"upgraded": True}) for one in findings]
        rows[member].line.findings += marked
