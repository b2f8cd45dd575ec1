"""Reading an instance from bytes, in whichever format they turn out to be."""

import gzip
import io
import json
import re
import zlib
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from typing import Any

from lekbench.errors import InputError
from lekbench.instances.members import identified, pick
from lekbench.instances.recognition import read_file
from lekbench.parsing.text import check_size, decode_text, naming, write_text
from lekbench.parsing.workbook import is_workbook, workbook_text
from lekbench.problems.base import Instance
from lekbench.problems.files import InstanceFile
from lekbench.problems.registry import all_problems, find_problem
from lekbench.support.models import check_name

MAX_FILE_BYTES = 128 * 2**20


def read_instance(
    data: bytes,
    name: str,
    *,
    source: str | None = None,
    encoding: str | None = None,
    problem: str | None = None,
    member: str | None = None,
) -> Instance:
    """The instance in a file's content, with its best known value if the catalogue has one.

    `name` may be the file's: the instance's own leaves out a known suffix. Errors cite `source`,
    or else `name`. `member` picks one from a file of many. No path and no network is touched.
    """
    members = read_instances(data, name, source=source, encoding=encoding, problem=problem)
    return pick(members, member, source or name, f"pick one, as in {name}#NAME")


def read_instances(
    data: bytes,
    name: str,
    *,
    source: str | None = None,
    encoding: str | None = None,
    problem: str | None = None,
) -> list[Instance]:
    """All the instances in a file's content."""
    source = source or name
    text = text_of(data, source, encoding)
    with naming(source):
        file = InstanceFile(text, instance_name(name), _suffix(name), source)
        return identified(read_file(file, problem), file.name)


def text_of(data: bytes, source: str, encoding: str | None = None) -> str:
    """The text of a file, which may be in gzip or a workbook."""
    data = uncompressed(data, source)
    return workbook_text(data, source) if is_workbook(data) else decode_text(data, source, encoding)


def uncompressed(data: bytes, source: str) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_FILE_BYTES + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise InputError(f"{source} is a damaged gzip file ({error}); get it again") from None
    check_size(len(data), MAX_FILE_BYTES, source)
    return data


def _suffix(file_name: str) -> str:
    return PurePosixPath(file_name.lower().removesuffix(".gz")).suffix


def has_instance_suffix(file_name: str) -> bool:
    suffix = _suffix(file_name)
    readers = (reader for problem in all_problems() for reader in problem.readers)
    return suffix == ".json" or any(suffix in reader.suffixes for reader in readers)


def may_hold_instances(file_name: str) -> bool:
    """Whether a file that is met in a folder is worth opening."""
    return not _suffix(file_name) or has_instance_suffix(file_name)


def instance_name(file_name: str) -> str:
    """A file's name without .gz and without a suffix that instance files have."""
    name = re.sub(r"\.gz$", "", file_name, flags=re.IGNORECASE)
    return check_name(name.rpartition(".")[0] if has_instance_suffix(name) else name)


def writers_of(problem: str) -> dict[str, Callable[[Any], str]]:
    return {".json": _as_json, **find_problem(problem).writers}


def write_instance(path: Path, instance: Instance) -> None:
    """In the format that the name's ending stands for."""
    writers = writers_of(instance.problem)
    if path.suffix.lower() not in writers:
        raise InputError(f"{path}: end the name in {' or '.join(writers)}")
    write_text(path, writers[path.suffix.lower()](instance))


def _as_json(instance: Instance) -> str:
    return json.dumps(instance.to_document(), ensure_ascii=False) + "\n"
