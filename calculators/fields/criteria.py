"""The criteria that a thickness can be asked to meet."""

from collections.abc import Iterator

from calculators.engine.code_minimum import CodeMinimum, is_covered
from calculators.engine.criteria import (
    Criterion,
    DrynessLimit,
    Economic,
    FluxLimit,
    LossLimit,
    NoCondensation,
    NoFreezing,
    OutletLimit,
    Reduction,
    SurfaceLimit,
    TouchThreshold,
)
from calculators.engine.money import Energy
from calculators.language import tr
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range
from calculators.solver.codes import CODES
from calculators.solver.design import Weather
from calculators.solver.life_cycle import LifeCycleCost

from . import safety, sections
from .conditions import (
    CAN_FREEZE,
    CHANGES_TEMP,
    HAS_AN_OUTLET,
    IN_AIR,
    STEAM,
    WATER,
    WINDY,
    has,
    is_buried,
    is_linear,
)
from .field import NONE, Changes, Choice, Number, Switch, Table, When, placed
from .inputs import Inputs
from .installation import MOISTURE
from .money import COST_MODEL, OUTLOOK, cost_model_of, outlook_of
from .pressure import DRYNESS
from .sections import Section

_LIMITS = Section(45, tr("Limits"), folded=False)
_OTHER_LIMITS = Section(61, tr("Other limits on heat flow"))
_WINTER = Section(63, tr("Outlet temperature and freezing"))
_CODE = Section(64, tr("Energy code"))
COSTS = Section(66, tr("Energy price and economic thickness"))
_OWN_WEATHER = Section(69, tr("Weather for each criterion"))

_SITUATIONS = {
    "general": tr("General"),
    "partition": tr("In a partition within conditioned space"),
    "outdoors": tr("Exposed to outdoor air"),
    "crossing": tr("Penetration, crossing, or between users"),
    "hot_water": tr("Domestic hot water, indoors"),
    "hot_water_outdoors": tr("Domestic hot water, outdoors"),
    "embedded": tr("Embedded, to 25 mm across and under 10 m long"),
    "riser": tr("Riser inside the insulated envelope"),
    "internal": tr("In a structure that faces only heated rooms"),
}
_PER_AREA = limits.heat_flow(kinds.LOSS_PER_AREA)


def _loss_varies(inputs: Inputs) -> Changes:
    changes: Changes = {} if is_linear(inputs) else {"allowed": _PER_AREA}
    # Another shape had a limit, in other units. This one starts with a usual one.
    if inputs["shape"] != "pipe" and any(name.endswith(":max_loss") for name in inputs.query):
        changes["example"] = ("100", "30")
    return changes


def _has_situations(inputs: Inputs) -> bool:
    code = CODES.get(inputs["code"])
    return bool(
        code and code.situations and is_covered(inputs["shape"], code) and not is_buried(inputs)
    )


def _situation_varies(inputs: Inputs) -> Changes:
    choices = {name: _SITUATIONS[name] for name in CODES[inputs["code"]].situations}
    return {"choices": choices} | (
        {} if inputs["shape"] == "pipe" else {"title": tr("Where it is")}
    )


def _weather(prefix: str, title: str, criterion: When) -> Table:
    return placed(
        _OWN_WEATHER,
        Number(
            f"{prefix}_ambient_temp",
            tr("{criterion}: ambient", criterion=title),
            limits.AMBIENT_TEMP,
            meaning="In place of `ambient_temp`, for this criterion alone.",
            placeholder=tr("as above"),
        ),
        Number(
            f"{prefix}_wind",
            tr("{criterion}: wind", criterion=title),
            limits.WIND,
            meaning="In place of `wind`, for this criterion alone.",
            placeholder=tr("as above"),
            applies=(WINDY,),
        ),
        applies=(criterion,),
    )


_CAN_BE_TOUCHED = IN_AIR.or_else(tr("A buried pipe, or one under water, has no surface to touch."))
_TOUCH = When(
    "with a limit on touch", lambda inputs: safety.typed_limit(inputs) or safety.iso_limit(inputs)
)
_HUMID = When(
    "with `humidity` or `dew_point`",
    lambda inputs: inputs["humidity"] is not None or inputs["dew_point"] is not None,
)
_AT_THE_OUTLET = When(
    "with `min_outlet_temp` or `min_dryness`",
    lambda inputs: inputs["min_outlet_temp"] is not None or inputs["min_dryness"] is not None,
)
_TOUCH_SURFACE, _TOUCH_SECONDS = safety.ISO_TOUCH

