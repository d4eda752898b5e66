"""The lists that make a table's rows and columns, and what each holds to start from."""

from dataclasses import dataclass

from calculators.forms import sections
from calculators.forms.form import Asker, CalculatorForm
from calculators.forms.question import Question
from calculators.presets.records import PipeMaterial
from calculators.quantities import limits
from calculators.quantities.display import retype_all
from calculators.quantities.limits import Range
from calculators.quantities.parse import BadValue, quoted
from calculators.quantities.units import System
from calculators.standards import pipes

from .lists import items_of

MOST_SIZES, MOST_TEMPS = 40, 30
# The thickness page's fields, each with the list that stands in its place.
SIZE_LISTS = {"size": "sizes", "od": "diameters", "id": "bores"}
LISTS = SIZE_LISTS | {"fluid_temp": "fluid_temps", "steam_temp": "fluid_temps"}

USUAL_TEMPS = {
    "si": "60; 100; 150; 200; 250; 300; 350",
    "us": "140; 200; 300; 400; 500; 600; 700",
}
_USUAL_NOMINAL_SIZES = (0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4, 6, 8, 10, 12)
_PIPE_DIAMETERS = {"si": "20; 35; 60; 90; 115; 170; 220; 325", "us": "1; 1.5; 2; 3; 4; 6; 8; 12"}
_DUCT_DIAMETERS = {"si": "100; 160; 250; 400; 630; 1000", "us": "4; 6; 10; 16; 24; 40"}
_VESSEL_DIAMETERS = {"si": "500; 1000; 1500; 2000; 3000", "us": "24; 36; 48; 72; 120"}
_USUAL_DIAMETERS = {"pipe": _PIPE_DIAMETERS, "duct": _DUCT_DIAMETERS}


@dataclass(frozen=True)
class Listed:
    """A list as it was typed."""

    question: Question
    items: list[str]
    """Empty if it could not be read."""


def fault_in(item: str, message: str) -> str:
    """A list's message says which of its items it is about."""
    return message if quoted(item) in message else f"{quoted(item)}: {message}"


def ask_temps(form: CalculatorForm) -> Listed:
    return _ask_quantities(
        form.section(sections.CONDITIONS.about(None)),
        "fluid_temps",
        "Fluid temperatures",
        limits.FLUID_TEMP,
        most=MOST_TEMPS,
        plural="temperatures",
        usual=USUAL_TEMPS[form.show.system],
        hint="With semicolons between them, or a range such as 50 to 400 by 50.",
    )


def ask_sizes(form: CalculatorForm, field: str, shape_form: CalculatorForm) -> Listed:
    """`shape_form` has read the shape, and lacks only `field`."""
    name, ask = SIZE_LISTS[field], form.section(sections.SIZE.about(None))
    if field != "size":
        usual = _USUAL_DIAMETERS.get(shape_form.questions["shape"].value, _VESSEL_DIAMETERS)
        return _ask_quantities(
            ask,
            name,
            name.title(),
            limits.DIAMETER,
            most=MOST_SIZES,
            plural=name,
            usual=usual[form.show.system],
            hint="With semicolons between them.",
        )
    usual_sizes = _usual_sizes(shape_form)
    items = ask.ask(
        name,
        "Nominal sizes",
        parse=lambda text: items_of(text, MOST_SIZES, "sizes"),
        default=usual_sizes,
        placeholder=usual_sizes,
        hint="Such as 1-1/2; DN50; 60.3x2.9. Leave it empty for the usual ones.",
        wide=True,
    )
    return Listed(form.questions[name], items or [])


def ask_schedule(form: CalculatorForm, shape_form: CalculatorForm) -> None:
    """Unlike a single pipe's, it may stay open: no one schedule has every size."""
    family = _family(shape_form)
    schedule = shape_form.cleaned_data.get("schedule", "") if form.given("schedule") else ""
    keeps_fault = "schedule" in shape_form.errors and not form.from_page
    form.section(sections.SIZE).ask(
        "schedule",
        "Schedule",
        text=form.query["schedule"] if keeps_fault else schedule,
        parse=lambda text: pipes.read_schedule(family, text),
        control="select",
        options={"": "The usual", **pipes.SCHEDULES[family]},
    )


def _ask_quantities(
    ask: Asker,
    name: str,
    title: str,
    allowed: Range,
    *,
    most: int,
    plural: str,
    usual: str,
    hint: str,
) -> Listed:
    form = ask.form

    def parse(text: str) -> list[str]:
        items = items_of(text, most, plural)
        for item in items:
            try:
                allowed.read(item, form.show)
            except BadValue as fault:
                raise BadValue(fault_in(item, str(fault))) from None
        return items

    def convert(text: str, old: System, new: System) -> str:
        return "; ".join(retype_all(items_of(text, most, plural), allowed.kind, old, new))

    items = ask.ask(
        name,
        title,
        parse=parse,
        convert=convert,
        default=usual,
        unit=form.show.unit(allowed.kind),
        hint=hint,
        wide=True,
    )
    return Listed(form.questions[name], items or [])


def _family(shape_form: CalculatorForm) -> str:
    material = shape_form.presets.get("pipe_material")
    return material.sizes if isinstance(material, PipeMaterial) and material.sizes else "steel"


def _usual_sizes(shape_form: CalculatorForm) -> str:
    """Of this material and schedule, one for each of the usual nominal sizes that it has."""
    family = _family(shape_form)
    schedule = shape_form.cleaned_data.get("schedule") or pipes.usual_schedule(family, "")
    # A size that could be taken for millimetres would open the table with a warning.
    tabled = pipes.series(family, schedule).values()
    plain = (pipe for pipe in tabled if not pipes.likelier_pipe(family, pipe.size, pipe))
    by_nominal = {pipe.nominal: pipe.size for pipe in plain}
    usual = [by_nominal[nominal] for nominal in _USUAL_NOMINAL_SIZES if nominal in by_nominal]
    return "; ".join(usual or by_nominal.values())
