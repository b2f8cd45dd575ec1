"""Reading an instance from bytes, in whichever format they turn out to be."""

import gzip
import io
import json
import re
import zlib
from dataclasses import replace
from pathlib import Path, PurePosixPath

from lekbench.errors import InputError
from lekbench.instances import catalogue
from lekbench.parsing.json_text import parse_json
from lekbench.parsing.numerals import is_number
from lekbench.parsing.tables import parse_table
from lekbench.parsing.text import check_size, decode_text, naming, write_text
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.bap.layouts import looks_like_berths, read_berths
from lekbench.problems.base import Instance
from lekbench.problems.registry import instance_from_document, problem_for_suffix
from lekbench.problems.tsp import places
from lekbench.problems.tsp.instance import MAX_CITIES, TspInstance
from lekbench.problems.tsp.matrix_table import read_matrix
from lekbench.problems.tsp.tsplib import format_tsplib, read_tsplib
from lekbench.support.models import check_name

MAX_FILE_BYTES = 128 * 2**20
# A little more than the largest matrix has, which may put each on a line of its own.
MAX_NUMBERS = 10_000_000

_SUFFIXES = (".tsp", ".atsp", ".txt", ".csv", ".tsv", ".json", ".dat", ".bap")
_JSON_START = re.compile(r'\s*(\{|\[\s*[\[{\d"])')


class UnknownFormat(InputError):
    """The text is no instance at all, rather than a faulty one."""


def read_instance(
    data: bytes, name: str, *, source: str | None = None, encoding: str | None = None
) -> Instance:
    """The instance in a file's content, with its best known value if the catalogue has one.

    `name` may be the file's: the instance's own leaves out a known suffix. Errors cite `source`,
    or else `name`. No path and no network is touched.
    """
    source = source or name
    text = decode_text(uncompressed(data, source), source, encoding)
    with naming(source):
        instance = _parse(text, name, source)
    if instance.best_known is None and (entry := catalogue.match(instance, text)):
        return replace(instance, best_known=entry.optimum)
    return instance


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
    return suffix in _SUFFIXES or problem_for_suffix(suffix) is not None


def instance_name(file_name: str) -> str:
    """A file's name without .gz and without a suffix that instance files have."""
    name = re.sub(r"\.gz$", "", file_name, flags=re.IGNORECASE)
    return check_name(name.rpartition(".")[0] if has_instance_suffix(name) else name)


def _parse(text: str, file_name: str, source: str) -> Instance:
    name = instance_name(file_name)
    if text.count("\n") > MAX_NUMBERS:
        raise InputError(f"{source} has more than the limit of {MAX_NUMBERS:,} lines")
    problem = problem_for_suffix(_suffix(file_name))
    if problem and not (text.lstrip().startswith("{") and '"problem"' in text):
        return _read_own_format(problem, text, name)
    if _JSON_START.match(text) or (_suffix(file_name) == ".json" and "{" in text):
        return instance_from_document(parse_json(text, source), name)
    if looks_like_tsplib(text):
        return read_tsplib(text, name, source)
    table = parse_table(text, source, max_rows=MAX_CITIES + 100, max_cells=MAX_NUMBERS)
    if not table.rows:
        raise InputError(f"{source} is empty")
    if (header := places.find_header(table)) is not None:
        return places.read_places(table, header, name)
    if looks_like_berths(table):
        return read_berths(table, name)
    if not any(is_number(cell) for row in table.rows[:30] for cell in row.cells):
        raise UnknownFormat(
            f"{source} is in no format that lekbench reads: TSPLIB, Cordeau's or Kramer's berth "
            "layout, a CSV of places or of distances, or lekbench's JSON"
        )
    return read_matrix(table, name)


def _read_own_format(problem: type[Instance], text: str, name: str) -> Instance:
    try:
        return problem.from_text(text, name)
    except InputError:
        raise
    except (ValueError, IndexError) as error:
        raise InputError(f"not a valid {problem.problem} file: {error}") from error


def write_instance(path: Path, instance: Instance) -> None:
    """TSPLIB if the name ends in .tsp, and lekbench's JSON if it ends in .json."""
    suffix = path.suffix.lower()
    if suffix == ".json":
        write_text(path, json.dumps(instance.to_document(), ensure_ascii=False) + "\n")
    elif suffix == ".tsp" and isinstance(instance, TspInstance):
        write_text(path, format_tsplib(instance))
    else:
        raise InputError(f"{path}: end the name in .json or, for a TSP, in .tsp")
