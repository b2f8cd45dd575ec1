"""An algorithm that is worth tuning, and that notes each of its runs."""

import time
from pathlib import Path
from typing import Literal

from pydantic import model_validator

import lekbench


class Sampling(lekbench.Params):
    tries: int = 1
    mood: Literal["fine", "crash"] = "fine"
    notes: str = ""
    # While this file exists, runs wait once there are 25 notes, or fail with its text.
    gate: str = ""

    @model_validator(mode="after")
    def _check(self):
        if 10 < self.tries < 20:
            raise ValueError("no teens")
        return self


@lekbench.algorithm("sampling", params=Sampling)
def sampling(problem, params, rng, evaluator):
    if params.mood == "crash":
        raise RuntimeError("bad mood")
    if params.gate and Path(params.gate).exists() and (cause := Path(params.gate).read_text()):
        raise RuntimeError(cause)
    for _ in range(params.tries):
        evaluator(rng.permutation(problem.genes))
    if params.notes:
        with Path(params.notes).open("a") as notes:
            notes.write(".")
        while Path(params.notes).stat().st_size >= 25 and Path(params.gate).exists():
            time.sleep(0.02)
