"""One row's cells as an installation: its type's fields, with the row's own numbers."""

from typing import Any

from calculators.engine.findings import Finding
from calculators.engine.installation import Installation
from calculators.engine.shapes import Pipe
from calculators.fields.fluid import FLOWS, typed_mass_flow
from calculators.fields.inputs import TO_COME
from calculators.fields.installation import PLAIN, takes_arrays
from calculators.fields.links import entry_for
from calculators.fields.query import Query
from calculators.presets.records import PipeMaterial
from calculators.quantities import kinds
from calculators.quantities.units import Kind
from calculators.standards import pipes
from calculators.standards.cryogens import CRYOGENS

from ..line_fields import DesignBasis
from ..plant import Plant
from ..reading.fields import accepts, layer_in
from ..reading.meanings import MEANINGS
from ..reading.table import LineTable
from ..reading.titles import guess
from ..results import Line
from .fluid import settle_fluid
from .insulation import ListedLayer, read_layers, starts_with_wall
from .line_types import LineType, LineTypes
from .pipe import listed_pipe
from .row import Cells, Row, RowFault, remark

# The share by which an outside diameter may differ from that of the nominal size beside it.
_DIAMETER_TOLERANCE = 0.03
# The numbers that may differ between rows of one type. The reader parses some, and the others
# come as text with a unit.
_NUMBERS = [field.name for field in PLAIN if takes_arrays(field)]
_PARSED = [name for name in _NUMBERS if name in MEANINGS and name != "fluid_temp"]
_OF_STEAM = ("steam_pressure", "steam_temp", "fluid_temp")


