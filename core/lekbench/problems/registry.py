"""The known problems: the built-in ones, and those that plug-ins register."""

from collections.abc import Mapping
from importlib import import_module

from lekbench.errors import InputError, unknown_name
from lekbench.problems.base import Instance
from lekbench.problems.descriptor import Problem
from lekbench.support.entry_points import load_entry_points

# Each is a folder whose module `problem` has a `PROBLEM`, and is imported when first needed.
_BUILT_IN = ("tsp", "bap", "qap", "flowshop", "jobshop", "cvrp")
_registered: dict[str, Problem] = {}
_modules: dict[str, str] = {}


def register_problem(problem: Problem) -> None:
    """Make a plug-in's problem known. It replaces a built-in one of the same name."""
    # The same module may define it again, as a notebook's cell does when it is run twice.
    name, module = problem.name, problem.instance_class.__module__
    if name in _registered and _modules.get(name, module) != module:
        raise InputError(f"a problem named {name!r} exists already; choose another name")
    _registered[name], _modules[name] = problem, module


def entries() -> tuple[dict[str, Problem], dict[str, str]]:
    """What plug-ins have registered, and their modules. For reloading, which alters both."""
    return _registered, _modules


def problem_names() -> list[str]:
    load_entry_points()
    taken = {name.casefold() for name in _registered}
    return [*(name for name in _BUILT_IN if name not in taken), *_registered]


def known_problem(name: str) -> Problem | None:
    """None for a problem whose plug-in this process lacks."""
    names = problem_names()
    if name not in names:
        name = next((known for known in names if known.casefold() == name.casefold()), "")
    if name in _registered or not name:
        return _registered.get(name)
    built_in: Problem = import_module(f"lekbench.problems.{name}.problem").PROBLEM
    return built_in


def find_problem(name: str) -> Problem:
    if problem := known_problem(name):
        return problem
    raise unknown_name("problem", name, problem_names(), "one of your own needs --plugin FILE")


def all_problems() -> list[Problem]:
    """Plug-ins first, so that their readers, examples and catalogues come before ours."""
    return [
        find_problem(name) for name in sorted(problem_names(), key=lambda n: n not in _registered)
    ]


def instance_from_document(document: object, name: str) -> Instance:
    if not isinstance(document, Mapping) or not isinstance(document.get("problem"), str):
        choices = " or ".join(f'"{problem}"' for problem in problem_names())
        raise InputError(f'an instance in JSON is an object whose key "problem" is {choices}')
    return find_problem(document["problem"]).instance_class.from_document(document, name)
