"""What is published about the public instances: where they are, their checksums, their optima.

An optimum belongs to an instance's content, never to its name.
"""

import csv
import hashlib
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from lekbench.problems.base import Instance

# The instances of Arram et al. 2020 that are public, in the order of its tables.
PAPER_TSP = (
    *("eil51", "st70", "eil76", "pr76", "kroA100", "kroB100", "kroC100", "kroD100", "kroE100"),
    *("rd100", "eil101", "lin105", "ch130", "ch150", "kroA150", "kroB150", "d198", "kroA200"),
    *("kroB200", "lin318"),
)
PAPER_BAP = ("i01", "i11", "i25", "i28", "i30")

# Each collection's folder under the base URL, pinned to a commit.
_FOLDERS = {
    "tsplib": "rhgrant10/tsplib95/57e73472ac2bdf64562b0c1cafa058395591da0a/archives/problems",
    "cordeau": "alcebiadesogamas/pab_grasp_sa/ad5e5c2c25d63e835f2c87d85ca05da929e80168",
    "kramer": (
        "elalla/DBAP/df1030af6615cc80cbbd8f21fccdad9c128b5754/Instances_Kramer-Lalla-Ruiz-Iori-Voss"
    ),
}
COLLECTIONS = tuple(_FOLDERS)


class Entry(NamedTuple):
    name: str
    collection: str
    file: str
    problem: str
    size: int
    optimum: int | None
    sha256: str
    # Empty where the file was not at hand to compute it.
    fingerprint: str

    @property
    def url_path(self) -> str:
        return f"{_FOLDERS[self.collection]}/{self.file}"


@cache
def entries() -> tuple[Entry, ...]:
    lines = (files("lekbench.instances") / "catalogue.csv").read_text("utf-8").splitlines()
    return tuple(
        Entry(name, collection, file, problem, int(size), int(best) if best else None, *digests)
        for name, collection, file, problem, size, best, *digests in csv.reader(lines[1:])
    )


def find(name: str) -> Entry | None:
    return next((entry for entry in entries() if entry.name.casefold() == name.casefold()), None)


def match(instance: Instance, data: bytes) -> Entry | None:
    """The entry with the same numbers as `instance` or, failing that, the same bytes as `data`."""
    alike = [e for e in entries() if (e.problem, e.size) == (instance.problem, instance.size)]
    if not alike:
        return None
    sha256 = hashlib.sha256(data).hexdigest()
    same = (e for e in alike if e.fingerprint == instance.fingerprint or e.sha256 == sha256)
    return next(same, None)
