"""The report for the client: its first page, its tables, its purchase list and its workbook."""

import csv
import io
import json
import math
import re
from dataclasses import replace
from itertools import pairwise

import openpyxl
import pytest
from pypdf import PdfReader

from calculators.language import stated
from calculators.line_list.models import LineList
from calculators.line_list.reporting import plan_report, purchase_list
from calculators.line_list.reporting.exports import as_csv, as_json, as_pdf, as_xlsx
from calculators.line_list.reporting.report import plant_report
from calculators.line_list.reporting.sentences import _SENTENCES
from calculators.line_list.storage.archive import pack, unpack
from calculators.reports.exports.sheet import Letterhead
from calculators.reports.pictures.drawing import CHARACTER_WIDTH, Text
from calculators.reports.sentences import SENTENCES
from tests.helpers import form_of

from .plants import as_text, run, solved
from .test_plan import ANNUITY, PLANT, TERMS

HEAD = "Tag,DN,Length (m),Temp (C),Insulation,Thickness (mm),Valves\n"
TWO = HEAD + "Main,150,100,300,stone-wool-pipe,50,2\nDrop,50,10,180,none,0,0"
PRICED = {"ambient_temp": 20, "energy_price": 0.08, "fuel": "natural-gas", "stock": "60"}


def pages_of(results):
    pages = PdfReader(io.BytesIO(as_pdf(results, ""))).pages
    return [page.extract_text().replace("\u00a0", " ") for page in pages]


def flowing(text):
    return " ".join(text.split())


def test_page_one_has_the_heading_and_the_recommendation_and_the_parts_follow_in_order():
    _, results = run(TWO, **PRICED)
    about = [("Client", "Dairy Ltd"), ("Revision", "B")]
    named = replace(results, title="north.csv", about=about, letterhead=Letterhead("Nord"))
    first, *rest = map(flowing, pages_of(named))
    assert first.startswith("Nord Insulation report Project north ")
    for words in ("Client Dairy Ltd", "Revision B", "work on 2 lines", "pays back in", "cuts CO₂"):
        assert words in first
    cost = int(re.search(r"It costs about \$([\d,]+), ", first)[1].replace(",", ""))
    assert cost == pytest.approx(results.summary.plan.totals["cost"], rel=0.005)
    parts = PdfReader(io.BytesIO(as_pdf(named, ""))).outline
    titles = [part.title.partition(":")[0] for part in parts]
    assert titles == ["The work", "Schedule", "Purchase list", "Appendix"]
    assert "US guide values" in " ".join(rest)
    assert "your own" not in " ".join([first, *rest])


@pytest.mark.parametrize("units", ["si", "us"])
def test_every_line_is_scheduled_with_its_tag_whole_and_under_a_head(units):
    tags = [f'6"-HS-{number:04}-A1A-HC-50 north rack, bay {number}' for number in range(170)]
    rows = as_text([tag, 300, 2500, 400, "none", 0, 3] for tag in tags)
    pages = pages_of(run(HEAD + rows, **PRICED | {"units": units, "stock": "100 mm"})[1])
    with_lines = [page for page in pages[1:] if "-HS-" in page]
    assert all(re.search("Row +Line", page) for page in with_lines)
    text = "\n".join(pages[1:])
    assert all(text.count(f"{tag} ") + text.count(f"{tag}\n") >= 2 for tag in tags)
    # The second half of a broken number would start a line with three digits and nothing more.
    assert not re.search(r"\d\n\d{3}\n", text)


def test_the_schedule_cites_a_remark_on_every_line_that_has_it():
    rows = "".join(f"L{number},50,10,180,stone-wool-pipe,60,{number % 2}\n" for number in range(14))
    text = flowing(" ".join(pages_of(run(HEAD + rows, ambient_temp=20)[1])))
    assert "1 7 3 The bare valves and flanges are not safe to touch." in text
    assert len(re.findall(r"none 1 (?:\d+ L\d|The figures)", text)) == 7


