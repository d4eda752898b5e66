"""The gettext catalogues, one for each language but English."""

import gettext
import io
import os
from contextlib import suppress
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).with_name("catalogues")


@cache
def codes() -> tuple[str, ...]:
    return tuple(sorted(file.stem for file in FOLDER.glob("*.po")))


@cache
def catalogue(code: str) -> gettext.NullTranslations:
    """A language's translations. English has none, as the source is written in it."""
    if code not in codes():
        return gettext.NullTranslations()
    return gettext.GNUTranslations(io.BytesIO(_compiled(FOLDER / f"{code}.po")))


def _compiled(source: Path) -> bytes:
    """The catalogue in binary form. As with Python's own files, that is kept where it can be."""
    stamp = source.stat()
    kept = FOLDER / "__pycache__" / f"{source.stem}-{stamp.st_mtime_ns}-{stamp.st_size}.mo"
    with suppress(OSError):
        return kept.read_bytes()
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    compiled = io.BytesIO()
    write_mo(compiled, read_po(io.BytesIO(source.read_bytes())))
    with suppress(OSError):
        kept.parent.mkdir(exist_ok=True)
        # Another process must never find half a file.
        unfinished = kept.with_suffix(f".{os.getpid()}")
        unfinished.write_bytes(compiled.getvalue())
        unfinished.replace(kept)
    return compiled.getvalue()
