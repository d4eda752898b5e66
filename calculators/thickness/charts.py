"""Loss and surface temperature against thickness."""

from collections.abc import Callable

import numpy as np

from calculators.language import tr, tr_in
from calculators.quantities import kinds
from calculators.reports.formatter import CRITERION_TITLES
from calculators.reports.pictures.charts import Axis, Series, level, line_chart
from calculators.reports.pictures.drawing import Drawing
from calculators.reports.report import Picture
from calculators.solver.batch import Array
from calculators.solver.criteria import MaxLoss, MaxSurfaceTemp, StaysDry
from calculators.solver.design import Trial, Weather

from .solved import Solved

# Closest at the thin end, where the curves bend most.
_SHARES_ALONG = np.linspace(0, 1, 28) ** 2


def sweep(solved: Solved) -> Trial:
    """The thicknesses along the charts, and after them the exact one if there is one."""
    design, series, exact = solved.sized.design, solved.sized.series, solved.exact
    thickest_stock = series.thickness.max(where=series.is_possible, initial=0.05)
    last = min(thickest_stock, float(design.thickest))
    if solved.status == "sized":
        past_exact = min(1.2 * exact, float(design.thickest))
        last = min(max(last, past_exact), max(2.5 * exact, 0.06))
        # From a bare surface the curve starts so high that it would flatten everything else.
        first, marked = min(exact / 4, last / 8), exact
    else:
        first, marked = last / 20 if exact else 0.0, last
    along = first + (last - first) * _SHARES_ALONG
    return design.for_chart().trial(np.append(along, marked))


def loss_chart(solved: Solved, swept: Trial) -> Picture:
    constraints = [requirement.constraint for requirement in solved.sized.requirements]
    limits = [
        level(tr("Limit"), float(constraint.limit))
        for constraint in constraints
        if isinstance(constraint, MaxLoss)
    ]
    y = Axis(
        tr("Heat gain") if solved.is_gain else tr("Heat loss"),
        solved.subject.loss_kind,
        from_zero=True,
    )
    chart = _chart(solved, swept, y, lambda trial: np.abs(trial.solution().loss), limits)
    title = (
        tr("Heat gain against thickness") if solved.is_gain else tr("Heat loss against thickness")
    )
    return Picture(title, chart)


def surface_chart(solved: Solved, swept: Trial) -> Picture:
    limits = [
        level(
            tr("{criterion} limit", criterion=CRITERION_TITLES[requirement.criterion.field]),
            float(requirement.constraint.limit),
        )
        for requirement in solved.sized.requirements
        if isinstance(requirement.constraint, MaxSurfaceTemp | StaysDry)
        # A limit that is checked in other weather does not belong on this curve.
        and requirement.constraint.weather == Weather()
        and requirement.exemption == ""
    ]
    title = tr("Surface, worst case") if solved.is_judged_without_film else tr("Surface")
    if solved.basis.installation.is_under_sky:
        title = tr("Coldest side") if solved.basis.installation.is_cold else tr("Hottest side")
    y = Axis(title, kinds.TEMP)
    chart = _chart(solved, swept, y, solved.surface_temp, limits)
    return Picture(tr("Surface against thickness"), chart)


def _chart(
    solved: Solved, swept: Trial, y: Axis, read: Callable[[Trial], Array], limits: list[Series]
) -> Drawing:
    series, show = solved.sized.series, solved.basis.show
    *thicknesses, exact = np.asarray(swept.thickness).tolist()
    *values, at_exact = read(swept).tolist()
    lines = [*limits, Series("", thicknesses, values)]
    if solved.status == "sized":
        lines.append(Series(tr("Exact"), [exact], [at_exact], "answer", "dots"))
    if solved.sized.in_stock:
        at_stock = series.chosen(read(series.trial))
        lines.append(
            Series(
                tr_in("thickness", "Stock"),
                solved.sized.stock_thickness,
                at_stock,
                "second",
                "dots",
            )
        )
    start, end = (
        tr_in(
            "point of a chart",
            "{value} at {thickness}",
            value=show(values[at], y.kind),
            thickness=show(thicknesses[at], kinds.THICKNESS),
        )
        for at in (0, -1)
    )
    x = Axis(tr("Thickness"), kinds.THICKNESS, from_zero=True)
    description = tr("{title} goes from {start} to {end}.", title=y.title, start=start, end=end)
    return line_chart(description, x, y, lines, show)
