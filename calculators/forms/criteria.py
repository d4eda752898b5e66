"""The criteria that a thickness can be asked to meet."""

from collections.abc import Iterator
from typing import cast

from calculators.engine.code_minimum import CodeMinimum, is_covered
from calculators.engine.criteria import (
    Criterion,
    Economic,
    FluxLimit,
    LossLimit,
    NoCondensation,
    NoFreezing,
    OutletLimit,
    SurfaceLimit,
    TouchThreshold,
)
from calculators.engine.installation import Installation
from calculators.engine.money import Energy
from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range
from calculators.reports.subject import loss_kind
from calculators.solver.codes import CODES, EnergyCode, Situation
from calculators.solver.design import Weather
from calculators.solver.life_cycle import LifeCycleCost

from . import safety, sections
from .energy import read_cost_model, read_outlook, require_price
from .form import Asker, CalculatorForm
from .sections import Section

LIMITS = Section(45, "Limits", folded=False)
_WINTER = Section(63, "Outlet temperature and freezing")
_CODE = Section(64, "Energy code")
COSTS = Section(66, "Energy price and economic thickness")
_OWN_WEATHER = Section(69, "Weather for each criterion")

_SITUATIONS = {
    "general": "General",
    "partition": "In a partition within conditioned space",
    "outdoors": "Exposed to outdoor air",
    "crossing": "Penetration, crossing, or between users",
    "hot_water": "Domestic hot water, indoors",
    "hot_water_outdoors": "Domestic hot water, outdoors",
    "embedded": "Embedded, to 25 mm across and under 10 m long",
    "riser": "Riser inside the insulated envelope",
    "internal": "In a structure that faces only heated rooms",
}
_STANDING_TIME = Range(kinds.DURATION, 36, 3.6e8)


def read_criteria(
    form: CalculatorForm, installation: Installation, energy: Energy
) -> tuple[Criterion, ...]:
    """Condensation is one of them if the installation has a humidity."""
    return (
        *_loss(form, installation),
        *_flux(form),
        *_touch(form, installation),
        *_condensation(form, installation),
        *_outlet(form, installation),
        *_freezing(form, installation),
        *_code(form, installation),
        *_economic(form, installation, energy),
    )


def read_code(ask: Asker, title: str) -> EnergyCode | None:
    names = {key: code.name for key, code in CODES.items()}
    return CODES.get(ask.choice("code", title, {"": "None", **names}, wide=True))


def _loss(form: CalculatorForm, installation: Installation) -> Iterator[Criterion]:
    # Another shape had a limit, in other units. This one starts with a usual one.
    had_limit = any(name.endswith(":max_loss") for name in form.query)
    limit = form.section(LIMITS).optional(
        "max_loss",
        "Highest loss or gain",
        limits.heat_flow(loss_kind(installation.shape)),
        placeholder="none",
        example=form.by_units("100", "30") if had_limit and not installation.pipe else "",
    )
    if limit is not None:
        yield LossLimit(limit)


def _flux(form: CalculatorForm) -> Iterator[Criterion]:
    limit = form.section(sections.SURFACE.about(None)).optional(
        "max_flux",
        "Highest loss or gain per jacket area",
        limits.heat_flow(kinds.LOSS_PER_AREA),
        placeholder="none",
        hint="Per area of the outer surface, as in cold-service and refinery specifications.",
        wide=True,
    )
    if limit is not None:
        yield FluxLimit(limit)


def _weather(form: CalculatorForm, installation: Installation, prefix: str, title: str) -> Weather:
    ask = form.section(_OWN_WEATHER)
    temp = ask.optional(
        f"{prefix}_ambient_temp", f"{title}: ambient", limits.AMBIENT_TEMP, placeholder="as above"
    )
    if not installation.in_open_air:
        return Weather(temp)
    wind = ask.optional(f"{prefix}_wind", f"{title}: wind", limits.WIND, placeholder="as above")
    return Weather(temp, wind)


def _touch(form: CalculatorForm, installation: Installation) -> Iterator[Criterion]:
    ask = form.section(LIMITS.about("safety"))
    if installation.is_buried:
        ask.forbid(["max_surface_temp", "touch_surface"], "A buried pipe has no surface to touch.")
        return
    typed = safety.read_typed_limit(ask)
    published = safety.read_iso_limit(form.section(sections.SAFETY))
    if not (typed or published):
        return
    weather = _weather(form, installation, "touch", "Touch")
    if typed:
        yield SurfaceLimit(typed, weather=weather)
    if published:
        yield TouchThreshold(published, weather=weather)


def _condensation(form: CalculatorForm, installation: Installation) -> Iterator[Criterion]:
    if installation.is_buried:
        return
    form.show_last("humidity")
    if installation.humidity is None:
        return
    margin = safety.read_dew_margin(form.section(sections.SAFETY.about(None)))
    yield NoCondensation(margin, weather=_weather(form, installation, "dew", "Condensation"))


def _outlet(form: CalculatorForm, installation: Installation) -> Iterator[Criterion]:
    ask = form.section(_WINTER)
    if not installation.shape.is_linear:
        ask.forbid(["min_outlet_temp"], "Only a pipe or a duct has an outlet.")
        return
    hint = "A minimum; for a cold line, a maximum."
    limit = ask.optional(
        "min_outlet_temp", "Outlet temperature", limits.FLUID_TEMP, placeholder="none", hint=hint
    )
    if limit is not None:
        yield OutletLimit(limit, weather=_weather(form, installation, "outlet", "Outlet"))


def _freezing(form: CalculatorForm, installation: Installation) -> Iterator[Criterion]:
    ask, medium = form.section(_WINTER), installation.medium
    if not installation.can_stand or medium.properties.freezing_point is None:
        ask.forbid(["freeze_hours"], "This is for water or glycol in a pipe, tank or sphere.")
        return
    seconds = ask.optional(
        "freeze_hours", "Stands without freezing", _STANDING_TIME, placeholder="none"
    )
    if seconds is None:
        return
    ice_share = 0.0
    if medium.name == "water":
        ice_share = ask.number("ice_fraction", "Ice allowed", safety.ICE_SHARE, default="0")
    yield NoFreezing(seconds, ice_share, weather=_weather(form, installation, "freeze", "Freezing"))


def _code(form: CalculatorForm, installation: Installation) -> Iterator[Criterion]:
    ask = form.section(_CODE)
    code = read_code(ask, "Code")
    if code is None:
        return
    situation = "general"
    if code.situations and is_covered(installation, code) and not installation.is_buried:
        options: dict[str, str] = {name: _SITUATIONS[name] for name in code.situations}
        title = "Where the pipe runs" if installation.pipe else "Where it is"
        situation = ask.choice("code_situation", title, options, wide=True)
    yield CodeMinimum(code, cast(Situation, situation))


def _economic(
    form: CalculatorForm, installation: Installation, energy: Energy
) -> Iterator[Criterion]:
    ask = form.section(COSTS)
    if ask.switch("economic", "Find the least life-cycle cost"):
        outlook = read_outlook(ask)
        costs = read_cost_model(ask, per_length=installation.shape.is_linear)
        require_price(form, energy)
        yield Economic(LifeCycleCost(costs, energy.supply, outlook), energy.steam_kwh)
