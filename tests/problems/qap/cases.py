"""Small instances with every mix of symmetry, diagonals, signs and magnitudes."""

import numpy as np
from hypothesis import strategies as st

from lekbench.problems.qap.instance import QapInstance

MAGNITUDES = [(0, 5), (1, 1), (99, 99), (10**4, 10**3), (10**9, 10**3), (10**3, 10**9)]


@st.composite
def instances(draw, sizes=range(1, 20), magnitudes=MAGNITUDES):
    size, rng = draw(st.sampled_from(sizes)), np.random.default_rng(draw(st.integers(0, 2**32)))
    matrices = []
    for largest in draw(st.sampled_from(magnitudes)):
        matrix = rng.integers(-largest * rng.integers(2), largest + 1, (size, size))
        matrix *= rng.random((size, size)) < rng.choice([0.3, 1])
        if draw(st.booleans()):
            matrix = np.triu(matrix) + np.triu(matrix, 1).T
        matrices.append(matrix)
    return QapInstance(name="drawn", flow=matrices[0], distance=matrices[1])


def naive_cost(instance, locations):
    return int((instance.flow * instance.distance[np.ix_(locations, locations)]).sum())
