"""A list's page: its questions, its results and the form of its settings."""

from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from calculators.fields.inputs import Inputs
from calculators.forms.controls import inputs_context
from calculators.language import stated
from calculators.reports.exports.html import result_context
from calculators.reports.report import Notice
from calculators.web.views import origin_of

from .browse import table_context
from .controls import reading_context, rule_faults
from .first_steps import FirstSteps, first_steps
from .models import LineList
from .options import Options, plant_of
from .plant import Plant
from .projects import history
from .projects.presets import newer_presets
from .projects.stored import presets_of
from .questions import Asking
from .reading.table import Understanding
from .reporting.report import method_of, plant_report
from .reporting.sentences import sentence
from .reporting.tables import rules_table
from .results import Results, Summary
from .spelling import Doubts, without_doubts
from .storage import room
from .storage.archive import unpack

_MOST_TABLE_ROWS, _MOST_UNFOLDED_ROWS = 100, 20
_MOST_BANNERS = 3
# The page answers these notes with a control under them.
_OFFERED = ("file.no_length", "file.no_length_at_all", "file.no_winter")
_GRAVITY = ("bad", "caution", "good", "plain")


def list_page(
    request: HttpRequest,
    record: LineList,
    address: str,
    options: Options,
    refusal: history.Refused | None = None,
    doubts: Doubts | None = None,
) -> HttpResponse:
    """The page with these options in its form. They are the stored ones, unless at fault."""
    doubts = doubts or Doubts()
    options = without_doubts(options) | doubts.typed
    plant, inputs = plant_of(options, presets_of(record))
    for name, question in doubts.of_plant.items():
        inputs.errors.pop(name, None)
        inputs.add_fault(name, question)
    can_change = address == record.get_absolute_url()
    faults_in_rules = [] if inputs.errors else rule_faults(options, plant, doubts)
    is_faulty = bool(inputs.errors or faults_in_rules)
    context: dict[str, Any] = {
        "page": "line-list",
        "units": inputs.show.system,
        "record": record,
        "address": address,
        "can_change": can_change,
        "view_only_link": origin_of(request) + record.view_only_url,
        "faulty": is_faulty,
        "faults_in_rules": faults_in_rules,
        "errors": refusal and refusal.errors,
    }
    results = unpack(packed) if (packed := room.results(record)) else None
    if can_change and record.understanding and (refusal or record.state != LineList.State.WORKING):
        context |= _form_context(record, options, plant, inputs, results, doubts)
    if results and not results.lines:
        context["is_empty"] = True
    elif results:
        context |= _results_context(results, request)
        context["has_newer_presets"] = can_change and bool(newer_presets(record, results))
    status = refusal.status if refusal else 400 if is_faulty else 200
    return render(request, "line_list/detail.html", context, status=status)


def _form_context(
    record: LineList,
    options: Options,
    plant: Plant,
    inputs: Inputs,
    results: Results | None,
    doubts: Doubts,
) -> dict[str, Any]:
    """What the list's form shows. `options` are those to show, which may have been refused."""
    found = Understanding.of(record.understanding)
    reading, sections = reading_context(found, options, plant, doubts), inputs_context(inputs)
    context: dict[str, Any] = {"reading": reading, "inputs": sections}
    if record.state == LineList.State.DONE:
        asking, steps = Asking(found, plant, reading, sections), first_steps_of(record)
        if results and steps.is_open and _is_mostly_unsolved(results):
            context["is_premature"] = True
        elif results:
            context["offers"] = asking.offers(results.summary)
        context |= {"questions": asking.questions(steps), "has_suggestions": steps.has_suggestions}
    folded = (control for section in sections["sections"] for control in section["controls"])
    return context | {
        "has_plant_fault": any(control["error"] for control in folded),
        "has_rule_fault": any(code.get("has_fault") for code in reading["codes"]),
    }


def _is_mostly_unsolved(results: Results) -> bool:
    return bool(results.summary.totals["error"] > results.summary.totals["ok"])


def _results_context(results: Results, request: HttpRequest) -> dict[str, Any]:
    summary = results.summary
    report = plant_report(results, most_rows=_MOST_TABLE_ROWS, most_unfolded=_MOST_UNFOLDED_ROWS)
    report.blocks += [rules_table(summary), method_of(summary)]
    # The gravest verdicts are the banners. The others join the warnings in a list under them.
    lesser = sorted(report.verdicts, key=lambda one: _GRAVITY.index(one.tone))[_MOST_BANNERS:]
    notes = [*_for_the_page(report.notices, summary), *lesser]
    report.verdicts, report.notices = [one for one in report.verdicts if one not in lesser], []
    return {
        "result": result_context(report, summary.show),
        "notes": notes,
        "totals": summary.totals,
        "given": summary.inputs,
        "table": table_context(results, request.GET),
        "presets": [source[0] for source in summary.sources] or summary.presets,
    }


def _for_the_page(notices: list[Notice], summary: Summary) -> list[Notice]:
    """The notices, without the prompts that name the command's options."""
    offered = [sentence(one, summary.show) for one in summary.notes if one.code in _OFFERED]
    return [
        replace(one, message=stated(one.message)) if one.message in offered else one
        for one in notices
    ]


def first_steps_of(record: LineList) -> FirstSteps:
    plant, _ = plant_of(record.options, presets_of(record))
    return first_steps(Understanding.of(record.understanding), record.options, plant)
