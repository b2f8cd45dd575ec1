"""One attempt at a run, from claim to outcome.

Each transition is one statement whose WHERE holds the ticket, so a superseded worker matches no
row and a final run never changes. Times are the database's.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from sqlalchemy import JSON, Connection, bindparam, column, text

from lekbench.replies import State
from lekbench.schemas.provenance import this_machine
from lekbench.schemas.result import Result
from lekbench_store.database import SCHEMA_IS_OURS, WITHOUT_FLUSH
from lekbench_store.instances import exact
from lekbench_store.queue import Message

MAX_ERROR_CHARACTERS = 2_000
MAX_TRACEBACK_CHARACTERS = 20_000
_FIGURES = {
    *("generations", "evaluations", "seconds", "seconds_to_best"),
    *("cpu_seconds", "peak_memory_mb"),
}
_DETAIL = {
    *("solution", "named_solution", "schedule", "reasons"),
    *("lower_bound", "upper_bound", "proven_optimal", "trace", "output"),
}
_OURS = "runs.id = :run_id AND ticket = :ticket"
_LEASE = "lease_until = now() + make_interval(secs => :lease)"


class Claim(NamedTuple):
    """All that a worker needs to compute a run."""

    experiment_id: int
    attempt: int
    content_id: int
    content_digest: str
    setup_id: int
    seed: int
    algorithm: str
    version: str
    params: dict[str, Any]
    budget: dict[str, Any]
    memory_mb: int | None


_CLAIM = text(f"""
    UPDATE runs SET state = 'running', attempts = attempts + 1, worker = :worker,
        started_at = now(), progress = 0, {_LEASE}
    FROM cells
    JOIN contents ON contents.id = cells.content_id
    JOIN setups ON setups.id = cells.setup_id
    JOIN solvers ON solvers.id = setups.solver_id
    WHERE {_OURS} AND state = 'queued' AND cells.id = runs.cell_id
      AND {SCHEMA_IS_OURS} AND {WITHOUT_FLUSH}
    RETURNING runs.experiment_id, attempts, content_id, contents.digest, setup_id, seed,
        algorithm, version, params, budget,
        (SELECT memory_mb FROM experiments WHERE id = runs.experiment_id)
""").columns(*map(column, Claim._fields))


def claim(conn: Connection, message: Message, worker: str, lease: float) -> Claim | None:
    """None for a message that is stale or a duplicate."""
    row = conn.execute(_CLAIM, message._asdict() | {"worker": worker, "lease": lease}).first()
    return Claim(*row) if row else None


_RENEW = text(f"""
    WITH beat AS (
        SELECT * FROM unnest(CAST(:runs AS bigint[]), CAST(:tickets AS uuid[]),
                             CAST(:progress AS float8[])) AS beat (id, ticket, progress)
    ), renewed AS (
        UPDATE runs SET progress = (SELECT max(progress) FROM beat WHERE id = runs.id), {_LEASE}
        WHERE {WITHOUT_FLUSH} AND id = ANY (ARRAY(
            SELECT run.id FROM beat, LATERAL (
                SELECT id FROM runs WHERE id = beat.id AND ticket = beat.ticket
                FOR UPDATE SKIP LOCKED) AS run))
    )
    SELECT CAST(ticket AS text) FROM runs
    WHERE id = ANY (CAST(:runs AS bigint[])) AND state = 'running'
""")


def renew(conn: Connection, progress: Mapping[Message, float | None], lease: float) -> set[Message]:
    """Extend the leases of a worker's runs. Returns those that it no longer holds.

    A progress of None says that the run waits for code to compile.
    """
    values = {
        "runs": [message.run_id for message in progress],
        "tickets": [message.ticket for message in progress],
        "progress": list(progress.values()),
        "lease": lease,
    }
    held = set(conn.scalars(_RENEW, values))
    return {message for message in progress if message.ticket not in held}


_FINISH = text(f"""
    WITH owned AS (
        SELECT pool_id FROM runs
        WHERE {_OURS} AND state = 'running' AND {SCHEMA_IS_OURS} FOR UPDATE
    ), result AS (
        INSERT INTO results (content_id, setup_id, seed, objective, generations, evaluations,
                             seconds, seconds_to_best, cpu_seconds, peak_memory_mb, worker, cpu,
                             detail, memory_mb, tags)
        SELECT :content_id, :setup_id, :seed, :objective, :generations, :evaluations,
               :seconds, :seconds_to_best, :cpu_seconds, :peak_memory_mb, :worker, :cpu, :detail,
               :memory_mb, (SELECT tags FROM pools WHERE id = pool_id)
        FROM owned RETURNING id, content_id, setup_id, objective
    ), stale AS (
        INSERT INTO stale_standings (content_id, setup_id) SELECT content_id, setup_id FROM result
    ), proof AS (
        UPDATE contents SET proven_optimum = result.objective FROM result
        WHERE :proven AND contents.id = result.content_id
          AND (proven_optimum IS NULL OR (result.objective < proven_optimum) <> maximize)
    )
    UPDATE runs SET state = 'succeeded', result_id = result.id, ticket = NULL, error = NULL
    FROM result WHERE runs.id = :run_id
