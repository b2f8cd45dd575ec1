"""Algorithms whose end a test decides."""

import time
from pathlib import Path

import lekbench


class Gate(lekbench.Params):
    gate: str = ""


@lekbench.algorithm("gated", params=Gate)
def gated(problem, params, rng, evaluator):
    """Waits until the file `gate` exists, and fails if that file says so."""
    while params.gate and not Path(params.gate).exists():
        time.sleep(0.02)
    if params.gate and Path(params.gate).read_text():
        raise RuntimeError(Path(params.gate).read_text())
    evaluator(rng.permutation(problem.genes))
