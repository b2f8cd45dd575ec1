"""A user's functions as the kernels of a problem: minimised, whole, and checked."""

import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numba import types
from numba.core.errors import NumbaError, UnsupportedBytecodeError
from numba.core.registry import CPUDispatcher

from lekbench.engine.local_search import activate, set_cost
from lekbench.errors import InputError, unknown_name
from lekbench.jit.costs import cost_by_trial, cost_of
from lekbench.jit.moves import INSERT, MOVES, REVERSE
from lekbench.operators.validity import is_permutation

UserFunction = Callable[..., Any]


def plain(function: UserFunction) -> UserFunction:
    return getattr(function, "py_func", function)


def _is_number(kind: Any) -> bool:
    sure = kind.type if isinstance(kind, types.Optional) else kind
    return isinstance(sure, types.Number | types.Boolean)


class _Compiled(CPUDispatcher):  # type: ignore[misc]
    """It names a fault itself, which numba would bury under the frames of our kernels."""

    def __init__(self, function: UserFunction, results: int = 1) -> None:
        # With numba's runtime, unlike our kernels, so that it may make arrays.
        options = {"nopython": True, "nogil": True, "_nrt": True}
        super().__init__(plain(function), targetoptions=options)
        self._results = results

    def get_call_template(self, args: Any, kws: Any) -> Any:
        name = self.py_func.__name__
        try:
            template = super().get_call_template(args, kws)
        except (NumbaError, UnsupportedBytecodeError, TypeError) as error:
            cause = re.sub(r"\x1b\[\d*m|Failed in nopython.*\n", "", str(error))
            cause = cause.partition("During:")[0].strip()
            raise InputError(
                f"numba cannot compile {name}. Keep to numbers and numpy arrays, and put "
                f"@numba.njit on each function that it calls.\n{cause}"
            ) from None
        returned = self.nopython_signatures[-1].return_type
        parts = list(returned) if isinstance(returned, types.BaseTuple) else [returned]
        if len(parts) != self._results or not all(map(_is_number, parts)):
            wanted = "a number" if self._results == 1 else "the change in cost and the moves tried"
            raise InputError(f"{name} must return {wanted}, not {returned}")
        return template


def _whole_cost(value: Any, factor: int) -> Any:
    if abs(factor) == 1:
        return np.int64(value) * factor
    scaled = np.rint(np.float64(value) * factor)
    if not abs(scaled) < 2.0**53:
        raise InputError("a cost is NaN, or too large for so many decimals; give fewer")
    return np.int64(scaled)


_as_cost = _Compiled(_whole_cost)


def cost_kernel(cost: UserFunction, factor: int) -> UserFunction:
    own = _Compiled(cost)
    return lambda data, genome: _as_cost(own(data, genome), factor)


def incremental_kernel(changes: Mapping[str, UserFunction], factor: int) -> UserFunction:
    """A move that the user gives no function for is tried out, and evaluated in full."""
    for name in changes.keys() - MOVES.keys():
        raise unknown_name("move", name, MOVES)
    known = tuple(name in changes for name in MOVES)
    reverse, insert, swap = (_Compiled(changes.get(name, lambda *_: 0)) for name in MOVES)

    def cost_after(data: Any, genome: Any, cost: int, move: int, first: int, second: int) -> Any:
        if first == second:
            return cost
        if not known[move]:
            return cost_by_trial(data, genome, move, first, second)
        if move == REVERSE:
            change = reverse(data, genome, min(first, second), max(first, second))
        elif move == INSERT:
            change = insert(data, genome, first, second)
        else:
            change = swap(data, genome, min(first, second), max(first, second))
        moved = cost + _as_cost(change, factor)
        # Rounded changes would add up to a drift, so a real cost is confirmed before it is kept.
        if abs(factor) > 1 and moved < cost:
            return cost_by_trial(data, genome, move, first, second)
        return moved

    return cost_after


def local_search_kernel(local_search: UserFunction, factor: int) -> UserFunction:
    own = _Compiled(local_search, results=2)

    def improve_position(data: Any, state: Any, position: int, limit: int) -> Any:
        genome, before, status = state.genome, state.place, state.status
        for place in range(len(genome)):
            before[place] = genome[place]
        change, tried = own(data, genome, position, limit)
        changed = False
        for place in range(len(genome)):
            if before[place] != genome[place]:
                activate(status, state.active, place)
                changed = True
        if changed:
            if not is_permutation(genome, before):
                raise InputError("local_search left a genome that is not a permutation")
            real = abs(factor) > 1
            set_cost(
                status, cost_of(data, genome) if real else status.cost + _as_cost(change, factor)
            )
        return min(np.int64(tried), limit)

    return improve_position
