import json
import os
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace

import numpy as np
import psutil
import pytest
from hypothesis import given, settings

from lekbench import Budget, InputError, LekbenchError, load_instance, solve
from lekbench.algorithms import exact
from lekbench.engine import highs, highs_process
from lekbench.problems.bap.flow.network import build_network
from lekbench.problems.bap.generate import generate_bap
from lekbench.problems.tsp.generate import generate_tsp
from lekbench.runner import resolve_setup, run
from tests.servers import wait_until
from tests.solver_cases import cheapest_plan, ports, random_port

# With next to no warm start, HiGHS has much to do.
COLD = {"warm_kicks": 1}
BUSY_PORT = generate_bap(40, 4, seed=1, distinct_berths=True)


def solve_program_here(search, program, cutoff, most_nodes):
    """The real HiGHS, without the half second that its own process takes to start."""
    options = {"mip_rel_gap": 0, "objective_bound": cutoff}
    return highs.Answer(**highs_process._solve(program, options))


def solvers_under(pid):
    children = psutil.Process(pid).children()
    return [child for child in children if "highs_process" in " ".join(child.cmdline())]


@pytest.fixture
def hard_port():
    return generate_bap(150, 6, distinct_berths=True)


@pytest.mark.parametrize("warm", [True, False], ids=["warm", "any-plan"])
@settings(max_examples=60)
@given(ports(5, 3))
def test_the_answer_is_that_of_brute_force(warm, port):
    def any_plan(search, kicks, share):
        search.evaluate(np.arange(search.genes))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("lekbench.problems.bap.exact.solve_program", solve_program_here)
        if not warm:
            patch.setattr(exact, "warm_start", any_plan)
        result = solve(port, "exact", params=COLD)
    assert result.objective == result.lower_bound == cheapest_plan(port)
    assert result.proven_optimal == result.feasible
    assert result.feasible or "proved" in result.reasons[0]


def test_highs_improves_on_a_poor_plan_and_leaves_no_process():
    port = BUSY_PORT
    result = solve(port, "exact", params=COLD)
    assert result.proven_optimal
    assert result.generations >= 1
    assert result.objective == solve(port, "ils", generations=500).objective
    assert not solvers_under(os.getpid())


def test_two_vessels_that_need_one_berth_at_once_are_proven_infeasible():
    both = np.ones(2, np.int64)
    port = replace(
        random_port(2, 1, 0),
        arrival=10 * both,
        latest_departure=19 * both,
        closing=np.array([50]),
        handling=5 * both[:, None],
    )
    result = solve(port, "exact")
    assert (result.feasible, result.lower_bound, result.proven_optimal) == (False, None, False)
    assert result.reasons[0] == "exact proved that port has no feasible solution"
    assert "proved" not in solve(port, "exact", evaluations=1).reasons[0]


def test_a_cordeau_optimum_is_proven(public_data):
    result = solve(load_instance(public_data / "berth/cordeau/i01.txt"), "exact")
    assert (result.objective, result.proven_optimal) == (1409, True)


@pytest.mark.parametrize("budget", [{"seconds": 0.05}, {"evaluations": 1}], ids=str)
def test_a_run_cut_short_gives_a_bound_and_claims_no_proof(hard_port, budget):
    result = solve(hard_port, "exact", **budget)
    assert not result.proven_optimal
    assert 0 < result.lower_bound < solve(hard_port, "ils", generations=20).objective
    assert result.evaluations <= budget.get("evaluations", np.inf)


def test_a_limit_on_generations_stops_highs_with_a_bound():
    port = BUSY_PORT
    optimum = solve(port, "exact").objective
    result = solve(port, "exact", params=COLD, generations=1)
    assert result.generations == 1
    assert result.lower_bound <= optimum <= result.objective


def test_a_worker_proves_an_optimum_that_becomes_the_best_known(stack_client):
    port = BUSY_PORT
    algorithms = [{"name": "exact", "params": COLD}]
    experiment = stack_client.submit(algorithms=algorithms, instances=[port], seeds=1)
    (row,) = experiment.wait(progress=False).summary().rows
    assert row.best_known == row.best == solve(port, "exact").objective


def run_while_watching_highs(port, act):
    def watch(spent):
        for solver in solvers_under(os.getpid()):
            act(solver)

    run(port, resolve_setup("bap", port.genes, "exact", COLD, Budget(generations=9)), 0, watch)


def test_cancelling_ends_highs():
    def cancel(solver):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_while_watching_highs(BUSY_PORT, cancel)
    assert not solvers_under(os.getpid())


def test_the_death_of_highs_is_explained():
    port = BUSY_PORT
    with pytest.raises(LekbenchError, match="HiGHS ended without an answer"):
        run_while_watching_highs(port, psutil.Process.kill)


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_highs_ends_when_its_run_is_killed(hard_port, tmp_path):
    (tmp_path / "port.json").write_text(json.dumps(hard_port.to_document()))
    code = f"import lekbench; lekbench.solve('port.json', 'exact', params={COLD})"
    with subprocess.Popen([sys.executable, "-c", code], cwd=tmp_path) as parent:
        try:
            (solver,) = wait_until(lambda: solvers_under(parent.pid))
            wait_until(lambda: solver.cpu_times().user > 1.5)
        finally:
            parent.kill()
    with suppress(psutil.NoSuchProcess):
        wait_until(lambda: has_ended(solver) or solver.cpu_times().user > 4)
        ended = has_ended(solver)
        solver.kill()
        assert ended


def test_identical_berths_are_merged():
    assert len(set(build_network(generate_bap(30, 13), 10**6).group_of)) == 4


def test_what_exact_cannot_solve_is_refused():
    port = random_port(20, 2, 0, step=100_000)
    assert solve(port, "exact", evaluations=1).lower_bound > 0
    with pytest.raises(InputError, match=r"would have [\d,]+ variables.*larger unit of time"):
        solve(replace(port, arrival=np.maximum(port.arrival - 1, 0)), "exact")
    with pytest.raises(InputError, match="too much for a proof"):
        solve(replace(port := random_port(5, 2, 0), weight=port.weight + 10**9), "exact")
    with pytest.raises(InputError, match="exact solves bap only"):
        solve(generate_tsp(5), "exact")
