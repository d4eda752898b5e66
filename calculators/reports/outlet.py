"""The warnings that take back a figure at the outlet, as sentences to lead an answer."""

from collections.abc import Iterator, Mapping

from calculators.engine.findings import Findings
from calculators.language import tr
from calculators.quantities.display import Display

from .answers import answer
from .report import Answer, Tone

Leads = Mapping[str, tuple[Tone, str]]
"""A sentence and its tone, by the code of the finding that calls for it."""

HAZARDS: Leads = {
    "freezing.on_the_way": (
        "bad",
        tr(
            "The fluid freezes before the outlet, so raise the flow, insulate the line better or "
            "trace it."
        ),
    ),
    "freezing.at_the_bore": (
        "bad",
        tr(
            "Ice may form on the inside wall, so raise the flow, insulate the line better or trace "
            "it."
        ),
    ),
    "all_condensed": (
        "bad",
        tr(
            "All the steam condenses before the outlet, so raise the flow or insulate the line "
            "better."
        ),
    ),
    "boil_off.all_of_the_flow": (
        "bad",
        tr(
            "The whole flow boils away before the outlet, so raise the flow or insulate the line "
            "better."
        ),
    ),
    "pressure_runs_out": (
        "bad",
        tr("The line pressure cannot drive this flow, so use a larger pipe or less flow."),
    ),
}
NO_FIGURE_HOLDS: Leads = {
    "friction.pressure": (
        "caution",
        tr(
            "The figures at the outlet cannot be relied on, because friction would take more than "
            "a tenth of the pressure: work out the pressure drop, or use a larger pipe."
        ),
    ),
    "boiling.at_the_outlet": (
        "caution",
        tr(
            "The figures at the outlet cannot be relied on, because the water would boil on its "
            "way: raise the line pressure, or use a larger pipe."
        ),
    ),
}
TEMPERATURE_IN_DOUBT: Leads = {
    "boiling": (
        "caution",
        tr(
            "The outlet temperature holds only if the water stays liquid: check that the line is "
            "above {pressure:PRESSURE}."
        ),
    ),
    "friction.warms": (
        "caution",
        tr(
            "The outlet temperature leaves out friction, which would raise it by about "
            "{change:TEMP_DIFFERENCE rough}: work out the pressure drop."
        ),
    ),
    "friction.cools": (
        "caution",
        tr(
            "The outlet temperature leaves out friction, which would lower it by about "
            "{change:TEMP_DIFFERENCE rough}: work out the pressure drop."
        ),
    ),
}


def called_for(leads: Leads, findings: Findings, show: Display) -> Iterator[Answer]:
    """Those of these sentences that the findings on one installation call for, in their order."""
    details = dict(findings.of(0))
    return (answer(*lead, show, **details[code]) for code, lead in leads.items() if code in details)
