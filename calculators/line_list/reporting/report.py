"""A plant's results in words: its columns, totals, opportunities and take-off."""

from collections.abc import Iterator

import numpy as np

from calculators.engine.findings import Finding
from calculators.language import number_text, together, tr, tr_count
from calculators.quantities import kinds
from calculators.quantities.units import Kind
from calculators.reports.pictures.charts import bar_chart
from calculators.reports.report import (
    Block,
    Facts,
    Method,
    Picture,
    Report,
    Step,
    Table,
    Value,
    Verdict,
)
from calculators.standards.touch import US_PRACTICE

from ..results import Results, Summary, counted
from . import network_report, plan_report, purchase_list, survey_report
from .recommendation import recommendation
from .sentences import CRITERIA, plant_notices, qualified, sentence
from .tables import failures_table, losses_table, take_off_table

_RANKED = 8
_STEPS = (
    Step(
        tr("Each line"),
        tr(
            "Steady heat flow through each layer, with its conductivity at its own temperatures, "
            "and from the surface to the surroundings. The workbook links each line to its working."
        ),
    ),
    Step(
        tr("Required thickness"),
        tr(
            "The least from which every greater one meets the line's criteria, on the straight "
            "run, and then a stock size that is enough."
        ),
    ),
)


def plant_report(
    results: Results,
    *,
    most_rows: int | None = None,
    most_unfolded: int | None = None,
) -> Report:
    """A page has less room for the tables that are not folded, and gives `most_unfolded`."""
    summary, most_unfolded = results.summary, most_unfolded or most_rows
    verdicts = [*survey_report.verdicts(results), *_checks(summary)]
    blocks: list[Block] = [failures_table(results, most_unfolded)]
    if summary.plan:
        verdicts[:0] = plan_report.verdicts(results, summary.plan)
        of_the_plan = list(plan_report.blocks(results, summary.plan, most_unfolded))
        # Where lengths are missing the failures are known, and the plan is not, so they lead.
        blocks = blocks + of_the_plan if summary.totals["without_length"] else of_the_plan + blocks
    if summary.network:
        verdicts[:0] = network_report.verdicts(results, summary.network)
        blocks[:0] = network_report.blocks(results, summary.network, most_rows)
    if not plan_report.ranked_per_length(results):
        blocks.append(losses_table(results))
    blocks.append(plant_facts(summary))
    if chart := ranking_chart(results):
        blocks.append(chart)
    blocks += [*purchase_list.tables(summary, most_rows), listed_table(summary, most_rows)]
    of_a_plan = plan_report.headline(results, summary.plan) if summary.plan else []
    return Report(
        answer=recommendation(results),
        headline=[*of_a_plan, *_headline(summary)],
        verdicts=[*verdicts, *_asides(summary)],
        notices=plant_notices(summary),
        blocks=[*blocks],
    )


def plant_facts(summary: Summary) -> Facts:
    return Facts(qualified(tr("The plant"), summary), _totals(summary))


def listed_table(summary: Summary, most_rows: int | None) -> Table:
    return take_off_table(
        tr("Take-off: insulation as listed"), summary.take_off, summary, most_rows
    )


def _headline(summary: Summary) -> Iterator[Value]:
    totals = summary.totals
    if totals["without_length"]:
        yield Value(tr("Lines failing a check"), number_text(f"{totals['failing']:,}"))
    if summary.network:
        yield from network_report.headline(summary.network)
    elif totals["ok"]:
        yield _heat_flow(tr("Heat loss"), totals["loss_w"], summary)
        if totals["gain_w"] != 0:
            yield _heat_flow(tr("Heat gain, cold lines"), totals["gain_w"], summary)
    yield Value(
        tr("Lines solved"),
        tr("{solved:,} of {count:,}", solved=totals["ok"], count=totals["lines"]),
    )


def _heat_flow(label: str, total: float | None, summary: Summary) -> Value:
    # Version 1.1 stored a zero for it.
    if total is None or summary.totals["without_length"] == summary.totals["ok"]:
        return Value(label, None, words=tr("Not known"))
    return Value(qualified(label, summary), total, kinds.POWER)


def _checks(summary: Summary) -> Iterator[Verdict]:
    totals = summary.totals
    if totals["error"]:
        detail = tr("Each is listed with its cause, and is left out of all totals.")
        title = tr_count(
            "{count:,} line could not be read", "{count:,} lines could not be read", totals["error"]
        )
        if summary.network:
            title = tr_count(
                "{count:,} line could not be solved",
                "{count:,} lines could not be solved",
                totals["error"],
            )
        yield Verdict("bad", title, detail)
    if totals["failing"]:
        title = tr_count(
            "{count:,} line failing a check", "{count:,} lines failing a check", totals["failing"]
        )
        counts = (
            tr_count(
                "The {check} check fails on {count:,} line.",
                "The {check} check fails on {count:,} lines.",
                count,
                check=CRITERIA[name],
            )
            for name, count in summary.failures.items()
        )
        yield Verdict("caution", title, together([*counts, _checked(summary)]))
    elif totals["ok"]:
        yield Verdict("good", tr("No solved line fails a check"), _checked(summary))


