"""A generational genetic algorithm: roulette on 1 / objective, OX, insertion and elitism.

The paper gives no rates. Elitism matters most; the default keeps 5% of the population.
"""

from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from lekbench.algorithms.base import MAX_POPULATION, Algorithm, Params, Population, Probability
from lekbench.algorithms.population import Flock, new_flock, random_flock
from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, end_generation, record, running
from lekbench.jit.compiling import Array, inline, kernel
from lekbench.jit.costs import cost_of
from lekbench.jit.memory import copy
from lekbench.jit.moves import INSERT, random_move
from lekbench.jit.rng import uniform
from lekbench.operators.ox import OxScratch, ox, ox_scratch
from lekbench.operators.roulette import Wheel, new_wheel, set_wheel, spin
from lekbench.operators.sorting import sort_by
from lekbench.support.models import NOT_A_FLAG


class GaParams(Params):
    _from_problem = {"population": "population"}

    population: Population = Field(default=200, description="Genomes in a generation.")
    crossover_rate: Probability = Field(default=0.9, description="Chance that a child is crossed.")
    mutation_rate: Probability = Field(default=0.1, description="Chance that a child mutates.")
    elites: Annotated[int, Field(ge=0, lt=MAX_POPULATION), NOT_A_FLAG] | None = Field(
        default=None, description="Best genomes that pass on as they are. 5% unless given."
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
    even: Flock  # Parents and children trade places by generation, so that nothing is copied.
    odd: Flock
    everyone: Array
    ranking: Array
    spare: Array
    wheel: Wheel
    scratch: OxScratch
    elites: int
    crossover_rate: float
    mutation_rate: float


@inline
def _pass_on_elites(parents: Flock, children: Flock, state: GaState) -> None:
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
    tally = ledger.tally
    while running(ledger):
        parents, children = state.even, state.odd
        if tally.generations % 2:
            parents, children = children, parents
        if tally.cursor == 0:
            set_wheel(state.wheel, parents.costs, state.everyone)
            _pass_on_elites(parents, children, state)
            tally.cursor = state.elites
        while running(ledger) and tally.cursor < len(children.costs):
            child = children.genomes[np.uint64(tally.cursor)]
            first = parents.genomes[spin(state.wheel, rng)]
            if uniform(rng) < state.crossover_rate:
                ox(first, parents.genomes[spin(state.wheel, rng)], child, state.scratch, rng)
            else:
                copy(child, first)
            if uniform(rng) < state.mutation_rate:
                random_move(child, INSERT, rng)
            cost = cost_of(data, child)
            children.costs[np.uint64(tally.cursor)] = cost
            record(ledger, child, cost)
            tally.cursor += 1
        if tally.cursor == len(children.costs):
            end_generation(ledger)


def _run(search: Search, params: GaParams) -> None:
    everyone = np.arange(params.population, dtype=np.uint32)
    state = GaState(
        random_flock(search, params.population),
        new_flock(search, params.population),
        everyone,
        np.empty_like(everyone),
        np.empty_like(everyone),
        new_wheel(params.population),
        ox_scratch(search.genomes()),
        params.elites or 0,
        params.crossover_rate,
        params.mutation_rate,
    )
    search.drive(_advance, state)


ALGORITHM = Algorithm(
    "ga", "Generational genetic algorithm: roulette, OX, insertion, elitism.", "1", GaParams, _run
)
