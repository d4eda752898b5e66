"""What changed from one revision of a preset to another, in sentences."""

from collections.abc import Iterator

import numpy as np

from calculators.language import together, tr, tr_in
from calculators.presets.records import Insulation, Record, Solid
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures
from calculators.quantities.units import Kind

_FIGURES: dict[str, tuple[str, Kind]] = {
    "service_min": (tr("The lowest service temperature went from {old} to {new}."), kinds.TEMP),
    "service_max": (tr("The highest service temperature went from {old} to {new}."), kinds.TEMP),
    "price": (tr("The price went from {old} to {new}."), kinds.COST_PER_VOLUME),
    "emissivity": (tr("The emissivity went from {old} to {new}."), kinds.NUMBER),
    "absorptance": (tr("The solar absorptance went from {old} to {new}."), kinds.NUMBER),
    "density": (tr("The density went from {old} to {new}."), kinds.DENSITY),
    "specific_heat": (tr("The specific heat went from {old} to {new}."), kinds.SPECIFIC_HEAT),
    "co2": (tr("The CO₂ in kg per kWh went from {old} to {new}."), kinds.NUMBER),
    "heating_value": (tr("The heating value went from {old} to {new} kWh a unit."), kinds.NUMBER),
}
_CHOICES = {
    "sizes": tr("It has other standard sizes."),
    "form": tr("It is another form of fuel."),
}


def what_changed(old: Record, new: Record, show: Display) -> str:
    changes = together(_changes(old, new, show))
    return changes or tr("No figure changed, only its description.")


def _changes(old: Record, new: Record, show: Display) -> Iterator[str]:
    if isinstance(old, Solid) and isinstance(new, Solid) and old.curve != new.curve:
        yield _on_the_curve(old, new, show)
    for name, (template, kind) in _FIGURES.items():
        both = getattr(old, name, None), getattr(new, name, None)
        if both[0] != both[1]:
            was, now = (
                tr_in("a preset's figure", "none") if one is None else show.short(one, kind)
                for one in both
            )
            yield template.format(old=was, new=now)
    if isinstance(old, Insulation) and isinstance(new, Insulation) and old.made != new.made:
        yield tr("The thicknesses that it is made in, or its thickest layer, changed.")
    for name, text in _CHOICES.items():
        if getattr(old, name, None) != getattr(new, name, None):
            yield text
    if old.name != new.name:
        yield tr("It is now called {name}.", name=new.name)


def _on_the_curve(old: Solid, new: Solid, show: Display) -> str:
    """The change in k where two curves differ most, among the temperatures that both cover."""
    curves = [one.curve for one in (old, new) if len(one.curve) > 1]
    temps = np.unique([temp for curve in curves or [new.curve] for temp, _ in curve])
    is_covered = np.all([(temps >= one[0][0]) & (temps <= one[-1][0]) for one in curves], axis=0)
    temps = temps[np.broadcast_to(is_covered, temps.shape)]
    was, now = (np.interp(temps, *np.array(one.curve).T) for one in (old, new))
    if np.allclose(was, now, rtol=1e-4):
        low, high = (show.short(point[0], kinds.TEMP) for point in (new.curve[0], new.curve[-1]))
        return tr("Its k curve now runs from {low} to {high}.", low=low, high=high)
    at = np.abs(np.log(now / was)).argmax()
    before = figures(kinds.CONDUCTIVITY.shown(was[at], show.system))
    after, temp = show.short(now[at], kinds.CONDUCTIVITY), show.short(temps[at], kinds.TEMP)
    if not curves:
        return tr("Its k went from {old} to {new}.", old=before, new=after)
    return tr(
        "Its k curve changed, most at {temp}: from {old} to {new}.",
        temp=temp,
        old=before,
        new=after,
    )
