import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from insulation_site.database_file import database_file
from insulation_site.prepare import prepare


class Command(BaseCommand):
    help = "Replace the SQLite database with a backup. The present one is kept beside it."
    # Django's checks open the database, and it may be too damaged for that.
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        source, target = options["file"].resolve(), database_file()
        try:
            with closing(sqlite3.connect(f"{source.as_uri()}?mode=ro", uri=True)) as backup:
                backup.execute("SELECT count(*) FROM presets_revision")
                if backup.execute("PRAGMA integrity_check").fetchone() != ("ok",):
                    raise sqlite3.DatabaseError("it is damaged")
                self._keep(target)
                with closing(sqlite3.connect(target)) as live:
                    backup.backup(live)
        except (OSError, sqlite3.Error) as fault:
            raise CommandError(f"Nothing was restored from {source.name}: {fault}.") from None
        prepare()
        self.stdout.write(f"Restored from {source.name}.")

    def _keep(self, database: Path) -> None:
        if not database.exists():
            return
        kept = database.with_name(f"before-restore-{timezone.now():%Y%m%d-%H%M%S-%f}.sqlite3")
        try:
            call_command("backup", kept, stdout=self.stdout)
        except CommandError:  # Too damaged to copy, which may be why it is being replaced.
            for ending in ("", "-wal", "-shm"):
                if (part := Path(f"{database}{ending}")).exists():
                    part.replace(f"{kept}{ending}")
