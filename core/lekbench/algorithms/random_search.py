"""Random search, the floor that any method must beat: draw a genome, evaluate it, repeat."""

from typing import Any

from pydantic import Field

from lekbench.algorithms.base import Algorithm, Params, Population
from lekbench.algorithms.population import draw_genome
from lekbench.engine.driver import Search
from lekbench.engine.ledger import Ledger, end_turn, record, running
from lekbench.jit.compiling import Array, kernel
from lekbench.jit.costs import cost_of


class RandomParams(Params):
    _from_problem = {"population": "population"}

    population: Population = Field(default=200, description="Samples that make one generation.")


@kernel
def _advance(data: Any, genome: Array, population: int, ledger: Ledger, rng: Array) -> None:
    while running(ledger):
        draw_genome(data, genome, rng)
        record(ledger, genome, cost_of(data, genome))
        end_turn(ledger, population)


def _run(search: Search, params: RandomParams) -> None:
    search.drive(_advance, search.genomes(), params.population)


ALGORITHM = Algorithm("random", "Independent random solutions.", "1", RandomParams, _run)
