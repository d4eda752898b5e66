"""The public page of the presets."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from calculators.engine.finishes import known_absorptance
from calculators.language import together, tr
from calculators.presets.records import Fuel, Insulation, Jacket, PipeMaterial, Record, Solid
from calculators.presets.store import catalogue
from calculators.presets.words import in_order
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.reports.materials import how_it_is_sold, service_range
from calculators.web.first_visit import units_for

from .curve import curve_plot


@require_safe
@vary_on_headers("Accept-Language")
def page(request: HttpRequest) -> HttpResponse:
    show, presets = Display(units_for(request)), catalogue()

    def offered[R: Record](family: type[R]) -> list[R]:
        return sorted(presets.offered(family), key=lambda record: in_order(record.name))

    insulation = [_solid(record, show) for record in offered(Insulation)]
    context = {
        "page": "materials",
        "units": show.system,
        "curves": [material for material in insulation if material["plot"]],
        "singles": [material for material in insulation if not material["plot"]],
        "walls": [_solid(record, show) for record in offered(PipeMaterial)],
        "jackets": [(one, known_absorptance(one)) for one in offered(Jacket)],
        "fuels": offered(Fuel),
        "k_unit": show.unit(kinds.CONDUCTIVITY),
        "temp_unit": show.unit(kinds.TEMP),
    }
    return render(request, "materials.html", context)


def _solid(record: Solid, show: Display) -> dict[str, Any]:
    return {
        "record": record,
        "service": service_range(record, show),
        "sold": together(how_it_is_sold(record, show)) if isinstance(record, Insulation) else "",
        "k": _k_range(record, show),
        "points": [
            (show.number(temp, kinds.TEMP), show.number(k, kinds.CONDUCTIVITY))
            for temp, k in record.curve
        ],
        "plot": curve_plot(record.curve, show) if len(record.curve) > 1 else "",
    }


def _k_range(record: Solid, show: Display) -> str:
    ks = [k for _, k in record.curve]
    lowest, highest = (show.number(k, kinds.CONDUCTIVITY) for k in (min(ks), max(ks)))
    return lowest if lowest == highest else tr("{low} to {high}", low=lowest, high=highest)
