"""Every kind of quantity that is typed or shown, with the units it may be typed in."""

from .units import Kind, Unit

_MM = Unit("mm", "mm", "millimetre,millimeter,millimetres,millimeters")
_CM = Unit("cm", "cm")
_M = Unit("m", "m", "metre,meter,metres,meters,mtr,mtrs,lm")
_IN = Unit("in", "inch", 'inch,inches,ins,",zoll')
_FT = Unit("ft", "ft", "foot,feet,',lf")

THICKNESS = Kind("length", "m", _MM, _IN, (_CM, _M, _FT))
LENGTH = Kind(
    "length",
    "m",
    _M,
    _FT,
    (_MM, _CM, _IN, Unit("km", "km"), Unit("yd", "yd"), Unit("mi", "mile", "mile,miles")),
)
AREA = Kind("area", "m**2", Unit("m²", "m**2"), Unit("ft²", "ft**2"))
MASS = Kind("mass", "kg", Unit("kg", "kg"), Unit("lb", "lb"))

TEMP = Kind(
    "temperature",
    "degC",
    Unit("°C", "degC", "celsius,oC"),
    Unit("°F", "degF", "fahrenheit,oF"),
    (Unit("K", "K", "kelvin"), Unit("°R", "degR")),
    decimals=1,
)
TEMP_DIFFERENCE = Kind(
    "temperature difference",
    "K",
    Unit("K", "K", "C,oC,celsius,kelvin"),
    Unit("°F", "delta_degF", "R,oF,fahrenheit"),
)

CONDUCTIVITY = Kind(
    "conductivity",
    "W/m/K",
    Unit("W/(m·K)", "W/m/K", "W/mC,Wm-1K-1,W/Km"),
    Unit(
        "Btu·in/(h·ft²·°F)", "Btu_it*inch/hour/ft**2/delta_degF", "Btu in/ft2 h F,Btu in/h sqft F"
    ),
    (Unit("mW/(m·K)", "mW/m/K"), Unit("Btu/(h·ft·°F)", "Btu_it/hour/ft/delta_degF", "Btu/ft h F")),
)
FILM = Kind(
    "heat transfer coefficient",
    "W/m**2/K",
    Unit("W/(m²·K)", "W/m**2/K", "W/m2C,Wm-2K-1"),
    Unit("Btu/(h·ft²·°F)", "Btu_it/hour/ft**2/delta_degF", "Btu/ft2 h F,Btu/h sqft F"),
    (Unit("kW/(m²·K)", "kW/m**2/K"),),
)

POWER = Kind("power", "W", Unit("W", "W"), Unit("Btu/h", "Btu_it/hour"))
LOSS_PER_LENGTH = Kind(
    "heat flow per length",
    "W/m",
    Unit("W/m", "W/m"),
    Unit("Btu/(h·ft)", "Btu_it/hour/ft", "Btu/ft h,Btuh/ft"),
    (Unit("W/ft", "W/ft"), Unit("kW/m", "kW/m")),
)
LOSS_PER_AREA = Kind(
    "heat flow per area",
    "W/m**2",
    Unit("W/m²", "W/m**2"),
    Unit("Btu/(h·ft²)", "Btu_it/hour/ft**2", "Btu/ft2 h,Btuh/ft2,Btu/h sqft"),
    (Unit("W/ft²", "W/ft**2"), Unit("kW/m²", "kW/m**2")),
)
RESISTANCE_PER_LENGTH = Kind(
    "resistance",
    "m*K/W",
    Unit("m·K/W", "m*K/W"),
    Unit("h·ft·°F/Btu", "hour*ft*delta_degF/Btu_it"),
)
RESISTANCE_PER_AREA = Kind(
    "resistance",
    "m**2*K/W",
    Unit("m²·K/W", "m**2*K/W"),
    Unit("h·ft²·°F/Btu", "hour*ft**2*delta_degF/Btu_it"),
)
TRANSMITTANCE = Kind(
    "transmittance",
    "W/m/K",
    Unit("W/(m·K)", "W/m/K"),
    Unit("Btu/(h·ft·°F)", "Btu_it/hour/ft/delta_degF"),
)
YEARLY_ENERGY = Kind("energy", "kWh", Unit("kWh/yr", "kWh"), Unit("MMBtu/yr", "megaBtu_it"))
YEARLY_MASS = Kind("mass", "kg", Unit("kg/yr", "kg"), Unit("lb/yr", "lb"))

_SPEEDS = _M_S, _MPH, _FT_S, *_ = (
    Unit("m/s", "m/s", "mps,m/sec"),
    Unit("mph", "mph", "mi/h"),
    Unit("ft/s", "ft/s", "fps,ft/sec"),
    Unit("km/h", "km/hour", "kph,kmh"),
    Unit("ft/min", "ft/min", "fpm"),
    Unit("kn", "knot", "kt,knot,knots"),
)
WIND = Kind("speed", "m/s", _M_S, _MPH, _SPEEDS)
VELOCITY = Kind("speed", "m/s", _M_S, _FT_S, _SPEEDS)

