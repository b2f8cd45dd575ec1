"""Particle swarm with swap sequences (Wang, Huang, Zhou and Pang 2003).

The swarm starts random. In each generation, each particle in turn:

1. applies its velocity, a list of swaps;
2. makes a random share of the swaps toward its own best, and then toward the swarm's best;
3. takes a random few of those swaps as its next velocity, which bounds it. A particle at rest gets
   a random velocity: without that, the swarm freezes within a few generations;
4. updates its own best and the swarm's best.
"""

from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field

from lekbench.algorithms.base import Algorithm, Params, Population
from lekbench.algorithms.swarm import Swarm, random_swarm, update_personal_best
from lekbench.engine.driver import Search
from lekbench.engine.ledger import (
    Ledger,
    all_members_done,
    end_generation,
    members_left,
    next_member,
    record,
    running,
)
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
    places: Array  # The inverse of the position that is moving.
    made: Array  # The swaps that it made toward the bests.


@kernel
def _advance(data: Any, swarm: Swarm, state: PsoState, ledger: Ledger, rng: Array) -> None:
    positions, bests = swarm
    velocities, places, made = state
    while running(ledger):
        while members_left(ledger, len(positions)):
            particle = np.uint64(next_member(ledger))
            position, best = positions[particle], bests.genomes[particle]
            # 1. Apply the velocity.
            velocity = velocities[particle]
            apply_swaps(position, velocity)
            # 2. Move toward the bests.
            invert(position, places)
            count = swap_toward(position, places, best, uniform(rng), made, rng)
            count += swap_toward(position, places, ledger.best, uniform(rng), made[count:], rng)
            cost = cost_of(data, position)
            # 3. Set the next velocity.
            at_rest = count == 0 or cost == bests.costs[particle]
            for index in range(len(velocity)):
                if at_rest:
                    velocity[index, 0], velocity[index, 1] = two_places(rng, len(position))
                    continue
                pick = below(rng, count + len(velocity))
                if pick < count:
                    velocity[index, 0], velocity[index, 1] = made[pick, 0], made[pick, 1]
            # 4. Update the bests.
            update_personal_best(bests, particle, position, cost)
            record(ledger, position, cost)
        if all_members_done(ledger, len(positions)):
            end_generation(ledger)


def _run(search: Search, params: PsoParams) -> None:
    state = PsoState(
        np.zeros((params.population, params.max_velocity, 2), search.gene_type),
        search.genomes(),
        np.zeros((2 * search.genes, 2), search.gene_type),
    )
    search.drive(_advance, random_swarm(search, params.population), state)


ALGORITHM = Algorithm("pso", "Particle swarm whose velocities are swaps.", "1", PsoParams, _run)
