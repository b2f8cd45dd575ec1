import lekbench
from lekbench.operators import random_reversal


class AnnealParams(lekbench.Params):
    heat: float = 0.01


@lekbench.algorithm("anneal", params=AnnealParams)
def anneal(problem, params, rng, evaluator):
    """Simulated annealing on reversals."""
    genome = rng.permutation(problem.genes)
    cost = evaluator(genome)
    while evaluator.running:
        neighbour = random_reversal(genome, rng)
        new_cost = evaluator(neighbour)
        temperature = params.heat * cost * (1 - evaluator.spent)
        if new_cost - cost < temperature * rng.exponential():
            genome, cost = neighbour, new_cost
