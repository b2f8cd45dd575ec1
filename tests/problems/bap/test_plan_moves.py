"""The moves on berth plans, against costing each whole plan again."""

import numpy as np
import pytest
from hypothesis import given

from lekbench import Budget
from lekbench.engine.clock import Clock
from lekbench.engine.driver import Search
from lekbench.problems.bap.local.moves import best_insertion, change_by_swapping
from lekbench.problems.bap.local.plan import LENGTH, fits, put_in, stay_of, swap_stretches
from lekbench.problems.bap.local.search import new_state
from tests.solver_cases import ports, seeds, weighted_time_and_lateness


def random_state(port, rng, vessels):
    data = port.kernel_data()
    state = new_state(Search(port, data, 0, Budget(generations=1), Clock(), None))
    for vessel in vessels:
        berth = int(rng.choice([b for b in range(port.berths) if fits(stay_of(data, b, vessel))]))
        put_in(data, state, berth, int(rng.integers(state.berths[berth, LENGTH] + 1)), vessel)
    return data, state


def queues_of(state):
    return [row[:length].tolist() for row, length in zip(state.queues, state.berths[:, LENGTH])]  # noqa: B905


def priced(port, state, queues):
    weighted, lateness = weighted_time_and_lateness(port, queues)
    return weighted + state.status.penalty * lateness


def with_vessel(queues, berth, place, vessel):
    return [[*q[:place], vessel, *q[place:]] if b == berth else q for b, q in enumerate(queues)]


@given(ports(12, 4), seeds)
def test_best_insertion_is_the_cheapest_of_all(port, seed):
    data, state = random_state(port, np.random.default_rng(seed), range(1, port.vessels))
    queues = queues_of(state)
    berth, place, _ = best_insertion(data, state, 0, np.inf, 10**9)
    places = [(b, p) for b, queue in enumerate(queues) for p in range(len(queue) + 1)]
    cheapest = min(priced(port, state, with_vessel(queues, *where, 0)) for where in places)
    assert priced(port, state, with_vessel(queues, berth, place, 0)) == pytest.approx(cheapest)


@given(ports(14, 4).filter(lambda port: port.berths > 1), seeds)
def test_swapping_stretches_costs_what_was_foreseen(port, seed):
    rng = np.random.default_rng(seed)
    data, state = random_state(port, rng, range(port.vessels))
    for _ in range(10):
        before, after = queues_of(state), queues_of(state)
        a, b = rng.permutation(port.berths)[:2].tolist()
        (i, j), (k, n) = (sorted(rng.integers(len(before[x]) + 1, size=2).tolist()) for x in (a, b))
        after[a][i:j], after[b][k:n] = before[b][k:n], before[a][i:j]
        one, other = (a, i, j - i), (b, k, n - k)
        change = change_by_swapping(data, state, one, other)
        assert change == pytest.approx(priced(port, state, after) - priced(port, state, before))
        if change < np.inf:
            swap_stretches(data, state, one, other)
            weighted, lateness = weighted_time_and_lateness(port, after)
            assert queues_of(state) == after
            assert state.status.late == lateness
            assert lateness or state.status.cost == weighted
