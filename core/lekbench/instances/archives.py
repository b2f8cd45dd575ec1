"""The files in a folder or an archive. Nothing is unpacked to disk."""

import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, NamedTuple

from lekbench.errors import InputError
from lekbench.instances.formats import MAX_FILE_BYTES
from lekbench.parsing.text import check_size, read_bytes

MAX_ARCHIVE_BYTES = 2**30
MAX_MEMBERS = 10_000

_TAR_ENDINGS = (".tar", ".tar.gz", ".tgz", ".tar.bz2", ".tar.xz")
# zipfile raises RuntimeError for a password or an unknown compression.
_DAMAGE = (
    OSError,
    EOFError,
    RuntimeError,
    lzma.LZMAError,
    tarfile.TarError,
    zipfile.BadZipFile,
    zlib.error,
)


class Member(NamedTuple):
    """A file. One from an archive can be read only until the next is asked for."""

    name: str
    source: str
    read: Callable[[], bytes]

    @classmethod
    def of_file(cls, path: Path) -> "Member":
        return cls(path.name, str(path), partial(read_bytes, path, MAX_FILE_BYTES))


def is_archive(path: Path) -> bool:
    return path.name.lower().endswith((".zip", *_TAR_ENDINGS))


def files_under(folder: Path) -> list[Path]:
    found = []
    for path in folder.rglob("*"):
        if path.is_file() and not _is_hidden(path.relative_to(folder).parts):
            found.append(path)
            _check_count(len(found), folder)
    return sorted(found)


def members_of(archive: Path) -> Iterator[Member]:
    """An archive past a limit is refused by its headers, before any member is given."""
    with _reading(str(archive)):
        if archive.name.lower().endswith(_TAR_ENDINGS):
            with tarfile.open(archive) as tar:
                sized = ((m.name, m.size, m) for m in tar if m.isfile())
                yield from _members(archive, sized, tar.extractfile)
        else:
            with zipfile.ZipFile(archive) as zipped:
                listed = ((m.filename, m.file_size, m) for m in zipped.infolist() if not m.is_dir())
                yield from _members(archive, listed, zipped.open)


def _members(
    archive: Path,
    headers: Iterator[tuple[str, int, Any]],
    open_member: Callable[[Any], IO[bytes] | None],
) -> list[Member]:
    def read(header: object, size: int, source: str) -> bytes:
        check_size(size, MAX_FILE_BYTES, source)
        with _reading(source):
            file = open_member(header)
            return file.read(size) if file else b""

    members = []
    total = 0
    for count, (name, size, header) in enumerate(headers, 1):
        total += size
        _check_count(count, archive)
        check_size(total, MAX_ARCHIVE_BYTES, f"{archive}, unpacked,")
        inner = PurePosixPath(name.replace("\\", "/"))
        if not _is_hidden(inner.parts):
            source = f"{archive}:{inner}"
            members.append(Member(inner.name, source, partial(read, header, size, source)))
    return members


@contextmanager
def _reading(source: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        cause = getattr(error, "strerror", None) or str(error).split("\n")[0].rstrip(":")
        raise InputError(f"cannot unpack {source}: {cause}; check the path and the file") from None


def _is_hidden(parts: tuple[str, ...]) -> bool:
    return any(part == "__MACOSX" or (part.startswith(".") and part != "..") for part in parts)


def _check_count(count: int, holder: Path) -> None:
    if count > MAX_MEMBERS:
        raise InputError(f"{holder} holds more than {MAX_MEMBERS:,} files; import it in parts")
