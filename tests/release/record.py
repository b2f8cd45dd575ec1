"""Pin the installed lekbench, in a folder named by its version."""

import argparse
import os
import shutil
import tempfile
from pathlib import Path

import lekbench
from tests.release import (
    command_surface,
    documents,
    http_surface,
    pins,
    python_surface,
    seeds,
    stored,
)


def record(release, scratch):
    pins.write(release, "seeds", seeds.record(scratch))
    held = stored.fill(scratch / "data")
    pins.write(release, "stored", held)
    stored.save(scratch / "data", release)
    with stored.serve(scratch / "data", held["secrets"]["writer"]) as service:
        surface = {
            "python": python_surface.describe(),
            "commands": command_surface.describe_commands(),
            "algorithms": command_surface.describe_algorithms(),
            "http": http_surface.describe(service.announced["url"]),
            "documents": documents.describe(service, scratch),
        }
    pins.write(release, "surface", surface)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fill", type=Path, help="only fill a data folder, within this folder")
    options = parser.parse_args()
    release = (options.fill or pins.HERE) / lekbench.__version__
    if release.exists():
        parser.error(f"{release} is pinned already; raise the version first")
    for name in [name for name in os.environ if name.startswith("LEKBENCH_")]:
        del os.environ[name]
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["LEKBENCH_DATA_DIR"] = f"{scratch}/default"
        os.environ["LEKBENCH_CATALOGUE_URL"] = "http://127.0.0.1:0"  # Nothing listens on port 0.
        if options.fill:
            pins.write(release, "stored", stored.fill(release / "data"))
        else:
            draft = Path(scratch, release.name)
            draft.mkdir()
            record(draft, Path(scratch))
            shutil.move(draft, release)


if __name__ == "__main__":
    main()
