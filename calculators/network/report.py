from collections.abc import Iterator

import numpy as np

from calculators.engine.network import summary
from calculators.quantities import kinds
from calculators.reports.figures.charts import Axis, Series, level, line_chart
from calculators.reports.network_sentences import balance_values
from calculators.reports.report import Facts, Figure, Report, Value
from calculators.reports.results import direction

from . import tables
from .inputs import Job
from .method import method
from .notices import notices
from .result import Result
from .schematic import schematic
from .verdicts import verdicts

_POINTS_ALONG_A_PIPE = 9


def report(job: Job) -> Report:
    result, numbers = Result.of(job), [pipe.number for pipe in job.pipes]
    return Report(
        headline=list(_headline(result)),
        verdicts=verdicts(result),
        notices=list(notices(result)),
        blocks=[
            lambda: Figure("Schematic", schematic(result.solved, numbers, result.worst, job.show)),
            lambda: _to_the_worst_point(result),
            tables.pipes_panel(result),
            Facts(
                "Balance of heat",
                list(balance_values(result.balance, job.show, is_cold=result.is_cold)),
            ),
            tables.junctions_table(result),
            lambda: method(result),
        ],
        data=list(_data(result)),
    )


def _headline(result: Result) -> Iterator[Value]:
    word, sign = direction(result.balance.lost)
    extreme = "Warmest" if result.is_cold else "Coldest"
    label = f"{extreme} outlet, {result.wording.pipes([result.worst])}"
    yield Value(label, result.solved.outlet_temps[result.worst], kinds.TEMP, "worst_temp_c")
    yield Value(f"Heat {word} in all", result.balance.lost, kinds.POWER, "flow_loss_w", sign)


def _data(result: Result) -> Iterator[Value]:
    yield Value("", result.worst_junction, key="worst_node")
    yield Value("", result.job.pipes[result.worst].number, key="worst_pipe")
    yield Value("", result.is_cold, key="cold")
    yield Value("", result.balance.datum, kinds.TEMP, "datum_temp_c")
    yield Value("", result.balance.supplied, kinds.POWER, "supplied_w")
    yield Value("", result.balance.delivered, kinds.POWER, "delivered_w")
    yield Value("", result.balance.by_heaters, kinds.POWER, "heaters_w")
    yield Value("", result.balance.to_users, kinds.POWER, "users_w")
    if result.holding:
        yield Value("", result.holding.holds, key="holds_temp")
        yield Value("", result.holding.least_factor, kinds.NUMBER, "least_flow_factor")


def _to_the_worst_point(result: Result) -> Figure:
    solved, job = result.solved, result.job
    shares = np.linspace(0, 1, _POINTS_ALONG_A_PIPE)
    path = summary.path_to(solved, result.worst)
    distances: list[float] = []
    temps: list[float] = []
    for pipe in path:
        so_far = distances[-1] if distances else 0.0
        distances += (so_far + shares * job.pipes[pipe].installation.length).tolist()
        temps += summary.temps_along(solved, pipe, shares).tolist()
    ends = slice(_POINTS_ALONG_A_PIPE - 1, None, _POINTS_ALONG_A_PIPE)
    role = "second" if result.is_cold else "main"
    series = [
        Series("", distances, temps, role),
        Series("Outlets of the pipes", distances[ends], temps[ends], role, "dots"),
    ]
    if job.min_temp is not None:
        series.append(level("To hold", job.min_temp))
    start, show = job.pipes[path[0]].start, job.show
    chart = line_chart(
        f"From {show(temps[0], kinds.TEMP)} at {start} to {show(temps[-1], kinds.TEMP)} at "
        f"{result.worst_junction}, {show(distances[-1], kinds.LENGTH)} further on.",
        Axis(f"From {start}", kinds.LENGTH, from_zero=True),
        Axis("Fluid temperature", kinds.TEMP),
        series,
        show,
    )
    return Figure("To the worst point", chart)
