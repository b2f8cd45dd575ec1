"""What lekbench adds to a run of a program: `python benchmarks/programs.py`.

A script that prints one tour of 100 cities is timed by itself and through `solve`, in turns, on the
wall clock. The difference covers the files, the keeper, the check and the clearing up.
"""

import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles

import lekbench

RUNS = 200


def timed(function, *arguments, **options):
    started = time.perf_counter()
    function(*arguments, **options)
    return 1000 * (time.perf_counter() - started)


def main():
    instance = lekbench.load_instance("uniform-100")
    with tempfile.TemporaryDirectory() as folder:
        script, manifest = Path(folder, "tour.sh"), Path(folder, "tour.yaml")
        script.write_text(f"#!/bin/sh\necho solution {' '.join(map(str, range(1, 101)))}\n")
        script.chmod(0o755)
        manifest.write_text('algorithm: tour\ncommand: [./tour.sh, "{instance}"]\n')
        lekbench.load_plugins(manifest)
        added = [
            timed(lekbench.solve, instance, "tour", seconds=10)
            - timed(subprocess.run, [script], capture_output=True, check=True)
            for _ in range(RUNS + 1)
        ][1:]
    print(f"Median {median(added):.0f} ms, 90% below {quantiles(added, n=10)[-1]:.0f} ms")


if __name__ == "__main__":
    main()
