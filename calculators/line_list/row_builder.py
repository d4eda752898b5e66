"""One row's cells as an installation: its pattern, with the row's own numbers put in."""

import re
from dataclasses import replace
from typing import TypeVar

from calculators.engine.findings import Finding
from calculators.engine.installation import Installation
from calculators.engine.layers import Layer
from calculators.engine.shapes import Pipe
from calculators.forms.links import entry_for
from calculators.forms.query import Query
from calculators.quantities import kinds
from calculators.quantities.parse import BadValue
from calculators.quantities.units import Kind
from calculators.standards import pipes

from .fluid import settle_fluid
from .insulation import ListedLayer, read_layers, starts_with_wall
from .patterns import Pattern, Patterns
from .plant import Plant
from .reading.field_columns import FITTINGS, FLOWS
from .reading.fields import accepts, label_of, layer_in
from .reading.table import LineTable
from .reading.titles import guess
from .results import Line
from .row_form import Brief
from .rows import Cells, Row, RowFault

T = TypeVar("T")

# The share by which an outside diameter may differ from that of the nominal size beside it.
_DIAMETER_TOLERANCE = 0.03
# The numbers that vary from row to row. The form sees a stand-in, and so reads fewer patterns.
_STAND_INS = {"length": "1", "wind": "1", "humidity": "50", "emissivity": "0.5"}
# These vary too, but come as text with a unit. The form sees that unit after a 1.
_TYPED_NUMBERS = (*FLOWS, *FITTINGS, "depth", "supports")
_NUMERAL = re.compile(r"^[\d.,]+")


