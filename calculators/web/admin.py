"""Setting the site's own firm and logo."""

from typing import TYPE_CHECKING

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from .letterhead import LOGO_BYTES, LOGO_RULE, logo_fault
from .models import Firm

if TYPE_CHECKING:
    ModelAdmin = admin.ModelAdmin[Firm]
    ModelForm = forms.ModelForm[Firm]
else:
    ModelAdmin = admin.ModelAdmin
    ModelForm = forms.ModelForm


class FirmForm(ModelForm):
    new_logo = forms.FileField(label=_("Logo"), required=False, help_text=LOGO_RULE)
    remove_logo = forms.BooleanField(label=_("Remove the present logo"), required=False)

    class Meta:
        model = Firm
        fields = ("name",)

    def clean_new_logo(self) -> bytes:
        file = self.cleaned_data["new_logo"]
        logo: bytes = file.read(LOGO_BYTES + 1) if file else b""
        if logo and (fault := logo_fault(logo)):
            raise forms.ValidationError(fault)
        return logo


@admin.register(Firm)
class FirmAdmin(ModelAdmin):
    form = FirmForm
    list_display = ("__str__", "has_logo")
    readonly_fields = ("has_logo",)

    @admin.display(boolean=True, description=_("Has a logo"))
    def has_logo(self, firm: Firm) -> bool:
        return bool(firm.logo)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return super().has_add_permission(request) and not Firm.objects.exists()

    def save_model(self, request: HttpRequest, obj: Firm, form: FirmForm, change: bool) -> None:
        if form.cleaned_data["new_logo"] or form.cleaned_data["remove_logo"]:
            obj.logo = form.cleaned_data["new_logo"]
        super().save_model(request, obj, form, change)
