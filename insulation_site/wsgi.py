import ctypes
import os
import platform
from importlib import import_module

from django.core.wsgi import get_wsgi_application

from calculators.quantities import kinds

if platform.libc_ver()[0] == "glibc":
    # Each request thread would keep a heap of its own, and with it every large thing it once
    # handled. Python runs one thread at a time, so one heap costs no speed.
    M_ARENA_MAX = -8
    ctypes.CDLL(None).mallopt(M_ARENA_MAX, 1)

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "insulation_site.settings")
application = get_wsgi_application()

# Load the views and pint now, and not while the first visitors wait.
import_module("insulation_site.urls")
kinds.THICKNESS.shown(1.0, "si")
