"""The makespan of an order of jobs."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, int64
from lekbench.jit.dispatch import implement
from lekbench.problems.shops.kernels import later


class Line(NamedTuple):
    times: Array  # Jobs × machines.
    free: Array  # Scratch: when each machine is free.


def new_line(times: Array) -> Line:
    return Line(np.array(times, np.uint32, order="C"), np.zeros(times.shape[1], np.int64))


def _makespan(line: Line, genome: Array) -> Any:
    times, free = line
    jobs, machines = times.shape
    for machine in range(machines):
        free[machine] = 0
    # Three jobs in each pass: their chains of additions overlap, and `free` is stored less often.
    for place in range(0, jobs - 2, 3):
        one, two, three = genome[place], genome[place + 1], genome[place + 2]
        first = second = third = 0
        for machine in range(machines):
            first = later(first, free[machine]) + int64(times[one, machine])
            second = later(second, first) + int64(times[two, machine])
            third = free[machine] = later(third, second) + int64(times[three, machine])
    for job in genome[jobs - jobs % 3 :]:
        end = 0
        for machine in range(machines):
            end = free[machine] = later(end, free[machine]) + int64(times[job, machine])
    return free[machines - 1]


implement(Line, cost_of=_makespan)
