"""Each result opens with the answer to the question that its fields ask."""

import io
import re
from urllib.parse import parse_qsl

import openpyxl
import pytest
from pypdf import PdfReader

from calculators.language import stated
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.quantities.rounding import at_least, rounded
from tests.helpers import calculation_of, form_of, query_of

# By hand: 0.114 m of pipe under 50 mm loses 0.3773 W/(m·K), and its surface takes 5.6 % of the
# difference. Bare, it loses 3.591 W/(m·K).
BARE = "od=114.3&h_outer=10&ambient_temp=20&length=50"
LAGGED = f"{BARE}&layer1_k=0.04&layer1_thickness=50"
TO_SIZE = f"{BARE}&k=0.04&stock=25;50&fluid_temp=120"
PRICED = "energy_price=0.05&installed_cost=3500"
FROST = (
    "units=us&size=3/4&pipe_material=copper&length=30&fluid_temp=45&ambient_temp=15&standing=1"
    "&layer1_material=polyethylene-foam&layer1_thickness=0.5"
)
TABLE = "diameters=114.3&h_outer=10&ambient_temp=20&k=0.04&stock=25;50&max_loss=40"
ANSWERS = [
    ("heat-loss", f"{LAGGED}&fluid_temp=120", "good", "loses 38 W/m, or 1890 W.*safe to touch"),
    (
        "heat-loss",
        f"{LAGGED}&fluid_temp=40",
        "plain",
        r"^The pipe loses 7.5 W/m, or 377 W in all\.$",
    ),
    ("heat-loss", f"{LAGGED}&fluid_temp=20", "plain", "No heat flows"),
    ("heat-loss", f"{BARE}&fluid_temp=120", "bad", "^The surface is too hot to touch, at 120.0 °C"),
    ("heat-loss", f"{LAGGED}&fluid_temp=0&dew_point=15", "good", "stays dry, 3.9 K above the dew"),
    ("heat-loss", f"{BARE}&fluid_temp=5&dew_point=15", "bad", "^Condensation forms"),
    ("heat-loss", f"{LAGGED}&fluid_temp=5", "plain", "needs the humidity"),
    ("heat-loss", f"{LAGGED}&fluid_temp=120&valves=2", "caution", "not safe to touch everywhere"),
    ("heat-loss", f"{LAGGED}&fluid_temp=120&mass_flow=0.1&cp=4000", "plain", "arrives at 115.4 °C"),
    (
        "heat-loss",
        f"{LAGGED}&fluid_temp=120&cp=4000&target_outlet_temp=110",
        "plain",
        "Keep at least 0.045 kg/s",
    ),
    ("heat-loss", f"{LAGGED}&steam_pressure=0", "plain", "running load of 2.4 kg/h"),
    ("heat-loss", f"{LAGGED}&fluid_temp=60&standing=1", "good", "do not freeze.*Tracing of 16 W/m"),
    ("heat-loss", f"{LAGGED}&fluid_temp=60&cool_to=10", "plain", "never reach 10.0 °C"),
    ("heat-loss", f"{LAGGED}&fluid_temp=9&ambient_temp=-5", "caution", "can freeze when it stands"),
    ("heat-loss", f"{FROST}&fluid_temp=30", "bad", "already at or below its freezing point"),
    ("heat-loss", f"{FROST}&hold_temp=20", "bad", "trace it to hold a temperature above freezing"),
    ("heat-loss", f"{FROST}&volume_flow=0.001&standing=0", "bad", "freezes before the outlet"),
    ("heat-loss", f"{FROST}&fluid_temp=400", "bad", "above its service limit"),
    ("heat-loss", f"{LAGGED}&fluid_temp=120&max_surface_temp=26&range=1", "caution", "25.6 °C"),
    ("heat-loss", f"{FROST}&standing=0&velocity=3&friction=1", "caution", "^The pressure falls by"),
    ("thickness", f"{TO_SIZE}&max_loss=45", "good", "^Fit 50 mm of insulation. .* to 38 W/m"),
    ("thickness", f"{TO_SIZE}&max_surface_temp=28", "good", "surface is then at 25.6 °C"),
    (
        "thickness",
        f"{TO_SIZE}&fluid_temp=0&dew_point=18",
        "good",
        "vapour barrier. The surface then stays 0.88 K above",
    ),
    (
        "thickness",
        f"{TO_SIZE}&max_loss=45&{PRICED}",
        "good",
        r"costs about \$3,500, saves \$7,040 a year and pays back in 6 months",
    ),
    ("thickness", f"{TO_SIZE}&max_loss=45&valves=6&cover_fittings=1", "good", "cover the valves"),
    ("thickness", f"{TO_SIZE}&max_loss=20", "caution", "more than the thickest stock size"),
    ("thickness", f"{TO_SIZE}&max_loss=400", "plain", "^No insulation is needed"),
    ("thickness", f"{TO_SIZE}&max_surface_temp=15", "bad", "^No thickness meets the surface"),
    ("thickness", f"{TO_SIZE}&humidity=60", "plain", "^None of the requirements applies"),
    ("savings", f"{LAGGED}&fluid_temp=120&{PRICED}", "good", "worth doing.*89 %.*6 months"),
    ("savings", f"{LAGGED}&fluid_temp=120&{PRICED}&hours=100", "bad", "does not pay back within"),
    ("savings", f"{LAGGED}&fluid_temp=-40&{PRICED}", "caution", "pays back"),
    ("thickness", f"{TO_SIZE}&max_loss=45&{PRICED}&hours=100", "caution", "does not pay back"),
    ("savings", f"{LAGGED}&fluid_temp=120", "plain", "141 MWh/yr; .* an energy price"),
    ("savings", f"{BARE}&fluid_temp=120", "plain", "^Nothing changes yet"),
    (
        "savings",
        f"{LAGGED}&fluid_temp=120&existing1_k=0.02&existing1_thickness=50",
        "bad",
        "more heat through than today",
    ),
    ("thickness-table", f"{TABLE}&fluid_temps=60;120", "good", "^Specify 25 mm to 50 mm"),
    ("thickness-table", f"{TABLE}&fluid_temps=60;300", "caution", "no thickness .* in 1 cell"),
    ("thickness-table", f"{TABLE}&fluid_temps=21", "plain", "^No size needs insulation"),
]


