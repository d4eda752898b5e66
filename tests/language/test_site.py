"""The site's frame, its exports, the presets, the admin and the library, in German."""

import html
import io
import re

import openpyxl
import pytest
from django.template.loader import render_to_string
from django.utils import translation
from pypdf import PdfReader

from calculators import api
from calculators.language import speaking, tr
from calculators.openapi import description
from calculators.presets.models import Insulation
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.reports.exports.xlsx import Book
from calculators.reports.pictures.charts import bar_chart
from calculators.reports.pictures.drawing import Text
from calculators.web.jobs import JOBS
from tests.helpers import form_of, query_of

from .german import GERMAN, Page, foreign_words, pdf_text, workbook_text

pytestmark = pytest.mark.django_db
PIPE = {"od": "60", "fluid_temp": "80", "ambient_temp": "20", "h_outer": "10"}
PIPE |= {"layer1_k": "0.04", "layer1_thickness": "30"}
UNITS = "bara Gcal"
IN_GERMAN = {"lang": "de"}
GERMAN_BROWSER = {"Accept-Language": "de-DE,de;q=0.9"}


def link_named(response, words):
    return html.unescape(re.search(rf'href="([^"]*)"[^>]*>\s*{words}\s*<', response.text)[1])


@pytest.mark.parametrize("path", ["/", "/materials/", "/validation/", "/nowhere/"])
def test_a_page_is_german_and_leads_only_to_german_ones(client, path):
    response = client.get(path, IN_GERMAN)
    page = Page(response)
    assert '<html lang="de">' in response.text
    assert foreign_words(page.text) == set()
    assert page.links_out_of_german == []


@pytest.mark.parametrize("name", ["bare-line", "reading", "buried"])
def test_a_job_is_german_in_every_format(client, name):
    with speaking(GERMAN):
        link = JOBS[name].link("si")
    page = Page(client.get(link))
    assert (foreign_words(page.text, UNITS), page.links_out_of_german) == (set(), [])
    printed = pdf_text(client.get(f"{link}&format=pdf").content)
    assert foreign_words(printed.partition("Link zu dieser Berechnung")[0]) == set()
    assert foreign_words(workbook_text(client.get(f"{link}&format=xlsx").content)) == set()


def test_the_error_pages_are_german(client, settings):
    settings.RATE_LIMIT = 1
    replies = [client.get("/heat-loss/", PIPE | IN_GERMAN | {"format": "xlsx"}) for _ in range(3)]
    refusal = next(one for one in replies if one.status_code == 429)
    assert "Berichte pro Minute" in refusal.text
    refusal = client.get("/", IN_GERMAN, headers={"Host": "no such host"})
    assert (refusal.status_code, "Hostnamen" in refusal.text) == (400, True)
    with speaking(GERMAN), translation.override("de"):
        assert "Der Fehler wurde protokolliert." in render_to_string("500.html")


def test_a_report_names_its_language_project_and_revision(client):
    query = PIPE | IN_GERMAN | {"project": "Werk 2", "revision": "B", "format": "pdf"}
    content = client.get("/heat-loss/", query).content
    reader = PdfReader(io.BytesIO(content))
    assert reader.trailer["/Root"]["/Lang"] == "de"
    assert reader.metadata.title == "Berechnung: Wärmeverlust: Werk 2"
    assert re.search(r"\d+\. \w+ \d{4}, \d\d:\d\d UTC · Revision B", pdf_text(content))
    assert "0,04 W/(m·K)" in pdf_text(content)


@pytest.mark.parametrize("name", ["bare-line", "condensation"])
def test_a_workbook_holds_the_same_numbers_in_both_languages(client, name):
    def numbers(language):
        content = client.get(f"{JOBS[name].link('us')}&format=xlsx&lang={language}").content
        rows = (
            row for sheet in openpyxl.load_workbook(io.BytesIO(content)) for row in sheet.values
        )
        return [cell for row in rows for cell in row if isinstance(cell, int | float)]

    assert numbers("de") == numbers("en") != []


def test_a_sheet_takes_a_name_that_excel_would_refuse():
    book = Book()
    book.start_sheet("Vorlauf/Rücklauf: Wärmeverluste je Trasse", [])
    names = openpyxl.load_workbook(io.BytesIO(book.finish())).sheetnames
    assert names == ["Vorlauf-Rücklauf- Wärmeverluste"]


def test_a_chart_wraps_a_long_name():
    name = tr("Polyisocyanurate, ASTM C591 Type IV limit")
    with speaking(GERMAN):
        marks = bar_chart([(name, 123_456, "main")], kinds.YEARLY_MONEY, Display()).marks
    labels = [one.text for one in marks if isinstance(one, Text) and one.role == "label"]
    assert " ".join(labels) == "Polyisocyanurat, Grenzwert ASTM C591 Typ IV"


def test_the_link_of_a_fold_opens_that_fold(client):
    link = link_named(client.get("/thickness/", IN_GERMAN), "Berechnen")
    address, _, fold = link.partition("#")
    assert re.search(rf'id="{fold}"\s+open', client.get(address).text)


