"""`insulation line-list` from CSV to JSON: time and memory against the number of rows."""

import random
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from .measure import Measure

ROWS, ROUNDS = (5, 5000, 50_000), 5
SIZING = ["--max-loss", "80", "--max-surface-temp", "45", "--humidity", "70", "--code", "iecc"]
# From a small process of its own, as a child's peak memory starts at its parent's.
_WATCH = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stderr=subprocess.DEVNULL)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""
# Start-up varies by as much as 5,000 rows take, so subtracting it would drown them in noise.
_WARM = """
import sys, time
from contextlib import suppress
from insulation_site.command import main
small, large, *options = sys.argv[1:]
for file in (small, large):
    sys.argv[1:], start = ["line-list", file, *options], time.perf_counter()
    with suppress(SystemExit):
        main()
print(time.perf_counter() - start)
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


def _measure(folder: str, rows: int, options: list[str]) -> tuple[float, float, float]:
    """Seconds and peak MB of the command, and seconds of its work after a warm start."""
    arguments = ["-o", f"{folder}/out.json", *options]
    command = [sys.executable, "-m", "insulation_site", "line-list", f"{folder}/{rows}.csv"]
    printed = subprocess.check_output([sys.executable, "-c", _WATCH, *command, *arguments])
    seconds, kilobytes = map(float, printed.split())
    warm = [sys.executable, "-c", _WARM, f"{folder}/5.csv", f"{folder}/{rows}.csv", *arguments]
    return (
        seconds,
        kilobytes / 1000,
        float(subprocess.check_output(warm, stderr=subprocess.DEVNULL)),
    )


def run() -> Iterator[Measure]:
    with tempfile.TemporaryDirectory() as folder:
        for rows in ROWS:
            Path(folder, f"{rows}.csv").write_text(plant_csv(rows), encoding="utf-8")
        for name, options in (("Line list", []), ("Line list, sizing", SIZING)):
            # The sizes take turns, so that a slow spell of the machine hits them alike.
            rounds = [[_measure(folder, rows, options) for rows in ROWS] for _ in range(ROUNDS)]
            (t0, m0, _), (_, m1, work1), (t2, m2, work2) = np.median(rounds, axis=0)
            if not options:
                detail = f"{t2:.2f} s against {t0:.2f} s"
                yield Measure(f"{name}: 50,000 rows over 5 rows", t2 / t0, "×", 5, detail=detail)
            yield Measure(f"{name}: peak memory at 50,000 rows", m2, "MB", 500)
            # Ten times the rows at ten times the cost is linear; the rest is room for noise.
            detail = f"{work2:.2f} s against {work1:.2f} s"
            yield Measure(f"{name}: work, 50,000 over 5,000", work2 / work1, "×", 13, detail=detail)
            yield Measure(
                f"{name}: added memory, 50,000 over 5,000", (m2 - m0) / (m1 - m0), "×", 13
            )
