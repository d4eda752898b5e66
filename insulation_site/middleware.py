"""The site's content security policy, and its answer to a health check."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from . import health

Handler = Callable[[HttpRequest], HttpResponse]

POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return middleware


def health_check(get_response: Handler) -> Handler:
    """Middleware that answers `/healthz`.

    It comes first, because a probe has no proper host name and no TLS.
    """

    def middleware(request: HttpRequest) -> HttpResponse:
        if request.path != "/healthz":
            return get_response(request)
        if trouble := health.trouble():
            return HttpResponse(f"{trouble}\n", content_type="text/plain", status=503)
        return HttpResponse("ok\n", content_type="text/plain")

    return middleware
