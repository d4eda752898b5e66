"""The routes for a project as a whole: its history, heading, next revision and presets."""

import hashlib
from collections.abc import Callable
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from calculators.fields.query import one_line
from calculators.language import together, tr
from calculators.quantities.parse import BadValue
from calculators.reports.preset_changes import what_changed
from calculators.web import rate_limit
from calculators.web.letterhead import LOGO_BYTES, LOGO_RULE

from ..access import find, own_site_only
from ..models import LineList, Part
from ..reading.sheet import MOST_BYTES, TOO_LARGE, Unreadable
from ..storage import room
from ..storage.archive import unpack
from . import bundle, heading, history, presets, replies, revision
from .history import Conflict, Refused
from .project import Project

_CHANGES_ON_A_PAGE = 50
_Page = Callable[[HttpRequest, LineList, Refused | None], HttpResponse]
_GET_OR_POST = require_http_methods(["GET", "HEAD", "POST"])


def _answered(
    request: HttpRequest, record: LineList, change: Callable[[], None], page: _Page, then: str = ""
) -> HttpResponse:
    """A browser goes on to `then`, or else to the results. It sees a refusal on `page`."""
    try:
        replies.changing(request, record, change)
    except Refused as refusal:
        if replies.wants_page(request):
            return page(request, record, refusal)
        return replies.refused(record, refusal)
    if replies.wants_page(request):
        return redirect(record.get_absolute_url() + then)
    return replies.confirmed(record)


@own_site_only
@never_cache
@require_POST
def undo(request: HttpRequest, token: str) -> HttpResponse:
    record = find(token=token)

    def change() -> None:
        history.undo(record, replies.version_in(request))

    return _answered(request, record, change, _history_page, then="history/")


@never_cache
@require_safe
def changes(request: HttpRequest, token: str) -> HttpResponse:
    return _history_page(request, find(token=token), None)


def _history_page(request: HttpRequest, record: LineList, refusal: Refused | None) -> HttpResponse:
    entries = record.changes.defer("before", "subjects").order_by("-version")
    context = {
        "changes": Paginator(entries, _CHANGES_ON_A_PAGE).get_page(request.GET.get("page")),
        "last_change": history.last_change(record),
        "most": history.MOST_CHANGES,
    }
    return replies.page(request, record, "history", context, refusal)


@own_site_only
@never_cache
@_GET_OR_POST
def about(request: HttpRequest, token: str) -> HttpResponse:
    record = find(token=token)
    if request.method != "POST":
        return _about_page(request, record, None)
    new_logo = b"" if request.POST.get("no_logo") else None
    if files := request.FILES.getlist("logo"):
        # An empty file is no picture, and no wish to have none either.
        new_logo = files[0].read(LOGO_BYTES + 1) or b"?"

    def change() -> None:
        if request.POST.get("logo"):
            raise Refused({"logo": together([tr("Send the logo as a file."), LOGO_RULE])})
        heading.set_heading(record, _texts(request), new_logo, replies.version_in(request))

    return _answered(request, record, change, _about_page)


def _texts(request: HttpRequest) -> dict[str, str]:
    return {name: one_line(request.POST[name]) for name in heading.TITLES if name in request.POST}


def _about_page(request: HttpRequest, record: LineList, refusal: Refused | None) -> HttpResponse:
    typed, errors = _texts(request), refusal.errors if refusal else {}
    fields = [
        {
            "name": name,
            "title": title,
            "text": typed.get(name, getattr(record, name)),
            "longest": heading.longest(name),
            "error": errors.get(name),
        }
        for name, title in heading.TITLES.items()
    ]
    has_logo = record.parts.filter(name=Part.LOGO).exists()
    context = {"fields": fields, "has_logo": has_logo, "logo_rule": LOGO_RULE}
    return replies.page(request, record, "about", context, refusal)


@never_cache
@require_safe
def logo(request: HttpRequest, token: str) -> HttpResponse:
    if not (picture := find(token=token).logo):
        raise Http404
    return HttpResponse(picture, "image/png" if picture.startswith(b"\x89PNG") else "image/jpeg")


@own_site_only
@never_cache
@_GET_OR_POST
def next_revision(request: HttpRequest, token: str) -> HttpResponse:
    """A file is first held and compared. With `edits`, it takes the place of the present one."""
    record = find(token=token)
    if refusal := rate_limit.refusal(request, "uploads"):  # Showing it reads the file too.
        return refusal
    if request.method != "POST":
        return _revision_page(request, record, None)
    files = request.FILES.getlist("file")
    upload = files[0].read(MOST_BYTES + 1) if files else None
    is_accepted = "edits" in request.POST and "cancel" not in request.POST

    def change() -> None:
        if "cancel" in request.POST:
            return revision.drop(record)
        content = _next_file(request, record, upload)
        found = revision.NextRevision(Project(record), content)
        if is_accepted:
            return found.accept(request.POST["edits"], replies.version_in(request))
        return revision.hold(record, content)

    return _answered(request, record, change, _revision_page, "" if is_accepted else "revision/")


def _next_file(request: HttpRequest, record: LineList, upload: bytes | None) -> bytes:
    content = record.part(Part.NEXT_FILE) if upload is None else upload
    if not content:
        raise Refused({"file": tr("Choose the file of the next revision.")})
    if len(content) > MOST_BYTES:
        raise Refused({"file": TOO_LARGE})
    if bundle.is_project(content):
        raise Refused(
            {"file": tr("This is a saved project. Open it on the line list's first page.")}
        )
    if request.POST.get("digest", _digest(content)) != _digest(content):
        raise Conflict(
            {"file": tr("Someone uploaded another file meanwhile. It is compared below.")}
        )
    return content


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _revision_page(request: HttpRequest, record: LineList, refusal: Refused | None) -> HttpResponse:
    context: dict[str, Any] = {"outcomes": revision.OUTCOMES}
    if content := record.part(Part.NEXT_FILE):
        try:
            found = revision.NextRevision(Project(record), content)
            context |= {"next": found, "digest": _digest(content)}
        except (Unreadable, BadValue) as fault:
            refusal = refusal or Refused(fault.message)
    return replies.page(request, record, "revision", context, refusal)


@own_site_only
@never_cache
@_GET_OR_POST
def newest_presets(request: HttpRequest, token: str) -> HttpResponse:
    record = find(token=token)
    if request.method != "POST":
        return rate_limit.refusal(request, "uploads") or _presets_page(request, record, None)

    def change() -> None:
        presets.move_to_newest(record, replies.version_in(request))

    return _answered(request, record, change, _presets_page)


def _presets_page(request: HttpRequest, record: LineList, refusal: Refused | None) -> HttpResponse:
    context: dict[str, Any] = {}
    if packed := room.results(record):
        before = unpack(packed)
        newer = [
            (one, what_changed(one.old, one.new, before.summary.show))
            for one in presets.newer_presets(record, before)
        ]
        context = {"is_solved": True, "newer": newer, "count": 0}
        try:
            if newer:
                context |= presets.comparison(before, presets.results_after(record))
        except (Unreadable, BadValue) as fault:
            refusal = Refused(fault.message)
        except Refused as fault:
            refusal = fault
    return replies.page(request, record, "presets", context, refusal)
