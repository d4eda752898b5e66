"""What to order where a thickness is made up of several layers."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from calculators.engine.purchase import pieces
from calculators.engine.thickness import Sized
from calculators.language import tr
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures

from .report import Column, Table, Verdict

LAYERS_TO_BUY = {
    "layers_to_buy": "From the inside outwards, where the size to buy has several layers: each "
    "one's `material`, `thickness_mm` and `on_diameter_mm`."
}
PURCHASE_SENTENCES = {
    "not_made.size": tr(
        "{material} is not usually made {thickness:THICKNESS round} thick. The next thickness "
        "that can be bought is {next:THICKNESS round}."
    ),
    "not_made.one_layer": tr(
        "{material} is not usually fitted {thickness:THICKNESS round} thick in one layer. Its "
        "thickest single layer is {thickest:THICKNESS round}."
    ),
    "not_made.plant": tr(
        "On {count:lines}, the thickness advised is not one that the material is usually made "
        "in.[[ Set the stock thicknesses to “made” to size from those that are.]]"
    ),
    "sizes_unknown": tr(
        "The thicknesses that {material} is made in are not on record, so common sizes were used. "
        "Check the size with your supplier."
    ),
    "own_price": tr(
        "{material} is costed at its own price, {price:COST_PER_VOLUME round}, in place of the "
        "guide cost per volume.[[ Type another cost per volume to overrule it.]]"
    ),
}
USE_WHAT_IS_MADE = tr("Use the thicknesses that it is made in"), {"stock": "made"}


def plies_text(plies: Sequence[float], show: Display) -> str:
    """The plies as text with no unit, short enough for a cell: `70+60`, or `6×10+5`."""
    terms = []
    for thickness, alike in groupby(plies):
        size, count = figures(kinds.THICKNESS.shown(thickness, show.system)), len(list(alike))
        terms += [f"{count}×{size}"] if count > 2 else [size] * count
    return "+".join(terms)


def layering(sized: Sized, show: Display) -> Iterator[Verdict]:
    """How each of one installation's materials is fitted, if it needs several layers."""
    for layer in sized.bought[0].insulation:
        if len(layer.plies) > 1:
            sizes = f"{plies_text(layer.plies, show)} {show.unit(kinds.THICKNESS)}"
            yield Verdict(
                "plain",
                tr(
                    "Fit {material} in {count} layers: {sizes}",
                    material=layer.name,
                    count=len(layer.plies),
                    sizes=sizes,
                ),
                tr("Stagger the joints. Order each layer to fit over the one under it."),
            )


def layers_to_buy(sized: Sized) -> Iterator[Table]:
    """The table of one installation's new layers, if it gets more than one."""
    new = pieces(sized.bought[0], len(sized.batch.first.insulation)) if sized.in_stock else []
    if len(new) > 1:
        columns = [
            Column(tr("Material"), key="material"),
            Column(tr("Thickness"), kinds.THICKNESS, "thickness_mm"),
            Column(tr("Goes on diameter"), kinds.THICKNESS, "on_diameter_mm"),
        ]
        rows = [(one.material.name, one.thickness, one.on_diameter) for one in new]
        yield Table(
            tr("Layers to buy, from the inside outwards"), columns, rows, key="layers_to_buy"
        )
