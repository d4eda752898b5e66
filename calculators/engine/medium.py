"""What is inside an installation."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculators.solver import fluids
from calculators.solver.fluids import Fluid, Steam
from calculators.solver.vapours import vapour_of
from calculators.standards.cryogens import CRYOGENS, Cryogen

# K under saturation that still counts as saturated, since people round that temperature.
_ROUNDED_SATURATION = 0.5
FLUIDS = ("water", "ethylene-glycol", "propylene-glycol", "steam", "air", "own", *CRYOGENS)
USUAL_GLYCOL = 0.3
_JOULES_PER_KWH = 3.6e6


@dataclass(frozen=True, kw_only=True)
class Medium:
    """A named fluid, or `own` with the properties that the user knows."""

    name: str = "water"
    glycol: float = USUAL_GLYCOL
    """The glycol's share by mass."""
    steam_pressure: float | None = None
    """The steam's pressure, which is absolute as every pressure is."""
    line_pressure: float | None = None
    cp: float | None = None
    density: float | None = None
    viscosity: float | None = None
    fluid_k: float | None = None
    latent_heat: float | None = None

    def __post_init__(self) -> None:
        if self.name not in FLUIDS:
            raise ValueError(f"There is no fluid {self.name!r}. Use `own`, and give its cp.")
        if (self.name == "steam") != (self.steam_pressure is not None):
            raise ValueError("Steam, and no other fluid, has a steam pressure.")

    @classmethod
    def saturated_steam(cls, temp: float) -> Medium:
        pressure = math.nan if math.isnan(temp) else float(Steam.at_saturation(temp).pressure)
        return cls(name="steam", steam_pressure=pressure)

    @property
    def is_gas(self) -> bool:
        return self.name in ("steam", "air")

    @property
    def is_glycol(self) -> bool:
        return self.name in ("ethylene-glycol", "propylene-glycol")

    @property
    def cryogen(self) -> Cryogen | None:
        return CRYOGENS.get(self.name)

    @property
    def boils(self) -> bool:
        return self.latent_heat is not None or self.name in CRYOGENS

    @property
    def heat_of_boiling(self) -> float | None:
        """The latent heat in J/kg: as typed, or else the named liquid's. None unless it boils."""
        if self.latent_heat is None and self.cryogen:
            return self.cryogen.latent_heat
        return self.latent_heat

    @cached_property
    def steam(self) -> Steam | None:
        """The steam at its pressure. None for other fluids, and at a pressure that is not valid."""
        pressure = self.steam_pressure
        if pressure is None:
            return None
        highest = pressure.max() if isinstance(pressure, np.ndarray) else pressure
        return Steam(pressure) if highest <= fluids.HIGHEST_STEAM_PRESSURE else None

    @cached_property
    def properties(self) -> Fluid:
        if self.name == "own" or self.cryogen:
            own = (self.cp, self.density, self.viscosity, self.fluid_k)
            return fluids.own_fluid(*(math.nan if value is None else value for value in own))
        if self.is_glycol and not math.isnan(self.glycol):
            base = "ethylene" if self.name == "ethylene-glycol" else "propylene"
            return fluids.glycol(base, self.glycol)
        if self.steam:
            return vapour_of(self.steam)
        if self.name == "air":
            pressure = self.line_pressure
            return (
                fluids.air() if pressure is None or math.isnan(pressure) else fluids.air(pressure)
            )
        return fluids.water()

    @property
    def steam_kwh(self) -> float | None:
        """What a kg gives up as it condenses. None for another fluid, NaN at a faulty pressure."""
        if self.name != "steam":
            return None
        return self.steam.latent_heat / _JOULES_PER_KWH if self.steam else math.nan

    def steam_temp(self, superheated_to: float | None) -> float:
        """The temperature of this steam, which is saturated unless a clearly other one is given."""
        if self.steam is None:
            return math.nan
        saturation = self.steam.saturation_temp
        if superheated_to is None:
            return saturation
        short_by = saturation - superheated_to
        is_saturated = (short_by >= 0) & (short_by <= _ROUNDED_SATURATION)
        if isinstance(is_saturated, np.ndarray):
            return np.where(is_saturated, saturation, superheated_to)
        return saturation if is_saturated else superheated_to


WATER = Medium()
