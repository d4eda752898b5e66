"""The heat-loss page's fields, and what they are read into."""

from contextlib import suppress
from dataclasses import dataclass

from calculators.engine.heat_loss import HeatLoss
from calculators.engine.installation import Installation
from calculators.engine.least_flow import check_target
from calculators.engine.standing import StandingQuestion
from calculators.engine.validity import check_air_can_hold, check_can_stand
from calculators.engine.variations import Tolerances
from calculators.engine.warm_up import check_can_warm_up
from calculators.fields import safety, sections
from calculators.fields.conditions import CAN_STAND, CHANGES_TEMP, HAS_AN_OUTLET, WATER, has
from calculators.fields.field import NONE, Number, Switch, When, only, placed
from calculators.fields.inputs import Inputs
from calculators.fields.installation import FITTINGS, INSTALLATION, read_installation, validated
from calculators.fields.sections import Section
from calculators.fields.tolerances import LIKELY_RANGE, tolerances_of
from calculators.language import tr
from calculators.quantities import kinds, limits
from calculators.quantities.display import Display
from calculators.quantities.limits import Range
from calculators.quantities.units import Kind, Unit
from calculators.solver.roots import NotConverged

# Its name says minutes, so a bare number is in them.
_MINUTE = Unit("min", "min", "minute,minutes,mins")
_WARM_UP_TIME = Range(
    Kind(kinds.DURATION.name, "s", _MINUTE, _MINUTE, (kinds.DURATION.si,)), 6, 6e5
)
_STEAM_PIPE = When(
    "for steam in a pipe",
    lambda inputs: inputs["fluid"] == "steam" and inputs["shape"] == "pipe",
    tr("A warm-up load is for steam in a pipe."),
)
# A link that gives it for steam gets the engine's reason.
_NOT_STEAM = When(
    "but not for steam",
    lambda inputs: (
        inputs["fluid"] != "steam" or (inputs.given("target_outlet_temp") and not inputs.from_page)
    ),
)

FIELDS = (
    *INSTALLATION,
    *safety.SURFACE_CHECKS,
    *FITTINGS,
    *placed(
        Section(75, tr("Standing still")),
        Switch(
            "standing",
            tr("Show cool-down, freezing and tracing"),
            meaning="The next four imply it.",
            implied_by=("cool_to", "ice_fraction", "hold_temp", "tracing_margin"),
        ),
        *only(
            has("standing"),
            Number(
                "cool_to",
                tr("Time to cool or warm to"),
                limits.FLUID_TEMP,
                meaning="A temperature to give the time to.",
                placeholder=NONE,
            ),
            *safety.TRACING,
            Number(
                "ice_fraction",
                tr("Time until this share is ice"),
                safety.ICE_SHARE,
                placeholder=NONE,
                applies=(WATER,),
            ),
        ),
        applies=(
            CHANGES_TEMP,
            CAN_STAND.or_else(tr("Standing still is for a liquid in a pipe, tank or sphere.")),
        ),
    ),
    *placed(
        sections.FLUID.about(None),
        Number(
            "warm_up_minutes",
            tr("Warm-up time"),
            _WARM_UP_TIME,
            meaning="It gives the warm-up load of a pipe whose wall is a preset.",
            placeholder=NONE,
            wide=True,
            hint=tr("From the ambient temperature, for sizing traps."),
            applies=(_STEAM_PIPE,),
        ),
        Number(
            "target_outlet_temp",
            tr("Minimum flow for an outlet at"),
            limits.FLUID_TEMP,
            meaning="It finds the minimum flow that holds this temperature.",
            placeholder=NONE,
            wide=True,
            hint=tr(
                "For a trickle against frost, or for recirculation. On a cold line, the outlet "
                "stays below this."
            ),
            applies=(
                HAS_AN_OUTLET,
                _NOT_STEAM,
                CHANGES_TEMP,
            ),
        ),
    ),
    *LIKELY_RANGE,
)


@dataclass(frozen=True)
class Basis:
    heat_loss: HeatLoss
    tolerances: Tolerances | None
    show: Display

    @property
    def installation(self) -> Installation:
        return self.heat_loss.batch.first


def read(inputs: Inputs) -> Basis:
    batch = validated(inputs, read_installation(inputs))
    target, warm_up_seconds = inputs["target_outlet_temp"], inputs["warm_up_minutes"]
    faults, standing = batch.new_findings(), None
    check_air_can_hold(batch, batch.values("ambient_temp"), faults)
    if inputs["standing"]:
        check_can_stand(batch, faults)
        standing = StandingQuestion(
            cool_to=inputs["cool_to"],
            ice_share=inputs["ice_fraction"],
            hold_temp=inputs["hold_temp"],
            tracing_margin=inputs["tracing_margin"] or 0.0,
        )
    # These checks solve the line, which needs every other input to be valid.
    if warm_up_seconds is not None and not inputs.errors:
        check_can_warm_up(batch, faults)
    if target is not None and not inputs.errors and not faults.places():
        with suppress(NotConverged):  # The report meets it again, and says so.
            check_target(batch, target, faults)
    inputs.add_faults(faults)
    found = HeatLoss(batch, safety.touch_limit(inputs), standing, target, warm_up_seconds)
    return Basis(found, tolerances_of(inputs), inputs.show)
