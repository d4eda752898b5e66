import io
import json
from pathlib import Path

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from calculators.network.examples import EXAMPLES
from tests.helpers import assert_case_holds, query_of, warnings_of

from .networks import outlet, pipe, query, temps_of

CASES = json.loads((Path(__file__).parents[1] / "cases" / "network.json").read_bytes())
FEED = pipe("S", "A", fluid_temp=80, mass_flow=0.5)
WATER = {
    "size": "1",
    "ambient_temp": "5",
    "wind": "2",
    "layer1_material": "glass-fibre-pipe",
    "layer1_thickness": "25",
}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_case(ask, refused, case):
    assert_case_holds(case, ask, refused)


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_solves_without_warnings_and_alike_in_both_units(ask, name):
    si, us = (ask("network", **EXAMPLES[name][system]) for system in ("si", "us"))
    assert not si["warnings"] + us["warnings"]
    assert temps_of(us) == pytest.approx(temps_of(si), abs=0.7)


# What a pipe gives of its own, and the shared fields that the heat-loss page must then do without.
OWN_FIELDS = [
    ({"size": "22mm", "pipe_material": "copper"}, []),
    ({"size": "33.7x2.6", "orientation": "vertical"}, []),
    ({"od": "40", "id": "34"}, ["size"]),
    ({"layer1_k": "0.03", "layer2_material": "pir", "layer2_thickness": "20"}, ["layer1_material"]),
    ({"layer1_r": "1.2"}, ["layer1_material"]),
    ({"depth": "0.8", "soil_k": "1.5"}, ["wind"]),
    ({"depth": "1", "soil_k": "1.5", "spacing": "0.4", "return_temp": "40"}, ["wind"]),
    ({"valves": "3", "supports": "15", "jacket": "aluminium"}, []),
    ({"h_outer": "8", "h_inner": "500", "ambient_temp": "-5"}, ["wind"]),
    ({"max_surface_temp": "6", "humidity": "50"}, []),
    (
        {"depth": "1", "soil_k": "1.5", "casing_id": "140", "pipe_gap": "19", "return_temp": "40"},
        ["wind", "layer1_thickness"],
    ),
    ({"length": "9000"}, []),
    ({"method": "iso12241"}, []),
]


@pytest.mark.parametrize(("own", "without"), OWN_FIELDS, ids=str)
def test_a_pipe_is_the_heat_loss_pages_and_so_is_its_link(ask, own, without):
    body = ask("network", **query(FEED, pipe("A", "B") | own, shared=WATER))
    row = body["pipes"][1]
    shared = {name: text for name, text in WATER.items() if name not in without}
    alone = shared | {"length": 100, "fluid_temp": row["inlet_temp_c"], "mass_flow": 0.5} | own
    assert row["url"].startswith("http://testserver/heat-loss/?")
    for page in (ask("heat-loss", **alone), ask("heat-loss", **query_of(row["url"]))):
        assert row["flow_loss_w"] == pytest.approx(page["flow_loss_w"], rel=1e-5)
        assert row["outlet_temp_c"] == pytest.approx(page["outlet_temp_c"], abs=1e-3)
        assert row["surface_temp_c"] == pytest.approx(page["surface_temp_c"])
        assert row["safe_to_touch"] == page["safe_to_touch"]
    assert "unused_field" not in warnings_of(body)
    assert ("return_not_counted" in warnings_of(body)) == ("return_temp" in own)
    assert ask("network", **query_of(body["url"])) == body


def test_a_pipe_that_passes_a_jump_of_the_outside_coefficient(ask):
    # ISO 12241 switches where D³·ΔT is 10: here at 80 K above the air.
    bare = {"od": "500", "ambient_temp": "0", "method": "iso12241", "cp": "4186"}
    flow = {"length": "100", "fluid_temp": "82", "mass_flow": "4"}
    (row,) = ask("network", **query(pipe("S", "A", **flow), shared=bare))["pipes"]
    assert row["outlet_temp_c"] < 80
    alone = ask("heat-loss", **bare, **flow)
    assert row["flow_loss_w"] == pytest.approx(alone["flow_loss_w"], rel=1e-5)


def test_freezing_on_the_way_is_told_of_its_pipe(ask):
    rows = FEED | {"mass_flow": 0.01}, pipe("A", "B", 900, ambient_temp=-20)
    warnings = ask("network", **query(*rows, shared=WATER))["warnings"]
    assert "Pipe 2: The fluid would freeze before the outlet" in str(warnings)


