"""Burn thresholds, °C.

ASHRAE Fundamentals 2021 (SI), read in a third party's public copy: ch. 10 Table 9, which is from
ISO 13732-1:2006, and ch. 23 for the US practice that goes with ASTM C1055.
"""

import math
from dataclasses import dataclass

from calculators.language import tr

SURFACES = {"metal": tr("Metal"), "glass": tr("Glass or concrete"), "wood": tr("Wood")}
CONTACT_TIMES = {"1": "1 s", "10": "10 s", "60": "1 min", "600": "10 min", "28800": "8 h"}
_THRESHOLDS = {
    "metal": (65, 56, 51, 48, 43),
    "glass": (80, 66, 54, 48, 43),
    "wood": (120, 88, 60, 48, 43),
}
_ISO_SOURCES = {
    "metal": tr("ISO 13732-1, metal, {time}"),
    "glass": tr("ISO 13732-1, glass or concrete, {time}"),
    "wood": tr("ISO 13732-1, wood, {time}"),
}
COLD_HAZARD = 0.0


@dataclass(frozen=True)
class TouchLimit:
    temp: float
    source: str
    lowest: float = -math.inf
    """A limit that stands for touch, and not just for a temperature, guards against cold too."""


US_PRACTICE = TouchLimit(60.0, tr("US practice, with ASTM C1055"))


def iso_limit(surface: str, seconds: str) -> TouchLimit:
    temp = _THRESHOLDS[surface][list(CONTACT_TIMES).index(seconds)]
    return TouchLimit(temp, _ISO_SOURCES[surface].format(time=CONTACT_TIMES[seconds]), COLD_HAZARD)
