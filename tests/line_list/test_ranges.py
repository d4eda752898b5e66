"""Temperatures that a list gives as ranges."""

import pytest

from calculators import api
from calculators.line_list.settings import load_settings, save_settings
from tests.helpers import query_of

from .plants import FILES, solved

RANGES = FILES / "faults" / "22-temperature-ranges.csv"


def row_at(temp, title="Operating temp (°C)", **options):
    content = f"Tag\tNPS\t{title}\tLength (m)\nA\t4\t{temp}\t10\n".encode()
    return api.line_list(content, **{"ambient_temp": "20 C", "ranges": "worse"} | options)["rows"][
        0
    ]


def test_a_range_is_an_error_that_names_the_option():
    rows = api.line_list(RANGES, ambient_temp=20)["rows"]
    assert [row["status"] for row in rows] == ["error"] * 3
    assert all("ranges=worse" in row["messages"][0] for row in rows)


def test_the_worse_end_is_the_one_further_from_ambient():
    rows = api.line_list(RANGES, ambient_temp=20, ranges="worse")["rows"]
    for row, temp in zip(rows, (110, 16, -30), strict=True):
        assert f"fluid_temp={temp}&" in row["url"]
        assert "further from ambient" in row["messages"][0]


@pytest.mark.parametrize(
    ("text", "temp"),
    [
        ("60–110", 110),
        ("110 - 60", 110),
        ("60 to 110 °C", 110),
        ("60°C-110°C", 110),
        ("140-230 °F", 110),
        ("60...110", 110),
        ("60 … 110", 110),
        ("60~110", 110),
        ("60÷110", 110),
        ("60 bis 110", 110),
        ("60,5 - 110,5", 110.5),
        ("80/60", 80),
        ("6/12", 6),
        ("-30--10", -30),
        ("−30 – −10", -30),
        ("+4 / -15", -15),
        ("AMB - 80", 80),
        ("-15 to amb.", -15),
        ("10-30", 30),
    ],
)
def test_ranges_as_people_write_them(text, temp):
    assert row_at(text)["loss_w_per_m"] == pytest.approx(row_at(temp)["loss_w_per_m"])


@pytest.mark.parametrize(
    "text", ["20 -10", "100/212", "60-80-110", "2024-10-05", "hot - 80", "60 - 9000"]
)
def test_what_may_be_no_range_stays_an_error(text):
    assert row_at(text)["status"] == "error"


def test_a_range_across_ambient_says_that_one_end_was_not_checked():
    assert "other end was not checked" in row_at("-100 - 80")["messages"][0]


def test_the_ambient_is_the_rows_own_or_its_rules_or_the_plants():
    content = (
        "Tag,NPS,Temp (°C),Ambient (°C),Insulation,Thickness (mm)\n"
        "own,2,5-30,0,pir,30\nrule,2,5-30,,W,30\nplant,2,5-30,,pir,30\n"
    )
    choices = {"ranges": "worse", "rules": {"W": {"material": "pir", "ambient_temp": "-10"}}}
    rows = solved(content, choices, ambient_temp=25)["rows"]
    for row, temp in zip(rows, (30, 30, 5), strict=True):
        assert f"fluid_temp={temp}&" in row["url"]


def test_a_column_of_ranges_is_asked_for_its_unit():
    with pytest.raises(api.InputError, match="Which unit"):
        row_at("60 - 110", title="Operating temp")


def test_the_choice_is_saved_and_no_other_is_taken():
    assert load_settings(save_settings({"ranges": "worse"}, [])) == {"ranges": "worse"}
    with pytest.raises(api.InputError, match="only choice for ranges"):
        row_at("60 - 110", ranges="mean")


TWO_COLUMNS = (
    "NPS,Min operating temp (°C),Max operating temp (°C)\n2,60,110\n2,-40,25\n2,-40,AMB\n2,,70"
)


def test_columns_of_the_lowest_and_the_highest_temperature_are_a_range():
    rows = solved(TWO_COLUMNS, {"ranges": "worse"}, ambient_temp=20)["rows"]
    assert [query_of(row["url"])["fluid_temp"] for row in rows] == ["110", "-40", "-40", "70"]
    unasked = solved(TWO_COLUMNS, ambient_temp=20)
    assert query_of(unasked["rows"][1]["url"])["fluid_temp"] == "25"
    assert any("ranges=worse" in warning["message"] for warning in unasked["warnings"])


def test_a_normal_temperature_comes_before_the_lowest_and_the_highest():
    content = "NPS,Min operating temp (°C),Operating temp (°C),Max operating temp (°C)\n2,-90,50,70"
    (row,) = solved(content, {"ranges": "worse"}, ambient_temp=20)["rows"]
    assert query_of(row["url"])["fluid_temp"] == "50"


def test_a_column_titled_min_and_max_wins_over_the_design_temperature():
    content = "NPS,Design temp (°C),Operating temp min/max (°C)\n2,200,(-)10/120"
    (row,) = solved(content, {"ranges": "worse"}, ambient_temp=20)["rows"]
    assert query_of(row["url"])["fluid_temp"] == "120"


def test_a_traced_line_never_reaches_the_cold_end():
    content = "NPS,Operating temp (°C),Maintain temp (°C)\n2,-30 - 65,10"
    (row,) = solved(content, {"ranges": "worse"}, ambient_temp=20)["rows"]
    assert row["fails"] == ["max_surface_temp"]
