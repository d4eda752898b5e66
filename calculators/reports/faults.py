"""The sentences for the findings that stop a result. `sentences` fills them in."""

from calculators.language import tr

NO_SURFACE_TO_READ = tr(
    "A U-value gives no surface temperature to compare with.[[ Give the layers.]]"
)
FAULTS = {
    "fault.not_converged": tr("{cause}"),
    "fault.chokes": tr(
        "This flow would choke about {distance:LENGTH rough} from the inlet, where it reaches the "
        "speed of sound. Use a larger pipe, a higher pressure or less flow."
    ),
    "fault.friction_needs": tr(
        "[[Enter this, as the pressure drop of your own fluid depends on it.]]"
    ),
    "fault.wet_superheat": tr(
        "Superheated steam is dry.[[ Give a dryness or a superheat, not both.]]"
    ),
    "fault.water_around": tr(
        "The water around it must be liquid: from {low:TEMP round} to {high:TEMP round}."
    ),
    "fault.reading_outdoors": tr(
        "A measured surface can be judged only in air, in the shade and under no open sky."
    ),
    "fault.supercritical": tr(
        "Above the critical pressure, {limit:PRESSURE round}, steam has no saturation."
    ),
    "fault.near_critical": tr(
        "Steam is modelled up to {limit:PRESSURE round}, short of the critical point."
    ),
    "fault.below_saturation": tr(
        "This is below saturation, {saturation:TEMP}.[[ Leave it empty for saturated steam.]]"
    ),
    "fault.steam_at_ambient": tr(
        "This steam condenses at {saturation:TEMP}, which is not above ambient.[[ Check the "
        "pressure.]]"
    ),
    "fault.water_too_hot": tr(
        "Water is modelled up to {limit:TEMP round}.[[ Choose steam, or enter the fluid's "
        "properties.]]"
    ),
    "fault.flow_needs_density": tr("A volume flow or a velocity needs the density."),
    "fault.standing_needs_density": tr("Standing still needs the density."),
    "fault.outlet_needs_flow": tr(
        "A limit at the outlet needs a flow.[[ Give one under Fluid and flow.]]"
    ),
    "fault.no_dew_point": tr(
        "A dew point can be found only between {low:TEMP round} and {high:TEMP round}."
    ),
    "fault.dew_point_above_air": tr(
        "A dew point cannot be above the air's temperature, {air:TEMP}."
    ),
    "fault.above_ground": tr(
        "The pipe would stick out of the ground: the depth to its centre must exceed its outer "
        "radius of {radius:LENGTH round}."
    ),
    "fault.pipes_overlap": tr("The pipes would overlap: each is {diameter:LENGTH round} across."),
    "fault.casing_too_small": tr(
        "The pipes do not fit this casing: with their gap they are {across:THICKNESS} across."
    ),
    "fault.reading_by_u_value": NO_SURFACE_TO_READ,
    "fault.no_room_for_foam": tr(
        "This casing leaves no room for foam round a pipe that is {across:THICKNESS} across."
    ),
    "fault.casing_needs_foam": tr(
        "A pre-insulated pipe needs its foam as layer 1[[: give its material, such as pur, or its "
        "k]]. The casing sets its thickness."
    ),
    "fault.casing_has_one_layer": tr(
        "A twin pipe takes one layer, the foam that fills its casing.[[ Leave the others out.]]"
    ),
    "fault.casing_is_full": tr(
        "A twin pipe's foam fills its casing, so there is no thickness to size.[[ Compare casings "
        "on the heat loss or savings page.]]"
    ),
    "fault.target_too_warm": tr(
        "No flow reaches this: the fluid enters at {inlet:TEMP}, and only cools on its way."
    ),
    "fault.target_too_cold": tr(
        "No flow reaches this: the fluid enters at {inlet:TEMP}, and only warms on its way."
    ),
    "fault.target_at_inlet": tr("No flow reaches this. Allow a larger change from {inlet:TEMP}."),
    "fault.bore_always_freezes": tr(
        "No flow keeps the bore above freezing, {freezing_point:TEMP}. Warm the inlet, or insulate."
    ),
    "fault.target_with_steam": tr(
        "Saturated steam keeps its temperature at any flow, and condenses instead.[[ See its "
        "condensate, or give a flow to see how far the superheat lasts.]]"
    ),
    "fault.warm_up_needs_wall": tr(
        "This needs the wall's mass and specific heat.[[ Give a standard size, or both diameters "
        "with a pipe material.]]"
    ),
    "fault.difference_needs_film": tr(
        "[[Enter this, because it cannot be calculated from a temperature difference alone.]]"
    ),
    "fault.difference_needs_one_k": tr(
        "The k of {material} depends on temperature[[: give both temperatures]]."
    ),
}
