"""Operators on permutations. The names in `__all__` are public; the modules are not."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lekbench.operators.public import (
        multi_parent_pmx,
        order_crossover,
        random_insertion,
        random_reversal,
        random_swap,
    )

__all__ = [
    "multi_parent_pmx",
    "order_crossover",
    "random_insertion",
    "random_reversal",
    "random_swap",
]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("lekbench.operators.public"), name)
