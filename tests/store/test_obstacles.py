from lekbench_store.workers import join_pool, report_alive
from lekbench_worker.main import local_solvers


def test_idle_workers_beside_waiting_runs_point_to_the_broker(store):
    experiment, other = store.submit(), store.submit(reuse=False)
    report_alive(store.conn, "idle", join_pool(store.conn, local_solvers()), 1, 600)
    assert store.status(experiment).waiting is None
    store.value("UPDATE workers SET started_at = now() - interval '1 minute' RETURNING 1")
    store.value("UPDATE experiments SET created_at = now() - interval '1 minute' RETURNING 1")
    assert "LEKBENCH_BROKER_URL" in store.status(experiment).waiting
    store.start(other)
    assert store.status(experiment).waiting is None
