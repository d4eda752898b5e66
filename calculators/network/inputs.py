"""What a network's fields are read into. It is solved here, since its faults belong at fields."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculators.engine.batch import batches
from calculators.engine.effort import MOST, Effort, loss_effort
from calculators.engine.findings import Finding
from calculators.engine.installation import Installation
from calculators.engine.money import Energy
from calculators.engine.network.graph import Graph
from calculators.engine.network.names import mistyped_names
from calculators.engine.network.network import Network
from calculators.engine.network.returns import Returns, solve_with_returns
from calculators.engine.network.solve import Solved, solve_network
from calculators.fields.field import Field
from calculators.fields.inputs import NO_FIELD, Inputs
from calculators.fields.installation import installation_of
from calculators.fields.money import energy_of
from calculators.language import together, tr
from calculators.quantities.display import Display
from calculators.reports.network_sentences import Wording
from calculators.solver.batch import Array

from .builds import Builds
from .pipe_fields import PIPES
from .pipes import Pipe, PipeReader
from .rows import MOST_PIPES, Row, field_of, split_query

# To judge one layer of one pipe, and to write it in the report.
_EFFORT_OF_A_LAYER = 0.15
# A network follows its flows more often than a page does.
_PASSES = 1.6
# Until a supply and the return beside it have settled.
_FURTHER_SOLVES_OF_A_PAIR = 4
_TOO_MUCH = tr(
    "This is too much to work out in one request. Use fewer layers, or fewer kinds of pipe."
)


@dataclass(frozen=True, kw_only=True)
class Basis:
    """A network's pipes, and its solution."""

    inputs: Inputs
    builds: Builds
    reader: PipeReader
    pipes: list[Pipe]
    solved: Solved | None
    """The solution, or None while a field is at fault."""
    returns: Returns | None
    doubts: list[Finding]
    min_temp: float | None
    min_supply_temp: float | None
    energy: Energy
    show: Display

    @property
    def installation(self) -> Installation:
        """What the shared fields describe."""
        return installation_of(self.inputs)


def read(inputs: Inputs) -> Basis:
    shared, rows = split_query(inputs.query)
    builds = Builds(inputs, shared)
    rows = _within_limit(inputs, rows) or {1: {}}
    reader = PipeReader(inputs, builds, rows)
    pipes = [reader.read(number) for number in rows]
    builds.leave_out_idle_defaults()
    if not inputs.errors and effort_of(pipes, inputs).amount > MOST:
        inputs.add_fault(NO_FIELD, _TOO_MUCH)
    solved, returns, doubts = (None, None, []) if inputs.errors else _solve(inputs, reader, pipes)
    return Basis(
        inputs=inputs,
        builds=builds,
        reader=reader,
        pipes=pipes,
        solved=solved,
        returns=returns,
        doubts=doubts,
        min_temp=inputs["min_temp"],
        min_supply_temp=inputs["min_supply_temp"],
        energy=energy_of(inputs),
        show=inputs.show,
    )


def wording_of(graph: Graph, pipes: Sequence[Pipe], show: Display, *, has_returns: bool) -> Wording:
    numbers = [str(pipe.number) for pipe in pipes]
    if not has_returns:
        return Wording(graph, numbers, show)
    labels = [*numbers, *(tr("{number} (return)", number=number) for number in numbers)]
    return Wording(graph, labels, show, noun="trench")


def effort_of(pipes: Sequence[Pipe], inputs: Inputs) -> Effort:
    """The effort for these pipes. Those of one build are solved together, and others apart."""
    flowing = [replace(pipe.installation, mass_flow=1.0) for pipe in pipes]
    layers = sum(len(one.layers) for one in flowing)
    amount = _effort_to_solve(flowing) + _EFFORT_OF_A_LAYER * layers
    if inputs["returns"]:
        pairs = [replace(one, friction=False) for one in flowing if one.is_pair]
        amount = 2 * amount + _FURTHER_SOLVES_OF_A_PAIR * _effort_to_solve(pairs)
    return Effort(amount=amount)


def _effort_to_solve(pipes: Sequence[Installation]) -> float:
    return _PASSES * sum(loss_effort(batch, len(batch)) for _, batch in batches(pipes))


