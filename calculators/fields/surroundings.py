"""What is outside: open air with its wind and the surface's finish, or soil."""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass

from calculators.engine.findings import Finding
from calculators.engine.installation import USUAL_EMISSIVITY, usual_bare_emissivity
from calculators.engine.shapes import Pipe
from calculators.language import tr
from calculators.presets.records import Jacket
from calculators.quantities import kinds, limits
from calculators.quantities.display import typed
from calculators.quantities.limits import Range
from calculators.solver.methods import C680, METHODS
from calculators.standards.pipes import INCH

from . import sections
from .conditions import NOT_BURIED, OPEN_AIR, WINDY, equals, has_two_pipes, is_buried
from .field import A_VALUE, Changes, Choice, Number, Preset, Text, When, placed, without
from .inputs import Inputs
from .shape import shape_of

LOCATIONS = {
    "air": tr("In air"),
    "buried": tr("Buried"),
    "pair": tr("Buried pair"),
    "twin": tr("Buried twin pipe"),
}
_TRENCH = Range(kinds.LENGTH, 1e-3, 100)
# m. A casing that is filled in as an example is this much wider than its two pipes.
_ROOM_IN_CASING = 0.08
_USUAL_SOIL = tr("Clay or silt")
# Dry clay: EN 17522:2023, read in the LargeTESmtk library. The others: DIN EN 12524, read in ht.
_SOILS = {tr("Dry clay"): 0.5, _USUAL_SOIL: 1.5, tr("Sand and gravel"): 2.0}
_FINISHES = ("jacket", "emissivity", "pipe_emissivity")
_WINDS: dict[str, Text] = {tr("Still air"): "0", tr("Breeze"): ("2", "5"), tr("Wind"): ("7", "15")}


@dataclass(frozen=True)
class _WholeCoefficient(Number):
    def doubts(self, text: str, value: float, inputs: Inputs) -> Iterator[Finding]:
        """The doubt about an emissivity beside it, whose giver may have meant convection alone."""
        own = (name for name in _FINISHES if inputs.given(name) and name not in inputs.shared)
        if (finish := {name: inputs.text(name) for name in own}) and not inputs.from_page:
            changes = {"h_outer": "", "h_convection": text, **finish}
            yield Finding("unused_field.radiation", {"changes": changes})


def implied_location(given: Callable[[str], object], shared: Collection[str] = ()) -> str:
    """The position of a pipe, by the fields that it gives.

    Of shared fields only a depth and a return count, as the others may be meant for other pipes.
    """

    def states(name: str) -> bool:
        return bool(given(name)) and (name not in shared or bool(given("return_temp")))

    if states("casing_id") or states("pipe_gap"):
        return "twin"
    if given("return_temp") or states("spacing"):
        return "pair"
    return "buried" if given("depth") or states("soil_k") else "air"


def _can_be_buried(inputs: Inputs) -> bool:
    return bool(inputs["shape"] == "pipe" and inputs["orientation"] == "horizontal")


def _casing_varies(inputs: Inputs) -> Changes:
    shape = shape_of(inputs) if inputs.from_page else None
    if not isinstance(shape, Pipe) or math.isnan(shape.outside_diameter):
        return {}
    fitting = 2 * shape.outside_diameter + _ROOM_IN_CASING
    return {"example": (f"{fitting * 1000:.0f}", f"{fitting / INCH:.1f}")}


def _soil_varies(inputs: Inputs) -> Changes:
    system = inputs.show.system
    quick = {
        soil: f"{float(typed(k, kinds.CONDUCTIVITY, system)):.4g}" for soil, k in _SOILS.items()
    }
    return {"quick": quick, "example": quick[_USUAL_SOIL]}


def _jacket_varies(inputs: Inputs) -> Changes:
    jacket = inputs.catalogue.find_or_none(Jacket, inputs.text("jacket"))
    return {"hint": tr("Emissivity {emissivity:g}", emissivity=jacket.emissivity)} if jacket else {}


def _bare_emissivity_varies(inputs: Inputs) -> Changes:
    # A pinned pipe material already fixes it; as a default it would outlast a change of material.
    return {"placeholder": f"{usual_bare_emissivity(inputs['pipe_material']):g}"}


_ONLY_HORIZONTAL = tr("Only a horizontal pipe can be buried.")
_CAN_BE_BURIED = When(
    "", lambda inputs: _can_be_buried(inputs) or inputs.text("location") == "air", _ONLY_HORIZONTAL
)
_BURIED = When("on a buried pipe", is_buried)
_PAIR_OR_TWIN = When("on a pair or a twin pipe", has_two_pipes)
_TWIN = equals("location", "twin", "on a twin pipe")
_ON_SOIL = When(
    "on a buried pipe or a tank's floor",
    lambda inputs: is_buried(inputs) or inputs["floor"] == "ground",
)

