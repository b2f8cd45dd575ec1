from lekbench_store.workers import join_pool, report_alive
from lekbench_worker.generation import local_solvers


def test_idle_workers_beside_waiting_runs_point_to_the_broker(store):
    experiment, other = store.submit(), store.submit(reuse=False)
    report_alive(store.conn, "idle", join_pool(store.conn, local_solvers()), 1, 600)
    assert store.status(experiment).waiting is None
    store.value("UPDATE workers SET started_at = now() - interval '1 minute' RETURNING 1")
    store.value("UPDATE experiments SET created_at = now() - interval '1 minute' RETURNING 1")
    assert "LEKBENCH_BROKER_URL" in store.status(experiment).waiting
    store.start(other)
    assert store.status(experiment).waiting is None


def test_runs_that_no_worker_can_take_are_told_of_while_others_run(store):
    experiment = store.submit(seeds=2)
    store.start(experiment)
    edited = [solver._replace(version="edited") for solver in local_solvers()]
    report_alive(store.conn, "edited", join_pool(store.conn, edited), 1, 600)
    status = store.status(experiment)
    assert status.runs.running
    assert "edited after the submission" in status.waiting


def test_the_status_tells_a_missing_tag_from_a_missing_algorithm(store):
    def join(name, solvers, *tags):
        report_alive(store.conn, name, join_pool(store.conn, solvers, tags), 1, 600)

    experiment = store.submit(workers="xeon")
    assert "`lekbench worker --tag xeon`" in store.status(experiment).waiting
    join("other", local_solvers(), "arm")
    assert "has the tag xeon, only arm;" in store.status(experiment).waiting
    join("bare", [solver for solver in local_solvers() if solver.algorithm != "ga"], "xeon")
    assert "with the tag xeon has ga" in store.status(experiment).waiting
    join("right", local_solvers(), "big", "xeon")
    assert store.status(experiment).waiting is None
