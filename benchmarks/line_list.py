"""`insulation line-list` from CSV to JSON: time and memory against the number of rows."""

import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .measure import Measure

SIZING = ["--max-loss", "80", "--max-surface-temp", "45", "--humidity", "70", "--code", "iecc"]
# From a small process of its own, as a child's peak memory starts at its parent's.
_WATCH = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stderr=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
_SIZES = ("1/2", "1", "1-1/2", "2", "3", "4", "6", "8", "12")
_MATERIALS = ("Stone wool pipe section", "Glass fibre pipe section", "Cellular glass block")


def plant_csv(rows: int) -> str:
    """Lengths and temperatures seldom repeat, so caches help little."""
    draw = random.Random(rows)
    lines = [
        f"L-{number},{draw.choice(_SIZES)},{draw.uniform(1, 500):.2f},{draw.uniform(5, 400):.2f},"
        f"{draw.uniform(-5, 35):.1f},{draw.choice(_MATERIALS)},{draw.choice((25, 40, 50, 80))}"
        for number in range(rows)
    ]
    header = "Tag,NPS,Length (m),Temperature (°C),Ambient (°C),Insulation,Thickness (mm)"
    return "\n".join([header, *lines])


def _command(rows: int, options: list[str]) -> tuple[float, float]:
    """The best run, in seconds, and its peak MB. Short runs are noisier, so they get more tries."""
    runs = []
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "plant.csv")
        source.write_text(plant_csv(rows), encoding="utf-8")
        command = [
            sys.executable,
            "-m",
            "insulation_site",
            "line-list",
            str(source),
            "-o",
            f"{folder}/out.json",
            *options,
        ]
        for _ in range(3 if rows > 5000 else 7):
            printed = subprocess.check_output([sys.executable, "-c", _WATCH, *command])
            seconds, kilobytes = map(float, printed.split())
            runs.append((seconds, kilobytes / 1000))
    return min(runs)


def run() -> Iterator[Measure]:
    for name, options in (("Line list", []), ("Line list, sizing", SIZING)):
        (t0, m0), (t1, m1), (t2, m2) = (_command(rows, options) for rows in (5, 5000, 50_000))
        if not options:
            yield Measure(
                f"{name}: 50,000 rows over 5 rows",
                t2 / t0,
                "×",
                5,
                detail=f"{t2:.2f} s against {t0:.2f} s",
            )
        yield Measure(f"{name}: peak memory at 50,000 rows", m2, "MB", 500)
        # Ten times the rows at ten times the cost is linear; the rest is room for noise.
        yield Measure(
            f"{name}: added time, 50,000 over 5,000",
            (t2 - t0) / (t1 - t0),
            "×",
            13,
            detail=f"{t0:.2f}, {t1:.2f}, {t2:.2f} s",
        )
        yield Measure(
            f"{name}: added memory, 50,000 over 5,000",
            (m2 - m0) / (m1 - m0),
            "×",
            13,
            detail=f"{m0:.0f}, {m1:.0f}, {m2:.0f} MB",
        )