LOCATION = Choice(
    "location",
    tr("Position"),
    LOCATIONS,
    section=sections.SHAPE,
    meaning="The fields of the trench imply it.",
    in_link=False,
    applies=(When("on a horizontal pipe", _can_be_buried),),
    varies=lambda inputs: {"default": implied_location(inputs.given, inputs.shared)},
)
SOIL = placed(
    sections.CONDITIONS,
    Number(
        "depth",
        tr("Depth to centre"),
        _TRENCH,
        meaning="With it the pipe is buried. On a twin pipe it is to the casing's centre.",
        needed=A_VALUE,
        example=("1", "3"),
        applies=(_CAN_BE_BURIED, _BURIED),
        excludes=("location",),
    ),
    Number(
        "casing_id",
        tr("Casing bore"),
        limits.DIAMETER,
        meaning="With `return_temp` it makes a twin pipe, which the thickness page refuses.",
        needed=A_VALUE,
        hint=tr("The one layer of insulation is the foam that fills it."),
        applies=(_CAN_BE_BURIED, _TWIN),
        excludes=("location", "spacing"),
        varies=_casing_varies,
    ),
    Number(
        "pipe_gap",
        tr("Gap between the pipes"),
        Range(kinds.THICKNESS, 1e-4, 5),
        meaning="The clear gap.",
        needed=A_VALUE,
        example=("20", "0.75"),
        applies=(_CAN_BE_BURIED, _TWIN),
    ),
    Number(
        "spacing",
        tr("Centre spacing"),
        _TRENCH,
        meaning="With `return_temp` it makes a buried pair.",
        needed=A_VALUE,
        example=("0.5", "1.5"),
        applies=(_CAN_BE_BURIED, equals("location", "pair", "on a buried pair")),
        excludes=("location", "casing_id", "pipe_gap"),
    ),
    Number(
        "return_temp",
        tr("Return temperature"),
        limits.FLUID_TEMP,
        needed=A_VALUE,
        example=("50", "120"),
        applies=(_CAN_BE_BURIED, _PAIR_OR_TWIN),
        excludes=("location",),
    ),
    Number(
        "soil_k",
        tr("Soil conductivity"),
        Range(kinds.CONDUCTIVITY, 0.05, 10),
        needed=A_VALUE,
        wide=True,
        applies=(
            When(
                "",
                lambda inputs: _CAN_BE_BURIED.holds(inputs) or inputs["floor"] == "ground",
                _ONLY_HORIZONTAL,
            ),
            _ON_SOIL,
        ),
        varies=_soil_varies,
    ),
)
AIR = (
    Number(
        "wind",
        tr("Wind"),
        limits.WIND,
        section=sections.CONDITIONS,
        default="0",
        quick=_WINDS,
        applies=(NOT_BURIED._replace(words=""), WINDY),
    ),
    *placed(
        sections.SURFACE,
        Preset(
            "jacket",
            tr("Jacket"),
            Jacket,
            meaning="It gives the emissivity of the insulation's outer surface.",
            none=tr("Own emissivity…"),
            wide=True,
            excludes=("emissivity",),
            varies=_jacket_varies,
        ),
        Number(
            "emissivity",
            tr("Jacket emissivity"),
            limits.EMISSIVITY,
            meaning="In place of `jacket`.",
            default=f"{USUAL_EMISSIVITY:g}",
            hint=tr("Bright metal is near 0.1."),
            applies=(without("jacket", tr("Give a jacket or an emissivity, not both.")),),
            excludes=("jacket",),
        ),
        Number(
            "pipe_emissivity",
            tr("Bare emissivity"),
            limits.EMISSIVITY,
            meaning="The default is the pipe material's, or else 0.8.",
            varies=_bare_emissivity_varies,
        ),
        Choice(
            "method",
            tr("Method"),
            {name: method.title for name, method in METHODS.items()},
            default=C680.name,
            wide=True,
            hint=tr(
                "For the outside coefficient. Specifications outside North America mostly name ISO."
            ),
            applies=(When("without `h_convection`", WINDY.holds),),
            varies=lambda inputs: (
                {"in_link": inputs.text("method").lower() not in ("", C680.name)}
            ),
        ),
        Number(
            "h_convection",
            tr("Convection alone"),
            limits.FILM,
            placeholder=tr("computed"),
            wide=True,
            hint=tr("It replaces the wind, and radiation is added to it."),
            excludes=("h_outer",),
        ),
        applies=(OPEN_AIR,),
    ),
    _WholeCoefficient(
        "h_outer",
        tr("Outside coefficient"),
        limits.FILM,
        section=sections.SURFACE,
        placeholder=tr("computed"),
        wide=True,
        hint=tr("Convection and radiation together. Replaces wind and emissivity."),
        applies=(NOT_BURIED,),
    ),
)
