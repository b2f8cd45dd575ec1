from .public import (
    INSERT,
    REVERSE,
    SWAP,
    multi_parent_pmx,
    order_crossover,
    random_insertion,
    random_reversal,
    random_swap,
)

__all__ = [
    "INSERT",
    "REVERSE",
    "SWAP",
    "multi_parent_pmx",
    "order_crossover",
    "random_insertion",
    "random_reversal",
    "random_swap",
]
