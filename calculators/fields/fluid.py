"""What is inside: the fluid, its temperature and its flow."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

from calculators.engine.findings import Finding
from calculators.engine.medium import Medium
from calculators.language import tr
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range, Reading
from calculators.quantities.parse import BadValue
from calculators.quantities.units import Kind, ReferenceState
from calculators.solver import fluids
from calculators.standards.cryogens import CRYOGENS

from . import sections
from .boiling import ASKS_FOR_A_TEMP, HAS_OWN_DENSITY, LATENT_HEAT, boiling_temp_varies
from .conditions import (
    LINEAR,
    NEEDS_TWO_TEMPS,
    NOT_BOILING,
    STEAM,
    TWO_TEMPS,
    boils,
    equals,
    has_flow,
    has_two_pipes,
    is_buried,
)
from .field import (
    A_VALUE,
    NONE,
    NOT_BOTH,
    Changes,
    Choice,
    Number,
    When,
    first_given,
    placed,
    selected,
    selector,
)
from .inputs import Inputs

FLUIDS = {
    "water": tr("Water"),
    "ethylene-glycol": tr("Ethylene glycol mixture"),
    "propylene-glycol": tr("Propylene glycol mixture"),
    "steam": tr("Steam"),
    "air": tr("Air"),
    **{name: cryogen.title for name, cryogen in CRYOGENS.items()},
    "own": tr("Own properties…"),
}
FLOWS = {"mass_flow": tr("Mass"), "volume_flow": tr("Volume"), "velocity": tr("Velocity")}
PRESSURE = Range(kinds.PRESSURE, 700, 1e9)
MASS_FLOW = Range(kinds.MASS_FLOW, 1e-7, 1e6)
_VISCOSITY = Range(kinds.VISCOSITY, 1e-6, 1000)
_VOLUME_FLOW = Range(kinds.LIQUID_FLOW, 1e-9, 1e4)
_GAS_FLOW = Range(kinds.GAS_FLOW, _VOLUME_FLOW.low, _VOLUME_FLOW.high)
_SATURATION = Range(kinds.TEMP, 2, 373)
# The fluids that are asked for their pressure, and why.
_PRESSURE_HINTS = {"water": tr("For the boiling check."), "air": tr("It sets the density.")}
_PROPERTIES = tuple(one.name for one in fields(Medium) if one.name != "name")


class StandardFlow(NamedTuple):
    """A volume of air at a reference state, which is a mass whatever the line's temperature."""

    mass_flow: float
    unit: str
    reference: ReferenceState


def usual_fluid(shape: str) -> str:
    return "air" if shape == "duct" else "water"


def volume_flow_kind(fluid: str) -> Kind:
    return kinds.GAS_FLOW if fluid in ("steam", "air") else kinds.LIQUID_FLOW


@dataclass(frozen=True)
class _VolumeFlow(Number):
    def doubts(self, text: str, value: Any, inputs: Inputs) -> Iterator[Finding]:
        if isinstance(value, StandardFlow):
            taken = {"unit": value.unit, "temp": value.reference.temp, "mass_flow": value.mass_flow}
            yield Finding("standard_flow", taken)
        in_cfm = self.allowed.read_any(text, inputs.show).unit == kinds.GAS_FLOW.us
        if in_cfm and medium_of(inputs).properties.is_liquid:
            yield Finding("implausible.liquid_in_cfm", {"field": self.name})


def standard_flow(reading: Reading, inputs: Inputs) -> StandardFlow:
    unit, state = reading.unit.label, reading.unit.reference
    if inputs["fluid"] != "air" or state is None:
        fault = tr("{unit} is for air. Choose air as the fluid, or give a mass flow.", unit=unit)
        raise BadValue(fault)
    volume = _GAS_FLOW.check(reading.value, inputs.show)
    return StandardFlow(volume * float(fluids.air(state.pressure).density(state.temp)), unit, state)


def _dynamic_viscosity(reading: Reading, inputs: Inputs) -> float:
    density = inputs["density"]
    if density is None or math.isnan(density):
        raise BadValue(tr("A viscosity in {unit} needs the density.", unit=reading.unit.label))
    return _VISCOSITY.check(reading.value * density, inputs.show)


