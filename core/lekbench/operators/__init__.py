"""Operators on permutations. The names in `__all__` are public; the modules are not."""

from typing import TYPE_CHECKING

from lekbench.lazy import lazy_names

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

__getattr__ = lazy_names(__name__, dict.fromkeys(__all__, "public"))
