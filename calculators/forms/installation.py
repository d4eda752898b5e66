"""The inputs that all calculators share, read into one installation."""

from dataclasses import replace

from calculators.engine.batch import Batch
from calculators.engine.installation import Installation
from calculators.engine.shapes import Pipe
from calculators.engine.validity import faults_of

from . import sections
from .form import CalculatorForm, ask_units
from .layers import read_layers
from .medium import is_by_difference, read_difference, read_service
from .sections import Section
from .shape import read_shape
from .surroundings import read_location, read_surroundings

_DIMENSIONS = {"exact": "As typed", "c585": "Nominal, ASTM C585"}


def read_installation(
    form: CalculatorForm,
    layers_in: Section = sections.INSULATION,
    *,
    allow_difference: bool = False,
    to_size: bool = False,
) -> Installation:
    """Without its fittings and humidity, which not every calculator asks for.

    With `to_size` the caller is to add the insulation, so none is missed.
    """
    ask_units(form)
    shape, length = read_shape(form)
    location = read_location(form, shape, to_size=to_size)
    if allow_difference and location == "air" and is_by_difference(form):
        service = read_difference(form)
    else:
        service = read_service(form, shape, location)
    surroundings = read_surroundings(form, shape, location)

    is_twin_pipe = location == "twin"
    wall_first = isinstance(shape, Pipe) and shape.by_bore
    layers = read_layers(form.section(layers_in), wall_first=wall_first, in_casing=is_twin_pipe)
    if wall_first and layers:
        shape = replace(shape, wall=layers.pop(0))
    if is_twin_pipe and not (layers or to_size):
        form.add_fault("casing_id", "Add the foam that fills the casing as a layer, with its k.")
    installation = Installation(
        shape=shape,
        length=length,
        insulation=tuple(layers),
        c585=shape.name == "pipe" and not is_twin_pipe and _read_is_nominal(form),
        **service,
        **surroundings,
    )
    for name in ("project", "tag", "author"):
        form.section(sections.REPORT).words(name, name.title(), wide=name == "project")
    return installation.with_casing_filled()


def validate(form: CalculatorForm, installation: Installation) -> Batch:
    """Puts the engine's faults at their fields. Gives the installation as a batch of one."""
    batch = Batch([installation.with_k_from_r_values().with_casing_filled()])
    form.add_faults(faults_of(batch))
    return batch


def _read_is_nominal(form: CalculatorForm) -> bool:
    hint = "US pipe insulation is sold by nominal thickness. 3E Plus uses the C585 sizes."
    chosen = form.section(sections.SURFACE).choice(
        "dimensions", "Insulation thickness is", _DIMENSIONS, hint=hint, wide=True
    )
    return chosen == "c585"
