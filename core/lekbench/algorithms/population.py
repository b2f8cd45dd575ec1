"""A population of permutations, and how it starts."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, record, running
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.costs import arrange, cost_of
from lekbench.jit.rng import shuffle


class Flock(NamedTuple):
    genomes: Array
    costs: Array


def new_flock(search: Search, size: int) -> Flock:
    return Flock(search.genomes(size), np.zeros(size, np.int64))


@inline
def draw_genome(data: Any, genome: Array, rng: Array) -> None:
    for gene in range(len(genome)):
        genome[gene] = gene
    shuffle(genome, rng)
    arrange(data, genome)


@kernel
def _hatch(data: Any, flock: Flock, ledger: Ledger, rng: Array) -> None:
    while running(ledger) and ledger.tally.evaluations < len(flock.costs):
        member = ledger.tally.evaluations
        draw_genome(data, flock.genomes[member], rng)
        flock.costs[member] = cost_of(data, flock.genomes[member])
        record(ledger, flock.genomes[member], flock.costs[member])


def random_flock(search: Search, size: int) -> Flock:
    """The first step of a run. The budget may end before the flock is whole."""
    flock = new_flock(search, size)
    search.drive(_hatch, flock, until=lambda: bool(search.ledger.tally.evaluations >= size))
    return flock
