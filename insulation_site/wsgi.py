import os
from importlib import import_module

from django.core.wsgi import get_wsgi_application

from calculators.quantities import kinds

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "insulation_site.settings")
application = get_wsgi_application()

# Load the views and pint now, and not while the first visitors wait.
import_module("insulation_site.urls")
kinds.THICKNESS.shown(1.0, "si")
