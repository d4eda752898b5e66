"""Limits for touch and condensation."""

import math

from calculators.quantities import kinds, limits
from calculators.solver.air import dew_point

from ..tables import touch
from ..tables.touch import TouchLimit
from . import sections
from .form import CalculatorForm

DEW_MARGIN = "0.75 °F"
MARGIN = limits.Range(kinds.TEMP_DIFFERENCE, 0, 50)


def read_typed_limit(form: CalculatorForm, placeholder: str) -> TouchLimit | None:
    temp = form.optional(
        "max_surface_temp", "Highest surface temp.", limits.FLUID_TEMP, placeholder=placeholder
    )
    return None if temp is None else TouchLimit(temp, "your limit")


def read_iso_limit(form: CalculatorForm) -> TouchLimit | None:
    form.section = sections.SAFETY
    surface = form.choice(
        "touch_surface", "ISO 13732-1 surface", {"": "Not used", **touch.SURFACES}
    )
    if not surface:
        return None
    return touch.iso_limit(
        surface, form.choice("touch_seconds", "Contact time", touch.CONTACT_TIMES)
    )


def read_humidity(form: CalculatorForm) -> float | None:
    form.section = sections.SAFETY
    return form.optional("humidity", "Relative humidity", limits.HUMIDITY, placeholder="none")


def checked_dew_point(form: CalculatorForm, ambient_temp: float, humidity: float) -> float:
    if math.isnan(ambient_temp + humidity):
        return math.nan
    try:
        return dew_point(ambient_temp, humidity)
    except ValueError:
        low, high = (form.show.short(temp, kinds.TEMP) for temp in (-100, 200))
        form.reject("humidity", f"A dew point can be found only between {low} and {high}.")
        return math.nan
