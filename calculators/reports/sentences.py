"""The sentence for each of the engine's findings. `formatter` explains their placeholders."""

from collections.abc import Iterable

from calculators.engine.findings import Finding
from calculators.language import tr
from calculators.quantities.display import Display
from calculators.solver.methods import C680
from calculators.solver.sky import FULL_SUN

from . import slips
from .boil_off import BOIL_OFF_SENTENCES
from .faults import FAULTS
from .formatter import filled
from .purchase import PURCHASE_SENTENCES, USE_WHAT_IS_MADE
from .report import Notice

LIMIT_NOT_HELD = tr(
    "Our copy of the code's table does not cover this size or temperature. Look it up in the code "
    "itself."
)

_MATERIALS = {
    "service_limit.above": tr(
        "{material} reaches {temp:TEMP}, above its service limit of {limit:TEMP}."
    ),
    "service_limit.below": tr(
        "{material} is at {temp:TEMP}, below its service limit of {limit:TEMP}."
    ),
    "beyond_curve": tr(
        "{material} has a mean temperature of {mean:TEMP}, outside its k curve ({low:TEMP round} "
        "to {high:TEMP round}). Its conductivity was extrapolated."
    ),
    "single_k": tr(
        "The conductivity of {material} is known only near room temperature, but its mean "
        "temperature here is {mean:TEMP}.[[ Choose a material that has a k curve.]]"
    ),
    "wall_is_insulation": tr(
        "Layer 1 has the conductivity of insulation, but it counts as the pipe wall, because the "
        "pipe is given by its bore."
    ),
    "assumed_thickness": tr(
        "{layer} has only an R-value, so it was taken as {thickness:THICKNESS} thick, as if its k "
        "were {k:CONDUCTIVITY}. On this shape the heat flow depends on that[[: give the "
        "thickness]]."
    ),
    "c585_not_tabled.pipe": tr(
        "Thicknesses are used as typed, because our C585 table covers only standard iron pipe "
        "sizes from 1/2 to 12 in."
    ),
    "c585_not_tabled.thickness": tr(
        "Our C585 table covers 1 to 5 in, in steps of half an inch. Other thicknesses are used as "
        "typed."
    ),
    "unused_field.jacket": tr(
        "The jacket was not used, because there is no insulation. The bare surface has an "
        "emissivity of {emissivity:NUMBER} (pipe_emissivity)."
    ),
}
_MODELS = {
    "model_range.shallow": tr(
        "The loss is approximate, because the pipe lies less than one diameter deep and warms the "
        "ground's surface above it."
    ),
    "model_range.close_pair": tr(
        "The loss is approximate, because the pipes are less than half a diameter apart."
    ),
    "model_range.u_value_of_a_pair": tr(
        "A U-value gives the loss of both pipes, but not how they share it. Each was given half of "
        "U, so the supply's own loss and cooling are on the low side."
    ),
    "model_range.air_temp": tr(
        "The air's properties were extrapolated, because the air at the surface is outside "
        "{low:TEMP round} to {high:TEMP round}."
    ),
    "model_range.convection": tr(
        "{face}: the convection was extrapolated, because the size or the wind is outside the "
        "range of its formula."
    ),
    "model_range.excess": tr(
        "{face}: the convection was extrapolated, because the surface is further from the air's "
        "temperature than the method's still-air formula is meant for."
    ),
    "no_form.sphere": tr(
        "{method} has no formula here for a sphere, so the default method's is used: Churchill's "
        "in still air and Whitaker's in wind."
    ),
    "no_form.level_plate": tr(
        "{method} has no formula here for a horizontal surface, so {default_method}'s is used "
        "there."
    ),
    "methods_differ.loss": tr(
        "The methods differ here. The total heat flow is {chosen:POWER} by {method}, and "
        "{default:POWER} by {default_method}."
    ),
    "methods_differ.saving": tr(
        "The methods differ here. The heat flow saved is {chosen:POWER} by {method}, and "
        "{default:POWER} by {default_method}."
    ),
    "methods_differ.thickness": tr(
        "The methods differ here. The exact thickness is {chosen:THICKNESS} by {method}, and "
        "{default:THICKNESS} by {default_method}."
    ),
    "methods_differ.touch": tr(
        "The methods disagree on touch: the surface is at {chosen:TEMP} by {method}, and "
        "{default:TEMP} by {default_method}. Assume that it is not safe to touch."
    ),
    "methods_differ.condensation": tr(
        "The methods disagree on condensation: the surface is at {chosen:TEMP} by {method}, and "
        "{default:TEMP} by {default_method}. Assume that condensation can form."
    ),
    "model_range.inside_film": tr(
        "The inside heat-transfer coefficient was extrapolated, because the flow is outside the "
        "range of its formula."
    ),
    "model_range.properties": tr(
        "The fluid's properties are known from {low:TEMP} to {high:TEMP}. Outside that range, the "
        "values at its nearer end are used."
    ),
    "model_range.uneven_cooling": tr(
        "The cool-down and freezing times are approximate, because uninsulated contents do not "
        "cool evenly."
    ),
    "model_range.pressure": tr(
        "The air's properties were checked up to {limit:PRESSURE round}, and are extrapolated "
        "above that."
    ),
    "laminar_flow.liquid": tr(
        "The flow is slow (Re {reynolds:rough}), so the inside heat-transfer coefficient and the "
        "loss are uncertain. To be safe, touch, condensation and service limits are judged with "
        "the wall at the fluid's temperature."
    ),
    "laminar_flow.gas": tr(
        "The flow is laminar, so the inside heat-transfer coefficient and the loss are uncertain."
    ),
    "no_inside_film.still": tr(
        "The loss errs high, because the wall is taken to be at the temperature of the contents. "
        "This matters most for a bare wall or a viscous liquid.[[ Enter the inside heat-transfer "
        "coefficient if you know it.]]"
    ),
    "floor_in_air": tr(
        "The tank's floor is taken as open to the air and the wind. A tank of this size usually "
        "stands on the ground."
    ),
    "freezing.at_the_bore": tr(
        "Ice may form on the wall: the bore can fall to {temp:TEMP}, though the fluid stays above "
        "{freezing_point:TEMP}. The figures ignore ice."
    ),
    "standard_flow": tr(
        "The flow in {unit} was taken at {temp:TEMP round} and one atmosphere, which makes it "
        "{mass_flow:MASS_FLOW}."
    ),
    "no_inside_film.air": tr(
        "The loss errs high, because the wall is taken to be at the temperature of the air "
        "inside.[[ Give a flow or the inside heat-transfer coefficient.]]"
    ),
    "freezing.on_the_way": tr(
        "The fluid would freeze before the outlet, at {freezing_point:TEMP}. The outlet figure "
        "ignores ice."
    ),
    "freezing.at_the_start": tr(
        "The fluid starts at or below its freezing point, but is treated as liquid."
    ),
    "boiling": tr(
        "Water at {temp:TEMP} boils below {pressure:PRESSURE}. It is treated as liquid: check the "
        "line pressure."
    ),
    "all_condensed": tr("All the steam condenses before the outlet, so only water arrives."),
    "least_flow.too_fast": tr(
        "The minimum flow would move at {speed:VELOCITY}, which is more than such a line can "
        "carry. Insulate it, or allow a larger change of temperature."
    ),
    "needs_flow": tr(
        "[[Give a flow to see how far the superheat lasts and how much steam condenses.]]"
    ),
}
_AS_IT_RUNS = {
    "friction.pressure": tr(
        "Friction is left out, but would take more than a tenth of the pressure, and the flow may "
        "even choke. Do not rely on the figures at the outlet."
    ),
    "friction.warms": tr(
        "Friction is left out, but its heat would make the outlet about "
        "{change:TEMP_DIFFERENCE rough} warmer."
    ),
    "friction.cools": tr(
        "Friction is left out, but the falling pressure would make the outlet about "
        "{change:TEMP_DIFFERENCE rough} cooler."
    ),
    "friction_in_network.pressure": tr(
        "The gas loses more than a tenth of its pressure here. A network takes every pipe at the "
        "one line pressure, so the drops further on are too low."
    ),
    "friction_in_network.warms": tr(
        "A network's temperatures leave out friction heat, which would add about "
        "{change:TEMP_DIFFERENCE rough} here."
    ),
    "friction_in_network.cools": tr(
        "A network's temperatures leave out the cooling of a gas as it expands, which is about "
        "{change:TEMP_DIFFERENCE rough} here."
    ),
    "no_wall": tr(
        "With no wall given, the outside diameter stands in for the bore, so the pressure drop is "
        "too low.[[ Give a standard size, or the inside diameter too.]]"
    ),
    "pressure_runs_out": tr(
        "The line pressure cannot drive this flow, as friction takes {drop:PRESSURE_DROP}."
    ),
    "boiling.at_the_outlet": tr(
        "The water would boil before the outlet: its pressure falls to {left:PRESSURE}, and it "
        "needs {pressure:PRESSURE}. It is treated as liquid."
    ),
    "sun": tr("This result is for the shade. In full sun the surface could be too hot to touch."),
    "night_sky": tr(
        "This result is for a line under a roof. Under a clear night sky, condensation could form."
    ),
    "assumed_absorptance": tr(
        "The surface is taken to absorb {absorptance:PERCENT round} of the sunlight.[[ Give its "
        "solar absorptance if you know it, as the surface temperature depends strongly on it.]]"
    ),
    "wet_gain": tr(
        "The surface sweats today, and the water that condenses brings {extra:POWER} more than the "
        "dry figures show. So the saving is understated."
    ),
    "wet_gain.possible": tr(
        "A bare surface this cold sweats in most air, which can double its gain. The figures are "
        "for a dry one, so the saving may be understated.[[ Give the humidity to see by how much.]]"
    ),
    "unused_field.radiation": tr(
        "The outside coefficient is taken to include radiation, so the emissivity adds nothing. If "
        "it is for convection alone, the loss is higher than shown."
    ),
    "model_range.water_boils": tr(
        "The surface is hot enough to boil the water on it, which takes far more heat than shown."
    ),
    "model_range.water_freezes": tr("Ice would grow on the surface. The figures ignore it."),
}
_SAFETY_AND_SIZING = {
    "still_air.unsafe": tr(
        "In still air the surface is at {temp:TEMP}, which is not safe to touch."
    ),
    "still_air.sweats": tr("In still air the surface is at {temp:TEMP}, and condensation forms."),
    "still_air.touch_in_wind": tr(
        "The surface temperature is checked in wind, but still air is the worse case."
    ),
    "still_air.dew_in_wind": tr(
        "Condensation is checked in wind, but still air is the worse case."
    ),
    "bare_fittings.unsafe": tr("The bare valves and flanges are not safe to touch."),
    "bare_fittings.sweat": tr("Condensation forms on the bare valves and flanges."),
    "bare_fittings.freeze": tr(
        "The bare valves and flanges freeze far sooner than the insulated pipe. With no "
        "insulation, this pipe starts to freeze in about {time:DURATION about}."
    ),
    "bare_fittings.freeze_first": tr(
        "Bare valves and flanges freeze far sooner than the insulated pipe. Cover or trace them."
    ),
    "uncovered_fittings": tr(
        "The valves and flanges that stay bare save nothing: {heat:POWER} still passes through "
        "them."
    ),
    "cold_surface": tr("The surface is at {temp:TEMP}: it gathers ice, and skin can freeze to it."),
    "impractical": tr(
        "Insulation as thick as this is seldom fitted. Ease the requirement that governs. Against "
        "frost, you can allow some ice or trace the line."
    ),
    "critical_radius": tr(
        "A thin layer lets more heat through than none, because the radius is less than the "
        "critical radius of {radius:THICKNESS}."
    ),
    "failing_band.closed": tr(
        "The requirement “{criterion:criterion}” is met with nothing added, but a layer from "
        "{start:THICKNESS} up to {end:THICKNESS} thick would fail it."
    ),
    "failing_band.open": tr(
        "The requirement “{criterion:criterion}” is met with nothing added, but a layer from "
        "{start:THICKNESS} upwards would fail it."
    ),
    "not_checked": tr(
        "{code_name} was not checked. Our copy of the code's table does not cover this size or "
        "temperature. Look it up in the code itself."
    ),
    "code_size.no_wall": tr(
        "The code goes by inside diameter. With no wall given, the outside diameter was used "
        "instead."
    ),
    "code_size.nearest": tr(
        "The code goes by nominal size. The nearest, {nominal:inches}, was used."
    ),
}
_MONEY = {
    "cold_line": tr(
        "This line is cold, but its energy is priced as heat from a boiler.[[ Give the chiller's "
        "COP.]]"
    ),
    "steam_price": tr(
        "Steam is priced by the condensate that the loss forms. Superheated steam brings more heat "
        "than that, so its mass and cost are on the high side. A price per kWh avoids this."
    ),
    "needs_price": tr("Payback needs an energy price."),
    "unused_field.efficiency": tr(
        "Steam that is priced by mass is bought as it is, so the efficiency or COP was not used."
    ),
    "guide_costs": tr(
        "The installed costs are US guide values for fibrous pipe insulation, in dollars of about "
        "2020.[[ Enter your own rates before you rely on them.]]"
    ),
}
_SLIPS = {
    "implausible.size": tr("The size was read as {nominal:inches}.[[ Did you mean {label}?]]"),
    "tube_size": tr(
        "{nominal:inches} was taken as water tube, which is {outside:THICKNESS} across. "
        "Refrigeration tube of that name is {smaller:THICKNESS} across."
    ),
    "implausible.inch_plastic": tr(
        "An inch size in {material} was taken as US PEX tube, which is thinner than most pipe.[[ "
        "Give the outside diameter in mm.]]"
    ),
    "implausible.liquid_in_cfm": tr(
        "The volume flow is in cfm, but the fluid is a liquid. It was used as typed.[[ Did you "
        "mean air?]]"
    ),
}
SENTENCES = _SLIPS | FAULTS | _MATERIALS | _MODELS | _AS_IT_RUNS | _SAFETY_AND_SIZING | _MONEY
SENTENCES |= BOIL_OFF_SENTENCES | PURCHASE_SENTENCES

