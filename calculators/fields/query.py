"""A query, brought to one spelling before anything reads it."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from urllib.parse import parse_qsl

from calculators.presets.records import Catalogue, Fuel, PipeMaterial
from calculators.quantities import limits
from calculators.quantities.display import Display
from calculators.quantities.marks import as_entry
from calculators.quantities.parse import BadValue, currency_in
from calculators.quantities.units import System
from calculators.standards import pipes
from calculators.standards.pre_insulated import names_a_casing, read_pre_insulated

Query = Mapping[str, str]

LAYER_PARTS = ("material", "thickness", "k", "r", "name", "measured")
_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]")
USUAL_PIPE_MATERIAL = "carbon-steel"
# Only the page's own form sends these.
FORM_STATE = ("layout", "was_units", "was_shape", "was_pipe_by", "was_fuel", "do", "removed")
# These change how a result is shown, and no figure of it. They stay in its link.
VIEW = ("job", "compare", "lang")
# With the other two, a link from another calculator says which inputs it made up.
LINK_NOTES = (*VIEW, "limit_from", "temps_from")
_MONEY = (
    *("energy_price", "cooling_price", "installed_cost", "budget"),
    *("cost_fixed", "cost_per_area", "cost_per_volume", "removal_cost"),
)


@dataclass(frozen=True, kw_only=True)
class Example:
    """A query in both systems of units, in three parts as links spell them."""

    both: str = ""
    si: str = ""
    us: str = ""

    def query(self, system: System) -> dict[str, str]:
        own = self.us if system == "us" else self.si
        given = (*parse_qsl(self.both), *parse_qsl(own))
        return {"units": system, **{name: as_entry(text) for name, text in given}}


def one_line(text: str) -> str:
    return _CONTROL_CHARACTERS.sub(" ", text.strip().replace("\n", ";")).strip()


def is_from_page(query: Query) -> bool:
    """The page's form sent it, and so it is no link."""
    return "layout" in query


def system_of(query: Query) -> System:
    return "us" if query.get("units", "").lower() == "us" else "si"


def currency_typed(query: Query) -> str:
    """The currency of the first price or cost that names one."""
    return next(filter(None, (currency_in(query[name]) for name in _MONEY if name in query)), "")


def family_of_sizes(material: PipeMaterial | None) -> str:
    """The standard sizes that a material comes in, or steel's where it has none."""
    return material.sizes if material and material.sizes else "steel"


def row_numbers(query: Query, prefix: str) -> list[int]:
    """The rows of a layer table that a query speaks of. On the page a blank row counts too."""
    pattern = re.compile(rf"{prefix}(0|[1-9][0-9]{{0,5}})_({'|'.join(LAYER_PARTS)})")
    names = (name for name, text in query.items() if text or is_from_page(query))
    return sorted({int(match[1]) for match in map(pattern.fullmatch, names) if match})


def normalised(query: Query, catalogue: Catalogue) -> dict[str, str]:
    tidy = dict(query)
    if is_from_page(query):
        _follow_pipe_material(tidy, catalogue)
        _start_existing_layers(tidy)
        _follow_fuel(tidy, catalogue)
    else:
        _take_other_names(tidy)
        _drop_calm_underground(tidy)
        _imply_copper(tidy)
        _take_casing(tidy, catalogue)
    return tidy


def _take_other_names(query: dict[str, str]) -> None:
    """Renames the fields that people give under the name of a like one."""
    if query.get("steam_pressure") and query.get("fluid", "").lower() in ("", "steam"):
        _rename(query, "fluid_temp", "steam_temp")
    if query.get("shape", "").lower() == "tank":
        _rename(query, "height", "length")


def _rename(query: dict[str, str], given: str, meant: str) -> None:
    if query.get(given) and not query.get(meant):
        query[meant] = query.pop(given)


def _drop_calm_underground(query: dict[str, str]) -> None:
    """Drops a buried pipe's wind of zero, which unlike any other wind is no contradiction."""
    if query.get("depth"):
        with suppress(BadValue):
            if limits.WIND.read(query.get("wind", ""), Display(system_of(query))) == 0:
                del query["wind"]


def _imply_copper(query: dict[str, str]) -> None:
    """Takes refrigeration tube as copper, since it is of no other material."""
    if not query.get("pipe_material") and _is_refrigeration_tube(
        query.get("size", ""), query.get("schedule", "")
    ):
        query["pipe_material"] = "copper"


@lru_cache(maxsize=256)
def _is_refrigeration_tube(size: str, schedule: str) -> bool:
    try:
        if size:
            schedule = pipes.read_pipe("copper", size, schedule).schedule
        return pipes.read_schedule("copper", schedule) == pipes.ACR
    except BadValue:
        return False


def _take_casing(query: dict[str, str], catalogue: Catalogue) -> None:
    """Moves the casing out of a size such as `60.3/140`, and into its own field."""
    size = query.get("size", "")
    if names_a_casing(size) and not query.get("casing_od"):
        found = read_pre_insulated(_family(query, catalogue), size, query.get("schedule", ""))
        if found:
            query["size"], query["schedule"] = found.service.size, found.service.schedule
            query["casing_od"] = f"{found.casing_mm} mm"


def _family(query: Query, catalogue: Catalogue) -> str:
    material = query.get("pipe_material") or USUAL_PIPE_MATERIAL
    return family_of_sizes(catalogue.find_or_none(PipeMaterial, material))


def _follow_pipe_material(query: dict[str, str], catalogue: Catalogue) -> None:
    """Takes the like size where another material or schedule has other sizes."""
    if not (query.get("size") and query.get("schedule")):
        return
    family = _family(query, catalogue)
    if query["schedule"] not in pipes.SCHEDULES[family]:
        query["schedule"] = ""
    schedule = query["schedule"] or pipes.usual_schedule(family, query["size"])
    query["size"] = pipes.counterpart(family, schedule, query["size"])


def usual_efficiency(fuel: Fuel | None) -> str:
    """Our assumption for a boiler, in per cent on the fuel's basis. None for what is not burnt."""
    if fuel is None or fuel.form not in ("gas", "liquid", "solid"):
        return ""
    return "89" if fuel.basis == "LHV" else "80"


def _follow_fuel(query: dict[str, str], catalogue: Catalogue) -> None:
    """A newly chosen fuel brings its usual efficiency, unless the user has typed another."""
    if "was_fuel" not in query or query.get("cop"):
        return
    was, now = (catalogue.find_or_none(Fuel, query.get(name, "")) for name in ("was_fuel", "fuel"))
    is_untouched = query.get("efficiency", "") in ("", usual_efficiency(was) or "100")
    if was != now and is_untouched:
        query["efficiency"] = usual_efficiency(now)


def _start_existing_layers(query: dict[str, str]) -> None:
    """Brings up a first layer of existing insulation, once it is chosen that there is some."""
    if query.get("baseline") in ("replaced", "kept") and not row_numbers(query, "existing"):
        query["existing1_material"] = "glass-fibre-pipe"
        query["existing1_thickness"] = "0.5" if system_of(query) == "us" else "13"
