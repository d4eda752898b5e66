"""A list's measured lines in words and figures."""

import math
from collections.abc import Iterator

import numpy as np

from calculators.language import together, tr, tr_count, tr_in
from calculators.quantities import kinds
from calculators.reports.report import Column, Table, Verdict
from calculators.reports.survey import CONDITIONS

from ..results import Results
from ..rows.measured import CONDITION_CODES, IN_DOUBT
from .tables import cut_note, figure_of

ASSUMPTIONS = (
    tr(
        "A measured surface temperature is taken as read on the straight run, at the fluid's inlet "
        "temperature, in the shade and on plant that has run steadily for some hours."
    ),
    tr(
        "A line that its reading shows to be degraded is solved, and planned for, with the k that "
        "explains the reading. No layer is put over it."
    ),
)
_FIGURES = {
    "surface_temp_c": Column(tr("Measured"), kinds.TEMP),
    "expected_surface_temp_c": Column(tr("If sound"), kinds.TEMP),
    "k_factor": Column(tr("Factor on k"), kinds.NUMBER),
    "total_loss_w": Column(tr("Total loss"), kinds.POWER),
    "repair_saved_kwh_per_year": Column(tr("Repair saves"), kinds.YEARLY_ENERGY),
}


def places_of(results: Results, condition: str) -> list[int]:
    conditions = results.figures.get("condition", np.empty(0))
    return list(np.flatnonzero(conditions == CONDITION_CODES.index(condition)).tolist())


def verdicts(results: Results) -> Iterator[Verdict]:
    if "condition" not in results.figures:
        return
    counts = {condition: len(places_of(results, condition)) for condition in CONDITION_CODES}
    measured = sum(counts.values())
    if degraded := counts["degraded"]:
        title = tr_count(
            "{count:,} line with degraded insulation",
            "{count:,} lines with degraded insulation",
            degraded,
        )
        detail = tr_count("Of {count:,} line measured.", "Of {count:,} lines measured.", measured)
        if heat := results.summary.totals.get("repair_saved_kwh_per_year"):
            saving = results.summary.show(heat, kinds.YEARLY_ENERGY)
            detail = together([detail, tr("Repairs would save {heat}.", heat=saving)])
        yield Verdict("bad", title, detail)
    elif counts["sound"]:
        detail = tr_count(
            "Of {count:,} line measured, {sound:,} read as sound.",
            "Of {count:,} lines measured, {sound:,} read as sound.",
            measured,
            sound=counts["sound"],
        )
        yield Verdict("good", tr("No reading shows degraded insulation"), detail)
    if in_doubt := sum(counts[condition] for condition in IN_DOUBT):
        title = tr_count(
            "{count:,} line with a reading in doubt",
            "{count:,} lines with a reading in doubt",
            in_doubt,
        )
        detail = tr(
            "It is too good, or too unsure to tell. The totals take these lines as calculated."
        )
        yield Verdict("caution", title, detail)


def reading_in_words(results: Results, at: int) -> str:
    """A measured loss is never shown without its range."""
    likely, expected = _losses(results, at)
    if not likely:
        return ""
    return tr(
        "Measured loss: likely {likely}, against {expected} as listed.",
        likely=likely,
        expected=expected,
    )


def _losses(results: Results, at: int) -> tuple[str, str]:
    """The range of the measured one, and the expected one. Both are empty with no reading."""
    show = results.summary.show
    for per, kind in (("m", kinds.LOSS_PER_LENGTH), ("m2", kinds.LOSS_PER_AREA)):
        keys = (f"range.loss_w_per_{per}.low", f"range.loss_w_per_{per}.high")
        low, high = (figure_of(results, key, at) for key in keys)
        expected = figure_of(results, f"expected_loss_w_per_{per}", at)
        if low is not None and high is not None and expected is not None and not math.isnan(low):
            likely = tr(
                "{low} to {high} {unit}",
                low=show.number(low, kind),
                high=show.number(high, kind),
                unit=show.unit(kind),
            )
            return likely, show(expected, kind)
    return "", ""


def readings_table(results: Results, most_rows: int) -> Table:
    """The table of measured lines for paper. The degraded lines come first."""
    order = sorted(CONDITION_CODES, key=lambda condition: condition != "degraded")
    found = [(at, condition) for condition in order for at in places_of(results, condition)]
    rows = []
    for at, condition in found[:most_rows]:
        figures = (figure_of(results, key, at) for key in _FIGURES)
        cells = [
            tr_in("figure", "No limit") if figure == math.inf else figure for figure in figures
        ]
        likely, _ = _losses(results, at)
        rows.append([results.lines[at].name, CONDITIONS[condition], likely, *cells])
    columns = [
        Column(tr("Line"), is_name=True),
        Column(tr("Condition")),
        Column(tr("Likely loss")),
        *_FIGURES.values(),
    ]
    return Table(tr("Measured lines"), columns, rows, note=cut_note(len(found), most_rows))
