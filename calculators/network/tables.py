"""The tables of pipes and of junctions."""

from collections.abc import Iterator
from html import escape
from typing import Any

from calculators.fields.links import installation_query, link_to
from calculators.language import together, tr, tr_in
from calculators.quantities import kinds
from calculators.reports.exports.html import Html, label_attribute, table_headings
from calculators.reports.report import Column, Panel, Table, cell_text

from .outcome import Outcome

_SLOW_FLOW_NOTE = tr(
    "The flow in {pipes} is slow. The heat-loss page adds the better heat transfer near a pipe's "
    "inlet, so it shows a slightly higher loss."
)
# By whether it is a return: its code, and its word.
_SIDES = {False: ("supply", tr("supply")), True: ("return", tr("return"))}


def junctions_table(outcome: Outcome) -> Table:
    solved, returns = outcome.solved, outcome.basis.returns
    names = solved.network.graph.names
    columns = [
        Column(tr("Junction"), key="name"),
        Column(tr("Supply") if returns else tr("Temperature"), kinds.TEMP, "temp_c"),
    ]
    cells = [names, solved.junction_temps.tolist()]
    note = tr(
        "Each is the temperature after mixing, and after any user that the whole flow passes."
    )
    if returns:
        columns.append(Column(tr("Return"), kinds.TEMP, "return_temp_c"))
        cells.append(returns.solved.junction_temps[: len(names)].tolist())
    return Table(tr("Junctions"), columns, list(zip(*cells, strict=True)), key="nodes", note=note)


def pipes_panel(outcome: Outcome) -> Panel:
    table = _pipes_table(outcome)
    return Panel("network/results.html", lambda: _on_the_page(outcome, table), table)


def _pipes_table(outcome: Outcome) -> Table:
    word, sign = (tr_in("narrow column", "Gain"), -1) if outcome.is_cold else (tr("Loss"), 1)
    has_returns = bool(outcome.basis.returns)
    columns = [
        Column(tr("Trench") if has_returns else tr("Pipe"), key="number"),
        *([Column("", key="side"), Column(tr("Pipe"))] if has_returns else []),
        Column(tr_in("junction", "From"), key="from"),
        Column(tr_in("junction", "To"), key="to"),
        Column(tr_in("narrow column", "Flow"), kinds.MASS_FLOW, "mass_flow_kg_per_s"),
        Column(tr("Inlet"), kinds.TEMP, "inlet_temp_c"),
        Column(tr("Outlet"), kinds.TEMP, "outlet_temp_c"),
        Column(word, kinds.POWER, "flow_loss_w", sign),
        Column(tr_in("narrow column", "Surface"), kinds.TEMP, "surface_temp_c"),
        *(
            [Column(tr("Pressure drop"), kinds.PRESSURE_DROP, "pressure_drop_pa")]
            if outcome.worst_path
            else []
        ),
        Column(tr("Checks")),
        Column("", key="safe_to_touch"),
        Column("", key="condensation"),
        Column("", key="warning_codes"),
        Column("", key="url"),
    ]
    rows = []
    for place, (pipe, judged) in enumerate(zip(outcome.pipes, outcome.judged, strict=True)):
        query = installation_query(judged.installation, outcome.basis.show.system)
        rows.append(
            (
                pipe.number,
                *(_SIDES[outcome.is_return(place)] if has_returns else []),
                *outcome.ends_of(place),
                outcome.flows[place],
                outcome.inlet_temps[place],
                outcome.outlet_temps[place],
                outcome.losses[place],
                judged.surface_temp,
                *([judged.pressure_drop] if outcome.worst_path else []),
                together((words for _, words in _verdicts_on(outcome, place)), ", "),
                judged.safe_to_touch,
                judged.sweats,
                list(dict.fromkeys(one.topic for one in outcome.findings_on(place))),
                link_to("heat-loss", query | pipe.touch_fields),
            )
        )
    note = tr(
        "Outlet temperatures are upstream of any user. Surface temperatures are at the inlet."
    )
    slow = outcome.pipes_where(lambda one: one.has_entry_effect)
    if slow:
        note = together([note, _SLOW_FLOW_NOTE.format(pipes=outcome.wording.pipes(slow))])
    return Table(
        tr("Pipes"), columns, rows, key="pipes", marked=outcome.critical, note=note, wide=True
    )


def _verdicts_on(outcome: Outcome, place: int) -> Iterator[tuple[str, str]]:
    """The verdicts on one pipe, each with its style."""
    judged = outcome.judged[place]
    if outcome.flows[place] == 0:
        yield "", tr("No flow")
    if outcome.holding and not outcome.holding.holds_at[place]:
        yield "fail", tr("Outlet too warm") if outcome.is_cold else tr("Outlet too cold")
    if (users := outcome.users) and not outcome.is_return(place) and users.shortfalls[place] > 0:
        yield "fail", tr("Supply too warm") if users.is_cooling else tr("Supply too cold")
    if judged.installation.u_value is not None:
        yield "", tr("Surface not known")
    elif judged.safe_to_touch is None:
        yield "", tr("Buried") if judged.installation.is_buried else tr("Under water")
    elif judged.safe_to_touch:
        yield "pass", tr_in("narrow column", "Safe to touch")
    else:
        yield "fail", tr("Too hot to touch") if judged.too_hot else tr("Too cold to touch")
    if judged.sweats is not None:
        yield ("fail", tr("Condensation")) if judged.sweats else ("pass", tr("Dry"))


def _on_the_page(outcome: Outcome, table: Table) -> dict[str, Any]:
    show = outcome.basis.show
    numbers = [(at, column) for at, column in enumerate(table.columns) if column.kind]
    # Built here, because a template loop over every cell would take longer than the solver.
    body = []
    for place, row in enumerate(table.rows):
        (start, end), url = outcome.ends_of(place), row[-1]
        body.append('<tr class="marked">' if place == table.marked else "<tr>")
        name = escape(f"{outcome.wording.labels[place]}. {start} → {end}")
        body.append(f'<th scope="row"><a href="{escape(url)}">{name}</a></th>')
        for at, column in numbers:
            text = cell_text(row[at], column.kind, column.sign, show)
            body.append(f'<td class="number"{label_attribute(column, show)}>{text}</td>')
        said = (
            f'<div class="{style}">{words}</div>' for style, words in _verdicts_on(outcome, place)
        )
        body.append(f'<td class="verdicts-on">{"".join(said)}</td></tr>')
    columns = [Column(tr("Pipe")), *(column for _, column in numbers), Column(tr("Checks"))]
    return {
        "headings": table_headings(columns, show),
        "body": Html("".join(body)),
        "note": table.note,
    }
