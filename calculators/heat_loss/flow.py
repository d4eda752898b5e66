"""The way along the line, the least flow and steam's warm-up, in words and pictures."""

from collections.abc import Callable, Iterator

import numpy as np

from calculators.engine.least_flow import LeastFlow
from calculators.engine.stream import Stream
from calculators.engine.warm_up import WarmUp
from calculators.forms.flow import volume_flow_range
from calculators.quantities import kinds
from calculators.reports.figures.charts import Axis, Series, line_chart
from calculators.reports.report import Facts, Figure, Step, Value, Verdict
from calculators.reports.subject import Subject
from calculators.solver.fluids import Flow

LEAST_FLOW_STEP = Step(
    "Least flow",
    "The least ṁ from which every greater one holds the outlet, by ṁ·cp·dT/dx = −q(T), and in "
    "frost keeps the coldest point of the bore above freezing",
    "The bore is judged with the least film that the flow can have. No margin is added.",
)
WARM_UP_STEP = Step(
    "Warm-up",
    "condensate = m·c·(T_saturation − T_ambient) / h_fg, for the pipe's wall",
    "Valves, flanges and the insulation take more, and no safety factor for the trap is added.",
)
_FROM_THE_INLET = Axis("From the inlet", kinds.LENGTH, from_zero=True)


def least_flow_verdict(subject: Subject, least: LeastFlow) -> Verdict:
    show = subject.show
    side = "above" if least.is_hot else "below"
    target = f"at or {side} {show(float(least.target), kinds.TEMP)}"
    if least.mass_flow == 0:
        return Verdict("plain", "No flow is needed", f"The fluid stays {target} even at rest.")
    detail = f"It holds the outlet {target}."
    if least.set_by_ice:
        outlet = show(float(least.outlet_temp), kinds.TEMP)
        detail = f"With less, ice forms on the bore, though the fluid leaves at {outlet}."
    return Verdict(
        "plain", f"The least flow is {show(float(least.mass_flow), kinds.MASS_FLOW)}", detail
    )


def least_flow_facts(subject: Subject, least: LeastFlow) -> Facts:
    by_volume = volume_flow_range(subject.installation.medium).kind
    values = [
        Value("By mass", least.mass_flow, kinds.MASS_FLOW, "least_mass_flow_kg_per_s"),
        Value(
            "By volume, at the inlet", least.volume_flow, by_volume, "least_volume_flow_m3_per_h"
        ),
        Value("Outlet temperature", least.outlet_temp, kinds.TEMP, "least_flow_outlet_temp_c"),
    ]
    return Facts("Least flow", values)


def warm_up_verdict(subject: Subject, warm_up: WarmUp) -> Verdict:
    load = subject.show(float(warm_up.rate), kinds.CONDENSATE)
    detail = (
        "It errs low, as it takes the wall alone at its specific heat when cold. Add the running "
        "condensate, and a safety factor for the trap."
    )
    return Verdict("plain", f"The warm-up load is {load}", detail)


def warm_up_values(warm_up: WarmUp) -> list[Value]:
    load = f"Warm-up load over {warm_up.seconds / 60:.4g} min"
    return [
        Value(load, warm_up.rate, kinds.CONDENSATE, "warm_up_condensate_kg_per_h"),
        Value("Warm-up condensate", warm_up.condensate, kinds.MASS, "warm_up_condensate_kg"),
    ]


def figures_along(subject: Subject, stream: Stream) -> Iterator[Callable[[], Figure]]:
    """The temperature unless it is steam's throughout, and any condensate."""
    flow, outlet, steam = subject.case.flow, stream.outlet, subject.installation.medium.steam
    if flow and outlet:
        is_level = steam and subject.installation.fluid_temp == outlet.temp
        if not is_level:
            yield lambda: _temperature_figure(subject, flow, float(outlet.temp))
    if stream.condensate > 0 and subject.shape.is_linear:
        yield lambda: _condensate_figure(subject, float(stream.condensate))


def _temperature_figure(subject: Subject, flow: Flow, outlet_temp: float) -> Figure:
    shares, temps = subject.batch.run.profile(flow, outlet_temp)
    ends = " to ".join(subject.show(float(temp), kinds.TEMP) for temp in (temps[0], temps[-1]))
    chart = line_chart(
        f"The fluid goes from {ends}.",
        _FROM_THE_INLET,
        Axis("Fluid temperature", kinds.TEMP),
        [Series("", shares * subject.installation.length, temps)],
        subject.show,
    )
    return Figure(f"Along the {subject.noun}", chart)


def _condensate_figure(subject: Subject, in_all: float) -> Figure:
    shares, flow = np.linspace(0, 1, 41), subject.case.flow
    formed = shares * in_all
    if flow:
        formed = np.r_[0, subject.batch.run.outlet(flow, shares[1:]).condensate]
    chart = line_chart(
        f"The condensate grows to {subject.show(in_all, kinds.CONDENSATE)}.",
        _FROM_THE_INLET,
        Axis("Condensate so far", kinds.CONDENSATE, from_zero=True),
        [Series("", shares * subject.installation.length, formed)],
        subject.show,
    )
    return Figure(f"Condensate along the {subject.noun}", chart)
