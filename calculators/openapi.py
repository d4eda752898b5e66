"""The site's OpenAPI description, made from the tables of fields and results."""

from functools import cache
from importlib.metadata import version
from typing import Any

from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from calculators.calculation import Calculator
from calculators.fields.description import described, json_unit_of, units_of
from calculators.fields.field import Choice, Field, Number, Switch
from calculators.fields.installation import UNITS
from calculators.language import ENGLISH, shipped, speaking
from calculators.line_list.download_views import TYPES
from calculators.line_list.outputs import OUTPUTS
from calculators.line_list.plant import PLANT_FIELDS
from calculators.quantities.units import Kind
from calculators.register import CALCULATORS
from calculators.reports.results.result import by_key
from calculators.web.views import FORMATS, PDF, XLSX

Json = dict[str, Any]

_TEXT: Json = {"type": "string"}
_WHOLE: Json = {"type": "integer"}
_TEXTS: Json = {"type": "array", "items": _TEXT}
_FILE: Json = {"type": "string", "format": "binary"}
_HTML, _JSON, _PLAIN = "text/html", "application/json", "text/plain"
_ABOUT = (
    "A field is text as people type it, with or without a unit. A preset is `slug`, or `slug@2` "
    "for that revision. Results are in SI."
)
_LANGUAGE = (
    "The language of words and of shown numbers. Keys, codes and the figures of JSON stay. With "
    "`de`, a typed `1,200` is 1.2, and `1.200` is asked about."
)


def _object(properties: Json, **more: Any) -> Json:
    return {"type": "object", "properties": properties, **more}


def _list_of(item: Json, description: str) -> Json:
    return {"type": "array", "items": item, "description": description}


def _reply(description: str, *types: str, schema: Json | None = None) -> Json:
    """A reply in any of these media types, and in JSON if it has a `schema`."""
    content: Json = {_JSON: {"schema": schema}} if schema else {}
    content |= {name: {} for name in types}
    return {"description": description} | ({"content": content} if content else {})


def _operation(summary: str, replies: dict[int, Json], *parameters: Json, **more: Any) -> Json:
    responses = {str(status): reply for status, reply in replies.items()}
    if any(_HTML in reply.get("content", ()) for reply in replies.values()):
        parameters = (*parameters, _query("lang", _LANGUAGE, enum=list(shipped())))
    return {"summary": summary, "parameters": list(parameters), "responses": responses, **more}


_PAGE = _reply("The page.", _HTML)
_TO_WAIT = "Too many large requests. Wait for `Retry-After`."
_WARNINGS = _list_of(
    _object({"code": _TEXT, "message": _TEXT, "field": _TEXT}, required=["code", "message"]),
    "Each has a `code` and a `message`, and the `field` if it doubts one.",
)
_ERRORS = _object(
    {"errors": {"type": "object", "additionalProperties": _TEXTS}}, required=["errors"]
)


@require_safe
def view(request: HttpRequest) -> JsonResponse:
    return JsonResponse(description())


@cache
@speaking(ENGLISH)
def description() -> Json:
    about = {"title": "Insulation calculator", "version": version("insulation-calculator")}
    calculators = {f"/{name}/": {"get": _calculation(one)} for name, one in CALCULATORS.items()}
    return {
        "openapi": "3.1.0",
        "info": about | {"description": _ABOUT},
        "paths": calculators | _line_list_paths() | _other_paths(),
    }


def _other_paths() -> Json:
    health = {200: _reply("It is.", _PLAIN), 503: _reply("It is not, and why.", _PLAIN)}
    itself = _reply("The description.", schema=_object({}, required=["openapi", "paths"]))
    operations = {
        "/": _operation("The home page", {200: _PAGE}),
        "/materials/": _operation("The presets", {200: _PAGE}, _parameter(UNITS)),
        "/validation/": _operation("The published cases", {200: _PAGE}),
        "/healthz": _operation("Whether the site is well", health),
        "/openapi.json": _operation("This description", {200: itself}),
    }
    return {path: {"get": operation} for path, operation in operations.items()}


