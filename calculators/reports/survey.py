"""A survey's conditions and findings in words, for its page and for a line list."""

from calculators.engine.findings import Finding
from calculators.language import tr
from calculators.quantities.display import Display

from .formatter import filled
from .report import Notice
from .sentences import notice_of, sentence

CONDITIONS = {
    "sound": tr("Intact"),
    "degraded": tr("Degraded"),
    "too_good": tr("Check the reading"),
    "cannot_tell": tr("Cannot tell"),
    "bare": tr("Bare"),
}
SURVEY_SENTENCES = {
    "fault.reading_buried": tr("A survey needs an exposed surface, and this pipe is buried."),
    "fault.reading_above_fluid": tr(
        "This is above the fluid's temperature, {limit:TEMP}, so the fluid cannot have caused "
        "it.[[ Check both temperatures, and measure in the shade.]]"
    ),
    "fault.reading_below_fluid": tr(
        "This is below the fluid's temperature, {limit:TEMP}, so the fluid cannot have caused "
        "it.[[ Check both temperatures.]]"
    ),
    "fault.reading_below_air": tr(
        "This is below the air's temperature, {limit:TEMP}, although the line is warm.[[ Check "
        "both temperatures.]] Rain, a clear sky or its reflection in bare metal can cause this."
    ),
    "fault.reading_above_air": tr(
        "This is above the air's temperature, {limit:TEMP}, although the line is cold.[[ Check "
        "both temperatures.]] Sun or hot equipment nearby can cause this."
    ),
    "implausible.reading": tr(
        "Even intact, this insulation should read about {expected:TEMP}, so the reading shows no "
        "real saving. Check the surface finish, the wind, the thickness and that the line is "
        "running."
    ),
    "implausible.bare_reading": tr(
        "A bare surface should read about {expected:TEMP}. Check that the line is running and has "
        "no insulation, and use a contact probe. A still or slow liquid also cools the wall."
    ),
    "near_ambient": tr(
        "The surface differs from the air by only {excess:TEMP_DIFFERENCE}, and each reading may "
        "be off by {tolerance:TEMP_DIFFERENCE}. Measure both with the same contact probe[[, and "
        "enter its tolerance]]."
    ),
    "shiny_surface": tr(
        "On bare metal (emissivity {emissivity:NUMBER}), an infrared instrument mostly sees the "
        "reflected surroundings. Use a contact probe, or aim at a small patch of matt tape."
    ),
    "reading_in_wind": tr(
        "Wind brings the surface close to the air temperature, so gusts have a large effect on the "
        "calculated loss. Measure the wind at the surface, or repeat the reading in still air."
    ),
    "wet_insulation": tr(
        "On a cold line, the usual cause is water or ice behind a broken vapour barrier. Wet "
        "insulation does not dry out: replace it, and inspect the pipe for corrosion."
    ),
}


def survey_sentence(finding: Finding, show: Display) -> str:
    """The sentence for a survey's own finding, or for any other."""
    if finding.code in SURVEY_SENTENCES:
        return filled(SURVEY_SENTENCES[finding.code], finding.details, show)
    return sentence(finding, show)


def survey_notice(finding: Finding, show: Display) -> Notice:
    return notice_of(finding, survey_sentence(finding, show))