def fields(query):
    return dict(parse_qsl(query))


def plain(text):
    return " ".join(text.split())


@pytest.mark.parametrize(("page", "query", "tone", "words"), ANSWERS)
def test_the_answer_follows_from_the_fields(page, query, tone, words):
    answer = calculation_of(page, **fields(query)).report.answer
    assert re.search(words, plain(answer.text)), answer.text
    assert answer.tone == tone
    assert stated(answer.text) == answer.text, "The PDF would word it otherwise."


CHOKING = "size=4&length=1000&ambient_temp=20&steam_pressure=11 bara&steam_temp=250&mass_flow=2"
WATER = "size=2&length=200&ambient_temp=20&fluid_temp=60"
LAYER = "layer1_k=0.04&layer1_thickness=80"
PUMPED = f"{WATER}&{LAYER}&friction=1&line_pressure=3.5 bara"
NOT_RELIED_ON = "^The figures at the outlet cannot be relied on, .*: (work out|raise) the"


@pytest.mark.parametrize(
    ("page", "query", "warning", "words"),
    [
        ("heat-loss", f"{CHOKING}&{LAYER}", "friction", NOT_RELIED_ON),
        ("heat-loss", f"{CHOKING}&{LAYER}&steam_temp=", "friction", NOT_RELIED_ON),
        ("heat-loss", f"{PUMPED}&fluid_temp=130&mass_flow=5", "boiling", NOT_RELIED_ON),
        ("heat-loss", f"{PUMPED}&mass_flow=12", "pressure_runs_out", "^The line pressure cannot"),
        ("heat-loss", f"{WATER}&target_outlet_temp=59.99", "least_flow", "^This line cannot carry"),
        ("thickness", f"{CHOKING}&k=0.04&min_outlet_temp=225", "friction", "first estimate.$"),
        ("thickness", f"{CHOKING}&k=0.04&min_outlet_temp=100", "friction", NOT_RELIED_ON),
        ("thickness", f"{CHOKING}&k=0.04&steam_temp=&min_dryness=0.95", "friction", NOT_RELIED_ON),
    ],
)
def test_no_answer_states_what_a_warning_takes_back(page, query, warning, words):
    report = calculation_of(page, **fields(query)).report
    said = plain(report.answer.text)
    assert warning in {notice.code for notice in report.notices}
    assert re.search(words, said), said
    assert not re.search("arrives|must drain|falls by|Keep at least|Fit |is needed", said), said
    assert report.answer.tone in ("caution", "bad")
    assert not any(
        "every criterion" in f"{one.title} {one.detail}".lower() for one in report.verdicts
    )


