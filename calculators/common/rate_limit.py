"""A per-client cap on costly requests."""

import time

from django.conf import settings
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.crypto import salted_hmac

from .models import Allowance


def client_address(request: HttpRequest) -> str:
    """Behind proxies, the address that the outermost one saw; earlier entries can be forged."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    if 0 < settings.PROXIES <= len(forwarded) and forwarded[-settings.PROXIES].strip():
        return forwarded[-settings.PROXIES].strip()
    return str(request.META.get("REMOTE_ADDR", ""))


def refusal(request: HttpRequest, what: str) -> HttpResponse | None:
    """Count one use. Past the minute's allowance, the response that says so."""
    if not settings.RATE_LIMIT:
        return None
    minute, second = divmod(int(time.time()), 60)
    key = f"{what}:{salted_hmac('rate limit', client_address(request)).hexdigest()}"
    row, created = Allowance.objects.get_or_create(key=key, minute=minute)
    if created:
        Allowance.objects.filter(minute__lt=minute - 1).delete()
    if Allowance.objects.filter(pk=row.pk, used__lt=settings.RATE_LIMIT).update(used=F("used") + 1):
        return None
    context = {"what": what, "limit": settings.RATE_LIMIT, "seconds": 60 - second}
    response = render(request, "429.html", context, status=429)
    response["Retry-After"] = str(60 - second)
    return response
