"""Small shops for property tests, and their makespans in the plainest way."""

import numpy as np
from hypothesis import strategies as st

from lekbench.problems.flowshop.instance import FlowShopInstance
from lekbench.problems.jobshop.instance import JobShopInstance


@st.composite
def _times(draw, jobs, machines, longest):
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    shape = draw(st.integers(1, jobs)), draw(st.integers(1, machines))
    # A low limit makes ties and times of 0.
    return rng.integers(0, draw(st.sampled_from(longest)) + 1, shape), rng


def flow_shops(jobs, machines, longest=(0, 2, 99)):
    drawn = _times(jobs, machines, longest)
    return drawn.map(lambda it: FlowShopInstance(name="flow", times=it[0]))


def job_shops(jobs, machines, longest=(0, 1, 3, 99, 10**6)):
    def shop(times, rng):
        return JobShopInstance(name="shop", times=times, routes=rng.random(times.shape).argsort())

    return _times(jobs, machines, longest).map(lambda it: shop(*it))


def flow_makespan(shop, order):
    ends = [0] * (shop.machines + 1)
    for job in order:
        for machine, time in enumerate(shop.times[job].tolist(), 1):
            ends[machine] = max(ends[machine], ends[machine - 1]) + time
    return ends[-1]


def job_ends(shop, genome):
    """When each operation ends, by its number."""
    ends, ready, free = {}, [0] * shop.jobs, [0] * shop.machines
    steps = [iter(range(shop.machines)) for _ in range(shop.jobs)]
    for job in (int(gene) // shop.machines for gene in genome):
        step = next(steps[job])
        machine = shop.routes[job, step]
        end = max(ready[job], free[machine]) + int(shop.times[job, step])
        ends[job * shop.machines + step] = ready[job] = free[machine] = end
    return [ends[operation] for operation in range(shop.genes)]
