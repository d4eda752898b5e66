"""The balance between what a body's layers conduct and what its surfaces give off.

Each face has one unknown, its surface temperature. That fixes the heat leaving it, and marching
this heat inwards through the layers gives the fluid temperature it would need. The need rises with
the surface temperature, so the root is bracketed between ambient and the fluid's temperature.

Where the outside coefficient jumps upwards, the need may jump past the fluid's temperature. The
surface then stays at the switch, and the coefficient is the one between that closes the balance.

In sun or under a sky, each face's own balance temperature takes the place of the ambient one.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .batch import Array, Values, spread
from .case import Case
from .geometry import Face
from .roots import find_root
from .sky import balance_excess, from_balance
from .solution import FaceSolution
from .surroundings import Coefficient

# On the logarithm of the surface's excess temperature. The loss is far less sensitive.
TOLERANCE = 1e-7
# Smaller differences take the resistances of this one, in K: at zero there is nothing to march.
LEAST_DIFFERENCE = 1e-3
# An outside coefficient for the first guess, W/(m²·K).
TYPICAL_H = 10.0
# This share of a switch's excess puts a surface clearly on one side of it.
_HAIR = 1e-9


class March(NamedTuple):
    """What follows from a surface that is `excess` K above ambient."""

    excess: Array
    h_outer: Values
    h_inner: Values
    heat: Array
    temps: list[Array]
    """The temperatures from the wetted surface outwards."""
    need: Array
    """How far above ambient the fluid would have to be."""

    @property
    def resistance(self) -> Array:
        return self.need / self.heat


class Balance:
    """The heat balance of a case whose fluid temperature has the shape of the whole batch.

    Several faces lie along a new first axis. A march through twenty layers is some five hundred
    calls to NumPy however few the cases, and so the faces share one.
    """

    def __init__(self, case: Case) -> None:
        self._case, faces, depth = case, case.body.faces, case.outer_depth
        self._area = self._stacked([face.area(depth) for face in faces])
        self._wetted_area = self._stacked([face.area(0.0) for face in faces])
        each_face = (_shape_resistances(face, case) for face in faces)
        self._shapes = [self._stacked(layer) for layer in zip(*each_face, strict=True)]
        self._coefficients = [_outside_coefficient(face, case, depth) for face in faces]
        self._film = case.film_by_flux()
        self.ambient = case.ambient_temp
        """The temperature of a surface that gets no heat from inside, by face if they differ."""
        if case.sky:
            balances = balance_excesses(case)
            self._coefficients = list(map(from_balance, self._coefficients, balances, strict=True))
            self.ambient = self._stacked([case.ambient_temp + one for one in balances])

    def solve(self, ambient: Values, near: March | None, tolerance: float) -> March:
        """The march that needs the case's own fluid temperature. `near` is one to start from."""
        difference = self._case.fluid_temp - ambient
        span = np.copysign(np.maximum(np.abs(difference), LEAST_DIFFERENCE), difference)
        marches: list[March] = []

        def overshoot(log_share: Values, log_factor: Array | None = None) -> Array:
            """The miss, in logarithms, in which the problem is nearly a line of slope 1."""
            marches[:] = [self._march(ambient, span * np.exp(log_share), log_factor)]
            return np.log(np.maximum(marches[0].need / span, 1e-300))

        guess = np.log(near.excess / near.need) if near else self._first_guess(ambient, span)
        low: Values = guess - 40
        high: Values = 0.0
        stays = np.asarray(False)
        switch = self._switch_excess()
        if switch is not None and (can_switch := switch < np.abs(span)).any():
            # Looking at both sides first spares some fifty steps of closing in on the jump.
            at_switch = np.log(np.minimum(switch / np.abs(span), 1))
            is_before = ~can_switch | (overshoot(at_switch - _HAIR) > 0)
            is_past = ~is_before & (overshoot(at_switch + _HAIR) < 0)
            stays = ~is_before & ~is_past
            low = np.where(is_before, np.minimum(low, at_switch - 1), at_switch + _HAIR)
            high = np.where(can_switch & is_before, at_switch - _HAIR, 0.0)
            high = np.where(stays, low, high)
            guess = np.clip(guess, low, high)
        root = find_root(overshoot, low, high, guess, slope=1.1, tolerance=tolerance)
        if stays.any():
            find_root(lambda x: np.where(stays, overshoot(root, x), 0), -1, 1, 0.0, 1.0, tolerance)
        return marches[0]

    def faces(self, march: March, ambient: Values) -> tuple[FaceSolution, ...]:
        """The faces solved: q = (T_fluid - T_ambient) / ΣR, each R at its own temperature."""
        case, temps = self._case, march.temps
        resistances = [1 / (march.h_inner * self._wetted_area)]
        for at, (layer, shape) in enumerate(zip(case.layers, self._shapes, strict=True)):
            resistances.append(shape / layer.k.mean(temps[at], temps[at + 1], march.heat * shape))
        resistances.append(1 / (march.h_outer * self._area))
        loss = np.divide(case.fluid_temp - ambient, sum(resistances))
        interfaces = [case.fluid_temp - loss * resistances[0]]
        for resistance in resistances[1:-1]:
            interfaces.append(interfaces[-1] - loss * resistance)
        whole = FaceSolution(
            loss=loss,
            temps=tuple(interfaces),
            resistances=tuple(spread(one, loss.shape) for one in resistances),
            h_outer=spread(march.h_outer, loss.shape),
            h_inner=spread(march.h_inner, loss.shape),
        )
        if len(case.body.faces) == 1:
            return (whole,)
        return tuple(whole.part(at, face.is_exposed) for at, face in enumerate(case.body.faces))

    def switch_temps(self) -> list[Values]:
        """The fluid temperatures at which a surface arrives at a jump, or leaves it."""
        case, switch = self._case, self._switch_excess()
        if switch is None:
            return []
        ambient, has_switch = case.ambient_temp, np.isfinite(switch)
        excess = np.copysign(np.where(has_switch, switch, 1.0), case.fluid_temp - ambient)
        sides = [self._march(ambient, excess * side).need for side in (1 - _HAIR, 1 + _HAIR)]
        each_side = (self._unstacked(ambient + np.where(has_switch, n, np.nan)) for n in sides)
        return [temp for temps in each_side for temp in temps if not np.isnan(temp).all()]

    def _march(self, ambient: Values, excess: Array, log_factor: Array | None = None) -> March:
        h_outer = self._h_outer(excess)
        if log_factor is not None:
            h_outer = h_outer * np.exp(log_factor)
        heat = h_outer * self._area * excess
        temps = [ambient + excess]
        for layer, shape in zip(self._case.layers[::-1], self._shapes[::-1], strict=True):
            temps.insert(0, layer.k.temp_behind(temps[0], heat * shape))
        need = temps[0] - ambient
        if self._case.flow or self._case.h_inner is not None:
            # Buoyancy in a slow flow rises with the heat that crosses its film.
            flux = heat / self._wetted_area
            h_inner = self._film(flux)
            need = need + flux / h_inner
        else:
            h_inner = np.inf
        return March(
            excess=excess, h_outer=h_outer, h_inner=h_inner, heat=heat, temps=temps, need=need
        )

    def _first_guess(self, ambient: Values, span: Array) -> Array:
        """The first guess, with every k at the middle temperature and a typical coefficient."""
        middle = ambient + span / 2
        each = zip(self._case.layers, self._shapes, strict=True)
        conduction = sum(shape / layer.k.at(middle) for layer, shape in each)
        per_area = (1 / (self._film(0.0) * self._wetted_area) + conduction) * self._area
        h_outer = self._h_outer(span / (1 + per_area * TYPICAL_H))
        return np.asarray(-np.log1p(per_area * h_outer))

    def _h_outer(self, excess: Array) -> Values:
        each = zip(self._coefficients, self._unstacked(excess), strict=True)
        return self._stacked([coefficient(own) for coefficient, own in each])

    def _switch_excess(self) -> Values | None:
        """The excess at which each face's coefficient jumps, or infinite. None if none jumps.

        Seen from a balance temperature there may be two, and the search has to close in on them.
        """
        case, depth = self._case, self._case.outer_depth
        if case.sky:
            return None
        switches = [
            case.surrounding.switch_excess(face, depth) if face.is_exposed else None
            for face in case.body.faces
        ]
        if all(switch is None for switch in switches):
            return None
        return self._stacked([np.inf if switch is None else switch for switch in switches])

    def _stacked(self, by_face: Sequence[Values]) -> Values:
        if len(by_face) == 1:
            return by_face[0]
        own_shape = np.broadcast(*by_face).shape
        missing_axes = (1,) * (np.ndim(self._case.fluid_temp) - len(own_shape))
        stacked = np.empty((len(by_face), *missing_axes, *own_shape))
        for at, values in enumerate(by_face):
            stacked[at] = values
        return stacked

    def _unstacked(self, values: Array) -> Sequence[Array]:
        return [values] if len(self._case.body.faces) == 1 else list(values)


def balance_excesses(case: Case) -> list[Array]:
    """The K above the air at which sun and sky alone would hold each face."""
    excesses, depth = [], case.outer_depth
    for face in case.body.faces:
        excess = np.asarray(0.0)
        if case.sky and face.is_exposed:
            gain = case.sky.gain(face, case.surrounding, case.ambient_temp, case.is_insulated)
            if gain.any():
                excess = balance_excess(_outside_coefficient(face, case, depth), gain)
        excesses.append(excess)
    return excesses


def _shape_resistances(face: Face, case: Case) -> list[Values]:
    depth: Values = 0.0
    shapes = []
    for layer in case.layers:
        shapes.append(face.shape_resistance(depth + layer.gap, layer.thickness))
        depth = depth + layer.gap + layer.thickness
    return shapes


def _outside_coefficient(face: Face, case: Case, depth: Values) -> Coefficient:
    through_ground = face.ground_coefficient(depth)
    if through_ground is not None:
        return lambda excess: through_ground
    coefficient = case.surrounding.coefficient(face, depth, case.ambient_temp, case.is_insulated)
    factor = case.h_outer_factor
    return coefficient if factor is None else lambda excess: factor * coefficient(excess)
