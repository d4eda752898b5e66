"""A link means the same in every browser, and in both languages."""

import pytest

from tests.helpers import form_of, query_of, warnings_of

from .german import Page

PIPE = {"od": "60", "fluid_temp": "80", "ambient_temp": "20", "h_outer": "10"}
GERMAN_BROWSER = {"Accept-Language": "de-AT,de;q=0.9,en;q=0.5"}


def metres(body):
    return body["total_loss_w"] / body["loss_w_per_m"]


@pytest.mark.parametrize(
    ("typed", "more", "meant"),
    [
        ("1.200", {}, 1.2),
        ("1.200", {"lang": "en"}, 1.2),
        ("1,200 m", {"units": "us"}, 1200),
        ("1,200", {"lang": "de"}, 1.2),
        ("1,125 m", {"lang": "de", "units": "us"}, 1.125),
        ("1.200,5", {"lang": "de"}, 1200.5),
        ("1.5", {"lang": "DE"}, 1.5),
        ("0.125", {"lang": "de-CH"}, 0.125),
    ],
)
def test_a_number_is_read_in_the_links_language(ask, typed, more, meant):
    body = ask("heat-loss", **PIPE, length=typed, **more)
    assert metres(body) == pytest.approx(meant)
    assert metres(ask("heat-loss", **query_of(body["url"]))) == pytest.approx(meant)


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("name", ["length", "layer1_thickness"])
def test_in_german_a_point_before_three_digits_is_asked_about(refused, name, units):
    query = PIPE | {"layer1_k": "0,04", "layer1_thickness": "2", name: "1.200", "tag": "P 1.200"}
    errors = refused("heat-loss", **query, lang="de", units=units)
    assert list(errors) == [name]
    assert "1200" in errors[name]
    assert "1,2" in errors[name]


def test_a_browser_changes_neither_the_words_nor_the_figures_of_a_link(client, db):
    query = PIPE | {"length": "1.200", "format": "json"}
    in_english = client.get("/heat-loss/", query).json()
    assert client.get("/heat-loss/", query, headers=GERMAN_BROWSER).json() == in_english
    page = client.get("/heat-loss/", PIPE, headers=GERMAN_BROWSER)
    assert '<html lang="en">' in page.text


@pytest.mark.parametrize("path", ["/", "/heat-loss/", "/line-list/", "/materials/"])
def test_a_first_visit_follows_the_browser(client, db, path):
    assert '<html lang="de">' in client.get(path, headers=GERMAN_BROWSER).text
    assert '<html lang="en">' in client.get(path, headers={"Accept-Language": "fr,en"}).text
    assert '<html lang="en">' in client.get(path, {"lang": "en"}, headers=GERMAN_BROWSER).text


def test_the_switch_keeps_the_meaning_of_every_value(client, ask):
    query = PIPE | {"units": "us", "od": "2.375", "length": "1,200", "tag": "P-1.200"}
    page = client.get("/heat-loss/", query).text
    switch = page.partition('class="language" href="')[2].partition('"')[0].replace("&amp;", "&")
    german = query_of(switch)
    assert (german["lang"], german["tag"]) == ("de", "P-1.200")
    assert ask("heat-loss", **german)["total_loss_w"] == ask("heat-loss", **query)["total_loss_w"]


def test_a_german_form_shows_commas_and_comes_back_the_same(client, ask):
    query = PIPE | {"od": "60.3", "length": "1,125", "lang": "de"}
    form = form_of(client.get("/heat-loss/", query))
    assert (form["od"], form["lang"]) == ("60,3", "de")
    assert metres(ask("heat-loss", **form)) == pytest.approx(1.125)


def test_a_switch_of_units_writes_no_number_that_german_would_ask_about(client, db):
    form = form_of(client.get("/heat-loss/", PIPE | {"od": "60,325", "lang": "de"}))
    switched = client.get("/heat-loss/", form | {"units": "us"}, follow=True)
    assert form_of(switched)["od"].rstrip("0") == "2,375"
    assert "1200" not in Page(switched).text
    assert 'aria-invalid="true"' not in switched.text


def test_an_unknown_language_gives_english_and_says_so(ask):
    body = ask("heat-loss", **PIPE, lang="fr")
    assert "unused_field" in warnings_of(body)
    assert body["answer"] == ask("heat-loss", **PIPE)["answer"]
