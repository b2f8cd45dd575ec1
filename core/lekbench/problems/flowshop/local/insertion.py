"""The best place for a job, from the heads and tails of an order (Taillard 1990).

Tails are the heads of the mirrored shop, in which jobs and machines both run backwards. So every
function here serves either side.
"""

from typing import NamedTuple

import numpy as np

from lekbench.jit import lanes
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.lanes import LANES
from lekbench.jit.moves import INSERT, apply_move
from lekbench.jit.rng import below
from lekbench.problems.shops.kernels import later

HEADS, TAILS = range(2)
MAKESPAN, PLACE, ORIGIN = range(3)


class Sequence(NamedTuple):
    order: Array
    times: Array
    # edges[HEADS, i] has the ends of the first i jobs, and edges[TAILS, i] how long the last i
    # take from their start on each machine. They are valid up to known[side].
    edges: Array
    known: Array
    # Machines × lanes: the times of the jobs that move, and the edge of the order without each.
    own: Array
    edge: Array
    found: Array  # For each lane: its best MAKESPAN, the PLACE that gives it, and its ORIGIN.


def new_sequence(times: Array, order: Array) -> Sequence:
    jobs, machines = times.shape
    # No path through the schedule is longer. Sixteen bits are twice as fast as thirty-two.
    longest = min(times.sum(), times.max(axis=0).sum() + times.max(axis=1).sum())
    kind = np.uint16 if longest < 2**16 - 1 else np.uint32
    edges, known = np.zeros((2, jobs + 1, machines), kind), np.zeros(2, np.int64)
    own, edge, found = (np.zeros((rows, LANES), kind) for rows in (machines, machines, 3))
    return Sequence(order, times.astype(kind), edges, known, own, edge, found)


@inline
def forget(sequence: Sequence, first: int, last: int, size: int) -> None:
    """Note that the places from `first` to `last`, of `size`, have changed."""
    sequence.known[HEADS] = min(sequence.known[HEADS], first)
    sequence.known[TAILS] = min(sequence.known[TAILS], size - 1 - last)


@inline
def _extend(sequence: Sequence, side: int, count: int, size: int) -> None:
    machines = sequence.times.shape[1]
    for row in range(sequence.known[side], count):
        times = sequence.times[sequence.order[size - 1 - row if side else row]]
        before, after, end = sequence.edges[side, row], sequence.edges[side, row + 1], 0
        for step in range(machines):
            machine = np.uint64(machines - 1 - step if side else step)
            end = later(end, before[machine]) + int64(times[machine])
            after[machine] = end
    sequence.known[side] = max(sequence.known[side], count)


@kernel
def insert_next(sequence: Sequence, size: int, rng: Array) -> int:
    """Move the job at place `size` to its best place among those before it. Gives the makespan."""
    _extend(sequence, HEADS, size, size)
    _extend(sequence, TAILS, size, size)
    times, best, best_place, ties = sequence.times[sequence.order[size]], 2**62, 0, 0
    for place in range(size + 1):
        heads, tails = sequence.edges[HEADS, place], sequence.edges[TAILS, size - place]
        end = makespan = 0
        for machine in range(len(times)):
            end = later(end, heads[machine]) + int64(times[machine])
            makespan = later(makespan, end + int64(tails[machine]))
        if makespan <= best:
            ties = ties + 1 if makespan == best else 1
            best, best_place = makespan, place if below(rng, ties) == 0 else best_place
    apply_move(sequence.order, INSERT, size, best_place)
    forget(sequence, best_place, best_place, size + 1)
    return best


@inline
def _sweep(sequence: Sequence, side: int, first: int, last: int) -> None:
    """Try each lane's job at all later places, or on the side of the tails at all earlier ones."""
    times, edges, edge, found = sequence.times, sequence.edges, sequence.edge, sequence.found
    jobs, machines = times.shape
    start = jobs - 1 - last if side else first
    for machine in range(machines):
        known = lanes.spread(edges, (side * (jobs + 1) + start) * machines + machine)
        lanes.store(edge, machine * LANES, known)
    zero, never = lanes.constant(times, 0), lanes.constant(times, -1)
    origins = lanes.load(found, ORIGIN * LANES)
    best, places = lanes.load(found, MAKESPAN * LANES), lanes.load(found, PLACE * LANES)
    for row in range(start, jobs):
        place = jobs - 1 - row if side else row
        here, passed = lanes.constant(times, place), int64(sequence.order[place]) * machines
        rest = ((1 - side) * (jobs + 1) + jobs - 1 - row) * machines
        distance = lanes.minus(origins, here)
        end = moved_end = makespan = zero
        for step in range(machines):
            machine = machines - 1 - step if side else step
            # A lane passes its own job in no time, which leaves its edge as it is.
            time = lanes.if_less(zero, distance, lanes.spread(times, passed + machine), zero)
            end = lanes.plus(lanes.higher(end, lanes.load(edge, machine * LANES)), time)
            lanes.store(edge, machine * LANES, end)
            own = lanes.load(sequence.own, machine * LANES)
            moved_end = lanes.plus(lanes.higher(moved_end, end), own)
            through = lanes.plus(moved_end, lanes.spread(edges, rest + machine))
            makespan = lanes.higher(makespan, through)
        if side:
            makespan = lanes.if_less(here, origins, makespan, never)
        else:
            makespan = lanes.if_less(origins, here, makespan, never)
        places = lanes.if_less(best, makespan, places, here)
        best = lanes.if_less(makespan, best, makespan, best)
    lanes.store(found, MAKESPAN * LANES, best)
    lanes.store(found, PLACE * LANES, places)


@kernel
def scan_block(sequence: Sequence, first: int) -> int:
    """Fill `found` for up to 16 jobs from place `first` on, each tried at every other place.

    Of equal places it takes the last that it tries, which is a far one. Gives the number of jobs.
    """
    jobs, machines = sequence.times.shape
    count = min(LANES, jobs - first)
    _extend(sequence, HEADS, first + count - 1, jobs)
    _extend(sequence, TAILS, jobs - 1 - first, jobs)
    for lane in range(count):
        sequence.found[MAKESPAN, lane], sequence.found[ORIGIN, lane] = -1, first + lane
        times = sequence.times[sequence.order[first + lane]]
        for machine in range(machines):
            sequence.own[machine, lane] = times[machine]
    _sweep(sequence, HEADS, first, first + count - 1)
    _sweep(sequence, TAILS, first, first + count - 1)
    return count
