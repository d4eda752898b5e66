"""A network's report."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calculators.engine.batch import Batch
from calculators.engine.findings import Finding, Findings
from calculators.engine.network import summary
from calculators.language import together, tr
from calculators.quantities import kinds
from calculators.reports.assumptions import assumptions
from calculators.reports.network_sentences import balance_values
from calculators.reports.pictures.charts import Axis, Series, level, line_chart
from calculators.reports.report import Facts, Method, Notice, Picture, Report, Step, Value
from calculators.reports.results.network import BALANCE, HOLDING, USERS, YEARLY, YearlyLoss
from calculators.reports.results.result import Result, Results, ResultSet, each_of
from calculators.reports.sentences import notice_of, sentence

from . import tables
from .answer import answer_of
from .inputs import Basis
from .outcome import Outcome
from .schematic import schematic
from .verdicts import verdicts

_POINTS_ALONG_A_PIPE = 9

RESULTS: Results[Outcome] = (
    Result("worst_temp_c", tr("Worst outlet"), kinds.TEMP, lambda net: net.outlet_temps[net.worst]),
    Result(
        "worst_node",
        tr("The junction at the worst outlet"),
        "string",
        lambda net: net.worst_junction,
    ),
    Result(
        "worst_pipe",
        tr("The number of its pipe"),
        "integer",
        lambda net: net.pipes[net.worst].number,
    ),
    Result(
        "cold",
        tr("The network is colder than its surroundings"),
        "boolean",
        lambda net: net.is_cold,
    ),
    Result(
        "flow_loss_w",
        tr("Total heat loss"),
        kinds.POWER,
        lambda net: net.balance.lost,
        if_negative=tr("Total heat gain"),
    ),
    Result(
        "pressure_drop_pa",
        tr("Pressure drop on the critical path"),
        kinds.PRESSURE_DROP,
        lambda net: net.worst_path and net.worst_path.drop,
        meaning="With `returns`, there and back.",
    ),
    Result(
        "return_temp_c",
        tr("Return at the plant"),
        kinds.TEMP,
        lambda net: net.basis.returns and net.basis.returns.temp_at_source,
        meaning="With `returns`. Of several sources, the mean by mass.",
    ),
    *each_of(USERS, lambda net: net.users),
    *each_of(YEARLY, lambda net: YearlyLoss(net.balance.lost, net.basis.energy)),
    *each_of(BALANCE, lambda net: net.balance),
    *each_of(HOLDING, lambda net: net.holding),
)

_LIMITS = (
    tr(
        "The flows are those entered, or those that follow from the loads and the mass balance. No "
        "hydraulic balancing is done, so check that the pumps and valves can deliver them."
    ),
    tr(
        "This is a steady state: loads and draw-offs are constant, and a pipe with no flow has "
        "reached the ambient temperature."
    ),
    tr(
        "The yearly figures assume these temperatures and loads for all the hours in use. At part "
        "load the loss stays nearly the same, but the supply temperature at the users changes more."
    ),
    tr("Streams mix completely at a junction, which loses no heat itself."),
    tr(
        "The better heat transfer near the inlet of a slow pipe is left out, since a junction need "
        "not be an inlet. Splitting a pipe in two therefore changes nothing."
    ),
)
_COUPLED = tr(
    "In a pair or a twin pipe, supply and return exchange heat. Each is calculated beside the "
    "other's mean temperature over that trench."
)
_UNCOUPLED = tr(
    "Where no spacing or casing is given, supply and return do not warm each other, and a U-value "
    "is that of one pipe."
)
_NOT_COUNTED = tr(
    "The totals leave out the return beside {pipes}, which stays at the temperature that was "
    "entered.[[ To count it, make each row a trench.]]"
)
_NO_USERS = tr(
    "The supply limit was not checked, because no user has a flow.[[ Enter a load or a draw-off.]]"
)


def report(basis: Basis) -> Report:
    outcome, numbers = Outcome.of(basis), [pipe.number for pipe in basis.pipes]
    results = ResultSet(RESULTS, outcome)
    balance = balance_values(outcome.balance, basis.show, is_cold=outcome.is_cold)
    hours = Value(tr("Hours in use"), basis.energy.supply.hours, kinds.YEARLY_HOURS)
    return Report(
        answer=answer_of(outcome),
        headline=_headline(outcome, results),
        verdicts=verdicts(outcome),
        notices=list(notices(outcome)),
        blocks=[
            lambda: Picture(
                tr("Supply temperatures") if basis.returns else tr("Schematic"),
                schematic(outcome.solved, numbers, outcome.critical, basis.show),
            ),
            lambda: _to_the_worst_point(outcome),
            tables.pipes_panel(outcome),
            Facts(tr("Heat balance"), [*balance, hours, *results.all_shown(YEARLY)]),
            tables.junctions_table(outcome),
            lambda: method(outcome),
        ],
        results=results,
    )


def _headline(outcome: Outcome, results: ResultSet) -> list[Value]:
    if users := outcome.supplied_users:
        title = tr("Warmest user's supply") if users.is_cooling else tr("Coldest user's supply")
        first = results.shown("worst_supply_temp_c", title)
        keys = ["return_temp_c", "annual_loss_kwh", "pressure_drop_pa"]
    else:
        pipe = outcome.wording.pipes([outcome.worst])
        title = tr("Warmest outlet, {pipe}") if outcome.is_cold else tr("Coldest outlet, {pipe}")
        first = results.shown("worst_temp_c", title.format(pipe=pipe))
        keys = ["flow_loss_w", "pressure_drop_pa"]
    others = (results.shown(key) for key in keys if key in results)
    return [first, *(one for one in others if one.is_shown)]


def _to_the_worst_point(outcome: Outcome) -> Picture:
    solved, basis = outcome.solved, outcome.basis
    shares = np.linspace(0, 1, _POINTS_ALONG_A_PIPE)
    path = summary.path_to(solved, outcome.critical)
    distances: list[float] = []
    temps: list[float] = []
    for pipe in path:
        so_far = distances[-1] if distances else 0.0
        distances += (so_far + shares * basis.pipes[pipe].installation.length).tolist()
        temps += summary.temps_along(solved, pipe, shares).tolist()
    ends = slice(_POINTS_ALONG_A_PIPE - 1, None, _POINTS_ALONG_A_PIPE)
    role = "second" if outcome.is_cold else "main"
    series = [
        Series("", distances, temps, role),
        Series(tr("Junctions"), distances[ends], temps[ends], role, "dots"),
    ]
    if basis.min_temp is not None:
        series.append(level(tr("Limit at every outlet"), basis.min_temp))
    if basis.min_supply_temp is not None:
        series.append(level(tr("Limit at the users"), basis.min_supply_temp))
    start, show = basis.pipes[path[0]].start, basis.show
    description = tr(
        "From {first} at {start} to {last} at {end}, {distance} further on.",
        first=show(temps[0], kinds.TEMP),
        start=start,
        last=show(temps[-1], kinds.TEMP),
        end=basis.pipes[path[-1]].end,
        distance=show(distances[-1], kinds.LENGTH),
    )
    chart = line_chart(
        description,
        Axis(tr("Distance from {start}", start=start), kinds.LENGTH, from_zero=True),
        Axis(tr("Fluid temperature"), kinds.TEMP),
        series,
        show,
    )
    return Picture(tr("Temperature on the way to the critical point"), chart)


def method(outcome: Outcome) -> Method:
    show, balance = outcome.basis.show, outcome.balance
    supplied, delivered, lost = (
        show(heat, kinds.POWER) for heat in (balance.supplied, balance.delivered, balance.lost)
    )
    steps = [
        Step(tr("Flows"), tr("Σ ṁ in = Σ ṁ out + draw, at each junction")),
        Step(tr("Along a pipe"), "ṁ·cp·dT/dx = −q(T)", tr("q is the heat loss per length at T.")),
        Step(tr("At a user"), tr("load = ṁ·(h before − h after)")),
        Step(tr("At a junction"), "h = Σ ṁ·h / Σ ṁ"),
        Step(
            tr("Balance"), tr("supplied = delivered + lost"), f"{supplied} = {delivered} + {lost}"
        ),
    ]
    installations = [one.installation for one in outcome.judged]
    kinds_of_pipe = {
        (one.build, not one.tabled_pipe): one for one in installations if one.has_flow
    }.values()
    limits: list[str] = [*_LIMITS]
    for one in kinds_of_pipe:
        limits += assumptions(Batch([one]), solves_return=bool(outcome.basis.returns))
    if outcome.basis.returns:
        limits += [_COUPLED if one.is_pair else _UNCOUPLED for one in installations]
    return Method(steps, list(dict.fromkeys(limits)))


def notices(outcome: Outcome) -> Iterator[Notice]:
    for doubt in outcome.basis.doubts:
        yield Notice(doubt.topic, outcome.wording.sentence(doubt))
    basis, on_the_price = outcome.basis, Findings(1)
    basis.energy.check_suits(outcome.balance.lost, on_the_price)
    yield from (notice_of(one, sentence(one, basis.show)) for one in on_the_price.of(0))
    if basis.min_supply_temp is not None and not outcome.users:
        yield Notice("unused_field", _NO_USERS, about="min_supply_temp")
    pairs = outcome.pipes_where(lambda one: one.installation.is_pair)
    if pairs and not basis.returns:
        yield Notice("return_not_counted", _NOT_COUNTED.format(pipes=outcome.wording.pipes(pairs)))
    yield from _on_the_pipes(outcome)


def _on_the_pipes(outcome: Outcome) -> Iterator[Notice]:
    """The warnings on the pipes, each in the words for the first pipe that has it."""
    alike: dict[tuple[str, str], list[tuple[int, Notice]]] = defaultdict(list)
    for place in range(len(outcome.judged)):
        for finding in outcome.findings_on(place):
            notice = _pipe_notice(outcome, place, finding)
            alike[finding.code, notice.about].append((place, notice))
    for found in alike.values():
        first = found[0][1]
        same = list(dict.fromkeys(at for at, notice in found if notice.message == first.message))
        others = list(dict.fromkeys(at for at, _ in found if at not in same))
        message = together([outcome.wording.opening(same), first.message], ": ")
        if others:
            also = tr("The same applies to {pipes}.", pipes=outcome.wording.pipes(others))
            message = together([message, also])
        yield replace(first, message=message)


def _pipe_notice(outcome: Outcome, place: int, finding: Finding) -> Notice:
    """A pipe's warning, whose offer changes the field that the value came from: own or shared."""
    pipe, reader = outcome.pipes[place], outcome.basis.reader
    if finding.code == "implausible.mass_flow" and math.isnan(pipe.mass_flow):
        return Notice(
            finding.topic, tr("The velocity is unusually high. Check the size and the flow.")
        )
    notice = notice_of(finding, outcome.wording.sentence(finding))
    return replace(
        notice,
        about=reader.place_of(pipe.number, notice.about) if notice.about else "",
        changes=reader.changes_for(pipe.number, notice.changes),
    )
