"""The rents, the table of swaps and the tabu rule, against costing each assignment again."""

from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given, settings

import lekbench
from lekbench.problems.qap.generate import KINDS, generate_qap
from lekbench.problems.qap.instance import QapInstance
from lekbench.problems.qap.local.effort import effort_for
from lekbench.problems.qap.local.rents import change_of, new_layout, rearrange, settle
from lekbench.problems.qap.local.tabu import best_swap, make_swap, new_tables, start_tables
from tests.problems.qap.cases import instances, naive_cost
from tests.solver_cases import seeds


def naive_changes(instance, locations):
    changes, before = {}, naive_cost(instance, locations)
    for i, j in combinations(range(instance.size), 2):
        swapped = list(locations)
        swapped[i], swapped[j] = swapped[j], swapped[i]
        changes[i, j] = naive_cost(instance, swapped) - before
    return changes


def check_tabu_steps(instance, rng):
    data = instance.kernel_data()
    layout = new_layout(data)
    tables, banned = new_tables(layout), {}
    first, second = (rng.permutation(instance.size).astype(np.uint16) for _ in range(2))
    settle(data, layout, first)
    rearrange(layout, second)
    assert layout.locations.tolist() == second.tolist()
    start_tables(layout, tables)
    for step in range(1, 9):
        at = layout.locations.tolist()
        changes = naive_changes(instance, at)
        assert {pair: change_of(layout, *pair) for pair in changes} == changes
        aspiration = min(0, int(rng.choice([-(10**16), *list(changes.values())[:2]])))
        allowed = {
            (i, j): change
            for (i, j), change in changes.items()
            if change < aspiration
            or min(banned.get((i, at[j]), 0), banned.get((j, at[i]), 0)) < step
        }
        i, j, change = best_swap(tables, step, aspiration)
        assert change == min(allowed.values(), default=tables.never)
        if allowed:
            assert allowed[min(i, j), max(i, j)] == change
            until = tuple(rng.integers(step, step + 6, 2).tolist())
            banned[i, at[i]], banned[j, at[j]] = until
            make_swap(layout, tables, i, j, until)
    return layout.rents.dtype


@settings(max_examples=60)
@given(instances([1, 2, 3, 4, 7, 16, 17, 34]), seeds)
def test_each_tabu_step_is_the_best_swap_allowed(instance, seed):
    check_tabu_steps(instance, np.random.default_rng(seed))


@pytest.mark.parametrize(("amount", "number"), [(2**28 - 1, np.int32), (2**29, np.int64)])
def test_changes_that_may_pass_32_bits_get_64(amount, number):
    flow, distance = np.array([[0, amount], [-amount, 0]]), np.array([[0, 1], [-1, 0]])
    instance = QapInstance(name="extreme", flow=flow, distance=distance)
    assert check_tabu_steps(instance, np.random.default_rng(0)) == number


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("size", [1, 2, 3, 7])
def test_ils_finds_the_optimum_of_a_small_instance(kind, size):
    instance = generate_qap(size, 5, kind)
    optimum = min(naive_cost(instance, order) for order in permutations(range(size)))
    assert lekbench.solve(instance, "ils", generations=100).objective == optimum


@pytest.mark.parametrize("evaluations", [1, 2, 20, 500, 4000, 30_011])
def test_a_run_stops_at_its_evaluations_and_a_seed_replays_it(evaluations):
    first, again = (lekbench.solve("layout-30", "ils", evaluations=evaluations) for _ in range(2))
    assert (first.evaluations, first.solution) == (evaluations, again.solution)


@pytest.mark.slow
def test_the_memetic_search_and_ils_agree_on_a_one_way_instance():
    instance = generate_qap(18, 1, "structured")
    found = [lekbench.solve(instance, name, generations=600) for name in ("ils", "dbmo-memetic")]
    assert found[0].objective == found[1].objective


def test_only_uneven_matrices_get_light_kicks():
    made = {kind: generate_qap(40, 0, kind) for kind in KINDS}
    light = {kind for kind, it in made.items() if effort_for(it.flow, it.distance).light_share}
    assert light == {"grid", "structured"}
