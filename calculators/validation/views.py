"""The page of the published cases, each beside the figure that the solver gives now."""

from functools import cache
from itertools import groupby
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from calculators.calculation import Calculation
from calculators.language import ENGLISH, speaking, tr
from calculators.presets.bundled import bundled_catalogue
from calculators.quantities.display import figures
from calculators.register import CALCULATORS
from calculators.web.language import in_language

from .cases import ReferenceCase, agrees, load, look_up

_QUANTITIES = {
    "loss_w_per_m": tr("Loss, W/m"),
    "bare_loss_w_per_m": tr("Bare loss, W/m"),
    "total_loss_w": tr("Total loss, W"),
    "bare_total_loss_w": tr("Bare total loss, W"),
    "surface_temp_c": tr("Surface, °C"),
    "outlet_temp_c": tr("Outlet, °C"),
    "fluid_temp_c": tr("Fluid, °C"),
    "dew_point_c": tr("Dew point, °C"),
    "thickness_mm": tr("Thickness, mm"),
    "stock_thickness_mm": tr("Stock thickness, mm"),
    "total_resistance_m_k_per_w": tr("Resistance, m·K/W"),
    "reduction_percent": tr("Reduction, %"),
    "saved_cost_per_year": tr("Money saved a year"),
    "flow_loss_w": tr("Loss of the flow, W"),
    "freeze_hours": tr("Time to freezing, h"),
    "warm_up_condensate_kg": tr("Warm-up condensate, kg"),
    "u_value_w_per_m_k": tr("U-value, W/(m·K)"),
    "tracing_w_per_m": tr("Tracing, W/m"),
    "pressure_drop_pa": tr("Pressure drop, Pa"),
    "payback_years": tr("Payback, years"),
}


@require_safe
def page(request: HttpRequest) -> HttpResponse:
    rows = [_row(case, key, body) for case, body in _solved() for key in case.expect]
    by_source = groupby(rows, key=lambda row: (row["source"], row["note"]))
    context = {
        "page": "validation",
        "sources": [(source, note, list(group)) for (source, note), group in by_source],
        "cases": len({row["id"] for row in rows}),
        "figures": len(rows),
        "agreeing": sum(row["agrees"] for row in rows),
    }
    return render(request, "validation.html", context)


@cache
@speaking(ENGLISH)
def _solved() -> list[tuple[ReferenceCase, dict[str, Any]]]:
    """The cases solved with the presets as shipped, so that an admin's edit changes none."""
    catalogue, solved = bundled_catalogue(), []
    for case in sorted(load(), key=lambda case: case.source.casefold()):
        calculation = Calculation(CALCULATORS[case.page], case.query, catalogue)
        solved.append((case, calculation.as_json(origin="")))
    return solved


def _quantity(key: str) -> str:
    *path, name = key.split(".")
    if path[:1] == ["nodes"]:
        return tr("Junction {name}, °C", name=path[1])
    if path[:1] == ["interfaces"]:
        return tr("Interface {number}, °C", number=int(path[1]) + 1)
    return _QUANTITIES[name]


def _row(case: ReferenceCase, key: str, body: dict[str, Any]) -> dict[str, Any]:
    ours, (published, tolerance) = look_up(body, key), case.expect[key]

    def gap(amount: float) -> str:
        if key.endswith("_c"):
            return f"{figures(amount, decimals=2)} K"
        return f"{figures(100 * amount / abs(published), decimals=2)} %"

    return {
        "id": tr(case.id),
        "source": tr(case.source),
        "note": tr(case.note) if case.note else "",
        "link": in_language(body["url"]),
        "quantity": _quantity(key),
        "published": figures(published, 5),
        "ours": figures(ours, 5),
        "difference": gap(ours - published),
        "allowed": gap(tolerance),
        "agrees": agrees(ours, case.expect[key]),
    }
