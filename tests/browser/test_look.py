import re

import pytest
from playwright.sync_api import expect

from .test_calculators import PIPE, headline

DESK = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
PROFILE = "figure:has-text('Temperature through') svg"


def test_the_result_scrolls_with_the_page_and_its_headline_stays_in_view(open_page):
    page = open_page(PIPE, **DESK)
    assert page.locator(".outputs").evaluate("pane => pane.scrollHeight == pane.clientHeight")
    page.get_by_text("Report heading").click()
    page.locator("#id_author").scroll_into_view_if_needed()
    expect(headline(page)).not_to_be_in_viewport()
    page.locator("#pinned").click(trial=True)
    expect(page.locator("#pinned")).to_contain_text("23.3")


def test_typing_far_down_keeps_the_scroll_position(open_page):
    page = open_page(PIPE, **DESK)
    page.get_by_text("Valves, flanges").click()
    field = page.locator("#id_valves")
    field.click()
    top = field.bounding_box()["y"]
    page.keyboard.type("3")
    expect(page).to_have_url(re.compile("valves=3"))
    expect(field).to_be_focused()
    assert field.bounding_box()["y"] == pytest.approx(top, abs=1)


@pytest.mark.parametrize("screen", [DESK, PHONE], ids=["desk", "phone"])
def test_a_choice_that_redraws_the_form_keeps_its_place_and_its_folds(open_page, screen):
    page = open_page("/thickness/?job=bare-line", **screen)
    page.get_by_text("More inputs").click()
    page.get_by_text("Energy code").click()
    menu = page.locator("#id_code")
    menu.focus()
    top = menu.bounding_box()["y"]
    menu.select_option("geg")
    expect(page.locator("#id_code_situation")).to_be_visible()
    expect(menu).to_be_focused()
    assert menu.bounding_box()["y"] == pytest.approx(top, abs=1)


@pytest.mark.parametrize("scripts", [True, False])
def test_a_chart_shows_its_values_on_hover_and_on_focus(open_page, scripts):
    page = open_page(PIPE, java_script_enabled=scripts, **DESK)
    chart = page.locator(PROFILE)
    shown = chart.locator(".reading g:has(> text:visible)")
    expect(shown).to_have_count(0)
    chart.locator(".band").last.hover()
    # 20.57 W/m through 1/(2π) m·K/W of air leaves the surface 3.3 K above it.
    expect(shown).to_have_text(re.compile(r"100.mm.*23\.3.°C"))
    page.mouse.move(0, 0)
    chart.focus()
    page.keyboard.press("ArrowLeft")
    expect(shown).to_have_text(re.compile(r"50.mm.*80\.0.°C"))
    if scripts:
        page.keyboard.press("ArrowRight")
        expect(shown).not_to_contain_text("80.0")


@pytest.mark.parametrize(
    ("temps", "is_cold"), [((80, 20), False), ((6, 28), True), ((10, -10), True), ((30, 45), True)]
)
def test_cold_is_not_drawn_in_red(open_page, temps, is_cold):
    page = open_page(
        PIPE.replace("=80&ambient_temp=20", "={}&ambient_temp={}".format(*temps)), **DESK
    )
    colours = page.locator(".drawing circle:not(.ring, .outline, .pin)").evaluate_all(
        "discs => discs.map((disc) => getComputedStyle(disc).fill.match(/\\d+/g).map(Number))"
    )
    assert all(blue >= red for red, _, blue in colours) == is_cold


def test_a_phones_keypad_can_type_a_minus_sign_and_a_unit(open_page):
    page = open_page(PIPE, **PHONE)
    field = page.locator("#id_ambient_temp")
    expect(field).to_have_attribute("inputmode", "decimal")
    field.tap()
    page.get_by_role("button", name="Change the sign").tap()
    expect(page).to_have_url(re.compile("ambient_temp=-20&"))
    expect(field).to_be_focused()
    page.get_by_role("button", name="Type a unit").tap()
    expect(field).to_have_attribute("inputmode", "text")
    expect(field).to_be_focused()
    expect(page.locator("#id_layer1_name")).not_to_have_attribute("inputmode", "decimal")


def test_without_javascript_a_temperature_keeps_the_keyboard_with_a_minus_sign(open_page):
    page = open_page(PIPE, java_script_enabled=False, **PHONE)
    expect(page.locator("#id_ambient_temp")).not_to_have_attribute("inputmode", "decimal")
    expect(page.locator("#id_od")).to_have_attribute("inputmode", "decimal")


@pytest.mark.parametrize("scripts", [True, False])
def test_a_removed_layer_is_restored(open_page, scripts):
    page = open_page(PIPE, java_script_enabled=scripts)
    page.get_by_role("button", name="Remove layer 1").click()
    page.get_by_role("button", name="Restore removed layer 1").press("Enter")
    expect(page.locator("#id_layer1_thickness")).to_have_value("50")
    expect(page.locator("#id_layer1_k")).to_have_value("0.04")


@pytest.mark.parametrize("scripts", [True, False])
def test_a_kept_case_stays_while_the_present_one_is_typed(open_page, scripts):
    page = open_page(PIPE, java_script_enabled=scripts)
    page.get_by_role("link", name="Keep and compare").click()
    expect(page.locator("#result")).to_contain_text("Change any input")
    page.fill("#id_fluid_temp", "140")
    page.keyboard.press("Enter")
    doubled = page.get_by_role("row", name="Heat loss").first
    expect(doubled).to_contain_text("(+100")
    page.reload()
    expect(doubled).to_contain_text("(+100")
    page.get_by_role("link", name="Stop comparing").click()
    expect(page.locator("#result")).not_to_contain_text("Kept case")


def test_a_value_that_is_selected_stays_so_when_the_form_is_redrawn(open_page):
    page = open_page("/heat-loss/")
    held = []
    page.route("**/heat-loss/?*", lambda route: held.append(route))
    with page.expect_request("**/heat-loss/?*"):
        page.locator("#id_size").select_option("6")
    page.locator("#id_fluid_temp").select_text()
    held[0].continue_()
    page.wait_for_url("**size=6&**")
    page.keyboard.type("95")
    expect(page.locator("#id_fluid_temp")).to_have_value("95")
