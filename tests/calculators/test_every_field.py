"""Every field changes its page's answer, and page, link, list row and library agree on it.

Each field is tried by itself: it gets another value in one of the `SETUPS`, first in those that
give it. A new field that needs no other field and no special value is covered with no edit here.
"""

import math
import re
from dataclasses import asdict
from functools import cache, partial
from io import BytesIO
from urllib.parse import parse_qsl

import numpy as np
import pytest
from pypdf import PdfReader

from calculators import api
from calculators.fields.field import Number, Switch, Words, named
from calculators.fields.inputs import merged
from calculators.fields.installation import INSTALLATION, LINE
from calculators.fields.layers import field_named
from calculators.fields.links import entry_for, installation_query
from calculators.line_list.line_fields import line_field
from calculators.line_list.reading.meanings import MEANINGS
from calculators.register import CALCULATORS
from calculators.reports.exports.pdf import as_pdf
from tests.helpers import calculation_of, form_of, query_of

_PIPE = "units=si&size=4&length=30&fluid_temp=90&ambient_temp=15"
_LAYER = "layer1_material=stone-wool-pipe&layer1_thickness=30"
_MONEY = "energy_price=0.08&installed_cost=1500"
_TO_SIZE = "material=stone-wool-pipe&max_loss=25&energy_price=0.08"
BASES = {
    "heat-loss": f"{_PIPE}&{_LAYER}",
    "thickness": f"{_PIPE}&{_TO_SIZE}",
    "thickness-table": f"{_PIPE}&{_TO_SIZE}&size=&fluid_temp=&sizes=4&fluid_temps=90",
    "savings": f"{_PIPE}&{_LAYER}&{_MONEY}",
    "network": f"{_PIPE}&{_LAYER}&length=&pipe1_from=A&pipe1_to=B&pipe1_length=300"
    "&pipe1_mass_flow=0.5",
    "survey": f"{_PIPE}&{_LAYER}&{_MONEY}&surface_temp=35",
}
_NO_LAYER = "layer1_material=&layer1_thickness="
_COLD = "fluid_temp=4&ambient_temp=25&humidity=80"
_FROST = "fluid_temp=10&ambient_temp=-15&size=1"
SETUPS = [
    # Each is laid over a page's base, on the pages that take it. An empty value drops a field.
    "",
    "mass_flow=0.5",
    "volume_flow=2",
    "velocity=0.5&fluid=air&line_pressure=6",
    "mass_flow=0.5&fluid=ethylene-glycol",
    "mass_flow=0.5&cp=2000&density=850&viscosity=3&fluid_k=0.13",
    "mass_flow=0.5&steam_pressure=5&steam_temp=200",
    "mass_flow=0.5&steam_pressure=5&dryness=0.95",
    "mass_flow=5&friction=1&roughness=0.1&fittings_k=4",
    "sun=800&absorptance=0.4&sky_temp=0",
    "steam_pressure=5&warm_up_minutes=20",
    "target_outlet_temp=80",
    "fluid_temp=-160&latent_heat=500&density=420",
    "od=110&id=100&emissivity=0.5&h_inner=300",
    f"{_NO_LAYER}&pipe_emissivity=0.5",
    "shape=flat&width=2&height=3&length=",
    "shape=duct&width=0.6&height=0.4&velocity=5",
    "shape=tank&orientation=vertical&od=2000&length=4&soil_k=1.5",
    "depth=1&soil_k=1.5",
    "depth=1&soil_k=1.5&spacing=0.5&return_temp=45",
    "depth=1&soil_k=1.5&casing_id=400&pipe_gap=25&return_temp=45&layer1_thickness=",
    "layer1_k=0.04&h_outer=10",
    "layer1_k=0.28&layer1_measured=1",
    "layer1_r=1.2",
    "casing_od=200&layer1_thickness=",
    "u_value=0.3&mass_flow=0.5",
    "layer1_thickness=25&dimensions=c585",
    "valves=2&flanges=3&covered_valves=2&covered_flanges=3&supports=15",
    "valves=2&cover_fittings=1",
    "fluid_temp=300&max_surface_temp=36",
    f"{_NO_LAYER}&fluid_temp=58&touch_surface=metal",
    _COLD,
    f"{_FROST}&cool_to=5&hold_temp=5&tracing_margin=20&ice_fraction=25",
    "range=1",
    # For sizing.
    "k=0.04",
    "k=0.9&measured=1&max_loss=300",
    "max_loss=&max_flux=30",
    "max_loss=&fluid_temp=300&max_surface_temp=45&touch_ambient_temp=30&touch_wind=1",
    "max_loss=&fluid_temp=400&touch_surface=metal",
    f"max_loss=&{_COLD}&dew_ambient_temp=28&dew_wind=1",
    "max_loss=&mass_flow=0.1&min_outlet_temp=88&outlet_ambient_temp=-5&outlet_wind=4",
    f"max_loss=&{_FROST}&freeze_hours=8&ice_fraction=5&freeze_ambient_temp=-20&freeze_wind=4",
    "max_loss=&mass_flow=0.02&steam_pressure=5&min_dryness=0.96",
    "max_loss=&code=geg",
    "max_loss=&economic=1&fuel=natural-gas&energy_price=0.9&price_unit=m³",
    "max_loss=&economic=1&efficiency=80&hours=4000",
    "max_loss=&economic=1&cop=3",
    "stock=35; 70; 105; 140",
    "material=pir&fluid_temp=300&max_loss=90&inner_material=stone-wool-pipe",
    # For savings.
    "fluid_temp=&ambient_temp=&delta_t=60&layer1_k=0.04&h_outer=10",
    "fuel=natural-gas",
    "fluid_temp=4&ambient_temp=25&dew_point=20",
    "cop=3",
    "existing1_material=pir&existing1_thickness=10&existing_emissivity=0.5",
    "existing1_k=0.28&existing1_thickness=30&existing1_measured=1",
    "existing_u_value=0.9",
    "existing1_r=0.3&existing1_thickness=10",
    # For a survey, a thickness table and a network.
    "jacket_od=200",
    f"{_NO_LAYER}&size=&fluid_temp=&installed_cost=&jacket_circumference=600",
    f"{_NO_LAYER}&size=&fluid_temp=&installed_cost=&length=&area=4",
    "sizes=&diameters=100",
    "sizes=&bores=100&layer1_k=50&layer1_thickness=4",
    "min_temp=80",
    "pipe1_load=9000",
    "pipe1_drop=20",
    "min_supply_temp=80",
    "returns=1&drop=20&pipe1_load=9000&pipe1_mass_flow=",
    "energy_price=0.08&fuel=natural-gas&efficiency=80&hours=4000",
    "energy_price=0.08&cop=3",
    "instrument=contact&jacket=aluminium&surface_temp=33",
    "example_thickness=1&layer1_thickness=50",
    "pipe1_mass_flow=&pipe1_draw=0.5",
]
CHANGE_NO_FIGURE = {
    "measured": "warnings",
    "layer1_measured": "warnings",
    "existing1_measured": "warnings",
    "example_thickness": "warnings",
    "show": "report",
    ("savings", "humidity"): "warnings",
    ("savings", "dew_point"): "warnings",
}
"""What each changes instead. A field of words is looked for in the report too."""
IDLE = {("survey", "range")}
"""A survey always shows its range, and takes the switch only so that links from elsewhere open."""
SAME_IN_A_ROW = {
    "thickness": ("thickness_mm", "stock_thickness_mm"),
    "survey": ("loss_w_per_m", "total_loss_w", "k_factor", "condition", "annual_loss_kwh"),
    "heat-loss": None,
    "savings": None,
}
"""The keys that mean the same in a list's row as on a page. None stands for all that both have."""

