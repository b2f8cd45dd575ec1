from itertools import pairwise
from random import Random

from hypothesis import strategies as st

from lekbench.problems.cvrp.instance import CvrpInstance


@st.composite
def small_instances(draw, most=9):
    """Symmetric or not, with no triangle inequality, and demands from 0 to a full load."""
    nodes, capacity = draw(st.integers(2, most + 1)), draw(st.integers(1, 30))
    random = Random(draw(st.integers(0, 2**32)))
    matrix = [[random.randint(0, 50) for _ in range(nodes)] for _ in range(nodes)]
    if draw(st.booleans()):
        matrix = [[matrix[min(i, j)][max(i, j)] for j in range(nodes)] for i in range(nodes)]
    largest = draw(st.integers(0, capacity))
    demands = [0, *(random.randint(0, largest) for _ in range(nodes - 1))]
    document = {"problem": "cvrp", "matrix": matrix, "capacity": capacity, "demands": demands}
    return CvrpInstance.from_document(document, "small")


def naive_split_cost(instance, genome):
    """Bellman's recursion over every last route."""
    tour, matrix = [int(gene) + 1 for gene in genome], instance.network.matrix
    cheapest = [0]
    for end in range(1, len(tour) + 1):
        cheapest.append(
            min(
                cheapest[start] + sum(matrix[leg] for leg in pairwise([0, *tour[start:end], 0]))
                for start in range(end)
                if sum(instance.demands[stop] for stop in tour[start:end]) <= instance.capacity
            )
        )
    return cheapest[-1]
