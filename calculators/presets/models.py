"""The editable presets, and the revisions that each save leaves behind.

Calculators read revisions only. A revision is never changed or deleted, since links point at it.
"""

import math
from typing import Any, ClassVar

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models, transaction
from django.utils.translation import gettext_lazy as _

from calculators.language import tr
from calculators.quantities.display import Display
from calculators.quantities.limits import ABSOLUTE_ZERO, read_curve
from calculators.quantities.parse import BadValue

from .made import BUNDLED
from .records import Record, record_from

MOST_THICKNESSES = 40


def between(low: float, high: float) -> list[Any]:
    return [MinValueValidator(low), MaxValueValidator(high)]


def curve_text(curve: Any) -> str:
    """A k curve as it is typed. A single k is stored as one point at 20 °C."""
    if len(curve) == 1 and curve[0][0] == 20:
        return f"{curve[0][1]:.15g}"
    return "\n".join(f"{temp:.15g}: {k:.15g}" for temp, k in curve)


def validate_curve(curve: Any) -> None:
    """Checks a stored curve by the same rules as a typed one."""
    try:
        if [list(point) for point in read_curve(curve_text(curve), Display())] != curve:
            raise BadValue(tr("The points must be in order of rising temperature."))
    except BadValue as fault:
        raise ValidationError(str(fault)) from None
    except TypeError, ValueError, LookupError, OverflowError:
        raise ValidationError(tr("A curve is a list of [temperature, k] pairs.")) from None


def validate_thicknesses(sizes: Any, thinnest: float, thickest: float, unit: str) -> None:
    if not isinstance(sizes, list) or not all(type(size) in (int, float) for size in sizes):
        raise ValidationError(tr("The thicknesses are a list of numbers."))
    if len(sizes) > MOST_THICKNESSES:
        raise ValidationError(tr("Give at most {most} thicknesses.", most=MOST_THICKNESSES))
    if not all(thinnest <= size <= thickest for size in sizes):
        raise ValidationError(
            tr(
                "Each must be between {low:g} and {high:g} {unit}.",
                low=thinnest,
                high=thickest,
                unit=unit,
            )
        )


def validate_mm(sizes: Any) -> None:
    validate_thicknesses(sizes, 2, 1000, "mm")


def validate_inches(sizes: Any) -> None:
    validate_thicknesses(sizes, 0.08, 12, "in")


class Revision(models.Model):
    kind = models.CharField(max_length=20)
    slug = models.SlugField(max_length=60)
    number = models.PositiveIntegerField()
    data = models.JSONField()
    author = models.CharField(max_length=150, blank=True)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        default_permissions = ()
        constraints = (
            models.UniqueConstraint(
                fields=("kind", "slug", "number"), name="one_revision_a_number"
            ),
        )

    def __str__(self) -> str:
        return f"{self.slug}@{self.number}"

    def record(self) -> Record:
        return record_from(self.kind, self.slug, self.number, self.data)


class Preset(models.Model):
    kind: ClassVar[str]
    added_later: ClassVar[tuple[str, ...]] = ()
    """Fields that older revisions lack. An empty one is not stored, so it makes no revision."""

    name = models.CharField(max_length=100)
    slug = models.SlugField(
        max_length=60,
        unique=True,
        validators=[RegexValidator(r"^[a-z0-9-]+\Z", _("Use small letters, digits and hyphens."))],
        help_text=_("Its name in links. It cannot be changed later."),
    )
    source = models.CharField(
        max_length=300, blank=True, help_text=_("Where the figures come from.")
    )
    read_in = models.CharField(max_length=300, blank=True, help_text=_("If not the source itself."))
    note = models.CharField(max_length=500, blank=True)
    retired = models.BooleanField(
        default=False, help_text=_("No longer offered. Links still open.")
    )
    revision = models.PositiveIntegerField(default=0, editable=False)

    class Meta:
        abstract = True
        ordering = ("name",)
        default_permissions = ("add", "change", "view")

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, author: str = "", **kwargs: Any) -> None:
        """Store the preset and, if it differs from the last one, its next revision."""
        with transaction.atomic():
            # Locks the row, so that two saves cannot take the same number.
            list(type(self)._default_manager.select_for_update().filter(pk=self.pk))
            last = self.history().last()
            self.revision = last.number if last else 0
            if last is None or last.data != self.data():
                self.revision += 1
                Revision.objects.create(
                    kind=self.kind,
                    slug=self.slug,
                    number=self.revision,
                    data=self.data(),
                    author=author,
                )
            super().save(*args, **kwargs)

    def clean(self) -> None:
        for name, value in self.data().items():
            if isinstance(value, float) and not math.isfinite(value):
                raise ValidationError({name: tr("This is not a number.")})
            if isinstance(value, str) and not value.replace("\u00a0", " ").isprintable():
                raise ValidationError({name: tr("This holds characters that cannot be printed.")})

    @classmethod
    def data_fields(cls) -> list[str]:
        return [f.name for f in cls._meta.fields if f.name not in ("id", "slug", "revision")]

    def data(self) -> dict[str, Any]:
        values = {name: getattr(self, name) for name in self.data_fields()}
        empty = [name for name in self.added_later if values[name] in (None, "", [])]
        return {name: value for name, value in values.items() if name not in empty}

    def history(self) -> models.QuerySet[Revision]:
        return Revision.objects.filter(kind=self.kind, slug=self.slug).order_by("number")


