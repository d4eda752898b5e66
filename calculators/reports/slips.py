"""An unusual value in words, with the unit that it was probably meant in."""

import re
from typing import NamedTuple

from calculators.engine.findings import Finding
from calculators.language import later, number_text, together, tr
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.quantities.marks import as_entry
from calculators.quantities.units import Kind, Unit
from calculators.solver.conductivity import Curve


class _Quantity(NamedTuple):
    sentence: str
    kind: Kind
    slips: str
    """Units as `taken>meant`, between commas, the commonest slip first."""
    of_a_layer: str = ""
    """The sentence where a layer has it."""


class _Meaning(NamedTuple):
    number: float
    taken: Unit
    meant: Unit


_SMALL_LENGTHS = "mm>in, in>mm, mm>m, mm>cm, in>ft, m>mm, cm>mm"
_LENGTHS = "m>mm, ft>in, m>cm, m>in, ft>mm, m>ft"
_TRENCH_SIZES = "m>cm, ft>in, m>in, ft>cm"
_PER_INCH, _PER_FOOT = "Btu in/h ft2 F", "Btu/h ft F"
_CONDUCTIVITIES = (
    f"{_PER_INCH}>{_PER_FOOT}, W/mK>mW/mK, W/mK>{_PER_INCH}, {_PER_INCH}>W/mK, {_PER_INCH}>mW/mK"
)
_R_VALUES = "RSI>h ft2 F/Btu, h ft2 F/Btu>RSI"
_SPEEDS = "ft/s>ft/min, m/s>ft/min, m/s>km/h, m/s>mph"
_DIAMETER = tr("The diameter, {value}, is unusual.")
UNUSUAL = {
    "implausible.k": _Quantity(
        tr("The k, {value}, is unusual for insulation."),
        kinds.CONDUCTIVITY,
        _CONDUCTIVITIES,
        tr("The k of {layer}, {value}, is unusual for insulation."),
    ),
    "implausible.r_value": _Quantity(
        tr("The R-value, {value}, is unusual for its thickness."),
        kinds.R_VALUE,
        _R_VALUES,
        tr("The R-value of {layer}, {value}, is unusual for its thickness."),
    ),
    "implausible.r_alone": _Quantity(
        tr("The R-value, {value}, is unusual."),
        kinds.R_VALUE,
        _R_VALUES,
        tr("The R-value of {layer}, {value}, is unusual."),
    ),
    "implausible.u_value": _Quantity(
        tr("The U-value, {value}, is unusual for an insulated pipe."),
        kinds.TRANSMITTANCE,
        "W/mK>mW/mK",
    ),
    "implausible.thickness": _Quantity(
        tr("The thickness, {value}, is unusual for insulation."),
        kinds.THICKNESS,
        _SMALL_LENGTHS,
        tr("The thickness of {layer}, {value}, is unusual for insulation."),
    ),
    "implausible.diameter": _Quantity(_DIAMETER, kinds.THICKNESS, _SMALL_LENGTHS),
    "implausible.tank": _Quantity(_DIAMETER, kinds.THICKNESS, "mm>m, in>ft, in>mm, mm>in"),
    "implausible.side": _Quantity(
        tr("The duct's side, {value}, is unusual."), kinds.LENGTH, _LENGTHS
    ),
    "implausible.depth": _Quantity(
        tr("The depth, {value}, is unusual."), kinds.LENGTH, _TRENCH_SIZES
    ),
    "implausible.spacing": _Quantity(
        tr("The spacing, {value}, is unusual."), kinds.LENGTH, _TRENCH_SIZES
    ),
    "implausible.soil_k": _Quantity(
        tr("The soil's k, {value}, is unusual."), kinds.CONDUCTIVITY, _CONDUCTIVITIES
    ),
    "implausible.ambient_temp": _Quantity(
        tr("The ambient temperature, {value}, is unusual."), kinds.TEMP, "C>F, C>K"
    ),
    "implausible.wind": _Quantity(tr("The wind, {value}, is unusual."), kinds.WIND, _SPEEDS),
    "implausible.density": _Quantity(
        tr("The density, {value}, is unusual for a liquid."),
        kinds.DENSITY,
        "kg/m3>kg/L, kg/m3>lb/ft3, lb/ft3>kg/L",
    ),
    "implausible.mass_flow": _Quantity(
        tr("The mass flow, {value}, is unusually fast for this bore."), kinds.MASS_FLOW, "kg/s>kg/h"
    ),
    "implausible.volume_flow": _Quantity(
        tr("The volume flow, {value}, is unusually fast for this bore."),
        kinds.LIQUID_FLOW,
        "m3/h>L/h, gpm>gph, m3/h>L/min",
    ),
    "implausible.velocity": _Quantity(
        tr("The velocity, {value}, is unusual."), kinds.VELOCITY, _SPEEDS
    ),
}
_LAYERS = {"layer": tr("layer {number}"), "existing": tr("existing layer {number}")}
_ROW = re.compile(r"(layer|existing)(\d+)_")
# A number with more figures than this was hardly typed in that unit.
_TYPED_FIGURES = 5


