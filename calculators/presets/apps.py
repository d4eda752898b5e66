from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _


class PresetsConfig(AppConfig):
    name = "calculators.presets"
    verbose_name = _("Presets")

    def ready(self) -> None:
        from .store import seed

        post_migrate.connect(seed, sender=self)
