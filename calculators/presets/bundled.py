"""The presets that ship with the program, in the format of an exported file."""

import json
from pathlib import Path
from typing import Any

from .records import Catalogue, record_from


def bundled_presets() -> list[dict[str, Any]]:
    return list(json.loads(Path(__file__).with_name("bundled.json").read_bytes())["presets"])


def bundled_catalogue() -> Catalogue:
    """What a fresh database holds, for work without one."""
    return Catalogue(
        record_from(preset["kind"], preset["slug"], 1, preset["revisions"][0])
        for preset in bundled_presets()
    )
