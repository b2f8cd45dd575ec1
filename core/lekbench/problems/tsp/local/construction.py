"""A tour to start from: always on to a near city that is not yet visited."""

from typing import Any

import numpy as np

from lekbench.jit.compiling import Array, kernel
from lekbench.jit.rng import below
from lekbench.problems.tsp.kernels import distance
from lekbench.problems.tsp.local.tour import CITY, TourState

# With every neighbour visited, so many cities are tried on each side in `nearby_order`.
_WINDOW = 200
# One neighbour in so many is passed over, so that starts differ by more than their first city.
_PASS_OVER = 12
_FARTHEST = np.iinfo(np.int64).max


@kernel
def nearest_neighbour_tour(data: Any, state: TourState, rng: Array) -> None:
    """Fill the row of cities. The row of places is left to the caller."""
    order, size = state.nearby_order, len(state.nearby_order)
    # The cities not yet visited form a ring, linked both ways.
    links, visited = state.scratch[:2], state.scratch[2]
    for index in range(size):
        before, city = order[index - 1], order[index]
        links[0, city], links[1, before], visited[city] = before, city, 0
    city = np.uint32(below(rng, size))
    for place in range(size):
        state.tour[CITY, place], visited[city] = city, 1
        links[1, links[0, city]], links[0, links[1, city]] = links[1, city], links[0, city]
        nearest = city
        for other in state.near.cities[0, city]:
            if not visited[other] and below(rng, _PASS_OVER):
                nearest = other
                break
        if nearest == city:
            least = _FARTHEST
            for side in range(2):
                other = city
                for _ in range(min(_WINDOW, (size - place) // 2)):
                    other = links[side, other]
                    cost = distance(data, city, other)
                    if cost < least:
                        nearest, least = other, cost
        city = nearest
