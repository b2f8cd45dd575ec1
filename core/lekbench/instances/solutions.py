"""Solutions in files, and checking them."""

import os
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from lekbench.errors import InputError, InputWarning
from lekbench.instances.formats import MAX_FILE_BYTES, text_of
from lekbench.instances.load import load_instance
from lekbench.instances.plain_lists import flat_readings, nested_readings
from lekbench.parsing.json_text import parse_json
from lekbench.parsing.text import read_bytes, write_text
from lekbench.parsing.tsplib_sections import looks_like_tsplib
from lekbench.problems.base import Instance
from lekbench.problems.files import SolutionFormat
from lekbench.problems.registry import all_problems, find_problem, known_problem
from lekbench.schemas.result import Evaluation, Result, Solution

_R_INDEX = re.compile(r"^ *+\[\d++\](?= ++\d)", re.MULTILINE)
_NUMPY_LIST = re.compile(r"\s*+\[[\d\s.]*+\]\s*+")
_NUMPY_WRAPPER = re.compile(r"\b(?:np\.u?int\d\d?|array)\((\d++|\[[\d\s,]*+\])(?:, dtype=\w+)?\)")


def evaluate(
    instance: Instance | str | os.PathLike[str],
    solution: Solution | Result | str | os.PathLike[str],
    *,
    problem: str | None = None,
) -> Evaluation:
    """Check a solution in plain Python, independently of the search.

    Args:
        instance: A path, a name, or an instance from `load_instance`.
        solution: A list, an array, a `Result`, or the path of a solution file.
        problem: Which problem a file belongs to, if several could read it.
    """
    if not isinstance(instance, Instance):
        instance = load_instance(instance, problem=problem)
    if isinstance(solution, str | os.PathLike):
        source = os.fspath(solution)
        text = text_of(read_bytes(Path(solution), MAX_FILE_BYTES), source)
        return _best_reading(instance, _readings(text, instance, source))[1]
    given = _as_solution(solution.solution if isinstance(solution, Result) else solution)
    return _best_reading(instance, [given])[1]


def parse_solution(text: str, instance: Instance, source: str = "the solution") -> Solution:
    """A solution as `Instance.evaluate` takes it, which may still be infeasible.

    The text may be in the problem's own format, JSON, or a plain list. Errors cite `source`.
    """
    return _best_reading(instance, _readings(text, instance, source))[0]


def scored(instance: Instance, given: object) -> tuple[Solution, float]:
    """An algorithm's answer with its objective. Nothing is mended: it is feasible, or refused."""
    solution = _as_solution(given)
    return _feasible(instance, solution, instance.evaluate(solution))


def scored_text(instance: Instance, text: str, source: str) -> tuple[Solution, float]:
    """The same for the text of a solution file."""
    return _feasible(instance, *_best_reading(instance, _readings(text, instance, source)))


def _feasible(
    instance: Instance, solution: Solution, evaluation: Evaluation
) -> tuple[Solution, float]:
    if evaluation.objective is None:
        raise InputError(
            "; ".join(evaluation.reasons[:3] + ["count from 1"] * _holds_zero(solution))
        )
    # A user's `evaluate` may trust its input, as it can with all that comes from a genome.
    if type(instance).decode is Instance.decode and not _is_order(solution, instance.genes):
        raise InputError(f"a solution holds each number from 1 to {instance.genes} once")
    return solution, evaluation.objective


def _is_order(solution: Solution, size: int) -> bool:
    return len(solution) == size and {*map(str, solution)} == {*map(str, range(1, size + 1))}


def is_nested(instance: Instance) -> bool:
    """Whether a solution is a list of groups, such as routes."""
    return any(isinstance(item, list) for item in _any_solution(instance))


def _any_solution(instance: Instance) -> Solution:
    return instance.decode(list(range(instance.genes)))


