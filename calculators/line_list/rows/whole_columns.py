"""What a table's columns leave open for all its rows: questions, and notes on what is assumed."""

from calculators.fields.fluid import FLOWS
from calculators.language import together, tr

from ..plant import Plant
from ..reading.columns import Column
from ..reading.materials import speaks_of_insulation
from ..reading.meanings import part_of
from ..reading.sheet import text_of
from ..reading.table import LineTable
from ..reading.titles import concepts_of

_TEMPERATURES = {"fluid_temp", "steam_pressure", "steam_temp"}
_OF_THE_FLUID = {"fluid", "cp", "latent_heat"}
_OF_INSULATION = {"thickness", "material", "insulation_code", "k", "r", "jacket_od", "u_value"}
_FLUID_ASSUMED = tr(
    "No column names the fluid, so a flow is taken as water, as air in a duct, "
    "or as steam beside a steam pressure."
)


def check_columns(table: LineTable, plant: Plant, *, has_cryogen: bool) -> None:
    found = table.understanding
    present = {column.meaning for column in found.columns}
    if not present & {"size", "od", "id", "width"}:
        found.ask("size", tr("Which column holds the pipe size or the outside diameter?"))
    has_steam = {"fluid", "line_pressure"} <= present
    if not present & _TEMPERATURES and not (has_steam or has_cryogen) and plant.fluid_temp is None:
        found.ask("fluid_temp", tr("Which column holds the fluid temperature?"))
    if plant.is_network and not {"from", "to"} <= present:
        found.ask(
            "junctions", tr("Which columns name the junctions that each row runs from and to?")
        )
    if "ambient_temp" not in present and plant.ambient_temp is None:
        found.ask(
            "ambient_temp", tr("What is the ambient temperature? The file has no column for it.")
        )

    # A column with nothing in it, or only dashes, is no evidence.
    filled = {
        column.meaning
        for at, column in enumerate(found.columns)
        if column.meaning and any(text_of(row[at]).strip("-–—") for row in table.rows)
    }
    if not set(map(part_of, filled)) & _OF_INSULATION:
        found.notes.append(_taken_as_bare(found.columns))
    if (plant.is_network or filled.intersection(FLOWS)) and not filled & _OF_THE_FLUID:
        found.notes.append(_FLUID_ASSUMED)


def _taken_as_bare(columns: list[Column]) -> str:
    empty = together((one.name for one in columns if part_of(one.meaning) in _OF_INSULATION), ", ")
    sentences: list[str] = [tr("No column describes insulation, so every line is taken as bare.")]
    if empty:
        sentences.append(tr("Nothing is filled in under {columns}.", columns=empty))
    if likely := together((one.name for one in columns if _may_tell_the_insulation(one)), ", "):
        hint = tr(
            "The insulation may be told by {columns}.[[ If so, add its material and thickness.]]"
        )
        sentences.append(hint.format(columns=likely))
    return together(sentences)


def _may_tell_the_insulation(column: Column) -> bool:
    if column.meaning or not column.sample:
        return False
    concepts = concepts_of(column.title)
    is_type = "type" in concepts and concepts <= {"type", "pipe", "code"}
    return is_type or "insulation" in concepts or speaks_of_insulation(column.sample)
