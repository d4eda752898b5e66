"""The energy codes at the edges of their tables, and why they ask nothing of a pipe."""

from dataclasses import replace

import numpy as np
import pytest

from calculators.solver import geometry
from calculators.solver.codes import CODES, CodePipe
from calculators.solver.conductivity import Conductivity, constant
from calculators.solver.design import Design
from calculators.solver.run import Run
from calculators.solver.sizing import size

from .builds import plain_pipe


def pipe(fluid_temp, *, nominal=4.0, diameter=0.1, situation="general"):
    return CodePipe(
        nominal_size=nominal,
        bore=diameter,
        outside_diameter=diameter,
        fluid_temp=fluid_temp,
        ambient_temp=20.0,
        situation=situation,
    )


@pytest.mark.parametrize(
    ("key", "fahrenheit", "nominal", "situation", "inches"),
    [
        ("iecc", 39, 1, "general", 1),
        ("iecc", 40, 1, "general", 0.5),
        ("iecc", 60, 1.5, "general", 1),
        ("iecc", 105, 1.25, "general", 1),
        ("iecc", 140, 1.5, "general", 1.5),
        ("iecc", 140.5, 1.5, "general", 2),
        ("iecc", 250, 4, "general", 3),
        ("iecc", 351, 0.75, "general", 4.5),
        ("iecc", 220, 1.25, "partition", 1.5),
        ("iecc", 220, 1.5, "partition", 2.5),
        ("iecc", 180, 4, "buried", 1),
        ("ashrae-90.1", 180, 4, "buried", 1.5),
        ("ashrae-90.1", 300, 4, "buried", 3),
    ],
)
def test_us_table(key, fahrenheit, nominal, situation, inches):
    given = pipe((fahrenheit - 32) / 1.8, nominal=nominal, situation=situation)
    assert CODES[key].requirement(given).thickness == pytest.approx(inches * 0.0254)


@pytest.mark.parametrize(
    ("fluid_temp", "situation", "millimetres"),
    [
        (70, "general", [20, 30, 30, 36, 100]),
        (70, "outdoors", [40, 60, 60, 72, 200]),
        (70, "crossing", [10, 15, 15, 18, 50]),
        (6, "general", [9, 19, 19, 19, 19]),
    ],
)
def test_geg_table(fluid_temp, situation, millimetres):
    bores = np.array([22, 23, 35, 36, 150]) / 1000
    rule = CODES["geg"].requirement(pipe(fluid_temp, diameter=bores, situation=situation))
    assert 1000 * rule.thickness == pytest.approx(millimetres)


def test_another_k_needs_the_thickness_that_resists_as_much():
    design = Design(Run(plain_pipe(70.0)), Conductivity.of(constant(0.05)))
    sizing = size(design, [CODES["geg"].requirement(pipe(70.0))])
    assert sizing.thickness == pytest.approx(0.05 * (3 ** (0.05 / 0.035) - 1), rel=1e-5)


def test_en_12828_goes_by_area_beyond_its_formula():
    given = pipe(70.0, diameter=np.array([0.4, 0.5]))
    assert CODES["en12828-4"].requirement(given).limit == pytest.approx([0.76, 0.49 * np.pi * 0.5])
    assert not CODES["en12828-3"].is_unknown(given).any()


# Both edges of each row, in m.
RITE_DIAMETERS = np.array([[10, 35.1, 60.1, 90.1, 140.1], [35, 60, 90, 140, 900]]) / 1000


@pytest.mark.parametrize(
    ("temps", "situation", "millimetres"),
    [
        ((40, 60), "general", [25, 30, 30, 30, 35]),
        ((60.1, 100), "general", [25, 30, 30, 40, 40]),
        ((100.1, 180), "general", [30, 40, 40, 50, 50]),
        ((40, 60), "outdoors", [35, 40, 40, 40, 45]),
        ((60.1, 100), "outdoors", [35, 40, 40, 50, 50]),
        ((100.1, 180), "outdoors", [40, 50, 50, 60, 60]),
        ((-9.9, 0), "general", [30, 40, 40, 50, 50]),
        ((0.1, 10), "general", [25, 30, 30, 40, 40]),
        ((10.1, 19.9), "general", [20, 20, 30, 30, 30]),
        ((-9.9, 0), "outdoors", [50, 60, 60, 70, 70]),
        ((0.1, 10), "outdoors", [45, 50, 50, 60, 60]),
        ((10.1, 19.9), "outdoors", [40, 40, 50, 50, 50]),
        ((40, 100), "hot_water", [30, 35, 35, 45, 45]),
        ((40, 100), "hot_water_outdoors", [40, 45, 45, 55, 55]),
    ],
)
def test_every_corner_of_every_rite_cell(temps, situation, millimetres):
    for temp in temps:
        rule = CODES["rite"].requirement(pipe(temp, diameter=RITE_DIAMETERS, situation=situation))
        assert 1000 * rule.thickness == pytest.approx(np.array([millimetres] * 2))


def test_rite_eases_only_a_thin_and_short_embedded_pipe():
    given = pipe(70.0, diameter=np.array([0.025, 0.0251, 0.025]), situation="embedded")
    rule = CODES["rite"].requirement(replace(given, length=np.array([9.9, 9.9, 10])))
    assert 1000 * rule.thickness == pytest.approx([10, 25, 25])


