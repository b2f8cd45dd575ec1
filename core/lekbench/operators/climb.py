"""The hill climb: random neighbours, until one is better."""

from typing import Any

import numpy as np

from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.costs import cost_after
from lekbench.jit.moves import INSERT, REVERSE, apply_move
from lekbench.jit.rng import below, two_places, uniform

_UNGUIDED_SHARE = 0.2


@kernel
def climb(
    data: Any, genome: Array, cost: int, move: int, most_tries: int, rng: Array
) -> tuple[int, int]:
    """Move the genome to the first better neighbour, if any. Gives its cost and the tries."""
    for tries in range(1, most_tries + 1):
        first, second = two_places(rng, len(genome))
        neighbour = cost_after(data, genome, cost, move, first, second)
        if neighbour < cost:
            apply_move(genome, move, first, second)
            return neighbour, tries
    return cost, most_tries


@inline
def joining_move(move: int, place: int, other: int, side: int, size: int) -> tuple[int, int]:
    """The positions at which a move puts the gene at `other` next to the gene at `place`.

    An insertion or a swap puts it on this side, 1 or -1. A reversal has no choice.
    """
    if move == REVERSE:
        return (place + 1, other) if place < other else (other, place - 1)
    if move == INSERT:
        return other, place + (side > 0) - (other < place)
    return (place + side) % size, other


@kernel
def guided_climb(
    data: Any,
    genome: Array,
    cost: int,
    move: int,
    most_tries: int,
    guides: tuple[Array, Array, Array],
    rng: Array,
) -> tuple[int, int]:
    """`climb`, by moves that join two genes which are neighbours in a random other genome.

    `guides` holds the other genomes, their inverses, and this genome's inverse.
    """
    genomes, places, own_places = guides
    size = len(genome)
    for tries in range(1, most_tries + 1):
        guide, place, side = below(rng, len(genomes)), below(rng, size), 2 * below(rng, 2) - 1
        neighbour = genomes[guide, (places[guide, genome[place]] + side) % size]
        other: Any = np.int64(own_places[neighbour])
        first, second = joining_move(move, place, other, side, size)
        if abs(place - other) <= 1 or first == second or uniform(rng) < _UNGUIDED_SHARE:
            first, second = two_places(rng, size)
        moved = cost_after(data, genome, cost, move, first, second)
        if moved < cost:
            apply_move(genome, move, first, second)
            return moved, tries
    return cost, most_tries
