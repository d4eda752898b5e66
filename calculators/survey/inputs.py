"""What a survey's fields are read into."""

import math
from dataclasses import dataclass, replace

from calculators.engine.batch import Batch
from calculators.engine.installation import Installation
from calculators.engine.layers import Layer
from calculators.engine.money import Energy
from calculators.engine.shapes import Pipe
from calculators.engine.survey import reading_faults
from calculators.engine.variations import USUAL_TOLERANCES, Tolerances
from calculators.fields.inputs import Inputs
from calculators.fields.installation import installation_of, read_installation, validated
from calculators.fields.money import energy_of, installed_cost, outlook_of
from calculators.fields.shape import shape_of
from calculators.fields.tolerances import tolerances_of
from calculators.language import tr
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.quantities.marks import as_entry
from calculators.reports.survey import survey_sentence
from calculators.solver.money import Outlook

from .fields import LIFE, MONEY, PER_DIAMETER, PLANT, bare_emissivity, has_one_finish

# A tape that differs from the described diameter by less than this share agrees with it.
_TAPE_AGREES = 0.01


@dataclass(frozen=True, kw_only=True)
class Basis:
    """A reading, and what is known of the line that it was taken on."""

    batch: Batch
    """What was measured. With only the outside known, it is a bare thing at that temperature."""
    surface_temp: float
    instrument: str
    """The instrument that took the reading, or empty if it was not stated."""
    has_example_thickness: bool
    knows_build: bool
    size_field: str = ""
    """The field that gave the outer size, if one did."""
    typed_thickness: float | None = None
    """The thickness of all layers as typed, where they were changed to fill the taped jacket."""
    energy: Energy
    repair_cost: float
    outlook: Outlook
    tolerances: Tolerances
    money_query: dict[str, str]
    """The inputs on energy and money as they were typed, for links onwards."""
    show: Display

    @property
    def installation(self) -> Installation:
        return self.batch.first


def read(inputs: Inputs) -> Basis:
    knows_build, typed_thickness = inputs["known"] == "build", None
    if (emissivity := bare_emissivity(inputs)) is not None:
        inputs.add(inputs.entries["emissivity"].field, as_entry(f"{emissivity:g}"))
    installation = read_installation(inputs) if knows_build else _outside(inputs)
    if has_one_finish(inputs):
        installation = replace(installation, pipe_emissivity=installation.jacket_emissivity)
    if knows_build:
        # In a link, layers are what shows that the inside is known.
        inputs.change("known", in_link=not installation.insulation)
        described, installation = installation, _within_jacket(inputs, installation)
        if installation is not described:
            typed_thickness = sum(layer.thickness for layer in described.insulation)
        batch = validated(inputs, installation)
        inputs.add_faults(reading_faults(batch, inputs["surface_temp"]), survey_sentence)
    else:
        batch = Batch([installation])
        _check_against_inside(inputs, installation)
    _name_the_first_layer(inputs)
    entries = inputs.entries.items()
    return Basis(
        batch=batch,
        surface_temp=inputs["surface_temp"],
        instrument=inputs["instrument"] or "",
        has_example_thickness=bool(inputs["example_thickness"]),
        knows_build=knows_build,
        size_field=inputs["size_by"] or "",
        typed_thickness=typed_thickness,
        energy=energy_of(inputs, installation.medium),
        repair_cost=float(installed_cost(inputs, batch)),
        outlook=outlook_of(inputs),
        tolerances=tolerances_of(inputs) or USUAL_TOLERANCES,
        money_query={
            name: one.filled for name, one in entries if one.field.section in (MONEY, PLANT, LIFE)
        },
        show=inputs.show,
    )


def _name_the_first_layer(inputs: Inputs) -> None:
    """Gives the first layer's fields titles that are clear beside the reading, in a job."""
    is_the_insulation = inputs["layer"] == ("layer1",) and inputs["pipe_by"] != "id"
    titles = {
        "layer1_material": (tr("Insulation material"), tr("Material of layer 1")),
        "layer1_thickness": (tr("Insulation thickness"), tr("Thickness of layer 1")),
    }
    for name, (alone, among_others) in titles.items():
        if name in inputs.entries:
            inputs.change(name, title=alone if is_the_insulation else among_others)


def _outside(inputs: Inputs) -> Installation:
    """A bare thing of the measured size, at the measured temperature."""
    values, size_by = {**inputs, "fluid_temp": inputs["surface_temp"]}, inputs["size_by"]
    if size_by in PER_DIAMETER:
        diameter = inputs[size_by] / PER_DIAMETER[size_by]
        values |= {"pipe_by": "od", "duct_is": "round", "od": diameter, "id": None}
    elif size_by == "area":
        # Its sides matter only to the convection, and little.
        values["width"] = values["height"] = math.sqrt(inputs["area"])
    return installation_of(values)


def _within_jacket(inputs: Inputs, installation: Installation) -> Installation:
    """A copy with all its layers scaled in proportion, so that they fill a taped jacket."""
    field = next((name for name in PER_DIAMETER if inputs[name] is not None), None)
    if field is None or inputs.errors:
        return installation
    diameter, case = inputs[field] / PER_DIAMETER[field], Batch([installation]).case
    wetted = float(case.body.faces[0].breadth(0.0))
    bare, described = wetted + 2 * float(case.wall_depth), wetted + 2 * float(case.outer_depth)
    if math.isclose(diameter, described, rel_tol=_TAPE_AGREES):
        return installation
    if diameter <= bare:
        _refuse_small_jacket(inputs, field, bare)
    elif not installation.insulation:
        inputs.add_fault(
            field, tr("This is larger than the bare pipe. Add the insulation under it as a layer.")
        )
    else:
        factor = (diameter - bare) / 2 / sum(one.thickness for one in installation.insulation)
        layers = (_thickened(one, factor) for one in installation.insulation)
        return replace(installation.insulated_with(layers), c585=False).with_layers_worked_out()
    return installation


def _thickened(layer: Layer, factor: float) -> Layer:
    """The layer scaled by this factor. It keeps its k, unless only its R-value was known."""
    r_value = layer.r_value if layer.has_assumed_thickness else None
    thickness = layer.thickness * factor
    return replace(layer, thickness=thickness, r_value=r_value, has_assumed_thickness=False)


def _check_against_inside(inputs: Inputs, surface: Installation) -> None:
    """A link may give the pipe or its fluid with no insulation. They can only check the rest."""
    if inputs["size_by"] in PER_DIAMETER and surface.pipe and "pipe_by" in inputs:
        pipe = shape_of(inputs)
        if isinstance(pipe, Pipe) and surface.pipe.bore < pipe.outside_diameter * (
            1 - _TAPE_AGREES
        ):
            _refuse_small_jacket(inputs, inputs["size_by"], pipe.outside_diameter)
    if "fluid_temp" in inputs:
        inside = Batch([replace(surface, fluid_temp=inputs["fluid_temp"])])
        inputs.add_faults(reading_faults(inside, surface.fluid_temp), survey_sentence)


def _refuse_small_jacket(inputs: Inputs, field: str, bare_diameter: float) -> None:
    least = inputs.show(bare_diameter * PER_DIAMETER[field], kinds.THICKNESS)
    inputs.add_fault(
        field,
        tr("A jacket must be larger than what it covers, which measures {least}.", least=least),
    )
