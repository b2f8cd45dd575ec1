"""The known algorithms: the built-in ones, and those that plug-ins register."""

from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

from lekbench.algorithms.base import Algorithm
from lekbench.errors import InputError, unknown_name
from lekbench.problems.registry import find_problem, problem_names
from lekbench.replies import AlgorithmInfo
from lekbench.support.entry_points import load_entry_points

# Each module has an `ALGORITHM`, and is imported when first needed.
_BUILT_IN = {
    "dbmo": "birds.dbmo",
    "dbmo-adaptive": "birds.adaptive",
    "rkbmo": "birds.rkbmo",
    "ga": "ga",
    "pso": "pso",
    "dpso": "dpso",
    "random": "random_search",
    "dbmo-memetic": "birds.memetic",
    "ils": "ils",
    "exact": "exact",
}
_registered: dict[str, Algorithm] = {}
_modules: dict[str, str] = {}


def register_algorithm(algorithm: Algorithm, module: str) -> None:
    # The same module may define it again, as a notebook's cell does when it is run twice.
    name = algorithm.name
    if name.casefold() in _BUILT_IN or _modules.setdefault(name, module) != module:
        raise InputError(f"an algorithm named {name!r} exists already; choose another name")
    _registered[algorithm.name] = algorithm


@contextmanager
def first_name_wins() -> Iterator[None]:
    """Within the block, an algorithm whose name was taken before is dropped, and not refused."""
    registered, modules = _registered.copy(), _modules.copy()
    _modules.clear()
    try:
        yield
    finally:
        _registered.update(registered)
        _modules.update(modules)


def entries() -> tuple[dict[str, Algorithm], dict[str, str]]:
    """What plug-ins have registered, and their modules. For reloading, which alters both."""
    return _registered, _modules


def algorithm_names() -> list[str]:
    load_entry_points()
    return [*_BUILT_IN, *_registered]


def find_algorithm(name: str) -> Algorithm:
    if name.casefold() in _BUILT_IN:
        module = import_module(f"lekbench.algorithms.{_BUILT_IN[name.casefold()]}")
        built_in: Algorithm = module.ALGORITHM
        return built_in
    if name not in algorithm_names():
        remedy = "one of your own needs --plugin FILE"
        raise unknown_name("algorithm", name, algorithm_names(), remedy)
    return _registered[name]


def problems_solved_by(algorithm: Algorithm) -> list[str]:
    return [name for name in problem_names() if algorithm.solves(find_problem(name))]


def describe_algorithms() -> list[AlgorithmInfo]:
    return [_describe(find_algorithm(name)) for name in algorithm_names()]


def _describe(algorithm: Algorithm) -> AlgorithmInfo:
    problems, schema = problems_solved_by(algorithm), algorithm.params.model_json_schema()
    # A parameter that is not stored at its default is missing from the dump.
    fields = schema.get("properties", {})
    declared = {name: field["default"] for name, field in fields.items() if "default" in field}
    return AlgorithmInfo(
        name=algorithm.name,
        summary=algorithm.summary,
        version=algorithm.version,
        problems=problems,
        params=schema,
        defaults={
            problem: declared
            | algorithm.params.for_problem(find_problem(problem), {}).model_dump(mode="json")
            for problem in problems
        },
    )
