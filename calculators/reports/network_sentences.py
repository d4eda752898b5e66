"""The sentence for each finding on a network. Formats are those of `sentences`.

`{pipes}` reads "pipes 2 and 3" and `{Pipes}` opens a sentence. A junction is given by its name.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from calculators.engine.findings import Finding
from calculators.engine.network.graph import Graph
from calculators.engine.network.summary import HeatBalance
from calculators.language import in_series, together, tr
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures

from .formatter import filled
from .report import Value
from .sentences import sentence

STEAM = tr(
    "A network can carry a liquid or air. Steam stays at its saturation temperature, so use the "
    "line list, which gives the loss and the condensate of each pipe."
)
BOILS = tr(
    "A boiling liquid stays at one temperature, so a network does not apply. Use the line list, "
    "which gives the heat gain and the boil-off of each pipe."
)
NOT_A_PIPE = tr("A network can only be made of pipes and ducts.")
_MAKE_UP = tr("A closed loop with a draw-off also needs a make-up pipe.")
_MOST_NAMED = 8

NETWORK_SENTENCES = {
    "network.steam": STEAM,
    "network.boils": BOILS,
    "network.not_a_pipe": NOT_A_PIPE,
    "network.to_itself": tr(
        "{Pipes} runs from {start:quoted} to itself.[[ Give its end another name.]]"
    ),
    "network.open_split": tr(
        "[[Enter a flow for {needed} of {pipes}. ]]The split between them is not known, because no "
        "hydraulic balancing is done."
    ),
    "network.open_split.one": tr(
        "[[Enter a flow for one of {pipes}. ]]The split between them is not known, because no "
        "hydraulic balancing is done."
    ),
    "network.no_flow_given": tr("{Pipes} needs a flow, or a draw-off at its end."),
    "network.user_needs_load": tr(
        "Enter the load of the user at {end:quoted}. With the temperature drop, it gives the flow."
    ),
    "network.user_needs_drop": tr(
        "Enter the temperature drop of the user at {end:quoted}. With the load, it gives the flow."
    ),
    "network.loop_with_returns": tr(
        "The flow runs in a circle through {pipes}. The returns are added for you, so enter only "
        "the supply, from the plant to the users."
    ),
    "network.flows_do_not_add_up": tr(
        "The flows do not add up at {junction:quoted}: {arrives:MASS_FLOW} arrives, but "
        "{leaves:MASS_FLOW} leaves there or downstream. Check the flows and draw-offs of {pipes}, "
        "or leave one flow empty."
    ),
    "network.runs_backwards": tr(
        "The other flows would make {pipes} run backwards, with {mass_flow:MASS_FLOW} from "
        "{end:quoted} to {start:quoted}. Swap its ends, or check the flows."
    ),
    "network.loop_without_heater": tr(
        "{Pipes} form a loop with no heater.[[ Enter the inlet temperature of the one that leaves "
        "the heater or chiller.]]"
    ),
    "network.source_without_temp": tr(
        "Nothing enters {junction:quoted}, so it is a source.[[ Enter the inlet temperature of "
        "{pipes}.]]"
    ),
    "network.mistyped": tr(
        "Nothing enters {junction:quoted}.[[ Did you mean {like:quoted}? If it is a separate "
        "source, enter the inlet temperature of {pipes}.]]"
    ),
    "network.load_without_flow": tr("Nothing flows in {pipes}, so it cannot supply this load."),
    "network.fluid_changes": tr(
        "{Pipes} carries a different fluid from the one that arrives at {junction:quoted}. "
        "Connected pipes must carry the same fluid."
    ),
    "network.user_freezes": tr(
        "The user at {end:quoted} would freeze the fluid of {pipes}, which arrives at {temp:TEMP} "
        "and freezes at {limit:TEMP}. Reduce the temperature drop, or increase the flow."
    ),
    "network.user_takes_too_much": tr(
        "The user at {end:quoted} would take more heat than {pipes} can deliver at {temp:TEMP}. "
        "Reduce the load, or increase the flow."
    ),
    "network.user_overheats": tr(
        "The user at {end:quoted} would heat the fluid of {pipes} beyond {limit:TEMP round}, the "
        "limit of its property data. Reduce the load, or increase the flow."
    ),
    "network.not_solved": tr("The calculation of {pipes} did not converge for these inputs."),
    "mistyped_junction": tr(
        "{junction:quoted} is connected only to {pipes}.[[ Did you mean {like:quoted}?]] They were "
        "treated as two separate junctions."
    ),
    "flows_rounded": tr(
        "At {junction:quoted}, {arrives:MASS_FLOW} arrives and {leaves:MASS_FLOW} leaves. The "
        "difference was treated as rounding in {pipes}."
    ),
    "no_flow.stands": tr(
        "Nothing flows in {pipes}, so it settles at the ambient temperature, {temp:TEMP}."
    ),
    "no_flow.freezes": tr(
        "Nothing flows in {pipes}, so it cools to the ambient temperature, {temp:TEMP}, and "
        "freezes."
    ),
    "freezing.at_a_user": tr(
        "The user of {pipes} cools the fluid to {temp:TEMP}. Its freezing point is not known, so "
        "check that it stays liquid."
    ),
    "boiling.at_a_user": tr(
        "The user of {pipes} heats the water to {temp:TEMP}. Check that the line pressure keeps "
        "it from boiling."
    ),
    "user_cools_cold_fluid": tr(
        "The user of {pipes} cools an already cold fluid further, to {temp:TEMP}.[[ For a cooling "
        "load, enter the load and the temperature drop as negative numbers.]]"
    ),
    "unused_field.own": tr("{title:quoted} does not apply to this pipe, and was not used."),
    "unused_field.source_temp": tr(
        "The source temperature was not used, because every source has its own inlet temperature "
        "or the network is a closed loop."
    ),
}
# By whether the flow must rise, and whether ice sets the minimum.
_LEAST_FLOW = {
    (False, False): tr("The flow can be cut to {amount} before any outlet misses the limit."),
    (False, True): tr("The flow can be cut to {amount} before ice forms on a pipe's inside wall."),
    (True, False): tr("Raise the flow to {amount} to meet the limit at every outlet."),
    (True, True): tr("Raise the flow to {amount} to keep ice off the inside wall of every pipe."),
}
_USER_FREEZES = tr("At that flow, however, a user would freeze the fluid.")

# One, and several. They stand after any preposition, so a translation gives them no article.
_IN_A_SENTENCE = {
    "pipe": (tr("pipe {names}"), tr("pipes {names}")),
    "trench": (tr("trench {names}"), tr("trenches {names}")),
    "row": (tr("row {names}"), tr("rows {names}")),
}
_OPENING = {
    "pipe": (tr("Pipe {names}"), tr("Pipes {names}")),
    "trench": (tr("Trench {names}"), tr("Trenches {names}")),
    "row": (tr("Row {names}"), tr("Rows {names}")),
}


def network_sentence(named: Finding, show: Display) -> str:
    if named.code not in NETWORK_SENTENCES:
        return sentence(named, show)
    advice = _MAKE_UP if named.details.get("has_draws") else ""
    return together([filled(NETWORK_SENTENCES[named.code], named.details, show), advice])


def least_flow_in_words(
    factor: float, *, user_freezes: bool, set_by_ice: bool = False, flow: str = ""
) -> str:
    """A network's minimum flow in a sentence. `flow` is what it comes to at the source."""
    if math.isnan(factor):
        return tr("More flow alone cannot meet the limit: change the source temperature.")
    if factor == 0:
        return tr("The limit is met at any flow.")
    share = f"{figures(100 * rounded_up(factor))}\u00a0%"
    amount = f"{share} ({flow})" if flow else share
    advice = _LEAST_FLOW[factor > 1, set_by_ice].format(amount=amount)
    return together([advice, _USER_FREEZES if user_freezes else ""])


