"""The admin's forms for presets, which take values as a data sheet gives them."""

from typing import TYPE_CHECKING, Any

from django import forms
from django.utils.text import slugify
from django.utils.translation import gettext_lazy as _

from calculators.language import current, tr
from calculators.presets.made import BUNDLED
from calculators.presets.models import Insulation, Preset, curve_text
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.quantities.limits import ABSOLUTE_ZERO, Range
from calculators.quantities.marks import as_entry, beyond_doubt, for_a_control
from calculators.quantities.parse import BadValue
from calculators.quantities.units import System

from .pasted import pasted_curve, pasted_thicknesses, refuse_doubtful_point
from .slips import questions_on

if TYPE_CHECKING:
    ModelForm = forms.ModelForm[Preset]
else:
    ModelForm = forms.ModelForm

_SERVICE_TEMP = Range(kinds.TEMP, ABSOLUTE_ZERO, 3000)


class _ReadField(forms.CharField):
    """Text that one of the product's own readers turns into the model's value."""

    def read(self, text: str) -> Any:
        raise NotImplementedError

    def to_python(self, value: Any) -> Any:
        try:
            return self.read(super().to_python(value) or "")
        except BadValue as fault:
            raise forms.ValidationError(str(fault)) from None


class CurveField(_ReadField):
    def prepare_value(self, value: Any) -> Any:
        return as_entry(curve_text(value)) if isinstance(value, list) else value

    def read(self, text: str) -> list[list[float]] | None:
        return [list(point) for point in pasted_curve(text)] if text else None


class ThicknessesField(_ReadField):
    def __init__(self, series: System, **more: Any) -> None:
        super().__init__(required=False, widget=forms.TextInput({"class": "vTextField"}), **more)
        self.series = series

    def prepare_value(self, value: Any) -> Any:
        return _listed(value) if isinstance(value, list) else value

    def read(self, text: str) -> list[float]:
        return pasted_thicknesses(text, self.series)


class QuantityField(_ReadField):
    """A form's field for a quantity, in the metric unit of its label unless it names another."""

    def __init__(self, allowed: Range, **more: Any) -> None:
        super().__init__(required=False, **more)
        self.allowed = allowed

    def prepare_value(self, value: Any) -> Any:
        return for_a_control(as_entry(f"{value:.15g}")) if isinstance(value, float) else value

    def read(self, text: str) -> float | None:
        if not text:
            return None
        refuse_doubtful_point(text)
        text = beyond_doubt(text, ",") if current().writes_commas else text
        shown = self.allowed.kind.shown(self.allowed.read(text, Display()), "si")
        return float(f"{shown:.6g}")


def _listed(sizes: Any) -> str:
    return ", ".join(f"{size:.15g}" for size in sizes)


class PresetForm(ModelForm):
    opened_at = forms.IntegerField(widget=forms.HiddenInput, required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["opened_at"].initial = self.instance.revision
        if slug := self.fields.get("slug"):
            slug.required = False
            slug.help_text = _("Its name in links, made from the name. It cannot be changed later.")

    def clean_slug(self) -> str:
        """A script fills it in as the name is typed. This does it where none runs."""
        name = self.cleaned_data.get("name", "")
        slug = self.cleaned_data["slug"] or slugify(name.replace("_", " "))[:60].strip("-")
        if name and not slug:
            raise forms.ValidationError(tr("Type one in small Latin letters, digits and hyphens."))
        return str(slug)

    def clean(self) -> None:
        super().clean()
        opened_at, now = self.cleaned_data.get("opened_at"), self.instance.revision
        if opened_at not in (None, now):
            self.send_back("opened_at", now)
            raise forms.ValidationError(
                tr(
                    "Someone saved revision {number} while you were editing. Your entries are "
                    "kept: look at the revisions below, and save again to put yours on top.",
                    number=now,
                )
            )

    def send_back(self, name: str, value: Any) -> None:
        """Changes a hidden field for the next try."""
        self.data = {**dict(self.data.items()), name: value}


class SolidForm(PresetForm):
    curve = CurveField(
        label=_("Conductivity"),
        widget=forms.Textarea({"rows": 8, "cols": 40}),
        help_text=_(
            "Paste the data sheet's mean temperatures and k, with their headings. Without units "
            "they are taken as °C and W/(m·K). One k alone holds at every temperature."
        ),
    )
    service_min = QuantityField(_SERVICE_TEMP, label=_("Lowest service temperature, °C"))
    service_max = QuantityField(
        _SERVICE_TEMP,
        label=_("Highest service temperature, °C"),
        help_text=_("Another unit may be typed too, as in 1200 °F."),
    )
    questioned = forms.CharField(widget=forms.HiddenInput, required=False)

    def clean_curve(self) -> list[list[float]]:
        """A doubtful curve is saved only when it is sent a second time."""
        curve: list[list[float]] = self.cleaned_data["curve"]
        text = curve_text(curve).replace("\n", ";")
        if curve == self.initial.get("curve") or text == self.data.get("questioned"):
            return curve
        points = tuple((temp, k) for temp, k in curve)
        if asked := list(questions_on(points, is_insulation=isinstance(self.instance, Insulation))):
            self.send_back("questioned", text)
            raise forms.ValidationError([*asked, tr("If it is right as it stands, save again.")])
        return curve


class InsulationForm(SolidForm):
    thicknesses_mm = ThicknessesField(
        "si",
        label=_("Thicknesses made, mm"),
        help_text=_("Such as 20, 30, 40, 50. Give one series or both."),
    )
    thicknesses_in = ThicknessesField(
        "us", label=_("Thicknesses made, in"), help_text=_("Such as 1, 1-1/2, 2.")
    )
    thickest_layer_mm = QuantityField(
        Range(kinds.THICKNESS, 1e-3, 1),
        label=_("Thickest single layer, mm"),
        help_text=_(
            "More than this is split into layers. Left empty, it is the thickest one made."
        ),
    )
    price = QuantityField(
        Range(kinds.COST_PER_VOLUME, 0, 1e9),
        label=_("Price per m³"),
        help_text=_(
            "In the currency that your users work in. It replaces the guide cost per volume."
        ),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if bundled := BUNDLED.get(self.instance.slug):
            for name, sizes in ("thicknesses_mm", bundled.mm), ("thicknesses_in", bundled.inches):
                if field := self.fields.get(name):
                    field.widget.attrs["placeholder"] = _listed(sizes)
                    field.help_text = _("With both series empty, the bundled ones hold.")
