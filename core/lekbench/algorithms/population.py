"""A population of permutations, and how it starts."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, evaluations_made, record, running
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.costs import arrange, cost_of
from lekbench.jit.rng import shuffle


class Individuals(NamedTuple):
    genomes: Array
    costs: Array


def new_population(search: Search, size: int) -> Individuals:
    return Individuals(search.genomes(size), np.zeros(size, np.int64))


@inline
def draw_genome(data: Any, genome: Array, rng: Array) -> None:
    for gene in range(len(genome)):
        genome[gene] = gene
    shuffle(genome, rng)
    arrange(data, genome)


@kernel
def _draw_all(data: Any, population: Individuals, ledger: Ledger, rng: Array) -> None:
    genomes, costs = population
    while running(ledger) and evaluations_made(ledger) < len(costs):
        member = evaluations_made(ledger)
        draw_genome(data, genomes[member], rng)
        costs[member] = cost_of(data, genomes[member])
        record(ledger, genomes[member], costs[member])


def random_population(search: Search, size: int) -> Individuals:
    """The first step of a run. The budget may end before the population is whole."""
    population, made = new_population(search, size), evaluations_made.py_func  # type: ignore[attr-defined]
    search.drive(_draw_all, population, until=lambda: bool(made(search.ledger) >= size))
    return population
