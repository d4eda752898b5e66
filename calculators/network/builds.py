"""What holds for all pipes, and what each is built like.

A pipe is read as the heat-loss page would read a link: the shared fields, with its own in their
place. So every field of that page works here, and pipes that are alike are read only once.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from calculators.engine.installation import Installation
from calculators.forms import safety
from calculators.forms.fittings import read_fittings
from calculators.forms.flow import FLOW_BY
from calculators.forms.form import CalculatorForm
from calculators.forms.installation import read_installation
from calculators.forms.layers import MOST_LAYERS
from calculators.forms.query import BURIAL_FIELDS, LAYER_PARTS, Query, row_numbers
from calculators.forms.question import Question
from calculators.quantities import parse
from calculators.standards.touch import TouchLimit

from .rows import Row

# The network finds these. A pipe's reader gets them only so that it asks what depends on them.
_STAND_INS = {"fluid_temp": "20 °C", "length": "1", "mass_flow": "1"}
_FLOW_FIELDS = (*FLOW_BY, "flow_by")
_IN_AIR_ONLY = ("wind", "h_outer", "humidity")
_OF_TWO_PIPES = ("return_temp", "spacing", "casing_id", "pipe_gap")
_SELECTORS = ("location", "pipe_by", "duct_is")
# The shared fields that a pipe's own field stands in place of.
_REPLACES = {
    "size": ("od", "id", "pipe_by"),
    "od": ("size", "pipe_by", "width", "height", "duct_is"),
    "id": ("size", "pipe_by"),
    "width": ("od", "duct_is"),
    "shape": ("size", "id", "pipe_by"),
    "pipe_material": ("schedule",),
    "jacket": ("emissivity",),
    "emissivity": ("jacket",),
    "depth": ("location",),
    "return_temp": ("location",),
    "spacing": ("location", "casing_id", "pipe_gap"),
    "casing_id": ("location", "spacing"),
    "cp": ("fluid",),
    "fluid": ("cp",),
    "steam_pressure": ("fluid", "cp"),
}
_LAYER_FIELD = re.compile(r"(?P<row>layer\d+)_(?P<part>\w+)")
_GIVE_A_LAYERS_K = ("material", "k", "r")
# What the page may hold for pipes that lie or are given otherwise than the shared fields say. Its
# other hidden values are choices that were taken back.
_FOR_OTHER_PIPES = frozenset(
    {*_IN_AIR_ONLY, "soil_k", "spacing", "pipe_material", "schedule", "dimensions", "method"}
    | {"jacket", "emissivity", "pipe_emissivity", "max_surface_temp"}
    | {"touch_surface", "touch_seconds"}
    | {"valves", "flanges", "covered_valves", "covered_flanges", "supports"}
)
# Between them, these bring up every field that a pipe can have.
_EVERY_KIND_OF_PIPE: tuple[Query, ...] = (
    {"size": "2", "touch_surface": "metal"},
    {"od": "60", "id": "50", "volume_flow": "1"},
    {"shape": "duct", "velocity": "1"},
    {"size": "2", "return_temp": "50"},
    {"size": "2", "casing_id": "200"},
)


@dataclass(frozen=True)
class Build:
    """A pipe without its length, flow and temperature."""

    installation: Installation
    touch: TouchLimit


def read_build(form: CalculatorForm) -> Build:
    installation, touch = safety.read_surface_checks(form, read_installation(form))
    fittings = read_fittings(form, installation)
    installation = replace(installation, mass_flow=None, **fittings)
    return Build(installation.with_k_from_r_values().with_casing_filled(), touch)


class Builds:
    """Puts the shared fields on the form, and reads each pipe's build on a form of its own."""

    def __init__(self, form: CalculatorForm, given: Query) -> None:
        self._form = form
        self._given = {name: text for name, text in given.items() if name not in _FLOW_FIELDS}
        self.shared = self._bind(self._shared_query())
        self._show_shared()
        self._suit_to_a_network()
        self.inherited = self._inherited()
        self._pipes: dict[frozenset[tuple[str, str]], CalculatorForm] = {}

    def _bind(self, query: Query) -> CalculatorForm:
        return CalculatorForm(query, self._form.catalogue, read_build)

    def _shared_query(self) -> dict[str, str]:
        query = self._given | {"mass_flow": _STAND_INS["mass_flow"]}
        if self._form.from_page:
            return query
        # A link may give the soil for its few buried pipes, or the wind for its few in air.
        return _for_its_place(query)

    def _show_shared(self) -> None:
        """A shared field may be left empty, as long as every pipe has its own."""
        form, shared = self._form, self.shared
        form.layer_tables |= shared.layer_tables
        for name, question in shared.questions.items():
            if name not in (*_FLOW_FIELDS, "length"):
                self.adopt(question, shared)
                if name in shared.errors and question.text:
                    form.add_error(name, shared.errors[name][0])

    def _suit_to_a_network(self) -> None:
        """What it cannot solve is not offered, but stays in its menu if a link has chosen it."""
        form = self._form
        for name, unfit in (("fluid", {"steam"}), ("shape", {"flat", "tank", "sphere"})):
            question = form.questions[name]
            left_out = unfit - {question.value}
            options = (question.options or {}).items()
            question.choose(
                question.text, {key: text for key, text in options if key not in left_out}
            )
        if "fluid_temp" in form.questions:
            form.questions["fluid_temp"].title = "Source temperature"

    def adopt(self, question: Question, asked_in: CalculatorForm) -> None:
        """Shows on the page a question that another form asked."""
        self._form.fields[question.name] = question
        if question.name in asked_in.cleaned_data:
            self._form.cleaned_data[question.name] = asked_in.cleaned_data[question.name]

    def _inherited(self) -> dict[str, str]:
        """Defaults stay unsaid, since they may differ for a pipe of another size or material."""
        form, asked = self._form, self.shared.questions
        inherited = {
            name: text
            for name, text in self._given.items()
            if text and name not in asked and (name in _FOR_OTHER_PIPES or not form.from_page)
        }
        if form.from_page and form.given("jacket"):
            inherited.pop("emissivity", None)
        for name, question in asked.items():
            is_typed = question.in_link and question.value != question.default
            is_chosen = name in _SELECTORS and form.given(name) and question.value != "air"
            if is_typed or is_chosen:
                inherited[name] = question.value
        inherited |= {"units": form.show.system, "fluid": asked["fluid"].value}
        return _without(inherited, _STAND_INS)

    def of_pipe(self, own: Row) -> CalculatorForm:
        """The form that read a pipe with these fields of its own. Its `job` is the `Build`."""
        key = frozenset(own.items())
        if key not in self._pipes:
            self._pipes[key] = self._bind(self._pipe_query(own))
        return self._pipes[key]

    def leave_out_idle_defaults(self) -> None:
        """Once all pipes are read. A default that none takes is no input of the link or the PDF."""
        taken: set[str] = set()
        for own, pipe in self._pipes.items():
            taken |= pipe.fields.keys() - dict(own).keys()
        for name, question in self.shared.questions.items():
            if name not in taken and question.default and question.value == question.default:
                question.in_link = False
                self._form.cleaned_data.pop(name, None)

    def _pipe_query(self, own: Row) -> dict[str, str]:
        replaced = [name for field in own for name in _replaced_by(field)]
        inherited = _without(self.inherited, replaced)
        # A pipe's own field is held against its place, but a shared one just does not apply.
        query = _for_its_place(inherited | own) | own
        stand_ins = _without(_STAND_INS, ["mass_flow"] if own.keys() & FLOW_BY else [])
        left_off = [f"{row}_{part}" for row in layers_left_off(own) for part in LAYER_PARTS]
        return _without(query, left_off) | stand_ins

    @cached_property
    def possible(self) -> dict[str, Question]:
        """By field, all that a pipe can have of its own, with one layer more than any has."""
        in_pipes = [len(row_numbers(pipe.query, "layer")) for pipe in self._pipes.values()]
        most = max([0, *row_numbers(self.inherited, "layer"), *in_pipes])
        layers = min(most + 1, MOST_LAYERS)
        layered = {f"layer{number}_thickness": "1" for number in range(1, layers + 1)}
        possible: dict[str, Question] = {}
        for kind in _EVERY_KIND_OF_PIPE:
            query = {"units": self._form.show.system, "fluid": self.inherited["fluid"], **layered}
            for name, question in self._bind(query | dict(kind)).questions.items():
                if question.control != "radio":  # Those only choose between other fields.
                    possible.setdefault(name, question)
        return possible


