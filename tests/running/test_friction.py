"""Friction, against marches by SciPy on CoolProp's fluids."""

import math

import numpy as np
import pytest
from CoolProp.CoolProp import PropsSI
from fluids.friction import Colebrook
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from calculators import api
from calculators.solver.friction import darcy_factor
from tests.helpers import warnings_of

BORE, K, THICKNESS, H_INNER, H_OUTER, AMBIENT = 0.1, 0.045, 0.05, 500.0, 10.0, 10.0
# Both films are typed, so the loss per kelvin is known exactly.
LINE = {
    "od": 100,
    "layer1_k": K,
    "layer1_thickness": 50,
    "h_inner": H_INNER,
    "h_outer": H_OUTER,
    "ambient_temp": AMBIENT,
    "friction": 1,
}
OUTSIDE = BORE + 2 * THICKNESS
PER_KELVIN = math.pi / (
    1 / (H_INNER * BORE) + math.log(OUTSIDE / BORE) / (2 * K) + 1 / (H_OUTER * OUTSIDE)
)
STEAM = {"size": 4, "steam_pressure": 10, "steam_temp": 250, "ambient_temp": 20}
STEAM |= {"layer1_k": 0.045, "layer1_thickness": 50, "length": 1000}


def marched(fluid, pressure, enthalpy, mass_flow, length):
    """The pressure, enthalpy and heat lost at the end, or at Mach 0.97, and how far that is."""
    flux = mass_flow / (math.pi * BORE**2 / 4)

    def volume(p, h):
        return 1 / PropsSI("D", "P", p, "H", h, fluid)

    def equations(p, h):
        v = volume(p, h)
        by_p, by_h = (volume(p * 1.0001, h) - v) / (p * 1e-4), (volume(p, h + 20) - v) / 20
        return flux**2 * np.array([[by_p, by_h], [v * by_p, v * by_h]]) + np.eye(2)

    def slopes(x, state):
        p, h, _ = state
        if not p > 0:  # A trial step went past the choke, and the integrator must shorten it.
            return [np.nan] * 3
        is_wet = 0 < PropsSI("Q", "P", p, "H", h, fluid) < 1
        viscosity = PropsSI("V", "P", p, *(("Q", 1) if is_wet else ("H", h)), fluid)
        factor = Colebrook(flux * BORE / viscosity, 45e-6 / BORE)
        loss = PER_KELVIN * (PropsSI("T", "P", p, "H", h, fluid) - 273.15 - AMBIENT)
        friction = factor / BORE * flux**2 * volume(p, h) / 2
        return [*np.linalg.solve(equations(p, h), [-friction, -loss / mass_flow]), loss]

    def chokes(x, state):
        return np.linalg.det(equations(*state[:2])) - (1 - 0.97**2)

    chokes.terminal = True
    way = solve_ivp(slopes, (0, length), [pressure, enthalpy, 0], rtol=1e-6, events=chokes)
    return *way.y[:, -1], way.t[-1]


@pytest.mark.parametrize(
    ("fluid", "bara", "state", "mass_flow", "length", "fields"),
    [
        ("Water", 11, ("T", 523.15), 1.0, 1000, {"steam_temp": 250}),
        ("Water", 11, ("T", 468.15), 0.4, 2000, {"steam_temp": 195}),
        ("Water", 11, ("Q", 0.9), 1.0, 800, {"dryness": "90 %"}),
        ("Water", 60, ("Q", 1), 9.0, 500, {}),
        ("Air", 8, ("T", 353.15), 1.4, 900, {"fluid": "air", "fluid_temp": 80}),
        ("Air", 40, ("T", 283.15), 6.0, 1000, {"fluid": "air", "fluid_temp": 10}),
        ("Water", 100, ("T", 353.15), 25.0, 8000, {"fluid": "water", "fluid_temp": 80}),
    ],
)
def test_the_outlet_is_that_of_an_independent_march(fluid, bara, state, mass_flow, length, fields):
    enthalpy = PropsSI("H", "P", bara * 1e5, *state, fluid)
    pressure, enthalpy, heat, _ = marched(fluid, bara * 1e5, enthalpy, mass_flow, length)
    name = "line_pressure" if "fluid" in fields else "steam_pressure"
    given = {name: f"{bara} bara", "mass_flow": mass_flow, "length": length}
    ours = api.heat_loss(**LINE, **fields, **given)
    assert ours["pressure_drop_pa"] == pytest.approx(bara * 1e5 - pressure, rel=0.01)
    assert ours["outlet_pressure_pa"] == pytest.approx(bara * 1e5 - ours["pressure_drop_pa"])
    temp = PropsSI("T", "P", pressure, "H", enthalpy, fluid) - 273.15
    assert ours["outlet_temp_c"] == pytest.approx(temp, abs=0.3)
    assert ours["flow_loss_w"] == pytest.approx(heat, rel=0.003, abs=50)
    if 0 < (dryness := PropsSI("Q", "P", pressure, "H", enthalpy, fluid)) < 1:
        assert ours["outlet_dryness"] == pytest.approx(dryness, abs=5e-4)


