"""The survey's form: a reading, with the whole build or with only the outside."""

import math
from dataclasses import dataclass, replace

from calculators.engine.batch import Batch
from calculators.engine.installation import Installation
from calculators.engine.jacket import diameters, filling
from calculators.engine.money import Energy
from calculators.engine.survey import reading_faults
from calculators.engine.variations import Tolerances
from calculators.forms import sections
from calculators.forms.energy import read_energy, read_installed_cost, read_outlook
from calculators.forms.form import CalculatorForm
from calculators.forms.installation import read_installation, validate
from calculators.forms.pipe import read_pipe
from calculators.forms.query import row_numbers
from calculators.forms.tolerances import read_tolerances
from calculators.quantities import kinds, limits
from calculators.quantities.display import Display
from calculators.reports.survey import survey_sentence
from calculators.solver.money import Outlook

from . import layout
from .outside import TAPED, read_outside, with_one_finish

_KNOWN = {"outside": "Only the outside", "build": "What is inside too"}
# A tape that differs from the described diameter by less than this share agrees with it.
_TAPE_AGREES = 0.01


@dataclass(frozen=True, kw_only=True)
class Job:
    batch: Batch
    """With only the outside known, a bare thing at the measured temperature."""
    surface_temp: float
    knows_build: bool
    size_field: str = ""
    """The field that gave the outer size, if one did."""
    typed_thickness: float | None = None
    """Of all layers, where they were changed to fill the taped jacket."""
    energy: Energy
    repair_cost: float = math.nan
    outlook: Outlook | None = None
    tolerances: Tolerances
    money_query: dict[str, str]
    """The inputs on energy and money as they were typed, for links onwards."""
    show: Display

    @property
    def installation(self) -> Installation:
        return self.batch.first


def read(form: CalculatorForm) -> Job:
    surface_temp = form.section(layout.READING).number(
        "surface_temp", "Surface temperature", limits.FLUID_TEMP
    )
    knows_build = _read_known(form) == "build"
    size_field, typed_thickness = "", None
    if knows_build:
        described = read_installation(form).with_k_from_r_values()
        # In a link, layers are what shows that the inside is known.
        form.questions["known"].in_link = not described.insulation
        if described.in_open_air and not described.insulation:
            described = with_one_finish(form, described, is_bare=True)
        installation = _within_jacket(form, described)
        if installation is not described:
            typed_thickness = sum(layer.thickness for layer in described.insulation)
        batch = validate(form, installation)
        _check_reading(form, batch, surface_temp)
    else:
        installation, size_field = read_outside(form, surface_temp)
        batch = Batch([installation])
        _check_against_inside(form, installation, size_field)

    money = form.section(layout.MONEY)
    energy = read_energy(money, form.section(layout.PLANT), installation.medium)
    cost, outlook = math.nan, None
    if installation.insulation:
        cost = read_installed_cost(form.section(layout.MONEY.about(None)), installation)
        form.questions["installed_cost"].title = "Cost of a repair"
        outlook = read_outlook(form.section(layout.OUTLOOK))
    tolerances = _read_tolerances(form, installation)
    layout.arrange(form)
    return Job(
        batch=batch,
        surface_temp=surface_temp,
        knows_build=knows_build,
        size_field=size_field,
        typed_thickness=typed_thickness,
        energy=energy,
        repair_cost=cost,
        outlook=outlook,
        tolerances=tolerances,
        money_query={
            name: question.value
            for name, question in form.questions.items()
            if question.section in (layout.MONEY, layout.PLANT, layout.OUTLOOK)
        },
        show=form.show,
    )


def _read_known(form: CalculatorForm) -> str:
    has_fluid = form.given("fluid_temp") or form.given("steam_pressure")
    is_taped = any(map(form.given, (*TAPED, "area")))
    has_layers = bool(row_numbers(form.query, "layer"))
    implied = "build" if has_layers or (has_fluid and not is_taped) else "outside"
    return form.section(layout.KNOWN).choice(
        "known", "What you know", _KNOWN, default=implied, in_link=False, control="radio", wide=True
    )


def _read_tolerances(form: CalculatorForm, installation: Installation) -> Tolerances:
    ask = form.section(layout.TOLERANCES)
    if form.given("range"):
        ask.switch("range", "Show the range", hint="A survey always does.", in_link=False)
    left_out = () if installation.insulation else ("k", "thickness")
    return read_tolerances(ask, installation, left_out)


def _check_reading(form: CalculatorForm, batch: Batch, surface_temp: float) -> None:
    for fault in reading_faults(batch, surface_temp).of(0):
        form.add_fault(fault.details["field"], survey_sentence(fault, form.show))


def _within_jacket(form: CalculatorForm, installation: Installation) -> Installation:
    """A taped jacket is surer than the thickness on a drawing."""
    if not (installation.shape.is_round or installation.shape.name == "tank"):
        return installation
    ask = form.section(sections.SURFACE.about(None))
    given = [name for name in TAPED if form.given(name)]
    ask.forbid(given[1:], "Give the diameter or the circumference, not both.")
    field = given[0] if given else "jacket_od"
    taped = TAPED[field]
    hint = "If you taped it. The layers are then made to fill it."
    measured = ask.optional(
        field, taped.title, taped.allowed, placeholder="from the layers", hint=hint, wide=True
    )
    if measured is None or form.errors:
        return installation
    diameter = measured / taped.per_diameter
    bare, described = diameters(installation)
    if math.isclose(diameter, described, rel_tol=_TAPE_AGREES):
        return installation
    if diameter <= bare:
        _refuse_small_jacket(form, field, bare)
    elif not installation.insulation:
        form.add_fault(field, "This is larger than the bare size. Add the layer that is under it.")
    else:
        return filling(installation, diameter)
    return installation


def _check_against_inside(form: CalculatorForm, surface: Installation, size_field: str) -> None:
    """A link may give the pipe or its fluid with no insulation. They can only check the rest."""
    if form.from_page:
        return
    if size_field in TAPED and surface.pipe and (form.given("size") or form.given("od")):
        pipe = read_pipe(form.section(sections.SIZE.about(None)))
        if surface.pipe.outside_diameter < pipe.outside_diameter * (1 - _TAPE_AGREES):
            _refuse_small_jacket(form, size_field, pipe.outside_diameter)
    if form.given("fluid_temp"):
        ask = form.section(layout.KNOWN)
        fluid_temp = ask.number("fluid_temp", "Fluid temperature", limits.FLUID_TEMP)
        _check_reading(form, Batch([replace(surface, fluid_temp=fluid_temp)]), surface.fluid_temp)


def _refuse_small_jacket(form: CalculatorForm, field: str, bare_diameter: float) -> None:
    least = form.show(bare_diameter * TAPED[field].per_diameter, kinds.THICKNESS)
    form.add_fault(field, f"A jacket must be larger than what it covers, which measures {least}.")
