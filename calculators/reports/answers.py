"""What the answers of several calculators share."""

from typing import Any

from calculators.engine.findings import Findings
from calculators.engine.layers import Material
from calculators.language import together, tr
from calculators.presets.bundled import bundled_catalogue
from calculators.presets.records import Insulation
from calculators.quantities.display import Display

from .formatter import filled, mid_sentence
from .report import TONES, Answer, Tone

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


def in_a_sentence(material: Material) -> str:
    """A material's name mid-sentence. A bundled one is a plain noun; others may be brands."""
    name, preset = material.name, material.preset
    is_plain = not preset or bundled_catalogue().find_or_none(Insulation, preset.slug)
    return mid_sentence(name) if is_plain else name


def unfit_material(findings: Findings, show: Display) -> Answer | None:
    """A material that would not last makes every other answer void."""
    unfit = next((one for one in findings.of(0) if one.code in _UNFIT), None)
    return unfit and answer("bad", _UNFIT[unfit.code], show, **unfit.details)
