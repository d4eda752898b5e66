"""Criteria in words: what each asks, how it is worked, and why it does not apply or fails."""

from dataclasses import dataclass
from functools import singledispatch

from calculators.engine.code_minimum import CodeMinimum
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
    WeatherCriterion,
)
from calculators.language import in_series, later, together, tr, tr_count
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.solver.design import THICKEST
from calculators.solver.fluids import HEAT_OF_FUSION

from .codes import clause_in_words
from .formatter import CRITERION_TITLES
from .report import Step
from .subject import Subject

EXEMPTIONS = {
    "not_cold": tr("The surface is not colder than the air."),
    "no_frost": tr("The surroundings are not below the freezing point."),
    "not_a_pipe": tr("Our copy of the code's tables does not cover this shape."),
    "at_ambient": tr("The fluid is at the ambient temperature."),
    "not_heating": tr("This code's limits are for heating pipes."),
    "under_40": tr("The table for hot fluids begins at 40 °C (104 °F)."),
    "buried_cooling": tr("Buried cooling pipes need no insulation."),
    "no_row": tr("The table has no row between 60 and 105 °F (15.6 and 40.6 °C)."),
}
OBSTACLES = {
    "limit_below_ambient": tr("The limit is at or below the ambient temperature."),
    "cold_line_in_frost": tr("The air itself is freezing, so a cold line's surface is too."),
    "dew_point_at_ambient": tr(
        "The dew point plus the margin is at or above the air's temperature."
    ),
    "sun_alone": tr(
        "The sun alone heats the jacket past the limit, so no thickness helps. Use a lighter or a "
        "painted jacket, or shade it."
    ),
    "sky_alone": tr(
        "The sky alone cools the jacket too near the dew point, so no thickness helps. Use a "
        "shinier jacket, or roof it over."
    ),
    "enters_wet": tr("The steam already enters at or below that dryness."),
    "enters_too_cold": tr("The fluid already enters at or below that temperature."),
    "enters_too_warm": tr("The fluid already enters at or above that temperature."),
    "starts_frozen": tr("The fluid starts at or below its freezing point."),
}
# By whether the criterion is the economic one, and whether the trench set the limit.
_NOT_MET = {
    (False, False): tr("No thickness up to {most} is enough."),
    (False, True): tr(
        "No thickness up to {most} is enough, which is all that the trench has room for."
    ),
    (True, False): tr("The cost is still falling at {most}."),
    (True, True): tr(
        "The cost is still falling at {most}, which is all that the trench has room for."
    ),
}
_AT_MOST, _AT_LEAST = tr("At most {limit}"), tr("At least {limit}")
_CODE_CAVEAT = tr("Check your edition and its exemptions.")


@dataclass(frozen=True)
class Description:
    asks: str
    step: Step | None = None


@singledispatch
def describe(criterion: Criterion, subject: Subject) -> Description:
    raise TypeError(f"The criterion {criterion.field} has no words.")


@describe.register
def _(criterion: LossLimit, subject: Subject) -> Description:
    return Description(
        _AT_MOST.format(limit=subject.show.short(criterion.limit, subject.loss_kind))
    )


@describe.register
def _(criterion: FluxLimit, subject: Subject) -> Description:
    limit = subject.show.short(criterion.limit, kinds.LOSS_PER_AREA)
    step = Step(tr("Jacket flux"), tr("|q| / A_jacket, on the face where it is largest"))
    return Description(tr("At most {limit} of jacket", limit=limit), step)


@describe.register
def _(criterion: Reduction, subject: Subject) -> Description:
    share = subject.show.short(criterion.share, kinds.PERCENT)
    limit = subject.show(float(criterion.limit(subject.batch)), subject.loss_kind)
    step = Step(tr("Reduction"), tr("|q| ≤ (1 − share) · |q_bare|"), f"|q| ≤ {limit}")
    asks = tr("At least {share} less than bare, which is at most {limit}", share=share, limit=limit)
    return Description(asks, step)


@describe.register
def _(criterion: SurfaceLimit, subject: Subject) -> Description:
    highest = subject.show.short(criterion.limit.temp, kinds.TEMP)
    return Description(_in_weather(_AT_MOST.format(limit=highest), criterion, subject.show))


