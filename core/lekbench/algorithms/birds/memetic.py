"""A small bird society whose broods get the problem's own local search.

The groups mate as in `dbmo`. A brood is its parent with a part of each mate, repaired by a descent
around what is new, and then kicked a few times. One brood is a generation. A society in which no
bird improves any more is hatched anew.
"""

from typing import Annotated, Any, NamedTuple

import numpy as np
from pydantic import Field

from lekbench.algorithms.base import Algorithm, Mates, Probability
from lekbench.algorithms.birds.society import Groups, SocietyParams
from lekbench.algorithms.local_steps import (
    Kicks,
    Temperature,
    accept_or_revert,
    count_step,
    descent_step,
    new_local_search,
)
from lekbench.algorithms.population import Flock, new_flock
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
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.rng import below, uniform
from lekbench.operators.sorting import sort_by
from lekbench.support.models import NOT_A_FLAG


class MemeticParams(SocietyParams):
    _from_problem = {"kicks": "kicks", "temperature": "temperature"}

    population: Annotated[int, Field(ge=2, le=1000), NOT_A_FLAG] = Field(
        default=10, description="Birds in the society."
    )
    mates: Mates = Field(default=2, description="Mates of a polyandrous or polygynous bird.")
    parthenogenetic: Probability = Field(default=0.1, description="Share of females with no mate.")
    polyandrous: Probability = Field(default=0.2, description="Share of females with several.")
    monogamous: Probability = Field(default=0.4, description="Share of males with one mate.")
    polygynous: Probability = Field(default=0.2, description="Share of males with several.")
    kicks: Kicks = Field(default=1, description="Kicks in the local search of each brood.")
    temperature: Temperature = Field(
        default=0.3, description="At a brood's first kick, in units of a kick's median worsening."
    )
    patience: Kicks = Field(
        default=20, description="Broods for each bird, none an improvement, before a new society."
    )


class Rules(NamedTuple):
    groups: Groups
    mates: int
    mutation_rate: float
    kicks: int
    temperature: float
    patience: int


@inline
def _mates_of(rank: int, rules: Rules) -> tuple[int, int, int]:
    """How many mates a bird takes, and the ranks from which they come."""
    groups = rules.groups
    if rank < groups.parthenogenetic:
        return 0, 0, 0
    if rank < groups.polyandrous:
        return rules.mates, groups.polyandrous, groups.promiscuous
    several = groups.monogamous <= rank < groups.polygynous
    return rules.mates if several else 1, 0, groups.polyandrous


@kernel
def _is_new(costs: Array, cost: int) -> bool:
    """Equal costs mostly mean clones, which would crowd out the rest of a small society."""
    for bird in range(len(costs)):  # noqa: SIM110
        if costs[bird] == cost:
            return False
    return True


@inline
def _end_brood(
    data: Any, state: Any, birds: Flock, ranking: Array, spare: Array, nest: Any, patience: int
) -> None:
    bird, cost = ranking[nest.rank], state.status.cost
    nest.failures += 1
    if not nest.hatched or (cost < birds.costs[bird] and _is_new(birds.costs, cost)):
        write_genome(data, state, birds.genomes[bird])
        birds.costs[bird], nest.failures = cost, 0
    nest.descents = 0
    nest.rank += 1
    if nest.rank == len(ranking):
        sort_by(ranking, birds.costs, spare)
        nest.rank, nest.hatched = 0, nest.failures < patience * len(ranking)


@kernel
def _advance(
    data: Any,
    state: Any,
    birds: Flock,
    ranking: Array,
    spare: Array,
    nest: Any,
    rules: Rules,
    ledger: Ledger,
    rng: Array,
) -> None:
    while running(ledger):
        evaluations = 1
        if state.status.active_count:
            evaluations = descent_step(data, state, ledger)
        elif nest.descents:
            evaluations = kick(data, state, evaluations_left(ledger), rng)
        elif not nest.hatched:
            construct(data, state, rng)
        elif nest.mates_left:
            _, first, last = _mates_of(nest.rank, rules)
            recombine(data, state, birds.genomes[ranking[first + below(rng, last - first)]], rng)
            nest.mates_left -= 1
        else:
            read_genome(data, state, birds.genomes[ranking[nest.rank]])
            accept(data, state)
            nest.mates_left, _, _ = _mates_of(nest.rank, rules)
            if uniform(rng) < rules.mutation_rate:
                evaluations = kick(data, state, evaluations_left(ledger), rng)
        count_step(data, state, evaluations, ledger)
        if state.status.active_count or nest.mates_left:
            continue
        if nest.descents:
            accept_or_revert(
                data, state, rules.temperature * (1 - nest.descents / rules.kicks), rng
            )
        else:
            accept(data, state)
        nest.descents += 1
        if nest.descents > rules.kicks:
            _end_brood(data, state, birds, ranking, spare, nest, rules.patience)
            end_generation(ledger)


def _run(search: Search, params: MemeticParams) -> None:
    state = new_local_search(search)
    nest = new_record(
        rank=np.int64, mates_left=np.int64, descents=np.int64, failures=np.int64, hatched=np.bool_
    )
    rules = Rules(
        params.groups(),
        params.mates,
        params.mutation_rate,
        params.kicks,
        params.temperature,
        params.patience,
    )
    birds, ranking = new_flock(search, params.population), np.arange(params.population)
    search.drive(_advance, state, birds, ranking, np.empty_like(ranking), nest, rules)


ALGORITHM = Algorithm(
    "dbmo-memetic",
    "A small bird society whose broods get the local search of ils.",
    "1",
    MemeticParams,
    _run,
)