def test_a_slow_pipe_says_that_its_link_loses_a_little_more(ask, client):
    slow = query(pipe("S", "A", 5, fluid_temp=60, mass_flow=0.005), shared=WATER)
    (row,) = ask("network", **slow)["pipes"]
    linked = ask("heat-loss", **query_of(row["url"]))["flow_loss_w"]
    assert row["flow_loss_w"] < linked < 1.01 * row["flow_loss_w"]
    assert "The flow in pipe 1 is slow" in client.get("/network/", slow).text


def test_air_in_ducts_by_velocity(ask):
    duct = {"shape": "duct", "od": "300", "ambient_temp": "5", "layer1_k": "0.04"}
    duct["layer1_thickness"] = "25"
    main = pipe("Fan", "T", 30, velocity="6", fluid_temp=40)
    body = ask("network", **query(main, pipe("T", "A", 20, width=0.3, height=0.2), shared=duct))
    first = ask("heat-loss", **duct, length=30, velocity=6, fluid_temp=40)
    assert body["pipes"][0]["outlet_temp_c"] == pytest.approx(first["outlet_temp_c"], abs=1e-4)
    assert "width=0.3" in body["pipes"][1]["url"]


@pytest.mark.parametrize("flow", [{"volume_flow": "0.36"}, {"mass_flow": "6 L/min"}])
def test_a_flow_by_volume_is_at_its_own_inlet(ask, flow):
    rows = pipe("S", "A", 800, fluid_temp=90), pipe("A", "B", **flow)
    row = ask("network", **query(*rows, shared=WATER))["pipes"][1]
    alone = ask("heat-loss", **WATER, length=100, fluid_temp=row["inlet_temp_c"], volume_flow=0.36)
    assert row["inlet_temp_c"] < 60
    assert row["flow_loss_w"] == pytest.approx(alone["flow_loss_w"], rel=1e-3)
    assert row["mass_flow_kg_per_s"] == pytest.approx(
        alone["flow_loss_w"] / alone["temp_drop_k"] / 4180, rel=1e-3
    )


def test_shared_soil_and_wind_each_go_to_the_pipes_that_they_suit(ask):
    rows = FEED, pipe("A", "B", depth=1)
    body = ask("network", **query(*rows, shared=WATER, soil_k="2"))
    in_air, buried = (query_of(row["url"]) for row in body["pipes"])
    assert (in_air["wind"], buried["soil_k"]) == ("2", "2")
    assert not body["warnings"]
    rows = FEED | {"location": "air"}, pipe("A", "B")
    swapped = ask("network", **query(*rows, shared=WATER, soil_k="2", depth="1"))
    assert temps_of(swapped) == temps_of(body)


def test_a_thickness_of_zero_leaves_a_pipe_bare(ask):
    body = ask("network", **query(FEED, pipe("A", "B", layer1_thickness=0), shared=WATER))
    assert [row["safe_to_touch"] for row in body["pipes"]] == [True, False]
    assert ask("network", **query_of(body["url"])) == body


def test_a_chilled_loop_with_a_load_and_a_maximum(ask, client):
    rows = pipe("Chiller", "Coil", fluid_temp=6, mass_flow=0.2, load=-4186), pipe("Coil", "Chiller")
    chilled = query(*rows, ambient_temp=30, min_temp=12, humidity=95)
    body = ask("network", **chilled)
    back = outlet(outlet(6, 100, 0.2, 30) + 5, 100, 0.2, 30)
    assert temps_of(body)["Chiller"] == body["worst_temp_c"] == pytest.approx(back)
    assert body["supplied_w"] == pytest.approx(0.2 * 4186 * (6 - back))
    assert body["delivered_w"] == pytest.approx(-4186)
    assert body["holds_temp"] is False
    more = ask("network", **chilled | {"pipe1_mass_flow": 0.2 * body["least_flow_factor"]})
    assert more["holds_temp"]
    assert more["worst_temp_c"] == pytest.approx(12, abs=1e-3)
    page = client.get("/network/", chilled).text
    assert all(text in page for text in ("Total heat gain", "Condensation forms", "permitted 12"))