@describe.register
def _(criterion: TouchThreshold, subject: Subject) -> Description:
    limit, show = criterion.limit, subject.show
    template = tr("At most {highest} ({source})")
    if criterion.is_cold(subject.batch) and subject.installation.fluid_temp < limit.lowest:
        template = tr("At most {highest} ({source}) and at least {lowest}")
    lowest, highest = (later(show.short, temp, kinds.TEMP) for temp in (limit.lowest, limit.temp))
    asks = template.format(lowest=lowest, highest=highest, source=limit.source)
    return Description(_in_weather(asks, criterion, show))


@describe.register
def _(criterion: NoCondensation, subject: Subject) -> Description:
    show = subject.show
    margin = show(criterion.margin, kinds.TEMP_DIFFERENCE)
    dew_point = show(float(criterion.dew_point(subject.batch)), kinds.TEMP)
    asks = tr("At least {margin} above the dew point of {temp}", margin=margin, temp=dew_point)
    return Description(_in_weather(asks, criterion, show))


@describe.register
def _(criterion: OutletLimit, subject: Subject) -> Description:
    bound = _AT_MOST if criterion.is_cold(subject.batch) else _AT_LEAST
    limit = subject.show.short(criterion.limit, kinds.TEMP)
    return Description(_in_weather(bound.format(limit=limit), criterion, subject.show))


@describe.register
def _(criterion: DrynessLimit, subject: Subject) -> Description:
    limit = subject.show.short(criterion.limit, kinds.FRACTION)
    asks = tr("At least {limit} at the outlet", limit=limit)
    return Description(_in_weather(asks, criterion, subject.show))


@describe.register
def _(criterion: NoFreezing, subject: Subject) -> Description:
    show = subject.show
    time = show.short(criterion.seconds, kinds.DURATION)
    temp = show(criterion.freezing_point(subject.batch), kinds.TEMP)
    asks = tr("At least {time} to {temp}", time=time, temp=temp)
    if criterion.ice_share:
        share = show.short(criterion.ice_share, kinds.PERCENT)
        asks = tr("At least {time} to {share} ice", time=time, share=share)
    step = Step(
        CRITERION_TITLES["freeze_hours"],
        standing_formula(show),
        tr("Valves, supports and small branches freeze sooner."),
    )
    return Description(_in_weather(asks, criterion, show), step)


@describe.register
def _(criterion: Economic, subject: Subject) -> Description:
    outlook = criterion.cost.outlook
    step = Step(
        tr("Life-cycle cost"),
        tr("installed + yearly energy cost · Σ (1 + rise)^(n−1) / (1 + rate)^n"),
        tr_count(
            "Σ = {sum:.4g} over {count} year",
            "Σ = {sum:.4g} over {count} years",
            outlook.life,
            sum=outlook.present_worth,
        ),
    )
    asks = tr_count("Lowest cost over {count} year", "Lowest cost over {count} years", outlook.life)
    return Description(asks, step)


@describe.register
def _(criterion: CodeMinimum, subject: Subject) -> Description:
    code, batch = criterion.code, subject.batch
    if criterion.exemption(batch) != "" or criterion.is_unchecked(batch):
        return Description(code.name)
    clause = clause_in_words(criterion.clause(batch), subject)
    step = Step(
        code.name, clause.formula, together([clause.worked + ".", code.source, _CODE_CAVEAT])
    )
    return Description(together([code.name, clause.asks], ": "), step)


def standing_formula(show: Display) -> str:
    ice = show.short(HEAT_OF_FUSION, kinds.LATENT_HEAT)
    return tr(
        "C·dT/dt = −q(T), with C of contents and wall as one body; ice then takes {heat}", heat=ice
    )


def _in_weather(asks: str, criterion: WeatherCriterion, show: Display) -> str:
    parts = ((criterion.weather.ambient_temp, kinds.TEMP), (criterion.weather.wind, kinds.WIND))
    given = [show.short(value, kind) for value, kind in parts if value is not None]
    return tr("{asks}, at {weather}", asks=asks, weather=in_series(given)) if given else asks


def why_not_met(field: str, obstacle: str, thickest: float, show: Display) -> str:
    """Why this field's criterion is not met: its obstacle, or else the most that was tried."""
    if obstacle:
        return OBSTACLES[obstacle]
    most, fills_trench = later(show, thickest, kinds.THICKNESS), thickest != THICKEST
    return _NOT_MET[field == Economic.field, fills_trench].format(most=most)
