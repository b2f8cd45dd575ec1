"""The dispatcher's side of a run: waiting, sent, and back again."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import Connection, text

from lekbench_store.database import WITHOUT_FLUSH, Lock

WAKE_CHANNEL = "lekbench_work"
# How many waiting runs one statement checks for results that have turned up since submission.
LOOKAHEAD = 100

_TAG = "(SELECT tag FROM experiments WHERE id = :experiment)"
_MEMORY = "(SELECT memory_mb FROM experiments WHERE id = :experiment)"
# The result that `run` in `cells` may reuse: the newest, so that measuring again supersedes.
# The lock keeps it from being deleted meanwhile.
EQUAL_RESULT = f"""
    SELECT id FROM results
    WHERE cells.reuses AND content_id = cells.content_id AND setup_id = cells.setup_id
      AND seed = run.seed
      AND ({_TAG} IS NULL OR {_TAG} = ANY (tags))
      AND ({_MEMORY} IS NULL OR least(peak_memory_mb, memory_mb) <= {_MEMORY})
    ORDER BY id DESC LIMIT 1 FOR KEY SHARE SKIP LOCKED
"""
_WAITING = "state = 'queued' AND ticket IS NULL"


class Lane(NamedTuple):
    """The waiting runs of one experiment that need one solver."""

    experiment_id: int
    solver_id: int
    tag: str | None


class Message(NamedTuple):
    run_id: int
    ticket: str


def wake_dispatcher(conn: Connection) -> None:
    conn.execute(text(f"NOTIFY {WAKE_CHANNEL}"))


# One index probe per lane, however many runs wait in it.
_NEXT_LANE = f"""
    SELECT experiment_id, solver_id FROM runs
    WHERE {_WAITING} AND experiment_id <= :last AND (experiment_id, solver_id) > ({{after}})
    ORDER BY experiment_id, solver_id, turn, id LIMIT 1
"""
_LANES = text(f"""
    WITH RECURSIVE lane AS (
        ({_NEXT_LANE.format(after=":first, 0")})
        UNION ALL
        SELECT next.* FROM lane,
            LATERAL ({_NEXT_LANE.format(after="lane.experiment_id, lane.solver_id")}) AS next
    )
    SELECT *, (SELECT tag FROM experiments WHERE id = experiment_id) FROM lane ORDER BY 1, 2
""")


def waiting_lanes(conn: Connection, first: int = 0, last: int = 2**63 - 1) -> list[Lane]:
    """Those of the experiments from `first` to `last`, oldest first."""
    return [Lane(*row) for row in conn.execute(_LANES, {"first": first, "last": last})]


def runs_in_flight(conn: Connection, pool: str) -> dict[int, int]:
    """By experiment, the runs that a pool has been sent or is computing."""
    statement = text("""
        SELECT experiment_id, count(*) FROM runs
        WHERE ticket IS NOT NULL AND pool_id = :pool GROUP BY experiment_id
    """)
    return {row[0]: row[1] for row in conn.execute(statement, {"pool": pool})}


_AHEAD = f":wanted + {LOOKAHEAD} + (SELECT count(*) FROM flying)"
_ISSUE = text(f"""
    WITH flying AS MATERIALIZED (
        SELECT cell.content_id, cell.setup_id, runs.seed
        FROM runs, LATERAL (SELECT * FROM cells WHERE id = runs.cell_id LIMIT 1) AS cell
        WHERE runs.ticket IS NOT NULL
    ), ahead AS MATERIALIZED (
        SELECT run.id, run.turn, ({EQUAL_RESULT}) AS result_id,
               cells.reuses AND (cells.content_id, cells.setup_id, run.seed)
                   IN (SELECT * FROM flying) AS has_twin
        FROM (
            SELECT head.* FROM unnest(CAST(:solvers AS bigint[])) AS lane (solver), LATERAL (
                SELECT id, cell_id, seed, turn FROM runs
                WHERE {_WAITING} AND experiment_id = :experiment AND solver_id = lane.solver
                ORDER BY turn, id LIMIT {_AHEAD}
            ) AS head
            ORDER BY turn, id LIMIT {_AHEAD}
        ) AS run, LATERAL (SELECT * FROM cells WHERE id = run.cell_id LIMIT 1) AS cells
        WHERE {WITHOUT_FLUSH}
          AND (SELECT pg_try_advisory_xact_lock_shared({Lock.EXPERIMENT}, CAST(:experiment AS int)))
    ), reused AS (
        UPDATE runs SET state = 'succeeded', reused = true, error = NULL, worker = NULL,
            result_id = (SELECT result_id FROM ahead WHERE ahead.id = runs.id)
        WHERE id = ANY (ARRAY(SELECT id FROM ahead WHERE result_id IS NOT NULL))
          AND state = 'queued'
    )
    UPDATE runs SET ticket = gen_random_uuid(), pool_id = :pool
    WHERE id = ANY (ARRAY(
        SELECT id FROM ahead WHERE result_id IS NULL AND NOT has_twin
        ORDER BY turn, id LIMIT :wanted
    )) AND state = 'queued'
    RETURNING turn, id, CAST(ticket AS text)
""")


def issue_tickets(conn: Connection, lanes: Sequence[Lane], pool: str, wanted: int) -> list[Message]:
    """Mark up to `wanted` runs of one experiment's lanes as sent to a pool, in turn.

    A run whose equal has finished takes that result. One whose equal is in flight waits for it.
    """
    values = {"experiment": lanes[0].experiment_id, "solvers": [lane.solver_id for lane in lanes]}
    issued = conn.execute(_ISSUE, values | {"pool": pool, "wanted": wanted})
    return [Message(*row[1:]) for row in sorted(issued)]


def unclaimed_tickets(conn: Connection) -> set[str]:
    statement = (
        "SELECT CAST(ticket AS text) FROM runs WHERE ticket IS NOT NULL AND state = 'queued'"
    )
    return set(conn.scalars(text(statement)))


def void_tickets(conn: Connection, tickets: Collection[str]) -> None:
    """Let runs wait again whose messages no worker will claim."""
    statement = text("""
        UPDATE runs SET ticket = NULL WHERE id = ANY (ARRAY(
            SELECT id FROM runs WHERE ticket = ANY (CAST(:tickets AS uuid[])) AND state = 'queued'
            FOR UPDATE SKIP LOCKED))
    """)
    conn.execute(statement, {"tickets": list(tickets)})
