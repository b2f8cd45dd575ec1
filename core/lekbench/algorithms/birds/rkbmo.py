"""Random-key Bird Mating Optimizer (Arram et al. 2020, doi:10.1109/ACCESS.2020.2993491).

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
    hatch,
    new_real_society,
    replace_and_rank,
)
from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, budget_spent, end_generation, record, running
from lekbench.jit.compiling import Array, kernel
from lekbench.jit.costs import cost_of
from lekbench.operators.real import KeyReader, key_box, key_reader, read_keys


@kernel
def _advance(
    data: Any, society: RealSociety, reader: KeyReader, ledger: Ledger, rng: Array
) -> None:
    tally, population = ledger.tally, len(society.ranking)
    while running(ledger):
        hatching = tally.evaluations < population
        if hatching:
            hatch(society, tally.cursor, rng)
        else:
            breed(society, tally.cursor, budget_spent(ledger), rng)
        bird = society.ranking[tally.cursor]
        read_keys(society.broods.genomes[bird], reader)
        society.broods.costs[bird] = cost_of(data, reader.genome)
        record(ledger, reader.genome, society.broods.costs[bird])
        tally.cursor += 1
        if tally.cursor == population:
            replace_and_rank(society)
            tally.cursor = 0
            if not hatching:
                end_generation(ledger)


def _run(search: Search, params: BmoParams) -> None:
    queues = getattr(search.data, "queues", 1)
    society = new_real_society(params, key_box(search.genes, queues), np.int64)
    search.drive(_advance, society, key_reader(search.genomes(), queues))


ALGORITHM = Algorithm(
    "rkbmo", "Continuous Bird Mating Optimizer on random keys.", "1", BmoParams, _run
)