class Solid(Preset):
    curve = models.JSONField(_("conductivity"), validators=[validate_curve])
    service_min = models.FloatField(
        _("lowest service temperature, °C"),
        null=True,
        blank=True,
        validators=between(ABSOLUTE_ZERO, 3000),
    )
    service_max = models.FloatField(
        _("highest service temperature, °C"),
        null=True,
        blank=True,
        validators=between(ABSOLUTE_ZERO, 3000),
    )

    class Meta(Preset.Meta):
        abstract = True

    def clean(self) -> None:
        super().clean()
        low, high = self.service_min, self.service_max
        if isinstance(low, float) and isinstance(high, float) and low >= high:
            raise ValidationError({"service_max": tr("This must be above the lowest temperature.")})
        # A layer may be of either kind, and names it by slug alone.
        other = PipeMaterial if self.kind == "insulation" else Insulation
        if self._state.adding and other.objects.filter(slug=self.slug).exists():
            fault = (
                tr("A pipe material already has the slug {slug}.")
                if other is PipeMaterial
                else tr("An insulation material already has the slug {slug}.")
            )
            raise ValidationError(fault.format(slug=self.slug))


class Insulation(Solid):
    kind = "insulation"
    added_later = ("thicknesses_mm", "thicknesses_in", "thickest_layer_mm", "maker", "price")

    thicknesses_mm = models.JSONField(default=list, blank=True, validators=[validate_mm])
    thicknesses_in = models.JSONField(default=list, blank=True, validators=[validate_inches])
    thickest_layer_mm = models.FloatField(null=True, blank=True, validators=between(1, 1000))
    maker = models.CharField(max_length=100, blank=True)
    price = models.FloatField(null=True, blank=True, validators=between(0, 1e9))
    basis = models.CharField(
        max_length=100,
        blank=True,
        help_text=_("Such as manufacturer typical, or specification maximum."),
    )

    class Meta(Solid.Meta):
        verbose_name = "insulation material"

    def clean(self) -> None:
        super().clean()
        has_sizes = self.thicknesses_mm or self.thicknesses_in or self.slug in BUNDLED
        if self.thickest_layer_mm and not has_sizes:
            raise ValidationError(
                {"thickest_layer_mm": tr("List the thicknesses that are made too.")}
            )


class PipeMaterial(Solid):
    kind = "pipe"

    sizes = models.CharField(
        _("standard sizes"),
        max_length=20,
        blank=True,
        choices=(
            ("steel", _("Steel schedules")),
            ("copper", _("Copper tube")),
            ("pvc", _("PVC schedules")),
            ("polyethylene", _("Polyethylene, iron pipe sizes")),
            ("metric-plastic", _("Metric plastic pipe")),
        ),
        help_text=_("With none, it is offered only as a layer."),
    )
    emissivity = models.FloatField(_("emissivity when bare"), validators=between(0, 1))
    density = models.FloatField(_("density, kg/m³"), validators=between(1, 25_000))
    specific_heat = models.FloatField(_("specific heat, J/(kg·K)"), validators=between(1, 10_000))


class Jacket(Preset):
    kind = "jacket"
    added_later = ("absorptance",)

    emissivity = models.FloatField(validators=between(0, 1))
    absorptance = models.FloatField(
        _("solar absorptance"),
        null=True,
        blank=True,
        validators=between(0, 1),
        help_text=_("Left empty, it is the rough figure on the materials page, or else 0.9."),
    )


class Fuel(Preset):
    kind = "fuel"

    form = models.CharField(
        max_length=20,
        choices=[
            ("gas", _("Gas")),
            ("liquid", _("Liquid")),
            ("solid", _("Solid")),
            ("electricity", _("Electricity")),
            ("heat", _("Heat")),
        ],
    )
    co2 = models.FloatField(_("CO₂, kg per kWh"), validators=between(0, 5))
    heating_value = models.FloatField(
        null=True,
        blank=True,
        validators=between(0.01, 100),
        help_text=_("kWh per m³ of gas, litre of liquid or kg of solid, for prices per amount."),
    )
    basis = models.CharField(
        _("heating-value basis"),
        max_length=10,
        blank=True,
        choices=(("HHV", _("Higher (gross)")), ("LHV", _("Lower (net)"))),
    )


MODELS: dict[str, type[Preset]] = {
    model.kind: model for model in (Insulation, PipeMaterial, Jacket, Fuel)
}
