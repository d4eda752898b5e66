"""The calculators as a Python library. It needs no database and no Django.

Each function takes a page's fields by keyword, and gives a mapping with that page's JSON keys. A
value is a number in the unit that `units` implies, text as it would be typed, or a pint quantity.
`presets` is a file from `export_presets`, to use in place of the bundled ones.
"""

import csv
import difflib
import io
import json
import os
import re
from collections.abc import Collection, Iterable, Mapping
from contextlib import AbstractContextManager
from pathlib import Path
from typing import IO, Any

import numpy as np

from calculators.arrays import ArrayResults, as_typed
from calculators.calculation import InputError as InputError
from calculators.comparison import calculation_for
from calculators.engine.batch import LARGEST_BATCH
from calculators.fields.field import named
from calculators.fields.inputs import NO_FIELD
from calculators.fields.language import FieldNamed, language_of
from calculators.fields.query import LINK_NOTES, one_line, system_of
from calculators.language import speaking, together, tr
from calculators.presets.bundled import BadFile, bundled_catalogue, catalogue_in
from calculators.presets.records import Catalogue
from calculators.quantities.parse import BadValue
from calculators.quantities.units import System
from calculators.quantities.values import is_quantity
from calculators.register import CALCULATORS
from calculators.reports.report import Notice
from calculators.solver.steady import CHUNK

__all__ = [
    "InputError",
    "heat_loss",
    "line_list",
    "network",
    "savings",
    "survey",
    "thickness",
    "thickness_table",
]

File = str | os.PathLike[str]
Answer = Mapping[str, Any]

_NOT_ZERO = re.compile(r"-?[0.]*[1-9][\d.]*")


def heat_loss(*, presets: File | None = None, **fields: Any) -> Answer:
    """The heat loss and the surface temperature of a pipe, duct, tank, sphere or flat surface.

    Any field may be an array. Arrays broadcast, and each figure is then an array too.

    >>> pipe = {"size": "4", "ambient_temp": 20, "layer1_k": 0.04, "layer1_thickness": 50}
    >>> round(heat_loss(fluid_temp="180 °C", h_outer=10, **pipe)["loss_w_per_m"], 1)
    60.4
    >>> heat_loss(fluid_temp=[100, 180], h_outer=10, **pipe)["loss_w_per_m"].round(1)
    array([30.2, 60.4])
    """
    return _answer("heat-loss", fields, presets, at_a_time=CHUNK)


def thickness(*, presets: File | None = None, **fields: Any) -> Answer:
    """The thickness that meets every criterion given, and the size to buy. It takes arrays.

    >>> wall = {"shape": "flat", "height": 2, "width": 3, "ambient_temp": 20, "h_outer": 10}
    >>> sized = thickness(fluid_temp=[120, 220], k=0.04, max_loss=50, **wall)
    >>> sized["thickness_mm"].round(), sized["stock_thickness_mm"].round()
    (array([ 76., 156.]), array([ 80., 160.]))
    """
    return _answer("thickness", fields, presets, at_a_time=LARGEST_BATCH)


def savings(*, presets: File | None = None, **fields: Any) -> Answer:
    """The heat, money and CO₂ that insulating saves, and whether it pays. It takes arrays.

    >>> wall = {"shape": "flat", "height": 1, "width": 1, "delta_t": 100, "h_outer": 10}
    >>> work = savings(layer1_k=0.04, layer1_thickness=36, hours=1000, energy_price=0.1, **wall)
    >>> round(work["saved_kwh_per_year"]), round(work["saved_cost_per_year"])
    (900, 90)
    """
    return _answer("savings", fields, presets, at_a_time=CHUNK)


def survey(*, presets: File | None = None, **fields: Any) -> Answer:
    """The loss that a measured surface temperature stands for, and the insulation's condition.

    >>> round(survey(area=2, surface_temp=45, ambient_temp=20, h_outer=10)["total_loss_w"])
    500
    """
    return _answer("survey", fields, presets)