def _calculation(calculator: Calculator) -> Json:
    keys = {
        key: _figure(one.title, one.kind or str(one.quantity), one.meaning)
        for key, one in by_key(calculator.results).items()
    }
    for key, text in calculator.tables.items():
        keys[key] = (
            {"type": "object", "description": text}
            if key == "range"
            else _list_of({"type": "object"}, text)
        )
    keys |= {
        "answer": _TEXT | {"description": "The conclusion, in one or two sentences."},
        "compare": _object({}, description="With `compare`, the kept case's reply."),
        "differences": _object({}, description="By key, this figure less the kept case's."),
        "warnings": _WARNINGS,
        "url": _TEXT | {"description": "Its link, with presets pinned."},
    }
    answer = _object(keys, required=["warnings", "url"], additionalProperties=False)
    return _operation(
        calculator.lead,
        {
            200: _reply("The result.", _HTML, _PLAIN, PDF, XLSX, schema=answer),
            400: _reply("The inputs give no result.", _HTML, _PLAIN, schema=_ERRORS),
            429: _reply(_TO_WAIT, _HTML, _PLAIN, schema=_ERRORS),
        },
        _query("format", "By default it is the page.", enum=list(FORMATS)),
        _query("key", "With `format=text`, the one value to give."),
        _query("job", "A job of the home page. It changes what is shown first, and no figure."),
        _query("compare", "Another query for the same page, to show beside this one."),
        *map(_parameter, calculator.declared.values()),
        operationId=calculator.name.replace("-", "_"),
    )


def _query(name: str, text: str, **schema: Any) -> Json:
    return {"name": name, "in": "query", "description": text, "schema": _TEXT | schema}


def _parameter(field: Field) -> Json:
    """A row's field is described for the first row."""
    default = field.default if isinstance(field.default, str) else field.default[0]
    # A selector follows from the other fields, which a client that sent its default would undo.
    schema: Json = {"default": default} if default and field.in_link else {}
    if isinstance(field, Choice | Switch):
        schema["enum"] = list(field.choices) if isinstance(field, Choice) else ["0", "1"]
    sentences = [f"{field.title.rstrip('.')}.", described(field)]
    if "N_" in field.name:
        sentences.append("Further rows have further numbers.")
    parameter = _query(field.name.replace("N_", "1_"), " ".join(filter(None, sentences)), **schema)
    if isinstance(field, Number):
        parameter["x-range-si"] = [
            field.kind.shown(end, "si") for end in (field.allowed.low, field.allowed.high)
        ]
    return parameter | ({"x-units": units} if (units := units_of(field)) else {})


def _figure(title: str, quantity: Kind | str, meaning: str = "") -> Json:
    """A result, whose `quantity` is its kind or else its type in JSON."""
    heading = ", ".join(filter(None, (title, json_unit_of(quantity))))
    json_type = quantity if isinstance(quantity, str) else "number"
    return {"type": [json_type, "null"], "description": f"{heading}. {meaning}".strip()}


def _list_results() -> Json:
    figures = {
        one.key: _figure(
            one.label, one.kind or ("boolean" if one.codes == (False, True) else "string")
        )
        for one in OUTPUTS
        if "." not in one.key
    }
    line = {
        "row": {"type": "integer"},
        "tag": _TEXT,
        "status": {"enum": ["ok", "skipped", "error"]},
        "messages": _TEXTS,
    }
    rows = _list_of(
        _object(line | figures | {"warnings": _WARNINGS}, required=list(line)),
        "Every row of the file.",
    )
    return _object(
        {"totals": {"type": "object"}, "warnings": _WARNINGS, "rows": rows, "version": _WHOLE},
        required=["totals", "rows"],
    )


def _line_list_paths() -> Json:
    token = {"name": "token", "in": "path", "required": True, "schema": _TEXT}
    gone, to_wait = _reply("There is no such list.", _HTML), _reply(_TO_WAIT, _HTML)
    sent = {302: _reply("On to the list."), 400: _reply("The page, with the fault.", _HTML)}
    upload = {"file": _FILE, "settings": _FILE}
    upload |= dict.fromkeys(("pasted", "example", "units", "name"), _TEXT)
    options = {one["name"]: _TEXT for one in map(_parameter, PLANT_FIELDS)}
    deleted = {302: _reply("On to a new upload."), 404: gone}
    paths = {
        "": {
            "get": _operation("The page for a new list", {200: _PAGE}, _parameter(UNITS)),
            "post": _operation(
                "Store and solve a list",
                sent | {429: to_wait},
                requestBody=_body("multipart/form-data", upload),
            ),
        },
        "{token}/": {
            "get": _stored_list(token, [*TYPES, "settings", "project"], {404: gone, 429: to_wait}),
            "post": _operation(
                "Solve it again with these options in place of its own",
                sent | {404: gone, 429: to_wait},
                token,
                requestBody=_body("application/x-www-form-urlencoded", options),
            ),
        },
        "view/{token}/": {"get": _stored_list(token, list(TYPES), {404: gone, 429: to_wait})},
        "{token}/delete/": {"post": _operation("Delete it", deleted, token)},
        **_project_paths(token, {404: gone}),
    }
    for name, title in (("template", "A list to fill in"), ("example", "The example plant")):
        paths[f"{name}.csv"] = {"get": _operation(title, {200: _reply("The file.", "text/csv")})}
    return {f"/line-list/{path}": operations for path, operations in paths.items()}


