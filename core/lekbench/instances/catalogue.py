"""What is published about the public instances: where they are, their checksums, their optima.

An optimum belongs to an instance's content, never to its name.
"""

import csv
import hashlib
from collections.abc import Iterable
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from lekbench.errors import unknown_name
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

    def describes(self, instance: Instance) -> bool:
        """Whether an instance that goes by this entry's name is the public one."""
        if self.fingerprint:
            return instance.fingerprint == self.fingerprint
        return (instance.size, instance.best_known) == (self.size, self.optimum)


@cache
def entries() -> tuple[Entry, ...]:
    lines = (files("lekbench.instances") / "catalogue.csv").read_text("utf-8").splitlines()
    return tuple(
        Entry(name, collection, file, problem, int(size), int(best) if best else None, *digests)
        for name, collection, file, problem, size, best, *digests in csv.reader(lines[1:])
    )


def find(name: str) -> Entry | None:
    return next((entry for entry in entries() if entry.name.casefold() == name.casefold()), None)


def select(words: Iterable[str]) -> list[Entry]:
    """The entries for names of instances, of collections, "paper" and "all"."""
    groups = {name: [e for e in entries() if e.collection == name] for name in _FOLDERS}
    groups["paper"] = [e for e in entries() if e.name in PAPER_TSP + PAPER_BAP]
    groups["all"] = list(entries())
    groups |= {entry.name.casefold(): [entry] for entry in entries()}
    chosen = []
    for word in words:
        if word.casefold() not in groups:
            known = [*groups, *(entry.name for entry in entries())]
            remedy = "`lekbench instances list --all` shows the catalogue"
            raise unknown_name("public instance", word, known, remedy)
        chosen += groups[word.casefold()]
    return list(dict.fromkeys(chosen))


def match(instance: Instance, text: str) -> Entry | None:
    """The entry with the same numbers as `instance` or, failing that, the same file as `text`."""
    alike = [e for e in entries() if (e.problem, e.size) == (instance.problem, instance.size)]
    if not alike:
        return None
    saved = (text.replace("\n", ending).encode(errors="replace") for ending in ("\n", "\r\n"))
    digests = {hashlib.sha256(data).hexdigest() for data in saved}
    same = (e for e in alike if e.fingerprint == instance.fingerprint or e.sha256 in digests)
    return next(same, None)
