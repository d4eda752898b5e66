"""An edit solves only the lines that it changed, and gives what solving them all gives."""

from pathlib import Path

import pytest

from calculators import line_list
from calculators.line_list.models import LineList, Part
from calculators.line_list.solving.solver import Solving
from calculators.line_list.storage import jobs, tasks
from tests.released.recorded import assert_still_gives

from .conftest import PLANT

pytestmark = pytest.mark.database
EXAMPLE = (Path(line_list.__file__).parent / "samples" / "example.csv").read_bytes()
PRICED = {"energy_price": "0.06", "max_surface_temp": "45", "humidity": "70", "budget": "9000"}
NETWORK = """Tag,From,To,DN,Length (m),Temp (°C),Ambient (°C),Insulation,Thickness (mm),Flow (kg/s)
A,P,Q,50,100,80,10,stone-wool-pipe,30,
B,Q,R,25,50,,10,stone-wool-pipe,30,0.2
C,Q,S,25,50,,10,stone-wool-pipe,30,0.3
D,S,T,25,50,,10,stone-wool-pipe,30,
"""


@pytest.fixture(autouse=True)
def every_list_is_long(monkeypatch):
    monkeypatch.setattr(tasks, "MOST_SOLVED_WHOLE", 0)


@pytest.fixture
def solved(monkeypatch):
    """The tags that went through the engine, each time that a list was solved."""
    runs, solve_all = [], Solving.solve_all

    def watched(self, rows, progress):
        runs.append([row.line.tag for row in rows])
        solve_all(self, rows, progress)

    monkeypatch.setattr(Solving, "solve_all", watched)
    return runs


def assert_as_if_solved_whole(project):
    def comparable(value):
        """Warnings under a key of their own are compared whole, and not only by their codes."""
        if isinstance(value, dict):
            return {f"{key}.": comparable(item) for key, item in value.items()}
        return list(map(comparable, value)) if isinstance(value, list) else value

    in_part = comparable(project.json())
    Part.objects.filter(name=Part.SOLVED).delete()
    jobs.rerun(LineList.objects.get())
    whole = comparable(project.json())
    assert_still_gives(in_part, whole)
    assert_still_gives(whole, in_part)


def with_settings(project, **settings):
    project.post("", status=302, **LineList.objects.get().options | settings)
    return project


@pytest.mark.parametrize(
    ("path", "fields", "tags"),
    [
        ("lines/3/", {"layer1_thickness": "20"}, ["S-111"]),
        ("lines/5/", {"length": "90"}, ["S-113"]),
        ("lines/8/", {"delete": "1"}, []),
        ("lines/5/", {"copy": "1"}, []),
        ("lines/2/", {"Service (invented)": "Main"}, []),
        ("lines/", {"tag": "New", "size": "2", "fluid_temp": "140", "ambient_temp": "9"}, ["New"]),
    ],
)
def test_an_edit_solves_its_own_line(start, solved, path, fields, tags):
    project = with_settings(start(EXAMPLE), **PRICED)
    project.post(path, **fields)
    assert project.json()["plan"]["items"]
    assert solved[-1] == tags
    assert_as_if_solved_whole(project)
    assert len(solved[-1]) >= 15


def test_other_settings_solve_every_line(start, solved):
    project = with_settings(start(PLANT), energy_price="0.05")
    saved = project.rows()["A"]["saved_cost_per_year"]
    with_settings(project, energy_price="0.1")
    assert solved[-1] == ["A", "B"]
    assert project.rows()["A"]["saved_cost_per_year"] == pytest.approx(2 * saved)


def test_in_a_network_the_pipes_downstream_follow(start, solved):
    project = with_settings(start(NETWORK), network="1")
    before = project.rows()["D"]["inlet_temp_c"]
    project.post("lines/4/", layer1_thickness="5")
    assert project.rows()["D"]["inlet_temp_c"] < before
    assert solved[-1] == ["C", "D"]
    assert_as_if_solved_whole(project)


def test_the_solved_rows_give_way_when_the_storage_is_full(start, settings):
    project = with_settings(start(EXAMPLE), **PRICED)
    record = LineList.objects.get()
    assert len(record.part(Part.SOLVED)) > 5000
    settings.LINE_LIST_BYTES = record.stored_bytes + record.project_bytes
    project.post("lines/3/", layer1_thickness="20")
    assert project.rows()["S-111"]["insulation_thickness_mm"] == pytest.approx(20)
