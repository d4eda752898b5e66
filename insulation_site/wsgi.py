import ctypes
import os
import platform
from importlib import import_module

from django.core.wsgi import get_wsgi_application

from calculators.quantities import kinds

if platform.libc_ver()[0] == "glibc":
    # Each request thread would keep a heap of its own, and with it every large thing it once
    # handled. Python runs one thread at a time, so one heap costs no speed.
    M_ARENA_MAX, M_MMAP_THRESHOLD = -8, -3
    ctypes.CDLL(None).mallopt(M_ARENA_MAX, 1)
    # And a large block, such as an upload, goes back to the system when it is freed.
    ctypes.CDLL(None).mallopt(M_MMAP_THRESHOLD, 2**17)

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "insulation_site.settings")
application = get_wsgi_application()

# Load the views and pint now, and not while the first visitors wait.
import_module("insulation_site.urls")
kinds.THICKNESS.shown(1.0, "si")