def is_zero(text: str) -> bool:
    try:
        return parse.split_number(text, None)[0] == 0
    except parse.BadValue:
        return False


def layers_left_off(own: Row) -> list[str]:
    """A thickness of zero takes a shared layer off this pipe."""
    rows = []
    for field, text in own.items():
        layer = _LAYER_FIELD.fullmatch(field)
        if layer and layer["part"] == "thickness" and is_zero(text):
            rows.append(layer["row"])
    return rows


def _replaced_by(field: str) -> Iterable[str]:
    layer = _LAYER_FIELD.fullmatch(field)
    if layer and layer["part"] in _GIVE_A_LAYERS_K:
        return [f"{layer['row']}_{part}" for part in _GIVE_A_LAYERS_K]
    return _REPLACES.get(field, ())


def _for_its_place(query: dict[str, str]) -> dict[str, str]:
    """Without the fields of the soil if it lies in air, and the other way about."""
    location = query.get("location", "").lower()
    is_in_soil = bool(query.get("depth") or query.get("return_temp"))
    if location == "air" or not (location or is_in_soil):
        return _without(query, BURIAL_FIELDS)
    if location == "buried" or not (location or query.get("return_temp")):
        return _without(query, [*_IN_AIR_ONLY, *_OF_TWO_PIPES])
    return _without(query, _IN_AIR_ONLY)


def _without(query: Query, names: Iterable[str]) -> dict[str, str]:
    left_out = set(names)
    return {name: text for name, text in query.items() if name not in left_out}
