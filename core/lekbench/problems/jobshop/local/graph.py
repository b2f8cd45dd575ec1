"""A schedule as a graph of operations, with its longest paths kept up to date through moves."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.memory import copy
from lekbench.jit.rng import below
from lekbench.problems.jobshop.kernels import Shop
from lekbench.problems.shops.kernels import later

_LINKS = ("job_before", "job_after", "machine_before", "machine_after")
_OPERATION = np.dtype(
    [
        *((link, np.uint32) for link in _LINKS),
        ("time", np.int32),
        ("end", np.int32),  # The longest path up to its end.
        ("tail", np.int32),  # The longest path from its start.
        ("place", np.int32),
    ],
    align=True,
)


class Graph(NamedTuple):
    # One more than there are: the last stands for none, and has no time, end or tail.
    operations: Array
    order: Array  # Each operation stands after all that it waits for, so this is a genome too.
    path: Array
    # Scratch.
    dragged: Array
    marked: Array


def new_graph(shop: Shop, order: Array) -> Graph:
    count, machines = len(order), len(shop.free)
    operations, numbers = np.zeros(count + 1, _OPERATION), np.arange(count)
    operations["time"][:count] = shop.time
    operations["job_before"][:count] = np.where(numbers % machines, numbers - 1, count)
    operations["job_after"][:count] = np.where((numbers + 1) % machines, numbers + 1, count)
    path, dragged = np.zeros(count, np.uint32), np.zeros(count, np.uint32)
    return Graph(operations, order, path, dragged, np.zeros(count + 1, np.bool_))


@inline
def _update_paths(graph: Graph, first: int, last: int) -> None:
    """After a change within these places of the order."""
    operations, order = graph.operations, graph.order
    for place in range(first, len(order)):
        it = operations[order[np.uint64(place)]]
        it.end = later(operations[it.job_before].end, operations[it.machine_before].end) + it.time
    for place in range(last, -1, -1):
        it = operations[order[np.uint64(place)]]
        it.tail = later(operations[it.job_after].tail, operations[it.machine_after].tail) + it.time


@inline
def _link(operations: Array, before: Any, after: Any) -> None:
    operations[before].machine_after, operations[after].machine_before = after, before


@kernel
def load(shop: Shop, graph: Graph, order: Array) -> None:
    copy(graph.order, order)
    none, latest = len(order), graph.dragged
    for machine in range(len(shop.free)):
        latest[machine] = none
    for place, operation in enumerate(order):
        _link(graph.operations, latest[shop.machine[operation]], operation)
        graph.operations[operation].machine_after, graph.operations[operation].place = none, place
        latest[shop.machine[operation]] = operation
    _update_paths(graph, 0, none - 1)


@inline
def makespan(shop: Shop, graph: Graph) -> int:
    longest = 0
    for job in range(len(shop.ready)):
        longest = later(longest, graph.operations[np.uint64(job * len(shop.free))].tail)
    return longest


@inline
def trace_path(shop: Shop, graph: Graph, length: int, rng: Array) -> int:
    """Put a random path of the makespan's length in `path`, and give its count of operations."""
    operations, operation, ties, count = graph.operations, np.uint32(0), 0, 0
    for job in range(len(shop.ready)):
        first = np.uint32(job * len(shop.free))
        if operations[first].tail == length:
            ties += 1
            operation = first if below(rng, ties) == 0 else operation
    while length:
        it = operations[operation]
        graph.path[count], count, length = operation, count + 1, length - it.time
        on_job = operations[it.job_after].tail == length
        if on_job & (operations[it.machine_after].tail == length):
            on_job = below(rng, 2) == 0
        operation = it.job_after if on_job else it.machine_after
    return count


@inline
def _restore_order(graph: Graph, moved: Any, passed: Any, step: int) -> None:
    """Drag the moved operation past the other, and with it all between that depend on it."""
    operations, order, marked = graph.operations, graph.order, graph.marked
    free, count = int64(operations[moved].place), 1
    graph.dragged[0], marked[moved] = moved, True
    for place in range(free + step, operations[passed].place + step, step):
        operation = order[np.uint64(place)]
        it = operations[operation]
        if step > 0:
            depends = marked[it.job_before] | marked[it.machine_before]
        else:
            depends = marked[it.job_after] | marked[it.machine_after]
        # It is written to both lists, and one of them keeps it.
        marked[operation], graph.dragged[np.uint64(count)] = depends, operation
        order[np.uint64(free)], it.place = operation, free
        count += depends
        free += step * (1 - depends)
    for operation in graph.dragged[:count]:
        order[np.uint64(free)], operations[operation].place = operation, free
        marked[operation] = False
        free += step


@inline
def move(graph: Graph, early: Any, late: Any, forward: bool) -> None:
    """Put the early operation right after the late one, or else the late one right before it."""
    operations = graph.operations
    first, last = operations[early].place, operations[late].place
    moved = early if forward else late
    _link(operations, operations[moved].machine_before, operations[moved].machine_after)
    if forward:
        _link(operations, early, operations[late].machine_after)
        _link(operations, late, early)
        _restore_order(graph, early, late, 1)
    else:
        _link(operations, operations[early].machine_before, late)
        _link(operations, late, early)
        _restore_order(graph, late, early, -1)
    _update_paths(graph, first, last)