""").bindparams(bindparam("detail", type_=JSON))


def finish(conn: Connection, message: Message, claimed: Claim, worker: str, result: Result) -> bool:
    """Store a result. False means that the attempt no longer owns the run."""
    machine = this_machine()
    detail = result.model_dump(mode="json", include=_DETAIL)
    values = {
        **message._asdict(),
        **result.model_dump(include=_FIGURES),
        "content_id": claimed.content_id,
        "setup_id": claimed.setup_id,
        "seed": claimed.seed,
        "memory_mb": claimed.memory_mb,
        "objective": exact(result.objective),
        "proven": result.proven_optimal,
        "worker": worker,
        "cpu": machine.cpu,
        "detail": detail | {"provenance": machine.model_dump()},
    }
    return conn.execute(_FINISH, values).rowcount == 1


def _storable(message: str) -> str:
    return message.replace("\0", "\\0").encode(errors="backslashreplace").decode()


def fail(conn: Connection, message: Message, error: str, traceback: str | None = None) -> None:
    """End a run that another attempt would not save."""
    statement = text(f"""
        UPDATE runs SET state = 'failed', ticket = NULL, error = :error, traceback = :traceback
        WHERE {_OURS} AND state = 'running'
    """)
    texts = {
        "error": _storable(error[:MAX_ERROR_CHARACTERS]),
        "traceback": traceback and _storable(traceback[-MAX_TRACEBACK_CHARACTERS:]),
    }
    conn.execute(statement, message._asdict() | texts)


_LOSE = """
    UPDATE runs SET ticket = NULL,
        state = CAST(CASE WHEN attempts < :cap THEN 'queued' ELSE 'failed' END AS state),
        error = format('attempt %s of %s on %s ended: %s', attempts, :cap, worker,
                       CAST(:reason AS text))
    WHERE state = 'running' AND {which} RETURNING id, state
"""


def lose(conn: Connection, message: Message, reason: str, max_attempts: int) -> None:
    """Queue a run again whose process died, or fail it if that was its last attempt."""
    values = message._asdict() | {"reason": reason, "cap": max_attempts}
    conn.execute(text(_LOSE.format(which=_OURS)), values)


def expire_leases(conn: Connection, max_attempts: int) -> dict[int, State]:
    """Do the same for every run whose worker fell silent. Returns their new states."""
    expired = """id = ANY (ARRAY(
        SELECT id FROM runs WHERE ticket IS NOT NULL AND state = 'running' AND lease_until < now()
        FOR UPDATE SKIP LOCKED))"""
    reason = "its lease ran out; the worker was killed, frozen or cut off"
    rows = conn.execute(text(_LOSE.format(which=expired)), {"reason": reason, "cap": max_attempts})
    return {row.id: State(row.state) for row in rows}


def hand_back(conn: Connection, worker: str, only: Message | None = None) -> int:
    """Queue a worker's runs again, or one of them, at no cost of an attempt."""
    statement = text("""
        UPDATE runs SET state = 'queued', ticket = NULL, worker = NULL, attempts = attempts - 1
        WHERE id = ANY (ARRAY(
            SELECT id FROM runs WHERE ticket IS NOT NULL AND state = 'running' AND worker = :worker
              AND ticket = coalesce(CAST(:ticket AS uuid), ticket)
            ORDER BY id FOR UPDATE))
    """)
    return conn.execute(statement, {"worker": worker, "ticket": only and only.ticket}).rowcount
