"""Operators on real vectors, and the reading of such a vector as a permutation."""

from typing import NamedTuple

import numpy as np

from lekbench.jit.compiling import Array, inline
from lekbench.jit.memory import copy
from lekbench.jit.rng import next_word, uniform, uniform_at
from lekbench.operators.sorting import KeyScratch, key_scratch, sort_keys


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
    keys: Array  # Those of the items, then one for each separator.
    scratch: KeyScratch
    highest: float


def key_box(genes: int, queues: int) -> Box:
    """Keys lie in [0, 1] for one queue, and in [1, queues + 1] for several."""
    lower = np.full(genes - queues + 1, float(queues > 1))
    return Box(lower, lower + queues, np.ones_like(lower))


def key_reader(genome: Array, queues: int) -> KeyReader:
    # A separator's key lies just below a whole number, so one sort also deals out the queues.
    separators = np.nextafter(np.arange(2.0, queues + 1), 0)
    keys = np.concatenate([np.zeros(len(genome) - len(separators)), separators])
    return KeyReader(genome, keys, key_scratch(genome), float(queues + (queues > 1)))


@inline
def read_keys(keys: Array, reader: KeyReader) -> None:
    """Write the genome: items by ascending key, with a separator where the whole part steps up."""
    if len(keys) < len(reader.keys):
        copy(reader.keys, keys)
        keys = reader.keys
    sort_keys(keys, reader.highest, reader.genome, reader.scratch)
