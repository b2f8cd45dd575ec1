"""Small instances, and their optima by a brute force that shares no code with lekbench."""

from itertools import combinations_with_replacement, pairwise, permutations

import numpy as np
from hypothesis import strategies as st

from lekbench.problems.bap.instance import BapInstance
from lekbench.problems.tsp.instance import TspInstance

seeds = st.integers(0, 2**32)


def random_map(cities, seed, longest=100, symmetric=True):
    """No triangle inequality, and with a small `longest`, many ties and zeros."""
    distances = np.random.default_rng(seed).integers(0, longest + 1, (cities, cities))
    if symmetric:
        distances = np.minimum(distances, distances.T)
    return TspInstance.from_distances(distances.astype(float), name="map")


def random_port(vessels, berths, seed, slack=40, step=1):
    """Weights, forbidden and twin berths, and with little `slack` perhaps no feasible plan."""
    rng = np.random.default_rng(seed)
    kinds = rng.integers(0, berths, berths)
    handling = rng.integers(1, 10, (vessels, berths)) * (rng.random((vessels, berths)) < 0.7)
    handling[:, kinds[0]] = rng.integers(1, 10, vessels)
    handling, opening = handling[:, kinds], rng.integers(0, 6, berths)[kinds]
    arrival = rng.integers(0, 1 + 3 * vessels // berths, vessels)
    departure = np.maximum(arrival, opening[0]) + handling[:, 0] + rng.integers(0, slack, vessels)
    closing = np.where(kinds == kinds[0], departure.max(), departure.max() - rng.integers(0, 4))
    return BapInstance(
        name="port",
        arrival=arrival * step,
        latest_departure=departure * step,
        weight=rng.integers(0, 6, vessels),
        opening=opening * step,
        closing=np.maximum(closing, 0) * step,
        handling=handling * step,
    )


def maps(fewest, most):
    sizes, longest = st.integers(fewest, most), st.sampled_from([2, 100, 60_000])
    return st.builds(random_map, sizes, seeds, longest, st.booleans())


def ports(most_vessels, most_berths):
    sizes = st.integers(1, most_vessels), st.integers(1, most_berths)
    return st.builds(random_port, *sizes, seeds, st.sampled_from([8, 20, 200]), st.integers(1, 3))


def tour_length(instance, tour):
    return sum(int(instance.matrix[a, b]) for a, b in pairwise([*tour, tour[0]]))


def shortest_tour(instance):
    return min(tour_length(instance, (0, *rest)) for rest in permutations(range(1, instance.size)))


def weighted_time_and_lateness(port, queues):
    """Both infinite if a vessel is at a berth that could never serve it in time."""
    weighted = lateness = 0
    for berth, queue in enumerate(queues):
        clock = port.opening[berth]
        for vessel in queue:
            limit = min(port.latest_departure[vessel], port.closing[berth])
            handling = port.handling[vessel, berth]
            if not handling or max(port.opening[berth], port.arrival[vessel]) + handling > limit:
                return np.inf, np.inf
            clock = max(clock, port.arrival[vessel]) + handling
            weighted += port.weight[vessel] * (clock - port.arrival[vessel])
            lateness += max(0, clock - limit)
    return weighted, lateness


def cheapest_plan(port):
    """None if no plan is feasible."""
    costs = (
        weighted_time_and_lateness(port, [order[a:b] for a, b in pairwise((0, *cuts, None))])
        for order in permutations(range(port.vessels))
        for cuts in combinations_with_replacement(range(port.vessels + 1), port.berths - 1)
    )
    return min((weighted for weighted, lateness in costs if lateness == 0), default=None)