def network(*, presets: File | None = None, **fields: Any) -> Answer:
    """The temperatures and losses through joined pipes, each given as `pipeN_` fields.

    >>> shared = {"od": 60, "h_outer": 10, "cp": 4000, "fluid_temp": 80, "ambient_temp": 20}
    >>> main = {"pipe1_from": "A", "pipe1_to": "B", "pipe1_length": 100, "pipe1_mass_flow": 1}
    >>> round(network(**shared, **main)["worst_temp_c"], 1)
    77.2
    """
    return _answer("network", fields, presets)


def thickness_table(*, presets: File | None = None, **fields: Any) -> Answer:
    """The thickness for every size at every temperature. A list may be a sequence or text.

    >>> wall = {"shape": "flat", "height": 2, "width": 3, "ambient_temp": 20, "h_outer": 10}
    >>> table = thickness_table(fluid_temps=[120, 220], k=0.04, max_loss=50, **wall)
    >>> [round(cell["stock_thickness_mm"]) for cell in table["cells"]]
    [80, 160]
    """
    return _answer("thickness-table", fields, presets)


def line_list(
    source: File | bytes | IO[Any] | Iterable[Mapping[str, Any]],
    *,
    presets: File | None = None,
    **options: Any,
) -> Answer:
    """Every line of a plant, from a spreadsheet or from one mapping of fields for each line.

    The options are the command's. `column`, `map` and `rule` take a mapping, or texts as the
    command does. A row that cannot be solved stays among the `rows`, and says why.

    >>> lines = [{"tag": "P-1", "od": 60, "length": 10, "fluid_temp": 80, "h_outer": 10}]
    >>> round(line_list(lines, ambient_temp=20)["totals"]["loss_w"])
    1131
    """
    with _in_its_language(options):
        return _solved_list(source, presets, options)


def _solved_list(source: Any, presets: File | None, options: dict[str, Any]) -> Answer:
    # The readers of spreadsheets are slow to import, and the other functions do not need them.
    from calculators.line_list import options as settings
    from calculators.line_list.line_fields import line_field
    from calculators.line_list.plant import PLANT_FIELDS
    from calculators.line_list.process import process_unasked, unwatched
    from calculators.line_list.reading.sheet import Unreadable
    from calculators.line_list.reporting.json_export import as_json
    from calculators.line_list.settings import load_settings

    of_the_plant, catalogue = named(PLANT_FIELDS), _catalogue(presets)
    _refuse_unknown(options, [*of_the_plant, *settings.OF_THE_COMMAND, "site", "settings"])
    texts = {name: value for name, value in options.items() if name not in settings.PAIRS}
    given: dict[str, Any] = options | _texts(texts, of_the_plant.get)
    if isinstance(rules := given.get("rule"), Mapping):
        given["rule"] = {
            code: rule if isinstance(rule, str) else _texts(rule, line_field)
            for code, rule in rules.items()
        }
    is_file = isinstance(source, str | os.PathLike | bytes) or hasattr(source, "read")
    if not is_file:
        given = {"units": "si", "decimal": ".", "header_row": "1", "encoding": "utf-8"} | given
    content = _content_of(source) if is_file else _as_file(source, system_of(given))
    try:
        saved = load_settings(Path(given["settings"]).read_bytes()) if given.get("settings") else {}
        chosen = settings.options_from(given, saved, catalogue)
        plant, inputs = settings.plant_of(chosen, catalogue)
        if inputs.errors:
            raise InputError(inputs.errors)
        found, results = process_unasked(content, chosen, plant, unwatched)
    except (Unreadable, BadValue) as fault:
        raise InputError({NO_FIELD: str(fault)}) from None
    if results is None:
        raise InputError({NO_FIELD: together(found.questions)})
    answer: dict[str, Any] = json.loads(as_json(results, given.get("site", "").rstrip("/")))
    unused = [column.title for column in found.columns if not column.meaning]
    if unused and not is_file:
        message = tr("These keys are no fields, and were not used: {keys}.", keys=", ".join(unused))
        answer["warnings"].append(Notice("unused_field", str(message)).as_json())
    return answer


def _in_its_language(fields: Mapping[str, Any]) -> AbstractContextManager[None]:
    return speaking(language_of({"lang": str(fields.get("lang"))}))


