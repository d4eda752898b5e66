"""What an installation achieves against a criterion, in one sentence."""

from functools import singledispatch

from calculators.engine.code_minimum import CodeMinimum
from calculators.engine.criteria import (
    Criterion,
    DrynessLimit,
    FluxLimit,
    LossLimit,
    NoCondensation,
    NoFreezing,
    OutletLimit,
    Reduction,
    SurfaceLimit,
    WeatherCriterion,
)
from calculators.language import tr
from calculators.quantities.rounding import rounded
from calculators.solver.criteria import jacket_flux
from calculators.solver.run import Run

from .formatter import filled
from .subject import Subject

_HEAT_FLOW = {
    False: tr("That cuts the heat loss to {loss}, within the limit of {limit}."),
    True: tr("That cuts the heat gain to {loss}, within the limit of {limit}."),
}


@singledispatch
def reached(criterion: Criterion, bought: Subject) -> str:
    """What `bought`, which has its new insulation on and meets the criterion, reaches."""
    return ""


def _say(template: str, bought: Subject, **details: object) -> str:
    return filled(template, details, bought.show)


def _in_its_weather(criterion: WeatherCriterion, bought: Subject) -> Run:
    weather = criterion.weather
    return bought.batch.run.with_case(bought.case.in_weather(weather.ambient_temp, weather.wind))


@reached.register
def _(criterion: LossLimit, bought: Subject) -> str:
    loss, kind, show = float(bought.solution.loss), bought.loss_kind, bought.show
    # Rounding must not take it past the limit that it meets.
    is_close = abs(loss) > 0.95 * criterion.limit
    figure = show(abs(loss), kind) if is_close else rounded(abs(loss), kind, show)
    return _say(_HEAT_FLOW[loss < 0], bought, loss=figure, limit=show.short(criterion.limit, kind))


@reached.register
def _(criterion: FluxLimit, bought: Subject) -> str:
    template = tr("That cuts the heat flow to {flux:LOSS_PER_AREA about} of jacket.")
    return _say(template, bought, flux=float(jacket_flux(bought.batch.run)))


@reached.register
def _(criterion: Reduction, bought: Subject) -> str:
    share = 1 - abs(float(bought.solution.loss / bought.batch.run.bare().solution.loss))
    return _say(tr("That lets {share:PERCENT} less heat through than bare."), bought, share=share)


@reached.register
def _(criterion: SurfaceLimit, bought: Subject) -> str:
    run = _in_its_weather(criterion, bought)
    if criterion.is_cold(bought.batch) and not run.case.sky:
        template = tr("The surface is then at {temp:TEMP}, which is warm enough to touch.")
        return _say(template, bought, temp=float(run.cautious_solution.coldest()))
    template = tr("The surface is then at {temp:TEMP}, within the limit of {limit:TEMP round}.")
    hottest = float(run.sunlit_solution.hottest())
    return _say(template, bought, temp=hottest, limit=criterion.limit.temp)


@reached.register
def _(criterion: NoCondensation, bought: Subject) -> str:
    coldest = _in_its_weather(criterion, bought).skyward_solution.coldest()
    dew_point = float(criterion.dew_point(bought.batch))
    template = tr(
        "The surface then stays {margin:TEMP_DIFFERENCE about} above the dew point of "
        "{dew_point:TEMP}."
    )
    return _say(template, bought, margin=float(coldest) - dew_point, dew_point=dew_point)


@reached.register
def _(criterion: OutletLimit, bought: Subject) -> str:
    outlet = _in_its_weather(criterion, bought).arrival
    template = tr("The fluid then arrives at {temp:TEMP}, against a limit of {limit:TEMP round}.")
    return _say(template, bought, temp=float(outlet.temp), limit=criterion.limit) if outlet else ""


@reached.register
def _(criterion: DrynessLimit, bought: Subject) -> str:
    outlet = _in_its_weather(criterion, bought).arrival
    template = tr("The steam then arrives {dryness:PERCENT} dry.")
    return _say(template, bought, dryness=min(float(outlet.dryness), 1.0)) if outlet else ""


@reached.register
def _(criterion: NoFreezing, bought: Subject) -> str:
    case = _in_its_weather(criterion, bought).case
    time = float(bought.batch.contents.time_to_freeze(case, criterion.ice_share))
    template = tr("It can then stand for about {time:DURATION about} before it starts to freeze.")
    if criterion.ice_share:
        template = tr(
            "It then takes about {time:DURATION about} for {ice:PERCENT round} to freeze."
        )
    return _say(template, bought, time=time, ice=criterion.ice_share)


@reached.register
def _(criterion: CodeMinimum, bought: Subject) -> str:
    return _say(tr("That meets the minimum of {code}."), bought, code=criterion.code.name)
