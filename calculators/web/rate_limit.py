"""A per-client cap on costly requests."""

import ipaddress
import logging
import time
from contextlib import suppress

from django.conf import settings
from django.core.cache.backends.locmem import LocMemCache
from django.db import Error
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.crypto import salted_hmac

from calculators.language import tr

from .models import Allowance

_ALLOWANCES = {
    "reports": tr("Each visitor may have {most} reports a minute."),
    "uploads": tr("Each visitor may have {most} uploads a minute."),
    "downloads": tr("Each visitor may have {most} downloads a minute."),
    "calculations": tr("Each visitor may have {most} calculations as large as this a minute."),
}
# This worker's own counts, for while the database cannot be written.
_spare_counts = LocMemCache(__name__, {"TIMEOUT": 120, "OPTIONS": {"MAX_ENTRIES": 10_000}})


def client_address(request: HttpRequest) -> str:
    """The client's address. Behind proxies, the outermost one's: earlier entries can be forged."""
    peer = _ip_address(request.META.get("REMOTE_ADDR", ""))
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    if 0 < settings.PROXIES <= len(forwarded):
        return _ip_address(forwarded[-settings.PROXIES]) or peer
    return peer


def _ip_address(entry: str) -> str:
    """One spelling for each address, or nothing. Some proxies add the port, which always varies."""
    entry = entry.strip()
    without_port = entry.rpartition(":")[0]
    for text in (entry, without_port):
        without_zone = text.strip("[]").partition("%")[0]
        with suppress(ValueError):
            address = ipaddress.ip_address(without_zone)
            return str(getattr(address, "ipv4_mapped", None) or address)
    return ""


def refusal(request: HttpRequest, what: str) -> HttpResponse | None:
    """Count one use. Past the minute's allowance, the response that says so."""
    seconds = seconds_to_wait(request, what)
    return wait(request, allowance(what), seconds) if seconds else None


def seconds_to_wait(request: HttpRequest, what: str) -> int:
    """Count one use. Zero within the minute's allowance."""
    if not settings.RATE_LIMIT:
        return 0
    client = salted_hmac("rate limit", client_address(request), algorithm="sha256")
    key = f"{what}:{client.hexdigest()[:40]}"
    return 0 if _is_allowed(key) else 60 - int(time.time()) % 60


def allowance(what: str) -> str:
    return _ALLOWANCES[what].format(most=settings.RATE_LIMIT)


def _is_allowed(key: str) -> bool:
    try:
        return Allowance.use(key, settings.RATE_LIMIT)
    except Error as fault:
        # Such as a full disk, which a report does not need.
        this_minute = f"{key}:{int(time.time()) // 60}"
        if _spare_counts.add(this_minute, 0):
            logging.getLogger(__name__).error("Requests are counted in memory: %s", fault)
        return _spare_counts.incr(this_minute) <= settings.RATE_LIMIT


def wait(request: HttpRequest, reason: str, seconds: int) -> HttpResponse:
    response = render(request, "429.html", {"reason": reason, "seconds": seconds}, status=429)
    response["Retry-After"] = str(seconds)
    return response
