"""The Lagrangian relaxation: vessels pay a prize for being served, and may be served any number of
times. What is left is a shortest path for each group of berths.

Any prizes give a lower bound, and the best give that of the linear relaxation. They also show which
arcs no better plan can use.
"""

from collections.abc import Iterator
from math import ceil
from typing import Any

import numpy as np

from lekbench.engine.driver import Search
from lekbench.jit.compiling import Array, kernel
from lekbench.problems.bap.flow.network import Arcs, Lines, Network

_MOST_ROUNDS = 3000
_ROUNDS_AT_A_STEP = 40
_SMALLEST_STEP = 2e-3
_MEMORY = 0.9


@kernel
def _shortest_paths(
    arcs: Arcs, lines: Lines, prizes: Array, onward: Array, choice: Array, served: Array
) -> float:
    """Fill in the cost onward from each node, and how often each vessel is served."""
    total, arc = 0.0, len(arcs.cost) - 1
    for line in range(len(lines.first) - 1, -1, -1):
        least = 0.0
        for node in range(lines.last[line], lines.first[line] - 1, -1):
            best = -1
            while arc >= 0 and lines.tail[arc] == node:
                through = arcs.cost[arc] - prizes[arcs.vessel[arc]] + onward[lines.head[arc]]
                if through < least:
                    least, best = through, arc
                arc -= 1
            onward[node], choice[node] = least, best
        total += lines.berths[line] * least
        node = lines.first[line]
        while node < lines.last[line]:
            if choice[node] < 0:
                node += 1
            else:
                served[arcs.vessel[choice[node]]] += lines.berths[line]
                node = lines.head[choice[node]]
    return total


@kernel
def _detours(
    arcs: Arcs, lines: Lines, prizes: Array, onward: Array, so_far: Array, detours: Array
) -> None:
    """By arc: how much longer than the shortest path the shortest one through it is."""
    arc = 0
    for line in range(len(lines.first)):
        least = 0.0
        for node in range(lines.first[line], lines.last[line] + 1):
            least = min(least, so_far[node])
            while arc < len(arcs.cost) and lines.tail[arc] == node:
                head, reached = lines.head[arc], least + arcs.cost[arc] - prizes[arcs.vessel[arc]]
                so_far[head] = min(so_far[head], reached)
                detours[arc] = reached + onward[head] - onward[lines.first[line]]
                arc += 1


def rounded_up(bound: float) -> int:
    """A bound on whole costs, with room for the rounding of floats."""
    return ceil(bound - 1e-4 - 1e-9 * abs(bound))


class Relaxation:
    def __init__(self, search: Search, network: Network) -> None:
        self._search, self._arcs, self._lines = search, network.arcs, network.lines()
        self._onward = np.zeros(self._lines.last[-1] + 1)
        self._choice = np.zeros(len(self._onward), np.int64)
        # At its least cost as a prize, no vessel is worth serving, and the bound is their sum.
        self._prizes = np.full(network.vessels, np.inf)
        np.minimum.at(self._prizes, self._arcs.vessel, self._arcs.cost.astype(float))
        self.bound = float(self._prizes.sum())
        # Once, since each request for a kernel stops the run's clock and reads its meter.
        self._paths = search.compile(_shortest_paths, *self._arguments(self._prizes))

    def _arguments(self, prizes: Array) -> tuple[Any, ...]:
        return self._arcs, self._lines, prizes, self._onward, self._choice, np.zeros(len(prizes))

    def _solve(self, prizes: Array) -> tuple[float, Array]:
        """The bound under these prizes, and its slope."""
        *given, served = self._arguments(prizes)
        return self._paths(*given, served) + float(prizes.sum()), 1 - served

    def ascend(self, known_cost: int) -> Iterator[float]:
        """Raise the bound by smoothed subgradient steps, giving it after each."""
        prizes, direction, step, stalled = self._prizes, np.zeros(len(self._prizes)), 4.0, 0
        for _ in range(_MOST_ROUNDS):
            bound, slope = self._solve(prizes)
            stalled += 1
            if bound > self.bound:
                self.bound, self._prizes, stalled = bound, prizes, 0
            yield self.bound
            if stalled == _ROUNDS_AT_A_STEP:
                step, stalled = step / 2, 0
            direction = _MEMORY * direction + (1 - _MEMORY) * slope
            if step < _SMALLEST_STEP or not slope.any():
                return
            length = max(float(np.square(direction).sum()), 1.0)
            prizes = prizes + 0.1 * step * (known_cost - self.bound) / length * direction

    def useful_arcs(self, known_cost: int) -> Array:
        """Which arcs could be part of a plan that costs less."""
        bound, _ = self._solve(self._prizes)
        so_far, detours = np.zeros(len(self._onward)), np.zeros(len(self._arcs.cost))
        arguments = self._arcs, self._lines, self._prizes, self._onward, so_far, detours
        self._search.compile(_detours, *arguments)(*arguments)
        return np.asarray(bound + detours <= known_cost - 1 + 1e-4 + 1e-9 * known_cost)
