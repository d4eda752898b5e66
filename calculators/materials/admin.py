"""Editing presets. Nothing can be deleted, since links point at every revision."""

import base64
import binascii
from typing import TYPE_CHECKING, Any

from django.contrib import admin, messages
from django.contrib.auth.decorators import permission_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import URLPattern, path
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from calculators.language import date_text, together, tr, tr_count, tr_in
from calculators.presets.bundled import LARGEST_FILE
from calculators.presets.exchange import BadFile, export_presets, import_presets
from calculators.presets.models import (
    MODELS,
    Fuel,
    Insulation,
    Jacket,
    PipeMaterial,
    Preset,
)
from calculators.quantities import kinds
from calculators.quantities.display import Display
from calculators.quantities.parse import BadValue
from calculators.web.views import attachment

from .curve import curve_plot
from .forms import InsulationForm, PresetForm, SolidForm
from .names import name_the_models
from .pasted import pasted_curve
from .slips import questions_on

if TYPE_CHECKING:
    ModelAdmin = admin.ModelAdmin[Preset]
else:
    ModelAdmin = admin.ModelAdmin

name_the_models()


def _changes(before: dict[str, Any], after: dict[str, Any]) -> str:
    if not before:
        return tr_in("revision", "first")
    changed = (name for name in before | after if before.get(name) != after.get(name))
    return "; ".join(f"{name} = {after.get(name)}" for name in changed)


@admin.register(Jacket, Fuel)
class PresetAdmin(ModelAdmin):
    form = PresetForm
    list_display = ("name", "slug", "revision", "retired")
    list_filter = ("retired",)
    search_fields = ("name", "slug")
    change_list_template = "admin/presets/list.html"

    def get_fields(self, request: HttpRequest, obj: Preset | None = None) -> list[Any]:
        last = ["source", "read_in", "note", "retired"]
        own = [name for name in self.model.data_fields() if name not in ("name", *last)]
        hidden = [name for name in ("opened_at", "questioned") if name in self.form.base_fields]
        return ["name", "slug", *own, *last, *hidden, *(["revisions"] if obj else [])]

    def get_prepopulated_fields(
        self, request: HttpRequest, obj: Preset | None = None
    ) -> dict[str, Any]:
        return {} if obj else {"slug": ["name"]}

    def get_readonly_fields(self, request: HttpRequest, obj: Preset | None = None) -> list[str]:
        return ["slug", "revisions"] if obj else []

    def get_queryset(self, request: HttpRequest) -> QuerySet[Preset]:
        """A save holds its row from the start, so that two admins take turns."""
        presets = super().get_queryset(request)
        saving = request.method == "POST" and request.path.endswith("/change/")
        return presets.select_for_update() if saving else presets

    def has_delete_permission(self, request: HttpRequest, obj: Preset | None = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: Preset, form: Any, change: bool) -> None:
        obj.save(author=request.user.get_username())

    @admin.display(description=_("Revisions"))
    def revisions(self, preset: Preset) -> SafeString:
        rows = []
        before: dict[str, Any] = {}
        for revision in preset.history():
            saved = f"{date_text(revision.created.date())}, {revision.created:%H:%M}"
            rows.append((revision.number, saved, revision.author, _changes(before, revision.data)))
            before = revision.data
        return format_html_join("", "<p><b>{}</b> {} UTC {}: {}</p>", reversed(rows))


@admin.register(PipeMaterial)
class SolidAdmin(PresetAdmin):
    form = SolidForm
    change_form_template = "admin/presets/solid.html"


@admin.register(Insulation)
class InsulationAdmin(SolidAdmin):
    form = InsulationForm

    def get_urls(self) -> list[URLPattern]:
        # These serve all presets, and so are added under one model only.
        views = {
            "preview": preview,
            "export": export,
            "import": import_,
        }
        own = [
            path(f"{name}/", self.admin_site.admin_view(view), name=f"presets_{name}")
            for name, view in views.items()
        ]
        return own + super().get_urls()


def _on_every_preset(*actions: str) -> list[str]:
    return [
        f"presets.{action}_{model._meta.model_name}"
        for model in MODELS.values()
        for action in actions
    ]


def preview(request: HttpRequest) -> HttpResponse:
    """The curve as it would be read, with any questions on it."""
    text, show = request.GET.get("curve", "").strip(), Display()
    if not text:
        return HttpResponse()
    try:
        curve = pasted_curve(text)
    except BadValue as fault:
        return HttpResponse(format_html('<p class="errornote">{}</p>', fault))
    context = {
        "questions": questions_on(curve, is_insulation=request.GET.get("kind") == "insulation"),
        "plot": curve_plot(curve, show) if len(curve) > 1 else "",
        "k": show(curve[0][1], kinds.CONDUCTIVITY),
    }
    return render(request, "admin/presets/preview.html", context)


@permission_required(_on_every_preset("view"), raise_exception=True)
def export(request: HttpRequest) -> HttpResponse:
    return attachment(export_presets().encode(), "application/json", "presets.json")


@permission_required(_on_every_preset("add", "change"), raise_exception=True)
def import_(request: HttpRequest) -> HttpResponse:
    context: dict[str, Any] = {**admin.site.each_context(request), "title": _("Import presets")}
    try:
        if "confirmed" in request.POST:
            content = base64.b64decode(request.POST["confirmed"])
            changes = import_presets(content, apply=True, author=request.user.get_username())
            done = tr_count(
                "{count} preset was changed.", "{count} presets were changed.", len(changes)
            )
            messages.success(request, str(done))
            return redirect("admin:presets_insulation_changelist")
        if uploads := request.FILES.getlist("file"):
            content = uploads[0].read(LARGEST_FILE + 1)
            context["changes"] = import_presets(content, apply=False)
            context["content"] = base64.b64encode(content).decode()
    except (BadFile, binascii.Error) as fault:
        context["fault"] = together([tr("Nothing was imported."), str(fault)])
    return render(request, "admin/presets/import.html", context)
