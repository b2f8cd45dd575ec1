"""Beam search from both ends of the order (after Libralesso, Focke, Secardin and Jost 2022).

A node has some first and some last jobs. It grows at the end where its children have the higher
bounds. The children with the least bound and idle time make the next level. Each pass is twice as
wide as the last. Times are single floats, which only guide: a finished order is evaluated anew.
"""

from typing import Any, NamedTuple

import numpy as np

from lekbench.engine.local_search import new_record
from lekbench.jit import lanes
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.lanes import LANES
from lekbench.jit.memory import copy
from lekbench.jit.rng import uniform

_MEMORY = 64 * 2**20
_FREE, _BUSY = range(2)
_BOUND, _GUIDE = range(2)
_REST, _WEIGHT = range(2)
_KEY_BITS = 32
_INFINITE = int(np.float32(np.inf).view(np.int32))
# How much idle time counts against the bound, times the square of the jobs.
_IDLE_WEIGHT = 14


class Beam(NamedTuple):
    progress: Any
    times: Array  # Machines × jobs, padded to whole lanes.
    loads: Array  # Of each machine, minus the highest. So are all bounds, which saves precision.
    # For the nodes of this level and the last. The back's side counts time backwards.
    clocks: Array  # By side: when each machine is _FREE, and how long it was _BUSY.
    places: Array  # Of each job, from 1. It is 0 for a job that is not placed.
    firsts: Array  # How many jobs stand at the front.
    # The nodes of this level, and a heap of the best for the next: guide, parent, job and side.
    keys: Array
    # Scratch for one node.
    terms: Array  # For each machine: the _REST of its bound, and the _WEIGHT of its idle time.
    children: Array  # By side: each child's _BOUND and _GUIDE.
    guide_bits: Array  # The same memory. The bits of floats from 0 up sort as the floats do.


def new_beam(times: Array) -> Beam:
    jobs, machines = times.shape
    padded, loads = jobs + -jobs % LANES, times.sum(axis=0)
    widest = _MEMORY // (8 * (padded + 4 * machines + 4))
    progress = new_record(
        **dict.fromkeys(("jobs", "width", "depth", "nodes", "cursor", "chosen"), np.int64),
        truncated=np.bool_,
        highest_load=np.int64,
        mean_time=np.float32,
        idle_weight=np.float64,
    )
    progress.jobs, progress.width, progress.nodes = jobs, 1, 1
    progress.highest_load, progress.mean_time = loads.max(), times.mean()
    children = np.zeros((2, 2, padded), np.float32)
    return Beam(
        progress,
        np.ascontiguousarray(np.pad(times.T, ((0, 0), (0, padded - jobs))), np.float32),
        (loads - loads.max()).astype(np.float32),
        np.zeros((2, widest, 2, 2, machines), np.float32),
        np.zeros((2, widest, padded), np.float32),
        np.zeros((2, widest), np.int64),
        np.zeros((2, widest), np.int64),
        np.zeros((2, machines), np.float32),
        children,
        children.view(np.int32),
    )


@inline
def _make_node(beam: Beam, depth: int, node: int) -> None:
    level, machines, jobs = depth & 1, len(beam.loads), beam.progress.jobs
    clocks, places = beam.clocks[level, node], beam.places[level, node]
    if depth == 0:
        for job in range(len(places)):
            places[job] = job >= jobs
        for index in range(clocks.size):
            clocks.flat[index] = 0
        beam.firsts[level, node] = 0
        return
    key = beam.keys[level, node] & (2**_KEY_BITS - 1)
    parent, job, side = (key >> 1) // jobs, (key >> 1) % jobs, key & 1
    copy(clocks, beam.clocks[1 - level, parent])
    copy(places, beam.places[1 - level, parent])
    firsts = beam.firsts[1 - level, parent]
    places[job] = 1 + (jobs - depth + firsts if side else firsts)
    beam.firsts[level, node] = firsts + 1 - side
    end = np.float32(0)
    for step in range(machines):
        machine = np.uint64(machines - 1 - step if side else step)
        time = beam.times[machine, np.uint64(job)]
        end = clocks[side, _FREE, machine] = max(end, clocks[side, _FREE, machine]) + time
        clocks[side, _BUSY, machine] += time


