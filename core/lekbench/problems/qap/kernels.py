"""The cost of an assignment, and the change that a swap makes to it."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, int64, kernel
from lekbench.jit.costs import cost_by_trial
from lekbench.jit.dispatch import implement
from lekbench.jit.intrinsics import opaque
from lekbench.jit.moves import SWAP


class Matrices(NamedTuple):
    """If either matrix is symmetric, the other is folded: each entry gains its mirror image.

    Both are then symmetric, and the cost is the sum over one triangle and the diagonal.
    """

    flow: Array
    distance: Array
    folded: bool
    # The flows that count and are not 0, by rows: where each row starts, the columns, the values.
    starts: Array
    partners: Array
    amounts: Array


def _fold(matrix: Array) -> Array:
    folded: Array = matrix + matrix.T - np.diag(matrix.diagonal())
    return folded


def new_matrices(flow: Array, distance: Array) -> Matrices:
    folded = True
    if (distance == distance.T).all():
        flow = _fold(flow)
    elif (flow == flow.T).all():
        distance = _fold(distance)
    else:
        folded = False
    rows, columns = np.nonzero(np.triu(flow) if folded else flow)
    return Matrices(
        np.array(flow, np.int32, order="C"),
        np.array(distance, np.int32, order="C"),
        folded,
        np.searchsorted(rows, np.arange(len(flow) + 1)).astype(np.uint32),
        columns.astype(np.uint16),
        flow[rows, columns].astype(np.int32),
    )


@kernel
def assignment_cost(data: Matrices, genome: Array) -> Any:
    total = 0
    for facility in range(len(genome)):
        distances = data.distance[genome[facility]]
        for term in range(np.uint64(data.starts[facility]), np.uint64(data.starts[facility + 1])):
            # Vector code would gather the distances, which is slower.
            total += int64(data.amounts[term]) * opaque(distances[genome[data.partners[term]]])
    return total


@kernel
def _outgoing_change(flow: Array, distance: Array, genome: Array, first: int, second: int) -> Any:
    """What a swap adds to the cost of the flows from its two facilities to all others."""
    here, there, change = genome[first], genome[second], 0
    for other in range(len(genome)):
        if other != first and other != second:
            further = int64(distance[there, genome[other]]) - distance[here, genome[other]]
            change += (int64(flow[first, other]) - flow[second, other]) * opaque(further)
    return change


@kernel
def swap_change(data: Matrices, genome: Array, first: int, second: int) -> Any:
    flow, distance, here, there = data.flow, data.distance, genome[first], genome[second]
    change = _outgoing_change(flow, distance, genome, first, second)
    change += (int64(flow[first, first]) - flow[second, second]) * (
        int64(distance[there, there]) - distance[here, here]
    )
    if not data.folded:
        change += _outgoing_change(flow.T, distance.T, genome, first, second)
        change += (int64(flow[first, second]) - flow[second, first]) * (
            int64(distance[there, here]) - distance[here, there]
        )
    return change


def _cost_after(
    data: Matrices, genome: Array, cost: int, move: int, first: int, second: int
) -> Any:
    if move == SWAP:
        return cost + swap_change(data, genome, first, second)
    return cost_by_trial(data, genome, move, first, second)


implement(
    Matrices, cost_of=lambda data, genome: assignment_cost(data, genome), cost_after=_cost_after
)
