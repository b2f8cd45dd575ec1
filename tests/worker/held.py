"""A plug-in whose runs last for as long as a test wants."""

import time
from pathlib import Path

import lekbench


class HeldParams(lekbench.Params):
    until: str = "/"


@lekbench.algorithm("held", params=HeldParams)
def held(problem, params, rng, evaluator):
    """Waits for the file `until`, then searches at random."""
    while not Path(params.until).exists():
        time.sleep(0.02)
    while evaluator.running:
        evaluator(rng.permutation(problem.genes))