def _fluid_varies(inputs: Inputs) -> Changes:
    implied = {"steam_pressure": "steam", "cp": "own", "latent_heat": "own"}
    given = [
        fluid for name, fluid in implied.items() if inputs.given(name) and not inputs.from_page
    ]
    return {"default": given[0] if given else usual_fluid(inputs["shape"])}


def _steam_by_varies(inputs: Inputs) -> Changes:
    has_only_temp = inputs.given("fluid_temp") and not inputs.given("steam_pressure")
    return {"default": "temperature"} if has_only_temp and not inputs.from_page else {}


def fluid_temp_varies(inputs: Inputs) -> Changes:
    if inputs["fluid"] == "steam":
        # It sets the pressure, which is one for a whole batch.
        return {
            "title": tr("Saturation temperature"),
            "allowed": _SATURATION,
            "example": ("180", "350"),
            "takes_arrays": False,
        }
    if boils(inputs):
        return boiling_temp_varies(inputs)
    return {"title": tr("Supply temperature")} if has_two_pipes(inputs) else {}


def has_line_pressure(inputs: Inputs) -> bool:
    return inputs["fluid"] in _PRESSURE_HINTS or (inputs["friction"] and inputs["fluid"] != "steam")


def _ambient_varies(inputs: Inputs) -> Changes:
    if inputs["water_speed"] is not None:
        return {"title": tr("Water around it")}
    return {"title": tr("Ground surface")} if is_buried(inputs) else {}


def _film_varies(inputs: Inputs) -> Changes:
    is_computed = has_flow(inputs) and medium_of(inputs).properties.has_film
    return {"placeholder": tr("computed")} if is_computed else {}


_BY_PRESSURE = equals("steam_by", "pressure")
_OWN = equals("fluid", "own", "for an own fluid")
_GLYCOL = When("for glycol", lambda inputs: str(inputs["fluid"]).endswith("glycol"))
_FLOWING = (NEEDS_TWO_TEMPS, LINEAR.or_else(tr("Only a pipe or a duct has a flow.")))
_UNDER_PRESSURE = When(
    "for a flow of water or air, or with `friction` of all but steam",
    lambda inputs: has_flow(inputs) and has_line_pressure(inputs),
)
_FOR_A_FILM = tr("For the inside heat-transfer coefficient.")

