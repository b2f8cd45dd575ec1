"""A plug-in whose runs take time but next to no CPU."""

import time

import lekbench


class SleeperParams(lekbench.Params):
    pause: float = 0.1


@lekbench.algorithm("sleeper", params=SleeperParams)
def sleeper(problem, params, rng, evaluator):
    """Random search with a pause before each evaluation."""
    while evaluator.running:
        time.sleep(params.pause)
        evaluator(rng.permutation(problem.genes))
