"""The instances that ship with each problem, and need no network."""

from dataclasses import replace

from lekbench.problems.base import Instance
from lekbench.problems.registry import all_problems


def example_names() -> list[str]:
    return list(dict.fromkeys(name for problem in all_problems() for name in problem.examples))


def load_example(name: str) -> Instance | None:
    for problem in all_problems():
        for known, make in problem.examples.items():
            if known.casefold() == name.casefold():
                return replace(make(), name=known)
    return None
