"""A material's service range and the thicknesses that it is made in, in words."""

from collections.abc import Iterator

from calculators.language import (
    current,
    tr,
)
from calculators.presets.records import Insulation, Solid
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures


def service_range(record: Solid, show: Display) -> str:
    """A material's service range in words. Empty if neither end is known."""
    low, high = (
        "" if temp is None else figures(kinds.TEMP.shown(temp, show.system), decimals=0)
        for temp in (record.service_min, record.service_max)
    )
    unit = f"\u00a0{show.unit(kinds.TEMP)}"
    if low and high:
        return str(tr("{low} to {high}", low=low, high=high + unit))
    if high:
        return str(tr("up to {high}", high=high + unit))
    return str(tr("from {low}", low=low + unit)) if low else ""


def how_it_is_sold(record: Insulation, show: Display) -> Iterator[str]:
    if record.maker:
        yield tr("Maker: {maker}.", maker=record.maker)
    if made := record.made:
        own = Display(made.series_for(show.system))
        sizes = made.single_layers(own.system)
        separator = "; " if current().writes_commas else ", "
        listed = separator.join(figures(kinds.THICKNESS.shown(size, own.system)) for size in sizes)
        listed += f"\u00a0{own.unit(kinds.THICKNESS)}"
        yield tr("Made in {sizes}.", sizes=listed)
        thickest = own.short(sizes[-1], kinds.THICKNESS)
        yield tr("More than {thickest} is fitted in layers.", thickest=thickest)
    else:
        yield tr("Its thicknesses are not on record.")
    if record.price is not None:
        price = figures(kinds.COST_PER_VOLUME.shown(record.price, show.system))
        yield tr(
            "Price: {price} per {unit}.", price=price, unit="m³" if show.system == "si" else "ft³"
        )
