"""A list's packed results in the database, read and written without further copies.

They can take 25 MB, and SQLite copies a value once more to give it and twice more to take it.
"""

from django.db import connection

from ..models import Contents, LineList

_TABLE = Contents._meta.db_table
_ITS_ROW = "WHERE line_list_id = %s"


def read(record: LineList) -> bytes:
    """The results, which are empty if the list is gone."""
    if connection.vendor != "sqlite":
        stored = Contents.objects.filter(line_list=record).values_list("results", flat=True)
        return bytes(stored.first() or b"")
    with connection.cursor() as cursor, connection.wrap_database_errors:
        # The second row keeps the query open, and with it this view of the database. Otherwise the
        # list might be deleted, and its rowid given to another, before the read.
        cursor.execute(f"SELECT rowid FROM {_TABLE} {_ITS_ROW} UNION ALL SELECT NULL", [record.pk])
        if (row := cursor.fetchone()[0]) is None:
            return b""
        with connection.connection.blobopen(_TABLE, "results", row, readonly=True) as blob:
            return bytes(blob.read())


def write(record: LineList, packed: bytes) -> None:
    """Stores the results. Call it inside `room.storing`."""
    if connection.vendor != "sqlite":
        Contents.objects.filter(line_list=record).update(results=packed)
        return
    make_room = f"UPDATE {_TABLE} SET results = zeroblob(%s) {_ITS_ROW} RETURNING rowid"
    with connection.cursor() as cursor, connection.wrap_database_errors:
        for (row,) in cursor.execute(make_room, [len(packed), record.pk]).fetchall():
            with connection.connection.blobopen(_TABLE, "results", row) as blob:
                blob.write(packed)
