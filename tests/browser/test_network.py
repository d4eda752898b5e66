import re
from functools import partial
from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from calculators.network.examples import EXAMPLES
from calculators.validation.cases import PUBLISHED, load
from calculators.web.jobs import JOBS
from tests.network.networks import outlet, pipe, query

from .test_appearance import OVERLAPS, SCREENS

ONE_PIPE = "/network/?" + urlencode(query(pipe("S", "A", fluid_temp=80, mass_flow=0.05)))


def expect_coldest(page, temp):
    expect(page.locator("#result .headline b").first).to_have_text(f"{temp:.1f}")


def test_editing_the_pipe_table(open_page):
    page = open_page(ONE_PIPE)
    page.get_by_role("button", name="Add a pipe").click()
    expect_coldest(page, outlet(80, 200, 0.05))
    page.fill("#id_pipe2_length", "300")
    expect_coldest(page, outlet(80, 400, 0.05))
    expect(page.locator("#id_pipe2_length")).to_be_focused()

    page.get_by_role("button", name="Copy pipe 2").click()
    expect(page.locator("#error_pipe2_mass_flow")).to_contain_text("one of pipes 2 and 3")
    page.fill("#id_pipe3_mass_flow", "0.02")
    expect_coldest(page, outlet(outlet(80, 100, 0.05), 300, 0.02))

    page.get_by_role("button", name="More for pipe 3").click()
    page.get_by_role("button", name="Ambient temperature").click()
    expect(page.locator("#id_pipe3_ambient_temp")).to_be_focused()
    page.keyboard.type("-5")
    expect_coldest(page, outlet(outlet(80, 100, 0.05), 300, 0.02, -5))

    page.fill("#id_pipe3_mass_flow", "")
    page.get_by_role("button", name="Remove pipe 2").click()
    last = outlet(outlet(80, 100, 0.05), 300, 0.05, -5)
    expect_coldest(page, last)
    expect(page).to_have_url(re.compile("pipe2_ambient_temp=-5"))
    page.reload()
    expect_coldest(page, last)
    page.get_by_role("link", name="2. A → J1").click()
    expect(page.locator(".facts").filter(has_text="Outlet")).to_contain_text(f"{last:.1f}")


def test_five_trenches_within_25_actions(open_page):
    """None of the example's figures is kept, and every trench gets its size from the menu."""
    page = open_page("/")
    sizes = {1: "DN80", 2: "DN40", 3: "DN65", 4: "DN50", 5: "DN25"}
    typed = {"fluid_temp": "85", "drop": "35", "pipe4_drop": "25", "pipe3_from": "School"}
    typed |= {f"pipe{at}_length": f"{70 * at}" for at in sizes}
    typed |= {"pipe2_load": "150", "pipe3_load": "50", "pipe4_load": "200", "pipe5_load": "60"}
    actions = [
        page.get_by_role("link", name="District heating").click,
        *(partial(page.select_option, f"#id_pipe{at}_size", size) for at, size in sizes.items()),
        *(partial(page.fill, f"#id_{name}", text) for name, text in typed.items()),
    ]
    assert len(actions) <= 25
    for action in actions:
        action()

    expect(page).to_have_url(re.compile("pipe5_load=60"))
    expect(page.locator("h1")).to_have_text("District heating")
    body = page.request.get(f"{page.url}&format=json").json()
    assert body["users_w"] == 460_000
    assert all(f"pipe{at}_size={size}" in body["url"] for at, size in sizes.items())
    conclusion = page.locator("#result .conclusion.good")
    expect(conclusion).to_contain_text("Every user gets at least 70 °C: the coldest, Clinic,")
    expect(conclusion).to_contain_text(f"the plant at {body['return_temp_c']:.1f} °C")
    titles = ["Coldest user's supply", "Return at the plant", "Yearly loss"]
    expect(page.locator("#result .headline dt")).to_have_text(titles)
    expect(page.locator("#result .headline")).to_contain_text("MWh")


