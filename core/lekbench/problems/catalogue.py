"""What is published about a problem's instances: their places, checksums and best known values.

A best known value belongs to an instance's content, never to its name.
"""

import csv
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple


class Entry(NamedTuple):
    name: str
    collection: str
    problem: str
    size: int
    best_known: float | None
    proven: bool
    fingerprint: str
    # A whole URL, or a path under the catalogue's host. Empty if the file cannot be fetched.
    url: str
    sha256: str


@dataclass(frozen=True)
class Catalogue:
    """A CSV file with the columns name, size, best_known and fingerprint.

    It may also have set, proven (`yes`), and file with sha256.
    """

    problem: str
    path: Path
    # The folder that holds each set's files, pinned to a commit.
    folders: Mapping[str, str] = field(default_factory=dict)
    # Further names for lists of its instances.
    selections: Mapping[str, Sequence[str]] = field(default_factory=dict)

    @cached_property
    def entries(self) -> tuple[Entry, ...]:
        with self.path.open(encoding="utf-8-sig", newline="") as file:
            return tuple(map(self._entry, csv.DictReader(file)))

    def _entry(self, row: Mapping[str, str]) -> Entry:
        collection, file = row.get("set") or self.problem, row.get("file") or ""
        value = float(row["best_known"]) if row["best_known"] else None
        return Entry(
            name=row["name"],
            collection=collection,
            problem=self.problem,
            size=int(row["size"]),
            best_known=int(value) if value is not None and value.is_integer() else value,
            proven=row.get("proven") == "yes",
            fingerprint=row["fingerprint"],
            url=f"{self.folders[collection]}/{file}" if collection in self.folders else file,
            sha256=row.get("sha256") or "",
        )