def _project_paths(token: Json, gone: dict[int, Json]) -> Json:
    row = {"name": "row", "in": "path", "required": True, "schema": _WHOLE}
    stored = _object({"version": _WHOLE, "row": _WHOLE}, required=["version"])
    errors = _object({"errors": {"type": "object"}, "version": _WHOLE}, required=["errors"])
    replies = gone | {
        200: _reply("The change is stored.", schema=stored),
        302: _reply("For a browser, on to the project."),
        400: _reply("The change is refused.", _HTML, schema=errors),
        409: _reply("What it changes has changed since `version`.", _HTML, schema=errors),
        429: _reply(_TO_WAIT, _HTML, schema=errors),
    }

    def page(title: str) -> Json:
        return {"get": _operation(title, gone | {200: _PAGE, 429: _PAGE}, token)}

    def change(title: str, names: str, *more: Json, file: str = "") -> Json:
        fields = dict.fromkeys(("version", *names.split()), _TEXT) | ({file: _FILE} if file else {})
        body = _body("multipart/form-data", fields)
        return {"post": _operation(title, replies, token, *more, requestBody=body)}

    link, new = _query("link", "The address of a calculator's result."), "Start a project with it"
    logo = _reply("The picture.", "image/png", "image/jpeg")
    return {
        "add/": {
            "get": _operation("Choose a project for a line", {200: _PAGE, 400: _PAGE}, link),
            "post": _operation(
                new,
                {302: replies[302], 400: _PAGE, 429: _PAGE},
                requestBody=_body("multipart/form-data", dict.fromkeys(("link", "name"), _TEXT)),
            ),
        },
        "{token}/lines/": page("Its cells, to edit") | change("Add a line", "link tag sheet"),
        "{token}/lines/{row}/": change(
            "Change a row by any of a line's fields, or replace, copy or delete it",
            "link copy delete sheet units",
            row,
        ),
        "{token}/undo/": change("Take back the last change", ""),
        "{token}/history/": page("Its changes"),
        "{token}/about/": page("Its heading")
        | change("Set the report's heading", "name client firm author revision", file="logo"),
        "{token}/logo/": {"get": _operation("Its logo", gone | {200: logo}, token)},
        "{token}/revision/": page("What the next revision of its file changes")
        | change("Upload the next revision, and with `edits` take it", "edits", file="file"),
        "{token}/presets/": page("What the newest presets would change")
        | change("Move to the newest presets", ""),
    }


def _stored_list(token: Json, formats: list[str], refusals: dict[int, Json]) -> Json:
    settings = _object({"format": _TEXT}, required=["format"], description="Its settings.")
    results = {"anyOf": [_list_results(), settings]} if "settings" in formats else _list_results()
    state = _object({"state": _TEXT, "message": _TEXT, "questions": _TEXTS}, required=["state"])
    replies = {
        200: _reply("The list.", _HTML, "text/csv", PDF, XLSX, "application/zip", schema=results),
        202: _reply("It is still being solved.", schema=state),
        302: _reply("On to its page, as the file is not there yet."),
        400: _reply("It has no results, but a question or a fault.", _HTML, schema=state),
        503: _reply("The file could not be written.", _HTML),
    }
    output = _query("format", "By default it is the page.", enum=formats)
    return _operation("A stored list, or its results", replies | refusals, token, output)


def _body(media_type: str, fields: Json) -> Json:
    return {"content": {media_type: {"schema": _object(fields)}}}
