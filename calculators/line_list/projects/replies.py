"""What the project's views share: reading a change, and answering a browser or a script."""

from collections.abc import Callable
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render

from calculators.language import tr
from calculators.quantities.parse import BadValue
from calculators.web import rate_limit

from ..models import LineList
from ..reading.sheet import Unreadable
from . import history
from .history import Refused

# Cells are typed faster than files are uploaded, so only one change in so many is counted.
_CHANGES_IN_A_USE = 5


class TooFast(Refused):
    status = 429


def wants_page(request: HttpRequest) -> bool:
    return "text/html" in request.headers.get("Accept", "")


def version_in(request: HttpRequest) -> int | None:
    text = request.POST.get("version", "").strip()
    if text and not (text.isascii() and text.isdecimal() and len(text) < 10):
        raise Refused({"version": "The version is a whole number, as the JSON gives it."})
    return int(text) if text else None


def changing[T](request: HttpRequest, record: LineList, change: Callable[[], T]) -> T:
    """Makes a change to the project. Raises Refused for whatever keeps it from being stored."""
    is_counted = record.version % _CHANGES_IN_A_USE == 0
    if is_counted and (seconds := rate_limit.seconds_to_wait(request, "changes")):
        raise TooFast(
            tr(
                "Too many changes were sent in this minute. Save again in {seconds} s.",
                seconds=seconds,
            )
        )
    try:
        return history.in_turn(record, change)
    except (Unreadable, BadValue) as fault:
        raise Refused(fault.message) from None
    except LineList.DoesNotExist:
        raise Http404 from None


def confirmed(record: LineList, **more: Any) -> HttpResponse:
    return JsonResponse({"version": record.version, **more})


def refused(record: LineList, refusal: Refused) -> HttpResponse:
    errors = {name: [str(message)] for name, message in refusal.errors.items()}
    return JsonResponse({"errors": errors, "version": record.version}, status=refusal.status)


def page(
    request: HttpRequest,
    record: LineList,
    tab: str,
    context: dict[str, Any],
    refusal: Refused | None = None,
) -> HttpResponse:
    """One of the project's tabs."""
    shared = {
        "page": "line-list",
        "units": record.options.get("units", "si"),
        "record": record,
        "tab": tab,
        "can_change": True,
        "errors": refusal.errors if refusal else {},
    }
    status = refusal.status if refusal else 200
    return render(request, f"projects/{tab}.html", shared | context, status=status)
