"""Solutions in files, and checking them."""

import os
import warnings
from pathlib import Path
from typing import Any

from lekbench.errors import InputError, InputWarning
from lekbench.instances.formats import MAX_FILE_BYTES, uncompressed
from lekbench.instances.load import load_instance
from lekbench.parsing.json_text import parse_json
from lekbench.parsing.text import decode_text, read_bytes, write_text
from lekbench.problems.base import Instance
from lekbench.problems.registry import all_problems, find_problem
from lekbench.schemas.result import Evaluation, Result, Solution


def evaluate(
    instance: Instance | str | os.PathLike[str],
    solution: Solution | Result | str | os.PathLike[str],
    *,
    problem: str | None = None,
) -> Evaluation:
    """Check a solution in plain Python: a list, an array, a result, or the path of a file."""
    if not isinstance(instance, Instance):
        instance = load_instance(instance, problem=problem)
    if isinstance(solution, str | os.PathLike):
        solution = read_solution(Path(solution), instance)
    given = _as_lists(solution.solution if isinstance(solution, Result) else solution)
    if not isinstance(given, list):
        raise InputError(f"a solution is a list, not {given!r:.60}")
    evaluation = instance.evaluate(given)
    if evaluation.feasible or not _holds_zero(given):
        return evaluation
    if (shifted := instance.evaluate(_as_lists(given, 1))).feasible:
        message = "the solution counts from 0, so each number was raised by 1"
        warnings.warn(message, InputWarning, stacklevel=2)
        return shifted
    return evaluation


def _holds_zero(value: object) -> bool:
    return any(map(_holds_zero, value)) if isinstance(value, list) else value == 0


def _as_lists(value: Any, shift: int = 0) -> Any:
    """Nested lists of ints from whatever holds them: tuples, ranges, arrays, whole floats."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple | range):
        return [_as_lists(item, shift) for item in value]
    if type(value) is int or (isinstance(value, float) and value.is_integer()):
        return int(value) + shift
    return value


def read_solution(path: Path, instance: Instance) -> Solution:
    """The problem's own format, the JSON of `solve`, or a bare JSON list."""
    source, problem = str(path), instance.problem
    text = decode_text(uncompressed(read_bytes(path, MAX_FILE_BYTES), source), source)
    is_json, own = text.lstrip().startswith(("[", "{")), find_problem(problem).solution_format
    if not is_json and own and (found := own.read(instance, text, source)) is not None:
        return found
    document = parse_json(text, source) if is_json else None
    solution = document.get("solution") if isinstance(document, dict) else document
    if not isinstance(solution, list):
        raise InputError(
            f"{source} holds no solution; give {f'a {own.title}, ' if own else ''}"
            "the JSON of `lekbench solve`, or a JSON list such as [1, 3, 2]"
        )
    if isinstance(document, dict) and document.get("problem", problem) != problem:
        raise InputError(
            f"{source} solves the problem {document['problem']!r:.40}, but the instance is of "
            f"{problem!r}; name the instance that it was made for"
        )
    return solution


def check_solution_path(path: Path, problem: str) -> None:
    """Refuse before a run what `write_solution` would refuse after it."""
    own = find_problem(problem).solution_format
    suffixes = [own.suffix, ".json"] if own else [".json"]
    foreign = {each.solution_format.suffix for each in all_problems() if each.solution_format}
    if path.suffix.lower() in foreign.difference(suffixes):
        raise InputError(
            f"{path}: {problem} has no {path.suffix} files; end the name in {' or '.join(suffixes)}"
        )


def write_solution(path: Path, instance: Instance, result: Result) -> None:
    """The problem's own format if the name ends in its suffix, or else the result as JSON."""
    check_solution_path(path, instance.problem)
    own = find_problem(instance.problem).solution_format
    if own and path.suffix.lower() == own.suffix:
        text = own.write(
            instance, result.solution, f"by {result.algorithm} with seed {result.seed}"
        )
    else:
        text = result.model_dump_json() + "\n"
    write_text(path, text)
