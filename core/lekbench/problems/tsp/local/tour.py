"""A tour in an array, changed by reversing stretches of it."""

from typing import Any, NamedTuple

from lekbench.engine.local_search import ActiveQueue
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.problems.tsp.local.neighbours import Neighbours

# The rows of a tour: the city at each place, and the place of each city.
CITY, PLACE = range(2)


class TourState(NamedTuple):
    status: Any  # Its `direction`, 1 or -1, is the way in which the array is travelled.
    active: ActiveQueue
    tour: Array
    accepted: Array
    near: Neighbours
    candidates: Neighbours  # For a chain's new edges, with their penalised costs.
    penalties: Array  # For leaving each city, and for entering it.
    nearby_order: Array
    reversals: Array  # Rows of (low, high) that a chain plans.
    joined: Array  # Rows of the two cities of each edge that a chain adds.
    scratch: Array


@inline
def wrap(place: Any, size: int) -> Any:
    """A place on the ring, from one that is less than a turn away."""
    place += size if place < 0 else 0
    return place - (size if place >= size else 0)


@inline
def adjacent(tour: Array, one: Any, other: Any) -> Any:
    apart = abs(int64(tour[PLACE, one]) - int64(tour[PLACE, other]))
    return apart == 1 or apart == tour.shape[1] - 1


@kernel
def reverse_all(status: Any, tour: Array, origin: int, way: int, reversals: Array) -> None:
    """Reverse stretches in turn. Their ends count from the place `origin`, going `way`."""
    size = tour.shape[1]
    for index in range(len(reversals)):
        low, high = reversals[index, 0], reversals[index, 1]
        left, right = wrap(origin + way * low, size), wrap(origin + way * high, size)
        if way < 0:
            left, right = right, left
        length = high - low + 1
        if 2 * length > size:
            # Reversing the rest gives the same tour, read the other way.
            left, right, length = wrap(right + 1, size), wrap(left - 1, size), size - length
            origin, way = (origin + way * (low + high)) % size, -way
            status.direction = -status.direction
        for _ in range(length // 2):
            one, other = tour[CITY, left], tour[CITY, right]
            tour[CITY, left], tour[CITY, right] = other, one
            tour[PLACE, one], tour[PLACE, other] = right, left
            left = left + 1 if left + 1 < size else 0
            right = right - 1 if right else size - 1
