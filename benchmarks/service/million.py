"""Reads on a database of a million runs, and the plans behind them."""

import random

from sqlalchemy import event

from benchmarks.service.cluster import temporary_cluster
from benchmarks.service.latency import p95_ms, seconds_of
from benchmarks.service.throughput import start_service, timed_experiment
from lekbench.problems.tsp.generate import generate_tsp
from lekbench.replies import Run
from lekbench_store import attempts, experiments, leaderboard, queue, runs, summary, workers
from lekbench_store.database import open_engine

INSTANCES, SEEDS, BUDGETS = 20, 30, 10
ALGORITHMS = ["dbmo", "rkbmo", "ga", "pso", "dpso"]
RUNS_EACH = INSTANCES * SEEDS * len(ALGORITHMS)
REQUESTS = 100

# Computing a million runs would take too long, so each gets a copy of one real result.
_FINISH_ALL = """
    WITH stored AS (
        INSERT INTO results (id, content_id, setup_id, seed, objective, generations, evaluations,
                             seconds, seconds_to_best, worker, cpu, detail)
        OVERRIDING SYSTEM VALUE
        SELECT 1e9 + runs.id, cells.content_id, cells.setup_id, runs.seed,
               objective + floor(random() * 1000), generations, evaluations, seconds,
               seconds_to_best, model.worker, cpu, detail
        FROM runs JOIN cells ON cells.id = cell_id,
             (SELECT * FROM results WHERE id < 1e9::bigint ORDER BY id DESC LIMIT 1) AS model
        WHERE runs.experiment_id = %(id)s
    ), stale AS (
        INSERT INTO stale_standings (content_id, setup_id)
        SELECT content_id, setup_id FROM cells WHERE experiment_id = %(id)s AND %(last)s
    )
    UPDATE runs SET state = 'succeeded', attempts = 1, result_id = 1e9 + id
    WHERE experiment_id = %(id)s
"""


def _fill(cluster, total):
    """Experiments the size of the paper's study, with no run in common. Returns their ids."""
    names = [f"map-{seed}" for seed in range(INSTANCES)]
    for seed, name in enumerate(names):
        cluster.upload(name, generate_tsp(50, seed=seed))
    ids = []
    for left in reversed(range(-(-total // RUNS_EACH))):
        seeds = list(range(left * SEEDS, (left + 1) * SEEDS))
        spec = {"algorithms": ALGORITHMS, "instances": names, "seeds": seeds}
        ids.append(int(cluster.submit(None, budget={"generations": 1 + left % BUDGETS}, **spec)))
        cluster.sql(_FINISH_ALL, {"id": ids[-1], "last": left < BUDGETS})
    cluster.sql("ANALYZE")
    cluster.get("/v1/leaderboard")
    return ids


def _rows_read(plan):
    """From the two large tables."""
    rows = plan["Actual Rows"] + plan.get("Rows Removed by Filter", 0)
    large = "Scan" in plan["Node Type"] and plan.get("Relation Name") in ("runs", "results")
    own = rows * plan["Actual Loops"] if large else 0
    return own + sum(map(_rows_read, plan.get("Plans", ())))


def rows_read_by(conn, call, *args):
    """By EXPLAIN ANALYZE of each statement that the call makes. Its changes are rolled back."""
    statements = []

    def note(_conn, _cursor, statement, values, *_):
        statements.append((statement, values))

    event.listen(conn, "before_cursor_execute", note)
    with conn.begin_nested() as trial:
        call(conn, *args)
        trial.rollback()
    event.remove(conn, "before_cursor_execute", note)
    plans = (
        conn.exec_driver_sql(f"EXPLAIN (ANALYZE, FORMAT JSON) {statement}", values).scalar()
        for statement, values in statements
        if "SAVEPOINT" not in statement
    )
    return round(sum(_rows_read(plan[0]["Plan"]) for plan in plans))


def _dispatch_and_claim(conn, experiment):
    [lane] = queue.waiting_lanes(conn, experiment, experiment)
    pool = "00000000-0000-0000-0000-000000000000"
    queue.runs_in_flight(conn, pool)
    [message] = queue.issue_tickets(conn, [lane], pool, 1)
    attempts.claim(conn, message, "benchmark", 30)
    attempts.renew(conn, {message: 0.5}, 30)
    attempts.expire_leases(conn, 5)
    queue.unclaimed_tickets(conn)
    workers.list_workers(conn, "", 100)


def million(total=1_000_000):
    with temporary_cluster() as cluster:
        _, worker = start_service(cluster)
        timed_experiment(cluster, "dbmo", seeds=1)
        worker.stop()
        ids = _fill(cluster, total)
        one, pick = ids[len(ids) // 2], random.Random(0).choice
        reads = {
            "status": ("experiments/{}", experiments.get_status, one),
            "a page of 100 runs": ("experiments/{}/runs", runs.list_runs, Run, one, 0, 101),
            f"a {RUNS_EACH:,}-run summary": ("experiments/{}/summary", summary.get_summary, one),
            "a page of 100 leaderboards": ("leaderboard", leaderboard.list_leaderboards, "", 101),
            "a page of 100 experiments": ("experiments", experiments.list_experiments, None, 101),
        }
        engine = open_engine(cluster.postgres.url)
        with engine.connect() as conn:
            for name, (path, *call) in reads.items():
                paths = (f"/v1/{path.format(pick(ids))}" for _ in range(REQUESTS))
                times = [seconds_of(cluster.get, path) for path in paths]
                yield (
                    f"with {total:,} stored runs: {name}",
                    f"{p95_ms(times)}; plans read {rows_read_by(conn, *call):,} runs and results",
                )
            waiting = int(cluster.submit("ga", seeds=100_000))
            rows = rows_read_by(conn, _dispatch_and_claim, waiting)
            what = "and with 100,000 more queued: dispatching, claiming and renewing one"
            yield what, f"plans read {rows:,} runs and results"
        engine.dispose()
