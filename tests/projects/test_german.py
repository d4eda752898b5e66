"""A project is stored once, and is read and edited in any language."""

import re
from urllib.parse import urlencode

import pytest

from calculators.language import speaking
from calculators.line_list.models import LineList
from calculators.line_list.projects.file_cells import pack_cells
from calculators.line_list.projects.stored import edits_of
from calculators.line_list.reading.sheet import Unreadable
from calculators.line_list.reading.table import Choices
from calculators.line_list.storage import background, downloads, worker
from calculators.line_list.storage.archive import unpack
from calculators.line_list.storage.room import results
from tests.language.german import GERMAN, Page, foreign_words, workbook_text

from .conftest import HTML, LINE, PLANT, upload
from .test_whole import double_the_conductivity

COMMAS = "Tag;NPS;Length (m);Temperature (°C);Ambient (°C)\nA;4;1.200,5;180;20\nB;2;30,5;90;20\n"
POINTS = 'Tag,NPS,Length (m),Temperature (°C),Ambient (°C)\nA,4,"1,200",180,20\nB,2,30.5,90,20\n'
IN_GERMAN = "?lang=de"


def type_in(project, column, text, status=302):
    was = re.search(f'name="was:2:{column}" value="(.*?)"', project.page(f"lines/{IN_GERMAN}"))[1]
    cells = {"grid": "1", "sheet": "", f"cell:2:{column}": text, f"was:2:{column}": was}
    return project.post(f"lines/{IN_GERMAN}", status, HTML, **cells)


def assert_german(response):
    page = Page(response)
    assert not foreign_words(page.text, PLANT, "plant.csv")
    assert not page.links_out_of_german


@pytest.mark.parametrize(
    ("content", "units"), [(COMMAS, "si"), (POINTS, "us")], ids=["commas", "points"]
)
def test_a_typed_cell_follows_the_german_rule_whatever_the_file_has(start, content, units):
    project = start(content, units=units)
    lengths = {"1,200": 1.2, "2,375": 2.375, "1.200,5": 1200.5, "7.5": 7.5, "1,250 km": 1250}
    for typed, length in lengths.items():
        type_in(project, "length", typed)
        assert project.rows()["A"]["length_m"] == pytest.approx(length)
    assert "1200 oder 1,2" in type_in(project, "length", "1.200", 400).text


@pytest.mark.parametrize(("content", "length"), [(COMMAS, "1200,5"), (POINTS, "1200")])
def test_the_files_numbers_are_shown_as_a_german_would_type_them(start, content, length):
    page = start(content).page(f"lines/{IN_GERMAN}")
    assert f'name="was:2:length" value="{length}"' in page
    assert 'name="was:3:length" value="30,5"' in page


@pytest.mark.parametrize("content", [COMMAS, POINTS], ids=["commas", "points"])
def test_a_curve_and_a_price_typed_in_german_give_the_figures_of_english_ones(start, content):
    english, german = start(content), start(content)
    fields = {"layer1_k": "50: 0.04; 150: 0.055", "thickness": "40.5", "energy_price": "0.085"}
    english.post("lines/2/", **fields)
    with_commas = {name: text.replace(".", ",") for name, text in fields.items()}
    german.post(f"lines/2/{IN_GERMAN}", **with_commas)
    assert german.rows()["A"] == english.rows()["A"]
    assert german.rows()["A"]["insulation_thickness_mm"] == pytest.approx(40.5)


def test_only_lang_changes_how_a_scripts_numbers_are_read(project):
    project.post("lines/2/", headers={"Accept-Language": "de"}, length="1.200")
    assert project.rows()["A"]["length_m"] == 1.2
    project.post("lines/2/", length="2,500", lang="de")
    assert project.rows()["A"]["length_m"] == 2.5


def test_a_language_that_is_only_posted_is_that_of_the_reply(project):
    refusal = project.post("lines/2/", 400, length="1.200", lang="de")
    assert "1200 oder 1,2" in refusal["errors"]["length"][0]
    assert project.post("lines/2/", 302, HTML, length="25", lang="de").url.endswith("lang=de")
    assert project.post("", 302, wind="1,5", lang="de").url == project.address + IN_GERMAN
    page = project.post("", 400, wind="1.200", lang="de")
    assert page["Content-Language"] == "de"
    assert "1200 oder 1,2" in page.text


