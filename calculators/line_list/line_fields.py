"""The fields of a list's line: the calculators' own, under the plant's values and a rule's."""

from dataclasses import dataclass, replace
from functools import partial

from calculators.engine.criteria import Economic, SurfaceLimit, ThicknessLimit
from calculators.engine.installation import Installation
from calculators.engine.layers import Material
from calculators.engine.medium import Medium
from calculators.engine.money import Energy
from calculators.engine.thickness import Specification
from calculators.fields import safety
from calculators.fields.conditions import CAN_STAND, IN_AIR, has_layers, is_linear
from calculators.fields.criteria import COSTS, CRITERIA, LIFE_CYCLE, MAX_LOSS
from calculators.fields.field import NONE, Number, When, amended, named, only, placed
from calculators.fields.inputs import Inputs, merged
from calculators.fields.installation import LINE
from calculators.fields.layers import field_named, material_of
from calculators.fields.money import cost_model_of, energy_fields, energy_of, outlook_of
from calculators.fields.outdoors import SKY
from calculators.fields.query import Query
from calculators.fields.sections import Section
from calculators.fields.specification import INNER_MATERIAL, MATERIAL, STOCK, specification_of
from calculators.fields.surroundings import implied_location
from calculators.language import tr
from calculators.presets.records import Catalogue
from calculators.quantities import limits
from calculators.solver.money import CostModel, Outlook
from calculators.standards.touch import TouchLimit

# Their cells are often filled down a whole list, over buried lines too.
WEATHER = ("wind", "humidity", "dew_point", "jacket", "emissivity", *named(SKY))
# Criteria go by the thickness of layers round one pipe.
_CAN_BE_SIZED = When("", lambda inputs: inputs["location"] != "twin" and has_layers(inputs))
# A shared limit per length is none for an area, unless it says that it is.
_FITS_THE_EXTENT = When(
    "",
    lambda inputs: (
        is_linear(inputs) or MAX_LOSS.name not in inputs.shared or "/" in inputs.text(MAX_LOSS.name)
    ),
)

_MIN_THICKNESS = Number(
    "min_thickness",
    tr("Minimum thickness"),
    limits.LAYER_THICKNESS,
    section=MAX_LOSS.section,
    placeholder=NONE,
    applies=(_CAN_BE_SIZED,),
)
_WINTER_TEMP = Number(
    "winter_temp",
    tr("Winter ambient"),
    limits.AMBIENT_TEMP,
    placeholder=NONE,
    hint=tr("The coldest air in which tracing must hold a line's maintain temperature."),
    applies=(IN_AIR,),
)

OF_THE_BASIS = (
    *energy_fields(COSTS, COSTS),
    *amended(MATERIAL, k={"needed": ""}, measured=None),
    INNER_MATERIAL,
    *only(
        _CAN_BE_SIZED,
        *amended(
            CRITERIA, humidity=None, dew_point=None, max_loss={"applies": (_FITS_THE_EXTENT,)}
        ),
    ),
    _MIN_THICKNESS,
    STOCK,
    *placed(Section(68, tr("Tracing")), *safety.TRACING, _WINTER_TEMP, applies=(CAN_STAND,)),
    *LIFE_CYCLE,
)
_FIELDS = (*LINE, *OF_THE_BASIS)
LINE_FIELDS = named(_FIELDS)
line_field = partial(field_named, fields=LINE_FIELDS)


@dataclass(frozen=True)
class PlantWide:
    """The plant's values for all its lines, as they were typed."""

    catalogue: Catalogue
    for_all: dict[str, str]
    for_buried: dict[str, str]

    def under(self, rule: Query, own: Query) -> Inputs:
        """A line's inputs: its own fields come before its rule's, and those before the plant's."""
        query = merged(line_field, self.for_all, rule, own)
        shared = {*query.keys() - own.keys(), *WEATHER}
        if (query.get("location") or implied_location(query.get, shared)) != "air":
            query = self.for_buried | query
            shared |= self.for_buried.keys() - own.keys()
        if query.get("material") == "bare":
            del query["material"]
        return Inputs(_FIELDS, query, self.catalogue, shared=shared)


@dataclass(frozen=True, eq=False, kw_only=True)
class DesignBasis:
    """What is asked of a line, and what its heat and its insulation cost."""

    material: Material | None
    """The material for new insulation, where the line or its rule names one."""
    specification: Specification
    energy: Energy
    outlook: Outlook
    costs: CostModel
    hold_temp: float | None
    tracing_margin: float
    winter_temp: float | None

    @classmethod
    def of(cls, inputs: Inputs, medium: Medium) -> DesignBasis:
        energy = energy_of(inputs, medium)
        specification = specification_of(inputs, energy)
        if least := inputs["min_thickness"]:
            criteria = (*specification.criteria, ThicknessLimit(least))
            specification = replace(specification, criteria=criteria)
        return cls(
            material=material_of(inputs, tr("Own k"))
            if inputs["material"] or inputs["k"]
            else None,
            specification=specification,
            energy=energy,
            outlook=outlook_of(inputs),
            costs=cost_model_of(inputs),
            hold_temp=inputs["hold_temp"],
            tracing_margin=inputs["tracing_margin"] or 0.0,
            winter_temp=inputs["winter_temp"],
        )

    def in_winter(self, one: Installation) -> Installation:
        """The same installation, unless the winter ambient is colder than its own."""
        if self.winter_temp is None or self.winter_temp >= one.ambient_temp:
            return one
        dew_point = None if one.dew_point is None else min(one.dew_point, self.winter_temp)
        return replace(one, ambient_temp=self.winter_temp, dew_point=dew_point)

    @property
    def touch_limits(self) -> list[TouchLimit]:
        criteria = self.specification.criteria
        return [one.limit for one in criteria if isinstance(one, SurfaceLimit)]

    def priced_by(self, energy: Energy) -> DesignBasis:
        """This basis at other energy costs, for lines that have their own hours or are cold."""
        criteria = tuple(
            replace(one, cost=replace(one.cost, supply=energy.supply))
            if isinstance(one, Economic)
            else one
            for one in self.specification.criteria
        )
        specification = replace(self.specification, criteria=criteria)
        return replace(self, energy=energy, specification=specification)
