"""A pipe that is known by its U-value, in words."""

from calculators.language import tr
from calculators.quantities import kinds

from .report import Step, Verdict
from .subject import Subject

NO_SURFACE = Verdict(
    "plain",
    tr("Touch and condensation are not judged"),
    tr(
        "A U-value gives no surface temperature.[[ For that and for service limits, give the "
        "layers.]]"
    ),
)
U_VALUE_LIMITS = tr(
    "The U-value is taken as typed at every temperature, with the films, the wall and any soil "
    "in it. It holds for the catalogue's own depth and soil, and for new foam. Joints and "
    "valves are left out."
)
PAIR_LIMITS = tr(
    "The U-value of a pair gives the loss of both pipes. Each is given half of it, which "
    "leaves out the heat that passes from supply to return, so the supply really cools "
    "somewhat faster."
)


def u_value_step(subject: Subject) -> Step:
    solution, show = subject.solution, subject.show
    loss = solution.loss + (solution.twin.loss if solution.twin else 0.0)
    formula = tr("q = U·(T_fluid − T_ambient)")
    if solution.twin:
        formula = tr("q = U·((T_supply + T_return)/2 − T_ambient)")
    return Step(
        tr("Heat flow"),
        formula,
        f"U = {show(float(solution.transmittance), kinds.TRANSMITTANCE)}; "
        f"q = {show(float(loss), subject.loss_kind)}",
    )
