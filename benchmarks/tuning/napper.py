"""A plug-in whose runs sleep, and whose results depend on its parameters."""

import time

import lekbench


class NapperParams(lekbench.Params):
    pause: float = 0.5
    a: float = 0.9
    b: float = 0.9
    c: float = 0.9
    d: float = 0.9


@lekbench.algorithm("napper", params=NapperParams)
def napper(problem, params, rng, evaluator):
    """Random search, with the most tries where its parameters are near 0.3."""
    time.sleep(params.pause)
    distance = sum(abs(value - 0.3) for value in (params.a, params.b, params.c))
    for _ in range(1 + int(30 / (1 + 10 * distance))):
        evaluator(rng.permutation(problem.genes))
