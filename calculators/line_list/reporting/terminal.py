"""A plant's results as text for the terminal."""

import re
from collections.abc import Iterable, Iterator

from calculators.language import together, tr
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.reports.report import Facts, Table, Value, cell_text, value_text

from ..outputs import table_outputs
from ..results import NetworkSummary, Results, cause_of, repeats, row_name
from . import plan_report
from .report import plant_report
from .sentences import STATUSES, failures, messages, repeat_in_words
from .tables import failures_table, losses_table

_WIDEST_CELL = 40
# Of the tables that repeat lines from the first one.
_MOST_ROWS = 20


def as_table(results: Results, origin: str) -> bytes:
    """The conclusions come last, as that is the part that a terminal keeps in sight."""
    summary, report = results.summary, plant_report(results, most_rows=_MOST_ROWS)
    show, tables = summary.show, [failures_table(results, _MOST_ROWS)]
    if summary.plan:
        tables.append(plan_report.work_table(results, None))
    if plan_report.ranked_per_length(results):
        tables.append(plan_report.ranking_table(results, _MOST_ROWS))
    else:
        tables.append(losses_table(results))
    facts = [one for one in report.blocks if isinstance(one, Facts)]
    parts = [
        _lines_as_text(results),
        list(_remarks(results)),
        _junctions_as_text(summary.network, show) if summary.network else [],
        *(_table_as_text(table, show) for table in tables),
        *(_titled(one.title, _values_as_text(one.values, show)) for one in facts),
        _values_as_text(report.headline, show),
        [report.answer.text] if report.answer else [],
        [f"{verdict.title}. {verdict.detail}" for verdict in report.verdicts],
        [notice.message for notice in report.notices],
    ]
    return ("\n\n".join("\n".join(map(printable, part)) for part in parts if part) + "\n").encode()


def _titled(title: str, text: list[str]) -> list[str]:
    return [title, *text] if text else []


def _lines_as_text(results: Results) -> list[str]:
    show, outputs = results.summary.show, table_outputs(results)
    rows = [
        [tr("Row"), tr("Tag"), tr("Status"), *(output.label for output in outputs), tr("Fails")],
        ["", "", "", *(show.unit(output.kind) if output.kind else "" for output in outputs), ""],
    ]
    for at, line in enumerate(results.lines):
        cells = [
            cell_text(o.cell(float(results.figures[o.key][at])), o.kind, 1, show) for o in outputs
        ]
        tag = line.tag[:_WIDEST_CELL]
        rows.append([str(line.row), tag, STATUSES[line.status], *cells, failures(line)])
    return _in_columns(rows, [True, False, False, *[True] * len(outputs), False])


def _values_as_text(values: Iterable[Value], show: Display) -> list[str]:
    shown = (value for value in values if value.is_shown)
    return [f"{one.label}: {together(value_text(one, show))}".strip() for one in shown]


def _in_columns(rows: list[list[str]], to_the_right: list[bool]) -> list[str]:
    rows = [list(map(str, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    aligned = [str.rjust if is_right else str.ljust for is_right in to_the_right]
    return [
        "  ".join(a(cell, w) for a, cell, w in zip(aligned, row, widths, strict=True)).rstrip()
        for row in rows
    ]


def _junctions_as_text(network: NetworkSummary, show: Display) -> list[str]:
    rows = [[tr("Junction"), show.unit(kinds.TEMP)]]
    for name, temp in zip(network.junctions, network.junction_temps, strict=True):
        rows.append([name[:_WIDEST_CELL], cell_text(temp, kinds.TEMP, 1, show)])
    return _in_columns(rows, [False, True])


def _table_as_text(table: Table, show: Display) -> list[str]:
    if not table.rows:
        return []
    column_kinds = [column.kind for column in table.columns]
    rows = [[column.label for column in table.columns]]
    rows.append([show.unit(kind) if kind else "" for kind in column_kinds])
    for row in table.rows:
        cells = zip(row, column_kinds, strict=True)
        rows.append([str(cell_text(cell, kind, 1, show))[:_WIDEST_CELL] for cell, kind in cells])
    text = _in_columns(rows, [kind is not None for kind in column_kinds])
    return [table.title, *text, *filter(None, [table.note])]


def _remarks(results: Results) -> Iterator[str]:
    """What the rows have to say, each thing once. The commonest errors are in the notices."""
    show, repeated = results.summary.show, repeats(results.lines)
    in_notices = {cause_of(repeat.finding) for repeat in results.summary.repeated_errors}
    for cause, repeat in repeated.items():
        if cause not in in_notices:
            yield repeat_in_words(repeat, show)
    for line in results.lines:
        # An unsolved line's messages already name their row.
        prefix = f"{row_name(line.sheet, line.row)}: " if line.status == "ok" else ""
        texts = messages(line, show, on_its_length=False)
        for finding, text in zip(line.own_findings, texts, strict=True):
            if cause_of(finding) not in repeated:
                yield prefix + text


def printable(text: str) -> str:
    """A cell must not send control codes to the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(text))
