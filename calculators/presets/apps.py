from django.apps import AppConfig
from django.db.models.signals import post_migrate


class PresetsConfig(AppConfig):
    name = "calculators.presets"

    def ready(self) -> None:
        from .store import seed

        post_migrate.connect(seed, sender=self)