def test_a_material_is_typed_and_shown_by_its_german_name(project, client):
    project.post("lines/2/", material="pir")
    expected = project.loss("A")
    name = unpack(results(LineList.objects.get())).lines[0].material
    with speaking(GERMAN):
        german = str(name)
    assert german != name
    project.post("undo/")
    type_in(project, "material", german)
    assert project.loss("A") == expected
    assert f'name="was:2:material" value="{german}"' in project.page(f"lines/{IN_GERMAN}")
    assert edits_of(LineList.objects.get())["!2"]["cells"] == {"material": name}


def test_an_option_is_shown_in_german_and_a_unit_is_stored_in_english(project):
    project.post(f"lines/2/{IN_GERMAN}", orientation="vertical")
    page = project.page(f"lines/{IN_GERMAN}")
    assert 'name="was:2:orientation" value="Senkrecht"' in page
    project.post(
        f"lines/3/{IN_GERMAN}", orientation="Senkrecht", steam_pressure="8,5", fluid_temp=""
    )
    cells = {"orientation": "vertical", "steam_pressure": "8.5 barg", "fluid_temp": ""}
    assert edits_of(LineList.objects.get())["!3"]["cells"] == cells


@pytest.mark.parametrize("units", ["si", "us"])
def test_a_line_from_a_german_link_has_its_figures_and_stores_no_language(start, client, units):
    project = start(name="Werk", units=units)
    given = {"length": "1,250", "layer1_thickness": "2,375", "wind": "1,5", "units": units}
    link = f"/heat-loss/?{urlencode(LINE | given | {'lang': 'de'})}"
    project.post(f"lines/{IN_GERMAN}", link=link, tag="A")
    alone = client.get(f"{link}&format=json").json()
    assert project.loss("A") == pytest.approx(alone["total_loss_w"], rel=1e-9)
    record = LineList.objects.get()
    assert "lang" not in str(edits_of(record)) + unpack(results(record)).lines[0].link


def test_the_history_reads_in_each_language_even_on_another_site(project, start, client):
    type_in(project, "length", "22,5")
    moved = start(client.get(project.address, {"format": "project"}).content)
    for one in (project, moved):
        assert "Row 2 (A): Length (m) went from “20” to “22.5”." in one.page("history/")
        told = "Zeile 2 (A): Length (m) wurde von „20“ auf „22,5“ geändert."
        assert told in one.page(f"history/{IN_GERMAN}")


def test_a_projects_pages_are_german(project, client):
    link = f"/thickness/?{urlencode(LINE | {'material': 'pir', 'max_surface_temp': '22'})}"
    project.post("lines/", link=link)
    project.post("lines/3/", length="25")
    project.post("lines/2/", delete="1")
    project.post("undo/")
    double_the_conductivity()
    for path in ("lines/", "history/", "about/", "revision/", "presets/"):
        assert_german(client.get(project.address + path + IN_GERMAN))
    project.post("revision/", file=upload(PLANT.replace("B,2,30", "B,2,35").replace("C,1", "D,1")))
    assert_german(client.get(f"{project.address}revision/{IN_GERMAN}"))
    assert_german(client.get("/line-list/add/", {"link": link, "lang": "de"}))
    assert_german(type_in(project, "length", "12 kg", 400))
    assert_german(project.post(f"lines/3/{IN_GERMAN}", 409, HTML, link=link, version="0"))


def test_a_refusal_from_a_child_process_reads_in_each_language():
    with pytest.raises(Unreadable) as refusal:
        list(worker.in_child(pack_cells, b"Tag,NPS,Temperature (C)\n", Choices(), progress=print))
    assert str(refusal.value) == "There are no lines under the header."
    with speaking(GERMAN):
        assert not foreign_words(str(refusal.value))


def test_a_large_download_is_written_and_kept_for_each_language(project, monkeypatch):
    monkeypatch.setattr(background, "enqueue", lambda job, work: work(lambda *_: None))
    record = LineList.objects.get()
    with speaking(GERMAN):
        downloads.ask_for(record, "xlsx", "http://testserver")
        written = b"".join(downloads.kept(downloads.asked_for(record, "xlsx", "http://testserver")))
    assert "Wärmeverlust" in workbook_text(written)
    assert downloads.asked_for(record, "xlsx", "http://testserver") is None