class RowBuilder:
    """Builds the rows of one table. `own` is a row's fields, as one would type them in the form."""

    def __init__(
        self, table: LineTable, plant: Plant, patterns: Patterns, field_names: list[str]
    ) -> None:
        self.plant, self.patterns, self.field_names = plant, patterns, field_names
        columns = {column.meaning: column for column in table.understanding.columns}
        self.layer_count = max((layer_in(meaning) or 1 for meaning in columns), default=1)
        self.has_fluid_field = "fluid" in columns and columns["fluid"].title == "fluid"
        temps = columns.get("fluid_temp")
        self.is_all_traced = bool(temps and guess(temps.title).meaning == "maintain_temp")

    def has_other_temperature(self, cells: Cells) -> bool:
        """Whether its steam, its rule or the plant gives a row a fluid temperature."""
        is_by_pressure = cells.get("fluid") == "steam" and cells.get("line_pressure")
        if is_by_pressure or cells.get("steam_pressure") or cells.get("steam_temp"):
            return True
        return bool(self._rule(cells).get("fluid_temp")) or self.plant.fluid_temp is not None

    def build(self, place: int, line: Line, cells: Cells, *, is_joined: bool) -> Row:
        """Raises RowFault. A row that is joined gets its temperature and flow later."""
        own = {name: cells[name] for name in self.field_names if cells[name]}
        rule, said = self._rule(cells), line.findings
        if own:
            _settle_position(own, cells)
        self._add_size(own, cells, said)
        layers = read_layers(cells, own, self.layer_count, rule, self.plant, said)
        if own.keys() & {"fluid", "steam_pressure", "steam_temp", "line_pressure"}:
            settle_fluid(
                own,
                cells,
                said,
                self.plant.show,
                is_field_column=self.has_fluid_field,
                is_joined=is_joined,
            )
        typed = {name: own[name] for name in _TYPED_NUMBERS if name in own}
        own |= {name: _NUMERAL.sub("1", text) for name, text in typed.items()}
        self._add_conditions(own, cells, rule)
        if is_joined:
            self._add_stand_ins_of_a_network(own, cells)

        if cells["jacket_od"] and (not layers or layers[-1].thickness is None):
            layers = self._up_to_the_jacket(own, cells, layers)
        is_to_design = bool(layers) and layers[-1].thickness is None and "casing_id" not in own
        if is_to_design:
            own |= layers.pop().fields
        for number, layer in enumerate(layers, 1):
            if layer.thickness is not None:
                own[f"layer{number}_thickness"] = "1"
            for part, text in layer.fields.items():
                own[f"layer{number}_{part}"] = text
        pattern = self.patterns.of(own, cells["rule"])
        # A warning such as that on a flow at standard conditions must name the real numbers.
        if pattern.on_typing:
            pattern = self.patterns.of(own | typed | self._real_temp(cells), cells["rule"])
        if is_to_design and not is_joined and not pattern.brief.specification.criteria:
            raise RowFault("thickness", "row.no_criterion")

        installation = self._filled_in(pattern, cells, typed, layers)
        has_extent = self._has_extent(installation, cells, own, said)
        self._remark_on(pattern, cells, said)
        return Row(
            place=place,
            line=line,
            installation=installation,
            brief=pattern.brief,
            group=pattern.group,
            has_extent=has_extent,
            is_to_design=is_to_design,
            has_own_jacket=cells["jacket"] is not None or cells["emissivity"] is not None,
            hours=_first_given(cells["hours"], float(pattern.brief.energy.supply.hours)),
            installed_cost=cells["installed_cost"],
            hold_temp=self._hold_temp(installation, cells, pattern.brief),
            surface_temp=cells["surface_temp"],
        )

    def _rule(self, cells: Cells) -> Query:
        return self.patterns.rules.get(cells["rule"], {})

    def _add_stand_ins_of_a_network(self, own: dict[str, str], cells: Cells) -> None:
        if own.keys().isdisjoint(FLOWS) and own.get("shape", "pipe") in ("pipe", "duct"):
            own["mass_flow"] = "1"
        if not self.has_other_temperature(cells):
            own.setdefault("fluid_temp", "80")

    def _entry(self, value: float, kind: Kind) -> str:
        return entry_for(value, kind, self.plant.show.system)

    def _add_size(self, own: dict[str, str], cells: Cells, said: list[Finding]) -> None:
        shape = own.get("shape", "pipe")
        size, outside, bore = cells["size"], cells["od"], cells["id"]
        if shape == "flat" and "height" not in own and cells["length"]:
            own["height"], cells["length"] = self._entry(cells["length"], kinds.LENGTH), None
        if shape != "pipe":
            if diameter := outside or bore:
                own["od"] = self._entry(diameter, kinds.THICKNESS)
            return
        if cells["pipe_material"]:
            own["pipe_material"] = cells["pipe_material"].pin
        if size:
            own["size"], own["schedule"] = size, cells["schedule"] or ""
        elif outside:
            own["od"] = self._entry(outside, kinds.THICKNESS)
            if bore:
                own["id"] = self._entry(bore, kinds.THICKNESS)
        elif bore and starts_with_wall(cells, own):
            own["id"] = self._entry(bore, kinds.THICKNESS)
        elif bore:
            own["od"] = self._entry(bore, kinds.THICKNESS)
            said.append(Finding("row.bore_alone", {}))
        else:
            raise RowFault("size", "row.no_size")

    def _add_conditions(self, own: dict[str, str], cells: Cells, rule: Query) -> None:
        for name, stand_in in _STAND_INS.items():
            if cells[name] is not None:
                own[name] = stand_in
        if cells["jacket"]:
            own["jacket"] = cells["jacket"].pin
        if cells["ambient_temp"] is not None:
            own["ambient_temp"] = "20"
        elif self.plant.ambient_temp is None and not rule.get("ambient_temp"):
            raise RowFault("ambient_temp", "row.no_ambient")
        if "steam_pressure" in own:
            own["fluid_temp"] = ""  # The plant's is not that of this steam.
        elif own.get("fluid") == "steam":
            own |= self._real_temp(cells)
        elif cells["fluid_temp"] is not None:
            own["fluid_temp"] = "80"

    def _real_temp(self, cells: Cells) -> dict[str, str]:
        temp = cells["fluid_temp"]
        return {} if temp is None else {"fluid_temp": self._entry(temp, kinds.TEMP)}

    def _up_to_the_jacket(
        self, own: dict[str, str], cells: Cells, layers: list[ListedLayer]
    ) -> list[ListedLayer]:
        """The last layer fills what the others leave of the diameter over the insulation."""
        bare = self.patterns.of(own, cells["rule"]).installation
        under = sum(layer.thickness or 0.0 for layer in layers)
        inside = bare.section[0] + 2 * bare.shape.wall_thickness + 2 * under
        if not layers and cells["jacket_od"] <= inside * (1 + _DIAMETER_TOLERANCE):
            return []
        if not layers:
            cells["thickness"] = (cells["jacket_od"] - inside) / 2
            return read_layers(cells, {}, 1, self._rule(cells), self.plant, [])
        if cells["jacket_od"] <= inside or not (bare.shape.is_round or "od" in own):
            raise RowFault("jacket_od", "row.jacket_too_small")
        return [*layers[:-1], layers[-1]._replace(thickness=(cells["jacket_od"] - inside) / 2)]

    def _filled_in(
        self, pattern: Pattern, cells: Cells, typed: dict[str, str], layers: list[ListedLayer]
    ) -> Installation:
        """The pattern's installation, with the row's numbers in place of the stand-ins."""
        like, given = pattern.installation, pattern.attributes.copy()
        for name in (*_STAND_INS, "ambient_temp"):
            if cells[name] is not None and name in pattern.parsers:
                given[name] = cells[name]
        temp = cells["fluid_temp"]
        if temp is not None and "steam_temp" in pattern.parsers:
            given["fluid_temp"] = like.medium.steam_temp(temp)
        elif temp is not None and not like.medium.steam:
            given["fluid_temp"] = temp
        given["mass_flow"] = None  # Only the row's own counts, and no stand-in.
        for name in typed.keys() & pattern.parsers.keys():
            try:
                given[name] = pattern.parsers[name](typed[name])
            except BadValue as refusal:
                raise RowFault(name, "row.unread", text=str(refusal)) from None

        real_layers = [
            Layer(one.material, listed.thickness or one.thickness, one.label, one.r_value, one.row)
            for one, listed in zip(like.listed_layers, layers, strict=True)
        ]
        pipe = like.pipe
        if pipe and pipe.by_bore and real_layers:
            given["shape"] = replace(pipe, wall=real_layers.pop(0))
        elif pipe and not pipe.material and (like.in_open_air or cells["pipe_material"]):
            given["shape"] = replace(
                pipe, material=cells["pipe_material"] or self.plant.pipe_material
            )
        given["insulation"] = tuple(real_layers)
        installation = Installation(**given)
        if any(layer.r_value for layer in real_layers):
            installation = installation.with_k_from_r_values()
        return installation.with_casing_filled()

    def _has_extent(
        self, installation: Installation, cells: Cells, own: dict[str, str], said: list[Finding]
    ) -> bool:
        shape = installation.shape
        if cells["length"] is not None or not shape.has_length:
            return True
        if shape.is_linear:
            said.append(Finding("row.no_length", {}))
            return False
        if "height" not in own:
            raise RowFault("length", "row.tank_without_length")
        return True

    def _remark_on(self, pattern: Pattern, cells: Cells, said: list[Finding]) -> None:
        pipe = pattern.installation.pipe
        if pipe and pipe.standard:
            _check_standard_size(pipe, cells, said)
        said += pattern.on_typing
        said += pattern.on_prices
        for name in pattern.unused:
            if name not in ("fluid_temp", "length"):
                said.append(Finding("row.unused_cell", {"label": label_of(name)}))
        for name in pattern.unused_of_rule:
            if name not in ("material", "k"):
                said.append(Finding("row.unused_rule", {"field": name}))

    def _hold_temp(self, installation: Installation, cells: Cells, brief: Brief) -> float | None:
        if not installation.can_stand:
            return None
        maintain = cells["fluid_temp"] if self.is_all_traced else cells["maintain_temp"]
        return _first_given(cells["hold_temp"], _first_given(maintain, brief.hold_temp))


def _settle_position(own: dict[str, str], cells: Cells) -> None:
    if "location" in own and not accepts("location", own["location"]):
        raise RowFault("location", "row.unsure_location", text=own["location"])
    if own.get("shape") == "tank" and "height" in own and cells["length"] is None:
        own.setdefault("orientation", "vertical")


def _check_standard_size(pipe: Pipe, cells: Cells, said: list[Finding]) -> None:
    size, diameter = cells["size"], cells["od"]
    if diameter is not None and abs(diameter / pipe.outside_diameter - 1) > _DIAMETER_TOLERANCE:
        raise RowFault("od", "row.diameter_differs", size=size)
    if pipe.standard and pipes.RUN_TOGETHER.search(size):
        details = {"size": size, "meant": pipe.standard.size.replace("-", " ")}
        said.append(Finding("row.size_read_as", details))


def _first_given(own: float | None, otherwise: T) -> float | T:
    return otherwise if own is None else own
