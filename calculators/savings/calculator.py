"""The savings calculator."""

from calculators.calculation import Calculator
from calculators.engine.effort import Effort, loss_effort, range_members
from calculators.fields.installation import COVERED
from calculators.fields.query import Example
from calculators.language import tr
from calculators.reports.likely_range import RANGE_TABLES
from calculators.reports.results import money

from .inputs import FIELDS, Basis, read
from .report import report


def _effort(basis: Basis) -> Effort:
    sides = basis.savings.before, basis.savings.after
    if not basis.tolerances:
        return Effort(amount=sum(map(loss_effort, sides)))
    amount = sum(loss_effort(side) + loss_effort(side, range_members(side)) for side in sides)
    return Effort(amount=amount, field="range")


SAVINGS = Calculator(
    name="savings",
    title=tr("Savings"),
    lead=tr("What does insulating save, and does it pay?"),
    summary=tr(
        "Energy, money and CO₂ against a bare or poorly lagged line, with payback, NPV and IRR."
    ),
    example=Example(
        both="size=2&layer1_material=glass-fibre-pipe&hours=4000&energy_price=0.08&installed_cost=2000",
        si="length=30&fluid_temp=80&ambient_temp=20&layer1_thickness=25",
        us="length=100&fluid_temp=180&ambient_temp=70&layer1_thickness=1",
    ).query,
    fields=FIELDS,
    results=money.SAVINGS,
    tables=RANGE_TABLES,
    read=read,
    solve=lambda basis: basis.savings,
    report=report,
    effort=_effort,
    takes=("installation", "fittings", "energy"),
    in_outcome=("delta_t", *COVERED),
)