def rounded_up(factor: float) -> float:
    """The factor rounded up to a whole percent, or to two figures if it is small."""
    step = min(10.0 ** (math.floor(math.log10(factor)) - 1), 0.01)
    return math.ceil(factor / step) * step


def listed(names: Sequence[str]) -> str:
    """Names as in "A, B and C". A long list is cut short."""
    if len(names) <= _MOST_NAMED:
        return in_series(names)
    shown, more = together(names[:_MOST_NAMED], ", "), len(names) - _MOST_NAMED
    return tr("{names} and {more:,} more", names=shown, more=more)


def balance_values(balance: HeatBalance, show: Display, *, is_cold: bool) -> Iterator[Value]:
    """A cold network's is one of cooling, so that its figures are positive too."""
    sign, datum = -1 if is_cold else 1, show(balance.datum, kinds.TEMP)
    if is_cold:
        plant = tr("Cooling supplied by chillers")
        sources = tr("Supplied by sources, below {datum}", datum=datum)
        carried_off = tr("Carried off in the fluid, below {datum}", datum=datum)
    else:
        plant = tr("Supplied by heaters")
        sources = tr("Supplied by sources, above {datum}", datum=datum)
        carried_off = tr("Carried off in the fluid, above {datum}", datum=datum)
    parts = (
        (plant, balance.by_heaters),
        (sources, balance.by_sources),
        (tr("Delivered to users"), balance.to_users),
        (carried_off, balance.carried_off),
    )
    yield from (Value(label, heat, kinds.POWER, sign=sign) for label, heat in parts if heat)
    yield Value(
        tr("Gained by the pipes") if is_cold else tr("Lost from the pipes"),
        balance.lost,
        kinds.POWER,
        sign=sign,
    )
    if sign * balance.supplied > 0:
        share = figures(100 * balance.lost / balance.supplied, 2)
        yield Value(tr("Share of the heat supplied"), None, words=f"{share}\u00a0%")


