"""Turns a file into a plant's results."""

from dataclasses import replace

from calculators.engine.findings import Finding
from calculators.fields.field import named
from calculators.fields.installation import MOISTURE
from calculators.language import ENGLISH, speaking, tr, tr_count
from calculators.quantities.parse import quoted

from .first_steps import look_over, recount_rows_to_size, spellings
from .options import COLUMN, Options, choices_from
from .plant import Plant
from .reading.table import Choices, LineTable, Understanding, joined, read_tables
from .results import Line, Results, index_of
from .rows.joints import Joint
from .rows.line_types import LineTypes
from .rows.lines import read_lines
from .rows.row import Row
from .rules import check_rules, code_key, rule_in_words, rule_text, usual_meaning
from .solving.earlier import Earlier
from .solving.networking import Networking
from .solving.planning import plan_plant
from .solving.solver import Progress as Progress
from .solving.solver import Solving
from .solving.summary import summarise
from .solving.surveying import survey_rows


def process(
    content: bytes, choices: Choices, plant: Plant, progress: Progress
) -> tuple[Understanding, Results | None]:
    """Reads a file and solves its lines.

    There are no results while the understanding has questions.

    Raises Unreadable for the file, and BadValue for a choice that does not fit it.
    """
    progress(tr("Reading the file"), 0.0)
    return process_tables(read_tables(content, choices), choices, plant, progress)


def process_tables(
    tables: list[LineTable],
    choices: Choices,
    plant: Plant,
    progress: Progress,
    earlier: Earlier | None = None,
) -> tuple[Understanding, Results | None]:
    """Does what `process` does, for a file that has already been read.

    Rows that `earlier` knows are not solved again, and it learns the others.
    """
    check_rules(choices.rules, plant.wide)
    row_count = sum(len(table.rows) for table in tables)
    progress(tr_count("Reading {count:,} row", "Reading {count:,} rows", row_count), 0.1)
    types = LineTypes(plant, choices.rules)
    lines: list[Line] = []
    rows: list[Row] = []
    joints: list[Joint] = []
    for table in tables:
        alone, joined_rows = read_lines(table, choices, plant, types, lines)
        rows += alone
        joints += joined_rows
    found = joined([table.understanding for table in tables])
    look_over(tables, choices, found)
    if found.questions:
        return found, None
    _note_idle_rules(found, choices)
    _note_untraced_codes(found, choices)
    titles = _line_up(tables, lines)

    rows = survey_rows(rows)
    networking = Networking(joints, plant) if joints else None
    if networking:
        progress(tr("Solving the network of {pipes:,} pipes", pipes=len(joints)), 0.2)
        rows += networking.rows()
    elif plant.is_network:
        found.note(tr("No row names a junction, so there is no network."))

    criteria = _criteria(found, choices, plant, rows)
    supplies = [plant.energy, plant.cooling, *(basis.energy for basis in {r.basis for r in rows})]
    has_prices = any(energy.is_priced for energy in supplies if energy)
    solving = Solving(plant, len(lines), is_sizing=bool(criteria), has_prices=has_prices)
    if earlier:
        earlier.solve(rows, solving, progress)
    else:
        solving.solve_all(rows, progress)
    progress(tr("Adding up"), 0.9)
    network = networking.finish(solving.figures) if networking else None
    recount_rows_to_size(found, lines)
    plan = plan_plant(solving, lines)
    summary = summarise(found, titles, lines, solving, plan, criteria, network)
    return found, Results(summary, lines, dict(solving.figures), index_of(lines))


def _criteria(
    found: Understanding, choices: Choices, plant: Plant, rows: list[Row]
) -> list[Finding]:
    criteria = list(plant.checks)
    meanings = {column.meaning for column in found.columns}
    criteria += [Finding(f"{name}.by_line", {}) for name in named(MOISTURE) if name in meanings]
    meanings -= named(MOISTURE).keys()
    bases = {row.basis for row in rows}
    if any(one.field in meanings for basis in bases for one in basis.specification.criteria):
        criteria.append(Finding("by_line", {}))
    for code, rule in choices.rules.items():
        details = {"fields": rule_text(rule), "words": rule_in_words(rule, plant.wide)}
        criteria.append(Finding("rule", {"code": code, **details}))
    return criteria


def _note_idle_rules(found: Understanding, choices: Choices) -> None:
    in_file = set(map(code_key, found.codes))
    if idle := [code for code in choices.rules if code_key(code) not in in_file]:
        note = tr("There is a rule for {codes}, but no line has that insulation code.")
        found.note(note.format(codes=", ".join(idle)))


def _note_untraced_codes(found: Understanding, choices: Choices) -> None:
    if any(column.meaning in ("maintain_temp", "hold_temp") for column in found.columns):
        return
    answered = set(map(code_key, (*choices.codes, *choices.rules)))
    held = {code_key(code) for code, rule in choices.rules.items() if rule.get("hold_temp")}
    for code in spellings(found):
        usual = usual_meaning(code)
        if usual and usual.is_traced and code_key(code) in answered - held:
            note = tr(
                "{code} usually means traced, but its lines were solved as untraced.[[ If they are "
                "traced, give the maintain temperature (hold_temp) in its rule, and the winter "
                "ambient (winter_temp).]]"
            )
            found.note(note.format(code=quoted(code)))


def _line_up(tables: list[LineTable], lines: list[Line]) -> list[str]:
    """The titles of all the tables. Each line's cells are moved to stand under their own."""
    titles = [column.title for column in tables[0].understanding.columns]
    if len(tables) == 1:
        return titles
    places = []
    for table in tables:
        own: list[int] = []
        for column in table.understanding.columns:
            free = (
                at for at, title in enumerate(titles) if title == column.title and at not in own
            )
            own.append(next(free, len(titles)))
            if own[-1] == len(titles):
                titles.append(column.title)
        places.append(own)
    remaining = iter(lines)
    for table, own in zip(tables, places, strict=True):
        for cells, line in zip(table.rows, remaining, strict=False):
            by_place = dict(zip(own, cells, strict=False))
            line.cells = [by_place.get(at, "") for at in range(len(titles))] + cells[len(own) :]
            line.sheet = table.understanding.sheet
    return titles


@speaking(ENGLISH)
def process_unasked(
    content: bytes, options: Options, plant: Plant, progress: Progress
) -> tuple[Understanding, Results | None]:
    """Reads and solves a file for the command and the library.

    They have no page on which the units are in sight, so a doubtful unit becomes a question.
    A list is solved alike in every language, and only what is said of it differs.
    """
    # They take any encoding, and the page only those of its list.
    choices = replace(choices_from(options), encoding=options.get("encoding", ""))
    found, results = process(content, choices, plant, progress)
    temps = [
        text
        for name, text in options.items()
        if name.endswith(("_temp", "dew_point")) and not name.startswith(COLUMN)
    ]
    has_bare_temp = "units" not in options and any(text[-1:].isdigit() for text in temps)
    if has_bare_temp and any(column.unit == "°F" for column in found.columns):
        found.ask("units", tr("The file is in °F. Which unit are the options' temperatures in?"))
        return found, None
    return found, results


def unwatched(stage: str, share: float) -> None:
    """The progress of work that nobody watches."""
