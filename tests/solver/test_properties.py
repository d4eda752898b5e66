"""What must hold for every case, of every shape."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.integrate import quad

from calculators.presets.bundled import bundled_catalogue
from calculators.presets.records import Solid
from calculators.solver import fluids, geometry, steady
from calculators.solver.batch import select
from calculators.solver.case import Case, Layer
from calculators.solver.conductivity import Conductivity, constant
from calculators.solver.criteria import MaxLoss, MaxSurfaceTemp, StaysDry
from calculators.solver.design import Design
from calculators.solver.roots import NotConverged, find_root
from calculators.solver.run import Run
from calculators.solver.sizing import round_up, size
from calculators.solver.steady import solve
from calculators.solver.surroundings import KnownFilm, OpenAir, Soil, Twin

CURVES = [material.curve for material in bundled_catalogue().offered(Solid)]
sizes, flags = st.floats(0.005, 3), st.booleans()
BODIES = {
    "pipe": st.builds(geometry.pipe, sizes, sizes, vertical=flags),
    "sphere": st.builds(geometry.sphere, sizes),
    "flat": st.builds(geometry.flat, sizes, sizes, st.sampled_from(["vertical", "up", "down"])),
    "tank": st.builds(geometry.tank, sizes, sizes, vertical=flags),
    "duct": st.builds(geometry.duct, sizes, sizes, sizes, vertical=flags),
    "buried": st.builds(geometry.pipe, st.floats(0.01, 0.5)),
}
conductivities = st.sampled_from(CURVES).map(Conductivity.of)
layers = st.builds(Layer, st.floats(0.001, 0.12), conductivities)
emissivities = st.floats(0, 1)
airs = st.builds(OpenAir, st.just(0.0) | st.floats(0, 20), emissivities, emissivities) | st.builds(
    KnownFilm, st.floats(2, 100)
)
twins = st.none() | st.builds(Twin, st.floats(0, 120), st.floats(2, 5))
soils = st.builds(Soil, st.floats(1.5, 4), st.floats(0.3, 3), twins)
every_shape = pytest.mark.parametrize("shape", BODIES)


def cases(shape, least_layers=0):
    return st.builds(
        Case,
        BODIES[shape],
        st.floats(-190, 700),
        st.floats(-30, 45),
        st.lists(layers, min_size=least_layers, max_size=4).map(tuple),
        surrounding=soils if shape == "buried" else airs,
        h_inner=st.none() | st.floats(5, 5000),
    )


@every_shape
@given(data=st.data())
def test_the_same_heat_crosses_every_layer_and_leaves_the_surface(shape, data):
    case = data.draw(cases(shape))
    assume(abs(case.fluid_temp - case.ambient_temp) > 0.01)
    solution = solve(case)
    ambient = case.ambient_temp
    if solution.twin:
        ambient += solution.twin.loss * case.surrounding.mutual_resistance(case.surrounding.twin)
    for face, solved in zip(case.body.faces, solution.faces, strict=True):
        heat, depth = pytest.approx(float(solved.loss), rel=2e-4, abs=1e-4), 0
        for layer, (inner, outer) in zip(case.layers, pairwise(solved.temps), strict=True):
            temps = np.linspace(outer, inner, 2001)
            assert (
                np.trapezoid(layer.k.at(temps), temps)
                / face.shape_resistance(depth, layer.thickness)
                == heat
            )
            depth += layer.thickness
        excess = solved.temps[-1] - ambient
        h = case.surrounding.coefficient(face, depth, ambient, np.asarray(depth > 0))
        # A plate's coefficient jumps where its flow turns turbulent, so allow for either side.
        low, high = sorted(
            float(h(excess * side) * face.area(depth) * excess) for side in (0.9999, 1.0001)
        )
        assert np.clip(solved.loss, low, high) == heat


@every_shape
@given(data=st.data())
def test_temperatures_are_monotonic(shape, data):
    case = data.draw(cases(shape))
    for face in solve(case).faces:
        outside = [] if case.is_pair else [case.ambient_temp]
        steps = np.diff([case.fluid_temp, *face.temps, *outside])
        assert (steps * np.sign(face.loss) <= 1e-9).all()


@every_shape
@given(data=st.data(), share=st.floats(0.05, 0.95))
def test_splitting_a_layer_changes_nothing(shape, data, share):
    case = data.draw(cases(shape, least_layers=1))
    first, *rest = case.insulation
    halves = [replace(first, thickness=first.thickness * part) for part in (share, 1 - share)]
    whole, split = solve(case), solve(replace(case, insulation=(*halves, *rest)))
    assert split.loss == pytest.approx(whole.loss, rel=1e-5, abs=1e-5)
    assert split.hottest() == pytest.approx(whole.hottest(), abs=1e-3)


@every_shape
def test_a_batch_equals_its_cases_one_by_one(shape, monkeypatch):
    monkeypatch.setattr(steady, "CHUNK", 16)
    random = np.random.default_rng(7)

    def draw(low, high):
        return random.uniform(low, high, 40)

    a, b = draw(0.02, 0.5), draw(0.5, 3)
    body = {
        "sphere": geometry.sphere(a),
        "flat": geometry.flat(a, b, "up"),
        "tank": geometry.tank(a, b, vertical=True),
        "duct": geometry.duct(a, a, b, vertical=False),
    }.get(shape, geometry.pipe(a))
    k = Conductivity.mixed([CURVES[at] for at in random.integers(len(CURVES), size=40)])
    thickness = draw(0.01, 0.1) * (draw(0, 1) > 0.2)
    outside = (
        Soil(draw(1, 2), draw(1, 2), Twin(draw(30, 60), 1.5))
        if shape == "buried"
        else OpenAir(draw(0, 9).round())
    )
    batch = Case(body, draw(-100, 500), draw(-10, 30), (Layer(thickness, k),), surrounding=outside)
    singly = [float(solve(select(batch, at)).loss) for at in range(40)]
    assert solve(batch).loss == pytest.approx(singly, rel=1e-6 if shape == "buried" else 1e-10)


@every_shape
@given(data=st.data(), share=st.floats(0.05, 0.9), surface=st.floats(2, 40))
def test_a_sized_thickness_meets_every_limit_and_a_thinner_one_does_not(
    shape, data, share, surface
):
    case = data.draw(cases(shape))
    assume(abs(case.fluid_temp - case.ambient_temp) > 1)
    design = Design(Run(case), data.draw(conductivities))
    criteria = [MaxLoss(share * abs(float(solve(case).loss)))]
    if shape != "buried":
        criteria += [
            MaxSurfaceTemp(case.ambient_temp + surface),
            StaysDry(case.ambient_temp - surface),
        ]
    sizing = size(design, criteria)
    exact = float(sizing.thickness)
    if np.isinf(exact):
        assert any(criterion.margin(design.trial(design.thickest)) < 0 for criterion in criteria)
        return
    stock = min(float(round_up(exact, np.arange(1, 101) / 100)), float(design.thickest))
    thicker = np.r_[exact, stock, np.linspace(exact, float(design.thickest), 50)]
    for criterion in criteria:
        assert (criterion.margin(design.trial(thicker)) >= 0).all()
    if exact > 2e-4:
        assert criteria[sizing.governing].margin(design.trial(exact * 0.998)) < 0


@given(cases("pipe"), st.floats(1e-6, 100), st.floats(1, 1e5))
def test_the_outlet_never_crosses_ambient(case, mass_flow, length):
    flow = fluids.Flow(fluids.own_fluid(2000), mass_flow)
    case = replace(case, body=replace(case.body, extent=length), flow=flow)
    low, high = sorted([case.fluid_temp, case.ambient_temp])
    assert low - 1e-9 <= Run(case).outlet(flow).temp <= high + 1e-9


@given(st.sampled_from(CURVES), st.floats(-270, 1400), st.floats(-270, 1400))
def test_k_stays_positive_and_its_mean_is_the_integral_mean(curve, a, b):
    k = Conductivity.of(curve)
    assume(abs(a - b) > 0.01)
    assert k.at(a) > 0
    kinks = [t for t in k.table.start if min(a, b) < t < max(a, b)]
    integral = quad(lambda t: float(k.at(t)), a, b, points=kinks or None)[0]
    assert k.mean(a, b) == pytest.approx(integral / (b - a), rel=1e-6)


def test_a_curve_is_continued_along_its_end_segments():
    k = Conductivity.of(((0, 0.03), (100, 0.04), (200, 0.06)))
    assert k.at(np.array([-50, 50, 300])) == pytest.approx([0.025, 0.035, 0.08])


def test_an_iteration_with_no_answer_says_so():
    with pytest.raises(NotConverged):
        find_root(lambda x: x * np.nan, 0, 1, 0.5, 1, 1e-9)
    with pytest.raises(NotConverged):
        solve(Case(geometry.pipe(0.1), np.nan, 20, (Layer(0.02, Conductivity.of(constant(0.04))),)))
