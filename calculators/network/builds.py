"""What holds for all pipes, and what each is built like.

A pipe is read as the heat-loss page would read a link: the shared fields, with its own in their
place. So every field of that page works here, and pipes that are alike are read only once.
"""

import re
from dataclasses import dataclass, replace
from functools import cached_property

from calculators.engine.installation import Installation
from calculators.fields import safety, sections
from calculators.fields.conditions import TWO_PIPES, has, has_two_pipes
from calculators.fields.field import Changes, Field, When, amended, if_given, named
from calculators.fields.fluid import FLOWS, has_line_pressure, medium_of, typed_mass_flow
from calculators.fields.inputs import TO_COME, Inputs, merged
from calculators.fields.installation import FITTINGS, INSTALLATION, read_installation
from calculators.fields.layers import MOST_LAYERS, field_named, layer_fields
from calculators.fields.outdoors import SKY
from calculators.fields.query import LAYER_PARTS, Query, row_numbers
from calculators.fields.surroundings import AIR, SOIL, implied_location
from calculators.language import tr
from calculators.quantities import parse
from calculators.standards.cryogens import CRYOGENS

from .district import DISTRICT_FIELDS, shared_trench
from .rows import Row

_OF_A_PIPE = (*INSTALLATION, *safety.SURFACE_CHECKS, *FITTINGS)
_BY_NAME = named(_OF_A_PIPE)
_FOUND_BY_THE_NETWORK = ("fluid_temp", "length", "flow_by", *FLOWS)
_SELECTORS = ("location", "pipe_by", "duct_is")
_LAYER_FIELD = re.compile(r"(?P<row>layer\d+)_(?P<part>\w+)")
# These may be given for the few pipes that lie otherwise than the rest, and are refused for none.
_OF_THE_AIR = {"wind", "h_outer", "humidity", "dew_point", *named(SKY)}
_OF_A_PLACE = {*named(SOIL), *_OF_THE_AIR} - {"depth", "return_temp"}
# What the page may hold for pipes that lie or are given otherwise than the shared fields say. Its
# other hidden values are choices that were taken back.
_FOR_OTHER_PIPES = {
    *named((*AIR, *SKY, *safety.SURFACE_CHECKS, *FITTINGS)),
    "soil_k",
    "spacing",
    "pipe_gap",
    "pipe_material",
    "schedule",
    "dimensions",
}
_NO_PIPE_HAS = ("floor", "steam_pressure", "steam_temp", "latent_heat", "dryness")
# A radio button only chooses between other fields.
OF_ONE_PIPE = named(
    one for one in _OF_A_PIPE if one.control != "radio" and one.name not in _NO_PIPE_HAS
)


def _location_varies(inputs: Inputs) -> Changes:
    if not inputs["returns"]:
        return {"default": implied_location(inputs.given, () if inputs.from_page else _OF_A_PLACE)}
    # Beside a U-value no other field shows that it is a pair's, so the link must say so.
    is_of_both = inputs.given("u_value") and (
        shared_trench(inputs.given) or inputs.text("location") in TWO_PIPES
    )
    default = shared_trench(inputs.given) or ("buried" if inputs.given("depth") else "air")
    return {"default": default, "in_link": bool(is_of_both)}


def _source_varies(inputs: Inputs) -> Changes:
    return {"title": tr("Supply at the plant")} if inputs["returns"] else {}


def _u_value_varies(inputs: Inputs) -> Changes:
    if not inputs["returns"]:
        return {}
    if has_two_pipes(inputs):
        return {
            "hint": tr("This is for both pipes together, as the position is a pair or twin pipe.")
        }
    return {"hint": tr("This is for one pipe. If it is for both, set the position to a pair.")}


def _film_varies(inputs: Inputs) -> Changes:
    return {"placeholder": tr("computed")} if medium_of(inputs).properties.has_film else {}


def _never_refused(field: Field) -> Changes:
    return {"applies": tuple(condition.or_else("") for condition in field.applies)}


_HAS_PRESSURE = When("for water or air, or with `friction`", has_line_pressure)
_NO_RETURNS = When("without `returns`", lambda inputs: not inputs["returns"])
SHARED_FIELDS = (
    *amended(
        _OF_A_PIPE,
        **dict.fromkeys(("flow_by", *FLOWS)),
        **{name: _never_refused(_BY_NAME[name]) for name in _OF_A_PLACE},
        shape={"unoffered": ("flat", "tank", "sphere")},
        fluid={"unoffered": ("steam", *CRYOGENS)},
        latent_heat={"applies": (if_given("latent_heat"),)},
        location={"varies": _location_varies},
        fluid_temp={"title": tr("Source temperature"), "varies": _source_varies},
        return_temp={"applies": (_NO_RETURNS, *_BY_NAME["return_temp"].applies)},
        u_value={"varies": _u_value_varies},
        # Pipes seldom share a length, so only a link brings the field up.
        length={"default": "", "varies": None, "applies": (if_given("length"),)},
        line_pressure={"applies": (_HAS_PRESSURE,)},
        dryness=None,
        friction={"applies": ()},
        roughness={"applies": (has("friction"),)},
        fittings_k={"applies": (has("friction"),), "title": tr("Loss coefficients per pipe, ΣK")},
        h_inner={"varies": _film_varies},
    ),
    replace(
        safety.MIN_TEMP,
        title=tr("Minimum temperature at every outlet"),
        hint=tr("Return pipes count too. In a chilled network, this is the maximum."),
    ),
    *DISTRICT_FIELDS,
)