TRIED_ELSEWHERE = {
    **dict.fromkeys(("thickness", "savings", "survey"), named(INSTALLATION)),
    "thickness-table": CALCULATORS["thickness"].declared,
    "network": CALCULATORS["heat-loss"].declared,
}
"""By page, the fields that it reads with another page's code."""
_OF_A_LINE = named(LINE)


def _fields():
    for page, calculator in CALCULATORS.items():
        for declared in calculator.declared:
            name = declared.replace("N_", "1_")
            shared = TRIED_ELSEWHERE.get(page)
            is_shared = shared and field_named(name.removeprefix("pipe1_"), shared)
            if not is_shared and (page, name) not in IDLE:
                yield page, name


@cache
def calculation_in(page, setup):
    """The calculation of a page in this setup, if the page takes it."""
    levels = (dict(parse_qsl(one, keep_blank_values=True)) for one in (BASES[page], setup))
    query = merged(partial(field_named, fields=CALCULATORS[page].declared), *levels)
    calculation = calculation_of(page, **{name: text for name, text in query.items() if text})
    return calculation if _is_solved(calculation) and not calculation.inputs.unused else None


def _is_solved(calculation):
    return calculation.report and calculation.as_json("").get("stock_thickness_mm", 0) is not None


def _other_texts(entry, inputs):
    field, value = entry.field, inputs[entry.field.name]
    if options := field.options(inputs):
        return [option for option in options if option != entry.filled]
    if isinstance(field, Switch):
        return ["0" if value else "1"]
    if isinstance(field, Words):
        return ["Qx7"]
    if numeral := re.match(r"-?[\d.]*[1-9][\d.]*", entry.filled):
        rest = entry.filled[numeral.end() :]
        return [f"{float(numeral[0]) * factor:.6g}{rest}" for factor in (2, 1.2, 0.5, 0.8)]
    if isinstance(field, Number):
        low, high = field.allowed.low, field.allowed.high
        within = (number for number in (3, 30, 300, 0.3, 0.003) if low < number < high)
        return [entry_for(number, field.kind, "si") for number in within]
    return []