@inline
def _rate_children(beam: Beam, clocks: Array, side: int) -> float:
    """Give each child its bound, and as its guide the shares of idle time on this side.

    A machine needs its load and its idle time at both ends, which bounds the makespan.
    Returns the node's own shares on this side.
    """
    times, (machines, padded), mean = beam.times, beam.times.shape, beam.progress.mean_time
    free, busy, others = clocks[side, _FREE], clocks[side, _BUSY], clocks[1 - side]
    rests, weights, shares = beam.terms[_REST], beam.terms[_WEIGHT], np.float32(0)
    for machine in range(machines):
        rests[machine] = beam.loads[machine] + (others[_FREE, machine] - others[_BUSY, machine])
        passed = np.float32(machines - machine if side else machine + 1)
        weights[machine] = np.float32(1) / max(free[machine] + mean, passed * mean)
        shares += (free[machine] - busy[machine]) / max(free[machine], np.float32(1))
    for first in range(0, padded, LANES):
        end = bound = share = lanes.constant(times, 0)
        for step in range(machines):
            machine = machines - 1 - step if side else step
            start = lanes.higher(end, lanes.spread(free, machine))
            idle = lanes.minus(start, lanes.spread(busy, machine))
            end = lanes.plus(start, lanes.load(times, machine * padded + first))
            bound = lanes.higher(bound, lanes.plus(idle, lanes.spread(rests, machine)))
            share = lanes.plus(share, lanes.product(idle, lanes.spread(weights, machine)))
        lanes.store(beam.children[side, _BOUND], first, bound)
        lanes.store(beam.children[side, _GUIDE], first, share)
    return float(shares)


@inline
def _tighter_side(beam: Beam, places: Array) -> int:
    front, back, excess = beam.children[0, _BOUND], beam.children[1, _BOUND], 0
    for job in range(len(places)):
        excess += (places[job] == 0) * np.int32(back[job] - front[job])
    return int64(excess > 0)


@inline
def _offer(heap: Array, progress: Any, key: int) -> None:
    """Keep the `width` least keys, with the greatest of them on top."""
    if progress.chosen < progress.width:
        place = progress.chosen
        progress.chosen += 1
        while place and heap[(place - 1) >> 1] < key:
            heap[place], place = heap[(place - 1) >> 1], (place - 1) >> 1
        heap[place] = key
        progress.truncated |= progress.chosen == progress.width
    elif key < heap[0]:
        place, child = 0, 1
        while child < progress.width:
            child += heap[min(child + 1, progress.width - 1)] > heap[child]
            if heap[child] < key:
                break
            heap[place], place, child = heap[child], child, 2 * child + 1
        heap[place] = key


@inline
def _expand(beam: Beam, node: int, record: int) -> None:
    progress, jobs, depth = beam.progress, beam.progress.jobs, beam.progress.depth
    clocks, places = beam.clocks[depth & 1, node], beam.places[depth & 1, node]
    shares = _rate_children(beam, clocks, 0), _rate_children(beam, clocks, 1)
    # An empty side has no idle time yet, and would make its node look too good.
    side = depth if depth < 2 else _tighter_side(beam, places)
    bounds, guides = beam.children[side, _BOUND], beam.children[side, _GUIDE]
    # Idle time guides the first levels, and the bound the last.
    weight = np.float32((jobs - depth - 1) / (depth + 1) * progress.idle_weight * record)
    other, hopeless = np.float32(shares[1 - side]), np.float32(record - progress.highest_load)
    for job in range(len(places)):
        guide = bounds[job] + weight * (guides[job] + other)
        guides[job] = guide if (places[job] == 0) & (bounds[job] < hopeless) else np.float32(np.inf)
    heap, bits = beam.keys[1 - (depth & 1)], beam.guide_bits[side, _GUIDE]
    worst = heap[0] >> _KEY_BITS if progress.chosen == progress.width else _INFINITE
    for job in range(jobs):
        if bits[job] < worst:
            _offer(heap, progress, int64(bits[job]) << _KEY_BITS | (node * jobs + job) << 1 | side)


@inline
def next_evaluations(beam: Beam) -> int:
    """How many children the next node has, on both sides."""
    return max(1, int64(2 * (beam.progress.jobs - beam.progress.depth)))


@kernel
def advance(beam: Beam, record: int, order: Array, rng: Array) -> bool:
    """Take the next node. If it is a whole order, write that and give true."""
    progress = beam.progress
    depth, node = progress.depth, progress.cursor
    if depth == 0:
        # It varies, so that passes at the greatest width still differ.
        progress.idle_weight = _IDLE_WEIGHT * (0.5 + uniform(rng)) / len(order) ** 2
    _make_node(beam, depth, node)
    whole = depth == len(order)
    if whole:
        for job in range(len(order)):
            order[int64(beam.places[depth & 1, node, job]) - 1] = job
    else:
        _expand(beam, node, record)
    progress.cursor += 1
    if progress.cursor == progress.nodes:
        progress.depth, progress.nodes = depth + 1, progress.chosen
        progress.cursor = progress.chosen = 0
        if progress.nodes == 0:
            # A pass that never filled its width has left nothing to find.
            progress.width = min(2 * progress.width, beam.keys.shape[1]) * progress.truncated
            progress.depth, progress.nodes, progress.truncated = 0, 1, False
    return bool(whole)
