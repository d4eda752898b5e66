"""The one view behind every calculator: a page, a fragment, JSON, text, a workbook or a PDF."""

import gc
import json
import re
from dataclasses import replace
from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest, JsonResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import replace_url
from django_htmx.middleware import HtmxDetails

from calculators.calculation import Calculation, Calculator
from calculators.comparison import Comparison, as_kept, calculation_for
from calculators.engine.effort import COSTLY, MOST, Effort
from calculators.fields.inputs import NO_FIELD
from calculators.fields.language import commas_read
from calculators.fields.query import VIEW, Query, is_from_page, one_line, system_of
from calculators.forms.controls import inputs_context, layout_of
from calculators.forms.edits import edited
from calculators.forms.job_layout import folded_values
from calculators.forms.removed import restored, with_removals_noted
from calculators.language import current, together, tr
from calculators.presets.store import catalogue
from calculators.quantities.parse import quoted
from calculators.register import CALCULATORS
from calculators.reports.exports.html import Context, result_context
from calculators.reports.report import Report

from . import rate_limit
from .first_visit import units_for
from .job import Job
from .jobs import JOBS
from .letterhead import letterhead

FORMATS = ("html", "json", "text", "xlsx", "pdf")
PDF = "application/pdf"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_TEXT = "text/plain; charset=utf-8"
# A proxy usually has 4 kB for all the headers of a reply.
_LONGEST_IN_HEADER = 2000
_TRACKING = re.compile(r"utm_.*|.*clid|mc_[ce]id|_ga|_gl|_hs.*|igshid|mkt_tok")
_TOO_MUCH = tr("This is too much to work out in one request.")
# By the field that is refused.
_ADVICE = {
    "range": tr("Leave the range out, or use fewer layers or criteria."),
    "method": tr("Take the default method, or use fewer layers or criteria."),
    "target_outlet_temp": tr("Leave the minimum flow out, or use fewer layers."),
    "fluid_temps": tr("Split the table by sizes or temperatures, or use fewer layers or criteria."),
}
# The effort to lay out a report, whatever is in it.
_TO_WRITE = {"pdf": 70.0, "xlsx": 10.0}


@require_safe
@vary_on_headers("HX-Request", "Accept-Language")
def calculator_view(request: HttpRequest, calculator: Calculator) -> HttpResponse:
    output = request.GET.get("format", "").lower()
    calculation = _calculation(request, calculator, output)
    inputs, is_download = calculation.inputs, output in _TO_WRITE
    if output and output not in FORMATS:
        inputs.add_fault(NO_FIELD, tr("The format must be json, text, xlsx or pdf."))
    effort = Effort() if inputs.errors else calculator.effort(calculation.basis)
    if effort.field and effort.amount > MOST:
        inputs.add_fault(effort.field, f"{_TOO_MUCH} {_ADVICE[effort.field]}")
    kept = _effort_of_kept(calculation)
    in_all = effort.amount + effort.on_demand + _TO_WRITE.get(output, 0.0)
    unfolds = in_all <= MOST and _is_unfolded(request)
    is_costly = kept + (in_all if unfolds else effort.amount) > COSTLY
    if not inputs.errors and (is_download or is_costly):
        what = "reports" if is_download else "calculations"
        if seconds := rate_limit.seconds_to_wait(request, what):
            if is_download:
                return rate_limit.wait(request, rate_limit.allowance(what), seconds)
            return _asked_to_wait(request, calculation, output, seconds)
    if calculation.report and in_all > MOST:
        calculation.report.leave_out_on_demand()
    return _answer(request, calculation, output)


def _effort_of_kept(calculation: Calculation) -> float:
    if not isinstance(calculation, Comparison) or calculation.kept.inputs.errors:
        return 0.0
    return calculation.calculator.effort(calculation.kept.basis).amount


def _answer(request: HttpRequest, calculation: Calculation, output: str) -> HttpResponse:
    if output == "text":
        return _one_value(
            calculation.as_json(origin_of(request)), one_line(request.GET.get("key", ""))
        )
    status = 400 if output and not calculation.report else 200
    if output == "json":
        body = calculation.as_json(origin_of(request))
        return JsonResponse(body, status=status, json_dumps_params={"allow_nan": False})
    if output in _TO_WRITE and calculation.report:
        return _download(request, calculation, calculation.report, output)
    return _page(request, calculation, status)


