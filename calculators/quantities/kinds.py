"""Every kind of quantity that is typed or shown, with the units it may be typed in."""

from dataclasses import replace

from calculators.language import tr_in

from . import process_units as process
from .spelling import any_order
from .units import Kind, Unit

_HALVES_TO_QUARTERS = (2, 3, 4)
_MM = Unit("mm", "mm", "millimetre,millimeter,millimetres,millimeters")
_CM = Unit("cm", "cm", "centimetre,centimeter,centimetres,centimeters,zentimeter")
_M = Unit("m", "m", "mtr,mtrs,lm")
_IN = Unit("in", "inch", 'ins,",zoll', denominators=(2, 4, 8, 16, 32, 64))
_FT = Unit("ft", "ft", "',lf,linear ft,lin ft", denominators=_HALVES_TO_QUARTERS)
_KM = Unit("km", "km", "kilometre,kilometer,kilometres,kilometers")
_YD = Unit("yd", "yd", "yds,yard,yards", denominators=_HALVES_TO_QUARTERS)
_MI = Unit("mi", "mile", "mile,miles", denominators=(2, 4, 8))

THICKNESS = Kind(tr_in("quantity", "length"), "m", _MM, _IN, (_CM, _M, _FT))
LENGTH = Kind(tr_in("quantity", "length"), "m", _M, _FT, (_MM, _CM, _IN, _KM, _YD, _MI))
AREA = Kind(tr_in("quantity", "area"), "m**2", Unit("m²", "m**2"), Unit("ft²", "ft**2", "sf"))
MASS = Kind(tr_in("quantity", "mass"), "kg", Unit("kg", "kg"), Unit("lb", "lb"))

TEMP = Kind(
    tr_in("quantity", "temperature"),
    "degC",
    Unit("°C", "degC", "celsius,centigrade"),
    Unit("°F", "degF", "fahrenheit"),
    (Unit("K", "K", "kelvin"), Unit("°R", "degR")),
    decimals=1,
)
TEMP_DIFFERENCE = Kind(
    tr_in("quantity", "temperature difference"),
    "K",
    Unit("K", "K", "C,celsius,kelvin"),
    Unit("°F", "delta_degF", "R,fahrenheit"),
)

# The calorie and the Btu are the International Table's throughout.
CONDUCTIVITY = Kind(
    tr_in("quantity", "conductivity"),
    "W/m/K",
    Unit("W/(m·K)", "W/m/K", any_order("W", "m", "K|C") + ",Wm-1K-1"),
    Unit(
        "Btu·in/(h·ft²·°F)",
        "Btu_it*inch/hour/ft**2/delta_degF",
        any_order("Btu in", "h", "ft2|sf", "F|R") + ",Btu/h ft2 F/in,Btu/ft2 h F/in",
    ),
    (
        Unit("mW/(m·K)", "mW/m/K", any_order("mW", "m", "K|C")),
        Unit(
            "Btu/(h·ft·°F)",
            "Btu_it/hour/ft/delta_degF",
            any_order("Btu", "h", "ft", "F|R") + "," + any_order("Btu ft", "h", "ft2", "F"),
        ),
        Unit("kcal/(m·h·°C)", "kilocal_it/m/hour/K", any_order("kcal", "m", "h", "K|C")),
    ),
)
FILM = Kind(
    tr_in("quantity", "heat transfer coefficient"),
    "W/m**2/K",
    Unit("W/(m²·K)", "W/m**2/K", any_order("W", "m2", "K|C") + ",Wm-2K-1"),
    Unit("Btu/(h·ft²·°F)", "Btu_it/hour/ft**2/delta_degF", any_order("Btu", "h", "ft2|sf", "F|R")),
    (
        Unit("kW/(m²·K)", "kW/m**2/K", any_order("kW", "m2", "K|C")),
        Unit("kcal/(m²·h·°C)", "kilocal_it/m**2/hour/K", any_order("kcal", "m2", "h", "K|C")),
    ),
)

