"""Reading experiments. A state is never stored: it follows from the counts of the runs."""

from collections import defaultdict
from typing import Any

from sqlalchemy import Connection, Row, select, text

from lekbench.replies import (
    ExperimentStatus,
    InstanceInfo,
    ResolvedSetup,
    ResolvedSpec,
    RunCounts,
    State,
)
from lekbench_store.errors import NotFound
from lekbench_store.instances import INSTANCE_ROWS
from lekbench_store.obstacles import why_waiting
from lekbench_store.tables import cells, experiments, setups, solvers, tunings

# Until then the time may be mostly compiling, and an estimate would promise weeks.
LEAST_RUNS_TO_JUDGE_BY = 0.05
_NO_DRIVER = "the tuning's command has stopped; the same `lekbench tune` resumes it"

_STATUS = """
    SELECT id, name, created_at, total, tuning, unplanned, done.*, active.*, derived.*,
           now() - greatest(created_at, changed_at) > interval '10 seconds' AS is_quiet
    FROM (
        SELECT id, name, created_at, digest, total + coalesce(unplanned, 0) AS total,
               experiment_id IS NOT NULL AS tuning, outcome IS NOT NULL AS has_winner,
               coalesce(unplanned, 0) AS unplanned, stopped,
               CASE WHEN stopped THEN unplanned ELSE 0 END AS dropped
        FROM experiments LEFT JOIN tunings ON experiment_id = id
    ) AS experiments,
    LATERAL (
        SELECT coalesce(sum(succeeded), 0) AS succeeded, coalesce(sum(reused), 0) AS reused,
               coalesce(sum(failed), 0) AS failed,
               coalesce(sum(cancelled), 0) + dropped AS cancelled,
               coalesce(sum(seconds), 0) AS seconds, max(changed_at) AS changed_at
        FROM tallies WHERE experiment_id = experiments.id
    ) AS done,
    LATERAL (
        SELECT count(*) AS running, coalesce(sum(progress), 0) AS partly_done,
               coalesce(sum(date_part('epoch', now() - started_at)), 0) AS running_seconds,
               coalesce(array_agg(DISTINCT (SELECT algorithm FROM solvers WHERE id = solver_id))
                        FILTER (WHERE progress IS NULL), ARRAY[]::text[]) AS compiling
        FROM runs WHERE experiment_id = experiments.id AND ticket IS NOT NULL AND state = 'running'
    ) AS active,
    LATERAL (
        SELECT total - succeeded - failed - cancelled - running AS queued, CASE
            WHEN succeeded + failed + cancelled < total THEN
                CASE WHEN running + failed + succeeded > reused THEN 'running' ELSE 'queued' END
            -- In a race, a run that fails only makes its candidate lose.
            WHEN has_winner THEN 'succeeded'
            WHEN failed > 0 AND NOT (tuning AND succeeded > 0) THEN 'failed'
            WHEN cancelled > 0 OR stopped THEN 'cancelled'
            ELSE 'succeeded' END AS state
    ) AS derived
    WHERE {which} ORDER BY id DESC LIMIT :limit
"""


def no_such_experiment(experiment: object) -> NotFound:
    return NotFound(f"experiment {experiment!s:.40} does not exist; see GET /v1/experiments")


def _seconds_left(row: Row[Any]) -> float | None:
    """From the slot time of a run so far, so that a pause does not spoil the estimate."""
    computed = row.succeeded - row.reused + row.partly_done
    if not row.running or computed < LEAST_RUNS_TO_JUDGE_BY:
        return None
    seconds_a_run = (row.seconds + row.running_seconds) / computed
    return float(seconds_a_run * (row.queued + row.running - row.partly_done) / row.running)


def _statuses(conn: Connection, which: str, limit: int, **values: object) -> list[ExperimentStatus]:
    rows = conn.execute(text(_STATUS.format(which=which)), {"limit": limit, **values}).all()
    idle = [row for row in rows if row.queued and not row.running]
    reasons = why_waiting(conn, {row.id for row in rows if row.queued > row.unplanned})
    reasons |= {row.id: _NO_DRIVER for row in idle if row.queued == row.unplanned and row.is_quiet}
    return [
        ExperimentStatus(
            id=str(row.id),
            name=row.name,
            state=row.state,
            runs=RunCounts.model_validate(row._mapping),
            created_at=row.created_at,
            finished_at=row.changed_at if State(row.state).final else None,
            progress=1 - (row.queued + row.running - row.partly_done) / row.total,
            seconds_left=_seconds_left(row),
            waiting=reasons.get(row.id),
            tuning=row.tuning,
            compiling=row.compiling,
        )
        for row in rows
    ]