def test_a_layer_over_old_insulation_is_ordered_for_the_diameter_that_it_goes_on():
    _, results = run(TWO, **PRICED, waste=5)
    insulation, jacket, covers = purchase_list.tables(results.summary, None)
    drop, main = (row[2:7] for row in insulation.rows)
    assert drop[1:] == pytest.approx([0.0603, 0.06, 10, 11])
    assert re.fullmatch("Insulation on .*DN 150", main[0])
    assert main[1:] == pytest.approx([0.1683 + 2 * 0.05, 0.06, 100, 105])
    area = math.pi * ((0.0603 + 0.12) * 10 + (0.1683 + 0.22) * 100)
    assert jacket.rows[0][1:] == pytest.approx([area, math.ceil(1.05 * area)], rel=1e-3)
    assert covers.rows[0][1:] == ("Stone wool pipe section", 0.11, 2, 0)


@pytest.mark.parametrize(("stock", "is_doubted"), [("9", True), ("made", False)])
def test_a_purchase_list_says_when_a_thickness_may_not_be_made(stock, is_doubted):
    content = HEAD + "New,50,30,80,stone-wool-pipe,,0"
    _, results = run(content, ambient_temp=20, max_surface_temp=50, stock=stock)
    note = next(purchase_list.tables(results.summary, None)).note
    assert ("may not be made" in note) == is_doubted


def test_a_tanks_jacket_covers_its_shell_and_ends():
    content = "Shape,OD (mm),Length (m),Temp (C)\nTank,2000,3,150"
    (item,) = solved(content, **PRICED)["plan"]["to_buy"]
    diameter, length = 2.12, 3.12
    outside = math.pi * diameter * length + math.pi * diameter**2 / 2
    assert item["jacket_area_m2"] == pytest.approx(outside, rel=0.03)


def test_the_purchase_list_has_the_lines_that_were_sized_beside_the_plans():
    content = HEAD + "Old,50,10,180,none,0,0\nNew,50,30,180,stone-wool-pipe,,0"
    _, results = run(content, **PRICED, max_surface_temp=50)
    (row,) = next(purchase_list.tables(results.summary, None)).rows
    assert row[4:7] == pytest.approx([0.06, 40, 44])


def test_with_no_work_the_purchase_list_is_of_the_layers_as_listed():
    content = HEAD + "A,100,20,200,calcium-silicate-pipe + stone-wool-pipe,40+30,0"
    stored = unpack(pack(run(content, ambient_temp=20)[1]))
    insulation, jacket, _ = purchase_list.tables(stored.summary, None)
    inner, outer = (row[3:7] for row in insulation.rows)
    assert inner + outer == pytest.approx([0.1143, 0.04, 20, 22, 0.1943, 0.03, 20, 22])
    assert jacket.rows[0][1] == pytest.approx(math.pi * 0.2543 * 20)
    assert insulation.note.startswith("No work is recommended")


def test_the_required_cost_is_one_figure_and_a_row_has_one_thickness_to_buy():
    _, results = run(PLANT, **TERMS)
    plan, table = results.summary.plan, plan_report.work_table(results, None)
    at = [column.label for column in table.columns].index("Of that, required")
    assert sum(row[at] for row in table.rows) == pytest.approx(plan.totals["required_cost"])
    assert all(row[at] <= row[at - 1] for row in table.rows)
    body = solved(PLANT, **TERMS)
    to_buy = {row["row"]: row["buy_thickness_mm"] for row in body["rows"]}
    for item in body["plan"]["items"]:
        assert to_buy[item["row"]] == pytest.approx(item["thickness_mm"])


def test_a_margin_leaves_out_work_that_barely_pays_and_keeps_what_is_required():
    content = HEAD + "Warm,50,10,50,none,0,0\nHot,50,10,70,none,0,0"
    terms = {"ambient_temp": 20, "stock": "20", "life": 10, "discount_rate": 6}
    _, warm = solved(content, **terms, energy_price=1)["plan"]["items"]
    # At this price, the savings on the warm line are worth 5 % more than its cost.
    terms["energy_price"] = 1.05 * warm["cost"] / (warm["saved_cost_per_year"] * ANNUITY)

    def planned(**more):
        return [item["tag"] for item in solved(content, **terms | more)["plan"]["items"]]

    assert planned() == planned(margin=4) == ["Hot", "Warm"]
    assert planned(margin=6) == planned(margin=100) == ["Hot"]


