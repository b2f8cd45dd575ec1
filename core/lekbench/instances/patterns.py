"""Entries of a spec that stand for many instances: sets, patterns and folders."""

import glob
import os
import re
from collections.abc import Collection, Iterable
from fnmatch import fnmatchcase
from itertools import islice
from pathlib import Path

from lekbench.errors import InputError, unknown_name
from lekbench.instances import catalogue
from lekbench.instances.archives import MAX_MEMBERS, files_under
from lekbench.instances.formats import may_hold_instances


def _is_pattern(entry: str) -> bool:
    return any(sign in entry for sign in "*?[")


def _natural(name: object) -> list[str]:
    """An order in which f2 comes before f10."""
    return [part.zfill(30) if part.isdigit() else part for part in re.split(r"(\d+)", str(name))]


def _matching(names: Iterable[str], pattern: str) -> list[str]:
    return [name for name in names if fnmatchcase(name.casefold(), pattern.casefold())]


def names_for(entry: str, known: Collection[str]) -> list[str] | None:
    """The names in `SET`, `SET:PATTERN` or a pattern of `known` names. None if it is no such."""
    sets = {
        name.casefold(): [it.name for it in members] for name, members in catalogue.sets().items()
    }
    prefix, colon, pattern = (part.strip() for part in entry.partition(":"))
    if prefix.casefold() in sets:
        members = sets[prefix.casefold()]
        if found := _matching(members, pattern or "*"):
            return found
        raise InputError(
            f"{entry!r:.80} matches no instance; {prefix} holds {members[0]} to {members[-1]}"
        )
    if not _is_pattern(entry):
        return None
    if found := sorted(_matching(known, entry), key=_natural):
        return found
    if colon and "/" not in entry:
        raise unknown_name("set", prefix, sets, "`lekbench instances list` shows the sets")
    raise InputError(f"{entry!r:.80} matches no instance file and no known name; check the pattern")


def files_for(entry: str, folder: Path) -> list[Path]:
    """The files in a folder or under a pattern of paths that may be instances."""
    given = os.path.expanduser(entry)  # noqa: PTH111
    if os.path.isdir(folder / given):  # noqa: PTH112
        files = files_under(folder / given)
    elif _is_pattern(entry):
        matches = glob.iglob(given, root_dir=folder, recursive=True)  # noqa: PTH207
        files = [folder / match for match in islice(matches, MAX_MEMBERS + 1)]
        if len(files) > MAX_MEMBERS:
            raise InputError(f"{entry!r:.80} matches more than {MAX_MEMBERS:,} files; narrow it")
        if not entry.endswith("*"):  # It names the ending itself.
            return sorted(filter(Path.is_file, files), key=_natural)
    else:
        return []
    return sorted(
        (it for it in files if it.is_file() and may_hold_instances(it.name)), key=_natural
    )
