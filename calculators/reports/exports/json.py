"""JSON: always SI, unrounded, with the unit in the key."""

import math
from typing import Any
from urllib.parse import urljoin

import numpy as np

from calculators.language import Phrase
from calculators.language.storing import in_words
from calculators.quantities.units import Kind

from ..report import Panel, Report, Table, is_known
from ..results.result import ResultSet


def as_json(report: Report, url: str) -> dict[str, Any]:
    body: dict[str, Any] = {"answer": report.answer.text} if report.answer else {}
    if report.results is not None:
        body |= results_as_json(report.results)
    if report.ranges is not None:
        body["range"] = report.ranges
    for block in report.blocks:
        table = block.table if isinstance(block, Panel) else block
        if isinstance(table, Table) and table.key:
            body[table.key] = _rows(table, url)
    body["warnings"] = [notice.as_json() for notice in report.notices]
    return dict(in_words(body), url=url)


def results_as_json(found: ResultSet) -> dict[str, Any]:
    return {key: plain(figure, found.results[key].kind) for key, figure in found.items()}


def _rows(table: Table, url: str) -> list[dict[str, Any]]:
    keyed = [(at, column) for at, column in enumerate(table.columns) if column.key]
    rows = [{column.key: plain(row[at], column.kind) for at, column in keyed} for row in table.rows]
    for row in rows:
        # A report knows only paths. A row's link is made whole, as the report's own is.
        if row.get("url"):
            row["url"] = urljoin(url, row["url"])
    return rows


def plain(value: Any, kind: Kind | None) -> Any:
    """A figure as JSON holds it. One that is not known, infinite or put in words is null."""
    if kind is None or value is None:
        value = value.item() if isinstance(value, np.generic | np.ndarray) else value
        if isinstance(value, Phrase):
            return str(value)
        return value if is_known(value) else None
    if isinstance(value, str) or not math.isfinite(value):
        return None
    return float(kind.for_json(value)) + 0.0
