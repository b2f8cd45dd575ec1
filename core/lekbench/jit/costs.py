"""A problem as kernels see it: a named tuple of arrays, whose class implements these functions.

The tuple may also have the fields `infeasible_from`, the least cost of an infeasible genome, and
`queues`, if the highest `queues - 1` genes are separators.
"""

from typing import Any

from lekbench.jit.compiling import Array, inline
from lekbench.jit.dispatch import generic
from lekbench.jit.moves import apply_move, undo_move


@generic(inline=True)
def cost_of(data: Any, genome: Array) -> int:
    """The whole-number cost of a genome."""
    raise NotImplementedError


@inline
def cost_by_trial(data: Any, genome: Array, move: int, first: int, second: int) -> int:
    apply_move(genome, move, first, second)
    moved = cost_of(data, genome)
    undo_move(genome, move, first, second)
    return moved


@generic(inline=True)
def cost_after(data: Any, genome: Array, cost: int, move: int, first: int, second: int) -> int:
    """The cost that a genome would have after a move. The genome is left as it was."""
    return cost_by_trial(data, genome, move, first, second)


@generic(inline=True)
def arrange(data: Any, genome: Array) -> None:
    """Turn a shuffled genome into one to start from."""
