"""Finds every text that is marked for translation, and keeps the catalogues in step with them.

`make messages` runs this. `make messages ARGS=fr` also starts a catalogue for French.
"""

import io
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

from calculators.language.catalogue import FOLDER, codes
from calculators.language.languages import OWN_NAME
from calculators.presets.words import bundled_words
from calculators.validation.cases import published_words

_ROOT = FOLDER.parents[2]
# Which arguments of each function are the text, its plural and its context.
_MARKERS: dict[str, Any] = {
    "tr": None,
    "tr_count": (1, 2),
    "tr_in": ((1, "c"), 2),
    "gettext": None,
    "gettext_lazy": None,
    "ngettext": (1, 2),
    "pgettext": ((1, "c"), 2),
    "_": None,
}


def marked_texts() -> Catalog:
    texts = Catalog()
    texts.add(OWN_NAME)
    for file, source in _sources():
        for _, text, _, context in extract("python", io.BytesIO(source.encode()), _MARKERS):
            texts.add(text, locations=[(file.relative_to(_ROOT).as_posix(), 0)], context=context)
    for text in sorted(bundled_words()):
        texts.add(text, locations=[("calculators/presets/bundled.json", 0)])
    for text in sorted(published_words()):
        texts.add(text, locations=[("calculators/validation/published", 0)])
    return texts


def _sources() -> Iterator[tuple[Path, str]]:
    for package in ("calculators", "insulation_site"):
        for file in sorted((_ROOT / package).rglob("*.py")):
            yield file, file.read_text("utf-8")
    for file in sorted((_ROOT / "templates").rglob("*.html")):
        # What `templatize` makes of a template is Python only line by line.
        lines = templatize(file.read_text("utf-8")).splitlines()
        yield file, "\n".join(line.strip() for line in lines)


def read_catalogue(code: str) -> Catalog:
    file = FOLDER / f"{code}.po"
    if file.exists():
        return read_po(io.BytesIO(file.read_bytes()))
    return Catalog(code, project="Insulation calculator", header_comment="", fuzzy=False)


def write_catalogue(code: str, catalogue: Catalog) -> None:
    with (FOLDER / f"{code}.po").open("wb") as file:
        write_po(file, catalogue, width=100, ignore_obsolete=True, include_lineno=False)


def update(*new_codes: str) -> None:
    texts = marked_texts()
    for code in {*codes(), *new_codes}:
        catalogue = read_catalogue(code)
        catalogue.update(texts, no_fuzzy_matching=True, update_creation_date=False)
        write_catalogue(code, catalogue)
        missing = sum(not (one.string and all(one.string)) for one in catalogue)
        print(f"{code}: {len(catalogue)} texts, {missing} of them still to translate")


if __name__ == "__main__":
    update(*sys.argv[1:])
