"""A list's settings, column choices and rules as a file, to use again on its next revision."""

import json
from collections.abc import Mapping, Sequence

from calculators.language import tr

from .options import COLUMN, SAVED_COLUMN, Options
from .reading.columns import Column, by_title
from .reading.sheet import Unreadable

MOST_BYTES = 2**20
_FORMAT, _VERSION = "insulation line-list settings", 1
_LONGEST_NAME, _LONGEST_TEXT = 300, 2000
_NOT_SETTINGS = tr("The settings file is not one that was downloaded from a line list.")


def save_settings(options: Options, columns: Sequence[Column]) -> bytes:
    """A list's settings as a JSON file.

    Columns are saved by title, as the next revision may have them in another order.
    """
    kept = {name: text for name, text in options.items() if text and not name.startswith(COLUMN)}
    for title, column in by_title(columns).items():
        kept[SAVED_COLUMN + title] = column.choice
    body = {"format": _FORMAT, "version": _VERSION, "settings": kept}
    return (json.dumps(body, indent=2, ensure_ascii=False) + "\n").encode()


def load_settings(content: bytes) -> dict[str, str]:
    try:
        body = json.loads(content) if len(content) <= MOST_BYTES else None
    except ValueError, RecursionError:
        raise Unreadable(_NOT_SETTINGS) from None
    if not isinstance(body, dict) or body.get("format") != _FORMAT:
        raise Unreadable(_NOT_SETTINGS)
    if body.get("version") != _VERSION:
        raise Unreadable(tr("The settings file is from a newer version of this program."))
    settings = body.get("settings")
    if not isinstance(settings, Mapping):
        raise Unreadable(_NOT_SETTINGS)
    if not all(isinstance(value, str | int | float) for value in settings.values()):
        raise Unreadable(tr("Each setting in the settings file must be a text or a number."))
    return {
        _printable(name)[:_LONGEST_NAME]: _printable(str(value))[:_LONGEST_TEXT]
        for name, value in settings.items()
    }


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)
