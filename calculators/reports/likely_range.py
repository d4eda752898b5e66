"""The likely range in a report: beside the headline, in words, as a chart and in JSON."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from calculators.engine.likely_range import SavingRange, service_margins
from calculators.engine.span import Span
from calculators.engine.variations import USUAL_TOLERANCES, Tolerances, Varied
from calculators.language import together, tr, tr_in
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.quantities.units import Kind
from calculators.solver.money import Outlook
from calculators.solver.roots import NotConverged

from .exports.json import plain
from .formatter import mid_sentence
from .pictures.range_bars import Bar, ranked_bars
from .report import Column, Facts, Notice, Panel, Picture, Report, Table, Value, Verdict
from .tolerances import TOLERANCES, field_of, title_of

WHAT_IT_IS_NOT = tr(
    "Each input is moved in turn to both ends of its tolerance, and the moves are added as a "
    "root sum of squares. This shows how sensitive the answer is. It is not a confidence "
    "interval or a worst case, and it leaves out wrong inputs, prices, flows, humidity and "
    "unseen damage."
)
RANGE_TABLES = {
    "range": "By key, the `low` and the `high` end of a figure's likely range.",
    "sensitivity": "Each tolerance's `name`, and the `low` and `high` that it gives alone.",
}
_NO_ROOM = Notice(
    "range_incomplete",
    tr(
        "Thicker insulation would not fit in the ground, so the range leaves that end of its "
        "tolerance out."
    ),
)
_NOT_FOUND = Notice(
    "range_incomplete",
    tr("No range could be worked out with these tolerances.[[ Try smaller ones.]]"),
)
_AT_ONE_END = {
    "never": tr("At one end of the likely range it saves no money."),
    "not_within_life": tr("At one end of the likely range it does not pay back within its life."),
    "not_after_interest": tr("At one end of the likely range it does not pay after interest."),
    "pays": tr("At one end of the likely range it pays."),
}
_AT_THE_OTHER = {
    "never": tr("At the other it saves no money."),
    "not_within_life": tr("At the other it does not pay back within its life."),
    "not_after_interest": tr("At the other it does not pay after interest."),
    "pays": tr("At the other it pays."),
}
_FROM, _TO = tr_in("range", "From"), tr_in("range", "To")
# A move of less than this share of a figure is the solver's own rounding.
_NO_EFFECT = 1e-6


@dataclass(frozen=True)
class Ranged:
    """A value of a report, with its range."""

    value: Value
    span: Span
    show: Display

    @property
    def kind(self) -> Kind:
        return self.value.kind or kinds.NUMBER

    @property
    def ends(self) -> list[float]:
        """The ends of the range as they are shown, and so with a gain as a positive figure."""
        return sorted(self.value.sign * float(end) for end in (self.span.low, self.span.high))

    @property
    def text(self) -> str:
        """The range in words, to three figures at most, since a range is itself rough."""
        low, high = self.ends
        if math.isinf(low):
            return str(tr("no limit"))
        low_figure, low_unit = self._parts(low)
        least = f"{low_figure}\u00a0{low_unit}".strip()
        if math.isinf(high):
            return str(tr("{least} or more", least=least))
        high_figure, unit = self._parts(high)
        if (high_figure, unit) == (low_figure, low_unit):
            return least
        most = f"{high_figure}\u00a0{unit}".strip()
        return str(tr("{low} to {high}", low=low_figure if unit == low_unit else least, high=most))

    def _parts(self, end: float) -> tuple[str, str]:
        kind, system = self.kind, self.show.system
        if kind.decimals is None and kind is not kinds.THICKNESS:
            end = kind.to_base(float(f"{kind.shown(end, system):.3g}"), kind.unit(system))
        return self.show.parts(end, kind)

    def as_json(self) -> dict[str, Any]:
        return {"low": plain(self.span.low, self.kind), "high": plain(self.span.high, self.kind)}


@contextmanager
def unless_range_fails(out: Report) -> Iterator[None]:
    """A range that cannot be worked out leaves the result standing, and says so.

    A range that puts a verdict in doubt does the same to a good answer.
    """
    without_range = len(out.verdicts)
    try:
        yield
    except NotConverged:
        out.notices.append(_NOT_FOUND)
    in_doubt = any(one.tone == "caution" for one in out.verdicts[without_range:])
    if in_doubt and out.answer and out.answer.tone == "good":
        out.answer = replace(out.answer, tone="caution")


def add_range(
    out: Report,
    varied: Varied,
    spans: Mapping[str, Span],
    show: Display,
    note: str = "",
    *,
    place: int = 0,
) -> None:
    """Adds the range. `spans` are by the keys of the report's values, and the first ranks them.

    `place` is among the blocks.
    """
    facts = [value for block in out.blocks if isinstance(block, Facts) for value in block.values]
    unshown = [
        replace(out.results.shown(key), label="")
        for key in spans
        if out.results is not None and key in out.results
    ]
    values = {value.key: value for value in (*unshown, *facts, *out.headline)}
    known = {key: span for key, span in spans.items() if not math.isnan(span.value)}
    ranged = {key: Ranged(values[key], span, show) for key, span in known.items() if key in values}
    out.ranges = {key: one.as_json() for key, one in ranged.items()}
    if varied.lacks_room:
        out.notices.append(_NO_ROOM)

    leading = next(iter(ranged.values()))
    parts = _ranked(leading)
    shown = [one for one in ranged.values() if one.value.label and math.isfinite(one.span.low)]
    texts = {one.value.key: one.text for one in shown}
    out.headline = [replace(value, likely=texts.get(value.key, "")) for value in out.headline]
    out.blocks.insert(place, _panel(shown, together([WHAT_IT_IS_NOT, note]), show))
    if parts and math.isfinite(leading.span.value):
        out.blocks.insert(place + 1, lambda: _chart(leading, parts, varied))
    # The method comes last.
    out.blocks.insert(-1, _sensitivity_table(leading, parts, varied))


def _ranked(leading: Ranged) -> dict[str, Ranged]:
    """The range that each tolerance gives, the widest first, without those that move nothing."""
    value = float(leading.span.value)
    least = _NO_EFFECT * abs(value) if math.isfinite(value) else 0.0
    spans = leading.span.by_tolerance()
    widths = {name: float(span.high) - float(span.low) for name, span in spans.items()}
    names = sorted((name for name in widths if widths[name] > least), key=lambda n: -widths[n])
    # None alone goes past what all together can, which may have been cut off at zero.
    bounds = leading.span.low, leading.span.high
    return {name: replace(leading, span=spans[name].within(*bounds)) for name in names}


def _panel(ranged: Sequence[Ranged], note: str, show: Display) -> Panel:
    def row(one: Ranged) -> list[Any]:
        numbers = one.value.sign * float(one.span.value), *one.ends
        cells = [_cell(one.kind.shown(number, show.system)) for number in numbers]
        return [one.value.label, *cells, show.unit(one.kind)]

    def context() -> dict[str, Any]:
        return {"ranges": [(one.value.label, one.text) for one in ranged], "note": note}

    numbers = [Column(title, kinds.NUMBER) for title in (tr("Result"), _FROM, _TO)]
    columns = [Column(tr_in("of a result", "Figure")), *numbers, Column(tr("Unit"))]
    table = Table(tr("Likely range"), columns, [row(one) for one in ranged], note=note)
    return Panel("likely_range.html", context, table)


def _cell(number: float) -> float | str:
    return number if math.isfinite(number) else tr("No limit")


def _amount(name: str, tolerances: Tolerances, show: Display) -> str:
    return "±" + show.short(getattr(tolerances, name), TOLERANCES[name].kind)


def _chart(leading: Ranged, parts: Mapping[str, Ranged], varied: Varied) -> Picture:
    show, bars = leading.show, []
    for name, part in parts.items():
        title = f"{title_of(name, varied.first)} {_amount(name, varied.tolerances, show)}"
        bars.append(Bar(title, part.text, *part.ends))
    middle = leading.value.sign * float(leading.span.value)
    drawing = ranked_bars(bars, middle, show(middle, leading.kind))
    figure = mid_sentence(leading.value.label)
    return Picture(tr("What matters most: {figure}", figure=figure), drawing)


def _sensitivity_table(leading: Ranged, parts: Mapping[str, Ranged], varied: Varied) -> Table:
    kind, tolerances = leading.kind, varied.tolerances
    columns = [
        Column("", key="name"),
        Column("", kind, "low"),
        Column("", kind, "high"),
        Column(tr_in("of a calculation", "Input")),
        Column(tr("Tolerance")),
        Column(_FROM, kind),
        Column(_TO, kind),
    ]
    rows = []
    notes = [
        tr(
            "{figure}, with each input alone at both ends of its tolerance.",
            figure=leading.value.label,
        )
    ]
    for name, part in parts.items():
        title = title_of(name, varied.first)
        if math.isclose(getattr(tolerances, name), getattr(USUAL_TOLERANCES, name)):
            notes.append(together([title, TOLERANCES[name].basis], ": "))
        rows.append(
            [
                field_of(name),
                part.span.low,
                part.span.high,
                title,
                _amount(name, tolerances, leading.show),
                *map(_cell, part.ends),
            ]
        )
    return Table(
        tr("Tolerances"), columns, rows, key="sensitivity", note=together(notes), folded=True
    )


def service_verdicts(varied: Varied) -> Iterator[Verdict]:
    """The cautions for one installation's layers that could cross a service limit."""
    for layer, margin in zip(varied.first.layers, service_margins(varied), strict=True):
        if margin.crosses_zero:
            detail = tr(
                "Within the likely range, its temperature may be on either side of that limit."
            )
            title = tr("{layer} is close to its service limit", layer=layer.name)
            yield Verdict("caution", title, detail)


def payback_verdicts(saving: SavingRange, outlook: Outlook) -> Iterator[Verdict]:
    """The caution for work whose payback is in doubt. It needs the work's cost and a price."""
    at_worst, at_best = map(str, saving.verdicts(outlook))
    if at_worst != at_best:
        detail = together([_AT_ONE_END[at_best], _AT_THE_OTHER[at_worst]])
        title = (
            tr("It may or may not pay") if at_best == "pays" else tr("The payback is not certain")
        )
        yield Verdict("caution", title, detail)
    elif at_worst == "pays":
        yield Verdict("good", tr("It pays across the likely range"))
    elif at_worst:
        yield Verdict("plain", tr("It does not pay anywhere in the likely range"))
