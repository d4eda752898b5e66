"""What a title says that its column holds, by patterns that are the same in every language."""

from dataclasses import dataclass
from functools import lru_cache

from calculators.language import tr

from .title_units import BRACKETS, unit_in, units_in
from .vocabulary import wording_of


@dataclass(frozen=True)
class TitlePattern:
    """A pattern without a meaning keeps its titles from the patterns below it."""

    needs: str
    """Concepts of the language tables. All are needed, and `a|b` is either."""
    meaning: str = ""
    confidence: int = 0
    """How sure the pattern is. Among columns of one meaning, the highest is used."""
    only: str | None = None
    """The only concepts that the title may hold beside those it needs, if any are given."""
    caution: str = ""
    """Why it is not used, where a reader might expect it to be."""
    doubt: str = ""
    """What to say of the `{column}` if it is used."""

    def fits(self, concepts: frozenset[str]) -> bool:
        if any(concepts.isdisjoint(need.split("|")) for need in self.needs.split()):
            return False
        if self.only is None:
            return True
        allowed = f"{self.needs} {self.only} per length_unit".replace("|", " ").split()
        return concepts.issubset(allowed)


_HIGHEST_TEMP, _UNCLEAR_TEMP = 2, 3
_UNCLEAR = {
    "jacket_od": tr(
        "Column {column} was used as the diameter over the insulation, though its title is not "
        "clear."
    ),
    "fluid_temp": tr(
        "Column {column} was used as the fluid temperature, though its title is not clear."
    ),
    "length": tr("Column {column} was used as the length, though its title is not clear."),
    "thickness": tr(
        "Column {column} was used as the insulation thickness, though its title is not clear."
    ),
}
_NOT_NORMAL = tr(
    "Column {column} was used as the fluid temperature, as there is no normal operating "
    "temperature."
)
_AS_NOMINAL = tr(
    "Column {column} was used as the nominal size, read as nominal sizes and not as outside "
    "diameters."
)
_NOT_MEASURED = tr(
    "its title does not say that it was measured[[. If it is a limit, set it to max_surface_temp]]"
)
_CHECK_THE_COLD = tr("check the cold lines against it")
_NOT_A_THICKNESS = tr("it is neither the insulation's thickness nor its outside diameter")


def _unclear(needs: str, meaning: str, confidence: int) -> TitlePattern:
    return TitlePattern(needs, meaning, confidence, doubt=_UNCLEAR[meaning])


