"""Giving each column its meaning: the user's choice, or else the best guess from its title."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from calculators.fields.fluid import FLOWS
from calculators.language import together, tr
from calculators.quantities.parse import BadValue, quoted

from .field_columns import guess_field
from .fields import (
    column_field,
    end_named,
    is_written_as_a_name,
    label_of,
    meaning_of,
    unit_of_field,
    usual_titles,
    without_group,
)
from .materials import pipe_slug
from .meanings import MEANINGS, OF_A_NETWORK, may_repeat
from .sheet import Cell, text_of
from .sizes import are_outside_diameters
from .status import deleted_by
from .title_units import BRACKETS, unit_in
from .titles import Guess, concepts_of, guess
from .vocabulary import words_of

# Beside a material or a k, these columns are someone's results.
_FOLLOW_FROM_THE_LAYERS, _OF_LAYERS = {"layer1_r", "u_value"}, {"material", "k"}
_LONGEST_SAMPLE, _LONGEST_NAME = 40, 50

_CONFIDENCE = 3
_UNIT_WORDS = {"c", "f", "k", "deg", "degc", "degf", "oc", "celsius", "fahrenheit"}
# So many equal values under a plain title are taken for a limit.
_FEWEST_ALIKE = 3
_MAY_BE_A_LIMIT = tr(
    "Column {column} was used as the measured surface temperature, though its title does not say "
    "so.[[ If it is a limit, set it to max_surface_temp.]]"
)
_LIKE_A_LIMIT = tr(
    "it is the same on every line, as a limit is[[. Set it to max_surface_temp, or to surface_temp "
    "if it was measured]]"
)
_NO_NOMINAL_SIZES = tr(
    "Column {column} was used as the outside diameter, since its values are not nominal sizes."
)
OWN_UNITS = {"si": "SI units", "us": "US units"}
"""The unit of a column whose bare numbers are read as its field reads them. Settings hold these."""
_IN_WORDS = {OWN_UNITS["si"]: tr("SI units"), OWN_UNITS["us"]: tr("US units")}


@dataclass
class Column:
    letter: str
    title: str
    meaning: str = ""
    unit: str = ""
    sample: str = ""
    unit_is_chosen: bool = False
    """Whether the user chose the unit, so that it is not asked for again."""

    @property
    def name(self) -> str:
        """A long title keeps its end, where titles under one group differ."""
        title = (
            self.title
            if len(self.title) <= _LONGEST_NAME
            else f"…{self.title[1 - _LONGEST_NAME :]}"
        )
        if not title:
            return self.letter
        return tr("{letter} “{title}”", letter=self.letter, title=title)

    @property
    def choice(self) -> str:
        """What a user would choose to have it read this way."""
        return ":".join(filter(None, (self.meaning, self.unit))) or "ignore"


def label_with_unit(meaning: str, unit: str) -> str:
    return together([label_of(meaning), _IN_WORDS.get(unit, unit)], ", ")


def numeric_columns(columns: Sequence[Column]) -> list[int]:
    numeric = {name for name, meaning in MEANINGS.items() if meaning.allowed} - {*OF_A_NETWORK}
    return [at for at, column in enumerate(columns) if column.meaning in numeric]


def by_title(columns: Sequence[Column]) -> dict[str, Column]:
    """The columns under names that outlast a change of order.

    A title's second column is `Title #2`.
    """
    named: dict[str, Column] = {}
    seen: Counter[str] = Counter()
    for column in columns:
        seen[column.title] += 1
        count = seen[column.title]
        if column.title:
            named[column.title if count == 1 else f"{column.title} #{count}"] = column
    return named


def read_columns(
    titles: Sequence[str],
    rows: Sequence[Sequence[Cell]],
    choices: Mapping[str, str],
    saved: Mapping[str, str],
    prefix: str = "",
) -> tuple[list[Column], list[str]]:
    """The columns, and notes on whatever about them is in doubt.

    `saved` choices are by title, and may be for columns that are not there. `prefix` goes before
    each letter.
    """
    columns, guesses = [], {}
    for at, title in enumerate(titles):
        sample = next((text_of(row[at]) for row in rows if row[at] != ""), "")
        column = Column(prefix + letter_at(at), title, sample=sample[:_LONGEST_SAMPLE])
        columns.append(column)
        title_before = titles[at - 1] if at else ""
        guesses[column.letter] = _guess(column, title_before, [row[at] for row in rows])
    chosen = _apply_choices(columns, choices)
    chosen |= _apply_choices(columns, _still_open(columns, saved, chosen))
    free = [column for column in columns if column.letter not in chosen]
    taken = {column.meaning for column in columns}
    for name in {found.meaning for found in guesses.values()} - {""}:
        rivals = [column for column in free if guesses[column.letter].meaning == name]
        if not may_repeat(name):
            rivals = [] if name in taken else _best(rivals, guesses)
        for column in rivals:
            column.meaning, column.unit = name, guesses[column.letter].unit
    _find_insulation_code(columns, free, guesses)
    _leave_idle_columns(columns, free, guesses)
    notes = list(_notes(columns, guesses))
    return columns, notes + _stand_in_for_fluid_temp(columns)


def _still_open(
    columns: list[Column], saved: Mapping[str, str], chosen: set[str]
) -> dict[str, str]:
    """The saved choices that no choice of today's overrules, by column letter."""
    taken = {column.meaning for column in columns if not may_repeat(column.meaning)}
    saved = {title.casefold(): choice for title, choice in saved.items()}
    return {
        column.letter: choice
        for title, column in by_title(columns).items()
        if (choice := saved.get(title.casefold()))
        and column.letter not in chosen
        and choice.partition(":")[0] not in taken
    }


