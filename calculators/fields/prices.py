"""Energy prices as people type them: per unit of energy, or per amount of a fuel or of steam."""

from typing import NamedTuple

from calculators.language import current, later, tr
from calculators.presets.records import Fuel
from calculators.quantities import kinds, parse
from calculators.quantities.parse import BadValue, quoted
from calculators.quantities.units import Kind, Unit, unit_name

_BY_AMOUNT = {
    "gas": kinds.PRICE_PER_GAS,
    "liquid": kinds.PRICE_PER_LIQUID,
    "solid": kinds.PRICE_PER_SOLID,
}
_HIGHEST_PRICE = 1e9


class PriceUnit(NamedTuple):
    kind: Kind
    unit: Unit
    kwh: float
    """The kWh in the kind's base amount, or 1 for steam, whose heat goes by its pressure."""

    @property
    def name(self) -> str:
        return self.unit.label.removeprefix("/")


class Price(NamedTuple):
    per_kwh: float
    typed_per: PriceUnit


def amount_named(name: str) -> str:
    """What a price is per, in the language that is being spoken."""
    return str(unit_name(f"/{name}")).removeprefix("/")


def price_units(fuel: Fuel | None, of_steam: bool = False) -> list[PriceUnit]:
    """The units of price that fit the fuel. With none, steam may be bought by mass."""
    fitting = [
        PriceUnit(kinds.PRICE_PER_ENERGY, unit, 1.0) for unit in kinds.PRICE_PER_ENERGY.units
    ]
    if fuel is None and of_steam:
        kind = kinds.PRICE_PER_STEAM
        return fitting + [PriceUnit(kind, unit, 1.0) for unit in kind.units]
    if fuel and fuel.form == "electricity":
        return [unit for unit in fitting if unit.name != "therm"]
    if fuel and fuel.heating_value and fuel.form in _BY_AMOUNT:
        kind = _BY_AMOUNT[fuel.form]
        fitting += [PriceUnit(kind, unit, fuel.heating_value) for unit in kind.units]
    return fitting


def find_price_unit(name: str, fuel: Fuel | None, of_steam: bool = False) -> PriceUnit:
    fitting = price_units(fuel, of_steam)
    for one in fitting:
        if one.unit in (one.kind.find(name), one.kind.find(f"/{name}")):
            return one
    allowed = later(lambda: ", ".join(amount_named(one.name) for one in fitting))
    fault = (
        tr("{typed} does not fit {fuel}. Give the price per {amounts}.")
        if fuel
        else tr("{typed} does not fit a price with no fuel chosen. Give the price per {amounts}.")
    )
    raise BadValue(fault.format(typed=quoted(name), fuel=fuel and fuel.name, amounts=allowed))


def read_price_and_unit(
    text: str,
    per_name: str,
    fuel: Fuel | None,
    decimal: parse.Decimal,
    of_steam: bool = False,
) -> Price:
    """A unit in the text overrides `per_name`."""
    number, own_unit = parse.split_price(text, decimal)
    if not 0 <= number <= _HIGHEST_PRICE:
        raise BadValue(
            tr("This cannot be negative.") if number < 0 else tr("This is too large a price.")
        )
    per = find_price_unit(own_unit or per_name, fuel, of_steam)
    return Price(per.kind.to_base(number, per.unit) / per.kwh, per)


def retype_price(text: str, decimal: parse.Decimal) -> str:
    """A price for the other units. Its unit stays, but `1,200` would not read the same."""
    number, own_unit = parse.split_price(text, decimal)
    is_in_doubt = "," in text and not current().writes_commas
    return f"{number:.15g} {own_unit}".strip() if is_in_doubt else text
