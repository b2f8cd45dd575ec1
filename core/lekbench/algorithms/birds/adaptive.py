"""DBMO with its operators in a pool, which Arram et al. 2020 name as future work.

The pool holds OX, MPPMX, and a short climb by each of the three moves. Each sex keeps its own
record of them, since what helps the best birds is not what helps the rest.
"""

from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from lekbench.algorithms.base import Algorithm, Mates, Params, Population, Probability
from lekbench.algorithms.birds.breeding import (
    Society,
    cross_with_one,
    cross_with_several,
    next_bird,
    random_society,
)
from lekbench.algorithms.birds.society import require_mates
from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, budget_spent, evaluations_left, record, running
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.costs import cost_of
from lekbench.jit.memory import copy
from lekbench.jit.moves import MOVES, random_move
from lekbench.jit.rng import uniform
from lekbench.operators.climb import guided_climb
from lekbench.operators.pool import Pool, credit, draw_operator, new_pool, rebalance
from lekbench.support.models import NOT_A_FLAG

# The climbs come first in the pool, each under the number of its move.
_CLIMBS = len(MOVES)
_OX, _OPERATORS = _CLIMBS, _CLIMBS + 2
# A descent to a local optimum takes about this many evaluations for each pair of genes.
_DESCENT = 10


class AdaptiveParams(Params):
    _from_problem = {"population": "population"}

    population: Population = Field(default=200, description="Birds in the society.")
    females: Probability = Field(default=0.1, description="Share of the birds, the best ones.")
    mates: Mates = Field(default=3, description="Mates in MPPMX.")
    mutation_rate: Probability = Field(default=0.1, description="Chance that a brood mutates.")
    exploring_mutation_rate: Probability = Field(
        default=0.5, description="The same, while the budget leaves room to explore."
    )
    climb_tries: Annotated[int, Field(ge=1, le=1000), NOT_A_FLAG] = Field(
        default=16, description="Neighbours that one climb may try."
    )
    least_share: Annotated[float, Field(ge=0, le=1 / _OPERATORS), NOT_A_FLAG] = Field(
        default=0.01, description="Share of the evaluations that every operator gets."
    )
    memory: Probability = Field(
        default=0.99, description="Share of an operator's record that outlasts a generation."
    )

    def female_count(self, population: int) -> int:
        return int(population * self.females + 1e-3)

    @model_validator(mode="after")
    def _check_sexes(self) -> Self:
        def finds_mates(population: int) -> bool:
            return self.mates <= self.female_count(population) <= population - self.mates

        require_mates(self.population, self.mates, finds_mates)
        return self


class AdaptiveRules(NamedTuple):
    female_pool: Pool
    male_pool: Pool
    females: int
    mutation_rates: tuple[float, float]  # While converging, and while exploring.
    climb_tries: int


@inline
def _may_still_explore(ledger: Ledger, genes: int) -> Any:
    """Whether the evaluations to come exceed what the society needs to converge."""
    spent = budget_spent(ledger)
    return ledger.tally.evaluations * (1 - spent) > spent * _DESCENT * genes * genes


@inline
def _some_bird_costs(society: Society, cost: int) -> Any:
    low, high = 0, len(society.ranking) - 1
    while low < high:
        middle = (low + high) // 2
        if society.birds.costs[society.ranking[middle]] < cost:
            low = middle + 1
        else:
            high = middle
    return society.birds.costs[society.ranking[low]] == cost


@inline
def _cross(
    society: Society, rules: AdaptiveRules, rank: int, operator: int, exploring: bool, rng: Array
) -> None:
    ranking, females = society.ranking, rules.females
    bird, mates = ranking[rank], ranking[females:] if rank < females else ranking[:females]
    if operator == _OX:
        crossed = cross_with_one(society, bird, mates, rng)
    else:
        crossed = cross_with_several(society, bird, mates, rng)
    brood = society.broods.genomes[bird]
    if not crossed:
        copy(brood, society.birds.genomes[bird])
    if not crossed or uniform(rng) < rules.mutation_rates[np.int64(exploring)]:
        # By the move that serves the best birds' climbs.
        random_move(brood, draw_operator(rules.female_pool, _CLIMBS, rng), rng)


@kernel
def _advance(data: Any, society: Society, rules: AdaptiveRules, ledger: Ledger, rng: Array) -> None:
    genomes, costs = society.birds
    while running(ledger):
        rank = ledger.tally.cursor
        if rank == 0:
            rebalance(rules.female_pool)
            rebalance(rules.male_pool)
        pool = rules.female_pool if rank < rules.females else rules.male_pool
        operator, bird = draw_operator(pool, _OPERATORS, rng), society.ranking[rank]
        brood, before = society.broods.genomes[bird], costs[bird]
        if operator < _CLIMBS:
            copy(brood, genomes[bird])
            most_tries = min(rules.climb_tries, evaluations_left(ledger))
            guides = (genomes, society.places, society.places[bird])
            cost, tries = guided_climb(data, brood, before, operator, most_tries, guides, rng)
        else:
            exploring = _may_still_explore(ledger, len(brood))
            _cross(society, rules, rank, operator, exploring, rng)
            cost, tries = cost_of(data, brood), 1
            if exploring and cost < before and _some_bird_costs(society, cost):
                cost = before  # Most likely a copy of that bird, and copies end the search.
        credit(pool, operator, max(before - cost, 0) / max(abs(before), 1), tries)
        ledger.tally.evaluations += tries - 1
        society.broods.costs[bird] = cost
        record(ledger, brood, cost)
        next_bird(society, ledger)


def _run(search: Search, params: AdaptiveParams) -> None:
    prices = [params.climb_tries] * _CLIMBS + [1, 1]
    rules = AdaptiveRules(
        new_pool(prices, params.least_share, params.memory),
        new_pool(prices, params.least_share, params.memory),
        params.female_count(params.population),
        (params.mutation_rate, params.exploring_mutation_rate),
        params.climb_tries,
    )
    search.drive(_advance, random_society(search, params.population, params.mates), rules)


ALGORITHM = Algorithm(
    "dbmo-adaptive",
    "DBMO that chooses its operators by their recent reward an evaluation.",
    "1",
    AdaptiveParams,
    _run,
)
