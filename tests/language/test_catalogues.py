"""Every catalogue has every text, with the same placeholders. A further language is one more."""

import re
import shutil
import subprocess
import sys
from functools import cache

import pytest

from calculators.language.catalogue import FOLDER, codes
from insulation_site.translating import marked_texts, read_catalogue

_PLACEHOLDER = re.compile(r"\{[^{}]*\}|%\(\w+\)s")
_PROMPT_OR_TAG = re.compile(r"\[\[|\]\]|</?\w+")
marked = cache(marked_texts)


def marks_in(text):
    return set(_PLACEHOLDER.findall(text)), sorted(_PROMPT_OR_TAG.findall(text))


def faults_of(catalogue):
    for text in filter(lambda text: text.id, marked()):
        entry = catalogue.get(text.id, text.context)
        sources = text.id if text.pluralizable else [text.id]
        forms = entry and (entry.string if text.pluralizable else [entry.string])
        if not entry or entry.fuzzy or not all(forms):
            yield f"Missing: {sources[0]}"
        elif any(marks_in(form) not in map(marks_in, sources) for form in forms):
            yield f"Other placeholders: {sources[0]}"


@pytest.mark.parametrize("code", codes())
def test_the_catalogue_is_whole_and_current(code):
    catalogue = read_catalogue(code)
    assert not list(faults_of(catalogue))
    assert len(catalogue) == len(marked()), "It has texts that are gone. Run `make messages`."


def test_a_missing_text_or_placeholder_in_a_catalogue_is_found():
    catalogue = read_catalogue("de")
    catalogue.delete("Line list")
    catalogue["{others} and {last}"].string = "{others} und {letzte}"
    assert sorted(faults_of(catalogue)) == [
        "Missing: Line list",
        "Other placeholders: {others} and {last}",
    ]


def test_a_further_language_is_one_catalogue(tmp_path):
    shutil.copytree(FOLDER.parents[1], tmp_path / "calculators")
    (tmp_path / "calculators/language/catalogues/fr.po").write_text(
        'msgid ""\nmsgstr "Content-Type: text/plain; charset=utf-8\\n"\n\n'
        'msgid "This cannot be negative."\nmsgstr "Ce nombre ne peut pas être négatif."\n',
        "utf-8",
    )
    script = (
        "from calculators import api\n"
        "pipe = dict(od='60,3', fluid_temp='80,5', ambient_temp=20, lang='fr')\n"
        "assert '80,5' in api.heat_loss(**pipe)['answer']\n"
        "api.heat_loss(**pipe, wind=-1)"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True)
    assert "wind: Ce nombre ne peut pas être négatif." in done.stderr.decode()
