"""Discrete particle swarm (Pan, Tasgetiren and Liang 2008, doi:10.1016/j.cor.2006.12.030).

The swarm starts random. In each generation, each particle in turn:

1. may mutate by one move;
2. may cross with its own best, and then with the swarm's best;
3. is evaluated, and updates both bests.

The paper's two-cut crossover is linear OX here. The mutation is insertion, but reversal on a tour.
"""

from typing import Any, NamedTuple

import numpy as np
from pydantic import Field

from lekbench.algorithms.base import Algorithm, Params, Population, Probability
from lekbench.algorithms.swarm import Swarm, random_swarm, update_personal_best
from lekbench.engine.driver import Search
from lekbench.engine.ledger import (
    Ledger,
    all_members_done,
    best_cost,
    end_generation,
    members_left,
    next_member,
    record,
    running,
)
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.costs import cost_of
from lekbench.jit.memory import copy, same
from lekbench.jit.moves import MOVES, MoveName, apply_move
from lekbench.jit.rng import two_places, uniform
from lekbench.operators.ox import OxScratch, linear_ox, ox_scratch


class DpsoParams(Params):
    _from_problem = {"population": "population", "mutation_move": "mutation_move"}

    population: Population = Field(default=200, description="Particles in the swarm.")
    mutation_rate: Probability = Field(
        default=0.2, description="Probability that a particle mutates."
    )
    mutation_move: MoveName = Field(default="insert", description="The move of a mutation.")
    cognitive_rate: Probability = Field(
        default=0.8, description="Probability of a crossover with the particle's best."
    )
    social_rate: Probability = Field(
        default=0.8, description="Probability of a crossover with the swarm's best."
    )


class DpsoRules(NamedTuple):
    mutation_rate: float
    mutation_move: int
    cognitive_rate: float
    social_rate: float
    child: Array
    scratch: OxScratch


@inline
def _cross(position: Array, attractor: Array, rate: float, rules: DpsoRules, rng: Array) -> None:
    if uniform(rng) < rate and not same(position, attractor):
        linear_ox(position, attractor, rules.child, rules.scratch, rng)
        copy(position, rules.child)


@kernel
def _advance(data: Any, swarm: Swarm, rules: DpsoRules, ledger: Ledger, rng: Array) -> None:
    positions, bests = swarm
    while running(ledger):
        while members_left(ledger, len(positions)):
            particle = np.uint64(next_member(ledger))
            position = positions[particle]
            # 1. Mutate.
            if uniform(rng) < rules.mutation_rate:
                first, second = two_places(rng, len(position))
                apply_move(position, rules.mutation_move, first, second)
            # 2. Cross.
            _cross(position, bests.genomes[particle], rules.cognitive_rate, rules, rng)
            _cross(position, ledger.best, rules.social_rate, rules, rng)
            # 3. Evaluate, and update the bests.
            cost = best_cost(ledger) if same(position, ledger.best) else cost_of(data, position)
            update_personal_best(bests, particle, position, cost)
            record(ledger, position, cost)
        if all_members_done(ledger, len(positions)):
            end_generation(ledger)


def _run(search: Search, params: DpsoParams) -> None:
    child = search.genomes()
    rules = DpsoRules(
        params.mutation_rate,
        MOVES[params.mutation_move],
        params.cognitive_rate,
        params.social_rate,
        child,
        ox_scratch(child),
    )
    search.drive(_advance, random_swarm(search, params.population), rules)


ALGORITHM = Algorithm(
    "dpso",
    "Discrete particle swarm: mutation, and crossover with the bests.",
    "1",
    DpsoParams,
    _run,
)
