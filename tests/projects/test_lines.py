"""Adding, changing and deleting lines. The calculators give the figures to expect."""

import io
from urllib.parse import urlencode

import openpyxl
import pytest

from calculators.line_list.models import LineList
from calculators.line_list.projects import history
from calculators.line_list.storage import jobs

from .conftest import HTML, LINE, PLANT, Project

pytestmark = pytest.mark.database

US = {"units": "us", "size": "6", "length": "300", "ambient_temp": "70"}
FOAM = {"layer1_material": "elastomeric", "layer1_thickness": "19"}
LINES = [
    LINE,
    LINE | {"size": "DN100", "jacket": "aluminium", "wind": "3.125", "valves": "4"},
    US | {"steam_pressure": "125", "flanges": "6"},
    US | {"fluid_temp": "350", "layer1_k": "100:0.25; 400:0.4", "layer1_thickness": "1.125"},
    US | {"size": "", "shape": "duct", "od": "20", "fluid_temp": "130", "volume_flow": "2000"},
    LINE
    | {"layer2_k": "0.035", "layer2_thickness": "25", "mass_flow": "1.125", "fluid_temp": "90"},
    LINE | FOAM | {"size": "54 mm", "pipe_material": "copper", "fluid_temp": "6", "humidity": "75"},
    LINE | {"size": "", "shape": "tank", "od": "1800", "length": "3.5"},
    LINE | {"fluid_temp": "80", "depth": "1.2", "soil_k": "1.5"},
]
FILES = [
    None,
    PLANT,
    "Nr;DN;Länge (m);Temperatur (°C);Umgebung (°C);Dämmung;Dicke (mm)\nX;50;12,5;80;20;pir;30\n",
    "Tag,NPS,Length (ft),Temp (°F),Ambient (°F),Insulation,Thickness (in)\nX,2,40,200,70,pir,1.5\n",
]


def link(fields, page="heat-loss"):
    return f"https://elsewhere.example/{page}/?{urlencode(fields)}"


@pytest.mark.parametrize("content", FILES, ids=["empty", "plain", "german", "us"])
def test_an_added_line_gives_what_its_calculator_gave(start, ask, content):
    project = start(content, name="Job")
    before = project.json()["rows"]
    for number, line in enumerate(LINES):
        project.post("lines/", link=link(line), tag=f"L{number}")
    rows = project.rows()
    assert "field's name" not in str(project.json()["warnings"])
    for number, line in enumerate(LINES):
        expected = ask("heat-loss", **line)
        for key in ("total_loss_w", "surface_temp_c"):
            assert rows[f"L{number}"][key] == pytest.approx(expected[key], rel=1e-7), line
    for row in before:
        assert rows[row["tag"]].get("total_loss_w") == pytest.approx(row.get("total_loss_w"))


def test_a_link_replaces_all_that_a_row_said_of_its_pipe(project, ask):
    for line in LINES:
        project.post("lines/2/", link=link(line))
        assert project.loss("A") == pytest.approx(ask("heat-loss", **line)["total_loss_w"])
    assert 'value="North"' in project.page("lines/")


def test_the_plants_wind_does_not_blow_on_a_line_that_was_worked_out_in_calm(project, ask):
    project.post("", 302, wind="8")
    project.post("lines/", link=link(LINE), tag="Calm")
    assert project.loss("Calm") == pytest.approx(ask("heat-loss", **LINE)["total_loss_w"])


def test_a_line_that_is_saved_back_goes_on_following_the_plant(project):
    project.post("", 302, max_surface_temp="60")
    project.post("lines/2/", link=project.rows()["A"]["url"])
    project.post("", 302, max_surface_temp="25")
    assert project.rows()["A"]["fails"] == ["max_surface_temp"]