# The first that fits decides. `unknown` is a word of no table, and `length_unit` one such as mm.
PATTERNS = (
    # Columns that look usable, or matter to a line, but cannot be used.
    TitlePattern(
        "hours period",
        caution=tr("it is not hours a year. Under the title Hours, a cell may say 10 h/day"),
    ),
    TitlePattern("cost per", caution=tr("it is not a line's whole cost")),
    TitlePattern("proposed insulation|thickness", caution=tr("it is not today's insulation")),
    TitlePattern("pipe|bare emissivity", caution=tr("a bare pipe has its material's emissivity")),
    TitlePattern("quantity", only="", caution=tr("every row counts once")),
    TitlePattern(
        "fitting quantity|number", caution=tr("only counts of valves and of flanges are read")
    ),
    TitlePattern("placement", caution=tr("it does not say which lines are buried or vertical")),
    TitlePattern("surface temperature", caution=_NOT_MEASURED),
    TitlePattern("minimum maximum operating temperature", "fluid_temp", 5, only="fluid condition"),
    TitlePattern("minimum maximum temperature", "fluid_temp", 4, only="fluid"),
    TitlePattern("minimum operating temperature", "lowest_temp", 2, caution=_CHECK_THE_COLD),
    TitlePattern("minimum temperature", "lowest_temp", 1, only="fluid", caution=_CHECK_THE_COLD),
    TitlePattern(
        "exposure temperature", caution=tr("the line is at that temperature for a short time only")
    ),
    TitlePattern("insulation|insulated|jacket inside diameter|symbol_d", caution=_NOT_A_THICKNESS),
    TitlePattern("insulation|insulated|jacket outside diameter", "jacket_od", 3),
    _unclear("insulation|insulated|jacket diameter|symbol_d", "jacket_od", 2),
    TitlePattern("insulation|insulated|jacket girth", caution=_NOT_A_THICKNESS),
    TitlePattern(
        "unit length|temperature|diameter|size|thickness",
        only="pipe insulation operating design nominal",
        caution=tr("a unit is read from a column's own title or cells"),
    ),
    # The insulation.
    TitlePattern("tracing", "traced", 2, only="type code result fluid unknown"),
    TitlePattern("emissivity", "emissivity", 3),
    TitlePattern("result|other_part"),
    TitlePattern("pipe|fluid|jacket conductivity", only="wall material"),
    TitlePattern("conductivity", "k", 2),
    TitlePattern("symbol_k", "k", 2, only="insulation"),
    TitlePattern("jacket thickness|temperature|length|size"),
    TitlePattern("insulation temperature"),
    TitlePattern("fitting thickness"),
    TitlePattern("insulation|insulated thickness", "thickness", 3),
    TitlePattern("maintain temperature", "maintain_temp", 3),
    TitlePattern(
        "tracing temperature",
        caution=tr("it may be the tracer's, and not the maintain temperature"),
    ),
    TitlePattern("surface|loss|tracing|other_quantity"),
    # The weather and the year.
    TitlePattern("wind", "wind", 3),
    TitlePattern("humidity", "humidity", 3),
    TitlePattern("other_temperature"),
    TitlePattern("ambient", "ambient_temp", 3),
    _unclear("fluid air temperature", "fluid_temp", _UNCLEAR_TEMP),
    TitlePattern("air|outside temperature", "ambient_temp", 2),
    TitlePattern("minimum"),
    TitlePattern("hours", "hours", 3),
    TitlePattern("installed|insulation cost", "installed_cost", 2),
    TitlePattern("jacket status|condition|cost"),
    TitlePattern("temperature class|code"),
    # The fluid's temperature.
    TitlePattern("design temperature", "fluid_temp", 1, doubt=_NOT_NORMAL),
    TitlePattern("maximum temperature", "fluid_temp", _HIGHEST_TEMP, doubt=_NOT_NORMAL),
    TitlePattern("operating temperature", "fluid_temp", 6),
    TitlePattern("fluid|pipe|inside temperature", "fluid_temp", 5),
    _unclear("temperature unknown", "fluid_temp", _UNCLEAR_TEMP),
    TitlePattern("temperature", "fluid_temp", 4),
    # Dimensions.
    _unclear("fitting length", "length", 1),
    TitlePattern("fitting"),
    _unclear("insulation length", "length", 1),
    TitlePattern("insulation size", "thickness", 3),
    TitlePattern(
        "insulation length_unit", "thickness", 3, only="pipe installed symbol_t nominal type"
    ),
    _unclear("insulation length_unit", "thickness", 1),
    TitlePattern("schedule", "schedule", 3),
    TitlePattern("wall|pipe thickness"),
    _unclear("thickness nominal|unknown", "thickness", 1),
    TitlePattern("thickness", "thickness", 2),
    TitlePattern("jacket", "jacket", 2),
    TitlePattern("outside diameter", "od", 3),
    TitlePattern("inside diameter", "id", 3),
    TitlePattern("name length_unit", "id", 2, only="pipe"),
    TitlePattern("inside"),
    TitlePattern("length", "length", 3),
    TitlePattern("nominal size|diameter|pipe", "size", 3),
    TitlePattern("nominal", "size", 3, only=""),
    TitlePattern("size", "size", 2),
    TitlePattern("diameter", "size", 1, doubt=_AS_NOMINAL),
    TitlePattern("symbol_l", "length", 1, only=""),
    TitlePattern("run", "length", 1, only="pipe"),
    # Materials and names.
    TitlePattern("insulation material", "material", 4),
    TitlePattern("insulation type", "material", 3),
    TitlePattern("insulation code|class", "material", 1),
    TitlePattern("pipe material class", "pipe_material", 1),
    TitlePattern("pipe material", "pipe_material", 3),
    TitlePattern("insulated", "insulated", 2),
    TitlePattern("status|condition|class|remarks|cost"),
    TitlePattern("insulation unknown", "material", 1),
    TitlePattern("insulation", "material", 2),
    TitlePattern("material", "material", 1),
    TitlePattern("tag unknown", "tag", 2),
    TitlePattern("tag", "tag", 3),
    TitlePattern("pipe number|name unknown", "tag", 2),
    TitlePattern("pipe number|name", "tag", 3),
    TitlePattern("pipe", "tag", 2, only=""),
    TitlePattern("number|name|item", "tag", 1, only=""),
)
_SYMBOLS = {"symbol_t", "symbol_d", "symbol_k", "symbol_l"}


@dataclass(frozen=True)
class Guess:
    meaning: str = ""
    confidence: int = 0
    unit: str = ""
    caution: str = ""
    doubt: str = ""
    merit: int = 0
    """A score from the column's cells, which decides among titles that are equally sure."""

    @property
    def is_unclear_temperature(self) -> bool:
        return self.meaning == "fluid_temp" and self.confidence == _UNCLEAR_TEMP

    @property
    def is_highest_temperature(self) -> bool:
        return self.meaning == "fluid_temp" and self.confidence == _HIGHEST_TEMP

    @property
    def is_design_temperature(self) -> bool:
        """Whether it is a design or highest temperature, and not what the line normally runs at."""
        return self.meaning == "fluid_temp" and self.confidence < _UNCLEAR_TEMP


@lru_cache(maxsize=4096)
def guess(title: str) -> Guess:
    concepts = concepts_of(title)
    pattern = next((pattern for pattern in PATTERNS if pattern.fits(concepts)), None)
    if pattern is None:
        return Guess()
    return Guess(
        meaning=pattern.meaning,
        confidence=pattern.confidence,
        unit=unit_in(title, pattern.meaning) if pattern.meaning else "",
        caution=pattern.caution,
        doubt=pattern.doubt,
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
    if concepts - {"length_unit", "per"} == {"pipe"}:  # So do `Line "` and "Pipe (m)".
        is_size = units_in(title, "size")
        concepts |= {"size"} if is_size else {"length"} if units_in(title, "length") else set()
    if in_degrees or "length_unit" in concepts:
        concepts.discard("unit")  # As in "Length (unit: mm)".
    return frozenset(concepts)