def _asides(summary: Summary) -> Iterator[Verdict]:
    totals = summary.totals
    if totals["skipped"]:
        detail = tr("Each is at ambient temperature, is deleted, or has no temperature.")
        title = tr_count("{count:,} line skipped", "{count:,} lines skipped", totals["skipped"])
        yield Verdict("plain", title, detail)
    if totals.get("designed"):
        detail = tr(
            "The list gives no thickness, so each is solved at one that meets its criteria."
        )
        title = tr_count("{count:,} line sized", "{count:,} lines sized", totals["designed"])
        yield Verdict("plain", title, detail)
    if totals["ok"] and not (summary.criteria or summary.plan or summary.network):
        detail = tr(
            "[[Set some to get each line's required thickness, and an energy price for a plan.]]"
        )
        yield Verdict("plain", tr("No criteria are set"), detail)


def _checked(summary: Summary) -> str:
    checks = [check for check in summary.criteria if check.code != "rule"]
    if codes := [check.details["code"] for check in summary.criteria if check.code == "rule"]:
        checks.append(Finding("rules" if codes[1:] else "rule", {"code": ", ".join(codes)}))
    if not any(check.topic == "touch" for check in checks):
        checks.append(
            Finding("touch.usual", {"limit": US_PRACTICE.temp, "rule": US_PRACTICE.source})
        )
    if summary.network and summary.network.min_temp is not None:
        checks.append(Finding("min_temp", {"limit": summary.network.min_temp}))
    listed = together((sentence(check, summary.show) for check in checks), "; ")
    return tr("Checked: {checks}.", checks=listed)


def _totals(summary: Summary) -> list[Value]:
    def total(label: str, key: str, kind: Kind) -> Value:
        # Beside a plan's saving, a bare plant's "$0 saved" would read as a contradiction.
        is_left_out = key.startswith("saved_") and not summary.totals.get(key)
        return Value(label, None if is_left_out else summary.totals.get(key), kind)

    if summary.totals["without_length"] == summary.totals["ok"]:
        return []

    values = [
        total(tr("Length"), "length_m", kinds.LENGTH),
        total(tr("Yearly loss"), "annual_loss_kwh", kinds.YEARLY_ENERGY),
        Value(tr("Yearly gain"), summary.totals["annual_gain_kwh"] or None, kinds.YEARLY_ENERGY),
        total(tr("Heat saved against bare"), "saved_kwh_per_year", kinds.YEARLY_ENERGY),
        total(tr("Money saved against bare"), "saved_cost_per_year", kinds.YEARLY_MONEY),
        total(tr("CO₂ saved against bare"), "saved_co2_kg_per_year", kinds.YEARLY_MASS),
        total(tr("Lost at valves and flanges"), "fittings_loss_w", kinds.POWER),
        total(tr("Condensate formed"), "condensate_kg_per_h", kinds.CONDENSATE),
        total(tr("Boil-off"), "boil_off_kg_per_h", kinds.CONDENSATE),
        total(tr("Repairs would save"), "repair_saved_cost_per_year", kinds.YEARLY_MONEY),
        total(tr("Tracing power"), "tracing_total_w", kinds.TRACING_POWER),
        total(tr("Designed insulation costs"), "design_cost", kinds.MONEY),
    ]
    if summary.plan:
        return values
    return [
        *values,
        total(tr("Upgrades would save heat"), "upgrade_saved_kwh_per_year", kinds.YEARLY_ENERGY),
        total(tr("Upgrades would save money"), "upgrade_saved_cost_per_year", kinds.YEARLY_MONEY),
        total(tr("Upgrades would save CO₂"), "upgrade_saved_co2_kg_per_year", kinds.YEARLY_MASS),
        total(tr("Upgrades would cost"), "upgrade_cost", kinds.MONEY),
    ]


def ranked(results: Results, key: str) -> list[int]:
    """Positions of the lines with the most of a figure."""
    values = counted(results.figures, key) if key in results.figures else np.empty(0)
    values = np.nan_to_num(np.abs(values) if key == "annual_loss_kwh" else values)
    return [int(at) for at in np.argsort(-values, kind="stable")[:_RANKED] if values[at] > 0]


def ranking_chart(results: Results, most: int = _RANKED) -> Picture | None:
    """A bar chart of the lines that rank highest, by the first figure that any line has.

    A plan takes the place of the opportunities.
    """
    opportunities = [
        ("upgrade_saved_cost_per_year", tr("Best opportunities"), kinds.YEARLY_MONEY),
        ("upgrade_saved_kwh_per_year", tr("Best opportunities"), kinds.YEARLY_ENERGY),
    ]
    losses = [("annual_loss_kwh", tr("Largest losses and gains"), kinds.YEARLY_ENERGY)]
    show = results.summary.show
    for key, title, kind in losses if results.summary.plan else opportunities + losses:
        bars = []
        for at in ranked(results, key)[:most]:
            line = results.lines[at]
            role = "second" if results.figures["total_loss_w"][at] < 0 else "main"
            bars.append(
                (
                    " ".join(str(line.name).split()),
                    abs(float(counted(results.figures, key)[at])),
                    role,
                )
            )
        if bars:
            return Picture(title, bar_chart(bars, kind, show))
    return None


def method_of(summary: Summary) -> Method:
    if summary.plan is None:
        return Method(_STEPS, summary.assumptions)
    return Method(_STEPS + plan_report.STEPS, [*plan_report.ASSUMPTIONS, *summary.assumptions])
