"""Random-key Bird Mating Optimizer (Arram et al. 2020, doi:10.1109/ACCESS.2020.2993491).

The steps are those numbered in `bmo`. A brood is evaluated as the permutation that sorts its keys.
As printed, the paper's rule for keys out of range would empty the last berth; here a key above
the range goes to a random place at that berth.
"""

from typing import Any

import numpy as np

from lekbench.algorithms.base import Algorithm
from lekbench.algorithms.birds.bmo import (
    BmoParams,
    RealSociety,
    breed,
    new_real_society,
    random_brood,
    rank_and_set_wheels,
    replace_where_better,
)
from lekbench.engine.driver import Search
from lekbench.engine.ledger import (
    Ledger,
    all_members_done,
    budget_spent,
    end_generation,
    end_initial_population,
    evaluations_made,
    members_left,
    next_member,
    record,
    running,
)
from lekbench.jit.compiling import Array, kernel
from lekbench.jit.costs import cost_of
from lekbench.operators.real import KeyReader, key_box, key_reader, read_keys


@kernel
def _advance(
    data: Any, society: RealSociety, reader: KeyReader, ledger: Ledger, rng: Array
) -> None:
    broods, population = society.broods, len(society.ranking)
    while running(ledger):
        initial = evaluations_made(ledger) < population
        while members_left(ledger, population):
            # 1 and 2. Take a role, and breed.
            rank = next_member(ledger)
            if initial:
                random_brood(society, rank, rng)
            else:
                breed(society, rank, budget_spent(ledger), rng)
            # 3. Evaluate.
            bird = society.ranking[rank]
            read_keys(broods.genomes[bird], reader)
            broods.costs[bird] = cost_of(data, reader.genome)
            record(ledger, reader.genome, broods.costs[bird])
        if all_members_done(ledger, population):
            # 4. Replace.
            replace_where_better(society.birds, broods)
            # 5. Rank.
            rank_and_set_wheels(society)
            if initial:
                end_initial_population(ledger)
            else:
                end_generation(ledger)


def _run(search: Search, params: BmoParams) -> None:
    queues = getattr(search.data, "queues", 1)
    society = new_real_society(params, key_box(search.genes, queues), np.int64)
    search.drive(_advance, society, key_reader(search.genomes(), queues))


ALGORITHM = Algorithm(
    "rkbmo", "Continuous Bird Mating Optimizer on random keys.", "1", BmoParams, _run
)
