"""What the kernels of both shops use. A solution is an order, of jobs or of operations."""

from typing import Any

from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.intrinsics import choose, opaque
from lekbench.jit.rng import two_places


@inline
def later(one: int, other: int) -> Any:
    """`max` without a branch: whether a job or a machine waits cannot be predicted."""
    return choose(one > other, int64(one), opaque(int64(other)))


@kernel
def reorder_like(order: Array, mate: Array, marked: Array, rng: Array) -> None:
    """Sort a random stretch as the mate has it. What precedes in both orders still does.

    `marked` is all false, before and after.
    """
    one, other = two_places(rng, len(order))
    place = min(one, other)
    for item in order[place : max(one, other) + 1]:
        marked[item] = True
    for item in mate:
        if marked[item]:
            order[place], marked[item] = item, False
            place += 1
