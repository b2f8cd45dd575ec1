from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from lekbench.errors import InputError
from lekbench.instances import load_example
from lekbench_store import attempts
from lekbench_store.control import cancel_experiment, delete_experiment
from lekbench_store.errors import NotFound
from lekbench_store.instances import add_instance
from lekbench_store.summary import get_summary
from lekbench_store.workers import join_pool
from lekbench_worker.generation import local_solvers


@pytest.fixture
def finished(store):
    experiment = store.submit()
    store.complete(experiment, [10, 20, 30])
    return experiment


def test_only_new_seeds_and_algorithms_are_computed(store, finished):
    larger = store.submit(seeds=5, algorithms=["ga", "dbmo"])
    assert store.counts(larger) == {"succeeded": 3, "reused": 3, "queued": 7}


def test_names_labels_and_spelled_out_defaults_do_not_prevent_reuse(store, finished):
    add_instance(store.conn, replace(load_example("uniform-50"), name="alias"))
    spelled_out = {"name": "GA", "label": "mine", "params": {"population": 200}}
    again = store.submit(name="other", instances=["alias"], algorithms=[spelled_out])
    assert store.counts(again) == {"succeeded": 3, "reused": 3}
    assert store.status(again).state == "succeeded"


def test_any_difference_that_could_matter_prevents_reuse(store, finished):
    for change in (
        {"reuse": False},
        {"seeds": [3, 4, 5]},
        {"budget": {"generations": 3}},
        {"budget": {"generations": 2, "target": 5}},
        {"instances": ["uniform-100"]},
        {"algorithms": [{"name": "ga", "params": {"population": 201}}]},
    ):
        assert store.counts(store.submit(**change)) == {"queued": 3}, change


def test_failures_and_runs_under_a_time_budget_are_not_reused(store):
    attempts.fail(store.conn, store.start(store.submit(seeds=1))[0], "a fault")
    assert store.counts(store.submit(seeds=1)) == {"queued": 1}
    store.complete(store.submit(budget={"seconds": 1}), [1, 2, 3])
    assert len(store.issue(store.submit(budget={"seconds": 1}), 3)) == 3


@pytest.mark.parametrize("limit", ["seconds", "cpu_seconds"])
def test_reuse_all_takes_the_newest_timed_runs(store, limit):
    for objectives in ([1, 2, 3], [4, 5, 6]):
        store.complete(store.submit(budget={limit: 1}), objectives)
    again = store.submit(budget={limit: 1}, reuse="all", algorithms=["ga", "dbmo"])
    assert store.counts(again) == {"succeeded": 3, "reused": 3, "queued": 3}
    assert get_summary(store.conn, again).rows[0].mean == 5
    assert store.counts(store.submit(budget={limit: 2}, reuse="all")) == {"queued": 3}


def test_a_spec_with_a_tag_reuses_only_what_such_workers_computed(store, finished):
    tagged = store.submit(workers="xeon")
    store.complete(tagged, [1, 2], join_pool(store.conn, local_solvers(), ["big", "xeon"]))
    assert store.counts(store.submit(workers="big")) == {"succeeded": 2, "reused": 2, "queued": 1}
    assert store.counts(store.submit(workers="arm")) == {"queued": 3}


def test_a_limit_on_memory_reuses_only_runs_that_are_known_to_fit(store):
    store.complete(store.submit(seeds=[0]), [1], peak_memory_mb=300)
    # The peak includes the slot's own memory, and the limit does not.
    store.complete(store.submit(seeds=[1], memory_mb=100), [1], peak_memory_mb=300)
    store.complete(store.submit(seeds=[2]), [1], peak_memory_mb=None)
    reused = [store.status(store.submit(memory_mb=mb)).runs.reused for mb in (99, 100, 300)]
    assert reused == [0, 1, 2]


def test_a_run_waits_for_its_equal_in_flight_and_takes_its_result(store):
    first, second = store.submit(seeds=1), store.submit(seeds=1)
    running = store.start(first)
    assert store.issue(second) == []
    store.finish(*running)
    assert store.issue(second) == []
    assert store.counts(second) == {"succeeded": 1, "reused": 1}


@pytest.mark.parametrize("action", [cancel_experiment, delete_experiment])
def test_a_run_goes_ahead_when_its_equal_is_stopped(store, action):
    first, second = store.submit(seeds=1), store.submit(seeds=1)
    running = store.start(first)
    store.control(action, first)
    assert not store.finish(*running)
    store.complete(second, [5])
    assert store.counts(second) == {"succeeded": 1}


def test_shared_results_last_until_their_last_experiment_is_deleted(store, finished):
    sharing = store.submit(seeds=2)
    before = get_summary(store.conn, sharing)
    store.control(delete_experiment, finished)
    assert get_summary(store.conn, sharing) == before
    assert store.value("SELECT count(*) FROM results") == 2
    store.control(delete_experiment, sharing)
    assert store.value("SELECT count(*) FROM results") == 0
    with pytest.raises(NotFound):
        store.status(finished)


def test_deleting_while_others_reuse_leaves_each_run_whole_or_queued(store):
    with ThreadPoolExecutor() as threads:
        for generations in range(1, 11):
            spec = {"seeds": 8, "budget": {"generations": generations}}
            doomed = store.submit(**spec)
            store.complete(doomed, range(8))
            sharers = [doomed, store.submit(**spec)]
            newcomer = threads.submit(store.submit, **spec)
            list(threads.map(store.control, [delete_experiment] * 2, sharers))
            [row] = get_summary(store.conn, newcomer.result()).rows
            assert row.runs + store.status(newcomer.result()).runs.queued == 8
    unused = (
        "SELECT count(*) FROM results WHERE id NOT IN (SELECT coalesce(result_id, 0) FROM runs)"
    )
    assert store.value(unused) == 0


def test_one_idempotency_key_makes_one_experiment_even_at_once(store):
    with ThreadPoolExecutor() as threads:
        assert len(set(threads.map(store.submit, ["key"] * 4))) == 1
    with pytest.raises(InputError, match="another spec"):
        store.submit("key", seeds=4)


def test_resume_takes_only_an_unfinished_experiment_that_does_the_same(store):
    first = store.submit()
    assert store.submit("retried", resume=True) == first
    assert store.submit(resume=True, seeds=4) != first
    store.complete(first, [1, 2, 3])
    assert store.submit("retried", resume=True) == first
    assert store.submit(resume=True) != first
