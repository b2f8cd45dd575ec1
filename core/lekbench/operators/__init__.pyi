from .public import (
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
