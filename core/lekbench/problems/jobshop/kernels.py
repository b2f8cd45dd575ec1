"""The makespan of a sequence of operations, each as early as its job and its machine allow."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, int64
from lekbench.jit.dispatch import implement
from lekbench.problems.shops.kernels import later


class Shop(NamedTuple):
    # By operation, which is job × machines + step.
    job: Array
    machine: Array
    time: Array
    # Scratch: each job's next operation, and when each job and machine is free.
    upcoming: Array
    ready: Array
    free: Array


def new_shop(routes: Array, times: Array) -> Shop:
    jobs, machines = times.shape
    columns = (np.repeat(np.arange(jobs), machines), routes, times)
    job, machine, time = (np.array(column, np.uint32).ravel() for column in columns)
    ready, free = np.zeros(jobs, np.int64), np.zeros(machines, np.int64)
    return Shop(job, machine, time, np.zeros(jobs, np.uint32), ready, free)


def _makespan(shop: Shop, genome: Array) -> Any:
    upcoming, ready, free = shop.upcoming, shop.ready, shop.free
    for job in range(len(ready)):
        upcoming[job], ready[job] = job * len(free), 0
    for machine in range(len(free)):
        free[machine] = 0
    for gene in genome:
        job = shop.job[gene]
        operation = upcoming[job]
        upcoming[job] += 1
        machine = shop.machine[operation]
        start = later(ready[job], free[machine])
        ready[job] = free[machine] = start + int64(shop.time[operation])
    makespan = 0
    for end in free:
        makespan = max(makespan, end)
    return makespan


implement(Shop, cost_of=_makespan)