def _within_limit(inputs: Inputs, rows: dict[int, Row]) -> dict[int, Row]:
    beyond = [number for number in rows if not 1 <= number <= MOST_PIPES]
    if beyond:
        name = field_of(beyond[0], next(iter(rows[beyond[0]])))
        message = tr(
            "Pipes are numbered from 1 to {most}. The line list takes larger networks.",
            most=MOST_PIPES,
        )
        inputs.add(Field(name, name.replace("_", " ").capitalize(), section=PIPES))
        inputs.add_fault(name, message)
    return {number: row for number, row in rows.items() if number not in beyond}


def _solve(
    inputs: Inputs, reader: PipeReader, pipes: list[Pipe]
) -> tuple[Solved, Returns | None, list[Finding]]:
    graph = Graph.of([(pipe.start, pipe.end) for pipe in pipes])
    typed_temps = _array(pipe.fluid_temp for pipe in pipes)
    source_temp = inputs["fluid_temp"] if inputs.given("fluid_temp") else None
    takes_source_temp = np.isnan(typed_temps) & graph.leaves_source
    network = Network(
        graph=graph,
        installations=[pipe.installation for pipe in pipes],
        own_temps=np.where(
            takes_source_temp, math.nan if source_temp is None else source_temp, typed_temps
        ),
        mass_flows=_array(pipe.mass_flow for pipe in pipes),
        draws=_array(pipe.draw for pipe in pipes),
        volume_draws=_array(pipe.volume_draw for pipe in pipes),
        loads=_array(pipe.load for pipe in pipes),
        drops=_array(pipe.drop for pipe in pipes),
    )
    solved, returns = (
        solve_with_returns(network) if inputs["returns"] else (solve_network(network), None)
    )
    slips = list(mistyped_names(graph, np.isfinite(typed_temps)))
    # A mistyped name is the likely cause of any other fault, so it is told in their place.
    faults = [slip for slip in slips if slip.code == "network.mistyped"]
    if solved.faults and not faults:
        faults = [*slips, *solved.faults]
    _add_faults(inputs, reader, pipes, graph, faults)

    doubts = [*slips, *solved.findings]
    if source_temp is not None and not takes_source_temp.any() and not inputs.from_page:
        doubts.append(Finding("unused_field.source_temp", {"pipes": []}))
    return solved, returns, doubts


def _add_faults(
    inputs: Inputs, reader: PipeReader, pipes: list[Pipe], graph: Graph, faults: list[Finding]
) -> None:
    """Puts each fault at its first pipe's field. At a shared field it names its pipes."""
    wording = wording_of(graph, pipes, inputs.show, has_returns=bool(inputs["returns"]))
    for fault in faults:
        if inputs["returns"] and fault.code == "network.source_without_temp":
            inputs.add_fault("fluid_temp", wording.sentence(fault))
            continue
        if inputs["returns"] and fault.code == "network.open_split":
            fault = _as_missing_user(fault, graph, pipes)
        pipe, field = pipes[fault.details["pipes"][0]], fault.details["field"]
        number = pipe.number
        if field == "draw" and math.isnan(pipe.draw) and math.isnan(pipe.volume_draw):
            field = "load"
        is_shared = reader.place_of(number, field) == field
        message = wording.about_pipes(fault) if is_shared else wording.sentence(fault)
        if field == "fluid_temp" and inputs.from_page and field_of(number, field) not in inputs:
            # A half-typed name causes this too, and should not leave a new field behind.
            field, message = "from", together([message, tr("Press More to enter it.")])
        reader.add_fault(number, field, message)


def _as_missing_user(split: Finding, graph: Graph, pipes: list[Pipe]) -> Finding:
    """An open split, told as the load or the drop that a user at a dead end lacks."""
    for place in split.details["pipes"]:
        if graph.is_dead_end[graph.ends[place]]:
            field = "load" if math.isnan(pipes[place].load) else "drop"
            return Finding(f"network.user_needs_{field}", {"pipes": [place], "field": field})
    return split


def _array(values: Iterable[float]) -> Array:
    return np.array(list(values), dtype=float)
