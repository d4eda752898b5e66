"""The heat-loss, thickness, savings and survey pages in German."""

import re
from urllib.parse import parse_qsl

import pytest

from calculators.language import speaking, stated
from tests.calculators.queries import QUERIES
from tests.calculators.test_answers import ANSWERS, CHOKING, FROST, LAGGED, LAYER, TO_SIZE, plain
from tests.helpers import calculation_of

from .german import GERMAN, Page, foreign_words, pdf_text, workbook_text

PAGES = ("heat-loss", "thickness", "savings", "survey")
READING = (
    "size=6&fluid_temp=250&ambient_temp=20&layer1_material=stone-wool-pipe&layer1_thickness=50"
)
FURTHER = [
    ("heat-loss", f"{CHOKING}&{LAYER}&warm_up_minutes=20"),
    ("heat-loss", f"{LAGGED}&fluid_temp=0&humidity=85&sun=800&range=1"),
    ("thickness", f"{CHOKING}&k=0.04&min_outlet_temp=225"),
    ("thickness", f"{TO_SIZE}&max_loss=38&range=1"),
    ("savings", f"{LAGGED}&fluid_temp=120&energy_price=0.05&installed_cost=900&range=1"),
    ("survey", f"{READING}&surface_temp=90&energy_price=0.05&installed_cost=900"),
    ("survey", f"{READING}&surface_temp=55&jacket=aluminium&instrument=infrared"),
    ("survey", f"{READING}&surface_temp=38&instrument=contact&jacket_od=300"),
    ("survey", "area=4&surface_temp=5&ambient_temp=25"),
]
CASES = [
    *QUERIES[:-6:4],
    *QUERIES[-6:],
    *((page, dict(parse_qsl(query))) for page, query in FURTHER),
]
# What the user typed, and names and units.
BESIDES = "Łódź Wall Excel Gcal bara"


def figures_of(value):
    """The JSON without its words."""
    if isinstance(value, dict):
        words = ("answer", "message", "name", "material", "remark", "url")
        return {key: figures_of(item) for key, item in value.items() if key not in words}
    return list(map(figures_of, value)) if isinstance(value, list) else value


@pytest.mark.parametrize(("page", "query"), CASES)
def test_a_page_is_all_german_and_keeps_its_figures(client, ask, page, query):
    shown = Page(client.get(f"/{page}/", {**query, "lang": "de"}))
    assert not foreign_words(shown.text, BESIDES)
    assert not shown.links_out_of_german
    assert figures_of(ask(page, **query, lang="de")) == figures_of(ask(page, **query))


@pytest.mark.parametrize("page", PAGES)
def test_the_files_are_german(client, db, page):
    pdf, book = (client.get(f"/{page}/?lang=de&format={one}").content for one in ("pdf", "xlsx"))
    # The link runs over several lines.
    assert not foreign_words(re.sub(r"http\S+(\n\S+$)*", "", pdf_text(pdf), flags=re.MULTILINE))
    assert not foreign_words(workbook_text(book))


def german_answer(page, query):
    with speaking(GERMAN):
        answer = calculation_of(page, **dict(parse_qsl(query)), lang="de").report.answer
        return plain(stated(answer.text))


def test_every_kind_of_answer_is_german():
    said = (german_answer(page, query) for page, query, *_ in ANSWERS if page in PAGES)
    assert not foreign_words(" ".join(said))


@pytest.mark.parametrize(
    ("page", "query", "words"),
    [
        ("heat-loss", f"{LAGGED}&fluid_temp=40", "Das Rohr verliert 7,5 W/m, insgesamt 377 W."),
        ("heat-loss", FROST, "Bis das Wasser zu gefrieren beginnt, dauert es etwa 1 Stunde."),
        ("heat-loss", f"{CHOKING}&{LAYER}", "Die Werte am Austritt sind nicht verlässlich"),
    ],
)
def test_an_answer_opens_with_a_german_sentence(page, query, words):
    assert german_answer(page, query).startswith(words)


def test_a_report_leaves_out_what_the_answer_asks_of_the_operator():
    said = german_answer("survey", f"{READING}&surface_temp=90&example_thickness=1")
    assert said.endswith("Diese Dämmdicke stammt aus dem Beispiel.")
