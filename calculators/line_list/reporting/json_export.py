"""A plant's results as JSON."""

import io
import math
from collections.abc import Iterable, Iterator
from itertools import count, repeat
from typing import Any

import orjson

from calculators.language import current
from calculators.quantities import kinds
from calculators.reports.sentences import notice_of

from ..outputs import OUTPUTS, Output, outputs_of
from ..results import Cover, Figures, Item, Line, PlanSummary, Results
from . import network_report, plan_report
from .links import address_of
from .report import ranked
from .sentences import messages, plant_notices, sentence
from .tables import largest_per_length

_ALWAYS_IN_JSON = dict.fromkeys(("total_loss_w", "loss_w_per_m", "surface_temp_c", "safe_to_touch"))
_ROWS_AT_A_TIME = 2000


def as_json(results: Results, origin: str) -> bytes:
    """The results as JSON.

    It is written a row at a time, as 100,000 rows of dictionaries would fill the memory.
    """
    summary = results.summary
    head: dict[str, Any] = {
        "totals": _json_totals(summary.totals),
        "warnings": [notice.as_json() for notice in plant_notices(summary)],
        "opportunities": [
            results.lines[at].row for at in ranked(results, "upgrade_saved_kwh_per_year")
        ],
        "take_off": [_json_item(item) for item in summary.take_off],
        "to_buy": [_json_item(item) for item in summary.to_buy],
        "criteria": [sentence(check, summary.show) for check in summary.criteria],
        "presets": summary.presets,
    }
    if results.version is not None:
        head["version"] = results.version
    if largest := largest_per_length(results):
        head["largest_per_length"] = [results.lines[at].row for at in largest]
    if summary.designed:
        head["designed"] = [_json_item(item) for item in summary.designed]
    if summary.plan:
        head["plan"] = _json_plan(results, summary.plan)
    if summary.network:
        head |= network_report.as_json(summary.network)
    file = io.BytesIO()
    file.write(_dumps(head)[:-1] + b',"rows":[')
    for at, row in enumerate(_json_rows(results, origin)):
        file.write((b",\n" if at else b"\n") + _dumps(row))
    file.write(b"\n]}\n")
    return file.getvalue()


def _dumps(value: dict[str, Any]) -> bytes:
    """By itself, orjson writes a phrase's English."""
    if current().is_source:
        return orjson.dumps(value)
    return orjson.dumps(value, _said, orjson.OPT_PASSTHROUGH_SUBCLASS)


def _said(text: object) -> str:
    if not isinstance(text, str):
        raise TypeError(text)
    return str(text)


def _json_totals(totals: dict[str, Any]) -> dict[str, Any]:
    """The totals as the JSON gives them. Only the keys in kg/h are not in their base unit."""
    hourly = (key for key in totals if key.endswith("_kg_per_h") and totals[key])
    return totals | {key: kinds.CONDENSATE.shown(totals[key], "si") for key in hourly}


def _json_plan(results: Results, plan: PlanSummary) -> dict[str, Any]:
    items, per_length = plan_report.items(results), plan_report.items_per_length(results)
    for item in (*items, *per_length):
        item["thickness_mm"] = round(1000 * item["thickness_mm"], 6)
    return plan.totals | {
        "required_exceeds_budget": _exceeds_budget(plan),
        "lengths_assumed": bool(results.summary.assumed_lengths),
        "still_failing": plan.beyond_help,
        "failing_without_length": plan.failing_unmeasured,
        "items": items,
        "per_length": per_length,
        "to_buy": [_json_item(item) for item in plan.to_buy],
        "covers": _json_covers(plan.covers),
    }


def _json_covers(covers: Iterable[Cover]) -> list[dict[str, Any]]:
    """The counts of valve and flange covers, summed by size alone."""
    by_size: dict[str, dict[str, Any]] = {}
    for cover in covers:
        entry = by_size.setdefault(cover.size, {"size": cover.size, "valves": 0, "flanges": 0})
        entry["valves"] += cover.valves
        entry["flanges"] += cover.flanges
    return list(by_size.values())


