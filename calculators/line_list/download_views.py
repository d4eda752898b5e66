"""A list's files, and the page that shows a large one being written."""

from collections.abc import Generator
from contextlib import closing, suppress
from pathlib import Path

from django.db import Error
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse, StreamingHttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django_htmx.http import HttpResponseClientRefresh
from django_htmx.middleware import HtmxDetails

from calculators.language import tr
from calculators.language.storing import in_words
from calculators.web import rate_limit
from calculators.web.views import XLSX, attachment, origin_of

from .models import Download, Job, LineList
from .process import unwatched
from .reading.sheet import Unreadable
from .storage import downloads, jobs, tasks

TYPES = {
    "json": "application/json",
    "csv": "text/csv; charset=utf-8",
    "xlsx": XLSX,
    "pdf": "application/pdf",
}
QUEUED = ("xlsx", "pdf")
"""The formats that are written in the queue."""

_SMALL_RESULTS = 100_000
_LARGEST_WHOLE_FILE = 4 * 2**20


def file_name(record: LineList, ending: str) -> str:
    return f"{slugify(Path(record.name).stem) or 'line-list'}-{ending}"


def progress(request: HttpRequest, job: Job, address: str) -> HttpResponse:
    """The answer to a progress bar's question."""
    if job.state != Job.State.WORKING:
        return HttpResponseClientRefresh()
    return render(request, "line_list/progress.html", {"record": job, "address": address})


def results_file(
    request: HttpRequest, record: LineList, address: str, output: str
) -> HttpResponseBase:
    try:
        jobs.wait_if_small(record)
    except LineList.DoesNotExist:
        raise Http404 from None
    name = file_name(record, f"results.{output}")
    download = _download_of(request, record, output)
    if download and download.state == Job.State.DONE and record.state == Job.State.DONE:
        refusal = rate_limit.refusal(request, "downloads")
        return refusal or _in_pieces(downloads.kept(download), TYPES[output], name)
    order = downloads.order_of(record, output, origin_of(request))
    if not order.packed:
        return _no_results(record, address, output)
    if refusal := rate_limit.refusal(request, "downloads"):
        return refusal
    if len(order.packed) <= _SMALL_RESULTS:
        return attachment(b"".join(tasks.write(order, unwatched)), TYPES[output], name)
    if output in QUEUED and _is_from_browser(request) and "now" not in request.GET:
        # With a full disk nothing can be queued, but the file can still be written at once.
        with suppress(Error):
            downloads.ask_for(record, output, order.origin)
            return redirect(f"{address}?writing={output}")
    try:
        return _in_pieces(downloads.written_now(order), TYPES[output], name)
    except downloads.Busy:
        return rate_limit.wait(request, tr("Other large downloads are being written."), 20)
    except Unreadable as fault:
        context = _page_context(record, address, output) | {"fault": fault.message}
        return render(request, "line_list/writing.html", context, status=503)


def writing_page(request: HttpRequest, record: LineList, address: str, output: str) -> HttpResponse:
    download = _download_of(request, record, output)
    is_poll = HtmxDetails(request).target == "progress"
    if download is None:  # The list was corrected meanwhile.
        return HttpResponseClientRefresh() if is_poll else redirect(address)
    downloads.resume_if_abandoned(download)
    own_address = f"{address}?writing={output}"
    if is_poll:
        return progress(request, download, own_address)
    context = _page_context(record, address, output) | {"download": download}
    if download.state == Job.State.FAILED:
        context["fault"] = download.message
    return render(request, "line_list/writing.html", context | {"own_address": own_address})


def _page_context(record: LineList, address: str, output: str) -> dict[str, object]:
    return {
        "page": "line-list",
        "units": record.options.get("units", "si"),
        "record": record,
        "address": address,
        "file_address": f"{address}?format={output}",
    }


def _download_of(request: HttpRequest, record: LineList, output: str) -> Download | None:
    return downloads.asked_for(record, output, origin_of(request))


def _is_from_browser(request: HttpRequest) -> bool:
    """A browser sends both when it opens a page. Some scripts accept HTML, but want the file."""
    accepts_pages = "text/html" in request.headers.get("Accept", "")
    return accepts_pages and "Upgrade-Insecure-Requests" in request.headers


def _no_results(record: LineList, address: str, output: str) -> HttpResponse:
    if output != "json":
        return redirect(address)
    questions = record.understanding.get("questions", [])
    state = {"state": record.state, "message": record.message, "questions": questions}
    return JsonResponse(in_words(state), status=202 if record.state == Job.State.WORKING else 400)


def _in_pieces(pieces: Generator[bytes], content_type: str, name: str) -> HttpResponseBase:
    """The start is read before the reply, so that a failure to write gets a status of its own."""
    start = bytearray()
    for piece in pieces:
        start += piece
        if len(start) > _LARGEST_WHOLE_FILE:
            headers = attachment(b"", content_type, name).headers
            return StreamingHttpResponse(_joined(bytes(start), pieces), headers=headers)
    return attachment(bytes(start), content_type, name)


def _joined(start: bytes, rest: Generator[bytes]) -> Generator[bytes]:
    with closing(rest):
        yield start
        yield from rest
