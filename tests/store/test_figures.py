import statistics

import pytest

from lekbench_store.control import delete_experiment
from lekbench_store.instances import get_instance
from lekbench_store.leaderboard import list_leaderboards
from lekbench_store.summary import get_summary


@pytest.mark.parametrize(
    "objectives",
    [[21495, 21930, 22710], [0.1, 0.2, 0.4, 0.8], [2**53 - 1, 2**53 - 3, 2**53 - 7], [-3, 0, 0, 4]],
)
def test_the_summary_equals_exact_statistics(store, objectives):
    experiment = store.submit(seeds=len(objectives) + 1)
    store.complete(experiment, [*objectives, None])
    summary = get_summary(store.conn, experiment)
    [row] = summary.rows
    assert summary.complete
    assert (row.runs, row.feasible_runs) == (len(objectives) + 1, len(objectives))
    assert (row.best, row.worst) == (min(objectives), max(objectives))
    assert type(row.best) is type(min(objectives))
    assert row.median == round(statistics.median(objectives), 9)
    assert row.mean == pytest.approx(statistics.mean(objectives), rel=1e-15)
    assert row.std == pytest.approx(statistics.stdev(objectives), rel=1e-14)


def test_an_unfinished_summary_has_every_row_and_says_so(store):
    experiment = store.submit(instances=["uniform-100", "uniform-50"])
    store.complete(experiment, [5])
    summary = get_summary(store.conn, experiment)
    assert not summary.complete
    assert [(row.instance, row.runs, row.mean, row.std) for row in summary.rows] == [
        ("uniform-100", 1, 5, None),
        ("uniform-50", 0, None, None),
    ]


def test_a_proven_optimum_becomes_the_best_known_value_of_earlier_runs_too(store):
    earlier = store.submit(instances=["port-25x5"], seeds=1)
    store.complete(earlier, [110])
    assert get_instance(store.conn, "port-25x5").best_known is None
    proof = store.submit(instances=["port-25x5"], seeds=[7])
    store.finish(*store.start(proof), 100, proven_optimal=True, lower_bound=100)
    store.control(delete_experiment, proof)
    [row] = get_summary(store.conn, earlier).rows
    assert (row.best_known, row.gap_best_percent) == (100, 10)


def standings(store):
    return [
        [(row.rank, row.algorithm, row.runs, row.mean) for row in board.standings]
        for board in list_leaderboards(store.conn, "", 10).values()
    ]


def test_the_leaderboard_keeps_budgets_apart_and_counts_each_seed_once(store):
    store.complete(store.submit(seeds=2), [10, 20])
    store.complete(store.submit(reuse=False), [10, 20, 60])
    store.complete(store.submit(algorithms=["dbmo"], seeds=1), [25])
    store.complete(store.submit(algorithms=["pso"], seeds=2), [1, None])
    longer = store.submit(seeds=1, budget={"generations": 9})
    store.complete(longer, [5])
    short = [(1, "dbmo", 1, 25), (2, "ga", 3, 30), (3, "pso", 2, 1)]
    assert standings(store) == [short, [(1, "ga", 1, 5)]]
    store.control(delete_experiment, longer)
    assert standings(store) == [short]