def get_status(conn: Connection, experiment: int) -> ExperimentStatus:
    for status in _statuses(conn, "id = :id", 1, id=experiment):
        return status
    raise no_such_experiment(experiment)


def list_experiments(
    conn: Connection,
    before: int | None,
    limit: int,
    state: State | None = None,
    name: str | None = None,
) -> list[ExperimentStatus]:
    """Newest first."""
    filters = {"id < :before": before, "state = :state": state, "name = :name": name}
    which = " AND ".join(clause for clause, value in filters.items() if value is not None)
    values = {"before": before, "state": state and state.value, "name": name}
    return _statuses(conn, which or "true", limit, **values)


def list_entries(conn: Connection, before: int | None, limit: int) -> list[ExperimentStatus]:
    """Newest first, with each tuning once: as its race or, until that has succeeded, its test."""
    which = "NOT EXISTS (SELECT FROM tunings WHERE test_id = id)"
    found = _statuses(conn, which + " AND id < :before" * bool(before), limit, before=before)
    tests = select(tunings.c.experiment_id, tunings.c.test_id).where(
        tunings.c.experiment_id.in_([int(status.id) for status in found if status.tuning]),
        tunings.c.test_id.is_not(None),
    )
    by_id = {int(status.id): status for status in found}
    for tuning, id in conn.execute(tests).all():
        for test in _statuses(conn, "id = :id AND state <> 'succeeded'", 1, id=id):
            own = by_id[tuning].model_dump(include={"id", "created_at", "tuning"})
            by_id[tuning] = test.model_copy(update=own)
    return list(by_id.values())


def find_unfinished(conn: Connection, digest: str) -> int | None:
    found = _statuses(conn, "digest = :digest AND queued + running > 0", 1, digest=digest)
    return int(found[0].id) if found else None


def resolved_spec(conn: Connection, experiment: int) -> ResolvedSpec:
    spec = conn.scalar(select(experiments.c.spec).filter_by(id=experiment))
    if spec is None:
        raise no_such_experiment(experiment)
    statement = (
        INSTANCE_ROWS.add_columns(cells.c.label, cells.c.setup_id, setups.c.params, setups.c.budget)
        .add_columns(solvers.c.algorithm, solvers.c.version)
        .join(cells)
        .join_from(cells, setups)
        .join_from(setups, solvers)
        .where(cells.c.experiment_id == experiment)
        .order_by(cells.c.id)
    )
    rows = conn.execute(statement).mappings().all()
    by_setup = defaultdict(list)
    for row in rows:
        by_setup[row["label"], row["setup_id"]].append(row)
    return ResolvedSpec(
        spec=spec,
        setups=[
            ResolvedSetup(**group[0], instances=[row["name"] for row in group])
            for group in by_setup.values()
        ],
        instances=[InstanceInfo(**row) for row in {row["name"]: row for row in rows}.values()],
    )


def count_runs(conn: Connection) -> dict[State, int]:
    """Over all experiments."""
    statement = text("""
        SELECT total - running - succeeded - failed - cancelled AS queued, *
        FROM (SELECT coalesce(sum(total), 0) AS total FROM experiments) AS accepted,
             (SELECT count(*) AS running FROM runs
              WHERE ticket IS NOT NULL AND state = 'running') AS active,
             (SELECT coalesce(sum(succeeded), 0) AS succeeded, coalesce(sum(failed), 0) AS failed,
                     coalesce(sum(cancelled), 0) AS cancelled
              FROM tallies WHERE experiment_id IN (SELECT id FROM experiments)) AS done
    """)
    row = conn.execute(statement).mappings().one()
    return {state: row[state.value] for state in State}


def fold_tallies(conn: Connection) -> None:
    """Replace each experiment's tallies by their sum."""
    statement = text("""
        WITH folded AS (
            DELETE FROM tallies WHERE id = ANY (ARRAY(
                SELECT id FROM tallies WHERE experiment_id IN (
                    SELECT experiment_id FROM tallies GROUP BY experiment_id HAVING count(*) > 1)
                FOR UPDATE SKIP LOCKED))
            RETURNING *
        )
        INSERT INTO tallies (experiment_id, succeeded, reused, failed, cancelled, seconds,
                             changed_at)
        SELECT experiment_id, sum(succeeded), sum(reused), sum(failed), sum(cancelled),
               sum(seconds), max(changed_at)
        FROM folded GROUP BY experiment_id
    """)
    conn.execute(statement)