def _retyped(calculation, name, text):
    """The link that the page gives when this one field is changed on it."""
    page, entries = calculation.calculator.name, calculation.inputs.entries
    form = {name: entry.filled for name, entry in entries.items()} | {"layout": "", name: text}
    return calculation_of(page, **calculation_of(page, **form).inputs.link_query())


def _flat(value, path=""):
    if isinstance(value, dict | list | tuple):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {k: v for key, one in items for k, v in _flat(one, f"{path}.{key}").items()}
    return {path[1:]: value}


def _figures(body):
    """Its numbers, verdicts and codes by their paths, without its sentences and links."""
    flat = _flat({key: value for key, value in body.items() if key != "warnings"})
    return {
        path: value
        for path, value in flat.items()
        if not (isinstance(value, str) and ("." in path or path in ("url", "answer")))
    }


def _differences(body, other, among=_figures):
    """By path, the two values of each figure that is not the same in both."""
    ours, theirs = among(body), among(other)
    pairs = {path: (ours.get(path), theirs.get(path)) for path in ours | theirs}
    return {path: pair for path, pair in pairs.items() if not _are_same(*pair)}


def _are_same(one, other):
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-6, abs_tol=1e-6)
    return one == other


def _report(calculation):
    write = calculation.calculator.writers.get("pdf", as_pdf)
    pdf = write(calculation.sheet(calculation.report, "http://site/"))
    return " ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages)


def _differ(before, after, name):
    what = CHANGE_NO_FIGURE.get((before.calculator.name, name), CHANGE_NO_FIGURE.get(name))
    if isinstance(before.inputs.entries[name].field, Words):
        return after.inputs[name] in _report(after)
    if what == "report":
        return _report(before) != _report(after)
    one, other = before.as_json(""), after.as_json("")
    if what == "warnings":
        return one["warnings"] != other["warnings"]
    return _differences(one, other)


@cache
def _trial(page, name):
    """Two calculations that differ by this field, and so in their answers."""
    for setup in sorted(SETUPS, key=lambda setup: name not in dict(parse_qsl(setup))):
        before = calculation_in(page, setup)
        if before and name in before.inputs.entries:
            for text in _other_texts(before.inputs.entries[name], before.inputs):
                after = _retyped(before, name, text)
                if _is_solved(after) and _differ(before, after, name):
                    return before, after
    return None


