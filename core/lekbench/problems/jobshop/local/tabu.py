"""One iteration of tabu search on the neighbourhood N7 (Zhang, Li, Guan and Rao 2007).

A block is a run of the critical path on one machine. A move takes an operation to an end of its
block, or one from an end into the block. It is given by two places on the path and a direction.
"""

from typing import Any

import numpy as np

from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.rng import below
from lekbench.problems.jobshop.kernels import Shop
from lekbench.problems.jobshop.local.graph import Graph, makespan, move, trace_path
from lekbench.problems.shops.kernels import later

# The most operations that a move passes. It bounds the time of an iteration.
REACH = 40
SHORTEST_TENURE, LONGEST_TENURE = 4, 9
_NONE = 2**62


def new_tabu_table(shop: Shop) -> Array:
    """The iteration up to which an operation may not precede a job. Large shops share entries."""
    return np.zeros(min(2**18, 1 << (len(shop.job) * len(shop.ready)).bit_length()), np.int64)


@inline
def _entry(shop: Shop, tabu: Array, before: Any, after: Any) -> Any:
    return np.uint64((int64(before) * len(shop.ready) + int64(shop.job[after])) & (len(tabu) - 1))


@inline
def is_safe(operations: Array, early: Any, late: Any, forward: bool) -> Any:
    """Whether a move surely makes no cycle (Balas and Vazacopoulos 1998), even with times of 0."""
    if forward:
        follower = operations[operations[early].job_after]
        margin = operations[late].tail - follower.tail
        return margin + follower.time > 0
    leader = operations[operations[late].job_before]
    margin = operations[early].end - leader.end
    return margin + leader.time > 0


@inline
def _then(operations: Array, operation: Any, end: int, longest: int) -> tuple[int, int]:
    it = operations[operation]
    end = later(end, operations[it.job_before].end) + it.time
    return end, later(longest, end + operations[it.job_after].tail)


@inline
def estimate(graph: Graph, first: int, last: int, forward: bool) -> int:
    """The longest path through the reordered operations, if those around them stayed in place."""
    operations, path = graph.operations, graph.path
    early, late = path[np.uint64(first)], path[np.uint64(last)]
    end, longest = int64(operations[operations[early].machine_before].end), 0
    if not forward:
        end, longest = _then(operations, late, end, longest)
    for place in range(first + forward, last + forward):
        end, longest = _then(operations, path[np.uint64(place)], end, longest)
    if forward:
        end, longest = _then(operations, early, end, longest)
    return int64(later(longest, end + operations[operations[late].machine_after].tail))


@inline
def _swapped(path: Array, first: int, last: int, forward: bool, place: int) -> tuple[Any, Any]:
    """One of the pairs that a move turns round, as it stands before. `place` is below `last`."""
    if forward:
        return path[np.uint64(first)], path[np.uint64(place + 1)]
    return path[np.uint64(place)], path[np.uint64(last)]


@inline
def _consider(
    shop: Shop,
    graph: Graph,
    tabu: Array,
    status: Any,
    first: int,
    last: int,
    forward: bool,
    rng: Array,
) -> None:
    path = graph.path
    if not is_safe(graph.operations, path[np.uint64(first)], path[np.uint64(last)], forward):
        return
    status.tried += 1
    value = _NONE if status.random_moves else estimate(graph, first, last, forward)
    if value > status.move_value:
        return
    if status.cost <= value < _NONE:
        for place in range(first, last):
            before, after = _swapped(path, first, last, forward, place)
            if tabu[_entry(shop, tabu, after, before)] > status.iteration:
                value = _NONE
    # Ties are drawn by lot, and so is a move when all are tabu.
    if value <= status.move_value:
        status.ties = status.ties + 1 if value == status.move_value else 1
        if below(rng, status.ties) == 0:
            status.move_value, status.first, status.last, status.forward = (
                value,
                first,
                last,
                forward,
            )


@kernel
def iterate(shop: Shop, graph: Graph, tabu: Array, status: Any, limit: int, rng: Array) -> bool:
    """Make the best move that is not tabu or promises a new best. False if none could be made.

    It adds the moves that it tries to `status.tried`, and makes none if that passes `limit`.
    """
    path, count = graph.path, trace_path(shop, graph, status.length, rng)
    status.move_value, status.ties, start = _NONE, 0, 0
    for end in range(count):
        if end + 1 < count and shop.machine[path[end + 1]] == shop.machine[path[end]]:
            continue
        # Only a new end can shorten the path's first block, and only a new start its last.
        if start > 0:
            for last in range(start + 1, min(end, start + REACH) + 1):
                _consider(shop, graph, tabu, status, start, last, True, rng)
                if last > start + 1:
                    _consider(shop, graph, tabu, status, start, last, False, rng)
        if end + 1 < count:
            for first in range(max(start + (start > 0), end - REACH), end):
                _consider(shop, graph, tabu, status, first, end, True, rng)
                if first < end - 1:
                    _consider(shop, graph, tabu, status, first, end, False, rng)
        start = end + 1
    if status.ties == 0:
        # Counted as nothing, such dead ends would stretch a slice far past the limit on time.
        status.tried += count
    if status.ties == 0 or status.tried > limit:
        return False
    first, last, forward = status.first, status.last, status.forward
    status.iteration += 1
    until = status.iteration + SHORTEST_TENURE + below(rng, LONGEST_TENURE - SHORTEST_TENURE + 1)
    for place in range(first, last):
        before, after = _swapped(path, first, last, forward, place)
        tabu[_entry(shop, tabu, before, after)] = until
    move(graph, path[first], path[last], forward)
    status.length = makespan(shop, graph)
    return True