def test_one_value_keeps_its_decimal_point(client):
    query = PIPE | {"format": "text", "key": "loss_w_per_m"}
    english, german = (client.get("/heat-loss/", query | more).text for more in ({}, IN_GERMAN))
    assert float(german) == float(english)


@pytest.mark.parametrize(
    "kept", ["od=2.375&length=1,200", "/heat-loss/?lang=de&od=2,375&length=1200"]
)
def test_a_comparison_keeps_its_values_through_the_switch_and_a_swap(client, ask, kept):
    rest = "units=us&fluid_temp=200&ambient_temp=70"
    meant = ask("heat-loss", **query_of(f"?{rest}&od=2.375&length=1200"))["total_loss_w"]
    english = client.get(
        "/heat-loss/", query_of(f"?{rest}&od=3.125") | {"compare": f"{kept}&{rest}"}
    )
    german = client.get(link_named(english, "Deutsch"))
    assert "2,375" in Page(german).text
    assert foreign_words(Page(german).text) == set()
    swapped = query_of(link_named(german, "Fälle tauschen"))
    assert swapped["lang"] == "de"
    assert ask("heat-loss", **swapped)["total_loss_w"] == meant
    back = query_of(link_named(german, "English"))
    assert ask("heat-loss", **back)["compare"]["total_loss_w"] == meant


def test_a_menu_is_in_the_order_of_the_readers_names(client):
    def jackets(language):
        page = client.get("/heat-loss/", {"lang": language}).text
        return re.search(r'name="jacket".*?</select>', page, re.DOTALL)[0]

    assert jackets("en").index("Galvanised, new") < jackets("en").index("Stainless, new")
    assert jackets("de").index("Edelstahl, neu") < jackets("de").index("Verzinkt, neu")


def test_the_description_stays_english_and_offers_the_language(client):
    description.cache_clear()
    paths = client.get("/openapi.json", headers=GERMAN_BROWSER).json()["paths"]
    assert "Wärme" not in str(paths)
    for path in ("/", "/materials/", "/validation/", "/survey/", "/line-list/{token}/"):
        assert [one["name"] for one in paths[path]["get"]["parameters"]].count("lang") == 1


def test_the_library_answers_in_plain_german():
    hot = PIPE | IN_GERMAN | {"layer1_k": None, "layer1_material": "polyethylene-foam"}
    one = api.heat_loss(**hot | {"fluid_temp": 300})
    many = api.heat_loss(**hot | {"fluid_temp": [300, 310]})
    texts = [one["answer"], one["warnings"][0]["message"], many["warnings"][1][0]["message"]]
    assert {type(text) for text in texts} == {str}
    assert foreign_words(" ".join(texts)) == set()


@pytest.mark.parametrize("changes", [{"od": "wide"}, {"od": [60, -1]}, {"odd": 1}, {"od": "1.200"}])
def test_the_library_refuses_in_plain_german(changes):
    with pytest.raises(api.InputError) as refusal:
        api.heat_loss(**PIPE | IN_GERMAN | changes)
    [[message]] = refusal.value.errors.values()
    assert type(message) is str
    assert foreign_words(str(refusal.value), "wide") == set()


def test_the_librarys_numbers_mean_the_same_in_german():
    meant = api.heat_loss(**PIPE | {"length": 1.125})["total_loss_w"]
    for length in (1.125, "1,125", [1.125, 2], ["1,125", "2"]):
        found = api.heat_loss(**PIPE | IN_GERMAN | {"length": length})["total_loss_w"]
        assert (found[0] if isinstance(length, list) else found) == pytest.approx(meant)


def test_a_german_admin_adds_a_material_with_decimal_commas(admin_client):
    add = "/admin/presets/insulation/add/"
    assert "Dämmstoff hinzufügen" in admin_client.get(add, headers=GERMAN_BROWSER).text
    sheet = {"name": "Schale", "curve": "50\t0,040\n100\t0,046", "price": "1,125"}
    sheet |= {"thicknesses_mm": "12,5; 20 und 30"}
    asked = admin_client.post(add, sheet | {"service_max": "1.200"}, headers=GERMAN_BROWSER)
    assert "1200 oder 1,2" in asked.text
    admin_client.post(add, sheet, headers=GERMAN_BROWSER)
    saved = Insulation.objects.get(slug="schale")
    assert (saved.curve, saved.thicknesses_mm) == ([[50, 0.04], [100, 0.046]], [12.5, 20, 30])
    change = f"/admin/presets/insulation/{saved.pk}/change/"
    shown = form_of(admin_client.get(change, headers=GERMAN_BROWSER))
    assert (
        admin_client.post(
            change, shown | {"curve": sheet["curve"]}, headers=GERMAN_BROWSER
        ).status_code
        == 302
    )
    saved.refresh_from_db()
    assert (saved.price, saved.revision) == (1.125, 1)
