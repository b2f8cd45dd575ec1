"""What speed.py measures within one lekbench, ours or the other. Each probe gives CPU seconds.

It answers each line, a probe's name and arguments in JSON, with a line.
"""

import json
import sys
import time
from functools import cache

import numba
import numpy as np
from public import public_instance

import lekbench
from lekbench import operators
from lekbench.operators import random_reversal

REVERSE = getattr(operators, "REVERSE", None)
HEAT = 0.0002


def anneal(problem, params, rng, evaluator):
    genome = rng.permutation(problem.genes)
    cost = evaluator(genome)
    while evaluator.running:
        neighbour = random_reversal(genome, rng)
        new_cost = evaluator(neighbour)
        if new_cost - cost < HEAT * cost * (1 - evaluator.spent) * rng.exponential():
            genome, cost = neighbour, new_cost


def anneal_by_moves(problem, params, rng, evaluator):
    cost = evaluator.start(rng.permutation(problem.genes))
    while evaluator.running:
        first, second = rng.integers(0, problem.genes), rng.integers(0, problem.genes)
        new_cost = evaluator.try_move(REVERSE, first, second)
        if new_cost - cost < HEAT * cost * (1 - evaluator.spent) * rng.exponential():
            evaluator.make_move(REVERSE, first, second)
            cost = new_cost


lekbench.algorithm("anneal")(numba.njit(anneal))
lekbench.algorithm("anneal-best")(numba.njit(anneal if REVERSE is None else anneal_by_moves))

# For a way to evaluate a population, what it needs of the evaluator and the code that is timed.
CALLS = {
    "single": ("running", lambda evaluator, rows: [evaluator(row) for row in rows]),
    "spent": ("running", lambda evaluator, rows: [evaluator.spent for _ in rows]),
    "batch": ("batch", lambda evaluator, rows: evaluator.batch(rows)),
    "move": ("start", lambda evaluator, rows: [evaluator.try_move(REVERSE, 7, 60) for _ in rows]),
}


def seconds_each(function, count, rounds):
    function()
    start = time.process_time()
    for _ in range(rounds):
        function()
    return (time.process_time() - start) / (count * rounds)


def random_genomes(genes):
    return np.random.default_rng(0).permuted(np.tile(np.arange(genes), (200, 1)), axis=1)


def evaluator_call(name, call):
    """Per genome, or None if this lekbench lacks the call."""
    (needs, timed), seconds = CALLS[call], []

    @lekbench.algorithm("probe")
    def probe(problem, params, rng, evaluator):
        rows = random_genomes(problem.genes)
        getattr(evaluator, "start", evaluator)(rows[0])
        if hasattr(evaluator, needs):
            given, rounds = (rows, 1000) if call == "batch" else (list(rows), 50)
            seconds.append(seconds_each(lambda: timed(evaluator, given), len(rows), rounds))

    lekbench.solve(public_instance(name), "probe", evaluations=10**9)
    return seconds[0] if seconds else None


@cache
def warm(name, algorithm):
    lekbench.solve(public_instance(name), algorithm, generations=1)
    return public_instance(name)


def run(name, algorithm, budget):
    """A whole run with seed 0, and its evaluations."""
    instance, start = warm(name, algorithm), time.process_time()
    result = lekbench.solve(instance, algorithm, seed=0, **budget)
    return time.process_time() - start, result.evaluations


def first_run(name, algorithm):
    """The first in this process, which compiles or loads. numba's own import is no part of it."""
    start = time.process_time()
    warm(name, algorithm)
    return time.process_time() - start


def whole_process(name, algorithm):
    warm(name, algorithm)
    return time.process_time()


if __name__ == "__main__":
    for line in sys.stdin:
        function, *arguments = json.loads(line)
        print(json.dumps(globals()[function](*arguments)), flush=True)
