"""What a field is, and the kinds of field that there are."""

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, Literal, NamedTuple, Self

from calculators.engine.findings import Finding
from calculators.language import tr, tr_in
from calculators.presets.records import Record
from calculators.quantities.display import Display, retype
from calculators.quantities.limits import Range, Reading
from calculators.quantities.marks import for_a_control
from calculators.quantities.parse import BadValue, quoted
from calculators.quantities.units import Kind, System

from .sections import REPORT, Section

if TYPE_CHECKING:
    from .inputs import Inputs

Text = str | tuple[str, str]
"""One text for both systems of units, or one for SI and one for US."""
Changes = dict[str, Any]
"""Some attributes of a field, to take the place of those in its entry of the table."""
Control = Literal["text", "select", "radio", "check", "table"]
Options = Mapping[str, str]

A_VALUE = tr("Enter a value.")
NONE = tr_in("empty field", "none")
NOT_BOTH = tr("Give {one} or {other}, not both.")
LONGEST_NAME = 80
# By what the names of a table's rows begin with.
_TITLES_IN_ROWS = {
    "layer": tr("Layer {number}: {title}"),
    "existing": tr("Existing {number}: {title}"),
    "pipe": tr("Pipe {number}: {title}"),
}


class When(NamedTuple):
    """A condition under which a field applies."""

    words: str
    """The condition as the reference says it. Empty if it goes without saying."""
    holds: Callable[[Inputs], object]
    refusal: str | Callable[[Inputs], str] = ""
    """The fault of a link that gives the field all the same. With none, it is only unused."""

    def or_else(self, refusal: str) -> When:
        return self._replace(refusal=refusal)


def without(other: str, refusal: str = "") -> When:
    return When("", lambda inputs: not inputs.given(other), refusal)


def if_given(name: str) -> When:
    """The condition for a field that only a link brings up."""
    return When("", lambda inputs: inputs.given(name))


@dataclass(frozen=True)
class Field:
    """One input. Its control, its part of a link, its column and its argument follow from this."""

    at_fault: ClassVar[Any] = None
    """The field's value where it cannot be read, so that the others can still be checked."""
    reads_as_typed: ClassVar[bool] = False
    is_list: ClassVar[bool] = False
    """Whether it holds several values, with semicolons between them."""

    name: str
    title: str
    _: KW_ONLY
    section: Section = REPORT
    meaning: str = ""
    """What the reference adds, where the title and the hint do not say it all."""
    default: Text = ""
    needed: str = ""
    """The message when it is left empty, if that is a fault."""
    applies: tuple[When, ...] = ()
    excludes: tuple[str, ...] = ()
    """The shared fields whose place it takes where one line gives it."""
    varies: Callable[[Inputs], Changes] | None = None
    """The changes to a field whose title, range or default depends on other fields."""
    check: Callable[[Any, Inputs], str] | None = None
    """Why this value cannot stand beside the other fields, if it cannot."""
    hint: str = ""
    placeholder: str = ""
    example: Text = ""
    """The text that is filled in when a choice on the page first brings it up."""
    quick: Mapping[str, Text] | None = None
    """Buttons that fill it in, by their labels."""
    control: Control = "text"
    wide: bool = False
    in_link: bool = True
    """Whether links carry it. A selector follows from their other fields."""
    in_report: bool = True
    takes_arrays: bool | None = None
    """The engine takes a different value of it for each member of a batch."""
    row: str = ""
    """The row of a table of layers or pipes that it belongs to."""

    @property
    def kind(self) -> Kind | None:
        """The field's kind of quantity, if it has one."""
        return None

    @property
    def holds_numbers(self) -> bool:
        """Whether a point or a comma in its text is part of a number."""
        return self.control == "text"

    @property
    def full_title(self) -> str:
        """A title that is clear on its own, away from its row."""
        title = self.title
        for table, number in reversed(re.findall(r"([a-z]+)(\d+|N)", self.row)):
            title = _TITLES_IN_ROWS[table].format(number=number, title=title)
        return title

    def __post_init__(self) -> None:
        """Settles whatever follows from its attributes."""

    def changed(self, changes: Changes) -> Self:
        """A copy with these attributes. A page makes too many of them for `replace`."""
        twin = object.__new__(type(self))
        vars(twin).update(vars(self), **changes)
        twin.__post_init__()
        return twin

    def unit(self, show: Display) -> str:
        return show.unit(self.kind) if self.kind else ""

    def options(self, inputs: Inputs) -> Options | None:
        return None

    def buttons(self, inputs: Inputs) -> Options:
        """The text that each of its quick choices fills in, by label."""
        return {label: inputs.in_units(text) for label, text in (self.quick or {}).items()}

    def spelled(self, text: str, inputs: Inputs) -> str:
        """The text in the one spelling that a choice has."""
        return text

    def shown(self, text: str) -> str:
        """The text as the reader would type it."""
        return for_a_control(text) if self.holds_numbers else text

    def in_words(self, text: str) -> str:
        """The text as a report lists it."""
        return self.shown(text)

    def read(self, text: str, inputs: Inputs) -> Any:
        """The value of a text that is not empty. Raises BadValue."""
        return text

    def if_empty(self, inputs: Inputs) -> Any:
        return None

    def doubts(self, text: str, value: Any, inputs: Inputs) -> Iterable[Finding]:
        """Warnings on how it was typed, which the engine cannot see."""
        return ()

    def retyped(self, text: str, old: System, new: System) -> str:
        """The same value for the other system of units. Raises BadValue."""
        return retype(text, self.kind, old, new) if self.kind else text

    def parts(self, inputs: Inputs) -> Iterable[Field]:
        """The further fields that it brings with it, as a table brings those of its rows."""
        return ()


