"""The way along the line, the least flow and steam's warm-up, in words and pictures."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from calculators.engine.heat_loss import HeatLoss
from calculators.engine.least_flow import LeastFlow
from calculators.engine.stream import condensate
from calculators.fields.fluid import volume_flow_kind
from calculators.language import tr, tr_in
from calculators.quantities import kinds
from calculators.quantities.rounding import at_least
from calculators.reports.answers import answer
from calculators.reports.pictures.charts import Axis, Series, line_chart
from calculators.reports.report import Answer, Facts, Picture, Report, Step
from calculators.reports.results import heat
from calculators.reports.results.result import ResultSet
from calculators.reports.subject import Subject
from calculators.solver.batch import Array
from calculators.solver.way import Way

LEAST_FLOW_STEP = Step(
    tr("Minimum flow"),
    tr(
        "The smallest ṁ from which every greater one holds the outlet, by ṁ·cp·dT/dx = −q(T), and "
        "in frost keeps the coldest point of the bore above freezing"
    ),
    tr(
        "The bore is judged with the lowest inside coefficient that the flow can have. No margin "
        "is added, and friction is left out."
    ),
)
WARM_UP_STEP = Step(
    tr("Warm-up"),
    tr("condensate = m·c·(T_saturation − T_ambient) / h_fg, for the pipe's wall"),
    tr(
        "It errs low: valves, flanges and the insulation take more heat, and the wall's specific "
        "heat is that when cold. No safety factor for the trap is added."
    ),
)
# By what decides it, and whether the target is a minimum.
_LEAST_FLOW = {
    ("none", True): tr(
        "No flow is needed: the fluid stays at or above {target:TEMP} even at rest."
    ),
    ("none", False): tr(
        "No flow is needed: the fluid stays at or below {target:TEMP} even at rest."
    ),
    ("outlet", True): tr(
        "Keep at least {flow} flowing to hold the outlet at or above {target:TEMP}."
    ),
    ("outlet", False): tr(
        "Keep at least {flow} flowing to hold the outlet at or below {target:TEMP}."
    ),
    **dict.fromkeys(
        (("ice", True), ("ice", False)),
        tr(
            "Keep at least {flow} flowing, because with less, ice forms on the inside "
            "wall before the outlet reaches {target:TEMP}."
        ),
    ),
}
_TOO_FAST = tr(
    "This line cannot carry the {flow} that would hold the outlet at {target:TEMP}: insulate it "
    "better, or allow a larger change of temperature."
)
_FROM_THE_INLET = Axis(tr("From the inlet"), kinds.LENGTH, from_zero=True)


def add_blocks(out: Report, subject: Subject, found: HeatLoss, results: ResultSet) -> None:
    stream = results.all_shown(heat.STREAM)
    if found.warm_up:
        load = tr("Warm-up load over {minutes:.4g} min", minutes=found.warm_up.seconds / 60)
        stream += results.all_shown(heat.WARM_UP, {"warm_up_condensate_kg_per_h": load})
    if stream:
        title = (
            tr("Steam")
            if subject.installation.medium.steam
            else subject.stream_title(tr_in("heading", "Flow"))
        )
        out.blocks.append(Facts(title, stream))
    if found.least_flow:
        out.blocks.append(_least_flow_facts(subject, results))


def least_flow_answer(subject: Subject, least: LeastFlow, *, is_too_fast: bool) -> Answer:
    case = "none" if least.mass_flow == 0 else "ice" if least.set_by_ice else "outlet"
    return answer(
        "caution" if is_too_fast else "plain",
        _TOO_FAST if is_too_fast else _LEAST_FLOW[case, bool(least.is_hot)],
        subject.show,
        flow=at_least(float(least.mass_flow), kinds.MASS_FLOW, subject.show),
        target=float(least.target),
    )


def _least_flow_facts(subject: Subject, results: ResultSet) -> Facts:
    titles = (tr("By mass"), tr("By volume, at the inlet"), tr("Outlet temperature"))
    by_mass, by_volume, outlet = map(results.shown, heat.LEAST_FLOW, titles, strict=True)
    by_volume = replace(by_volume, kind=volume_flow_kind(subject.installation.medium.name))
    return Facts(tr("Minimum flow"), [by_mass, by_volume, outlet])


def pictures_along(subject: Subject) -> Iterator[Callable[[], Picture]]:
    """The temperature unless it is steam's throughout, and any condensate."""
    flow, outlet = subject.case.flow, subject.batch.run.arrival
    steam, formed = subject.installation.medium.steam, float(condensate(subject.batch) or 0.0)
    if way := subject.batch.run.way:
        yield from _pictures_with_friction(subject, way, formed)
        return
    if flow and outlet:
        is_level = steam and subject.installation.fluid_temp == outlet.temp
        if not is_level:
            profile = partial(subject.batch.run.profile, flow, float(outlet.temp))
            yield lambda: _temperature_picture(subject, *profile())
    if formed > 0 and subject.shape.is_linear:
        yield lambda: _condensate_picture(subject, *_condensate_along(subject, formed))


