"""A line list in German: its reader, its pages and forms, and its command."""

import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calculators import api
from calculators.language import speaking
from calculators.line_list import command
from calculators.line_list.models import LineList
from calculators.line_list.reading.fields import COLUMN_FIELDS
from calculators.line_list.reading.meanings import MEANINGS
from calculators.line_list.reading.sheet import text_of
from calculators.line_list.reading.table import Choices, read_tables
from calculators.line_list.reporting.sentences import messages
from calculators.presets.bundled import bundled_catalogue
from tests.helpers import form_of, query_of
from tests.line_list.plants import FILES, run
from tests.test_letterhead import picture

from .german import GERMAN, Page, foreign_words, pdf_text

# Each workbook is read by a process of its own, so only those with something to say are taken.
WORKBOOKS = ("06-formula-no-cached-value.xlsx", "08-hidden-struck-deleted.xlsx")
FAULTS = [
    FILES / "problems.csv",
    *sorted((FILES / "faults").glob("*.csv")),
    *(FILES / "faults" / name for name in WORKBOOKS),
]
# What is typed the same in every language.
NAMES = " ".join([*COLUMN_FIELDS, *MEANINGS, *(one.slug for one in bundled_catalogue()._by_name)])
HTMX = {"HX-Request": "true", "HX-Target": "lines-table"}
ONE_PIPE = "Kennzeichen;DN;Länge (m);Temperatur (°C);Dämmung\nL1;100;10;150;HC\n"
PLANT = {"ambient_temp": "20", "code:HC": "stone-wool-pipe@1", "rule:HC:max_surface_temp": "50"}


def words_in(content):
    """The file's own words, whole and as a message cuts them short."""
    tables = read_tables(content, Choices())
    cells = [column.title for table in tables for column in table.understanding.columns]
    cells += [text_of(cell) for table in tables for row in table.rows for cell in row]
    return " ".join(f"{cell} {cell[:29]} {cell[:30]} {cell[:40]}" for cell in cells)


@pytest.mark.parametrize("path", FAULTS, ids=lambda path: path.name)
def test_what_the_reader_said_in_english_reads_in_german(path):
    found, results = run(path.read_bytes(), ambient_temp=20)
    with speaking(GERMAN):
        said = [*found.notes, *found.questions]
        for line in results.lines if results else ():
            said += messages(line, results.summary.show)
        text = " ".join(map(str, said))
    assert not foreign_words(text, words_in(path.read_bytes()), NAMES, "made")


def assert_is_german(response, *besides):
    page = Page(response)
    assert not foreign_words(page.text, NAMES, "made Excel kcal Gcal", *besides)
    assert not page.links_out_of_german
    # The filter's form holds the language in a field.
    asked = re.findall(r'hx-get="([^"]*)"(?!\s+hx-trigger="input)', response.text)
    assert all("lang=de" in address for address in asked)
    assert not re.search(r"--[a-z]", page.text)


@pytest.fixture
def url(client, db):
    """The English address of a solved list."""
    address = client.post("/line-list/", {"pasted": ONE_PIPE}).url
    client.post(address, form_of(client.get(address)) | PLANT)
    return address


def send(client, url, **changes):
    german = f"{url}?lang=de"
    return client.post(german, form_of(client.get(german)) | changes)


def stored():
    return LineList.objects.get().options


def test_the_upload_and_its_refusal(client, db):
    assert_is_german(client.get("/line-list/?lang=de"))
    refused = client.post("/line-list/?lang=de", {"file": SimpleUploadedFile("a.csv", b"%PDF-1")})
    assert "Dies ist keine Tabellendatei." in refused.text
    assert_is_german(refused)


@pytest.mark.parametrize("name", ["21-no-lengths.csv", "23-suggested-rules.csv"])
def test_the_questions_and_the_results_after_them(client, db, name):
    content = (FILES / "faults" / name).read_bytes()
    url = client.post("/line-list/", {"pasted": content.decode()}).url
    assert_is_german(client.get(url, {"lang": "de"}), words_in(content))
    answered = send(client, url, ambient_temp="20", do="accept")
    assert answered.url == f"{url}?lang=de"
    assert_is_german(client.get(answered.url), words_in(content))


def test_the_example_is_solved_and_stored_alike_in_both_languages(client, db):
    german, english = (client.post(f"/line-list/{at}", {"example": 1}) for at in ("?lang=de", ""))
    first, second = LineList.objects.order_by("pk")
    assert (first.name, first.options) == (second.name, second.options)
    bodies = [client.get(one.get_absolute_url(), {"format": "json"}) for one in (first, second)]
    assert bodies[0].json()["rows"] == bodies[1].json()["rows"]
    assert not any("lang=" in address for address in Page(client.get(english.url)).addresses)
    own = words_in(client.get("/line-list/example.csv").content)
    assert_is_german(client.get(german.url), own)
    view_only = client.get(first.view_only_url, {"lang": "de"})
    assert_is_german(view_only, own)
    assert "<b>0,06</b>" in view_only.text
    assert "<b>0.06</b>" in client.get(first.view_only_url).text


def test_sorting_and_filtering_stay_in_german(client, url):
    assert '<input type="hidden" name="lang" value="de">' in client.get(url, {"lang": "de"}).text
    table = client.get(url, {"lang": "de", "sort": "tag"}, headers=HTMX)
    assert_is_german(table)


def test_a_page_names_no_option_of_the_command(client, db):
    url = client.post("/line-list/", {"pasted": "DN;Temp (°C);Ambient (°C)\n100;150;20"}).url
    text = Page(client.get(url)).text
    assert "No line has a length" in text
    assert "--length" not in text


