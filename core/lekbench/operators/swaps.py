"""Swap sequences, the velocities of a particle swarm on permutations (Wang et al. 2003)."""

from typing import Any

import numpy as np

from lekbench.jit.compiling import Array, inline
from lekbench.jit.rng import next_word, uniform_at


@inline
def apply_swaps(genome: Array, swaps: Array) -> None:
    for index in range(len(swaps)):
        one, other = swaps[index, 0], swaps[index, 1]
        genome[one], genome[other] = genome[other], genome[one]


@inline
def swap_toward(
    genome: Array, places: Array, goal: Array, chance: float, made: Array, rng: Array
) -> Any:
    """From left to right, with this chance, swap into each wrong position the goal's gene.

    `places` is the genome's inverse and stays so. Lists the swaps in `made`, and counts them.
    """
    word = next_word(rng)
    count = np.uint64(0)
    for place in range(len(genome)):
        wanted, found = goal[place], genome[place]
        if wanted != found and uniform_at(word, place) < chance:
            source = places[wanted]
            genome[place], genome[source] = wanted, found
            places[wanted], places[found] = place, source
            made[count, 0], made[count, 1] = place, source
            count += np.uint64(1)
    return np.int64(count)
