"""`insulation line-list FILE`: no server, and no set-up."""

import argparse
import os
import re
import sqlite3
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import django
from django.conf import settings as site
from django.db import Error

from calculators.fields.field import Field
from calculators.fields.query import one_line
from calculators.language import (
    ENGLISH,
    Language,
    current,
    find_language,
    in_series,
    shipped,
    speaking,
    together,
    tr,
)
from calculators.presets.bundled import bundled_catalogue
from calculators.presets.records import Catalogue
from calculators.quantities.display import Display
from calculators.quantities.parse import BadValue, quoted
from calculators.reports.exports.sheet import Letterhead
from calculators.reports.exports.xlsx import in_memory_if_no_room

from .next_run import next_run
from .options import choices_from, options_from, plant_of
from .plant import PLANT_FIELDS
from .process import process_unasked
from .reading.columns import label_with_unit
from .reading.meanings import MEANINGS
from .reading.sheet import MOST_BYTES, Unreadable
from .reading.table import Understanding
from .reporting.exports import WRITERS
from .reporting.terminal import printable
from .settings import load_settings, save_settings

OK, ROW_ERRORS, UNREADABLE, NEEDS_ANSWER, OUT_OF_MEMORY = range(5)
_EPILOGUE = """\
Exit status: 0 every line solved or skipped; 1 some rows have errors; 2 the file or an option
cannot be read; 3 a unit, a column or a temperature must be given; 4 the memory ran out."""
_NO_PRESETS = tr("The site's presets cannot be read, so the bundled ones are used: {cause}")
_OUT_OF_MEMORY = tr(
    "The memory ran out, and the output is not complete. Split the list, or free some memory."
)


def run(arguments: Sequence[str]) -> int:
    parser = _parser()
    options = parser.parse_args(_with_signed_values(arguments))
    with speaking(options.lang):
        with suppress(MemoryError):
            return _run(parser, options, arguments)
        # Only here, past the exception, is the memory free again.
        _say(_OUT_OF_MEMORY)
    return OUT_OF_MEMORY


def _run(
    parser: argparse.ArgumentParser, options: argparse.Namespace, arguments: Sequence[str]
) -> int:
    django.setup()
    catalogue = _catalogue()
    try:
        letterhead = Letterhead(one_line(options.firm), _logo(options.logo))
        saved = load_settings(options.settings.read_bytes()) if options.settings else {}
        settings = options_from(vars(options), saved, catalogue)
        choices_from(settings)
    except (Unreadable, BadValue, OSError) as fault:
        parser.error(str(fault))
    plant, inputs = plant_of(settings, catalogue)
    for name, message in inputs.errors.items():
        parser.error(f"{_flag(name)}: {message}")
    suffix = options.output.suffix.lower()[1:] if options.output else ""
    output = options.format or (suffix if suffix in WRITERS else "table")
    if output in ("xlsx", "pdf") and not options.output and sys.stdout.isatty():
        parser.error(str(tr("a workbook or a PDF needs -o FILE")))
    for target in filter(None, (options.output, options.save_settings)):
        if target.resolve() == options.file.resolve():
            parser.error(str(tr("the output would overwrite the list itself")))

    progress = _Progress()
    try:
        with options.file.open("rb") as file:
            found, results = process_unasked(file.read(MOST_BYTES + 1), settings, plant, progress)
        progress.finish()
        if output == "table" or results is None:
            _explain(found)
        advice = list(next_run(found, settings, plant, arguments))
        if results is None:
            _say(*advice)
            return NEEDS_ANSWER
        if options.save_settings:
            options.save_settings.write_bytes(save_settings(settings, found.columns))
        titled = replace(
            results, title=options.file.name, about=_about(options), letterhead=letterhead
        )
        content = in_memory_if_no_room(lambda: WRITERS[output](titled, options.site.rstrip("/")))
        if options.output:
            options.output.write_bytes(content)
        else:
            sys.stdout.buffer.write(content)
            sys.stdout.flush()
    except BrokenPipeError:  # The reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return OK
    except (Unreadable, BadValue, OSError) as fault:
        progress.finish()
        _say(f"{options.file.name}: {fault}")
        return UNREADABLE
    if errors := results.summary.totals["error"]:
        _say(tr("{errors} of {rows} rows have errors.", errors=errors, rows=len(results.lines)))
    _say(*advice)
    return ROW_ERRORS if errors else OK


def _language(tag: str) -> Language:
    if language := find_language(tag):
        return language
    codes = in_series(shipped(), as_choice=True)
    raise argparse.ArgumentTypeError(f"There is no language {quoted(tag)}. Use {codes}.")


def _logo(path: Path | None) -> bytes:
    """The picture in a file. Raises BadValue for one that the site would refuse."""
    if path is None:
        return b""
    from calculators.web.letterhead import LOGO_BYTES, logo_fault

    with path.open("rb") as file:
        logo = file.read(LOGO_BYTES + 1)
    if fault := logo_fault(logo):
        raise BadValue(together(["--logo", fault], ": "))
    return logo


def _about(options: argparse.Namespace) -> list[tuple[str, str]]:
    about = {tr("Client"): options.client, tr("Author"): options.author}
    return [(label, one_line(text)) for label, text in about.items() if text]


