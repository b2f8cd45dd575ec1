import numpy as np
from hypothesis import given

from lekbench.jit.compiling import compiled
from lekbench.jit.rng import below, new_rng
from lekbench.problems.cvrp.local.savings import new_savings, savings_tour
from lekbench.problems.cvrp.local.search import _neighbours
from tests.problems.cvrp.routing_cases import small_instances
from tests.solver_cases import seeds


def naive_savings(instance, legs, rng):
    routes = [[customer] for customer in range(1, instance.size + 1)]
    for origin, end in legs:
        head, tail = (next(route for route in routes if it in route) for it in (origin, end))
        fits = sum(instance.demands[stop] for stop in head + tail) <= instance.capacity
        if head != tail and (head[-1], tail[0]) == (origin, end) and fits and below(rng, 10):
            head += tail
            routes.remove(tail)
    return instance.encode(routes)


@given(small_instances(20), seeds)
def test_the_kernel_joins_routes_as_plain_lists_do(instance, seed):
    data, leg = instance.kernel_data(), instance.leg
    savings = new_savings(data.distances, _neighbours(data.distances, data.distances.T))
    legs = savings.legs.tolist()
    saved = [leg(origin, 0) + leg(0, end) - leg(origin, end) for origin, end in legs]
    assert saved == sorted(saved, reverse=True)
    assert len(set(map(tuple, legs))) == instance.size * (instance.size - 1)
    arguments = data, savings, np.zeros(instance.size, np.uint16), new_rng(seed)
    compiled(savings_tour, *arguments)(*arguments)
    assert arguments[2].tolist() == naive_savings(instance, legs, new_rng(seed))
