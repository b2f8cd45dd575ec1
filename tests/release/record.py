"""Pin the installed lekbench: `python -m tests.release.record [PART ...]`."""

import os
import sys
import tempfile
from pathlib import Path

import lekbench
from tests.release import pins, seeds, surface

PARTS = {"seeds": seeds.record, "surface": surface.record}


def main():
    release = pins.HERE / lekbench.__version__
    release.mkdir(exist_ok=True)
    for part in sys.argv[1:] or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            os.environ["LEKBENCH_DATA_DIR"] = f"{folder}/data"
            pins.write(release, part, PARTS[part](Path(folder)))


if __name__ == "__main__":
    main()