def _answer(page: str, fields: dict[str, Any], presets: File | None, at_a_time: int = 0) -> Answer:
    """A page's answer, with `at_a_time` cases of an array solved together. With 0 it takes none."""
    with _in_its_language(fields):
        return _calculated(page, fields, presets, at_a_time)


def _calculated(page: str, fields: dict[str, Any], presets: File | None, at_a_time: int) -> Answer:
    calculator, catalogue = CALCULATORS[page], _catalogue(presets)
    unknown = [name for name in fields if not calculator.field_named(name)]
    _refuse_unknown(
        unknown, [*(name.replace("N_", "1_") for name in calculator.declared), *LINK_NOTES]
    )
    arrays = {
        name: value
        for name, value in fields.items()
        if at_a_time
        and _is_array(value)
        and not getattr(calculator.field_named(name), "is_list", True)
    }
    single = {name: value for name, value in fields.items() if name not in arrays}
    query = _texts(single, calculator.field_named)
    if arrays and query.get("compare"):
        raise InputError({"compare": tr("Only single cases can be compared, and not arrays.")})
    if arrays:
        return ArrayResults(calculator, query, arrays, catalogue, at_a_time)
    calculation = calculation_for(calculator, query, catalogue)
    if calculation.report is None:
        raise InputError(calculation.inputs.errors)
    return calculation.as_json(origin="")


def _texts(
    values: Mapping[str, Any], field_named: FieldNamed, *, nan_is_empty: bool = False
) -> dict[str, str]:
    """The values as they would be typed."""
    texts = {}
    for name, value in zip(map(str, values), values.values(), strict=True):
        field = field_named(name)
        if _is_array(value) and not (field and field.is_list):
            raise InputError({name: tr("This takes one value here, and not several.")})
        items = value if _is_array(value) else [None if nan_is_empty and value != value else value]
        texts[name] = one_line("; ".join(as_typed(item, field) for item in items))
    return texts


def _is_array(value: Any) -> bool:
    return (
        isinstance(value, list | tuple | range)
        or np.ndim(value.magnitude if is_quantity(value) else value) > 0
    )


def _refuse_unknown(names: Iterable[str], known: Collection[str]) -> None:
    faults = {}
    for name in names:
        if name not in known:
            close = difflib.get_close_matches(name, known, n=1, cutoff=0.75)
            likely = [tr("[[Did you mean {name}?]]", name=one) for one in close]
            faults[name] = together([tr("There is no such field."), *likely])
    if faults:
        raise InputError(faults)


def _catalogue(presets: File | None) -> Catalogue:
    try:
        return bundled_catalogue() if presets is None else catalogue_in(Path(presets).read_bytes())
    except (BadFile, OSError) as fault:
        raise InputError({"presets": str(fault)}) from None


def _content_of(file: Any) -> bytes:
    if isinstance(file, str | os.PathLike):
        return Path(file).read_bytes()
    content = file if isinstance(file, bytes) else file.read()
    return content.encode() if isinstance(content, str) else bytes(content)


def _as_file(source: Any, system: System) -> bytes:
    """The lines as a file that leaves its reader nothing to guess: no separator and no unit."""
    from calculators.line_list.line_fields import line_field
    from calculators.line_list.reading.meanings import MEANINGS

    def with_unit(name: str, text: str) -> str:
        meaning = MEANINGS.get(name.removeprefix("layer1_"))
        if meaning and meaning.usual and meaning.allowed and _NOT_ZERO.fullmatch(text):
            return f"{text} {meaning.allowed.kind.unit(system).label}"
        return text

    lines = list(source)
    if not any(lines) or not all(isinstance(line, Mapping) for line in lines):
        raise InputError({NO_FIELD: tr("Give a file, or a list with one mapping for each line.")})
    rows = [_texts(line, line_field, nan_is_empty=True) for line in lines]
    titles = list(dict.fromkeys(name for row in rows for name in row))
    file = io.StringIO()
    writer = csv.writer(file, delimiter="\t")
    writer.writerow(titles)
    writer.writerows([with_unit(name, row.get(name, "")) for name in titles] for row in rows)
    return f"sep=\t\n{file.getvalue()}".encode()
