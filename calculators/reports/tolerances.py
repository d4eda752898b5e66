"""What each tolerance is called, and where its default comes from."""

from typing import NamedTuple

from calculators.engine.installation import Installation
from calculators.language import tr
from calculators.quantities import kinds
from calculators.quantities.units import Kind


class Tolerance(NamedTuple):
    title: str
    kind: Kind
    basis: str


TOLERANCES = {
    "k": Tolerance(
        tr("Conductivity k"),
        kinds.PERCENT,
        tr(
            "The default is our assumption, between two figures read second-hand: laboratories "
            "agree within 3 %, and sealed joints add up to 15 %."
        ),
    ),
    "thickness": Tolerance(
        tr("Thickness as fitted"),
        kinds.PERCENT,
        tr("The default is our assumption, for making and fitting."),
    ),
    "h": Tolerance(
        tr("Outside coefficient"),
        kinds.PERCENT,
        tr(
            "The default is from the Churchill-Bernstein formula for wind, which can be 20 % low "
            "(read second-hand). For all else it is our assumption."
        ),
    ),
    "temp": Tolerance(
        tr("Each temperature"),
        kinds.TEMP_DIFFERENCE,
        tr("The default is our assumption, for a good contact thermometer."),
    ),
    "emissivity": Tolerance(
        tr("Emissivity"),
        kinds.NUMBER,
        tr("The default is our assumption, for a finish that is known."),
    ),
    "wind": Tolerance(
        tr("Wind"), kinds.WIND, tr("The default is our assumption: a draught that goes unnoticed.")
    ),
}

SOIL_TOLERANCE = tr("Soil conductivity")
"""The title of `h` underground."""


def field_of(name: str) -> str:
    return f"tolerance_{name}"


def title_of(name: str, installation: Installation) -> str:
    return SOIL_TOLERANCE if name == "h" and installation.is_buried else TOLERANCES[name].title