def _best_reading(instance: Instance, readings: Iterable[list[Any]]) -> tuple[Solution, Evaluation]:
    """The first that is feasible, as it stands or counted from 0, or else the least faulty."""
    own = _own_format(instance)
    numbers = {name: number for number, name in enumerate(_names(instance), 1)}
    tried = []
    for reading in readings:
        ways = [(reading, False)]
        if _holds_zero(reading):
            ways.append((_as_lists(reading, 1), True))
        if numbers and all(str(item) in numbers for item in reading):
            ways.append(([numbers[str(item)] for item in reading], False))
        for solution, shifted in ways:
            tidied = own.tidy(instance, solution) if own and own.tidy else solution
            evaluation = instance.evaluate(tidied)
            if evaluation.feasible:
                if shifted:
                    message = "the solution counts from 0, so each number was raised by 1"
                    warnings.warn(message, InputWarning, stacklevel=3)
                return tidied, evaluation
            if not shifted:
                tried.append((tidied, evaluation))
    return min(tried, key=lambda it: len(it[1].reasons))


def _names(instance: Instance) -> Sequence[str]:
    own = _own_format(instance)
    return (own.names(instance) if own and own.names else None) or ()


def _own_format(instance: Instance) -> SolutionFormat | None:
    problem = known_problem(instance.problem)
    return problem.solution_format if problem else None


def _holds_zero(value: object) -> bool:
    return any(map(_holds_zero, value)) if isinstance(value, list) else value == 0


def _as_solution(given: object) -> list[Any]:
    if not isinstance(solution := _as_lists(given), list):
        raise InputError(f"a solution is a list, not {solution!r:.60}")
    return solution


def _as_lists(value: Any, shift: int = 0) -> Any:
    """Nested lists of ints from whatever holds them: tuples, ranges, arrays, whole floats."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple | range):
        return [_as_lists(item, shift) for item in value]
    if type(value) is int or (isinstance(value, float) and value.is_integer()):
        return int(value) + shift
    return value


def _readings(text: str, instance: Instance, source: str) -> Iterator[list[Any]]:
    own = _own_format(instance)
    text = _R_INDEX.sub("", _NUMPY_WRAPPER.sub(r"\1", text))
    # numpy prints a list without commas.
    is_json = text.lstrip().startswith(("[", "{")) and not _NUMPY_LIST.fullmatch(text)
    if not is_json and own and (found := own.read(instance, text, source)) is not None:
        yield _as_lists(found)
        # A format of bare numbers also takes a plain list, with its count or its objective.
        plain = []
        with suppress(InputError):
            plain = [] if looks_like_tsplib(text) else _from_plain_list(text, instance, source)
        yield from _checked(plain, instance, source)
        return
    if is_json:
        readings = _from_json(parse_json(text, source), instance.problem, source)
    elif looks_like_tsplib(text):
        readings = []
    else:
        readings = _checked(_from_plain_list(text, instance, source), instance, source)
    if not readings:
        raise InputError(
            f"{source} holds no solution; give {f'a {own.title}, ' if own else ''}"
            "the JSON of `lekbench solve`, or a list such as 1 3 2"
        )
    yield from readings


def _from_plain_list(text: str, instance: Instance, source: str) -> list[list[Any]]:
    if is_nested(instance):
        return nested_readings(text, source)
    return flat_readings(text, source, _names(instance))


def _checked(readings: list[list[Any]], instance: Instance, source: str) -> list[list[Any]]:
    """Twice the numbers are pairs, two solutions or some other file, and no infeasible solution."""
    items = min(map(_flat, readings), key=len, default=[])
    found, expected = len(items), len(_flat(_any_solution(instance)))
    # A zero may stand for the depot.
    if found - items.count(0) >= max(2 * expected - 2, expected + 3):
        raise InputError(
            f"{source} holds {found:,} numbers, but a solution of {instance.name} has "
            f"{expected:,}; give one solution to this instance, as a list such as 1 3 2"
        )
    return readings


def _flat(solution: list[Any]) -> list[Any]:
    return [item for it in solution for item in (it if isinstance(it, list) else [it])]


def _from_json(document: object, problem: str, source: str) -> list[list[Any]]:
    solution = document.get("solution") if isinstance(document, dict) else document
    if not isinstance(solution, list):
        return []
    solved = document.get("problem", problem) if isinstance(document, dict) else problem
    if str(solved).lower() != problem.lower():
        raise InputError(
            f"{source} solves the problem {solved!r:.40}, but the instance is of "
            f"{problem!r}; name the instance that it was made for"
        )
    return [_as_lists(solution)]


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
