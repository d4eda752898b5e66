"""Which of a row's fluid, pressure and flow count."""

from functools import lru_cache

from calculators.engine.findings import Finding
from calculators.engine.medium import Medium
from calculators.forms.flow import PRESSURE
from calculators.forms.medium import FLUIDS
from calculators.quantities.display import Display
from calculators.quantities.parse import BadValue

from .reading.field_columns import FLOWS
from .rows import Cells, RowFault

# K. Lists round both the pressure and the temperature of their steam.
_NEAR_SATURATION = 3.0


def settle_fluid(
    own: dict[str, str],
    cells: Cells,
    said: list[Finding],
    show: Display,
    *,
    always_named: bool,
    is_joined: bool,
) -> None:
    """Lists name a fluid and a pressure for every line, but few lines depend on them."""
    fluid, pressure = own.pop("fluid", ""), own.pop("line_pressure", "")
    flows = [name for name in FLOWS if name in own]
    has_flow = is_joined or bool(flows)
    if not fluid and "steam_temp" in own:
        fluid = "steam"
    if "cp" in own and fluid not in FLUIDS:
        return
    if fluid and fluid not in FLUIDS:
        if is_joined and "steam_pressure" not in own:
            raise RowFault("fluid", "joint.unknown_fluid", fluid=fluid)
        if flows and "steam_pressure" not in own:
            said.append(Finding("row.unknown_fluid", {"fluid": fluid}))
            for name in flows:
                del own[name]
        return
    if fluid == "steam" and pressure and (has_flow or cells["fluid_temp"] is None):
        own.setdefault("steam_pressure", pressure)
    elif fluid == "steam" and pressure and "steam_pressure" not in own:
        # Saturated at its temperature, so that a rounded pressure does not move its loss.
        always_named = always_named or _is_saturated(pressure, cells["fluid_temp"], show)
        if not always_named:
            said.append(Finding("row.not_saturated", {}))
    elif pressure and has_flow and fluid != "steam":
        own["line_pressure"] = pressure
    if fluid and (has_flow or always_named or "steam_pressure" in own):
        own["fluid"] = fluid


@lru_cache(maxsize=1024)
def _is_saturated(pressure: str, temp: float, show: Display) -> bool:
    try:
        steam = Medium(name="steam", steam_pressure=PRESSURE.read(pressure, show)).steam
    except BadValue:
        return False
    return steam is not None and abs(temp - steam.saturation_temp) <= _NEAR_SATURATION
