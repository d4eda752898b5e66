import pytest
from hypothesis import given
from hypothesis import strategies as st

from calculators.standards import pipes
from calculators.standards.pipes import BadPipe, read_pipe

EVERY_SCHEDULE = [(family, key) for family, keys in pipes.SCHEDULES.items() for key in keys]


def millimetres(pipe):
    return pipe.outside_diameter * 1000, pipe.wall * 1000


@pytest.mark.parametrize(
    "text",
    [
        "2",
        '2"',
        "2 in",
        "2-inch",
        "2“",
        "2 Zoll",
        "2.0",
        "NPS 2",
        "DN50",
        "dn 50",
        "50 NB",
        "50mm",
        "50A",
        '2" NB',
        '2" (DN50)',
    ],
)
def test_pipe_sizes_as_people_type_them(text):
    assert read_pipe("steel", text, "40").outside_diameter == pytest.approx(0.0603)


@pytest.mark.parametrize(
    "text", ["40", "Sch 40", "SCH. 40", "sch-40", "S/40", "schedule 40", "40.0"]
)
def test_schedules_as_people_type_them(text):
    assert pipes.read_schedule("steel", text) == "40"


@pytest.mark.parametrize(("family", "schedule"), EVERY_SCHEDULE)
def test_every_offered_pipe_is_found_by_its_own_name(family, schedule):
    assert pipes.read_schedule(family, schedule) == schedule
    assert pipes.read_schedule(family, schedule.lower()) == schedule
    for size, pipe in pipes.series(family, schedule).items():
        assert (pipe.size, pipe.schedule) == (size, schedule)
        assert read_pipe(family, size, schedule) == pipe
        assert pipe.is_metric == ("mm" in pipe.label)
        assert 0 < pipe.bore < pipe.outside_diameter


@pytest.mark.parametrize(
    ("family", "size", "schedule", "found_in", "od", "wall"),
    [
        ("steel", '4" sch 40', "", "40", 114.3, 6.02),
        ("steel", '4"SCH80', "80", "80", 114.3, 8.56),
        ("steel", "sch 40 DN100", "STD", "40", 114.3, 6.02),
        ("steel", '4" (XS)', "", "XS", 114.3, 8.56),
        ("steel", '2" 10S', "", "10S", 60.3, 2.77),
        ("steel", "60.3x2.9", "", "", 60.3, 2.9),
        ("steel", "Ø60,3 × 2,9 mm", "40", "", 60.3, 2.9),
        ("steel", "4.5 x 0.237 in", "", "", 114.3, 6.0198),
        ("steel", '2" OD x 0.065"', "", "", 50.8, 1.651),
        ("steel", "DN65", "EN 10220", "EN10220", 76.1, 2.9),
        ("steel", "20", "DIN EN 10255", "EN10255-M", 26.9, 2.6),
        ("steel", '6" heavy', "", "EN10255-H", 165.1, 5.4),
        ("copper", "1/2 type M", "", "M", 15.88, 0.71),
        ("copper", "15x1", "", "EN1057", 15, 1),
        ("copper", "15x0.9", "EN1057", "", 15, 0.9),
        ("polyethylene", "32mm", "", "SDR11-metric", 32, 3),
        ("polyethylene", "Ø32", "SDR 17", "SDR17-metric", 32, 2),
        ("polyethylene", "110", "", "SDR11-metric", 110, 10),
        ("polyethylene", "32", "SDR11", "SDR11", 812.8, 73.89),
        ("polyethylene", "DN32", "", "SDR11", 42.16, 3.84),
        ("polyethylene", "100 mm", "", "SDR11", 114.3, 10.39),
        ("polyethylene", "28", "", "SDR11", 711.2, 64.65),
        ("pvc", "63mm", "", "SDR21-metric", 63, 3),
        ("pvc", "50mm", "40", "40", 60.325, 3.9116),
        ("metric-plastic", '1"', "", "SDR9", 28.575, 3.175),
        ("metric-plastic", "1/2", "CTS", "SDR9", 15.875, 1.778),
        ("metric-plastic", "32", "", "SDR11", 32, 2.9),
        ("metric-plastic", "16mm", "", "SDR7.4", 16, 2.2),
        ("metric-plastic", "16x2", "", "", 16, 2),
    ],
)
def test_real_pipes(family, size, schedule, found_in, od, wall):
    pipe = read_pipe(family, size, schedule)
    assert millimetres(pipe) == pytest.approx((od, wall))
    assert pipe.schedule == found_in
    assert read_pipe(family, pipe.size, pipe.schedule) == pipe


