"""The `insulation` command: `serve`, `line-list`, or any Django command."""

import gc
import io
import multiprocessing
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module

USAGE = """\
usage: insulation serve [--host HOST] [--port PORT] [--workers N]
       insulation line-list FILE [options]
       insulation createsuperuser | export_presets | import_presets | backup | restore
       insulation help       for every other Django command
"""
_NEED_A_DATABASE = ("createsuperuser", "export_presets", "import_presets", "runserver")


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "insulation_site.settings")
    # The arrays are small, and each idle BLAS thread costs memory in every worker.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        # As standard error does: a sign that the console lacks must not stop a command.
        sys.stdout.reconfigure(errors="backslashreplace")
    word, *arguments = sys.argv[1:] or ["--help"]
    if word in ("-h", "--help"):
        print(USAGE, end="")
    elif word == "serve":
        serve(arguments)
    elif word == "line-list":
        from calculators.line_list.command import run

        # A list makes millions of objects and few cycles, so collecting often only costs time.
        gc.set_threshold(200_000)
        with _faults_in_words():
            sys.exit(run(arguments))
    else:
        from django.core.management import execute_from_command_line

        with _faults_in_words():
            if word in _NEED_A_DATABASE:
                _prepare(to_serve=False)
            execute_from_command_line(["insulation", word, *arguments])


def serve(arguments: Sequence[str]) -> None:
    from . import server

    options = server.read_options(arguments)
    with server.reserved(options.host, options.port) as address:
        names = server.host_names(options.host, address)
        allowed = os.environ.get("INSULATION_ALLOWED_HOSTS", "")
        os.environ["INSULATION_ALLOWED_HOSTS"] = " ".join([allowed, *names])
        os.environ["INSULATION_COLLECTED_STATIC"] = "1"
        _prepare_to_serve()
        # Unbuffered, as the output may go to a full disk, and every later flush would then fail.
        with suppress(OSError):
            os.write(
                sys.stdout.fileno(), f"Serving on http://{names[0]}:{options.port}/\n".encode()
            )
        server.run(address, options.port, options.workers)


def _prepare_to_serve() -> None:
    """Prepares in a process of its own, or each worker would inherit 10 MB of migrations."""
    import django

    prepare = _faults_in_words()(partial(_prepare, to_serve=True))
    if sys.platform != "linux":
        prepare()
        return
    with _faults_in_words():
        django.setup()
    child = multiprocessing.get_context("fork").Process(target=prepare)
    child.start()
    import_module("insulation_site.urls")  # Meanwhile, and once for all workers.
    child.join()
    if child.exitcode:
        sys.exit(1)


def _prepare(*, to_serve: bool) -> None:
    import django

    django.setup()
    from calculators.line_list.storage.disk import is_full

    from .database_file import how_to_make_room, require_sound_database
    from .prepare import prepare

    try:
        prepare(static=to_serve)
    except Exception as fault:
        if is_full(fault):
            sys.exit(how_to_make_room())
        if isinstance(fault, OSError):
            sys.exit(
                f"Cannot write the data folder: {fault}. Let this user write to it, or copy the "
                "whole folder to where they can, and set INSULATION_DATA_DIR to the copy."
            )
        raise
    if to_serve:
        require_sound_database()


@contextmanager
def _faults_in_words() -> Iterator[None]:
    """A bad setting or database is for the user to mend, and a traceback would not say how."""
    from django.core.exceptions import ImproperlyConfigured
    from django.db import OperationalError, ProgrammingError

    from .database_file import how_to_restore, is_damage

    try:
        yield
    except ImproperlyConfigured as fault:
        sys.exit(str(fault))
    except Exception as fault:
        if is_damage(fault):
            sys.exit(how_to_restore())
        # The second is how PostgreSQL's driver refuses an option in DATABASE_URL.
        if isinstance(fault, OperationalError | ProgrammingError):
            sys.exit(f"Cannot use the database: {fault}")
        raise
