"""A list's summary, report, workbook, CSV, JSON and terminal text in German."""

import csv
import io
import json
import re
import sqlite3
from contextlib import closing
from dataclasses import replace
from functools import cache
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

from calculators.language import speaking
from calculators.line_list.reporting.exports import WRITERS
from calculators.line_list.storage.archive import pack, unpack
from tests.line_list.plants import FILES, assert_is_the_plant, run, solved
from tests.line_list.test_network import LOOP, pipe
from tests.line_list.test_network import as_list as as_network
from tests.line_list.test_results import CRITERIA, MONEY
from tests.line_list.test_survey import COLD, HOT, as_list

from .german import GERMAN, foreign_words, pdf_text, workbook_text

EXAMPLE = Path(__file__).parents[2] / "calculators/line_list/samples/example.csv"
PRICED = {"energy_price": 0.06, "fuel": "natural-gas", "ambient_temp": "20 C"}
JOINED = {"network": 1, "ambient_temp": 15}
READINGS = [HOT | {"surface_temp": temp} for temp in ("32", "55", "21", "x")]
LISTS = {
    "a plan": (EXAMPLE.read_bytes(), PRICED | {"humidity": 70, "budget": 5000}),
    "upgrades": (EXAMPLE.read_bytes(), {"units": "us", "max_surface_temp": 95}),
    "one line": ("DN,Length (m),Temp (C)\n50,10,180", PRICED),
    "no lengths": ("DN,Temp (C)\n50,180\n80,6", PRICED),
    "faults": ((FILES / "problems.csv").read_bytes(), {}),
    "readings": (as_list(*READINGS, COLD), PRICED),
    "a network": (as_network(LOOP), JOINED | {"min_temp": 65}),
    "a broken network": (
        as_network([*LOOP[:3], pipe("East", "End", size="x")]),
        JOINED | {"min_temp": 40},
    ),
}


@cache
def stored(name):
    content, plant = LISTS[name]
    return replace(unpack(pack(run(content, **plant)[1])), title="Nord")


def in_german(results, output):
    with speaking(GERMAN):
        return WRITERS[output](results, "https://example.org")


def leaves(value):
    if isinstance(value, dict | list):
        items = value.values() if isinstance(value, dict) else value
        return [leaf for item in items for leaf in leaves(item)]
    return [value]


@pytest.mark.parametrize("name", LISTS)
def test_all_that_is_written_is_german(name):
    results = stored(name)
    cells = [str(cell) for line in results.lines for cell in line.cells]
    # A source is cited in its own words.
    own = ["Nord", *results.summary.titles, *cells, *(row[-1] for row in results.summary.sources)]
    table = in_german(results, "table").decode()
    paper, book = pdf_text(in_german(results, "pdf")), workbook_text(in_german(results, "xlsx"))
    body = json.loads(in_german(results, "json"))
    messages = [text for row in body["rows"] for text in row["messages"]]
    messages += [one["message"] for one in body["warnings"]] + body["criteria"]
    # A suggested rule is a query, to be typed as it stands.
    text = re.sub(r"material=\S+", "", " ".join([table, paper, book, *messages]))
    assert foreign_words(text, *own) == set()


@pytest.mark.parametrize("name", LISTS)
def test_the_json_keeps_its_figures_and_codes(name):
    results = stored(name)
    english, german = (
        json.loads(WRITERS["json"](results, "")),
        json.loads(in_german(results, "json")),
    )
    for one, other in zip(leaves(english), leaves(german), strict=True):
        assert isinstance(one, str) or one == other
    for one, other in zip(english["rows"], german["rows"], strict=True):
        assert one.keys() == other.keys()
        assert all(one.get(key) == other.get(key) for key in ("status", "fails", "governing"))


def test_the_clients_report_has_german_numbers_and_no_prompts():
    results = replace(stored("a plan"), address="/line-list/abc/")
    paper = " ".join(pdf_text(in_german(results, "pdf")).split())
    assert "184,1" in paper  # Steam at 10 bar above the atmosphere.
    assert "Energiepreis 0,06" in paper
    assert "/line-list/abc/?lang=de" in paper
    assert re.findall(r"(?:Geben|Setzen|Wählen) Sie", paper) == []
    assert "Geben Sie" in in_german(results, "table").decode()


def test_a_csv_has_german_titles_and_keeps_its_codes():
    rows = list(csv.DictReader(io.StringIO(in_german(stored("faults"), "csv").decode("utf-8-sig"))))
    assert {row["Ergebnis: Status"] for row in rows} >= {"ok", "error"}
    assert all(row["Link"].endswith("&lang=de") for row in rows if row["Link"])


def test_a_lines_link_keeps_its_meaning(client, db):
    results = run("Tag,OD (mm),Length (m),Temp (C)\nP 1.200,60.325,1.125,80", ambient_temp=20)[1]
    (row,) = json.loads(in_german(results, "json"))["rows"]
    address = urlsplit(row["url"])
    query = dict(parse_qsl(address.query))
    assert (query["lang"], query["tag"]) == ("de", "P 1.200")
    page = client.get(address.path, query | {"format": "json"}).json()
    assert page["total_loss_w"] == pytest.approx(row["total_loss_w"])


@pytest.mark.parametrize("output", ["csv", "xlsx"])
def test_a_download_can_be_read_again(output):
    results = run((FILES / "plant-europe.csv").read_bytes(), **CRITERIA, **MONEY)[1]
    assert_is_the_plant(solved(in_german(results, output)))


@pytest.mark.parametrize("release", ["1.0", "1.1"])
def test_results_that_a_release_stored_are_reported(release):
    dump = Path(__file__).parents[1] / "released" / f"database-{release}.sql"
    with closing(sqlite3.connect(":memory:")) as database:
        database.executescript(dump.read_text("utf-8"))
        found = database.execute("SELECT results FROM line_list_contents")
        results = unpack(found.fetchone()[0])
    first = next(line for line in results.lines if line.status == "ok")
    assert first.material in workbook_text(in_german(results, "xlsx"))
    assert "Leitungsverzeichnis" in pdf_text(in_german(results, "pdf"))
    assert json.loads(in_german(results, "json"))["totals"]["ok"] == results.summary.totals["ok"]


def test_the_site_writes_a_stored_list_in_the_language_that_is_asked_for(client, db):
    sent = {"pasted": LISTS["one line"][0]}
    address = client.post("/line-list/?lang=de", sent).url.partition("?")[0]
    client.post(f"{address}?lang=de", PRICED)
    english, german = (
        client.get(address, {"format": "json", **more}).json() for more in ({}, {"lang": "de"})
    )
    assert [one["plan"]["items"][0]["work"] for one in (english, german)] == ["Insulate", "Dämmen"]
    assert german["rows"][0]["url"] == english["rows"][0]["url"] + "&lang=de"
