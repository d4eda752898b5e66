"""A menu's options. Insulation stands in groups, each material with its k and service range."""

from collections import defaultdict
from functools import lru_cache
from typing import Any

import numpy as np
from django import template
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from calculators.language import current, together, tr
from calculators.presets.families import FAMILIES, family_of
from calculators.presets.records import Catalogue, Insulation
from calculators.presets.words import in_order
from calculators.quantities import kinds
from calculators.quantities.display import Display, figures
from calculators.reports.materials import service_range

register = template.Library()

Options = tuple[tuple[str, str], ...]
# °C: a mean temperature that most curves cover, and a round figure in each system of units.
_COMPARED_AT = {"si": 40.0, "us": (100 - 32) / 1.8}


@register.simple_tag
def menu_options(control: dict[str, Any]) -> SafeString:
    """A menu's options as HTML, written once since a template's loop over them is slow."""
    html = _written(
        tuple(control["options"]), control.get("catalogue"), control.get("show"), current().code
    )
    chosen = f'<option value="{escape(control["value"])}"'
    return mark_safe(html.replace(chosen, f"{chosen} selected", 1))


@lru_cache(maxsize=128)
def _written(
    options: Options, catalogue: Catalogue | None, show: Display | None, language: str
) -> str:
    """The `language` keeps each one's menus apart in the cache."""
    plain, families = [], defaultdict(list)
    for key, label in _by_name(options):
        material = catalogue.find_or_none(Insulation, key) if catalogue and "@" in key else None
        if material and show:
            families[family_of(material)].append((key, _described(label, material, show)))
        else:
            plain.append((key, label))
    unit = show.unit(kinds.CONDUCTIVITY) if show else ""
    groups = (
        format_html(
            '<optgroup label="{}">{}</optgroup>',
            tr("{family} · k in {unit}", family=name, unit=unit),
            _tags(families[name]),
        )
        for name in FAMILIES
        if name in families
    )
    return _tags(plain) + "".join(groups)


def _by_name(options: Options) -> list[tuple[str, str]]:
    """The options, with the presets among them in the order of the reader's names."""
    presets = iter(
        sorted((one for one in options if "@" in one[0]), key=lambda one: in_order(one[1]))
    )
    return [next(presets) if "@" in key else (key, label) for key, label in options]


def _tags(options: list[tuple[str, str]]) -> SafeString:
    return format_html_join("", '<option value="{}">{}</option>', options)


def _described(label: str, material: Insulation, show: Display) -> str:
    temps, ks = np.array(material.curve).T
    temp = float(np.clip(_COMPARED_AT[show.system], temps[0], temps[-1]))
    k = figures(kinds.CONDUCTIVITY.shown(np.interp(temp, temps, ks), show.system), digits=2)
    wording = tr("k {k} at {temp}") if len(temps) > 1 else tr("k {k}")
    conductivity = wording.format(k=k, temp=show.rough(temp, kinds.TEMP))
    return together((label, conductivity, service_range(material, show)), " · ")
