"""The published cases. The tests read the same list."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

PUBLISHED = Path(__file__).with_name("published")


@dataclass(frozen=True)
class ReferenceCase:
    id: str
    """The case's name on the page."""
    source: str
    page: str
    query: dict[str, str]
    expect: dict[str, Any]
    """The figures by JSON key: each a value, or a value and its tolerance.

    A dotted key reaches into lists, by place or by name. They are only what the source printed, in
    our units.
    """
    note: str = ""
    """How the source was read, and what had to be assumed."""
    follows: dict[str, Any] = field(default_factory=dict)
    """Likewise, what only follows from the source. The tests hold it; the page leaves it out."""


def load(*files: Path) -> list[ReferenceCase]:
    """The cases in these files: by default, all the published ones."""
    chosen = files or sorted(PUBLISHED.glob("*.json"))
    return [ReferenceCase(**case) for file in chosen for case in json.loads(file.read_bytes())]


def published_words() -> set[str]:
    """The texts of the published cases, which the catalogues translate."""
    return {text for case in load() for text in (case.id, case.source, case.note) if text}


def look_up(body: Any, key: str) -> Any:
    for step in key.split("."):
        if not isinstance(body, list):
            body = body[step]
        elif step.lstrip("-").isdigit():
            body = body[int(step)]
        else:
            body = {item.get("name", item.get("tag")): item for item in body}[step]
    return body


def agrees(ours: Any, expected: Any) -> bool:
    if isinstance(expected, list):
        return isinstance(ours, float) and bool(abs(ours - expected[0]) <= expected[1])
    return bool(ours == expected)
