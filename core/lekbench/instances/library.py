"""The user's own instances, under the data folder.

Each is one file of two lines of JSON: a summary, which is all that a listing reads, and the
instance's document. The file is named by a hash of the instance's name, so any name is safe.
"""

import hashlib
import json
import unicodedata
from dataclasses import replace
from pathlib import Path

from filelock import FileLock

from lekbench.errors import InputError, LekbenchError
from lekbench.parsing.text import write_text
from lekbench.problems.base import Instance
from lekbench.problems.registry import instance_from_document
from lekbench.replies import InstanceInfo
from lekbench.support.folders import data_dir

FORMAT = 1


def summary_of(instance: Instance) -> InstanceInfo:
    return InstanceInfo.model_validate(instance, from_attributes=True)


class Library:
    """Instances by name, in any letter case."""

    def __init__(self, folder: Path | str | None = None) -> None:
        self.folder = data_dir(folder) / "instances"

    def listings(self) -> list[InstanceInfo]:
        found = (_read(path, whole=False)[0] for path in self.folder.glob("*.jsonl"))
        return sorted(found, key=lambda listing: listing.name.casefold())

    def get(self, name: str) -> Instance | None:
        path = self._path(name)
        if not path.is_file():
            return None
        listing, document = _read(path, whole=True)
        instance = instance_from_document(document, listing.name)
        return replace(instance, best_known=listing.best_known)

    def add(self, instance: Instance, *, overwrite: bool = False) -> Instance:
        """Store an instance. The same one again is fine, and keeps a best known value it had."""
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with FileLock(self.folder / ".lock"):
                instance = instance if overwrite else self._merged(instance)
                summary = {"format": FORMAT} | summary_of(instance).model_dump()
                lines = [json.dumps(part) + "\n" for part in (summary, instance.to_document())]
                write_text(self._path(instance.name), "".join(lines))
        except OSError as error:
            raise InputError(
                f"cannot write to {self.folder}: {error.strerror}; choose another data folder"
            ) from None
        return instance

    def remove(self, name: str) -> bool:
        try:
            self._path(name).unlink()
        except FileNotFoundError:
            return False
        return True

    def _merged(self, instance: Instance) -> Instance:
        stored = self.get(instance.name)
        if stored is None:
            return instance
        if stored.fingerprint != instance.fingerprint:
            raise InputError(
                f"the library has another instance named {stored.name!r}; "
                "choose a name with --name, or remove that one first"
            )
        if instance.best_known is None:
            return replace(instance, best_known=stored.best_known)
        return instance

    def _path(self, name: str) -> Path:
        key = unicodedata.normalize("NFC", name).casefold().encode(errors="replace")
        return self.folder / f"{hashlib.sha256(key).hexdigest()[:32]}.jsonl"


def _read(path: Path, *, whole: bool) -> tuple[InstanceInfo, object]:
    try:
        with path.open(encoding="utf-8") as file:
            summary = json.loads(file.readline())
            if summary["format"] != FORMAT:
                raise LekbenchError(f"a later lekbench wrote {path}; upgrade to read it")
            return InstanceInfo.model_validate(summary), json.loads(
                file.readline()
            ) if whole else None
    except (OSError, ValueError, KeyError, TypeError):
        raise LekbenchError(f"{path} is damaged; delete it and import the instance again") from None