@pytest.mark.parametrize(
    ("k", "situation", "millimetres"),
    [
        (0.020, "general", [13, 19, 26, 33, 37, 40]),
        (0.030, "general", [13, 19, 26, 33, 37, 40]),
        (0.035, "general", [16, 24, 32.5, 41, 45.5, 50]),
        (0.050, "general", [30, 44, 58, 71, 77, 84]),
        (0.040, "riser", [10, 15, 20, 25, 27.5, 30]),
        (0.040, "internal", [6, 9, 12, 15, 16.5, 18]),
    ],
)
def test_both_edges_of_every_dpr_412_column(k, situation, millimetres):
    diameters = np.array([[6, 20, 40, 60, 80, 100], [19.9, 39.9, 59.9, 79.9, 99.9, 900]]) / 1000
    rule = CODES["dpr412"].requirement(pipe(70.0, diameter=diameters, situation=situation))
    assert 1000 * rule.thickness_for(k) == pytest.approx(np.array([millimetres] * 2))


def test_every_row_of_dpr_412():
    by_column = [
        [13, 14, 15, 17, 18, 20, 22, 24, 26, 28, 30],
        [19, 21, 23, 25, 28, 30, 32, 35, 38, 41, 44],
        [26, 29, 31, 34, 37, 40, 43, 46, 50, 54, 58],
        [33, 36, 39, 43, 46, 50, 54, 58, 62, 66, 71],
        [37, 40, 44, 47, 51, 55, 59, 63, 68, 72, 77],
        [40, 44, 48, 52, 56, 60, 64, 69, 74, 79, 84],
    ]
    diameters = np.array([[15], [30], [50], [70], [90], [110]]) / 1000
    rule = CODES["dpr412"].requirement(pipe(70.0, diameter=diameters))
    ks = np.linspace(0.030, 0.050, 11)
    assert 1000 * rule.thickness_for(ks) == pytest.approx(np.array(by_column))


def test_above_its_table_dpr_412_asks_what_resists_as_much_as_its_last_row():
    design = Design(Run(plain_pipe(70.0)), Conductivity.of(constant(0.06)))
    sizing = size(design, [CODES["dpr412"].requirement(pipe(70.0))])
    assert sizing.thickness == pytest.approx(0.05 * ((1 + 84 / 50) ** 1.2 - 1), rel=1e-5)


def test_bs_5422_s_limits_at_and_between_its_diameters():
    diameters = np.array([8, 10, 12, 15, 22, 25, 28, 35, 42, 54]) / 1000
    rule = CODES["bs5422-domestic"].requirement(pipe(70.0, diameter=diameters))
    halfway = (9.12 + 10.07) / 2
    limits = [7.06, 7.23, 7.35, 7.89, 9.12, halfway, 10.07, 11.08, 12.19, 14.12]
    assert rule.limit == pytest.approx(limits)


def test_bs_5422_s_limits_round_up_to_its_own_thicknesses():
    diameters = np.array([8, 10, 12, 15, 22, 28, 35, 42, 54]) / 1000
    case = replace(plain_pipe(70.0), body=geometry.pipe(diameters))
    design = Design(Run(case), Conductivity.of(constant(0.035)))
    rule = CODES["bs5422-domestic"].requirement(pipe(70.0, diameter=diameters))
    millimetres = 1000 * size(design, [rule]).thickness
    tabled = np.array([9, 11, 14, 15, 18, 20, 22, 23, 24])
    # On 35 and 42 mm, a millimetre less than the table's just meets the limit here.
    is_on_the_edge = np.isin(diameters, (0.035, 0.042))
    assert np.ceil(millimetres[~is_on_the_edge]).tolist() == tabled[~is_on_the_edge].tolist()
    at_one_less = design.trial((tabled - 1) / 1000)
    assert rule.margin(at_one_less)[is_on_the_edge] == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize(
    ("temps", "r_values"),
    [
        ((-40, 39.9), [6, 9, 9, 8, 7]),
        ((40, 60), [2, 2, 5, 5, 4]),
        ((105, 140), [5, 9, 8, 8, 7]),
        ((141, 200), [9, 9, 11, 10, 9]),
        ((201, 250), [17, 17, 17, 15, 13]),
        ((251, 350), [20, 29, 32, 24, 20]),
        ((351, 900), [32, 36, 34, 26, 21]),
    ],
)
def test_every_corner_of_every_iecc_r_value(temps, r_values):
    sizes = np.array([[0.5, 1, 1.5, 4, 8], [0.75, 1.25, 3.5, 6, 24]])
    for fahrenheit in temps:
        rule = CODES["iecc-r-value"].requirement(pipe((fahrenheit - 32) / 1.8, nominal=sizes))
        assert rule.r_value / 0.1761102 == pytest.approx(np.array([r_values] * 2), rel=1e-5)


@pytest.mark.parametrize(
    ("key", "situation", "reasons"),
    [
        ("iecc", "general", ["", "no_row", ""]),
        ("ashrae-90.1", "buried", ["buried_cooling", "no_row", ""]),
        ("geg", "general", ["", "at_ambient", ""]),
        ("en12828-2", "general", ["not_heating", "not_heating", ""]),
    ],
)
def test_exemptions_of_a_cold_an_ambient_and_a_hot_pipe(key, situation, reasons):
    given = pipe(np.array([6.0, 20.0, 70.0]), situation=situation)
    assert CODES[key].exemption(given).tolist() == reasons


@pytest.mark.parametrize(
    ("key", "sized_by", "situations"),
    [
        ("iecc", "nominal", ("general", "partition")),
        ("geg", "bore", ("general", "outdoors", "crossing")),
        ("en12828-1", "outside", ()),
    ],
)
def test_what_a_code_goes_by(key, sized_by, situations):
    assert (CODES[key].sized_by, CODES[key].situations) == (sized_by, situations)
