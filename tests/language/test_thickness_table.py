"""A thickness table in German: its words, its links and how it reads its lists."""

import io

import openpyxl
import pytest

from tests.helpers import form_of, query_of
from tests.thickness_table.test_cell_is_its_link import BASE, TABLES

from .german import Page, foreign_words, pdf_text, workbook_text

PAGE = "/thickness-table/"
SPREAD = [
    *("three criteria", "hot, ambient and cold", "us and C585", "saturated steam"),
    *("a shallow trench", "little stock", "an inner layer"),
]


def german(client, changes, **more):
    return client.get(PAGE, BASE | changes | {"lang": "de"} | more, follow=True)


def temps_of(body):
    return list(dict.fromkeys(cell["fluid_temp_c"] for cell in body["cells"]))


def without_words(body):
    return [cell | {"url": "", "remark": bool(cell["remark"])} for cell in body["cells"]]


@pytest.mark.parametrize("name", SPREAD)
def test_the_page_is_german_and_its_links_stay_so(client, db, name):
    page = Page(german(client, TABLES[name]))
    assert not foreign_words(page.text, "Excel Gcal")
    assert not page.links_out_of_german


@pytest.mark.parametrize(
    "changes",
    [
        TABLES["saturated steam"],
        TABLES["a shallow trench"],
        TABLES["a wall"] | {"width": "2.5"},
        {"max_surface_temp": "15"},
    ],
)
def test_the_json_differs_only_in_its_sentences(ask, changes):
    body = ask("thickness-table", **BASE | changes, lang="de")
    assert without_words(body) == without_words(ask("thickness-table", **BASE | changes))
    assert not foreign_words(" ".join([body["answer"], *(one["remark"] for one in body["cells"])]))


def test_the_pdf_is_german(client, db):
    text = pdf_text(german(client, TABLES["three criteria"], format="pdf").content)
    assert "Dämmdickentabelle" in text
    assert not {"size", "governs", "thickness", "cells", "notes", "design"} & foreign_words(text)


def test_the_workbook_is_german_and_shows_the_same_decimals(client, db):
    def formats(content):
        book = openpyxl.load_workbook(io.BytesIO(content))
        return [sheet["B3"].number_format for sheet in book.worksheets[:4]]

    content = german(client, {}, format="xlsx").content
    assert not foreign_words(workbook_text(content))
    assert formats(content) == formats(client.get(PAGE, BASE | {"format": "xlsx"}).content)
    assert formats(content)[3].startswith('0.0" ')


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("60,125; 80", [60.125, 80]),
        ("60,25", [60.25]),
        ("60,100", [60.1]),
        ("60,25 °C", [60.25]),
        ("60,25 80,5", [60.25, 80.5]),
        ("60, 80", [60, 80]),
        ("60,100,150", [60, 100, 150]),
        ("50 bis 150 Schritt 50", [50, 100, 150]),
        ("60 bis 60,25 in Schritten von 0,125", [60, 60.125, 60.25]),
    ],
)
def test_a_list_keeps_its_german_meaning_in_the_link_and_the_form(client, ask, typed, meant):
    fields = BASE | {"sizes": "4", "fluid_temps": typed, "lang": "de"}
    body = ask("thickness-table", **fields)
    assert temps_of(body) == meant
    for again in (query_of(body["url"]), form_of(german(client, fields))):
        assert temps_of(ask("thickness-table", **again)) == meant


@pytest.mark.parametrize(("typed", "meant"), [("60,80", [60, 80]), ("60.125", [60.125])])
def test_the_switch_keeps_an_english_lists_meaning(client, ask, typed, meant):
    page = client.get(PAGE, BASE | {"fluid_temps": typed}).text
    switch = page.partition('class="language" href="')[2].partition('"')[0].replace("&amp;", "&")
    assert temps_of(ask("thickness-table", **query_of(switch))) == meant


def test_the_form_shows_commas_and_a_switch_of_units_reads_them(client, ask):
    form = form_of(german(client, {"sizes": "", "diameters": "60.325 mm", "fluid_temps": "60.25"}))
    assert form["fluid_temps"] == "60,25"
    switched = form_of(german(client, form, sizes="", diameters="60,325", units="us"))
    assert switched["fluid_temps"] == "140,45"
    assert temps_of(ask("thickness-table", **switched)) == pytest.approx([60.25])


@pytest.mark.parametrize("name", ["fluid_temps", "diameters"])
def test_a_point_before_three_digits_is_asked_about(refused, name):
    fields = BASE | {"sizes": "", "diameters": "60", name: "60; 1.200", "lang": "de"}
    assert "1200 oder 1,2" in refused("thickness-table", **fields)[name]


@pytest.mark.parametrize(
    "changes",
    [
        {"sizes": "", "diameters": "60 bis 60,25 Schritt 0,125", "fluid_temps": "80,125"},
        {"sizes": "60,325x3,125", "fluid_temps": "80 bis 80,125 Schritt 0,125"},
        {"sizes": "4", "fluid_temps": "", "fluid": "nitrogen", "material": "cellular-glass"},
    ],
)
def test_a_cells_link_stays_german_and_gives_its_figures(ask, changes):
    for cell in ask("thickness-table", **BASE | changes, lang="de")["cells"]:
        assert cell["url"].count("lang=de") == 1
        own = ask("thickness", **query_of(cell["url"]))
        assert own["thickness_mm"] == pytest.approx(cell["thickness_mm"], abs=1e-3)