@dataclass(frozen=True)
class Wording:
    graph: Graph
    labels: Sequence[str]
    """What each pipe is called after the noun, such as its number."""
    show: Display
    noun: Literal["pipe", "trench", "row"] = "pipe"

    def pipes(self, places: Sequence[int]) -> str:
        return self._by_name(_IN_A_SENTENCE[self.noun], places)

    def opening(self, places: Sequence[int]) -> str:
        """The same at the start of a sentence."""
        return self._by_name(_OPENING[self.noun], places)

    def _by_name(self, forms: tuple[str, str], places: Sequence[int]) -> str:
        return forms[len(places) > 1].format(names=listed([self.labels[at] for at in places]))

    def sentence(self, finding: Finding) -> str:
        """The sentence for a network's own finding, or for one on a single installation."""
        return network_sentence(self.named(finding), self.show)

    def named(self, finding: Finding) -> Finding:
        """The finding with its pipes and junctions by name, to be told without the network."""
        code, details, graph = finding.code, dict(finding.details), self.graph
        if code not in NETWORK_SENTENCES:
            details.pop("pipes", None)
            return Finding(code, details)
        places = details.get("pipes", [])
        details |= {"pipes": self.pipes(places), "Pipes": self.opening(places)}
        if places:
            details |= {"start": graph.starts[places[0]], "end": graph.ends[places[0]]}
        for key in details.keys() & {"junction", "like", "start", "end"}:
            details[key] = graph.names[details[key]]
        if code == "network.open_split" and len(places) == 1:
            code = "network.no_flow_given"
        elif code == "network.open_split" and details["needed"] == 1:
            code = "network.open_split.one"
        return Finding(code, details)

    def about_pipes(self, finding: Finding) -> str:
        """A sentence that is sure to name its pipes."""
        if "{pipes}" in NETWORK_SENTENCES.get(finding.code, "").lower():
            return self.sentence(finding)
        return together([self.opening(finding.details["pipes"]), self.sentence(finding)], ": ")
