"""The site's start, page weight, latency, load and memory."""

import gzip
import http.client
import re
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .line_list import plant_csv
from .measure import Measure
from .server import Client, server

SAMPLES, CLIENTS, LOAD_SECONDS = 200, 50, 30
_PIPE = "size=4&length=20&ambient_temp=20&wind=1"
_LAYER = "layer1_material=stone-wool-pipe&layer1_thickness=50"
FRAGMENTS = {
    "heat-loss": (3, f"{_PIPE}&{_LAYER}&mass_flow=0.5"),
    "savings": (3, f"{_PIPE}&{_LAYER}&energy_price=0.08&installed_cost=2000"),
    "thickness": (3, f"{_PIPE}&material=stone-wool-pipe&max_loss=40&max_surface_temp=45"),
}
_STEAM = "size=4&length=1000&ambient_temp=20&steam_pressure=10&mass_flow=1"
_SIZED = "material=stone-wool-pipe&max_loss=90"
# Each page, and what is added to it.
_MORE_PHYSICS = {
    "heat loss of water, friction": (f"/heat-loss/?{FRAGMENTS['heat-loss'][1]}", "friction=1"),
    "heat loss of steam, friction": (f"/heat-loss/?{_STEAM}&{_LAYER}", "friction=1"),
    "thickness for steam, friction": (f"/thickness/?{_STEAM}&{_SIZED}", "friction=1"),
    "heat loss of water, sun": (f"/heat-loss/?{FRAGMENTS['heat-loss'][1]}", "sun=900"),
    "thickness, sun": (f"/thickness/?{FRAGMENTS['thickness'][1]}", "sun=300&absorptance=0.3"),
}


def _fragment(name: str, number: int) -> str:
    """A fragment's address. No two numbers give the same inputs."""
    return f"/{name}/?{FRAGMENTS[name][1]}&fluid_temp={90 + number / 1e4:.4f}"


def run() -> Iterator[Measure]:
    with server() as (pid, port, seconds):
        yield Measure("First page after a first start", seconds, "s", 3)
        client = Client(port)
        page = client.get("/thickness/")
        assets = set(re.findall(r'"(/static/[^"]+)"', gzip.decompress(page).decode()))
        weight = len(page) + sum(len(client.get(asset)) for asset in assets)
        yield Measure("Heaviest first page, compressed", weight / 1000, "kB", 100)
        yield from _latency(client)
        yield from _with_more_physics(client)
        yield _load(port)
        yield _during_upload(port)
        for _ in range(8):  # Fresh connections, so that every worker makes one.
            Client(port).get("/thickness/?format=pdf")
        workers = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        peaks = [
            int(Path(f"/proc/{worker}/status").read_text().split("VmHWM:")[1].split()[0])
            for worker in workers
        ]
        yield Measure(
            "Peak memory of a worker, after all that and a PDF", max(peaks) / 1000, "MB", 150
        )


def _latency(client: Client) -> Iterator[Measure]:
    login, fragments = [], {name: list[float]() for name in FRAGMENTS}
    for number in range(SAMPLES):
        login.append(client.time("/admin/login/"))
        for name, times in fragments.items():
            times.append(client.time(_fragment(name, number), fragment=True))
    base = statistics.median(login)
    for name, times in fragments.items():
        median = statistics.median(times)
        detail = f"{median:.1f} ms against {base:.1f} ms"
        yield Measure(
            f"Fragment over the admin's login page: {name}",
            median / base,
            "×",
            FRAGMENTS[name][0],
            detail=detail,
        )


def _with_more_physics(client: Client) -> Iterator[Measure]:
    for name, (page, added) in _MORE_PHYSICS.items():
        ratios = []
        for number in range(SAMPLES // 4):
            plain = f"{page}&fluid_temp={(250 if 'steam' in name else 90) + number / 1e4:.4f}"
            with_more = client.time(f"{plain}&{added}", fragment=True)
            ratios.append(with_more / client.time(plain, fragment=True))
        yield Measure(f"Fragment with over without: {name}", statistics.median(ratios), "×", 2)


def _load(port: int) -> Measure:
    end = time.monotonic() + LOAD_SECONDS

    def visit(visitor: int) -> tuple[int, int]:
        client, sent, errors = Client(port), 0, 0
        while time.monotonic() < end and errors < 10:
            sent += 1
            try:
                client.get(
                    _fragment(list(FRAGMENTS)[sent % 3], sent * CLIENTS + visitor), fragment=True
                )
            except OSError, http.client.HTTPException:
                client, errors = Client(port), errors + 1
        return sent, errors

    with ThreadPoolExecutor(CLIENTS) as pool:
        sent, errors = map(sum, zip(*pool.map(visit, range(CLIENTS)), strict=True))
    return Measure(
        f"Errors with {CLIENTS} clients for {LOAD_SECONDS} s",
        errors,
        "",
        0,
        detail=f"{sent} requests",
    )


def _during_upload(port: int) -> Measure:
    client = Client(port)
    idle = statistics.median(
        client.time(_fragment("heat-loss", n), fragment=True) for n in range(50)
    )
    head = b'--cut\r\nContent-Disposition: form-data; name="file"; filename="plant.csv"\r\n\r\n'
    body = head + plant_csv(50_000).encode() + b"\r\n--cut--\r\n"
    response, _ = client.send(
        "/line-list/", {"Content-Type": "multipart/form-data; boundary=cut"}, body
    )
    # On the upload's own connection, and so on the worker that has the job.
    times, progress = list[float](), {"HX-Request": "true", "HX-Target": "progress"}
    while (
        len(times) < 5000
        and not client.send(response.headers["Location"], progress)[0].headers["HX-Refresh"]
    ):
        times.append(client.time(_fragment("heat-loss", len(times)), fragment=True))
    if b"50,000 of 50,000" not in gzip.decompress(client.get(response.headers["Location"])):
        raise OSError("The upload gave no result.")
    detail = f"slowest {max(times):.0f} ms"
    return Measure(
        "Fragment during a 50,000-row upload, over idle",
        statistics.median(times) / idle,
        "×",
        2,
        detail=detail,
    )
