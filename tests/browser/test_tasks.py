"""What people come to do, from the home page, with every click, choice and filled field counted."""

import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

from .test_look import DESK, PHONE


class Visitor:
    """Finds each control by its words, and only if it is in sight."""

    def __init__(self, page):
        self.page, self.actions, self.lowest = page, 0, 0
        self.answer = page.locator(".conclusion")

    def follow(self, words):
        self._use(self.page.get_by_role("link", name=words)).click()

    def type(self, label, text):
        self._use(self.page.get_by_role("textbox", name=label)).fill(text)

    def choose(self, label, option):
        self._use(self.page.get_by_role("combobox", name=label)).select_option(label=option)

    def look_at(self, element):
        bottom = element.evaluate("one => one.getBoundingClientRect().bottom + scrollY")
        self.lowest = max(self.lowest, bottom)

    def wait_for_link(self, *parts):
        for part in parts:
            expect(self.page).to_have_url(re.compile(re.escape(part)))

    def _use(self, control):
        self.actions += 1
        self.look_at(control)
        return control


def assert_accessible(page):
    results = Axe().run(page)
    assert not results.violations_count, results.generate_report()


def words_of(text):
    return " ".join(text.split())


def test_what_to_fit_on_a_bare_steam_line_and_a_pdf_of_it(open_page):
    user = Visitor(open_page("/", locale="en-US", **DESK))
    user.follow("Insulate a bare line")
    user.choose("Nominal size", "4 in · DN 100")
    user.type("Length in ft", "300")
    user.type("Steam pressure in psig", "125")
    user.type("Bare valves", "6")
    user.choose("Fuel", "Natural gas (US)")
    user.type("Energy price in $/therm", "0.90")
    user.wait_for_link("size=4&", "length=300", "pressure=125", "valves=6", "price=0.90")

    expect(user.page.locator("h1")).to_have_text("Insulate a bare line")
    expect(user.page.get_by_role("textbox", name="Boiler efficiency")).to_have_value("80")
    expect(user.answer).to_have_text(
        re.compile("Fit 3.in of stone wool.*cover.*valves.*costs.*saves.*a.year.*pays back")
    )
    answer = words_of(user.answer.inner_text())
    assert_accessible(user.page)
    with user.page.expect_download() as download:
        user.follow("PDF")
    first_page = words_of(PdfReader(download.value.path()).pages[0].extract_text())
    assert first_page.startswith("Insulate a bare line")
    assert answer in first_page
    assert user.actions <= 10


def test_a_cold_copper_line_on_a_phone_in_german(open_page):
    user = Visitor(open_page("/", locale="de-DE", **PHONE))
    user.follow("Tauwasser verhindern")
    user.choose("Nennweite", "54 × 1,2 mm")
    user.type("Mediumtemperatur", "6")
    user.type("Umgebungstemp.", "28")
    user.type("Relative Luftfeuchte", "75")
    user.wait_for_link("size=54", "copper", "humidity=75", "lang=de")

    # Magnus's formula puts the dew point of air at 28 °C and 75 % at 23.2 °C.
    expect(user.answer).to_have_text(
        re.compile("Empfohlene Dämmung: 19.mm.*Dampfsperre.*1,6.K über dem Taupunkt.*23,2")
    )
    expect(user.page.locator("html")).to_have_attribute("lang", "de")
    expect(user.page.locator("#id_humidity")).to_have_attribute("inputmode", "decimal")
    user.look_at(user.answer)
    assert user.lowest <= 2 * PHONE["viewport"]["height"]
    assert user.actions <= 5
    assert_accessible(user.page)


def test_whether_a_small_pipe_freezes_overnight(open_page):
    user = Visitor(open_page("/", locale="en-US", **DESK))
    user.follow("Protect against frost")
    user.choose("Nominal size", "3/4 in · DN 20")
    user.type("Thickness in in", "1/2")
    user.type("Ambient temperature in °F", "15")
    user.wait_for_link("size=3/4", "thickness=1/2", "ambient_temp=15")

    expect(user.answer).to_have_class("conclusion bad")
    expect(user.answer).to_have_text(
        re.compile("freeze in about 1.hour.*trickle of.*tracing.*W/ft")
    )
    expect(user.answer).to_be_in_viewport()
    expect(user.page.locator(".verdict.good")).to_have_count(0)
    assert user.actions <= 5
    assert_accessible(user.page)
