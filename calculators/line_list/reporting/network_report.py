"""A list's network in words and figures."""

import math
from collections.abc import Iterator
from typing import Any

from calculators.engine.network.summary import HeatBalance
from calculators.language import together, tr, tr_count, tr_in
from calculators.quantities import kinds
from calculators.reports.network_sentences import balance_values, least_flow_in_words
from calculators.reports.report import Block, Column, Facts, Table, Value, Verdict
from calculators.reports.results.network import BALANCE

from ..results import NetworkSummary, Results
from .tables import cut_note, figure_of

ASSUMPTIONS = (
    tr(
        "In the network, pressures do not set the flows. Flows are those listed, and what follows "
        "from the balance of mass. Streams mix by enthalpy."
    ),
    tr(
        "Checks, savings and any plan take each pipe by itself, at its present inlet and flow. The "
        "plan does not aim at the temperature to hold."
    ),
)
# By whether the network is cold, and whether all its pipes were solved.
_WORST_OUTLET = {
    (False, True): tr("Coldest outlet, row {row} at {junction}"),
    (False, False): tr("Coldest solved outlet, row {row} at {junction}"),
    (True, True): tr("Warmest outlet, row {row} at {junction}"),
    (True, False): tr("Warmest solved outlet, row {row} at {junction}"),
}
_PIPE_FIGURES = {
    "mass_flow_kg_per_s": Column(tr("Flow"), kinds.MASS_FLOW),
    "inlet_temp_c": Column(tr("Inlet"), kinds.TEMP),
    "outlet_temp_c": Column(tr("Outlet"), kinds.TEMP),
    "flow_loss_w": Column(tr("Loss"), kinds.POWER),
}


def headline(network: NetworkSummary) -> Iterator[Value]:
    totals = network.totals
    if totals["flow_loss_w"] is None:
        return
    worst = _WORST_OUTLET[bool(totals["cold"]), not network.unsolved]
    label = worst.format(row=totals["worst_row"], junction=totals["worst_node"][:32])
    yield Value(label, totals["worst_temp_c"], kinds.TEMP)
    if (loss := totals["flow_loss_w"]) < 0:
        yield Value(tr("Heat gain of the network"), loss, kinds.POWER, sign=-1)
    else:
        yield Value(tr("Heat loss of the network"), loss, kinds.POWER)
    if "pressure_drop_pa" in totals:
        yield Value(
            tr("Pressure drop on the worst path"), totals["pressure_drop_pa"], kinds.PRESSURE_DROP
        )


def verdicts(results: Results, network: NetworkSummary) -> Iterator[Verdict]:
    if network.min_temp is not None:
        yield _holding(results, network, network.min_temp)
    if network.unsolved:
        detail = tr_count(
            "It lacks {count:,} line, and so has no balance of heat.",
            "It lacks {count:,} lines, and so has no balance of heat.",
            network.unsolved,
        )
        yield Verdict("caution", tr("The network is not whole"), detail)


def _holding(results: Results, network: NetworkSummary, limit: float) -> Verdict:
    totals = network.totals
    temp = results.summary.show.short(limit, kinds.TEMP)
    wanted = (tr("{temp} or less") if totals.get("cold") else tr("{temp} or more")).format(
        temp=temp
    )
    if totals["holds_temp"] is None:
        detail = tr("No pipe that was solved fails it, but the others are not known.")
        return Verdict("caution", tr("Cannot tell whether it holds {limit}", limit=wanted), detail)
    advice = ""
    if not network.unsolved:
        factor, freezes = totals["least_flow_factor"], network.least_flow_freezes
        advice = least_flow_in_words(factor, user_freezes=freezes)
    if totals["holds_temp"]:
        return Verdict("good", tr("Holds {limit}", limit=wanted), advice)
    failing = tr_count(
        "It fails in {count:,} line: at the outlet, or by ice on the bore.",
        "It fails in {count:,} lines: at the outlet, or by ice on the bore.",
        int((results.figures["holds_temp"] == 0).sum()),
    )
    return Verdict("bad", tr("Does not hold {limit}", limit=wanted), together([failing, advice]))


def blocks(results: Results, network: NetworkSummary, most_rows: int | None) -> Iterator[Block]:
    if network.balance:
        balance, is_cold = HeatBalance(**network.balance), network.totals["cold"]
        values = balance_values(balance, results.summary.show, is_cold=is_cold)
        yield Facts(tr("Balance of heat"), list(values))
    rows = list(zip(network.junctions[:most_rows], network.junction_temps, strict=False))
    note = together(
        [
            tr("All that arrives, mixed, after any user."),
            cut_note(len(network.junctions), most_rows),
        ]
    )
    columns = [Column(tr("Junction")), Column(tr("Temperature"), kinds.TEMP)]
    yield Table(tr("Junctions"), columns, rows, note=note, folded=True)


def pipes_table(results: Results, most_rows: int) -> Table:
    """The table of a network's pipes for paper, which has no table of all the lines."""
    flows = results.figures.get("mass_flow_kg_per_s")
    places = [] if flows is None else [at for at, flow in enumerate(flows) if not math.isnan(flow)]
    rows = []
    for at in places[:most_rows]:
        line = results.lines[at]
        figures = [figure_of(results, key, at) for key in _PIPE_FIGURES]
        rows.append([line.name, line.start, line.end, *figures])
    columns = [
        Column(tr("Line"), is_name=True),
        Column(tr_in("junction", "From")),
        Column(tr_in("junction", "To")),
        *_PIPE_FIGURES.values(),
    ]
    return Table(tr("Pipes of the network"), columns, rows, note=cut_note(len(places), most_rows))


def as_json(network: NetworkSummary) -> dict[str, Any]:
    balance = HeatBalance(**network.balance) if network.balance else None
    nodes = zip(network.junctions, network.junction_temps, strict=True)
    return network.totals | {
        **{result.key: balance and result.get(balance) for result in BALANCE},
        "nodes": [{"name": name, "temp_c": temp} for name, temp in nodes],
    }
