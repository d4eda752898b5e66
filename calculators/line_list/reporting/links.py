"""A line's link to its calculator, which is stored once for readers of every language."""

import re
from urllib.parse import parse_qsl

from calculators.fields.language import for_language
from calculators.fields.links import link_to
from calculators.language import current
from calculators.register import CALCULATORS

from ..results import Line

# Few links have a number such as 2.375, and the others need not be taken apart.
_NEEDS_RESPELLING = re.compile(r"\d\.\d{3}(?!\d)")


def address_of(line: Line, origin: str = "") -> str:
    """The link in the reader's language, with the same values. Empty if the line has none."""
    language = current()
    if not line.link or not language.in_links:
        return line.link and origin + line.link
    if not (language.writes_commas and _NEEDS_RESPELLING.search(line.link)):
        return f"{origin}{line.link}&lang={language.code}"
    path, _, query = line.link.partition("?")
    page = CALCULATORS[path.strip("/")]
    respelled = for_language(dict(parse_qsl(query)), language.code, page.field_named)
    return origin + link_to(page.name, respelled)
