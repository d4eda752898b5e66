"""Methods for the convection from a surface to open air, chosen by name.

A method owns its coefficient, its range and its source. To add one, write its class here and list
it in METHODS.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculators.language import later, number_text, together, tr

from .air import CHECKED_RANGE, AirProperties
from .batch import Array, Flags, Values
from .geometry import CYLINDERS, Face, SurfaceKind


class OutsideMethod(ABC):
    """A way to work out the convective part of the outside coefficient.

    The face's outer surface lies `depth` m outside the wetted one, and is `excess` K above air at
    `ambient` °C that moves at `wind` m/s.
    """

    name: str
    title: str
    formula: str
    """The whole outside coefficient, radiation included, as a report prints it."""
    air_range: tuple[float, float]
    """Film temperatures, °C, at which the method holds."""

    @abstractmethod
    def convection(
        self, face: Face, depth: Values, ambient: Values, excess: Array, wind: Values
    ) -> Array:
        """The coefficient, W/(m²·K), without radiation, in a new array."""

    @abstractmethod
    def beyond_range(
        self, face: Face, depth: Values, ambient: Values, excess: Array, wind: Values
    ) -> Flags:
        """Whether the size or the wind is beyond the face's correlation."""

    @abstractmethod
    def source(self, shape_name: str) -> str:
        """The correlations for a pipe, flat, sphere, tank or duct, and their range.

        What the shape itself leaves out, such as legs or leaks, is the same under every method and
        is not said here.
        """

    def has_form_for(self, face: Face) -> bool:
        """Whether it has a correlation for this face, and need not borrow the default method's."""
        return True

    def beyond_excess_range(self, face: Face, depth: Values, excess: Array, wind: Values) -> Flags:
        """Whether the surface is too far from the air's temperature for the form in use."""
        return np.asarray(False)

    def switch_excess(self, face: Face, depth: Values) -> Values | None:
        """The size of excess, in K, at which the coefficient jumps upwards, if it has a jump."""
        return None

    def switch_depth(self, face: Face, wind: Values) -> Values | None:
        """The depth, in m, at which the coefficient jumps as the layers grow, if it has a jump."""
        return None

    def beyond_air_range(self, ambient: Values, excess: Array) -> Flags:
        """Whether the air at the surface is too hot or too cold for the method."""
        lowest, highest = self.air_range
        film_temp = _film_temp(ambient, excess)
        return np.asarray((film_temp < lowest) | (film_temp > highest))

    def __repr__(self) -> str:
        return f"METHODS[{self.name!r}]"


class _Range(NamedTuple):
    """The highest numbers at which a correlation holds, both on the face's film length."""

    rayleigh: float
    reynolds: float = 1e8


_C680_RANGES: dict[SurfaceKind, _Range] = {
    "horizontal_cylinder": _Range(rayleigh=1e12),
    "vertical_cylinder": _Range(rayleigh=1e12),
    "sphere": _Range(rayleigh=1e13, reynolds=7.6e4),
    "vertical_plate": _Range(rayleigh=1e12),
    "level_plate": _Range(rayleigh=1e11),
}


