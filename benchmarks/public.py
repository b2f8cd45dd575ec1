"""What the benchmarks of the solvers share: public instances, and Markdown tables."""

import os
from functools import cache
from pathlib import Path

from lekbench import load_instance


def public_file(name):
    """Its path, if it is in the folder that LEKBENCH_TEST_DATA names, or else its name."""
    folder = os.environ.get("LEKBENCH_TEST_DATA")
    files = Path(folder).rglob(f"{name}.*") if folder else ()
    own = (file for file in files if file.stem == name and file.suffix not in (".sol", ".sln"))
    return min(own, key=lambda file: len(file.parts), default=name)


@cache
def public_instance(name):
    return load_instance(public_file(name))


def print_table(header, rows):
    for row in (header, ["---"] + ["--:"] * (len(header) - 1), *rows):
        print("|", " | ".join(map(str, row)), "|")
    print(flush=True)
