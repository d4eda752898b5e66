"""A plant's report for the client, as a PDF.

Page one has the recommendation. The work, the schedule, the purchase list and an appendix follow.
"""

from dataclasses import replace

from calculators.language import together, tr, tr_in
from calculators.quantities import kinds
from calculators.reports.exports import pdf
from calculators.reports.exports.pdf_document import MUTED, Document
from calculators.reports.exports.sheet import Sheet
from calculators.reports.report import (
    Block,
    Column,
    Facts,
    Picture,
    Table,
    Value,
    headline_text,
    is_known,
)

from ..outputs import table_outputs
from ..results import Line, Results, Summary
from . import network_report, plan_report, purchase_list, survey_report, tables
from .remarks import Remarks
from .report import listed_table, method_of, plant_facts, ranking_chart
from .sentences import STATUSES, action_in_words, failures

# Some 300 pages of a table. No one prints more, and the workbook has the rest.
_MOST_ROWS = 10_000
_MOST_ERRORS = 150
_BARS = 5
_SIGNATURES = (tr("Prepared by"), tr("Checked by"), tr("Date"))
_SIGNATURES_HEIGHT = 20.0
_LENGTH_AND_TO_BUY = ("length_m", "buy_thickness_mm")
# The schedule's own last columns say as much as these do.
_NOT_IN_THE_SCHEDULE = ("safe_to_touch", "condensation", "work_payback_years", "buy_thickness_mm")


def client_report(results: Results, sheet: Sheet) -> bytes:
    document, summary = Document(sheet), results.summary
    pdf.write_title(document, sheet)
    pdf.write_headline(document, _rounded(sheet), sheet.show)
    pdf.write_verdicts(document, sheet.report)
    work, charts = _work(results), _charts(results)
    if document.will_page_break(pdf.height_of(document, charts) + _SIGNATURES_HEIGHT):
        work[:0] = charts
    else:
        pdf.draw_figures(document, charts)
    _write_signatures(document)
    _write_part(document, tr("The work"), work, sheet, landscape=True)
    _write_part(document, tr_in("report", "Schedule"), _schedule(results), sheet, landscape=True)
    _write_part(document, tr("Purchase list"), _purchases(summary), sheet, landscape=False)
    pdf.write_appendix(document, sheet, [tables.rules_table(summary), method_of(summary)])
    return bytes(document.output())


def _rounded(sheet: Sheet) -> list[Value]:
    """The headline, with the figures that the recommendation above it has."""
    shown = (value for value in sheet.report.headline if value.is_shown)
    return [replace(one, words=together(headline_text(one, sheet.show))) for one in shown]


def _charts(results: Results) -> list[Picture]:
    """The report's charts. A chart of a single line would show nothing, and is left out."""
    charts = [plan_report.chart(results)] if plan_report.in_order(results)[1:] else []
    ranking = ranking_chart(results, _BARS) if results.summary.totals["ok"] > 1 else None
    return [*charts, ranking] if ranking else charts


def _write_signatures(document: Document) -> None:
    """Draws the lines for signatures at the foot of the page."""
    document.need_room(_SIGNATURES_HEIGHT)
    line, width = document.page_break_trigger - 8, document.epw / len(_SIGNATURES)
    document.style(8.5, MUTED)
    with document.local_context(draw_color=MUTED, line_width=0.2):
        for at, label in enumerate(_SIGNATURES):
            left = document.l_margin + at * width
            document.line(left, line, left + width - 6, line)
            document.text(left, line + 4, str(label))


def _has_content(block: Block) -> bool:
    if isinstance(block, Facts):
        return any(value.is_shown for value in block.values)
    return not isinstance(block, Table) or bool(block.rows)


def _write_part(
    document: Document, title: str, blocks: list[Block], sheet: Sheet, *, landscape: bool
) -> None:
    if shown := list(filter(_has_content, blocks)):
        document.part(title, landscape=landscape)
        pdf.write_blocks(document, shown, sheet.show)


def _purchases(summary: Summary) -> list[Block]:
    """The tables of what to buy.

    They stand on pages of their own and have no prices, so that they can be sent on.
    """
    titles = (tr("Insulation"), tr("Jacket"), tr("Fitting covers"))
    titled = zip(purchase_list.tables(summary, _MOST_ROWS), titles, strict=True)
    return [replace(table, title=title) for table, title in titled]