POWER = Kind(
    tr_in("quantity", "power"),
    "W",
    Unit("W", "W"),
    Unit("Btu/h", "Btu_it/hour", "Btuh"),
    (
        Unit("kW", "kW", "kilowatt,kilowatts"),
        Unit("MW", "MW", "megawatt,megawatts"),
        Unit("kcal/h", "kilocal_it/hour"),
        Unit("MBH", "kiloBtu_it/hour", "kBtu/h,kBtuh"),
        Unit(
            "TR",
            "refrigeration_ton",
            "RT,ton,tons,ton of refrigeration,tons of refrigeration,refrigeration tons",
        ),
        Unit("MMBtu/h", "megaBtu_it/hour", "MMBH,million Btu/h,Mio. Btu/h"),
        Unit("Mcal/h", "megacal_it/hour"),
        Unit("Gcal/h", "gigacal_it/hour"),
        Unit("kJ/h", "kJ/hour"),
        Unit("MJ/h", "MJ/hour"),
        Unit("GJ/h", "GJ/hour"),
    ),
)
LOSS_PER_LENGTH = Kind(
    tr_in("quantity", "heat flow per length"),
    "W/m",
    Unit("W/m", "W/m"),
    Unit("Btu/(h·ft)", "Btu_it/hour/ft", any_order("Btu", "h", "ft|lf|linear ft") + ",Btuh/ft"),
    (
        Unit("W/ft", "W/ft"),
        Unit("kW/m", "kW/m"),
        Unit("kcal/(m·h)", "kilocal_it/m/hour", "kcal/h m"),
    ),
)
LOSS_PER_AREA = Kind(
    tr_in("quantity", "heat flow per area"),
    "W/m**2",
    Unit("W/m²", "W/m**2"),
    Unit("Btu/(h·ft²)", "Btu_it/hour/ft**2", any_order("Btu", "h", "ft2|sf") + ",Btuh/ft2"),
    (
        Unit("W/ft²", "W/ft**2"),
        Unit("kW/m²", "kW/m**2"),
        Unit("kcal/(m²·h)", "kilocal_it/m**2/hour", "kcal/h m2"),
    ),
)
# Tracing is electric, and so is rated in watts in US units too.
TRACING_PER_LENGTH = Kind(
    tr_in("quantity", "heat flow per length"), "W/m", Unit("W/m", "W/m"), Unit("W/ft", "W/ft")
)
TRACING_PER_AREA = Kind(
    tr_in("quantity", "heat flow per area"),
    "W/m**2",
    Unit("W/m²", "W/m**2"),
    Unit("W/ft²", "W/ft**2"),
)
TRACING_POWER = Kind(tr_in("quantity", "power"), "W", POWER.si, POWER.si)
RESISTANCE_PER_LENGTH = Kind(
    tr_in("quantity", "resistance"),
    "m*K/W",
    Unit("m·K/W", "m*K/W"),
    Unit("h·ft·°F/Btu", "hour*ft*delta_degF/Btu_it"),
)
RESISTANCE_PER_AREA = Kind(
    tr_in("quantity", "resistance"),
    "m**2*K/W",
    Unit("m²·K/W", "m**2*K/W"),
    Unit("h·ft²·°F/Btu", "hour*ft**2*delta_degF/Btu_it"),
)
R_VALUE = Kind(
    tr_in("quantity", "R-value"),
    "m**2*K/W",
    Unit("m²·K/W", "m**2*K/W", "K m2/W,m2 C/W,C m2/W,RSI"),
    Unit(
        "h·ft²·°F/Btu",
        "hour*ft**2*delta_degF/Btu_it",
        "h F ft2/Btu,ft2 h F/Btu,ft2 F h/Btu,F ft2 h/Btu,F h ft2/Btu",
    ),
    (Unit("m²·h·°C/kcal", "m**2*hour*K/kilocal_it", "m2 h K/kcal,h m2 C/kcal,h m2 K/kcal"),),
)
TRANSMITTANCE = Kind(
    tr_in("quantity", "transmittance"),
    "W/m/K",
    Unit("W/(m·K)", "W/m/K", any_order("W", "m", "K|C")),
    Unit("Btu/(h·ft·°F)", "Btu_it/hour/ft/delta_degF", any_order("Btu", "h", "ft", "F|R")),
    (
        Unit("mW/(m·K)", "mW/m/K", any_order("mW", "m", "K|C")),
        Unit("kcal/(m·h·°C)", "kilocal_it/m/hour/K", any_order("kcal", "m", "h", "K|C")),
    ),
)
YEARLY_ENERGY = Kind(
    tr_in("quantity", "energy"), "kWh", Unit("kWh/yr", "kWh"), Unit("MMBtu/yr", "megaBtu_it")
)
YEARLY_MASS = Kind(tr_in("quantity", "mass"), "kg", Unit("kg/yr", "kg"), Unit("lb/yr", "lb"))

