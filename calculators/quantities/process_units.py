"""The units in which speeds, flows and pressures are typed."""

from .units import ATMOSPHERE, ReferenceState, Unit

M_PER_S = Unit("m/s", "m/s", "mps")
MPH = Unit("mph", "mph", "mi/h,miles/h")
FT_PER_S = Unit("ft/s", "ft/s", "fps")
SPEEDS = (
    M_PER_S,
    MPH,
    FT_PER_S,
    Unit("km/h", "km/hour", "kph,kmh,kmph"),
    Unit("ft/min", "ft/min", "fpm"),
    Unit("kn", "knot", "kt,kts,knot,knots"),
    Unit("m/min", "m/min"),
    Unit("cm/s", "cm/s"),
)

KG_PER_S = Unit("kg/s", "kg/s")
KG_PER_H = Unit("kg/h", "kg/hour")
LB_PER_H = Unit("lb/h", "lb/hour", "pph,#/h")
# "ton" is left out: it is 907, 1000 or 1016 kg.
MASS_FLOWS = (
    KG_PER_H,
    Unit("t/h", "tonne/hour", "tph,te/h,mt/h,mtph,metric ton/h,metric tons/h"),
    Unit("klb/h", "kilolb/hour", "kpph,klbs/h"),
    Unit("kg/min", "kg/min"),
    Unit("kg/d", "kg/day"),
    Unit("g/s", "g/s"),
    Unit("g/min", "g/min"),
    Unit("t/d", "tonne/day", "tpd,te/d,mt/d,mtpd,metric ton/d,metric tons/d"),
    Unit("lb/s", "lb/s"),
    Unit("lb/min", "lb/min"),
    Unit("lb/d", "lb/day"),
)

M3_PER_H = Unit("m³/h", "m**3/hour", "cmh,cbm/h,mc/h,am3/h")
GPM = Unit("gpm", "gallon/min", "gal/min,usgpm,US gal/min")
CFM = Unit("cfm", "ft**3/min", "ft3/min,acfm")
VOLUME_FLOWS = (
    M3_PER_H,
    GPM,
    CFM,
    Unit("L/s", "L/s", "lps,dm3/s"),
    Unit("L/min", "L/min", "lpm,dm3/min"),
    Unit("L/h", "L/hour", "lph,dm3/h"),
    Unit("L/d", "L/day", "lpd"),
    Unit("mL/s", "mL/s", "cm3/s,cc/s"),
    Unit("mL/min", "mL/min", "cm3/min,cc/min"),
    Unit("m³/s", "m**3/s"),
    Unit("m³/min", "m**3/min", "cmm"),
    Unit("m³/d", "m**3/day"),
    Unit("gph", "gallon/hour", "gal/h,usgph,US gal/h"),
    Unit("gpd", "gallon/day", "gal/d,usgpd,US gal/d"),
    Unit("MGD", "megagallon/day"),
    Unit(
        "imp gal/min",
        "imperial_gallon/min",
        "igpm,imp gpm,UK gpm,UK gal/min,imperial gal/min,imperial gpm",
    ),
    Unit(
        "imp gal/h",
        "imperial_gallon/hour",
        "igph,imp gph,UK gph,UK gal/h,imperial gal/h,imperial gph",
    ),
    Unit("imp gal/d", "imperial_gallon/day", "igpd,imp gpd,UK gpd,UK gal/d,imperial gal/d"),
    Unit("bbl/min", "oil_barrel/min", "bpm"),
    Unit("bbl/h", "oil_barrel/hour", "bph"),
    Unit("bbl/d", "oil_barrel/day", "bpd,b/d,bopd"),
    Unit("ft³/s", "ft**3/s", "cfs"),
    Unit("ft³/h", "ft**3/hour", "cfh,acfh"),
)

