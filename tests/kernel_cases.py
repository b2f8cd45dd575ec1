"""Inputs for the kernels' property tests."""

import numpy as np
from hypothesis import strategies as st

from lekbench.problems.registry import instance_from_document
from tests.naive import SplitMix

states = st.integers(0, 2**64 - 1)
# Around the word size of MPPMX's bit set, too.
sizes = st.integers(1, 12) | st.sampled_from([63, 64, 65, 128, 130])


def both_generators(state):
    return np.array([state], np.uint64), SplitMix(state)


def genes(values):
    return np.array(values, np.uint16)


def dirtied(scratch):
    """Scratch as it is mid-run."""
    for array in scratch:
        array[:] = 3
    return scratch


@st.composite
def families(draw, members):
    """Permutations of one size: strangers, or relatives a few swaps apart as late in a run."""
    size, random = draw(sizes), np.random.default_rng(draw(states))
    ancestor, swaps = random.permutation(size), draw(st.sampled_from([0, 1, 3, 200]))
    family = [ancestor.tolist() for _ in range(draw(members))]
    for genome in family:
        for one, other in random.integers(size, size=(random.integers(swaps + 1), 2)):
            genome[one], genome[other] = genome[other], genome[one]
    return family


def tsp(**document):
    return instance_from_document({"problem": "tsp", **document}, "case")


def port(berths, vessels):
    return instance_from_document({"problem": "bap", "berths": berths, "vessels": vessels}, "case")


@st.composite
def matrices(draw, longest=1000):
    size, random = draw(st.integers(1, 9)), np.random.default_rng(draw(states))
    matrix = random.integers(longest, size=(size, size))
    matrix = np.minimum(matrix, matrix.T) if draw(st.booleans()) else matrix
    np.fill_diagonal(matrix, 0)
    return matrix.tolist()


@st.composite
def ports(draw):
    """With weights, forbidden berths and tight windows. Each vessel alone fits berth 1."""
    unit, berths = draw(st.sampled_from([1, 10**7])), draw(st.integers(1, 4))

    def time(low, high):
        return unit * draw(st.integers(low, high))

    def vessel():
        return {
            "arrival": time(0, 20),
            "latest_departure": time(30, 90),
            "weight": draw(st.integers(0, 5)),
            "handling": [time(1, 10), *(time(0, 10) or None for _ in range(berths - 1))],
        }

    quays = [{"opening": time(0, 20), "closing": time(30, 90)} for _ in range(berths)]
    return port(quays, [vessel() for _ in range(draw(st.integers(1, 7)))])
