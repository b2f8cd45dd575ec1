"""A command's arguments: their placeholders, the paths in them, and the files behind those."""

import glob
import json
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from lekbench.plugins.versions import with_imported

PLACEHOLDER = re.compile(r"\{\{([A-Za-z][\w-]*)\}\}|(\$?)\{([A-Za-z][\w-]*)\}")

_CLASS_PATH_OPTIONS = ("-cp", "-classpath", "--class-path")


class Argument(NamedTuple):
    """Text, and then whole paths, since the program runs in another folder."""

    text: str
    paths: Sequence[Path] = ()
    is_class_path: bool = False

    def filled(self, values: Mapping[str, object]) -> str:
        return filled(self.text, values) + os.pathsep.join(map(str, self.paths))

    def files(self) -> Iterator[Path]:
        """Those that may decide what the program does."""
        for path in self.paths:
            if path.is_file():
                yield from with_helpers(path) * (path.suffix != ".log")
            elif self.is_class_path and path.name == "*":
                yield from sorted(path.parent.glob("*.jar"))
            elif self.is_class_path:
                classes = glob.glob("**/*.class", root_dir=path, recursive=True)  # noqa: PTH207
                yield from (path / name for name in sorted(classes))


def arguments_of(command: Sequence[str], folder: Path) -> list[Argument]:
    """As the folder is now: a build may remove a file and bring it back."""
    return [_argument(text, before, folder) for before, text in pairwise(command)]


def _argument(text: str, before: str, folder: Path) -> Argument:
    if before in _CLASS_PATH_OPTIONS and not PLACEHOLDER.search(text):
        return Argument("", [folder / entry for entry in text.split(os.pathsep)], True)
    option, equals, value = text.partition("=")
    for head, tail in (("", text), (option + equals, value)):
        # A bare word, such as qap, is no path even if something has that name.
        if re.search(r"[./]", tail) and not PLACEHOLDER.search(tail):
            with suppress(OSError):
                (folder / tail).stat()
                return Argument(head, [folder / tail])
    return Argument(text)


def with_helpers(file: Path) -> list[Path]:
    """A Python script comes with what it imports from beside it."""
    if file.suffix != ".py":
        return [file]
    try:
        return sorted(with_imported(file.resolve()))
    except (OSError, SyntaxError, ValueError, RecursionError):  # It may be for another Python.
        return sorted(file.parent.glob("*.py"))


def filled(text: str, values: Mapping[str, object]) -> str:
    """In one pass, so that a value that looks like a placeholder stays as it is."""

    def fill(match: re.Match[str]) -> str:
        if match[3] not in values:
            return f"{{{match[1]}}}" if match[1] else match[0]
        value = values[match[3]]
        return match[2] + (
            value if isinstance(value, str) else json.dumps(value).removesuffix(".0")
        )

    return PLACEHOLDER.sub(fill, text)