def test_a_removed_trench_is_restored_with_its_load(open_page):
    page = open_page(JOBS["district"].link("si"))
    conclusion = page.locator("#result .conclusion")
    before = conclusion.inner_text()
    page.get_by_role("button", name="Remove trench 5").click()
    expect(conclusion).not_to_contain_text("Clinic")
    page.get_by_role("button", name="Restore removed trench 5").click()
    expect(conclusion).to_have_text(before)
    expect(page.locator("#id_pipe5_load")).to_have_value("90")


def test_making_each_row_a_trench_changes_the_columns(open_page):
    page = open_page(ONE_PIPE)
    page.locator("summary", has_text="District heating").click()
    page.get_by_label("Each row is a trench").check()
    page.fill("#id_pipe1_drop", "20")
    back = outlet(outlet(80, 100, 0.05) - 20, 100, 0.05)
    expect(page.locator("#result .conclusion")).to_contain_text(f"plant at {back:.1f}")
    page.get_by_label("Each row is a trench").uncheck()
    expect(page.locator("#id_pipe1_load")).to_have_count(0)
    expect(page.locator("#id_pipe1_mass_flow")).to_have_value("0.05")


def test_editing_without_javascript(open_page):
    page = open_page(ONE_PIPE, java_script_enabled=False)
    page.get_by_role("button", name="Add a pipe").click()
    page.get_by_role("button", name="More for pipe 1").click()
    page.get_by_role("button", name="User's temp. drop").click()
    page.fill("#id_pipe1_drop", "20")
    page.keyboard.press("Enter")
    expect_coldest(page, outlet(outlet(80, 100, 0.05) - 20, 100, 0.05))


@pytest.mark.parametrize("scheme", SCREENS)
@pytest.mark.parametrize(
    "path", ["/network/", JOBS["district"].link("si")], ids=["loop", "district"]
)
def test_the_page_is_accessible_and_fits(open_page, path, scheme):
    page = open_page(path, color_scheme=scheme, viewport=SCREENS[scheme])
    page.click("#pipe1-more")
    page.wait_for_selector(".offers")
    page.evaluate("document.querySelectorAll('details').forEach((fold) => { fold.open = true; })")
    results = Axe().run(page)
    assert not results.violations_count, results.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth") <= SCREENS[scheme]["width"]


def test_a_long_junction_name_leaves_its_temperature_on_a_phone(open_page):
    long_named = pipe("S", "PUMP_HOUSE_NORTH_HEADER_DN80_OUT", fluid_temp=80, mass_flow=0.05)
    page = open_page(f"/network/?{urlencode(query(long_named))}", viewport=SCREENS["dark"])
    frame = page.get_by_role("region", name="Junctions")
    assert frame.evaluate("frame => frame.scrollWidth - frame.clientWidth") == 0


def test_no_labels_overlap_in_a_schematic(open_page):
    long_name = "Second floor, north wing, tap "
    star = [pipe("Hub", f"{long_name}{at}", draw=0.01, drop=1) for at in range(50)]
    in_capitals = [pipe("HUB", f"PUMP HOUSE NORTH HEADER DN80 {at}", draw=0.01) for at in range(9)]
    rings = [pipe("H", f"R{at}", mass_flow=0.1, fluid_temp=60) for at in range(8)]
    rings += [pipe(f"R{at}", "H") for at in range(8)]
    queries = [example[system] for example in EXAMPLES.values() for system in ("si", "us")]
    queries += [
        load(PUBLISHED / "network.json")[0].query,
        query(*star, fluid_temp=60),
        query(*rings),
        query(*in_capitals, fluid_temp=60),
    ]
    page = open_page("/network/")
    for one in queries:
        page.goto(f"/network/?{urlencode(one)}")
        expect(page.locator("svg.drawing")).to_have_count(2)
        assert page.evaluate(OVERLAPS) == [], one


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_shows_its_whole_entries_on_a_laptop(open_page, name):
    page = open_page("/network/?" + urlencode(EXAMPLES[name]["us"]))
    page.set_viewport_size({"width": 1366, "height": 768})
    cut = "boxes => boxes.filter(box => box.scrollWidth > box.clientWidth).map(box => box.value)"
    assert page.locator(".pipe-row input").evaluate_all(cut) == []
