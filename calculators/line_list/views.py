"""The routes that show a list, change its settings and delete it."""

from contextlib import suppress
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh
from django_htmx.middleware import HtmxDetails

from calculators.fields.query import one_line
from calculators.language import ENGLISH
from calculators.quantities.parse import BadValue
from calculators.web import rate_limit
from calculators.web.language import View, in_posted_language, named_language
from calculators.web.views import attachment

from .access import find, own_site_only
from .browse import table_context
from .controls import rule_faults
from .download_views import QUEUED, TYPES, file_name, progress, results_file, writing_page
from .first_steps import accepted
from .models import LineList
from .options import plant_of, submitted
from .page import first_steps_of, list_page
from .projects import bundle, history, replies
from .projects.stored import presets_of
from .reading.columns import Column
from .settings import save_settings
from .spelling import as_stored, doubts_about
from .storage import jobs, room
from .storage.archive import unpack


def stops_polling_when_gone(view: View) -> View:
    """Makes a polled view reload the whole page in place of a 404.

    Otherwise htmx would show nothing of it, and would ask again.
    """

    @wraps(view)
    def answered(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        try:
            return view(request, **kwargs)
        except Http404:
            if not HtmxDetails(request):
                raise
            return HttpResponseClientRefresh()

    return answered


@own_site_only
@in_posted_language
@never_cache
@stops_polling_when_gone
@require_http_methods(["GET", "HEAD", "POST"])
def detail(request: HttpRequest, token: str) -> HttpResponseBase:
    record = find(token=token)
    if request.method == "POST":
        return rate_limit.refusal(request, "uploads") or _correct(request, record)
    if request.GET.get("format") == "settings":
        return _settings_file(record)
    if request.GET.get("format") == "project":
        return rate_limit.refusal(request, "downloads") or _project_file(record)
    return _show(request, record, record.get_absolute_url())


@never_cache
@stops_polling_when_gone
@require_safe
def view_only(request: HttpRequest, token: str) -> HttpResponseBase:
    record = find(view_token=token)
    return _show(request, record, record.view_only_url)


def _show(request: HttpRequest, record: LineList, address: str) -> HttpResponseBase:
    """Replies with a list's page, a part of it or a file.

    Every link in the reply is made from `address`, so that it gives no further rights.
    """
    jobs.resume_if_abandoned(record)
    if request.GET.get("format") in TYPES:
        return results_file(request, record, address, request.GET["format"])
    if request.GET.get("writing") in QUEUED:
        return writing_page(request, record, address, request.GET["writing"])
    htmx = HtmxDetails(request)
    if htmx.target == "progress":
        return progress(request, record, address)
    if htmx.target == "lines-table":
        if packed := room.results(record):
            return render(
                request,
                "line_list/table.html",
                {
                    "table": table_context(unpack(packed), request.GET),
                    "record": record,
                    "can_change": address == record.get_absolute_url(),
                },
            )
        return HttpResponseClientRefresh()
    return list_page(request, record, address, record.options)


def _correct(request: HttpRequest, record: LineList) -> HttpResponse:
    posted = {
        one_line(name)[:300]: one_line(str(text))[:2001] for name, text in request.POST.items()
    }
    posted.pop("version", None)
    posted.pop("lang", None)
    language = named_language(request) or ENGLISH
    if (doubts := doubts_about(posted, language)).typed:
        posted.pop("do", None)  # A change of units would settle them unasked.
    presets = presets_of(record)
    options = submitted(as_stored(posted, record.options, language), record.options, presets)
    plant, inputs = plant_of(options, presets)
    if doubts.typed or inputs.errors or rule_faults(options, plant, doubts):
        return list_page(request, record, record.get_absolute_url(), options, doubts=doubts)
    if posted.get("do") == "accept" and record.state == LineList.State.DONE:
        with suppress(BadValue):  # Solving it says what is wrong.
            options = accepted(first_steps_of(record), options, plant)
    try:
        history.change_settings(record, options, replies.version_in(request))
    except history.Refused as refusal:
        return list_page(request, record, record.get_absolute_url(), options, refusal)
    return redirect(record)


def _settings_file(record: LineList) -> HttpResponse:
    columns = [Column(**column) for column in record.understanding.get("columns", [])]
    content = save_settings(record.options, columns)
    return attachment(content, TYPES["json"], file_name(record, "settings.json"))


def _project_file(record: LineList) -> HttpResponse:
    name = file_name(record, "project.zip")
    return attachment(bundle.save_project(record), "application/zip", name)


@own_site_only
@require_POST
def delete(request: HttpRequest, token: str) -> HttpResponse:
    room.delete(LineList.objects.filter(pk=find(token=token).pk))
    return redirect(reverse("line-list:upload") + "?deleted")
