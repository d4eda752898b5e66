"""The names that the admin shows for presets and their fields.

Django makes these from the code's own names. To state them on the models would call for a migration
that changes nothing in the database.
"""

from django.utils.translation import gettext_lazy as _

from calculators.presets.models import Fuel, Insulation, Jacket, PipeMaterial

_MODELS = {
    Insulation: (_("insulation material"), _("insulation materials")),
    PipeMaterial: (_("pipe material"), _("pipe materials")),
    Jacket: (_("jacket"), _("jackets")),
    Fuel: (_("fuel"), _("fuels")),
}
_FIELDS = {
    "name": _("Name"),
    "slug": _("Slug"),
    "source": _("Source"),
    "read in": _("Read in"),
    "note": _("Note"),
    "retired": _("Retired"),
    "revision": _("Revision"),
    "thicknesses mm": _("Thicknesses made, mm"),
    "thicknesses in": _("Thicknesses made, in"),
    "thickest layer mm": _("Thickest single layer, mm"),
    "maker": _("Maker"),
    "price": _("Price per m³"),
    "basis": _("Basis"),
    "emissivity": _("Emissivity"),
    "form": _("Form"),
    "heating value": _("Heating value"),
}


def name_the_models() -> None:
    for model, names in _MODELS.items():
        model._meta.verbose_name, model._meta.verbose_name_plural = names
        for field in model._meta.fields:
            if isinstance(field.verbose_name, str):
                field.verbose_name = _FIELDS.get(field.verbose_name, field.verbose_name)
