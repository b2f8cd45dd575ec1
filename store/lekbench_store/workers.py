"""Who is alive, what they can compute, and what they are doing."""

from collections.abc import Collection, Sequence
from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import Connection, delete, func, select, text
from sqlalchemy.dialects.postgresql import insert

from lekbench.replies import WorkerInfo
from lekbench.schemas.provenance import this_machine
from lekbench_store.queue import Lane, waiting_lanes
from lekbench_store.setups import Solver, solver_ids
from lekbench_store.tables import pools, runs, workers

_ALIVE = workers.c.lease_until > func.now()


class Pool(NamedTuple):
    id: str
    solver_ids: list[int]
    slots: int
    tags: Sequence[str] = ()

    def has_tag_of(self, lane: Lane) -> bool:
        return lane.tag is None or lane.tag in self.tags

    def serves(self, lane: Lane) -> bool:
        return self.has_tag_of(lane) and lane.solver_id in self.solver_ids


def get_pool(conn: Connection, pool: str) -> Pool:
    """Without its slots."""
    row = conn.execute(select(pools).filter_by(id=pool)).one()
    return Pool(row.id, row.solver_ids, 0, row.tags)


def join_pool(conn: Connection, offered: Collection[Solver], tags: Collection[str] = ()) -> str:
    """The id of the pool of all workers that have exactly these solvers and tags."""
    key = {"solver_ids": sorted(solver_ids(conn, offered).values()), "tags": sorted(set(tags))}
    conn.execute(insert(pools).values(key).on_conflict_do_nothing())
    return str(conn.scalar(select(pools.c.id).filter_by(**key)))


def report_alive(conn: Connection, name: str, pool: str, slots: int, lease: float) -> None:
    until = func.now() + timedelta(seconds=lease)
    beat = {"pool_id": pool, "seen_at": func.now(), "lease_until": until}
    statement = insert(workers).values(
        name=name, slots=slots, provenance=this_machine().model_dump(), **beat
    )
    conn.execute(statement.on_conflict_do_update(index_elements=["name"], set_=beat))


def sign_off(conn: Connection, name: str) -> None:
    conn.execute(delete(workers).filter_by(name=name))


def is_any_alive(conn: Connection, prefix: str) -> bool:
    named = workers.c.name.startswith(prefix, autoescape=True)
    return bool(conn.scalar(select(select(workers).where(_ALIVE, named).exists())))


def forget_dead_workers(conn: Connection) -> None:
    conn.execute(delete(workers).where(workers.c.lease_until < func.now() - timedelta(days=1)))


def live_pools(conn: Connection) -> list[Pool]:
    statement = (
        select(pools.c.id, pools.c.solver_ids, func.sum(workers.c.slots), pools.c.tags)
        .join(workers)
        .where(_ALIVE)
    )
    return [Pool(*row) for row in conn.execute(statement.group_by(pools.c.id))]


def pool_has_work(conn: Connection, pool: str) -> bool:
    """Whether any run that this pool can compute has yet to start."""
    if any(map(get_pool(conn, pool).serves, waiting_lanes(conn))):
        return True
    sent = select(runs.c.id).filter_by(pool_id=pool, state="queued")
    return bool(conn.scalar(select(sent.where(runs.c.ticket.is_not(None)).exists())))


_WORKERS = text("""
    SELECT workers.*, pools.tags,
        ARRAY(SELECT to_json(solvers) FROM solvers WHERE id = ANY (pools.solver_ids)
              ORDER BY problem, algorithm) AS solvers,
        ARRAY(SELECT json_build_object(
                  'id', CAST(runs.id AS text), 'experiment', CAST(runs.experiment_id AS text),
                  'instance', instances.name, 'algorithm', label, 'seed', seed,
                  'progress', coalesce(progress, 0), 'compiling', progress IS NULL,
                  'started_at', runs.started_at)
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