def test_a_decimal_comma_is_stored_as_a_point_and_shown_as_a_comma(client, url):
    typed = {"wind": "1,200", "energy_price": "0,06", "rule:HC:": "cost_fixed=100,250"}
    assert send(client, url, **typed).status_code == 302
    assert [stored()[name] for name in typed] == ["1.2", "0.06", "cost_fixed=100.25"]
    assert "lang" not in stored()
    shown = form_of(client.get(url, {"lang": "de"}))
    assert [shown[name] for name in typed] == ["1,2", "0,06", "cost_fixed=100,25"]


@pytest.mark.parametrize(
    ("name", "text"), [("budget", "1.200"), ("rule:HC:max_loss", "1.200"), ("rule:HC:", "k=1.200")]
)
@pytest.mark.parametrize("action", ["", "set:units:us"])
def test_a_point_before_three_digits_is_asked_about(client, url, name, text, action):
    before = stored()
    refused = send(client, url, **{name: text, "do": action})
    assert refused.status_code == 400
    assert re.search('class="error"[^>]*>[^<]*„1.200“[^<]* 1200 oder 1,2 ', refused.text)
    assert form_of(refused)[name] == text
    assert stored() == before


def test_a_script_may_post_the_language_and_the_browsers_does_not_count(client, url):
    assert client.post(url, {**PLANT, "wind": "1.200", "lang": "de"}).status_code == 400
    client.post(url, {**PLANT, "wind": "1,200", "lang": "de"})
    assert (stored()["wind"], "lang" in stored()) == ("1.2", False)
    client.post(url, {**PLANT, "wind": "2.200"}, headers={"Accept-Language": "de"})
    assert stored()["wind"] == "2.200"


@pytest.mark.parametrize("units", ["si", "us"])
def test_stored_values_come_back_from_a_german_form_as_they_were(client, db, units):
    url = client.post("/line-list/", {"pasted": ONE_PIPE, "units": units}).url
    typed = {"wind": "1.125", "rule:HC:min_thickness": "1.125", "rule:HC:": "cost_fixed=100.125"}
    typed |= {"stock": "made", "length": "1,200" if units == "us" else "1200"}
    for changes in (PLANT, typed):
        client.post(url, form_of(client.get(url)) | changes)
    before = stored()
    assert typed.items() <= before.items()
    shown = form_of(client.get(url, {"lang": "de"}))
    assert (shown["wind"], shown["length"]) == ("1,125", "1200")
    assert send(client, url, budget="500", energy_price="0,05").status_code == 302
    assert stored() == before | {"budget": "500", "energy_price": "0.05"}


def test_a_files_numbers_keep_their_own_rules():
    content = b"od (mm),length (m),fluid_temp (C)\n60.3,1.200,80"
    english, german = (api.line_list(content, ambient_temp=20, **o) for o in ({}, {"lang": "de"}))
    assert german["totals"] == english["totals"]
    assert query_of(german["rows"][0]["url"])["length"] == "1.2"
    assert query_of(german["rows"][0]["url"])["lang"] == "de"


def test_the_library_reads_its_options_by_the_language():
    def wind(value):
        lines = [{"od": 60.325, "length": 10, "fluid_temp": 80}]
        (row,) = api.line_list(lines, ambient_temp=20, wind=value, lang="de")["rows"]
        return float(query_of(row["url"])["wind"])

    assert wind("1,125") == wind(1.125) == 1.125
    with pytest.raises(api.InputError, match="1125 oder 1,125"):
        wind("1.125")


@pytest.fixture
def line_list(capsys, monkeypatch, tmp_path):
    monkeypatch.setattr(command, "_catalogue", bundled_catalogue)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "anlage.csv").write_text(ONE_PIPE, "utf-8")

    def line_list(*options):
        try:
            status = command.run(["anlage.csv", *options])
        except SystemExit as refusal:
            status = refusal.code
        return status, *capsys.readouterr()

    return line_list


SOLVED = ("--ambient-temp", "20", "--rule", "HC:material=stone-wool-pipe&max_surface_temp=50")


@pytest.mark.parametrize(("options", "status"), [((), 3), (SOLVED[:2], 1), (SOLVED, 0)])
def test_the_command_asks_and_answers_in_german(line_list, options, status):
    ended, out, err = line_list("--lang", "de", *options)
    assert ended == status
    assert "Spalte D „Temperatur (°C)“: Mediumtemperatur, °C" in err
    assert not foreign_words(out + err, NAMES, "insulation line-list lang rule ambient made")


def test_the_commands_options_follow_the_language(line_list):
    _, out, _ = line_list(*SOLVED, "--lang", "de", "--wind", "1,200", "--format", "json")
    assert query_of(json.loads(out)["rows"][0]["url"])["wind"] == "1.2"
    status, _, err = line_list(*SOLVED, "--lang", "de", "--wind", "1.200")
    assert status == 2
    assert "wind: „1.200“" in err


def test_the_command_refuses_an_unknown_language(line_list):
    status, _, err = line_list("--lang", "fr")
    assert status == 2
    assert "There is no language “fr”. Use en or de." in err


def test_the_commands_pdf_has_a_letterhead(line_list, tmp_path):
    (tmp_path / "logo.png").write_bytes(picture())
    heading = ["--firm", "Nord GmbH", "--client", "Werk Süd", "--author", "A. Roth"]
    line_list(*SOLVED, "--lang", "de", *heading, "--logo", "logo.png", "-o", "bericht.pdf")
    content = (tmp_path / "bericht.pdf").read_bytes()
    text = " ".join(pdf_text(content).split())
    assert re.search("Nord GmbH.*Auftraggeber:? Werk Süd.*A. Roth", text)
    assert b"/Subtype /Image" in content
    status, _, err = line_list(*SOLVED, "--logo", "anlage.csv")
    assert status == 2
    assert "--logo: The logo is not a PNG or JPEG picture" in err