def test_the_other_calculators_bring_what_they_asked(start, ask):
    project, bare = start(name="Job"), {k: v for k, v in LINE.items() if "layer" not in k}
    sizing = bare | {"material": "stone-wool-pipe", "max_loss": "60", "stock": "made"}
    priced = LINE | {"energy_price": "0.9", "price_unit": "therm", "fuel": "natural-gas"}
    priced |= {"efficiency": "80", "hours": "4000", "installed_cost": "2000"}
    read = LINE | {"surface_temp": "55", "jacket": "painted-metal"}
    for page, fields in (("thickness", sizing), ("savings", priced), ("survey", read)):
        project.post("lines/", link=link(fields, page), tag=page)
    rows = project.rows()
    for page, fields, key in (
        ("thickness", sizing, "stock_thickness_mm"),
        ("savings", priced, "saved_cost_per_year"),
        ("savings", priced, "payback_years"),
        ("survey", read, "loss_w_per_m"),
    ):
        assert rows[page][key] == pytest.approx(ask(page, **fields)[key])


def start_from_a_job(client):
    job = {"size": "3", "length": "50", "steam_pressure": "7", "ambient_temp": "20"}
    job |= {"jacket": "aluminium", "material": "stone-wool-pipe", "stock": "made"}
    job |= {"economic": "1", "energy_price": "0.05"}
    return client.post("/line-list/add/", {"link": link(job, "thickness"), "name": "Job"}).url


def test_a_project_that_starts_from_a_sizing_has_no_column_of_currencies(start, client):
    grid = client.get(start_from_a_job(client))
    assert "currency" not in [heading.name for heading in grid.context["headings"]]
    first = Project(client, LineList.objects.get().get_absolute_url())
    saved = client.get(first.address, {"format": "project"}).content
    assert start(saved).json()["totals"] == first.json()["totals"]


def test_added_columns_follow_the_order_of_the_fields(start, client):
    names = [one.name for one in client.get(start_from_a_job(client)).context["headings"]]
    in_order = ["thickness", "steam_pressure", "jacket", "energy_price", "price_unit", "stock"]
    assert [name for name in names if name in in_order] == in_order


def test_an_empty_project_has_no_rows_and_every_page_and_file(start):
    project = start(name="Job")
    assert (project.json()["rows"], project.json()["version"]) == ([], 0)
    for path in ("", "lines/", "about/", "history/", "revision/", "presets/"):
        assert "Job" in project.page(path)
    for output in ("pdf", "xlsx", "csv", "project"):
        assert project.client.get(f"{project.address}?format={output}").status_code == 200


@pytest.mark.parametrize(
    ("fields", "meant"),
    [
        ({"layer1_thickness": "80"}, {"layer1_thickness": "80"}),
        ({"thickness": "3 in"}, {"layer1_thickness": "76.2"}),
        ({"units": "us", "fluid_temp": "212"}, {"fluid_temp": "100"}),
        ({"Length (m)": "12,5"}, {"length": "12.5"}),
        ({"wind": "4", "size": "6"}, {"wind": "4", "size": "6"}),
        ({"thickness": "2x25"}, {}),
        ({"material": "Cellular glass block"}, {"layer1_material": "cellular-glass-block"}),
    ],
)
def test_a_changed_row_gives_the_calculators_figure(project, ask, fields, meant):
    reply = project.post("lines/2/", **fields)
    expected = pytest.approx(ask("heat-loss", **LINE | meant)["total_loss_w"], rel=2e-3)
    assert [reply["line"]["total_loss_w"], project.loss("A")] == [expected, expected]


def test_an_edit_keeps_its_unit_when_the_project_changes_units(project):
    project.post("lines/2/", wind="4", thickness="80")
    before = project.loss("A")
    project.post("", 302, do="set:units:us")
    assert project.loss("A") == pytest.approx(before)


@pytest.mark.parametrize(
    ("path", "fields", "at_fault"),
    [
        ("lines/2/", {"fluid_temp": "banana"}, "fluid_temp"),
        ("lines/2/", {"layer1_thickness": "-5"}, "layer1_thickness"),
        ("lines/2/", {"material": "unobtainium"}, "material"),
        ("lines/2/", {"size": "4.7"}, "size"),
        ("lines/2/", {"valves": "many"}, "valves"),
        ("lines/2/", {"colour": "red"}, "colour"),
        ("lines/2/", {"length": "5", "version": "x"}, "version"),
        ("lines/9/", {"length": "5"}, "row"),
        ("lines/", {}, "link"),
        ("lines/", {"link": "/network/?a=1"}, "link"),
        ("lines/", {"link": "http://["}, "link"),
        ("lines/", {"link": link(LINE | {"length": "-1"})}, "length"),
        ("lines/", {"link": "/survey/?surface_temp=50&ambient_temp=20&od=200"}, "link"),
        ("undo/", {}, "__all__"),
    ],
)
def test_a_refused_change_names_its_cause_and_changes_nothing(project, path, fields, at_fault):
    before = project.json()
    assert at_fault in project.post(path, 400, **fields)["errors"]
    assert project.json() == before


