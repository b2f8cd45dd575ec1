"""Plug-ins: one that fails on request, and one with every kind of parameter."""

from typing import Literal

import lekbench


@lekbench.algorithm("brittle")
def brittle(problem, params, rng, evaluator):
    """Always fails."""
    raise ValueError("<img src=x onerror=alert(2)> ran out of pheromone")


class FussyParams(lekbench.Params):
    motto: str = ""
    skips: list[int] = [0]
    eager: bool = False
    mood: Literal["calm", "wild"] = "calm"
    limit: int | None = None


@lekbench.algorithm("fussy", params=FussyParams)
def fussy(problem, params, rng, evaluator):
    """Random search whose course depends on each of its parameters."""
    rng.random(sum(params.model_dump_json().encode()))
    while evaluator.running:
        evaluator(rng.permutation(problem.genes))
