"""The link that opens one line in the heat-loss calculator, with the same result."""

import math
from functools import lru_cache
from urllib.parse import quote

from calculators.common.inputs.form import LONGEST_NAME
from calculators.quantities import kinds
from calculators.quantities.units import Kind, System

from .lines import Pipe
from .plant import Plant


@lru_cache(maxsize=8192)
def _number(value: float, kind: Kind, system: System) -> str:
    return f"{round(kind.shown(value, system), 10) + 0.0:.10g}".replace("+", "")


def link_to_line(pipe: Pipe, tag: str, plant: Plant) -> str:
    system = plant.show.system
    parts = [f"/heat-loss/?units={system}"]

    def add(name: str, value: float, kind: Kind) -> None:
        if not math.isnan(value):
            parts.append(f"{name}={_number(value, kind, system)}")

    if pipe.standard and pipe.wall:
        parts.append(
            f"size={pipe.standard.size}&schedule={pipe.schedule}&pipe_material={pipe.wall.pin}"
        )
    else:
        add("od", pipe.outside_diameter, kinds.THICKNESS)
        add("pipe_emissivity", pipe.wall.emissivity if pipe.wall else math.nan, kinds.NUMBER)
    add("length", pipe.length, kinds.LENGTH)
    add("fluid_temp", pipe.fluid_temp, kinds.TEMP)
    add("ambient_temp", pipe.ambient_temp, kinds.TEMP)
    add("wind", pipe.wind, kinds.WIND)
    if pipe.material and pipe.material.preset:
        parts.append(f"layer1_material={pipe.material.preset.pin}")
    elif pipe.material:
        add("layer1_k", pipe.material.curve[0][1], kinds.CONDUCTIVITY)
    add("layer1_thickness", pipe.thickness or math.nan, kinds.THICKNESS)
    if pipe.jacket:
        parts.append(f"jacket={pipe.jacket.pin}")
    else:
        add("emissivity", pipe.emissivity, kinds.NUMBER)
    if not math.isnan(pipe.humidity):
        parts.append(f"humidity={_number(pipe.humidity, kinds.PERCENT, system)}%25")
    add("max_surface_temp", plant.touch.temp if plant.touch else math.nan, kinds.TEMP)
    if tag:
        parts.append(f"tag={quote(tag[:LONGEST_NAME], safe='')}")
    return "&".join(parts)