Table = tuple[Field, ...]


@dataclass(frozen=True)
class Number(Field):
    at_fault = math.nan

    allowed: Range
    _: KW_ONLY
    related: Callable[[Reading, Inputs], Any] | None = None
    """Finishes a value that was typed in a unit of a related kind, such as cSt."""

    @property
    def kind(self) -> Kind:
        return self.allowed.kind

    def read(self, text: str, inputs: Inputs) -> Any:
        if self.related is None:
            return self.allowed.read(text, inputs.show)
        reading = self.allowed.read_any(text, inputs.show)
        return reading.value if reading.kind is self.kind else self.related(reading, inputs)


@dataclass(frozen=True)
class Words(Field):
    longest: int = LONGEST_NAME

    @property
    def holds_numbers(self) -> bool:
        return False

    def read(self, text: str, inputs: Inputs) -> str:
        if len(text) > self.longest:
            raise BadValue(tr("This is too long: at most {most} characters.", most=self.longest))
        return text


@dataclass(frozen=True)
class Choice(Field):
    """One of some keys, each with its label. The first is the default unless another is given."""

    choices: Options
    _: KW_ONLY
    control: Control = "select"
    unoffered: tuple[str, ...] = ()
    """Keys that a link may give, but that the menu shows only once they are chosen."""

    def __post_init__(self) -> None:
        if self.default not in self.choices:
            object.__setattr__(self, "default", next(iter(self.choices)))

    def options(self, inputs: Inputs) -> Options:
        left_out = set(self.unoffered) - {inputs.get(self.name)}
        return {key: label for key, label in self.choices.items() if key not in left_out}

    def spelled(self, text: str, inputs: Inputs) -> str:
        # On the page, an earlier choice can take away the option that was picked here.
        otherwise = str(self.default) if inputs.from_page else text
        return next((key for key in self.choices if key.lower() == text.lower()), otherwise)

    def read(self, text: str, inputs: Inputs) -> str:
        if text not in self.choices:
            keys = ", ".join(filter(None, self.choices))
            raise BadValue(tr("{typed} is not one of: {keys}.", typed=quoted(text), keys=keys))
        return text


def selector(name: str, title: str, choices: Options, **more: Any) -> Choice:
    """Which of some alternatives is in use. A link need not say, as its other fields show that."""
    return Choice(name, title, choices, control="radio", wide=True, in_link=False, **more)


def first_given(*names: str) -> Callable[[Inputs], Changes]:
    """The changes for a selector between fields, whose default is the one that is given."""
    return lambda inputs: {"default": next(filter(inputs.given, names), names[0])}


def selected(by: str, name: str) -> When:
    return When(
        "",
        lambda inputs: inputs[by] == name,
        lambda inputs: NOT_BOTH.format(one=inputs[by], other=name),
    )


@dataclass(frozen=True, kw_only=True)
class Switch(Field):
    implied_by: tuple[str, ...] = ()
    """The fields that turn it on in a link."""
    control: Control = "check"
    wide: bool = True

    def spelled(self, text: str, inputs: Inputs) -> str:
        is_implied = not text and not inputs.from_page and any(map(inputs.given, self.implied_by))
        return "1" if is_implied or text.lower() in ("on", "yes", "true") else text

    def read(self, text: str, inputs: Inputs) -> bool:
        if text not in ("0", "1"):
            raise BadValue(tr("Use 1 for yes or 0 for no."))
        return text == "1"


@dataclass(frozen=True)
class Preset(Field):
    family: type[Record]
    _: KW_ONLY
    none: str = ""
    """The label for choosing no preset, where that is allowed."""
    offers: Callable[[Any], object] = bool
    """Which of its family are in its menu."""
    control: Control = "select"

    def options(self, inputs: Inputs) -> Options:
        options = {"": self.none} if self.none else {}
        options |= {
            one.pin: one.name for one in inputs.catalogue.offered(self.family) if self.offers(one)
        }
        if chosen := inputs.catalogue.find_or_none(
            self.family, inputs.text(self.name) or str(self.default)
        ):
            label = tr("{name} (revision {revision})", name=chosen.name, revision=chosen.revision)
            options.setdefault(chosen.pin, label)
        return options

    def spelled(self, text: str, inputs: Inputs) -> str:
        chosen = inputs.catalogue.find_or_none(self.family, text)
        return chosen.pin if chosen else text

    def read(self, text: str, inputs: Inputs) -> Record:
        return inputs.catalogue.find(self.family, text)


def placed(section: Section, *fields: Field, applies: tuple[When, ...] = ()) -> Table:
    """The fields in one section of the page, with any conditions that they share put first."""
    return tuple(replace(one, section=section, applies=applies + one.applies) for one in fields)


def only(when: When, *fields: Field) -> Table:
    return tuple(replace(one, applies=(when, *one.applies)) for one in fields)


def varied(field: Field, more: Callable[[Inputs], Changes]) -> Field:
    """The field with further changes on top of its own."""
    own = field.varies or (lambda inputs: {})
    return replace(field, varies=lambda inputs: own(inputs) | more(inputs))


def amended(table: Table, **changes: Changes | None) -> Table:
    """A calculator's own version of a table: by name, what differs, or None to drop a field."""
    kept = (one for one in table if changes.get(one.name, {}) is not None)
    return tuple(replace(one, **changes.get(one.name) or {}) for one in kept)


def named(table: Iterable[Field]) -> dict[str, Field]:
    return {field.name: field for field in table}