@pytest.mark.parametrize(
    ("page", "query", "words"),
    [
        ("heat-loss", f"{CHOKING}&{LAYER}&mass_flow=0.6", "^The outlet .* friction, .* lower it"),
        ("heat-loss", f"{WATER}&{LAYER}&length=2000&mass_flow=12", "^The outlet .* raise it"),
        ("heat-loss", f"{WATER}&{LAYER}&fluid_temp=130&mass_flow=1", "^The outlet .* stays liquid"),
        (
            "heat-loss",
            f"{LAGGED}&fluid_temp=60&mass_flow=9&friction=1",
            "^The pressure .* at least",
        ),
        ("heat-loss", f"{WATER}&fluid_temp=250&water_speed=0.01", "^The real loss is far higher"),
        ("thickness", f"{TO_SIZE}&max_surface_temp=28&valves=2", "not protected, so cover them"),
    ],
)
def test_a_figure_in_doubt_comes_with_its_caution(page, query, words):
    answer = calculation_of(page, **fields(query)).report.answer
    assert re.search(words, plain(answer.text)), answer.text
    assert answer.tone == "caution"


def test_friction_casts_no_doubt_on_a_thickness_for_the_loss():
    query = fields(f"{CHOKING}&k=0.04&max_loss=100")
    assert calculation_of("thickness", **query).report.answer.tone == "good"


@pytest.mark.parametrize(("flow", "has_sign"), [(2, True), (0.3, False)])
def test_the_pinned_strip_has_a_sign_for_a_caution(client, db, flow, has_sign):
    page = client.get("/heat-loss/", fields(f"{CHOKING}&{LAYER}&mass_flow={flow}"))
    assert ("Caution: read the answer first" in page.text.partition('id="pinned"')[2]) == has_sign


def test_a_pipe_that_freezes_says_so_first_and_has_no_green_tick(client, db):
    result = client.get("/heat-loss/", fields(FROST)).context["result"]
    assert plain(result["answer"].text).startswith("The water starts to freeze in about 1 hour.")
    assert plain(result["banners"][0]["title"]) == "Starts to freeze in about 1 hour"
    assert "good" not in {one["tone"] for one in result["banners"] + result["notes"]}


def test_the_trickle_and_the_tracing_that_it_names_prevent_the_freezing(ask):
    body = ask("heat-loss", **fields(FROST))
    named = re.search(r"trickle of (\S+) gal/h.*tracing of (\S+) W/ft", plain(body["answer"]))
    running = ask("heat-loss", **fields(FROST), volume_flow=f"{named[1]} gph")
    assert running["outlet_temp_c"] > 0
    assert "freezing" not in {warning["code"] for warning in running["warnings"]}
    assert 1 <= float(named[2]) / 0.3048 / body["tracing_w_per_m"] < 1.1


@pytest.mark.parametrize("page", ["heat-loss", "thickness", "savings", "thickness-table"])
def test_every_format_has_the_same_answer(client, ask, page):
    said = plain(ask(page, units="us")["answer"])
    pdf, xlsx = (client.get(f"/{page}/?units=us&format={one}").content for one in ("pdf", "xlsx"))
    assert said in plain(client.get(f"/{page}/?units=us").text)
    assert said in plain(PdfReader(io.BytesIO(pdf)).pages[0].extract_text())
    book = openpyxl.load_workbook(io.BytesIO(xlsx))
    assert said in {plain(str(cell)) for sheet in book for row in sheet.values for cell in row}


def test_there_are_three_banners_at_most_and_nothing_is_dropped(client, ask):
    query = fields(f"{FROST}&fluid_temp=35&valves=2&flanges=1&range=1&dimensions=c585&nonsense=1")
    page = client.get("/heat-loss/", query)
    assert len(page.context["result"]["banners"]) == 3
    assert page.context["result"]["banners"][0]["tone"] == "bad"
    shown = {one["detail"] for part in ("banners", "notes") for one in page.context["result"][part]}
    assert shown >= {warning["message"] for warning in ask("heat-loss", **query)["warnings"]}


