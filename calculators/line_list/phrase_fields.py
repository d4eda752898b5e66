"""Model fields that keep a phrase in every language, as its readers come later."""

from typing import Any

from django.db import models

from calculators.language import Phrase
from calculators.language.storing import from_store, from_text, to_store, to_text


class PhraseField(models.TextField):
    """A phrase, or plain text such as version 1.1 stored."""

    def get_prep_value(self, value: Any) -> Any:
        if isinstance(value, Phrase):
            return to_text(value)
        return super().get_prep_value(value)

    def from_db_value(self, value: str, *_: object) -> Any:
        return from_text(value)


class PhrasesField(models.JSONField):
    """JSON that may hold phrases."""

    def get_prep_value(self, value: Any) -> Any:
        return super().get_prep_value(to_store(value))

    def from_db_value(self, value: Any, expression: Any, connection: Any) -> Any:
        return from_store(super().from_db_value(value, expression, connection))
