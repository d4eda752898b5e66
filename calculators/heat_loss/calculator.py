"""The heat-loss calculator."""

from calculators.calculation import Calculator
from calculators.engine.effort import MOST, Effort, least_flow_effort, loss_effort, range_members
from calculators.fields.query import Example
from calculators.language import tr
from calculators.reports.likely_range import RANGE_TABLES
from calculators.reports.results import heat

from .inputs import FIELDS, Basis, read
from .report import report


def _effort(basis: Basis) -> Effort:
    batch, standing = basis.heat_loss.batch, basis.heat_loss.question
    amount = loss_effort(batch, 1, standing)
    field = ""
    if basis.tolerances:
        amount, field = amount + loss_effort(batch, range_members(batch), standing), "range"
    if basis.heat_loss.target_outlet_temp is not None:
        amount, field = amount + least_flow_effort(batch), "target_outlet_temp"
    # The trickle against frost was not asked for, so it is never why a link is refused.
    trickle = least_flow_effort(batch) if standing and basis.installation.is_in_frost else 0.0
    return Effort(amount=amount + trickle, field=field if amount > MOST else "")


HEAT_LOSS = Calculator(
    name="heat-loss",
    title=tr("Heat loss"),
    lead=tr("How much heat escapes, and how warm is the surface?"),
    summary=tr(
        "Loss, surface temperature, touch and condensation. Outlet temperature, condensate and "
        "time to freeze."
    ),
    example=Example(
        both="size=2&layer1_material=glass-fibre-pipe",
        si="length=50&fluid_temp=80&ambient_temp=20&layer1_thickness=25",
        us="length=100&fluid_temp=180&ambient_temp=70&layer1_thickness=1",
    ).query,
    fields=FIELDS,
    results=heat.HEAT_LOSS,
    tables={
        "interfaces": "From the inside outwards: `name`, `radius_mm` or `depth_mm`, and `temp_c`.",
        "resistances": "Each film and layer: `name`, `k_w_per_m_k`, its resistance and "
        "`share_percent`.",
        "faces": "Where there are several: `name`, `area_m2`, `loss_w` and `surface_temp_c`.",
        **RANGE_TABLES,
    },
    read=read,
    solve=lambda basis: basis.heat_loss,
    report=report,
    effort=_effort,
    takes=("installation", "safety", "fittings"),
)
