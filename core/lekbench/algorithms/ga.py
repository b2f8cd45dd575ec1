"""A generational genetic algorithm with elitism.

The population starts random. In each generation:

1. The elites, the best genomes, pass on as they are. Children fill the other places.
2. A child's parents are selected by roulette on 1 / cost.
3. They are crossed by OX, or else the first is copied.
4. The child may mutate by one move.
5. It is evaluated.
6. The children replace the parents.

The paper gives no rates. Elitism matters most; the default keeps 5% of the population.
"""

from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from lekbench.algorithms.base import MAX_POPULATION, Algorithm, Params, Population, Probability
from lekbench.algorithms.population import Individuals, new_population, random_population
from lekbench.engine.driver import Search
from lekbench.engine.ledger import (
    Ledger,
    all_members_done,
    end_generation,
    generation_starts,
    generations_made,
    members_left,
    next_member,
    record,
    running,
)
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.costs import cost_of
from lekbench.jit.memory import copy
from lekbench.jit.moves import MOVES, MoveName, random_move
from lekbench.jit.rng import uniform
from lekbench.operators.ox import OxScratch, ox, ox_scratch
from lekbench.operators.roulette import Wheel, new_wheel, set_wheel, spin
from lekbench.operators.sorting import sort_by
from lekbench.support.models import NOT_A_FLAG

# Children are bred so many at a time, since reading one that was just written stalls the CPU.
_BROOD = 16


class GaParams(Params):
    _from_problem = {"population": "population"}

    population: Population = Field(default=200, description="Genomes in a generation.")
    crossover_rate: Probability = Field(
        default=0.9, description="Probability that a child is crossed."
    )
    mutation_rate: Probability = Field(default=0.1, description="Probability that a child mutates.")
    # Its default is no part of the resolved parameters, by which stored runs are reused.
    mutation_move: MoveName = Field(
        default="insert",
        description="The move of a mutation.",
        exclude_if=lambda move: move == "insert",
    )
    elites: Annotated[int, Field(ge=0, lt=MAX_POPULATION), NOT_A_FLAG] | None = Field(
        default=None, description="Best genomes that survive unchanged; by default 5%."
    )

    @model_validator(mode="after")
    def _resolve_elites(self) -> Self:
        elites = max(1, self.population // 20) if self.elites is None else self.elites
        if elites >= self.population:
            raise ValueError(
                f"{elites} elites leave no room for children in a population of "
                f"{self.population}; use at most {self.population - 1}"
            )
        self.__dict__["elites"] = elites
        return self


class GaState(NamedTuple):
    even: Individuals  # Parents and children trade places by generation, so that nothing is copied.
    odd: Individuals
    everyone: Array
    ranking: Array
    spare: Array
    wheel: Wheel
    scratch: OxScratch
    elites: int
    crossover_rate: float
    mutation_rate: float
    mutation_move: int


@inline
def _pass_on_elites(parents: Individuals, children: Individuals, state: GaState) -> None:
    # The former elites stand first, and only a genome that beats one of them needs ranking.
    to_beat = parents.costs[0]
    for member in range(state.elites):
        to_beat = max(to_beat, parents.costs[member])
    count = 0
    for member in range(len(parents.costs)):
        state.ranking[count] = member
        count += (member < state.elites) | (parents.costs[member] < to_beat)
    sort_by(state.ranking[:count], parents.costs, state.spare)
    for rank in range(state.elites):
        copy(children.genomes[rank], parents.genomes[state.ranking[rank]])
        children.costs[rank] = parents.costs[state.ranking[rank]]


@kernel
def _advance(data: Any, state: GaState, ledger: Ledger, rng: Array) -> None:
    places = len(state.everyone) - state.elites
    while running(ledger):
        parents, children = state.even, state.odd
        if generations_made(ledger) % 2:
            parents, children = children, parents
        # 1. Keep the elites.
        if generation_starts(ledger):
            _pass_on_elites(parents, children, state)
            set_wheel(state.wheel, parents.costs, state.everyone)
        while members_left(ledger, places):
            member = next_member(ledger)
            place = np.uint64(state.elites + member)
            if member % _BROOD == 0:
                brood = children.genomes[place : place + np.uint64(_BROOD)]
                for index in range(len(brood)):
                    child = brood[index]
                    # 2 and 3. Select, and cross.
                    first = parents.genomes[spin(state.wheel, rng)]
                    if uniform(rng) < state.crossover_rate:
                        second = parents.genomes[spin(state.wheel, rng)]
                        ox(first, second, child, state.scratch, rng)
                    else:
                        copy(child, first)
                    # 4. Mutate.
                    if uniform(rng) < state.mutation_rate:
                        random_move(child, state.mutation_move, rng)
            # 5. Evaluate.
            child = children.genomes[place]
            cost = cost_of(data, child)
            children.costs[place] = cost
            record(ledger, child, cost)
        # 6. Replace: in the next generation the two populations trade places.
        if all_members_done(ledger, places):
            end_generation(ledger)


def _run(search: Search, params: GaParams) -> None:
    everyone = np.arange(params.population, dtype=np.uint32)
    state = GaState(
        random_population(search, params.population),
        new_population(search, params.population),
        everyone,
        np.empty_like(everyone),
        np.empty_like(everyone),
        new_wheel(params.population),
        ox_scratch(search.genomes()),
        params.elites or 0,
        params.crossover_rate,
        params.mutation_rate,
        MOVES[params.mutation_move],
    )
    search.drive(_advance, state)


ALGORITHM = Algorithm(
    "ga", "Generational genetic algorithm: roulette, OX, mutation, elitism.", "1", GaParams, _run
)