WIND = Kind(tr_in("quantity", "speed"), "m/s", process.M_PER_S, process.MPH, process.SPEEDS)
VELOCITY = Kind(
    tr_in("quantity", "speed"), "m/s", process.M_PER_S, process.FT_PER_S, process.SPEEDS
)
MASS_FLOW = Kind(
    tr_in("quantity", "mass flow"), "kg/s", process.KG_PER_S, process.LB_PER_H, process.MASS_FLOWS
)
CONDENSATE = Kind(tr_in("quantity", "mass flow"), "kg/s", process.KG_PER_H, process.LB_PER_H)
# A volume at the reference state of the unit that it was typed in.
STANDARD_GAS_FLOW = Kind(
    tr_in("quantity", "standard gas flow"),
    "m**3/s",
    process.NM3_PER_H,
    process.SCFM,
    process.STANDARD_GAS_FLOWS,
)
LIQUID_FLOW = Kind(
    name=tr_in("quantity", "volume flow"),
    base="m**3/s",
    si=process.M3_PER_H,
    us=process.GPM,
    others=process.VOLUME_FLOWS,
    related=(STANDARD_GAS_FLOW,),
)
TRICKLE = Kind(
    tr_in("quantity", "volume flow"), "m**3/s", Unit("L/h", "L/hour"), Unit("gal/h", "gallon/hour")
)
GAS_FLOW = replace(LIQUID_FLOW, us=process.CFM)
MASS_OR_VOLUME_FLOW = replace(MASS_FLOW, related=(LIQUID_FLOW, STANDARD_GAS_FLOW))
# Absolute inside the program.
_PASCAL = Unit("Pa", "Pa")
PRESSURE = Kind(
    tr_in("quantity", "pressure"),
    "Pa",
    process.BARG,
    process.PSIG,
    process.PRESSURES,
    in_json=_PASCAL,
)
PRESSURE_DROP = Kind(
    tr_in("quantity", "pressure drop"),
    "Pa",
    Unit("kPa", "kPa"),
    Unit("psi", "psi"),
    in_json=_PASCAL,
)

SPECIFIC_HEAT = Kind(
    tr_in("quantity", "specific heat"),
    "J/kg/K",
    Unit("J/(kg·K)", "J/kg/K", any_order("J", "kg", "K|C")),
    Unit("Btu/(lb·°F)", "Btu_it/lb/delta_degF", any_order("Btu", "lb", "F|R") + ",Btu/lbmF"),
    (
        Unit("kJ/(kg·K)", "kJ/kg/K", any_order("kJ", "kg", "K|C") + ",J/gK,J/gC"),
        Unit("kcal/(kg·°C)", "kilocal_it/kg/K", any_order("kcal", "kg", "K|C") + ",cal/gC,cal/gK"),
    ),
)
LATENT_HEAT = Kind(
    tr_in("quantity", "latent heat"),
    "J/kg",
    Unit("kJ/kg", "kJ/kg", "J/g"),
    Unit("Btu/lb", "Btu_it/lb"),
    (Unit("J/kg", "J/kg"), Unit("MJ/kg", "MJ/kg"), Unit("kcal/kg", "kilocal_it/kg", "cal/g")),
)
DENSITY = Kind(
    tr_in("quantity", "density"),
    "kg/m**3",
    Unit("kg/m³", "kg/m**3"),
    Unit("lb/ft³", "lb/ft**3", "pcf"),
    (Unit("kg/L", "kg/L", "g/cm3,g/cc,g/mL,kg/dm3,t/m3"), Unit("lb/gal", "lb/gallon", "ppg")),
)
_CST = Unit("cSt", "mm**2/s", "mm2/s,centistoke,centistokes")
KINEMATIC_VISCOSITY = Kind(
    tr_in("quantity", "kinematic viscosity"),
    "m**2/s",
    _CST,
    _CST,
    (Unit("m²/s", "m**2/s"), Unit("St", "cm**2/s", "stokes,cm2/s"), Unit("ft²/s", "ft**2/s")),
)
VISCOSITY = Kind(
    name=tr_in("quantity", "viscosity"),
    base="Pa*s",
    si=Unit("mPa·s", "mPa*s"),
    us=Unit("cP", "mPa*s", "cps,centipoise"),
    others=(
        Unit("Pa·s", "Pa*s", "kg/m s,N s/m2"),
        Unit("P", "poise", "poise"),
        Unit("lb/(ft·h)", "lb/ft/hour", "lb/h ft"),
        Unit("lb/(ft·s)", "lb/ft/s", "lb/s ft"),
    ),
    related=(KINEMATIC_VISCOSITY,),
)


def _same(name: str, base: str, unit: Unit, *others: Unit, decimals: int | None = None) -> Kind:
    return Kind(name, base, unit, unit, others, decimals)


