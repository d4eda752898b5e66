"""One invented plant, and ways to save and solve it."""

import csv
import io
import json
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest
import xlwt

from calculators.line_list.options import plant_of
from calculators.line_list.process import process
from calculators.line_list.reading.table import Choices
from calculators.line_list.reporting.exports import as_json
from calculators.presets.bundled import bundled_catalogue

FILES = Path(__file__).with_name("files")
EXPECTED = json.loads((FILES / "expected.json").read_bytes())["total_loss_w"]
CLEAN = (FILES / "plant-clean.csv").read_text("utf-8")
HEADER, *ROWS = csv.reader(CLEAN.splitlines())


def run(content, choices=None, **plant):
    plant, inputs = plant_of(
        {name: str(value) for name, value in plant.items()}, bundled_catalogue()
    )
    assert not inputs.errors
    content = content.encode() if isinstance(content, str) else content
    return process(content, Choices(**choices or {}), plant, lambda stage, share: None)


def solved(content, choices=None, **plant):
    found, results = run(content, choices, **plant)
    assert not found.questions
    return json.loads(as_json(results, ""))


def assert_is_the_plant(body):
    assert {row["tag"]: row.get("total_loss_w") for row in body["rows"]} == pytest.approx(
        EXPECTED, rel=0.005
    )


def as_text(rows, separator=",", **options):
    file = io.StringIO()
    csv.writer(file, delimiter=separator, **options).writerows(rows)
    return file.getvalue()


def _number(cell):
    try:
        return float(cell)
    except TypeError, ValueError:
        return cell


def as_xlsx(rows, before=None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Cover sheet", "Revision B"])
    sheet = book.create_sheet("Lines")
    for row in rows:
        sheet.append([_number(cell) for cell in row])
    if before:
        before(sheet)
    book.save(file)
    return file.getvalue()


def as_xls(rows):
    book, file = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Lines")
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            sheet.write(r, c, _number(cell))
    book.save(file)
    return file.getvalue()


def ods_row(row, repeat=1):
    cells = "".join(
        "<table:table-cell "
        f'office:value-type="string"><text:p>{escape(cell)}</text:p></table:table-cell>'
        for cell in row
    )
    return f'<table:table-row table:number-rows-repeated="{repeat}">{cells}</table:table-row>'


def as_ods(rows, more=""):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    table = f'<table:table table:name="Lines">{"".join(map(ods_row, rows))}{more}</table:table>'
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            "<office:document-content "
            f"{spaces}><office:body><office:spreadsheet>{table}</office:spreadsheet></office:body></office:document-content>",
        )
    return file.getvalue()
