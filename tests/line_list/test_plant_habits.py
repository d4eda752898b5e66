"""Cells as plants write them, whose plain reading would be wrong."""

import pytest

from tests.helpers import query_of

from .plants import solved

TRENCH = {"ambient_temp": 20, "depth": 1, "soil_k": 1.5}


def at_location(location):
    head = "NPS,Temp (°C),Length (m),Thickness (mm),Location\n4,150,10,0,Buried\n"
    return solved(f"{head}4,150,10,0,{location}", **TRENCH)["rows"][1]


@pytest.mark.parametrize("location", ["Not buried", "non-buried", "Nicht erdverlegt", "Unit 3"])
def test_a_line_that_is_not_buried_is_checked_for_touch(location):
    assert at_location(location)["fails"] == ["max_surface_temp"]


@pytest.mark.parametrize("location", ["Below ground", "UG - Area 3", "Direct buried", "U/G"])
def test_a_buried_line(location):
    assert query_of(at_location(location)["url"])["depth"] == "1"


@pytest.mark.parametrize(
    "location",
    ["Underground tunnel", "Underground car park", "Below grade", "Partly buried", "AG/UG"],
)
def test_a_place_that_may_be_soil_or_air_is_asked_about(location):
    assert "may be in soil or in air" in at_location(location)["messages"][0]


@pytest.mark.parametrize(
    ("kind", "size", "orientation"),
    [
        ("Vertical tank", "Length", "vertical"),
        ("Tank", "Height", "vertical"),
        ("Horizontal vessel", "Height", "horizontal"),
        ("Tank", "Length", "horizontal"),
    ],
)
def test_how_a_tank_stands(kind, size, orientation):
    content = f"Equipment type,OD (mm),{size} (m),Temp (°C),Thickness (mm)\n{kind},3000,8,120,0"
    link = query_of(solved(content, ambient_temp=20)["rows"][0]["url"])
    assert (link.get("orientation", "horizontal"), link["length"]) == (orientation, "8")


def test_steam_with_both_its_pressure_and_its_temperature():
    content = "NPS,Service,Operating pressure (barg),Temp (°C),Length (m),Thickness (mm)\n"
    content += "4,Steam,10,185,20,0\n4,Steam,10,250,20,0"
    saturated, superheated = solved(content, ambient_temp=20)["rows"]
    assert saturated["fluid_temp_c"] == pytest.approx(185)
    latent_heat = 1996e3  # Steam tables, at 185 °C.
    expected = 3600 * saturated["total_loss_w"] / latent_heat
    assert saturated["condensate_kg_per_h"] == pytest.approx(expected, rel=1e-3)
    assert "not that of saturated steam" in superheated["messages"][0]


def test_nothing_is_to_buy_past_its_service_limit():
    content = "NPS,Temp (°C),Length (m),Insulation code,Insulation type,Thickness (mm)\n"
    content += "3,300,40,PP,,\n3,300,40,,pir,10\n3,120,7,PP,,"
    rules = {"rules": {"PP": {"material": "pir"}}}
    body = solved(content, rules, ambient_temp=25, max_surface_temp=50)
    assert [item["length_m"] for item in body["to_buy"]] == [7]
    assert [item["length_m"] for item in body["designed"]] == [7]
    assert body["rows"][0]["fails"] == ["service_limit"]
    assert any("for 2 lines would be past" in warning["message"] for warning in body["warnings"])


def test_insulation_past_its_service_limit_counts_in_no_total():
    head = "NPS,Temp (°C),Length (m),Insulation code,Insulation type,Thickness (mm)\n"
    fit = "3,120,7,PP,,\n3,120,9,,pir,5\n"
    too_hot_for_pir = "3,300,40,PP,,\n3,300,40,,pir,10\n"
    rules = {"rules": {"PP": {"material": "pir"}}}
    plant = {"ambient_temp": 25, "max_surface_temp": 50, "energy_price": 0.1}
    body = solved(head + fit + too_hot_for_pir, rules, **plant)
    designed, upgraded, _, listed_too_hot = body["rows"]
    for key in ("upgrade_cost", "upgrade_saved_cost_per_year", "upgrade_saved_kwh_per_year"):
        assert body["totals"][key] == pytest.approx(upgraded[key])
    assert body["totals"]["design_cost"] == pytest.approx(designed["design_cost"])
    saved = sum(row["saved_cost_per_year"] for row in (designed, upgraded, listed_too_hot))
    assert body["totals"]["saved_cost_per_year"] == pytest.approx(saved)
    assert body["opportunities"] == [upgraded["row"]]


@pytest.mark.parametrize("size", [("NPS", "2"), ("OD (mm)", "63")])
def test_a_pipe_past_its_own_service_limit_still_has_its_upgrade_bought(size):
    content = "{},Pipe material,Temp (°C),Length (m),Thickness (mm)\n{},cpvc,120,12,0".format(*size)
    body = solved(content, ambient_temp=20, max_loss=20)
    assert "service_limit" in {warning["code"] for warning in body["rows"][0]["warnings"]}
    assert [item["length_m"] for item in body["to_buy"]] == [12]


HEAT_CONSERVATION = {"HC": {"material": "stone-wool-pipe", "max_loss": "80", "jacket": "aluminium"}}


def test_no_thickness_is_required_of_a_line_with_no_criterion():
    content = "Type,OD (mm),Temp (°C),Length (m),Insulation code,Insulation,Thickness (mm)\n"
    content += "pipe,90,250,40,,stone-wool-pipe,30\ntank,2000,85,4,HC,stone-wool-pipe,50"
    pipe, tank = solved(content, {"rules": HEAT_CONSERVATION}, ambient_temp=25)["rows"]
    assert (pipe["thickness_mm"], tank["thickness_mm"]) == (None, None)
    assert "The rule's max_loss does not apply to this line." in tank["messages"]


def test_a_design_that_is_too_hot_to_touch_says_how_to_size_for_that():
    content = "NPS,Temp (°C),Length (m),Insulation code,Thickness (mm)\n1,250,40,HC,"
    (row,) = solved(content, {"rules": HEAT_CONSERVATION}, ambient_temp=25)["rows"]
    assert row["fails"] == ["max_surface_temp"]
    assert "Add max_surface_temp to its rule" in row["messages"][-1]