def _find_insulation_code(
    columns: list[Column], free: list[Column], guesses: dict[str, Guess]
) -> None:
    """Finds a column of insulation codes or types beside the column of materials.

    Such a column says which rule holds.
    """
    if any(column.meaning == "insulation_code" for column in columns):
        return
    for column in free:
        is_spare = not column.meaning and guesses[column.letter].meaning == "material"
        concepts = concepts_of(column.title)
        if is_spare and "insulation" in concepts and concepts & {"code", "class", "type"}:
            column.meaning = "insulation_code"
            return


def _leave_idle_columns(
    columns: list[Column], free: list[Column], guesses: dict[str, Guess]
) -> None:
    """Leaves a column unused where it needs another that the list lacks.

    Most lists have a fluid or a pressure, which alone change nothing.
    """
    present = {column.meaning for column in columns}
    if any(guesses[one.letter].is_highest_temperature for one in columns if one.meaning):
        present.add("highest_temp")
    needs = {
        "lowest_temp": {"highest_temp"},
        "fluid": {*FLOWS, "draw", "volume_draw", "steam_pressure", "line_pressure"},
        "line_pressure": {*FLOWS, "fluid"},
        "width": {"shape"},
        "height": {"shape"},
    }
    for column in free:
        is_idle = column.meaning in needs and present.isdisjoint(needs[column.meaning])
        if column.meaning in _FOLLOW_FROM_THE_LAYERS and not is_written_as_a_name(column.title):
            is_idle = bool(present & _OF_LAYERS)
        if is_idle and column.title != column.meaning:
            column.meaning = column.unit = ""


def _guess(column: Column, title_before: str, cells: list[Cell]) -> Guess:
    """A vague title is settled by what stands under it or beside it."""
    found, filled = guess(column.title), [cell for cell in cells if cell != ""]
    if as_reading := guess_reading(column.title, filled):
        return as_reading
    if as_field := guess_field(column.title, filled, found):
        return as_field
    concepts = concepts_of(column.title)
    match found.meaning, found.confidence:
        case "material", 1 if pipe_slug(column.sample) and "insulation" not in concepts:
            return Guess("pipe_material", 1)
        case "thickness", 1 | 2 if guess(title_before).meaning == "schedule":
            return Guess(caution=tr("beside the schedule it may be the wall's thickness"))
        case "size", 1 | 2 if are_outside_diameters(cells):
            return Guess("od", 1, unit_in(column.title, "od"), doubt=_NO_NOMINAL_SIZES)
        case "", _ if deleted_by(column.title, cells):
            return Guess("status", caution=tr("the lines that it marks as deleted are counted"))
        case "", _ if as_joint := guess_joint(column.title, column.sample):
            return as_joint
        case "", _ if not found.caution and (name := _field_like(column.title)):
            caution = tr("if it is the calculators' {field}, choose that or title it so")
            return Guess(caution=caution.format(field=name))
    return found


def _field_like(title: str) -> str:
    name = "_".join(BRACKETS.sub("", title).lower().split())
    return name if column_field(name) else ""


def _best(rivals: list[Column], guesses: dict[str, Guess]) -> list[Column]:
    """The one column to use, if any."""

    def rank(column: Column) -> tuple[bool, int, int, bool]:
        found = guesses[column.letter]
        return bool(column.sample), found.confidence, found.merit, bool(found.unit)

    ranked = sorted(rivals, key=rank, reverse=True)
    tied = len(ranked) > 1 and rank(ranked[0]) == rank(ranked[1])
    if tied and guesses[ranked[0].letter].is_unclear_temperature:
        return []  # In a language with no table, either may be the design temperature.
    return ranked[:1]