@pytest.mark.parametrize("roughness", [0, 1e-5, 1e-3, 0.05])
def test_the_friction_factor_is_colebrook_s(roughness):
    reynolds = np.geomspace(2300, 1e8, 12)
    expected = [Colebrook(number, roughness) for number in reynolds.tolist()]
    assert darcy_factor(reynolds, roughness) == pytest.approx(expected, rel=5e-4)


def test_a_laminar_drop_is_poiseuille_s():
    oil = {"cp": 2000, "density": 900, "viscosity": "0.5 Pa s", "fluid_temp": 10}
    ours = api.heat_loss(**LINE, **oil, velocity=0.5, length=100)
    assert ours["pressure_drop_pa"] == pytest.approx(32 * 0.5 * 100 * 0.5 / BORE**2)
    assert "outlet_pressure_pa" not in ours


def test_a_flow_that_chokes_is_refused_with_the_distance_that_it_reaches(refused):
    enthalpy = PropsSI("H", "P", 11e5, "T", 523.15, "Water")
    *_, distance = marched("Water", 11e5, enthalpy, 2.0, 1000)
    steam = {"steam_pressure": "11 bara", "steam_temp": 250, "mass_flow": 2, "length": 1000}
    message = refused("heat-loss", **LINE, **steam)["mass_flow"]
    assert f"choke about {round(distance, -1):.0f}\u00a0m from the inlet" in message


def test_a_row_that_chokes_leaves_the_others_their_answers():
    lines = [STEAM | {"mass_flow": flow, "friction": 1} for flow in (1.0, 2.0, 0.5)]
    rows = api.line_list(lines)["rows"]
    assert [row["status"] for row in rows] == ["ok", "error", "ok"]
    assert "choke" in rows[1]["messages"][0]
    alone = api.heat_loss(**lines[0])
    assert rows[0]["pressure_drop_pa"] == pytest.approx(alone["pressure_drop_pa"])
    assert rows[0]["outlet_pressure_pa"] == pytest.approx(alone["outlet_pressure_pa"])


@pytest.mark.parametrize("mass_flow", [1e-6, 1e-3, 0.01, 0.05])
@pytest.mark.parametrize(
    "fluid", [{}, {"steam_pressure": None, "steam_temp": None, "fluid_temp": 90}], ids=str
)
def test_a_trickle_arrives_as_it_does_without_friction(fluid, mass_flow):
    line = STEAM | fluid | {"mass_flow": mass_flow, "valves": 3}
    without, with_friction = api.heat_loss(**line), api.heat_loss(**line, friction=1)
    assert with_friction["outlet_temp_c"] == pytest.approx(without["outlet_temp_c"], abs=0.15)
    assert with_friction["flow_loss_w"] == pytest.approx(without["flow_loss_w"], rel=2e-3)


@pytest.mark.parametrize("pressure", [-0.9, 1, 218])
def test_the_hottest_steam_is_marched(pressure):
    line = STEAM | {"steam_pressure": pressure, "steam_temp": 800, "velocity": 0.5, "length": 2}
    without, with_friction = api.heat_loss(**line), api.heat_loss(**line, friction=1)
    assert with_friction["flow_loss_w"] == pytest.approx(without["flow_loss_w"], rel=0.01)


def test_the_warning_s_link_turns_friction_on(client, db):
    page = client.get("/heat-loss/", STEAM | {"mass_flow": "4 t/h"}).text
    assert "friction=1" in page
    assert "Pressure along the pipe" not in page
    page = client.get("/heat-loss/", STEAM | {"mass_flow": "4 t/h", "friction": 1}).text
    assert "Pressure along the pipe" in page


def test_saturated_steam_is_warned_of_once_friction_would_cool_it_by_a_kelvin(ask):
    line = STEAM | {"steam_temp": "", "length": 200}

    def cooling(flow):
        outlets = (ask("heat-loss", **line, mass_flow=flow, friction=on) for on in (0, 1))
        return np.subtract(*(body["outlet_temp_c"] for body in outlets))

    flow = brentq(lambda flow: cooling(flow) - 1, 0.2, 2, xtol=0.01)
    assert "friction" in warnings_of(ask("heat-loss", **line, mass_flow=1.1 * flow))
    assert "friction" not in warnings_of(ask("heat-loss", **line, mass_flow=0.9 * flow))