def _pictures_with_friction(
    subject: Subject, way: Way, formed: float
) -> Iterator[Callable[[], Picture]]:
    shares, along = way.profile()
    yield lambda: _pressure_picture(subject, shares, np.asarray(along.pressure_drop))
    yield lambda: _temperature_picture(subject, shares, along.temp)
    if formed > 0:
        yield lambda: _condensate_picture(subject, shares, np.asarray(along.condensate))


def _pressure_picture(subject: Subject, shares: Array, drops: Array) -> Picture:
    axis, values = Axis(tr("Pressure lost"), kinds.PRESSURE_DROP, from_zero=True), drops
    is_known = subject.installation.medium.steam or subject.installation.medium.line_pressure
    inlet = subject.batch.friction.inlet_pressure
    if is_known and drops[-1] < inlet:
        axis, values = Axis(tr("Pressure"), kinds.PRESSURE), inlet - drops
    chart = line_chart(
        tr(
            "The fluid loses {drop} on its way.",
            drop=subject.show(float(drops[-1]), kinds.PRESSURE_DROP),
        ),
        _FROM_THE_INLET,
        axis,
        [Series("", shares * subject.installation.length, values)],
        subject.show,
    )
    title = (
        tr("Pressure along the pipe")
        if subject.installation.pipe
        else tr("Pressure along the duct")
    )
    return Picture(title, chart)


def _temperature_picture(subject: Subject, shares: Array, temps: Array) -> Picture:
    inlet, outlet = (subject.show(float(temp), kinds.TEMP) for temp in (temps[0], temps[-1]))
    chart = line_chart(
        tr("The fluid goes from {inlet} to {outlet}.", inlet=inlet, outlet=outlet),
        _FROM_THE_INLET,
        Axis(tr("Fluid temperature"), kinds.TEMP),
        [Series("", shares * subject.installation.length, temps)],
        subject.show,
    )
    return Picture(
        tr("Along the pipe") if subject.installation.pipe else tr("Along the duct"), chart
    )


def _condensate_along(subject: Subject, in_all: float) -> tuple[Array, Array]:
    shares, flow = np.linspace(0, 1, 41), subject.case.flow
    if flow is None:
        return shares, shares * in_all
    return shares, np.r_[0, subject.batch.run.outlet(flow, shares[1:]).condensate]


def _condensate_picture(subject: Subject, shares: Array, formed: Array) -> Picture:
    chart = line_chart(
        tr(
            "The condensate grows to {load}.",
            load=subject.show(float(formed[-1]), kinds.CONDENSATE),
        ),
        _FROM_THE_INLET,
        Axis(tr("Condensate so far"), kinds.CONDENSATE, from_zero=True),
        [Series("", shares * subject.installation.length, formed)],
        subject.show,
    )
    is_pipe = subject.installation.pipe
    return Picture(
        tr("Condensate along the pipe") if is_pipe else tr("Condensate along the duct"), chart
    )
