"""The survey."""

from calculators.calculation import Calculator
from calculators.fields.query import Example
from calculators.language import tr
from calculators.reports.likely_range import RANGE_TABLES
from calculators.reports.results import survey

from .fields import FIELDS
from .inputs import read
from .report import report

SURVEY = Calculator(
    name="survey",
    title=tr("Survey"),
    lead=tr("What does this line really lose?"),
    summary=tr(
        "From a surface temperature: the real loss and its cost, the state of the insulation, "
        "and what a repair saves."
    ),
    example=Example(
        both="size=4&jacket=painted-metal&layer1_material=stone-wool-pipe&example_thickness=1"
        "&energy_price=0.08&installed_cost=1800",
        si="surface_temp=42&ambient_temp=20&fluid_temp=150&length=20&layer1_thickness=50",
        us="surface_temp=110&ambient_temp=70&fluid_temp=300&length=60&layer1_thickness=2",
    ).query,
    fields=FIELDS,
    results=survey.SURVEY,
    tables=RANGE_TABLES,
    read=read,
    report=report,
    # No other calculator has a reading to bring.
    takes=(),
    stylesheets=("survey.css",),
)
