"""Cancel, retry and delete. Each touches only the experiment's own runs, and commits by itself."""

from contextlib import AbstractContextManager

from sqlalchemy import Connection, delete, text

from lekbench_store.database import Lock, locked
from lekbench_store.experiments import get_status
from lekbench_store.queue import wake_dispatcher
from lekbench_store.tables import cells, experiments, tallies


def _alone_with(conn: Connection, experiment: int) -> AbstractContextManager[None]:
    """Keep the dispatcher and other changes off an experiment, which must exist."""
    get_status(conn, experiment)
    return locked(conn, Lock.EXPERIMENT, experiment)


def _stop_runs_in_flight(conn: Connection, experiment: int) -> None:
    statement = text("""
        UPDATE runs SET state = 'cancelled', ticket = NULL WHERE id = ANY (ARRAY(
            SELECT id FROM runs WHERE experiment_id = :id AND ticket IS NOT NULL
            ORDER BY id FOR UPDATE))
    """)
    conn.execute(statement, {"id": experiment})
    # Committed first, so that workers stop at once even if a million runs wait behind.
    conn.commit()


def cancel_experiment(conn: Connection, experiment: int) -> None:
    with _alone_with(conn, experiment):
        _stop_runs_in_flight(conn, experiment)
        statement = text("""
            UPDATE runs SET state = 'cancelled'
            WHERE experiment_id = :id AND state = 'queued' AND ticket IS NULL
        """)
        conn.execute(statement, {"id": experiment})


def retry_experiment(conn: Connection, experiment: int) -> None:
    """Queue the failed and cancelled runs again, with all their attempts before them."""
    statement = text("""
        UPDATE runs SET state = 'queued', attempts = 0, worker = NULL, error = NULL,
            traceback = NULL
        WHERE experiment_id = :id AND state IN ('failed', 'cancelled')
    """)
    with _alone_with(conn, experiment):
        conn.execute(statement, {"id": experiment})
        wake_dispatcher(conn)


# The lock waits for whoever is reusing or releasing the same results. Only a later statement sees
# what they did, so the deletion cannot be part of this one.
_DELETE_RUNS = text("""
    WITH gone AS (DELETE FROM runs WHERE experiment_id = :id RETURNING result_id)
    SELECT ARRAY(
        SELECT id FROM results WHERE id IN (SELECT result_id FROM gone) ORDER BY id FOR UPDATE)
""")
_DELETE_UNUSED_RESULTS = text("""
    WITH gone AS (
        DELETE FROM results
        WHERE id = ANY (CAST(:results AS bigint[]))
          AND NOT EXISTS (SELECT FROM runs WHERE result_id = results.id)
        RETURNING content_id, setup_id
    )
    INSERT INTO stale_standings (content_id, setup_id) SELECT DISTINCT * FROM gone
""")


def delete_experiment(conn: Connection, experiment: int) -> None:
    """Results that other experiments share stay."""
    with _alone_with(conn, experiment):
        _stop_runs_in_flight(conn, experiment)
        results = conn.scalar(_DELETE_RUNS, {"id": experiment})
        conn.execute(_DELETE_UNUSED_RESULTS, {"results": results})
        conn.execute(delete(tallies).filter_by(experiment_id=experiment))
        conn.execute(delete(cells).filter_by(experiment_id=experiment))
        conn.execute(delete(experiments).filter_by(id=experiment))
