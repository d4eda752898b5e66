"""The language of each request, and links that stay in it."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial, wraps
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.translation import trans_real

from calculators.fields.language import for_language
from calculators.fields.links import link_to
from calculators.language import ENGLISH, Language, current, find_language, speaking
from calculators.register import CALCULATORS

Handler = Callable[[HttpRequest], HttpResponse]
View = Callable[..., HttpResponseBase]


def readers_language(get_response: Handler) -> Handler:
    """Middleware that answers each request in its language."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = _answered_in(language_for(request), get_response, request)
        patch_vary_headers(response, ["Accept-Language"])
        return response

    return middleware


def in_posted_language(view: View) -> View:
    """Makes a view answer in a language that only its form names.

    The middleware reads no form, since a view may refuse one unread.
    """

    @wraps(view)
    def answered(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        if language := named_language(request):
            return _answered_in(language, partial(view, **kwargs), request)
        return view(request, **kwargs)

    return answered


def named_language(request: HttpRequest) -> Language | None:
    """The language that the address or else the form names. It alone says how numbers are typed."""
    return find_language(request.GET.get("lang") or request.POST.get("lang", ""))


def _answered_in[R: HttpResponseBase](
    language: Language, handler: Callable[[HttpRequest], R], request: HttpRequest
) -> R:
    _share_with_django(language.code)
    with speaking(language), translation.override(language.code):
        response = handler(request)
        if response.get("Location", "").startswith("/") and not _is_admin(request):
            response["Location"] = in_language(response["Location"])
    response.headers.setdefault("Content-Language", language.code)
    return response


def language_for(request: HttpRequest) -> Language:
    """The language that the address names. Only a visit with no query at all goes by the browser.

    So does the admin, whose links cannot carry one.
    """
    if named := find_language(request.GET.get("lang", "")):
        return named
    preferred = _of_the_browser(request)
    if preferred.code == "en" or "format" in request.GET:
        return ENGLISH
    if request.GET and not _is_admin(request):
        # Its links must say that they are English, or the next page would follow the browser.
        return replace(ENGLISH, in_links=True)
    return preferred


def _of_the_browser(request: HttpRequest) -> Language:
    tags = trans_real.parse_accept_lang_header(request.headers.get("Accept-Language", ""))
    known = (find_language(tag) for tag, weight in tags if weight > 0)
    return next(filter(None, known), ENGLISH)


def _is_admin(request: HttpRequest) -> bool:
    return request.path.startswith("/admin/")


@cache
def _share_with_django(code: str) -> None:
    """Lets templates and the admin translate from our catalogue too."""
    if code != "en":
        trans_real.translation(code).merge(Language(code).translations)


def in_language(address: str) -> str:
    """An address that keeps the reader's language, and the meaning of a calculator's values."""
    language = current()
    if not language.in_links:
        return address
    parts = urlsplit(address)
    query = dict(parse_qsl(parts.query))
    if "lang" in query:
        return address
    if calculator := CALCULATORS.get(parts.path.strip("/")):
        query = for_language(query, language.code, calculator.field_named)
        return parts._replace(query=urlsplit(link_to(calculator.name, query)).query).geturl()
    return parts._replace(query=f"{parts.query}&lang={language.code}".lstrip("&")).geturl()
