"""A table's fields: the thickness page's, with lists in place of one size and one temperature."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from calculators.fields import sections
from calculators.fields.conditions import has_two_pipes, is_round
from calculators.fields.criteria import COSTS
from calculators.fields.field import Changes, Choice, Field, Number, When, amended, named, varied
from calculators.fields.inputs import Inputs
from calculators.fields.language import language_of
from calculators.fields.sections import Section
from calculators.fields.shape import size_family
from calculators.fields.specification import SIZING
from calculators.language import current, together, tr, tr_in
from calculators.quantities import limits
from calculators.quantities.display import retype_all
from calculators.quantities.marks import as_entry
from calculators.quantities.parse import BadValue, quoted
from calculators.quantities.units import Kind, System
from calculators.standards import pipes
from calculators.standards.cryogens import CRYOGENS

from .figures import FIGURES
from .lists import in_any_language, items_of

_MOST_SIZES, _MOST_TEMPS = 40, 30
SIZE_LISTS = {"size": "sizes", "od": "diameters", "id": "bores"}
"""The thickness page's fields, each with the list that stands in its place."""
LISTS = SIZE_LISTS | {"fluid_temp": "fluid_temps", "steam_temp": "fluid_temps"}
_USUAL_NOMINAL_SIZES = (0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4, 6, 8, 10, 12)
_USUAL_DIAMETERS = {
    "pipe": ("20; 35; 60; 90; 115; 170; 220; 325", "1; 1.5; 2; 3; 4; 6; 8; 12"),
    "duct": ("100; 160; 250; 400; 630; 1000", "4; 6; 10; 16; 24; 40"),
}
_VESSEL_DIAMETERS = ("500; 1000; 1500; 2000; 3000", "24; 36; 48; 72; 120")
_SIZING = named(SIZING)
_GOES_BY = {
    "size": tr("This goes by sizes. Give only those."),
    "od": tr("This goes by diameters. Give only those."),
    "id": tr("This goes by bores. Give only those."),
}


@dataclass(frozen=True)
class _List(Field):
    """Several values of one field. Its own value is each item's text with that item's value."""

    is_list = True

    each: Field
    most: int
    plural: str

    @property
    def kind(self) -> Kind | None:
        return self.each.kind

    def spelled(self, text: str, inputs: Inputs) -> str:
        return in_any_language(text, language_of(inputs.query))

    def read(self, text: str, inputs: Inputs) -> list[tuple[str, Any]]:
        values = []
        for item in items_of(text, self.most, self.plural):
            try:
                values.append((item, self.each.read(item, inputs)))
            except BadValue as fault:
                raise BadValue(fault_in(item, fault.message)) from None
        return values

    def retyped(self, text: str, old: System, new: System) -> str:
        if self.kind is None:
            return text
        items = items_of(in_any_language(text, current()), self.most, self.plural)
        return as_entry("; ".join(retype_all(items, self.kind, old, new)))


def fault_in(item: str, message: str) -> str:
    """A list's message says which of its items it is about."""
    return message if str(quoted(item)) in str(message) else together([quoted(item), message], ": ")


def size_field(inputs: Inputs) -> str:
    """The field that sizes this shape. A rectangular one has none."""
    return str(inputs["pipe_by"] or ("od" if is_round(inputs) else ""))


def _usual_sizes(inputs: Inputs) -> Changes:
    """The usual nominal sizes that this material and schedule have, as the list's default."""
    family = size_family(inputs)
    tabled = pipes.series(family, inputs["schedule"] or pipes.usual_schedule(family, "")).values()
    # A size that could be taken for millimetres would open the table with a warning.
    plain = (pipe for pipe in tabled if not pipes.likelier_pipe(family, pipe.size, pipe))
    by_nominal = {pipe.nominal: pipe.size for pipe in plain}
    usual = [by_nominal[nominal] for nominal in _USUAL_NOMINAL_SIZES if nominal in by_nominal]
    sizes = as_entry("; ".join(usual or by_nominal.values()))
    return {"default": sizes, "placeholder": sizes}


def _usual_diameters(inputs: Inputs) -> Changes:
    return {"default": _USUAL_DIAMETERS.get(inputs["shape"], _VESSEL_DIAMETERS)}


