"""The bundled presets' names and notes, which are translated as an admin's own are not."""

import json
import unicodedata
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from calculators.language import tr

BUNDLED_FILE = Path(__file__).with_name("bundled.json")
_IN_WORDS = ("name", "note", "basis", "source", "read_in")


@cache
def bundled_words() -> frozenset[str]:
    presets = json.loads(BUNDLED_FILE.read_bytes())["presets"]
    revisions = [revision for preset in presets for revision in preset["revisions"]]
    return frozenset(filter(None, (one.get(part) for one in revisions for part in _IN_WORDS)))


def in_order(name: str) -> str:
    """What to sort a name by: the reader's words for it, with an accented letter by its own."""
    return unicodedata.normalize("NFKD", str(name).casefold())


def with_phrases(data: Mapping[str, Any]) -> dict[str, Any]:
    """A revision's data, in which each text that is still the bundled one can be translated."""
    texts = {part: data[part] for part in _IN_WORDS if isinstance(data.get(part), str)}
    return {**data, **{part: tr(text) for part, text in texts.items() if text in bundled_words()}}
