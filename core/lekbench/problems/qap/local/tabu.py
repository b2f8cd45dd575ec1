"""Robust tabu search (Taillard 1991), on a table of what each swap would change.

A swap is tabu while both facilities would return to locations that they have lately left.
"""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.lanes import LANES, constant, if_less, load, minus, plus, product, spread, store
from lekbench.problems.qap.local.rents import Layout, aligned_zeros, change_of, swap


class Tables(NamedTuple):
    # The swap of i and j stands at [j // LANES, i, j % LANES], so that a sweep down the lower
    # triangle reads memory in order. Entries further above the diagonal than that go stale.
    changes: Array
    tabu_until: Array
    banned_until: Array  # By facility and location.
    # Scratch, by facility.
    shift: Array
    lowest: Array
    never: int  # Above every change and every step.


def new_tables(layout: Layout) -> Tables:
    (size, width), number = layout.rents.shape, layout.rents.dtype
    blocks = (width // LANES, size, LANES)
    shapes = blocks, blocks, (size, size), (width,), (width,)
    changes, until, banned, shift, lowest = (aligned_zeros(shape, number) for shape in shapes)
    return Tables(changes, until, banned, shift, lowest, np.iinfo(number).max)


@inline
def _entry(row: int, column: int) -> Any:
    return np.uint64(column) // np.uint64(LANES), np.uint64(row), np.uint64(column & (LANES - 1))


@kernel
def _refresh(layout: Layout, tables: Tables, facility: int) -> None:
    """Work out all swaps of one facility anew."""
    locations, banned = layout.locations, tables.banned_until
    for other in range(len(locations)):
        entry, mirror = _entry(facility, other), _entry(other, facility)
        until = min(banned[facility, locations[other]], banned[other, locations[facility]])
        tables.changes[entry] = tables.changes[mirror] = change_of(layout, facility, other)
        tables.tabu_until[entry] = tables.tabu_until[mirror] = until
    tables.tabu_until[_entry(facility, facility)] = tables.never


@kernel
def start_tables(layout: Layout, tables: Tables) -> None:
    tables.banned_until[:] = 0
    for facility in range(len(layout.locations)):
        _refresh(layout, tables, facility)


@kernel
def best_swap(tables: Tables, step: int, aspiration: int) -> tuple[Any, Any, Any]:
    """Two facilities and their change: the lowest that is not tabu, or is below `aspiration`.

    If all are tabu, the change is `never`. The aspiration must not be positive.
    """
    changes, until, size = tables.changes, tables.tabu_until, len(tables.banned_until)
    aspiration = max(aspiration, -tables.never)
    now, never = constant(changes, step), constant(changes, tables.never)
    aspired = constant(changes, aspiration)
    for start in range(0, size, LANES):
        lowest = never
        for row in range(start, size):
            at = start * size + row * LANES
            change, bar = load(changes, at), if_less(load(until, at), now, never, aspired)
            allowed = if_less(change, bar, change, never)
            lowest = if_less(allowed, lowest, allowed, lowest)
        store(tables.lowest, start, lowest)
    least = tables.lowest[0]
    for column in range(size):
        least = min(least, tables.lowest[column])
    if least == tables.never:
        return 0, 0, least
    column = 0
    while tables.lowest[column] != least:
        column += 1
    row = column & -LANES
    while changes[_entry(row, column)] != least or (
        until[_entry(row, column)] >= step and least >= aspiration
    ):
        row += 1
    return row, column, least


@kernel
def make_swap(layout: Layout, tables: Tables, first: int, second: int, until: Any) -> None:
    """`until` has, for each of the two, the last step at which it may not come back."""
    changes, size = tables.changes, len(layout.locations)
    tables.banned_until[first, layout.locations[first]] = until[0]
    tables.banned_until[second, layout.locations[second]] = until[1]
    swap(layout, first, second)
    for layer in range(len(layout.flows)):
        flows, distances = layout.flow_shift[layer], tables.shift
        for facility in range(size):
            distances[facility] = layout.distance_shift[layer, layout.locations[facility]]
        for start in range(0, size, LANES):
            flow, distance = load(flows, start), load(distances, start)
            for row in range(start, size):
                at = start * size + row * LANES
                more = minus(spread(flows, row), flow)
                further = minus(distance, spread(distances, row))
                store(changes, at, plus(load(changes, at), product(more, further)))
    _refresh(layout, tables, first)
    _refresh(layout, tables, second)
