import pytest

from calculators.line_list.reading.titles import guess

from .plants import solved
from .reader import notes_of, reader_of, with_column


def questions_about(title, cells, **given):
    reader = with_column(title, *cells.split(), **given)
    reader.numbers(guess(title).meaning)
    found = reader.table.understanding
    assert found.asked_columns == ["C"] * len(found.questions)
    return " ".join(found.questions)


@pytest.mark.parametrize("units", [None, "si"])
@pytest.mark.parametrize(
    "title",
    [
        "Insulation thickness (in/mm)",
        "Thickness mm/in",
        "Thickness, in (mm)",
        "Thickness (mm or inch)",
        "Length (ft/m)",
        "Length (m) [ft]",
        "Length ft (m)",
        "Operating temp (°F/°C)",
        "Temp °C (°F)",
        "Temp F/C",
        "Wind (mph / m/s)",
    ],
)
def test_two_units_in_a_title_are_asked_about(title, units):
    assert "Which unit is column C" in questions_about(title, "10 12", units=units)


@pytest.mark.parametrize("title", ["Thickness in mm", "Thickness in (mm)", "Thk ins (mm)"])
def test_in_may_be_only_a_word(title):
    assert with_column(title, 50).numbers("thickness") == [0.05]


def test_cells_with_their_own_units_need_no_question():
    reader = with_column("Thickness (in/mm)", "2 in", "3 mm", "4 mm", "0")
    assert reader.numbers("thickness") == [0.0508, 0.003, 0.004, 0]
    assert not reader.table.understanding.questions


@pytest.mark.parametrize(
    ("title", "cells", "units", "likelier"),
    [
        ("Thickness (mm)", "1 1.5 2 3 0 0 0 0 0 25", None, "in"),
        ("Thickness", "1 1-1/2 2", "si", "in"),
        ("Thickness (in)", "25 50 100", None, "mm"),
        ("Thickness", "13 19 25", "us", "mm"),
        ("Thickness (mm)", "0.05 0.03", None, "m"),
        ("OD (mm)", "2.375 4.5 6.625", None, "in"),
        ("OD (mm)", "10.75 12.75", None, "in"),
        ("OD (in)", "60.3 114.3", None, "mm"),
        ("OD (in)", "21.3 33.4 48.3", None, "mm"),
        ("Length", "12000 3500 800", "si", "mm"),
        ("Length (mm)", "12 40 7.5", None, "m"),
        ("Ambient (C)", "293 298", None, "K"),
        ("Ambient", "68 77", "si", "°F"),
        ("Temp (C)", "353.15 423.15", None, "K"),
        ("Temp (K)", "80 150 185", None, "°C"),
        ("k (W/mK)", "35 40", None, "mW/(m·K)"),
        ("k", "0.04", "us", "W/(m·K)"),
    ],
)
def test_a_unit_that_most_values_belie_is_asked_about(title, cells, units, likelier):
    offered = questions_about(title, cells, units=units).split(": ")[1].split("?")[0]
    assert likelier in offered.rpartition(" or ")[0].split(", ")


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("Thickness (mm)", "5 6 10"),
        ("Thickness (mm)", "350 400"),
        ("Thickness (mm)", "0 0 0 50"),
        ("Thickness (in)", "1.5 38"),
        ("OD (mm)", "15 22 28 42"),
        ("OD (mm)", "1620 2020"),
        ("Length (km)", "5 12"),
        ("Length (m)", "0.5 1800"),
        ("Temp (C)", "-162 -196"),
        ("Temp (C)", "350 540"),
        ("Temp (F)", "950 1050"),
        ("Ambient (C)", "-40 50"),
    ],
)
def test_ordinary_columns_are_not_asked_about(title, cells):
    assert not questions_about(title, cells)


def test_only_a_chosen_unit_settles_it():
    asked = with_column("Thickness (mm)", 1, 2)
    asked.numbers("thickness")
    assert asked.table.understanding.columns[2].unit == ""  # The page offers no unit as chosen.
    assert questions_about("Thickness (mm)", "1 2", columns={"C": "thickness"})

    inches = with_column("Thickness (mm)", 1, 2, columns={"C": "thickness:in"})
    assert inches.numbers("thickness") == [0.0254, 0.0508]
    assert not notes_of(inches)

    kept = with_column("Thickness (mm)", 1, 2, columns={"C": "thickness:mm"})
    assert kept.numbers("thickness") == [0.001, 0.002]
    assert not kept.table.understanding.questions
    assert "read in mm, but may be" in notes_of(kept)


def test_an_ambient_in_another_unit_puts_the_fluid_in_doubt_too():
    reader = reader_of("NPS,Temp,Ambient\n2,350,68", units="si")
    reader.numbers("fluid_temp")
    reader.numbers("ambient_temp")
    assert sorted(reader.table.understanding.asked_columns) == ["B", "C"]


def test_long_lines_under_a_title_in_metres_are_solved_with_a_warning():
    body = solved("NPS,Length (m),Temp (C)\n8,12000,80\n8,3500,80", ambient_temp=10)
    assert body["totals"]["length_m"] == 15500
    assert "but may be in mm" in " ".join(one["message"] for one in body["warnings"])
