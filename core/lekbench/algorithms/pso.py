"""Particle swarm with swap sequences (Wang, Huang, Zhou and Pang 2003).

A step applies the old velocity, then swaps toward the particle's best and the swarm's best. To
bound the velocity, a random few of those swaps are carried into the next step. A particle that
has come to rest gets a random velocity: without that, the swarm freezes within a few steps.
"""

from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field

from lekbench.algorithms.base import Algorithm, Params, Population
from lekbench.algorithms.swarm import Swarm, current_particle, land, random_swarm
from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, running
from lekbench.jit.compiling import Array, kernel
from lekbench.jit.costs import cost_of
from lekbench.jit.rng import below, two_places, uniform
from lekbench.operators.mppmx import invert
from lekbench.operators.swaps import apply_swaps, swap_toward
from lekbench.support.models import NOT_A_FLAG


class PsoParams(Params):
    _from_problem = {"population": "population"}

    population: Population = Field(default=200, description="Particles in the swarm.")
    max_velocity: Annotated[int, Field(ge=1, le=256), NOT_A_FLAG] = Field(
        default=1, description="Swaps that a particle carries from one step to the next."
    )


class PsoState(NamedTuple):
    velocities: Array
    places: Array
    made: Array


@kernel
def _advance(data: Any, swarm: Swarm, state: PsoState, ledger: Ledger, rng: Array) -> None:
    while running(ledger):
        particle, position, best = current_particle(swarm, ledger)
        velocity, places, made = state.velocities[particle], state.places, state.made
        apply_swaps(position, velocity)
        invert(position, places)
        count = swap_toward(position, places, best, uniform(rng), made, rng)
        count += swap_toward(position, places, ledger.best, uniform(rng), made[count:], rng)
        cost = cost_of(data, position)
        at_rest = count == 0 or cost == swarm.bests.costs[particle]
        for index in range(len(velocity)):
            if at_rest:
                velocity[index, 0], velocity[index, 1] = two_places(rng, len(position))
                continue
            pick = below(rng, count + len(velocity))
            if pick < count:
                velocity[index, 0], velocity[index, 1] = made[pick, 0], made[pick, 1]
        land(swarm, cost, ledger)


def _run(search: Search, params: PsoParams) -> None:
    state = PsoState(
        np.zeros((params.population, params.max_velocity, 2), search.gene_type),
        search.genomes(),
        np.zeros((2 * search.genes, 2), search.gene_type),
    )
    search.drive(_advance, random_swarm(search, params.population), state)


ALGORITHM = Algorithm("pso", "Particle swarm whose velocities are swaps.", "1", PsoParams, _run)
