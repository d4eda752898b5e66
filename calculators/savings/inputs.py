"""The savings page's fields, and what they are read into."""

from dataclasses import dataclass, replace

from calculators.engine.installation import Installation
from calculators.engine.savings import Savings
from calculators.engine.validity import check_air_can_hold
from calculators.engine.variations import Tolerances
from calculators.fields.conditions import OPEN_AIR, equals
from calculators.fields.field import Changes, Choice, Number, When, placed, varied
from calculators.fields.inputs import Inputs
from calculators.fields.installation import (
    DIFFERENCE,
    FITTINGS_TO_COVER,
    INSTALLATION,
    MOISTURE,
    installation_of,
    read_installation,
    validated,
)
from calculators.fields.layers import LayerTable, layers_of
from calculators.fields.money import (
    INSTALLED_COST,
    OUTLOOK,
    energy_fields,
    energy_of,
    installed_cost,
    outlook_of,
)
from calculators.fields.pre_insulated import U_VALUE
from calculators.fields.query import row_numbers
from calculators.fields.sections import Section
from calculators.fields.tolerances import LIKELY_RANGE, tolerances_of
from calculators.language import tr
from calculators.quantities import limits
from calculators.quantities.display import Display

_MONEY = Section(50, tr("Energy and money"), folded=False, topic="energy")
_PLANT = Section(55, tr("Fuel, efficiency and currency"), topic="energy")
_OUTLOOK = Section(56, tr("Life and interest"))
_BASELINES = {
    "bare": tr("There is none"),
    "replaced": tr("It is replaced"),
    "kept": tr("It stays, under the new"),
}
_IS_INSULATED = When("unless the baseline is bare", lambda inputs: inputs["baseline"] != "bare")
_BY_LAYERS = When(
    "",
    lambda inputs: inputs["existing_u_value"] is None,
    tr("Give the existing layers or their U-value, not both."),
)


def _baseline_varies(inputs: Inputs) -> Changes:
    is_described = row_numbers(inputs.query, "existing") or inputs.given("existing_u_value")
    is_implied = is_described and not inputs.from_page
    return {"default": "replaced"} if is_implied else {}


def _outlook_varies(inputs: Inputs) -> Changes:
    """The changes to a field of the outlook. Other pages take it only with a price."""
    return {"section": _OUTLOOK.about("energy")} if inputs.given("energy_price") else {}


FIELDS = (
    *DIFFERENCE,
    *INSTALLATION,
    *placed(
        Section(58, tr("Existing insulation")),
        Choice(
            "baseline",
            tr("Insulation there today"),
            _BASELINES,
            meaning="Existing layers imply `replaced`.",
            wide=True,
            varies=_baseline_varies,
        ),
        LayerTable("existing", tr("Existing layers"), applies=(_IS_INSULATED, _BY_LAYERS)),
        replace(
            U_VALUE,
            name="existing_u_value",
            title=tr("Or its U-value"),
            hint=tr("Of a pipe that is replaced, in place of its layers and its surroundings."),
            applies=(equals("baseline", "replaced", "to what is replaced"), *U_VALUE.applies),
            excludes=(),
            takes_arrays=True,
        ),
        Number(
            "existing_emissivity",
            tr("Its jacket's emissivity"),
            limits.EMISSIVITY,
            placeholder=tr("as the new"),
            applies=(_IS_INSULATED, _BY_LAYERS.or_else(""), OPEN_AIR),
            takes_arrays=True,
        ),
    ),
    *FITTINGS_TO_COVER,
    *placed(Section(62, tr("Condensation"), topic="safety"), *MOISTURE),
    *energy_fields(_MONEY, _PLANT),
    *placed(_MONEY.about(None), INSTALLED_COST),
    *placed(_OUTLOOK, *(varied(field, _outlook_varies) for field in OUTLOOK)),
    *LIKELY_RANGE,
)


@dataclass(frozen=True)
class Basis:
    savings: Savings
    tolerances: Tolerances | None
    show: Display

    @property
    def installation(self) -> Installation:
        return self.savings.after.first


def read(inputs: Inputs) -> Basis:
    proposed, existing = read_installation(inputs), layers_of(inputs, "existing")
    if inputs["baseline"] == "kept" and proposed.is_pre_insulated:
        inputs.add_fault(
            "baseline", tr("A pre-insulated pipe's casing has no room for more. Choose to replace.")
        )
    if inputs["baseline"] != "bare" and not existing and inputs["existing_u_value"] is None:
        how = tr("Describe the existing insulation, as existing1_material and existing1_thickness.")
        inputs.add_fault("baseline", how)
    # Covers for valves and flanges are part of the work.
    old_pipe = installation_of({**inputs, "u_value": inputs["existing_u_value"], "casing_od": None})
    today = old_pipe.insulated_with(existing).with_layers_worked_out().with_bare_fittings()
    if inputs["existing_emissivity"] is not None:
        today = replace(today, jacket=None, emissivity=inputs["existing_emissivity"])
    if inputs["baseline"] == "kept":
        proposed = proposed.insulated_with(
            [*existing, *proposed.insulation]
        ).with_layers_worked_out()
    before, after = validated(inputs, today), validated(inputs, proposed)
    faults = after.new_findings()
    check_air_can_hold(after, after.values("ambient_temp"), faults)
    inputs.add_faults(faults)
    found = Savings(
        before,
        after,
        energy_of(inputs, proposed.medium),
        outlook_of(inputs),
        installed_cost(inputs, after),
    )
    return Basis(found, tolerances_of(inputs), inputs.show)
