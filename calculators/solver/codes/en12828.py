"""The insulation classes of EN 12828."""

from dataclasses import dataclass

import numpy as np

from calculators.language import tr

from ..criteria import MaxTransmittance
from .base import CodePipe, EnergyCode

EN_LARGEST_DIAMETER = 0.4
# By class: a in W/(m²·K), b in W/(m·K), and the limit per area of larger pipes, in W/(m²·K).
_CLASSES = {
    1: (3.3, 0.22, 1.17),
    2: (2.6, 0.2, 0.88),
    3: (2.0, 0.18, 0.66),
    4: (1.5, 0.16, 0.49),
    5: (1.1, 0.14, 0.35),
    6: (0.8, 0.12, 0.22),
}


@dataclass(frozen=True)
class En12828Class(EnergyCode):
    """A class of heating pipes to d = 0.4 m outside, with the limit U ≤ a·d + b in W/(m·K)."""

    a: float
    b: float
    large_per_area: float
    """The highest U-value of a larger pipe, in W/(m²·K) of its own surface."""

    sized_by = "outside"
    source = tr(
        "The classes to 0.4 m were read in the EOZIA catalogue 2018, p. 182, which names no "
        "edition. Those above were read in a transcription of Denmark's DS 452, which has the same "
        "classes, except that its class 6 is 0.85·d + 0.12."
    )

    def requirement(self, pipe: CodePipe) -> MaxTransmittance:
        diameter = pipe.outside_diameter
        small = self.a * diameter + self.b
        large = self.large_per_area * np.pi * diameter
        limit = np.where(diameter <= EN_LARGEST_DIAMETER, small, large)
        return MaxTransmittance(np.where(pipe.is_heating, limit, np.nan))

    def _reason_exempt(self, pipe: CodePipe) -> str:
        return "not_heating"


EN_12828_CLASSES = tuple(
    En12828Class(
        key=f"en12828-{number}",
        name=tr("EN 12828 class {number}", number=number),
        a=a,
        b=b,
        large_per_area=per_area,
    )
    for number, (a, b, per_area) in _CLASSES.items()
)
