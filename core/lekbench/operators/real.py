"""Operators on real vectors, and the reading of such a vector as a permutation."""

from typing import NamedTuple

import numpy as np

from lekbench.operators.sorting import sort_keys
from lekbench.search.jit import Array, inline
from lekbench.search.rng import next_word, uniform, uniform_at


class Box(NamedTuple):
    lower: Array
    upper: Array
    margin: Array  # A gene that leaves the box returns within this distance of the side it left by.


@inline
def redraw(vector: Array, gene: int, box: Box, rng: Array) -> None:
    vector[gene] = box.lower[gene] + uniform(rng) * (box.upper[gene] - box.lower[gene])


@inline
def confine(vector: Array, box: Box, rng: Array) -> None:
    word = next_word(rng)
    for gene in range(len(vector)):
        inward = uniform_at(word, gene) * box.margin[gene]
        value, lower, upper = vector[gene], box.lower[gene], box.upper[gene]
        value = value if value >= lower else lower + inward
        vector[gene] = value if value <= upper else upper - inward


@inline
def perturb(vector: Array, step: float, chance: float, rng: Array) -> None:
    """Each gene, with this chance, becomes x + step (r - r') x."""
    chosen, up, down = next_word(rng), next_word(rng), next_word(rng)
    for gene in range(len(vector)):
        change = step * (uniform_at(up, gene) - uniform_at(down, gene)) * vector[gene]
        vector[gene] += change if uniform_at(chosen, gene) < chance else 0.0


@inline
def blend(brood: Array, bird: Array, mate: Array, weight: float, rng: Array) -> None:
    """Add weight r (mate - bird) to the brood, with a fresh r for each gene."""
    word = next_word(rng)
    for gene in range(len(brood)):
        brood[gene] += weight * uniform_at(word, gene) * (mate[gene] - bird[gene])


@inline
def blend_chaotically(
    brood: Array, bird: Array, mate: Array, weight: float, chaos: Array, rng: Array
) -> None:
    """`blend`, with each r from the logistic map."""
    value = chaos[0]
    # In floating point the map can fall onto a fixed point, 0 or 3/4, and would stay there.
    while value * (1 - value) == 0 or value == 0.75:
        value = uniform(rng)
    for gene in range(len(brood)):
        value = 4 * value * (1 - value)
        brood[gene] += weight * value * (mate[gene] - bird[gene])
    chaos[0] = value


class KeyReader(NamedTuple):
    genome: Array
    order: Array
    spare: Array
    counts: Array
    lowest: float
    queues: int


def key_reader(genome: Array, queues: int) -> KeyReader:
    """Keys lie in [0, 1] for one queue, and in [1, queues + 1] for several."""
    order = np.zeros(len(genome) - queues + 1, np.uint32)
    counts = np.zeros(2 * len(order), np.uint32)
    return KeyReader(genome, order, order.copy(), counts, float(queues > 1), queues)


@inline
def read_keys(keys: Array, reader: KeyReader) -> None:
    """Write the genome: items by ascending key, with a separator where the whole part steps up."""
    genome, order = reader.genome, reader.order
    sort_keys(keys, reader.lowest, reader.queues, order, reader.spare, reader.counts)
    if reader.queues == 1:
        for place in range(len(order)):
            genome[place] = order[place]
        return
    # An item stands after as many separators as there are queues before its own.
    for place in range(len(genome)):
        genome[place] = len(keys)
    for place in range(len(order)):
        queue = min(np.int64(keys[order[place]]), reader.queues) - 1
        genome[np.uint64(place + queue)] = order[place]
    separators = 0
    for place in range(len(genome)):
        is_separator = genome[place] == len(keys)
        genome[place] += separators * is_separator
        separators += is_separator
