import argparse
import os
import sys
import tempfile
from importlib import import_module
from pathlib import Path

# Every module but these is a part, and yields its measures from `run`.
_TOOLS = ("__init__", "__main__", "measure", "pipes", "server")
_MODULES = sorted(path.stem for path in Path(__file__).parent.glob("*.py"))
PARTS = {name.replace("_", "-"): f"benchmarks.{name}" for name in _MODULES if name not in _TOOLS}

parser = argparse.ArgumentParser("make bench")
parser.add_argument("--only", choices=PARTS)
only = parser.parse_args().only

missed = False
with tempfile.TemporaryDirectory() as folder:
    os.environ["INSULATION_DATA_DIR"] = folder
    os.environ.pop("DATABASE_URL", None)
    for part in [only] if only else PARTS:
        for measure in import_module(PARTS[part]).run():
            print(measure, flush=True)
            missed |= not measure.met
sys.exit(missed)
