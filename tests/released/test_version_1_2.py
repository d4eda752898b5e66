"""What version 1.2 stored must open in every later one, with the answers that it gave."""

import json
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from calculators import api
from calculators.presets.exchange import import_presets
from calculators.presets.records import Insulation
from calculators.presets.store import catalogue
from tests.projects.conftest import upload

from .recorded import assert_still_gives

HERE = Path(__file__).parent
RECORDED = json.loads((HERE / "answers-1.2.json").read_bytes())


@pytest.mark.parametrize("link", RECORDED["links"], ids=lambda link: link["page"])
def test_a_bookmark_and_the_library_give_what_they_gave(ask, link):
    assert_still_gives(ask(link["page"], **link["query"]), link["answer"])
    function = getattr(api, link["page"].replace("-", "_"))
    assert_still_gives(function(**link["query"]), link["answer"])


def test_the_database_opens_with_its_project_and_that_can_be_undone(site):
    site.env.pop("DATABASE_URL", None)
    (site.folder / "data").mkdir()
    with closing(sqlite3.connect(site.folder / "data" / "insulation.sqlite3")) as database:
        database.executescript((HERE / "database-1.2.sql").read_text("utf-8"))
    site.serve()
    address = "/line-list/plant-kept-by-1-2/"
    for one in (address, "/line-list/view/plant-shown-by-1-2/"):
        assert_still_gives(site.json(one), RECORDED["project"])
    assert "Dämmdicke" in site.answer(f"{address}history/?lang=de")[1]
    assert b"/Subtype /Image" in site.get(f"{address}?format=pdf")
    assert site.answer(f"{address}undo/", b"")[0] == 200
    assert "valves=4&" in site.json(address)["rows"][0]["url"]


@pytest.mark.django_db
def test_the_saved_project_opens_on_another_site(client):
    file = upload((HERE / "project-1.2.zip").read_bytes(), "project.zip")
    address = client.post("/line-list/", {"file": file}).url
    assert_still_gives(client.get(address, {"format": "json"}).json(), RECORDED["project"])


def test_the_saved_settings_solve_the_plant_again():
    solved = api.line_list(HERE / "plant-1.1.csv", settings=HERE / "settings-1.2.json")
    assert_still_gives(solved, RECORDED["by_settings"])


@pytest.mark.database
@pytest.mark.django_db
def test_the_exported_presets_import():
    assert len(import_presets((HERE / "presets-1.2.json").read_bytes(), apply=True)) == 1
    own = catalogue().find(Insulation, "example-section@1")
    assert (own.maker, own.thicknesses_mm, own.price) == ("Example maker", (20, 30, 50), 400)
