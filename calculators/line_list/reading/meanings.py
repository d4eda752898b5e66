"""What a column can mean, and how its title gives that and its unit away."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from calculators.quantities import kinds, limits
from calculators.quantities.limits import Range


@dataclass(frozen=True)
class Meaning:
    label: str
    allowed: Range | None = None
    units: tuple[str, ...] = ()
    """To choose from, where a bare number needs one."""


_TEMP_UNITS, _SMALL_UNITS = ("°C", "°F", "K"), ("mm", "cm", "m", "in")
MEANINGS = {
    "tag": Meaning("Tag"),
    "size": Meaning("Nominal size", units=("NPS", "DN")),
    "od": Meaning("Outside diameter", limits.DIAMETER, _SMALL_UNITS),
    "schedule": Meaning("Schedule"),
    "pipe_material": Meaning("Pipe material"),
    "length": Meaning("Length", limits.LENGTH, ("m", "ft", "mm", "km", "in")),
    "fluid_temp": Meaning("Fluid temperature", limits.FLUID_TEMP, _TEMP_UNITS),
    "ambient_temp": Meaning("Ambient temperature", limits.AMBIENT_TEMP, _TEMP_UNITS),
    "material": Meaning("Insulation"),
    "thickness": Meaning("Insulation thickness", Range(kinds.THICKNESS, 0, 5), _SMALL_UNITS),
    "insulated": Meaning("Insulated, yes or no"),
    "k": Meaning(
        "Insulation k", limits.CONDUCTIVITY, tuple(u.label for u in kinds.CONDUCTIVITY.units)
    ),
    "jacket": Meaning("Jacket"),
    "emissivity": Meaning("Jacket emissivity", limits.EMISSIVITY),
    "wind": Meaning("Wind", limits.WIND, ("m/s", "mph", "km/h")),
    "humidity": Meaning("Relative humidity", limits.HUMIDITY),
    "hours": Meaning("Hours a year", limits.HOURS),
    "installed_cost": Meaning("Installed cost", limits.MONEY),
}

_TEMP = r"(\w*temp\w*|t|tmp)"
_INSULATION = r"(ins|insul\w*|lagging|isol\w*|damm\w*|aisl\w*|calorifuge)"
_THICKNESS = r"(\w*thickness|thick|thk|thck|thkns|\w*dicke|\w*starke|dikte|epaisseur|espesor)"
_NOT_THE_LINE = (
    r"surface|required|stock|upgrade|exact|saved|loss|test|pressure|press|flow|trac\w+|maintain"
)

# Columns that look like one above, or matter to a line, but cannot be used: why, then the words.
_NOT_USED = (
    ("it is not hours a year", r"hours|hrs|\w*stunden", r"day|daily|d|week\w*|wk|month\w*|shift"),
    ("it is not a line's whole cost", r"cost", r"per|unit|m|ft|lf|met(re|er)|foot"),
    (
        "it is not today's insulation",
        r"proposed|new|recommended|target",
        f"{_INSULATION}|{_THICKNESS}",
    ),
    ("a bare pipe has its material's emissivity", r"pipe|bare", r"emissivity|emittance"),
    ("every row counts once", r"^(qty|quantity|count)$"),
    ("every line is taken as a horizontal pipe in air", r"buried|underground|orientation|vertical"),
    ("check the cold lines against it", r"min|minimum", r"op|oper\w*", _TEMP),
)
# The first rule whose words all appear decides: meaning, confidence, then the words.
_RULES: tuple[tuple[str, int, *tuple[str, ...]], ...] = (
    ("emissivity", 3, r"emissivity|emittance"),
    ("fluid_temp", 3, r"^(flow|supply) temp\w*|vorlauf\w*"),
    ("", 0, _INSULATION, _TEMP),
    ("thickness", 3, r"^(?!.*(required|stock|upgrade|exact)).*" + _INSULATION, _THICKNESS),
    ("", 0, _NOT_THE_LINE),
    ("wind", 3, r"wind\w*"),
    ("humidity", 3, r"humidity|rh|\w*feuchte"),
    ("ambient_temp", 3, r"amb|ambi[ea]n\w*|tamb|ta|umgebung\w*|omgeving\w*|surround\w*"),
    ("ambient_temp", 2, r"air|room|outside|outdoor", _TEMP),
    ("", 0, r"min|minimum|out|outlet|return|dew|delta|drop|diff\w*|limit|steam ?out"),
    ("hours", 3, r"hours|hrs|\w*stunden"),
    ("installed_cost", 2, r"installed|installation|insulation", r"cost"),
    ("fluid_temp", 1, r"design|des|dsgn|auslegung\w*|max|maximum", _TEMP),
    ("fluid_temp", 4, r"op|opr|oper\w*|normal|working|betrieb\w*", _TEMP),
    ("fluid_temp", 4, r"betriebstemp\w*"),
    ("fluid_temp", 1, r"auslegungstemp\w*"),
    ("fluid_temp", 3, r"fluid|steam|water|process|service|medium|media|line|pipe", _TEMP),
    ("", 0, r"wall|wt|wand\w*|jacket|cladding", _THICKNESS),
    ("thickness", 3, _INSULATION, _THICKNESS + "|t|size"),
    ("", 0, r"pipe", _THICKNESS),
    ("thickness", 2, _THICKNESS),
    ("k", 2, r"conductivity|lambda|λ|k value|k factor|^k$"),
    ("jacket", 2, r"jacket\w*|cladding"),
    ("fluid_temp", 2, _TEMP),
    ("schedule", 3, r"sch|sched|schedule"),
    ("od", 3, r"od|o d|aussendurchmesser"),
    ("od", 3, r"outside|outer|external", r"dia\w*|ø"),
    ("", 0, r"inside|inner|internal"),
    ("size", 3, r"nps|dn|nb|nw|nd|nominal|nom|nennweite"),
    ("size", 2, r"size"),
    ("size", 1, r"dia|diam\w*|durchmesser|ø"),
    ("length", 3, r"\w*length|len|lgth|\w*lange|\w*laenge|lengte|longueur|longitud"),
    ("length", 1, r"^l$|run"),
    ("material", 4, _INSULATION, r"material|matl|mat"),
    ("material", 3, _INSULATION, r"type"),
    ("material", 1, _INSULATION, r"code|class|spec|purpose"),
    ("pipe_material", 3, r"pipe|piping|line", r"material|matl|mat"),
    ("pipe_material", 3, r"moc|rohrwerkstoff"),
    ("insulated", 2, r"insulated|lagged"),
    ("", 0, r"condition|status|class|spec"),
    ("material", 2, _INSULATION),
    ("material", 1, r"material|matl"),
    ("tag", 3, r"tag"),
    ("tag", 3, r"line|pipe", r"no|nr|num|number|id|name|ref|designation"),
    ("tag", 2, r"^(line|pipe|leitung\w*|ligne|linea|leiding\w*)$"),
    ("tag", 1, r"^(name|id|item|ref|no|description)$"),
)
_PATTERNS = [
    (name, sure, [re.compile(rf"\b({word})\b") for word in words]) for name, sure, *words in _RULES
]
# Units that mean the same anywhere in a title; "in" and "m" do not.
_UNMISTAKABLE = re.compile(
    r"[°º] ?[CF]\b|[℃℉]|\b(?:deg ?[CF]|fahr\w*|cels\w*|mm|cm|ft|feet|inch(?:es)?|mph)\b",
    re.IGNORECASE,
)
_BRACKETS = re.compile(r"\[(.*)\]|\((.*)\)")


@dataclass(frozen=True)
class Guess:
    meaning: str = ""
    confidence: int = 0
    unit: str = ""
    caution: str = ""
    """Why it is not used, where a reader might expect it to be."""


@lru_cache(maxsize=4096)
def guess(title: str) -> Guess:
    words = _words(_BRACKETS.sub(" ", title))
    # "Operating (°C)" and "Insulation (mm)" leave it to the unit to say what they hold.
    if unit_in(title, "fluid_temp") in ("°C", "°F"):
        words += " temp"
    elif re.search(rf"\b{_INSULATION}\b", words) and unit_in(title, "thickness"):
        words += " thickness"
    for caution, *needed in _NOT_USED:
        if all(re.search(rf"\b({word})\b", _words(title)) for word in needed):
            return Guess(caution=caution)
    # A bracket may hold a unit, or a word that matters, as in "Temperature (design)".
    for text in (f"{words} {_words(title)}", words):
        for meaning, confidence, patterns in _PATTERNS:
            if all(pattern.search(text) for pattern in patterns):
                return Guess(meaning, confidence, unit_in(title, meaning) if meaning else "")
    return Guess()


def unit_in(title: str, meaning: str) -> str:
    """The label of the unit that a title names, in brackets or as its last words."""
    if meaning == "size":
        words = set(_words(title.replace('"', " in ")).split())
        inches, metric = words & {"nps", "in", "inch", "inches", "zoll"}, words & {"dn", "mm", "nw"}
        if words & {"mm", "dn"}:
            inches -= {"in"}
        return "" if bool(inches) == bool(metric) else "NPS" if inches else "DN"
    allowed = MEANINGS[meaning].allowed
    if allowed is None or not MEANINGS[meaning].units:
        return ""
    parts = re.sub(r"(?<=[a-z])(?=[°℃℉])", " ", title).replace("_", " ").split()
    endings = [" ".join(parts[at:]).strip("[],/") for at in range(1, len(parts))]
    inside = [
        a or b for a, b in (*_BRACKETS.findall(title), *re.findall(r"\[(.*?)\]|\((.*?)\)", title))
    ]
    for text in (*inside, *endings, title.rpartition("/")[2] if "/" in title else ""):
        if unit := allowed.kind.find(text.removeprefix("in ")):
            return unit.label
    for word in _UNMISTAKABLE.findall(title):
        if unit := allowed.kind.find(
            word[0] if word.lower().startswith(("fahr", "cels")) else word
        ):
            return unit.label
    return ""


def _words(title: str) -> str:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", title).replace("#", " no ")
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", spaced) if not unicodedata.combining(c)
    )
    return " ".join(re.findall(r"[^\W\d_]+", plain.casefold()))