@dataclass(frozen=True)
class Build:
    """A pipe without its length and its temperature, and the inputs that it was read from."""

    installation: Installation
    inputs: Inputs


class Builds:
    """Reads each pipe's build from the shared fields and its own."""

    def __init__(self, shared: Inputs, given: Query) -> None:
        self._shared = shared
        # A shared field may be left empty, as long as every pipe has its own.
        shared.errors = {
            name: fault for name, fault in shared.errors.items() if shared.entries[name].text
        }
        self._asked = dict(shared.entries)
        self.inherited = self._inherited(given)
        self._builds: dict[frozenset[tuple[str, str]], Build] = {}

    def _inherited(self, given: Query) -> dict[str, str]:
        """What pipes inherit. Defaults stay unsaid, as they may differ by size or material."""
        shared = self._shared
        inherited = {
            name: text
            for name, text in given.items()
            if text and name not in shared and (name in _FOR_OTHER_PIPES or not shared.from_page)
        }
        if shared.from_page and shared.given("jacket"):
            inherited.pop("emissivity", None)
        for name, entry in shared.entries.items():
            is_typed = entry.field.in_link and entry.filled != entry.default
            is_chosen = name in _SELECTORS and shared.given(name) and entry.filled != "air"
            if is_typed or is_chosen:
                inherited[name] = entry.filled
        inherited |= {"units": shared.show.system, "fluid": shared.entries["fluid"].filled}
        if shared["returns"]:
            inherited.pop("return_temp", None)
        return {name: text for name, text in inherited.items() if name not in _FOUND_BY_THE_NETWORK}

    def of_pipe(self, own: Row) -> Build:
        key = frozenset(own.items())
        if key not in self._builds:
            self._builds[key] = self._read(own)
        return self._builds[key]

    def _read(self, own: Row) -> Build:
        to_come = ["fluid_temp", "length", *([] if own.keys() & FLOWS else ["mass_flow"])]
        query = merged(_field, self.inherited, own) | dict.fromkeys(to_come, TO_COME)
        if self._shared["returns"]:
            query |= _beside_its_return(query)
        for row in layers_left_off(own):
            for part in LAYER_PARTS:
                query.pop(f"{row}_{part}", None)
        inputs = Inputs(_OF_A_PIPE, query, self._shared.catalogue, shared=_OF_A_PLACE - own.keys())
        installation = replace(read_installation(inputs), mass_flow=None)
        if own.keys() & FLOWS and (mass_flow := typed_mass_flow(inputs)):
            installation = replace(installation, mass_flow=mass_flow, volume_flow=None)
        return Build(installation, inputs)

    def leave_out_idle_defaults(self) -> None:
        """Drops the defaults that no pipe takes from the link and the PDF, once all are read."""
        taken: set[str] = set()
        for own, build in self._builds.items():
            taken |= build.inputs.entries.keys() - dict(own).keys()
        for name, entry in self._asked.items():
            is_default = entry.default and entry.filled == entry.default
            if is_default and name not in taken and name != "hours":
                self._shared.change(name, in_link=False)

    @cached_property
    def possible(self) -> dict[str, Field]:
        """The fields that a pipe can have of its own, by name, with one layer more than any has."""
        in_pipes = [len(row_numbers(one.inputs.query, "layer")) for one in self._builds.values()]
        most = min(max([0, *row_numbers(self.inherited, "layer"), *in_pipes]) + 1, MOST_LAYERS)
        rows = (
            layer_fields(f"layer{number}", sections.INSULATION) for number in range(1, most + 1)
        )
        fields = (*OF_ONE_PIPE.values(), *(field for row in rows for field in row))
        return named(one for one in fields if one.control not in ("table", "check"))


def _beside_its_return(query: Query) -> Row:
    """The fields that make it a pair or a twin pipe, with a return temperature yet to come."""
    location = query.get("location", "").lower() or shared_trench(query.get)
    return {"location": location, "return_temp": TO_COME} if location in TWO_PIPES else {}


def _field(name: str) -> Field | None:
    return field_named(name, _BY_NAME)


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
