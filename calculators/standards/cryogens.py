"""Liquefied gases as they boil at one atmosphere. The figures are CoolProp's."""

from typing import Any, NamedTuple

from calculators.language import tr

# K. People round a boiling point, and the air's pressure and a gas's purity move it.
_NEAR_BOILING = 3.0


class Cryogen(NamedTuple):
    title: str
    boiling_point: float
    """The boiling point at one atmosphere, in °C."""
    latent_heat: float
    """The latent heat in J/kg."""
    density: float
    """The density of the liquid in kg/m³."""

    def is_far_from_boiling(self, temp: Any) -> Any:
        """Whether each temperature is far from its boiling point. False for NaN."""
        return abs(temp - self.boiling_point) > _NEAR_BOILING


CRYOGENS = {
    "nitrogen": Cryogen(tr("Liquid nitrogen"), -195.8, 199.2e3, 806),
    "oxygen": Cryogen(tr("Liquid oxygen"), -183.0, 213.1e3, 1141),
    "argon": Cryogen(tr("Liquid argon"), -185.8, 161.1e3, 1395),
    "hydrogen": Cryogen(tr("Liquid hydrogen"), -252.8, 448.7e3, 70.8),
    "lng": Cryogen(tr("LNG, as methane"), -161.5, 510.8e3, 422),
    "ammonia": Cryogen(tr("Liquid ammonia"), -33.3, 1369.7e3, 682),
    "propane": Cryogen(tr("Liquid propane"), -42.1, 425.6e3, 581),
}
