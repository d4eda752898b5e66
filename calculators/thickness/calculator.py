"""The thickness calculator."""

from calculators.calculation import Calculator
from calculators.engine.batch import Batch
from calculators.engine.effort import Effort, checked_sizing_effort, range_members, sizing_effort
from calculators.engine.other_method import has_other_method
from calculators.fields.installation import COVERED
from calculators.fields.links import installation_query, made_up_limit, material_query
from calculators.fields.query import Example
from calculators.fields.specification import SizingBasis
from calculators.language import tr
from calculators.quantities.units import System
from calculators.reports.likely_range import RANGE_TABLES
from calculators.reports.purchase import LAYERS_TO_BUY
from calculators.reports.results import sizing

from .comparison import comparison_effort
from .inputs import FIELDS, read
from .report import report, solve


def _effort(basis: SizingBasis) -> Effort:
    amount = checked_sizing_effort(basis.batch, basis.specification)
    field = "method" if has_other_method(basis.batch) else ""
    if basis.tolerances:
        amount += sizing_effort(basis.batch, basis.specification, range_members(basis.batch))
        field = "range"
    return Effort(amount=amount, on_demand=comparison_effort(basis), field=field)


def _opening_query(batch: Batch, system: System) -> dict[str, str]:
    """Sizes the outermost layer anew for today's loss, or a bare surface for a fifth of it."""
    installation, loss = batch.first, abs(float(batch.run.solution.loss))
    query = installation_query(installation.insulated_with(installation.insulation[:-1]), system)
    if installation.insulation:
        query |= material_query(installation.insulation[-1].material, "", system)
    else:
        query["material"], loss = "stone-wool-pipe", loss / 5
    # Rounded up, or today's thickness would just miss the limit.
    return query | {"stock": "made"} | made_up_limit(loss, installation.shape, system, factor=1.005)


THICKNESS = Calculator(
    name="thickness",
    title=tr("Thickness"),
    lead=tr("Which thickness should you buy, and what decides it?"),
    summary=(
        tr(
            "Every criterion at once: loss, touch, dew point, energy code and cost. See which "
            "governs, and what to buy."
        )
    ),
    example=Example(
        both="size=4&material=stone-wool-pipe&stock=made",
        si="length=20&fluid_temp=180&ambient_temp=20&max_loss=60&max_surface_temp=45",
        us="length=100&fluid_temp=350&ambient_temp=70&max_loss=65&max_surface_temp=115",
    ).query,
    fields=FIELDS,
    results=sizing.COSTED_SIZING,
    tables={
        "criteria": "Each criterion's `field`, `status`, `thickness_mm` and `remark`.",
        "stock": "The sizes around the one to buy, each with its loss, surface and criteria met.",
        **LAYERS_TO_BUY,
        **RANGE_TABLES,
    },
    read=read,
    solve=solve,
    report=report,
    effort=_effort,
    takes=("installation", "safety", "fittings", "energy"),
    is_for=lambda installation: not installation.is_pre_insulated,
    in_outcome=("material", "k", "measured", "inner_material", "stock", *COVERED),
    opening_query=_opening_query,
)
