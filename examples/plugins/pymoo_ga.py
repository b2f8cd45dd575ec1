"""An outside solver as a plug-in: pymoo's genetic algorithm. It needs `pip install pymoo`.

lekbench solve uniform-50 --plugin examples/plugins/pymoo_ga.py --algorithm pymoo-ga
"""

from typing import Any

import numpy as np
import pymoo
from pydantic import Field
from pymoo.algorithms.soo.nonconvex.ga import GA
from pymoo.core.problem import ElementwiseProblem
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.ox import OrderCrossover
from pymoo.operators.mutation.inversion import InversionMutation
from pymoo.operators.sampling.rnd import PermutationRandomSampling
from pymoo.optimize import minimize

import lekbench


class PymooParams(lekbench.Params):
    population: int = Field(default=100, ge=2, le=10_000, description="Genomes in a generation.")


# pymoo's version is part of ours, so that an upgrade gets no stale results.
@lekbench.algorithm("pymoo-ga", params=PymooParams, version=f"pymoo-{pymoo.__version__}")
def pymoo_ga(problem: Any, params: PymooParams, rng: np.random.Generator, evaluator: Any) -> None:
    """pymoo's GA, with order crossover and inversion."""

    class Permutations(ElementwiseProblem):
        def _evaluate(self, genome: np.ndarray, out: dict[str, Any], *_: Any, **__: Any) -> None:
            out["F"] = evaluator(genome)

    genetic = GA(
        pop_size=params.population,
        sampling=PermutationRandomSampling(),
        crossover=OrderCrossover(),
        mutation=InversionMutation(),
        eliminate_duplicates=False,
    )
    # The evaluator ends the run, so pymoo needs no limit of its own.
    space = Permutations(n_var=problem.genes, xl=0, xu=problem.genes - 1, vtype=int)
    minimize(space, genetic, NoTermination(), seed=int(rng.integers(2**31)))
