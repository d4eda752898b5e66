"""A result, described once. Every output format renders this description."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

import numpy as np

from calculators.engine.batch import Batch
from calculators.language import tr
from calculators.quantities.display import Display
from calculators.quantities.rounding import rounded_parts
from calculators.quantities.units import Kind

from .pictures.drawing import COLD_BELOW, Drawing

if TYPE_CHECKING:
    from .results.result import ResultSet

Tone = Literal["good", "bad", "caution", "plain"]
TONES: tuple[Tone, ...] = ("bad", "caution", "good", "plain")
"""The gravest first."""
_TOO_MUCH = tr("With so many layers and criteria, this is too much to work out in one request.")


@dataclass(frozen=True)
class Value:
    """One figure as a report shows it."""

    label: str
    value: Any
    """A number in its kind's base unit, text or a truth value. None and NaN are "not known"."""
    kind: Kind | None = None
    key: str = ""
    """The key of the result that it shows, if any."""
    sign: float = 1
    """The factor for showing it, which is -1 to make a gain positive. JSON keeps the sign."""
    words: str = ""
    """The words that are shown in place of the value."""
    likely: str = ""
    """The value's likely range in words, shown with it in the headline."""

    @property
    def is_shown(self) -> bool:
        return bool(self.words) or is_known(self.value)


@dataclass(frozen=True)
class Answer:
    """A result's opening sentence or two, which answer the question and say what to do."""

    tone: Tone
    text: str


@dataclass(frozen=True)
class Verdict:
    tone: Tone
    title: str
    detail: str = ""


def gravest_first(verdicts: Sequence[Verdict]) -> list[Verdict]:
    return sorted(verdicts, key=lambda one: TONES.index(one.tone))


def without_praise(verdicts: Sequence[Verdict]) -> list[Verdict]:
    """The verdicts on a result that is in doubt: what was good is only plain."""
    return [replace(one, tone="plain") if one.tone == "good" else one for one in verdicts]


@dataclass(frozen=True)
class Notice:
    """A warning. It may offer a link to the same page with some inputs changed."""

    code: str
    message: str
    offer: str = ""
    changes: dict[str, str] = field(default_factory=dict)
    about: str = ""
    """The field whose value it doubts."""
    is_on_method: bool = False
    """Whether it says how the result was worked out, and calls for no action."""

    def as_json(self) -> dict[str, str]:
        body = {"code": self.code, "message": self.message}
        return body | {"field": self.about} if self.about else body


@dataclass(frozen=True)
class Facts:
    title: str
    values: Sequence[Value]


@dataclass(frozen=True)
class Column:
    label: str
    """The heading. With none, the column is for JSON only."""
    kind: Kind | None = None
    key: str = ""
    sign: float = 1
    is_name: bool = False
    """Whether each of its cells stays on one line on paper, as a tag must."""


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]
    key: str = ""
    marked: int | None = None
    note: str = ""
    folded: bool = False
    wide: bool = False
    changes: Sequence[dict[str, str]] = ()
    """The inputs that each row's first cell changes with its link."""

    @property
    def shown_columns(self) -> list[tuple[int, Column]]:
        """The columns that are shown, each with its place in a row."""
        return [(at, column) for at, column in enumerate(self.columns) if column.label]


@dataclass(frozen=True)
class Picture:
    title: str
    drawing: Drawing


@dataclass(frozen=True)
class Step:
    """A formula, and the same with this case's numbers."""

    title: str
    formula: str
    worked: str = ""


@dataclass(frozen=True)
class Method:
    steps: Sequence[Step]
    limits: Sequence[str]


@dataclass(frozen=True)
class OnDemand:
    """A costly, folded table. A page makes it only once its fold is opened."""

    title: str
    make: Callable[[], Table]


@dataclass(frozen=True)
class Panel:
    """A block with a template of its own on the page. All other formats take its table."""

    template: str
    context: Callable[[], dict[str, Any]]
    """The template finds what this gives under `block`."""
    table: Table


Block = Facts | Table | Picture | Method | Panel


@dataclass
class Report:
    answer: Answer | None = None
    headline: list[Value] = field(default_factory=list)
    verdicts: list[Verdict] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    blocks: list[Block | OnDemand | Callable[[], Block]] = field(default_factory=list)
    """A function stands for a block that JSON has no use for, and is called only if shown."""
    results: ResultSet | None = None
    """The set of all its figures, whether they are shown or not."""
    ranges: dict[str, Any] | None = None
    """The likely ranges by key, as JSON has them."""
    outcome: Batch | None = None
    """The installation as this result leaves it, which links to other calculators open with."""
    carried: dict[str, dict[str, str]] = field(default_factory=dict)
    """The further fields that a link to each other calculator needs, to agree with this."""

    def shown_blocks(self) -> Iterator[Block | OnDemand]:
        line = self.outcome.first if self.outcome is not None else None
        is_cold = line is not None and (line.is_cold or line.fluid_temp < COLD_BELOW)
        for block in self.blocks:
            made = block() if callable(block) else block
            if is_cold and isinstance(made, Picture):
                made = replace(made, drawing=made.drawing.cooled())
            yield made

    def plain_blocks(self) -> list[Block]:
        """The blocks for the formats that have no templates."""
        made = (one.make() if isinstance(one, OnDemand) else one for one in self.shown_blocks())
        return [one.table if isinstance(one, Panel) else one for one in made]

    def leave_out_on_demand(self) -> None:
        """Replaces each table that is made on demand with one that says why it is missing."""
        for at, block in enumerate(self.blocks):
            if isinstance(block, OnDemand):
                self.blocks[at] = Table(
                    block.title, [Column(tr("Left out"))], [[_TOO_MUCH]], folded=True
                )


def is_known(value: Any) -> bool:
    if isinstance(value, float | np.ndarray):
        return not math.isnan(value)
    return value is not None


def cell_text(value: Any, kind: Kind | None, sign: float, show: Display) -> str:
    """A cell's value as text, without its unit."""
    if not is_known(value):
        return "–"
    if isinstance(value, bool):
        return str(tr("Pass") if value else tr("Fail"))
    return str(value) if kind is None or isinstance(value, str) else show.number(sign * value, kind)


def headline_text(value: Value, show: Display) -> tuple[str, str]:
    """The figure, rounded to what is true, and its unit."""
    if value.kind and is_known(value.value) and not value.words:
        return rounded_parts(float(value.sign * value.value), value.kind, show)
    return value_text(value, show)


def value_text(value: Value, show: Display) -> tuple[str, str]:
    """The figure and its unit."""
    if value.kind and is_known(value.value) and not value.words:
        return show.parts(value.sign * value.value, value.kind)
    return str(value.words) or cell_text(value.value, None, 1, show), ""
