"""What the particle swarms share: each particle's position and its best one so far."""

from typing import Any, NamedTuple

import numpy as np

from lekbench.algorithms.population import Flock, random_flock
from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, record_in_batches
from lekbench.jit.compiling import Array, inline
from lekbench.jit.memory import copy


class Swarm(NamedTuple):
    """The swarm's best is the ledger's."""

    particles: Flock
    bests: Flock


def random_swarm(search: Search, size: int) -> Swarm:
    particles = random_flock(search, size)
    return Swarm(particles, Flock(particles.genomes.copy(), particles.costs.copy()))


@inline
def current_particle(swarm: Swarm, ledger: Ledger) -> tuple[Any, Array, Array]:
    """The particle whose turn it is, its position, and its best."""
    particle = np.uint64(ledger.tally.cursor)
    return particle, swarm.particles.genomes[particle], swarm.bests.genomes[particle]


@inline
def land(swarm: Swarm, cost: int, ledger: Ledger) -> None:
    """Record the cost of the current particle's new position, and pass the turn on."""
    particle, position, best = current_particle(swarm, ledger)
    swarm.particles.costs[particle] = cost
    if cost < swarm.bests.costs[particle]:
        swarm.bests.costs[particle] = cost
        copy(best, position)
    record_in_batches(ledger, position, cost, len(swarm.bests.costs))
