"""The site's pages, for the navigation."""

from dataclasses import dataclass
from functools import partial

from django import template
from django.http import HttpRequest
from django.utils.encoding import escape_uri_path

from calculators.fields.links import link_to
from calculators.language import current, shipped, tr
from calculators.register import CALCULATORS

register = template.Library()


@dataclass(frozen=True)
class Destination:
    name: str
    title: str
    link: str


@register.simple_tag(takes_context=True)
def navigation_pages(context: template.Context) -> list[Destination]:
    """The links keep the page's units. On a calculator's page, they carry its inputs along."""
    carried, in_units = context.get("carried_links") or {}, {"units": context.get("units") or ""}
    titles = {name: one.title for name, one in CALCULATORS.items()} | {"line-list": tr("Line list")}
    return [
        Destination(name, title, carried.get(name) or link_to(name, in_units))
        for name, title in titles.items()
    ]


@register.simple_tag(takes_context=True)
def other_languages(context: template.Context) -> list[Destination]:
    """The same page in each other language. A calculator gives its own `link_in`."""
    link_in = context.get("link_in") or partial(_same_address_in, context.get("request"))
    return [
        Destination(code, language.name, link_in(code))
        for code, language in shipped().items()
        if code != current().code
    ]


def _same_address_in(request: HttpRequest | None, code: str) -> str:
    if request is None or request.method == "POST":
        return f"/?lang={code}"
    query = request.GET.copy()
    query["lang"] = code
    return f"{escape_uri_path(request.path)}?{query.urlencode()}"
