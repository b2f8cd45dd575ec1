"""The files that `--plugin` names."""

import re
from collections.abc import Iterable
from os import PathLike
from pathlib import Path

from lekbench.errors import InputError

PathName = str | PathLike[str]

# A folder may also hold scripts, helpers and specs, which must not be run or taken for manifests.
_REGISTERS = re.compile(
    rb"^[ \t]*@(\w+\.)?(algorithm|problem)\b|^[^#\n]*\blekbench\.(algorithm|problem)\(", re.M
)
_HAS_COMMAND = re.compile(rb"""(^|[{,])[ \t]*["']?command["']?[ \t]*:""", re.M)
_MARKS = b"\xef\xbb\xbf\xff\xfe"


def is_manifest(path: Path) -> bool:
    return path.suffix.lower() in (".yaml", ".yml")


def plugin_files(paths: Iterable[PathName]) -> list[Path]:
    """Each file once, with the plug-ins of a folder in its place."""
    files = []
    for path in (Path(name).expanduser() for name in paths):
        try:
            files += sorted(filter(_is_plugin, path.iterdir())) if path.is_dir() else [path]
        except OSError as error:
            raise InputError(f"cannot read {error.filename}: {error.strerror}") from None
    return list(dict.fromkeys(file.resolve() for file in files))


def _is_plugin(path: Path) -> bool:
    if path.name.startswith((".", "_")) or not path.is_file():
        return False
    if is_manifest(path):
        # Without the zeros of UTF-16, or a mark of byte order before the first key.
        return bool(_HAS_COMMAND.search(path.read_bytes().replace(b"\0", b"").lstrip(_MARKS)))
    return path.suffix == ".py" and bool(_REGISTERS.search(path.read_bytes()))
