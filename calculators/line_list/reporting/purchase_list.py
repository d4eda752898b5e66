"""What to order for the recommended work, in tables that can go to a supplier."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from calculators.language import together, tr, tr_in
from calculators.quantities import kinds
from calculators.quantities.units import Kind
from calculators.reports.report import Column, Table

from ..results import Item, Summary
from .tables import cut_note, length_note

# To four figures, a large quantity to order might be rounded down.
_WHOLE_LENGTH, _WHOLE_AREA = replace(kinds.LENGTH, decimals=0), replace(kinds.AREA, decimals=0)
_WASTE = tr(
    "The quantities to order include {waste} for waste, and are rounded up. Bends and supports "
    "are not counted separately."
)
_AS_LISTED = tr("No work is recommended, so this is the insulation that the lines are listed with.")
_DIAMETERS = tr("A layer's inside diameter is that of the pipe or the insulation that it goes on.")
_NOT_MADE = tr(
    "Some of these thicknesses may not be made, and are to be confirmed before ordering."
)
_NO_DIAMETERS = tr(
    "These results were stored by an earlier version, which listed a layer that goes over other "
    "insulation by the size of the bare pipe, and gave no jacket area."
)


def tables(summary: Summary, most_rows: int | None) -> Iterator[Table]:
    """The insulation, the jacket and the covers, for the plan and the lines that were sized.

    With no plan the upgrades take its place, and with no work at all the listed insulation does.
    """
    of_the_work = summary.plan.to_buy + summary.designed if summary.plan else summary.to_buy
    items = _merged(of_the_work or summary.listed_as_new)
    yield _insulation(items, summary, most_rows)
    yield _jacket(items, summary)
    covers = (summary.plan.covers if summary.plan else []) + summary.designed_covers
    is_described = any(cover.material for cover in covers)
    columns = [
        Column(tr("Size")),
        Column(tr("Equivalent to") if is_described else ""),
        Column(tr("Thickness") if is_described else "", kinds.THICKNESS),
        Column(tr("Valves"), kinds.NUMBER),
        Column(tr("Flange pairs"), kinds.NUMBER),
    ]
    rows = [
        (one.size, one.material, one.thickness, one.valves, one.flanges)
        for one in covers[:most_rows]
    ]
    title, note = tr("Purchase list: fitting covers"), cut_note(len(covers), most_rows)
    yield Table(title, columns, rows, key="covers", note=note, folded=True)


def _merged(items: list[Item]) -> list[Item]:
    """The items summed to one for each product, by material, inside diameter and thickness."""
    alike: dict[object, list[Item]] = defaultdict(list)
    for item in items:
        alike[item.size, item.material, item.thickness, item.on_diameter].append(item)
    merged = [
        group[0]._replace(
            length=sum(one.length or 0.0 for one in group) or None,
            area=sum(one.area or 0.0 for one in group) or None,
            jacket_area=sum(one.jacket_area for one in group),
        )
        for group in alike.values()
    ]
    merged.sort(key=lambda one: (one.material, _inside_diameter(one) or math.inf, one.thickness))
    return merged


def _inside_diameter(item: Item) -> float | None:
    return item.on_diameter or item.bare_diameter


def _to_order(net: float | None, kind: Kind, summary: Summary) -> float | None:
    """The quantity to order: with the waste, and rounded up to a whole unit of those shown."""
    if not net:
        return None
    unit = float(kind.shown(1.0, summary.show.system))
    return math.ceil(net * (1 + summary.waste) * unit - 1e-6) / unit


def _waste_note(summary: Summary) -> str:
    return _WASTE.format(waste=summary.show.short(summary.waste, kinds.PERCENT))


def _insulation(items: list[Item], summary: Summary, most_rows: int | None) -> Table:
    has_lengths, has_areas = any(one.length for one in items), any(one.area for one in items)
    columns = [
        Column(tr_in("purchase list", "Item")),
        Column(tr_in("insulation", "Material")),
        Column(tr("Goes on")),
        Column(tr_in("column", "Inside diameter"), kinds.THICKNESS),
        Column(tr("Thickness"), kinds.THICKNESS),
        Column(tr("Net length") if has_lengths else "", kinds.LENGTH),
        Column(tr("Length to order") if has_lengths else "", _WHOLE_LENGTH),
        Column(tr("Net area") if has_areas else "", kinds.AREA),
        Column(tr("Area to order") if has_areas else "", _WHOLE_AREA),
    ]
    rows = [
        [
            str(number),
            item.material,
            tr("Insulation on {size}", size=item.size) if item.on_diameter else item.size,
            _inside_diameter(item),
            item.thickness,
            item.length,
            _to_order(item.length, kinds.LENGTH, summary),
            item.area,
            _to_order(item.area, kinds.AREA, summary),
        ]
        for number, item in enumerate(items[:most_rows], 1)
    ]
    note = together(
        [
            _NOT_MADE if any(one.topic == "not_made" for one in summary.notes) else "",
            _AS_LISTED if summary.listed_as_new else "",
            _DIAMETERS if any(item.jacket_area for item in items) else _NO_DIAMETERS,
            tr("Areas are those of the bare surface.") if has_areas else "",
            _waste_note(summary),
            length_note(summary),
            cut_note(len(items), most_rows),
        ]
    )
    return Table(
        tr("Purchase list: insulation"), columns, rows, key="to_buy", note=note, folded=True
    )


def _jacket(items: list[Item], summary: Summary) -> Table:
    areas: dict[str, float] = defaultdict(float)
    for item in items:
        areas[item.material] += item.jacket_area
    columns = [
        Column(tr_in("purchase list", "Over")),
        Column(tr("Net area"), kinds.AREA),
        Column(tr("Area to order"), _WHOLE_AREA),
    ]
    rows = [
        [material, area, _to_order(area, kinds.AREA, summary)]
        for material, area in areas.items()
        if area
    ]
    note = together(
        [
            tr("This is the outer surface of the new insulation, without overlaps."),
            _waste_note(summary),
        ]
    )
    return Table(tr("Purchase list: jacket"), columns, rows, key="jacket", note=note, folded=True)
