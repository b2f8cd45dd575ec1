"""The known problems: the built-in ones, and those that plug-ins register."""

from collections.abc import Mapping
from importlib import import_module
from typing import TypeVar

from lekbench.errors import InputError, unknown_name
from lekbench.problems.base import Instance
from lekbench.support.entry_points import load_entry_points

InstanceClass = TypeVar("InstanceClass", bound=type[Instance])

_BUILT_IN = {"tsp": "TspInstance", "bap": "BapInstance"}
_registered: dict[str, type[Instance]] = {}


def register_problem(cls: InstanceClass) -> InstanceClass:
    """Make an `Instance` class known under its `problem`. Usable as a decorator."""
    # The same module may define it again, as a notebook's cell does when it is run twice.
    earlier = _registered.get(cls.problem, cls)
    if cls.problem.casefold() in _BUILT_IN or earlier.__module__ != cls.__module__:
        raise InputError(f"a problem named {cls.problem!r} exists already; choose another name")
    _registered[cls.problem] = cls
    return cls


def problem_names() -> list[str]:
    load_entry_points()
    return [*_BUILT_IN, *_registered]


def find_problem(name: str) -> type[Instance]:
    folded = name.casefold()
    if folded in _BUILT_IN:
        module = import_module(f"lekbench.problems.{folded}.instance")
        built_in: type[Instance] = getattr(module, _BUILT_IN[folded])
        return built_in
    if name not in problem_names():
        raise unknown_name("problem", name, problem_names())
    return _registered[name]


def problem_for_suffix(suffix: str) -> type[Instance] | None:
    """The problem that reads files with this ending in a format of its own, if any does."""
    classes = map(find_problem, problem_names())
    return next((cls for cls in classes if suffix.lower() in cls.suffixes), None)


def instance_from_document(document: object, name: str) -> Instance:
    if not isinstance(document, Mapping) or not isinstance(document.get("problem"), str):
        choices = " or ".join(f'"{problem}"' for problem in problem_names())
        raise InputError(f'an instance in JSON is an object whose key "problem" is {choices}')
    return find_problem(document["problem"]).from_document(document, name)
