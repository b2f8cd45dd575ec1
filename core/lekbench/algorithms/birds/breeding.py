"""A society of permutations: how its birds mate, and how broods replace them."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.algorithms.population import Individuals, new_population, random_population
from lekbench.engine.driver import Search
from lekbench.jit.compiling import Array, inline
from lekbench.jit.costs import cost_after, cost_of
from lekbench.jit.memory import copy, same
from lekbench.jit.moves import INSERT, apply_move, random_move
from lekbench.jit.rng import below, draw_distinct, two_places, uniform
from lekbench.operators.mppmx import MppmxScratch, invert, mppmx, mppmx_scratch
from lekbench.operators.ox import OxScratch, ox, ox_scratch


class Society(NamedTuple):
    birds: Individuals
    broods: Individuals  # A brood's genome is only sure to be written if it beats its parent.
    places: Array  # The inverse of each bird's genome, kept for MPPMX.
    ranking: Array  # The birds, best first.
    spare: Array  # Scratch for sorting.
    parents: Array
    ox: OxScratch
    mppmx: MppmxScratch


def random_society(search: Search, population: int, mates: int) -> Society:
    birds = random_population(search, population)
    places = search.genomes(population)
    np.put_along_axis(places, birds.genomes, np.arange(search.genes, dtype=places.dtype), axis=1)
    ranking = np.argsort(birds.costs, kind="stable").astype(np.uint32)
    return Society(
        birds,
        new_population(search, population),
        places,
        ranking,
        np.empty_like(ranking),
        np.zeros(mates + 1, np.uint32),
        ox_scratch(places[0]),
        mppmx_scratch(places[0], mates + 1),
    )


@inline
def cross_with_one(society: Society, bird: Any, group: Array, rng: Array) -> Any:
    """OX with a random member of a group. False means that the brood would equal the bird."""
    genomes, costs = society.birds
    mate = group[np.uint64(below(rng, len(group)))]
    if costs[bird] == costs[mate] and same(genomes[bird], genomes[mate]):
        return False
    ox(genomes[bird], genomes[mate], society.broods.genomes[bird], society.ox, rng)
    return True


@inline
def cross_with_several(society: Society, bird: Any, group: Array, rng: Array) -> Any:
    """MPPMX with distinct members of a group. False means that the brood equals the bird."""
    parents = society.parents
    parents[0] = bird
    draw_distinct(group, parents[1:], rng)
    brood = society.broods.genomes[bird]
    return mppmx(society.birds.genomes, society.places, parents, brood, society.mppmx, rng)


@inline
def mutate_and_evaluate(
    data: Any, society: Society, bird: Any, crossed: bool, mutation_rate: float, rng: Array
) -> Any:
    """The cost of a bird's brood, after any mutation. A brood not `crossed` is the bird's copy."""
    genome, cost = society.birds.genomes[bird], society.birds.costs[bird]
    brood = society.broods.genomes[bird]
    mutates = uniform(rng) < mutation_rate
    if crossed:
        if mutates:
            random_move(brood, INSERT, rng)
        return cost_of(data, brood)
    if not mutates:
        return cost
    first, second = two_places(rng, len(genome))
    copy(brood, genome)
    mutated = cost_after(data, brood, cost, INSERT, first, second)
    if mutated < cost:
        apply_move(brood, INSERT, first, second)
    return mutated


@inline
def replace_where_better(birds: Individuals, broods: Individuals, places: Array) -> None:
    """Each brood that is strictly better replaces its own parent."""
    for bird in range(len(birds.costs)):
        if broods.costs[bird] < birds.costs[bird]:
            birds.costs[bird] = broods.costs[bird]
            copy(birds.genomes[bird], broods.genomes[bird])
            invert(birds.genomes[bird], places[bird])