def _one_value(body: dict[str, Any], key: str) -> HttpResponse:
    """A value for a spreadsheet's cell. Null is empty, and a refusal never reads as a number."""
    values = {name: value for name, value in body.items() if not isinstance(value, list | dict)}
    if "errors" in body:
        faults = (f"{name}: {messages[0]}" for name, messages in body["errors"].items())
        return HttpResponseBadRequest("\n".join(faults), content_type=_TEXT)
    values["warnings"] = " ".join(warning["message"] for warning in body["warnings"])
    if key not in values:
        fault = (
            tr("This result has no single value {key}. It has {keys}.")
            if key
            else tr("Name the value. It has {keys}.")
        ).format(key=quoted(key), keys=", ".join(values))
        return HttpResponseBadRequest(f"key: {fault}", content_type=_TEXT)
    value = "" if values[key] is None else values[key]
    return HttpResponse(value if isinstance(value, str) else json.dumps(value), content_type=_TEXT)


def _asked_to_wait(
    request: HttpRequest, calculation: Calculation, output: str, seconds: int
) -> HttpResponse:
    """The reply that asks to wait, as a fault of the form so that the inputs stay on the page."""
    advice = tr("Try again in {seconds} s.", seconds=seconds)
    calculation.inputs.add_fault(NO_FIELD, f"{rate_limit.allowance('calculations')} {advice}")
    response = _answer(request, calculation, output)
    response["Retry-After"] = str(seconds)
    # htmx swaps in nothing from a reply with an error status.
    if not HtmxDetails(request):
        response.status_code = 429
    return response


def origin_of(request: HttpRequest) -> str:
    """What goes before a path to make a whole address."""
    return request.build_absolute_uri("/").removesuffix("/")


def attachment(content: bytes, content_type: str, name: str) -> HttpResponse:
    """A reply that is saved as a file, whose `name` must be plain ASCII."""
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return HttpResponse(content, content_type=content_type, headers=headers)


def _is_unfolded(request: HttpRequest) -> bool:
    """The tables that are made on demand are wanted: by a fold's link, or as their fold is open."""
    return "unfold" in request.GET or "X-Unfolded" in request.headers


def _calculation(request: HttpRequest, calculator: Calculator, output: str) -> Calculation:
    presets = catalogue()

    def bind(query: Query) -> Calculation:
        job = _job_of(calculator, query)
        shown = job.calculator if job else calculator
        if not any(text for name, text in query.items() if name not in ("units", *VIEW)):
            query = {**query, **shown.example(system_of(query)), "units": query.get("units", "")}
        # A job that is gone, or is another page's, leaves the plain calculator.
        return calculation_for(shown, {**query, "job": job.name if job else ""}, presets)

    not_inputs = ("format", "do", "unfold", *(["key"] if output == "text" else []))
    filled_in = {
        name: [text for text in texts if text]
        for name, texts in request.GET.lists()
        if name not in not_inputs and not _TRACKING.fullmatch(name)
    }
    query = {name: one_line(texts[0]) if texts else "" for name, texts in filled_in.items()}
    if not request.GET:
        query["units"] = units_for(request)
    query = commas_read(query | current().query, calculator.field_named)
    if is_from_page(query):
        actions = [one_line(action) for action in request.GET.getlist("do")]
        query = with_removals_noted(query, actions)
        if calculator.edit:
            query = calculator.edit(query, actions)
        query = edited(query, actions, bind)
        if "restore" in actions:
            query = restored(query, bind)
    calculation = bind(query)
    for name, texts in filled_in.items():
        if name in calculation.inputs.entries and len(set(texts)) > 1:
            calculation.inputs.add_fault(
                name, tr("The link gives this twice, with different values.")
            )
    return calculation


def _job_of(calculator: Calculator, query: Query) -> Job | None:
    job = JOBS.get(query.get("job", ""))
    return job if job and job.page == calculator.name else None


