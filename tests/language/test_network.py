"""A network in German: its words, its links and how it reads numbers."""

import pytest

from calculators.language import speaking
from calculators.network.examples import DISTRICT, RECIRCULATION
from tests.helpers import form_of, query_of
from tests.network.networks import outlet, pipe, query, temps_of

from .german import GERMAN, Page, foreign_words, pdf_text, workbook_text

FEED = pipe("S", "A", fluid_temp=80, mass_flow=0.5)
WATER = {"size": "1", "ambient_temp": "25", "layer1_k": "0.04", "layer1_thickness": "3"}
with speaking(GERMAN):
    LOOP, TRENCHES = RECIRCULATION["si"], DISTRICT["si"]
NETWORKS = {
    "loop": LOOP,
    "twin pipes": TRENCHES
    | {"spacing": "", "casing_id": "250", "pipe_gap": "20", "layer1_thickness": ""}
    | {"friction": "1", "min_supply_temp": "79.5", "min_temp": "60", "energy_price": "0.1"},
    "chilled": query(
        pipe("S", "A", fluid_temp=6, mass_flow=0.02),
        pipe("A", "B", load="-0.1 kW"),
        shared=WATER | {"humidity": "80", "min_temp": "7", "min_supply_temp": "7"},
    ),
    "hot and still": query(
        pipe("S", "A", fluid_temp=180, mass_flow=9, layer1_material="elastomeric"),
        pipe("S", "B", fluid_temp=180, mass_flow=0, ambient_temp=-5, depth=1, soil_k=1),
        shared=WATER | {"min_temp": "170"},
    ),
}
FAULTS = {
    "open split": query(FEED, pipe("A", "B"), pipe("A", "C")),
    "no heater": query(pipe("A", "B", mass_flow=1), pipe("B", "A")),
    "too much out": query(FEED, pipe("A", "B", mass_flow=2)),
    "steam": query(FEED | {"steam_pressure": 5}),
    "no load": TRENCHES | {"pipe2_load": ""},
    "blank": {"pipe1_from": "A", "pipe51_to": "B"},
}


def german(client, fields, **more):
    return client.get("/network/", fields | {"lang": "de"} | more, follow=True)


def without_words(body):
    pipes = [one | {"url": ""} for one in body["pipes"]]
    warnings = [(one["code"], one.get("field")) for one in body["warnings"]]
    return body | {"answer": "", "url": "", "pipes": pipes, "warnings": warnings}


@pytest.mark.parametrize("name", NETWORKS | FAULTS)
def test_the_page_is_german_and_its_links_stay_so(client, db, name):
    page = Page(german(client, (NETWORKS | FAULTS)[name]))
    assert not foreign_words(page.text, "Excel Gcal")
    assert not page.links_out_of_german


@pytest.mark.parametrize("name", NETWORKS)
def test_the_json_differs_only_in_its_sentences(ask, name):
    body = ask("network", **NETWORKS[name], lang="de")
    assert without_words(body) == without_words(ask("network", **NETWORKS[name]))
    sentences = [body["answer"], *(one["message"] for one in body["warnings"])]
    assert not foreign_words(" ".join(sentences))


@pytest.mark.parametrize("name", ["twin pipes", "chilled"])
def test_the_workbook_and_the_pdf_are_german(client, db, name):
    assert not foreign_words(workbook_text(german(client, NETWORKS[name], format="xlsx").content))
    text = pdf_text(german(client, NETWORKS[name], format="pdf").content)
    assert "Wärmebilanz" in text
    assert not {"supply", "return", "pipe", "user"} & foreign_words(text)


def test_an_example_names_its_junctions_in_the_readers_language(client, db):
    for language, first in (("de", "Heizwerk"), ("en", "Plant")):
        page = Page(client.get("/network/", {"lang": language}, follow=True))
        assert any(f"pipe1_from={first}" in address for address in page.addresses)
    assert DISTRICT["si"]["pipe1_from"] == "Plant"


def test_the_inputs_on_offer_and_a_new_pipe_are_german(client, db):
    form = form_of(german(client, TRENCHES))
    assert not foreign_words(Page(german(client, form, do="pipe:more:1")).text, "Excel Gcal")
    assert form_of(german(client, form, do="pipe:add:0"))["pipe6_to"] == "K1"


def test_a_pipes_numbers_are_read_by_the_german_rules_and_its_names_are_text(client, ask):
    fields = query(
        pipe("K 1.200", "K 1,200", "1,200", fluid_temp=80, mass_flow="0,001"),
        pipe1_layer1_name="L 1.200",
        lang="de",
    )
    assert temps_of(ask("network", **fields)) == {
        "K 1.200": 80,
        "K 1,200": pytest.approx(outlet(80, 1.2, 0.001), abs=0.01),
    }
    form = form_of(german(client, fields))
    shown = [form[f"pipe1_{name}"] for name in ("from", "to", "layer1_name", "length")]
    assert shown == ["K 1.200", "K 1,200", "L 1.200", "1,2"]


@pytest.mark.parametrize(
    "field", ["length", "mass_flow", "load", "drop", "draw", "wind", "od", "layer1_thickness"]
)
def test_a_point_before_three_digits_is_asked_about(client, refused, field):
    name = f"pipe1_{field}"
    fields = query(FEED) | {name: "1.200", "lang": "de"}
    assert "1200 oder 1,2" in refused("network", **fields)[name]
    assert form_of(german(client, fields))[name] == "1.200"


@pytest.mark.parametrize("load", ["1125", "1,125 kW"])
def test_a_load_keeps_its_value_through_the_link_and_the_form(client, ask, load):
    fields = query(FEED | {"load": load}, lang="de")
    for again in (query_of(ask("network", **fields)["url"]), form_of(german(client, fields))):
        assert ask("network", **again)["users_w"] == pytest.approx(1125)


def test_a_pipes_link_stays_german_and_gives_its_figures(ask):
    own = {"fluid_temp": "80,125", "mass_flow": "1,125", "layer1_thickness": "25,125"}
    fields = query(pipe("S", "A", "100,125", **own), cp="4,125 kJ/kgK", od="60,325", lang="de")
    (row,) = ask("network", **fields)["pipes"]
    link = query_of(row["url"])
    assert link["lang"] == "de"
    assert ask("heat-loss", **link)["outlet_temp_c"] == pytest.approx(row["outlet_temp_c"])


def test_returns_are_not_said_to_keep_a_given_temperature(client, db):
    def keeps_it(fields):
        return "Der Rücklauf behält" in Page(german(client, fields)).text

    assert keeps_it(query(FEED, depth=1, soil_k=1, spacing=0.5, return_temp=40, h_outer=None))
    assert not keeps_it(TRENCHES)
    assert not keeps_it(NETWORKS["twin pipes"])
