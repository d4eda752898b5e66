"""The page on which a list is started, from a file, pasted rows or the example."""

from pathlib import Path

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from calculators.fields.query import one_line
from calculators.fields.specification import MADE
from calculators.language import number_text, tr
from calculators.presets.store import catalogue
from calculators.web import rate_limit
from calculators.web.first_visit import units_for
from calculators.web.views import attachment

from .access import own_site_only
from .download_views import TYPES
from .models import EXAMPLE_PLANT, PASTED_ROWS, LineList
from .options import plant_of
from .plant import USUAL_MARGIN
from .projects import bundle, heading
from .reading.sheet import EMPTY, MOST_BYTES, MOST_ROWS, TOO_LARGE, Unreadable
from .settings import MOST_BYTES as MOST_SETTINGS
from .settings import load_settings
from .storage import jobs, room

_SAMPLES = Path(__file__).with_name("samples")
_EXAMPLE_OPTIONS = {
    "fuel": "natural-gas",
    "efficiency": "82",
    "energy_price": "0.06",
    "cooling_price": "0.15",
    "cooling_cop": "4",
    "cooling_fuel": "electricity",
    "budget": "25000",
    "max_payback": "5",
    "code:HC": "stone-wool-pipe",
    "rule:HC:max_surface_temp": "50 °C",
    "code:PP": "stone-wool-pipe",
    "rule:PP:max_surface_temp": "60 °C",
    "code:AS": "elastomeric",
    "rule:AS:humidity": "80",
}


@own_site_only
@require_http_methods(["GET", "HEAD", "POST"])
def upload(request: HttpRequest) -> HttpResponse:
    units: str = units_for(request)
    context = {
        "page": "line-list",
        "units": units,
        "rows": number_text(f"{MOST_ROWS:,}"),
        "bytes": MOST_BYTES,
        "too_large": TOO_LARGE,
        "days": settings.LINE_LIST_DAYS,
        "project_days": settings.PROJECT_DAYS,
    }
    if request.method != "POST":
        return render(request, "line_list/upload.html", context)
    if refusal := rate_limit.refusal(request, "uploads"):
        return refusal
    try:
        if int(request.META.get("CONTENT_LENGTH") or 0) > MOST_BYTES + MOST_SETTINGS:
            raise Unreadable(TOO_LARGE)
        units = "us" if request.POST.get("units", units) == "us" else "si"
        context |= {"pasted": request.POST.get("pasted", ""), "units": units}
        record = _create(request, units)
    except Unreadable as fault:
        return render(
            request, "line_list/upload.html", context | {"fault": fault.message}, status=400
        )
    return redirect(record)


def _create(request: HttpRequest, units: str) -> LineList:
    options = {"units": units}
    if request.POST.get("stock") == MADE:  # The page's forms ask for it. A script need not.
        options["stock"] = MADE
    if request.POST.get("margin") == USUAL_MARGIN:  # Likewise.
        options["margin"] = USUAL_MARGIN
    own_name = one_line(request.POST.get("name", ""))[: heading.longest("name")]
    name: str
    if "example" in request.POST:
        name, content = EXAMPLE_PLANT, (_SAMPLES / "example.csv").read_bytes()
        options |= _EXAMPLE_OPTIONS
    elif files := request.FILES.getlist("file"):
        name, content = one_line(files[0].name or "")[:200], files[0].read()
        if not content:
            raise Unreadable(EMPTY)
        if bundle.is_project(content):
            return _unless_failed(bundle.open_project(content))
    elif pasted := request.POST.get("pasted", "").strip("\r\n"):
        name, content = PASTED_ROWS, pasted.encode()
    elif own_name:
        name, content = own_name, b""
    else:
        raise Unreadable(tr("Choose a file, paste some rows, or name an empty project."))
    if len(content) > MOST_BYTES:
        raise Unreadable(TOO_LARGE)
    if saved := request.FILES.getlist("settings"):
        options = load_settings(saved[0].read(MOST_SETTINGS + 1))
        _, inputs = plant_of(options, catalogue())
        for field, message in inputs.errors.items():
            fault = tr("In the settings file, {field}: {message}", field=field, message=message)
            raise Unreadable(fault)
    return _unless_failed(jobs.create(own_name or name, content, options, is_named=bool(own_name)))


def _unless_failed(record: LineList) -> LineList:
    record.refresh_from_db()
    if record.state == LineList.State.FAILED:
        room.delete(LineList.objects.filter(pk=record.pk))
        raise Unreadable(record.message)
    return record


@require_safe
def sample(request: HttpRequest, name: str) -> HttpResponse:
    return attachment(
        (_SAMPLES / f"{name}.csv").read_bytes(), TYPES["csv"], f"line-list-{name}.csv"
    )
