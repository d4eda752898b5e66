"""What an energy code demands, in words."""

from functools import singledispatch
from typing import NamedTuple

from calculators.language import tr
from calculators.quantities import kinds
from calculators.solver.codes import EN_LARGEST_DIAMETER, TableThickness, bs5422, dpr412
from calculators.solver.codes.us import ThicknessOrRValue
from calculators.solver.criteria import MaxTransmittance

from .subject import Subject

# W/(m·K). A table by k is quoted at this one.
_USUAL_K = 0.040
_LIMIT = tr("limit {limit}")


class ClauseInWords(NamedTuple):
    asks: str
    formula: str
    worked: str


@singledispatch
def clause_in_words(clause: object, subject: Subject) -> ClauseInWords:
    """The words for a code's clause that applies to the subject."""
    raise TypeError(f"The clause {type(clause).__name__} has no words.")


@clause_in_words.register
def _(clause: MaxTransmittance, subject: Subject) -> ClauseInWords:
    limit, pipe = subject.show(float(clause.limit), kinds.TRANSMITTANCE), subject.installation.pipe
    is_large = pipe is not None and pipe.outside_diameter > EN_LARGEST_DIAMETER
    formula = tr("U = q / (T_fluid − T_ambient), at most a·d + b")
    if is_large:
        formula = tr("U = q / (T_fluid − T_ambient), at most the class's limit per area times π·d")
    return ClauseInWords(tr("U at most {limit}", limit=limit), formula, _LIMIT.format(limit=limit))


@clause_in_words.register
def _(clause: TableThickness, subject: Subject) -> ClauseInWords:
    show = subject.show
    k, high = (show.short(float(k), kinds.CONDUCTIVITY) for k in (clause.k_low, clause.k_high))
    formula = tr("For another K: T = {conversion}")
    if clause.k_low != clause.k_high:
        k = tr("{low} to {high}", low=k, high=high)
        formula = tr("For K outside the table's range: T = {conversion}, k being its upper end")
    conversion = tr("r·[(1 + t/r)^(K/k) − 1]") if subject.installation.pipe else tr("t·K/k")
    tabled = show(float(clause.thickness), kinds.THICKNESS)
    temp = show(float(clause.rating_temp), kinds.TEMP)
    return ClauseInWords(
        asks=tr("{thickness} at k of {k}, or its equivalent", thickness=tabled, k=k),
        formula=formula.format(conversion=conversion),
        worked=tr("t = {thickness} for k of {k} at {temp}", thickness=tabled, k=k, temp=temp),
    )


@clause_in_words.register
def _(clause: ThicknessOrRValue, subject: Subject) -> ClauseInWords:
    tabled, r_value = (
        clause_in_words(clause.tabled, subject),
        subject.show(float(clause.r_value), kinds.R_VALUE),
    )
    return ClauseInWords(
        asks=tr("{thickness}, or an R-value of {r_value}", thickness=tabled.asks, r_value=r_value),
        formula=tr("{formula}. Or R = r_out·ln(r_out/r_in) / K", formula=tabled.formula),
        worked=tabled.worked + f"; R = {r_value}",
    )


@clause_in_words.register
def _(clause: dpr412.ThicknessByK, subject: Subject) -> ClauseInWords:
    show = subject.show
    tabled = show(float(clause.thickness_for(_USUAL_K)), kinds.THICKNESS)
    k, rated_at = show.short(_USUAL_K, kinds.CONDUCTIVITY), show(dpr412.RATING_TEMP, kinds.TEMP)
    return ClauseInWords(
        asks=tr("by k, such as {thickness} for {k}", thickness=tabled, k=k),
        formula=tr(
            "T = factor · t(k), linear between the table's rows from 0.030 to 0.050 W/(m·K)"
        ),
        worked=tr(
            "factor {factor:g}, with k at {temp}", factor=float(clause.factor), temp=rated_at
        ),
    )


@clause_in_words.register
def _(clause: bs5422.RatedLoss, subject: Subject) -> ClauseInWords:
    show = subject.show
    limit = show(float(clause.limit), kinds.LOSS_PER_LENGTH)
    fluid, air = (
        show.short(bs5422.FLUID_TEMP, kinds.TEMP),
        show.short(bs5422.AMBIENT_TEMP, kinds.TEMP),
    )
    return ClauseInWords(
        asks=tr(
            "at most {limit} at {fluid} in still air at {air}", limit=limit, fluid=fluid, air=air
        ),
        formula=tr(
            "The loss of a level pipe with ε = {emissivity:g} by ISO 12241:2008, in the standard's "
            "own conditions whatever this case's are",
            emissivity=bs5422.EMISSIVITY,
        ),
        worked=_LIMIT.format(limit=limit),
    )