def _page(request: HttpRequest, calculation: Calculation, status: int) -> HttpResponse:
    htmx = HtmxDetails(request)
    if htmx and not htmx.history_restore_request:
        return _fragment(request, calculation)
    if calculation.inputs.from_page and calculation.report and "do" not in request.GET:
        return redirect(calculation.link())
    context = page_context(calculation, with_inputs=True, unfold=_is_unfolded(request))
    return render(request, "calculator/page.html", context, status=status)


def _fragment(request: HttpRequest, calculation: Calculation) -> HttpResponse:
    inputs = calculation.inputs
    # While the user only types, the controls stay in place, and with them caret and undo.
    redraw = inputs.from_page and (
        "do" in request.GET or request.GET["layout"] != layout_of(inputs)
    )
    context = page_context(calculation, with_inputs=redraw, unfold=_is_unfolded(request))
    response = render(request, "calculator/fragment.html", context)
    link = calculation.link()
    # The fragment holds the link too, and the page's script takes a long one from there.
    return replace_url(response, link) if len(link) <= _LONGEST_IN_HEADER else response


def _download(
    request: HttpRequest, calculation: Calculation, report: Report, output: str
) -> HttpResponse:
    # These libraries are slow to import and seldom needed.
    from calculators.reports.exports.pdf import as_pdf
    from calculators.reports.exports.xlsx import as_xlsx

    calculator = calculation.calculator
    sheet = calculation.sheet(report, request.build_absolute_uri(calculation.link()))
    sheet = replace(sheet, letterhead=letterhead())
    if job := _job_of(calculator, calculation.inputs.query):
        sheet = replace(sheet, title=job.title)
    name = slugify(f"{job.name if job else calculator.name} {calculation.inputs.text('tag')}")
    if output in calculator.writers:
        content = calculator.writers[output](sheet)
    else:
        content = as_pdf(sheet) if output == "pdf" else as_xlsx(sheet)
    # A PDF leaves its fonts behind in cycles, and a worker collects those too seldom by itself.
    gc.collect()
    return attachment(content, PDF if output == "pdf" else XLSX, f"{name}.{output}")


def page_context(calculation: Calculation, *, with_inputs: bool, unfold: bool) -> Context:
    inputs, report, calculator = calculation.inputs, calculation.report, calculation.calculator
    others = [one for one in CALCULATORS.values() if one.name != calculator.name and one.takes]
    if not calculator.passes_on:
        others = []
    elif report and report.outcome is not None:
        others = [other for other in others if other.is_for(report.outcome.first)]
    links = {other.name: calculation.link_across(other) for other in others}
    link, job = calculation.link(), _job_of(calculator, inputs.query)
    first = job.first if job else ()
    context: Context = {
        "calculator": calculator,
        "page": calculator.name,
        "units": inputs.show.system,
        "link": link,
        "link_in": calculation.link_in,
        "others": [(other.title, links[other.name]) for other in others],
        "carried_links": links | {calculator.name: calculation.link({"job": ""})},
        "left_behind": [
            (one.title, together(left, "; "))
            for one in others
            if (left := calculation.left_behind(links[one.name]))
        ],
        "problems": [
            {
                "name": name,
                "title": name in inputs and inputs.entries[name].field.full_title,
                "message": message,
            }
            for name, message in calculation.refusal.items()
        ],
    }
    if with_inputs:
        own = {
            section: partial(lay_out, calculation.basis)
            for section, lay_out in calculator.own_sections.items()
        }
        context["inputs"] = inputs_context(inputs, own, first)
    elif first:
        context["folded_values"] = folded_values(inputs, first).items()
    if report:
        context["result"] = result_context(report, inputs.show, calculation.link, unfold=unfold)
        context["comparing"] = _links_to_compare(calculation)
    return context


def _links_to_compare(calculation: Calculation) -> list[tuple[str, str]]:
    keep = calculation.link({"compare": as_kept(calculation)})
    if not isinstance(calculation, Comparison):
        return [(tr("Keep and compare"), keep)]
    swap = [(tr("Swap the cases"), calculation.swapped_link())] if calculation.kept.report else []
    stop = calculation.link({"compare": ""})
    return [(tr("Keep this one instead"), keep), *swap, (tr("Stop comparing"), stop)]
