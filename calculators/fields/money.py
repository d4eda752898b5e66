"""Hours, fuel, price and efficiency, installed costs, and the outlook for a saving."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

from calculators.engine.batch import Batch
from calculators.engine.findings import Finding
from calculators.engine.medium import WATER, Medium
from calculators.engine.money import GUIDE_COSTS, Energy
from calculators.language import later, tr
from calculators.presets.records import Fuel
from calculators.quantities import kinds, limits, parse
from calculators.quantities.display import Display, typed
from calculators.quantities.limits import Range, Reading
from calculators.quantities.parse import BadValue
from calculators.quantities.units import Kind, System
from calculators.solver.batch import Values
from calculators.solver.money import CostModel, Outlook, Supply

from . import prices
from .conditions import LINEAR, is_linear
from .field import NONE, Changes, Field, Number, Options, Preset, Table, Words, placed
from .inputs import LONGEST_CURRENCY, Inputs
from .query import usual_efficiency
from .sections import Section

COP = Range(kinds.NUMBER, 0.05, 30)


def _is_steam(inputs: Inputs) -> bool:
    return bool(inputs["fluid"] == "steam")


@dataclass(frozen=True)
class Price(Field):
    """The price of energy, per the amount in `per` unless its text names another."""

    per: str = "kWh"

    def unit(self, show: Display) -> str:
        return f"{show.currency}/{prices.amount_named(self.per)}"

    def read(self, text: str, inputs: Inputs) -> prices.Price:
        decimal = parse.decimal_of(inputs.show.system)
        return prices.read_price_and_unit(
            text, self.per, inputs["fuel"], decimal, _is_steam(inputs)
        )

    def doubts(self, text: str, value: Any, inputs: Inputs) -> Iterator[Finding]:
        has_losses = inputs["efficiency"] != 1 or inputs["cop"] is not None
        if value.typed_per.kind is kinds.PRICE_PER_STEAM and has_losses:
            yield Finding("unused_field.efficiency", {})

    def retyped(self, text: str, old: System, new: System) -> str:
        return prices.retype_price(text, parse.decimal_of(old))


@dataclass(frozen=True)
class _PriceUnit(Field):
    def options(self, inputs: Inputs) -> Options:
        units = prices.price_units(inputs["fuel"], _is_steam(inputs))
        return {
            unit.name: tr("per {amount}", amount=later(prices.amount_named, unit.name))
            for unit in units
        }

    def spelled(self, text: str, inputs: Inputs) -> str:
        with suppress(BadValue):
            return self.read(text or str(self.default), inputs)
        return text

    def read(self, text: str, inputs: Inputs) -> str:
        return prices.find_price_unit(text, inputs["fuel"], _is_steam(inputs)).name


def _efficiency_varies(inputs: Inputs) -> Changes:
    fuel = inputs["fuel"]
    if not (fuel and fuel.basis):
        return {}
    hint = (
        tr("On the fuel's LHV basis. A usual boiler is near {usual} %: put in your own.")
        if fuel.basis == "LHV"
        else tr("On the fuel's HHV basis. A usual boiler is near {usual} %: put in your own.")
    )
    usual = usual_efficiency(fuel)
    return {"hint": hint.format(usual=usual)} if usual else {}


def _beside_an_efficiency(cop: float, inputs: Inputs) -> str:
    return tr("Give an efficiency or a COP, not both.") if inputs["efficiency"] != 1 else ""


def _price_varies(inputs: Inputs) -> Changes:
    needed = tr("The economic thickness needs an energy price.") if inputs["economic"] else ""
    return {"per": inputs["price_unit"] or "kWh", "needed": needed}


_PLANT = (
    Preset("fuel", tr("Fuel"), Fuel, none=tr("Not stated"), wide=True),
    Number(
        "efficiency",
        tr("Boiler efficiency"),
        Range(kinds.PERCENT, 0.001, 1.2, fraction_below=10),
        default="100",
        excludes=("cop",),
        varies=_efficiency_varies,
    ),
    Number(
        "cop",
        tr("Or COP"),
        COP,
        placeholder=NONE,
        hint=tr("Of a chiller or heat pump, in place of the efficiency."),
        excludes=("efficiency",),
        check=_beside_an_efficiency,
    ),
)
_PRICE = (
    Price(
        "energy_price",
        tr("Energy price"),
        meaning="Per `price_unit`, unless it names its own.",
        placeholder=NONE,
        varies=_price_varies,
    ),
    _PriceUnit(
        "price_unit",
        tr("Price is"),
        meaning="`kWh`, `MWh`, `therm`, `MMBtu`, `GJ`, `MJ` or `Gcal`; by fuel `m³`, `ccf`, "
        "`Mcf`, `litre`, `gallon` (US), `kg`, `tonne` or `short ton`; for steam with no fuel "
        "`tonne` or `1000 lb`.",
        default="kWh",
        control="select",
    ),
    Number(
        "hours",
        tr("Hours in use"),
        limits.HOURS,
        meaning="A year's, or a schedule such as `10 h/day, 5 days/week`.",
        default="8760",
    ),
)
_CURRENCY = Words(
    "currency",
    tr("Currency symbol"),
    LONGEST_CURRENCY,
    meaning="The default is the one that a price or a cost is typed with.",
    default="$",
    varies=lambda inputs: {} if inputs.given("currency") else {"default": inputs.show.currency},
)
OUTLOOK = (
    Number("life", tr("Service life"), Range(kinds.YEARS, 1, 100, whole=True), default="15"),
    Number(
        "discount_rate",
        tr("Discount rate"),
        Range(kinds.PERCENT, 0, 1, fraction_below=0.25),
        default="5",
    ),
    Number(
        "escalation",
        tr("Yearly price rise"),
        Range(kinds.PERCENT, -0.5, 0.5, fraction_below=0.25),
        default="0",
    ),
)


def energy_fields(main: Section, plant: Section) -> Table:
    """The fields of energy. Price and hours go in the `main` section, and the rest in `plant`."""
    return (*placed(plant, *_PLANT), *placed(main, *_PRICE), *placed(plant, _CURRENCY))


def _cost(name: str, title: str, kind: Kind, guide: Values, **more: Any) -> Number:
    default = typed(float(guide), kind, "si"), typed(float(guide), kind, "us")
    return Number(name, title, Range(kind, 0, 1e9), default=default, **more)


COST_MODEL = (
    _cost(
        "cost_fixed",
        tr("Cost per length"),
        kinds.COST_PER_LENGTH,
        GUIDE_COSTS.fixed,
        applies=(LINEAR,),
    ),
    _cost("cost_per_area", tr("Cost per jacket area"), kinds.COST_PER_AREA, GUIDE_COSTS.per_area),
    _cost(
        "cost_per_volume",
        tr("Cost per volume"),
        kinds.COST_PER_VOLUME,
        GUIDE_COSTS.per_volume,
        hint=tr(
            "The installed cost is the sum of these rates. They start as US guide values of about "
            "2020."
        ),
    ),
)
COVER_COST_FACTOR = Number(
    "cover_cost_factor",
    tr("Cost factor for covers"),
    Range(kinds.NUMBER, 0.1, 100),
    default="3",
    hint=tr(
        "A cover costs this many times as much as insulating the same area of pipe. We assume 3."
    ),
)


class _CostPerExtent(NamedTuple):
    amount: float


def _per_extent(reading: Reading, inputs: Inputs) -> _CostPerExtent:
    if is_linear(inputs) != (reading.kind is kinds.COST_PER_LENGTH):
        if is_linear(inputs):
            raise BadValue(tr("Give the cost in all, or per length."))
        raise BadValue(tr("Give the cost in all, or per area of the bare surface."))
    return _CostPerExtent(limits.MONEY.check(reading.value, inputs.show))


def _cost_varies(inputs: Inputs) -> Changes:
    per = inputs.show.unit(kinds.LENGTH if is_linear(inputs) else kinds.AREA)
    return {"placeholder": tr("in all, or 40/{unit}", unit=per)}


INSTALLED_COST = Number(
    "installed_cost",
    tr("Installed cost"),
    limits.MONEY,
    meaning="In all, or per length or area as in `40/m`.",
    related=_per_extent,
    varies=_cost_varies,
    takes_arrays=True,
)


def installed_cost(values: Mapping[str, Any], batch: Batch) -> Values:
    """The installed cost in all. NaN if it is not given."""
    cost = values.get("installed_cost")
    if isinstance(cost, _CostPerExtent):
        return cost.amount * batch.body.extent
    return math.nan if cost is None else cost


def energy_of(inputs: Mapping[str, Any], medium: Medium = WATER) -> Energy:
    fuel, price, hours = inputs["fuel"], inputs["energy_price"], inputs["hours"]
    boiler, cop = inputs["efficiency"], inputs["cop"]
    if price and price.typed_per.kind is kinds.PRICE_PER_STEAM and medium.name == "steam":
        steam_kwh = medium.steam_kwh
        return Energy(Supply(hours=hours, price=price.per_kwh / steam_kwh), steam_kwh=steam_kwh)
    supply = Supply(
        hours=hours,
        efficiency=boiler if cop is None else cop,
        price=price.per_kwh if price else None,
        co2=fuel.co2 if fuel else None,
    )
    return Energy(supply, fuel, by_cop=cop is not None)


def outlook_of(values: Mapping[str, Any]) -> Outlook:
    """The outlook. Where its fields do not apply or are at fault, nothing is judged by it."""
    life = values.get("life")
    if life is None or math.isnan(life):
        return Outlook(life=1, discount_rate=0.0, escalation=0.0)
    return Outlook(
        life=int(life), discount_rate=values["discount_rate"], escalation=values["escalation"]
    )


def cost_model_of(values: Mapping[str, Any]) -> CostModel:
    return CostModel(
        fixed=values.get("cost_fixed") or 0.0,
        per_area=values["cost_per_area"],
        per_volume=values["cost_per_volume"],
    )
