import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.quantities import kinds, parse
from calculators.quantities.display import Display, figures, retype
from calculators.quantities.limits import read_curve
from calculators.quantities.parse import BadValue
from calculators.quantities.units import Kind

KINDS = [kind for kind in vars(kinds).values() if isinstance(kind, Kind)]


def read(text, kind, system="si"):
    return parse.quantity(text, kind, kind.unit(system), parse.decimal_of(system))


@pytest.mark.parametrize(
    ("text", "kind", "expected"),
    [
        ("1 ½ ″", kinds.THICKNESS, 0.0381),
        ("1 - 1/2in.", kinds.THICKNESS, 0.0381),
        ("¾''", kinds.THICKNESS, 0.01905),
        ("２５ｍｍ", kinds.THICKNESS, 0.025),
        ("1 in (25 mm)", kinds.THICKNESS, 0.0254),
        ("5' 6\"", kinds.LENGTH, 1.6764),
        ("1\u202f250,5", kinds.LENGTH, 1250.5),
        ("1.250,5", kinds.LENGTH, 1250.5),
        ("1,250.5 m", kinds.LENGTH, 1250.5),
        ("1'250", kinds.LENGTH, 1250),
        ("1.250", kinds.LENGTH, 1.25),
        (",5", kinds.LENGTH, 0.5),
        ("2E3mm", kinds.LENGTH, 2),
        ("212 degrees Fahrenheit", kinds.TEMP, 100),
        ("–40 ºF", kinds.TEMP, -40),
        ("80℃", kinds.TEMP, 80),
        ("18 F", kinds.TEMP_DIFFERENCE, 10),
        ("10 °C", kinds.TEMP_DIFFERENCE, 10),
        ("1 Btu-in/hr-ft2-F", kinds.CONDUCTIVITY, 0.1442279),
        ("1 BTU/(hr ft °F)", kinds.CONDUCTIVITY, 1.730735),
        ("0.04 W m⁻¹ K⁻¹", kinds.CONDUCTIVITY, 0.04),
        ("8 w/m^2/k", kinds.FILM, 8),
        ("10 mph", kinds.WIND, 4.4704),
        ("36 km/hr", kinds.WIND, 10),
        ("150 psig", kinds.PRESSURE, 1_135_538.6),
        ("10 bar(a)", kinds.PRESSURE, 1e6),
        ("-0.5", kinds.PRESSURE, 51_325),
        ("4.19 kJ/kg K", kinds.SPECIFIC_HEAT, 4190),
        ("$1,500.00", kinds.MONEY, 1500),
        ("1500 €", kinds.MONEY, 1500),
        ("2 days", kinds.DURATION, 172_800),
    ],
)
def test_values_as_people_type_them(text, kind, expected):
    assert read(text, kind) == pytest.approx(expected, rel=1e-6)


def test_a_comma_before_three_digits():
    assert read("4,000", kinds.NUMBER, "us") == 4000
    assert read("0,040", kinds.NUMBER, "us") == 0.04
    with pytest.raises(BadValue, match="4000 or 4"):
        read("4,000", kinds.NUMBER)


@pytest.mark.parametrize(
    "text",
    [
        "10²",
        "1/0",
        "11/2",
        "1.2.3",
        "1,2,3",
        "20-30",
        "2 3",
        "--5",
        "inf",
        "0x10",
        "1_000",
        "1 in (50 mm)",
        "9" * 500,
    ],
)
def test_what_is_not_one_value_is_refused(text):
    with pytest.raises(BadValue):
        read(text, kinds.THICKNESS)


typed_text = st.text(max_size=30) | st.lists(
    st.sampled_from(
        [*"0123456789.,-/ '\"()e½:;$%", "mm", "in", "ft", "F", "e308", "000", "DN", "x", "٣", "²"]
    ),
    max_size=9,
).map("".join)


@given(typed_text, st.sampled_from(KINDS), st.sampled_from(["si", "us"]))
def test_fuzz_any_text_gives_a_finite_number_or_a_message(text, kind, system):
    try:
        value = read(text, kind, system)
    except BadValue:
        return
    assert math.isfinite(value)
    other = "us" if system == "si" else "si"
    if abs(value) < 1e12:
        assert read(retype(text, kind, system, other), kind, other) == pytest.approx(
            value, rel=1e-5, abs=1e-4
        )


@given(typed_text)
def test_fuzz_curves(text):
    with suppress(BadValue):
        assert all(k > 0 for _, k in read_curve(text, Display()))


@given(
    st.decimals("0.0001", "99999", places=7) | st.integers(1, 999),
    st.sampled_from(KINDS),
    st.permutations(["si", "us"]),
)
def test_switching_units_there_and_back_restores_the_value_exactly(number, kind, systems):
    old, new = systems
    text = f"{number:f}" if not isinstance(number, int) else str(number)
    assert read(retype(retype(text, kind, old, new), kind, new, old), kind, old) == read(
        text, kind, old
    )


def test_a_switch_gives_short_numbers():
    assert retype("25.4", kinds.THICKNESS, "si", "us") == "1"
    assert retype("25", kinds.THICKNESS, "si", "us") == "0.984252"
    assert retype("0.984252", kinds.THICKNESS, "us", "si") == "25"
    assert retype("32", kinds.TEMP, "us", "si") == "0"


@pytest.mark.parametrize(
    "text",
    [
        "50:0.040; 200:0.062",
        "200:0,062;50:0,040;",
        "50: 0.040, 200: 0.062",
        "50:0.040,200:0.062",
        "122F:40 mW/mK\n392F:62 mW/mK",
    ],
)
def test_curves_as_people_type_them(text):
    assert read_curve(text, Display()) == ((50, 0.04), (200, 0.062))


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (25.400000001, "25.4"),
        (-0.0, "0"),
        (999.96, "1000"),
        (0.00044213, "0.0004421"),
        (-260193, "−260,200"),
    ],
)
def test_figures_are_rounded_for_reading(value, text):
    assert figures(value) == text
    assert figures(-0.004, decimals=1) == "0.0"