# These say how a result was worked out, and go under it as notes.
_ON_METHOD = {
    *("c585_not_tabled.pipe", "c585_not_tabled.thickness"),
    *("code_size.no_wall", "code_size.nearest", "beyond_curve"),
    *("no_form.sphere", "no_form.level_plate", "model_range.uneven_cooling", "standard_flow"),
    *("no_inside_film.still", "laminar_flow.liquid", "laminar_flow.gas", "critical_radius"),
    *("guide_costs", "own_price", "steam_price", "wet_gain", "wet_gain.possible"),
}
# By code: the text of a link beside the warning, and the inputs that it changes.
_OFFERS = {
    "implausible.liquid_in_cfm": (tr("Use air"), {"fluid": "air", "cp": "", "glycol": ""}),
    "not_made.size": USE_WHAT_IS_MADE,
    "not_made.one_layer": USE_WHAT_IS_MADE,
    "uncovered_fittings": (tr("Cover them"), {"cover_fittings": "1"}),
    "floor_in_air": (tr("Stand it on clay or silt"), {"floor": "ground", "soil_k": "1.5 W/mK"}),
    "sun": (tr("Check it in full sun"), {"sun": f"{FULL_SUN:g} W/m2"}),
    "still_air.touch_in_wind": (tr("Check it in still air"), {"touch_wind": "0"}),
    "still_air.dew_in_wind": (tr("Check it in still air"), {"dew_wind": "0"}),
}


