"""The thickness table."""

from dataclasses import replace

from calculators.calculation import Calculator
from calculators.engine.effort import Effort, checked_sizing_effort
from calculators.fields.query import Example
from calculators.language import tr
from calculators.reports.exports.sheet import Sheet

from .axes import FIELDS
from .inputs import TableBasis, read
from .report import report, thicknesses_by_cell

# To write one cell in the slowest format, so that a table that shows can also be downloaded.
_EFFORT_OF_A_CELL = 0.1
_TITLE = tr("Insulation thickness table")


def _effort(basis: TableBasis) -> Effort:
    sizing = (checked_sizing_effort(batch, basis.shared.specification) for batch in basis.batches)
    return Effort(amount=sum(sizing) + _EFFORT_OF_A_CELL * len(basis.places), field="fluid_temps")


# The writers' libraries are slow to import and seldom needed.
def _pdf(sheet: Sheet) -> bytes:
    from .pdf import table_pdf

    return table_pdf(replace(sheet, title=_TITLE))


def _xlsx(sheet: Sheet) -> bytes:
    from .xlsx import table_xlsx

    return table_xlsx(replace(sheet, title=_TITLE))


THICKNESS_TABLE = Calculator(
    name="thickness-table",
    title=tr("Thickness table"),
    lead=tr("Which thickness goes in the specification?"),
    summary=tr("The thickness for every size and temperature, ready to go into a specification."),
    example=Example(
        both="material=stone-wool-pipe&stock=made",
        si="sizes=DN15; 20; 25; 40; 50; 80; 100; 150; 200; 250; 300"
        "&ambient_temp=20&max_loss=150&max_surface_temp=40",
        us="sizes=1/2; 3/4; 1; 1-1/2; 2; 3; 4; 6; 8; 10; 12"
        "&ambient_temp=70&max_loss=160&max_surface_temp=105",
    ).query,
    fields=FIELDS,
    results=(),
    tables={"cells": "Size by size and then by temperature, with the thickness page's keys."},
    read=read,
    report=report,
    effort=_effort,
    takes=(),
    further_figures=thicknesses_by_cell,
    stylesheets=("thickness-table.css",),
    writers={"pdf": _pdf, "xlsx": _xlsx},
)
