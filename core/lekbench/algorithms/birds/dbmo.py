"""Discrete Bird Mating Optimizer (Arram et al. 2020, doi:10.1109/ACCESS.2020.2993491).

The paper does not say how mates are drawn; here they are uniform within their group. Nor does
it define the climb; here it makes at most one try a gene.
"""

from typing import Any, NamedTuple

from pydantic import Field

from lekbench.algorithms.base import Algorithm, Probability
from lekbench.algorithms.birds.breeding import (
    Society,
    cross_with_one,
    cross_with_several,
    mutate_and_evaluate,
    next_bird,
    random_society,
)
from lekbench.algorithms.birds.society import Groups, SocietyParams
from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, evaluations_left, record, running
from lekbench.jit.compiling import Array, kernel
from lekbench.jit.memory import copy
from lekbench.jit.moves import MOVES, MoveName
from lekbench.jit.rng import uniform
from lekbench.operators.climb import climb


class DbmoParams(SocietyParams):
    _from_problem = {"population": "population", "climb_move": "climb_move"}

    climb_rate: Probability = Field(
        default=0.1, description="Chance that a parthenogenetic bird climbs."
    )
    climb_move: MoveName = Field(default="swap", description="The move that the climb tries.")


class DbmoRules(NamedTuple):
    groups: Groups
    mutation_rate: float
    climb_rate: float
    climb_move: int


@kernel
def _advance(data: Any, society: Society, rules: DbmoRules, ledger: Ledger, rng: Array) -> None:
    groups = rules.groups
    females, males = society.ranking[: groups.polyandrous], society.ranking[groups.polyandrous :]
    while running(ledger):
        rank = ledger.tally.cursor
        bird = society.ranking[rank]
        brood = society.broods.genomes[bird]
        if rank < groups.parthenogenetic:
            cost = society.birds.costs[bird]
            if uniform(rng) < rules.climb_rate:
                copy(brood, society.birds.genomes[bird])
                most_tries = min(len(brood), evaluations_left(ledger) - 1)
                cost, tries = climb(data, brood, cost, rules.climb_move, most_tries, rng)
                ledger.tally.evaluations += tries
        else:
            if rank < groups.polyandrous:
                crossed = cross_with_several(society, bird, males, rng)
            elif groups.monogamous <= rank < groups.polygynous:
                crossed = cross_with_several(society, bird, females, rng)
            else:
                crossed = cross_with_one(society, bird, females, rng)
            cost = mutate_and_evaluate(data, society, bird, crossed, rules.mutation_rate, rng)
        society.broods.costs[bird] = cost
        record(ledger, brood, cost)
        next_bird(society, ledger)


def _run(search: Search, params: DbmoParams) -> None:
    society = random_society(search, params.population, params.mates)
    rules = DbmoRules(
        params.groups(), params.mutation_rate, params.climb_rate, MOVES[params.climb_move]
    )
    search.drive(_advance, society, rules)


ALGORITHM = Algorithm(
    "dbmo", "Discrete Bird Mating Optimizer: OX, MPPMX and a hill climb.", "1", DbmoParams, _run
)
