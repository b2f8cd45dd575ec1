"""DBMO with adaptive operator selection, which Arram et al. 2020 name as future work.

A pool holds OX, MPPMX, and a short climb by each of the three moves. The females (the best birds)
and the males have separate pools, since what helps the best birds is not what helps the rest.
The society starts random and ranked. In each generation:

1. Each pool sets its operators' probabilities by their recent reward per evaluation.
2. Each bird draws an operator from the pool of its sex.
3. It makes a brood: by a climb, or by crossover with the other sex and perhaps a mutation. While
   the budget leaves room to explore, more broods mutate, and duplicates are dropped.
4. The operator is credited with the brood's relative gain over its parent.
5. Each brood that is better replaces its parent.
6. The birds are ranked again.
"""

from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from lekbench.algorithms.base import Algorithm, Mates, Params, Population, Probability
from lekbench.algorithms.birds.breeding import (
    Society,
    cross_with_one,
    cross_with_several,
    random_society,
    replace_where_better,
)
from lekbench.algorithms.birds.society import require_mates
from lekbench.engine.driver import Search
from lekbench.engine.ledger import (
    Ledger,
    all_members_done,
    budget_spent,
    count_evaluations,
    end_generation,
    evaluations_left,
    evaluations_made,
    generation_starts,
    keep_if_best,
    members_left,
    next_member,
    running,
)
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.costs import cost_of
from lekbench.jit.memory import copy
from lekbench.jit.moves import MOVES, random_move
from lekbench.jit.rng import uniform
from lekbench.operators.climb import guided_climb
from lekbench.operators.pool import Pool, credit, draw_operator, new_pool, rebalance
from lekbench.operators.sorting import sort_by
from lekbench.support.models import NOT_A_FLAG

# The climbs come first in the pool, each under the number of its move.
_CLIMBS = len(MOVES)
_OX, _MPPMX, _OPERATORS = range(_CLIMBS, _CLIMBS + 3)
# A descent to a local optimum takes about this many evaluations for each pair of genes.
_DESCENT_EVALUATIONS = 10


class AdaptiveParams(Params):
    _from_problem = {"population": "population"}

    population: Population = Field(default=200, description="Birds in the society.")
    females: Probability = Field(default=0.1, description="Share of the birds, the best ones.")
    mates: Mates = Field(default=3, description="Mates in MPPMX.")
    mutation_rate: Probability = Field(default=0.1, description="Probability that a brood mutates.")
    exploring_mutation_rate: Probability = Field(
        default=0.5,
        description="Probability that a brood mutates, while the budget leaves room to explore.",
    )
    climb_tries: Annotated[int, Field(ge=1, le=1000), NOT_A_FLAG] = Field(
        default=16, description="Neighbours that one climb may try."
    )
    least_share: Annotated[float, Field(ge=0, le=1 / _OPERATORS), NOT_A_FLAG] = Field(
        default=0.01, description="Share of the evaluations that every operator gets."
    )
    memory: Probability = Field(
        default=0.99, description="Share of an operator's past reward that is kept per generation."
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
    return evaluations_made(ledger) * (1 - spent) > spent * _DESCENT_EVALUATIONS * genes * genes


@inline
def _is_duplicate(costs: Array, ranking: Array, cost: int) -> Any:
    """Whether some bird has this cost. The brood is then most likely a copy of it."""
    low, high = 0, len(ranking) - 1
    while low < high:
        middle = (low + high) // 2
        if costs[ranking[middle]] < cost:
            low = middle + 1
        else:
            high = middle
    return costs[ranking[low]] == cost


@inline
def _cross_and_mutate(
    society: Society,
    rules: AdaptiveRules,
    bird: Any,
    mates: Array,
    operator: int,
    exploring: bool,
    rng: Array,
) -> None:
    if operator == _MPPMX:
        crossed = cross_with_several(society, bird, mates, rng)
    else:
        crossed = cross_with_one(society, bird, mates, rng)
    brood = society.broods.genomes[bird]
    if not crossed:
        copy(brood, society.birds.genomes[bird])
    if not crossed or uniform(rng) < rules.mutation_rates[np.int64(exploring)]:
        # By the move that serves the best birds' climbs.
        random_move(brood, draw_operator(rules.female_pool, _CLIMBS, rng), rng)


@kernel
def _advance(data: Any, society: Society, rules: AdaptiveRules, ledger: Ledger, rng: Array) -> None:
    birds, broods, ranking = society.birds, society.broods, society.ranking
    females, males = ranking[: rules.females], ranking[rules.females :]
    while running(ledger):
        # 1. Set the probabilities.
        if generation_starts(ledger):
            rebalance(rules.female_pool)
            rebalance(rules.male_pool)
        while members_left(ledger, len(ranking)):
            # 2. Draw an operator.
            rank = next_member(ledger)
            bird, is_female = ranking[rank], rank < len(females)
            pool = rules.female_pool if is_female else rules.male_pool
            operator = draw_operator(pool, _OPERATORS, rng)
            # 3. Breed.
            brood, before = broods.genomes[bird], birds.costs[bird]
            if operator < _CLIMBS:
                copy(brood, birds.genomes[bird])
                most_tries = min(rules.climb_tries, evaluations_left(ledger))
                guides = (birds.genomes, society.places, society.places[bird])
                cost, tries = guided_climb(data, brood, before, operator, most_tries, guides, rng)
            else:
                mates = males if is_female else females
                exploring = _may_still_explore(ledger, len(brood))
                _cross_and_mutate(society, rules, bird, mates, operator, exploring, rng)
                cost, tries = cost_of(data, brood), 1
                if exploring and cost < before and _is_duplicate(birds.costs, ranking, cost):
                    cost = before  # So it replaces no bird: copies would end the exploration.
            broods.costs[bird] = cost
            count_evaluations(ledger, tries)
            keep_if_best(ledger, brood, cost)
            # 4. Credit the operator.
            credit(pool, operator, max(before - cost, 0) / max(abs(before), 1), tries)
        if all_members_done(ledger, len(ranking)):
            # 5. Replace.
            replace_where_better(birds, broods, society.places)
            # 6. Rank.
            sort_by(ranking, birds.costs, society.spare)
            end_generation(ledger)


def _run(search: Search, params: AdaptiveParams) -> None:
    evaluations_per_use = [params.climb_tries] * _CLIMBS + [1, 1]
    rules = AdaptiveRules(
        new_pool(evaluations_per_use, params.least_share, params.memory),
        new_pool(evaluations_per_use, params.least_share, params.memory),
        params.female_count(params.population),
        (params.mutation_rate, params.exploring_mutation_rate),
        params.climb_tries,
    )
    search.drive(_advance, random_society(search, params.population, params.mates), rules)


ALGORITHM = Algorithm(
    "dbmo-adaptive",
    "DBMO that chooses its operators by their recent reward per evaluation.",
    "1",
    AdaptiveParams,
    _run,
)