@pytest.mark.parametrize(
    ("family", "size", "schedule", "field", "cause"),
    [
        ("steel", '4" sch 80', "40", "schedule", "does not agree"),
        ("steel", "4", "41", "schedule", "not a schedule"),
        ("steel", "4 sch 41", "", "size", "not a schedule"),
        ("steel", '6" x 2"', "", "size", "more than one size"),
        ("steel", "100x25", "", "size", "more than one size"),
        ("steel", "15/20", "", "size", "more than one size"),
        ("steel", '4" x 0.237"', "", "size", "nominal size with its wall"),
        ("steel", "2.375x0.154", "", "size", "inches or millimetres"),
        ("steel", "60.3x31", "", "size", "less than half"),
        ("steel", "60.3mm x 0.1 in", "", "size", "one unit"),
        ("steel", "114,3", "", "size", "add the wall"),
        ("steel", '"', "", "size", "ditto"),
        ("metric-plastic", "15mm", "", "size", "outside diameter"),
        ("metric-plastic", '1"', "SDR11", "size", "outside diameter"),
    ],
)
def test_a_refusal_names_its_field_and_cause(family, size, schedule, field, cause):
    with pytest.raises(BadPipe, match=cause) as refusal:
        read_pipe(family, size, schedule)
    assert refusal.value.field == field


@pytest.mark.parametrize(("family", "schedule"), [s for s in EVERY_SCHEDULE if "SDR" in s[1]])
def test_plastic_walls_keep_to_their_ratio(family, schedule):
    ratio = float(schedule.removeprefix("SDR").removesuffix("-metric"))
    if ratio == 7.4:
        ratio = 1 + 2 * 10**0.5  # 7.4 is a rounded name: its series S 3.2 is the root of ten.
    for pipe in pipes.series(family, schedule).values():
        od, wall = millimetres(pipe)
        # Walls are rounded up, and the smallest pipes have a least wall.
        assert 0.99 * od / ratio <= wall <= max(1.01 * od / ratio + 0.1, 3)


@pytest.mark.parametrize(
    ("family", "size", "schedule", "meant"),
    [
        ("polyethylene", "32", "", (32, 3)),
        ("polyethylene", "32", "SDR17", (32, 2)),
        ("pvc", "20", "", (20, 1.5)),
        ("copper", "15mm", "", (15, 0.7)),
        ("copper", "10", "", (10, 0.6)),
        ("steel", "40", "", (48.3, 3.68)),
    ],
)
def test_the_likelier_pipe(family, size, schedule, meant):
    pipe = read_pipe(family, size, schedule)
    assert millimetres(pipes.likelier_pipe(family, size, pipe)) == pytest.approx(meant)


@pytest.mark.parametrize(
    ("family", "size"),
    [
        ("polyethylene", '32"'),
        ("polyethylene", "32mm"),
        ("polyethylene", "DN32"),
        ("polyethylene", "12"),
        ("metric-plastic", "32"),
        ("copper", "6"),
        ("steel", "20"),
        ("steel", "40mm"),
    ],
)
def test_a_clear_size_has_no_likelier_pipe(family, size):
    assert pipes.likelier_pipe(family, size, read_pipe(family, size)) is None


@pytest.mark.parametrize(
    ("family", "schedule", "size", "expected"),
    [
        ("steel", "EN10220", "20", "DN500"),
        ("steel", "40", "DN65", "2-1/2"),
        ("steel", "40", "60.3x2.9", "2"),
        ("steel", "", "60.3x2.9", "60.3x2.9"),
        ("copper", "L", "42x1", "1-1/2"),
        ("metric-plastic", "SDR9", "20", "5/8"),
        ("metric-plastic", "SDR11", "63mm", "63"),
    ],
)
def test_a_size_follows_a_change_of_schedule(family, schedule, size, expected):
    assert pipes.counterpart(family, schedule, size) == expected


PIECES = [*'0123456789.,-/ x"()½ø', "mm", "in", "DN", "OD", "sch 40", "SDR11", "60.3", "x2", "٣"]


@given(
    st.sampled_from(EVERY_SCHEDULE),
    st.booleans(),
    st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=6).map("".join),
)
def test_fuzz_any_size_is_refused_or_reads_back_the_same(offered, with_schedule, size):
    family, schedule = offered
    try:
        pipe = read_pipe(family, size, schedule if with_schedule else "")
    except BadPipe:
        return
    assert pipe.bore > 0
    assert read_pipe(family, pipe.size, pipe.schedule) == pipe
