"""A small bird society whose broods get the problem's own local search.

The birds breed in the order of their ranks, and one brood is a generation:

1. The brood starts as a copy of the bird, and may mutate by a kick. The bird draws distinct mates
   by its role, as in `dbmo`. In a new society the brood is constructed, and there are no mates.
2. The brood takes a part of each mate. A descent follows each change.
3. It is improved by `kicks` iterations of `ils`, at a temperature that falls to zero.
4. It replaces the bird at once, if it is better and no bird has its cost.
5. After the last bird, all are ranked again. If none has improved for long, a new society starts.
"""

from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field

from lekbench.algorithms.base import Algorithm, Mates, Probability
from lekbench.algorithms.birds.society import (
    PARTHENOGENETIC,
    POLYANDROUS,
    POLYGYNOUS,
    Groups,
    SocietyParams,
    by_sex,
    role_of,
)
from lekbench.algorithms.local_steps import (
    Kicks,
    Temperature,
    accept_or_revert,
    count_step,
    descend,
    new_local_search,
)
from lekbench.algorithms.population import Individuals, new_population
from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, end_generation, evaluations_left, running
from lekbench.engine.local_search import (
    accept,
    construct,
    kick,
    new_record,
    read_genome,
    recombine,
    write_genome,
)
from lekbench.jit.compiling import Array, inline, int64, kernel
from lekbench.jit.rng import draw_distinct, uniform
from lekbench.operators.sorting import sort_by
from lekbench.support.models import NOT_A_FLAG

# The step at which a brood stands, so that the next slice can go on from there.
_STARTING, _MATING, _KICKING = range(3)


class MemeticParams(SocietyParams):
    _from_problem = {"kicks": "kicks", "temperature": "temperature"}

    population: Annotated[int, Field(ge=2, le=1000), NOT_A_FLAG] = Field(
        default=10, description="Birds in the society."
    )
    mates: Mates = Field(default=2, description="Mates of a polyandrous or polygynous bird.")
    parthenogenetic: Probability = Field(default=0.1, description="Share of females with no mate.")
    polyandrous: Probability = Field(
        default=0.2, description="Share of females with several mates."
    )
    monogamous: Probability = Field(default=0.4, description="Share of males with one mate.")
    polygynous: Probability = Field(default=0.2, description="Share of males with several mates.")
    kicks: Kicks = Field(default=1, description="Kicks in the local search of each brood.")
    temperature: Temperature = Field(
        default=0.3,
        description="Temperature at a brood's first kick, in units of a kick's median worsening.",
    )
    patience: Kicks = Field(
        default=20, description="Broods per bird without an improvement before a restart."
    )


class Rules(NamedTuple):
    groups: Groups
    mutation_rate: float
    kicks: int
    temperature: float
    patience: int


class Society(NamedTuple):
    birds: Individuals
    ranking: Array  # The birds, best first.
    spare: Array  # Scratch for sorting.
    mates: Array  # Of the bird that breeds.


@inline
def _draw_mates(society: Society, rank: int, groups: Groups, rng: Array) -> int:
    """Gives their number."""
    role = role_of(rank, groups)
    if role == PARTHENOGENETIC:
        return 0
    females, males = by_sex(society.ranking, groups)
    count = len(society.mates) if (role == POLYANDROUS) | (role == POLYGYNOUS) else 1
    draw_distinct(males if role == POLYANDROUS else females, society.mates[:count], rng)
    return count


@kernel
def _is_new(costs: Array, cost: int) -> bool:
    """Equal costs mostly mean clones, which would crowd out the rest of a small society."""
    for bird in range(len(costs)):  # noqa: SIM110
        if costs[bird] == cost:
            return False
    return True


@kernel
def _advance(
    data: Any, state: Any, society: Society, turn: Any, rules: Rules, ledger: Ledger, rng: Array
) -> None:
    (genomes, costs), ranking = society.birds, society.ranking
    while running(ledger):
        bird = ranking[turn.rank]
        # 1. Start the brood.
        if turn.step == _STARTING:
            evaluations = 1
            if turn.new_society:
                construct(data, state, rng)
            else:
                read_genome(data, state, genomes[bird])
                accept(data, state)
                if uniform(rng) < rules.mutation_rate:
                    evaluations = kick(data, state, evaluations_left(ledger), rng)
                turn.mates_left = _draw_mates(society, turn.rank, rules.groups, rng)
            count_step(data, state, evaluations, ledger)
            turn.step, turn.kicks = _MATING, 0
        # 2. Recombine with each mate.
        if turn.step == _MATING:
            while descend(data, state, ledger) and turn.mates_left and running(ledger):
                turn.mates_left -= 1
                recombine(data, state, genomes[society.mates[turn.mates_left]], rng)
                count_step(data, state, int64(1), ledger)
            if state.status.active_count or turn.mates_left:
                return
            accept(data, state)
            turn.step = _KICKING
        # 3. Kick, descend, and accept or go back.
        while turn.kicks < rules.kicks:
            if not running(ledger):
                return
            if not state.status.active_count:
                count_step(data, state, kick(data, state, evaluations_left(ledger), rng), ledger)
            if not descend(data, state, ledger):
                return
            turn.kicks += 1
            accept_or_revert(data, state, rules.temperature * (1 - turn.kicks / rules.kicks), rng)
        # 4. Replace.
        cost = state.status.cost
        turn.failures += 1
        if turn.new_society or (cost < costs[bird] and _is_new(costs, cost)):
            write_genome(data, state, genomes[bird])
            costs[bird], turn.failures = cost, 0
        turn.rank, turn.step = turn.rank + 1, _STARTING
        # 5. Rank, and perhaps start anew.
        if turn.rank == len(ranking):
            sort_by(ranking, costs, society.spare)
            turn.rank, turn.new_society = 0, turn.failures >= rules.patience * len(ranking)
        end_generation(ledger)


def _run(search: Search, params: MemeticParams) -> None:
    state = new_local_search(search)
    ranking, mates = np.arange(params.population), np.zeros(params.mates, np.int64)
    society = Society(new_population(search, len(ranking)), ranking, np.empty_like(ranking), mates)
    turn = new_record(
        rank=np.int64,  # Of the bird that breeds.
        step=np.int64,
        mates_left=np.int64,
        kicks=np.int64,
        failures=np.int64,  # Broods since the last replacement.
        new_society=np.bool_,
    )
    turn.new_society = True
    rules = Rules(
        params.groups(), params.mutation_rate, params.kicks, params.temperature, params.patience
    )
    search.drive(_advance, state, society, turn, rules)


ALGORITHM = Algorithm(
    "dbmo-memetic",
    "A small bird society whose broods get the local search of ils.",
    "2",
    MemeticParams,
    _run,
)