def _stand_in_for_fluid_temp(columns: list[Column]) -> list[str]:
    """A heat-tracing list may give no temperature but the one to maintain."""
    used = {column.meaning: column for column in columns}
    if "fluid_temp" in used or "maintain_temp" not in used:
        return []
    used["maintain_temp"].meaning = "fluid_temp"
    note = tr("The lines are solved at the temperature in column {column}.")
    return [note.format(column=used["maintain_temp"].name)]


def _notes(columns: list[Column], guesses: dict[str, Guess]) -> Iterator[str]:
    used = {column.meaning: column for column in columns if column.meaning}
    for column in columns:
        found = guesses[column.letter]
        rival = used.get(found.meaning)
        if column.meaning:
            if found.doubt and column.meaning == found.meaning:
                yield found.doubt.format(column=column.name)
        elif column.sample and found.caution:
            note = tr("Column {column} was not used: {reason}.")
            yield note.format(column=column.name, reason=found.caution)
        elif found.meaning in OF_A_NETWORK:
            continue
        elif column.sample and rival and guesses[rival.letter].confidence == found.confidence:
            note = tr("Column {column} was used as “{meaning}”, and not {other}.")
            yield note.format(column=rival.name, meaning=label_of(rival.meaning), other=column.name)


def letter_at(at: int) -> str:
    before = letter_at(at // 26 - 1) if at >= 26 else ""
    return before + chr(ord("A") + at % 26)


def _apply_choices(columns: list[Column], choices: Mapping[str, str]) -> set[str]:
    """Applies the user's choices, and returns the letters of the columns that they decide."""
    chosen = set()
    for name, choice in choices.items():
        column = column_named(columns, name)
        chosen.add(column.letter)
        meaning, _, unit = (part.strip() for part in choice.partition(":"))
        if meaning == "ignore":
            continue
        if meaning_of(meaning) is None:
            message = tr("{meaning} is not one of: ignore, {known}, or a calculator's field.")
            raise BadValue(message.format(meaning=quoted(meaning), known=", ".join(MEANINGS)))
        label = label_of(meaning)
        if not may_repeat(meaning) and any(other.meaning == meaning for other in columns):
            raise BadValue(
                tr("Two columns are set to “{meaning}”. Leave one unused.", meaning=label)
            )
        column.meaning, column.unit_is_chosen = meaning, bool(unit)
        if meaning not in MEANINGS:
            column.unit = unit or unit_of_field(meaning, column.title)
            continue
        column.unit = unit_in(f"[{unit}]" if unit else column.title, meaning)
        if unit and not column.unit:
            message = tr("{unit} is not a unit for “{meaning}”.", unit=quoted(unit), meaning=label)
            raise BadValue(message)
    return chosen


def column_named(columns: list[Column], name: str) -> Column:
    """The column that has this letter, or else this title."""
    wanted = name.strip().casefold()
    found = [column for column in columns if column.letter.casefold() == wanted]
    found += [column for column in columns if column.title.casefold() == wanted]
    if not found:
        raise BadValue(tr("There is no column {column}.", column=quoted(name)))
    return found[0]


def guess_reading(title: str, cells: Sequence[Cell]) -> Guess | None:
    """A guess at whether a column holds measured surface temperatures.

    `cells` are those that are not empty. A bracket counts too, as in "Surface temp (max)".
    """
    words = tuple(word for word in words_of(title) if word not in _UNIT_WORDS)
    kind, unit = usual_titles("readings").get(words), unit_in(title, "surface_temp")
    if kind is None or "≤" in title or "<" in title:
        return None
    if kind == "measured" or title.lower().startswith("surface_temp"):
        return Guess("surface_temp", _CONFIDENCE, unit)
    if len(cells) >= _FEWEST_ALIKE and len(set(cells)) == 1:
        return Guess(caution=_LIKE_A_LIMIT)
    return Guess("surface_temp", _CONFIDENCE - 1, unit, doubt=_MAY_BE_A_LIMIT)


def guess_joint(title: str, sample: str = "") -> Guess | None:
    """A guess at a column's meaning in a network.

    With a unit that is not known the column is still taken, so that its unit is asked for.
    """
    name, titles = without_group(BRACKETS.sub("", title).strip()), usual_titles("network")
    if end := end_named(name):
        return Guess(end, _CONFIDENCE)
    before_unit = name.replace("_", " ").rpartition(" ")[0]
    meaning = titles.get(words_of(name)) or titles.get(words_of(before_unit), "")
    in_sample = f"[{sample.lstrip('0123456789., ')}]"
    if meaning == "draw" and any(unit_in(text, "volume_draw") for text in (title, in_sample)):
        meaning = "volume_draw"
    unit = unit_in(title, meaning) if meaning else ""
    return Guess(meaning, _CONFIDENCE, unit) if unit or words_of(name) in titles else None
