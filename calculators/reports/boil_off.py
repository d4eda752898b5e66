"""Boil-off in words: its warnings and refusals, and what its model leaves out."""

from calculators.language import tr

BOIL_OFF_SENTENCES = {
    "boil_off.none": tr(
        "Nothing boils off, as the contents are warmer than their surroundings. They lose heat, "
        "and are taken to stay at their temperature."
    ),
    "boil_off.all_of_the_flow": tr(
        "The whole flow boils away before the outlet, and warmer gas arrives. The heat gain and "
        "the boil-off are those of a line that stays full of liquid, and so are too high."
    ),
    "fault.not_at_boiling_point": tr(
        "This liquid boils at {temp:TEMP} at one atmosphere.[[ Leave the temperature out, or give "
        "the latent heat at this one. For a gas, enter its properties.]]"
    ),
}
BOIL_OFF_LIMITS = tr(
    "The contents are saturated liquid that wets the whole wall, and their vapour is vented at "
    "one pressure. A named liquid is pure and at one atmosphere, with CoolProp's figures. Heat "
    "through necks and legs, frost, cooling down and flashing are left out, so real boil-off "
    "is higher."
)
