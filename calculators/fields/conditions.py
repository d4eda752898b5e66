"""The conditions under which fields apply, as far as several tables share them."""

from calculators.language import tr
from calculators.standards.cryogens import CRYOGENS

from .field import When
from .inputs import Inputs
from .query import row_numbers

TWO_PIPES = ("pair", "twin")
"""The positions in which a return lies beside the supply."""
_FREEZING_POINT_KNOWN = ("water", "ethylene-glycol", "propylene-glycol")


def is_buried(inputs: Inputs) -> bool:
    return inputs["location"] not in (None, "air")


def has_two_pipes(inputs: Inputs) -> bool:
    return inputs["location"] in TWO_PIPES


def is_round(inputs: Inputs) -> bool:
    return bool(inputs["shape"] != "flat" and inputs["duct_is"] != "rectangular")


def is_linear(inputs: Inputs) -> bool:
    return inputs["shape"] in ("pipe", "duct")


def has_layers(inputs: Inputs) -> bool:
    """Whether it has layers, and no U-value takes their place before the work or after it."""
    return inputs["u_value"] is None and inputs["existing_u_value"] is None


def has_surroundings(inputs: Inputs) -> bool:
    """A U-value takes their place too, but the baseline of a saving may still need them."""
    needs_them = inputs["baseline"] is not None and inputs["existing_u_value"] is None
    return inputs["u_value"] is None or needs_them


def is_in_air(inputs: Inputs) -> bool:
    return has_surroundings(inputs) and not is_buried(inputs) and inputs["water_speed"] is None


def is_pre_insulated(inputs: Inputs) -> bool:
    return inputs["location"] == "twin" or inputs["casing_od"] is not None or not has_layers(inputs)


def has_flow(inputs: Inputs) -> bool:
    return inputs["flow_by"] is not None and inputs.given(inputs["flow_by"]) and not boils(inputs)


def in_open_air(inputs: Inputs) -> bool:
    return is_in_air(inputs) and not inputs.given("h_outer")


def boils(inputs: Inputs) -> bool:
    return inputs["fluid"] in CRYOGENS or inputs["latent_heat"] is not None


def can_stand(inputs: Inputs) -> bool:
    can_cool = inputs["fluid"] not in ("steam", "air") and not boils(inputs)
    return inputs["shape"] in ("pipe", "tank", "sphere") and can_cool


def is_insulated(inputs: Inputs) -> bool:
    walls = 1 if inputs["pipe_by"] == "id" else 0
    return len(row_numbers(inputs.query, "layer")) > walls


def equals(name: str, value: str, words: str = "") -> When:
    return When(words, lambda inputs: inputs[name] == value)


def _is_set(value: object) -> bool:
    """Whether it is set. Zero is, but a switch that is off and the choice of none are not."""
    return bool(value) if isinstance(value, bool | str) else value is not None


def has(name: str) -> When:
    return When(f"with `{name}`", lambda inputs: _is_set(inputs[name]))


A_PIPE = equals("shape", "pipe", "on a pipe")
ONLY_A_PIPE = A_PIPE.or_else(tr("Only a pipe has this."))
LINEAR = When("on a pipe or a duct", is_linear)
HAS_AN_OUTLET = LINEAR.or_else(tr("Only a pipe or a duct has an outlet."))
IN_AIR = When("in air", is_in_air)
NOT_BURIED = IN_AIR.or_else(
    tr("This means nothing for a buried pipe, or under water. Leave it out.")
)
OPEN_AIR = When("in air, without `h_outer`", in_open_air)
WINDY = When(
    "in air, without `h_outer` or `h_convection`",
    lambda inputs: in_open_air(inputs) and inputs["h_convection"] is None,
)
TWO_TEMPS = When("", lambda inputs: inputs["temps_by"] != "delta_t")
NEEDS_TWO_TEMPS = TWO_TEMPS.or_else(tr("This needs both temperatures, not their difference."))
FLOWING = When("with a flow", has_flow)
STEAM = equals("fluid", "steam", "for steam")
NO_U_VALUE = When("", has_layers)
SURROUNDED = When("", has_surroundings)
NO_TWIN_PIPE = When("", lambda inputs: inputs["location"] != "twin")
NOT_BOILING = When("", lambda inputs: not boils(inputs))
CHANGES_TEMP = NOT_BOILING.or_else(tr("A boiling liquid keeps its temperature. See its boil-off."))
CAN_STAND = When("for a liquid in a pipe, tank or sphere", can_stand)
CAN_FREEZE = When(
    "for water or glycol in a pipe, tank or sphere",
    lambda inputs: can_stand(inputs) and inputs["fluid"] in _FREEZING_POINT_KNOWN,
)
WATER = equals("fluid", "water", "for water")
