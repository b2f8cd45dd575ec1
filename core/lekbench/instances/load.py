"""Finding an instance by its path or its name."""

import os
from pathlib import Path
from typing import NamedTuple

from lekbench.errors import InputError, unknown_name
from lekbench.instances import catalogue
from lekbench.instances.examples import example_names, load_example
from lekbench.instances.fetch import fetch_into
from lekbench.instances.formats import MAX_FILE_BYTES, has_instance_suffix, read_instance
from lekbench.instances.library import Library, summary_of
from lekbench.parsing.text import read_bytes
from lekbench.problems.base import Instance
from lekbench.replies import InstanceInfo


def load_instance(
    path_or_name: str | os.PathLike[str],
    relative_to: Path | str | None = None,
    *,
    data_dir: Path | str | None = None,
    encoding: str | None = None,
    problem: str | None = None,
) -> Instance:
    """Read a file, or find a name in your library, the examples or the public catalogue.

    A public instance is fetched on first use, and added to your library.

    Args:
        path_or_name: A path or a name. `FILE#NAME` picks one from a file of many instances.
        relative_to: The folder that a relative path starts from.
        data_dir: The data folder that holds your library.
        encoding: The text encoding of the file, such as cp1250.
        problem: Which problem a file belongs to, if several could read it.
    """
    name = os.fspath(path_or_name)
    path, member = file_and_member(name, relative_to)
    if path is not None:
        data = read_bytes(path, MAX_FILE_BYTES)
        return read_instance(
            data, path.name, source=str(path), encoding=encoding, problem=problem, member=member
        )
    library = Library(data_dir)
    if instance := library.get(name) or load_example(name):
        return instance
    if entry := catalogue.find(name):
        return fetch_into(library, entry)
    raise _not_found(name, Path(relative_to or "", name), library)


def instance_path(path_or_name: str, relative_to: Path | str | None = None) -> Path | None:
    """The file that `path_or_name` stands for, or None if it can only be a name."""
    return file_and_member(path_or_name, relative_to)[0]


def file_and_member(
    path_or_name: str, relative_to: Path | str | None = None
) -> tuple[Path | None, str | None]:
    """The two parts of `FILE#NAME`. A path that exists as written has no second part."""
    if path := _file(path_or_name, relative_to):
        return path, None
    file, _, member = path_or_name.rpartition("#")
    path = _file(file, relative_to) if member else None
    return path, member if path else None


def _file(path_or_name: str, relative_to: Path | str | None) -> Path | None:
    # Unlike Path's methods, these take any text, however long, without raising.
    path = Path(relative_to or "", os.path.expanduser(path_or_name))  # noqa: PTH111
    return path if os.path.exists(path) and not os.path.isdir(path) else None  # noqa: PTH110, PTH112


class Known(NamedTuple):
    # Where `load_instance` would take it from.
    origin: str
    info: InstanceInfo
    proven: bool


def known_instances(data_dir: Path | str | None = None, *, with_catalogue: bool) -> list[Known]:
    library = Library(data_dir)
    optima = catalogue.proven_values()

    def is_proven(info: InstanceInfo) -> bool:
        # Only an instance that may be public is worth opening.
        may_be = (info.problem, info.size, info.best_known) in optima
        instance = library.get(info.name) if may_be else None
        return instance is not None and catalogue.is_proven(instance)

    known = [Known("library", info, is_proven(info)) for info in library.listings()]
    examples = filter(None, map(load_example, example_names()))
    known += [Known("example", summary_of(it), catalogue.is_proven(it)) for it in examples]
    for entry in catalogue.entries() if with_catalogue else ():
        info = InstanceInfo.model_validate(entry, from_attributes=True)
        known.append(Known(entry.collection, info, entry.proven))
    by_name: dict[str, Known] = {}
    for each in known:
        by_name.setdefault(each.info.name.casefold(), each)
    return list(by_name.values())


def _not_found(name: str, path: Path, library: Library) -> InputError:
    if name and os.path.isdir(path):  # noqa: PTH112
        return InputError(f"{path} is a folder; name a file in it, or import the whole folder")
    known = [listing.name for listing in library.listings()]
    known += [*example_names(), *(entry.name for entry in catalogue.entries())]
    remedy = "`lekbench instances list --all` shows every name"
    if has_instance_suffix(name.rpartition("#")[0] or name) or len(Path(name).parts) > 1:
        remedy = f"there is no file {path.absolute()}"
    return unknown_name("instance", name, known, remedy)
