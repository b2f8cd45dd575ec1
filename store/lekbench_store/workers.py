"""Who is alive, what they can compute, and what they are doing."""

from collections.abc import Collection
from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import Connection, delete, func, select, text
from sqlalchemy.dialects.postgresql import insert

from lekbench.provenance import this_machine
from lekbench.replies import WorkerInfo
from lekbench_store.queue import waiting_lanes
from lekbench_store.setups import Solver, solver_ids
from lekbench_store.tables import pools, solvers, workers

_ALIVE = workers.c.lease_until > func.now()


class Pool(NamedTuple):
    id: str
    solver_ids: list[int]
    slots: int


def join_pool(conn: Connection, offered: Collection[Solver]) -> str:
    """The id of the pool of all workers that have exactly these solvers."""
    ids = sorted(solver_ids(conn, offered).values())
    conn.execute(insert(pools).values(solver_ids=ids).on_conflict_do_nothing())
    return str(conn.scalar(select(pools.c.id).filter_by(solver_ids=ids)))


def report_alive(conn: Connection, name: str, pool: str, slots: int, lease: float) -> None:
    beat = {"seen_at": func.now(), "lease_until": func.now() + timedelta(seconds=lease)}
    statement = insert(workers).values(
        name=name, pool_id=pool, slots=slots, provenance=this_machine().model_dump(), **beat
    )
    conn.execute(statement.on_conflict_do_update(index_elements=["name"], set_=beat))


def sign_off(conn: Connection, name: str) -> None:
    conn.execute(delete(workers).filter_by(name=name))


def forget_dead_workers(conn: Connection) -> None:
    conn.execute(delete(workers).where(workers.c.lease_until < func.now() - timedelta(days=1)))


def live_pools(conn: Connection) -> list[Pool]:
    statement = select(pools, func.sum(workers.c.slots)).join(workers).where(_ALIVE)
    return [Pool(*row) for row in conn.execute(statement.group_by(pools.c.id))]


def _lacks(conn: Connection, offered: Collection[int], experiment: int | None) -> list[str]:
    """Each solver that waiting runs need and that is not offered, with what to do about it."""
    needed = {lane.solver_id for lane in waiting_lanes(conn, experiment)}.difference(offered)
    known = {row.id: Solver(*row[1:]) for row in conn.execute(select(solvers))} if needed else {}
    lacks = []
    for problem, algorithm, version in (known[id] for id in sorted(needed)):
        others = {known[id].version for id in offered if known[id][:2] == (problem, algorithm)}
        remedy = (
            f", only {', '.join(sorted(others))}; start a worker with the code that the API had, "
            "or cancel the experiment and submit it again"
            if others
            else "; start a worker with its plug-in"
        )
        lacks.append(f"{algorithm} version {version} for {problem}{remedy}")
    return lacks


def why_waiting(conn: Connection, experiment: int) -> str | None:
    """None if the experiment only waits its turn."""
    offered = {solver for pool in live_pools(conn) for solver in pool.solver_ids}
    if not offered:
        return "no worker is connected; start one with `lekbench worker`"
    lacks = _lacks(conn, offered, experiment)
    return f"no connected worker has {lacks[0]}" if lacks else None


def pool_lacks(conn: Connection, pool: str) -> list[str]:
    """What keeps a pool from taking some of the waiting runs."""
    offered = conn.execute(select(pools.c.solver_ids).filter_by(id=pool)).scalar_one()
    return _lacks(conn, offered, None)


_WORKERS = text("""
    SELECT workers.*,
        ARRAY(SELECT to_json(solvers) FROM solvers WHERE id = ANY (pools.solver_ids)
              ORDER BY problem, algorithm) AS solvers,
        ARRAY(SELECT json_build_object(
                  'id', CAST(runs.id AS text), 'experiment', CAST(runs.experiment_id AS text),
                  'instance', instances.name, 'algorithm', label, 'seed', seed,
                  'progress', progress, 'started_at', runs.started_at)
              FROM runs JOIN cells ON cells.id = cell_id
              JOIN instances ON instances.id = instance_id
              WHERE ticket IS NOT NULL AND state = 'running' AND worker = workers.name
              ORDER BY runs.id) AS running
    FROM workers JOIN pools ON pools.id = pool_id
    WHERE lease_until > now() AND name > :after ORDER BY name LIMIT :limit
""")


def list_workers(conn: Connection, after: str, limit: int) -> list[WorkerInfo]:
    rows = conn.execute(_WORKERS, {"after": after, "limit": limit})
    return [WorkerInfo.model_validate(row) for row in rows.mappings()]
