"""Cancel, retry and delete. Each touches only the experiment's own runs, and commits by itself."""

from collections.abc import Sequence
from contextlib import AbstractContextManager

from sqlalchemy import Connection, delete, select, text, update

from lekbench_store.database import Lock, locked
from lekbench_store.experiments import get_status
from lekbench_store.queue import wake_dispatcher
from lekbench_store.tables import cells, experiments, tallies, tunings


def _alone_with(conn: Connection, experiment: int) -> AbstractContextManager[None]:
    """Keep the dispatcher and other changes off an experiment, which must exist."""
    get_status(conn, experiment)
    return locked(conn, Lock.EXPERIMENT, experiment)


def _with_test(conn: Connection, experiment: int) -> list[int]:
    """What is done to a tuning is done to its test too."""
    test = conn.scalar(select(tunings.c.test_id).filter_by(experiment_id=experiment))
    return [test, experiment] if test else [experiment]


def _set_stopped(conn: Connection, experiment: int, stopped: bool) -> None:
    conn.execute(update(tunings).filter_by(experiment_id=experiment).values(stopped=stopped))


def _stop_runs_in_flight(conn: Connection, experiment: int) -> None:
    _set_stopped(conn, experiment, True)
    statement = text("""
        UPDATE runs SET state = 'cancelled', ticket = NULL WHERE id = ANY (ARRAY(
            SELECT id FROM runs WHERE experiment_id = :id AND ticket IS NOT NULL
            ORDER BY id FOR UPDATE))
    """)
    conn.execute(statement, {"id": experiment})
    # Committed first, so that workers stop at once even if a million runs wait behind.
    conn.commit()


def cancel_experiment(conn: Connection, experiment: int) -> None:
    for each in _with_test(conn, experiment):
        _cancel(conn, each)


def _cancel(conn: Connection, experiment: int) -> None:
    with _alone_with(conn, experiment):
        _stop_runs_in_flight(conn, experiment)
        statement = text("""
            UPDATE runs SET state = 'cancelled'
            WHERE experiment_id = :id AND state = 'queued' AND ticket IS NULL
        """)
        conn.execute(statement, {"id": experiment})


def retry_experiment(conn: Connection, experiment: int) -> None:
    """Queue the failed and cancelled runs again, with all their attempts before them."""
    # A race that has a winner stays as it was judged, so only its test is tried again.
    _queue_again(conn, _with_test(conn, experiment)[0], ["failed", "cancelled"])


def take_up_tuning(conn: Connection, tuning: int) -> None:
    """Failures stand as losses, unless nothing has worked: their cause may be mended by now."""
    current = _with_test(conn, tuning)[0]
    has_worked = get_status(conn, current).runs.succeeded > 0
    _queue_again(conn, current, ["cancelled"] if has_worked else ["failed", "cancelled"])


def _queue_again(conn: Connection, experiment: int, states: Sequence[str]) -> None:
    statement = text("""
        UPDATE runs SET state = 'queued', attempts = 0, worker = NULL, error = NULL,
            traceback = NULL
        WHERE experiment_id = :id AND state = ANY (CAST(:states AS state[]))
    """)
    with _alone_with(conn, experiment):
        _set_stopped(conn, experiment, False)
        conn.execute(statement, {"id": experiment, "states": states})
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
    for each in _with_test(conn, experiment):
        _delete(conn, each)


def _delete(conn: Connection, experiment: int) -> None:
    with _alone_with(conn, experiment):
        _stop_runs_in_flight(conn, experiment)
        results = conn.scalar(_DELETE_RUNS, {"id": experiment})
        conn.execute(_DELETE_UNUSED_RESULTS, {"results": results})
        conn.execute(delete(tallies).filter_by(experiment_id=experiment))
        conn.execute(delete(cells).filter_by(experiment_id=experiment))
        conn.execute(delete(experiments).filter_by(id=experiment))
