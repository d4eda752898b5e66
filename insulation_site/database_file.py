from pathlib import Path

from django.core.management.base import CommandError
from django.db import connection


def database_file() -> Path:
    if connection.vendor != "sqlite":
        raise CommandError("This is for SQLite. On PostgreSQL, use pg_dump and pg_restore.")
    return Path(connection.settings_dict["NAME"])
