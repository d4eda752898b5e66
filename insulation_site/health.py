"""`/healthz`, which tells a probe whether the site can read and store."""

import logging
import shutil

from django.conf import settings
from django.db import Error, connection

from calculators.presets.models import Revision
from calculators.web.models import Allowance

_LEAST_FREE_BYTES = 2**20
_NO_LIMIT = 10**9

logger = logging.getLogger(__name__)


def trouble() -> str:
    """What is wrong, in a few words. Empty if nothing is."""
    try:
        Revision.objects.exists()
    except Error:
        logger.exception("The database does not answer.")
        return "database unavailable"
    # On a full disk a small write may still fit into room that the database already has.
    if _is_disk_full():
        return "disk full"
    try:
        # Counting a request is the smallest write that the site has.
        Allowance.use("health check", limit=_NO_LIMIT)
    except Error as fault:
        logger.error("The database cannot be written: %s", fault)
        return "database cannot be written"
    return ""


def _is_disk_full() -> bool:
    if connection.vendor != "sqlite":
        return False
    return shutil.disk_usage(settings.DATA_DIR).free < _LEAST_FREE_BYTES
