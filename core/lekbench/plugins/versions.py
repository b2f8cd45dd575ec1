"""What identifies a plug-in: its name, and a hash of its source against stale results."""

import ast
import hashlib
import inspect
import os
import re
import sys
from functools import lru_cache
from pathlib import Path
from typing import Any

from lekbench.errors import InputError

# Raise it when a change to the evaluator or the public operators alters what a seed finds.
_INTERFACE = b"1"


def check_name(kind: str, name: object) -> None:
    if not (isinstance(name, str) and re.fullmatch(r"[A-Za-z0-9][\w.+-]{0,63}", name, re.ASCII)):
        raise InputError(
            f"{name!r:.80} cannot name the {kind}; give up to 64 letters, digits and signs "
            'from "_.+-", such as "my-idea"'
        )


def source_digest(*definitions: Any) -> str:
    """A hash of the code around these functions and classes, the same on every machine."""
    digest = hashlib.sha256(_INTERFACE)
    for source in sorted({text for defined in definitions for text in _sources(defined)}):
        digest.update(hashlib.sha256(source.replace(b"\r\n", b"\n")).digest())
    return digest.hexdigest()[:12]


def _sources(defined: Any) -> list[bytes]:
    try:
        path = Path(inspect.getfile(defined))
        if path.is_file():
            return [file.read_bytes() for file in _files(path, defined.__module__)]
        return [inspect.getsource(defined).encode()]  # A notebook's cell.
    except (OSError, TypeError):
        return [os.urandom(16)]  # Unknown code must never pass for known code.


def _files(path: Path, module: str) -> set[Path]:
    """All of the file's package, or else the file and what it imports from beside it."""
    folders = getattr(sys.modules.get(module.partition(".")[0]), "__path__", ())
    if folders:
        return {file for folder in folders for file in Path(folder).rglob("*.py")}
    return with_imported(path)


def with_imported(path: Path) -> set[Path]:
    """The file, and what it imports from beside it."""
    if path.parent.name in ("site-packages", "dist-packages"):
        return {path}
    found, waiting = {path}, [path]
    while waiting:
        file = waiting.pop()
        for name in _imported_names(file, file.read_bytes()):
            beside = {*path.parent.glob(f"{name}.py"), *(path.parent / name).rglob("*.py")}
            waiting += beside - found
            found |= beside
    return found


@lru_cache(maxsize=4096)  # A service asks every second.
def _imported_names(path: Path, source: bytes) -> set[str]:
    names = []
    for node in ast.walk(ast.parse(source, path)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names.append(node.module)
    return {name.partition(".")[0] for name in names} - {"lekbench"}
