import argparse
import os
import sys
import tempfile

from . import line_list, site, solver

PARTS = {"solver": solver.run, "site": site.run, "line-list": line_list.run}

parser = argparse.ArgumentParser("make bench")
parser.add_argument("--only", choices=PARTS)
only = parser.parse_args().only

missed = False
with tempfile.TemporaryDirectory() as folder:
    os.environ["INSULATION_DATA_DIR"] = folder
    os.environ.pop("DATABASE_URL", None)
    for name, run in PARTS.items():
        for measure in run() if only in (None, name) else ():
            print(measure, flush=True)
            missed |= not measure.met
sys.exit(missed)
