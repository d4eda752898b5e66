"""What a title says that its column holds, by rules that are the same in every language."""

from dataclasses import dataclass
from functools import lru_cache

from .title_units import BRACKETS, unit_in, units_in
from .vocabulary import wording_of


@dataclass(frozen=True)
class Rule:
    """A rule without a meaning keeps its titles from the rules below it."""

    needs: str
    """Concepts of the language tables. All are needed, and `a|b` is either."""
    meaning: str = ""
    confidence: int = 0
    """Among columns of one meaning, the highest is used."""
    only: str | None = None
    """If given, the title may hold no concepts but these and those it needs."""
    caution: str = ""
    """Why it is not used, where a reader might expect it to be."""
    doubt: str = ""
    """What to say if it is used."""

    def fits(self, concepts: frozenset[str]) -> bool:
        if any(concepts.isdisjoint(need.split("|")) for need in self.needs.split()):
            return False
        if self.only is None:
            return True
        allowed = f"{self.needs} {self.only} per length_unit".replace("|", " ").split()
        return concepts.issubset(allowed)


_UNCLEAR_TEMP = 3
_UNCLEAR = "though its title is not clear"
_NOT_NORMAL = "as there is no normal operating temperature"
_NOT_MEASURED = (
    "its title does not say that it was measured. If it is a limit, set it to max_surface_temp"
)
_NOT_A_THICKNESS = "it is neither the insulation's thickness nor its outside diameter"

# The first that fits decides. `unknown` is a word of no table, and `length_unit` one such as mm.
RULES = (
    # Columns that look usable, or matter to a line, but cannot be used.
    Rule("hours period", caution="it is not hours a year"),
    Rule("cost per", caution="it is not a line's whole cost"),
    Rule("proposed insulation|thickness", caution="it is not today's insulation"),
    Rule("pipe|bare emissivity", caution="a bare pipe has its material's emissivity"),
    Rule("quantity", only="", caution="every row counts once"),
    Rule("fitting quantity|number", caution="only counts of valves and of flanges are read"),
    Rule("placement", caution="it does not say which lines are buried or vertical"),
    Rule("surface temperature", caution=_NOT_MEASURED),
    Rule("minimum operating temperature", caution="check the cold lines against it"),
    Rule("exposure temperature", caution="the line is at that temperature for a short time only"),
    Rule("insulation|insulated|jacket inside diameter|symbol_d", caution=_NOT_A_THICKNESS),
    Rule("insulation|insulated|jacket outside diameter", "jacket_od", 3),
    Rule("insulation|insulated|jacket diameter|symbol_d", "jacket_od", 2, doubt=_UNCLEAR),
    Rule("insulation|insulated|jacket girth", caution=_NOT_A_THICKNESS),
    Rule(
        "unit length|temperature|diameter|size|thickness",
        only="pipe insulation operating design nominal",
        caution="a unit is read from a column's own title or cells",
    ),
    # The insulation.
    Rule("emissivity", "emissivity", 3),
    Rule("result|other_part"),
    Rule("pipe|fluid|jacket conductivity", only="wall material"),
    Rule("conductivity", "k", 2),
    Rule("symbol_k", "k", 2, only="insulation"),
    Rule("jacket thickness|temperature|length|size"),
    Rule("insulation temperature"),
    Rule("fitting thickness"),
    Rule("insulation|insulated thickness", "thickness", 3),
    Rule("maintain temperature", "maintain_temp", 3),
    Rule("tracing temperature", caution="it may be the tracer's, and not the maintain temperature"),
    Rule("surface|loss|tracing|other_quantity"),
    # The weather and the year.
    Rule("wind", "wind", 3),
    Rule("humidity", "humidity", 3),
    Rule("other_temperature"),
    Rule("ambient", "ambient_temp", 3),
    Rule("fluid air temperature", "fluid_temp", _UNCLEAR_TEMP, doubt=_UNCLEAR),
    Rule("air|outside temperature", "ambient_temp", 2),
    Rule("minimum"),
    Rule("hours", "hours", 3),
    Rule("installed|insulation cost", "installed_cost", 2),
    Rule("jacket status|condition|cost"),
    Rule("temperature class|code"),
    # The fluid's temperature.
    Rule("design temperature", "fluid_temp", 1, doubt=_NOT_NORMAL),
    Rule("maximum temperature", "fluid_temp", 2, doubt=_NOT_NORMAL),
    Rule("operating temperature", "fluid_temp", 6),
    Rule("fluid|pipe|inside temperature", "fluid_temp", 5),
    Rule("temperature unknown", "fluid_temp", _UNCLEAR_TEMP, doubt=_UNCLEAR),
    Rule("temperature", "fluid_temp", 4),
    # Dimensions.
    Rule("fitting length", "length", 1, doubt=_UNCLEAR),
    Rule("fitting"),
    Rule("insulation length", "length", 1, doubt=_UNCLEAR),
    Rule("insulation size", "thickness", 3),
    Rule("insulation length_unit", "thickness", 3, only="pipe installed symbol_t nominal type"),
    Rule("insulation length_unit", "thickness", 1, doubt=_UNCLEAR),
    Rule("schedule", "schedule", 3),
    Rule("wall|pipe thickness"),
    Rule("thickness nominal|unknown", "thickness", 1, doubt=_UNCLEAR),
    Rule("thickness", "thickness", 2),
    Rule("jacket", "jacket", 2),
    Rule("outside diameter", "od", 3),
    Rule("inside diameter", "id", 3),
    Rule("name length_unit", "id", 2, only="pipe"),
    Rule("inside"),
    Rule("length", "length", 3),
    Rule("nominal size|diameter|pipe", "size", 3),
    Rule("nominal", "size", 3, only=""),
    Rule("size", "size", 2),
    Rule("diameter", "size", 1, doubt="read as nominal sizes and not as outside diameters"),
    Rule("symbol_l", "length", 1, only=""),
    Rule("run", "length", 1, only="pipe"),
    # Materials and names.
    Rule("insulation material", "material", 4),
    Rule("insulation type", "material", 3),
    Rule("insulation code|class", "material", 1),
    Rule("pipe material class", "pipe_material", 1),
    Rule("pipe material", "pipe_material", 3),
    Rule("insulated", "insulated", 2),
    Rule("status|condition|class|remarks|cost"),
    Rule("insulation unknown", "material", 1),
    Rule("insulation", "material", 2),
    Rule("material", "material", 1),
    Rule("tag unknown", "tag", 2),
    Rule("tag", "tag", 3),
    Rule("pipe number|name unknown", "tag", 2),
    Rule("pipe number|name", "tag", 3),
    Rule("pipe", "tag", 2, only=""),
    Rule("number|name|item", "tag", 1, only=""),
)
_SYMBOLS = {"symbol_t", "symbol_d", "symbol_k", "symbol_l"}


