"""What a plug-in needs to wrap a solver that has its own model."""

import math
import time

import pytest

import lekbench
from lekbench.problems.registry import instance_from_document
from tests.programs import LINE

BAD, GOOD = [1, 3, 2, 4, 5, 6], [1, 2, 3, 4, 5, 6]


def solve(wrapper, **budget):
    lekbench.algorithm("mine")(lambda problem, params, rng, evaluator: wrapper(evaluator))
    return lekbench.solve(instance_from_document(LINE, "line"), "mine", seed=7, **budget)


def test_a_wrapper_knows_its_run():
    seen = []

    def wrapper(evaluator):
        seen.append((evaluator.instance.name, evaluator.seed, evaluator.offer(GOOD)))
        seen.append(evaluator.seconds_left)

    solve(wrapper)
    solve(wrapper, cpu_seconds=100)
    assert seen[:2] == [("line", 7, 10), math.inf]
    assert 90 < seen[3] < 100


@pytest.mark.parametrize(("offered", "genome"), [(GOOD, BAD), (BAD, GOOD)])
def test_offers_and_genomes_share_one_best(offered, genome):
    def wrapper(evaluator):
        evaluator.offer(offered)
        evaluator([city - 1 for city in genome])

    result = solve(wrapper)
    assert (result.solution, result.evaluations) == (GOOD, 2)


@pytest.mark.parametrize(("budget", "offers"), [({"evaluations": 3}, 3), ({"generations": 2}, 2)])
def test_offers_keep_a_counted_budget(budget, offers):
    def wrapper(evaluator):
        while True:
            evaluator.offer(BAD)

    assert getattr(solve(wrapper, **budget), next(iter(budget))) == offers


@pytest.mark.parametrize(("busy", "objective"), [(0.15, 10), (0.35, 12)])
def test_a_last_offer_counts_until_the_deadline(busy, objective):
    def wrapper(evaluator):
        evaluator.offer(BAD)
        end = time.process_time() + busy
        while time.process_time() < end:
            pass
        evaluator.offer(GOOD)

    assert solve(wrapper, cpu_seconds=0.1).objective == objective


def test_an_invalid_offer_is_refused():
    with pytest.raises(lekbench.LekbenchError, match=r"mine failed: .*count from 1"):
        solve(lambda evaluator: evaluator.offer(range(6)))
