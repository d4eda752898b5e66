from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class WebConfig(AppConfig):
    name = "calculators.web"
    # Databases know this app's table and migrations by this label.
    label = "common"
    verbose_name = _("Reports")