class RowBuilder:
    """Builds the rows of one table. `own` is a row's fields, as one would type them in the form."""

    def __init__(
        self, table: LineTable, plant: Plant, types: LineTypes, field_names: list[str]
    ) -> None:
        self.plant, self.types, self.field_names = plant, types, field_names
        self.typed_numbers = [name for name in field_names if name in _NUMBERS]
        columns = {column.meaning: column for column in table.understanding.columns}
        self.layer_count = max((layer_in(meaning) or 1 for meaning in columns), default=1)
        self.has_fluid_field = "fluid" in columns and columns["fluid"].title == "fluid"
        temps = columns.get("fluid_temp")
        self.is_all_traced = bool(temps and guess(temps.title).meaning == "maintain_temp")

    def has_other_temperature(self, cells: Cells) -> bool:
        """Whether its fluid, its rule or the plant gives a row a fluid temperature."""
        is_by_pressure = cells.get("fluid") == "steam" and cells.get("line_pressure")
        if is_by_pressure or cells.get("steam_pressure") or cells.get("steam_temp"):
            return True
        named = self.has_fluid_field and cells["fluid"]
        if (named or self._rule(cells).get("fluid")) in CRYOGENS:
            return True
        return bool(self._rule(cells).get("fluid_temp")) or self.plant.fluid_temp is not None

    def build(self, place: int, line: Line, cells: Cells, *, is_joined: bool) -> Row:
        """Builds a row from its cells, or raises RowFault.

        A row that is joined gets its temperature and flow later.
        """
        own = {name: cells[name] for name in self.field_names if cells[name]}
        rule, said = self._rule(cells), line.findings
        if own:
            _settle_position(own, cells)
        self._add_size(own, cells, rule, said)
        self._assume_length(own, cells, line)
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
        typed = {name: own[name] for name in self.typed_numbers if name in own}
        numbers = self._conditions(own, cells, rule)
        of_steam = {name: own[name] for name in _OF_STEAM if name in own}
        typed |= of_steam
        if is_joined:
            numbers |= self._found_by_the_network(own, cells)
        own |= dict.fromkeys((*typed, *numbers), TO_COME)
        lacks_thickness = not layers or (
            layers[-1].thickness is None and not layers[-1].fills_casing
        )
        if cells["jacket_od"] and lacks_thickness and "u_value" not in own:
            layers = self._up_to_the_jacket(own, cells, layers)
        is_to_design = bool(layers) and layers[-1].is_to_be_found and "casing_id" not in own
        if is_to_design:
            own |= layers.pop().fields
        for number, layer in enumerate(layers, 1):
            if layer.thickness is not None:
                own[f"layer{number}_thickness"] = TO_COME
                numbers[f"layer{number}_thickness"] = layer.thickness
            for part, text in layer.fields.items():
                own[f"layer{number}_{part}"] = text

        line_type = self.types.of(own, cells["rule"])
        if line_type.basis.energy.steam_kwh is not None:
            # What a kWh of steam costs depends on its pressure, so that is part of the type.
            line_type = self.types.of(own | of_steam, cells["rule"])
        basis = line_type.basis
        if is_to_design and not is_joined and not basis.specification.criteria:
            raise RowFault("thickness", "row.no_criterion")
        numbers, doubts = _that_apply(line_type, numbers, typed)
        installation = line_type.installation(numbers)
        hold_temp = self._hold_temp(installation, cells, basis)
        if _is_warm_only_by_tracing(installation, hold_temp) and basis.winter_temp is not None:
            installation = basis.in_winter(installation)
            said.append(Finding("row.solved_in_winter", {}))
        has_extent = self._has_extent(installation, cells, own, said)
        if installation.pipe and installation.pipe.standard:
            _check_standard_size(installation.pipe, cells, said)
        said += doubts + line_type.remarks
        return Row(
            place=place,
            line=line,
            installation=installation,
            basis=basis,
            has_extent=has_extent,
            is_to_design=is_to_design,
            has_own_jacket=cells["jacket"] is not None or cells["emissivity"] is not None,
            hours=_first_given(cells["hours"], float(basis.energy.supply.hours)),
            installed_cost=cells["installed_cost"],
            hold_temp=hold_temp,
            surface_temp=cells["surface_temp"],
            typed_mass_flow=typed_mass_flow(numbers),
        )

    def _rule(self, cells: Cells) -> Query:
        return self.types.rules.get(cells["rule"], {})

    def _found_by_the_network(self, own: Query, cells: Cells) -> dict[str, None]:
        found = []
        if own.keys().isdisjoint(FLOWS) and _is_linear(own):
            found.append("mass_flow")
        if cells["fluid_temp"] is None and not self.has_other_temperature(cells):
            found.append("fluid_temp")
        return dict.fromkeys(found)

    def _entry(self, value: float, kind: Kind) -> str:
        return entry_for(value, kind, self.plant.show.system)

    def _add_size(
        self, own: dict[str, str], cells: Cells, rule: Query, said: list[Finding]
    ) -> None:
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
            pipe = listed_pipe(self._family(cells, rule), size, cells["schedule"] or "")
            own["size"], own["schedule"] = pipe.size, pipe.schedule
            said += [remark(pipe.remark)] if pipe.remark else []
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

    def _family(self, cells: Cells, rule: Query) -> str:
        """The family of sizes that the row's pipe material comes in."""
        material = cells["pipe_material"]
        if material is None and rule.get("pipe_material"):
            material = self.plant.catalogue.find_or_none(PipeMaterial, rule["pipe_material"])
        material = material or self.plant.pipe_material
        return material.sizes if material else ""

    def _assume_length(self, own: Query, cells: Cells, line: Line) -> None:
        length = self.plant.assumed_length
        if length and cells["length"] is None and _is_linear(own):
            cells["length"], line.has_assumed_length = length, True
            line.findings.append(Finding("assumed_length.row", {"length": length}))

    def _conditions(self, own: dict[str, str], cells: Cells, rule: Query) -> dict[str, Any]:
        """Returns those of a row's conditions that are numbers, and adds the others to `own`."""
        numbers = {name: cells[name] for name in _PARSED if cells[name] is not None}
        if cells["jacket"] and "emissivity" not in numbers:
            own["jacket"] = cells["jacket"].pin
        has_ambient = self.plant.ambient_temp is not None or rule.get("ambient_temp")
        if "ambient_temp" not in numbers and not has_ambient:
            raise RowFault("ambient_temp", "row.no_ambient")
        if cells["fluid_temp"] is None:
            return numbers
        if own.get("steam_pressure") or (rule.get("steam_pressure") and "fluid" not in own):
            numbers["steam_temp"] = cells["fluid_temp"]
        elif own.get("fluid", rule.get("fluid")) == "steam":
            # It sets the pressure, so it is read by the field, which knows the range for that.
            own["fluid_temp"] = self._entry(cells["fluid_temp"], kinds.TEMP)
        else:
            numbers["fluid_temp"] = cells["fluid_temp"]
        return numbers

    def _up_to_the_jacket(
        self, own: dict[str, str], cells: Cells, layers: list[ListedLayer]
    ) -> list[ListedLayer]:
        """The last layer fills what the others leave of the diameter over the insulation."""
        bare = self.types.of(own, cells["rule"]).shape
        under = sum(layer.thickness or 0.0 for layer in layers)
        inside = bare.breadth + 2 * under
        if not layers and cells["jacket_od"] <= inside * (1 + _DIAMETER_TOLERANCE):
            return []
        if not layers:
            cells["thickness"] = (cells["jacket_od"] - inside) / 2
            return read_layers(cells, {}, 1, self._rule(cells), self.plant, [])
        if cells["jacket_od"] <= inside or not (bare.is_round or "od" in own):
            raise RowFault("jacket_od", "row.jacket_too_small")
        return [*layers[:-1], layers[-1]._replace(thickness=(cells["jacket_od"] - inside) / 2)]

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

    def _hold_temp(
        self, installation: Installation, cells: Cells, basis: DesignBasis
    ) -> float | None:
        if not installation.can_stand:
            return None
        maintain = cells["fluid_temp"] if self.is_all_traced else cells["maintain_temp"]
        return _first_given(cells["hold_temp"], _first_given(maintain, basis.hold_temp))


def _that_apply(
    line_type: LineType, numbers: dict[str, Any], typed: Query
) -> tuple[dict[str, Any], list[Finding]]:
    """The values of the row's numbers that such a line has a use for, and any doubts about them."""
    applying, doubts = line_type.inputs.entries, []
    values = {name: number for name, number in numbers.items() if name in applying}
    for name, text in typed.items():
        if name in applying:
            values[name], own_doubts = line_type.read(name, text)
            doubts += own_doubts
    return values, doubts


def _is_linear(own: Query) -> bool:
    return own.get("shape", "pipe") in ("pipe", "duct")


def _is_warm_only_by_tracing(one: Installation, hold_temp: float | None) -> bool:
    """Whether only tracing keeps a line warm. Such a line loses no heat but in winter."""
    return one.fluid_temp == hold_temp and one.fluid_temp <= one.ambient_temp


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


def _first_given[T](own: float | None, otherwise: T) -> float | T:
    return otherwise if own is None else own
