"""Fills a sentence with its details, in the reader's units and language.

In a sentence, `{temp:TEMP}` is the detail `temp` as that kind of quantity, and `{low:TEMP round}`
is the same without trailing zeros, `{distance:LENGTH rough}` has two figures, and
`{cost:MONEY about}` is rounded as in a headline. The other formats are the functions in `_NAMED`,
and Python's own for a plain number.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from calculators.language import Language, Phrase, number_text, tr, tr_count, tr_in
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures
from calculators.quantities.parse import quoted
from calculators.quantities.rounding import rounded
from calculators.quantities.units import Kind
from calculators.standards.pipes import inch_name

CRITERION_TITLES: dict[str, str] = {
    "max_loss": tr("Heat flow"),
    "max_flux": tr("Jacket flux"),
    "min_reduction": tr("Reduction"),
    "max_surface_temp": tr("Surface"),
    "touch_surface": tr("Touch"),
    "humidity": tr_in("criterion", "Condensation"),
    "min_outlet_temp": tr("Outlet"),
    "min_dryness": tr("Dryness"),
    "freeze_hours": tr_in("criterion", "Freezing"),
    "code": tr_in("criterion", "Code"),
    "economic": tr_in("criterion", "Economic"),
    "min_thickness": tr("Minimum thickness"),
}
# Its translation shows whether a language keeps a noun's capital, as German does.
_A_NOUN = tr_in("as spelt mid-sentence", "insulation")


def lines_text(count: int) -> str:
    return tr_count("{count:,} line", "{count:,} lines", count)


class _MidSentence(Phrase):
    name: str

    def said_in(self, language: Language) -> str:
        return _lowered(str(self.name)) if str(_A_NOUN).islower() else str(self.name)


def _lowered(name: str) -> str:
    return name[0].lower() + name[1:] if name[1:2].islower() else name


def mid_sentence(name: str) -> str:
    """A name or label without its capital, unless the reader's language keeps that for nouns."""
    phrase = _MidSentence(_lowered(name))
    phrase.name = name
    return phrase


_NAMED: dict[str, Callable[[Any], str]] = {
    "criterion": CRITERION_TITLES.__getitem__,
    "quoted": quoted,
    "rough": lambda number: figures(number, digits=2),
    "lines": lines_text,
    "inches": lambda nominal: f"{inch_name(nominal)} in",
}
_STYLES: dict[str, Callable[[Display, float, Kind], str]] = {
    "": Display.__call__,
    "round": Display.short,
    "rough": Display.rough,
    "about": lambda show, value, kind: rounded(value, kind, show),
}


@dataclass(slots=True)
class _Detail:
    value: Any
    show: Display

    def __format__(self, spec: str) -> str:
        # Without `str`, a phrase would go into the sentence in English.
        if spec in _NAMED:
            return str(_NAMED[spec](self.value))
        kind, _, style = spec.partition(" ")
        if kind.isupper():
            return str(_STYLES[style](self.show, self.value, getattr(kinds, kind)))
        text = format(self.value, spec)
        return number_text(text) if isinstance(self.value, int | float) else text


def filled(template: str, details: dict[str, Any], show: Display) -> str:
    """A template from `tr` gives a phrase, whose figures are written anew for each reader."""
    return template.format_map({name: _Detail(value, show) for name, value in details.items()})