class _AstmC680(OutsideMethod):
    """The Nusselt correlations of `convection`, with air at the film temperature."""

    name = "c680"
    title = "ASTM C680"
    formula = tr("h = Nu·k_air/L + ε·σ·(T_s² + T_a²)·(T_s + T_a)")
    air_range = CHECKED_RANGE

    def convection(
        self, face: Face, depth: Values, ambient: Values, excess: Array, wind: Values
    ) -> Array:
        air = AirProperties.at(_film_temp(ambient, excess))
        return face.convection(air, excess, wind, depth)

    def beyond_range(
        self, face: Face, depth: Values, ambient: Values, excess: Array, wind: Values
    ) -> Flags:
        air = AirProperties.at(_film_temp(ambient, excess))
        length, highest = face.film_length(depth), _C680_RANGES[face.kind]
        too_large = air.rayleigh(excess, length) > highest.rayleigh
        too_windy = air.reynolds(wind, length) > highest.reynolds
        return np.asarray(too_large | too_windy)

    def source(self, shape_name: str) -> str:
        sources = {
            "pipe": tr(
                "Horizontal pipes follow public descriptions of ASTM C680 (Churchill-Chu to Ra "
                "{horizontal_cylinder}, Churchill-Bernstein); the standard's own text was not "
                "read. Vertical pipes use a plate on their height, which understates convection "
                "from thin ones."
            ),
            "flat": tr(
                "Flat surfaces follow public descriptions of ASTM C680, to Ra {vertical_plate} "
                "upright and {level_plate} level."
            ),
            "sphere": tr(
                "Spheres use Churchill (to Ra {sphere}) and, as in Incropera and DeWitt, Whitaker "
                "(to Re {reynolds})."
            ),
            "tank": tr("Shell and ends each have their own coefficient (to Ra {level_plate})."),
            "duct": tr(
                "The duct's four faces are plates as in public descriptions of ASTM C680 (to Ra "
                "{level_plate})."
            ),
        }
        rayleigh = {str(kind): _in_powers(top.rayleigh) for kind, top in _C680_RANGES.items()}
        reynolds = later(_in_powers, _C680_RANGES["sphere"].reynolds)
        return sources[shape_name].format(reynolds=reynolds, **rayleigh)


class _Iso12241(OutsideMethod):
    """The dimensional forms of ISO 12241:2008, with D and H in m, ΔT in K and v in m/s.

    Horizontal pipe, still air: 1.25·(ΔT/D)^¼ while D³·ΔT ≤ 10, and beyond 1.21·ΔT^⅓
    Wall or vertical pipe, still air: 1.32·(ΔT/H)^¼ while H³·ΔT ≤ 10, and beyond 1.74·ΔT^⅓
    Pipe in wind: 8.1·10⁻³/D + 3.14·√(v/D) while v·D ≤ 8.55·10⁻³, and beyond 8.9·v^0.9/D^0.1
    Wall in wind: 3.96·√(v/H) while v·H ≤ 8, and beyond 5.76·(v⁴/H)^0.2

    They were read in public programs, among them github.com/abdullah13793-commits/isoleret and
    github.com/weililai/Calculation-of-thermal-insulation-structures.
    """

    name = "iso12241"
    title = "ISO 12241:2008"
    formula = tr("h = h_cv + ε·σ·(T_s² + T_a²)·(T_s + T_a), with h_cv by ISO 12241:2008")
    air_range = CHECKED_RANGE

    _STILL_SWITCH, _PIPE_SWITCH, _WALL_SWITCH = 10.0, 8.55e-3, 8.0
    # K. One of the programs limits the still-air forms to this.
    _LARGEST_EXCESS = 100.0

    def has_form_for(self, face: Face) -> bool:
        return face.kind not in ("sphere", "level_plate")

    def convection(
        self, face: Face, depth: Values, ambient: Values, excess: Array, wind: Values
    ) -> Array:
        """A light wind can give less than still air, and then the larger is taken."""
        if not self.has_form_for(face):
            return C680.convection(face, depth, ambient, excess, wind)
        return np.maximum(self._in_still_air(face, depth, excess), self._in_wind(face, depth, wind))

    def _in_still_air(self, face: Face, depth: Values, excess: Array) -> Array:
        length, difference = face.film_length(depth), np.abs(excess)
        laminar, turbulent = (1.25, 1.21) if face.kind == "horizontal_cylinder" else (1.32, 1.74)
        return np.where(
            length**3 * difference <= self._STILL_SWITCH,
            laminar * (difference / length) ** 0.25,
            turbulent * np.cbrt(difference),
        )

    def _in_wind(self, face: Face, depth: Values, wind: Values) -> Array:
        length = face.breadth(depth)
        if face.kind in CYLINDERS:
            is_laminar = wind * length <= self._PIPE_SWITCH
            laminar = 8.1e-3 / length + 3.14 * np.sqrt(wind / length)
            turbulent = 8.9 * wind**0.9 / length**0.1
        else:
            is_laminar = wind * length <= self._WALL_SWITCH
            laminar = 3.96 * np.sqrt(wind / length)
            turbulent = 5.76 * (wind**4 / length) ** 0.2
        return np.where(wind > 0, np.where(is_laminar, laminar, turbulent), 0.0)

    def switch_excess(self, face: Face, depth: Values) -> Values | None:
        if not self.has_form_for(face):
            return None
        return self._STILL_SWITCH / face.film_length(depth) ** 3

    def switch_depth(self, face: Face, wind: Values) -> Values | None:
        if face.kind not in CYLINDERS or not np.any(wind):
            return None
        with np.errstate(divide="ignore"):
            diameter = self._PIPE_SWITCH / np.asarray(wind, dtype=float)
        return (diameter - face.breadth(0.0)) / 2

    def beyond_range(
        self, face: Face, depth: Values, ambient: Values, excess: Array, wind: Values
    ) -> Flags:
        if self.has_form_for(face):
            return np.asarray(False)
        return C680.beyond_range(face, depth, ambient, excess, wind)

    def beyond_excess_range(self, face: Face, depth: Values, excess: Array, wind: Values) -> Flags:
        if not self.has_form_for(face):
            return np.asarray(False)
        is_as_still = self._in_still_air(face, depth, excess) >= self._in_wind(face, depth, wind)
        return np.asarray(is_as_still & (np.abs(excess) > self._LARGEST_EXCESS))

    def source(self, shape_name: str) -> str:
        if shape_name == "sphere":
            lacking = tr("{method} has no form for a sphere here.", method=self.title)
            return together([lacking, C680.source(shape_name)])
        in_general = tr(
            "Convection is by the forms of {method}, read in public programs and not in the "
            "standard. They jump from laminar to turbulent, and a surface that balances on neither "
            "side stays at the switch. Where a light wind gives less than still air the larger is "
            "taken, which is our choice.",
            method=self.title,
        )
        by_shape = {
            "pipe": tr("A vertical pipe is a wall on its height in still air."),
            "flat": tr(
                "Level surfaces take the plate correlations of {other}, as it has no form for them "
                "here."
            ),
            "tank": tr(
                "The shell is a pipe, and upright ends are walls. Level ends take the plate "
                "correlations of {other}, as it has no form for them here."
            ),
            "duct": tr(
                "Upright faces are walls. Level faces take the plate correlations of {other}, as "
                "it has no form for them here."
            ),
        }
        return together([in_general, by_shape[shape_name].format(other=C680.title)])


