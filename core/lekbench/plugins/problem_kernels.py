"""A user's functions as the kernels of a problem: minimised, whole, and checked."""

from collections.abc import Callable, Mapping
from typing import Any

import numba
import numpy as np

from lekbench.engine.local_search import activate, set_cost
from lekbench.errors import InputError, unknown_name
from lekbench.jit.costs import cost_by_trial, cost_of
from lekbench.jit.moves import INSERT, MOVES, REVERSE
from lekbench.operators.validity import is_permutation

UserFunction = Callable[..., Any]


def plain(function: UserFunction) -> UserFunction:
    return getattr(function, "py_func", function)


def _compiled(function: UserFunction) -> Any:
    # With numba's runtime, unlike our kernels, so that it may make arrays.
    return numba.njit(nogil=True, _nrt=True)(plain(function))


def _whole_cost(value: Any, factor: int) -> Any:
    if abs(factor) == 1:
        return np.int64(value) * factor
    scaled = np.rint(np.float64(value) * factor)
    if not abs(scaled) < 2.0**53:
        raise InputError("a cost is NaN, or too large for so many decimals; give fewer")
    return np.int64(scaled)


_as_cost = _compiled(_whole_cost)


def cost_kernel(cost: UserFunction, factor: int) -> UserFunction:
    own = _compiled(cost)
    return lambda data, genome: _as_cost(own(data, genome), factor)


def incremental_kernel(changes: Mapping[str, UserFunction], factor: int) -> UserFunction:
    """A move that the user gives no function for is tried out, and evaluated in full."""
    for name in changes.keys() - MOVES.keys():
        raise unknown_name("move", name, MOVES)
    known = tuple(name in changes for name in MOVES)
    reverse, insert, swap = (_compiled(changes.get(name, lambda *_: 0)) for name in MOVES)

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
    own = _compiled(local_search)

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
                raise InputError("local_search left a genome that is no permutation")
            real = abs(factor) > 1
            set_cost(
                status, cost_of(data, genome) if real else status.cost + _as_cost(change, factor)
            )
        return min(np.int64(tried), limit)

    return improve_position
