"""What each facility would pay at each location, if all others stayed where they are.

These rents give the change of any swap in constant time, and a swap adds to them only the product
of two vectors. Both matrices lose their diagonals, which make a part of the rent that never moves.
"""

from typing import Any, NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.lanes import LANES, load, minus, plus, product, spread, store
from lekbench.problems.qap.kernels import Matrices


class Layout(NamedTuple):
    """An assignment and its rents. Rows are padded to whole vectors."""

    locations: Array
    rents: Array
    # One layer of folded matrices, or else two: the matrices and their transposes.
    flows: Array
    distances: Array
    # Their product is what a pair of facilities pays before and after it swaps, together.
    pair_flow: Array
    pair_distance: Array
    # For each layer, the two vectors of the last swap: by facility, and by location.
    flow_shift: Array
    distance_shift: Array


def aligned_zeros(shape: tuple[int, ...], number: Any) -> Array:
    """A vector that straddles two cache lines takes twice as long."""
    size = int(np.prod(shape)) * np.dtype(number).itemsize
    room = np.zeros(size + 64, np.uint8)
    aligned: Array = room[-room.ctypes.data % 64 :][:size].view(number)
    return aligned.reshape(shape)


def _number_type(flows: Array, distances: Array, own_rent: int) -> type:
    """32 bits if they hold every swap's change, which is at most four rents."""
    flow, distance = (np.sort(abs(it)).max(axis=1) for it in (flows, distances))
    return np.int32 if 4 * (int((flow * distance).sum()) + own_rent) < 2**31 - 1 else np.int64


def new_layout(data: Matrices) -> Layout:
    """Its rents are wrong until `settle` is called."""
    size = len(data.flow)
    flows, distances = (
        np.array([it] if data.folded else [it, it.T], np.int64) * (1 - np.eye(size, dtype=int))
        for it in (data.flow, data.distance)
    )
    own_rent = int(abs(data.flow.diagonal()).max()) * int(abs(data.distance.diagonal()).max())
    number, width = _number_type(flows, distances, own_rent), -(-size // LANES) * LANES

    def padded(values: Array) -> Array:
        room = aligned_zeros((*values.shape[:-1], width), number)
        room[..., :size] = values
        return room

    return Layout(
        np.arange(size, dtype=np.uint16),
        aligned_zeros((size, width), number),
        padded(flows),
        padded(distances),
        padded(flows.sum(axis=0) * (2 if data.folded else 1)),
        padded(distances.sum(axis=0)),
        aligned_zeros((len(flows), width), number),
        aligned_zeros((len(flows), width), number),
    )


@kernel
def _add_product(rents: Array, by_facility: Array, by_location: Array) -> None:
    size, width = rents.shape
    for facility in range(size):
        factor = spread(by_facility, facility)
        for location in range(0, width, LANES):
            at = facility * width + location
            store(rents, at, plus(load(rents, at), product(factor, load(by_location, location))))


@kernel
def settle(data: Matrices, layout: Layout, genome: Array) -> None:
    """Take an assignment, and compute its rents from nothing."""
    for facility in range(len(genome)):
        layout.locations[facility], own_flow = genome[facility], data.flow[facility, facility]
        for location in range(len(genome)):
            layout.rents[facility, location] = int64(own_flow) * data.distance[location, location]
    for layer in range(len(layout.flows)):
        for other in range(len(genome)):
            flows, distances = layout.flows[layer, other], layout.distances[layer, genome[other]]
            _add_product(layout.rents, flows, distances)


@inline
def change_of(layout: Layout, one: int, other: int) -> Any:
    """What swapping two facilities would add to the cost."""
    first, second, rents = np.uint64(one), np.uint64(other), layout.rents
    here, there = layout.locations[first], layout.locations[second]
    pair = int64(layout.pair_flow[first, second]) * layout.pair_distance[here, there]
    after = int64(rents[first, there]) + rents[second, here]
    return after - rents[first, here] - rents[second, there] + pair


@inline
def _subtract(target: Array, one: Array, other: Array) -> None:
    for at in range(0, len(target), LANES):
        store(target, at, minus(load(one, at), load(other, at)))


@kernel
def swap(layout: Layout, first: int, second: int) -> None:
    here, there = layout.locations[first], layout.locations[second]
    layout.locations[first], layout.locations[second] = there, here
    for layer in range(len(layout.flows)):
        flows, distances = layout.flows[layer], layout.distances[layer]
        _subtract(layout.flow_shift[layer], flows[first], flows[second])
        _subtract(layout.distance_shift[layer], distances[there], distances[here])
        _add_product(layout.rents, layout.flow_shift[layer], layout.distance_shift[layer])


@kernel
def rearrange(layout: Layout, genome: Array) -> None:
    """Reach another assignment by swaps."""
    for facility in range(len(genome)):
        holder = facility
        while layout.locations[holder] != genome[facility]:
            holder += 1
        if holder != facility:
            swap(layout, facility, holder)
