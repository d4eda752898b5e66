"""The `insulation` command: `serve`, `line-list`, or any Django command."""

import argparse
import gc
import os
import socket
import sys
from collections.abc import Sequence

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
    word, *arguments = sys.argv[1:] or ["--help"]
    if word in ("-h", "--help"):
        print(USAGE, end="")
    elif word == "serve":
        serve(arguments)
    elif word == "line-list":
        from calculators.line_list.command import run

        # A list makes millions of objects and few cycles, so collecting often only costs time.
        gc.set_threshold(200_000)
        sys.exit(run(arguments))
    else:
        from django.core.management import execute_from_command_line

        if word in _NEED_A_DATABASE:
            _prepare(static=False)
        execute_from_command_line(["insulation", word, *arguments])


def serve(arguments: Sequence[str]) -> None:
    parser = argparse.ArgumentParser(
        "insulation serve", description="Prepare everything, then serve."
    )
    parser.add_argument("--host", default="127.0.0.1")
    parser.add_argument("--port", type=int, default=8000)
    parser.add_argument("--workers", type=int, default=min(os.cpu_count() or 1, 2))
    options = parser.parse_args(arguments)
    _require_free_port(options.host, options.port)

    os.environ["INSULATION_COLLECTED_STATIC"] = "1"
    everywhere = options.host in ("0.0.0.0", "::")
    host = (
        "localhost" if everywhere else f"[{options.host}]" if ":" in options.host else options.host
    )
    os.environ["INSULATION_ALLOWED_HOSTS"] = (
        f"{os.environ.get('INSULATION_ALLOWED_HOSTS', '')} {host}"
    )
    _prepare(static=True)

    from granian import Granian
    from granian.constants import Interfaces
    from granian.log import LogLevels

    print(f"Serving on http://{host}:{options.port}/", flush=True)
    Granian(
        "insulation_site.wsgi:application",
        address=options.host,
        port=options.port,
        interface=Interfaces.WSGI,
        workers=options.workers,
        blocking_threads=min(8, 2 * (os.cpu_count() or 1) + 1),
        respawn_failed_workers=True,
        workers_kill_timeout=5,
        log_level=LogLevels.warning,
    ).serve()


def _require_free_port(host: str, port: int) -> None:
    """Granian would share a port with another server, and each would get some of the requests."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError) as fault:
        sys.exit(f"Cannot listen on {host}:{port}: {fault}. Try another --port.")


def _prepare(*, static: bool) -> None:
    import django
    from django.db import OperationalError

    django.setup()
    from .prepare import prepare

    try:
        prepare(static=static)
    except OSError as fault:
        sys.exit(f"Cannot write the data folder: {fault}. Set INSULATION_DATA_DIR to another.")
    except OperationalError as fault:
        sys.exit(f"Cannot use the database: {fault}")
