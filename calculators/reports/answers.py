"""What the answers of several calculators share."""

from typing import Any

from calculators.engine.findings import Findings
from calculators.engine.layers import Material
from calculators.language import Language, Phrase, together, tr, tr_in
from calculators.presets.bundled import bundled_catalogue
from calculators.presets.records import Insulation
from calculators.quantities.display import Display

from .formatter import filled
from .report import TONES, Answer, Tone

# Its translation shows whether a language keeps a noun's capital, as German does.
_A_NOUN = tr_in("as spelt mid-sentence", "insulation")
_UNFIT = {
    "service_limit.above": tr(
        "{material} reaches {temp:TEMP} here, above its service limit of {limit:TEMP round}. Use a "
        "material that is rated for that temperature, or protect it with an inner layer."
    ),
    "service_limit.below": tr(
        "{material} falls to {temp:TEMP} here, below its service limit of {limit:TEMP round}. Use "
        "a material that is rated for that temperature."
    ),
}


def answer(tone: Tone, template: str, show: Display, **details: Any) -> Answer:
    """The template is one as in `formatter`."""
    return Answer(tone, filled(template, details, show))


def joined(*parts: Answer | None) -> Answer:
    """Whole sentences one after another, in the gravest of their tones."""
    said = [part for part in parts if part]
    tone = min((part.tone for part in said), key=TONES.index)
    return Answer(tone, together(part.text for part in said))


class _MidSentence(Phrase):
    name: str

    def said_in(self, language: Language) -> str:
        return _lowered(str(self.name)) if str(_A_NOUN).islower() else str(self.name)


def _lowered(name: str) -> str:
    return name[0].lower() + name[1:] if name[1:2].islower() else name


def in_a_sentence(material: Material) -> str:
    """A material's name mid-sentence. A bundled one is a plain noun; others may be brands."""
    name, preset = material.name, material.preset
    if preset and not bundled_catalogue().find_or_none(Insulation, preset.slug):
        return name
    phrase = _MidSentence(_lowered(name))
    phrase.name = name
    return phrase


def unfit_material(findings: Findings, show: Display) -> Answer | None:
    """A material that would not last makes every other answer void."""
    unfit = next((one for one in findings.of(0) if one.code in _UNFIT), None)
    return unfit and answer("bad", _UNFIT[unfit.code], show, **unfit.details)