def test_changes_are_undone_one_by_one_and_rows_keep_their_numbers(project):
    states = [project.json()["rows"]]
    for path, fields in (
        ("lines/4/", {"fluid_temp": "60"}),
        ("lines/3/", {"delete": "1"}),
        ("lines/2/", {"copy": "1", "tag": "A2"}),
        ("", {"status": 302, "wind": "5"}),
    ):
        project.post(path, **fields)
        states.append(project.json()["rows"])
    assert [(row["row"], row["tag"]) for row in states[-1]] == [(2, "A"), (4, "C"), (5, "A2")]
    assert states[-1][0]["total_loss_w"] == states[-1][2]["total_loss_w"]
    assert "Row 4 (C): Temperature (°C) went from “6O” to “60”." in project.page("history/")
    for state in states[-2::-1]:
        project.post("undo/")
        assert project.json()["rows"] == state
    assert project.json()["version"] == 8


def test_only_a_change_to_a_row_that_has_changed_since_is_a_conflict(project):
    project.post("lines/2/", length="25", version=0)
    project.post("lines/3/", length="35", version=0)
    project.post("lines/", link=link(LINE), version=0)
    mine = project.json()
    refusal = project.post("lines/2/", 409, length="99", version=0)
    assert "“20” to “25”" in refusal["errors"]["version"][0]
    project.post("lines/2/", 409, delete=1, version=0)
    project.post("undo/", 409, version=0)
    assert project.json() == mine
    project.post("lines/2/", delete=1, version=refusal["version"])
    project.post("lines/2/", 409, length="99", version=refusal["version"])


def grid(project, status=302, **fields):
    return project.post("lines/", status, HTML, grid=1, sheet=sheet_of(project), **fields)


def sheet_of(project):
    return LineList.objects.get(token=project.address.split("/")[2]).understanding["sheet"]


def test_the_later_editor_is_told_and_keeps_what_they_typed(project):
    project.post("lines/2/", length="25")
    typed = {"cell:2:length": "99", "was:2:length": "20", "version": 0}
    page = grid(project, 409, **typed).text
    assert "Someone changed" in page
    assert 'value="99"' in page
    assert project.rows()["A"]["length_m"] == 25
    grid(project, **typed | {"was:2:length": "25", "version": 1})
    assert project.rows()["A"]["length_m"] == 99


def test_one_value_is_set_on_many_lines_as_one_change(project):
    grid(project, do="set", selected=[2, 3], column="length", value="7")
    assert [project.rows()[tag]["length_m"] for tag in "AB"] == [7, 7]
    project.post("undo/")
    assert [project.rows()[tag]["length_m"] for tag in "AB"] == [20, 30]
    grid(project, do="delete", all=1)
    assert project.json()["rows"] == []


def test_the_history_keeps_only_so_many_changes(project, monkeypatch):
    monkeypatch.setattr(history, "MOST_CHANGES", 2)
    for length in (1, 2, 3):
        project.post("lines/2/", length=length)
    assert LineList.objects.get().changes.count() == 2
    project.post("lines/3/", 409, length=5, version=0)


def test_an_edit_that_there_is_no_room_for_is_refused_whole(project, settings):
    before = project.json()
    settings.LINE_LIST_BYTES = 1
    assert "full" in project.post("lines/2/", 400, length=5)["errors"]["__all__"][0]
    assert project.json() == before


