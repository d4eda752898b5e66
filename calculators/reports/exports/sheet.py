"""What a calculation sheet holds, whether it becomes a PDF or a workbook."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime
from importlib.metadata import version

from calculators.language import date_text, together, tr
from calculators.presets.records import Record
from calculators.quantities.display import Display

from ..report import Column, Report, Table


@dataclass(frozen=True)
class Given:
    """One input as a report lists it."""

    title: str
    text: str
    unit: str = ""
    number: float | None = None


@dataclass(frozen=True)
class Letterhead:
    """Whose report it is."""

    firm: str = ""
    logo: bytes = b""
    """A PNG or JPEG that has been checked, or empty."""


@dataclass(frozen=True, kw_only=True)
class Sheet:
    title: str
    heading: list[tuple[str, str]]
    """Titles and texts. The titles are phrases, and so are found by their English."""
    inputs: list[Given]
    report: Report
    presets: Table
    url: str
    show: Display
    letterhead: Letterhead = Letterhead()

    @property
    def full_title(self) -> str:
        project = dict(self.heading).get("Project")
        return f"{self.title}: {project}" if project else str(self.title)

    @property
    def footer(self) -> str:
        """What identifies a loose page."""
        lines = dict(self.heading)
        revision = tr("Revision {name}", name=lines["Revision"]) if "Revision" in lines else ""
        return together([lines.get("Date", ""), revision, self.full_title], " · ")

    @property
    def firm_and_heading(self) -> list[tuple[str, str]]:
        """The heading with the firm's name first, for a workbook, which has no letterhead."""
        firm = self.letterhead.firm
        return [(tr("Firm"), firm), *self.heading] if firm else self.heading


def stamp() -> list[tuple[str, str]]:
    """The lines that end every heading."""
    now = datetime.now(UTC)
    return [
        (tr("Date"), f"{date_text(now.date())}, {now:%H:%M} UTC"),
        (tr("Software"), together([tr("Insulation calculator"), version("insulation-calculator")])),
    ]


def presets_table(records: Iterable[Record]) -> Table:
    rows = [(one.name, str(one.revision), one.provenance) for one in dict.fromkeys(records)]
    columns = [Column(tr("Preset")), Column(tr("Revision")), Column(tr("Source"))]
    return Table(tr("Presets used"), columns, rows)