def _exceeds_budget(plan: PlanSummary) -> bool | None:
    """Whether the plan is over budget.

    It is None while required work that has no length might take it past.
    """
    is_open = plan.totals["budget"] is not None and plan.failing_unmeasured
    return plan.is_over_budget or (None if is_open else False)


def _json_item(item: Item) -> dict[str, Any]:
    area = {} if item.area is None else {"area_m2": item.area}
    over = {"on_diameter_mm": round(1000 * item.on_diameter, 6)} if item.on_diameter else {}
    return {
        "size": item.size,
        "material": item.material,
        "thickness_mm": round(1000 * item.thickness, 6),
        "length_m": item.length,
        **area,
        **over,
        **({"jacket_area_m2": item.jacket_area} if item.jacket_area else {}),
        "lines": item.lines,
    }


def _json_column(figures: Figures, output: Output) -> list[Any]:
    """Each line's value of one output, for the JSON. orjson writes NaN and infinity as null."""
    values = figures[output.key]
    if output.kind:
        return list((output.kind.for_json(values) + 0.0).tolist())
    codes: dict[float, bool | str] = dict(enumerate(output.codes))
    return [codes.get(value) for value in values.tolist()]


def _interfaces(figures: Figures) -> list[tuple[str, list[float], list[float]]]:
    """The interfaces from the inside outwards.

    Each has the key of its place, and every line's place and °C.
    """
    found = []
    for number in count():
        if f"interface{number}.temp_c" not in figures:
            break
        temps = figures[f"interface{number}.temp_c"].tolist()
        for key in ("radius_mm", "depth_mm"):
            if (places := figures.get(f"interface{number}.{key}")) is not None:
                found.append((key, (1000 * places).tolist(), temps))
    return found


def _json_rows(results: Results, origin: str) -> Iterator[dict[str, Any]]:
    outputs = outputs_of(results, OUTPUTS)
    for start in range(0, len(results.lines), _ROWS_AT_A_TIME):
        end = min(start + _ROWS_AT_A_TIME, len(results.lines))
        figures = {key: values[start:end] for key, values in results.figures.items()}
        columns = [_json_column(figures, output) for output in outputs]
        keys, interfaces = [output.key for output in outputs], _interfaces(figures)
        by_line = zip(*columns, strict=True) if columns else repeat(())
        for at, values in zip(range(end - start), by_line, strict=False):
            line = results.lines[start + at]
            row = _json_row(line, zip(keys, values, strict=True), results, origin)
            if line.status == "ok":
                row["interfaces"] = [
                    {key: places[at], "temp_c": temps[at]}
                    for key, places, temps in interfaces
                    if not math.isnan(places[at])
                ]
            yield row


def _take_range(row: dict[str, Any]) -> dict[str, Any] | None:
    """Nests the keys such as `range.loss_w_per_m.low`, as the calculators have them."""
    nested: dict[str, Any] = {}
    for dotted in [key for key in row if key.startswith("range.")]:
        (_, key, end), value = dotted.split("."), row.pop(dotted)
        if not math.isnan(value):
            nested.setdefault(key, {})[end] = value
    return nested or None


def _json_row(
    line: Line, figures: Iterable[tuple[str, Any]], results: Results, origin: str
) -> dict[str, Any]:
    texts = list(map(str, messages(line, results.summary.show))) if line.findings else []
    row: dict[str, Any] = {"row": line.row, "tag": line.tag, "status": line.status}
    row["messages"] = texts
    if line.sheet:
        row["sheet"] = line.sheet
    if results.summary.network:
        row |= {"from": line.start or None, "to": line.end or None}
    if line.status != "ok":
        return row
    row |= _ALWAYS_IN_JSON
    if results.summary.assumed_lengths:
        row["length_assumed"] = line.has_assumed_length
    if results.is_sized:
        row |= {
            "thickness_mm": None,
            "stock_thickness_mm": None,
            "governing": line.governing or None,
            "sized_material": line.new_material or None,
            "designed": line.is_designed,
        }
    row.update(figures)
    if "condition" in row:
        row["range"] = _take_range(row)
    coded = zip(line.findings, texts, strict=True)
    row["warnings"] = [notice_of(finding, text).as_json() for finding, text in coded]
    row |= {"material": line.material, "fails": line.fails, "url": address_of(line, origin)}
    return row
