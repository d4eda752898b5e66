"""What a project's report is headed with."""

from collections.abc import Mapping
from typing import Any

from calculators.language import tr
from calculators.web.letterhead import logo_fault

from ..models import LineList, Part
from . import history
from .history import Refused, Step

TITLES = {
    "name": tr("Project"),
    "client": tr("Client"),
    "firm": tr("Firm"),
    "author": tr("Author"),
    "revision": tr("Revision"),
}


def longest(name: str) -> int:
    return int(getattr(LineList._meta.get_field(name), "max_length", 0))


def check(texts: Mapping[str, str], logo: bytes | None) -> None:
    """Raises Refused if a text of the heading is too long or the logo cannot be used."""
    errors: dict[str, str] = {
        name: tr("This is too long: at most {count} characters.", count=longest(name))
        for name, text in texts.items()
        if len(text) > longest(name)
    }
    if logo and (fault := logo_fault(logo)):
        errors["logo"] = fault
    if errors:
        raise Refused(errors)


def set_heading(
    record: LineList, texts: Mapping[str, str], logo: bytes | None, version: int | None
) -> None:
    """What is not given stays, and so does the name if it is blank. An empty logo removes it."""
    check(texts, logo)
    fields: dict[str, Any] = {
        name: text
        for name, text in texts.items()
        if text != getattr(record, name) and (text or name != "name")
    }
    parts = {} if logo is None or logo == record.logo else {Part.LOGO: logo}
    history.check_unchanged(record, version, [*fields, *parts])
    if texts.get("name") and not record.is_named:
        fields["is_named"] = True
    if fields or parts:
        history.commit(
            record, tr("The report's heading was changed."), Step(fields=fields, parts=parts)
        )
