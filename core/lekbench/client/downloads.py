"""Saving a reply to a file, which appears whole or not at all."""

import os
from pathlib import Path
from typing import Literal
from uuid import uuid4

import httpx

from lekbench.errors import InputError

Format = Literal["csv", "json", "latex", "iohprofiler", "html"]

_BY_SUFFIX: dict[str, Format] = {
    ".csv": "csv",
    ".json": "json",
    ".tex": "latex",
    ".zip": "iohprofiler",
    ".html": "html",
    ".htm": "html",
}


def format_of(path: Path) -> Format:
    if path.suffix.lower() not in _BY_SUFFIX:
        raise InputError(
            f"cannot tell the format of {path}; name a format, or end the file's name in one of "
            + ", ".join(_BY_SUFFIX)
        )
    return _BY_SUFFIX[path.suffix.lower()]


def check_writable(path: Path) -> None:
    """Refuse now what `save` would refuse after hours of work."""
    try:
        nearest = next(place for place in (path, *path.absolute().parents) if place.exists())
    except OSError as error:
        raise _cannot_write(path, error.strerror) from None
    if nearest == path and path.is_dir():
        raise _cannot_write(path, "it is a folder")
    if nearest != path and not nearest.is_dir():
        raise _cannot_write(path, f"{nearest} is not a folder")
    if not os.access(nearest, os.W_OK):
        raise _cannot_write(path, "permission denied")


def save(path: Path, response: httpx.Response) -> None:
    try:
        if path.exists() and not path.is_file():
            # Renaming would replace a device or a pipe, such as /dev/stdout.
            _write(path, response)
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{uuid4().hex}.part")
        try:
            _write(draft, response)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise _cannot_write(path, error.strerror) from None


def _write(path: Path, response: httpx.Response) -> None:
    with path.open("wb") as file:
        file.writelines(response.iter_bytes())


def _cannot_write(path: Path, cause: str | None) -> InputError:
    return InputError(f"cannot write {path}: {cause}; choose another place")