@dataclass(frozen=True)
class KnownConvection(OutsideMethod):
    """A convection coefficient that is given, in W/(m²·K). It is no choice among METHODS."""

    h: Values
    name = "known"
    title = tr("Typed convection")
    formula = tr("h = h_convection + ε·σ·(T_s² + T_a²)·(T_s + T_a)")
    air_range = (-np.inf, np.inf)

    def convection(
        self, face: Face, depth: Values, ambient: Values, excess: Array, wind: Values
    ) -> Array:
        return self.h + np.zeros_like(excess)

    def beyond_range(
        self, face: Face, depth: Values, ambient: Values, excess: Array, wind: Values
    ) -> Flags:
        return np.asarray(False)

    def source(self, shape_name: str) -> str:
        return tr("The typed convection holds on every face, and radiation is added to it.")


def _film_temp(ambient: Values, excess: Array) -> Array:
    return ambient + excess / 2


def _in_powers(number: float) -> str:
    """Writes 1e12 as 10¹², and 76,000 as 7.6·10⁴."""
    mantissa, exponent = f"{number:.1e}".split("e")
    power = "10" + str(int(exponent)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return power if mantissa == "1.0" else f"{number_text(mantissa)}·{power}"


C680: OutsideMethod = _AstmC680()
ISO_12241: OutsideMethod = _Iso12241()
METHODS: dict[str, OutsideMethod] = {method.name: method for method in (C680, ISO_12241)}
