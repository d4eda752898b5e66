"""Granian for `insulation serve`: its address, sole use of its port, and its workers."""

import argparse
import gc
import multiprocessing
import os
import socket
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from multiprocessing.process import BaseProcess

from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels
from granian.server.mp import WorkerProcess


def read_options(arguments: Sequence[str]) -> argparse.Namespace:
    # Granian runs only one worker on Windows.
    workers = 1 if sys.platform == "win32" else min(os.cpu_count() or 1, 2)
    parser = argparse.ArgumentParser(
        "insulation serve", description="Prepare everything, then serve."
    )
    parser.add_argument("--host", default="127.0.0.1", help="a name, or an IPv4 or IPv6 address")
    parser.add_argument("--port", type=int, default=8000)
    parser.add_argument("--workers", type=int, default=workers)
    options = parser.parse_args(arguments)
    if not 1 <= options.port <= 65535:
        parser.error("--port must be from 1 to 65535")
    options.host = options.host.strip("[]")
    return options


@contextmanager
def reserved(host: str, port: int) -> Iterator[str]:
    """Gives the host's IP address, and keeps every other start off the port meanwhile.

    Granian would share its port with a second server, and it listens only seconds after a start.
    So the UDP port of the same number is held as a lock: the system gives it to one start, whatever
    its user or data folder, and takes it back after a kill. Nothing is read from it.
    """
    family, address = _resolve(host)
    with ExitStack() as held:
        try:
            lock = held.enter_context(socket.socket(family, socket.SOCK_DGRAM))
            lock.bind((address, port))
            # Another program may have the port itself.
            socket.create_server((address, port), family=family).close()
        except OSError as fault:
            sys.exit(
                f"Cannot listen on {_in_url(host)}:{port}: {fault}. Try another --port or --host."
            )
        yield address


def _resolve(host: str) -> tuple[socket.AddressFamily, str]:
    """The one address of a host to listen on, with its family.

    Granian takes one address and no name. IPv4 comes first, since every client can reach it.
    """
    try:
        found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError) as fault:
        sys.exit(f"Cannot find the host {host!r}: {fault}. Try another --host.")
    addresses = [(family, str(address[0])) for family, _, _, _, address in found]
    ipv4 = [(family, address) for family, address in addresses if family == socket.AF_INET]
    return (ipv4 or addresses)[0]


def host_names(host: str, address: str) -> list[str]:
    """What a browser may call the server. The first is the one to show."""
    if address in ("0.0.0.0", "::"):
        return ["localhost"]
    return [_in_url(host), _in_url(address)]


def _in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def run(address: str, port: int, workers: int) -> None:
    if sys.platform == "linux":
        # A forked worker shares what has been imported, which saves a second and some 15 MB each.
        # Granian has no setting for this, and by itself starts each one afresh.
        WorkerProcess._spawn_method = "fork"
    Granian(
        f"{__name__}:start_worker",
        factory=True,
        address=address,
        port=port,
        interface=Interfaces.ASGINL,
        websockets=False,
        workers=workers,
        respawn_failed_workers=True,
        workers_kill_timeout=5,
        log_level=LogLevels.warning,
    ).serve()


def start_worker() -> object:
    """Runs first in each worker, and gives Granian the application."""
    if parent := multiprocessing.parent_process():
        threading.Thread(target=_end_with, args=(parent,), daemon=True).start()
    from .asgi import application

    threading.Thread(target=_keep_sweeping, daemon=True).start()

    # A page makes thousands of short-lived objects. Collecting less often, and never among what
    # was imported, saves a tenth of its time.
    gc.freeze()
    gc.set_threshold(20_000)
    return application


def _keep_sweeping() -> None:
    # Its models can be imported only once the application has set Django up.
    from calculators.line_list.storage.sweeper import keep_sweeping

    keep_sweeping()


def _end_with(parent: BaseProcess) -> None:
    """A killed parent cannot stop its workers, and they would keep the port from a new start."""
    parent.join()
    os._exit(1)
