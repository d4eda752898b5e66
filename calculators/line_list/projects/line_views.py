"""The routes that add, change and delete a project's lines, and the page for doing so."""

from typing import Any

import orjson
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from calculators.fields.query import one_line
from calculators.fields.specification import MADE
from calculators.language import ENGLISH, tr
from calculators.presets.store import catalogue
from calculators.quantities.display import Display
from calculators.quantities.parse import BadValue
from calculators.web import rate_limit
from calculators.web.language import in_posted_language, named_language
from calculators.web.views import origin_of

from ..access import find, own_site_only
from ..models import LineList
from ..plant import USUAL_MARGIN
from ..reading.sheet import Unreadable
from ..reporting.json_export import as_json
from ..storage import jobs, room
from . import grid, heading, history, replies
from .edits import key_of, place_of
from .from_link import is_own_link, line_of
from .history import Refused
from .lines import Draft
from .project import Project

_NOT_FIELDS = ("version", "sheet", "link", "delete", "copy", "units", "format", "name", "lang")
_OF_THE_PLAN = ("plan_", "work_")


@own_site_only
@in_posted_language
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def lines(request: HttpRequest, token: str) -> HttpResponse:
    record = find(token=token)
    if request.method != "POST":
        jobs.resume_if_abandoned(record)
        return _editor(request, record)
    return _save_grid(request, record) if "grid" in request.POST else _change(request, record, None)


@own_site_only
@in_posted_language
@never_cache
@require_POST
def line(request: HttpRequest, token: str, row: int) -> HttpResponse:
    return _change(request, find(token=token), row)


def _draft(request: HttpRequest, record: LineList) -> Draft:
    return Draft(Project(record), named_language(request) or ENGLISH)


def _editor(
    request: HttpRequest,
    record: LineList,
    sent: grid.Sent | None = None,
    refusal: Refused | None = None,
) -> HttpResponse:
    try:
        context = grid.grid_context(Project(record), request.GET, sent, refusal)
    except (Unreadable, BadValue) as fault:
        context = {"unreadable": fault}
    return replies.page(request, record, "lines", context, refusal)


def _save_grid(request: HttpRequest, record: LineList) -> HttpResponse:
    sent = grid.Sent.of(request.POST)

    def save() -> str | None:
        if request.POST.get("do") == "undo":
            history.undo(record, replies.version_in(request))
            return None
        draft = _draft(request, record)
        new = grid.fill(draft, sent, request.POST, request.GET)
        draft.store(replies.version_in(request))
        return new

    try:
        new = replies.changing(request, record, save)
    except Refused as refusal:
        return _editor(request, record, sent, refusal)
    changes = {"find": "", "page": "", "row": place_of(new)[1]} if new else {}
    return redirect(grid.address_of(record, request.GET, **changes))


def _change(request: HttpRequest, record: LineList, row: int | None) -> HttpResponse:
    """Changes one row and replies. With no row, it adds one."""
    try:
        key, draft = replies.changing(request, record, lambda: _store(request, record, row))
    except Refused as refusal:
        if not replies.wants_page(request):
            return replies.refused(record, refusal)
        link = request.POST.get("link", "")
        context = {"posted": request.POST, "own_link": link if is_own_link(link) else ""}
        return replies.page(request, record, "refused", context, refusal)
    sheet, number = place_of(key)
    if replies.wants_page(request):
        return redirect(grid.address_of(record, {}, sheet=sheet, row=number))
    return replies.confirmed(record, row=number, line=_as_json(draft, origin_of(request)))


def _store(request: HttpRequest, record: LineList, row: int | None) -> tuple[str, Draft]:
    posted = {name: one_line(str(text)) for name, text in request.POST.items()}
    draft, version = _draft(request, record), replies.version_in(request)
    fields = {name: text for name, text in posted.items() if name not in _NOT_FIELDS}
    if row is None and not (posted.get("link") or any(fields.values())):
        raise Refused(
            {"link": tr("Give the address of a calculator's result, or the line's fields.")}
        )
    sheet = posted.get("sheet", "")
    key = draft.add(sheet) if row is None else _key(draft.project, sheet, row, version)
    if posted.get("delete") == "1" and row is not None:
        draft.delete(key)
    else:
        key = draft.copy(key) if posted.get("copy") == "1" and row is not None else key
        if posted.get("link"):
            draft.take_link(key, posted["link"])
            fields = {name: text for name, text in fields.items() if text}
        units = posted.get("units", draft.project.system)
        for name, text in fields.items():
            draft.set_field(key, name, text, "us" if units == "us" else "si")
    draft.store(version)
    return key, draft


def _key(project: Project, sheet: str, row: int, version: int | None) -> str:
    keys = [key_of(name, row) for name in project.sheets if sheet in ("", name)]
    history.check_unchanged(project.record, version, keys)
    found = list(filter(project.has, keys))
    if len(found) > 1:
        raise Refused({"sheet": tr("Several sheets have a row {row}. Name the sheet.", row=row)})
    if not found:
        raise Refused({"row": tr("The project has no row {row}.", row=row)})
    return found[0]


def _as_json(draft: Draft, origin: str) -> dict[str, Any] | None:
    """The row as solved by itself. What depends on other rows is only in the project's JSON."""
    if draft.results is None or draft.project.plant.is_network:
        return None
    row = orjson.loads(as_json(draft.results, origin))["rows"][0]
    return {key: value for key, value in row.items() if not key.startswith(_OF_THE_PLAN)}


@own_site_only
@in_posted_language
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def choose_project(request: HttpRequest) -> HttpResponse:
    """The page that asks where a calculator's line is to go.

    That is into a new project, or one that is named by its link.
    """
    given = request.POST if request.method == "POST" else request.GET
    context: dict[str, Any] = {"page": "line-list", "given": given}
    if request.method != "POST" and "link" not in given:
        return render(request, "projects/add.html", context)
    try:
        line = line_of(given.get("link", ""), catalogue())
        context |= {"units": line.calculation.inputs.show.system, "tag": line.cells.get("tag")}
        if request.method != "POST":
            return render(request, "projects/add.html", context | {"is_valid": True})
        context["is_valid"] = True
        if given.get("name", "").strip():
            show = line.calculation.inputs.show
            return rate_limit.refusal(request, "uploads") or _start_with(request, show)
        raise Refused({"name": tr("Give the new project a name.")})
    except Refused as refusal:
        context["errors"] = refusal.errors
        return render(request, "projects/add.html", context, status=refusal.status)


def _start_with(request: HttpRequest, show: Display) -> HttpResponse:
    name = one_line(request.POST["name"])[: heading.longest("name")]
    options = {
        "units": show.system,
        "currency": show.currency,
        "stock": MADE,
        "margin": USUAL_MARGIN,
    }
    try:
        record = jobs.create(name, b"", options, is_named=True)
    except Unreadable as fault:
        raise Refused(fault.message) from None
    try:
        key, _ = replies.changing(request, record, lambda: _store(request, record, None))
    except Refused:
        room.delete(LineList.objects.filter(pk=record.pk))
        raise
    return redirect(grid.address_of(record, {}, row=place_of(key)[1]))