def test_the_view_only_address_shows_no_history_and_changes_nothing(project, client):
    project.post("lines/2/", length="12345")
    project.post("lines/2/", length="25")
    record = LineList.objects.get()
    for address in (record.view_only_url, f"/line-list/{record.view_token}/"):
        for path in ("lines/", "lines/2/", "undo/", "about/", "history/", "revision/", "presets/"):
            assert client.post(address + path, {"length": 1}).status_code in (404, 405)
            assert client.get(address + path).status_code in (404, 405)
    for query in ("", "?format=project", "?format=json"):
        text = client.get(record.view_only_url + query).text
        assert record.token not in text
        assert "“12345”" not in text
        assert "Edit lines" not in text


def test_saving_a_line_back_unchanged_changes_no_figure(start):
    project = start(
        "Tag,NPS,Length (m),Temperature (°C),Ambient (°C),Insulation,Thickness (mm)\n"
        "No length,4,,180,20,stone-wool-pipe,50\nTo size,4,20,180,20,HC,\nCoded,4,20,180,20,HC,20\n"
    )
    project.post("", 302, **{"code:HC": "stone-wool-pipe", "rule:HC:max_loss": "60"})
    before = project.json()
    for row in before["rows"]:
        project.post(f"lines/{row['row']}/", link=row["url"])
    after = project.json()
    assert after["totals"] == pytest.approx(before["totals"])
    assert [row["fails"] for row in after["rows"]] == [[], [], ["max_loss"]]
    assert after["to_buy"] == before["to_buy"] != []


def test_a_pipe_of_a_network_is_edited_and_saved_back_as_one(start):
    project = start(
        "Tag,From,To,NPS,Length (m),Temperature (°C),Ambient (°C),Insulation,Thickness (mm),"
        "Draw (kg/s)\nA,S,J,2,500,80,10,pir,30,\nB,J,E,2,500,,10,pir,30,0.2\n"
    )
    project.post("", 302, network="1")
    project.post("lines/3/", link=project.rows()["B"]["url"].replace("length=500", "length=400"))
    project.post("lines/2/", fluid_temp="60")
    project.post("lines/3/", thickness="40")
    first, second = project.rows().values()
    assert second["length_m"] == 400
    assert second["fluid_temp_c"] == pytest.approx(first["outlet_temp_c"])
    assert first["outlet_temp_c"] < 60


def test_rows_of_one_number_on_two_sheets_are_told_apart(start, monkeypatch):
    # The queue's thread cannot see this test's transaction.
    monkeypatch.setattr(jobs, "is_workbook", lambda content: False)
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name in ("North", "South"):
        sheet = book.create_sheet(name)
        sheet.append(["Tag", "DN", "Length (m)", "Temperature (°C)", "Ambient (°C)", "RH (%)"])
        sheet.append([name, 50, 10, 6, 25, 0.85])
    book.save(file)
    project = start(file.getvalue())
    project.json()
    project.post("", 302, all_sheets="1")
    assert "sheet" in project.post("lines/2/", 400, length="20")["errors"]
    project.post("lines/2/", sheet="North", length="20", wind="0")
    project.post("lines/2/", sheet="South", copy="1", tag="Copy")
    rows = project.rows()
    assert [row["length_m"] for row in rows.values()] == [20, 10, 10]
    assert rows["Copy"]["dew_point_c"] == pytest.approx(rows["South"]["dew_point_c"])
    assert 'value="Copy"' in project.page("lines/?sheet=South")


def test_a_sized_line_costs_what_its_page_said_and_its_covers_are_bought(start, ask):
    line = {"size": "4", "length": "40", "fluid_temp": "180", "ambient_temp": "20"}
    work = {"material": "stone-wool-pipe", "max_surface_temp": "40", "energy_price": "0.05"}
    page = ask("thickness", **line, **work, valves="4", cover_fittings="1")
    project = start(name="Boiler house")
    project.post("lines/", link=page["url"], tag="S-1")
    assert project.rows()["S-1"]["design_cost"] == pytest.approx(page["installed_cost"])
    book = project.client.get(project.address, {"format": "xlsx"}).getvalue()
    covers = openpyxl.load_workbook(io.BytesIO(book))["Fitting covers"]
    assert ("4 in · DN 100", 4, 0) in [(row[0], *row[3:5]) for row in covers.values]