# Trades differ on these, by up to 2 % for scfm, so a page must say which it took.
_NORMAL = ReferenceState(temp=0.0)
_STANDARD = ReferenceState(temp=15.0)
_US_STANDARD = ReferenceState(temp=(60 - 32) / 1.8)
NM3_PER_H = Unit("Nm³/h", "m**3/hour", "m3N/h,ncmh,normal m3/h", reference=_NORMAL)
SCFM = Unit("scfm", "ft**3/min", "scf/min", reference=_US_STANDARD)
STANDARD_GAS_FLOWS = (
    Unit("Nm³/s", "m**3/s", reference=_NORMAL),
    Unit("Nm³/min", "m**3/min", reference=_NORMAL),
    Unit("Nm³/d", "m**3/day", reference=_NORMAL),
    Unit("NL/s", "L/s", reference=_NORMAL),
    Unit("NL/min", "L/min", "nlpm", reference=_NORMAL),
    Unit("NL/h", "L/hour", reference=_NORMAL),
    Unit("Sm³/s", "m**3/s", reference=_STANDARD),
    Unit("Sm³/min", "m**3/min", reference=_STANDARD),
    Unit("Sm³/h", "m**3/hour", "scmh,std m3/h,standard m3/h", reference=_STANDARD),
    Unit("Sm³/d", "m**3/day", "scmd", reference=_STANDARD),
    Unit("scfh", "ft**3/hour", "scf/h", reference=_US_STANDARD),
    Unit("scfd", "ft**3/day", "scf/d", reference=_US_STANDARD),
    Unit("MMscfd", "megacu_ft/day", "MMscf/d", reference=_US_STANDARD),
)


def _ending_in(endings: tuple[str, ...], names: tuple[str, ...]) -> str:
    return ",".join(name + ending for name in names for ending in endings)


def _gauge(label: str, expression: str, *names: str) -> Unit:
    """A name alone is gauge too, as the field's label says."""
    return Unit(
        label, expression, _ending_in(("", "g", "gauge", "ü", "überdruck"), names), zero=ATMOSPHERE
    )


def _absolute(label: str, expression: str, *names: str) -> Unit:
    return Unit(label, expression, _ending_in(("a", "abs", "absolute", "absolut"), names))


_BAR = ("bar", "bars")
_PSI = ("psi", "#", "lb", "lb/in2", "lbf/in2")
_KG_PER_CM2 = ("kg/cm2", "kgf/cm2", "kp/cm2", "ksc", "at")
BARG = _gauge("barg", "bar", *_BAR)
PSIG = _gauge("psig", "psi", *_PSI)
PRESSURES = (
    _absolute("bara", "bar", *_BAR),
    _absolute("psia", "psi", *_PSI),
    _gauge("kPag", "kPa", "kPa", "kN/m2"),
    _absolute("kPaa", "kPa", "kPa", "kN/m2"),
    _gauge("MPag", "MPa", "MPa", "N/mm2"),
    _absolute("MPaa", "MPa", "MPa", "N/mm2"),
    _gauge("kg/cm²(g)", "kgf/cm**2", *_KG_PER_CM2),
    _absolute("kg/cm²(a)", "kgf/cm**2", *_KG_PER_CM2),
    _gauge("mbarg", "mbar", "mbar", "millibar", "hPa"),
    _absolute("mbara", "mbar", "mbar", "millibar", "hPa"),
    _gauge("Pag", "Pa", "Pa", "N/m2"),
    _absolute("Paa", "Pa", "Pa", "N/m2"),
    # Nobody means two atmospheres by 1 atm, and a torr measures a vacuum.
    Unit("atm", "atm", "atma,atm abs,atm absolute,atmosphere,atmospheres"),
    Unit("atm(g)", "atm", "atm gauge", zero=ATMOSPHERE),
    Unit("Torr", "torr"),
    _absolute("mmHg(a)", "mmHg", "mmHg"),
    _absolute("inHg(a)", "inHg", "inHg"),
    _gauge("mH₂O", "meter_H2O", "mH2O", "mWC", "mWS", "mca", "mCE"),
    _gauge("inH₂O", "inch_H2O", "inH2O", "in WC", "in WG"),
)
