"""What the particle swarms share: each particle's position and its best one so far."""

from typing import Any, NamedTuple

from lekbench.algorithms.population import Individuals, random_population
from lekbench.engine.driver import Search
from lekbench.jit.compiling import Array, inline
from lekbench.jit.memory import copy


class Swarm(NamedTuple):
    """The swarm's best is the ledger's, and so follows each evaluation at once."""

    positions: Array
    bests: Individuals


def random_swarm(search: Search, size: int) -> Swarm:
    particles = random_population(search, size)
    return Swarm(particles.genomes.copy(), particles)


@inline
def update_personal_best(bests: Individuals, particle: Any, position: Array, cost: int) -> None:
    if cost < bests.costs[particle]:
        bests.costs[particle] = cost
        copy(bests.genomes[particle], position)