def _work(results: Results) -> list[Block]:
    plan = results.summary.plan
    blocks: list[Block] = []
    if plan and plan_report.in_order(results):
        work = plan_report.with_total(plan_report.work_table(results, _MOST_ROWS), results, plan)
        blocks += [work, plan_report.facts(results, plan)]
    else:
        blocks.append(tables.failures_table(results, _MOST_ROWS))
    if plan_report.ranked_per_length(results):
        blocks.append(plan_report.ranking_table(results, _MOST_ROWS))
    else:
        blocks.append(tables.losses_table(results))
    return [*blocks, tables.designs_table(results, _MOST_ROWS)]


def _schedule(results: Results) -> list[Block]:
    summary, remarks = results.summary, Remarks(results)
    blocks: list[Block] = [_every_line(results, remarks), remarks.table()]
    blocks.append(tables.errors_table(results, _MOST_ERRORS))
    if summary.network:
        blocks.append(network_report.pipes_table(results, _MOST_ROWS))
        blocks += network_report.blocks(results, summary.network, _MOST_ROWS)
    blocks += [survey_report.readings_table(results, _MOST_ROWS), plant_facts(summary)]
    return blocks if summary.listed_as_new else [*blocks, listed_table(summary, _MOST_ROWS)]


def _every_line(results: Results, remarks: Remarks) -> Table:
    """The lines in the order of the list, whether they were solved or not."""
    summary = results.summary
    outputs = [one for one in table_outputs(results) if one.key not in _NOT_IN_THE_SCHEDULE]
    figures = [(one, results.figures[one.key].tolist()) for one in outputs]
    rows = []
    for at, line in zip(range(_MOST_ROWS), results.lines, strict=False):
        length, to_buy = (tables.figure_of(results, key, at) for key in _LENGTH_AND_TO_BUY)
        listed = [*tables.naming(line), line.size, line.material, length]
        cells = [output.cell(values[at]) for output, values in figures]
        work = _work_on(results, at, is_bought=is_known(to_buy))
        rows.append([*listed, *cells, _outcome(line), remarks.cite(line), work, to_buy])
    has_remarks, has_work, has_to_buy = (
        any(is_known(row[at]) and row[at] for row in rows) for at in (-3, -2, -1)
    )
    columns = [
        *tables.NAMING,
        Column(tr("Size")),
        Column(tr("Insulation")),
        Column(tr("Length") if summary.totals["length_m"] else "", kinds.LENGTH),
        *(Column(one.label, one.kind) for one in outputs),
        Column(tr("Checks failed")),
        Column(tr("Remarks") if has_remarks else ""),
        Column(tr("Work") if has_work else ""),
        Column(tr("To buy") if has_to_buy else "", kinds.THICKNESS),
    ]
    note = together(
        [
            tr(
                "The figures are for each line as it is today, or as sized. A negative loss is a "
                "gain."
            ),
            tr("The purchase list has the layers that make up a thickness to buy.")
            if has_to_buy
            else "",
            tr("A line's own inputs, such as its ambient temperature, are in the workbook."),
            tables.length_note(summary) if summary.assumed_lengths else "",
            tables.cut_note(len(results.lines), _MOST_ROWS),
        ]
    )
    return Table(tr("Every line"), columns, rows, note=note)


def _outcome(line: Line) -> str:
    if line.status != "ok":
        return STATUSES["skipped"] if line.status == "skipped" else tr("not solved")
    # With no surface there is nothing to check, which must not read as a pass.
    if any(finding.code == "row.no_surface" for finding in line.findings) and not line.fails:
        return tr("not checked")
    return failures(line) or tr_in("checks failed", "none")


def _work_on(results: Results, at: int, *, is_bought: bool) -> str:
    line = results.lines[at]
    if line.action:
        covers = bool(results.figures["plan_covers_fittings"][at])
        return action_in_words(line, covers_fittings=covers)
    if not is_bought:
        return ""
    return tr("Insulate as sized") if line.is_designed else tr("Insulate anew")