def test_the_page_asks_for_the_margin_and_a_script_has_none(client, db):
    asked = re.search(r'name="margin" value="(\d+)"', client.get("/line-list/").text)[1]
    by_page = client.post("/line-list/", {"pasted": TWO, "margin": asked}).url
    client.post("/line-list/", {"pasted": TWO})
    assert [one.options.get("margin") for one in LineList.objects.order_by("pk")] == ["20", None]
    assert form_of(client.get(by_page))["margin"] == "20"


def test_the_workbook_has_frozen_heads_and_the_plan_and_the_purchases_as_tables():
    book = openpyxl.load_workbook(io.BytesIO(as_xlsx(run(TWO, **PRICED)[1], "")))
    assert book["Lines"].freeze_panes == "A2"
    assert re.fullmatch("A1:[A-Z]+3", book["Lines"].auto_filter.ref)
    for name, rows in (("Plan", 3), ("Purchase list", 3), ("Fitting covers", 2)):
        sheet, (table,) = book[name], book[name].tables.values()
        assert sheet.freeze_panes == "A2"
        assert table.autoFilter.ref == table.ref == f"A1:{sheet[1][-1].column_letter}{rows}"
        # Excel calls a file damaged if these differ, or if the sheet has a filter as well.
        assert table.column_names == [cell.value for cell in sheet[1]]
        assert sheet.auto_filter.ref is None
    assert [cell.value for cell in book["Plan"]["B"][:3]] == ["Line", "Drop", "Main"]


def test_a_us_lists_tracing_is_in_watts():
    content = "Tag,DN,Length (m),Maintain temp (C),Insulation,Thickness (mm)\nFW,50,10,5,pir,30"
    results = run(content, units="us", ambient_temp="-15 C")[1]
    (row,) = csv.DictReader(as_csv(results, "").decode("utf-8-sig").splitlines())
    per_metre = json.loads(as_json(results, ""))["rows"][0]["tracing_w_per_m"]
    assert float(row["Tracing (W/ft)"]) == pytest.approx(0.3048 * per_metre)
    assert float(row["Tracing in all (W)"]) == pytest.approx(10 * per_metre)


def test_a_row_has_the_figures_of_its_heat_loss_page(client, db):
    content = "DN,Length (m),Temp (C),Insulation,Thickness (mm),Flow (m3/h),supports\n"
    (row,) = solved(content + "50,10,80,pir,30,4,15", ambient_temp=20)["rows"]
    page = client.get(row["url"] + "&format=json").json()
    figures = {key: value for key, value in page.items() if isinstance(value, float)}
    assert figures.keys() >= {"u_value_w_per_m_k", "h_inner_w_per_m2_k", "supports_loss_w"}
    assert {key: row.get(key) for key in figures} == pytest.approx(figures)


def test_one_line_is_recommended_by_name():
    answer = plant_report(run(HEAD + "Drop,50,10,180,none,0,4", **PRICED)[1]).answer
    assert flowing(answer.text).startswith(
        "Insulate Drop with 60 mm of Stone wool pipe section. Cover its valves and flanges too."
    )


@pytest.mark.parametrize("length", [400, 4000, 9000, 40000])
def test_the_charts_labels_stand_apart_in_the_millions(length):
    rows = "".join(f"L{number},300,{length},400,none,0,0\n" for number in range(20))
    marks = plan_report.chart(run(HEAD + rows, **PRICED)[1]).drawing.marks
    labels = [one for one in marks if isinstance(one, Text) and one.anchor == "middle"]
    assert len(labels) > 3
    for left, right in pairwise(labels):
        assert right.x - left.x > CHARACTER_WIDTH * (len(left.text) + len(right.text)) / 2


def test_no_message_prompts_the_operator_once_it_is_stated():
    prompt = re.compile(r"\b(Give|Type|Put in|Did you|your own|on the page)\b|--\w|: give")
    assert [text for text in (SENTENCES | _SENTENCES).values() if prompt.search(stated(text))] == []