def _with_signed_values(arguments: Sequence[str]) -> list[str]:
    """The arguments with each negative value joined to its option, as in `--winter-temp=-20C`.

    The parser would take a lone `-20C` for an option.
    """
    joined: list[str] = []
    for word in arguments:
        if joined and re.fullmatch(r"--[\w-]+", joined[-1]) and re.match(r"-\.?\d", word):
            joined[-1] += f"={word}"
        else:
            joined.append(word)
    return joined


def _catalogue() -> Catalogue:
    """The site's presets where there is a site, else those that ship with the program."""
    from calculators.presets.store import catalogue

    database = site.DATABASES["default"]
    if "sqlite" in database["ENGINE"] and not Path(database["NAME"]).exists():
        return bundled_catalogue()
    try:
        return catalogue()
    except Error as fault:
        _say(_NO_PRESETS.format(cause=fault))
        if _is_damage(fault):
            _say(tr("The database is damaged. Restore it with: insulation restore FILE"))
        return bundled_catalogue()


def _is_damage(fault: Error) -> bool:
    """Whether a database error means damage.

    Unlike a lock or a missing table, SQLite reports damage as no narrower kind of error.
    """
    return type(fault.__cause__) is sqlite3.DatabaseError


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "insulation line-list", description="Solve every line of a spreadsheet.", epilog=_EPILOGUE
    )
    add = parser.add_argument
    add("file", type=Path, help="CSV, TSV, XLSX, XLS or ODS")
    add(
        "--units",
        choices=("si", "us"),
        help="of the results, the options, and columns that name no unit",
    )
    add(
        "--lang",
        type=_language,
        default=ENGLISH,
        metavar="{" + ",".join(shipped()) + "}",
        help="of the messages and reports; with de, an option's 1,200 is 1.2",
    )
    add("--format", choices=WRITERS, help="default: by the output's ending, else table")
    add("-o", "--output", type=Path, metavar="OUT")
    add("--site", default="", metavar="URL", help="put before each line's link")
    add("--settings", type=Path, metavar="FILE", help="saved settings; options override them")
    add("--save-settings", type=Path, metavar="FILE", help="for the list's next revision")

    add = parser.add_argument_group("the report's heading").add_argument
    for flag in ("--firm", "--client", "--author"):
        add(flag, default="", metavar="NAME")
    add("--logo", type=Path, metavar="FILE", help="the firm's, as a PNG or JPEG")

    add = parser.add_argument_group("reading the file").add_argument
    add("--sheet", default="")
    add("--all-sheets", action="store_const", const="1", help="every sheet that holds a list")
    add("--header-row", type=int, metavar="N")
    add("--encoding", default="")
    add("--decimal", choices=(".", ","), metavar="MARK", help="the decimal mark: . or ,")
    add("--ranges", choices=("worse",), help="of 60 - 110, take the end further from ambient")
    meanings = f"a column by title or letter, and a field or one of: ignore, {', '.join(MEANINGS)}"
    add(
        "--column",
        action="append",
        default=[],
        metavar="COLUMN=MEANING[:UNIT]",
        help=meanings,
    )
    add(
        "--map",
        action="append",
        default=[],
        metavar="CODE=PRESET",
        help="your own code, and a preset or bare",
    )
    add(
        "--rule",
        action="append",
        default=[],
        metavar="CODE:QUERY",
        help="thickness fields for one insulation code: 'PP:material=perlite&max_surface_temp=60'",
    )

    add = parser.add_argument_group(
        "plant-wide values and criteria; any may carry its own unit"
    ).add_argument
    for field in PLANT_FIELDS:
        if field.control == "check":
            add(_flag(field.name), action="store_const", const="1", help=_help(field))
        elif field.name != "units":
            add(_flag(field.name), metavar="VALUE", help=_help(field))
    return parser


def _flag(field: str) -> str:
    return "--" + field.replace("_", "-")


def _help(field: Field) -> str:
    text = str(together([field.title, field.unit(Display())], ", "))
    if default := field.default if isinstance(field.default, str) else field.default[0]:
        text += f" (default {default})"
    return text.replace("%", "%%")


def _explain(found: Understanding) -> None:
    for column in found.columns:
        meaning = label_with_unit(column.meaning, column.unit) if column.meaning else tr("not used")
        _say(tr("Column {column}: {meaning}", column=column.name, meaning=meaning))


def _say(*lines: str) -> None:
    for line in lines:
        print(printable(str(line)), file=sys.stderr)


class _Progress:
    """One line that rewrites itself on a terminal; elsewhere a line every few seconds."""

    def __init__(self) -> None:
        self._live = sys.stderr.isatty()
        self._last = time.monotonic()
        self._language = current()

    def __call__(self, stage: str, share: float) -> None:
        with speaking(self._language):
            stage = str(stage)
        if self._live:
            print(f"\r{share:4.0%} {stage:<50}", end="", file=sys.stderr, flush=True)
        elif time.monotonic() - self._last > 2:
            self._last = time.monotonic()
            _say(f"{share:4.0%} {stage}")

    def finish(self) -> None:
        if self._live:
            print(f"\r{'':<55}\r", end="", file=sys.stderr, flush=True)
