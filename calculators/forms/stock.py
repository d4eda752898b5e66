"""Thicknesses that insulation is commonly sold in: defaults to replace, not a standard."""

from functools import cache

import numpy as np

from calculators.quantities import parse
from calculators.quantities.display import Display, typed
from calculators.quantities.kinds import THICKNESS
from calculators.quantities.limits import Range
from calculators.quantities.units import System, Unit
from calculators.solver.batch import Array
from calculators.standards.pipes import INCH

from .form import Asker

DEFAULT_STOCK = {
    "si": np.r_[9, 13, 19, 25, 30:100:10, 100:1001:20] / 1000,
    "us": np.round(np.r_[0.5, 0.75, 1:40:0.5] * INCH, 9),
}
MOST_SIZES = 40
_STOCK_THICKNESS = Range(THICKNESS, 1e-3, 1)


def _parse(text: str, show: Display) -> Array:
    items = parse.split_list(text)
    if not 0 < len(items) <= MOST_SIZES:
        raise parse.BadValue(f"Give 1 to {MOST_SIZES} thicknesses, with semicolons between them.")
    decimal, unit = parse.decimal_of(show.system), _unit_of(text, show.system)
    return np.unique([_STOCK_THICKNESS.read_in(item, unit, decimal, show) for item in items])


def _unit_of(text: str, system: System) -> Unit:
    """In "1; 1.5; 2 in" the last unit is meant for all."""
    last = parse.split_list(text)[-1]
    return parse.read(last, THICKNESS, parse.decimal_of(system)).unit or THICKNESS.unit(system)


def read_stock_series(ask: Asker, system: System) -> Array:
    """`system` is that of the usual series."""
    show, usual = ask.form.show, DEFAULT_STOCK[system]
    stock: Array | None = ask.ask(
        "stock",
        "Stock thicknesses",
        parse=lambda text: _parse(text, show),
        unit=show.unit(THICKNESS),
        placeholder=_first_sizes(system, show.system),
        hint="Your supplier's sizes, with semicolons between them.",
        wide=True,
        convert=_retype_stock,
    )
    return usual if stock is None else stock


@cache
def _first_sizes(series: System, shown_in: System) -> str:
    sizes = (typed(float(size), THICKNESS, shown_in) for size in DEFAULT_STOCK[series][:9])
    return f"{'; '.join(sizes)} …"


def _retype_stock(text: str, old: System, new: System) -> str:
    """A supplier's sizes keep their unit, in which they are round."""
    sizes, unit = _parse(text, Display(old)), _unit_of(text, old)
    numbers = "; ".join(f"{size:.12g}" for size in THICKNESS.from_base(sizes, unit))
    return numbers if unit == THICKNESS.unit(new) else f"{numbers} {unit.label}"
