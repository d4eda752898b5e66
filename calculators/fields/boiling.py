"""Contents that boil: a named liquefied gas, or any liquid with its latent heat."""

from calculators.language import tr
from calculators.quantities import kinds
from calculators.quantities.limits import Range
from calculators.standards.cryogens import CRYOGENS

from .field import NONE, Changes, Number, When
from .inputs import Inputs


def _is_cryogen(inputs: Inputs) -> bool:
    return inputs["fluid"] in CRYOGENS


def _states_a_temp(inputs: Inputs) -> bool:
    """Whether a temperature is meant: not one kept from another fluid, nor a whole plant's."""
    is_own = inputs.given("fluid_temp") and "fluid_temp" not in inputs.shared
    return inputs.given("latent_heat") or (is_own and not inputs.from_page)


def boiling_temp_varies(inputs: Inputs) -> Changes:
    """The changes to the field of the fluid's temperature, for contents that boil."""
    changes: Changes = {"title": tr("Boiling temperature")}
    if cryogen := CRYOGENS.get(inputs["fluid"]):
        usual = inputs.show.number(cryogen.boiling_point, kinds.TEMP)
        changes |= {"needed": "", "example": "", "placeholder": usual}
    return changes


def _latent_heat_varies(inputs: Inputs) -> Changes:
    if cryogen := CRYOGENS.get(inputs["fluid"]):
        usual = inputs.show.number(cryogen.latent_heat, kinds.LATENT_HEAT)
        return {
            "placeholder": usual,
            "hint": tr("Give it for a pressure other than one atmosphere."),
        }
    return {}


ASKS_FOR_A_TEMP = When("", lambda inputs: not _is_cryogen(inputs) or _states_a_temp(inputs))
HAS_OWN_DENSITY = When(
    "for an own fluid, or a liquefied gas with `latent_heat`",
    lambda inputs: (
        inputs["fluid"] == "own"
        or (_is_cryogen(inputs) and (inputs.given("latent_heat") or inputs.given("density")))
    ),
)
LATENT_HEAT = Number(
    "latent_heat",
    tr("Latent heat"),
    Range(kinds.LATENT_HEAT, 1e4, 1e7),
    meaning="The contents boil at `fluid_temp`. With no fluid named, it implies `fluid=own`.",
    placeholder=NONE,
    hint=tr("If the contents boil."),
    applies=(
        When(
            "for an own fluid or a liquefied gas",
            lambda inputs: inputs["fluid"] == "own" or _is_cryogen(inputs),
            tr("This is for an own fluid or a liquefied gas. Leave out the fluid, or this."),
        ),
    ),
    varies=_latent_heat_varies,
)
