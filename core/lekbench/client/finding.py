"""What each entry of a spec's `instances` stands for."""

import warnings
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from typing import NamedTuple

from lekbench.errors import InputError, InputWarning, unknown_name
from lekbench.instances import catalogue, example_names, load_example, load_instance
from lekbench.instances.fetch import fetch_into
from lekbench.instances.formats import MAX_FILE_BYTES, has_instance_suffix, read_instances
from lekbench.instances.library import Library
from lekbench.instances.load import file_and_member
from lekbench.instances.members import pick
from lekbench.instances.patterns import files_for, names_for
from lekbench.instances.recognition import UnknownFormat
from lekbench.parsing.text import read_bytes
from lekbench.problems.base import Instance


class Group(NamedTuple):
    # Instances to upload, and names that the service has.
    found: list[Instance | str]
    written_out: bool


@dataclass(frozen=True)
class Finder:
    """A file comes first, then the user's library, the service, the examples and the catalogue.

    Only what is none of these can be a folder, a set or a pattern.
    """

    folder: Path
    data_dir: Path
    problem: str | None

    def find(self, entry: str | Instance, stored: Collection[str]) -> Group:
        if isinstance(entry, Instance):
            return Group([entry], True)
        path, member = file_and_member(entry, self.folder)
        if path is not None:
            members = self._read(path)
            return Group([pick(members, member, str(path), "")] if member else [*members], True)
        if named := self._by_name(entry, stored):
            return Group([named], True)
        if found := self._in_files(entry):
            return Group([*found], False)
        library = (listing.name for listing in Library(self.data_dir).listings())
        known = {*library, *stored, *example_names(), *(it.name for it in catalogue.entries())}
        if names := names_for(entry, known):
            return Group([self._by_name(name, stored) or name for name in names], False)
        only_there = [name for name in stored if not catalogue.find(name)]
        if not has_instance_suffix(entry) and get_close_matches(entry, only_there, cutoff=0.8):
            raise unknown_name("instance", entry, stored)
        if (self.folder / entry).is_dir():
            raise InputError(f"the folder {self.folder / entry} holds no instance file")
        return Group([load_instance(entry, self.folder, data_dir=self.data_dir)], True)

    def _by_name(self, name: str, stored: Collection[str]) -> Instance | str | None:
        if own := Library(self.data_dir).get(name):
            return own
        if name in stored:
            return name
        if example := load_example(name):
            return example
        if entry := catalogue.find(name):
            return fetch_into(Library(self.data_dir), entry)
        alike = [known for known in stored if known.casefold() == name.casefold()]
        return alike[0] if len(alike) == 1 else None

    def _in_files(self, entry: str) -> list[Instance]:
        found = []
        for path in files_for(entry, self.folder):
            try:
                found += self._read(path)
            except UnknownFormat as error:
                warnings.warn(f"left out: {error}", InputWarning, stacklevel=2)
        return found

    def _read(self, path: Path) -> list[Instance]:
        """`problem` is for the files that need it. One that is plainly of another stays so."""
        read = partial(
            read_instances, read_bytes(path, MAX_FILE_BYTES), path.name, source=str(path)
        )
        if self.problem:
            with suppress(UnknownFormat):
                return read(problem=self.problem)
        return read()