def sentence(finding: Finding, show: Display) -> str:
    quantity, meaning = UNUSUAL[finding.code], _likely_meaning(finding)
    template, layer = quantity.sentence, ""
    if quantity.of_a_layer and (row := _ROW.match(finding.details["field"])):
        template, layer = quantity.of_a_layer, _LAYERS[row[1]].format(number=row[2])
    if meaning is None:
        value = later(show.short, finding.details["value"], quantity.kind)
        used = tr("It was used as typed[[: check its unit]].")
    else:
        value = later(_in_words, meaning.number, meaning.taken)
        meant = later(_in_words, meaning.number, meaning.meant)
        used = tr("It was used as typed.[[ Did you mean {value}?]]", value=meant)
    return together([template.format(value=value, layer=layer), used])


def _in_words(number: float, unit: Unit, space: str = "\u00a0") -> str:
    return f"{number_text(f'{number:g}')}{space}{unit.name}"


def offer(finding: Finding) -> tuple[str, dict[str, str]]:
    """The text of a link that takes the likely meaning, and the input that it changes."""
    meaning, field = _likely_meaning(finding), finding.details["field"]
    if meaning is None:
        return "", {}
    if len(finding.details.get("curve", ())) > 1:
        entry = _curve_in(finding.details["curve"], meaning)
        return tr("Take the curve in {unit}", unit=meaning.meant.name), {field: entry}
    entry = as_entry(f"{meaning.number:g} {meaning.meant.label}")
    value = later(_in_words, meaning.number, meaning.meant, " ")
    return tr("Use {value}", value=value), {field: entry}


def _curve_in(curve: Curve, meaning: _Meaning) -> str:
    """The same numbers, in the unit that was meant."""
    numbers = [(temp, kinds.CONDUCTIVITY.from_base(k, meaning.taken)) for temp, k in curve]
    points = (f"{temp:.10g} °C:{k:.10g} {meaning.meant.label}" for temp, k in numbers)
    return as_entry("; ".join(points))


def _likely_meaning(finding: Finding) -> _Meaning | None:
    """The commonest slip in which a number such as people type gives a usual value."""
    quantity, details = UNUSUAL[finding.code], finding.details
    kind = quantity.kind
    for slip in quantity.slips.split(", "):
        taken, meant = map(kind.find, slip.split(">"))
        if taken is None or meant is None:
            raise ValueError(f"{slip} names no units of {kind.name}.")
        exact = kind.from_base(details["value"], taken)
        number = float(f"{exact:.{_TYPED_FIGURES}g}")
        was_typed = abs(number - exact) <= 1e-9 * abs(exact)
        if was_typed and details["low"] <= kind.to_base(number, meant) <= details["high"]:
            return _Meaning(number, taken, meant)
    return None
