"""No account and no cookie: a list's unguessable address is the only key to it."""

from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt

from calculators.web.language import View

from .models import LineList
from .projects.stored import keep_longer
from .storage import room


def find(**token: str) -> LineList:
    record = get_object_or_404(LineList, **token)
    if record.expires <= timezone.now():
        room.delete_expired()
        raise Http404
    keep_longer(record)
    return record


def own_site_only(view: View) -> View:
    """Makes a view refuse a POST from another site.

    It takes the place of Django's CSRF check, which needs a cookie.
    """

    @csrf_exempt
    @wraps(view)
    def checked(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if request.method == "POST" and request.headers.get("Sec-Fetch-Site", "none") not in (
            "same-origin",
            "none",
        ):
            raise PermissionDenied
        return view(request, **kwargs)

    return checked