MAX_LOSS = Number(
    "max_loss",
    tr("Maximum loss or gain"),
    limits.heat_flow(kinds.LOSS_PER_LENGTH),
    section=_LIMITS,
    meaning="On a flat surface, a tank or a sphere it is per area.",
    placeholder=NONE,
    varies=_loss_varies,
)
CODE = Choice(
    "code",
    tr("Code"),
    {"": tr("None")} | {key: code.name for key, code in CODES.items()},
    section=_CODE,
    wide=True,
)
ECONOMIC = Switch(
    "economic", tr("Find the economic thickness"), meaning="It needs `energy_price`.", section=COSTS
)
CRITERIA = (
    MAX_LOSS,
    Number(
        "max_flux",
        tr("Maximum loss or gain per jacket area"),
        _PER_AREA,
        meaning="It holds on every face.",
        section=_OTHER_LIMITS,
        placeholder=NONE,
        hint=tr("Per area of the outer surface, as in cold-service and refinery specifications."),
        wide=True,
    ),
    Number(
        "min_reduction",
        tr("Minimum reduction against bare"),
        Range(kinds.PERCENT, 0.001, 0.9999, fraction_below=1),
        section=_OTHER_LIMITS,
        meaning="Of the loss or gain at the inlet, by all the layers together.",
        placeholder=NONE,
        wide=True,
    ),
    *placed(_LIMITS.about("safety"), safety.MAX_SURFACE_TEMP, applies=(_CAN_BE_TOUCHED,)),
    *placed(sections.SAFETY, _TOUCH_SURFACE, applies=(_CAN_BE_TOUCHED,)),
    *placed(sections.SAFETY, _TOUCH_SECONDS),
    *_weather("touch", tr("Touch"), _TOUCH),
    *MOISTURE,
    *placed(sections.SAFETY.about(None), safety.DEW_MARGIN, applies=(_HUMID,)),
    *_weather("dew", tr("Condensation"), _HUMID),
    Number(
        "min_outlet_temp",
        tr("Outlet temperature"),
        limits.FLUID_TEMP,
        section=_WINTER,
        placeholder=NONE,
        hint=tr("The minimum for a hot line, or the maximum for a cold one."),
        applies=(HAS_AN_OUTLET, CHANGES_TEMP),
    ),
    Number(
        "min_dryness",
        tr("Minimum dryness at outlet"),
        DRYNESS,
        section=_WINTER,
        placeholder=NONE,
        hint=tr("With no trap before the outlet."),
        applies=(
            STEAM.or_else(tr("Only steam has a dryness.")),
            HAS_AN_OUTLET,
        ),
    ),
    *_weather("outlet", tr("Outlet"), _AT_THE_OUTLET),
    *placed(
        _WINTER,
        Number(
            "freeze_hours",
            tr("Must stand without freezing for"),
            Range(kinds.DURATION, 36, 3.6e8),
            meaning="The time that it must stand with no flow before it has more ice than "
            "`ice_fraction`.",
            placeholder=NONE,
            applies=(
                CAN_FREEZE.or_else(tr("This is for water or glycol in a pipe, tank or sphere.")),
            ),
        ),
        Number(
            "ice_fraction",
            tr("Ice allowed"),
            safety.ICE_SHARE,
            default="0",
            applies=(has("freeze_hours"), WATER),
        ),
    ),
    *_weather("freeze", tr("Freezing"), has("freeze_hours")),
    CODE,
    Choice(
        "code_situation",
        tr("Where the pipe runs"),
        _SITUATIONS,
        meaning="The US codes have `partition`; `geg` has `outdoors` and `crossing`; `rite` "
        "has `outdoors`, `hot_water`, `hot_water_outdoors` and `embedded`; `dpr412` "
        "has `riser` and `internal`.",
        section=_CODE,
        wide=True,
        applies=(When("for the codes that tell it apart", _has_situations),),
        varies=_situation_varies,
    ),
    ECONOMIC,
)
LIFE_CYCLE = placed(COSTS, *OUTLOOK, *COST_MODEL)


def criteria_of(inputs: Inputs, energy: Energy) -> Iterator[Criterion]:
    def weather(prefix: str) -> Weather:
        return Weather(inputs[f"{prefix}_ambient_temp"], inputs[f"{prefix}_wind"])

    if inputs["max_loss"] is not None:
        yield LossLimit(inputs["max_loss"])
    if inputs["max_flux"] is not None:
        yield FluxLimit(inputs["max_flux"])
    if inputs["min_reduction"] is not None:
        yield Reduction(inputs["min_reduction"])
    if typed := safety.typed_limit(inputs):
        yield SurfaceLimit(typed, weather=weather("touch"))
    if published := safety.iso_limit(inputs):
        yield TouchThreshold(published, weather=weather("touch"))
    if inputs["dew_margin"] is not None:
        yield NoCondensation(inputs["dew_margin"], weather=weather("dew"))
    if inputs["min_outlet_temp"] is not None:
        yield OutletLimit(inputs["min_outlet_temp"], weather=weather("outlet"))
    if inputs["min_dryness"] is not None:
        yield DrynessLimit(inputs["min_dryness"], weather=weather("outlet"))
    if inputs["freeze_hours"] is not None:
        yield NoFreezing(
            inputs["freeze_hours"], inputs["ice_fraction"] or 0.0, weather=weather("freeze")
        )
    if inputs["code"]:
        yield CodeMinimum(CODES[inputs["code"]], inputs["code_situation"] or "general")
    if inputs["economic"]:
        cost = LifeCycleCost(cost_model_of(inputs), energy.supply, outlook_of(inputs))
        yield Economic(cost, energy.steam_kwh)