_KG_H, _LB_H = Unit("kg/h", "kg/hour"), Unit("lb/h", "lb/hour", "lbs/h,lbm/h,pph")
MASS_FLOW = Kind(
    "mass flow",
    "kg/s",
    Unit("kg/s", "kg/s"),
    _LB_H,
    (
        _KG_H,
        Unit("kg/min", "kg/min"),
        Unit("g/s", "g/s"),
        Unit("t/h", "tonne/hour"),
        Unit("lb/s", "lb/s"),
        Unit("lb/min", "lb/min"),
    ),
)
CONDENSATE = Kind("mass flow", "kg/s", _KG_H, _LB_H)
_VOLUME_FLOWS = _M3_H, _GPM, _CFM, *_ = (
    Unit("m³/h", "m**3/hour"),
    Unit("gpm", "gallon/min", "gal/min,usgpm"),
    Unit("cfm", "ft**3/min", "ft3/min"),
    Unit("m³/s", "m**3/s"),
    Unit("L/s", "L/s"),
    Unit("L/min", "L/min", "lpm"),
    Unit("L/h", "L/hour"),
)
LIQUID_FLOW = Kind("volume flow", "m**3/s", _M3_H, _GPM, _VOLUME_FLOWS)
GAS_FLOW = Kind("volume flow", "m**3/s", _M3_H, _CFM, _VOLUME_FLOWS)

SPECIFIC_HEAT = Kind(
    "specific heat",
    "J/kg/K",
    Unit("J/(kg·K)", "J/kg/K", "J/kgC"),
    Unit("Btu/(lb·°F)", "Btu_it/lb/delta_degF", "Btu/lbmF"),
    (Unit("kJ/(kg·K)", "kJ/kg/K", "kJ/kgC"),),
)
DENSITY = Kind(
    "density",
    "kg/m**3",
    Unit("kg/m³", "kg/m**3"),
    Unit("lb/ft³", "lb/ft**3", "pcf"),
    (Unit("kg/L", "kg/L", "g/cm3"),),
)
VISCOSITY = Kind(
    "viscosity", "Pa*s", Unit("mPa·s", "mPa*s"), Unit("cP", "mPa*s"), (Unit("Pa·s", "Pa*s"),)
)

_ATMOSPHERE = 101_325.0
# Absolute inside the program. Typed without "a" or "abs" it is gauge, as the field's label says.
PRESSURE = Kind(
    "pressure",
    "Pa",
    Unit("barg", "bar", "bar,bar gauge", _ATMOSPHERE),
    Unit("psig", "psi", "psi,psi gauge", _ATMOSPHERE),
    (
        Unit("bara", "bar", "bar abs,bar absolute"),
        Unit("psia", "psi", "psi abs,psi absolute"),
        Unit("kPag", "kPa", "kPa", _ATMOSPHERE),
        Unit("kPaa", "kPa", "kPa abs"),
        Unit("MPag", "MPa", "MPa", _ATMOSPHERE),
        Unit("MPaa", "MPa", "MPa abs"),
    ),
)


def _same(name: str, base: str, unit: Unit, *others: Unit, decimals: int | None = None) -> Kind:
    return Kind(name, base, unit, unit, others, decimals)


_HOUR = Unit("h", "hour")
DURATION = _same("time", "s", _HOUR, Unit("min", "min", "minutes"), Unit("d", "day", "day,days"))
YEARLY_HOURS = _same("time", "hour", Unit("h/yr", "hour", "h,h/year,h/a,h/y"))
YEARS = _same("time", "year", Unit("years", "year", "year,yr,yrs,y,a"), decimals=1)
PERCENT = _same(
    "percentage", "dimensionless", Unit("%", "percent", "percent,pct,%RH,%/yr"), decimals=1
)
NUMBER = _same("plain number", "dimensionless", Unit("", "dimensionless"))

# "¤" stands for the user's currency symbol.
MONEY = _same("money", "dimensionless", Unit("¤", "dimensionless"))
YEARLY_MONEY = _same("money", "dimensionless", Unit("¤/yr", "dimensionless"))
COST_PER_LENGTH = Kind(
    "cost per length", "1/m", Unit("¤/m", "1/m", "/m"), Unit("¤/ft", "1/ft", "/ft")
)
COST_PER_AREA = Kind(
    "cost per area", "1/m**2", Unit("¤/m²", "1/m**2", "/m2"), Unit("¤/ft²", "1/ft**2", "/ft2")
)
COST_PER_VOLUME = Kind(
    "cost per volume", "1/m**3", Unit("¤/m³", "1/m**3", "/m3"), Unit("¤/ft³", "1/ft**3", "/ft3")
)

PRICE_PER_ENERGY = _same(
    "price",
    "1/kWh",
    Unit("/kWh", "1/kWh"),
    Unit("/MWh", "1/MWh"),
    Unit("/therm", "1/therm", "/therms,/thm"),
    Unit("/MMBtu", "1/megaBtu_it", "/Dth"),
    Unit("/GJ", "1/GJ"),
    Unit("/MJ", "1/MJ"),
)
_PER_M3 = Unit("/m³", "1/m**3")
PRICE_PER_GAS = _same(
    "price", "1/m**3", _PER_M3, Unit("/ccf", "1/hectocu_ft"), Unit("/Mcf", "1/kilocu_ft")
)
PRICE_PER_LIQUID = _same(
    "price",
    "1/L",
    Unit("/litre", "1/L", "/L,/liter"),
    Unit("/gallon", "1/gallon", "/gal,/US gal,/US gallon"),
    _PER_M3,
)
PRICE_PER_SOLID = _same(
    "price",
    "1/kg",
    Unit("/kg", "1/kg"),
    Unit("/tonne", "1/tonne", "/t"),
    Unit("/short ton", "1/short_ton"),
)
