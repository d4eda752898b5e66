import html
import re

import pytest

from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.web.jobs import JOBS
from tests.helpers import query_of, warnings_of

AMERICAN = {"Accept-Language": "en-US,en;q=0.9"}


def job_links(page):
    return [html.unescape(link) for link in re.findall(r'href="([^"]+[?]job=[^"]+)"', page.text)]


@pytest.mark.parametrize("units", ["si", "us"])
def test_each_job_on_the_home_page_opens_a_sound_example(client, ask, units):
    links = job_links(client.get("/", {"units": units}))
    assert len(links) == len(JOBS)
    for link in links:
        body = ask(link.split("/")[1], **query_of(link))
        assert query_of(body["url"])["units"] == units
        assert not warnings_of(body) & {"unused_field", "implausible", "service_limit", "not_made"}


def test_the_home_page_offers_six_cards(client):
    assert client.get("/").text.count('class="card"') == 6


@pytest.mark.parametrize(
    ("languages", "units"),
    [("en-US,en;q=0.9", "us"), ("en-GB,en-US;q=0.9", "si"), ("de", "si"), ("", "si"), (";;", "si")],
)
@pytest.mark.parametrize("path", ["/", "/heat-loss/", "/network/", "/materials/", "/line-list/"])
def test_a_first_visit_is_in_the_browsers_units(client, db, path, languages, units):
    page = client.get(path, headers={"Accept-Language": languages})
    assert page.context["units"] == units
    in_language = "&amp;lang=de" if languages == "de" else ""
    assert f'href="/?units={units}{in_language}"' in page.text


@pytest.mark.parametrize(
    "query", ["", "units=si", "job=frost", "od=60&fluid_temp=80&ambient_temp=20"]
)
def test_a_link_means_the_same_in_every_browser(client, db, query):
    link = f"/heat-loss/?{query}&format=json"
    assert client.get(link, headers=AMERICAN).json() == client.get(link).json()


def test_an_american_who_chose_si_stays_in_it(client, db):
    page = client.get("/?units=si", headers=AMERICAN)
    assert all("units=si" in link for link in job_links(page))
    assert 'href="/savings/?units=si"' in page.text


@pytest.mark.parametrize(
    ("system", "value", "kind", "shown"),
    [
        ("si", 9999, kinds.POWER, ("9999", "W")),
        ("si", 47_040, kinds.POWER, ("47.04", "kW")),
        ("si", -25e6, kinds.POWER, ("−25", "MW")),
        ("si", 412_000, kinds.YEARLY_ENERGY, ("412", "MWh/yr")),
        ("us", 586_142, kinds.POWER, ("2", "million Btu/h")),
    ],
)
def test_a_large_figure_takes_a_unit_that_suits_it(system, value, kind, shown):
    assert Display(system).parts(value, kind) == shown
