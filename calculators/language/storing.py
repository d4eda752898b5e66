"""Phrases in JSON: as one reader's words, or stored for the readers of every language."""

import json
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from .languages import Language, shipped, speaking
from .phrases import Phrase

_SAID = "said in"
_START_AS_TEXT = f'{{"{_SAID}": '


class _Stored(Phrase):
    """A phrase as it read when it was stored. A language that came later gets the English."""

    texts: dict[str, str]

    def said_in(self, language: Language) -> str:
        code = language.code if language.code in self.texts else "en"
        whole = self.texts[code]
        return whole if language.with_prompts else self.texts.get(f"{code}, stated", whole)


def in_words(value: Any) -> Any:
    """Lists and mappings, with every phrase in them as plain text in the reader's language."""
    return _with_phrases(value, str)


def to_store(value: Any) -> Any:
    """Lists and mappings, with every phrase in them as a mapping that `from_store` reads."""
    return _with_phrases(value, _in_every_language)


def from_store(value: Any) -> Any:
    """What `to_store` gave, with its phrases back. Plain text stays as it is."""
    if isinstance(value, list):
        return [from_store(item) for item in value]
    if not isinstance(value, dict):
        return value
    if texts := texts_in(value):
        return phrase_of(texts)
    return {key: from_store(item) for key, item in value.items()}


def to_text(phrase: Phrase) -> str:
    """A phrase as one text that `from_text` reads."""
    return json.dumps(to_store(phrase), ensure_ascii=False)


def from_text(text: str) -> Any:
    """What `to_text` gave, as a phrase again. Any other text stays as it is."""
    return from_store(json.loads(text)) if text.startswith(_START_AS_TEXT) else text


def texts_in(stored: object) -> dict[str, Any]:
    """A stored phrase's texts by language. Anything else has none."""
    texts = stored.get(_SAID) if isinstance(stored, dict) else None
    return texts if isinstance(texts, dict) else {}


def phrase_of(texts: dict[str, str]) -> Phrase:
    """The phrase that has these texts by language, with English among them."""
    phrase = _Stored(texts["en"])
    phrase.texts = texts
    return phrase


def _in_every_language(phrase: Phrase) -> dict[str, dict[str, str]]:
    texts = {}
    for code, language in shipped().items():
        with speaking(language):
            texts[code] = str(phrase)
        with speaking(replace(language, with_prompts=False)):
            if (statement := str(phrase)) != texts[code]:
                texts[f"{code}, stated"] = statement
    return {_SAID: texts}


def _with_phrases(value: Any, change: Callable[[Phrase], Any]) -> Any:
    if isinstance(value, Phrase):
        return change(value)
    if isinstance(value, dict):
        return {key: _with_phrases(item, change) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_with_phrases(item, change) for item in value]
    return value
