"""Giving each column its meaning: the user's choice, or else the best guess from its title."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from calculators.quantities.parse import BadValue, quoted

from .meanings import MEANINGS, Guess, guess, unit_in
from .sheet import Cell, text_of

_PIPE_WORDS = re.compile(
    r"(carbon|stainless|mild)? ?steel|copper|cs|cu|ss ?\d*l?|c?pvc|hdpe|pex|pp-r", re.IGNORECASE
)


@dataclass
class Column:
    letter: str
    title: str
    meaning: str = ""
    unit: str = ""
    sample: str = ""

    @property
    def name(self) -> str:
        return f"{self.letter} {quoted(self.title)}" if self.title else self.letter


def numeric_columns(columns: Sequence[Column]) -> list[int]:
    return [at for at, c in enumerate(columns) if c.meaning and MEANINGS[c.meaning].allowed]


def read_columns(
    titles: Sequence[str], rows: Sequence[Sequence[Cell]], choices: Mapping[str, str]
) -> tuple[list[Column], list[str]]:
    """The columns, and notes on whatever about them is in doubt."""
    columns = [
        Column(
            _letter(at),
            title,
            sample=next((text_of(row[at])[:40] for row in rows if row[at] != ""), ""),
        )
        for at, title in enumerate(titles)
    ]
    guesses = {c.letter: _guess(c, titles[at - 1] if at else "") for at, c in enumerate(columns)}
    chosen = _apply_choices(columns, choices)

    def rank(column: Column) -> tuple[bool, int, bool]:
        found = guesses[column.letter]
        return bool(column.sample), found.confidence, bool(found.unit)

    for meaning in MEANINGS.keys() - {column.meaning for column in columns}:
        rivals = [
            c for c in columns if c.letter not in chosen and guesses[c.letter].meaning == meaning
        ]
        if best := max(rivals, key=rank, default=None):
            best.meaning, best.unit = meaning, guesses[best.letter].unit
    return columns, list(_notes(columns, guesses))


def _guess(column: Column, title_before: str) -> Guess:
    """A vague title is settled by what stands under it or beside it."""
    found = guess(column.title)
    if (found.meaning, found.confidence) == ("material", 1) and _PIPE_WORDS.fullmatch(
        column.sample
    ):
        return Guess("pipe_material", 1)
    if (found.meaning, found.confidence) == ("thickness", 2) and guess(
        title_before
    ).meaning == "schedule":
        return Guess(caution="beside the schedule it may be the wall's thickness")
    return found


def _notes(columns: list[Column], guesses: dict[str, Guess]) -> Iterator[str]:
    used = {column.meaning: column for column in columns if column.meaning}
    for column in columns:
        found = guesses[column.letter]
        rival = used.get(found.meaning)
        if not column.meaning and column.sample and found.caution:
            yield f"Column {column.name} was not used: {found.caution}."
        elif (
            not column.meaning
            and column.sample
            and rival
            and guesses[rival.letter].confidence == found.confidence
        ):
            yield (
                f"Column {rival.name} was used as the {MEANINGS[found.meaning].label.lower()}, "
                f"and not {column.name}."
            )
        elif (column.meaning, found.meaning, found.confidence) == ("fluid_temp", "fluid_temp", 1):
            yield f"Column {column.name} was used, as there is no normal operating temperature."
        elif (column.meaning, found.meaning, found.confidence) == ("size", "size", 1):
            yield f"Column {column.name} was read as the nominal size, not the outside diameter."


def _letter(at: int) -> str:
    return (_letter(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)


def _apply_choices(columns: list[Column], choices: Mapping[str, str]) -> set[str]:
    chosen = set()
    for name, choice in choices.items():
        by_title = [c for c in columns if c.title.casefold() == name.strip().casefold()]
        by_letter = [c for c in columns if c.letter == name.strip().upper()]
        meaning, _, unit = (part.strip() for part in choice.partition(":"))
        if not by_title + by_letter:
            raise BadValue(f"There is no column {quoted(name)}.")
        if meaning != "ignore" and meaning not in MEANINGS:
            raise BadValue(f"{quoted(meaning)} is not one of: ignore, {', '.join(MEANINGS)}.")
        column = (by_letter + by_title)[0]
        chosen.add(column.letter)
        if meaning == "ignore":
            continue
        if any(other.meaning == meaning for other in columns):
            raise BadValue(
                f"Two columns are set to {MEANINGS[meaning].label.lower()}. Leave one unused."
            )
        column.meaning, column.unit = (
            meaning,
            unit_in(f"[{unit}]" if unit else column.title, meaning),
        )
        if unit and not column.unit:
            raise BadValue(f"{quoted(unit)} is not a unit for {MEANINGS[meaning].label.lower()}.")
    return chosen
