"""The instances that ship with lekbench, and need no network."""

from collections.abc import Callable
from dataclasses import replace
from importlib.resources import files

from lekbench.instances.formats import read_instance
from lekbench.instances.generate import generate_bap, generate_tsp
from lekbench.problems.base import Instance


def _europe_capitals() -> Instance:
    file = files("lekbench.instances") / "europe-capitals.csv"
    return read_instance(file.read_bytes(), file.name)


# Results are filed under these names, so what a name stands for must never change.
_EXAMPLES: dict[str, Callable[[], Instance]] = {
    "europe-capitals": _europe_capitals,
    "uniform-50": lambda: generate_tsp(50),
    "uniform-100": lambda: generate_tsp(100, seed=1),
    "uniform-200": lambda: generate_tsp(200, seed=2),
    "clustered-80": lambda: generate_tsp(80, kind="clustered"),
    "clustered-150": lambda: generate_tsp(150, seed=1, kind="clustered"),
    "port-25x5": lambda: generate_bap(25, 5),
    "port-40x8": lambda: generate_bap(40, 8),
    "port-60x13": lambda: generate_bap(60, 13),
}


def example_names() -> list[str]:
    return list(_EXAMPLES)


def load_example(name: str) -> Instance | None:
    make = _EXAMPLES.get(name.casefold())
    return replace(make(), name=name.casefold()) if make else None
