"""A problem as kernels see it: a named tuple of arrays, and three functions chosen by its class.

The choice is made while compiling, so one generic search both inlines its problem and caches.
The tuple may also have the fields `infeasible_from`, the least cost of an infeasible genome, and
`queues`, if the highest `queues - 1` genes are separators.
"""

from collections.abc import Callable
from typing import Any

from numba.extending import overload

from lekbench.jit.compiling import OPTIONS, Array
from lekbench.jit.moves import apply_move, undo_move

_IMPLEMENTATIONS: dict[type, dict[str, Callable[..., Any]]] = {}


def cost_of(data: Any, genome: Array) -> int:
    """The whole-number cost of a genome."""
    raise TypeError("only kernels can call cost_of")


def cost_after(data: Any, genome: Array, cost: int, move: int, first: int, second: int) -> int:
    """The cost that a genome would have after a move. The genome is left as it was."""
    raise TypeError("only kernels can call cost_after")


def arrange(data: Any, genome: Array) -> None:
    """Turn a shuffled genome into one to start from."""
    raise TypeError("only kernels can call arrange")


def _cost_after_by_trial(
    data: Any, genome: Array, cost: int, move: int, first: int, second: int
) -> int:
    apply_move(genome, move, first, second)
    moved = cost_of(data, genome)
    undo_move(genome, move, first, second)
    return moved


def _leave_shuffled(data: Any, genome: Array) -> None:
    pass


def register_kernels(
    data_class: type,
    cost_of: Callable[..., Any],
    cost_after: Callable[..., int] = _cost_after_by_trial,
    arrange: Callable[..., None] = _leave_shuffled,
) -> None:
    """Give the plain functions, compilable by numba, that serve one class of kernel data."""
    _IMPLEMENTATIONS[data_class] = {
        "cost_of": cost_of,
        "cost_after": cost_after,
        "arrange": arrange,
    }


def _dispatch_by_data_class(generic: Callable[..., Any]) -> None:
    def choose(data: Any, *_: Any) -> Any:
        return _IMPLEMENTATIONS[data.instance_class][generic.__name__]

    overload(generic, jit_options=OPTIONS | {"forceinline": True}, strict=False)(choose)


for _generic in (cost_of, cost_after, arrange):
    _dispatch_by_data_class(_generic)