def test_water_that_runs_out_of_pressure_or_boils_on_the_way_is_warned_of(ask):
    line = {"size": 2, "ambient_temp": 20, "mass_flow": 3, "length": 200, "friction": 1}
    flashing = ask(
        "heat-loss", **line, fluid_temp=130, line_pressure=2, layer1_k=0.03, layer1_thickness=50
    )
    assert "boiling" in warnings_of(flashing)
    starved = ask("heat-loss", **line | {"length": 2000}, fluid_temp=20, line_pressure=2)
    assert "pressure_runs_out" in warnings_of(starved)
    assert starved["outlet_pressure_pa"] is None


def test_what_an_own_fluid_lacks_for_friction_is_named(refused):
    line = {"size": 2, "fluid_temp": 50, "ambient_temp": 20, "mass_flow": 0.1, "friction": 1}
    assert refused("heat-loss", **line, cp=2000).keys() == {"density", "viscosity"}
    gas = {"cp": 2200, "density": 8, "viscosity": 0.011}
    assert refused("heat-loss", **line, **gas).keys() == {"line_pressure"}


def test_wet_steam_cannot_be_superheated(refused):
    assert "dryness" in refused("heat-loss", **STEAM, mass_flow=1, dryness=0.9)


@pytest.mark.parametrize("friction", [0, 1])
def test_a_thickness_for_dryness_gives_that_dryness(friction):
    line = STEAM | {"steam_temp": 190, "mass_flow": 0.7, "friction": friction}
    bare = line | {"layer1_k": None, "layer1_thickness": None}
    sized = api.thickness(**bare, k=0.045, min_dryness=0.96)
    checked = api.heat_loss(**line | {"layer1_thickness": sized["thickness_mm"]})
    assert checked["outlet_dryness"] == pytest.approx(0.96, abs=1e-5)


def test_a_plant_gives_its_sun_and_its_friction_to_the_lines_that_can_have_them():
    hot = {"size": 2, "length": 50, "fluid_temp": 80, "layer1_k": 0.04, "layer1_thickness": 30}
    lines = [hot | {"mass_flow": 2}, hot | {"depth": 1, "soil_k": 1.5}]
    flowing, buried = api.line_list(lines, ambient_temp=20, sun=900, friction=1)["rows"]
    alone = api.heat_loss(**lines[0], ambient_temp=20, sun=900, friction=1)
    for key in ("pressure_drop_pa", "sunlit_surface_temp_c"):
        assert flowing[key] == pytest.approx(alone[key])
        assert buried.get(key) is None
    assert buried["status"] == "ok"


def test_a_network_adds_up_the_drops_along_its_worst_path():
    shared = {"size": 2, "ambient_temp": 20, "friction": 1}
    shared |= {"layer1_k": 0.03, "layer1_thickness": 50}
    pipes = [("A", "B", 100, None), ("B", "C", 300, 1), ("B", "D", 50, 2)]
    rows = {
        f"pipe{number}_{name}": value
        for number, pipe in enumerate(pipes, 1)
        for name, value in zip(("from", "to", "length", "draw"), pipe, strict=True)
    }
    network = api.network(**shared, **rows, fluid_temp=20)
    bore, density, viscosity = 0.0525, 998.2, 1.002e-3

    def drop(length, flow):
        flux = flow / (math.pi * bore**2 / 4)
        factor = Colebrook(flux * bore / viscosity, 45e-6 / bore)
        return factor * length / bore * flux**2 / (2 * density)

    expected = [drop(100, 3), drop(300, 1), drop(50, 2)]
    drops = [pipe["pressure_drop_pa"] for pipe in network["pipes"]]
    assert drops == pytest.approx(expected, rel=5e-3)
    assert network["pressure_drop_pa"] == pytest.approx(drops[0] + drops[1])

    titles = ("from", "to", "length", "draw")
    lines = [shared | dict(zip(titles, pipe, strict=True)) for pipe in pipes]
    listed = api.line_list(lines, network=1, fluid_temp=20)
    assert listed["pressure_drop_pa"] == pytest.approx(network["pressure_drop_pa"], 1e-3)
    assert "friction heat" not in str(listed["warnings"])
    longer = api.line_list([line | {"length": 2000} for line in lines], network=1, fluid_temp=20)
    assert "friction heat" in str(longer["warnings"])
