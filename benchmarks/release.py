"""The solver beside that of version 1.0, which comes from the repository's history."""

import io
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from zipfile import ZipFile

from . import pipes
from .measure import Measure

RELEASE, ROUNDS = "4176943", 7
_CHECKOUT = Path(__file__).parents[1]


def run() -> Iterator[Measure]:
    command = ["git", "-C", str(_CHECKOUT), "archive", "--format=zip", RELEASE, "calculators"]
    archive = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
    with tempfile.TemporaryDirectory() as released:
        ZipFile(io.BytesIO(archive)).extractall(released)
        rounds = [(_seconds(_CHECKOUT), _seconds(Path(released))) for _ in range(ROUNDS)]
    ours, theirs = (1e6 * min(times) / pipes.PIPES for times in zip(*rounds, strict=True))
    each = f"{ours:.2f} µs against {theirs:.2f} µs a pipe"
    yield Measure("Solver's time over version 1.0's", ours / theirs, "×", 1, detail=each)


def _seconds(source: Path) -> float:
    """In a process of its own, which imports the solver from `source`."""
    environment = os.environ | {"PYTHONPATH": str(source)}
    return float(subprocess.check_output([sys.executable, "-P", pipes.__file__], env=environment))
