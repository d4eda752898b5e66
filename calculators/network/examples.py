"""Networks to start from. Their figures are made up to be typical."""

from dataclasses import dataclass

from calculators.fields.field import Text
from calculators.language import tr, tr_in
from calculators.quantities.units import System

from .rows import Row, field_of

_JUNCTIONS: dict[str, str] = {
    name: name
    for name in (
        tr_in("junction", "Heater"),
        tr_in("junction", "Main"),
        tr_in("junction", "Near tap"),
        tr_in("junction", "Far tap"),
        tr_in("junction", "Return"),
        tr_in("junction", "Plant"),
        tr_in("junction", "Market"),
        tr_in("junction", "School"),
        tr_in("junction", "Park"),
        tr_in("junction", "Flats"),
        tr_in("junction", "Clinic"),
        tr_in("junction", "Boiler"),
        tr_in("junction", "Mixer"),
        tr_in("junction", "Recovery"),
        tr_in("junction", "Process"),
    )
}


@dataclass(frozen=True)
class _Example:
    queries: dict[System, Row]

    def __getitem__(self, system: System) -> Row:
        """Its query, with the junctions named in the reader's language."""
        return {name: str(text) for name, text in self.queries[system].items()}


def _network(shared: dict[str, Text], *pipes: dict[str, Text]) -> _Example:
    fields = dict(shared)
    for number, pipe in enumerate(pipes, 1):
        fields |= {field_of(number, field): value for field, value in pipe.items()}
    both = {name: (one, one) if isinstance(one, str) else one for name, one in fields.items()}
    si = {"units": "si"} | {name: si for name, (si, _) in both.items()}
    us = {"units": "us"} | {name: us for name, (_, us) in both.items()}
    return _Example({"si": si, "us": us})


def _pipe(start: str, end: str, metres: int, **own: Text) -> dict[str, Text]:
    length = (str(metres), str(3 * metres))
    return {"from": _JUNCTIONS[start], "to": _JUNCTIONS[end], "length": length, **own}


RECIRCULATION = _network(
    {
        "size": "1/2",
        "ambient_temp": ("20", "70"),
        "layer1_material": "glass-fibre-pipe",
        "layer1_thickness": ("25", "1"),
        "min_temp": ("55", "131"),
    },
    _pipe("Heater", "Main", 20, size="1", fluid_temp=("60", "140")),
    _pipe("Main", "Near tap", 15, mass_flow=("0.065", "520")),
    _pipe("Main", "Far tap", 45, mass_flow=("0.08", "650")),
    _pipe("Near tap", "Return", 15),
    _pipe("Far tap", "Return", 45),
    _pipe("Return", "Heater", 20, size="3/4"),
)
DISTRICT = _network(
    {
        "returns": "1",
        "fluid_temp": ("80", "176"),
        "min_supply_temp": ("70", "158"),
        "drop": ("30", "54"),
        "schedule": ("EN10220", "40"),
        "size": ("DN32", "1-1/4"),
        "ambient_temp": ("8", "46"),
        "depth": ("0.8", "2.5"),
        "spacing": ("0.4", "1.3"),
        "soil_k": ("1.5", "10.4"),
        "layer1_material": "pur",
        "layer1_thickness": ("40", "1.5"),
    },
    _pipe("Plant", "Market", 300, size=("DN65", "2-1/2")),
    _pipe("Market", "School", 80, load=("120 kW", "410 kBtu/h")),
    _pipe("Market", "Park", 200, size=("DN50", "2")),
    _pipe("Park", "Flats", 60, size=("DN40", "1-1/2"), load=("180 kW", "610 kBtu/h")),
    _pipe("Park", "Clinic", 150, load=("90 kW", "310 kBtu/h")),
)
MIXING = _network(
    {
        "size": "3/4",
        "ambient_temp": ("10", "50"),
        "layer1_material": "glass-fibre-pipe",
        "layer1_thickness": ("25", "1"),
    },
    _pipe("Boiler", "Mixer", 120, fluid_temp=("90", "194"), mass_flow=("0.2", "1600")),
    _pipe("Recovery", "Mixer", 40, fluid_temp=("45", "113"), mass_flow=("0.15", "1200")),
    _pipe("Mixer", "Process", 200, size="1"),
)
EXAMPLES = {
    tr("Hot-water recirculation"): RECIRCULATION,
    tr("District heating"): DISTRICT,
    tr("Two streams mixing"): MIXING,
}