def _sizes(
    field: str, title: str, plural: str, hint: str, usual: Callable[[Inputs], Changes]
) -> _List:
    applies = [
        When("", size_field, tr("This shape has one size, its width and height. Leave this out."))
    ]
    for other in SIZE_LISTS.keys() - {field}:
        refusal = _GOES_BY[other]
        applies.append(When("", partial(_is_not_sized_by, other), refusal))
    return _List(
        SIZE_LISTS[field],
        title,
        _SIZING[field],
        _MOST_SIZES,
        plural,
        section=sections.SIZE.about(None),
        meaning=f"In place of `{field}`.",
        hint=hint,
        wide=True,
        in_report=False,
        applies=tuple(applies),
        varies=usual,
    )


def _is_not_sized_by(field: str, inputs: Inputs) -> bool:
    return size_field(inputs) != field


def _temps_vary(inputs: Inputs) -> Changes:
    if inputs["steam_by"]:
        is_saturated = inputs["steam_by"] == "temperature"
        return {
            "title": tr("Saturation temperatures") if is_saturated else tr("Steam temperatures")
        }
    if cryogen := CRYOGENS.get(inputs["fluid"]):
        default = as_entry(f"{cryogen.boiling_point:g} °C")
        return {"title": tr("Boiling temperatures"), "default": default}
    return {"title": tr("Supply temperatures")} if has_two_pipes(inputs) else {}


def _pipe_by_varies(inputs: Inputs) -> Changes:
    return {"default": next((one for one in ("od", "id") if inputs.given(SIZE_LISTS[one])), "size")}


def _duct_varies(inputs: Inputs) -> Changes:
    return {"default": "round"} if inputs.given("diameters") and not inputs.given("width") else {}


def _steam_by_varies(inputs: Inputs) -> Changes:
    is_by_pressure = inputs.given("steam_pressure") and not inputs.from_page
    return {} if is_by_pressure else {"default": "temperature"}


_BETWEEN = tr("With semicolons between them.")
_IN_PLACE_OF = {
    "size": _sizes(
        "size",
        tr("Nominal sizes"),
        tr_in("after a count", "sizes"),
        tr("Such as 1-1/2; DN50; 60.3x2.9. Leave it empty for the usual ones."),
        _usual_sizes,
    ),
    "od": _sizes(
        "od", tr("Diameters"), tr_in("after a count", "diameters"), _BETWEEN, _usual_diameters
    ),
    "id": _sizes("id", tr("Bores"), tr_in("after a count", "bores"), _BETWEEN, _usual_diameters),
    "steam_temp": _List(
        "fluid_temps",
        tr("Fluid temperatures"),
        Number("fluid_temp", "", limits.FLUID_TEMP),
        _MOST_TEMPS,
        tr_in("after a count", "temperatures"),
        section=sections.CONDITIONS.about(None),
        meaning="In place of `fluid_temp` or `steam_temp`.",
        default=("60; 100; 150; 200; 250; 300; 350", "140; 200; 300; 400; 500; 600; 700"),
        wide=True,
        in_report=False,
        varies=_temps_vary,
        hint=tr("With semicolons between them, or a range such as 50 to 400 by 50."),
    ),
}
_SHARED = amended(
    SIZING,
    fluid_temp=None,
    pipe_by={"varies": _pipe_by_varies},
    duct_is={"varies": _duct_varies},
    steam_by={"varies": _steam_by_varies},
    # Unlike a single pipe's, it may stay open: no one schedule has every size.
    schedule={"varies": None, "placeholder": tr("The usual")},
)


def _in_a_table(field: Field) -> Field:
    if field.section == COSTS:
        # Prices play no part in a specification unless its thickness is the economic one.
        return varied(field, lambda inputs: {"in_report": inputs.text("economic") not in ("", "0")})
    return _IN_PLACE_OF.get(field.name, field)


FIELDS = (
    *map(_in_a_table, _SHARED),
    Choice(
        "show",
        tr("Each cell shows"),
        {key: figure.choice for key, figure in FIGURES.items()},
        section=Section(50, tr("Each cell shows"), folded=False),
        control="radio",
        wide=True,
        in_report=False,
    ),
)


def temp_field(inputs: Inputs) -> Field:
    """The thickness page's field that each of the temperatures stands in."""
    field = _SIZING["steam_temp" if inputs["steam_by"] == "pressure" else "fluid_temp"]
    return replace(field, **field.varies(inputs)) if field.varies else field