@pytest.mark.parametrize(
    ("value", "kind", "system", "text"),
    [
        (57.63, kinds.LOSS_PER_LENGTH, "si", "58 W/m"),
        (123.4, kinds.LOSS_PER_LENGTH, "si", "123 W/m"),
        (45_678, kinds.POWER, "si", "46 kW"),
        (0.05715, kinds.THICKNESS, "us", "2¼ in"),
        (0.0127, kinds.THICKNESS, "us", "½ in"),
        (0.05, kinds.THICKNESS, "us", "1.97 in"),
        (22_634, kinds.MONEY, "us", "$22,600"),
        (-6864, kinds.MONEY, "us", "−$6,860"),
        (4.46, kinds.YEARLY_MONEY, "si", "$4.50 a year"),
        (0.9968, kinds.PERCENT, "si", "99.7 %"),
        (1.07 * 3600, kinds.DURATION, "si", "1 hour"),
        (0.96 * 3600, kinds.DURATION, "si", "1 hour"),
        (1200, kinds.DURATION, "si", "20 minutes"),
        (2.4 * 3600, kinds.DURATION, "si", "2½ hours"),
        (0.44, kinds.YEARS, "si", "5 months"),
        (3.26, kinds.YEARS, "si", "3.3 years"),
    ],
)
def test_figures_are_rounded_to_what_is_true(value, kind, system, text):
    assert plain(rounded(value, kind, Display(system))) == text


def test_a_minimum_is_never_rounded_down():
    assert plain(at_least(12.1, kinds.TRACING_PER_LENGTH, Display())) == "13 W/m"


@pytest.mark.parametrize(
    ("before", "chosen", "efficiency"),
    [
        ("", "natural-gas", "80"),
        ("efficiency=100", "natural-gas", "80"),
        ("efficiency=92", "natural-gas", "92"),
        ("fuel=natural-gas&efficiency=80", "natural-gas-uk-net", "89"),
        ("fuel=natural-gas&efficiency=80", "electricity", "100"),
        ("fuel=natural-gas", "natural-gas", "100"),
        ("cop=3", "natural-gas", "100"),
    ],
)
def test_choosing_a_fuel_fills_in_a_usual_efficiency(client, db, before, chosen, efficiency):
    form = form_of(client.get("/savings/", fields(f"{LAGGED}&fluid_temp=120&{before}")))
    link = client.get("/savings/", form | {"fuel": chosen}).url
    assert query_of(link)["efficiency"] == efficiency


def test_each_other_material_has_its_cost_its_diameter_and_its_link(client, ask):
    query = fields(f"{TO_SIZE}&max_loss=45&energy_price=0.05&valves=2&cover_fittings=1")
    page = client.get("/thickness/", query | {"unfold": 1}).text
    link, row = re.search(r'<a href="([^"]*material=mineral-wool@[^"]*)">(.*?)</tr>', page).groups()
    there = ask("thickness", **query_of(link.replace("&amp;", "&")))
    cells = [float(text.replace(",", "")) for text in re.findall(r">([\d.,]+)</td>", row)]
    for key in ("stock_thickness_mm", "stock_outer_diameter_mm", "installed_cost"):
        assert pytest.approx(there[key], rel=1e-3) in cells


def test_a_link_across_names_what_it_leaves_behind(client, db):
    query = fields(f"{TO_SIZE}&max_loss=45&energy_price=0.05&valves=2&cover_fittings=1")
    assert dict(client.get("/thickness/", query).context["left_behind"]) == {
        "Heat loss": "Maximum loss or gain; Energy price",
        "Savings": "Maximum loss or gain",
    }


@pytest.mark.parametrize(
    ("page", "query", "foreign"),
    [
        ("thickness", f"{TO_SIZE}&fluid_temp=0&dew_point=18", r"\d.°F"),
        ("savings", f"units=us&size=2&fluid_temp=200&ambient_temp=70&{PRICED}", r"\d.\$/kWh"),
        ("heat-loss", f"{FROST}&range=1", r"\d.(kJ/kg|K|m/s|W/m)\b"),
    ],
)
def test_no_figure_is_in_the_other_system_of_units(client, ask, page, query, foreign):
    text = client.get(ask(page, **fields(query))["url"]).text
    assert not re.search(foreign, re.sub(r'(href|data-link)="[^"]*"', "", text))