DURATION = _same(
    tr_in("quantity", "time"),
    "s",
    Unit("h", "hour", denominators=_HALVES_TO_QUARTERS),
    Unit("min", "min"),
    Unit("d", "day", denominators=_HALVES_TO_QUARTERS),
)
YEARLY_HOURS = _same(
    tr_in("quantity", "time"), "hour", Unit("h/yr", "hour", "h,h/year,h/a,h/y,h a year,h/annum")
)
YEARS = _same(
    tr_in("quantity", "time"), "year", Unit("years", "year", "year,yr,yrs,y,a"), decimals=1
)
PERCENT = _same(
    tr_in("quantity", "percentage"),
    "dimensionless",
    Unit("%", "percent", "percent,pct,prozent,%RH,%rF,%/yr,%/a"),
    decimals=1,
)
PERCENT_PER_DAY = _same(tr_in("quantity", "percentage"), "dimensionless", Unit("%/day", "percent"))
NUMBER = _same(tr_in("quantity", "plain number"), "dimensionless", Unit("", "dimensionless"))
FRACTION = _same(tr_in("quantity", "fraction"), "dimensionless", NUMBER.si, PERCENT.si)

# "¤" stands for the user's currency symbol.
YEARLY_MONEY = _same(tr_in("quantity", "money"), "dimensionless", Unit("¤/yr", "dimensionless"))
COST_PER_LENGTH = Kind(
    tr_in("quantity", "cost per length"),
    "1/m",
    Unit("¤/m", "1/m", "/m,/lm,/linear m,/lin m,/running m,/rm,/lfm,a m"),
    Unit("¤/ft", "1/ft", "/ft,/lf,/linear ft,/lineal ft,/lin ft,/running ft,a ft"),
)
YEARLY_MONEY_PER_LENGTH = Kind(
    tr_in("quantity", "money per length"), "1/m", Unit("¤/(m·yr)", "1/m"), Unit("¤/(ft·yr)", "1/ft")
)
COST_PER_AREA = Kind(
    tr_in("quantity", "cost per area"),
    "1/m**2",
    Unit("¤/m²", "1/m**2", "/m2"),
    Unit("¤/ft²", "1/ft**2", "/ft2,/sf"),
)
COST_PER_VOLUME = Kind(
    tr_in("quantity", "cost per volume"),
    "1/m**3",
    Unit("¤/m³", "1/m**3", "/m3"),
    Unit("¤/ft³", "1/ft**3", "/ft3"),
)
MONEY = replace(
    _same(tr_in("quantity", "money"), "dimensionless", Unit("¤", "dimensionless")),
    related=(COST_PER_LENGTH, COST_PER_AREA),
)

PRICE_PER_ENERGY = _same(
    tr_in("quantity", "price"),
    "1/kWh",
    Unit("/kWh", "1/kWh", "/kilowatt hour,/Kilowattstunde"),
    Unit("/MWh", "1/MWh", "/megawatt hour,/Megawattstunde"),
    Unit("/therm", "1/therm", "/therms,/thm"),
    Unit(
        "/MMBtu", "1/megaBtu_it", "/Dth,/dekatherm,/decatherm,/million Btu,/1 million Btu,/mil Btu"
    ),
    Unit("/GJ", "1/GJ", "/gigajoule"),
    Unit("/MJ", "1/MJ", "/megajoule"),
    Unit("/Gcal", "1/gigacal_it", "/million kcal"),
)
_PER_M3 = Unit("/m³", "1/m**3")
PRICE_PER_GAS = _same(
    tr_in("quantity", "price"),
    "1/m**3",
    _PER_M3,
    Unit("/ccf", "1/hectocu_ft", "/hcf,/100 ft3,/100 cf,/hundred cubic feet"),
    Unit("/Mcf", "1/kilocu_ft", "/1000 ft3,/1000 cf,/thousand cubic feet"),
)
PRICE_PER_LIQUID = _same(
    tr_in("quantity", "price"),
    "1/L",
    Unit("/litre", "1/L"),
    Unit("/gallon", "1/gallon", "/US gal,/USgallon,/Gallone"),
    _PER_M3,
    Unit("/imperial gallon", "1/imperial_gallon", "/imp gal,/UK gal"),
    Unit("/barrel", "1/oil_barrel"),
)
_PER_TONNE = Unit("/tonne", "1/tonne", "/metric ton,/1000 kg")
PRICE_PER_SOLID = _same(
    tr_in("quantity", "price"),
    "1/kg",
    Unit("/kg", "1/kg"),
    _PER_TONNE,
    Unit("/short ton", "1/short_ton"),
    Unit("/lb", "1/lb"),
)
PRICE_PER_STEAM = _same(
    tr_in("quantity", "price"),
    "1/kg",
    _PER_TONNE,
    Unit("/1000 lb", "1/kilolb", "/klb,/Mlb,/thousand lb"),
)

AMOUNTS = (MONEY, YEARLY_MONEY)
"""The kinds that are sums of money, as against prices."""
