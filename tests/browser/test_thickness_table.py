import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from .test_appearance import SCREENS

PAGE = "/thickness-table/"
MIXED = (
    f"{PAGE}?sizes=1;4;12&fluid_temps=-20;5;20;60+to+900+by+70&material=stone-wool-pipe"
    "&ambient_temp=20&max_loss=150&max_surface_temp=40&humidity=80&code=iecc&stock=25;50;100"
)


def test_a_wide_table_is_accessible_and_keeps_its_sizes_in_view(open_page):
    page = open_page(MIXED, viewport=SCREENS["light"])
    results = Axe().run(page)
    assert not results.violations_count, results.generate_report()
    assert page.evaluate("document.documentElement.scrollWidth") <= SCREENS["light"]["width"]
    last_row = page.locator(".thickness-table tbody tr").last
    last_row.locator("a").last.focus()
    assert page.locator(".thickness-table .scroll").evaluate("frame => frame.scrollLeft") > 0
    expect(last_row.locator("th")).to_be_in_viewport(ratio=0.9)


@pytest.mark.parametrize("scheme", SCREENS)
@pytest.mark.parametrize(("path", "hottest"), [(PAGE, 350), (MIXED, 900)], ids=["usual", "wide"])
def test_on_a_phone_the_temperatures_wrap_and_it_stays_a_table(open_page, path, hottest, scheme):
    page = open_page(path, color_scheme=scheme, viewport=SCREENS["dark"])
    results = Axe().run(page)
    assert not results.violations_count, results.generate_report()
    frame = page.locator(".thickness-table .scroll")
    assert frame.evaluate("frame => frame.scrollWidth - frame.clientWidth") == 0
    expect(frame.get_by_role("columnheader").last).to_have_text(f"{hottest} °C")
    last_cell = frame.get_by_role("link").last
    assert str(hottest) in last_cell.evaluate("cell => getComputedStyle(cell, '::before').content")


def test_the_table_follows_typing_and_a_cell_opens_its_calculation(open_page):
    page = open_page(PAGE)
    page.fill("#id_sizes", "2, 6")
    page.fill("#id_fluid_temps", "120 240")
    cells = page.locator(".thickness-table td a")
    expect(cells).to_have_count(4)
    expect(page.locator("#id_fluid_temps")).to_be_focused()
    thickness = cells.last.inner_text().split()[0]
    cells.last.click()
    expect(page.locator("#id_fluid_temp")).to_have_value("240")
    assert float(page.locator(".headline b").first.inner_text()) == float(thickness)
