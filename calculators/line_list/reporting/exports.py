"""A plant's results as CSV, a workbook or a PDF, and the writer of each format."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from calculators.language import current, stated, tr
from calculators.reports.exports.sheet import Sheet, presets_table, stamp
from calculators.reports.exports.xlsx import Book
from calculators.reports.report import Facts, Report, Table

from ..outputs import outputs_of, shown
from ..reading.sheet import Cell, text_of
from ..results import Results
from . import plan_report, purchase_list
from .json_export import as_json
from .links import address_of
from .report import method_of, plant_report
from .sentences import CRITERIA, STATUSES, failures, messages
from .tables import rules_table
from .terminal import as_table

_PLAIN_NUMBER = re.compile(r"[-+]?\d[\d.,]*")
_FILE_ENDING = re.compile(r"(?<=.)\.(csv|tsv|txt|xls[xm]?|ods|xml|html?)$", re.IGNORECASE)


def _grid(results: Results, origin: str, *, with_codes: bool) -> Iterator[list[Any]]:
    """The header and then each line: the file's own cells, followed by the results.

    `with_codes` gives the status as JSON has it, which is the same in every language.
    """
    summary, outputs = results.summary, outputs_of(results)
    show, width = summary.show, len(summary.titles)
    sized = [tr("Required: material"), tr("Required: governed by")] if results.is_sized else []
    titles = [f"{o.label} ({show.unit(o.kind)})" if o.kind else o.label for o in outputs]
    planned = [tr("Planned work")] if summary.plan else []
    sheet = [tr("Result: sheet")] if results.lines and results.lines[0].sheet else []
    outcome = [
        tr("Result: row"),
        tr("Result status"),
        tr("Result messages"),
        *titles,
        tr("Fails"),
        *sized,
        *planned,
    ]
    yield [*summary.titles, *sheet, *outcome, tr("Link")]
    columns = [
        [output.cell(value) for value in shown(results.figures, output, show.system)]
        for output in outputs
    ]
    for at, line in enumerate(results.lines):
        remarks = messages(line, show)
        if any(line.cells[width:]):
            extra = " | ".join(map(text_of, line.cells[width:]))
            remarks.append(tr("Extra cells: {cells}", cells=extra))
        required = [line.new_material, CRITERIA.get(line.governing, "")] if sized else []
        yield [
            *line.cells[:width],
            *([line.sheet] if sheet else []),
            float(line.row),
            line.status if with_codes else STATUSES[line.status],
            " ".join(map(str, remarks)),
            *(column[at] for column in columns),
            failures(line),
            *required,
            *([plan_report.work_in_words(results, at)] if planned else []),
            address_of(line, origin),
        ]


def as_csv(results: Results, origin: str) -> bytes:
    """The results as CSV, in the dialect of the file that came in, to open where that one did."""
    summary = results.summary
    separator = ";" if summary.decimal == "," or summary.separator == ";" else ","

    def field(cell: Cell | None) -> str:
        if isinstance(cell, float):
            return f"{cell:.10g}".replace(".", summary.decimal)
        text = str(cell or "")
        # A spreadsheet runs a cell that starts like this as a formula.
        if text and text[0] in "=+-@\t\r" and not _PLAIN_NUMBER.fullmatch(text):
            return f"'{text}"
        return text

    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(
        map(field, row) for row in _grid(results, origin, with_codes=True)
    )
    return file.getvalue().encode("utf-8-sig")


def as_xlsx(results: Results, origin: str) -> bytes:
    book, summary = Book(large=True), results.summary
    grid = _grid(results, origin, with_codes=False)
    header = next(grid)
    book.start_sheet(tr("Lines"), [16] * len(header), frozen_header=True)
    book.add(header, bold=True)
    number = re.compile(rf"-?[0-9]{{1,12}}(\{summary.decimal}[0-9]+)?")
    for row in grid:
        for at in summary.numeric:
            if isinstance(row[at], str) and number.fullmatch(row[at]):
                row[at] = float(row[at].replace(",", "."))
        book.add(row)
    book.add_filters(len(header))

    report = plant_report(results)
    work, ranking = plan_report.work_table(results, None), plan_report.ranking_table(results, None)
    plan = work if work.rows or not ranking.rows else ranking
    if summary.plan:
        book.add_table_sheet(tr("Plan"), plan, summary.show)
    names = (tr("Purchase list"), tr("Jacket"), tr("Fitting covers"))
    further = dict(zip(names, purchase_list.tables(summary, None), strict=True))
    if plan is work:
        name = tr("Plan per foot") if summary.system == "us" else tr("Plan per metre")
        further = {name: ranking, **further}
    keys = {table.key for table in (plan, *further.values())}
    report.blocks.append(rules_table(summary))
    _add_plant(book, _sheet(results, report, origin), left_out=keys)
    book.add_heading(tr("Assumptions and limits"))
    for limit in method_of(summary).limits:
        book.add([stated(limit)])
    for name, table in further.items():
        if table.rows:
            book.add_table_sheet(name, table, summary.show)
    return book.finish()


def _add_plant(book: Book, sheet: Sheet, left_out: set[str]) -> None:
    """Adds the "Plant" sheet.

    `left_out` are the keys of the tables that have sheets of their own.
    """
    book.start_sheet(tr("Plant"), [34, 34, 16, 26, *[16] * 4])
    book.add_heading(sheet.title)
    for line in sheet.firm_and_heading:
        book.add(line)
    book.add_answer(sheet.report)
    book.add_values(tr("Totals"), sheet.report.headline, sheet.show)
    book.add_verdicts(sheet.report)
    for block in sheet.report.blocks:
        if isinstance(block, Facts) and block.values:
            book.add_values(block.title, block.values, sheet.show)
        elif isinstance(block, Table) and block.rows and block.key not in left_out:
            book.add_table(block, sheet.show)
    book.add_inputs(tr("Input"), sheet)


def as_pdf(results: Results, origin: str) -> bytes:
    # The library takes 20 MB, and is seldom needed.
    from .client_report import client_report

    return client_report(results, _sheet(results, plant_report(results, most_rows=1), origin))


def _sheet(results: Results, report: Report, origin: str) -> Sheet:
    summary = results.summary
    # Version 1 stored no sources.
    sources = summary.sources or [[*pin.split("@"), tr("Not stored")] for pin in summary.presets]
    query = "?" + urlencode(current().query) if current().in_links else ""
    return Sheet(
        title=tr("Insulation report"),
        heading=[(tr("Project"), _FILE_ENDING.sub("", results.title)), *results.about, *stamp()],
        letterhead=results.letterhead,
        inputs=summary.inputs,
        report=report,
        presets=replace(presets_table([]), rows=sources),
        url=origin + results.address + query if results.address else "",
        show=summary.show,
    )


WRITERS = {"table": as_table, "json": as_json, "csv": as_csv, "xlsx": as_xlsx, "pdf": as_pdf}