@dataclass(frozen=True)
class Guess:
    meaning: str = ""
    confidence: int = 0
    unit: str = ""
    caution: str = ""
    doubt: str = ""

    @property
    def is_unclear_temperature(self) -> bool:
        return self.meaning == "fluid_temp" and self.confidence == _UNCLEAR_TEMP

    @property
    def is_design_temperature(self) -> bool:
        """Or a highest one: not what the line normally runs at."""
        return self.meaning == "fluid_temp" and self.confidence < _UNCLEAR_TEMP


@lru_cache(maxsize=4096)
def guess(title: str) -> Guess:
    concepts = concepts_of(title)
    rule = next((rule for rule in RULES if rule.fits(concepts)), None)
    if rule is None:
        return Guess()
    return Guess(
        meaning=rule.meaning,
        confidence=rule.confidence,
        unit=unit_in(title, rule.meaning) if rule.meaning else "",
        caution=rule.caution,
        doubt=rule.doubt,
    )


def concepts_of(title: str) -> frozenset[str]:
    """What a title's words stand for, and what its unit implies."""
    outside = wording_of(BRACKETS.sub(" ", title))
    # In a bracket a word may matter, as in "Temperature (design)", but a lone letter is a unit.
    inside = wording_of(" ".join(BRACKETS.findall(title)))
    concepts = set(outside.concepts | (inside.concepts - _SYMBOLS))
    if outside.unknown_words:
        concepts.add("unknown")
    if units_in(title, "thickness"):
        concepts.add("length_unit")
    # "Operating (°C)" leaves it to the unit to say what it holds. A "k (W/m °C)" has no such unit.
    in_degrees = not {"°C", "°F"}.isdisjoint(units_in(title, "fluid_temp"))
    is_plain_t = "symbol_t" in concepts and concepts.isdisjoint({"unknown", "length_unit"})
    if (in_degrees and not units_in(title, "k")) or is_plain_t:
        concepts.add("temperature")
    if in_degrees or "length_unit" in concepts:
        concepts.discard("unit")  # As in "Length (unit: mm)".
    return frozenset(concepts)