def sentence(finding: Finding, show: Display) -> str:
    if finding.code in slips.UNUSUAL:
        return slips.sentence(finding, show)
    return filled(SENTENCES[finding.code], finding.details, show)


def notice_of(finding: Finding, message: str) -> Notice:
    offer, changes = _OFFERS.get(finding.code, ("", {}))
    if finding.code in slips.UNUSUAL:
        offer, changes = slips.offer(finding)
    elif finding.topic == "methods_differ":
        offer, changes = tr("Use {value}", value=C680.title), {"method": C680.name}
    elif finding.topic == "friction":
        offer, changes = tr("Work it out with friction"), {"friction": "1"}
    elif finding.code == "night_sky":
        offer = tr("Check it under a clear sky")
        changes = {"sky_temp": f"{finding.details['sky_temp']:.0f} °C"}
    elif finding.code == "unused_field.radiation":
        offer, changes = tr("Add radiation to it"), finding.details["changes"]
    elif finding.code in ("implausible.size", "tube_size"):
        likelier = finding.details
        offer = tr("Use {value}", value=likelier["label"])
        changes = {"size": likelier["size"], "schedule": likelier["schedule"]}
    about, is_on_method = finding.details.get("field", ""), finding.code in _ON_METHOD
    return Notice(finding.topic, message, offer, changes, about, is_on_method)


def notices(findings: Iterable[Finding], show: Display) -> list[Notice]:
    return [notice_of(finding, sentence(finding, show)) for finding in findings]
