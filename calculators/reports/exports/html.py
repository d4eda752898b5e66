"""A report as the ready text that templates need."""

from collections.abc import Callable, Iterable
from typing import Any

from calculators.language import together
from calculators.quantities.display import Display
from calculators.quantities.units import Kind

from ..pictures.drawing import escaped
from ..report import (
    TONES,
    Block,
    Column,
    Facts,
    Notice,
    OnDemand,
    Panel,
    Picture,
    Report,
    Step,
    Table,
    Value,
    cell_text,
    headline_text,
    value_text,
)

Context = dict[str, Any]
Link = Callable[[dict[str, str]], str] | None
"""What makes the address of the same page with some inputs changed."""

_MOST_COLUMNS_ON_A_PHONE = 4
_MOST_BANNERS = 3


class Html(str):
    """Text that is escaped already, and that a template leaves as it is."""

    def __html__(self) -> str:
        return self


def result_context(
    report: Report,
    show: Display,
    link: Link = None,
    *,
    unfold: bool = False,
) -> Context:
    """A report for its template. `unfold` makes the tables that are made on demand."""
    blocks = [
        _on_demand(block, show, link, unfold)
        if isinstance(block, OnDemand)
        else _block(block, show)
        for block in report.shown_blocks()
    ]
    banners, notes = _remarks(report, link)
    return {
        "answer": report.answer,
        "headline": [_value(value, show) for value in report.headline],
        "verdicts": report.verdicts,
        "banners": banners,
        "notes": notes,
        "alarm": together((one.title for one in report.verdicts if one.tone == "bad"), " · "),
        "blocks": [block for block in blocks if block],
    }


def _remarks(report: Report, link: Link) -> tuple[list[Context], list[Context]]:
    """The banners, which are the gravest verdicts and warnings, and the rest as notes."""

    def warning(notice: Notice) -> Context:
        address = link(notice.changes) if link and notice.offer else ""
        return {"tone": "caution", "detail": notice.message, "offer": notice.offer, "url": address}

    verdicts = [vars(verdict) for verdict in report.verdicts]
    # A doubt about an input undoes the verdicts of its tone, and so goes before them.
    doubts = [warning(one) for one in report.notices if one.about]
    others = [warning(one) for one in report.notices if not (one.about or one.is_on_method)]
    ranked = sorted(doubts + verdicts + others, key=lambda remark: TONES.index(remark["tone"]))
    on_method = [
        warning(notice) for notice in report.notices if notice.is_on_method and not notice.about
    ]
    return ranked[:_MOST_BANNERS], ranked[_MOST_BANNERS:] + on_method


def _value(value: Value, show: Display) -> Context:
    text, unit = headline_text(value, show)
    return {"label": value.label, "text": text, "unit": unit, "likely": value.likely}


def _on_demand(block: OnDemand, show: Display, link: Link, unfold: bool) -> Context:
    if unfold:
        return _table(block.make(), show, link) | {"is_open": True}
    return {"kind": "on_demand", "title": block.title}


def _block(block: Block, show: Display) -> Context | None:
    if isinstance(block, Facts):
        facts = _html(_fact(value, show) for value in block.values if value.is_shown)
        return {"kind": "facts", "title": block.title, "facts": facts} if facts else None
    if isinstance(block, Picture):
        # The drawing escapes its own text.
        return {"kind": "figure", "title": block.title, "svg": Html(block.drawing.svg())}
    if isinstance(block, Panel):
        return {"kind": "panel", "template": block.template, **block.context()}
    if isinstance(block, Table):
        return _table(block, show) if block.rows else None
    steps, limits = map(_step, block.steps), (f"<li>{escaped(one)}</li>" for one in block.limits)
    return {"kind": "method", "steps": _html(steps), "limits": _html(limits)}


def _html(parts: Iterable[str]) -> Html:
    """A long list as HTML, since a template's loop over it takes longer than the solver."""
    return Html("\n".join(parts))


def _fact(value: Value, show: Display) -> str:
    text, unit = map(escaped, value_text(value, show))
    return f"<div><dt>{escaped(value.label)}</dt> <dd><b>{text}</b> {unit}</dd></div>"


def _step(step: Step) -> str:
    worked = f"<code>{escaped(step.formula)}</code> <span>{escaped(step.worked)}</span>"
    return f"<div><dt>{escaped(step.title)}</dt> <dd>{worked}</dd></div>"


def table_headings(columns: Iterable[Column], show: Display) -> Html:
    return _html(_heading(column, show) for column in columns)


def _heading(column: Column, show: Display) -> str:
    if column.kind is None:
        return f'<th scope="col" class="words">{escaped(column.label)}</th>'
    unit = escaped(show.unit(column.kind))
    in_small = f" <small>{unit}</small>" if unit else ""
    return f'<th scope="col" class="number">{escaped(column.label)}{in_small}</th>'


def label_attribute(column: Column, show: Display) -> str:
    """The label of a cell in a table that a phone stacks, and shows without its headings."""
    return f' data-label="{escaped(with_unit(column.label, column.kind, show))}"'


def with_unit(label: str, kind: Kind | None, show: Display) -> str:
    unit = show.unit(kind) if kind else ""
    return f"{label}, {unit}" if unit else label


def _table(table: Table, show: Display, link: Link = None) -> Context:
    shown = table.shown_columns
    stacks = len(shown) > _MOST_COLUMNS_ON_A_PHONE
    labels = {at: label_attribute(column, show) if stacks else "" for at, column in shown}

    def style(cell: Any, has_kind: bool) -> str:
        if isinstance(cell, bool):
            return "pass" if cell else "fail"
        return "number" if has_kind else "words"

    # Built here, because a template loop over every cell would take longer than the solver.
    body = []
    for number, row in enumerate(table.rows):
        body.append('<tr class="marked">' if number == table.marked else "<tr>")
        for at, column in shown:
            text = escaped(cell_text(row[at], column.kind, column.sign, show))
            if link and table.changes and at == 0:
                text = f'<a href="{escaped(link(table.changes[number]))}">{text}</a>'
            kind = style(row[at], bool(column.kind))
            body.append(f'<td class="{kind}"{labels[at]}>{text}</td>')
        body.append("</tr>")
    return {
        "kind": "table",
        "table": table,
        "stacks": stacks,
        "headings": table_headings((column for _, column in shown), show),
        "body": Html("".join(body)),
    }
