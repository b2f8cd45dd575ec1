"""What the benchmarks of the solvers share: public instances, and Markdown tables."""

import os
from functools import cache
from pathlib import Path

from lekbench import load_instance


@cache
def public_instance(name):
    """From the folder that LEKBENCH_TEST_DATA names if it is there, or else from the catalogue."""
    folder = os.environ.get("LEKBENCH_TEST_DATA")
    files = Path(folder).rglob(f"{name}.*") if folder else ()
    return load_instance(next((file for file in files if file.stem == name), name))


def print_table(header, rows):
    for row in (header, ["---"] + ["--:"] * (len(header) - 1), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)
