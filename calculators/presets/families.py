"""The groups that insulation materials are listed in."""

from calculators.language import tr

from .records import Insulation

_OWN = tr("Added on this site")
FAMILIES = {
    _OWN: "",
    tr("Mineral wool pipe sections"): (
        "stone-wool-pipe glass-fibre-pipe mineral-fibre-c547-i mineral-fibre-c547-ii"
    ),
    tr("Mineral wool boards and mats"): (
        "stone-wool-slab stone-wool-wired-mat mineral-wool-board glass-wool-board "
        "glass-wool-duct-wrap glass-needle-mat"
    ),
    tr("Flexible foam"): "elastomeric elastomeric-class-o epdm polyethylene-foam melamine-foam",
    tr("Rigid foam"): "pir pir-c591 pur phenolic xps",
    tr("Calcium silicate, perlite and cellular glass"): (
        "calcium-silicate-pipe calcium-silicate-c533 perlite cellular-glass-block "
        "cellular-glass-c552"
    ),
    tr("Aerogel and high-temperature blankets"): (
        "aerogel-hot aerogel-cold ceramic-fibre aes-blanket"
    ),
    tr("Typical values for first estimates"): (
        "mineral-wool glass-wool polyurethane-foam expanded-polystyrene aerogel-blanket "
        "calcium-silicate cellular-glass"
    ),
}
"""The families in the order of the menu, each with the slugs of its bundled materials."""


def family_of(material: Insulation) -> str:
    return next((name for name, slugs in FAMILIES.items() if material.slug in slugs.split()), _OWN)