def trial(page, name):
    if found := _trial(page, name):
        return found
    return pytest.fail(
        f"No change of `{name}` changes a figure on /{page}/. If the field works, add a line to "
        f'SETUPS in this file that gives it a value, with the fields it needs: "{name}=…&…". '
        "If it is meant to change no figure, add it to CHANGE_NO_FIGURE.",
        pytrace=False,
    )


def library(page):
    return getattr(api, page.replace("-", "_"))


FIELDS = list(_fields())


@pytest.mark.parametrize("setup", SETUPS)
def test_some_page_takes_each_setup(setup):
    assert any(calculation_in(page, setup) for page in CALCULATORS)


@pytest.mark.parametrize(("page", "name"), FIELDS)
def test_a_field_changes_the_answer_alike_by_link_form_and_library(client, ask, page, name):
    for calculation in trial(page, name):
        query = calculation.inputs.link_query()
        by_link = ask(page, **query)
        assert not _differences(by_link, calculation.as_json(""))
        by_form = ask(page, **form_of(client.get(by_link["url"])))
        assert not _differences(by_form, by_link)
        assert not _differences(library(page)(**query), by_link)


@pytest.mark.parametrize(
    "name", [name for page, name in FIELDS if page == "heat-loss" and field_named(name, _OF_A_LINE)]
)
@pytest.mark.parametrize("system", ["si", "us"])
def test_an_installation_s_link_carries_the_field(name, system):
    """If it fails, `installation_query` in fields/links.py does not write the field."""
    for calculation in trial("heat-loss", name):
        typed = calculation.inputs.link_query().items()
        alone = calculation_of(
            "heat-loss", **{field: text for field, text in typed if field_named(field, _OF_A_LINE)}
        )
        installation = alone.basis.installation
        linked = calculation_of("heat-loss", **installation_query(installation, system))
        assert (linked.inputs.errors, linked.inputs.unused) == ({}, {})
        assert not _differences(linked.as_json(""), alone.as_json(""))
        assert not _differences(asdict(linked.basis.installation), asdict(installation), _flat)


def _is_of_a_row(name):
    # In a list, a jacket's diameter only stands in for a thickness that the row lacks.
    return line_field(name) is not None or name in MEANINGS.keys() - {"jacket_od"}


@pytest.mark.parametrize(
    ("page", "name"), [one for one in FIELDS if one[0] in SAME_IN_A_ROW and _is_of_a_row(one[1])]
)
def test_a_list_s_row_gives_what_the_page_does(page, name):
    for calculation in trial(page, name):
        query, body = query_of(calculation.link()), calculation.as_json("")
        cells = {field: text for field, text in query.items() if _is_of_a_row(field)}
        (row,) = api.line_list([cells], units=cells.pop("units"))["rows"]
        assert row["status"] == "ok", row["messages"]
        keys = SAME_IN_A_ROW[page] or row.keys() & body.keys() - {"interfaces"}
        if page == "savings":  # Its reduction counts the fittings, and a row has the heat-loss one.
            keys = set(keys) - {"reduction_percent"}
        in_the_row, on_the_page = ({key: one.get(key) for key in keys} for one in (row, body))
        assert not _differences(in_the_row, on_the_page)


@pytest.mark.parametrize(
    ("page", "name"),
    [
        (page, name)
        for page, name in FIELDS
        if CALCULATORS[page].solve
        and isinstance(CALCULATORS[page].field_named(name), Number)
        and not name.startswith("tolerance_")
    ],
)
def test_an_array_of_a_number_gives_what_each_value_does(page, name):
    _, after = trial(page, name)
    field, query = after.inputs.entries[name].field, after.inputs.link_query()
    given = field.kind.shown(after.inputs[name], "si")
    nearby = given + 1 if field.allowed.whole else given * 0.97 + 0.01
    together = library(page)(**query | {name: np.array([given, nearby])})
    keys, tables = together.keys() - {"warnings"}, CALCULATORS[page].tables.keys()
    for place, number in enumerate((given, nearby)):
        alone = library(page)(**query | {name: number})
        member = {key: together[key].tolist()[place] for key in keys}
        known = {key: figure for key, figure in member.items() if figure == figure}
        assert not _differences(known, {key: alone[key] for key in alone.keys() - tables})
        assert together["warnings"][place] == alone["warnings"]
