"""Discrete Bird Mating Optimizer (Arram et al. 2020, doi:10.1109/ACCESS.2020.2993491).

The society starts random and ranked. In each generation:

1. Each bird takes the role of its rank.
2. It makes a brood. A parthenogenetic bird may climb. A polyandrous or polygynous bird crosses with
   several mates by MPPMX, and any other with one by OX. A crossed brood may mutate.
3. Each brood that is better replaces its parent.
4. The birds are ranked again.

The paper does not say how mates are drawn; here they are distinct, and uniform within the other
sex. Nor does it define the climb; here it makes at most one try per gene.
"""

from typing import Any, NamedTuple

from pydantic import Field

from lekbench.algorithms.base import Algorithm, Probability
from lekbench.algorithms.birds.breeding import (
    Society,
    cross_with_one,
    cross_with_several,
    mutate_and_evaluate,
    random_society,
    replace_where_better,
)
from lekbench.algorithms.birds.society import (
    PARTHENOGENETIC,
    POLYANDROUS,
    POLYGYNOUS,
    Groups,
    SocietyParams,
    by_sex,
    role_of,
)
from lekbench.engine.driver import Search
from lekbench.engine.ledger import (
    Ledger,
    all_members_done,
    count_evaluations,
    end_generation,
    evaluations_left,
    members_left,
    next_member,
    record,
    running,
)
from lekbench.jit.compiling import Array, kernel
from lekbench.jit.memory import copy
from lekbench.jit.moves import MOVES, MoveName
from lekbench.jit.rng import uniform
from lekbench.operators.climb import climb
from lekbench.operators.sorting import sort_by


class DbmoParams(SocietyParams):
    _from_problem = {"population": "population", "climb_move": "climb_move"}

    climb_rate: Probability = Field(
        default=0.1, description="Probability that a parthenogenetic bird climbs."
    )
    climb_move: MoveName = Field(default="swap", description="The move that the climb tries.")


class DbmoRules(NamedTuple):
    groups: Groups
    mutation_rate: float
    climb_rate: float
    climb_move: int


@kernel
def _advance(data: Any, society: Society, rules: DbmoRules, ledger: Ledger, rng: Array) -> None:
    birds, broods, ranking = society.birds, society.broods, society.ranking
    females, males = by_sex(ranking, rules.groups)
    while running(ledger):
        while members_left(ledger, len(ranking)):
            # 1. Take a role.
            rank = next_member(ledger)
            bird, role = ranking[rank], role_of(rank, rules.groups)
            # 2. Breed.
            brood, cost = broods.genomes[bird], birds.costs[bird]
            if role == PARTHENOGENETIC:
                if uniform(rng) < rules.climb_rate:
                    copy(brood, birds.genomes[bird])
                    most_tries = min(len(brood), evaluations_left(ledger) - 1)
                    cost, tries = climb(data, brood, cost, rules.climb_move, most_tries, rng)
                    count_evaluations(ledger, tries)
            else:
                if role == POLYANDROUS:
                    crossed = cross_with_several(society, bird, males, rng)
                elif role == POLYGYNOUS:
                    crossed = cross_with_several(society, bird, females, rng)
                else:  # Monogamous or promiscuous.
                    crossed = cross_with_one(society, bird, females, rng)
                cost = mutate_and_evaluate(data, society, bird, crossed, rules.mutation_rate, rng)
            broods.costs[bird] = cost
            record(ledger, brood, cost)
        if all_members_done(ledger, len(ranking)):
            # 3. Replace.
            replace_where_better(birds, broods, society.places)
            # 4. Rank.
            sort_by(ranking, birds.costs, society.spare)
            end_generation(ledger)


def _run(search: Search, params: DbmoParams) -> None:
    society = random_society(search, params.population, params.mates)
    rules = DbmoRules(
        params.groups(), params.mutation_rate, params.climb_rate, MOVES[params.climb_move]
    )
    search.drive(_advance, society, rules)


ALGORITHM = Algorithm(
    "dbmo", "Discrete Bird Mating Optimizer: OX, MPPMX and a hill climb.", "1", DbmoParams, _run
)