TEMPERATURES = placed(
    sections.CONDITIONS,
    selector(
        "steam_by",
        tr("Steam given by"),
        {"pressure": tr("Pressure"), "temperature": tr("Saturation temperature")},
        applies=(STEAM,),
        varies=_steam_by_varies,
    ),
    Number(
        "fluid_temp",
        tr("Fluid temperature"),
        limits.FLUID_TEMP,
        meaning="Steam with no pressure is saturated at it. Beside a pressure it is `steam_temp`.",
        needed=A_VALUE,
        example=("80", "180"),
        applies=(
            TWO_TEMPS.or_else(NOT_BOTH.format(one="delta_t", other="fluid_temp")),
            When("", lambda inputs: inputs["steam_by"] != "pressure"),
            ASKS_FOR_A_TEMP,
        ),
        varies=fluid_temp_varies,
    ),
    Number(
        "steam_pressure",
        tr("Steam pressure"),
        PRESSURE,
        meaning="In place of `fluid_temp`. It implies `fluid=steam`.",
        needed=A_VALUE,
        example=("10", "150"),
        applies=(NEEDS_TWO_TEMPS, STEAM.or_else(tr("This goes with steam only.")), _BY_PRESSURE),
        excludes=("fluid", "cp", "fluid_temp"),
        takes_arrays=True,
        varies=lambda inputs: (
            {
                "hint": tr(
                    "Gauge, or type {example}.", example=inputs.by_units("11 bara", "165 psia")
                )
            }
        ),
    ),
    Number(
        "steam_temp",
        tr("Superheated to"),
        Range(kinds.TEMP, 0, fluids.HOTTEST_STEAM),
        placeholder=tr("saturated"),
        takes_arrays=True,
        applies=(STEAM, _BY_PRESSURE),
    ),
    Number(
        "ambient_temp",
        tr("Ambient temperature"),
        limits.AMBIENT_TEMP,
        meaning="Over a buried pipe, that of the ground's surface.",
        needed=A_VALUE,
        example=("20", "70"),
        applies=(TWO_TEMPS,),
        varies=_ambient_varies,
    ),
)
PROPERTIES = placed(
    sections.FLUID,
    Choice(
        "fluid",
        tr("Fluid"),
        FLUIDS,
        meaning="In a duct the default is `air`. A liquefied gas boils at one atmosphere, and "
        "needs no `fluid_temp`.",
        wide=True,
        applies=(TWO_TEMPS,),
        excludes=("cp", "latent_heat"),
        varies=_fluid_varies,
    ),
    Number(
        "glycol",
        tr("Glycol by mass"),
        Range(kinds.PERCENT, 0.01, 0.6, fraction_below=1),
        default="30",
        applies=(_GLYCOL,),
    ),
    Number(
        "cp",
        tr("Specific heat"),
        Range(kinds.SPECIFIC_HEAT, 50, 1e5),
        meaning="It implies `fluid=own`.",
        needed=A_VALUE,
        example=("4190", "1"),
        applies=(
            TWO_TEMPS,
            NOT_BOILING,
            _OWN.or_else(
                tr("A named fluid brings its own specific heat. Leave out one of the two.")
            ),
        ),
        excludes=("fluid",),
    ),
    Number(
        "density", tr("Density"), Range(kinds.DENSITY, 0.01, 25_000), applies=(HAS_OWN_DENSITY,)
    ),
    Number(
        "viscosity",
        tr("Viscosity"),
        _VISCOSITY,
        hint=_FOR_A_FILM,
        related=_dynamic_viscosity,
        applies=(_OWN, NOT_BOILING),
    ),
    Number(
        "fluid_k",
        tr("Conductivity"),
        Range(kinds.CONDUCTIVITY, 1e-3, 200),
        hint=_FOR_A_FILM,
        applies=(_OWN, NOT_BOILING),
    ),
    LATENT_HEAT,
)
FLOW = placed(
    sections.FLUID,
    selector(
        "flow_by",
        tr("Flow given as"),
        FLOWS,
        applies=(TWO_TEMPS, LINEAR),
        varies=first_given(*FLOWS),
    ),
    Number(
        "mass_flow",
        tr("Mass flow"),
        MASS_FLOW,
        placeholder=NONE,
        applies=(*_FLOWING, selected("flow_by", "mass_flow")),
    ),
    _VolumeFlow(
        "volume_flow",
        tr("Volume flow at inlet"),
        _VOLUME_FLOW,
        meaning="A gas's US unit is cfm. Air also takes Nm³/h (0 °C), Sm³/h (15 °C) and scfm (60 "
        "°F).",
        placeholder=NONE,
        related=standard_flow,
        applies=(*_FLOWING, selected("flow_by", "volume_flow")),
        varies=lambda inputs: (
            {"allowed": _GAS_FLOW} if volume_flow_kind(inputs["fluid"]) is kinds.GAS_FLOW else {}
        ),
    ),
    Number(
        "velocity",
        tr("Velocity at inlet"),
        Range(kinds.VELOCITY, 1e-5, 300),
        placeholder=NONE,
        applies=(*_FLOWING, selected("flow_by", "velocity")),
    ),
    Number(
        "line_pressure",
        tr("Line pressure"),
        PRESSURE,
        meaning="It sets the density of air, and the temperature at which water is said to boil.",
        placeholder="0",
        applies=(_UNDER_PRESSURE,),
        varies=lambda inputs: {"hint": _PRESSURE_HINTS.get(inputs["fluid"], tr("At the inlet."))},
    ),
    Number(
        "h_inner",
        tr("Inside coefficient"),
        limits.FILM,
        meaning="Without it, a flow's film is computed.",
        placeholder=NONE,
        wide=True,
        varies=_film_varies,
    ),
)


def medium_of(values: Mapping[str, Any]) -> Medium:
    if values.get("steam_by") == "temperature":
        temp = values.get("fluid_temp")
        return Medium.saturated_steam(math.nan if temp is None else temp)
    given = {name: values[name] for name in _PROPERTIES if values.get(name) is not None}
    return Medium(name=values.get("fluid") or "water", **given)


def typed_mass_flow(values: Mapping[str, Any]) -> float | None:
    """The flow in kg/s, if that does not depend on the line's temperature."""
    volume = values.get("volume_flow")
    return volume.mass_flow if isinstance(volume, StandardFlow) else values.get("mass_flow")