def test_the_least_flow_holds_where_the_film_and_k_vary(ask):
    def loop(factor):
        supply = pipe("H", "A", fluid_temp=65, draw=0.004 * factor)
        make_up = pipe("Tank", "H", 1, fluid_temp=58)
        back = pipe("A", "H", mass_flow=0.003 * factor)
        return ask("network", **query(supply, back, make_up, shared=WATER, min_temp=55))

    at_least = loop(loop(1)["least_flow_factor"])
    assert at_least["holds_temp"]
    assert at_least["worst_temp_c"] == pytest.approx(55, abs=1e-3)


@pytest.mark.parametrize(("limit", "holds", "factor"), [(80, False, None), (5, True, 0)])
def test_a_temperature_that_no_flow_or_any_flow_holds(ask, limit, holds, factor):
    body = ask("network", **query(FEED, min_temp=limit))
    assert (body["holds_temp"], body["least_flow_factor"]) == (holds, factor)


@pytest.mark.parametrize("none", [{"mass_flow": 0}, {"draw": 0}, {"velocity": "0 m/s"}])
def test_a_pipe_with_no_flow_stands_at_ambient(ask, none):
    body = ask("network", **query(FEED, pipe("A", "B"), pipe("A", "Leg", **none), min_temp=50))
    leg = body["pipes"][2]
    assert (leg["inlet_temp_c"], leg["outlet_temp_c"], leg["flow_loss_w"]) == (10, 10, 0)
    assert temps_of(body)["Leg"] == 10
    assert [warning["code"] for warning in body["warnings"]] == ["no_flow"]
    assert (body["holds_temp"], body["least_flow_factor"]) == (False, None)


def test_rounded_flows_are_taken_and_said_to_be(ask):
    thirds = [pipe("A", end, mass_flow=0.333) for end in "BCD"]
    assert warnings_of(ask("network", **query(FEED | {"mass_flow": 1}, *thirds))) == {
        "flows_rounded"
    }


def test_the_shared_temperature_is_for_sources_and_a_shared_flow_for_none(ask):
    body = ask("network", **query(pipe("S", "A", draw=0.5), fluid_temp=70, mass_flow=9))
    assert temps_of(body) == pytest.approx({"S": 70, "A": outlet(70, 100, 0.5)})
    assert warnings_of(body) == {"unused_field"}


def test_a_doubtful_value_is_told_at_the_field_that_holds_it(ask, client):
    slips = query(FEED, pipe("A", "B", layer1_thickness=1), ambient_temp=68)
    warnings = ask("network", **slips)["warnings"]
    assert {one["field"] for one in warnings} == {"ambient_temp", "pipe2_layer1_thickness"}
    assert "pipe2_layer1_thickness=1+in" in client.get("/network/", slips).text


def test_files_hold_the_pipes_and_names_stay_text(client, db):
    named = query(FEED, pipe("A", "=1+1<b>", layer1_material="pir"))
    assert "<b>:" not in (page := client.get("/network/", named).text)
    assert "=1+1&lt;b&gt;" in page
    book = client.get("/network/", named | {"format": "xlsx"}).content
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(book))
    rows = workbook.get_sheet_by_index(0, load_merged_cells=False).to_python()
    assert ["2", "A", "=1+1<b>", 0.5] in [row[:4] for row in rows]
    assert client.get("/network/", named | {"format": "pdf"}).content.startswith(b"%PDF")


def pdf_text(client, **fields):
    reply = client.get("/network/", fields | {"format": "pdf"})
    return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(reply.content)).pages)


def test_the_pdf_lists_only_the_defaults_that_a_pipe_takes(client, db):
    shared = {"ambient_temp": 10, "layer1_k": 0.35, "layer1_thickness": 4}
    by_bore = pdf_text(client, **query(FEED | {"id": 40}, shared=shared))
    mixed = pdf_text(client, **query(FEED | {"id": 40}, pipe("A", "B", size=2), shared=shared))
    for default in ("Schedule 40", "Carbon steel"):
        assert default not in by_bore
        assert default in mixed


def test_the_network_says_where_the_methods_differ(ask):
    bare = query(FEED, shared={"size": 2, "ambient_temp": 0, "wind": 5})
    assert "methods_differ" in warnings_of(ask("network", **bare, method="iso12241"))
    assert "methods_differ" not in warnings_of(ask("network", **bare))
