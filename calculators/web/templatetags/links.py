"""Links and forms that keep the reader's language. Every template has these."""

from urllib.parse import urlencode

from django import template
from django.urls import reverse
from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from calculators.language import current
from calculators.web.language import in_language

register = template.Library()
register.filter(in_language)


@register.simple_tag
def link(route: str, *arguments: object, **query: object) -> str:
    """A route's address, with the query's fields that are not empty."""
    given = urlencode({name: value for name, value in query.items() if value})
    return in_language(f"{reverse(route, args=arguments)}?{given}".rstrip("?"))


@register.simple_tag
def language_field() -> SafeString:
    """For a form that is sent by GET, and so loses the query of its action."""
    return format_html_join(
        "", '<input type="hidden" name="{}" value="{}">', current().query.items()
    )
