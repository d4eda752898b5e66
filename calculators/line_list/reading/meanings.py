"""The columns that the reader parses itself. Any other field of the calculators is read as text."""

from dataclasses import dataclass, replace

from calculators.fields.field import Number
from calculators.language import tr
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range

from ..line_fields import LINE_FIELDS

MOST_LAYERS = 5
OF_A_NETWORK = ("from", "to", "draw", "volume_draw", "load", "drop")
"""The meanings that are read only where the rows are to be joined."""

OTHER_NAMES = {"layer1_material": "material", "layer1_thickness": "thickness"}
"""What a list calls these fields of the calculators."""


@dataclass(frozen=True)
class Meaning:
    label: str
    allowed: Range | None = None
    units: tuple[str, ...] = ()
    """To choose from, where a bare number needs one."""
    usual: tuple[float, float] | None = None
    """The range in SI of most of a list's values. Our own judgement, and only a reason to ask."""
    repeats: bool = False
    """Whether several columns may have this meaning."""


_TEMP_UNITS, _SMALL_UNITS = ("°C", "°F", "K"), ("mm", "cm", "m", "in")
_K_UNITS = tuple(unit.label for unit in kinds.CONDUCTIVITY.units)
_THICKNESS = Meaning(
    tr("Insulation thickness"), Range(kinds.THICKNESS, 0, 5), _SMALL_UNITS, usual=(0.0046, 0.31)
)
_DRAW = Range(kinds.MASS_FLOW, 0, 1e6)


def _field(
    name: str, units: tuple[str, ...] = (), usual: tuple[float, float] | None = None
) -> Meaning:
    """One of the calculators' fields, which the reader parses itself."""
    field = LINE_FIELDS[name]
    return Meaning(field.title, field.allowed if isinstance(field, Number) else None, units, usual)


MEANINGS = {
    "tag": _field("tag"),
    "size": Meaning(tr("Nominal size"), units=("NPS", "DN")),
    "od": _field("od", _SMALL_UNITS, usual=(0.0095, 1.3)),
    "id": _field("id", _SMALL_UNITS, usual=(0.006, 1.3)),
    "jacket_od": Meaning(
        tr("Diameter over the insulation"), limits.DIAMETER, _SMALL_UNITS, (0.02, 2)
    ),
    "schedule": _field("schedule"),
    "pipe_material": _field("pipe_material"),
    "length": _field("length", ("m", "ft", "mm", "km", "in"), usual=(0.1, 2000)),
    "fluid_temp": _field("fluid_temp", _TEMP_UNITS, usual=(-60, 650)),
    "maintain_temp": Meaning(
        tr("Maintain temperature"), limits.FLUID_TEMP, _TEMP_UNITS, usual=(-20, 270)
    ),
    "lowest_temp": Meaning(
        tr("Lowest fluid temperature, of a range"), limits.FLUID_TEMP, _TEMP_UNITS, usual=(-60, 650)
    ),
    "traced": Meaning(tr("Traced, yes or its kind")),
    "ambient_temp": _field("ambient_temp", _TEMP_UNITS, usual=(-60, 55)),
    "hold_temp": _field("hold_temp", _TEMP_UNITS, usual=(-20, 270)),
    "material": Meaning(tr("Insulation")),
    "insulation_code": Meaning(tr("Insulation code, beside a material")),
    "thickness": _THICKNESS,
    "insulated": Meaning(tr("Insulated, yes or no")),
    "k": Meaning(tr("Insulation k"), limits.CONDUCTIVITY, _K_UNITS, usual=(0.01, 0.18)),
    "jacket": _field("jacket"),
    "emissivity": _field("emissivity"),
    "wind": _field("wind", ("m/s", "mph", "km/h"), usual=(0, 25)),
    "humidity": _field("humidity"),
    "hours": replace(_field("hours"), label=tr("Hours a year")),
    "installed_cost": Meaning(tr("Installed cost"), limits.MONEY),
    "surface_temp": Meaning(tr("Measured surface temperature"), limits.FLUID_TEMP, _TEMP_UNITS),
    "from": Meaning(tr("From junction, in a network")),
    "to": Meaning(tr("To junction, in a network")),
    "draw": Meaning(tr("Draw, in a network"), _DRAW, ("kg/s", "kg/h", "t/h", "lb/h")),
    "volume_draw": Meaning(
        tr("Draw by volume, in a network"),
        limits.VOLUME_DRAW,
        ("m³/h", "L/s", "L/min", "L/h", "gpm"),
    ),
    "load": Meaning(
        tr("User's load, in a network"), limits.USER_LOAD, ("W", "kW", "MW", "Btu/h", "MBH")
    ),
    "drop": Meaning(tr("User's drop, in a network"), limits.USER_DROP, ("K", "°F")),
    "status": Meaning(tr("Status, for deleted lines"), repeats=True),
}
for _number in range(2, MOST_LAYERS + 1):
    _label = tr("Layer {number} insulation", number=_number)
    MEANINGS[f"layer{_number}_material"] = Meaning(_label)
    _label = tr("Layer {number} thickness", number=_number)
    MEANINGS[f"layer{_number}_thickness"] = replace(_THICKNESS, label=_label)


def may_repeat(meaning: str) -> bool:
    return meaning in MEANINGS and MEANINGS[meaning].repeats


def of_layer(number: int, part: str) -> str:
    """The meaning of a layer's `material` or `thickness`."""
    return part if number == 1 else f"layer{number}_{part}"


def part_of(meaning: str) -> str:
    """A meaning without its layer's number, since all layers are read like the first."""
    return meaning.partition("_")[2] if meaning.startswith("layer") else meaning
